//! Splitting a type into variants, and testing for a class.
//!
//! `Int | Option[String] | Shape` has the variants `Int`, `Some`, `None` and, if `Shape` is not sealed, one *open* variant
//! for all its values. A pattern `Circle(r)` splits a variant for `Circle` off the open one. A test for a trait cannot do
//! that, since traits overlap, so it gets a variable of its own.

use super::*;
use crate::names::Namespace;
use crate::types::Answer;
use crate::typing::{is_concrete, null_case};
use crate::values::arithmetic::Comparison;
use crate::values::number::all_keys;

/// Levels of aliases, unions and sealed classes that are looked through.
const DEEPEST: usize = 64;
/// Variants of one place, which a type could multiply without end.
const MOST_VARIANTS: usize = 20_000;
/// Class tests of one place that are related to each other.
const MOST_RELATED: usize = 64;

impl Kind {
    pub(super) fn key(&self, ty: &Type) -> String {
        match self {
            Kind::Null => "Null".to_owned(),
            Kind::Unit => "Unit".to_owned(),
            Kind::String => "String".to_owned(),
            Kind::Primitive(primitive) => primitive.name().to_owned(),
            Kind::Object(path) => format!("{:?}", path.symbol.id()),
            Kind::CaseClass(class) => format!("{:?}", class.id()),
            Kind::Tuple(size) => format!("Tuple{size}"),
            Kind::Open => format!("{:?} {ty}", ty.symbol().map(Symbol::id)),
        }
    }
}

impl Space<'_, '_> {
    /// Adds the variants of `ty`. Says whether the type holds only some of their values, or has cases to name them by.
    pub(super) fn add_variants(&mut self, place: PlaceId, ty: &Type, depth: usize) -> bool {
        let (typer, types) = (self.typer, &self.typer.types);
        self.places[place].splits += 1;
        if depth > DEEPEST || self.places[place].splits > MOST_VARIANTS {
            self.add_variant(place, Kind::Open, Type::unknown(), false);
            return false;
        }
        if let Some(whole) = typer.sealed_head(ty).and_then(|head| typer.sealed_type_around(&head)) {
            let owner = whole.symbol().filter(|owner| is_concrete(owner));
            if self.places[place].by_sealed.insert(whole.to_string()) {
                let underlying = types.right_hand_side(&whole).or_else(|| types.widen(&whole));
                self.add_variants(place, &underlying.unwrap_or(Type::unknown()), depth + 1);
                if owner.and_then(|owner| null_case(owner.def.sealed()?)).is_some() {
                    self.add_variant(place, Kind::Null, types.standard("scala.Null"), false);
                }
            }
            return true;
        }
        match types.normalize(ty) {
            Type::Union(parts) => {
                parts.iter().fold(false, |refined, part| self.add_variants(place, part, depth + 1) | refined)
            }
            Type::Intersection(parts) => {
                let is_exact = |part: &&Type| {
                    typer.sealed_type_around(part).is_some()
                        || !matches!(self.kind_of(&types.upper_class(part)), Kind::Open)
                };
                self.add_variants(place, parts.iter().find(is_exact).unwrap_or(&parts[0]), depth + 1);
                true
            }
            normal if types.is_standard(&normal, "Nothing") => false,
            normal if types.is_standard(&normal, "::") || types.is_standard(&normal, "Nil") => {
                self.add_variant(place, Kind::Open, typer.sequence_class(&normal).unwrap_or(normal), false);
                true
            }
            normal if normal.class().is_some() || normal.is_unknown() => {
                self.add_class(place, normal, depth);
                false
            }
            normal => {
                let wider = types.widen(&normal).unwrap_or(Type::unknown());
                let is_open =
                    types.upper_class(&wider).class().is_some_and(|class| self.typer.leaves_of(class).is_none())
                        && matches!(self.kind_of(&types.upper_class(&wider)), Kind::Open);
                // A type parameter keeps its name, so that a test for it is known to pass.
                if matches!(normal, Type::Named(..)) && is_open && typer.sealed_type_around(&wider).is_none() {
                    self.add_variant(place, Kind::Open, normal, false);
                    return false;
                }
                self.add_variants(place, &wider, depth + 1) | matches!(normal, Type::Literal(_) | Type::Singleton(_))
            }
        }
    }

