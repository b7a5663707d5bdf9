//! Which constants are refused, and in what words.

use super::are_refused;
use crate::support::diagnostics;

#[track_caller]
fn check_reason(cases: &str, call: &str, label: &str, places: &[&str]) {
    let text = format!("sealed opaque type T = String {{ {cases} }}\nval x = {call}");
    let [found] = &diagnostics(&text)[..] else { panic!("not one error in {text}") };
    assert_eq!(found.label.as_deref(), Some(label));
    assert_eq!(found.related.iter().map(|related| &text[related.span.clone()]).collect::<Vec<_>>(), places);
}

#[test]
fn the_error_names_what_refused_the_constant() {
    let cases = r#"case "" | "-" => type A; case s if p(s) && s.endsWith("!") && s.length < 9 => type B; case s if s.isBlank => type C"#;
    let sure = "this is sure to throw";
    check_reason(cases, r#"A("x")"#, &format!(r#"{sure}: the pattern `"" | "-"` refuses it"#), &[r#""" | "-""#]);
    check_reason(
        cases,
        r#"B("x")"#,
        &format!(r#"{sure}: the guard `s.endsWith("!")` refuses it"#),
        &[r#"s.endsWith("!")"#],
    );
    check_reason(cases, r#"C("")"#, &format!(r#"{sure}: the earlier `case "" | "-"` takes it"#), &[r#""" | "-""#]);
    check_reason(cases, r#"T("x")"#, sure, &[r#""" | "-""#, r#"s.endsWith("!")"#, "s.isBlank"]);
}

/// `head` refuses the first text, if it is known at all, and never the second.
#[track_caller]
fn is_known(definitions: &str, head: &str, [bad, good]: [&str; 2]) -> bool {
    let declarations = format!("{definitions}\nsealed opaque type T = String {{ case {head} => type C }}");
    let refused = are_refused(&declarations, &[format!("C({bad:?})"), format!("C({good:?})")]);
    assert!(!refused[1], "{good} in {declarations}");
    refused[0]
}

#[test]
fn everyday_guards_are_known() {
    for (definitions, head, texts) in [
        (r#"val Mail = """([^@\s]+)@([\w.-]+\.[a-z]{2,})""".r"#, "Mail(_, _)", ["a@b", "a@b.org"]),
        (
            r#"object Re { val Date = raw"(\d{4})-(\d\d)$$".r }"#,
            "Re.Date(_, month) if month != \"00\"",
            ["2020-00", "2020-01"],
        ),
        (r#"val Id: scala.util.matching.Regex = "(?i)^[0-9a-f]{2}$".r"#, "s if Id.matches(s)", ["fg", "F0"]),
        (r#"val Form = "\\p{L}+""#, "s if s.matches(Form)", ["Zoë2", "Zoë"]),
        (r#"val Known: Set[String] = Set("a", "b")"#, "s if Known.contains(s.trim)", [" c", " a"]),
        ("", "s if s.head.isLetter && s.tail.forall { c => c.isLetterOrDigit || c == '_' }", ["a-b", "a_1"]),
        ("", "s: String if s exists Character.isDigit", ["ab", "a1"]),
    ] {
        assert!(is_known(definitions, head, texts), "{head}");
    }
}

#[test]
fn what_could_be_otherwise_at_run_time_is_unknown() {
    for (definitions, head, bad) in [
        (r#"var Re = "a".r"#, "s if Re.matches(s)", "b"),
        (r#"val x = "a"; val Re = raw"$x".r"#, "Re()", "b"),
        (r#"val Re = "a(b){0}".r"#, "Re(_)", "b"),
        ("val least = 1", "s if s.length >= least", ""),
        ("extension (c: Char) def isDigit = true", "s if s.forall(_.isDigit)", "b"),
        ("", r#"s if s.matches("(?=a).")"#, "b"),
        ("", "s if s.forall(_.isLower)", "ა"),
        ("", "s if s.toLowerCase == \"a\"", "I"),
    ] {
        assert!(!is_known(definitions, head, [bad, "a"]), "{head}");
    }
    let open = r#"class A { val Re = "a".r; sealed opaque type T = String { case Re() => type C }; def c = C("b") }"#;
    assert_eq!(diagnostics(open), []);
}

#[test]
fn big_numbers_are_compared_exactly() {
    let declarations = r#"val Most = BigDecimal("1e20")
val bad = BigDecimal(0)
sealed opaque type T = BigDecimal { case n if 0.1 <= n && n < Most => type C }"#;
    let arguments =
        ["0", "0.1", "BigDecimal(\"0.0999999999999999999999\")", "BigDecimal(\"100000000000000000000\")", "7L", "bad"];
    let calls = arguments.map(|argument| format!("C({argument})"));
    assert_eq!(are_refused(declarations, &calls), [true, false, true, true, false, false]);
}
