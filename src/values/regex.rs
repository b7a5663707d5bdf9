//! Java's regular expressions, run by translating them.
//!
//! The two dialects give the same text different meanings: Java's `\d` is ASCII, its `.` stops at five line ends, and
//! its `$` may stand before one. So every piece is written out anew, and one that is not listed here is unknown.

use super::characters;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use std::str::Chars;

/// The work is at most the product of these two.
const LONGEST_TEXT: usize = 2_000;
const AUTOMATON_BYTES: usize = 1 << 20;

const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
const ASCII_CLASSES: [&str; 13] = [
    "Lower", "Upper", "ASCII", "Alpha", "Digit", "Alnum", "Punct", "Graph", "Print", "Blank", "Cntrl", "XDigit",
    "Space",
];

#[derive(Clone)]
pub struct Regex {
    source: String,
    is_anchored: bool,
}

pub enum Found {
    Nothing,
    /// The text of each group, where it has one that is known.
    Match(Vec<Option<String>>),
}

impl Regex {
    pub fn new(source: &str) -> Regex {
        Regex { source: source.to_owned(), is_anchored: true }
    }

    /// One that is not anchored may match any part of a text.
    pub fn anchored(&self, is_anchored: bool) -> Regex {
        Regex { is_anchored, ..self.clone() }
    }

    pub fn matches(&self, text: &str) -> Option<bool> {
        self.run(text).map(|found| matches!(found, Found::Match(_)))
    }

    pub fn run(&self, text: &str) -> Option<Found> {
        // JDKs differ on whether a match may split a surrogate pair.
        (text.len() <= LONGEST_TEXT && text.chars().all(|char| char.len_utf16() == 1)).then_some(())?;
        let (ignores_case, source) =
            self.source.strip_prefix("(?i)").map_or((false, &*self.source), |rest| (true, rest));
        let mut translation = Translation { rest: source.chars(), text, ignores_case, repeats_group: false };
        let body = format!("(?{}:{})", if ignores_case { "i" } else { "" }, translation.whole()?);
        let pattern = if self.is_anchored { format!(r"\A{body}\z") } else { body };
        let limits = thompson::Config::new().nfa_size_limit(Some(AUTOMATON_BYTES));
        let machine = PikeVM::builder().thompson(limits).build(&pattern).ok()?;
        let mut captures = machine.create_captures();
        machine.captures(&mut machine.create_cache(), text, &mut captures);
        // Engines differ on what a group holds after a loop.
        let group =
            |index| captures.get_group(index).filter(|_| !translation.repeats_group).map(|span| text[span].to_owned());
        Some(if captures.is_match() {
            Found::Match((1..captures.group_len()).map(group).collect())
        } else {
            Found::Nothing
        })
    }
}

/// Some pieces are sure only for some texts, so a translation is for one text.
struct Translation<'a> {
    rest: Chars<'a>,
    text: &'a str,
    ignores_case: bool,
    repeats_group: bool,
}

enum Piece {
    Char(char),
    Class(String),
}

impl Piece {
    fn written(self) -> String {
        match self {
            Piece::Char(char) => format!(r"\x{{{:x}}}", u32::from(char)),
            Piece::Class(class) => class,
        }
    }
}

impl<'a> Translation<'a> {
    fn skip(&mut self, start: &str) -> bool {
        self.rest.as_str().strip_prefix(start).inspect(|rest| self.rest = rest.chars()).is_some()
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (taken, rest) = self.rest.as_str().split_once(end)?;
        self.rest = rest.chars();
        Some(taken)
    }

    fn whole(&mut self) -> Option<String> {
        let (mut written, mut depth) = (String::new(), 0_usize);
        while let Some(char) = self.rest.next() {
            let (piece, may_repeat) = match char {
                '|' => ("|".to_owned(), false),
                // In a loop, Java stops at the first round that matches nothing, which an anchor makes matter.
                '^' if depth == 0 => (r"\A".to_owned(), false),
                '$' if depth == 0 && !self.text.ends_with(LINE_ENDS) => (r"\z".to_owned(), false),
                '^' | '$' | '*' | '+' | '?' | '{' => return None,
                '(' => {
                    depth += 1;
                    (self.opening()?.to_owned(), false)
                }
                ')' => {
                    depth = depth.checked_sub(1)?;
                    self.repeats_group |= self.rest.as_str().starts_with(['*', '+', '?', '{']);
                    (")".to_owned(), true)
                }
                '.' => (format!("[^{}]", LINE_ENDS.map(|end| Piece::Char(end).written()).concat()), true),
                '[' => (self.class()?, true),
                _ => (self.piece(char)?.written(), true),
            };
            written += &piece;
            if may_repeat {
                written += &self.repetition()?;
            }
        }
        (depth == 0 && (!self.ignores_case || self.text.is_ascii())).then_some(written)
    }

