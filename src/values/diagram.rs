//! Reduced ordered binary decision diagrams, with a bound on the work.
//!
//! A diagram asks about one bit after another, in a fixed order, until it knows whether a value is in the set. A bit's
//! place in that order is its *level*. For numbers of three bits, with the highest at level 0, "5 or more" is:
//!
//! ```text
//! level 0: is 4 set?  no: EMPTY        yes: ask level 1
//! level 1: is 2 set?  no: ask level 2  yes: FULL
//! level 2: is 1 set?  no: EMPTY        yes: FULL
//! ```
//!
//! "Odd" is the last of those nodes by itself, and the two sets share it. To intersect them, `choose` splits both at
//! level 0, then at level 1. There both answers lead to "odd", so that question is dropped, which leaves "4 set and 1
//! set": 5 and 7. No node is stored twice, so a set has one form, and an empty one is `EMPTY` itself.
//!
//! The published crates either share no nodes between diagrams or cannot be stopped after a number of steps.

use rustc_hash::FxHashMap;
use std::ops::Range;

/// Equal sets are equal as numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Set(u32);

impl Set {
    pub const EMPTY: Set = Set(0);
    pub const FULL: Set = Set(1);

    pub fn is_empty(self) -> bool {
        self == Set::EMPTY
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Decision {
    pub level: u32,
    pub if_clear: Set,
    pub if_set: Set,
}

pub struct Diagrams {
    nodes: Vec<Decision>,
    unique: FxHashMap<Decision, Set>,
    choices: FxHashMap<[Set; 3], Set>,
    steps_left: usize,
}

impl Diagrams {
    pub fn new(steps: usize) -> Diagrams {
        let leaf = |set| Decision { level: u32::MAX, if_clear: set, if_set: set };
        Diagrams {
            nodes: vec![leaf(Set::EMPTY), leaf(Set::FULL)],
            unique: FxHashMap::default(),
            choices: FxHashMap::default(),
            steps_left: steps,
        }
    }

    /// From here on every result is meaningless.
    pub fn is_exhausted(&self) -> bool {
        self.steps_left == 0
    }

    pub fn node(&self, set: Set) -> Decision {
        self.nodes[set.0 as usize]
    }

    pub fn decide(&mut self, level: u32, if_clear: Set, if_set: Set) -> Set {
        if if_clear == if_set {
            return if_set;
        }
        let decision = Decision { level, if_clear, if_set };
        *self.unique.entry(decision).or_insert_with(|| {
            self.nodes.push(decision);
            Set(self.nodes.len() as u32 - 1)
        })
    }

    /// The two halves of `set` at a level that is not below its own.
    pub fn split(&self, set: Set, level: u32) -> [Set; 2] {
        let node = self.node(set);
        if node.level == level { [node.if_clear, node.if_set] } else { [set, set] }
    }

    /// `if condition then yes else no`
    pub fn choose(&mut self, condition: Set, yes: Set, no: Set) -> Set {
        let (yes, no) = (if yes == condition { Set::FULL } else { yes }, if no == condition { Set::EMPTY } else { no });
        match (condition, yes, no) {
            (Set::FULL, ..) => return yes,
            (Set::EMPTY, ..) => return no,
            (_, Set::FULL, Set::EMPTY) => return condition,
            _ if yes == no => return yes,
            _ if self.is_exhausted() => return Set::EMPTY,
            _ => {}
        }
        let top = self.node(condition);
        if (top.if_clear, top.if_set) == (Set::EMPTY, Set::FULL)
            && top.level < self.node(yes).level.min(self.node(no).level)
        {
            self.steps_left -= 1;
            return self.decide(top.level, no, yes);
        }
        let operands = [condition, yes, no];
        if let Some(&known) = self.choices.get(&operands) {
            return known;
        }
        self.steps_left -= 1;
        let level = operands.into_iter().fold(u32::MAX, |level, set| level.min(self.node(set).level));
        let [condition, yes, no] = operands.map(|set| self.split(set, level));
        let [if_clear, if_set] = [0, 1].map(|half| self.choose(condition[half], yes[half], no[half]));
        let chosen = self.decide(level, if_clear, if_set);
        self.choices.insert(operands, chosen);
        chosen
    }

    pub fn and(&mut self, a: Set, b: Set) -> Set {
        self.choose(a, b, Set::EMPTY)
    }

    pub fn or(&mut self, a: Set, b: Set) -> Set {
        self.choose(a, Set::FULL, b)
    }

    pub fn without(&mut self, kept: Set, removed: Set) -> Set {
        self.choose(removed, Set::EMPTY, kept)
    }

    pub fn not(&mut self, set: Set) -> Set {
        self.without(Set::FULL, set)
    }

    /// What can hold of the `kept` levels, for some choice at all the others.
    pub fn project(&mut self, set: Set, kept: Range<u32>) -> Set {
        self.eliminate(set, std::slice::from_ref(&(0..kept.start)), kept.end, &mut FxHashMap::default())
    }

    /// What can hold of the other levels, for some choice at the `dropped` ones.
    pub fn drop_levels(&mut self, set: Set, dropped: &[Range<u32>]) -> Set {
        self.eliminate(set, dropped, u32::MAX, &mut FxHashMap::default())
    }

    /// Drops the `dropped` levels, and all from `end` on.
    fn eliminate(&mut self, set: Set, dropped: &[Range<u32>], end: u32, known: &mut FxHashMap<Set, Set>) -> Set {
        let node = self.node(set);
        if node.level >= end || self.is_exhausted() {
            return if set.is_empty() { set } else { Set::FULL };
        }
        if let Some(&rest) = known.get(&set) {
            return rest;
        }
        self.steps_left -= 1;
        let [if_clear, if_set] = [node.if_clear, node.if_set].map(|half| self.eliminate(half, dropped, end, known));
        let is_dropped = dropped.iter().any(|levels| levels.contains(&node.level));
        let rest = match is_dropped {
            true => self.or(if_clear, if_set),
            false if (if_clear, if_set) == (node.if_clear, node.if_set) => set,
            false => self.decide(node.level, if_clear, if_set),
        };
        known.insert(set, rest);
        rest
    }

    /// A subset that fixes just enough levels to lie inside `set`.
    pub fn some_path(&mut self, set: Set) -> Set {
        match self.node(set) {
            Decision { level: u32::MAX, .. } => set,
            Decision { level, if_clear: Set::EMPTY, if_set } => {
                let rest = self.some_path(if_set);
                self.decide(level, Set::EMPTY, rest)
            }
            Decision { level, if_clear, .. } => {
                let rest = self.some_path(if_clear);
                self.decide(level, rest, Set::EMPTY)
            }
        }
    }
}
