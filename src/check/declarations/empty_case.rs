//! Cases that own no value.

use super::unstable_singleton::instability;
use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::typing::Typer;
use crate::values::Set;

pub fn check(typer: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Vec<Diagnostic> {
    let stable = sealed.cases.iter().enumerate().filter(|(_, case)| instability(typer, symbol, case).is_none());
    stable.filter_map(|(ordinal, _)| empty_case(symbol, ordinal, analysis)).collect()
}

fn empty_case(symbol: &Symbol, ordinal: usize, analysis: &mut Analysis) -> Option<Diagnostic> {
    let (cases, underlying, solved) = (&symbol.def.sealed()?.cases, &analysis.underlying, &mut analysis.solved);
    if solved.solver.overlaps(analysis.owns[ordinal], solved.possible) {
        return None;
    }
    let (accepts, at) = (solved.solver.and(analysis.accepts[ordinal], solved.possible), cases[ordinal].span);
    let taker = (0..ordinal).rev().take(64).find(|&earlier| solved.solver.overlaps(analysis.owns[earlier], accepts));
    let diagnostic = match accepts {
        Set::EMPTY => Diagnostic::new(
            Code::ImpossibleCase,
            symbol.file(),
            at,
            format!("this case matches no value of `{underlying}`"),
        )
        .help("correct its pattern or guard, or remove it"),
        _ => Diagnostic::new(Code::UnreachableCase, symbol.file(), at, "earlier cases own all the values of this case")
            .help("the first case that matches owns a value, so move it up or remove it"),
    };
    if solved.solver.is_exhausted() {
        return None;
    }
    Some(match taker {
        Some(taker) => diagnostic.related(symbol.file(), cases[taker].span, "this one comes first"),
        None => diagnostic,
    })
}
