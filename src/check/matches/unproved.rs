//! A match that nobody can judge.

use super::verdict::{Outcome, Verdict};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::Span;
use crate::typing::Typer;

pub fn check(_: &Typer, Verdict { site, outcome, names_case, .. }: &Verdict) -> Option<Diagnostic> {
    let Outcome::Unproved(reason) = outcome else { return None };
    (*names_case && !site.has_catch_all()).then(|| unproved(site.scope.file(), site.at, reason))
}

pub(super) fn unproved(file: usize, at: Span, reason: &str) -> Diagnostic {
    let message = format!("this match could not be proved complete: {reason}");
    Diagnostic::new(Code::UnprovedMatch, file, at, message)
        .help("add a `case _ =>` arm, or mark the scrutinee `: @unchecked`")
}