    fn add_class(&mut self, place: PlaceId, class: Type, depth: usize) {
        let types = &self.typer.types;
        let (Type::Named(path, _), Some(children)) =
            (&class, class.class().and_then(|class| self.typer.leaves_of(class)))
        else {
            self.add_variant(place, self.kind_of(&class), class, false);
            return;
        };
        let is_ground = class.count(|part| {
            part.is_unknown()
                || matches!(part, Type::Wildcard(_))
                || part.symbol().is_some_and(|s| s.def.type_def().is_some())
        }) == 0;
        for child in children.iter() {
            let child = self.typer.narrow(&path.sibling(child.clone()), &class);
            // A child may extend its parent with other type arguments than these.
            let is_ruled_out = !class.arguments().is_empty()
                && (types.disjoint(&child, &class).is_yes() || is_ground && types.subtype(&child, &class).is_no());
            if !is_ruled_out {
                self.add_variants(place, &child, depth + 1);
            }
        }
    }

    /// Which variant holds the values of a normal class type. Any two kinds but `Open` share no value.
    pub(super) fn kind_of(&self, class: &Type) -> Kind {
        let types = &self.typer.types;
        match (class.symbol().map_or("", |symbol| types.standard_name(symbol)), class) {
            ("Null", _) => Kind::Null,
            ("Unit", _) => Kind::Unit,
            ("String", _) => Kind::String,
            ("::" | "Nil", _) | (_, Type::Unknown(..) | Type::Union(_) | Type::Intersection(_)) => Kind::Open,
            _ if let Some(primitive) = types.primitive_of(class) => Kind::Primitive(primitive),
            _ if let Some(parts) = types.tuple_parts(class).filter(|parts| !parts.is_empty()) => {
                Kind::Tuple(parts.len())
            }
            _ if let Some(case_class) = self.typer.case_class_of(class) => Kind::CaseClass(case_class),
            (_, Type::Singleton(path)) if path.symbol.def.is_object() => Kind::Object(path.clone()),
            _ => Kind::Open,
        }
    }

    pub(super) fn add_variant(&mut self, place: PlaceId, kind: Kind, ty: Type, is_spare: bool) -> usize {
        let (key, position) = (kind.key(&ty), self.places[place].variants.len());
        if let Some(&known) = self.places[place].by_key.get(&key) {
            let variant = &mut self.places[place].variants[known];
            if !ty.arguments().is_empty() && !self.typer.types.subtype(&ty, &variant.ty).is_yes() {
                variant.ty = Type::union(vec![variant.ty.clone(), ty]);
            }
            return known;
        }
        let value = match kind {
            Kind::Primitive(primitive) => {
                let var = self.formulas.var(primitive.bits());
                self.facts.extend(primitive.is_floating().then(|| self.formulas.within(var, all_keys(primitive))));
                Some(var)
            }
            Kind::String => Some(self.formulas.var(0)),
            _ => None,
        };
        let is_variant = self.is_variant(place, position);
        let place = &mut self.places[place];
        for (applies, open) in [(matches!(kind, Kind::Null), place.is_null), (is_spare, place.is_spare)] {
            self.formulas.extend(open, if applies { is_variant } else { Formula::FALSE });
        }
        place.by_key.insert(key, position);
        place.open.extend(matches!(kind, Kind::Open).then_some(position));
        let (texts, cuts, fields) = Default::default();
        place.variants.push(Variant { kind, ty, is_spare, value, texts, cuts, fields });
        position
    }

    pub(super) fn is_variant(&mut self, place: PlaceId, variant: usize) -> Formula {
        self.formulas.is(self.places[place].tag, variant as u64)
    }

