//! The bound of a case, as in `type Label <: String`. Its values are cast to that, so it must be proved of them all.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::spaces::{Analysis, Tier};
use crate::syntax::Case;
use crate::typing::Typer;

pub fn check(typer: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Vec<Diagnostic> {
    let each = sealed.cases.iter().enumerate().filter_map(|(ordinal, case)| {
        lost_parameter(typer, symbol, case).or_else(|| unproved(typer, symbol, ordinal, analysis))
    });
    each.collect()
}

fn unproved(typer: &Typer, symbol: &Symbol, ordinal: usize, analysis: &mut Analysis) -> Option<Diagnostic> {
    let def = symbol.def.sealed()?.cases[ordinal].def.as_ref()?;
    let (written, solved) = (def.case()?.bound.as_ref()?, &mut analysis.solved);
    let owned = solved.solver.and(analysis.owns[ordinal], solved.possible);
    let outside = solved.solver.and(owned, analysis.outside_bound[ordinal]);
    if outside.is_empty() && !solved.solver.is_exhausted() {
        return None;
    }
    let sure = solved.solver.surely(outside, solved.possible, Tier::Value as usize);
    let example = solved.gaps(sure, 1, &symbol.scope).0.into_iter().find_map(|gap| gap.example);
    let (name, bound) = (def.name.written(), written.span.of(typer.text(&symbol.scope)));
    let message = format!("not every `{name}` is proved to be a `{bound}`");
    let diagnostic = Diagnostic::new(Code::BadBounds, symbol.file(), written.span, message)
        .help("test for the bound in the case's pattern, or give the other values to an earlier case");
    Some(match example.filter(|example| !example.starts_with('_') && !solved.solver.is_exhausted()) {
        Some(example) => diagnostic.label(format!("it also owns {example}")),
        None => diagnostic,
    })
}

/// A case cannot drop a parameter that its bound names. Nor can it drop the `A` inside `type Present[+A] <: A`, since
/// its values would be `Nothing`s.
fn lost_parameter(typer: &Typer, symbol: &Symbol, case: &Case) -> Option<Diagnostic> {
    let (types, def) = (&typer.types, case.def.as_ref()?);
    let own = def.case()?.bound.as_ref().map(|written| types.build(written, &symbol.signature()));
    let around = types.bound_around(symbol, case.parent).map(|bound| types.normalize(&bound));
    let lost = types.type_params(symbol).into_iter().find(|param| {
        let is_needed = own.as_ref().is_some_and(|own| own.mentions(std::slice::from_ref(param)))
            || around.as_ref().is_some_and(|around| around.symbol() == Some(param));
        is_needed && def.type_params.iter().all(|kept| kept.name.text != param.name())
    })?;
    let (name, sign) = (def.name.written(), ["-", "", "+"][(lost.def.variance() + 1) as usize]);
    let message = format!("`{name}` drops the parameter `{}`, which its bound needs", lost.name());
    let help = format!("keep the parameter: `type {name}[{sign}{}]`", lost.name());
    Some(Diagnostic::new(Code::BadBounds, symbol.file(), case.span, message).help(help))
}
