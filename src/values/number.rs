//! Numbers as variables, and comparisons of what is computed from one.
//!
//! A variable holds a number's key: its rank among all values of its type. For floating types that runs from negative
//! infinity through -0.0 and 0.0 to infinity, with NaN one beyond. So a comparison with a constant is a range of
//! keys: for a Byte, whose keys run from 0 for -128 to 255 for 127, `b > 0` is the keys 129 to 255.

use super::arithmetic::{self, Comparison};
use super::formula::{Accepted, Computed};
use super::{Formula, Formulas, Step, Var};
use crate::limits;
use crate::syntax::{Constant, Primitive};
use std::cmp::Ordering;
use std::ops::RangeInclusive;

pub fn key_of(constant: &Constant) -> u64 {
    match *constant {
        Constant::Integer(primitive, value) => value.wrapping_sub(primitive.range().0) as u64,
        Constant::Floating(primitive, value) if value.is_nan() => {
            key_of(&Constant::Floating(primitive, f64::INFINITY)) + 1
        }
        Constant::Floating(primitive, value) => {
            let bits = if primitive == Primitive::Float { (value as f32).to_bits() as u64 } else { value.to_bits() };
            let sign = 1 << (primitive.bits() - 1);
            if bits & sign == 0 { bits | sign } else { !bits & (sign - 1) }
        }
        Constant::Boolean(value) => value.into(),
        _ => 0,
    }
}

pub fn value_of(primitive: Primitive, key: u64) -> Constant {
    let sign = 1 << (primitive.bits() - 1);
    let bits = if key & sign == 0 { !key & (sign - 1) | sign } else { key & !sign };
    match primitive {
        Primitive::Boolean => Constant::Boolean(key != 0),
        Primitive::Float => Constant::Floating(primitive, f32::from_bits(bits as u32) as f64),
        Primitive::Double => Constant::Floating(primitive, f64::from_bits(bits)),
        _ => Constant::Integer(primitive, (key as i64).wrapping_add(primitive.range().0)),
    }
}

pub fn all_keys(primitive: Primitive) -> RangeInclusive<u64> {
    let key = |value| key_of(&Constant::Floating(primitive, value));
    if primitive.is_floating() {
        key(f64::NEG_INFINITY)..=key(f64::NAN)
    } else {
        0..=u64::MAX >> (64 - primitive.bits())
    }
}

/// A number computed from one variable.
#[derive(Clone, Debug)]
pub struct Term {
    var: Var,
    source: Primitive,
    steps: Vec<Step>,
    pub result: Primitive,
}

impl Term {
    pub fn new(var: Var, primitive: Primitive) -> Term {
        Term { var, source: primitive, steps: Vec::new(), result: primitive }
    }

    pub fn convert(mut self, to: Primitive) -> Term {
        self.steps.extend((to != self.result).then_some(Step::Convert(to)));
        Term { result: to, ..self }
    }

    /// Adds a step, in the type that the JVM would compute it in.
    pub fn then(self, step: Step) -> Option<Term> {
        let other = match &step {
            Step::With(operator, constant) if !matches!(&**operator, "<<" | ">>" | ">>>") => constant.primitive()?,
            _ => Primitive::Int,
        };
        let common = Some(self.result.promoted(other)).filter(|&common| common != Primitive::Boolean)?;
        let mut term = self.convert(common);
        term.steps.push(match step {
            Step::With(operator, constant) => Step::With(operator, constant.convert(common)?),
            step => step,
        });
        Some(term)
    }
}

fn run(steps: &[Step], value: Constant) -> Option<Constant> {
    steps.iter().try_fold(value, |value, step| step.apply(&value))
}

/// The keys at which `order`, which never falls as the key rises, passes the comparison.
fn accepted_keys(
    keys: RangeInclusive<u64>,
    comparison: Comparison,
    order: impl Fn(u64) -> Option<Ordering>,
) -> Option<RangeInclusive<u64>> {
    let first_at_least = |least: Ordering| {
        let (mut low, mut high) = (*keys.start() as u128, *keys.end() as u128 + 1);
        while low < high {
            let middle = (low + high) / 2;
            if order(middle as u64) >= Some(least) { high = middle } else { low = middle + 1 }
        }
        low
    };
    let edges = [
        *keys.start() as u128,
        first_at_least(Ordering::Equal),
        first_at_least(Ordering::Greater),
        *keys.end() as u128 + 1,
    ];
    let (from, until) = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)][comparison as usize];
    (edges[from] < edges[until]).then(|| edges[from] as u64..=(edges[until] - 1) as u64)
}

