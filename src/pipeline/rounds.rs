//! Finds what matters in each file: searches for the watched words, and watches what their users pass on.
//!
//! One *round* searches every file for the words that are new, parses the files that have one, and collects the words
//! that those files pass on. The rounds end when no word is new. [`relevance`] has a worked example.

use super::shelf::Shelf;
use crate::names::{Project, words};
use crate::relevance::{self, Choice, Passed, Search, Watched, Watchlist};
use crate::syntax::Tree;
use crate::typing::Typer;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::atomic::{AtomicBool, Ordering};

/// If words are still being passed on after this many rounds, everything is read.
const MOST_ROUNDS: usize = 24;

#[derive(Default, Serialize, Deserialize)]
pub struct Shelves {
    pub searches: Shelf<Vec<u32>>,
    pub passed: Shelf<Passed>,
}

pub struct Rounds<'r, 's> {
    pub project: &'r Project<'s>,
    pub shelves: &'r Shelves,
    pub cancel: &'r AtomicBool,
    /// Called with each tree that was parsed and that there is no room to keep, so that it can be checked first.
    pub before_dropping: &'r (dyn Fn(usize, &Choice, &Tree) + Sync),
}

impl Rounds<'_, '_> {
    /// A choice for each file, unless the run is cancelled.
    pub fn run(&self) -> Option<Vec<Choice>> {
        let (project, mut watchlist) = (self.project, Watchlist::new(self.project.root_imports()));
        let mut choices = vec![Choice::default(); project.sources.len()];
        let mut words = Vec::new();
        for &file in project.declaring_files.iter() {
            words.extend(relevance::declared_words(project, file));
            // `u32::MAX` is a use at no place. It has the file checked even if none of its declarations could be parsed.
            choices[file].add_uses(project.tree(file).declarations.iter().map(|title| title.start).chain([u32::MAX]));
        }
        for round in 0..MOST_ROUNDS {
            watchlist.add(words, |search| self.words_found(search));
            let Some(search) = watchlist.next_search() else { return Some(choices) };
            // What declaring files pass on is known without a further parse, so they have a round to themselves.
            let takes_part = |file: &usize| round > 0 || project.declaring_files.binary_search(file).is_ok();
            let each = choices.par_iter_mut().with_max_len(1).enumerate();
            let passed = each.map(|(file, choice)| {
                let is_first = choice.uses.is_empty();
                let has_more = takes_part(&file) && !choice.is_whole && choice.add_uses(self.search(&search, file));
                let is_due = has_more || round == 0 && !is_first;
                if self.cancel.load(Ordering::Relaxed) {
                    return None;
                }
                Some(if is_due { self.pass_on(file, choice, is_first) } else { Vec::new() })
            });
            words = passed.collect::<Option<Vec<_>>>()?.concat();
            if round > 0 {
                watchlist.mark_searched();
            }
        }
        Some(self.everything())
    }

    pub fn everything(&self) -> Vec<Choice> {
        vec![Choice { uses: Vec::new(), is_whole: true }; self.project.sources.len()]
    }

    fn search(&self, search: &Search, file: usize) -> Vec<u32> {
        self.shelves.searches.answer(self.project, file, search.digest, |project| search.run(project.text(file)))
    }

    fn words_found(&self, search: &Search) -> Vec<String> {
        let found = self.project.sources.par_iter().enumerate().flat_map_iter(|(file, source)| {
            self.search(search, file).into_iter().filter_map(|at| words(source.text.get(at as usize..)?).next())
        });
        found.map(str::to_owned).collect()
    }

    fn pass_on(&self, file: usize, choice: &mut Choice, is_first: bool) -> Vec<Watched> {
        let passed = self.shelves.passed.answer(self.project, file, &*choice, |project| {
            // The check will want the bodies, and one parse can serve both.
            let (tree, is_kept) = match is_first && !project.sources[file].is_context {
                true => project.tree_with(file, choice.interest()),
                false => (project.tree(file).clone(), true),
            };
            if !is_kept {
                (self.before_dropping)(file, choice, &tree);
            }
            relevance::passed_on(&Typer::new(project), file, &tree, choice.interest())
        });
        choice.is_whole = passed.needs_whole;
        passed.words
    }
}
