//! Picking one value from a set, place by place.
//!
//! The value is a flat list of choices, each followed by those that depend on it. `Some(-1)`, where -1 is a `Neg`, is:
//! the variant `Some`, its slot 0, the case `Neg`, the variant `Int`, the number -1.

use super::*;
use crate::syntax::Constant;
use crate::values::number::{all_keys, key_of};

/// One choice about a value. The picks that depend on it follow it, up to `end`.
pub(super) struct Pick {
    pub choice: Choice,
    pub set: Set,
    pub end: usize,
    pub is_kept: bool,
}

impl Pick {
    /// Whether it is one number or string of many.
    pub fn is_value(&self) -> bool {
        matches!(self.choice, Choice::Text(_))
            || matches!(self.choice, Choice::Number(_, primitive, _) if primitive != Primitive::Boolean)
    }
}

/// The pick of a narrower case that is kept under the case at `position`.
pub(super) fn inner_case(picks: &[Pick], position: usize) -> Option<usize> {
    let Choice::Case(..) = picks[position].choice else { return None };
    let inner = picks[position + 1..picks[position].end].first()?;
    (inner.is_kept && matches!(inner.choice, Choice::Case(..))).then_some(position + 1)
}

/// Whether the pick at `position` stands for what the inner cases of the case above it leave.
pub(super) fn is_remainder(picks: &[Pick], position: usize) -> bool {
    match (position.checked_sub(1).map(|above| &picks[above].choice), &picks[position].choice) {
        (Some(Choice::Case(outer, above)), Choice::Case(partition, ordinal)) => {
            Rc::ptr_eq(outer, partition) && above == ordinal
        }
        _ => false,
    }
}

pub(super) enum Choice {
    /// A case, by its ordinal. The next pick may be an inner case, or the same case again for what its inner cases leave.
    Case(Rc<Partition>, usize),
    Variant(PlaceId, usize),
    Number(Var, Primitive, u64),
    Text(Text),
    /// The length, and whether any greater one would do.
    Length(Var, i64, bool),
    Passes(Type, bool),
    /// An extractor that cannot be seen, by its place and its position there.
    Extractor(PlaceId, usize),
    /// The field or element whose picks follow.
    Slot(i64),
    /// Outcomes of guards, which a pattern cannot show.
    Guards,
}

pub(super) enum Text {
    Literal(String),
    /// A class of strings that tests on text treat alike, with the Scala for one of them.
    Like(String),
    /// Any string but the literals.
    Other,
}

/// The picks, and what is left of `set` under them.
pub(super) fn pick(solved: &mut Solved, set: Set, preferred: Set) -> (Vec<Pick>, Set) {
    let mut picker = Picker { picks: Vec::new(), rest: set, preferred };
    picker.place(solved, 0);
    (picker.picks, picker.rest)
}

struct Picker {
    picks: Vec<Pick>,
    rest: Set,
    preferred: Set,
}

impl Picker {
    /// Adds a pick, and under it those that `inside` adds.
    fn add(&mut self, solved: &mut Solved, choice: Choice, set: Set, inside: impl FnOnce(&mut Self, &mut Solved)) {
        let position = self.picks.len();
        self.rest = solved.solver.and(self.rest, set);
        self.picks.push(Pick { choice, set, end: 0, is_kept: true });
        inside(self, solved);
        self.picks[position].end = self.picks.len();
    }

    fn place(&mut self, solved: &mut Solved, place: PlaceId) {
        let mut partitions = solved.places[place].partitions.clone();
        partitions.sort_by_key(|partition| !partition.is_named.get());
        if !partitions.iter().any(|partition| self.case_in(solved, place, partition, None, &partitions)) {
            self.variant(solved, place);
        }
    }

