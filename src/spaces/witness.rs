//! Listing what a set holds, as patterns.
//!
//! One value is picked from the set, say `(Some(-1), true)`. Each choice in it is dropped if the set holds the value
//! without it, which may leave `(Some(_: Neg), _)`. That pattern is taken from the set, and the next value is picked.

use super::picker::{self, Choice, Pick, inner_case, is_remainder};
use super::*;
use crate::syntax::Constant;
use crate::values::number::{all_keys, key_of};
use std::ops::RangeInclusive;

/// A part of a set, as patterns.
pub struct Gap {
    /// With a value where only some values of a case are in the set.
    pub pattern: String,
    /// With no values, so that it can be added to a match.
    pub arm: String,
    /// All that `arm` matches, which may be more than the part.
    pub taken: Set,
    /// A value that is in the set whatever the unread guards say.
    pub example: Option<String>,
    /// The declaration of the first case that it names.
    pub case: Option<Symbol>,
}

impl Solved<'_, '_> {
    /// Up to `most` parts of `set`, and whether they are all of it but for other values of the same shapes.
    pub fn gaps(&mut self, set: Set, most: usize, scope: &Scope) -> (Vec<Gap>, bool) {
        let domain = self.solver.possibly(self.required, Tier::Declaration as usize);
        let (sure, unsure) = (
            self.solver.surely(set, self.required, Tier::Declaration as usize),
            self.solver.possibly(set, Tier::Declaration as usize),
        );
        let real = self.solver.surely(sure, Set::FULL, Tier::Value as usize);
        let (mut gaps, mut listed) = (Vec::new(), Set::EMPTY);
        for target in [sure, unsure] {
            while let rest = self.solver.without(target, listed)
                && !rest.is_empty()
                && !self.solver.is_exhausted()
            {
                if gaps.len() == most {
                    return (gaps, false);
                }
                let mut picks = self.pick(rest, real, domain);
                let is_real = self.is_within(&picks, domain, real);
                let example = is_real.then(|| self.render(&picks, Style::Example, scope));
                self.widen(&mut picks, domain, target, Style::Pattern);
                if matches!(picks.last(), Some(Pick { choice: Choice::Guards, .. })) {
                    picks.iter_mut().filter(|pick| pick.is_value()).for_each(|value| value.is_kept = false);
                }
                let (pattern, shape) = (self.render(&picks, Style::Pattern, scope), self.shape_of(&picks));
                let case = picks.iter().enumerate().find_map(|(at, pick)| match &pick.choice {
                    Choice::Case(partition, position) if pick.is_kept && inner_case(&picks, at).is_none() => {
                        partition.parts[*position].ty.as_ref()?.symbol().cloned()
                    }
                    _ => None,
                });
                self.keep_what_an_arm_shows(&mut picks);
                let (arm, taken) = (self.render(&picks, Style::Arm, scope), self.meet(&picks, |_, pick| pick.is_kept));
                if !gaps.iter().any(|gap: &Gap| gap.pattern == pattern) {
                    gaps.push(Gap { pattern, arm, taken, example, case });
                }
                listed = self.solver.or(listed, shape);
            }
        }
        (gaps, true)
    }

    /// Up to `most` descriptions that together say just what `set`, which no guard decides, holds.
    pub fn describe(&mut self, set: Set, most: usize, scope: &Scope) -> Vec<String> {
        let domain = self.solver.possibly(self.possible, Tier::Value as usize);
        let (mut described, mut rest) = (Vec::new(), set);
        while !rest.is_empty() && !self.solver.is_exhausted() {
            if described.len() == most {
                described.push("...".to_owned());
                break;
            }
            let mut picks = self.pick(rest, rest, domain);
            picks
                .iter_mut()
                .filter(|pick| matches!(pick.choice, Choice::Case(..)))
                .for_each(|case| case.set = Set::FULL);
            self.widen(&mut picks, domain, set, Style::Ranges);
            described.push(self.render(&picks, Style::Ranges, scope));
            let covered = self.meet(&picks, |_, pick| pick.is_kept);
            rest = self.solver.without(rest, covered);
        }
        described
    }

    /// Picks a value from `set`, and from `preferred` too where that leaves the choice of case alone.
    fn pick(&mut self, set: Set, preferred: Set, domain: Set) -> Vec<Pick> {
        let (mut picks, rest) = picker::pick(self, set, preferred);
        let all = self.meet(&picks, |_, _| true);
        let whole = self.solver.and(all, domain);
        if !self.solver.is_subset(whole, set) {
            let path = self.solver.some_path(rest);
            let set = self.solver.after(path, Tier::Value as usize);
            picks.push(Pick { choice: Choice::Guards, set, end: picks.len() + 1, is_kept: true });
        }
        picks
    }

    pub(super) fn meet(&mut self, picks: &[Pick], is_wanted: impl Fn(usize, &Pick) -> bool) -> Set {
        let wanted = picks.iter().enumerate().rev().filter(|(position, pick)| is_wanted(*position, pick));
        wanted.fold(Set::FULL, |set, (_, pick)| self.solver.and(pick.set, set))
    }

