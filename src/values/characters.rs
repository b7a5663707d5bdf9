//! The predicates of `Char` and `java.lang.Character`.

use std::ops::RangeInclusive;

/// Characters that every JDK classes alike. Each JDK has its own version of Unicode, so any other is unknown.
const SETTLED: [RangeInclusive<char>; 12] = [
    '\0'..='\u{24f}',      // ASCII and Latin
    '\u{391}'..='\u{3a1}', // Greek
    '\u{3a3}'..='\u{3ce}', // More Greek
    '\u{400}'..='\u{481}', // Cyrillic
    ARABIC_DIGITS,
    '\u{2000}'..='\u{2029}', // Spaces, dashes and quotation marks
    '\u{20a0}'..='\u{20b9}', // Currencies
    '\u{3000}'..='\u{3002}', // The wide space, comma and full stop
    '\u{3041}'..='\u{3096}', // Hiragana
    '\u{30a1}'..='\u{30fa}', // Katakana
    '\u{4e00}'..='\u{9fa5}', // Han
    '\u{ac00}'..='\u{d7a3}', // Hangul
];
const ARABIC_DIGITS: RangeInclusive<char> = '\u{660}'..='\u{669}';

pub fn is_settled(char: char) -> bool {
    SETTLED.iter().any(|range| range.contains(&char))
}

pub fn test(predicate: &str, unit: u16) -> Option<bool> {
    let char = char::from_u32(unit.into()).filter(|&char| is_settled(char))?;
    let is_digit = char.is_ascii_digit() || ARABIC_DIGITS.contains(&char);
    let is_space = char.is_whitespace() && !char.is_control();
    Some(match predicate {
        "isDigit" => is_digit,
        "isLetter" => char.is_alphabetic(),
        "isLetterOrDigit" => is_digit || char.is_alphabetic(),
        "isLower" | "isLowerCase" => char.is_lowercase(),
        "isUpper" | "isUpperCase" => char.is_uppercase(),
        "isControl" | "isISOControl" => char.is_control(),
        "isSpaceChar" => is_space,
        // A space that forbids a line break is not one.
        "isWhitespace" => {
            matches!(char, '\t'..='\r' | '\x1c'..='\x1f') || is_space && !matches!(char, '\u{a0}' | '\u{2007}')
        }
        _ => return None,
    })
}
