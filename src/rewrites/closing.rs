//! Chooses the closing arms of a match. A *closing arm* is one that no value reaches. It tells scalac that the arms above
//! it use up a part of the scrutinee, and scalac goes on to check all the rest with the real types.
//!
//! ```text
//! (bit, flag) match
//!   case (Off, _)   => 0
//!   case (On, true) => 1
//! ```
//!
//! 1. The candidates are the skeletons of the arms, `(_: Bit, _)` and `(_: Bit, true)`, and what any of them have in
//!    common.
//! 2. A candidate is kept if the arms leave nothing of it. `(_: Bit, true)` is. `(_: Bit, _)` is not, for `(On, false)`.
//! 3. One that scalac already counts as covered is dropped. Here scalac counts neither arm, so nothing is dropped.
//!
//! So the match gets `case (x: Bit, true) => throw new MatchError(x)`. Step 2 assumes nothing of the other columns' types,
//! so a closing arm cannot hide a true warning of scalac's even if the tool is wrong about them.

use super::used_up::{Candidate, used_up};
use super::{ClosingArms, MatchEdit, Shape, arm_body};
use crate::check::matches::counting::is_checked_by_scalac;
use crate::check::matches::rows::Rows;
use crate::check::matches::study::Study;
use crate::check::site::Match;
use crate::names::{Namespace, Scope, Symbol};
use crate::spaces::{Doubting, Tier};
use crate::syntax::{Pattern, PatternKind};
use crate::typing::{Totality, Typer};
use crate::values::{Set, Solver};

pub fn edits<'c, 'p>(typer: &'c Typer<'p>, study: &mut Study<'_, 'c, 'p>) -> Vec<MatchEdit> {
    let site = study.site;
    if site.is_damaged {
        return Vec::new();
    }
    let is_overcounted = |&arm: &usize| {
        let (pattern, _, scope) = &site.heads[arm];
        has_value_taken_for_wildcard(typer, study, pattern, scope)
    };
    let mut guarded: Vec<usize> = (0..site.arms.len()).filter(is_overcounted).collect();
    let is_checked = !study.skeletons.is_empty() && is_checked_by_scalac(typer, site, &study.columns);
    let arms = if is_checked { closing_arms(typer, study, &mut guarded) } else { Vec::new() };
    true_guards(site, guarded).chain(grouped_by_position(typer, site, arms)).collect()
}

/// A candidate that tells scalac something new.
struct Needed<'a> {
    candidate: &'a Candidate,
    /// Some version of scalac may count the arms above after all, and would then call this one unreachable.
    may_be_unreachable: bool,
}

/// Each closing arm, with the arm that it follows. Adds to `guarded` the arms that scalac must then not count.
fn closing_arms<'c, 'p>(
    typer: &'c Typer<'p>,
    study: &mut Study<'_, 'c, 'p>,
    guarded: &mut Vec<usize>,
) -> Vec<(usize, Shape)> {
    let (site, is_proved) = (study.site, study.is_proved_complete());
    let last_arm = site.arms.len() - 1;
    // The match is read twice: as the verdict read it, and trusting none of its types.
    let mut untyped = Rows::read(typer, site, &study.columns, &study.skeletons, Doubting::Classes);
    let mut typed = study.rows.as_mut().filter(|rows| !rows.solved.solver.is_exhausted());

    if study.totality != Totality::Total {
        distrust_guards(site, &mut untyped);
    }
    let skeletons = Candidate::for_each(&study.skeletons, site);
    let mut candidates = used_up(&mut untyped, &skeletons);
    // Where guards make the match complete, it takes the types of the other columns to see that.
    if is_proved {
        candidates.extend(skeletons);
        // `Some(_)` covers all of a case that holds only `Some`s, but not for scalac. The whole case must come first.
        if study.columns.takes_case_apart() {
            candidates.sort_by_key(|candidate| candidate.shape.tests());
        }
    }

    let mut chosen = needed(&candidates, &mut untyped, typed.as_deref_mut(), guarded);
    while let Some(arm) = arm_to_guard(&chosen, &mut untyped, typed.as_deref_mut(), guarded) {
        guarded.push(arm);
        chosen = needed(&candidates, &mut untyped, typed.as_deref_mut(), guarded);
    }

    let placed = |Needed { candidate, .. }| {
        let after = position(candidate, &mut untyped);
        // A value that got to the end of a total match would throw anyway.
        let may_take_too_much = study.totality == Totality::Total && after == last_arm;
        (after, candidate.shape.with_tests_chosen(may_take_too_much))
    };
    let arms = chosen.into_iter().map(placed).collect();
    let is_exhausted =
        untyped.solved.solver.is_exhausted() || typed.is_some_and(|rows| rows.solved.solver.is_exhausted());
    if untyped.meets_broken || is_exhausted { Vec::new() } else { arms }
}

/// In a partial function, a value that no arm takes must pass. So a closing arm cannot rest on two guards that should
/// agree: an arm with a guard takes only what it takes whatever the unknowns in that guard are.
fn distrust_guards(site: &Match, rows: &mut Rows) {
    let solver = &mut rows.solved.solver;
    for (arm, (_, guard, _)) in site.heads.iter().enumerate() {
        let accepts = match guard {
            Some(_) => solver.surely(rows.accepts[arm], Set::FULL, Tier::Declaration as usize),
            None => rows.accepts[arm],
        };
        rows.taken[arm + 1] = solver.or(accepts, rows.taken[arm]);
    }
}

