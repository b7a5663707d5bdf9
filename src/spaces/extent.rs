//! What a set holds of the root, as plain data.

use super::*;
use crate::syntax::Constant;
use crate::values::{Extent, Part};

impl Solved<'_, '_> {
    /// The one variant of a root whose type is a class, and so has all of its values.
    pub(super) fn plain_root(&self) -> Option<&Variant> {
        let root = &self.places[0];
        self.typer.types.normalize(&root.ty).class()?;
        let mut variants = root.variants.iter().filter(|variant| !matches!(variant.kind, Kind::Null));
        match (variants.next(), variants.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }

    fn root_number(&self) -> Option<(Var, Primitive)> {
        let Variant { kind: Kind::Primitive(primitive), value: Some(var), .. } = *self.plain_root()? else {
            return None;
        };
        Some((var, primitive))
    }

    /// The root's variable and type, if it is a number that alone decides what is in `set`.
    pub fn deciding_number(&mut self, set: Set) -> Option<(Var, Primitive)> {
        let (var, primitive) = self.root_number()?;
        let own = self.solver.keys(set, var);
        self.is_inside(own, set).then_some((var, primitive))
    }

    fn is_inside(&mut self, inner: Set, outer: Set) -> bool {
        let inner = self.proper_values(inner);
        self.solver.is_subset(inner, outer) && !self.solver.is_exhausted()
    }

    pub(super) fn proper_values(&mut self, set: Set) -> Set {
        let (is_null, set) = (self.solver.solve(self.places[0].is_null), self.solver.and(set, self.required));
        self.solver.without(set, is_null)
    }

    pub fn extent(&mut self, set: Set) -> Extent {
        let set = self.proper_values(set);
        let extent = match self.root_number() {
            Some((var, primitive)) => {
                let Extent { parts, needs_filter } = self.solver.numbers(set, var, primitive);
                Extent { parts, needs_filter: needs_filter || self.deciding_number(set).is_none() }
            }
            None => {
                let (parts, held) = self.references(set);
                Extent { parts, needs_filter: !self.is_inside(held, set) }
            }
        };
        if self.solver.is_exhausted() { Extent { parts: vec![Part::Any], needs_filter: true } } else { extent }
    }

    /// Parts that hold `set`, and all that they hold.
    fn references(&mut self, set: Set) -> (Vec<Part>, Set) {
        match self.plain_root().map(|variant| (&variant.kind, variant.value)) {
            Some((Kind::String, Some(var))) => self.strings(set, var),
            Some((Kind::Open, Some(var))) => {
                let intervals = self.intervals(set, 0, 0).into_iter().map(|interval| Part::Big(interval.0));
                (intervals.collect(), self.solver.keys(set, var))
            }
            Some((Kind::Open, None)) => self.by_length(set),
            _ => anything_for(set),
        }
    }

    fn by_length(&mut self, set: Set) -> (Vec<Part>, Set) {
        self.places[0].length.map_or(anything_for(set), |length| self.solver.lengths(set, length))
    }

    fn strings(&mut self, set: Set, var: Var) -> (Vec<Part>, Set) {
        let literals = self.plain_root().map_or(0, |variant| variant.texts.len() as u64);
        let is_listed = if literals == 0 { Set::EMPTY } else { self.solver.within(var, 1..=literals) };
        let (others, listed) = (self.solver.without(set, is_listed), self.solver.and(set, is_listed));
        let runs = self.solver.runs(listed, var, 1..=u64::MAX, usize::MAX);
        let texts = self.plain_root().into_iter().flat_map(|variant| &variant.texts);
        let mut texts: Vec<_> = texts.filter(|(_, key)| runs.iter().any(|run| run.contains(key))).collect();
        texts.sort_unstable_by_key(|(_, key)| **key);
        let mut parts: Vec<Part> =
            texts.into_iter().map(|(text, _)| Part::One(Constant::String(text.clone()))).collect();
        let ((lengths, held), listed) = (self.by_length(others), self.solver.keys(listed, var));
        parts.extend(lengths);
        (parts, self.solver.or(held, listed))
    }
}

fn anything_for(set: Set) -> (Vec<Part>, Set) {
    if set.is_empty() { (Vec::new(), set) } else { (vec![Part::Any], Set::FULL) }
}
