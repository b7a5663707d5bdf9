//! All that is worked out about one match. The rules read its verdict, and `rewrites` reads the rest too.

use super::columns::Columns;
use super::counting::is_checked_by_scalac;
use super::question::{Question, assume_named_cases, can_ask_totality, may_be_passed_over};
use super::rows::Rows;
use super::skeleton::{Skeleton, skeletons};
use super::verdict::{Outcome, Verdict, outcome};
use crate::check::site::{Form, Match};
use crate::spaces::Doubting;
use crate::syntax::{Expr, ExprKind, TypeKind};
use crate::typing::{Totality, Typer};

pub struct Study<'t, 'c, 'p> {
    pub site: &'t Match<'t>,
    pub columns: Columns,
    /// Whether the match must handle every value.
    pub totality: Totality,
    pub skeletons: Vec<Skeleton>,
    /// There are none unless the match is total and could be parsed.
    pub rows: Option<Rows<'c, 'p>>,
    /// There is none unless the match is total.
    pub verdict: Option<Verdict<'t>>,
    pub question: Option<Question>,
}

impl<'t, 'c, 'p> Study<'t, 'c, 'p> {
    /// There is none of a match that has nothing to do with a sealed type.
    pub fn of(typer: &'c Typer<'p>, site: &'t Match<'t>) -> Option<Self> {
        let columns = Columns::of(typer, site);
        if columns.is_empty() && typer.sealed_type_around(&site.input).is_none() {
            return None;
        }
        let totality = totality(typer, site);
        let mut study =
            Study { site, columns, totality, skeletons: Vec::new(), rows: None, verdict: None, question: None };
        study.find_skeletons(typer);
        match totality {
            Totality::Total => study.verdict = Some(study.judge(typer)),
            Totality::Unsure if study.has_gap_if_total(typer) => study.question = Some(Question::Totality),
            Totality::Unsure | Totality::Partial => {}
        }
        Some(study)
    }

    /// The match is complete, and no column's type had to be assumed to see that.
    pub fn is_proved_complete(&self) -> bool {
        let is_complete = self.verdict.as_ref().is_some_and(|verdict| matches!(verdict.outcome, Outcome::Complete));
        is_complete && self.rows.as_ref().is_some_and(|rows| !rows.solved.has_guess)
    }

    /// Skeletons show which gaps lie in a nested sealed column, and which arms would tell scalac what is covered.
    fn find_skeletons(&mut self, typer: &Typer) {
        let Study { site, columns, .. } = self;
        if self.totality == Totality::Partial || site.is_damaged || site.has_catch_all() || columns.is_empty() {
            return;
        }
        let is_nested = site.heads.iter().flat_map(|(pattern, ..)| pattern.alternatives()).any(|part| {
            let part = part.without_binders();
            columns.at(part).is_none() && !part.children().is_empty()
        });
        if is_nested || site.has_extractor_or_guard() || is_checked_by_scalac(typer, site, columns) {
            columns.look_for_narrower_types(typer, site);
        }
        if is_nested || is_checked_by_scalac(typer, site, columns) {
            self.skeletons = skeletons(typer, site, columns, self.totality);
        }
    }

    fn judge(&mut self, typer: &'c Typer<'p>) -> Verdict<'t> {
        let Study { site, columns, skeletons, .. } = self;
        if site.is_damaged {
            return Verdict::plain(site, columns, Outcome::Unproved("part of it could not be parsed".to_owned()));
        }
        let rows = self.rows.insert(Rows::read(typer, site, columns, skeletons, Doubting::Subtle));
        let verdict = Verdict::of(typer, site, columns, rows);
        match verdict.outcome {
            Outcome::Incomplete(_) => columns.look_for_narrower_types(typer, site),
            Outcome::Deferred if !rows.meets_broken && may_be_passed_over(typer, site, columns, rows) => {
                self.question = Some(Question::Coverage { unnamed_cases: Vec::new() });
                return verdict;
            }
            _ => return verdict,
        }
        // The gaps may lie in cases that the real type does not have. The tool reports only those that do not.
        let Some(unnamed_cases) = assume_named_cases(site, columns, rows) else { return verdict };
        let outcome = match outcome(typer, rows, site) {
            Outcome::Complete | Outcome::Deferred => {
                self.question = Some(Question::Coverage { unnamed_cases });
                Outcome::Deferred
            }
            sure => sure,
        };
        Verdict { outcome, ..verdict }
    }

    /// For a function that may be partial: whether it has a sure gap that scalac can be asked about.
    fn has_gap_if_total(&mut self, typer: &Typer) -> bool {
        let Study { site, columns, .. } = self;
        if !columns.names_case() || !can_ask_totality(typer, site, columns) {
            return false;
        }
        let mut rows = Rows::read(typer, site, columns, &[], Doubting::Subtle);
        if rows.meets_broken || !matches!(outcome(typer, &mut rows, site), Outcome::Incomplete(_)) {
            return false;
        }
        columns.look_for_narrower_types(typer, site);
        assume_named_cases(site, columns, &mut rows).is_none()
            || matches!(outcome(typer, &mut rows, site), Outcome::Incomplete(_))
    }
}

pub fn totality(typer: &Typer, site: &Match) -> Totality {
    match (site.form, site.expected) {
        (Form::Match(scrutinee) | Form::Value(scrutinee), _) if is_unchecked(scrutinee) => Totality::Partial,
        (Form::Match(_) | Form::Function, Some(expected)) if expected.may_be_partial(typer) => expected.totality(typer),
        // Where a partial function is wanted, people write `{ case ... }`.
        (Form::Match(_) | Form::Value(_), _) => Totality::Total,
        (Form::Function, Some(expected)) => expected.totality(typer),
        _ => Totality::Partial,
    }
}

fn is_unchecked(scrutinee: &Expr) -> bool {
    match &scrutinee.bare().kind {
        ExprKind::Unchecked(_) => true,
        ExprKind::Ascribed(_, ascribed) => matches!(ascribed.kind, TypeKind::Unchecked(_)),
        ExprKind::Select(_, name) => name.text == "runtimeChecked",
        _ => false,
    }
}
