//! The tests of `Char` and `java.lang.Character`, as far as every JDK answers them alike.

use super::{Class, Units};
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// The *settled* characters, which every JDK classes alike. Each JDK has its own version of Unicode, so what a test
/// says of any other character is unknown.
const SETTLED: [RangeInclusive<u16>; 12] = [
    0..=0x24f,     // ASCII and Latin
    0x391..=0x3a1, // Greek
    0x3a3..=0x3ce, // More Greek
    0x400..=0x481, // Cyrillic
    ARABIC_DIGITS,
    0x2000..=0x2029, // Spaces, dashes and quotation marks
    0x20a0..=0x20b9, // Currencies
    0x3000..=0x3002, // The wide space, comma and full stop
    0x3041..=0x3096, // Hiragana
    0x30a1..=0x30fa, // Katakana
    0x4e00..=0x9fa5, // Han
    0xac00..=0xd7a3, // Hangul
];
const ARABIC_DIGITS: RangeInclusive<u16> = 0x660..=0x669;

pub fn is_settled(unit: u16) -> bool {
    SETTLED.iter().any(|range| range.contains(&unit))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Digit,
    Letter,
    LetterOrDigit,
    Lower,
    Upper,
    Control,
    SpaceChar,
    Whitespace,
}

impl Property {
    pub fn named(method: &str) -> Option<Property> {
        Some(match method {
            "isDigit" => Property::Digit,
            "isLetter" => Property::Letter,
            "isLetterOrDigit" => Property::LetterOrDigit,
            "isLower" | "isLowerCase" => Property::Lower,
            "isUpper" | "isUpperCase" => Property::Upper,
            "isControl" | "isISOControl" => Property::Control,
            "isSpaceChar" => Property::SpaceChar,
            "isWhitespace" => Property::Whitespace,
            _ => return None,
        })
    }

    /// It is unknown for a character that is not settled.
    pub fn holds(self, unit: u16) -> Option<bool> {
        if !is_settled(unit) {
            return None;
        }
        let char = char::from_u32(unit.into())?;
        let is_digit = char.is_ascii_digit() || ARABIC_DIGITS.contains(&unit);
        let is_space = char.is_whitespace() && !char.is_control();
        Some(match self {
            Property::Digit => is_digit,
            Property::Letter => char.is_alphabetic(),
            Property::LetterOrDigit => is_digit || char.is_alphabetic(),
            Property::Lower => char.is_lowercase(),
            Property::Upper => char.is_uppercase(),
            Property::Control => char.is_control(),
            Property::SpaceChar => is_space,
            // A space that forbids a line break is not one.
            Property::Whitespace => {
                matches!(char, '\t'..='\r' | '\x1c'..='\x1f') || is_space && !matches!(char, '\u{a0}' | '\u{2007}')
            }
        })
    }

    /// The characters that have it.
    pub fn class(self) -> Class {
        static KNOWN: [OnceLock<Class>; 8] = [const { OnceLock::new() }; 8];
        let find = || {
            let settled = || SETTLED.into_iter().flatten();
            let members = Units::of_sorted(settled().filter(|&unit| self.holds(unit) == Some(true)));
            Class::in_doubt(members, &Units::of_sorted(settled()).not())
        };
        KNOWN[self as usize].get_or_init(find).clone()
    }
}
