//! Scala's literals: reading them and writing them.

use super::{Span, lexer};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
    Boolean,
}

impl Primitive {
    pub const ALL: [Primitive; 8] =
        [Self::Int, Self::Long, Self::Double, Self::Boolean, Self::Char, Self::Byte, Self::Short, Self::Float];

    pub fn name(self) -> &'static str {
        ["Byte", "Short", "Char", "Int", "Long", "Float", "Double", "Boolean"][self as usize]
    }

    pub fn bits(self) -> u32 {
        [8, 16, 16, 32, 64, 32, 64, 1][self as usize]
    }

    pub fn is_integral(self) -> bool {
        self <= Primitive::Long
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Primitive::Float | Primitive::Double)
    }

    /// The type in which the JVM computes an operation on the two.
    pub fn promoted(self, other: Primitive) -> Primitive {
        self.max(other).max(Primitive::Int)
    }

    /// Keeps the low bits, as the JVM's narrowing conversions do.
    pub fn wrap(self, value: i64) -> i64 {
        match self {
            Primitive::Byte => value as i8 as i64,
            Primitive::Short => value as i16 as i64,
            Primitive::Char => value as u16 as i64,
            Primitive::Int => value as i32 as i64,
            _ => value,
        }
    }

    /// The least and greatest value of an integral type.
    pub fn range(self) -> (i64, i64) {
        match self {
            Primitive::Char => (0, 0xffff),
            _ => (i64::MIN >> (64 - self.bits()), i64::MAX >> (64 - self.bits())),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Constant {
    Integer(Primitive, i64),
    Floating(Primitive, f64),
    Boolean(bool),
    String(String),
    Null,
    Unit,
}

impl PartialEq for Constant {
    /// Identity as literal types have it: `1` is not `1L`, and NaN is itself.
    fn eq(&self, other: &Self) -> bool {
        use Constant::*;
        match (self, other) {
            (Integer(a, x), Integer(b, y)) => (a, x) == (b, y),
            (Floating(a, x), Floating(b, y)) => a == b && x.to_bits() == y.to_bits(),
            (Boolean(x), Boolean(y)) => x == y,
            (String(x), String(y)) => x == y,
            (Null, Null) | (Unit, Unit) => true,
            _ => false,
        }
    }
}

impl Constant {
    pub fn int(value: i64) -> Constant {
        Constant::Integer(Primitive::Int, value)
    }

    pub fn is_finite(&self) -> bool {
        !matches!(self, Constant::Floating(_, value) if !value.is_finite())
    }

    pub fn primitive(&self) -> Option<Primitive> {
        match self {
            Constant::Integer(primitive, _) | Constant::Floating(primitive, _) => Some(*primitive),
            Constant::Boolean(_) => Some(Primitive::Boolean),
            _ => None,
        }
    }

    /// What `toInt`, `toDouble` and their like give.
    pub fn convert(&self, to: Primitive) -> Option<Constant> {
        Some(match (self, to) {
            (_, Primitive::Boolean) => return None,
            (&Constant::Integer(_, value), Primitive::Float) => Constant::Floating(to, value as f32 as f64),
            (&Constant::Integer(_, value), Primitive::Double) => Constant::Floating(to, value as f64),
            (&Constant::Integer(_, value), _) => Constant::Integer(to, to.wrap(value)),
            (&Constant::Floating(_, value), Primitive::Float) => Constant::Floating(to, value as f32 as f64),
            (&Constant::Floating(_, value), Primitive::Double) => Constant::Floating(to, value),
            (&Constant::Floating(_, value), Primitive::Long) => Constant::Integer(to, value as i64),
            (&Constant::Floating(_, value), _) => Constant::Integer(to, to.wrap(value as i32 as i64)),
            _ => return None,
        })
    }

    /// The constant as scalac adapts it to an expected type, if it does.
    pub fn adapt(&self, to: Primitive) -> Option<Constant> {
        let from = self.primitive()?;
        match *self {
            _ if from == to => Some(self.clone()),
            Constant::Integer(_, value) if to.is_integral() && from <= Primitive::Int => {
                (to.wrap(value) == value).then_some(Constant::Integer(to, value))
            }
            _ if from < to || to == Primitive::Float => self.convert(to),
            _ => None,
        }
    }

    /// The literal at `span` where an `expected` is. A number with no suffix is read as that type, so `0xCAFEBABE` is
    /// positive as a Long, and `0.1` is `0.1f` as a Float.
    pub fn read_as(&self, expected: Primitive, text: &str, span: Span) -> Constant {
        let tokens = lexer::code_in(text, span).map(|token| token.text).filter(|token| !matches!(*token, "(" | ")"));
        let written = tokens.collect::<String>().replace('_', "").to_ascii_lowercase();
        let is_plain_decimal = written.bytes().all(|byte| byte.is_ascii_digit() || b"+-.e".contains(&byte));
        let read = match expected {
            Primitive::Long => whole_number(&written, expected),
            Primitive::Float if is_plain_decimal => Constant::parse_floating(&format!("{written}f")),
            Primitive::Double if is_plain_decimal => Constant::parse_floating(&written),
            _ => None,
        };
        read.unwrap_or_else(|| self.clone())
    }

    /// Digits that are too many for an Int compile only where a wider type is expected, so they get one.
    pub(super) fn parse_integer(text: &str) -> Option<Constant> {
        let text = text.replace(['_', ' '], "").to_ascii_lowercase();
        match text.strip_suffix('l') {
            Some(digits) => whole_number(digits, Primitive::Long),
            None => whole_number(&text, Primitive::Int)
                .or_else(|| whole_number(&text, Primitive::Long))
                .or_else(|| Constant::parse_floating(&text)),
        }
    }

    pub(super) fn parse_floating(text: &str) -> Option<Constant> {
        let text = text.replace(['_', ' '], "").to_ascii_lowercase();
        Some(match text.strip_suffix('f') {
            Some(digits) => Constant::Floating(Primitive::Float, digits.parse::<f32>().ok()? as f64),
            None => Constant::Floating(Primitive::Double, text.trim_end_matches('d').parse().ok()?),
        })
    }

    pub(super) fn parse_char(text: &str) -> Option<Constant> {
        match unescape(text.get(1..text.len().checked_sub(1)?)?)?[..] {
            [unit] => Some(Constant::Integer(Primitive::Char, unit as i64)),
            _ => None,
        }
    }

    pub(super) fn parse_string(text: &str) -> Option<Constant> {
        match text.strip_prefix("\"\"\"").and_then(|rest| rest.strip_suffix("\"\"\"")) {
            // Compilers differ on whether `\u` is an escape here.
            Some(raw) => (!raw.contains("\\u")).then(|| Constant::String(raw.to_owned())),
            None => String::from_utf16(&unescape(text.get(1..text.len().checked_sub(1)?)?)?).ok().map(Constant::String),
        }
    }
}

/// `text` is in lower case, and has no suffix and no separators.
fn whole_number(text: &str, primitive: Primitive) -> Option<Constant> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (radix, digits) = match text.get(..2) {
        Some("0x") => (16, &text[2..]),
        Some("0b") => (2, &text[2..]),
        _ => (10, text),
    };
    let size = u64::from_str_radix(digits, radix).ok()? as i128;
    let (least, greatest) = primitive.range();
    let fits = match radix {
        10 => (least as i128..=greatest as i128).contains(&(sign * size)),
        _ => size >> primitive.bits() == 0,
    };
    fits.then(|| Constant::Integer(primitive, primitive.wrap((sign * size) as i64)))
}

const ESCAPES: [(char, char); 8] =
    [('b', '\x08'), ('t', '\t'), ('n', '\n'), ('f', '\x0c'), ('r', '\r'), ('\\', '\\'), ('"', '"'), ('\'', '\'')];

fn unescape(text: &str) -> Option<Vec<u16>> {
    let mut units = Vec::new();
    let mut chars = text.chars();
    while let Some(char) = chars.next() {
        if char != '\\' {
            units.extend_from_slice(char.encode_utf16(&mut [0; 2]));
            continue;
        }
        units.push(match chars.next()? {
            'u' => {
                let digits: String = chars.by_ref().skip_while(|&c| c == 'u').take(4).collect();
                u16::from_str_radix(&digits, 16).ok()?
            }
            letter => ESCAPES.iter().find(|(name, _)| *name == letter)?.1 as u16,
        });
    }
    Some(units)
}

/// Only ASCII is written as it is, so the result means the same in every encoding.
fn escape(units: impl Iterator<Item = u16>, delimiter: char) -> String {
    let mut text = String::from(delimiter);
    for unit in units {
        let special = ESCAPES.iter().find(|(_, meant)| *meant as u16 == unit);
        match special.filter(|(_, meant)| *meant == delimiter || !matches!(meant, '"' | '\'')) {
            Some((name, _)) => text.extend(['\\', *name]),
            None if (0x20..0x7f).contains(&unit) => text.push(unit as u8 as char),
            None => text.push_str(&format!("\\u{unit:04x}")),
        }
    }
    text.push(delimiter);
    text
}

/// The string literal for `text`.
pub fn quote(text: &str) -> String {
    escape(text.encode_utf16(), '"')
}

/// The same for a text that may hold half of a surrogate pair.
pub fn quote_units(units: &[u16]) -> String {
    escape(units.iter().copied(), '"')
}

/// Where the byte at `offset` of `value` is written, if `literal` is a string literal with that value.
pub fn offset_in_literal(literal: &str, value: &str, offset: usize) -> Option<usize> {
    let quoted = literal.strip_prefix("raw").unwrap_or(literal);
    let within = |quotes| quoted.strip_prefix(quotes)?.strip_suffix(quotes);
    let body = within("\"\"\"").or_else(|| within("\""))?;
    let start = literal.len() - (quoted.len() + body.len()) / 2;
    if body == value {
        return Some(start + offset);
    }
    if unescape(body)?.into_iter().ne(value.encode_utf16()) {
        return None;
    }
    let (mut rest, mut units_before) = (body, value[..offset].encode_utf16().count());
    while let Some(first) = rest.chars().next().filter(|_| units_before > 0) {
        rest = match rest.strip_prefix('\\') {
            Some(escape) if escape.starts_with('u') => escape.trim_start_matches('u').get(4..)?,
            Some(escape) => &escape[1..],
            None => &rest[first.len_utf8()..],
        };
        units_before = units_before.saturating_sub(first.len_utf16());
    }
    Some(start + body.len() - rest.len())
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Constant::Integer(Primitive::Char, unit) => f.write_str(&escape([unit as u16].into_iter(), '\'')),
            Constant::Integer(Primitive::Long, value) => write!(f, "{value}L"),
            Constant::Integer(_, value) => write!(f, "{value}"),
            Constant::Floating(primitive, value) if value.is_nan() => write!(f, "{}.NaN", primitive.name()),
            Constant::Floating(primitive, value) if value.is_infinite() => {
                write!(f, "{}.{}Infinity", primitive.name(), if value < 0.0 { "Negative" } else { "Positive" })
            }
            Constant::Floating(Primitive::Float, value) => write!(f, "{:?}f", value as f32),
            Constant::Floating(_, value) => write!(f, "{value:?}"),
            Constant::Boolean(value) => write!(f, "{value}"),
            Constant::String(ref text) => f.write_str(&quote(text)),
            Constant::Null => f.write_str("null"),
            Constant::Unit => f.write_str("()"),
        }
    }
}
