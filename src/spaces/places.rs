//! Making places: the root, fields, elements and what extractors give.

use super::*;
use crate::syntax::Constant;
use crate::typing::is_opaque;
use crate::values::Step;
use crate::values::arithmetic::Comparison;
use crate::values::number::{Term, key_of};

impl Space<'_, '_> {
    pub fn root(&mut self, ty: &Type) -> Subject {
        self.add_place(String::new(), ty, Tier::Value, Formula::TRUE, |_, _| {})
    }

    /// `attach` records the place before its own type is looked into, which may ask for it again.
    fn add_place(
        &mut self,
        route: String,
        declared: &Type,
        tier: Tier,
        is_present: Formula,
        attach: impl FnOnce(&mut Self, PlaceId),
    ) -> Subject {
        let assumed = self.assumed.get(&route).cloned();
        let ty = assumed.clone().unwrap_or(declared.clone());
        let (place, tag) = (self.places.len(), self.formulas.var(0));
        let (is_null, is_spare) = (self.formulas.open(), self.formulas.open());
        let (variants, by_key, open, by_sealed, splits, elements, tests, marks, partitions) = Default::default();
        self.places.push(Place {
            route,
            ty: ty.clone(),
            tier,
            is_present,
            tag,
            variants,
            by_key,
            open,
            by_sealed,
            splits,
            is_null,
            is_spare,
            length: None,
            elements,
            tests,
            marks,
            partitions,
        });
        attach(self, place);

        let subject = self.subject(place);
        let is_refined = self.add_variants(place, &ty, 0);
        if assumed.is_some() {
            self.add_variant(place, Kind::Open, Type::Unknown("another type".into(), Rc::default()), true);
        }
        if is_refined {
            let inhabits = self.inhabits(&subject.retyped(Type::unknown()), &ty);
            let allowed = self.formulas.any([inhabits, is_spare]);
            let fact = self.formulas.implies(is_present, allowed);
            (if assumed.is_some() { &mut self.demands } else { &mut self.facts }).push(fact);
        }
        subject
    }

    pub(super) fn subject(&self, place: PlaceId) -> Subject {
        Subject { place, ty: self.places[place].ty.clone(), dropped: [0, 0] }
    }

    /// Notes that a pattern takes a place of unknown type for a `ty`.
    pub(super) fn hint(&mut self, subject: &Subject, ty: impl FnOnce() -> Option<Type>) {
        let place = &self.places[subject.place];
        let (true, Type::Unknown(name, _)) = (self.opened.is_empty(), &place.ty) else { return };
        let Some(ty) = ty() else { return };
        // A type from a jar may be an alias of a sealed type, unless it is that type's `U`.
        let is_other = |underlying: Type| !self.typer.types.subtype(&underlying, &place.ty).is_yes();
        if name.is_empty() || self.typer.underlying(&ty).is_some_and(is_other) {
            self.unseen_type = self.unseen_type.take().or((!name.is_empty()).then(|| place.ty.clone()));
            self.hints.push((place.route.clone(), ty));
        }
    }

    /// The first sealed type, a transparent one if there is one, with whatever else cannot be part of it.
    pub(super) fn best_hint(&self, hints: &[&Type]) -> Type {
        let sealed = hints.iter().filter(|hint| hint.symbol().is_some_and(|symbol| self.typer.is_sealed(symbol)));
        let sealed = sealed.min_by_key(|hint| hint.symbol().is_some_and(is_opaque));
        let mut parts: Vec<Type> = sealed.map(|&hint| hint.clone()).into_iter().collect();
        for &hint in hints {
            let is_apart = |part: &Type| {
                let bare = |ty: &Type| self.typer.underlying(ty).unwrap_or(ty.clone());
                let is_literal_of_sealed = sealed.is_some() && matches!(hint, Type::Literal(_));
                !is_literal_of_sealed && self.typer.types.disjoint(&bare(part), &bare(hint)).is_yes()
            };
            if parts.iter().all(is_apart) {
                parts.push(if let Type::Literal(constant) = hint {
                    self.typer.types.class_of_constant(constant)
                } else {
                    hint.clone()
                });
            }
        }
        Type::union(parts)
    }

    /// A field of a case class or an element of a tuple, which exists where the place has that variant.
    pub(super) fn field(&mut self, place: PlaceId, variant: usize, position: usize) -> Subject {
        let holder = &self.places[place].variants[variant];
        if let Some(&(_, known)) = holder.fields.iter().find(|(known, _)| *known == position) {
            return self.subject(known);
        }
        let of_each = self.typer.types.alternatives(&holder.ty).into_iter().map(|product| {
            self.typer
                .product_outputs(&product)
                .and_then(|fields| fields.get(position).cloned())
                .unwrap_or(Type::unknown())
        });
        let ty = Type::union(of_each.collect());
        let route = format!("{}/{}.{position}", self.places[place].route, holder.kind.key(&holder.ty));
        let is_variant = self.is_variant(place, variant);
        let is_present = self.formulas.all([self.places[place].is_present, is_variant]);
        self.add_place(route, &ty, self.places[place].tier, is_present, |space, field| {
            space.places[place].variants[variant].fields.push((position, field));
        })
    }

