//! Deterministic automata over UTF-16 units. Each state has a *label*, which is the result for a string that ends there.
//!
//! A state lists its edges by their first units, and each edge reaches up to the next. For `[a-z]*`:
//!
//! ```text
//! state 0, yes:  from 0 to state 1,  from 'a' to state 0,  from '{' to state 1
//! state 1, no:   from 0 to state 1
//! ```

use super::Steps;
use crate::limits;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::ops::RangeInclusive;

pub type StateId = u32;

/// It starts in state 0, from which every state can be reached.
pub struct Automaton<Label> {
    pub labels: Vec<Label>,
    /// The edges of all states, and where those of each state start.
    edges: Vec<(u16, StateId)>,
    starts: Vec<usize>,
}

/// Takes the edges of one state after another, and numbers the states that they lead to.
pub struct Edges<State> {
    found: Vec<State>,
    numbers: FxHashMap<State, StateId>,
    edges: Vec<(u16, StateId)>,
}

impl<State: Clone + Eq + Hash> Edges<State> {
    pub fn number(&mut self, state: State) -> StateId {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.found.push(state.clone());
            self.found.len() as StateId - 1
        })
    }

    /// The units must rise, from 0.
    pub fn add(&mut self, first: u16, target: StateId) {
        if first == 0 || self.edges.last().is_some_and(|&(_, last)| last != target) {
            self.edges.push((first, target));
        }
    }

    pub fn lead(&mut self, first: u16, target: State) {
        let target = self.number(target);
        self.add(first, target);
    }
}

impl<Label: Copy + Eq + Hash> Automaton<Label> {
    /// The automaton of all that can be reached from `first`. `visit` adds the edges of a state, and gives its label.
    pub fn explore<State: Clone + Eq + Hash>(
        first: State,
        steps: &mut Steps,
        mut visit: impl FnMut(&State, &mut Edges<State>, &mut Steps) -> Option<Label>,
    ) -> Option<Self> {
        let mut edges = Edges { found: Vec::new(), numbers: FxHashMap::default(), edges: Vec::new() };
        edges.number(first);
        let (mut labels, mut starts) = (Vec::new(), vec![0]);
        while let Some(state) = edges.found.get(labels.len()).cloned() {
            if edges.found.len() > limits::AUTOMATON_STATES {
                return None;
            }
            let before = edges.edges.len();
            labels.push(visit(&state, &mut edges, steps)?);
            starts.push(edges.edges.len());
            steps.spend(edges.edges.len() - before)?;
        }
        Some(Automaton { labels, edges: edges.edges, starts })
    }

    pub fn constant(label: Label) -> Self {
        Automaton { labels: vec![label], edges: vec![(0, 0)], starts: vec![0, 1] }
    }

    pub fn label(&self, state: StateId) -> Label {
        self.labels[state as usize]
    }

    pub fn states(&self) -> std::ops::Range<StateId> {
        0..self.labels.len() as StateId
    }

    pub fn edges(&self, state: StateId) -> &[(u16, StateId)] {
        &self.edges[self.starts[state as usize]..self.starts[state as usize + 1]]
    }

    /// The same, with all the units of each edge.
    pub fn ranges(&self, state: StateId) -> impl Iterator<Item = (RangeInclusive<u16>, StateId)> {
        let edges = self.edges(state);
        let lasts = edges[1..].iter().map(|(next, _)| next - 1).chain([u16::MAX]);
        edges.iter().zip(lasts).map(|(&(first, target), last)| (first..=last, target))
    }

    pub fn run(&self, text: &[u16]) -> Label {
        self.label(text.iter().fold(0, |state, &unit| {
            let edges = self.edges(state);
            edges[edges.partition_point(|&(first, _)| first <= unit) - 1].1
        }))
    }

    pub fn relabelled<New>(&self, label: impl FnMut(Label) -> New) -> Automaton<New> {
        let labels = self.labels.iter().copied().map(label).collect();
        Automaton { labels, edges: self.edges.clone(), starts: self.starts.clone() }
    }

    /// Runs two automata side by side. `join` makes one label of their two, or ends the work.
    pub fn product<Other: Copy + Eq + Hash, Joined: Copy + Eq + Hash>(
        &self,
        other: &Automaton<Other>,
        steps: &mut Steps,
        mut join: impl FnMut(Label, Other) -> Option<Joined>,
    ) -> Option<Automaton<Joined>> {
        Automaton::explore((0, 0), steps, |&(a, b), edges, _| {
            let (mut left, mut right) = (self.edges(a), other.edges(b));
            let next_cut = |edges: &[(u16, StateId)]| edges.get(1).map(|&(first, _)| first);
            let mut cut = Some(0);
            while let Some(first) = cut {
                for side in [&mut left, &mut right] {
                    if next_cut(side) == cut {
                        *side = &side[1..];
                    }
                }
                edges.lead(first, (left[0].1, right[0].1));
                cut = match (next_cut(left), next_cut(right)) {
                    (Some(left), Some(right)) => Some(left.min(right)),
                    (left, right) => left.or(right),
                };
            }
            join(self.label(a), other.label(b))
        })
    }

    /// It passes over `count` units first. A string that is too short gets the label of the empty one.
    pub fn after_dropping(&self, count: u32, steps: &mut Steps) -> Option<Self> {
        Automaton::explore((count, 0), steps, |&(to_drop, state), edges, _| {
            match to_drop {
                0 => self.edges(state).iter().for_each(|&(first, target)| edges.lead(first, (0, target))),
                _ => edges.lead(0, (to_drop - 1, state)),
            }
            Some(self.label(state))
        })
    }

    pub fn with_label_for_empty(&self, label: Label, steps: &mut Steps) -> Option<Self> {
        Automaton::explore(None, steps, |state: &Option<StateId>, edges, _| {
            self.edges(state.unwrap_or(0)).iter().for_each(|&(first, target)| edges.lead(first, Some(target)));
            Some(state.map_or(label, |state| self.label(state)))
        })
    }

    /// Merges the states that no string tells apart. They start in one block for each label, and a block is split until
    /// the edges of all its states lead to the same blocks (Moore, "Gedanken-experiments on Sequential Machines").
    pub fn smallest(&self, steps: &mut Steps) -> Option<Self> {
        let (mut blocks, mut count) = numbered(self.labels.iter());
        loop {
            steps.spend(self.edges.len())?;
            let (finer, finer_count) = numbered(self.states().map(|state| {
                let mut edges: Vec<_> = self.edges(state).iter().map(|&(at, to)| (at, blocks[to as usize])).collect();
                edges.dedup_by_key(|(_, block)| *block);
                (blocks[state as usize], edges)
            }));
            if finer_count == count {
                break;
            }
            (blocks, count) = (finer, finer_count);
        }
        let mut members = vec![0; count];
        self.states().for_each(|state| members[blocks[state as usize]] = state);
        Automaton::explore(blocks[0], steps, |&block, edges, _| {
            self.edges(members[block]).iter().for_each(|&(first, to)| edges.lead(first, blocks[to as usize]));
            Some(self.label(members[block]))
        })
    }
}

/// Gives equal items the same number, and says how many numbers there are.
fn numbered<T: Eq + Hash>(items: impl Iterator<Item = T>) -> (Vec<usize>, usize) {
    let mut known = FxHashMap::default();
    let numbers = items.map(|item| {
        let unused = known.len();
        *known.entry(item).or_insert(unused)
    });
    (numbers.collect(), known.len())
}
