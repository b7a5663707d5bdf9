//! Which closing arms a match gets.
//!
//! scalac cannot know that `Right(Off)` and `Right(On)` use up `Right(_: Bit)`. An arm for that, which no value reaches,
//! tells it so, and it goes on to check all else with the real types. Such an arm is proved unreachable with nothing
//! assumed of the other columns, so it cannot hide a true warning.

use super::columns::Columns;
use super::jump_table::jump_table;
use super::rows::Rows;
use super::skeleton::{Shape, with_variables};
use super::verdict::{Outcome, Study};
use crate::check::site::{Form, Match};
use crate::model::Closing;
use crate::names::words;
use crate::spaces::Doubting;
use crate::syntax::{ExprKind, Name, PatternKind, TypeKind};
use crate::typing::{Totality, Typer};
use crate::values::{Set, Solver};

/// Intersections of skeletons that are tried.
const MOST_MEETS: usize = 2_000;

/// A skeleton, or the intersection of several.
#[derive(Clone)]
struct Candidate {
    shape: Shape,
    /// Positions among the skeletons.
    parts: Vec<usize>,
    /// The arm that takes the last of its values.
    valid_after: usize,
}

impl Candidate {
    fn set(&self, rows: &mut Rows) -> Set {
        self.parts.iter().fold(rows.solved.possible, |set, &part| rows.solved.solver.and(rows.skeletons[part], set))
    }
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

pub fn closings<'c, 'p>(typer: &'c Typer<'p>, site: &Match, study: &mut Study<'_, 'c, 'p>) -> Vec<Closing> {
    let is_complete = study.verdict.as_ref().is_some_and(|verdict| matches!(verdict.outcome, Outcome::Complete));
    let is_proved = is_complete && study.rows.as_ref().is_some_and(|rows| !rows.solved.has_guess);
    if let Form::Inline = site.form {
        return inlined(typer, site, &study.columns);
    }
    if let Form::Value(value) = site.form {
        let is_needed = is_proved
            && study.columns.names_case()
            && site.heads.iter().all(|(pattern, _, scope)| typer.has_exact_tests(pattern, &site.input, scope));
        return Vec::from_iter(
            is_needed
                .then_some(Closing::Value { span: value.span, is_block: matches!(value.kind, ExprKind::Block(_)) }),
        );
    }
    if let Some(table) = jump_table(typer, site, &study.columns) {
        return vec![Closing::Table(table)];
    }
    let overcounted = site
        .heads
        .iter()
        .enumerate()
        .filter(|(_, (pattern, _, scope))| study.columns.is_overcounted(typer, pattern, scope));
    let mut guarded: Vec<usize> =
        overcounted.map(|(arm, _)| arm).filter(|&arm| arm < site.arms.len() && !site.is_damaged).collect();
    let is_checked = !study.skeletons.is_empty() && study.columns.is_checked_by_scalac(typer, site);
    let arms = if is_checked { closing_arms(typer, site, study, is_proved, &mut guarded) } else { Vec::new() };
    written(typer, site, arms, guarded)
}

/// Each with the arm that it follows. Adds to `guarded` the arms that scalac must then not count.
fn closing_arms<'c, 'p>(
    typer: &'c Typer<'p>,
    site: &Match,
    study: &mut Study<'_, 'c, 'p>,
    is_proved: bool,
    guarded: &mut Vec<usize>,
) -> Vec<(usize, Shape)> {
    let mut untyped = Rows::read(typer, site, &study.columns, &study.skeletons, Doubting::Classes);
    let mut typed = study.rows.as_mut().filter(|rows| !rows.solved.solver.is_exhausted());
    let skeletons = study.skeletons.iter().enumerate().map(|(position, skeleton)| Candidate {
        shape: skeleton.shape.clone(),
        parts: vec![position],
        valid_after: site.arms.len() - 1,
    });
    let skeletons: Vec<Candidate> = skeletons.collect();
    let mut candidates = used_up(&mut untyped, &skeletons);
    // Where guards make the match complete, it takes the types of the other columns to see that.
    candidates.extend(skeletons.into_iter().filter(|_| is_proved));

    // scalac would call a closing arm unreachable if it did count the arms above. With a guard it counts one no more.
    let mut chosen = needed(&candidates, &mut untyped, typed.as_deref_mut(), guarded);
    if chosen.iter().any(|(_, may_be_idle)| *may_be_idle) {
        let idle = chosen.iter().filter(|(_, may_be_idle)| *may_be_idle);
        guarded.extend(idle.map(|(candidate, _)| study.skeletons[candidate.parts[0]].arm));
        chosen = needed(&candidates, &mut untyped, typed.as_deref_mut(), guarded);
    }
    let placed = |(candidate, _): (&Candidate, _)| {
        let after = position(candidate, &mut untyped);
        // A value that got to the end of a total match would throw anyway.
        (after, candidate.shape.settled(study.totality == Totality::Total && after + 1 == site.arms.len()))
    };
    let arms = chosen.into_iter().map(placed).collect();
    if untyped.meets_broken
        || untyped.solved.solver.is_exhausted()
        || typed.is_some_and(|rows| rows.solved.solver.is_exhausted())
    {
        return Vec::new();
    }
    arms
}

fn inlined(typer: &Typer, site: &Match, columns: &Columns) -> Vec<Closing> {
    let mut found = Vec::new();
    for (pattern, _, scope) in site.heads {
        pattern.any(&mut |part| {
            if let (PatternKind::Typed(_, tested), Some(_)) = (&part.kind, columns.at(part)) {
                let is_bare = typer.needs_type_test(&typer.types.normalize(&typer.types.build(tested, scope)));
                let has_variable = tested.any(&mut |inner| matches!(inner.kind, TypeKind::Capture(_)));
                found.extend((is_bare && !has_variable).then_some(Closing::Inlined { span: tested.span }));
            }
            false
        });
    }
    found
}

/// The candidates that tell scalac something new, each with whether some version of it may know that already.
fn needed<'a, 'c, 'p>(
    candidates: &'a [Candidate],
    untyped: &mut Rows<'c, 'p>,
    typed: Option<&mut Rows<'c, 'p>>,
    guarded: &[usize],
) -> Vec<(&'a Candidate, bool)> {
    let mut readings: Vec<_> =
        [untyped].into_iter().chain(typed).map(|rows| (Covered::of(rows, guarded), rows)).collect();
    let each = candidates.iter().filter_map(|candidate| {
        let sets: Vec<Set> = readings.iter_mut().map(|(_, rows)| candidate.set(rows)).collect();
        let mut is_within = |covered: fn(&Covered) -> Set| {
            readings
                .iter_mut()
                .zip(&sets)
                .any(|((so_far, rows), &set)| rows.solved.solver.is_subset(set, covered(so_far)))
        };
        let may_be_idle = (!is_within(|covered| covered.surely)).then(|| is_within(|covered| covered.perhaps))?;
        readings.iter_mut().zip(sets).for_each(|((covered, rows), set)| covered.add(&mut rows.solved.solver, set));
        Some((candidate, may_be_idle))
    });
    each.collect()
}

