//! A `val` case that may stand for more than one value.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Symbol};
use crate::syntax::{Case, PatternKind};
use crate::typing::Typer;

pub fn check(typer: &Typer, cases: &mut Cases) -> Vec<Diagnostic> {
    let fault = |case: &Case| {
        let (reason, name) = (instability(typer, cases.symbol, case)?, case.def.as_ref()?.name.written());
        let message = format!("`val {name}` must stand for one stable value");
        let diagnostic = Diagnostic::new(Code::UnstableSingleton, cases.symbol.file(), case.span, message);
        Some(diagnostic.label(reason).help(format!("write `type {name}` for a case that holds several values")))
    };
    cases.sealed.cases.iter().filter_map(fault).collect()
}

/// Why a `val` case may stand for more than one value, if it may.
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