impl Formulas {
    /// `term comparison constant`, if it can be followed exactly.
    pub fn compare(&mut self, term: &Term, comparison: Comparison, constant: &Constant) -> Option<Formula> {
        if let (Primitive::Boolean, Constant::Boolean(_), Comparison::Equal) = (term.result, constant, comparison) {
            return Some(self.is(term.var, key_of(constant)));
        }
        if term.result == Primitive::Boolean || constant.primitive()? == Primitive::Boolean {
            return None;
        }
        // NaN passes no comparison.
        if arithmetic::order(constant, constant).is_none() {
            return Some(Formula::FALSE);
        }
        if term.source.is_floating() {
            self.compare_floating(term, comparison, constant)
        } else {
            self.compare_integer(term, comparison, constant)
        }
    }

    fn compare_integer(&mut self, term: &Term, comparison: Comparison, constant: &Constant) -> Option<Formula> {
        let (bitwise, rest) = term.steps.split_at(term.steps.iter().take_while(|step| step.is_bitwise()).count());
        let converted =
            bitwise.iter().rev().find_map(|step| if let Step::Convert(to) = step { Some(*to) } else { None });
        let primitive = converted.unwrap_or(term.source);
        let order = |value| arithmetic::order(&run(rest, value)?, constant);
        let accepted = match rest.first().and_then(Step::modulus) {
            Some(modulus) if modulus <= limits::MODULUS => {
                run(rest, Constant::Integer(primitive, 0))?;
                let accepts =
                    |value| order(Constant::Integer(primitive, value)).is_some_and(|order| comparison.accepts(order));
                Accepted::Residues(
                    [0, -modulus].map(|offset| (0..modulus).map(|residue| accepts(residue + offset)).collect()),
                )
            }
            _ if rest.iter().all(Step::keeps_order) => {
                match accepted_keys(all_keys(primitive), comparison, |key| order(value_of(primitive, key))) {
                    None => return Some(Formula::FALSE),
                    Some(keys) if bitwise.is_empty() => return Some(self.within(term.var, keys)),
                    Some(keys) => Accepted::Keys(keys),
                }
            }
            _ => return None,
        };
        Some(self.computed(Computed { var: term.var, source: term.source, steps: bitwise.to_vec(), accepted }))
    }

    /// After negation and `abs`, the term only rises or only falls on each side of zero.
    fn compare_floating(&mut self, term: &Term, comparison: Comparison, constant: &Constant) -> Option<Formula> {
        let mut later = term
            .steps
            .iter()
            .skip_while(|step| matches!(step, Step::Negate | Step::Abs | Step::Convert(Primitive::Double)));
        if !later.all(Step::keeps_order) {
            return None;
        }
        let order = |key| arithmetic::order(&run(&term.steps, value_of(term.source, key))?, constant);
        let (keys, zero) = (all_keys(term.source), key_of(&Constant::Floating(term.source, 0.0)));
        let halves = [*keys.start()..=zero - 1, zero..=*keys.end() - 1].into_iter().filter_map(|half| {
            match order(*half.start()) <= order(*half.end()) {
                true => accepted_keys(half, comparison, order),
                false => accepted_keys(half, comparison.mirrored(), |key| order(key).map(Ordering::reverse)),
            }
        });
        let halves: Vec<Formula> = halves.map(|keys| self.within(term.var, keys)).collect();
        Some(self.any(halves))
    }

    /// The comparison for a `var` that picks one of `count` rising values, each of which has an `order` to the constant.
    pub fn ranked(
        &mut self,
        var: Var,
        count: usize,
        comparison: Comparison,
        order: impl Fn(usize) -> Ordering,
    ) -> Formula {
        let keys = accepted_keys(0..=count as u64 - 1, comparison, |key| Some(order(key as usize)));
        keys.map_or(Formula::FALSE, |keys| self.within(var, keys))
    }

    /// Holds unless the term is NaN.
    pub fn is_ordered(&mut self, term: &Term) -> Option<Formula> {
        self.compare(term, Comparison::AtMost, &Constant::Floating(Primitive::Double, f64::INFINITY))
    }
}
