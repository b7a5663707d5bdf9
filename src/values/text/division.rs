//! The classes into which some tests divide the strings. `text.rs` has an example.
//!
//! Ten tests such as `contains` can make a thousand classes. A test that would make too many is *left out*: its answer is
//! unknown for every class, and the others are still decided.

use super::automaton::Automaton;
use super::lengths::Lengths;
use super::{Answer, Language, Steps, Walk, examples, lengths};
use crate::limits;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Every match on a type asks for the same division, so the last few are kept.
const MOST_KEPT: usize = 16;
/// Pairs of tests that are compared by themselves, because one was left out.
const MOST_PAIRS: usize = 2_000;

/// The class of a string. One of the literals has none.
pub type ClassId = Option<usize>;

pub struct Division {
    tests: Vec<Language>,
    /// Strings that belong to no class, since patterns name them one by one.
    literals: Vec<String>,
    automaton: Automaton<ClassId>,
    /// For each literal and then for each class, the answer of each test. Classes with shorter examples come first.
    pub answers: Vec<Vec<Answer>>,
    shortest: Vec<Vec<u16>>,
    /// The tests that were left out, each with its own automaton if there is one.
    left_out: Vec<(usize, Option<Automaton<Answer>>)>,
    /// The first test accepts only what the second does. One of the two was left out.
    pub implications: Vec<(usize, usize)>,
    lengths: OnceLock<Option<Vec<Lengths>>>,
}

