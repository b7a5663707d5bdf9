//! A set as a short list of parts, from which values can be drawn.
//!
//! The Ints with `n < 0` are one `Range`. Those with `n > 0 && n % 5 == 0` would be too many ranges, so they are `Steps`
//! of 5. If neither that nor a few masks of bits will do, the set is given by its least and its greatest number.

use super::formula::{Accepted, Computed, Node};
use super::number::{all_keys, key_of, value_of};
use super::{Set, Solver, Step, Var};
use crate::limits;
use crate::syntax::{Constant, Primitive};
use bigdecimal::BigDecimal;
use std::ops::{Bound, RangeInclusive};

const MOST_PARTS: usize = 32;
const MOST_PERIODS: usize = 3;

/// The union of the parts holds the whole set, but for `null`.
#[derive(Clone, Debug, PartialEq)]
pub struct Extent {
    pub parts: Vec<Part>,
    /// The parts may hold other values too.
    pub needs_filter: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    One(Constant),
    /// Both ends belong to it, and are finite.
    Range(Constant, Constant),
    /// `first`, `first + step` and so on up to `last`.
    Steps {
        primitive: Primitive,
        first: i64,
        last: i64,
        step: i64,
    },
    /// The integers that have these `bits` where the `mask` is set.
    Bits {
        primitive: Primitive,
        mask: i64,
        bits: i64,
    },
    /// Any string, array or collection of such a length.
    Lengths(RangeInclusive<i32>),
    /// The values of `BigInt` or `BigDecimal` between two bounds.
    Big([Bound<BigDecimal>; 2]),
    Any,
}

fn integer_of(primitive: Primitive, key: u64) -> i64 {
    (key as i64).wrapping_add(primitive.range().0)
}

fn range(primitive: Primitive, keys: RangeInclusive<u64>) -> Part {
    let [first, last] = [keys.start(), keys.end()].map(|&key| value_of(primitive, key));
    if first == last { Part::One(first) } else { Part::Range(first, last) }
}

impl Solver {
    /// The numbers that `var` can be in `set`.
    pub fn numbers(&mut self, set: Set, var: Var, primitive: Primitive) -> Extent {
        let (own, mut finite, mut parts) = (self.keys(set, var), all_keys(primitive), Vec::new());
        if primitive == Primitive::Boolean || primitive.is_floating() {
            let (first, last) = finite.into_inner();
            let apart = if primitive.is_floating() { &[first, last - 1, last][..] } else { &[first, last] };
            let held = apart.iter().filter(|&&key| !self.runs(own, var, key..=key, 1).is_empty());
            parts.extend(held.map(|&key| Part::One(value_of(primitive, key))));
            finite = first + 1..=last.saturating_sub(2);
        }
        let exact = self.few_runs(own, var, finite.clone(), MOST_PARTS);
        let mut exact = exact.map(|runs| runs.into_iter().map(|run| range(primitive, run)).collect());
        if primitive.is_integral() {
            exact = exact
                .or_else(|| self.periods(var).into_iter().find_map(|step| self.progressions(own, var, primitive, step)))
                .or_else(|| self.masks(own, var, primitive));
        }
        let needs_filter = exact.is_none();
        parts.extend(
            exact.unwrap_or_else(|| Vec::from_iter(self.hull(own, var, finite).map(|keys| range(primitive, keys)))),
        );
        Extent { parts, needs_filter }
    }

    /// The lengths that `var` can be in `set`, or more, as parts and as a set.
    pub fn lengths(&mut self, set: Set, var: Var) -> (Vec<Part>, Set) {
        let keys = key_of(&Constant::int(0))..=u64::from(u32::MAX);
        let runs = self.few_runs(set, var, keys.clone(), MOST_PARTS);
        let runs = runs.unwrap_or_else(|| Vec::from_iter(self.hull(set, var, keys)));
        let length = |&key: &u64| integer_of(Primitive::Int, key) as i32;
        let parts = runs.iter().map(|run| Part::Lengths(length(run.start())..=length(run.end()))).collect();
        let held = runs.into_iter().fold(Set::EMPTY, |held, run| {
            let run = self.within(var, run);
            self.or(held, run)
        });
        (parts, held)
    }

    fn hull(&mut self, set: Set, var: Var, keys: RangeInclusive<u64>) -> Option<RangeInclusive<u64>> {
        Some(self.extreme(set, var, keys.clone(), false)?..=self.extreme(set, var, keys, true)?)
    }

    /// The lengths after which the remainders and low bits that were asked about repeat: each, then all at once.
    fn periods(&self, var: Var) -> Vec<i64> {
        let steps = self.formulas.nodes.iter().flat_map(|node| match node {
            Node::Computed(computed) if computed.var == var => {
                let residues = if let Accepted::Residues([all, _]) = &computed.accepted { all.len() } else { 1 };
                computed.steps.iter().filter_map(Step::period).chain([residues as i64]).collect()
            }
            _ => Vec::new(),
        });
        let mut periods: Vec<i64> = steps.filter(|period| (2..=limits::MODULUS).contains(period)).collect();
        periods.sort_unstable();
        periods.dedup();
        let common = periods.iter().try_fold(1, |known, period| {
            (known..=limits::MODULUS).step_by(known as usize).find(|multiple| multiple % period == 0)
        });
        periods.truncate(MOST_PERIODS);
        periods.extend(common.filter(|common| *common > 1 && !periods.contains(common)));
        periods
    }

