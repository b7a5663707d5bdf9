//! The methods of the standard library that a guard may call. Each is one arm here.

use super::regex::{Found, Regex};
use super::{Value, all, any, characters};
use crate::syntax::{Constant, Primitive};
use crate::values::arithmetic::{self, Comparison};
use crate::values::big;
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
        (Value::Regex(regex), "unanchored", []) => Some(Value::Regex(regex.unanchored())),
        (Value::Regex(regex), "matches", [Value::Plain(Constant::String(text))]) => matches(regex, text),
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
        (Constant::Floating(_, number), "isNaN") => Some(number.is_nan().into()),
        (Constant::Floating(_, number), "isFinite") => Some(number.is_finite().into()),
        (Constant::Floating(_, number), "isInfinite" | "isInfinity") => Some(number.is_infinite().into()),
        _ => arithmetic::unary(method, constant).map(Value::Plain),
    }
}

fn of_string(text: &str, method: &str, arguments: &[Value]) -> Option<Value> {
    let units = || text.encode_utf16();
    let argument = match arguments {
        [] => &Constant::Unit,
        [Value::Plain(argument)] => argument,
        _ => return None,
    };
    Some(match (method, argument) {
        ("length" | "size" | "lengthIs" | "sizeIs", Constant::Unit) => int(units().count() as i64),
        ("isEmpty", Constant::Unit) => text.is_empty().into(),
        ("nonEmpty", Constant::Unit) => (!text.is_empty()).into(),
        ("isBlank", Constant::Unit) => all(units().map(|unit| characters::test("isWhitespace", unit)))?.into(),
        ("startsWith", Constant::String(start)) => text.starts_with(start).into(),
        ("endsWith", Constant::String(end)) => text.ends_with(end).into(),
        ("contains", Constant::String(part)) => text.contains(part).into(),
        ("contains", &Constant::Integer(Primitive::Char, wanted)) => units().any(|unit| unit == wanted as u16).into(),
        ("matches", Constant::String(source)) => matches(&Regex::new(source), text)?,
        ("r", Constant::Unit) => Value::Regex(Regex::new(text)),
        ("head", Constant::Unit) => char_value(units().next()?),
        ("last", Constant::Unit) => char_value(units().last()?),
        ("apply" | "charAt", &Constant::Integer(Primitive::Int, index)) => {
            char_value(units().nth(index.try_into().ok()?)?)
        }
        ("tail", Constant::Unit) => {
            Value::text(text.get(text.chars().next().filter(|first| first.len_utf16() == 1)?.len_utf8()..)?)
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

fn matches(regex: &Regex, text: &str) -> Option<Value> {
    Some(matches!(regex.run(text)?, Found::Match(_)).into())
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
