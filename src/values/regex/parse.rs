//! From the text of a regex to its tree.

use super::{LINE_ENDS, Parsed, Repetition, Tree};
use crate::values::Units;
use crate::values::characters::Property;

/// Groups inside groups.
const DEEPEST: usize = 100;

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

pub(super) fn parse(source: &str) -> Option<Parsed> {
    let mut parser = Parser { rest: source, ..Parser::default() };
    parser.ignores_case = parser.skip("(?i)");
    let tree = parser.alternatives(0)?;
    let Parser { rest, ignores_case, has_end, has_unicode_class, repeats_group, .. } = parser;
    rest.is_empty().then_some(Parsed { tree, ignores_case, has_end, has_unicode_class, repeats_group })
}

#[derive(Default)]
struct Parser<'a> {
    rest: &'a str,
    groups: u32,
    ignores_case: bool,
    has_end: bool,
    has_unicode_class: bool,
    repeats_group: bool,
}

/// Only a single character can be the end of a range.
enum Piece {
    Char(u16),
    Class(Units),
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    fn skip(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).inspect(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(taken)
    }

    /// Up to the `)` or the end. `depth` counts the groups around it.
    fn alternatives(&mut self, depth: usize) -> Option<Tree> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                parts.push(self.part(depth)?);
            }
            alternatives.push(if parts.len() == 1 { parts.remove(0) } else { Tree::Sequence(parts) });
            if !self.skip("|") {
                return Some(if alternatives.len() == 1 { alternatives.remove(0) } else { Tree::Either(alternatives) });
            }
        }
    }

    fn part(&mut self, depth: usize) -> Option<Tree> {
        let part = match self.next()? {
            // In a loop, Java stops at the first round that matches nothing, which an anchor makes matter.
            '^' if depth == 0 => return Some(Tree::Start),
            '$' if depth == 0 => {
                self.has_end = true;
                return Some(Tree::End);
            }
            '^' | '$' | '*' | '+' | '?' | '{' => return None,
            '(' => self.group(depth + 1)?,
            '.' => Tree::OneOf(Units::of_sorted(LINE_ENDS.into_iter().map(|end| end as u16)).not()),
            '[' => Tree::OneOf(self.class()?),
            first => {
                let piece = self.piece(first)?;
                Tree::OneOf(self.units(piece))
            }
        };
        self.repeated(part)
    }

    fn group(&mut self, depth: usize) -> Option<Tree> {
        if depth > DEEPEST {
            return None;
        }
        let captures = !self.skip("?:");
        if captures && self.skip("?<") {
            let is_name = |name: &&str| {
                name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
            };
            self.until('>').filter(is_name)?;
        }
        self.groups += u32::from(captures);
        let (number, inner) = (self.groups, self.alternatives(depth)?);
        if !self.skip(")") {
            return None;
        }
        self.repeats_group |= self.rest.starts_with(['*', '+', '?', '{']);
        Some(if captures { Tree::Group(number, Box::new(inner)) } else { inner })
    }

    /// A second operator, such as the `+` that makes one possessive, is left for `part` to refuse.
    fn repeated(&mut self, part: Tree) -> Option<Tree> {
        let (least, most) = match ["*", "+", "?", "{"].into_iter().find(|operator| self.skip(operator)) {
            None => return Some(part),
            Some("*") => (0, None),
            Some("+") => (1, None),
            Some("?") => (0, Some(1)),
            Some(_) => self.counts()?,
        };
        Some(Tree::Repeat(Repetition { least, most, is_lazy: self.skip("?") }, Box::new(part)))
    }

    /// What follows the `{` of `{2}`, `{2,}` or `{2,5}`.
    fn counts(&mut self) -> Option<(u32, Option<u32>)> {
        let counts = self.until('}').filter(|counts| !counts.contains('+'))?;
        let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
        let least: u32 = least.parse().ok()?;
        if most.is_empty() {
            return Some((least, None));
        }
        // A group that is repeated no times would not be counted.
        let most = most.parse().ok().filter(|&most| most >= least.max(1))?;
        Some((least, Some(most)))
    }

    /// JDK 9 changed what a class inside a class, and `&&`, mean after `^`.
    fn class(&mut self) -> Option<Units> {
        let (is_negated, mut members) = (self.skip("^"), Units::default());
        loop {
            let member = match self.member()? {
                Piece::Char(first) if !self.rest.starts_with("-]") && self.skip("-") => match self.member()? {
                    Piece::Char(last) if first <= last => Piece::Class(Units::between(first, last)),
                    _ => return None,
                },
                member => member,
            };
            members = members.or(&self.units(member));
            if self.skip("]") {
                return Some(if is_negated { members.not() } else { members });
            }
        }
    }

    fn member(&mut self) -> Option<Piece> {
        if self.rest.starts_with(['[', ']']) || self.rest.starts_with("&&") {
            return None;
        }
        let first = self.next()?;
        self.piece(first)
    }

    /// What the piece matches. Java ignores the case of ASCII letters only.
    fn units(&self, piece: Piece) -> Units {
        let units = match piece {
            Piece::Char(unit) => Units::one(unit),
            Piece::Class(units) => units,
        };
        if !self.ignores_case {
            return units;
        }
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u16::from);
        units.or(&Units::of_sorted(letters.filter(|letter| units.contains(letter ^ 0x20))))
    }

    fn piece(&mut self, first: char) -> Option<Piece> {
        if first != '\\' {
            return self.char(first);
        }
        let letter = self.next()?;
        let class = |members: Units| Some(Piece::Class(if letter.is_uppercase() { members.not() } else { members }));
        match letter {
            'd' | 'D' => class(Units::of_ranges("09")),
            'w' | 'W' => class(Units::of_ranges("09AZaz__")),
            's' | 'S' => class(Units::of_ranges("  \t\r")),
            'p' | 'P' if !self.ignores_case && self.skip("{") => class(self.named_class()?),
            't' => self.char('\t'),
            'n' => self.char('\n'),
            'f' => self.char('\x0c'),
            'r' => self.char('\r'),
            'x' | 'u' => {
                let mut digits = (0..if letter == 'x' { 2 } else { 4 }).map(|_| self.next()?.to_digit(16));
                let code = digits.try_fold(0, |code, digit| Some(code * 16 + digit?))?;
                self.char(char::from_u32(code)?)
            }
            _ if letter.is_ascii_punctuation() || letter == ' ' => self.char(letter),
            _ => None,
        }
    }

    fn char(&self, char: char) -> Option<Piece> {
        if self.ignores_case && !char.is_ascii() {
            return None;
        }
        u16::try_from(char).ok().map(Piece::Char)
    }

    /// What follows `\p{`.
    fn named_class(&mut self) -> Option<Units> {
        let property = match self.until('}')? {
            "L" => Property::Letter,
            "Lu" => Property::Upper,
            "Nd" => Property::Digit,
            name => return ASCII_CLASSES.iter().find(|(known, _)| *known == name).map(|it| Units::of_ranges(it.1)),
        };
        self.has_unicode_class = true;
        Some(property.members().clone())
    }
}
