//! The type parameters that a case keeps and drops.

use super::unstable_singleton::instability;
use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::{Case, PatternKind};
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::is_opaque;

pub fn stray(_: &Typer, &mut Cases { symbol, sealed, .. }: &mut Cases) -> Vec<Diagnostic> {
    let is_own = |name: &str| symbol.def.type_params.iter().any(|param| param.name.text == name);
    let fault = |case: &Case| {
        let stray = case.def.as_ref()?.type_params.iter().find(|param| !is_own(&param.name.text))?;
        let message = format!("`{}` is not a type parameter of `{}`", stray.name.text, symbol.name());
        let diagnostic = Diagnostic::new(Code::Syntax, symbol.file(), stray.name.span, message);
        Some(diagnostic.help("a case repeats, by name, those parameters of its sealed type that it keeps"))
    };
    sealed.cases.iter().filter_map(fault).collect()
}

pub fn dropped(typer: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Vec<Diagnostic> {
    let (solved, free_of) = (&mut analysis.solved, &analysis.free_of);
    let each = sealed.cases.iter().zip(&analysis.owns).filter_map(|(case, &owns)| {
        if symbol.def.type_params.is_empty() || instability(typer, symbol, case).is_some() {
            return None;
        }
        // A case that owns nothing has an error of its own.
        let owned = solved.solver.and(owns, solved.possible);
        if owned.is_empty() && !solved.solver.is_exhausted() {
            return None;
        }
        dropped_parameters(typer, symbol, case, |position| {
            solved.solver.is_subset(owned, free_of[position]) && !solved.solver.is_exhausted()
        })
    });
    each.collect()
}

/// `is_free` says whether the case's values hold nothing of the parameter at a position.
fn dropped_parameters(
    typer: &Typer,
    symbol: &Symbol,
    case: &Case,
    mut is_free: impl FnMut(usize) -> bool,
) -> Option<Diagnostic> {
    let def = case.def.as_ref().filter(|def| def.case().is_some_and(|case| case.stated.is_none()))?;
    let types = &typer.types;
    let is_kept = |param: &Symbol| def.type_params.iter().any(|kept| kept.name.text == param.name());
    if def.type_params.iter().any(|kept| symbol.def.type_params.iter().all(|param| param.name.text != kept.name.text)) {
        return None;
    }
    let is_stable =
        |pattern: &crate::syntax::Pattern| matches!(pattern.kind, PatternKind::Literal(_) | PatternKind::Stable(_));
    let is_stable = case.arm.pattern.alternatives().iter().all(is_stable);
    let underlying = types.own_right_hand_side(symbol);
    for (position, param) in types.type_params(symbol).iter().enumerate().filter(|(_, param)| !is_kept(param)) {
        let (name, dropped) = (def.name.written(), param.name());
        let is_param = |part: &Type| part.symbol() == Some(param);
        let parent = symbol.scope.symbol(def).parent_case();
        let takes_wildcard = !is_opaque(symbol)
            && parent.is_none_or(|parent| parent.def.type_params.iter().all(|kept| kept.name.text != dropped))
            && underlying.count(is_param) == underlying.arguments().iter().filter(|part| is_param(part)).count().min(1);
        let diagnostic = match param.def.variance() {
            0 if !takes_wildcard => Diagnostic::new(
                Code::WildcardParameter,
                symbol.file(),
                case.span,
                format!("`{name}` drops the invariant parameter `{dropped}`"),
            )
            .label(format!("Scala cannot express `{}[?]`", symbol.name())),
            1 | -1 if !is_stable && !is_free(position) => Diagnostic::new(
                Code::UnsoundParameter,
                symbol.file(),
                case.span,
                format!("`{name}` drops the parameter `{dropped}`, which may not be safe"),
            )
            .label(format!("its values would pass for ones with `{dropped}` = `{}`", types.dropped_argument(param))),
            _ => continue,
        };
        let keeping = format!(
            "keep the parameter: `type {name}[{}{dropped}]`",
            ["-", "", "+"][(param.def.variance() + 1) as usize]
        );
        return Some(diagnostic.help(keeping));
    }
    None
}
