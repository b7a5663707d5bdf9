//! Constants as values of `BigInt` and `BigDecimal`.

use crate::syntax::{Constant, Primitive};
use bigdecimal::BigDecimal;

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
        let (number, exponent) =
            text.split_once(['e', 'E']).filter(|_| self == BigClass::Decimal).unwrap_or((text, "0"));
        let unsigned = number.strip_prefix(['+', '-']).unwrap_or(number);
        let digits = unsigned.replacen('.', "", usize::from(self == BigClass::Decimal));
        let is_plain = (1..=MOST_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
        (is_plain && exponent.parse::<i32>().ok()?.unsigned_abs() as usize <= MOST_DIGITS).then(|| text.parse().ok())?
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
