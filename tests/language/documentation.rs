//! The examples in the README and the docs.

use crate::fixtures;
use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS};
use crate::support::{POOL, expand, repository};
use sealed_gen::{Code, Options, Source};
use std::fs;

fn scala_blocks(markdown: &str) -> Vec<&str> {
    markdown.split("```scala").skip(1).filter_map(|rest| rest.split("```").next()).collect()
}

/// U+FFFD stands for a byte that could not be decoded.
fn codes(example: &str) -> Vec<Code> {
    let undecoded: Vec<usize> = example.match_indices('\u{fffd}').map(|(at, _)| at).collect();
    let mut source = Source::new(example);
    source.undecoded = &undecoded;
    POOL.install(|| sealed_gen::generate(&[source], &Options::default()))
        .diagnostics
        .iter()
        .map(|found| found.code)
        .collect()
}

#[test]
fn each_code_has_a_bad_example_and_a_good_one() {
    for &code in Code::ALL {
        let [bad, good] = scala_blocks(code.explanation())[..] else { panic!("{code:?} needs two examples") };
        assert_eq!((codes(bad), codes(good)), (vec![code], vec![]));
    }
}

#[test]
fn the_good_examples_and_the_manual_compile() {
    let pages =
        ["README.md", "docs/language.md", "docs/checking.md", "docs/guards.md", "docs/silencing.md", "docs/enums.md"]
            .map(|page| fs::read_to_string(repository(page)).unwrap());
    let manual = pages.iter().map(|page| scala_blocks(page).concat());
    let good = Code::ALL.iter().map(|code| scala_blocks(code.explanation())[1].to_owned());
    let scalac = Scalac::new("3.3.7");
    let mut files =
        vec![scalac.write("library.scala", "package library\nobject Odd { def unapply(x: Any) = Option(x) }")];
    for (number, example) in manual.chain(good).enumerate() {
        let text = format!("package example{number}\n{example}");
        assert_eq!(fixtures::faults(std::slice::from_ref(&text)), [""; 0], "{text}");
        // scalac may have a warning of its own about a match that is meant to be incomplete.
        if !text.contains("// warning:") {
            files.push(scalac.write(&format!("example{number}.scala"), &expand(&text, &Options::default())));
        }
    }
    scalac.compile(&WARNINGS_AS_ERRORS, &files);
}

/// The first listing of the page is a source, and the others together are its output.
#[test]
fn the_listing_of_generated_code_is_current() {
    let page = fs::read_to_string(repository("docs/encoding.md")).unwrap();
    let (example, _) = page.split_once("## The parts").unwrap();
    let [text, listings @ ..] = &scala_blocks(example)[..] else { panic!("the page has no listing") };
    let mut source = Source::new(text.trim_start());
    source.name = "net/Port.scala";
    let generated = POOL.install(|| sealed_gen::generate(&[source], &Options::default()));
    let without_blank_lines = |code: &str| code.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
    let [listed, real] = [&listings.concat(), &generated.rewritten[0].1].map(|code| without_blank_lines(code));
    assert!(listed == real, "{}", similar::TextDiff::from_lines(&listed, &real).unified_diff());
}
