//! Java's regular expressions. Each is parsed once, to a tree that has Java's meaning built in.
//!
//! Rust's dialect gives the same text other meanings: Java's `\d` is ASCII, its `.` stops at five kinds of line end, and
//! its `$` may stand before one. So the tree has only sets of characters. `(?i)x\d+` is:
//!
//! ```text
//! Sequence
//! ├─ OneOf [Xx]
//! └─ Repeat 1 or more ─ OneOf [0-9]
//! ```
//!
//! A regex with a piece that `parse.rs` does not list has no tree, and what it matches is unknown.

mod parse;
mod search;

use super::Units;
use std::sync::Arc;

pub const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

#[derive(Clone)]
pub struct Regex {
    source: Arc<str>,
    parsed: Option<Arc<Parsed>>,
    /// It must match the whole text, and not just some part.
    is_anchored: bool,
}

struct Parsed {
    tree: Tree,
    ignores_case: bool,
    has_end: bool,
    /// It has `\p{L}` or its like, which is known only for settled characters.
    has_unicode_class: bool,
    repeats_group: bool,
}

pub enum Tree {
    OneOf(Units),
    /// `^`
    Start,
    /// `$`
    End,
    /// One that captures, with its number.
    Group(u32, Box<Tree>),
    Sequence(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat(Repetition, Box<Tree>),
}

#[derive(Clone, Copy)]
pub struct Repetition {
    pub least: u32,
    pub most: Option<u32>,
    is_lazy: bool,
}

pub enum Found {
    Nothing,
    /// The text of each group, where it has one that is known.
    Match(Vec<Option<String>>),
}

impl Regex {
    pub fn new(source: &str) -> Regex {
        Regex { source: source.into(), parsed: parse::parse(source).map(Arc::new), is_anchored: true }
    }

    pub fn anchored(&self, is_anchored: bool) -> Regex {
        Regex { is_anchored, ..self.clone() }
    }

    /// Text that two regexes share if they are written and used alike.
    pub fn key(&self) -> String {
        format!("{} {:?}", if self.is_anchored { "all of" } else { "part of" }, self.source)
    }

    pub fn tree(&self) -> Option<&Tree> {
        Some(&self.parsed.as_ref()?.tree)
    }

    pub fn matches(&self, text: &str) -> Option<bool> {
        self.run(text).map(|found| matches!(found, Found::Match(_)))
    }

    pub fn run(&self, text: &str) -> Option<Found> {
        search::search(self.parsed.as_ref()?, self.is_anchored, text)
    }
}
