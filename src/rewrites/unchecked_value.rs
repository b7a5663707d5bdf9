//! Tells scalac that the pattern of a `val` cannot fail.
//!
//! `val Pos(n) = pos` cannot fail if `pos` is a `Pos`, but scalac sees only an extractor that may. A `val` has no arms to
//! add one to, so it becomes `val Pos(n) = (pos): @unchecked`.

use super::MatchEdit;
use crate::check::matches::study::Study;
use crate::syntax::{Expr, ExprKind};
use crate::typing::Typer;

pub fn edit(typer: &Typer, study: &Study, value: &Expr) -> Option<MatchEdit> {
    if !study.is_proved_complete() || study.columns.is_empty() {
        return None;
    }
    // `@unchecked` would also hide scalac's warning about a test that it cannot make at run time.
    let site = study.site;
    if !site.heads.iter().all(|(pattern, _, scope)| typer.has_exact_tests(pattern, &site.input, scope)) {
        return None;
    }
    Some(MatchEdit::UncheckedValue { value: value.span, is_block: matches!(value.kind, ExprKind::Block(_)) })
}