/// An arm that scalac may count after all, and that would then help to make a closing arm unreachable.
fn arm_to_guard<'c, 'p>(
    chosen: &[Needed],
    untyped: &mut Rows<'c, 'p>,
    typed: Option<&mut Rows<'c, 'p>>,
    guarded: &[usize],
) -> Option<usize> {
    let at_risk = chosen.iter().find(|needed| needed.may_be_unreachable)?.candidate;
    [untyped].into_iter().chain(typed).find_map(|rows| {
        let (set, solver) = (at_risk.set(rows), &mut rows.solved.solver);
        rows.counted.iter().enumerate().position(|(arm, &[surely, perhaps])| {
            let in_doubt = solver.without(perhaps, surely);
            let in_doubt = solver.and(in_doubt, set);
            !guarded.contains(&arm) && !in_doubt.is_empty()
        })
    })
}

/// What scalac takes to be covered so far, in one reading of the match.
struct Covered {
    surely: Set,
    perhaps: Set,
}

impl Covered {
    fn of(rows: &mut Rows, guarded: &[usize]) -> Covered {
        let [surely, perhaps] = [0, 1].map(|which| {
            let arms = rows.counted.iter().enumerate().filter(|(arm, _)| !guarded.contains(arm));
            arms.fold(Set::EMPTY, |all, (_, counted)| rows.solved.solver.or(counted[which], all))
        });
        Covered { surely, perhaps }
    }

    fn add(&mut self, solver: &mut Solver, set: Set) {
        (self.surely, self.perhaps) = (solver.or(set, self.surely), solver.or(set, self.perhaps));
    }
}

/// The candidates that scalac does not already count as covered, by the user's arms or by the candidates before them.
fn needed<'a, 'c, 'p>(
    candidates: &'a [Candidate],
    untyped: &mut Rows<'c, 'p>,
    typed: Option<&mut Rows<'c, 'p>>,
    guarded: &[usize],
) -> Vec<Needed<'a>> {
    let mut readings: Vec<_> =
        [untyped].into_iter().chain(typed).map(|rows| (Covered::of(rows, guarded), rows)).collect();
    let mut found = Vec::new();
    for candidate in candidates {
        let sets: Vec<Set> = readings.iter_mut().map(|(_, rows)| candidate.set(rows)).collect();
        let mut is_within = |covered: fn(&Covered) -> Set| {
            let mut each = readings.iter_mut().zip(&sets);
            each.any(|((so_far, rows), &set)| rows.solved.solver.is_subset(set, covered(so_far)))
        };
        if is_within(|covered| covered.surely) {
            continue;
        }
        found.push(Needed { candidate, may_be_unreachable: is_within(|covered| covered.perhaps) });
        for ((covered, rows), set) in readings.iter_mut().zip(sets) {
            covered.add(&mut rows.solved.solver, set);
        }
    }
    found
}

/// The arm that a closing arm follows. That is the last, unless scalac may count a later arm as covering the closing arm,
/// and call it unreachable. Then it stands as early as it can.
fn position(candidate: &Candidate, untyped: &mut Rows) -> usize {
    let (set, later) = (candidate.set(untyped), &untyped.counted[candidate.used_up_by + 1..]);
    let is_overlapped = later.iter().any(|&[_, perhaps]| untyped.solved.solver.overlaps(set, perhaps));
    if is_overlapped { candidate.used_up_by } else { untyped.counted.len() - 1 }
}

/// Whether scalac would take a `val` case in the pattern for a wildcard, and so call later arms unreachable. It does so in
/// `case Send(Off)`, where `case class Send[A](a: A) extends Message[A]`, if `Message` is covariant and `Send` is not.
fn has_value_taken_for_wildcard(typer: &Typer, study: &Study, pattern: &Pattern, scope: &Scope) -> bool {
    let types = &typer.types;
    let has_param = |class: &Symbol, is_variant: bool| {
        types.type_params(class).iter().any(|param| (param.def.variance() != 0) == is_variant)
    };
    let is_val_case = |part: &Pattern| {
        let part = part.without_binders();
        matches!(part.kind, PatternKind::Stable(_)) && study.columns.at(part).is_some()
    };
    pattern.any(&mut |part| {
        let PatternKind::Extract(path, fields) = &part.kind else { return false };
        let class = || types.names.resolve(scope, path, Namespace::Term)?.symbol.companion_type();
        fields.iter().flat_map(Pattern::alternatives).any(is_val_case)
            && class().is_some_and(|class| {
                has_param(&class, false)
                    && types.names.ancestry(&class).classes[1..].iter().any(|parent| has_param(parent, true))
            })
    })
}

fn true_guards(site: &Match, mut guarded: Vec<usize>) -> impl Iterator<Item = MatchEdit> {
    guarded.retain(|&arm| site.arms[arm].guard.is_none());
    guarded.sort_unstable();
    guarded.dedup();
    guarded.into_iter().map(|arm| MatchEdit::TrueGuard { pattern_end: site.arms[arm].head().end })
}

/// One edit for all the closing arms that follow the same arm.
fn grouped_by_position(typer: &Typer, site: &Match, mut arms: Vec<(usize, Shape)>) -> Vec<MatchEdit> {
    if arms.is_empty() {
        return Vec::new();
    }
    let body = arm_body::of(typer, site);
    arms.sort_by_key(|(after, _)| *after);
    let each = arms.chunk_by(|a, b| a.0 == b.0).map(|group| {
        let (before, patterns) = (&site.arms[group[0].0], group.iter().map(|(_, shape)| shape.clone()).collect());
        let arms = ClosingArms { after: before.span, head_end: before.head().end, patterns, body: body.clone() };
        MatchEdit::ClosingArms(arms)
    });
    each.collect()
}
