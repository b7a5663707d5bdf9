//! Integer arithmetic on bits that are themselves sets: bit `i` is the set of inputs for which it is 1.

use super::diagram::{Diagrams, Set};
use super::formula::{Accepted, Computed};
use super::step::Step;
use crate::syntax::{Constant, Primitive};
use std::ops::RangeInclusive;

/// An integer in two's complement, lowest bit first.
struct Bits<'d> {
    diagrams: &'d mut Diagrams,
    bits: Vec<Set>,
    is_signed: bool,
}

fn constant_bit(value: i64, index: usize) -> Set {
    if value >> index & 1 == 1 { Set::FULL } else { Set::EMPTY }
}

/// `key` holds the bits of the variable's key, lowest first.
pub fn solve(diagrams: &mut Diagrams, key: Vec<Set>, computed: &Computed) -> Set {
    let mut number = Bits { diagrams, bits: key, is_signed: computed.source != Primitive::Char };
    number.flip_sign();
    computed.steps.iter().for_each(|step| number.apply(step));
    match &computed.accepted {
        Accepted::Keys(keys) => {
            number.flip_sign();
            within(number.diagrams, &number.bits, keys)
        }
        Accepted::Residues([from_zero, negative]) => {
            let (sign, if_negative, otherwise) =
                (number.sign(), number.has_residue(negative, true), number.has_residue(from_zero, false));
            number.diagrams.choose(sign, if_negative, otherwise)
        }
    }
}

/// The inputs for which `bits`, read as unsigned, lie in `keys`.
pub fn within(diagrams: &mut Diagrams, bits: &[Set], keys: &RangeInclusive<u64>) -> Set {
    let (mut at_least, mut at_most, mut both) = (Set::FULL, Set::FULL, Set::FULL);
    let shared = (keys.start() ^ keys.end()).checked_ilog2().map_or(0, |highest| highest as usize + 1);
    for (index, &bit) in bits.iter().enumerate() {
        let (low, high) = (keys.start() >> index & 1 == 1, keys.end() >> index & 1 == 1);
        if index >= shared {
            both = if low { diagrams.and(bit, both) } else { diagrams.without(both, bit) };
        } else if index + 1 == shared {
            both = diagrams.choose(bit, at_most, at_least);
        } else {
            at_least = if low { diagrams.and(bit, at_least) } else { diagrams.or(bit, at_least) };
            at_most = if high { diagrams.choose(bit, at_most, Set::FULL) } else { diagrams.without(at_most, bit) };
        }
    }
    both
}

impl Bits<'_> {
    fn sign(&self) -> Set {
        if self.is_signed { self.bits[self.bits.len() - 1] } else { Set::EMPTY }
    }

    /// Turns a key into a value, or back.
    fn flip_sign(&mut self) {
        if self.is_signed {
            let top = self.bits.len() - 1;
            self.bits[top] = self.diagrams.not(self.bits[top]);
        }
    }

    fn each(&mut self, mut change: impl FnMut(&mut Diagrams, usize, Set) -> Set) {
        for (index, bit) in self.bits.iter_mut().enumerate() {
            *bit = change(self.diagrams, index, *bit);
        }
    }

    fn apply(&mut self, step: &Step) {
        let (before, sign) = (self.bits.clone(), self.sign());
        match step {
            Step::Convert(to) => {
                self.bits.resize(to.bits() as usize, sign);
                self.is_signed = *to != Primitive::Char;
            }
            Step::Negate => {
                self.each(|diagrams, _, bit| diagrams.not(bit));
                self.add(1);
            }
            Step::Abs => {
                self.apply(&Step::Negate);
                self.each(|diagrams, index, negated| diagrams.choose(sign, negated, before[index]));
            }
            Step::With(operator, Constant::Integer(_, value)) => self.combine(operator, *value, &before),
            Step::With(..) => {}
        }
    }

    fn combine(&mut self, operator: &str, value: i64, before: &[Set]) {
        let (sign, distance) = (self.sign(), value as usize & (before.len() - 1));
        match operator {
            "+" => self.add(value),
            "-" => self.add(value.wrapping_neg()),
            "&" => self.each(|diagrams, index, bit| diagrams.and(bit, constant_bit(value, index))),
            "|" => self.each(|diagrams, index, bit| diagrams.or(bit, constant_bit(value, index))),
            "^" => self.each(|diagrams, index, bit| {
                diagrams.choose(bit, constant_bit(!value, index), constant_bit(value, index))
            }),
            "<<" => self.each(|_, index, _| index.checked_sub(distance).map_or(Set::EMPTY, |from| before[from])),
            ">>" => self.each(|_, index, _| before.get(index + distance).copied().unwrap_or(sign)),
            ">>>" => self.each(|_, index, _| before.get(index + distance).copied().unwrap_or(Set::EMPTY)),
            // A remainder by a power of two keeps the low bits, and `%` keeps the sign unless they are all clear.
            _ => {
                let kept = value.trailing_zeros() as usize;
                let is_nonzero = before[..kept].iter().fold(Set::EMPTY, |any, &bit| self.diagrams.or(bit, any));
                let fill = if operator == "%" { self.diagrams.and(sign, is_nonzero) } else { Set::EMPTY };
                self.bits[kept..].fill(fill);
            }
        }
    }

    fn add(&mut self, value: i64) {
        let mut carry = Set::EMPTY;
        self.each(|diagrams, index, bit| {
            let (with, no_carry) = (carry, diagrams.not(carry));
            if constant_bit(value, index) == Set::FULL {
                carry = diagrams.or(bit, with);
                diagrams.choose(bit, with, no_carry)
            } else {
                carry = diagrams.and(bit, with);
                diagrams.choose(bit, no_carry, with)
            }
        });
    }

    /// The inputs, of one sign, whose residue is accepted. `table[r]` says what the bits so far must be if the higher
    /// ones add up to `r`.
    fn has_residue(&mut self, accepted: &[bool], is_negative: bool) -> Set {
        let modulus = accepted.len();
        let mut table: Vec<Set> = accepted.iter().map(|&passes| constant_bit(passes.into(), 0)).collect();
        let mut weight = 1 % modulus;
        for &bit in &self.bits[..self.bits.len() - 1] {
            table = (0..modulus)
                .map(|higher| self.diagrams.choose(bit, table[(higher + weight) % modulus], table[higher]))
                .collect();
            weight = weight * 2 % modulus;
        }
        table[if is_negative { (modulus - weight) % modulus } else { 0 }]
    }
}
