//! A regex that every value of a text case matches in full, for a schema.
//!
//! `case s if s.length > 3 && s.matches("[a-z]+")` gives `^[a-z]+$`, and `s.startsWith("id-")` gives `^id-[\s\S]*$`. A
//! schema's regex is JavaScript's and tapir runs it as Java's, so one that the two read differently is left out.

use crate::guards::{self, Kind, Method, Node, Value};
use crate::names::{Namespace, Symbol, SymbolId};
use crate::syntax::{Arm, Constant, PatternKind, Sealed};
use crate::typing::Typer;
use crate::values::regex::Regex;

const ANY_TEXT: &str = r"[\s\S]*";
/// Flags, named groups and lookbehind, named classes, quoting, Java's anchors, intersections, possessive repeats.
const JAVA_ONLY: [&str; 8] = ["(?<", "(?>", "&&", "*+", "++", "?+", "}+", "[^]"];
const SHARED_ESCAPES: &str = "bBdDfnrsStuwWx123456789";

/// For the whole type, and for each case by its ordinal.
pub fn of(typer: &Typer, symbol: &Symbol, sealed: &Sealed) -> (Option<String>, Vec<Option<String>>) {
    let mut of_cases: Vec<Option<String>> = Vec::new();
    for case in &sealed.cases {
        of_cases.push(of_arm(typer, symbol, &case.arm).or_else(|| of_cases[case.parent?].clone()));
    }
    let outermost: Option<Vec<&str>> = sealed.children(None).map(|ordinal| of_cases[ordinal].as_deref()).collect();
    // In a longer regex, a reference to a group would have another number.
    let has_reference = |source: &&str| (1..=9).any(|group| source.contains(&format!("\\{group}")));
    let whole = outermost.filter(|all| all.len() == 1 || !all.iter().any(has_reference)).map(|all| all.join("|"));
    (whole.map(|it| anchored(&it)), of_cases.into_iter().map(|it| Some(anchored(&it?))).collect())
}

fn anchored(source: &str) -> String {
    if source.contains('|') {
        return format!("^(?:{source})$");
    }
    let ends_with_anchor = source.ends_with('$') && !source.ends_with("\\$");
    format!("{}{source}{}", if source.starts_with('^') { "" } else { "^" }, if ends_with_anchor { "" } else { "$" })
}

fn of_arm(typer: &Typer, symbol: &Symbol, arm: &Arm) -> Option<String> {
    let scope = symbol.signature().with_locals(&arm.binders);
    match &arm.pattern.kind {
        PatternKind::Literal(Constant::String(text)) => Some(escaped(text)),
        PatternKind::Extract(path, _) => {
            let extractor = typer.types.names.resolve(&scope, path, Namespace::Term)?;
            if let Value::Regex(regex) = guards::value_of(typer, &extractor)? { of_regex(&regex) } else { None }
        }
        PatternKind::Bind(binder, _) => {
            let guard = guards::lower(typer, arm.guard.as_ref()?, &scope);
            let (mut pending, mut tests) = (vec![&guard], Vec::new());
            while let Some(node) = pending.pop() {
                match &node.kind {
                    Kind::And(sides) => pending.extend(sides.iter().rev()),
                    _ => tests.push(node),
                }
            }
            // A regex says more than a prefix.
            tests.sort_by_key(|test| !matches!(test.kind, Kind::Matches(_)));
            tests.into_iter().find_map(|test| of_test(test, scope.symbol(binder).id()))
        }
        _ => None,
    }
}

fn of_test(test: &Node, value: SymbolId) -> Option<String> {
    let is_value = |node: &Node| matches!(node.kind, Kind::Variable(variable) if variable == value);
    if let Kind::Matches(tried) = &test.kind {
        return if is_value(&tried.text) { of_regex(&tried.regex) } else { None };
    }
    let (receiver, method, [argument]) = test.call()? else { return None };
    let (true, Some(Constant::String(part))) = (is_value(receiver), argument.constant()) else { return None };
    match method {
        Method::StartsWith => Some(escaped(part) + ANY_TEXT),
        Method::EndsWith => Some(format!("{ANY_TEXT}{}", escaped(part))),
        Method::Contains => Some(format!("{ANY_TEXT}{}{ANY_TEXT}", escaped(part))),
        _ => None,
    }
}

fn of_regex(regex: &Regex) -> Option<String> {
    let source = regex.source();
    let mut chars = source.chars();
    let mut escapes = std::iter::from_fn(|| chars.find(|&char| char == '\\').and_then(|_| chars.next()));
    let has_flags = source.split("(?").skip(1).any(|rest| !rest.starts_with([':', '=', '!']));
    let is_shared = !has_flags
        && !JAVA_ONLY.iter().any(|syntax| source.contains(syntax))
        && escapes.all(|escape| !escape.is_ascii_alphanumeric() || SHARED_ESCAPES.contains(escape));
    match (is_shared, regex.is_anchored()) {
        (false, _) => None,
        (true, true) => Some(source.to_owned()),
        (true, false) => Some(format!("{ANY_TEXT}(?:{source}){ANY_TEXT}")),
    }
}

fn escaped(text: &str) -> String {
    let spell = |char: char| if r"\^$.|?*+()[]{}".contains(char) { format!("\\{char}") } else { char.to_string() };
    text.chars().map(spell).collect()
}
