//! Asks scalac what the tool does not know about a match.
//!
//! **Do the arms cover the scrutinee's real type?** Take `entries.get(0) match { case Credit(n) => ...; case _: Debit => ... }`.
//! It is complete if the list holds `Credit | Debit`, and lacks `Settled` if it holds `Amount`. scalac knows which, but it
//! cannot judge these patterns. So it gets a copy of the match that it can judge, in a method that is never called:
//!
//! ```text
//! (x, label) match { case (_: (Credit | Debit), _) | (_, "handled") => }
//! ```
//!
//! The copy has a pattern for each part that the arms use up. The type of `label` is `"Settled" | "handled"`, so if
//! something is left, scalac's warning names `Settled`. The match itself gets a last arm that takes everything, so that
//! only the copy is judged.
//!
//! **Is `{ case Off => ... }` total?** scalac does not look for gaps in a match on an `Int`, but it does in one on a pair
//! with a Boolean, unless that is a partial function. So the literal becomes `x => (x, true) match { case (Off, _) => ... }`.

use super::used_up::{Candidate, used_up};
use super::{Arms, CoverageQuestion, MatchEdit, Shape, TotalityQuestion, arm_body};
use crate::check::matches::question::Question;
use crate::check::matches::rows::Rows;
use crate::check::matches::skeleton::skeletons_for_copy;
use crate::check::matches::study::Study;
use crate::check::site::Form;
use crate::spaces::Doubting;
use crate::typing::Typer;

pub fn edits(typer: &Typer, study: &Study, question: &Question) -> Vec<MatchEdit> {
    let site = study.site;
    let Some(last) = site.arms.last() else { return Vec::new() };
    let arms = Arms { opening: site.at, last: last.span, last_head_end: last.head().end };
    let Question::Coverage { unnamed_cases } = question else {
        let scrutinee = if let Form::Match(scrutinee) = site.form { Some(scrutinee.span) } else { None };
        let patterns = site.arms.iter().map(|arm| arm.pattern.span).collect();
        return vec![MatchEdit::TotalityQuestion(TotalityQuestion { arms, scrutinee, patterns })];
    };
    let (patterns, unnamed_cases, body) = (covered(typer, study), unnamed_cases.clone(), arm_body::of(typer, site));
    // If scalac counted every arm, it might call the one that takes everything unreachable.
    let unguarded = site.arms.iter().rfind(|arm| arm.guard.is_none());
    let guard = unguarded.map(|arm| MatchEdit::TrueGuard { pattern_end: arm.head().end });
    let question = MatchEdit::CoverageQuestion(CoverageQuestion { arms, patterns, unnamed_cases, body });
    guard.into_iter().chain([question]).collect()
}

/// Patterns for what the arms use up, none of which lies inside an earlier one.
fn covered(typer: &Typer, Study { site, columns, .. }: &Study) -> Vec<Shape> {
    let skeletons = skeletons_for_copy(typer, site, columns);
    let mut rows = Rows::read(typer, site, columns, &skeletons, Doubting::Subtle);
    let candidates = used_up(&mut rows, &Candidate::for_each(&skeletons, site));
    if rows.solved.solver.is_exhausted() {
        return Vec::new();
    }
    let mut shapes: Vec<Shape> = Vec::new();
    for Candidate { shape, .. } in candidates {
        // One test for `A | B` covers a value of that type, which two tests do not in every version of scalac.
        match shapes.iter().enumerate().find_map(|(position, known)| Some((position, known.merged(&shape)?))) {
            Some((position, merged)) => shapes[position] = merged,
            None => shapes.push(shape),
        }
    }
    shapes
}
