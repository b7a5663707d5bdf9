//! Tests on a string as formulas.
//!
//! A string has one variable. Its keys from 1 on are the literals that patterns name, and after those come the classes
//! into which the tests divide all other strings. See `values/text.rs`. With `case "/"` and then a case for
//! `s.startsWith("/")`, the keys are:
//!
//! | Key | Stands for | `startsWith("/")` |
//! |---|---|---|
//! | 0 | Any string that is no literal. It is possible only if the tests are not decided | unknown |
//! | 1 | `"/"` | yes |
//! | 2 | `""` and its like | no |
//! | 3 | `"/a"` and its like | yes |
//!
//! The classes are known only when all tests have been read, so until then the formula of a test is left open.

mod listing;

pub use listing::Texts;

use super::*;
use crate::guards::{self, Node, TextTest, Value};
use crate::names::Namespace;
use crate::syntax::PatternKind;
use crate::values::arithmetic::Comparison;
use crate::values::text::{Division, Language};
use std::sync::Arc;

/// The tests on the string at one place.
#[derive(Default)]
pub(super) struct Tests {
    languages: Vec<Language>,
    uses: Vec<Use>,
    pub division: Option<Arc<Division>>,
}

/// One test, where it is written.
#[derive(Clone, Copy)]
struct Use {
    language: usize,
    formula: Formula,
    /// What decides where the language does not.
    unknown: Formula,
    at: (usize, Span),
}

impl Space<'_, '_> {
    /// The formula of `guard`, if it tests a string. `unread` is the unknown that it would be otherwise.
    pub(super) fn text_guard(&mut self, guard: &Node, unread: Formula, reading: &Reading) -> Option<Formula> {
        let test = TextTest::of(self.typer, guard)?;
        let subject = self.subject_of(test.text, reading)?;
        self.string_variant(&subject)?;
        let unknown = match test.sole_property {
            Some(property) => self.unknown(format!("all of {} {property:?}", subject.key()), reading.tier),
            None if test.is_negated => self.formulas.not(unread),
            None => unread,
        };
        let accepts = self.in_language(&subject, test.language, unknown, (reading.scope.file(), guard.span()));
        let holds = if test.is_negated { self.formulas.not(accepts) } else { accepts };
        Some(self.assuming(Assumption::TextIsDecided, holds, unread))
    }

    /// The formula of a pattern such as `Date(year, _, _)`, if `Date` is a known regex.
    pub(super) fn regex_pattern(&mut self, subject: &Subject, pattern: &Pattern, reading: &Reading) -> Option<Formula> {
        let PatternKind::Extract(path, parts) = &pattern.kind else { return None };
        self.string_variant(subject)?;
        let path = self.typer.types.names.resolve(&reading.scope, path, Namespace::Term)?;
        let Value::Regex(regex) = guards::value_of(self.typer, &path)? else { return None };
        let (words, at) = (self.key_of(pattern.span, reading), (reading.scope.file(), pattern.span));
        let unread = self.unknown(format!("{} matches {words}", subject.key()), reading.tier);
        let Some(groups) = regex.group_count() else {
            self.unread_guards.push(at);
            return Some(unread);
        };
        let has_a_part_for_each_group = match parts.split_last() {
            Some((Pattern { kind: PatternKind::Rest(_), .. }, before)) => before.len() <= groups,
            _ => parts.len() == groups,
        };
        let unknown = self.unread_regex(&subject.key(), &regex, reading);
        let mut tests = vec![
            has_a_part_for_each_group.into(),
            self.is_not_null(subject),
            self.in_language(subject, Language::Regex(regex), unknown, at),
        ];
        // What the groups hold is unknown.
        let takes_all = |part: &Pattern| match &part.kind {
            PatternKind::Rest(inner) => inner.is_wildcard(),
            _ => part.is_wildcard(),
        };
        if !parts.iter().all(takes_all) {
            self.unread_guards.push(at);
            tests.push(unread);
        }
        let holds = self.formulas.all(tests);
        Some(self.assuming(Assumption::TextIsDecided, holds, unread))
    }

    fn string_variant(&mut self, subject: &Subject) -> Option<usize> {
        if !self.decides_text || !self.typer.is_string(&subject.ty) {
            return None;
        }
        self.variant(subject.place, &self.typer.types.standard("java.lang.String"))
    }

    fn in_language(&mut self, subject: &Subject, language: Language, unknown: Formula, at: (usize, Span)) -> Formula {
        let Tests { languages, uses, .. } = &mut self.places[subject.place].text_tests;
        let language = languages.iter().position(|known| *known == language).unwrap_or_else(|| {
            languages.push(language);
            languages.len() - 1
        });
        uses.push_mut(Use { language, formula: self.formulas.open(), unknown, at }).formula
    }

    pub(super) fn is_text(&mut self, place: PlaceId, variant: usize, text: &str) -> Formula {
        let Variant { value: Some(var), texts, .. } = &mut self.places[place].variants[variant] else {
            return Formula::FALSE;
        };
        let next = texts.len() as u64 + 1;
        self.formulas.is(*var, *texts.entry(text.to_owned()).or_insert(next))
    }