/// The arm that it follows. That is the last, unless a later one may cover it in a way that only scalac sees.
fn position(candidate: &Candidate, untyped: &mut Rows) -> usize {
    let (set, later) = (candidate.set(untyped), &untyped.counted[candidate.valid_after + 1..]);
    let is_overlapped = later.iter().any(|&[_, counted]| untyped.solved.solver.overlaps(set, counted));
    if is_overlapped { candidate.valid_after } else { untyped.counted.len() - 1 }
}

/// The candidates that the arms leave nothing of, widest first.
fn used_up(rows: &mut Rows, skeletons: &[Candidate]) -> Vec<Candidate> {
    let (mut pending, mut found) = (skeletons.to_vec(), Vec::new());
    let mut next = 0;
    while let Some(candidate) = pending.get(next).cloned() {
        next += 1;
        let set = candidate.set(rows);
        let solver = &mut rows.solved.solver;
        let arms_needed = rows.taken.partition_point(|&taken| !solver.is_subset(set, taken));
        if arms_needed < rows.taken.len() {
            found.extend(arms_needed.checked_sub(1).map(|valid_after| Candidate { valid_after, ..candidate }));
            continue;
        }
        for other in skeletons {
            let is_new =
                |shape: &Shape| pending.len() < MOST_MEETS && pending.iter().all(|known| known.shape != *shape);
            let shape = candidate.shape.meet(&other.shape).filter(is_new);
            pending.extend(shape.map(|shape| Candidate {
                shape,
                parts: [&candidate.parts[..], &other.parts].concat(),
                ..candidate
            }));
        }
    }
    found.sort_by_key(|candidate| (candidate.shape.tests(), candidate.valid_after));
    found
}

fn written(typer: &Typer, site: &Match, mut arms: Vec<(usize, Shape)>, mut guarded: Vec<usize>) -> Vec<Closing> {
    let is_free =
        !arms.is_empty() && typer.types.names.is_unshadowed(site.scope, &Name::at("MatchError", site.at.start));
    let error = if is_free { "MatchError" } else { "_root_.scala.MatchError" };
    let arm = |shape: &Shape| {
        let text = shape.to_string();
        let is_unused = |name: &String| words(&text).all(|word| word != name);
        let variable = (1..).map(|length| "x".repeat(length)).find(is_unused).unwrap_or_default();
        let (pattern, types) = with_variables(&shape.binding(&variable));
        // `-Wunused` wants each type variable used.
        let ascription =
            if types.is_empty() { String::new() } else { format!(": _root_.scala.Any | {}", types.join(" | ")) };
        format!("case {pattern} => throw new {error}({variable}{ascription})")
    };
    arms.sort_by_key(|(after, _)| *after);
    guarded.retain(|&arm| site.arms[arm].guard.is_none());
    guarded.sort_unstable();
    guarded.dedup();
    let after_each = arms.chunk_by(|a, b| a.0 == b.0).map(|group| {
        let before = &site.arms[group[0].0];
        Closing::Arms {
            after: before.span,
            head_end: before.head().end,
            arms: group.iter().map(|(_, shape)| arm(shape)).collect(),
        }
    });
    guarded.into_iter().map(|arm| Closing::Guard { at: site.arms[arm].head().end }).chain(after_each).collect()
}
