//! Mends two faults of scalac with a type pattern for a case that stands directly in a tuple.
//!
//! - Given `case (xs: More[Int], _)`, Scala 3.9 takes the first part to be a `More[Int]` already, and calls no `TypeTest`.
//!   It does not if the type is in parentheses: `(More[Int])`.
//! - Where the part is a `Pos` already, `case (_: Pos, _)` needs no test. scalac still warns that it cannot make one,
//!   unless the type is marked `@unchecked`.

use super::MatchEdit;
use crate::check::matches::columns::Mention;
use crate::check::matches::study::Study;
use crate::syntax::{Pattern, PatternKind, Span, TypeExpr, TypeKind};
use crate::types::Type;
use crate::typing::{Typer, is_excused};

pub fn edits(typer: &Typer, Study { site, columns, .. }: &Study) -> Vec<MatchEdit> {
    let mut edits = Vec::new();
    if site.is_damaged {
        return edits;
    }
    for (pattern, ..) in site.heads {
        pattern.any(&mut |tuple| {
            let (PatternKind::Tuple(parts) | PatternKind::Extract(_, parts)) = &tuple.kind else { return false };
            if !is_tuple(tuple) {
                return false;
            }
            let unnamed =
                parts.iter().map(|part| if let PatternKind::Named(_, inner) = &part.kind { inner } else { part });
            for part in unnamed.flat_map(Pattern::alternatives).map(Pattern::without_binders) {
                if let (PatternKind::Typed(_, tested), Some(mention)) = (&part.kind, columns.at(part)) {
                    edits.extend(edit(typer, mention, tested));
                }
            }
            false
        });
    }
    edits
}

fn is_tuple(pattern: &Pattern) -> bool {
    let PatternKind::Extract(path, parts) = &pattern.kind else { return true };
    path.last().is_some_and(|name| name.text == format!("Tuple{}", parts.len()))
}

fn edit(typer: &Typer, mention: &Mention, written: &TypeExpr) -> Option<MatchEdit> {
    // A group keeps its pattern only where it needs no test.
    if mention.is_group {
        let parts = &mention.tested;
        let is_kept = typer.types.subtype(&mention.input, &Type::union(parts.clone())).is_yes()
            && !parts.iter().any(|part| typer.is_tested_by_identity(part));
        let has_type_case = parts.iter().any(|part| matches!(part, Type::Named(..)));
        let edit = MatchEdit::TestInTuple { tested: written.span, is_unchecked: true };
        return if is_kept && has_type_case { Some(edit) } else { None };
    }
    let [tested] = &mention.tested[..] else { return None };
    if !typer.needs_type_test(tested) || is_excused(written) {
        return None;
    }
    let types = &typer.types;
    // `@unchecked` must hide no true warning. There is none if the case can be told from any value.
    let can_always_be_tested =
        || typer.case_test(&types.any(), tested, Span::default(), true).is_some_and(|(_, exact, _)| exact.is_yes());
    let is_unchecked = match mention.input.is_unknown() {
        true => can_always_be_tested(),
        false => types.equivalent(&mention.input, tested).is_yes(),
    };
    if !is_unchecked && !matches!(written.kind, TypeKind::Apply(..)) {
        return None;
    }
    Some(MatchEdit::TestInTuple { tested: written.span, is_unchecked })
}
