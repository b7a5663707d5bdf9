//! One operation in a chain that computes a number from a variable.

use super::arithmetic;
use crate::syntax::{Constant, Primitive};
use compact_str::CompactString;

#[derive(Clone, Debug)]
pub enum Step {
    Convert(Primitive),
    Negate,
    Abs,
    /// An operator with a constant on its right.
    With(CompactString, Constant),
}

impl Step {
    pub(super) fn apply(&self, value: &Constant) -> Option<Constant> {
        match self {
            Step::Convert(primitive) => value.convert(*primitive),
            Step::Negate => arithmetic::unary("unary_-", value),
            Step::Abs => arithmetic::unary("abs", value),
            Step::With(operator, constant) => arithmetic::binary(operator, value, constant),
        }
    }

    pub(super) fn modulus(&self) -> Option<i64> {
        match self {
            Step::With(operator, Constant::Integer(_, divisor)) if operator == "%" => {
                divisor.checked_abs().filter(|&size| size > 0)
            }
            Step::With(operator, Constant::Integer(_, divisor)) if operator == "floorMod" && *divisor > 0 => {
                Some(*divisor)
            }
            _ => None,
        }
    }

    /// A short distance at which its results repeat.
    pub(super) fn period(&self) -> Option<i64> {
        match self {
            Step::With(operator, Constant::Integer(_, mask @ 0..16)) if operator == "&" => {
                Some((*mask as u64 + 1).next_power_of_two() as i64)
            }
            _ => self.modulus(),
        }
    }

    /// Whether each bit of the result is a small function of an integer's bits.
    pub(super) fn is_bitwise(&self) -> bool {
        match self {
            Step::Convert(primitive) => primitive.is_integral(),
            Step::Negate | Step::Abs => true,
            Step::With(operator, _) => {
                matches!(&**operator, "+" | "-" | "&" | "|" | "^" | "<<" | ">>" | ">>>")
                    || self.modulus().is_some_and(|m| m.count_ones() == 1)
            }
        }
    }

    /// Whether a greater operand never gives a lesser result, nor NaN.
    pub(super) fn keeps_order(&self) -> bool {
        match self {
            Step::Convert(primitive) => primitive.is_floating(),
            Step::With(operator, Constant::Integer(_, divisor)) => operator == "/" && *divisor > 0,
            Step::With(operator, Constant::Floating(_, value)) if value.is_finite() => {
                matches!(&**operator, "+" | "-") || matches!(&**operator, "*" | "/") && *value > 0.0
            }
            _ => false,
        }
    }
}
