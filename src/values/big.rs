//! The values of `BigInt` and `BigDecimal`.

use crate::syntax::{Constant, Primitive};
use bigdecimal::{BigDecimal, RoundingMode, Zero};
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

/// Digits, and places that an exponent moves them by.
const MOST_DIGITS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BigClass {
    Integer,
    Decimal,
}

impl BigClass {
    pub fn named(name: &str) -> Option<BigClass> {
        [BigClass::Integer, BigClass::Decimal].into_iter().find(|class| class.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["BigInt", "BigDecimal"][self as usize]
    }

    /// What the class's `apply` makes of a string.
    pub fn parse(self, text: &str) -> Option<BigDecimal> {
        let (number, exponent) = match text.split_once(['e', 'E']) {
            Some(parts) if self == BigClass::Decimal => parts,
            _ => (text, "0"),
        };
        let unsigned = number.strip_prefix(['+', '-']).unwrap_or(number);
        let digits = unsigned.replacen('.', "", usize::from(self == BigClass::Decimal));
        let is_plain = (1..=MOST_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
        if !is_plain || exponent.parse::<i32>().ok()?.unsigned_abs() as usize > MOST_DIGITS {
            return None;
        }
        text.parse().ok()
    }
}

/// What a number is converted to. A Double goes by its digits, which every JDK prints alike only if they are few.
pub fn of(constant: &Constant) -> Option<BigDecimal> {
    match *constant {
        Constant::Integer(_, value) => Some(value.into()),
        Constant::Floating(Primitive::Double, value) if value == 0.0 || (1e-15..1e15).contains(&value.abs()) => {
            value.to_string().parse::<BigDecimal>().ok().filter(|decimal| decimal.digits() <= 15)
        }
        _ => None,
    }
}

/// The numbers between two bounds, of which there is at least one.
#[derive(Clone, Debug)]
pub struct Interval(pub [Bound<BigDecimal>; 2]);

impl Interval {
    /// All the values of `class` in rising order: each of the `cuts`, and what lies between them.
    pub fn all(class: BigClass, mut cuts: Vec<BigDecimal>) -> Vec<Interval> {
        cuts.sort();
        cuts.dedup();
        let (mut all, mut low) = (Vec::new(), Unbounded);
        for cut in cuts {
            all.extend([[low, Excluded(cut.clone())], [Included(cut.clone()), Included(cut.clone())]].map(Interval));
            low = Excluded(cut);
        }
        all.push(Interval([low, Unbounded]));
        if class == BigClass::Integer { all.iter().filter_map(Interval::whole).collect() } else { all }
    }

    /// The whole numbers in it.
    fn whole(&self) -> Option<Interval> {
        let inward = |bound: &Bound<BigDecimal>, [inward, outward]: [RoundingMode; 2], step: i32| match bound {
            Included(edge) => Included(edge.with_scale_round(0, inward)),
            Excluded(edge) => Included(edge.with_scale_round(0, outward) + step),
            Unbounded => Unbounded,
        };
        let (up, down) = (RoundingMode::Ceiling, RoundingMode::Floor);
        match [inward(&self.0[0], [up, down], 1), inward(&self.0[1], [down, up], -1)] {
            [Included(first), Included(last)] if first > last => None,
            bounds => Some(Interval(bounds)),
        }
    }

    /// The whole number in it that is nearest to zero, or else its middle.
    pub fn example(&self) -> BigDecimal {
        let zero = BigDecimal::zero();
        let nearest = self.whole().map(|Interval([low, high])| match (low, high) {
            bounds if bounds.contains(&zero) => zero,
            (Included(first), _) if first > zero => first,
            (_, Included(last)) => last,
            _ => zero,
        });
        let edges = self
            .0
            .iter()
            .filter_map(|bound| if let Included(edge) | Excluded(edge) = bound { Some(edge) } else { None });
        nearest.unwrap_or_else(|| edges.sum::<BigDecimal>().half())
    }

    /// Such as `1 to 9` or `above 0`.
    pub fn in_words(&self) -> String {
        let side = |bound: &Bound<BigDecimal>, included: &str, excluded: &str| match bound {
            Included(edge) => Some(format!("{included} {}", written(edge))),
            Excluded(edge) => Some(format!("{excluded} {}", written(edge))),
            Unbounded => None,
        };
        match &self.0 {
            [Unbounded, Unbounded] => "any number".to_owned(),
            [Included(first), Included(last)] if first == last => written(first),
            [Included(first), Included(last)] => format!("{} to {}", written(first), written(last)),
            [low, high] => {
                let sides = [side(low, "at least", "above"), side(high, "at most", "below")];
                sides.into_iter().flatten().collect::<Vec<_>>().join(" and ")
            }
        }
    }
}

pub fn written(number: &BigDecimal) -> String {
    number.normalized().to_plain_string()
}
