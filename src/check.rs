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

pub use matches::quiet::Quiet;

use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Declaration, Table};
use crate::names::{Scope, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Interest, Span, Tree};
use crate::typing::Typer;
use matches::verdict::{Outcome, Verdict, arms_naming_cases};
use rules::Subject;
use site::{Cases, Header, Match, Site};

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    /// Matches that are proved complete, and that scalac might not think so.
    pub quiet: Vec<Quiet>,
    pub complete_annotations: Vec<Span>,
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
            Site::TypeMember(symbol) => findings.add_annotation(typer, symbol),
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

    fn add_annotation(&mut self, typer: &Typer, symbol: &Symbol) {
        let complete = symbol.def.type_def().and_then(|def| def.complete.as_deref());
        self.complete_annotations.extend(complete.filter(|_| typer.is_complete(symbol)).map(|(span, _)| *span));
    }

    fn add_match(&mut self, typer: &Typer, site: &Match) {
        // Its tests were the last sites, and a verdict on ones that are not made would mislead.
        let is_erased = |last: &Diagnostic| {
            last.code == Code::ErasedTest
                && site.heads.iter().any(|(pattern, ..)| pattern.span.contains(last.span.start as u32))
        };
        let Some(verdict) = Verdict::of(typer, site).filter(|_| !self.diagnostics.last().is_some_and(is_erased)) else {
            self.concerns_us = self.concerns_us || arms_naming_cases(typer, site).contains(&true);
            return;
        };
        self.concerns_us = true;
        rules::apply(typer, Subject::Verdict(&verdict), &mut self.diagnostics);
        if matches!(verdict.outcome, Outcome::Complete) && !site.has_catch_all() {
            self.quiet.extend(matches::quiet::quiet(typer, site, site.heads, &verdict.names_case, site.scope));
        }
    }
}