    /// Gives the string at `place` its keys, and ties them to its length and to its tests.
    pub(super) fn settle_texts(&mut self, place: PlaceId) {
        let Some(&variant) = self.places[place].by_key.get("String") else { return };
        let Some(var) = self.places[place].variants[variant].value else { return };
        let (subject, length, mut facts) = (self.subject(place), self.places[place].length, Vec::new());
        if length.is_some() {
            let is_blank = self.is_text(place, variant, "");
            let is_empty = self.has_length(&subject, Comparison::Equal, 0);
            facts.push(self.formulas.implies(is_empty, is_blank));
        }
        let mut literals: Vec<_> = self.places[place].variants[variant].texts.iter().collect();
        literals.sort_unstable_by_key(|(_, key)| **key);
        let literals: Vec<String> = literals.into_iter().map(|(text, _)| text.clone()).collect();
        for (key, text) in (1..).zip(&literals).filter(|_| length.is_some()) {
            let is_text = self.formulas.is(var, key);
            let has_length = self.has_length(&subject, Comparison::Equal, text.encode_utf16().count() as i64);
            facts.push(self.formulas.implies(is_text, has_length));
        }

        let (mut keys, Tests { languages, uses, .. }) = (1 + literals.len(), &self.places[place].text_tests);
        let division = if uses.is_empty() { None } else { Division::of(languages.clone(), literals) };
        let (uses, division) = (uses.clone(), division.filter(|it| length.is_none() || it.lengths().is_some()));
        if let Some(division) = &division {
            keys = 1 + division.answers.len();
            facts.push(self.close_tests(var, &uses, division));
            facts.extend(length.map(|length| self.lengths_of_classes(var, length, division)));
        } else {
            uses.iter().for_each(|test| self.formulas.extend(test.formula, test.unknown));
        }
        let is_left_out = |test: &&Use| division.as_ref().is_none_or(|division| division.is_left_out(test.language));
        self.unread_guards.extend(uses.iter().filter(is_left_out).map(|test| test.at));
        self.places[place].text_tests.division = division;

        facts.push(self.formulas.limit(var, keys));
        let (is_string, facts) = (self.is_variant(place, variant), self.formulas.all(facts));
        self.facts.push(self.formulas.implies(is_string, facts));
    }

    /// Gives each test its formula, and returns what then holds of every string.
    fn close_tests(&mut self, var: Var, uses: &[Use], division: &Division) -> Formula {
        for test in uses {
            let [accepted, undecided] = [Some(true), None].map(|answer| {
                let keys = (1..).zip(&division.answers).filter(|(_, answers)| answers[test.language] == answer);
                self.formulas.among(var, keys.map(|(key, _)| key).collect())
            });
            let by_chance = self.formulas.all([undecided, test.unknown]);
            [accepted, by_chance].into_iter().for_each(|part| self.formulas.extend(test.formula, part));
        }
        let mut facts = vec![self.formulas.within(var, 1..=division.answers.len() as u64)];
        for &(narrow, wide) in &division.implications {
            let of = |language| uses.iter().filter(move |test| test.language == language).map(|test| test.formula);
            let (any_narrow, all_wide) = (self.formulas.any(of(narrow)), self.formulas.all(of(wide)));
            facts.push(self.formulas.implies(any_narrow, all_wide));
        }
        let facts = self.formulas.all(facts);
        self.assuming(Assumption::TextIsDecided, facts, Formula::TRUE)
    }

    fn lengths_of_classes(&mut self, var: Var, length: Var, division: &Division) -> Formula {
        let first_class = 1 + division.literals().len() as u64;
        let mut groups: Vec<(_, Vec<u64>)> = Vec::new();
        for (key, lengths) in (first_class..).zip(division.lengths().unwrap_or_default()) {
            match groups.iter_mut().find(|(known, _)| *known == lengths) {
                Some((_, keys)) => keys.push(key),
                None => groups.push((lengths, vec![key])),
            }
        }
        let each = groups.into_iter().map(|(lengths, keys)| {
            let (is_in_group, fits) = (self.formulas.among(var, keys), self.formulas.has_one_of(length, lengths));
            self.formulas.implies(is_in_group, fits)
        });
        let each: Vec<Formula> = each.collect();
        self.formulas.all(each)
    }
}

impl Solved<'_, '_> {
    /// The cases that own no value, though they would seem to if tests on text were not decided.
    pub fn cases_emptied_by_text(&mut self) -> Vec<Symbol> {
        let undecided = self.possible_without(&[Assumption::TextIsDecided]);
        if undecided == self.possible {
            return Vec::new();
        }
        let parts = self.places.iter().flat_map(|place| &place.partitions).flat_map(|partition| &partition.parts);
        let emptied = parts.filter(|part| {
            let owns = self.solver.solve(part.owns);
            !self.solver.overlaps(owns, self.possible) && self.solver.overlaps(owns, undecided)
        });
        emptied.filter_map(|part| part.ty.as_ref()?.symbol().cloned()).collect()
    }
}
