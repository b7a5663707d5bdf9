//! What a match leaves unhandled, and which of its arms take nothing.

use super::columns::Columns;
use super::rows::Rows;
use super::skeleton::{Skeleton, skeletons};
use crate::check::site::{Form, Match};
use crate::spaces::{Doubting, Gap, Tier};
use crate::syntax::{Expr, ExprKind, Span, TypeKind};
use crate::types::Type;
use crate::typing::{Totality, Typer};
use crate::values::Set;

/// Missing patterns that a message lists, and that a quick fix adds.
const MOST_GAPS: usize = 32;
const MOST_ARMS: usize = 1_000;

pub struct Verdict<'t> {
    pub site: &'t Match<'t>,
    pub names_case: bool,
    /// The arms that take nothing, each with whether earlier arms are why.
    pub unreachable: Vec<(Span, bool)>,
    pub outcome: Outcome,
}

pub enum Outcome {
    Complete,
    Incomplete(Missing),
    /// Neither the tool nor scalac can tell, for this reason.
    Unproved(String),
    /// The gaps that it may have are for scalac to report.
    Deferred,
}

pub struct Missing {
    pub gaps: Vec<Gap>,
    pub is_all: bool,
    pub is_only_guards: bool,
    /// Patterns that would complete the match, in an order in which each is reached.
    pub arms: Vec<String>,
}

/// A match that has to do with a sealed type, and what has been worked out for it.
pub struct Study<'t, 'c, 'p> {
    pub columns: Columns,
    pub(super) skeletons: Vec<Skeleton>,
    /// There are none unless the match must be complete and could be parsed.
    pub(super) rows: Option<Rows<'c, 'p>>,
    pub totality: Totality,
    pub verdict: Option<Verdict<'t>>,
}

impl<'t, 'c, 'p> Study<'t, 'c, 'p> {
    pub fn of(typer: &'c Typer<'p>, site: &'t Match<'t>) -> Option<Self> {
        let columns = Columns::of(typer, site);
        (columns.names_case() || typer.sealed_type_around(&site.input).is_some()).then_some(())?;
        let totality = totality(typer, site);
        let mut study = Study { columns, skeletons: Vec::new(), rows: None, totality, verdict: None };
        let Study { columns, .. } = &study;
        let is_nested = || {
            site.heads.iter().flat_map(|(pattern, ..)| pattern.alternatives()).any(|part| {
                let part = part.without_binders();
                columns.at(part).is_none() && !part.children().is_empty()
            })
        };
        if totality != Totality::Partial
            && !site.is_damaged
            && !site.has_catch_all()
            && columns.names_case()
            && (is_nested() || columns.is_checked_by_scalac(typer, site))
        {
            study.skeletons = skeletons(typer, site, &study.columns);
        }
        if totality == Totality::Total {
            study.verdict = Some(study.judge(typer, site));
        }
        Some(study)
    }

    fn judge(&mut self, typer: &'c Typer<'p>, site: &'t Match<'t>) -> Verdict<'t> {
        let names_case = self.columns.names_case();
        let verdict = |unreachable, outcome| Verdict { site, names_case, unreachable, outcome };
        if site.is_damaged {
            return verdict(Vec::new(), Outcome::Unproved("part of it could not be parsed".to_owned()));
        }
        let rows = self.rows.insert(Rows::read(typer, site, &self.columns, &self.skeletons, Doubting::Subtle));
        // The declaration has errors of its own.
        if rows.meets_broken {
            return verdict(Vec::new(), Outcome::Deferred);
        }
        let mut idle = idle_arms(rows, site);
        if rows.solved.solver.is_exhausted() || !idle.is_empty() && self.columns.has_foreign_test(typer) {
            idle.clear();
        }
        verdict(idle, outcome(typer, rows, site))
    }
}

fn totality(typer: &Typer, site: &Match) -> Totality {
    let of_literal = site.expected.map(|expected| match (expected.function.totality, &expected.call) {
        (Totality::Unknown, Some(call)) => typer.totality_by_name(call),
        (known, _) => known,
    });
    match (site.form, of_literal) {
        (Form::Match(scrutinee) | Form::Value(scrutinee), _) if is_unchecked(scrutinee) => Totality::Partial,
        // Where a partial function is wanted, people write `{ case ... }`.
        (Form::Match(_) | Form::Value(_), None | Some(Totality::Unknown)) => Totality::Total,
        (Form::Match(_) | Form::Function, Some(totality)) => totality,
        _ => Totality::Partial,
    }
}

