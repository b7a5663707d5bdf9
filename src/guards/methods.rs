//! The methods of the standard library that a guard may call. Each is one arm here.

use super::{Value, all, any};
use crate::syntax::{Constant, Primitive};
use crate::values::arithmetic::{self, Comparison};
use crate::values::regex::Regex;
use crate::values::{big, characters};
use bigdecimal::{BigDecimal, Zero};

pub fn call(receiver: &Value, method: &str, arguments: &[Value]) -> Option<Value> {
    match (receiver, method, arguments) {
        (_, "==" | "!=", [other]) => Some((equals(receiver, other)? == (method == "==")).into()),
        (Value::Big(_), _, [other]) | (_, _, [other @ Value::Big(_)])
            if let Some(comparison) = Comparison::of(method) =>
        {
            Some(comparison.accepts(as_big(receiver)?.cmp(&as_big(other)?)).into())
        }
        (Value::Big(number), "signum", []) => Some(int(number.cmp(&BigDecimal::zero()) as i64)),
        (Value::Plain(Constant::String(text)), ..) => of_string(text, method, arguments),
        (Value::Plain(constant), _, []) => property(constant, method),
        (Value::Plain(left), _, [Value::Plain(right)]) if !method.starts_with(char::is_alphabetic) => {
            arithmetic::binary(method, left, right).map(Value::Plain)
        }
        (Value::Regex(regex), "unanchored", []) => Some(Value::Regex(regex.anchored(false))),
        (Value::Regex(regex), "matches", [Value::Plain(Constant::String(text))]) => {
            regex.matches(text).map(Value::from)
        }
        (Value::Regex(regex), "pattern", []) => Some(Value::Regex(regex.anchored(true))),
        (Value::Regex(regex), "matcher" | "findFirstIn", [Value::Plain(Constant::String(text))]) => {
            Some(Value::Search(regex.clone(), text.clone()))
        }
        (Value::Search(regex, text), "matches" | "find" | "isDefined" | "nonEmpty" | "isEmpty", []) => {
            Some((regex.anchored(method == "matches").matches(text)? != (method == "isEmpty")).into())
        }
        (Value::Elements(elements), "contains", [wanted]) => {
            any(elements.iter().map(|element| equals(element, wanted))).map(Value::from)
        }
        (Value::Range([first, last]), "contains", [Value::Plain(number)])
            if number.primitive() == first.primitive() =>
        {
            all([(first, number), (number, last)].map(|(a, b)| Some(arithmetic::order(a, b)?.is_le()))).map(Value::from)
        }
        _ => None,
    }
}

pub fn equals(a: &Value, b: &Value) -> Option<bool> {
    match (a, b) {
        (Value::Plain(a), Value::Plain(b)) if a.primitive().is_none() || b.primitive().is_none() => Some(a == b),
        (Value::Plain(a), Value::Plain(b)) => Value::Plain(arithmetic::binary("==", a, b)?).truth(),
        _ => Some(as_big(a)? == as_big(b)?),
    }
}

/// What `forall`, `exists` and `count` go through.
pub fn elements(collection: Value) -> Option<Vec<Value>> {
    match collection {
        Value::Plain(Constant::String(text)) => Some(text.encode_utf16().map(char_value).collect()),
        _ => None,
    }
}

pub fn of_math(function: &str, arguments: &[Value]) -> Option<Value> {
    match arguments {
        [Value::Plain(number)] => arithmetic::unary(function, &arithmetic::unary("unary_+", number)?),
        [Value::Plain(number), Value::Plain(divisor)] => arithmetic::binary(function, number, divisor),
        _ => None,
    }
    .map(Value::Plain)
}

fn property(constant: &Constant, method: &str) -> Option<Value> {
    match (constant, method) {
        (&Constant::Integer(Primitive::Char, unit), _) if let Some(holds) = characters::test(method, unit as u16) => {
            Some(holds.into())
        }
        (&Constant::Integer(Primitive::Char, unit @ 0..128), "toLower") => {
            Some(char_value((unit as u8).to_ascii_lowercase().into()))
        }
        (&Constant::Integer(Primitive::Char, unit @ 0..128), "toUpper") => {
            Some(char_value((unit as u8).to_ascii_uppercase().into()))
        }
        (Constant::Floating(_, number), "isNaN") => Some(number.is_nan().into()),
        (Constant::Floating(_, number), "isFinite") => Some(number.is_finite().into()),
        (Constant::Floating(_, number), "isInfinite" | "isInfinity") => Some(number.is_infinite().into()),
        _ => arithmetic::unary(method, constant).map(Value::Plain),
    }
}

fn of_string(text: &str, method: &str, arguments: &[Value]) -> Option<Value> {
    let units = || text.encode_utf16();
    let length = units().count() as i64;
    let argument = match arguments {
        [] => &Constant::Unit,
        [Value::Plain(argument)] => argument,
        _ => return None,
    };
    Some(match (method, argument) {
        ("length" | "size" | "lengthIs" | "sizeIs", Constant::Unit) => int(length),
        ("isEmpty", Constant::Unit) => text.is_empty().into(),
        ("nonEmpty", Constant::Unit) => (!text.is_empty()).into(),
        ("isBlank", Constant::Unit) => all(units().map(|unit| characters::test("isWhitespace", unit)))?.into(),
        ("startsWith", Constant::String(start)) => text.starts_with(start).into(),
        ("endsWith", Constant::String(end)) => text.ends_with(end).into(),
        ("contains", Constant::String(part)) => text.contains(part).into(),
        ("contains", &Constant::Integer(Primitive::Char, wanted)) => units().any(|unit| unit == wanted as u16).into(),
        ("matches", Constant::String(source)) => Regex::new(source).matches(text)?.into(),
        ("r", Constant::Unit) => Value::Regex(Regex::new(text)),
        ("head", Constant::Unit) => char_value(units().next()?),
        ("last", Constant::Unit) => char_value(units().last()?),
        ("apply" | "charAt", &Constant::Integer(Primitive::Int, index)) => {
            char_value(units().nth(index.try_into().ok()?)?)
        }
        ("tail", Constant::Unit) if length > 0 => slice(text, 1, length)?,
        ("take", &Constant::Integer(_, count)) => slice(text, 0, count)?,
        ("drop", &Constant::Integer(_, count)) => slice(text, count, length)?,
        ("substring", &Constant::Integer(_, from)) if (0..=length).contains(&from) => slice(text, from, length)?,
        ("strip", Constant::Unit) if text.chars().all(characters::is_settled) => {
            Value::text(text.trim_matches(|char| characters::test("isWhitespace", char as u16) == Some(true)))
        }
        ("equals", Constant::String(other)) => (text == other).into(),
        ("equalsIgnoreCase", Constant::String(other)) if text.is_ascii() && other.is_ascii() => {
            text.eq_ignore_ascii_case(other).into()
        }
        ("trim", Constant::Unit) => Value::text(text.trim_matches(|char| char <= ' ')),
        // In a Turkish locale the letter i has another partner.
        ("toLowerCase", Constant::Unit) if text.is_ascii() && !text.contains('I') => Value::text(text.to_lowercase()),
        ("toUpperCase", Constant::Unit) if text.is_ascii() && !text.contains('i') => Value::text(text.to_uppercase()),
        ("+", Constant::String(_)) => {
            Value::Plain(arithmetic::binary(method, &Constant::String(text.into()), argument)?)
        }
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

fn char_value(unit: u16) -> Value {
    Value::Plain(Constant::Integer(Primitive::Char, unit.into()))
}
