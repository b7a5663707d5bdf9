//! Formulas over variables. They are built before the variables are ordered, and solved afterwards.

use super::step::Step;
use crate::limits;
use crate::syntax::Primitive;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formula(pub(super) usize);

impl Formula {
    pub const FALSE: Formula = Formula(0);
    pub const TRUE: Formula = Formula(1);
}

impl From<bool> for Formula {
    fn from(holds: bool) -> Formula {
        Formula(holds.into())
    }
}

pub(super) enum Node {
    Any(Vec<Formula>),
    All(Vec<Formula>),
    Not(Formula),
    Within(Var, RangeInclusive<u64>),
    /// The keys rise.
    Among(Var, Vec<u64>),
    Computed(Box<Computed>),
}

/// A test of an integer after some steps on its bits.
pub(super) struct Computed {
    pub var: Var,
    pub source: Primitive,
    pub steps: Vec<Step>,
    pub accepted: Accepted,
}

pub(super) enum Accepted {
    Keys(RangeInclusive<u64>),
    /// For numbers from zero up and then for negative ones: whether each residue modulo the length passes.
    Residues([Vec<bool>; 2]),
}

pub struct Formulas {
    pub(super) nodes: Vec<Node>,
    pub(super) widths: Vec<u32>,
    /// The steps that solving may take, which grows with the tests so that only blow-ups meet it.
    pub(super) allowance: usize,
}

impl Default for Formulas {
    fn default() -> Self {
        Formulas {
            nodes: vec![Node::Any(Vec::new()), Node::All(Vec::new())],
            widths: Vec::new(),
            allowance: limits::VALUE_STEPS,
        }
    }
}

impl Formulas {
    pub fn var(&mut self, bits: u32) -> Var {
        self.widths.push(bits);
        Var(self.widths.len() - 1)
    }

    /// Makes `var` a choice among `count` keys, and gives the formula that it is one of them.
    pub fn limit(&mut self, var: Var, count: usize) -> Formula {
        self.widths[var.0] = count.next_power_of_two().trailing_zeros();
        if count == 0 { Formula::FALSE } else { self.within(var, 0..=count as u64 - 1) }
    }

    fn add(&mut self, node: Node) -> Formula {
        self.nodes.push(node);
        Formula(self.nodes.len() - 1)
    }

    pub fn within(&mut self, var: Var, keys: RangeInclusive<u64>) -> Formula {
        self.allowance += limits::VALUE_STEPS_PER_TEST;
        self.add(Node::Within(var, keys))
    }

    pub fn is(&mut self, var: Var, key: u64) -> Formula {
        self.within(var, key..=key)
    }

    /// `keys` must rise.
    pub fn among(&mut self, var: Var, keys: Vec<u64>) -> Formula {
        self.allowance += limits::VALUE_STEPS_PER_TEST + 8 * keys.len();
        self.add(Node::Among(var, keys))
    }

    pub(super) fn computed(&mut self, computed: Computed) -> Formula {
        let width = if let Accepted::Residues([residues, _]) = &computed.accepted { residues.len() } else { 1 };
        self.allowance += limits::VALUE_STEPS_PER_TEST * (width + 4);
        self.add(Node::Computed(Box::new(computed)))
    }

    pub fn not(&mut self, formula: Formula) -> Formula {
        self.add(Node::Not(formula))
    }

    pub fn all(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        self.add(Node::All(parts.into_iter().collect()))
    }

    pub fn any(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        self.add(Node::Any(parts.into_iter().collect()))
    }

    pub fn without(&mut self, kept: Formula, removed: Formula) -> Formula {
        let rest = self.not(removed);
        self.all([kept, rest])
    }

    pub fn implies(&mut self, condition: Formula, consequence: Formula) -> Formula {
        let otherwise = self.not(condition);
        self.any([otherwise, consequence])
    }

    /// A formula that is false until `extend` adds to it.
    pub fn open(&mut self) -> Formula {
        self.any([])
    }

    pub fn extend(&mut self, open: Formula, alternative: Formula) {
        if let Node::Any(parts) = &mut self.nodes[open.0] {
            parts.push(alternative);
        }
    }
}
