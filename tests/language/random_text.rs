//! Seeded damage to the fixtures, and properties that hold of any text.

use crate::fixtures;
use crate::support::{generate, lines_layout, pick, seeds, with_sources};
use fastrand::Rng;
use sealed_gen::Options;

const PIECES: [&str; 28] = [
    "sealed type ",
    "opaque ",
    "case ",
    " => ",
    "type ",
    "val ",
    " if ",
    " match ",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    ":",
    "=",
    "\n",
    "\r",
    "\"",
    "\"\"\"",
    "s\"${",
    "`",
    "/*",
    "é\u{1}",
    "@complete[",
    "'",
];

fn damage(random: &mut Rng, text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..5) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.floor_char_boundary(start + pick(random, &[0, 0, 1, 4, 40]));
        let replacement = match random.u8(..4) {
            0 => String::new(),
            1 => text[start..end].repeat(2),
            _ => pick(random, &PIECES).to_owned(),
        };
        text.replace_range(start..end, &replacement);
    }
    text
}

/// Nothing panics, every place is one in the text, and whatever is written needs no more work.
fn check(text: &str) -> bool {
    let description = with_sources(&[text], sealed_gen::describe);
    for diagnostic in &description.diagnostics {
        let mut spans = diagnostic.related.iter().map(|related| &related.span).chain([&diagnostic.span]);
        assert!(spans.all(|span| text.get(span.clone()).is_some()), "{diagnostic:?} in\n{text}");
    }
    let outputs = [Options::default(), lines_layout()].map(|options| generate(&[text], &options).rewritten.pop());
    for (_, output) in outputs.iter().flatten() {
        let again = generate(&[output], &Options::default());
        assert!(again.rewritten.is_empty(), "a second run changes the output of\n{text}");
    }
    let keeps_lines = outputs[1].as_ref().is_none_or(|(_, folded)| folded.lines().count() == text.lines().count());
    assert!(keeps_lines, "lines move in\n{text}");
    outputs[0].is_some()
}

#[test]
fn damaged_fixtures_give_no_panic_and_stable_output() {
    let texts: Vec<String> = fixtures::all().into_iter().flat_map(|fixture| fixture.texts).collect();
    let expanded = seeds(500).map(|mut random| {
        let text = pick(&mut random, &texts);
        check(&damage(&mut random, &text))
    });
    assert!(expanded.filter(|&is_expanded| is_expanded).count() > 50);
}

#[test]
fn any_bytes_give_no_panic() {
    for mut random in seeds(300) {
        let piece =
            |_| if random.bool() { pick(&mut random, &PIECES).as_bytes().to_vec() } else { vec![random.u8(..), b'T'] };
        check(&String::from_utf8_lossy(&(0..60).flat_map(piece).collect::<Vec<u8>>()));
    }
}

#[test]
fn text_around_a_declaration_is_kept_and_the_output_parses() {
    let neighbours = [
        "val a = \"sealed type S = Int { case _ => type X }\"",
        "/* sealed type S = Int { /* nested */ case _ => type X } */",
        "val b = s\"${ \"}\" } sealed type ${'{'}\" // sealed type T = Int {",
        "val c = \"\"\"\nsealed type S = Int:\n  case _ => type X\"\"\"\"",
        "def `sealed type`(x: Int) = x match { case 1 => '\"' ; case _ => '\\'' }",
        "sealed trait Ordinary; case object Child extends Ordinary",
        "",
    ];
    let declarations = [
        "sealed type T = Int { case 0 => val Z; case _ => type R }",
        "opaque sealed type T = String:\n  case \"\" => val Z\n  case s\n    if s.size > 1 => type R",
        "private sealed opaque type T[+A] = List[A] <\n  case Nil => val Z\n  case _ => type R[+A]\n>",
    ];
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_scala::LANGUAGE.into()).unwrap();
    for mut random in seeds(100) {
        let (open, close) = pick(&mut random, &[("", ""), ("object O {\n", "\n}"), ("class C(n: Int) {\n", "\n}\n")]);
        let [before, after] =
            [(); 2].map(|()| (0..2).map(|_| pick(&mut random, &neighbours)).collect::<Vec<_>>().join("\n"));
        let (before, after) = (format!("{open}{before}\n"), format!("\n{after}{close}"));
        let text = format!("{before}{}{after}", pick(&mut random, &declarations));
        assert!(check(&text), "{text}");
        let output = crate::support::expand(&text, &Options::default());
        assert!(output.contains(&before) && output.trim_end().ends_with(after.trim_end()), "{output}");
        assert!(!parser.parse(&output, None).unwrap().root_node().has_error(), "{output}");
    }
}
