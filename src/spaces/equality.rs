//! `subject == value`, which literal patterns, stable names and guards share.

use super::*;
use crate::syntax::Constant;
use crate::values::arithmetic::Comparison;
use crate::values::big;
use crate::values::number::{Term, key_of};

impl Space<'_, '_> {
    pub fn equals_constant(&mut self, subject: &Subject, constant: &Constant) -> Formula {
        self.hint(subject, || (*constant != Constant::Null).then(|| Type::Literal(constant.clone())));
        let (place, Some(own)) = (subject.place, constant.primitive()) else {
            return self.is_constant(subject, constant);
        };
        self.variant(place, &self.typer.types.primitive(self.typer.types.primitive_of(&subject.ty).unwrap_or(own)));
        // Boxed numbers of different types are equal if their values are, so `0` also matches `0L`.
        let each = Primitive::ALL.into_iter().filter_map(|primitive| {
            let variant = *self.places[place].by_key.get(primitive.name())?;
            let term = Term::new(self.places[place].variants[variant].value?, primitive);
            let parts = [self.formulas.compare(&term, Comparison::Equal, constant)?, self.is_variant(place, variant)];
            Some(self.formulas.all(parts))
        });
        let mut each: Vec<Formula> = each.collect();
        if self.may_be_big(subject) {
            let exact = big::of(constant).map(|number| self.compare_big(subject, Comparison::Equal, &number));
            each.push(
                exact.unwrap_or_else(|| self.unknown(format!("{} == {constant}", subject.key()), Tier::Declaration)),
            );
        }
        self.formulas.any(each)
    }

    /// Holds for the constant itself, and not for an equal number of another type. NaN is itself.
    pub fn is_constant(&mut self, subject: &Subject, constant: &Constant) -> Formula {
        if *constant == Constant::Null {
            return self.allow_null(subject);
        }
        let Some(variant) = self.variant(subject.place, &self.typer.types.class_of_constant(constant)) else {
            return Formula::FALSE;
        };
        let has_value = match (self.places[subject.place].variants[variant].value, constant) {
            (_, Constant::String(text)) => self.is_text(subject.place, variant, text),
            (Some(var), _) => self.formulas.is(var, key_of(constant)),
            (None, _) => Formula::TRUE,
        };
        let is_variant = self.is_variant(subject.place, variant);
        self.formulas.all([is_variant, has_value])
    }

    /// Equality with a named value, if that is a case, a constant or an object.
    pub fn equals_named(&mut self, subject: &Subject, value: &Path) -> Option<Formula> {
        let (typer, types) = (self.typer, &self.typer.types);
        let singleton = Type::Singleton(value.clone());
        if typer.case_of(value).is_some() && !value.symbol.def.defines_type() {
            return Some(self.names_case(subject, &singleton));
        }
        if let Some(constant) = typer.constant_of(value) {
            return Some(self.equals_constant(subject, &constant));
        }
        if self.is_big(subject)
            && let Some(number) = typer.big_constant_of(value)
        {
            return Some(self.compare_big(subject, Comparison::Equal, &number));
        }
        if types.is_standard(&types.normalize(&singleton), "Nil") {
            self.hint(subject, || Some(types.standard_applied("scala.List", vec![Type::unknown()])));
            let parts = [
                self.class_test(subject, &types.standard_applied("scala.collection.Seq", vec![types.any()])),
                self.has_length(subject, Comparison::Equal, 0),
            ];
            return Some(self.formulas.all(parts));
        }
        if value.symbol.def.is_object() && self.has_identity(&singleton) {
            let family = self.family_of(&singleton);
            self.hint(subject, || Some(family));
            return Some(self.class_test(subject, &singleton));
        }
        let alias = types
            .aliased_value(&value.symbol)
            .filter(|alias| alias.symbol.def.is_object() || alias.symbol.def.case().is_some());
        alias.and_then(|alias| typer.following(|| self.equals_named(subject, &alias)))
    }

    /// The test of a pattern that names a case or an opaque sealed type.
    pub(super) fn names_case(&mut self, subject: &Subject, case: &Type) -> Formula {
        let typer = self.typer;
        let whole = typer.sealed_type_around(case);
        self.hint_case(subject, case, whole.clone());
        if let Some(Type::Named(owner, _)) = &whole {
            self.partition(subject, owner).inspect(|partition| partition.is_named.set(true));
        }
        self.inhabits(subject, case)
    }
}
