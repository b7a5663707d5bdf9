//! The library's entry points. Each finds what matters in `rounds`, and hands that to `checking`.

mod checking;
mod match_report;
mod rounds;
mod shelf;

pub use match_report::MatchReport;

use crate::diagnostic::Diagnostic;
use crate::emit::{Vocabulary, with_header};
use crate::model::Table;
use crate::module::Module;
use crate::names::{Files, Project};
use crate::options::Options;
use crate::relevance::Choice;
use crate::source::Source;
use crate::{syntax, types};
use checking::{Checking, Goal, Report, has_error};
use rayon::prelude::*;
use rounds::Rounds;
use serde::{Deserialize, Serialize};
use shelf::Shelf;
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Generated {
    /// Sorted by file and place.
    pub diagnostics: Vec<Diagnostic>,
    /// The new text of each source that had to change, by its position. Empty after an error.
    pub rewritten: Vec<(usize, String)>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Description {
    pub diagnostics: Vec<Diagnostic>,
    pub tables: Vec<Table>,
}

/// Checks the sources, and expands those that need it.
pub fn generate(sources: &[Source], options: &Options) -> Generated {
    generate_in(sources, &Module::new(options, &[]))
}

/// The same as [`generate`], with what the module's class path and compiler options tell.
pub fn generate_in(sources: &[Source], module: &Module) -> Generated {
    Memory::default().generate(sources, module)
}

/// Checks the sources, and says which values each case owns.
pub fn describe(sources: &[Source]) -> Description {
    describe_in(sources, &Module::default())
}

pub fn describe_in(sources: &[Source], module: &Module) -> Description {
    let mut description = Description::default();
    for report in Memory::default().run(sources, module, Goal::Tables, &AtomicBool::new(false)).unwrap_or_default() {
        description.diagnostics.extend(report.diagnostics);
        description.tables.extend(report.tables);
    }
    description
}

/// Checks the sources, and says what was made of each match that has to do with a sealed type.
pub fn describe_matches(sources: &[Source], module: &Module) -> (Vec<MatchReport>, Vec<Diagnostic>) {
    let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
    for report in Memory::default().run(sources, module, Goal::Matches, &AtomicBool::new(false)).unwrap_or_default() {
        matches.extend(report.matches);
        diagnostics.extend(report.diagnostics);
    }
    matches.sort_by_key(|matched| (matched.file, matched.offset));
    (matches, diagnostics)
}

/// Answers each query about types with one line, or says why the query cannot be read.
pub fn answer(sources: &[Source], queries: &[&str]) -> Vec<Result<String, String>> {
    answer_in(sources, &Module::default(), queries)
}

pub fn answer_in(sources: &[Source], module: &Module, queries: &[&str]) -> Vec<Result<String, String>> {
    let project = Project::new(sources, module, &mut Files::default());
    queries.par_iter().map(|query| types::answer(&project, query)).collect()
}

/// The diagnostics alone, unless `cancel` is set before they are known. Their related places are all in the sources.
pub fn check(sources: &[Source], module: &Module, memory: &mut Memory, cancel: &AtomicBool) -> Option<Vec<Diagnostic>> {
    let reports = memory.run(sources, module, Goal::Diagnostics, cancel)?;
    let mut diagnostics: Vec<Diagnostic> = reports.into_iter().flat_map(|report| report.diagnostics).collect();
    diagnostics.iter_mut().for_each(|diagnostic| diagnostic.related.retain(|place| place.file < sources.len()));
    Some(diagnostics)
}

/// What one run leaves for the next. It makes a run faster, and never changes its result.
#[derive(Default, Serialize, Deserialize)]
pub struct Memory {
    #[serde(skip)]
    files: Files,
    rounds: rounds::Shelves,
    reports: Shelf<Report>,
    #[serde(skip)]
    files_checked: usize,
}

impl Memory {
    pub fn generate(&mut self, sources: &[Source], module: &Module) -> Generated {
        let mut generated = Generated::default();
        let reports = self.run(sources, module, Goal::Code, &AtomicBool::new(false)).unwrap_or_default();
        for (file, report) in reports.into_iter().enumerate() {
            generated.diagnostics.extend(report.diagnostics);
            // The header is added last, so that a kept report does not depend on the file's name.
            if let Some(change) = report.change {
                let Source { text, name, .. } = sources[file];
                generated.rewritten.push((file, with_header(change.apply(text), name, module.options.layout)));
            }
        }
        if has_error(&generated.diagnostics) {
            generated.rewritten.clear();
        }
        generated
    }

    /// How many bytes of source the last run had to look into, because no kept result still held for them.
    pub fn bytes_examined(&self) -> usize {
        self.rounds.passed.bytes_examined() + self.reports.bytes_examined()
    }

    /// How many files the last run chose to check, in whole or in part.
    pub fn files_checked(&self) -> usize {
        self.files_checked
    }

    /// The part that can be stored. A file with diagnostics is checked again, and trees are parsed again.
    pub fn into_bytes(mut self) -> Vec<u8> {
        self.reports.retain(|report| report.diagnostics.is_empty());
        serde_json::to_vec(&self).unwrap_or_default()
    }

    /// The bytes must be those that this very build of the library gave.
    pub fn from_bytes(bytes: &[u8]) -> Memory {
        serde_json::from_slice(bytes).unwrap_or_default()
    }

    pub(crate) fn with_project<T>(
        &mut self,
        sources: &[Source],
        module: &Module,
        ask: impl FnOnce(&Project) -> T,
    ) -> T {
        ask(&Project::new(sources, module, &mut self.files))
    }

    /// A report for each file, or none at all if nothing is sealed.
    fn run(&mut self, sources: &[Source], module: &Module, goal: Goal, cancel: &AtomicBool) -> Option<Vec<Report>> {
        if module.described().len() == 0 && !sources.par_iter().any(|source| syntax::may_declare(source.text)) {
            *self = Memory::default();
            return Some(Vec::new());
        }
        let (project, vocabulary) = rayon::join(
            || Project::new(sources, module, &mut self.files),
            || (goal == Goal::Code).then(|| Vocabulary::of(sources)),
        );
        let project = &project;
        self.rounds.searches.open(project);
        self.rounds.passed.open(project);
        self.reports.open(project);

        let checking = Checking::new(project, &module.options, goal, vocabulary, &self.reports);
        // A tree that there is no room to keep is checked at once. The shelf keeps that report, and unless a later round
        // finds more uses in the file, it need not be parsed again.
        let before_dropping = &|file, choice: &_, tree: &_| drop(checking.report(file, choice, Some(tree)));
        let rounds = Rounds { project, shelves: &self.rounds, cancel, before_dropping };
        let choices = if module.reads_everything { rounds.everything() } else { rounds.run()? };
        self.files_checked = choices.iter().filter(|choice| **choice != Choice::default()).count();
        let reports = choices.par_iter().with_max_len(1).enumerate().map(|(file, choice)| {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            Some(checking.report(file, choice, None))
        });
        let reports = reports.collect::<Option<Vec<Report>>>()?;

        self.rounds.searches.drop_unused();
        self.rounds.passed.drop_unused();
        self.reports.drop_unused();
        Some(reports)
    }
}
