//! Which matches on an opaque type become a match on its constants. scalac makes a jump table only of those.

use super::columns::{Columns, Mention};
use crate::check::site::{Form, Match};
use crate::model::JumpTable;
use crate::syntax::{Constant, Expr, ExprKind, PatternKind, Span, lexer};
use crate::types::Type;
use crate::typing::{Typer, is_opaque};
use rustc_hash::FxHashSet;

/// The classes that the JVM can switch on, as code can always name them.
const SWITCHABLE: [(&str, &str); 5] = [
    ("Int", "_root_.scala.Int"),
    ("Char", "_root_.scala.Char"),
    ("Byte", "_root_.scala.Byte"),
    ("Short", "_root_.scala.Short"),
    ("String", "_root_.java.lang.String"),
];

pub fn jump_table(typer: &Typer, site: &Match, columns: &Columns) -> Option<JumpTable> {
    let Form::Match(scrutinee) = site.form else { return None };
    let text = typer.text(site.scope);
    if site.is_damaged || !asks_for_table(scrutinee, text) || site.heads.iter().any(|(_, guard, _)| guard.is_some()) {
        return None;
    }
    // scalac checks a match on a union of the cases, and must go on doing so.
    let [input] = &typer.types.alternatives(&site.input)[..] else { return None };
    let whole = typer.sealed_type_around(input).filter(|whole| typer.types.subtype(input, whole).is_yes())?;
    let Type::Named(path, arguments) = &whole else { return None };
    let underlying = typer.underlying(&whole).filter(|_| is_opaque(&path.symbol) && arguments.is_empty())?;
    let underlying = typer.types.normalize(&underlying);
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
            let literal = constant(typer, mention, &underlying)?.to_string();
            let is_name = matches!(part.kind, PatternKind::Stable(_)) && !part.span.of(text).contains('\n');
            (is_name && seen.insert(literal.clone())).then_some(())?;
            cases.push((part.span, literal));
        }
    }
    let ty = typer.name_if_visible(path, site.scope).filter(|_| !cases.is_empty())?;
    Some(JumpTable { scrutinee: scrutinee.span, ty, class, cases })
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
