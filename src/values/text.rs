//! Tests on text as regular languages, and the classes into which several of them divide all strings.
//!
//! Take the tests `startsWith("http")` and `startsWith("https")`. Each becomes an *automaton*, which reads a string
//! unit by unit and ends in a state that holds the answer. Run side by side, the two can end in three ways, and so
//! there are three *classes* of strings:
//!
//! | Class | `http` | `https` | Shortest example |
//! |---|---|---|---|
//! | 0 | no | no | `""` |
//! | 1 | yes | no | `"http"` |
//! | 2 | yes | yes | `"https"` |
//!
//! `spaces/texts.rs` gives a string one variable for its class, and each test is then a set of classes. No class has
//! "no, yes", so a case for `https` after one for `http` owns nothing.
//!
//! An answer is yes, no, or unknown where JDKs differ. The published crates for automata read UTF-8 or whole characters,
//! have neither Java's `$` nor a third answer, and cannot hold half of a surrogate pair.

mod automaton;
mod division;
mod examples;
mod lengths;
mod machine;
mod walk;

pub use division::Division;
pub use walk::{Stop, Walk};

use super::regex::{Regex, Repetition, Tree};
use super::{Class, Units};
use crate::limits;
use automaton::Automaton;
use machine::Machine;

/// Yes, no, or unknown.
pub type Answer = Option<bool>;

/// The strings that one test accepts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Language {
    /// The tree is matched against the whole string, one UTF-16 unit at a time, as the methods of `String` work.
    Units(Tree),
    Regex(Regex),
    /// The test is made on what is left after so many units.
    AfterDropping(u32, Box<Language>),
    /// The test throws on the empty string, which is neither a yes nor a no.
    NeedsOneUnit(Box<Language>),
}

impl Language {
    pub fn one_of(texts: impl IntoIterator<Item = Vec<Class>>) -> Language {
        Language::Units(Tree::Either(texts.into_iter().map(sequence).collect()))
    }

    pub fn starting_with(start: Vec<Class>) -> Language {
        Language::Units(Tree::Sequence(vec![sequence(start), any_number_of(Class::all())]))
    }

    pub fn ending_with(end: Vec<Class>) -> Language {
        Language::Units(Tree::Sequence(vec![any_number_of(Class::all()), sequence(end)]))
    }

    pub fn containing(part: Vec<Class>) -> Language {
        Language::Units(Tree::Sequence(vec![any_number_of(Class::all()), sequence(part), any_number_of(Class::all())]))
    }

    pub fn made_of(class: Class) -> Language {
        Language::Units(any_number_of(class))
    }

    fn automaton(&self, steps: &mut Steps) -> Option<Automaton<Answer>> {
        match self {
            Language::Units(tree) => Machine::of_units(tree, steps)?.automaton(steps),
            Language::Regex(regex) => Machine::of_regex(regex, steps)?.automaton(steps),
            Language::AfterDropping(count, rest) => rest.automaton(steps)?.after_dropping(*count, steps),
            Language::NeedsOneUnit(test) => test.automaton(steps)?.with_label_for_empty(None, steps),
        }
    }
}

/// The answer for one string. It needs no automaton, so it works where that would be too large.
pub fn matches(regex: &Regex, text: &str) -> Answer {
    Machine::of_regex(regex, &mut Steps(limits::LANGUAGE_STEPS))?.run(text)
}

/// One class for each unit of `text`.
pub fn spelled(text: &str) -> Vec<Class> {
    text.encode_utf16().map(|unit| Class::of(Units::one(unit))).collect()
}

fn sequence(classes: Vec<Class>) -> Tree {
    Tree::Sequence(classes.into_iter().map(Tree::OneOf).collect())
}

fn any_number_of(class: Class) -> Tree {
    Tree::Repeat(Repetition { least: 0, most: None, is_lazy: false }, Box::new(Tree::OneOf(class)))
}

/// The steps that some work has left.
pub struct Steps(usize);

impl Steps {
    /// `None` ends the work.
    fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }

    /// Does one part of the work, which may take no more than `most` of the steps.
    fn at_most<T>(&mut self, most: usize, work: impl FnOnce(&mut Steps) -> Option<T>) -> Option<T> {
        let given = self.0.min(most);
        let mut part = Steps(given);
        let result = work(&mut part);
        self.0 -= given - part.0;
        result
    }
}
