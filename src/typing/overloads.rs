//! Whether a method has namesakes. The tool does not choose between overloads, so the call of one has no known type.

use super::{Argument, Typer};
use crate::classpath::{Method, Parameter};
use crate::names::Symbol;
use crate::syntax::{ExprKind, Flags, Flavor};

impl Typer<'_> {
    /// Whether the call surely runs the same method with `x => ...` for its argument as with `{ case ... }`. Given both a
    /// method that takes a function and one that takes a partial function, those two choose differently.
    pub fn has_one_overload(&self, &Argument { callee, position, argument, scope, .. }: &Argument) -> bool {
        // An overloaded method has no known parameters.
        if self.callee(callee, scope).expects(position, argument).is_some() {
            return true;
        }
        let mut method = callee.bare();
        while let ExprKind::Call(inner, _) | ExprKind::TypeCall(inner, _) = &method.kind {
            method = inner.bare();
        }
        let (ExprKind::Name(name) | ExprKind::Select(_, name)) = &method.kind else { return false };
        let project = self.types.names.project;
        let files = project.files_defining_term(&name.text);
        let mut members = files.into_iter().flat_map(|file| project.scope(file).all_members());
        if members.any(|member| member.name() == name.text && self.is_overloaded(&member)) {
            return false;
        }
        let takers = project.classpath.function_takers(&name.text);
        let is_partial = |method: &Method| method.parameters.contains(&Parameter::PartialFunction);
        let is_related = |class: &str, other: &str| {
            let simple_name = class.trim_end_matches('$').rsplit(['.', '$']).next().unwrap_or(class);
            class == other || project.classpath.ancestors(simple_name).iter().any(|ancestor| ancestor == other)
        };
        let has_total_twin = |partial: &&Method| {
            let mut totals = takers.iter().filter(|other| !is_partial(other));
            totals.any(|total| is_related(&partial.owner, &total.owner) || is_related(&total.owner, &partial.owner))
        };
        // The class path may lack the standard library, whose `PartialFunction` overloads these two.
        project.classpath.is_known()
            && !takers.is_empty()
            && !matches!(&*name.text, "andThen" | "compose")
            && !takers.iter().copied().filter(|method| is_partial(method)).any(|method| has_total_twin(&method))
    }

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
