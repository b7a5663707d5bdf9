//! What scalac's own check makes of a match.
//!
//! scalac *counts* a pattern if it takes the pattern to cover the values that it matches. It counts `Some(_)` and `None`.
//! It does not count `Pos(n)`, which to scalac is an extractor that may always fail, nor any arm that has a guard.

use super::columns::{Columns, Mention};
use crate::check::site::Match;
use crate::names::Namespace;
use crate::syntax::{Pattern, PatternKind};
use crate::types::Type;
use crate::typing::Typer;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Counted {
    No,
    /// It depends on the version, or on which `TypeTest` is chosen.
    Perhaps,
    Yes,
}

/// The outermost parts of a pattern that scalac counts less than `least`.
pub fn uncounted<'t>(typer: &Typer, columns: &Columns, pattern: &'t Pattern, least: Counted) -> Vec<&'t Pattern> {
    match columns.at(pattern) {
        Some(mention) if counted(typer, pattern, mention) < least => vec![pattern],
        Some(_) => Vec::new(),
        None if splits_any_sequence(pattern) => vec![pattern],
        None => pattern.children().iter().flat_map(|part| uncounted(typer, columns, part, least)).collect(),
    }
}

fn counted_group(typer: &Typer, mention: &Mention) -> Counted {
    if mention.input.is_unknown() {
        return if mention.may_be_narrower || mention.is_on_unknown_cases { Counted::Perhaps } else { Counted::No };
    }
    let parts = &mention.tested;
    let (types, column) = (&typer.types, typer.types.alternatives(&mention.input));
    let takes_all = types.subtype(&mention.input, &Type::union(parts.to_vec())).is_yes();
    if takes_all && !parts.iter().any(|part| typer.is_tested_by_identity(part)) {
        return Counted::Yes;
    }
    let is_counted_anywhere = |part: &Type| matches!(types.widen(part), Some(Type::Literal(_) | Type::Singleton(_)));
    let meets_column = |part: &Type| column.iter().any(|own| !types.subtype(own, part).is_no());
    if parts.iter().any(|part| meets_column(part) || is_counted_anywhere(part)) {
        Counted::Perhaps
    } else {
        Counted::No
    }
}

fn counted(typer: &Typer, pattern: &Pattern, mention: &Mention) -> Counted {
    // Only some versions split a case into the constructors of its `U`.
    if !mention.is_named {
        return Counted::Perhaps;
    }
    if mention.is_group {
        return counted_group(typer, mention);
    }
    match (&pattern.kind, typer.types.widen(&mention.case)) {
        (PatternKind::Extract(..), _) => return Counted::No,
        // scalac sees through a `val` case that is declared with the type of one literal or one object.
        (PatternKind::Stable(_), Some(Type::Literal(_))) if typer.can_take_apart(&mention.whole) => {
            return Counted::Yes;
        }
        (PatternKind::Stable(_), Some(Type::Singleton(_))) => return Counted::Perhaps,
        _ => {}
    }
    // Otherwise it counts a case only in a column whose type is that case, or a union with it.
    let is_the_case = |ty: &Type| ty.symbol() == mention.case.symbol();
    let alternatives = typer.types.alternatives(&mention.input);
    if !mention.is_on_unknown_cases {
        if mention.input.is_unknown() {
            return if mention.may_be_narrower { Counted::Perhaps } else { Counted::No };
        }
        if !alternatives.iter().any(is_the_case) {
            // It may count a case as covering the inner cases in the column.
            let holds_part = alternatives.iter().any(|part| typer.types.subtype(part, &mention.case).is_yes());
            return if holds_part { Counted::Perhaps } else { Counted::No };
        }
        if let [only] = &alternatives[..] {
            // scalac may widen a singleton type to that of its value.
            return if matches!(only, Type::Singleton(_)) { Counted::Perhaps } else { Counted::Yes };
        }
        // The test for an inner case is no plain `TypeTest`.
        if matches!(&mention.case, Type::Named(case, _) if case.symbol.parent_case().is_some()) {
            return Counted::Perhaps;
        }
        if !alternatives.iter().all(|part| mention.is_of_same_type(typer, part)) {
            return Counted::Perhaps;
        }
    }
    // In a tuple that the scrutinee builds, a union with a singleton type is widened.
    let may_have_singleton =
        mention.is_on_unknown_cases || alternatives.iter().any(|part| matches!(part, Type::Singleton(_)));
    let may_be_widened = !mention.is_root && may_have_singleton;
    // Since 3.8 scalac splits the cases of a union by their upper bound, and then no pattern covers them.
    if may_be_widened || typer.can_take_apart(&mention.whole) { Counted::Perhaps } else { Counted::Yes }
}

/// Whether scalac may look for gaps in the match at all. It does not in one on an `Int`, for example.
pub fn is_checked_by_scalac(typer: &Typer, site: &Match, columns: &Columns) -> bool {
    if !site.input.is_anonymous() {
        return typer.can_take_apart(&site.input);
    }
    // The scrutinee may be a union of cases. scalac needs no help with that if it counts every arm.
    if columns.may_be_narrower() && site.has_extractor_or_guard() {
        return true;
    }
    site.heads.iter().any(|(pattern, _, scope)| {
        pattern.alternatives().iter().map(Pattern::without_binders).any(|part| match (&part.kind, columns.at(part)) {
            (_, Some(mention)) => mention.is_on_unknown_cases || typer.can_take_apart(&mention.whole),
            (PatternKind::Wildcard | PatternKind::Literal(_), _) => false,
            (PatternKind::Stable(path), _) => {
                let value = typer.types.names.resolve(scope, path, Namespace::Term);
                value.is_none_or(|value| typer.can_take_apart(&typer.type_of_term(&value)))
            }
            // A test for a class may pick from a union.
            (PatternKind::Typed(..), _) => true,
            _ => typer.can_take_apart(&typer.extraction(part, &site.input, scope).matched),
        })
    })
}

/// `+:` and `:+`, which to scalac are extractors that may always fail.
pub fn splits_any_sequence(pattern: &Pattern) -> bool {
    let PatternKind::Extract(path, _) = &pattern.kind else { return false };
    path.last().is_some_and(|name| matches!(&*name.text, "+:" | ":+"))
}
