//! What is known of a declaration's values once its cases have been solved.

use super::{Solved, Space};
use crate::names::Symbol;
use crate::syntax::Span;
use crate::types::Type;
use crate::typing::Typer;
use crate::values::Set;

pub struct Analysis<'c, 'p> {
    pub underlying: Type,
    pub solved: Solved<'c, 'p>,
    /// For each case, what its own pattern and guard accept, and what is left of that within its parent and after the
    /// cases before it.
    pub accepts: Vec<Set>,
    pub owns: Vec<Set>,
    pub covered: Set,
    pub in_lower_bound: Set,
    /// For each type parameter, the values that hold nothing of it.
    pub free_of: Vec<Set>,
    pub unread_guards: Vec<(usize, Span)>,
}

impl<'c, 'p> Analysis<'c, 'p> {
    /// `symbol` is a sealed type with cases.
    pub fn of(typer: &'c Typer<'p>, symbol: &Symbol) -> Self {
        let (mut space, underlying) = (Space::new(typer), typer.types.own_right_hand_side(symbol));
        for case in symbol.def.sealed().into_iter().flat_map(|sealed| &sealed.cases) {
            let scope = symbol.signature().with_locals(&case.arm.binders);
            let input = typer.types.case_input(symbol, case.parent);
            typer.type_pattern(&case.arm.pattern, &input, &scope, &mut |_, _| {});
        }
        let root = space.root(&underlying);
        let parts = space.declared_parts(&root, symbol);
        let [lower, _] = typer.types.declared_bounds(symbol);
        let in_lower_bound = space.inhabits(&root.retyped(Type::unknown()), &lower);
        let free_of: Vec<_> =
            typer.types.type_params(symbol).iter().map(|param| space.is_free_of(&root, param)).collect();
        let mut solved = space.solve();
        let mut unread_guards = std::mem::take(&mut solved.unread_guards);
        unread_guards.sort_by_key(|&(file, span)| (file != symbol.file(), span.start));

        let solver = &mut solved.solver;
        let accepts: Vec<Set> = parts.iter().map(|part| solver.solve(part.accepts)).collect();
        let owns = parts.iter().map(|part| solver.solve(part.owns)).collect();
        let outermost = accepts.iter().zip(&parts).filter(|(_, part)| part.parent.is_none());
        let covered = outermost.fold(Set::EMPTY, |covered, (&accepts, _)| solver.or(accepts, covered));
        let in_lower_bound = solver.solve(in_lower_bound);
        let free_of = free_of.into_iter().map(|formula| solver.solve(formula)).collect();
        Analysis { underlying, solved, accepts, owns, covered, in_lower_bound, free_of, unread_guards }
    }
}