    fn is_within(&mut self, picks: &[Pick], domain: Set, target: Set) -> bool {
        let picked = self.meet(picks, |_, pick| !matches!(pick.choice, Choice::Guards));
        let picked = self.solver.and(picked, domain);
        let picked = self.solver.possibly(picked, Tier::Value as usize);
        // The first and the last element of a short sequence are one, which the variables do not know.
        let has_both_ends = self
            .places
            .iter()
            .any(|place| [true, false].iter().all(|&end| place.elements.iter().any(|(index, _)| (*index < 0) == end)));
        !has_both_ends && self.solver.is_subset(picked, target)
    }

    /// Drops each pick that is not needed to stay within `target`.
    fn widen(&mut self, picks: &mut [Pick], domain: Set, target: Set, style: Style) {
        for position in 0..picks.len() {
            let (end, is_root) = (picks[position].end, position == 0);
            let names_nothing = style == Style::Ranges && matches!(picks[position].choice, Choice::Case(..));
            if !picks[position].is_kept || is_root || names_nothing || matches!(picks[position].choice, Choice::Guards)
            {
                continue;
            }
            let outside = |solved: &mut Self, dropped: RangeInclusive<usize>| {
                let others = solved.meet(picks, |other, pick| pick.is_kept && !dropped.contains(&other));
                let others = solved.solver.and(others, domain);
                (others, solved.solver.without(others, target))
            };
            let is_root_number =
                style == Style::Ranges && position == 1 && matches!(picks[position].choice, Choice::Number(..));
            // A sequence's elements cannot be shown without its length.
            let is_followed = matches!(picks.get(end), Some(Pick { choice: Choice::Slot(_), .. }));
            let frames_elements = is_followed
                && matches!(picks[position].choice, Choice::Length(..))
                && !matches!(picks[position - 1].choice, Choice::Text(_));
            let (wider, escaping) = outside(self, position..=end - 1);
            // Where the scrutinee is a `Vowel`, a missing `Vowel` is not to be called a `Letter`.
            let is_inner_case = position > 0 && inner_case(picks, position - 1).is_some();
            let says_as_much = is_inner_case
                && picks[position].set != picks[position - 1].set
                && self.solver.is_subset(wider, picks[position].set);
            if !is_root_number && !frames_elements && !says_as_much && escaping.is_empty() {
                picks[position..end].iter_mut().for_each(|pick| pick.is_kept = false);
                continue;
            }
            let (others, escaping) = outside(self, position..=position);
            match &mut picks[position] {
                Pick { choice: Choice::Number(var, ..) | Choice::Length(var, ..), set, .. }
                    if style == Style::Ranges =>
                {
                    let (allowed, escaping) = (self.solver.keys(others, *var), self.solver.keys(escaping, *var));
                    *set = self.solver.without(allowed, escaping);
                }
                Pick { choice: Choice::Length(var, length, is_least), set, .. } => {
                    let longer = self.solver.within(*var, key_of(&Constant::int(*length))..=u32::MAX as u64);
                    *is_least = !self.solver.overlaps(longer, escaping);
                    *set = if *is_least { longer } else { *set };
                }
                _ => {}
            }
        }
    }

    /// An arm has no values, looks into no case, and has a length only where a sequence pattern gives one.
    fn keep_what_an_arm_shows(&self, picks: &mut [Pick]) {
        for position in 0..picks.len() {
            let (pick, end) = (&picks[position], picks[position].end);
            let children = std::iter::successors(Some(position + 1), |&child| Some(picks.get(child)?.end));
            let length = children.take_while(|&child| child < end).find_map(|child| match picks[child].choice {
                Choice::Length(_, length, _) => Some(length),
                Choice::Text(_) => Some(i64::MAX),
                _ => None,
            });
            let first_dropped = match &pick.choice {
                Choice::Case(..) if is_remainder(picks, position) => position,
                Choice::Case(..) if inner_case(picks, position).is_some() => end,
                Choice::Case(partition, ordinal) => position + usize::from(partition.parts[*ordinal].ty.is_some()),
                &Choice::Variant(place, variant) if let Some(length) = length => {
                    let ty = &self.places[place].variants[variant].ty;
                    if self.typer.has_pattern_of_length(ty, length) { end } else { position + 1 }
                }
                choice if pick.is_value() || matches!(choice, Choice::Guards) => position,
                _ => end,
            };
            picks[first_dropped..end].iter_mut().for_each(|pick| pick.is_kept = false);
        }
    }

    /// All values that differ from the picks only in their numbers and strings. NaN counts as a shape of its own.
    fn shape_of(&mut self, picks: &[Pick]) -> Set {
        picks.iter().enumerate().filter(|(_, pick)| pick.is_kept).fold(Set::FULL, |shape, (position, pick)| {
            let part = match pick.choice {
                Choice::Number(var, primitive, key) if primitive.is_floating() && key < *all_keys(primitive).end() => {
                    self.solver.within(var, 0..=*all_keys(primitive).end() - 1)
                }
                Choice::Number(_, primitive, _) if primitive.is_integral() => Set::FULL,
                Choice::Length(..) if matches!(picks[position - 1].choice, Choice::Text(_)) => Set::FULL,
                Choice::Text(_) | Choice::Guards => Set::FULL,
                Choice::Case(..) if is_remainder(picks, position) => Set::FULL,
                _ => pick.set,
            };
            self.solver.and(shape, part)
        })
    }
}
