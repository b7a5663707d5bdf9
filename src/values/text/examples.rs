//! Strings of a class that read well: short first, and then made of letters and other printable characters.
//!
//! The search goes one unit at a time, and keeps for each state only the string that reads best.

use super::Steps;
use super::automaton::{Automaton, StateId};
use super::division::ClassId;
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;

/// The first and the last unit of each kind of character, and what one costs. Half of a surrogate pair is the last resort.
const COSTS: [(u16, u16, u64); 11] = [
    (0x61, 0x7a, 0),
    (0x30, 0x39, 1),
    (0x41, 0x5a, 2),
    (0x21, 0x7e, 3),
    (0x20, 0x20, 4),
    (0x0a, 0x0a, 1 << 16),
    (0x09, 0x0d, 2 << 16),
    (0xc0, 0xd7ff, 3 << 16),
    (0, 0xd7ff, 4 << 16),
    (0xe000, 0xffff, 5 << 16),
    (0xd800, 0xdfff, 1 << 32),
];

/// A string, by its last unit and the position of the string before that.
#[derive(Clone, Copy)]
struct Trail {
    cost: u64,
    unit: u16,
    before: usize,
    state: StateId,
}

struct Search<'a> {
    automaton: &'a Automaton<ClassId>,
    trails: Vec<Trail>,
    /// Where the longest of them start. Those are in order, the best first.
    longest: usize,
}

/// Each class with its best string, the best first.
pub fn shortest(automaton: &Automaton<ClassId>) -> Vec<(usize, Vec<u16>)> {
    let (mut search, mut is_reached) = (Search::new(automaton), vec![false; automaton.labels.len()]);
    while search.longest < search.trails.len() {
        search.trails[search.longest..].iter().for_each(|trail| is_reached[trail.state as usize] = true);
        search.lengthen(|state| !is_reached[state as usize]);
    }
    let mut seen = FxHashSet::default();
    let firsts = search.trails.iter().enumerate().filter_map(|(position, trail)| {
        let class = automaton.label(trail.state).filter(|&class| seen.insert(class))?;
        Some((class, search.text(position)))
    });
    firsts.collect()
}

pub fn of_length(automaton: &Automaton<ClassId>, class: usize, length: usize) -> Option<Vec<u16>> {
    let (mut search, mut steps) = (Search::new(automaton), Steps(limits::LANGUAGE_STEPS));
    for _ in 0..length {
        steps.spend(search.trails[search.longest..].iter().map(|trail| automaton.edges(trail.state).len()).sum())?;
        search.lengthen(|_| true);
    }
    let is_wanted = |&position: &usize| automaton.label(search.trails[position].state) == Some(class);
    (search.longest..search.trails.len()).find(is_wanted).map(|position| search.text(position))
}

impl<'a> Search<'a> {
    fn new(automaton: &'a Automaton<ClassId>) -> Self {
        Search { automaton, trails: vec![Trail { cost: 0, unit: 0, before: 0, state: 0 }], longest: 0 }
    }

    fn lengthen(&mut self, may_enter: impl Fn(StateId) -> bool) {
        let rank = |trail: &Trail| (trail.cost, trail.before, trail.unit);
        let mut best: FxHashMap<StateId, Trail> = FxHashMap::default();
        for (before, from) in self.trails.iter().enumerate().skip(self.longest) {
            for (units, state) in self.automaton.ranges(from.state).filter(|&(_, state)| may_enter(state)) {
                let (unit, cost) = best_unit(&units);
                let trail = Trail { cost: from.cost + cost, unit, before, state };
                let known = best.entry(state).or_insert(trail);
                if rank(&trail) < rank(known) {
                    *known = trail;
                }
            }
        }
        self.longest = self.trails.len();
        self.trails.extend(best.into_values());
        self.trails[self.longest..].sort_unstable_by_key(rank);
    }

    fn text(&self, mut position: usize) -> Vec<u16> {
        let mut units = Vec::new();
        while position != 0 {
            units.push(self.trails[position].unit);
            position = self.trails[position].before;
        }
        units.reverse();
        units
    }
}

fn best_unit(units: &RangeInclusive<u16>) -> (u16, u64) {
    let kind = COSTS.into_iter().find(|(first, last, _)| first <= units.end() && units.start() <= last);
    let (first, _, cost) = kind.expect("the kinds cover every unit");
    (first.max(*units.start()), cost)
}