    /// The variant for a class of an exact kind, split off from an open one if need be. None if there can be none.
    pub(super) fn variant(&mut self, place: PlaceId, class: &Type) -> Option<usize> {
        let (kind, holder) = (self.kind_of(class), &self.places[place]);
        if let Some(&known) = holder.by_key.get(&kind.key(class)) {
            return Some(known);
        }
        let open = holder.open.iter().map(|&open| &holder.variants[open]);
        let source = open.filter(|open| !self.is_ruled_out(&open.ty, class)).min_by_key(|open| open.is_spare)?;
        let ty = match (&kind, class) {
            (Kind::Tuple(size), _) => self.typer.types.tuple(vec![Type::unknown(); *size]),
            (Kind::CaseClass(case_class), _) => self.typer.narrow(&case_class.clone().into(), &source.ty),
            _ => class.clone(),
        };
        Some(self.add_variant(place, kind, ty, source.is_spare))
    }

    /// Whether no value of `ty` passes the test for `class`, which ignores type arguments and sees primitives boxed.
    fn is_ruled_out(&self, ty: &Type, class: &Type) -> bool {
        let types = &self.typer.types;
        let is_boxed = |primitive: &Type, other: &Type| {
            let is_above_boxes = ["Object", "Comparable", "Serializable"]
                .iter()
                .any(|name| types.is_standard(&types.upper_class(other), name));
            types.primitive_of(primitive).is_some() && is_above_boxes
        };
        let erased = match class {
            Type::Named(..) if !types.is_standard(class, "Array") => class.map(&mut |_| types.wildcard()),
            _ => class.clone(),
        };
        !is_boxed(ty, class) && !is_boxed(class, ty) && types.disjoint(ty, &erased).is_yes()
    }

    pub(super) fn is_not_null(&mut self, subject: &Subject) -> Formula {
        self.formulas.not(self.places[subject.place].is_null)
    }

    /// Lets the subject be `null` if its type allows that, without asking a match to handle it.
    pub fn allow_null(&mut self, subject: &Subject) -> Formula {
        let null = self.typer.types.standard("scala.Null");
        if subject.dropped == [0, 0] && !self.typer.types.subtype(&null, &subject.ty).is_no() {
            self.add_variant(subject.place, Kind::Null, null, true);
        }
        self.places[subject.place].is_null
    }

    /// The test that the JVM makes for a normal type that is not one of ours.
    pub(super) fn class_test(&mut self, subject: &Subject, class: &Type) -> Formula {
        let types = &self.typer.types;
        if (types.is_standard(class, "::") || types.is_standard(class, "Nil"))
            && let Some(list) = self.typer.sequence_class(class)
        {
            let comparison = if types.is_standard(class, "Nil") { Comparison::Equal } else { Comparison::Greater };
            let parts = [self.class_test(subject, &list), self.has_length(subject, comparison, 0)];
            return self.formulas.all(parts);
        }
        // Which instance a class belongs to is tested too, and that is not followed.
        if let Type::Named(Path { symbol, prefix: Some(prefix) }, arguments) = class
            && self.places[subject.place].has_other_variant()
        {
            let of_any = self.class_test(subject, &Type::Named(symbol.clone().into(), arguments.clone()));
            let is_inside = self.unknown(format!("{} is in {}", subject.key(), prefix.key()), Tier::Unseen);
            return self.formulas.all([of_any, is_inside]);
        }
        let kind = self.kind_of(class);
        let is_whole_variant = match &kind {
            Kind::Open => false,
            Kind::CaseClass(case_class) => class.class() == Some(case_class),
            _ => class.class().is_some(),
        };
        if is_whole_variant {
            return self
                .variant(subject.place, class)
                .map_or(Formula::FALSE, |variant| self.is_variant(subject.place, variant));
        }
        let is_trusted = !self.places[subject.place].has_other_variant() || subject.dropped != [0, 0];
        if is_trusted && self.passes(&subject.ty, class).is_yes() {
            return self.is_not_null(subject);
        }
        match class.class().and_then(|class| self.typer.leaves_of(class)) {
            Some(children) if !self.places[subject.place].open.is_empty() => {
                let children = children.iter().map(|child| self.typer.unknown_instance(&child.clone().into()));
                let tests: Vec<Formula> = children
                    .filter_map(|child| self.typer.following(|| Some(self.class_test(subject, &child))))
                    .collect();
                self.formulas.any(tests)
            }
            _ => self.open_test(subject.place, class),
        }
    }

