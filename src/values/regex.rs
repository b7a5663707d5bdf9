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
//! A regex with a piece that `parse.rs` does not list has no tree, and what it matches is unknown. `text.rs` decides
//! what a tree matches.

mod groups;
mod parse;

use super::Class;
use parse::Failure;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

#[derive(Clone)]
pub struct Regex {
    source: Arc<str>,
    parsed: Arc<Result<Parsed, Failure>>,
    /// It must match the whole text, and not just some part.
    is_anchored: bool,
}

struct Parsed {
    tree: Tree,
    groups: u32,
    has_end: bool,
    repeats_group: bool,
}

/// Why `Pattern.compile` refuses a regex, and at which of its bytes.
#[derive(Clone, Copy)]
pub struct Fault {
    pub offset: usize,
    pub reason: &'static str,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Tree {
    OneOf(Class),
    /// `^`
    Start,
    /// `$`, which stands at the end or before a line end that ends the text.
    LastLineEnd,
    /// `\z`
    End,
    /// One that captures, with its number.
    Group(u32, Box<Tree>),
    Sequence(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat(Repetition, Box<Tree>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Repetition {
    pub least: u32,
    pub most: Option<u32>,
    pub is_lazy: bool,
}

impl Regex {
    pub fn new(source: &str) -> Regex {
        Regex { source: source.into(), parsed: Arc::new(parse::parse(source)), is_anchored: true }
    }

    pub fn anchored(&self, is_anchored: bool) -> Regex {
        Regex { is_anchored, ..self.clone() }
    }

    pub fn is_anchored(&self) -> bool {
        self.is_anchored
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// Text that two regexes share if they are written and used alike.
    pub fn key(&self) -> String {
        format!("{} {:?}", if self.is_anchored { "all of" } else { "part of" }, self.source)
    }

    fn parsed(&self) -> Option<&Parsed> {
        (*self.parsed).as_ref().ok()
    }

    pub fn tree(&self) -> Option<&Tree> {
        Some(&self.parsed()?.tree)
    }

    pub fn fault(&self) -> Option<Fault> {
        if let Err(Failure::Refused(fault)) = *self.parsed { Some(fault) } else { None }
    }

    pub fn group_count(&self) -> Option<usize> {
        Some(self.parsed()?.groups as usize)
    }

    pub fn matches(&self, text: &str) -> Option<bool> {
        super::text::matches(self, text)
    }

    /// What each group holds, where that is known, for a `text` that matches.
    pub fn groups(&self, text: &str) -> Option<Vec<Option<String>>> {
        let parsed = self.parsed()?;
        let mut groups = groups::find(parsed, self.is_anchored, text).unwrap_or_default();
        groups.resize(parsed.groups as usize, None);
        Some(groups)
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Regex) -> bool {
        (&self.source, self.is_anchored) == (&other.source, other.is_anchored)
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.source, self.is_anchored).hash(state);
    }
}
