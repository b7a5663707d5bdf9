//! Making places: the root, fields, elements and what extractors give.

use super::*;
use crate::syntax::Constant;
use crate::typing::is_opaque;
use crate::values::Step;
use crate::values::arithmetic::Comparison;
use crate::values::number::{Term, key_of};

impl Space<'_, '_> {
    pub fn root(&mut self, ty: &Type) -> Subject {
        self.add_place(String::new(), ty, Tier::Value, Formula::TRUE, None, |_, _| {})
    }

    /// `attach` records the place before its own type is looked into, which may ask for it again.
    pub(super) fn add_place(
        &mut self,
        route: String,
        declared: &Type,
        tier: Tier,
        is_present: Formula,
        outer: Option<PlaceId>,
        attach: impl FnOnce(&mut Self, PlaceId),
    ) -> Subject {
        let assumed = self.assumed.get(&route).cloned();
        let declared = assumed.clone().unwrap_or(declared.clone());
        let fields = self.typer.types.named_fields(&declared).map(|(_, parts)| self.typer.types.tuple(parts));
        let outer = outer.map(|outer| self.places[outer].standing);
        let (standing, ty) = self.standing(fields.unwrap_or(declared.clone()), assumed.is_some(), outer);
        let (place, tag) = (self.places.len(), self.formulas.var(0));
        let (is_null, is_spare) = (self.formulas.open(), self.formulas.open());
        let (variants, by_key, open, by_sealed, splits, elements, tests, marks, partitions) = Default::default();
        self.places.push(Place {
            route,
            ty: declared,
            standing,
            extractors: Vec::new(),
            text_tests: Default::default(),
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
        let has_other = self.places[place].has_other_variant();
        if has_other {
            self.add_variant(place, Kind::Open, doubt::another_type(), true);
        }
        if is_refined {
            let inhabits = self.inhabits(&subject.retyped(Type::unknown()), &ty);
            let allowed = self.formulas.any([inhabits, is_spare]);
            let fact = self.formulas.implies(is_present, allowed);
            (if has_other { &mut self.demands } else { &mut self.facts }).push(fact);
        }
        subject
    }

    pub(super) fn subject(&self, place: PlaceId) -> Subject {
        Subject { place, ty: self.places[place].ty.clone(), dropped: [0, 0] }
    }

    /// Notes that a pattern takes a place of unknown type for a `ty`.
    pub(super) fn hint(&mut self, subject: &Subject, ty: impl FnOnce() -> Option<Type>) {
        let place = &self.places[subject.place];
        let (true, Type::Unknown(name, _)) = (self.being_read.is_empty(), &place.ty) else { return };
        let Some(ty) = ty() else { return };
        if self.typer.types.named_fields(&place.ty).is_some() {
            return;
        }
        // A type from a jar may be an alias of a sealed type, unless it is that type's `U`.
        let is_other = |underlying: Type| !self.typer.types.subtype(&underlying, &place.ty).is_yes();
        if name.is_empty() || self.typer.underlying(&ty).is_some_and(is_other) {
            self.unseen_type =
                self.unseen_type.take().or((!name.is_empty() && subject.place == 0).then(|| place.ty.clone()));
            self.hints.push((place.route.clone(), ty));
        }
    }

    /// Notes that a pattern tests for `case`, which is a case of `whole` or that type itself.
    pub(super) fn hint_case(&mut self, subject: &Subject, case: &Type, whole: Option<Type>) {
        let typer = self.typer;
        // Nobody tests for `T` what is a `T` already. Inside a pattern some do, and there scalac can tell.
        let is_whole = subject.place == 0 && whole.as_ref().and_then(Type::symbol) == case.symbol();
        self.hint(subject, || if is_whole { typer.underlying(case) } else { whole });
    }

    /// The first sealed type, with whatever else cannot be part of it. One that lies over no other of them is preferred,
    /// and then a transparent one.
    pub(super) fn best_hint(&self, hints: &[&Type]) -> Type {
        let sealed = hints.iter().filter(|hint| hint.symbol().is_some_and(|symbol| self.typer.is_sealed(symbol)));
        let divides_another = |hint: &Type| hints.iter().any(|other| self.typer.divides_values_of(hint, other));
        let lies_over_sealed =
            |hint: &Type| self.typer.underlying(hint).and_then(|it| self.typer.sealed_type_around(&it)).is_some();
        let sealed = sealed
            .min_by_key(|hint| (lies_over_sealed(hint) && divides_another(hint), hint.symbol().is_some_and(is_opaque)));
        let mut parts: Vec<Type> = sealed.map(|&hint| hint.clone()).into_iter().collect();
        for &hint in hints {
            let is_apart = |part: &Type| {
                let bare = |ty: &Type| self.typer.underlying(ty).unwrap_or(ty.clone());
                let is_sibling = sealed.is_none()
                    && [part, hint].iter().all(|ty| self.typer.sealed_head(ty).is_some())
                    && part.symbol() != hint.symbol();
                let is_literal_of_sealed = sealed.is_some() && matches!(hint, Type::Literal(_));
                is_sibling || !is_literal_of_sealed && self.typer.types.disjoint(&bare(part), &bare(hint)).is_yes()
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
        let outer = &self.places[place].variants[variant];
        if let Some(&(_, known)) = outer.fields.iter().find(|(known, _)| *known == position) {
            return self.subject(known);
        }
        let of_each = self.typer.types.alternatives(&outer.ty).into_iter().map(|product| {
            self.typer
                .product_outputs(&product)
                .and_then(|fields| fields.get(position).cloned())
                .unwrap_or(Type::unknown())
        });
        let mut types: Vec<Type> = of_each.collect();
        // In a union of products, what one field holds depends on the others.
        if types.len() > 1 && self.places[place].standing == doubt::Standing::Doubtful {
            types.push(doubt::another_type());
        }
        let mut ty = Type::union(types);
        let route = format!("{}/{}.{position}", self.places[place].route, outer.kind.key(&outer.ty));
        let mut is_present = self.places[place].is_present;
        // Under a doubtful place a field has a value whatever the variant is, so that the variant can be left open.
        if self.places[place].standing != doubt::Standing::Doubtful {
            let is_variant = self.is_variant(place, variant);
            is_present = self.formulas.all([is_present, is_variant]);
        } else if self.typer.types.is_standard(&self.typer.types.normalize(&ty), "Nothing") {
            ty = Type::unknown();
        }
        self.add_place(route, &ty, self.places[place].tier, is_present, Some(place), |space, field| {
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
        self.add_place(route, &ty, self.places[place].tier, is_present, Some(place), |space, element| {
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
        self.add_place(route, ty, tier, is_present, None, |space, place| _ = space.derived.insert(key, place))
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
        let is_expected = self.formulas.not(comes_spare);
        if self.places[place].is_doubtful() {
            let is_spare_null = self.formulas.all([comes_spare, self.places[place].is_null]);
            self.demands.push(self.formulas.not(is_spare_null));
            self.likely.push(is_expected);
        } else {
            self.demands.push(is_expected);
        }
        self.settle_extractors(place);
        self.settle_tests(place);
        self.settle_texts(place);
        self.settle_cuts(place);
    }
}
