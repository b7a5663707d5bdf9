//! Turns formulas into sets, and reads values back out of sets.

use super::diagram::{Diagrams, Set};
use super::formula::{Computed, Node};
use super::{Formula, Formulas, Var, bits};
use crate::limits;
use std::ops::{Deref, DerefMut, Range, RangeInclusive};

pub struct Solver {
    diagrams: Diagrams,
    pub(super) formulas: Formulas,
    solved: Vec<Option<Set>>,
    /// Each variable's levels, with its highest bit first.
    pub(super) levels: Vec<Range<u32>>,
    /// The level at which each group of variables ends.
    group_ends: Vec<u32>,
}

impl Deref for Solver {
    type Target = Diagrams;

    fn deref(&self) -> &Diagrams {
        &self.diagrams
    }
}

impl DerefMut for Solver {
    fn deref_mut(&mut self) -> &mut Diagrams {
        &mut self.diagrams
    }
}

impl Solver {
    /// The groups list every variable once, in the order of their levels. One that decides which others matter should come before them.
    pub fn new(formulas: Formulas, groups: &[Vec<Var>]) -> Solver {
        let (mut levels, mut group_ends, mut next) = (vec![0..0; formulas.widths.len()], Vec::new(), 0);
        for group in groups {
            for var in group {
                levels[var.0] = next..next + formulas.widths[var.0];
                next = levels[var.0].end;
            }
            group_ends.push(next);
        }
        // A diagram is walked by recursion, one call a level.
        let steps = if next > limits::VALUE_BITS { 0 } else { formulas.allowance.min(limits::MOST_VALUE_STEPS) };
        Solver {
            diagrams: Diagrams::new(steps),
            solved: vec![None; formulas.nodes.len()],
            formulas,
            levels,
            group_ends,
        }
    }

    pub fn solve(&mut self, goal: Formula) -> Set {
        // Each case's formula rests on that of the one before it, which is too deep for recursion.
        let mut pending = vec![goal];
        while let Some(&formula) = pending.last() {
            let parts = match &self.formulas.nodes[formula.0] {
                _ if self.solved[formula.0].is_some() => &[][..],
                Node::Any(parts) | Node::All(parts) => parts,
                Node::Not(part) => std::slice::from_ref(part),
                Node::Within(..) | Node::Among(..) | Node::Computed(_) => &[],
            };
            let waiting = pending.len();
            pending.extend(parts.iter().filter(|part| self.solved[part.0].is_none()));
            if pending.len() == waiting {
                self.solved[formula.0] = self.solved[formula.0].or_else(|| Some(self.solve_node(formula)));
                pending.pop();
            }
        }
        self.solved[goal.0].unwrap_or(Set::EMPTY)
    }

    fn solve_node(&mut self, formula: Formula) -> Set {
        let Solver { diagrams, formulas, solved, levels, .. } = self;
        let set = |part: &Formula| solved[part.0].unwrap_or(Set::EMPTY);
        match &formulas.nodes[formula.0] {
            Node::Any(parts) => combine(diagrams, parts.iter().map(set).collect(), Diagrams::or).unwrap_or(Set::EMPTY),
            Node::All(parts) => combine(diagrams, parts.iter().map(set).collect(), Diagrams::and).unwrap_or(Set::FULL),
            Node::Not(part) => diagrams.not(set(part)),
            Node::Within(var, keys) => {
                let key = key_bits(diagrams, &levels[var.0]);
                bits::within(diagrams, &key, keys)
            }
            Node::Among(var, keys) => listed(diagrams, levels[var.0].clone(), keys),
            Node::Computed(computed) => {
                let key = key_bits(diagrams, &levels[computed.var.0]);
                bits::solve(diagrams, key, computed)
            }
        }
    }

    pub fn within(&mut self, var: Var, keys: RangeInclusive<u64>) -> Set {
        let key = key_bits(&mut self.diagrams, &self.levels[var.0]);
        bits::within(&mut self.diagrams, &key, &keys)
    }

    pub(super) fn computed(&mut self, computed: &Computed) -> Set {
        let key = key_bits(&mut self.diagrams, &self.levels[computed.var.0]);
        bits::solve(&mut self.diagrams, key, computed)
    }

    pub fn is_subset(&mut self, inner: Set, outer: Set) -> bool {
        self.without(inner, outer).is_empty()
    }

    pub fn overlaps(&mut self, a: Set, b: Set) -> bool {
        !self.and(a, b).is_empty()
    }

    /// What `set` may hold, for some choice of the variables after those of `group`.
    pub fn possibly(&mut self, set: Set, group: usize) -> Set {
        self.diagrams.project(set, 0..self.group_ends[group])
    }

