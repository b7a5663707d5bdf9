//! The strings in a set, where tests on text divide them: a shortest one, a few examples, or a way to draw them all.

use crate::spaces::picker::Text;
use crate::spaces::{PlaceId, Solved};
use crate::syntax::{Constant, Span, quote, quote_units};
use crate::values::number::key_of;
use crate::values::text::{Division, Walk};
use crate::values::{Set, Var};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A longer run of one character is written as `"a" * 40`.
const LONGEST_RUN: usize = 32;
/// These bound the generators of one case.
const MOST_GROUPS: usize = 8;
const MOST_RUNS: usize = 8;

/// Some of the strings of a set.
#[derive(Debug)]
pub enum Texts {
    Literal(String),
    /// Those that the walk makes, if they have such a length.
    Walked(Walk, RangeInclusive<usize>),
}

/// The variables of a string that tests divide.
struct Divided {
    key: Var,
    length: Option<Var>,
    division: Arc<Division>,
}

impl Divided {
    fn first_class(&self) -> u64 {
        1 + self.division.literals().len() as u64
    }

    fn class_keys(&self) -> RangeInclusive<u64> {
        self.first_class()..=self.division.answers.len() as u64
    }
}

/// One string of a set.
pub(in crate::spaces) struct Example {
    pub key: u64,
    pub length: usize,
    pub text: Text,
}

fn length_key(length: usize) -> u64 {
    key_of(&Constant::int(length as i64))
}

fn all_lengths() -> RangeInclusive<u64> {
    length_key(0)..=u32::MAX.into()
}

fn length_of(key: u64) -> usize {
    (key - length_key(0)) as usize
}

impl Solved<'_, '_> {
    fn divided(&self, place: PlaceId) -> Option<Divided> {
        let place = &self.places[place];
        let key = place.variants[*place.by_key.get("String")?].value?;
        Some(Divided { key, length: place.length, division: place.text_tests.division.clone()? })
    }

    /// A shortest string that the place holds in `set`, if tests divide the place.
    pub(in crate::spaces) fn shortest_text(&mut self, set: Set, place: PlaceId) -> Option<Example> {
        let (divided, mut set) = (self.divided(place)?, self.solver.and(set, self.possible));
        let mut length = None;
        if let Some(var) = divided.length {
            let least = self.solver.extreme(set, var, all_lengths(), false)?;
            let is_least = self.solver.within(var, least..=least);
            (set, length) = (self.solver.and(set, is_least), Some(length_of(least)));
        }
        let literals = self.literals_in(set, &divided).into_iter();
        let literals =
            literals.map(|(key, text)| Example { key, length: text.encode_utf16().count(), text: Text::Literal(text) });
        let other = self.solver.extreme(set, divided.key, divided.class_keys(), false).map(|key| {
            let class = (key - divided.first_class()) as usize;
            let length = length.unwrap_or(divided.division.shortest(class).len());
            let found = divided.division.example(class, length).map(|units| code(&units));
            Example { key, length, text: Text::Like(found.unwrap_or(format!("s if s.length == {length}"))) }
        });
        literals.chain(other).min_by_key(|example| example.length)
    }

    /// Each with its key.
    fn literals_in(&mut self, set: Set, divided: &Divided) -> Vec<(u64, String)> {
        let keys = self.solver.runs(set, divided.key, 1..=divided.first_class() - 1, usize::MAX);
        keys.into_iter().flatten().map(|key| (key, divided.division.literals()[key as usize - 1].clone())).collect()
    }

    /// The root's variables, if it holds only strings and its tests have a say in which of them are in `set`.
    fn root_divided_in(&mut self, set: Set) -> Option<Divided> {
        self.plain_root()?;
        let divided = self.divided(0)?;
        let is_class = self.solver.within(divided.key, divided.class_keys());
        let (inside, all) = (self.solver.and(set, is_class), self.proper_values(is_class));
        let inside = self.proper_values(inside);
        let of_any_class = self.solver.forget(inside, &[divided.key]);
        let of_any_class = self.solver.and(of_any_class, all);
        if of_any_class == inside { None } else { Some(divided) }
    }

    /// Up to `most` strings of `set`, as Scala. There are none unless it takes tests on text to say what the set holds.
    pub fn text_examples(&mut self, set: Set, most: usize) -> Vec<String> {
        let Some(divided) = self.root_divided_in(set) else { return Vec::new() };
        let set = self.proper_values(set);
        let literals = self.literals_in(set, &divided);
        let mut found: Vec<String> = literals.iter().take(most - 1).map(|(_, text)| quote(text)).collect();
        let is_class = self.solver.within(divided.key, divided.class_keys());
        let (mut rest, mut first) = (self.solver.and(set, is_class), None);
        while found.len() < most
            && let Some(Example { key, length, text: Text::Like(code) }) = self.shortest_text(rest, 0)
        {
            found.push(code);
            first.get_or_insert(((key - divided.first_class()) as usize, length));
            let mut shown = self.solver.within(divided.key, key..=key);
            if let Some(var) = divided.length {
                let has_length = self.solver.within(var, length_key(length)..=length_key(length));
                shown = self.solver.and(shown, has_length);
            }
            rest = self.solver.without(rest, shown);
        }
        // With no test of the length, the longer strings of a class are in the set too.
        if let (Some((class, length)), None) = (first, divided.length) {
            let longer = (length + 1..length + 8).filter_map(|length| divided.division.example(class, length));
            found.extend(longer.take(most - found.len()).map(|units| code(&units)));
        }
        found
    }