fn idle_arms(rows: &mut Rows, site: &Match) -> Vec<(Span, bool)> {
    let (solver, possible) = (&mut rows.solved.solver, rows.solved.possible);
    // An arm that takes nothing of a scrutinee whose type was guessed says more about the guess.
    let is_guessed = site.input.count(Type::is_unknown) > 0;
    let each = site.heads.iter().zip(rows.accepts.iter().zip(&rows.taken)).filter_map(
        |((pattern, ..), (&accepts, &taken))| {
            let new = solver.without(accepts, taken);
            (!solver.overlaps(new, possible)).then(|| (pattern.span, solver.overlaps(accepts, possible)))
        },
    );
    each.filter(|&(_, is_shadowed)| is_shadowed || !is_guessed).collect()
}

fn outcome(typer: &Typer, rows: &mut Rows, site: &Match) -> Outcome {
    let too_hard = || Outcome::Unproved("it is too complex to decide within the step limit".to_owned());
    let taken = rows.all_taken();
    let gap = rows.solved.solver.without(rows.solved.demanded, taken);
    let sure = sure_part(rows, gap);
    if rows.solved.solver.is_exhausted() {
        return too_hard();
    }
    match (&rows.unseen_type, rows.unseen_pattern) {
        (Some(ty), _) if gap.is_empty() => Outcome::Unproved(format!("the type `{ty}` cannot be seen in the sources")),
        _ if gap.is_empty() => Outcome::Complete,
        _ if !sure.is_empty() => missing(rows, sure, site).map_or_else(too_hard, Outcome::Incomplete),
        (_, Some(pattern)) if rows.solved.is_root_sealed() => {
            let pattern = pattern.of(typer.text(site.scope));
            Outcome::Unproved(format!("the meaning of the pattern `{pattern}` cannot be seen in the sources"))
        }
        _ => Outcome::Deferred,
    }
}

/// The part of `gap` that is one whatever the doubtful columns hold, or inside a skeleton, which the user says can come.
fn sure_part(rows: &mut Rows, gap: Set) -> Set {
    let (taken, solved) = (rows.all_taken(), &mut rows.solved);
    let mut sure = Set::EMPTY;
    for &region in [Set::FULL].iter().chain(&rows.skeletons) {
        let solver = &mut solved.solver;
        let (open, rest) = (solver.and(gap, region), solver.without(gap, sure));
        if !solver.overlaps(open, rest) {
            continue;
        }
        let handled = [taken, solved.demanded].into_iter().fold(region, |both, set| solver.and(both, set));
        let may_be_handled = solver.forget(handled, &solved.doubtful);
        let may_be_handled = solver.possibly(may_be_handled, Tier::Arm as usize);
        let found = solver.without(open, may_be_handled);
        sure = solver.or(found, sure);
    }
    sure
}

fn missing(rows: &mut Rows, gap: Set, site: &Match) -> Option<Missing> {
    let solved = &mut rows.solved;
    let unguarded = rows.matches.iter().fold(Set::EMPTY, |taken, &matches| solved.solver.or(matches, taken));
    if !solved.solver.overlaps(gap, solved.required) {
        solved.required = solved.demanded;
    }
    let gap = solved.solver.and(gap, solved.required);
    let is_only_guards = solved.solver.is_subset(gap, unguarded);
    let (gaps, is_all) = solved.gaps(gap, MOST_GAPS, site.scope);
    (!gaps.is_empty() && !solved.solver.is_exhausted()).then_some(())?;

    let longer = (!is_all).then(|| solved.gaps(gap, MOST_ARMS, site.scope).0).filter(|_| !solved.solver.is_exhausted());
    let mut parts: Vec<&crate::spaces::Gap> = longer.as_ref().unwrap_or(&gaps).iter().collect();
    parts.sort_by_key(|part| (part.arm == "_", part.arm.matches('_').count() - part.arm.matches("_:").count()));
    // An arm may take more than its own part, and leave nothing for a later one.
    let (mut rest, mut seen) = (solved.solver.and(gap, solved.possible), rustc_hash::FxHashSet::default());
    parts.retain(|part| {
        let is_reached = solved.solver.overlaps(rest, part.taken) || solved.solver.is_exhausted();
        rest = solved.solver.without(rest, part.taken);
        is_reached && seen.insert(&part.arm)
    });
    let arms = parts.iter().map(|part| part.arm.clone()).collect();
    Some(Missing { gaps, is_all, is_only_guards, arms })
}

fn is_unchecked(scrutinee: &Expr) -> bool {
    match &scrutinee.bare().kind {
        ExprKind::Unchecked(_) => true,
        ExprKind::Ascribed(_, ascribed) => matches!(ascribed.kind, TypeKind::Unchecked(_)),
        ExprKind::Select(_, name) => name.text == "runtimeChecked",
        _ => false,
    }
}