    /// An element of a sequence, counted from its end if `index` is negative.
    pub(super) fn element(&mut self, sequence: &Subject, index: i64) -> Subject {
        let (place, index) =
            (sequence.place, if index < 0 { index - sequence.dropped[1] } else { index + sequence.dropped[0] });
        if let Some(&(_, known)) = self.places[place].elements.iter().find(|(known, _)| *known == index) {
            return self.subject(known);
        }
        let is_sequence = |variant: &&Variant| matches!(variant.kind, Kind::Open) && !variant.is_spare;
        let of_each =
            self.places[place].variants.iter().filter(is_sequence).map(|variant| self.typer.element_type(&variant.ty));
        let ty =
            Some(of_each.collect::<Vec<_>>()).filter(|types| !types.is_empty()).map_or(Type::unknown(), Type::union);
        let is_long_enough =
            self.has_length(&self.subject(place), Comparison::Greater, if index < 0 { -index - 1 } else { index });
        let is_present = self.formulas.all([self.places[place].is_present, is_long_enough]);
        let route = format!("{}/{index}", self.places[place].route);
        self.add_place(route, &ty, self.places[place].tier, is_present, |space, element| {
            space.places[place].elements.push((index, element))
        })
    }

    /// What an extractor gives, which is the same for the same subject.
    pub(super) fn derived(&mut self, key: String, ty: &Type, tier: Tier) -> Subject {
        if let Some(&known) = self.derived.get(&key) {
            return self.subject(known);
        }
        // Of a type with no values, such as `Nothing`, there is nothing to say about the subject.
        let is_present = self.unknown(format!("gives {key}"), tier);
        self.demands.push(is_present);
        let route = format!("derived {}", self.derived.len());
        self.add_place(route, ty, tier, is_present, |space, place| _ = space.derived.insert(key, place))
    }

    pub(super) fn length_var(&mut self, place: PlaceId) -> Var {
        *self.places[place].length.get_or_insert_with(|| {
            let var = self.formulas.var(32);
            self.facts.push(self.formulas.within(var, key_of(&Constant::int(0))..=u32::MAX as u64));
            var
        })
    }

    pub(super) fn length(&mut self, subject: &Subject) -> Option<Term> {
        let whole = Term::new(self.length_var(subject.place), Primitive::Int);
        match subject.dropped[0] + subject.dropped[1] {
            0 => Some(whole),
            dropped => whole.then(Step::With("-".into(), Constant::int(dropped))),
        }
    }

    pub(super) fn has_length(&mut self, subject: &Subject, comparison: Comparison, length: i64) -> Formula {
        let whole = Term::new(self.length_var(subject.place), Primitive::Int);
        let length = Constant::int(length + subject.dropped[0] + subject.dropped[1]);
        self.formulas.compare(&whole, comparison, &length).unwrap_or(Formula::FALSE)
    }

    /// Adds what can be said of a place only when all its variants, tests and elements are known.
    pub(super) fn settle(&mut self, place: PlaceId) {
        let Place { tag, is_present, is_spare, .. } = self.places[place];
        let has_variant = self.formulas.limit(tag, self.places[place].variants.len());
        self.facts.push(self.formulas.implies(is_present, has_variant));
        let comes_spare = self.formulas.all([is_present, is_spare]);
        self.demands.push(self.formulas.not(comes_spare));
        self.settle_tests(place);
        self.settle_texts(place);
    }

    fn settle_texts(&mut self, place: PlaceId) {
        let Some(&variant) = self.places[place].by_key.get("String") else { return };
        let Some(var) = self.places[place].variants[variant].value else { return };
        let subject = self.subject(place);
        let mut facts = Vec::new();
        if self.places[place].length.is_some() {
            let (is_blank, is_empty) =
                (self.is_text(place, variant, ""), self.has_length(&subject, Comparison::Equal, 0));
            facts.push(self.formulas.implies(is_empty, is_blank));
            let texts = self.places[place].variants[variant].texts.iter();
            let mut lengths: Vec<(u64, usize)> = texts.map(|(text, &key)| (key, text.encode_utf16().count())).collect();
            lengths.sort_unstable();
            for (key, length) in lengths {
                let (is_text, has_length) =
                    (self.formulas.is(var, key), self.has_length(&subject, Comparison::Equal, length as i64));
                facts.push(self.formulas.implies(is_text, has_length));
            }
        }
        facts.push(self.formulas.limit(var, self.places[place].variants[variant].texts.len() + 1));
        let (is_string, facts) = (self.is_variant(place, variant), self.formulas.all(facts));
        self.facts.push(self.formulas.implies(is_string, facts));
    }

    pub(super) fn is_text(&mut self, place: PlaceId, variant: usize, text: &str) -> Formula {
        let Variant { value: Some(var), texts, .. } = &mut self.places[place].variants[variant] else {
            return Formula::FALSE;
        };
        let next = texts.len() as u64 + 1;
        self.formulas.is(*var, *texts.entry(text.to_owned()).or_insert(next))
    }
}
