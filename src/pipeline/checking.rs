//! Checks what was chosen of a file, and rewrites the file if it needs that.

use super::match_report::MatchReport;
use super::shelf::Shelf;
use crate::check;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::digest;
use crate::emit::{self, Changes, Edit, Vocabulary};
use crate::model::Table;
use crate::names::{Project, Scope};
use crate::options::{Options, ScalacOptions};
use crate::relevance::Choice;
use crate::rewrites;
use crate::silencing::{self, Silenced, Silencer};
use crate::source::Source;
use crate::syntax::{Tree, lexer};
use crate::typing::Typer;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// What is wanted besides the diagnostics.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    Diagnostics,
    Tables,
    Matches,
    Code,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Report {
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub tables: Vec<Table>,
    #[serde(skip)]
    pub matches: Vec<MatchReport>,
    pub change: Option<Change>,
}

/// A rewritten text, without what it shares with the original at either end.
#[derive(Clone, Serialize, Deserialize)]
pub struct Change {
    start: usize,
    end: usize,
    text: String,
}

impl Change {
    fn between(old: &str, new: &str) -> Change {
        let start = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count());
        let shared = old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
        let end = old.ceil_char_boundary(old.len() - shared);
        Change { start, end, text: new[start..new.len() - (old.len() - end)].to_owned() }
    }

    pub fn apply(&self, old: &str) -> String {
        [&old[..self.start], &self.text, &old[self.end..]].concat()
    }
}

pub struct Checking<'r, 's> {
    project: &'r Project<'s>,
    options: &'r Options,
    goal: Goal,
    silencer: Silencer,
    /// Only code needs one.
    vocabulary: Option<Vocabulary<'s>>,
    /// Stands for the goal and the vocabulary.
    digest: u64,
    shelf: &'r Shelf<Report>,
}

impl<'r, 's> Checking<'r, 's> {
    pub fn new(
        project: &'r Project<'s>,
        options: &'r Options,
        goal: Goal,
        vocabulary: Option<Vocabulary<'s>>,
        shelf: &'r Shelf<Report>,
    ) -> Self {
        let silencer = Silencer::new(ScalacOptions(project.scalac_options), options.scala);
        Checking { project, options, goal, silencer, digest: digest::of((goal, &vocabulary)), vocabulary, shelf }
    }

    /// `lowered` is the file's tree for this choice, if that is at hand.
    pub fn report(&self, file: usize, choice: &Choice, lowered: Option<&Tree>) -> Report {
        let source = &self.project.sources[file];
        if source.is_context || *choice == Choice::default() {
            return Report::default();
        }
        self.shelf.answer(self.project, file, (self.digest, choice, source.path, source.undecoded), |project| {
            match lowered {
                Some(tree) => self.check(project, file, tree, choice),
                None => self.check(project, file, &project.tree_with(file, choice.interest()).0, choice),
            }
        })
    }

    fn check(&self, project: &Project, file: usize, tree: &Tree, choice: &Choice) -> Report {
        let (source, typer) = (&project.sources[file], &Typer::new(project));
        let (mut match_edits, mut matches) = (Vec::new(), Vec::new());
        let wants_tables = self.goal == Goal::Tables;
        let suspects = self.vocabulary.as_ref().map_or(const { &BTreeSet::new() }, |it| &it.suspects);
        let mut findings =
            check::file(typer, file, tree, choice.interest(), wants_tables, suspects, |study| match self.goal {
                Goal::Code => match_edits.extend(rewrites::edits(typer, study)),
                Goal::Matches => {
                    let edits = rewrites::edits(typer, study);
                    matches.push(MatchReport::of(typer, study, &edits, self.options));
                }
                Goal::Diagnostics | Goal::Tables => {}
            });
        if self.goal == Goal::Code && !findings.declarations.is_empty() {
            let members = Scope::of_file(file, tree).all_members();
            match_edits.extend(members.iter().flat_map(|member| rewrites::in_declaration(typer, member)));
        }
        let mut diagnostics = std::mem::take(&mut findings.diagnostics);
        // Whatever else was found may only follow from the wrong encoding.
        if let Some(undecoded) = undecoded_code(file, source).filter(|_| findings.concerns_us) {
            diagnostics = vec![undecoded];
        }
        diagnostics.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
        diagnostics.dedup_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
        diagnostics.iter_mut().for_each(|diagnostic| diagnostic.related.retain(|place| place.file < project.library()));
        if matches!(self.goal, Goal::Tables | Goal::Matches) {
            return Report { diagnostics, tables: findings.tables, matches, change: None };
        }
        let has_namesake = !project.files_defining("nowarn").is_empty();
        let Silenced { remaining, edits } = self
            .silencer
            .apply(diagnostics, &silencing::File { text: source.text, tree, path: source.path, has_namesake });
        let diagnostics: Vec<_> = remaining.into_iter().map(|(found, level)| Diagnostic { level, ..found }).collect();
        let rewritten = self.vocabulary.as_ref().filter(|_| !has_error(&diagnostics)).and_then(|vocabulary| {
            let edits = edits.into_iter().map(|(span, text)| Edit { span, text }).collect();
            let changes = Changes {
                declarations: &findings.declarations,
                matches: &match_edits,
                exports: &findings.exports,
                edits,
            };
            emit::rewrite(source.text, changes, vocabulary, self.options)
        });
        Report { diagnostics, change: rewritten.map(|new| Change::between(source.text, &new)), ..Report::default() }
    }
}

pub fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
}

/// Bytes that could not be decoded do no harm in a comment.
fn undecoded_code(file: usize, source: &Source) -> Option<Diagnostic> {
    source.undecoded.first()?;
    let at = lexer::code(source.text).find_map(|token| {
        let next = source.undecoded.get(source.undecoded.partition_point(|&at| at < token.span.start as usize))?;
        token.span.contains(*next as u32).then_some(*next)
    })?;
    let diagnostic = Diagnostic::new(
        Code::Encoding,
        file,
        at..source.text.ceil_char_boundary(at + 1),
        "this byte cannot be decoded; name the file's encoding with `--encoding`",
    );
    Some(diagnostic.help("for example, `--encoding windows-1252`"))
}