    fn opening(&mut self) -> Option<&'static str> {
        if self.skip("?:") {
            return Some("(?:");
        }
        if self.skip("?<") {
            let is_name = |name: &&str| {
                name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
            };
            self.until('>').filter(is_name)?;
        }
        Some("(")
    }

    /// A second operator, such as the `+` that makes one possessive, is left to be refused.
    fn repetition(&mut self) -> Option<String> {
        let written = match ["*", "+", "?", "{"].into_iter().find(|operator| self.skip(operator)) {
            None => return Some(String::new()),
            Some("{") => {
                let is_count = |count: &&str| {
                    !count.starts_with(',') && count.bytes().all(|byte| byte.is_ascii_digit() || byte == b',')
                };
                // A group that is repeated no times would not be counted.
                let is_none = |count: &str| count.split(',').all(|bound| bound.parse() == Ok(0));
                format!("{{{}}}", self.until('}').filter(|count| is_count(count) && !is_none(count))?)
            }
            Some(operator) => operator.to_owned(),
        };
        Some(if self.skip("?") { written + "?" } else { written })
    }

    /// JDK 9 changed what a class inside a class, and `&&`, mean after `^`.
    fn class(&mut self) -> Option<String> {
        let mut written = String::from(if self.skip("^") { "[^" } else { "[" });
        loop {
            let member = self.member()?;
            let is_range = !self.rest.as_str().starts_with("-]") && matches!(member, Piece::Char(_)) && self.skip("-");
            written += &member.written();
            if is_range {
                let last @ Piece::Char(_) = self.member()? else { return None };
                written += &format!("-{}", last.written());
            }
            if self.skip("]") {
                return Some(written + "]");
            }
        }
    }

    fn member(&mut self) -> Option<Piece> {
        let first = self.rest.next().filter(|first| !matches!(first, '[' | ']'))?;
        (first != '&' || !self.skip("&")).then(|| self.piece(first))?
    }

    fn piece(&mut self, first: char) -> Option<Piece> {
        let piece = if first == '\\' { self.escape()? } else { Piece::Char(first) };
        // Java ignores the case of ASCII letters only.
        (!self.ignores_case || !matches!(piece, Piece::Char(char) if !char.is_ascii())).then_some(piece)
    }

    fn escape(&mut self) -> Option<Piece> {
        let letter = self.rest.next()?;
        let class =
            |members: &str| Piece::Class(format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" }));
        Some(match letter {
            'd' | 'D' => class("0-9"),
            'w' | 'W' => class("0-9A-Za-z_"),
            's' | 'S' => class("[:space:]"),
            'p' | 'P' if !self.ignores_case && self.skip("{") => match self.until('}')? {
                name if ASCII_CLASSES.contains(&name) => class(&format!("[:{}:]", name.to_lowercase())),
                name @ ("L" | "Lu" | "Nd") if self.text.chars().all(characters::is_settled) => {
                    class(&format!(r"\p{{{name}}}"))
                }
                _ => return None,
            },
            't' => Piece::Char('\t'),
            'n' => Piece::Char('\n'),
            'f' => Piece::Char('\x0c'),
            'r' => Piece::Char('\r'),
            'x' | 'u' => {
                let mut digits = (0..if letter == 'x' { 2 } else { 4 }).map(|_| self.rest.next()?.to_digit(16));
                Piece::Char(char::from_u32(digits.try_fold(0, |code, digit| Some(code * 16 + digit?))?)?)
            }
            _ if letter.is_ascii_punctuation() || letter == ' ' => Piece::Char(letter),
            _ => return None,
        })
    }
}
