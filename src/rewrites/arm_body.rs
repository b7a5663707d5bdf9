//! Chooses the body of an added arm, so that the match keeps its type.
//!
//! In `case None => 0; case Some(_) => rate`, scalac turns the `0` into a Double. It does that only if every arm is a
//! number, and an arm that throws is none. So an added arm repeats the constant: `{ throw ...; 0 }`. The match has an arm
//! of just that type already, so this changes nothing where no number is widened.

use super::ArmBody;
use crate::check::site::Match;
use crate::names::{Frame, Scope};
use crate::syntax::{Constant, Expr, ExprKind, Flags, Name, Primitive, Statement, lexer};
use crate::types::Type;
use crate::typing::Typer;

pub fn of(typer: &Typer, site: &Match) -> ArmBody {
    let is_error_hidden = !typer.types.names.is_unshadowed(site.scope, &Name::at("MatchError", site.at.start));
    let constant = widened_constant(typer, site).map(|expr| lexer::one_line(typer.text(site.scope), expr.span));
    ArmBody { is_error_hidden, constant }
}

/// The result of an arm that may be an Int constant, if scalac may widen it.
fn widened_constant<'t>(typer: &Typer, site: &Match<'t>) -> Option<&'t Expr> {
    if has_fixed_type(typer, site) {
        return None;
    }
    let each = site.arms.iter().zip(site.heads).map(|(arm, (.., scope))| Some(result_of(arm.body.as_ref()?, scope)));
    let results: Vec<(&Expr, Scope)> = each.collect::<Option<_>>()?;
    let is_int = |constant: Constant| constant.primitive() == Some(Primitive::Int);
    let is_no_number = |(result, _): &(&Expr, Scope)| match &result.kind {
        ExprKind::Literal(constant) => constant.primitive().is_none_or(|primitive| primitive == Primitive::Boolean),
        ExprKind::Tuple(_) | ExprKind::Lambda(..) | ExprKind::Cases(_) | ExprKind::New(_) => true,
        _ => false,
    };
    let is_int_literal =
        |(result, _): &(&Expr, Scope)| matches!(&result.kind, ExprKind::Literal(constant) if is_int(constant.clone()));
    if results.iter().any(is_no_number) || results.iter().all(is_int_literal) {
        return None;
    }
    // It must mean the same in the added arm.
    let is_constant = |(result, scope): &&(&Expr, Scope)| {
        [scope, site.scope].into_iter().all(|scope| typer.constant(result, scope).is_some_and(is_int))
    };
    // Such as `Integer.MAX_VALUE`
    let may_be_constant_of_a_jar = |(result, scope): &&(&Expr, Scope)| {
        let Some(path) = result.path().filter(|path| path[path.len() - 1].text.starts_with(char::is_uppercase)) else {
            return false;
        };
        let is_in_block = matches!(scope.frame(), Frame::Block(body) if !body.imports().is_empty());
        let is_local = scope
            .levels()
            .take_while(|level| !level.same_level(site.scope))
            .any(|level| level.named(&path[0].text).next().is_some());
        !is_in_block && !is_local && typer.resolve_expr(result, scope).is_none()
    };
    let found = results.iter().find(is_constant).or_else(|| results.iter().find(may_be_constant_of_a_jar));
    found.map(|(result, _)| *result)
}

/// The last expression of a body, and its scope.
fn result_of<'t>(body: &'t Expr, scope: &Scope) -> (&'t Expr, Scope) {
    match &body.bare().kind {
        ExprKind::Block(block) if let Some(Statement::Expr(last)) = block.statements.last() => {
            result_of(last, &scope.enter(Frame::Block(block.clone())))
        }
        _ => (body.bare(), scope.clone()),
    }
}

/// Whether the code around the match says what type it must have. scalac widens nothing then.
fn has_fixed_type(typer: &Typer, site: &Match) -> bool {
    let Some(term) = site.within else { return false };
    let Some((Some(declared), Some(value))) = term.def.term().map(|it| (it.declared.as_ref(), it.value.as_ref()))
    else {
        return false;
    };
    let is_whole_value = match &result_of(value, site.scope).0.kind {
        ExprKind::Match(matched) => matched.keyword == site.at,
        ExprKind::Cases(cases) => cases.opening == site.at,
        _ => false,
    };
    // In `def eval[A](e: Expr[A]): A`, a `0` may be an `A` only in the arm that it is written in.
    let is_abstract = |part: &Type| part.symbol().is_some_and(|symbol| symbol.def.is(Flags::PARAMETER));
    let may_be_refined = site.input.count(|part| part.is_anonymous() || is_abstract(part)) > 0;
    is_whole_value || may_be_refined && typer.types.build(declared, &term.signature()).count(is_abstract) > 0
}
