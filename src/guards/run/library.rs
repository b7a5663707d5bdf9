//! What the methods of the standard library give for known values. Each is one arm here.

use super::{Value, all, any};
use crate::guards::Method::{self, *};
use crate::syntax::{Constant, Primitive};
use crate::values::arithmetic::{self, Comparison};
use crate::values::big;
use crate::values::characters::{self, Property};
use crate::values::regex::Regex;
use bigdecimal::{BigDecimal, Zero};

pub fn call(receiver: &Value, method: Method, arguments: &[Value]) -> Option<Value> {
    match (receiver, method, arguments) {
        (Value::Plain(operand), Unary(name), []) => arithmetic::unary(name, operand).map(Value::Plain),
        (Value::Plain(left), Binary(operator), [Value::Plain(right)]) => {
            arithmetic::binary(operator, left, right).map(Value::Plain)
        }
        (Value::Plain(Constant::String(text)), ..) => of_string(text, method, arguments),
        (&Value::Plain(Constant::Integer(Primitive::Char, unit)), _, []) => of_char(unit as u16, method),
        (Value::Plain(Constant::Floating(_, number)), IsNaN, []) => Some(number.is_nan().into()),
        (Value::Plain(Constant::Floating(_, number)), IsFinite, []) => Some(number.is_finite().into()),
        (Value::Plain(Constant::Floating(_, number)), IsInfinite, []) => Some(number.is_infinite().into()),
        (Value::Big(number), Signum, []) => Some(int(number.cmp(&BigDecimal::zero()) as i64)),
        (Value::Regex(regex), Unanchored, []) => Some(Value::Regex(regex.anchored(false))),
        (Value::Regex(regex), Pattern, []) => Some(Value::Regex(regex.anchored(true))),
        (Value::Elements(elements), Contains, [wanted]) => {
            any(elements.iter().map(|element| equals(element, wanted))).map(Value::from)
        }
        (Value::Range([first, last]), Contains, [Value::Plain(number)]) if number.primitive() == first.primitive() => {
            all([(first, number), (number, last)].map(|(a, b)| Some(arithmetic::order(a, b)?.is_le()))).map(Value::from)
        }
        _ => None,
    }
}

pub fn equals(a: &Value, b: &Value) -> Option<bool> {
    compare(a, Comparison::Equal, b)
}

pub fn compare(a: &Value, comparison: Comparison, b: &Value) -> Option<bool> {
    match (a, b) {
        (Value::Plain(a), Value::Plain(b)) if a.primitive().is_none() || b.primitive().is_none() => {
            (comparison == Comparison::Equal).then_some(a == b)
        }
        (Value::Plain(a), Value::Plain(b)) => Value::Plain(arithmetic::binary(comparison.operator(), a, b)?).truth(),
        _ => Some(comparison.accepts(as_big(a)?.cmp(&as_big(b)?))),
    }
}

fn of_char(unit: u16, method: Method) -> Option<Value> {
    let ascii = || u8::try_from(unit).ok().filter(u8::is_ascii);
    Some(match method {
        Is(property) => property.holds(unit)?.into(),
        ToLower => Value::char(ascii()?.to_ascii_lowercase().into()),
        ToUpper => Value::char(ascii()?.to_ascii_uppercase().into()),
        _ => return None,
    })
}

fn of_string(text: &str, method: Method, arguments: &[Value]) -> Option<Value> {
    let units = || text.encode_utf16();
    let length = units().count() as i64;
    let argument = match arguments {
        [] => None,
        [Value::Plain(argument)] => Some(argument),
        _ => return None,
    };
    Some(match (method, argument) {
        (Length, _) => int(length),
        (IsEmpty, _) => text.is_empty().into(),
        (NonEmpty, _) => (!text.is_empty()).into(),
        (IsBlank, _) => all(units().map(|unit| Property::Whitespace.holds(unit)))?.into(),
        (StartsWith, Some(Constant::String(start))) => text.starts_with(start).into(),
        (EndsWith, Some(Constant::String(end))) => text.ends_with(end).into(),
        (Contains, Some(Constant::String(part))) => text.contains(part).into(),
        (Contains, Some(&Constant::Integer(Primitive::Char, wanted))) => {
            units().any(|unit| unit == wanted as u16).into()
        }
        (Matches, Some(Constant::String(source))) => Regex::new(source).matches(text)?.into(),
        (ToRegex, _) => Value::Regex(Regex::new(text)),
        (Head, _) => Value::char(units().next()?),
        (Last, _) => Value::char(units().last()?),
        (Apply, Some(&Constant::Integer(Primitive::Int, index))) => Value::char(units().nth(index.try_into().ok()?)?),
        (Tail, _) if length > 0 => slice(text, 1, length)?,
        (Take, Some(&Constant::Integer(_, count))) => slice(text, 0, count)?,
        (Drop, Some(&Constant::Integer(_, count))) => slice(text, count, length)?,
        (Substring, Some(&Constant::Integer(_, from))) if (0..=length).contains(&from) => slice(text, from, length)?,
        (Strip, _) if units().all(characters::is_settled) => {
            Value::text(text.trim_matches(|char| Property::Whitespace.holds(char as u16) == Some(true)))
        }
        (Equals, Some(Constant::String(other))) => (text == other).into(),
        (EqualsIgnoreCase, Some(Constant::String(other))) if text.is_ascii() && other.is_ascii() => {
            text.eq_ignore_ascii_case(other).into()
        }
        (Trim, _) => Value::text(text.trim_matches(|char| char <= ' ')),
        // In a Turkish locale the letter i has another partner.
        (ToLowerCase, _) if text.is_ascii() && !text.contains('I') => Value::text(text.to_lowercase()),
        (ToUpperCase, _) if text.is_ascii() && !text.contains('i') => Value::text(text.to_uppercase()),
        _ => return None,
    })
}

/// The part of `text` between two positions, unless one of them splits a surrogate pair.
fn slice(text: &str, from: i64, until: i64) -> Option<Value> {
    let units: Vec<u16> = text.encode_utf16().take(until.max(0) as usize).skip(from.max(0) as usize).collect();
    String::from_utf16(&units).ok().map(Value::text)
}

fn as_big(value: &Value) -> Option<BigDecimal> {
    match value {
        Value::Big(number) => Some(number.clone()),
        Value::Plain(constant) => big::of(constant),
        _ => None,
    }
}

fn int(value: i64) -> Value {
    Value::Plain(Constant::int(value))
}
