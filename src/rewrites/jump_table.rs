//! Finds the matches on an opaque type that can be made on its constants. scalac makes a jump table only of those.
//!
//! `(bit: @switch) match { case Off => ...; case On => ... }` becomes a match on an `Int`, with `case 0` and `case 1`.

use super::{JumpTable, MatchEdit};
use crate::check::matches::columns::Mention;
use crate::check::matches::study::Study;
use crate::syntax::{Constant, Expr, ExprKind, PatternKind, Span, lexer};
use crate::types::Type;
use crate::typing::{Typer, is_opaque};
use rustc_hash::FxHashSet;

/// The classes that the JVM can switch on, with their full names.
const SWITCHABLE: [(&str, &str); 5] = [
    ("Int", "scala.Int"),
    ("Char", "scala.Char"),
    ("Byte", "scala.Byte"),
    ("Short", "scala.Short"),
    ("String", "java.lang.String"),
];

pub fn edit(typer: &Typer, Study { site, columns, .. }: &Study, scrutinee: &Expr) -> Option<MatchEdit> {
    let text = typer.text(site.scope);
    if site.is_damaged || !asks_for_table(scrutinee, text) || site.heads.iter().any(|(_, guard, _)| guard.is_some()) {
        return None;
    }
    // scalac checks a match on a union of the cases, and must go on doing so.
    let [input] = &typer.types.alternatives(&site.input)[..] else { return None };
    let whole = typer.sealed_type_around(input).filter(|whole| typer.types.subtype(input, whole).is_yes())?;
    let Type::Named(path, arguments) = &whole else { return None };
    if !is_opaque(&path.symbol) || !arguments.is_empty() {
        return None;
    }
    let underlying = typer.types.normalize(&typer.underlying(&whole)?);
    let (_, class) = SWITCHABLE.into_iter().find(|(name, _)| typer.types.is_standard(&underlying, name))?;

    let has_default = matches!(site.heads.last()?.0.kind, PatternKind::Wildcard);
    let (mut cases, mut seen) = (Vec::new(), FxHashSet::default());
    for (pattern, ..) in &site.heads[..site.heads.len() - usize::from(has_default)] {
        // A variable would be bound to a `U`.
        if matches!(pattern.kind, PatternKind::Bind(..)) {
            return None;
        }
        for part in pattern.alternatives() {
            let mention = columns.at(part).filter(|mention| mention.whole.symbol() == whole.symbol())?;
            let constant = constant(typer, mention, &underlying)?;
            let is_name = matches!(part.kind, PatternKind::Stable(_)) && !part.span.of(text).contains('\n');
            if !is_name || !seen.insert(constant.to_string()) {
                return None;
            }
            cases.push((part.span, constant));
        }
    }
    if cases.is_empty() {
        return None;
    }
    let sealed_type = typer.name_if_visible(path, site.scope)?;
    Some(MatchEdit::JumpTable(JumpTable { scrutinee: scrutinee.span, sealed_type, class, cases }))
}

/// Whether it is `(x: @switch)`, where `x` is no placeholder.
fn asks_for_table(scrutinee: &Expr, text: &str) -> bool {
    let value = match &scrutinee.bare().kind {
        ExprKind::Unchecked(value) | ExprKind::Ascribed(value, _) => value,
        _ => scrutinee.bare(),
    };
    let mut after = lexer::code_in(text, Span { start: value.span.end, end: scrutinee.span.end });
    scrutinee.span.of(text).starts_with('(') && value.span.of(text) != "_" && after.any(|token| token.text == "switch")
}

fn constant(typer: &Typer, mention: &Mention, underlying: &Type) -> Option<Constant> {
    let Type::Singleton(case) = &mention.case else { return None };
    let text = || typer.named_by_case(&case.symbol, underlying).filter(|named| matches!(named, Constant::String(_)));
    typer.value_of_case(&case.symbol).or_else(text)
}
