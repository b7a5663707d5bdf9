//! A `val` case that may stand for more than one value.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Symbol};
use crate::syntax::{Arm, Case, Expr, ExprKind, PatternKind};
use crate::typing::Typer;

pub fn check(typer: &Typer, cases: &mut Cases) -> Vec<Diagnostic> {
    let fault = |case: &Case| {
        let (reason, name) = (instability(typer, cases.symbol, case)?, case.def.as_ref()?.name.written());
        let message = format!("`val {name}` must stand for one stable value");
        let diagnostic = Diagnostic::new(Code::UnstableSingleton, cases.symbol.file(), case.span, message);
        let help = match compared_value(typer.text(&cases.symbol.scope), &case.arm) {
            Some(value) => format!("write `case {value} => val {name}`"),
            None => format!("write `type {name}` for a case that holds several values"),
        };
        Some(diagnostic.label(reason).help(help))
    };
    cases.sealed.cases.iter().filter_map(fault).collect()
}

/// Why a `val` case may stand for more than one value, if it may.
/// The `Limit` of `case n if n == Limit`, as a pattern.
fn compared_value(text: &str, arm: &Arm) -> Option<String> {
    let PatternKind::Bind(variable, _) = &arm.pattern.kind else { return None };
    let (left, "==", [right]) = arm.guard.as_ref()?.method_call()? else { return None };
    let is_variable =
        |side: &Expr| matches!(&side.bare().kind, ExprKind::Name(name) if name.text == variable.name.text);
    let value = if is_variable(left) { right.bare() } else { left.bare() };
    if !arm.pattern.is_wildcard() || is_variable(left) == is_variable(right) {
        return None;
    }
    match (&value.kind, value.path().as_deref()) {
        // Without backquotes, a name in lower case would be a new variable.
        (_, Some([only])) if !only.text.starts_with(char::is_uppercase) => Some(format!("`{}`", only.text)),
        (_, Some([first, ..])) if first.text == variable.name.text => None,
        (ExprKind::Literal(_), _) | (_, Some(_)) => Some(value.span.of(text).to_owned()),
        _ => None,
    }
}

pub(super) fn instability(typer: &Typer, symbol: &Symbol, case: &Case) -> Option<&'static str> {
    if case.def.as_ref()?.defines_type() {
        return None;
    }
    let resolve = |path: &[_]| typer.types.names.resolve(&symbol.signature(), path, Namespace::Term);
    Some(match &case.arm.pattern.kind {
        _ if case.arm.guard.is_some() => "it has a guard",
        PatternKind::Literal(_) => return None,
        PatternKind::Stable(path)
            if (1..=path.len()).filter_map(|length| resolve(&path[..length])).all(|part| part.is_stable()) =>
        {
            return None;
        }
        PatternKind::Stable(_) => "a `def` or a `var` may give another value each time",
        _ => "its pattern is not a literal or the name of a `val` or an `object`",
    })
}