    /// Picks the first case in the block of `parent` that has a value left, and all that lies under it, if there is one.
    fn case_in(
        &mut self,
        solved: &mut Solved,
        place: PlaceId,
        partition: &Rc<Partition>,
        parent: Option<usize>,
        others: &[Rc<Partition>],
    ) -> bool {
        let found = partition.children(parent).find_map(|position| {
            let owned = solved.solver.solve(partition.parts[position].owns);
            solved.solver.overlaps(owned, self.rest).then_some((position, owned))
        });
        let Some((position, owned)) = found else { return false };
        let others: Vec<_> = others.iter().filter(|other| !Rc::ptr_eq(other, partition)).cloned().collect();
        self.add(solved, Choice::Case(partition.clone(), position), owned, |picker, solved| {
            // What the inner cases leave comes first, since it can be handled only by an arm that takes them all.
            let inner: Vec<Formula> = partition.children(Some(position)).map(|at| partition.parts[at].owns).collect();
            let left = inner.iter().fold(owned, |left, &child| {
                let child = solved.solver.solve(child);
                solved.solver.without(left, child)
            });
            if inner.is_empty() {
                picker.under_case(solved, place, owned, &others);
            } else if solved.solver.overlaps(left, picker.rest) {
                let choice = Choice::Case(partition.clone(), position);
                picker.add(solved, choice, left, |picker, solved| picker.under_case(solved, place, owned, &others));
            } else {
                picker.case_in(solved, place, partition, Some(position), &others);
            }
        });
        true
    }

    /// Another sealed type may divide the case further, as `sealed type Client = ClientError { ... }` does.
    fn under_case(&mut self, solved: &mut Solved, place: PlaceId, owned: Set, others: &[Rc<Partition>]) {
        let is_divided = others.iter().filter(|other| other.is_named.get()).any(|other| {
            let all = solved.solver.solve(other.any);
            other.divides_case
                && solved.solver.is_subset(all, owned)
                && self.case_in(solved, place, other, None, others)
        });
        if !is_divided {
            self.variant(solved, place);
        }
    }

    fn candidates(&self, solved: &mut Solved) -> Set {
        Some(solved.solver.and(self.rest, self.preferred)).filter(|both| !both.is_empty()).unwrap_or(self.rest)
    }

    fn variant(&mut self, solved: &mut Solved, place: PlaceId) {
        let (tag, count, candidates) =
            (solved.places[place].tag, solved.places[place].variants.len() as u64, self.candidates(solved));
        let Some(variant) =
            count.checked_sub(1).and_then(|last| solved.solver.extreme(candidates, tag, 0..=last, false))
        else {
            return;
        };
        let set = solved.solver.within(tag, variant..=variant);
        self.add(solved, Choice::Variant(place, variant as usize), set, |picker, solved| {
            picker.tests(solved, place);
            picker.contents(solved, place, variant as usize);
            picker.extractors(solved, place);
        });
    }

    fn extractors(&mut self, solved: &mut Solved, place: PlaceId) {
        let passed = (0..solved.places[place].extractors.len()).find_map(|index| {
            let passing = solved.solver.within(solved.places[place].extractors[index].passes, 1..=1);
            solved.solver.overlaps(passing, self.rest).then_some((index, passing))
        });
        let Some((index, passing)) = passed else { return };
        self.add(solved, Choice::Extractor(place, index), passing, |picker, solved| {
            for (position, (_, part)) in (0..).zip(solved.places[place].extractors[index].parts.clone()) {
                picker.add(solved, Choice::Slot(position), Set::FULL, |picker, solved| picker.place(solved, part));
            }
        });
    }

    fn tests(&mut self, solved: &mut Solved, place: PlaceId) {
        for position in 0..solved.places[place].tests.len() {
            let ClassTest { class, formula, .. } = &solved.places[place].tests[position];
            let (class, passing) = (class.clone(), solved.solver.solve(*formula));
            let candidates = self.candidates(solved);
            let passes = solved.solver.is_subset(candidates, passing);
            let set = if passes { passing } else { solved.solver.not(passing) };
            self.add(solved, Choice::Passes(class, passes), set, |_, _| {});
        }
    }

