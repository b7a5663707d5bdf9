//! Bounds and stated types that the values do not keep.

use super::coverage::uncovered;
use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::{Case, PatternKind};
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::is_opaque;

pub fn check(typer: &Typer, cases: &mut Cases) -> Vec<Diagnostic> {
    let (symbol, sealed, underlying) = (cases.symbol, cases.sealed, &cases.analysis.underlying);
    let (mut found, [lower, upper]) = (Vec::new(), typer.types.declared_bounds(symbol));
    for (below, above, bound) in [(underlying, &upper, "upper"), (&lower, underlying, "lower")] {
        if typer.types.subtype(below, above).is_no() {
            let message = format!("`{underlying}` breaks the {bound} bound of `{}`", symbol.name());
            let diagnostic = Diagnostic::new(Code::BadBounds, symbol.file(), sealed.title, message);
            found.push(diagnostic.label(format!("`{below}` is not a subtype of `{above}`")));
        }
    }
    found.extend(sealed.cases.iter().filter_map(|case| stated_type(typer, symbol, case)));

    let is_bounded = symbol.def.type_def().is_some_and(|def| def.lower.is_some());
    if is_opaque(symbol) && is_bounded && !typer.types.subtype(&lower, underlying).is_no() {
        let analysis = &mut *cases.analysis;
        let required = analysis.solved.solver.and(analysis.in_lower_bound, analysis.solved.possible);
        let fault = uncovered(Code::BadBounds, symbol, required, &format!("its lower bound `{lower}`"), analysis);
        found.extend(
            fault.map(|fault| {
                fault.help("every value of the lower bound is one of the sealed type, so it needs a case")
            }),
        );
    }
    found
}

/// The value is cast to the type that its `val` states, so that must be true of it.
fn stated_type(typer: &Typer, symbol: &Symbol, case: &Case) -> Option<Diagnostic> {
    let types = &typer.types;
    let stated = types.build(case.def.as_ref()?.case()?.stated.as_ref()?, &symbol.scope);
    let any_instance = types.own_type(&symbol.clone().into()).map(&mut |_| types.wildcard());
    let below = if is_opaque(symbol) && types.normalize(&stated).symbol() == Some(symbol) {
        typer.underlying(&stated)?
    } else {
        stated.clone()
    };
    let value = match &case.arm.pattern.kind {
        PatternKind::Literal(constant) => {
            let constant = typer.literal(constant, case.arm.pattern.span, &below, &symbol.scope);
            Type::Literal(
                types.primitive_of(&below).and_then(|primitive| constant.adapt(primitive)).unwrap_or(constant),
            )
        }
        PatternKind::Stable(path) => types
            .names
            .resolve(&symbol.scope, path, crate::names::Namespace::Term)
            .map_or(Type::unknown(), Type::Singleton),
        _ => return None,
    };
    let reason = match (types.subtype(&stated, &any_instance).is_no(), types.subtype(&value, &below).is_no()) {
        (true, _) => format!("it is not a subtype of `{}`", symbol.name()),
        (_, true) => format!("`{}` is not of that type", case.arm.pattern.span.of(typer.text(&symbol.scope))),
        _ => return None,
    };
    Some(
        Diagnostic::new(
            Code::BadBounds,
            symbol.file(),
            case.span,
            format!("this case cannot have the type `{stated}`"),
        )
        .label(reason),
    )
}
