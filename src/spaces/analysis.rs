//! What is known of a declaration's values once its cases have been solved.

use super::membership::{Part, Parts};
use super::{Solved, Space, Subject};
use crate::names::Symbol;
use crate::syntax::{Case, Sealed, Span};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::{Formula, Set};

pub struct Analysis<'c, 'p> {
    pub underlying: Type,
    pub solved: Solved<'c, 'p>,
    /// For each case, what its own pattern and guard accept, and what is left of that within its parent and after the
    /// cases before it.
    pub accepts: Vec<Set>,
    pub owns: Vec<Set>,
    /// For each `invalid` case, the same two sets.
    pub refusals: Vec<Refused>,
    /// The values of the sealed type.
    pub covered: Set,
    pub in_lower_bound: Set,
    /// For each case, the values that may lie outside its own bound. There are none if it has no bound.
    pub outside_bound: Vec<Set>,
    /// For each type parameter, the values that hold nothing of it.
    pub free_of: Vec<Set>,
    pub unread_guards: Vec<(usize, Span)>,
}

pub struct Refused {
    pub accepts: Set,
    pub owns: Set,
}

impl<'c, 'p> Analysis<'c, 'p> {
    /// `symbol` is a sealed type with cases.
    pub fn of(typer: &'c Typer<'p>, symbol: &Symbol) -> Self {
        let (mut space, underlying) = (Space::new(typer), typer.types.own_right_hand_side(symbol));
        for entry in symbol.def.sealed().into_iter().flat_map(Sealed::entries) {
            let scope = symbol.signature().with_locals(&entry.arm().binders);
            let input = typer.types.case_input(symbol, entry.parent());
            typer.type_pattern(&entry.arm().pattern, &input, &scope, &mut |_, _| {});
        }
        let root = space.root(&underlying);
        let Parts { cases: parts, refusals } = space.declared_parts(&root, symbol);
        let [lower, _] = typer.types.declared_bounds(symbol);
        let in_lower_bound = space.inhabits(&root.retyped(Type::unknown()), &lower);
        let cases = symbol.def.sealed().into_iter().flat_map(|sealed| &sealed.cases);
        let outside_bound: Vec<Formula> = cases.map(|case| space.outside_bound(&root, symbol, case)).collect();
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
        let solve = |part: &Part| Refused { accepts: solver.solve(part.accepts), owns: solver.solve(part.owns) };
        let refusals: Vec<Refused> = refusals.iter().map(solve).collect();
        let covered = refusals.iter().fold(covered, |covered, refused| solver.without(covered, refused.owns));
        let in_lower_bound = solver.solve(in_lower_bound);
        let outside_bound = outside_bound.into_iter().map(|formula| solver.solve(formula)).collect();
        let free_of = free_of.into_iter().map(|formula| solver.solve(formula)).collect();
        Analysis {
            underlying,
            solved,
            accepts,
            owns,
            refusals,
            covered,
            in_lower_bound,
            outside_bound,
            free_of,
            unread_guards,
        }
    }
}

impl Space<'_, '_> {
    /// Take `type Label <: String` where `U` is `Int | String`. Only the `Int`s may be outside that bound, and only if
    /// a test at run time would not find them to be in it. Such a test proves nothing of `List[Int]` on an `Any`.
    fn outside_bound(&mut self, subject: &Subject, owner: &Symbol, case: &Case) -> Formula {
        let (typer, types) = (self.typer, &self.typer.types);
        let Some(written) = case.def.as_ref().and_then(|def| def.case()?.bound.as_ref()) else { return Formula::FALSE };
        let (bound, input) = (types.build(written, &owner.signature()), types.case_input(owner, case.parent));
        let mut outside = Vec::new();
        for part in types.alternatives(&input).iter().filter(|part| !types.subtype(part, &bound).is_yes()) {
            // A type from a jar that has no arguments is taken to be a class.
            let is_told_by_name = |ty: &Type| {
                ty.arguments().is_empty() && (ty.is_unknown() && !ty.is_anonymous() || typer.sealed_head(ty).is_some())
            };
            let mut is_outside = self.inhabits(subject, part);
            for wanted in types.alternatives(&bound) {
                if is_told_by_name(&wanted) || typer.is_exact(part, &wanted).is_yes() {
                    let is_inside = self.inhabits(subject, &wanted);
                    is_outside = self.formulas.without(is_outside, is_inside);
                }
            }
            outside.push(is_outside);
        }
        self.formulas.any(outside)
    }
}
