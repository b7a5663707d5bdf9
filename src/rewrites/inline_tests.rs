//! Lets an `inline match` pick an arm by the case that its scrutinee is declared to have.
//!
//! scalac turns `case _: Pos` into a call of a `TypeTest`, and an `inline match` passes over such an arm. A test for a
//! union never calls one, so the pattern becomes `case _: (Pos | Pos)`.

use super::MatchEdit;
use crate::check::matches::study::Study;
use crate::syntax::{PatternKind, TypeKind};
use crate::typing::Typer;

pub fn edits(typer: &Typer, Study { site, columns, .. }: &Study) -> Vec<MatchEdit> {
    let mut edits = Vec::new();
    for (pattern, _, scope) in site.heads {
        pattern.any(&mut |part| {
            if let (PatternKind::Typed(_, tested), Some(_)) = (&part.kind, columns.at(part)) {
                let calls_type_test = typer.needs_type_test(&typer.types.normalize(&typer.types.build(tested, scope)));
                // A type variable cannot be bound twice.
                let has_variable = tested.any(&mut |inner| matches!(inner.kind, TypeKind::Capture(_)));
                if calls_type_test && !has_variable {
                    edits.push(MatchEdit::InlineTest { tested: tested.span });
                }
            }
            false
        });
    }
    edits
}