    fn progressions(&mut self, own: Set, var: Var, primitive: Primitive, step: i64) -> Option<Vec<Part>> {
        let greatest = *all_keys(primitive).end();
        // Each one takes work in proportion to its step.
        let most = MOST_PARTS.min(2 + (limits::MODULUS / 2 / step) as usize);
        let (mut parts, mut rest) = (Vec::new(), own);
        while let Some(first) = self.extreme(rest, var, 0..=greatest, false) {
            if parts.len() >= most {
                return None;
            }
            let residue = integer_of(primitive, first).rem_euclid(step);
            let accepted: Vec<bool> = (0..step).map(|other| other == residue).collect();
            let alike = self.computed(&Computed {
                var,
                source: primitive,
                steps: vec![Step::Convert(primitive.promoted(Primitive::Int))],
                accepted: Accepted::Residues([accepted.clone(), accepted]),
            });
            let lacking = self.without(alike, rest);
            let end = self.extreme(lacking, var, first..=greatest, false).map_or(greatest, |gap| gap.saturating_sub(1));
            let last = self.extreme(alike, var, first..=end.max(first), true)?;
            let span = self.within(var, first..=last);
            let listed = self.and(alike, span);
            rest = self.without(rest, listed);
            let [first, last] = [first, last].map(|key| integer_of(primitive, key));
            parts.push(Part::Steps { primitive, first, last, step });
        }
        Some(parts)
    }

    /// One part for each path through the diagram.
    fn masks(&mut self, own: Set, var: Var, primitive: Primitive) -> Option<Vec<Part>> {
        let (end, mut parts, mut pending) = (self.levels[var.0].end, Vec::new(), vec![(own, 0, 0)]);
        while let Some((set, mask, key)) = pending.pop() {
            if set == Set::FULL {
                if parts.len() >= MOST_PARTS {
                    return None;
                }
                let [mask, bits] = [mask as i64, integer_of(primitive, key) & mask as i64].map(|it| primitive.wrap(it));
                parts.push(Part::Bits { primitive, mask, bits });
            } else if !set.is_empty() {
                let node = self.node(set);
                let bit: u64 = 1 << (end - 1 - node.level);
                pending.extend([(node.if_set, mask | bit, key | bit), (node.if_clear, mask | bit, key)]);
            }
        }
        Some(parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::values::Formulas;
    use crate::values::arithmetic::{self, Comparison};
    use crate::values::number::Term;

    fn holds(part: &Part, value: &Constant) -> bool {
        let Constant::Integer(_, number) = *value else { panic!("{value} is no integer") };
        match *part {
            Part::One(ref only) => only == value,
            Part::Range(ref first, ref last) => (key_of(first)..=key_of(last)).contains(&key_of(value)),
            Part::Steps { first, last, step, .. } => (first..=last).contains(&number) && (number - first) % step == 0,
            Part::Bits { primitive, mask, bits } => primitive.wrap(number & !mask | bits) == number,
            _ => panic!("{part:?} holds no integer"),
        }
    }

    #[test]
    fn parts_hold_the_set_and_nothing_else_unless_they_say_so() {
        let mut seen = std::collections::HashSet::new();
        for mut random in (0..60).map(fastrand::Rng::with_seed) {
            let primitive = random.choice([Primitive::Byte, Primitive::Short, Primitive::Char]).unwrap();
            let tests = [(); 2].map(|()| {
                let operations =
                    [("+", 0), ("+", 70), ("%", 2), ("%", 3), ("%", 100), ("&", 1), ("&", 0x50), ("&", 0x8040)];
                let (operator, operand) = random.choice(operations).unwrap();
                let comparison = random.choice([Comparison::Equal, Comparison::Greater, Comparison::AtMost]).unwrap();
                (Step::With(operator.into(), Constant::int(operand)), comparison, Constant::int(random.i64(0..2)))
            });
            let mut formulas = Formulas::default();
            let var = formulas.var(primitive.bits());
            let each = tests.each_ref().map(|(step, comparison, bound)| {
                formulas.compare(&Term::new(var, primitive).then(step.clone()).unwrap(), *comparison, bound).unwrap()
            });
            let both = formulas.all(each);
            let mut solver = Solver::new(formulas, &[vec![var]]);
            let set = solver.solve(both);
            let Extent { parts, needs_filter } = solver.numbers(set, var, primitive);

            for value in all_keys(primitive).map(|key| value_of(primitive, key)) {
                let is_inside = tests.iter().all(|(step, comparison, bound)| {
                    comparison.accepts(arithmetic::order(&step.apply(&value).unwrap(), bound).unwrap())
                });
                let is_listed = parts.iter().any(|part| holds(part, &value));
                assert!(is_listed == is_inside || is_listed && needs_filter, "{value} in {parts:?} for {tests:?}");
            }
            seen.extend(parts.iter().map(|part| (std::mem::discriminant(part), needs_filter)));
        }
        assert!(seen.len() >= 4, "{seen:?}");
    }
}
