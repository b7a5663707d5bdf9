//! The pieces of a regex that match one character: `a`, `\d`, `[^a-z]`.

use super::{Failure, Parse, Parser, refuse};
use crate::values::characters::Property;
use crate::values::{Class, Units};

/// The POSIX classes, by the first and the last character of each range.
const ASCII_CLASSES: [(&str, &str); 13] = [
    ("Lower", "az"),
    ("Upper", "AZ"),
    ("ASCII", "\0\x7f"),
    ("Alpha", "azAZ"),
    ("Digit", "09"),
    ("Alnum", "azAZ09"),
    ("Punct", "!/:@[`{~"),
    ("Graph", "!~"),
    ("Print", " ~"),
    ("Blank", "  \t\t"),
    ("Cntrl", "\0\x1f\x7f\x7f"),
    ("XDigit", "09afAF"),
    ("Space", "  \t\r"),
];

/// After a backslash, these letters mean nothing to any JDK.
const UNUSED_LETTERS: &str = "CFIJKLMOTUYgijlmoqy";

/// Only a single character can be the end of a range.
enum Piece {
    Char(u16),
    Class(Class),
}

impl Parser<'_> {
    /// A character or an escape, outside brackets.
    pub(super) fn single(&mut self) -> Parse<Class> {
        let piece = self.piece()?;
        Ok(self.matched_by(piece))
    }

    /// What follows the `[` at `start`. A `]` that comes first is a member.
    pub(super) fn class(&mut self, start: usize) -> Parse<Class> {
        let (is_negated, mut members) = (self.skip("^"), Class::of(Units::default()));
        loop {
            let at = self.offset();
            let member = match self.member(start)? {
                Piece::Char(first) if !self.rest.starts_with("-]") && self.skip("-") => match self.member(start)? {
                    Piece::Char(last) if first <= last => Piece::Class(Class::of(Units::between(first, last))),
                    Piece::Char(_) => return refuse(at, "this range ends before it starts"),
                    Piece::Class(_) => return Err(Failure::Unknown),
                },
                member => member,
            };
            members = members.or(&self.matched_by(member));
            if self.skip("]") {
                return Ok(if is_negated { members.not() } else { members });
            }
        }
    }

    fn member(&mut self, class_start: usize) -> Parse<Piece> {
        if !self.rest.contains(']') {
            return refuse(class_start, "this class is never closed");
        }
        // JDK 9 changed what a class inside a class, and `&&`, mean after `^`.
        if self.rest.starts_with('[') || self.rest.starts_with("&&") {
            return Err(Failure::Unknown);
        }
        self.piece()
    }

    /// Java ignores the case of ASCII letters only.
    fn matched_by(&self, piece: Piece) -> Class {
        let class = match piece {
            Piece::Char(unit) => Class::of(Units::one(unit)),
            Piece::Class(class) => class,
        };
        if self.ignores_case { class.in_either_case() } else { class }
    }

    fn piece(&mut self) -> Parse<Piece> {
        let start = self.offset();
        let is_escaped = self.skip("\\");
        let Some(letter) = self.next() else { return refuse(start, "nothing follows this backslash") };
        if !is_escaped || !letter.is_ascii_alphanumeric() {
            return char(letter.into());
        }
        let class = |members: Class| Ok(Piece::Class(if letter.is_uppercase() { members.not() } else { members }));
        match letter {
            'd' | 'D' => class(Class::of(Units::of_ranges("09"))),
            'w' | 'W' => class(Class::of(Units::of_ranges("09AZaz__"))),
            's' | 'S' => class(Class::of(Units::of_ranges("  \t\r"))),
            'p' | 'P' if self.skip("{") => class(self.named_class(start)?),
            't' => char(0x9),
            'n' => char(0xa),
            'f' => char(0xc),
            'r' => char(0xd),
            'x' if self.rest.starts_with('{') => Err(Failure::Unknown),
            'x' | 'u' => {
                let mut digits = (0..if letter == 'x' { 2 } else { 4 }).map(|_| self.next()?.to_digit(16));
                match digits.try_fold(0, |code, digit| Some(code * 16 + digit?)) {
                    Some(code) => char(code),
                    None => refuse(start, "too few hexadecimal digits follow this"),
                }
            }
            _ if UNUSED_LETTERS.contains(letter) => refuse(start, "Java has no such escape"),
            _ => Err(Failure::Unknown),
        }
    }

    /// What follows the `\p{` at `start`.
    fn named_class(&mut self, start: usize) -> Parse<Class> {
        let name = self.take_while(|char| char != '}');
        if !self.skip("}") {
            return refuse(start, "this name of a class is never closed");
        }
        let ascii = ASCII_CLASSES.iter().find(|(known, _)| *known == name);
        // JDKs differ on whether `(?i)` reaches into a named class.
        self.has_unknown_piece |= self.ignores_case;
        Ok(match name {
            "L" => Property::Letter.class(),
            "Lu" => Property::Upper.class(),
            "Nd" => Property::Digit.class(),
            _ => {
                self.has_unknown_piece |= ascii.is_none();
                Class::of(Units::of_ranges(ascii.map_or("", |(_, ranges)| ranges)))
            }
        })
    }
}

/// A tree cannot name a character beyond U+FFFF, nor half of one.
fn char(code: u32) -> Parse<Piece> {
    match u16::try_from(code) {
        Ok(unit) if char::from_u32(code).is_some() => Ok(Piece::Char(unit)),
        _ => Err(Failure::Unknown),
    }
}
