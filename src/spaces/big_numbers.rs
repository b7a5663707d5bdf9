//! `BigInt` and `BigDecimal`, whose values are told apart by the constants that they are compared with.
//!
//! `n > 0` and `n == 5` cut the numbers into five intervals: below 0, 0, between the two, 5, and above 5. The variable
//! of a big number says which of them it lies in. They are known once every pattern and guard has been read.

use super::*;
use crate::guards::{Kind as Form, Method, Node};
use crate::syntax::Constant;
use crate::values::arithmetic::{self, Comparison};
use crate::values::big::{self, Interval};
use bigdecimal::{BigDecimal, Zero};

#[derive(Default)]
pub(super) struct Cuts {
    /// Each comparison, with the open formula that stands for it.
    asked: Vec<(Comparison, BigDecimal, Formula)>,
    intervals: Vec<Interval>,
}

impl Space<'_, '_> {
    fn big_variants(&self, place: PlaceId) -> Vec<usize> {
        let Place { open, variants, .. } = &self.places[place];
        open.iter().copied().filter(|&variant| self.typer.big_class(&variants[variant].ty).is_some()).collect()
    }

    pub(super) fn may_be_big(&self, subject: &Subject) -> bool {
        !self.big_variants(subject.place).is_empty()
    }

    /// It is a big number, and no wider variant, such as an `Any`, hides some of its values.
    pub(super) fn is_big(&self, subject: &Subject) -> bool {
        let (place, big) = (&self.places[subject.place], self.big_variants(subject.place));
        let hides_none = |variant: &usize| {
            let Variant { ty, is_spare, .. } = &place.variants[*variant];
            big.contains(variant) || *is_spare || self.typer.types.disjoint(ty, &subject.ty).is_yes()
        };
        !big.is_empty() && self.typer.big_class(&subject.ty).is_some() && place.open.iter().all(hides_none)
    }

    /// Holds if the subject is a big number that compares so with `cut`.
    pub(super) fn compare_big(&mut self, subject: &Subject, comparison: Comparison, cut: &BigDecimal) -> Formula {
        let each = self.big_variants(subject.place).into_iter().map(|variant| {
            let parts = [self.is_variant(subject.place, variant), self.formulas.open()];
            let Variant { value, cuts, .. } = &mut self.places[subject.place].variants[variant];
            value.get_or_insert_with(|| self.formulas.var(0));
            cuts.asked.push((comparison, cut.clone(), parts[1]));
            self.formulas.all(parts)
        });
        let each: Vec<Formula> = each.collect();
        self.formulas.any(each)
    }

    /// `n > 0` and `n.signum > 0`.
    pub(super) fn big_comparison(
        &mut self,
        operand: &Node,
        comparison: Comparison,
        other: &Node,
        reading: &Reading,
    ) -> Option<Formula> {
        let Some((number, Method::Signum, [])) = operand.call() else {
            let subject = self.subject_of(operand, reading).filter(|subject| self.is_big(subject))?;
            let cut = if let Form::Big(number) = &other.kind { number.clone() } else { big::of(other.constant()?)? };
            return Some(self.compare_big(&subject, comparison, &cut));
        };
        let (subject, other) = (self.subject_of(number, reading).filter(|it| self.is_big(it))?, other.constant()?);
        let signs = [(-1, Comparison::Less), (0, Comparison::Equal), (1, Comparison::Greater)].into_iter();
        let signs = signs.filter(|(sign, _)| {
            arithmetic::order(&Constant::int(*sign), other).is_some_and(|order| comparison.accepts(order))
        });
        let each: Vec<Formula> = signs.map(|(_, side)| self.compare_big(&subject, side, &BigDecimal::zero())).collect();
        Some(self.formulas.any(each))
    }

    pub(super) fn settle_cuts(&mut self, place: PlaceId) {
        for variant in self.big_variants(place) {
            let Variant { ty, value: Some(var), cuts, .. } = &mut self.places[place].variants[variant] else {
                continue;
            };
            let Some(class) = self.typer.big_class(ty) else { continue };
            cuts.intervals = Interval::all(class, cuts.asked.iter().map(|(_, cut, _)| cut.clone()).collect());
            self.facts.push(self.formulas.limit(*var, cuts.intervals.len()));
            let examples: Vec<BigDecimal> = cuts.intervals.iter().map(Interval::example).collect();
            for (comparison, cut, formula) in &cuts.asked {
                let holds = self.formulas.ranked(*var, examples.len(), *comparison, |key| examples[key].cmp(cut));
                self.formulas.extend(*formula, holds);
            }
        }
    }
}

impl Solved<'_, '_> {
    /// The key of an interval that a big number can lie in, in `set`: near zero, and not below it if it can be.
    pub(super) fn nice_interval(&mut self, set: Set, place: PlaceId, variant: usize) -> Option<u64> {
        let Variant { value, cuts, .. } = &self.places[place].variants[variant];
        let (var, last) = ((*value)?, cuts.intervals.len() as u64 - 1);
        let from_zero = cuts.intervals.partition_point(|interval| interval.example() < BigDecimal::zero()) as u64;
        self.solver.extreme(set, var, from_zero..=last, false).or_else(|| self.solver.extreme(set, var, 0..=last, true))
    }

    /// The values that a big number can have in `set`.
    pub(super) fn intervals(&mut self, set: Set, place: PlaceId, variant: usize) -> Vec<Interval> {
        let Variant { value: Some(var), cuts: Cuts { intervals, .. }, .. } = &self.places[place].variants[variant]
        else {
            return Vec::new();
        };
        let runs = self.solver.runs(set, *var, 0..=intervals.len() as u64 - 1, usize::MAX);
        let bound = |key: &u64, side: usize| intervals[*key as usize].0[side].clone();
        runs.iter().map(|run| Interval([bound(run.start(), 0), bound(run.end(), 1)])).collect()
    }

    /// A big number in the interval `key`, or all those of `set`.
    pub(super) fn big_number(&mut self, [place, variant]: [usize; 2], key: u64, set: Set, style: Style) -> String {
        if style == Style::Ranges {
            return self.intervals(set, place, variant).iter().map(Interval::in_words).collect::<Vec<_>>().join(", ");
        }
        big::written(&self.places[place].variants[variant].cuts.intervals[key as usize].example())
    }
}
