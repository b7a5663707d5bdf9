//! Judges the sealed declarations of one file and its uses of sealed types.
//!
//! `walk` finds the sites, and `rules` gives each to the rules for its kind. A rule sees one site and returns its
//! diagnostics. It keeps no state and knows nothing of the walk.

mod declarations;
mod matches;
mod rules;
mod site;
mod uses;
mod walk;

use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Closing, Declaration, Table};
use crate::names::Scope;
use crate::spaces::Analysis;
use crate::syntax::{Interest, Tree};
use crate::typing::Typer;
use matches::verdict::Study;
use rules::Subject;
use site::{Cases, Header, Match, Site};

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    pub closings: Vec<Closing>,
    pub tables: Vec<Table>,
    /// The file declares a sealed type or matches on one.
    pub concerns_us: bool,
}

pub fn file(typer: &Typer, file: usize, tree: &Tree, interest: Interest, wants_tables: bool) -> Findings {
    let mut findings = Findings::default();
    walk::file(typer, &Scope::of_file(file, tree), tree, interest, &mut |site| {
        rules::apply(typer, Subject::Found(site), &mut findings.diagnostics);
        match site {
            Site::Header(header) => findings.add_declaration(typer, header, wants_tables),
            Site::TypeMember(symbol) if typer.is_complete(symbol) => {
                findings.declarations.push(Declaration::of(typer, symbol, None))
            }
            Site::Match(matched) => findings.add_match(typer, matched),
            _ => {}
        }
    });
    findings.diagnostics.extend_from_slice(&tree.faults);
    findings.concerns_us |= !tree.declarations.is_empty() || !findings.diagnostics.is_empty();
    findings
}

impl Findings {
    fn add_declaration(&mut self, typer: &Typer, &Header { symbol, sealed }: &Header, wants_tables: bool) {
        if sealed.opening.is_none() {
            return self.declarations.push(Declaration::of(typer, symbol, None));
        }
        if typer.is_endless(symbol) {
            return;
        }
        let analysis = &mut Analysis::of(typer, symbol);
        rules::apply(typer, Subject::Cases(&mut Cases { symbol, sealed, analysis }), &mut self.diagnostics);
        self.tables.extend(wants_tables.then(|| typer.table(symbol, sealed, analysis)));
        self.declarations.push(Declaration::of(typer, symbol, Some(analysis)));
    }

    fn add_match(&mut self, typer: &Typer, site: &Match) {
        // Its tests were the last sites, and a verdict on ones that are not made would mislead.
        let is_erased = |last: &Diagnostic| {
            last.code == Code::ErasedTest
                && site.heads.iter().any(|(pattern, ..)| pattern.span.contains(last.span.start as u32))
        };
        if self
            .diagnostics
            .iter()
            .rev()
            .take_while(|found| {
                found.span.start >= site.heads.first().map_or(usize::MAX, |head| head.0.span.start as usize)
            })
            .any(is_erased)
        {
            return;
        }
        let Some(mut study) = Study::of(typer, site) else { return };
        self.concerns_us |= study.columns.names_case() || study.verdict.is_some();
        study.verdict.iter().for_each(|verdict| rules::apply(typer, Subject::Verdict(verdict), &mut self.diagnostics));
        self.closings.extend(matches::closing::closings(typer, site, &mut study));
    }
}
