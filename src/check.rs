//! Judges the sealed declarations of one file and its uses of sealed types.
//!
//! `walk` finds the sites, and `rules` gives each to the rules for its kind. A rule sees one site and returns its
//! diagnostics. It keeps no state and knows nothing of the walk.
//!
//! Nothing here edits code. What is found out about each match is handed to the caller, for `rewrites`.

mod declarations;
pub mod matches;
mod rules;
pub mod site;
mod uses;
mod walk;

use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Declaration, NarrowedExport, Table};
use crate::names::Scope;
use crate::spaces::Analysis;
use crate::syntax::{Interest, Tree};
use crate::typing::Typer;
use matches::study::Study;
use rules::Subject;
use site::{Cases, Header, Match, Site};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    pub exports: Vec<NarrowedExport>,
    pub tables: Vec<Table>,
    /// The file declares a sealed type or matches on one.
    pub concerns_us: bool,
}

/// `after_match` is shown each match that has to do with a sealed type, once it has been judged.
/// `suspects` are for [`Declaration::of`].
pub fn file<'c, 'p>(
    typer: &'c Typer<'p>,
    file: usize,
    tree: &Tree,
    interest: Interest,
    wants_tables: bool,
    suspects: &BTreeSet<&str>,
    mut after_match: impl FnMut(&mut Study<'_, 'c, 'p>),
) -> Findings {
    let mut findings = Findings::default();
    walk::file(typer, &Scope::of_file(file, tree), tree, interest, &mut |site| {
        rules::apply(typer, Subject::Found(site), &mut findings.diagnostics);
        match site {
            Site::Header(header) => findings.add_declaration(typer, header, wants_tables, suspects),
            Site::TypeMember(symbol) if typer.is_complete(symbol) => {
                findings.declarations.push(Declaration::of(typer, symbol, None, suspects))
            }
            Site::Export(clause, scope) => findings.exports.extend(NarrowedExport::of(typer, clause, scope)),
            Site::Match(matched) if let Some(mut study) = findings.add_match(typer, matched) => after_match(&mut study),
            _ => {}
        }
    });
    findings.diagnostics.extend_from_slice(&tree.faults);
    findings.concerns_us |= !tree.declarations.is_empty() || !findings.diagnostics.is_empty();
    findings
}

impl Findings {
    fn add_declaration(
        &mut self,
        typer: &Typer,
        &Header { symbol, sealed }: &Header,
        wants_tables: bool,
        suspects: &BTreeSet<&str>,
    ) {
        if sealed.opening.is_none() {
            return self.declarations.push(Declaration::of(typer, symbol, None, suspects));
        }
        if typer.is_endless(symbol) {
            return;
        }
        let analysis = &mut Analysis::of(typer, symbol);
        rules::apply(typer, Subject::Cases(&mut Cases { symbol, sealed, analysis }), &mut self.diagnostics);
        self.tables.extend(wants_tables.then(|| typer.table(symbol, sealed, analysis)));
        self.declarations.push(Declaration::of(typer, symbol, Some(analysis), suspects));
    }

    fn add_match<'t, 'c, 'p>(&mut self, typer: &'c Typer<'p>, site: &'t Match<'t>) -> Option<Study<'t, 'c, 'p>> {
        // A verdict would speak of tests that are not made, and mislead.
        if self.has_erased_test(site) {
            return None;
        }
        let study = Study::of(typer, site)?;
        self.concerns_us |= study.columns.names_case() || study.verdict.is_some();
        if let Some(verdict) = &study.verdict {
            rules::apply(typer, Subject::Verdict(verdict), &mut self.diagnostics);
        }
        Some(study)
    }

    /// The walk visits the tests in a match's patterns just before the match, so their diagnostics are the last.
    fn has_erased_test(&self, site: &Match) -> bool {
        let Some((first, ..)) = site.heads.first() else { return false };
        let mut recent =
            self.diagnostics.iter().rev().take_while(|found| found.span.start >= first.span.start as usize);
        recent.any(|found| {
            found.code == Code::ErasedTest
                && site.heads.iter().any(|(pattern, ..)| pattern.span.contains(found.span.start as u32))
        })
    }
}