    fn open_test(&mut self, place: PlaceId, class: &Type) -> Formula {
        let is_same = |known: &Type| match (known.class(), class.class()) {
            (Some(a), Some(b)) if !self.typer.types.is_standard(class, "Array") => a == b,
            _ => self.typer.types.equivalent(known, class).is_yes(),
        };
        if let Some(known) = self.places[place].tests.iter().find(|test| is_same(&test.class)) {
            return known.formula;
        }
        let test = ClassTest { class: class.clone(), formula: self.formulas.open(), passes: self.formulas.var(1) };
        self.places[place].tests.push_mut(test).formula
    }

    /// Whether every value of `ty` passes the test for `class`.
    fn passes(&self, ty: &Type, class: &Type) -> Answer {
        let types = &self.typer.types;
        match class.class() {
            Some(tested) if !types.is_standard(class, "Array") => {
                types.base_arguments(ty, tested).map_or_else(|answer| answer, |_| Answer::Yes)
            }
            _ => types.subtype(ty, class),
        }
    }

    pub(super) fn settle_tests(&mut self, place: PlaceId) {
        let tests: Vec<_> =
            self.places[place].tests.iter().map(|test| (test.class.clone(), test.formula, test.passes)).collect();
        for (position, (class, formula, passes)) in tests.iter().enumerate() {
            // The values of a class that has a variant of its own are not among those of "another type".
            let is_own =
                |variant: &Variant| !variant.is_spare && class.class().is_some() && variant.ty.class() == class.class();
            let has_variant = self.places[place].standing == doubt::Standing::Guessed
                && self.places[place].variants.iter().any(is_own);
            for variant in 0..self.places[place].variants.len() {
                let Variant { kind, ty, .. } = &self.places[place].variants[variant];
                let decision = match self.passes(ty, class) {
                    _ if matches!(kind, Kind::Null) || has_variant && ty.is_unknown() => continue,
                    Answer::Yes => Formula::TRUE,
                    _ if self.is_ruled_out(ty, class) => continue,
                    _ => self.formulas.is(*passes, 1),
                };
                let is_variant = self.is_variant(place, variant);
                let passing = self.formulas.all([is_variant, decision]);
                self.formulas.extend(*formula, passing);
            }
            for (other, other_formula, _) in tests[..position].iter().take(MOST_RELATED) {
                for (inner, outer, pair) in
                    [(class, other, [*formula, *other_formula]), (other, class, [*other_formula, *formula])]
                {
                    let follows = self.passes(inner, outer).is_yes().then(|| self.formulas.implies(pair[0], pair[1]));
                    self.facts.extend(follows);
                }
                if class
                    .class()
                    .zip(other.class())
                    .is_some_and(|(a, b)| self.typer.types.classes_disjoint(a, b).is_yes())
                {
                    let both = self.formulas.all([*formula, *other_formula]);
                    self.facts.push(self.formulas.not(both));
                }
            }
        }
    }

    /// The sealed class or enum at the top of the family of `member`, or else its own type.
    pub(super) fn family_of(&self, member: &Type) -> Type {
        let types = &self.typer.types;
        let ancestry = member.class().map(|class| types.names.ancestry(class));
        let ancestors = ancestry.iter().flat_map(|ancestry| &ancestry.classes);
        let top = ancestors
            .filter(|class| self.typer.leaves_of(class).is_some() || types.standard_name(class) == "List")
            .last();
        top.map_or(member.clone(), |top| self.typer.unknown_instance(&top.clone().into()))
    }

    /// Whether an object is equal only to itself.
    pub(super) fn has_identity(&self, object: &Type) -> bool {
        let types = &self.typer.types;
        let is_collection = types.standard_arguments(object, "scala.collection.Iterable").is_some();
        matches!(self.kind_of(object), Kind::Object(_))
            && !is_collection
            && types.member(object, "equals", Namespace::Term).is_none()
    }
}