    fn contents(&mut self, solved: &mut Solved, place: PlaceId, variant: usize) {
        let candidates = self.candidates(solved);
        let Variant { kind, value, fields, .. } = &solved.places[place].variants[variant];
        let mut slots: Vec<(i64, PlaceId)> = fields.iter().map(|&(position, field)| (position as i64, field)).collect();
        match (kind.clone(), *value) {
            (Kind::Primitive(primitive), Some(var)) => {
                let key = solved.nice_key(candidates, var, primitive).unwrap_or(0);
                let set = solved.solver.within(var, key..=key);
                self.add(solved, Choice::Number(var, primitive, key), set, |_, _| {});
            }
            (Kind::String, Some(var)) if let Some(example) = solved.shortest_text(candidates, place) => {
                let is_literal = matches!(example.text, Text::Literal(_));
                let set = solved.solver.within(var, example.key..=example.key);
                self.add(solved, Choice::Text(example.text), set, |_, _| {});
                if !is_literal {
                    self.length(solved, place);
                }
            }
            (Kind::String, Some(var)) => {
                let count = solved.places[place].variants[variant].texts.len() as u64;
                let literal = (count > 0)
                    .then(|| solved.solver.extreme(candidates, var, 1..=count, false))
                    .flatten()
                    .unwrap_or(0);
                let text = solved.places[place].variants[variant]
                    .texts
                    .iter()
                    .find(|(_, key)| **key == literal)
                    .map(|(text, _)| text.clone());
                let set = solved.solver.within(var, literal..=literal);
                self.add(solved, Choice::Text(text.map_or(Text::Other, Text::Literal)), set, |_, _| {});
                if literal == 0 {
                    self.length(solved, place);
                }
            }
            // The key of a big number's interval is widened as a Long is.
            (Kind::Open, Some(var)) => {
                let key = solved.nice_interval(candidates, place, variant).unwrap_or(0);
                let set = solved.solver.within(var, key..=key);
                self.add(solved, Choice::Number(var, Primitive::Long, key), set, |_, _| {});
            }
            (Kind::Open, None) => {
                let length = self.length(solved, place);
                slots.extend(
                    solved.places[place].elements.iter().filter(|(index, _)| (-length..length).contains(index)),
                );
            }
            _ => {}
        }
        slots.sort_unstable();
        for (index, inner) in slots {
            self.add(solved, Choice::Slot(index), Set::FULL, |picker, solved| picker.place(solved, inner));
        }
    }

    fn length(&mut self, solved: &mut Solved, place: PlaceId) -> i64 {
        let (Some(var), candidates) = (solved.places[place].length, self.candidates(solved)) else { return 0 };
        let zero = key_of(&Constant::int(0));
        let key = solved.solver.extreme(candidates, var, zero..=u32::MAX as u64, false).unwrap_or(zero);
        let (set, length) = (solved.solver.within(var, key..=key), (key - zero) as i64);
        self.add(solved, Choice::Length(var, length, false), set, |_, _| {});
        length
    }
}

impl Solved<'_, '_> {
    /// The key of a value that reads well: small, and not negative if it can be.
    fn nice_key(&mut self, set: Set, var: Var, primitive: Primitive) -> Option<u64> {
        let (keys, key) = (all_keys(primitive), |value: f64| {
            Constant::Floating(Primitive::Double, value).convert(primitive).map_or(0, |value| key_of(&value))
        });
        let mut tries = match primitive {
            Primitive::Char => vec![key(97.0)..=key(122.0), key(32.0)..=key(126.0)],
            Primitive::Float | Primitive::Double => {
                [0.0, 1.0, -1.0, 0.5, -0.5].map(|value| key(value)..=key(value)).to_vec()
            }
            _ => Vec::new(),
        };
        tries.push(key(0.0)..=*keys.end());
        let found = tries.into_iter().find_map(|keys| self.solver.extreme(set, var, keys, false));
        let found = found.or_else(|| self.solver.extreme(set, var, keys, true))?;
        // The least double above 1 is a poor example where 2 would do.
        let Constant::Floating(_, value) = crate::values::number::value_of(primitive, found) else {
            return Some(found);
        };
        let round = key(value.abs().ceil().copysign(value));
        self.solver.extreme(set, var, round..=round, false).or(Some(found))
    }
}
