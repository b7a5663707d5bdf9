//! What the sets take for granted, in a form that a question can leave out.
//!
//! The contract on guards says that `seen.add(x)` gives the same answer in two arms. That may show a match to be
//! complete, but it must not show the second arm to be unreachable. So an assumption is a variable of one bit, and the
//! second guard is "the same unknown if the bit is set, and otherwise one of its own". `possible` has every such bit
//! set, and `possible_without` leaves some of them open.

use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assumption {
    /// A call that cannot be read gives the same answer in every arm.
    CallsAgree,
    /// Tests on text mean what they do. Without it each is an unknown, as it was to earlier releases, and they asked for
    /// catch-alls and arms that are now known to be dead.
    TextIsDecided,
}

impl Space<'_, '_> {
    /// `assumed` where the assumption is made, and `otherwise` where it is left out.
    pub(super) fn assuming(&mut self, assumption: Assumption, assumed: Formula, otherwise: Formula) -> Formula {
        let known = self.assumptions.iter().find(|(known, _)| *known == assumption).map(|&(_, var)| var);
        let var = known.unwrap_or_else(|| self.assumptions.push_mut((assumption, self.formulas.var(1))).1);
        let [is_left_out, is_made] = [0, 1].map(|key| self.formulas.is(var, key));
        let parts = [self.formulas.all([is_made, assumed]), self.formulas.all([is_left_out, otherwise])];
        self.formulas.any(parts)
    }
}

impl Solved<'_, '_> {
    /// Every value that may come, if these assumptions need not hold.
    pub fn possible_without(&mut self, left_out: &[Assumption]) -> Set {
        let kept = self.assumptions.iter().filter(|(assumption, _)| !left_out.contains(assumption));
        kept.fold(self.facts, |possible, &(_, var)| {
            let is_made = self.solver.within(var, 1..=1);
            self.solver.and(is_made, possible)
        })
    }
}