    /// What `set` says of the variables after those of `group`.
    pub fn after(&mut self, set: Set, group: usize) -> Set {
        self.diagrams.project(set, self.group_ends[group]..u32::MAX)
    }

    /// What `set` holds for every choice, within `domain`, of the variables after those of `group`.
    pub fn surely(&mut self, set: Set, domain: Set, group: usize) -> Set {
        let rest = self.without(domain, set);
        let (may_hold, may_fail) = (self.possibly(set, group), self.possibly(rest, group));
        self.without(may_hold, may_fail)
    }

    /// What `set` may hold, for some choice of `vars`.
    pub fn forget(&mut self, set: Set, vars: &[Var]) -> Set {
        let dropped: Vec<Range<u32>> = vars.iter().map(|var| self.levels[var.0].clone()).collect();
        self.drop_levels(set, &dropped)
    }

    /// The keys that `var` can have in `set`, as a set of its own.
    pub fn keys(&mut self, set: Set, var: Var) -> Set {
        self.diagrams.project(set, self.levels[var.0].clone())
    }

    /// The least or the greatest key among `keys` that `var` has in `set`.
    pub fn extreme(&mut self, set: Set, var: Var, keys: RangeInclusive<u64>, is_greatest: bool) -> Option<u64> {
        let (own, range) = (self.keys(set, var), self.within(var, keys));
        let mut rest = Some(self.and(own, range)).filter(|rest| !rest.is_empty())?;
        Some(self.levels[var.0].clone().fold(0, |key, level| {
            let halves = self.split(rest, level);
            let bit = usize::from(is_greatest != halves[usize::from(is_greatest)].is_empty());
            rest = halves[bit];
            key << 1 | bit as u64
        }))
    }

    /// The runs of consecutive keys among `keys` that `var` has in `set`, up to `most` of them.
    pub fn runs(&mut self, set: Set, var: Var, keys: RangeInclusive<u64>, most: usize) -> Vec<RangeInclusive<u64>> {
        let (levels, mut runs) = (self.levels[var.0].clone(), Vec::<RangeInclusive<u64>>::new());
        // Blocks of keys that share their high bits, with the lowest block on top.
        let mut pending = vec![(self.keys(set, var), levels.start, 0)];
        while let Some((block, level, first)) = pending.pop() {
            let width = levels.end - level;
            let last = first | u64::MAX.unbounded_shr(64 - width);
            let (from, to) = (first.max(*keys.start()), last.min(*keys.end()));
            if block.is_empty() || from > to {
                continue;
            }
            if block != Set::FULL && width > 0 {
                let [lower, upper] = self.split(block, level);
                pending.extend([(upper, level + 1, first | 1 << (width - 1)), (lower, level + 1, first)]);
            } else if let Some(run) = runs.last_mut().filter(|run| run.end() + 1 == from) {
                *run = *run.start()..=to;
            } else if runs.len() < most {
                runs.push(from..=to);
            } else {
                break;
            }
        }
        runs
    }

    /// All the runs, unless there are more than `most`.
    pub fn few_runs(
        &mut self,
        set: Set,
        var: Var,
        keys: RangeInclusive<u64>,
        most: usize,
    ) -> Option<Vec<RangeInclusive<u64>>> {
        Some(self.runs(set, var, keys, most + 1)).filter(|runs| runs.len() <= most)
    }
}

fn key_bits(diagrams: &mut Diagrams, levels: &Range<u32>) -> Vec<Set> {
    levels.clone().rev().map(|level| diagrams.decide(level, Set::EMPTY, Set::FULL)).collect()
}

/// The set of the rising `keys`, which agree in all their bits above those at `levels`.
fn listed(diagrams: &mut Diagrams, levels: Range<u32>, keys: &[u64]) -> Set {
    if keys.is_empty() || levels.is_empty() {
        return if keys.is_empty() { Set::EMPTY } else { Set::FULL };
    }
    let (lower, upper) = keys.split_at(keys.partition_point(|key| key >> (levels.len() - 1) & 1 == 0));
    let [if_clear, if_set] = [lower, upper].map(|half| listed(diagrams, levels.start + 1..levels.end, half));
    diagrams.decide(levels.start, if_clear, if_set)
}

/// Joins neighbours, then their results, so that a long list never adds one small set to one huge one.
fn combine(diagrams: &mut Diagrams, mut sets: Vec<Set>, join: fn(&mut Diagrams, Set, Set) -> Set) -> Option<Set> {
    while sets.len() > 1 {
        sets = sets.chunks(2).map(|pair| pair[1..].iter().fold(pair[0], |a, &b| join(diagrams, a, b))).collect();
    }
    sets.pop()
}
