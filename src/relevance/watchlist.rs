//! The watched words, and the searches for them.
//!
//! A case may have a common name. So each word has a [`Reach`], which says in which files it counts. Given
//! `object Doors { sealed type Door = ... val Open ... }`, the word `Open` counts only in a file that also has `Doors`.
//! That fails if some file *hands the object on* under another name, as `val doors = Doors` or `export Doors.*` does. One
//! search looks for such places first, and if there is any, `Open` counts everywhere.

use super::occurrences::{Code, Finder};
use crate::digest;
use crate::syntax::lexer::{self, is_operator_char, is_word_char};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::OnceLock;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Watched {
    pub word: String,
    pub reach: Reach,
}

/// The files in which a word can mean what it is watched for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Reach {
    Anywhere,
    /// Those that have this word too.
    Beside(String),
    /// Those that name this object, unless some file hands the object on under another name.
    InObject(String),
}

/// A word that counts beside more than this many others is watched everywhere, which is then the faster way.
const MOST_REQUIRED_WORDS: usize = 16;

#[derive(Default)]
pub struct Watchlist {
    /// A watched word counts in a file that has one of these words too. The empty word is in every file.
    required_words: FxHashMap<String, Vec<String>>,
    /// What has not been searched for yet.
    unsearched: BTreeMap<String, Vec<String>>,
    examined_objects: FxHashSet<String>,
    handed_on: FxHashSet<String>,
    /// The words that every file has in effect, since `-Yimports` imports from them.
    imported: FxHashSet<String>,
}

impl Watchlist {
    pub fn new(root_imports: &[&str]) -> Watchlist {
        let imported = root_imports.iter().flat_map(|path| path.split('.')).map(str::to_owned).collect();
        Watchlist { imported, ..Watchlist::default() }
    }

    /// `find` runs a search on every file, and gives the words that it found.
    pub fn add(&mut self, mut words: Vec<Watched>, find: impl FnOnce(&Search) -> Vec<String>) {
        words.retain(|watched| !matches!(&*watched.word, "" | "_"));
        let objects = words.iter().filter_map(|watched| match &watched.reach {
            Reach::InObject(object) if self.examined_objects.insert(object.clone()) => Some(object.clone()),
            _ => None,
        });
        let objects: BTreeSet<String> = objects.collect();
        if !objects.is_empty() {
            self.handed_on.extend(find(&Search::new(Sought::HandedOn(objects))));
        }
        for Watched { word, reach } in words {
            let known = self.required_words.entry(word.clone()).or_default();
            let required = match reach {
                Reach::Beside(other) | Reach::InObject(other) if self.imported.contains(&other) => String::new(),
                Reach::Beside(other) => other,
                Reach::InObject(object) if !self.handed_on.contains(&object) => object,
                _ => String::new(),
            };
            if !known.iter().any(|known| *known == required || known.is_empty()) {
                let required = if known.len() < MOST_REQUIRED_WORDS { required } else { String::new() };
                known.push(required.clone());
                self.unsearched.entry(word).or_default().push(required);
            }
        }
    }

    /// A search for the uses of what has been added since the last call of [`Watchlist::mark_searched`].
    pub fn next_search(&self) -> Option<Search> {
        (!self.unsearched.is_empty()).then(|| Search::new(Sought::Uses(self.unsearched.clone())))
    }

    pub fn mark_searched(&mut self) {
        self.unsearched.clear();
    }
}

pub struct Search {
    /// Two searches with one digest find the same.
    pub digest: u64,
    sought: Sought,
    finder: OnceLock<Finder>,
}

#[derive(Hash)]
enum Sought {
    Uses(BTreeMap<String, Vec<String>>),
    /// The places from which the members of one of these objects could be reached without its name.
    HandedOn(BTreeSet<String>),
}

impl Search {
    fn new(sought: Sought) -> Search {
        Search { digest: digest::of(&sought), sought, finder: OnceLock::new() }
    }

    /// The offsets of the words that it finds.
    pub fn run(&self, text: &str) -> Vec<u32> {
        let code = Code::new(text);
        let finder = self.finder.get_or_init(|| match &self.sought {
            Sought::Uses(words) => Finder::new(words.keys()),
            Sought::HandedOn(objects) => Finder::new(objects.iter()),
        });
        let (mut has_word, exports, gives_itself) = (FxHashMap::default(), OnceLock::new(), OnceLock::new());
        let found = finder.find(text).filter(|found| {
            let (before, after) = (&text[..found.start], &text[found.end..]);
            let counts = match &self.sought {
                Sought::Uses(words) => words[&text[found.clone()]].iter().any(|required| {
                    // A definition of the word is no use of it. It counts only where the word is watched everywhere,
                    // since it may then override a member and take its type.
                    let is_definition = before.ends_with("def ") || before.ends_with("val ") && !after.starts_with('(');
                    let is_there = || code.offsets_of(required).next().is_some();
                    required.is_empty() || !is_definition && *has_word.entry(required).or_insert_with(is_there)
                }),
                Sought::HandedOn(_) if before.ends_with("object ") => {
                    *gives_itself.get_or_init(|| text.contains("this.type") || text.contains("= this"))
                }
                Sought::HandedOn(_) => {
                    let exports: &Vec<_> = exports.get_or_init(|| export_clauses(text, &code));
                    !is_only_named(before, after) || exports.iter().any(|clause| clause.contains(&found.start))
                }
            };
            counts && code.holds(found.start)
        });
        found.map(|found| found.start as u32).collect()
    }
}

/// Whether an object's name, between these two texts, cannot hand the object on. `Doors.open` and `new Doors` cannot,
/// and `val doors = Doors` and `Doors.type` can.
fn is_only_named(before: &str, after: &str) -> bool {
    let next = after.trim_start_matches([' ', '`']);
    if let Some(member) = next.strip_prefix('.') {
        return member.split(|it| !is_word_char(it)).next() != Some("type");
    }
    let previous = before.trim_end_matches(|it| is_word_char(it) || it == '.').trim_end_matches(' ');
    let is_type =
        previous.ends_with('[') || previous.strip_suffix(':').is_some_and(|it| !it.ends_with(is_operator_char));
    let keyword = &previous[previous.trim_end_matches(is_word_char).len()..];
    let is_other = matches!(keyword, "end" | "class" | "trait" | "enum" | "type" | "extends" | "with" | "new" | "case");
    let is_imported = || {
        let line = &before[before.floor_char_boundary(before.len().saturating_sub(500))..];
        let line = line.rsplit(['\n', ';']).next().unwrap_or("").trim_start();
        line.starts_with("import ") && next.starts_with([',', '}', '\r', '\n'])
    };
    is_type || is_other || next.starts_with(['(', '[', ']']) || is_imported()
}

fn export_clauses(text: &str, code: &Code) -> Vec<Range<usize>> {
    let clause = |start| {
        let (mut end, mut goes_on, mut in_braces) = (start, true, false);
        for token in lexer::code_in(text, crate::syntax::Span::new(start, text.len())) {
            if token.starts_line && !goes_on && !in_braces {
                break;
            }
            in_braces = (in_braces || token.text == "{") && token.text != "}";
            (end, goes_on) = (token.span.end as usize, matches!(token.text, "export" | "," | "."));
        }
        start..end
    };
    let mut clauses: Vec<Range<usize>> = Vec::new();
    for start in code.offsets_of("export") {
        if clauses.last().is_none_or(|last| last.end <= start) {
            clauses.push(clause(start));
        }
    }
    clauses
}
