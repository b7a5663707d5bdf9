//! The examples of gaps among tests on text, the place of a fault in a regex, and many tests at once.

use crate::support::{codes, diagnostics};

fn declaration(heads: &[impl AsRef<str>]) -> String {
    let cases = heads.iter().enumerate().map(|(number, head)| format!("  case {} => type C{number}\n", head.as_ref()));
    format!("sealed type T = String {{\n{}}}\n", cases.collect::<String>())
}

#[test]
fn a_gap_has_a_shortest_example_that_is_printable_if_it_can_be() {
    let gaps: [(&[&str], &str); 8] = [
        (&[r#""""#, r#"s if s.matches(".+")"#], r#""\n""#),
        (&[r#"s if s.matches("[a-z0-9]*")"#], r#""A""#),
        (&[r#"s if !s.startsWith("id-")"#, "s if s.length < 5"], r#""id-aa""#),
        (&[r#"s if !s.endsWith("!")"#, "s if s.length <= 10000"], r#""a" * 10000 + "!""#),
        (&[r#"s if s.matches("(?s)(..)*")"#, "s if s.length % 2 == 1"], r#""\ud800\udc00""#),
        (&[r#"s if "a$".r.findFirstIn(s).isEmpty"#, r#"s if s.endsWith("a")"#], r#""a\n""#),
        (&[r#"s if !s.matches("yes|no")"#, r#""no""#], r#""yes""#),
        (&["s if s.forall(_.isLetter)", "s if s.exists(_.isDigit)"], r#""!""#),
    ];
    for (heads, example) in gaps {
        let labels: Vec<_> = diagnostics(&declaration(heads)).into_iter().map(|found| found.label).collect();
        assert_eq!(labels, [Some(format!("no case owns {example}"))], "{heads:?}");
    }
}

#[test]
fn nothing_is_concluded_from_a_character_on_which_jdks_differ() {
    let heads = [r#"s if s != "\u0967""#, "s if s.forall(_.isDigit)"];
    let found = diagnostics(&declaration(&heads));
    assert_eq!(
        found.iter().map(|found| (found.code.name(), &found.label)).collect::<Vec<_>>(),
        [("partial-not-opaque", &None)]
    );
}

#[test]
fn an_invalid_regex_is_marked_at_its_fault() {
    let faults = [
        (r#"s.matches("\\d+\t\u00e9(x")"#, r#"(x")"#),
        (r#"s.matches("""\d{2,1}""")"#, r#"{2,1}""")"#),
        (r#"raw"(?=a)[z-a]".r.matches(s)"#, r#"z-a]".r.matches(s)"#),
        (r#"s.split("+").length == 2"#, r#"+").length == 2"#),
    ];
    for (guard, rest) in faults {
        let text = declaration(&[&format!("s if {guard}"), "_"]);
        let [found] = &diagnostics(&text)[..] else { panic!("{guard}") };
        assert_eq!((found.code.name(), text[found.span.start..].split(" =>").next()), ("invalid-regex", Some(rest)));
    }
}

fn regexes(count: usize) -> Vec<String> {
    let each = (0..count).map(|number| match number % 5 {
        0 => format!("[0-9a-f]{{8}}(-[0-9a-f]{{4}}){{3}}-[0-9a-f]{{{}}}", 12 + number),
        1 => format!(r"[\w.+-]+@[\w-]+(\.[\w-]+)*\.x{number}"),
        2 => format!(r"\d{{4}}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T{number}"),
        3 => format!(r"(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)-rc{number}(\+[0-9A-Za-z.-]+)?"),
        _ => format!(r"https?://[^/\s]+/v{number}(/.*)?"),
    });
    each.map(|regex| format!(r#"s if s.matches("""{regex}""")"#)).collect()
}

#[test]
fn many_tests_are_still_decided() {
    let prefixes = (0..200).map(|number| format!(r#"s if s.startsWith("/api/{number}/")"#)).collect();
    let parts = (0..30).map(|number| format!(r#"s if s.contains("<{number}>")"#)).collect();
    let rounds: [(Vec<String>, &str); 3] = [
        (prefixes, r#"s if s.matches("/api/1[0-9]{2}/x")"#),
        (regexes(50), r#"s if s.matches("https://a+/v49/")"#),
        (parts, r#"s if s.contains("<29><b>")"#),
    ];
    for (mut heads, dead) in rounds {
        heads.extend([dead, "_"].map(str::to_owned));
        assert_eq!(codes(&declaration(&heads)), ["unreachable-case"], "{dead}");
    }
}
