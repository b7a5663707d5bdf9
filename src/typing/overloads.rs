//! Whether a method has namesakes. The tool does not choose between overloads, so the call of one has no known type.

use super::Typer;
use crate::names::Symbol;
use crate::syntax::{Flags, Flavor};

impl Typer<'_> {
    pub(super) fn is_overloaded(&self, method: &Symbol) -> bool {
        let beside = self.types.names.namesakes(&method.scope, method.name());
        beside.iter().filter(|other| other.def.term().is_some()).count() > 1
            || method
                .scope
                .owner()
                .is_some_and(|owner| self.has_overloads_in(owner, method) || self.has_generated_twin(owner, method))
    }

    /// Whether `class` has or inherits a method of the same name that `method` cannot be overriding.
    pub(super) fn has_overloads_in(&self, class: &Symbol, method: &Symbol) -> bool {
        let parameters = |each: &Symbol| -> Vec<_> {
            each.first_params()
                .into_iter()
                .map(|param| self.erasure(&self.types.declared_type(&param.into())))
                .collect()
        };
        let differs = |other: Symbol| {
            let (own, others) = (parameters(method), parameters(&other));
            let is_generic = |each: &Symbol| each.scope.owner().is_some_and(|owner| !owner.def.type_params.is_empty());
            let is_other_class = |(a, b): (&crate::types::Type, &crate::types::Type)| {
                a.class() != b.class() || a.class().is_none() && a.to_string() != b.to_string()
            };
            own.len() != others.len() || !is_generic(&other) && own.iter().zip(&others).any(is_other_class)
        };
        method.def.is_method()
            && self.types.names.ancestry(class).classes.iter().any(|each| {
                each.inside().named(method.name()).filter(|other| other != method && other.def.is_method()).any(differs)
            })
    }

    /// Whether scalac or this tool gives the companion `object` a member of the same name.
    fn has_generated_twin(&self, object: &Symbol, method: &Symbol) -> bool {
        if !object.def.is_object() {
            return false;
        }
        let Some(companion) = object.companion_type() else { return false };
        let is_ours = companion.def.sealed().is_some() || companion.def.case().is_some();
        match method.name() {
            "apply" => is_ours || companion.def.is(Flags::CASE),
            "from" | "either" => is_ours,
            "valueOf" | "fromOrdinal" => is_ours || companion.def.flavor() == Some(Flavor::Enum),
            _ => false,
        }
    }
}
