//! The lengths that the strings of a class have, so that `s.length > 10000` needs no automaton of 10,000 states.
//!
//! The states that strings of one length reach decide those of the next length. So sooner or later they repeat, and
//! the lengths with them. For `a|b(cc)*dd` the lengths are 1, and from 2 on every one whose remainder by 2 is 1.

use super::Steps;
use super::automaton::{Automaton, StateId};
use super::division::ClassId;
use crate::limits;
use crate::syntax::{Constant, Primitive};
use crate::values::formula::{Accepted, Computed};
use crate::values::number::key_of;
use crate::values::{Formula, Formulas, Var};
use rustc_hash::FxHashMap;

#[derive(PartialEq, Eq, Hash)]
pub struct Lengths {
    /// Those below `repeats_from`, in rising order.
    early: Vec<usize>,
    repeats_from: usize,
    /// For each remainder by the period, whether the later lengths that have it belong.
    remainders: Vec<bool>,
}

/// Those of each class.
pub fn of(automaton: &Automaton<ClassId>, classes: usize) -> Option<Vec<Lengths>> {
    let targets_of = |state| {
        let mut targets: Vec<StateId> = automaton.edges(state).iter().map(|&(_, target)| target).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    };
    let targets: Vec<Vec<StateId>> = automaton.states().map(targets_of).collect();
    let (mut steps, mut met) = (Steps(limits::TEXT_STEPS / 2), FxHashMap::default());
    let (mut reached, mut by_class) = (vec![0], vec![Vec::new(); classes]);
    let mut last_reached_at = vec![usize::MAX; targets.len()];
    let repeats_from = loop {
        let (length, mut next) = (met.len(), Vec::new());
        if let Some(&earlier) = met.get(&reached) {
            break earlier;
        }
        for &state in &reached {
            steps.spend(1 + targets[state as usize].len())?;
            if let Some(class) = automaton.label(state).filter(|&class| by_class[class].last() != Some(&length)) {
                by_class[class].push(length);
            }
            let is_new = |&&to: &&StateId| std::mem::replace(&mut last_reached_at[to as usize], length) != length;
            next.extend(targets[state as usize].iter().filter(is_new));
        }
        next.sort_unstable();
        met.insert(std::mem::replace(&mut reached, next), length);
    };
    let period = met.len() - repeats_from;
    if period > limits::MODULUS as usize {
        return None;
    }
    let each = by_class.into_iter().map(|mut early| {
        let mut remainders = vec![false; period];
        while let Some(later) = early.pop_if(|length| *length >= repeats_from) {
            remainders[later % period] = true;
        }
        Lengths { early, repeats_from, remainders }
    });
    Some(each.collect())
}

impl Formulas {
    /// Holds if the `Int` in `var` is one of the `lengths`.
    pub fn has_one_of(&mut self, var: Var, lengths: &Lengths) -> Formula {
        let key = |length: usize| key_of(&Constant::int(length as i64));
        let early = self.among(var, lengths.early.iter().map(|&length| key(length)).collect());
        if !lengths.remainders.contains(&true) {
            return early;
        }
        let mut later = vec![self.within(var, key(lengths.repeats_from)..=u32::MAX.into())];
        if lengths.remainders.contains(&false) {
            let accepted = Accepted::Residues([lengths.remainders.clone(), lengths.remainders.clone()]);
            later.push(self.computed(Computed { var, source: Primitive::Int, steps: Vec::new(), accepted }));
        }
        let later = self.all(later);
        self.any([early, later])
    }
}
