//! The JVM's operations on constants.

use crate::syntax::{Constant, Primitive};
use std::cmp::Ordering;

/// The methods that `unary` and `binary` compute, but for comparisons and logic.
pub const UNARY: [&str; 11] =
    ["unary_+", "unary_-", "unary_~", "abs", "toByte", "toShort", "toChar", "toInt", "toLong", "toFloat", "toDouble"];
pub const BINARY: [&str; 11] = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl Comparison {
    /// `!=` is left to the caller, as the negation of `==`. It alone holds for NaN.
    pub fn of(operator: &str) -> Option<Comparison> {
        Some(match operator {
            "<" => Comparison::Less,
            "<=" => Comparison::AtMost,
            "==" => Comparison::Equal,
            ">=" => Comparison::AtLeast,
            ">" => Comparison::Greater,
            _ => return None,
        })
    }

    pub fn operator(self) -> &'static str {
        ["<", "<=", "==", ">=", ">"][self as usize]
    }

    /// The comparison with its operands swapped.
    pub fn mirrored(self) -> Comparison {
        [Self::Greater, Self::AtLeast, Self::Equal, Self::AtMost, Self::Less][self as usize]
    }

    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Equal => order.is_eq(),
            Comparison::AtLeast => order.is_ge(),
            Comparison::Greater => order.is_gt(),
        }
    }
}

fn promote(a: &Constant, b: &Constant) -> Option<(Constant, Constant)> {
    let common = a.primitive()?.promoted(b.primitive()?);
    Some((a.convert(common)?, b.convert(common)?))
}

/// There is none with NaN.
pub fn order(a: &Constant, b: &Constant) -> Option<Ordering> {
    match promote(a, b)? {
        (Constant::Integer(_, a), Constant::Integer(_, b)) => Some(a.cmp(&b)),
        (Constant::Floating(_, a), Constant::Floating(_, b)) => a.partial_cmp(&b),
        _ => None,
    }
}

/// The type that `toInt` and its like convert to.
pub fn conversion(method: &str) -> Option<Primitive> {
    let target = method.strip_prefix("to")?;
    Primitive::ALL.into_iter().find(|&primitive| primitive.name() == target && primitive != Primitive::Boolean)
}

pub fn unary(method: &str, operand: &Constant) -> Option<Constant> {
    match (method, operand) {
        ("unary_!", &Constant::Boolean(value)) => Some(Constant::Boolean(!value)),
        ("unary_+", _) => operand.convert(operand.primitive()?.promoted(Primitive::Int)),
        ("unary_-", &Constant::Floating(primitive, value)) => Some(Constant::Floating(primitive, -value)),
        ("unary_-", _) => binary("-", &Constant::int(0), operand),
        ("unary_~", _) => binary("^", operand, &Constant::int(-1)),
        ("abs", &Constant::Floating(primitive, value)) => Some(Constant::Floating(primitive, value.abs())),
        ("abs", &Constant::Integer(primitive, value)) => {
            Some(Constant::Integer(primitive, primitive.wrap(value.wrapping_abs())))
        }
        _ => operand.convert(conversion(method)?),
    }
}

/// There is no result where the JVM would throw.
pub fn binary(operator: &str, a: &Constant, b: &Constant) -> Option<Constant> {
    match (operator, a, b) {
        ("!=", ..) => unary("unary_!", &binary("==", a, b)?),
        ("==", Constant::String(_), Constant::String(_)) | ("==", Constant::Boolean(_), Constant::Boolean(_)) => {
            Some(Constant::Boolean(a == b))
        }
        ("+", Constant::String(a), Constant::String(b)) if a.len() + b.len() <= usize::from(u16::MAX) => {
            Some(Constant::String(format!("{a}{b}")))
        }
        ("&&" | "&", &Constant::Boolean(a), &Constant::Boolean(b)) => Some(Constant::Boolean(a && b)),
        ("||" | "|", &Constant::Boolean(a), &Constant::Boolean(b)) => Some(Constant::Boolean(a || b)),
        ("<<" | ">>" | ">>>", &Constant::Integer(primitive, value), &Constant::Integer(_, distance)) => {
            let primitive = primitive.promoted(Primitive::Int);
            let (distance, spare) = (distance as u32 & (primitive.bits() - 1), 64 - primitive.bits());
            let shifted = match operator {
                "<<" => value << distance,
                ">>" => value >> distance,
                _ => ((value as u64) << spare >> spare >> distance) as i64,
            };
            Some(Constant::Integer(primitive, primitive.wrap(shifted)))
        }
        _ => match (Comparison::of(operator), promote(a, b)?) {
            (Some(comparison), _) => {
                Some(Constant::Boolean(order(a, b).is_some_and(|order| comparison.accepts(order))))
            }
            (_, (Constant::Integer(primitive, a), Constant::Integer(_, b))) => {
                Some(Constant::Integer(primitive, primitive.wrap(integral(operator, a, b)?)))
            }
            // A double holds more than twice a float's digits, so rounding its result gives the float's.
            (_, (Constant::Floating(primitive, a), Constant::Floating(_, b))) => {
                Constant::Floating(Primitive::Double, floating(operator, a, b)?).convert(primitive)
            }
            _ => None,
        },
    }
}

fn integral(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "/" if b != 0 => a.wrapping_div(b),
        "%" if b != 0 => a.wrapping_rem(b),
        "floorMod" if b > 0 => a.rem_euclid(b),
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        _ => return None,
    })
}

fn floating(operator: &str, a: f64, b: f64) -> Option<f64> {
    Some(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        _ => return None,
    })
}
