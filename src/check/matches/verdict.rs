//! What a match leaves unhandled, and which of its arms take nothing.
//!
//! The tool reports a gap only if it is sure of it. Take `case Some(Off) => ...` on a value of unknown type. The gap
//! `Some(On)` is sure, since the arm shows that a `Some` of a `Bit` can come. `None` is not, since the type may be `Some[Bit]`.
//! A gap of that second kind is left to scalac.

use super::columns::Columns;
use super::rows::Rows;
use crate::check::site::Match;
use crate::spaces::{Assumption, Gap, Tier};
use crate::syntax::{Pattern, Span};
use crate::types::Type;
use crate::typing::Typer;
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
    /// There are no more gaps than these.
    pub is_all: bool,
    /// The patterns cover everything, and only guards let values through.
    pub is_only_guards: bool,
    /// Patterns that would complete the match, in an order in which each is reached.
    pub arms: Vec<String>,
}

impl<'t> Verdict<'t> {
    pub fn of(typer: &Typer, site: &'t Match<'t>, columns: &Columns, rows: &mut Rows) -> Self {
        // The declaration has errors of its own.
        if rows.meets_broken {
            return Verdict::plain(site, columns, Outcome::Deferred);
        }
        let mut unreachable = unreachable_arms(rows, site, columns);
        // A test for a case of another type has a warning of its own, and takes more than it seems to.
        if rows.solved.solver.is_exhausted() || !unreachable.is_empty() && columns.has_foreign_test(typer) {
            unreachable.clear();
        }
        Verdict { unreachable, ..Verdict::plain(site, columns, outcome(typer, rows, site)) }
    }

    /// One that calls no arm unreachable.
    pub fn plain(site: &'t Match<'t>, columns: &Columns, outcome: Outcome) -> Self {
        Verdict { site, names_case: columns.names_case(), unreachable: Vec::new(), outcome }
    }
}

fn unreachable_arms(rows: &mut Rows, site: &Match, columns: &Columns) -> Vec<(Span, bool)> {
    let possible = rows.solved.possible_without(&[Assumption::CallsAgree]);
    let undecided = rows.solved.possible_without(&[Assumption::CallsAgree, Assumption::TextIsDecided]);
    let emptied = rows.solved.cases_emptied_by_text();
    let solver = &mut rows.solved.solver;
    let is_type_known = site.input.count(Type::is_unknown) == 0;
    let mut found = Vec::new();
    for (arm, (pattern, guard, _)) in site.heads.iter().enumerate() {
        let new = solver.without(rows.accepts[arm], rows.taken[arm]);
        if solver.overlaps(new, possible) {
            continue;
        }
        // Earlier releases did not decide tests on text, and so asked for a catch-all or for an arm for every case.
        let names_emptied = |part: &Pattern| {
            columns.at(part).and_then(|mention| mention.case.symbol()).is_some_and(|case| emptied.contains(case))
        };
        let was_asked_for = guard.is_none() && pattern.is_wildcard() || pattern.any(&mut |part| names_emptied(part));
        if was_asked_for && solver.overlaps(new, undecided) {
            continue;
        }
        // If an arm matches nothing of a type that was only assumed, it is more likely the assumption that is wrong.
        let is_shadowed = solver.overlaps(rows.accepts[arm], possible);
        if is_shadowed || is_type_known {
            found.push((pattern.span, is_shadowed));
        }
    }
    found
}

pub(super) fn outcome(typer: &Typer, rows: &mut Rows, site: &Match) -> Outcome {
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

/// The part of `gap` that is sure. It is a gap whatever the columns of doubtful type hold, either in the match as a whole or
/// inside one skeleton, whose values the user has shown can come.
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
    if gaps.is_empty() || solved.solver.is_exhausted() {
        return None;
    }

    let longer = if is_all { Vec::new() } else { solved.gaps(gap, MOST_ARMS, site.scope).0 };
    let mut parts: Vec<&Gap> = if is_all || solved.solver.is_exhausted() { &gaps } else { &longer }.iter().collect();
    // The narrowest arms go first.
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