    /// Ways to draw the strings of `set` and no others, if tests on text divide the root. `set` has no unknowns.
    pub fn texts(&mut self, set: Set) -> Option<Vec<Texts>> {
        self.plain_root()?;
        let (divided, inside, all) = (self.divided(0)?, self.proper_values(set), self.proper_values(Set::FULL));
        let mut found: Vec<Texts> =
            self.literals_in(inside, &divided).into_iter().map(|(_, text)| Texts::Literal(text)).collect();
        let (outside, is_class) =
            (self.solver.without(all, inside), self.solver.within(divided.key, divided.class_keys()));
        let mut rest = self.solver.and(inside, is_class);
        // Classes may be in the set at different lengths. A group is those that are in it wherever its first class is.
        for _ in 0..MOST_GROUPS {
            let Some(first) = self.solver.extreme(rest, divided.key, divided.class_keys(), false) else { break };
            let is_first = self.solver.within(divided.key, first..=first);
            let wanted_lengths = self.lengths_in(rest, is_first, &divided);
            let unwanted = self.solver.and(outside, wanted_lengths);
            let [wanted, unwanted] = [rest, unwanted].map(|set| self.solver.keys(set, divided.key));
            let group = self.solver.without(wanted, unwanted);

            let keys = self.solver.runs(group, divided.key, divided.class_keys(), usize::MAX);
            let is_wanted = |class: usize| keys.iter().any(|run| run.contains(&(divided.first_class() + class as u64)));
            let walk = divided.division.walk(is_wanted)?;
            let unwanted_lengths = self.lengths_in(outside, group, &divided);
            let allowed = self.solver.not(unwanted_lengths);
            let occurring = self.lengths_in(inside, group, &divided);
            for lengths in self.runs_of_lengths(allowed, occurring, &divided) {
                found.push(Texts::Walked(walk.clone(), lengths));
            }
            let drawn = self.solver.and(group, allowed);
            rest = self.solver.without(rest, drawn);
        }
        if self.solver.is_exhausted() { None } else { Some(found) }
    }

    /// What the tests within `span` accept that had to be left out of the division.
    pub fn texts_of_left_out(&self, span: Span) -> Vec<Texts> {
        let Some(divided) = self.plain_root().and(self.divided(0)) else { return Vec::new() };
        let written = self.places[0].text_tests.uses.iter().filter(|test| span.contains(test.at.1.start));
        let walks = written.filter_map(|test| divided.division.walk_of_left_out(test.language));
        walks.map(|walk| Texts::Walked(walk, 0..=usize::MAX)).collect()
    }

    /// The lengths that the strings of some classes have in `set`.
    fn lengths_in(&mut self, set: Set, classes: Set, divided: &Divided) -> Set {
        let both = self.solver.and(set, classes);
        match divided.length {
            Some(var) => self.solver.keys(both, var),
            None if both.is_empty() => Set::EMPTY,
            None => Set::FULL,
        }
    }

    /// The runs of `allowed` lengths, each cut down to its first and last that is `occurring`.
    fn runs_of_lengths(&mut self, allowed: Set, occurring: Set, divided: &Divided) -> Vec<RangeInclusive<usize>> {
        let Some(var) = divided.length else { return vec![0..=usize::MAX] };
        let (mut runs, mut rest) = (Vec::new(), all_lengths());
        let wanted = self.solver.and(allowed, occurring);
        while runs.len() < MOST_RUNS
            && !rest.is_empty()
            && let Some(first) = self.solver.extreme(wanted, var, rest.clone(), false)
            && let Some(run) = self.solver.runs(allowed, var, first..=*rest.end(), 1).pop()
        {
            let last = self.solver.extreme(wanted, var, run.clone(), true).unwrap_or(first);
            runs.push(length_of(first)..=length_of(last));
            rest = run.end() + 1..=*rest.end();
        }
        runs
    }
}

/// The Scala for a string, such as `"id-" + "a" * 200`.
fn code(units: &[u16]) -> String {
    let (mut parts, mut plain) = (Vec::new(), Vec::new());
    for run in units.chunk_by(|a, b| a == b) {
        if run.len() <= LONGEST_RUN {
            plain.extend(run);
            continue;
        }
        if !plain.is_empty() {
            parts.push(quote_units(&std::mem::take(&mut plain)));
        }
        parts.push(format!("{} * {}", quote_units(&run[..1]), run.len()));
    }
    if !plain.is_empty() || parts.is_empty() {
        parts.push(quote_units(&plain));
    }
    parts.join(" + ")
}
