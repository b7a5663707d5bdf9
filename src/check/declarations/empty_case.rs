//! Cases that own no value.

use super::unstable_singleton::instability;
use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::spaces::{Analysis, Assumption};
use crate::typing::Typer;
use crate::values::Set;

/// Earlier cases that are searched for the one that takes a case's values.
const MOST_SEARCHED: usize = 64;

pub fn check(typer: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Vec<Diagnostic> {
    let stable = sealed.cases.iter().enumerate().filter(|(_, case)| instability(typer, symbol, case).is_none());
    stable.filter_map(|(ordinal, _)| empty_case(symbol, ordinal, analysis)).collect()
}

fn empty_case(symbol: &Symbol, ordinal: usize, analysis: &mut Analysis) -> Option<Diagnostic> {
    let (sealed, underlying, solved) = (symbol.def.sealed()?, &analysis.underlying, &mut analysis.solved);
    let undecided = solved.possible_without(&[Assumption::TextIsDecided]);
    let (cases, file, solver) = (&sealed.cases, symbol.file(), &mut solved.solver);
    if solver.overlaps(analysis.owns[ordinal], solved.possible) {
        return None;
    }
    // Earlier releases asked for such a catch-all, since they did not decide tests on text.
    let is_catch_all = cases[ordinal].arm.is_catch_all() && cases[ordinal].parent.is_none();
    if is_catch_all && solver.overlaps(analysis.owns[ordinal], undecided) {
        return None;
    }
    let (at, parent) = (cases[ordinal].span, cases[ordinal].parent);
    let offered = parent.map_or(solved.possible, |parent| solver.and(analysis.owns[parent], solved.possible));
    // An empty parent has the error, and its inner cases need none.
    if parent.is_some() && offered.is_empty() {
        return None;
    }
    let accepts = solver.and(analysis.accepts[ordinal], offered);
    let name = |ordinal: usize| cases[ordinal].def.as_ref().map_or(String::new(), |def| def.name.written());
    let diagnostic = match (accepts, parent) {
        (Set::EMPTY, None) => {
            Diagnostic::new(Code::ImpossibleCase, file, at, format!("this case matches no value of `{underlying}`"))
                .help("correct its pattern or guard, or remove it")
        }
        (Set::EMPTY, Some(parent)) => {
            let message = format!("this case matches no value of its parent `{}`", name(parent));
            Diagnostic::new(Code::UnreachableCase, file, at, message)
                .related(file, cases[parent].span, "an inner case divides only what this one owns")
                .help("move it out of this block, or correct its pattern or guard")
        }
        _ => {
            let earlier = (0..ordinal).rev().filter(|&earlier| cases[earlier].parent == parent);
            let taker = earlier.take(MOST_SEARCHED).find(|&earlier| solver.overlaps(analysis.owns[earlier], accepts));
            let could_be_parent = |&taker: &usize| {
                cases[taker].def.as_ref().is_some_and(|def| def.defines_type())
                    && solver.is_subset(accepts, analysis.owns[taker])
                    && !solver.is_subset(analysis.owns[taker], analysis.accepts[ordinal])
            };
            let help = match taker.filter(could_be_parent).map(name) {
                Some(outer) => format!(
                    "to make it a `{outer}` too, write `type {outer}:` and indent it under that; or else move it up"
                ),
                None => "the first case that matches owns a value, so move it up or remove it".to_owned(),
            };
            let mut refusals = sealed.refusals.iter().zip(&analysis.refusals);
            let refuser = refusals.find(|(_, refused)| solver.overlaps(refused.owns, accepts));
            let message = match refuser {
                Some(_) => "all the values of this case are refused, or owned by earlier cases",
                None => "earlier cases own all the values of this case",
            };
            let diagnostic = Diagnostic::new(Code::UnreachableCase, file, at, message).help(help);
            let diagnostic =
                refuser.into_iter().fold(diagnostic, |it, (by, _)| it.related(file, by.span, "refused here"));
            taker.into_iter().fold(diagnostic, |it, taker| it.related(file, cases[taker].span, "this one comes first"))
        }
    };
    if solver.is_exhausted() { None } else { Some(diagnostic) }
}
