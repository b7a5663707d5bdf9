//! Which proved matches scalac might still warn about.

use super::verdict::read_rows;
use crate::check::site::{Form, Head, Match};
use crate::names::Scope;
use crate::syntax::{ExprKind, Flags, Flavor, PatternKind, Span};
use crate::types::Type;
use crate::typing::Typer;

/// A place where `@unchecked` goes.
pub enum Quiet {
    /// A scrutinee, and whether it can take an ascription as it stands.
    Scrutinee(Span, bool),
    /// The value of a `val` pattern, and whether it is a block without braces.
    Value(Span, bool),
    /// A function made of cases: its opening token, its end and its number of parameters.
    Function(Span, u32, usize),
}

/// `names_case` says of each arm whether its pattern names a case.
pub fn quiet(typer: &Typer, site: &Match, heads: &[Head], names_case: &[bool], scope: &Scope) -> Option<Quiet> {
    let is_needed = match site.form {
        Form::Value(_) => names_case.contains(&true),
        _ => {
            is_checked_by_scalac(typer, site, heads, scope)
                && !is_plain_to_scalac(typer, site, heads, names_case, scope)
        }
    };
    let is_needed =
        is_needed && heads.iter().all(|(pattern, _, inner)| typer.has_exact_tests(pattern, &site.input, inner));
    let is_one_line = |span: Span| !span.of(typer.text(scope)).contains('\n');
    match site.form {
        _ if !is_needed => None,
        Form::Match(scrutinee) => {
            let is_closed = matches!(scrutinee.kind, ExprKind::Parenthesized(_) | ExprKind::Tuple(_));
            let is_simple = matches!(scrutinee.kind, ExprKind::Name(_) | ExprKind::Select(..) | ExprKind::Call(..))
                && is_one_line(scrutinee.span);
            Some(Quiet::Scrutinee(scrutinee.span, is_closed || is_simple))
        }
        Form::Value(value) => Some(Quiet::Value(value.span, matches!(value.kind, ExprKind::Block(_)))),
        Form::Function(cases, span, arity) => Some(Quiet::Function(cases.opening, span.end, arity)),
        Form::Partial | Form::Inline => None,
    }
}

/// scalac looks only at scrutinees whose type it can take apart.
fn is_checked_by_scalac(typer: &Typer, site: &Match, heads: &[Head], scope: &Scope) -> bool {
    if !matches!(&site.input, Type::Unknown(name, _) if name.is_empty()) {
        return can_take_apart(typer, &site.input);
    }
    let types = &typer.types;
    heads.iter().any(|(pattern, _, inner)| {
        pattern.alternatives().iter().any(|part| {
            let matched = match &part.without_binders().kind {
                PatternKind::Stable(path) => types
                    .names
                    .resolve(scope, path, crate::names::Namespace::Term)
                    .map(|value| typer.type_of_term(&value)),
                _ => Some(typer.type_pattern(part, &site.input, inner, &mut |_, _| {})),
            };
            matched.is_some_and(|matched| !matched.is_unknown() && can_take_apart(typer, &matched))
        })
    })
}

pub fn can_take_apart(typer: &Typer, ty: &Type) -> bool {
    let types = &typer.types;
    match types.upper_class(ty) {
        Type::Union(_) | Type::Intersection(_) | Type::Unknown(..) => true,
        class => {
            let is_closed = |class: &crate::names::Symbol| {
                class.def.is(Flags::SEALED | Flags::CASE) || class.def.flavor() == Some(Flavor::Enum)
            };
            class.class().is_some_and(is_closed)
                || types.is_standard(&class, "Boolean")
                || types.is_standard(&class, "Vector")
        }
    }
}

/// Whether the arms that scalac understands are complete by themselves.
fn is_plain_to_scalac(typer: &Typer, site: &Match, heads: &[Head], names_case: &[bool], scope: &Scope) -> bool {
    let is_view =
        matches!(site.form, Form::Match(scrutinee) if matches!(scrutinee.method_call(), Some((_, "cases", _))));
    let is_understood = |(pattern, guard, _): &Head, names_case: bool| {
        let is_subtle = |part: &crate::syntax::Pattern| match part.kind {
            PatternKind::Extract(..) | PatternKind::Literal(_) => is_view,
            _ => false,
        };
        guard.is_none() && (is_view || !names_case) && !pattern.any(&mut { is_subtle })
    };
    let understood: Vec<Head> = heads
        .iter()
        .zip(names_case)
        .filter(|(head, named)| is_understood(head, **named))
        .map(|(head, _)| head.clone())
        .collect();
    // Without the view, scalac knows nothing of what a sealed type holds.
    if understood.is_empty()
        || !is_view && (typer.sealed_type_around(&site.input).is_some() || site.input.count(Type::is_unknown) > 0)
    {
        return false;
    }
    if is_view && understood.len() == heads.len() {
        return true;
    }
    let mut rows = read_rows(typer, site, &understood, scope);
    let solved = &mut rows.solved;
    let rest = rows.rows.iter().fold(solved.required, |rest, &[pattern, _]| {
        let matches = solved.solver.solve(pattern);
        solved.solver.without(rest, matches)
    });
    let has_literal =
        understood.iter().any(|(pattern, ..)| pattern.any(&mut |part| matches!(part.kind, PatternKind::Literal(_))));
    rest.is_empty() && !has_literal && !solved.solver.is_exhausted()
}
