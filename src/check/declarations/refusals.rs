//! An `invalid` case that refuses nothing.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::typing::Typer;
use crate::values::Set;

pub fn check(_: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Vec<Diagnostic> {
    let (mut found, solved) = (Vec::new(), &mut analysis.solved);
    for (refusal, refused) in sealed.refusals.iter().zip(&analysis.refusals) {
        // A last catch-all that the cases before it leave nothing for does no harm, and serves if they change.
        if refusal.arm.is_catch_all() || solved.solver.overlaps(refused.owns, solved.possible) {
            continue;
        }
        let (file, at) = (symbol.file(), refusal.span);
        found.push(match solved.solver.and(refused.accepts, solved.possible) {
            Set::EMPTY => {
                let message = format!("this case matches no value of `{}`", analysis.underlying);
                Diagnostic::new(Code::ImpossibleCase, file, at, message)
                    .help("correct its pattern or guard, or remove it")
            }
            _ => Diagnostic::new(Code::UnreachableCase, file, at, "no value that this case would refuse reaches it")
                .help("the first case that matches decides, so move it up or remove it"),
        });
    }
    if solved.solver.is_exhausted() { Vec::new() } else { found }
}