impl Division {
    /// There is none if the literals alone are too many.
    pub fn of(tests: Vec<Language>, literals: Vec<String>) -> Option<Arc<Division>> {
        static KEPT: Mutex<VecDeque<Arc<Division>>> = Mutex::new(VecDeque::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept().iter().find(|known| known.tests == tests && known.literals == literals) {
            return Some(known.clone());
        }
        let division = Arc::new(Division::new(tests, literals)?);
        let mut kept = kept();
        kept.truncate(MOST_KEPT - 1);
        kept.push_front(division.clone());
        Some(division)
    }

    fn new(tests: Vec<Language>, literals: Vec<String>) -> Option<Division> {
        let steps = &mut Steps(limits::TEXT_STEPS);
        let mut automata: Vec<_> =
            tests.iter().map(|test| steps.at_most(limits::LANGUAGE_STEPS, |steps| test.automaton(steps))).collect();
        let (mut product, mut left_out) =
            (Product { automaton: Automaton::constant(0), rows: vec![Vec::new()] }, Vec::new());
        for (test, automaton) in automata.iter().enumerate() {
            match automaton
                .as_ref()
                .and_then(|it| steps.at_most(limits::LANGUAGE_STEPS, |steps| product.with(it, steps)))
            {
                Some(finer) => product = finer,
                None => {
                    product.rows.iter_mut().for_each(|row| row.push(None));
                    left_out.push(test);
                }
            }
        }
        let implications = implications(&automata, &left_out);

        let units: Vec<Vec<u16>> = literals.iter().map(|literal| literal.encode_utf16().collect()).collect();
        let answers_for = |text: &Vec<u16>| automata.iter().map(|it| it.as_ref().and_then(|it| it.run(text))).collect();
        let mut answers: Vec<Vec<Answer>> = units.iter().map(answers_for).collect();
        let row_unless_literal = |row, is_literal| Some(if is_literal { None } else { Some(row) });
        let by_row = product.automaton.product(&listing(units)?, &mut Steps(limits::TEXT_STEPS), row_unless_literal)?;

        // A row that only literals reach has no example, and is no class.
        let (rows, shortest): (Vec<usize>, Vec<Vec<u16>>) = examples::shortest(&by_row).into_iter().unzip();
        let classes: FxHashMap<usize, usize> = rows.iter().copied().zip(0..).collect();
        answers.extend(rows.iter().map(|&row| product.rows[row].clone()));
        let automaton = by_row.relabelled(|row| Some(classes[&row?]));
        let left_out = left_out.into_iter().map(|test| (test, automata[test].take())).collect();
        Some(Division {
            tests,
            literals,
            automaton,
            answers,
            shortest,
            left_out,
            implications,
            lengths: OnceLock::new(),
        })
    }

    pub fn literals(&self) -> &[String] {
        &self.literals
    }

    pub fn is_left_out(&self, test: usize) -> bool {
        self.left_out.binary_search_by_key(&test, |&(test, _)| test).is_ok()
    }

    /// The lengths that the strings of each class have, unless that takes too many steps to find.
    pub fn lengths(&self) -> Option<&[Lengths]> {
        self.lengths.get_or_init(|| lengths::of(&self.automaton, self.shortest.len())).as_deref()
    }

    pub fn shortest(&self, class: usize) -> &[u16] {
        &self.shortest[class]
    }

    pub fn example(&self, class: usize, length: usize) -> Option<Vec<u16>> {
        if self.shortest[class].len() == length {
            return Some(self.shortest[class].clone());
        }
        examples::of_length(&self.automaton, class, length)
    }

    /// A way to draw the strings of some classes.
    pub fn walk(&self, is_wanted: impl Fn(usize) -> bool) -> Option<Walk> {
        Walk::of(&self.automaton.relabelled(|class| class.is_some_and(&is_wanted)))
    }

    /// A way to draw what a test accepts that was left out.
    pub fn walk_of_left_out(&self, test: usize) -> Option<Walk> {
        let (_, automaton) = self.left_out.iter().find(|(other, _)| *other == test)?;
        Walk::of(&automaton.as_ref()?.relabelled(|answer| answer == Some(true)))
    }
}

/// The tests so far, run side by side. A label is the number of a row, which has the answer of each test.
struct Product {
    automaton: Automaton<usize>,
    rows: Vec<Vec<Answer>>,
}

impl Product {
    fn with(&self, test: &Automaton<Answer>, steps: &mut Steps) -> Option<Product> {
        let (mut numbers, mut rows) = (FxHashMap::default(), Vec::new());
        let automaton = self.automaton.product(test, steps, |row, answer| {
            let number = *numbers.entry((row, answer)).or_insert_with(|| {
                rows.push([&self.rows[row][..], &[answer]].concat());
                rows.len() - 1
            });
            if number < limits::TEXT_CLASSES { Some(number) } else { None }
        })?;
        Some(Product { automaton, rows })
    }
}

/// The automaton that says whether a string is one of `texts`.
fn listing(mut texts: Vec<Vec<u16>>) -> Option<Automaton<bool>> {
    texts.sort_unstable();
    // A state is the number of units read, and the run of texts that start with them.
    let nowhere = (0, 0..0);
    Automaton::explore((0, 0..texts.len()), &mut Steps(limits::TEXT_STEPS), |(read, run), edges, _| {
        let is_listed = !run.is_empty() && texts[run.start].len() == *read;
        let (mut start, mut next_unit) = (run.start + usize::from(is_listed), Some(0));
        for group in texts[start..run.end].chunk_by(|a, b| a[*read] == b[*read]) {
            let unit = group[0][*read];
            if let Some(skipped) = next_unit.filter(|&next| next < unit) {
                edges.lead(skipped, nowhere.clone());
            }
            edges.lead(unit, (read + 1, start..start + group.len()));
            (start, next_unit) = (start + group.len(), unit.checked_add(1));
        }
        if let Some(skipped) = next_unit {
            edges.lead(skipped, nowhere.clone());
        }
        Some(is_listed)
    })
}

/// Compares each test that was left out with each other one, which still finds `"Chrome/1"` dead after `"Chrome"`.
fn implications(automata: &[Option<Automaton<Answer>>], left_out: &[usize]) -> Vec<(usize, usize)> {
    let (steps, mut found) = (&mut Steps(limits::LANGUAGE_STEPS), Vec::new());
    let pairs = left_out.iter().flat_map(|&test| {
        let others = (0..automata.len()).filter(move |other| *other < test || left_out.binary_search(other).is_err());
        others.map(move |other| (test, other))
    });
    for (a, b) in pairs.take(MOST_PAIRS) {
        let (Some(first), Some(second)) = (&automata[a], &automata[b]) else { continue };
        let Some(both) = first.product(second, steps, |first, second| Some([first, second])) else { continue };
        for (narrow, wide, pair) in [(0, 1, (a, b)), (1, 0, (b, a))] {
            if both.labels.iter().all(|answers| answers[narrow] == Some(false) || answers[wide] == Some(true)) {
                found.push(pair);
            }
        }
    }
    found
}
