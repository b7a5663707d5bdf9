//! What is expected of a literal that is assigned to a variable, or that is the body of a member with no declared type.
//!
//! ```scala
//! object Speeds extends Supplier[Gear => Int]:
//!   def get() = { case Park => 0 }
//! ```
//!
//! `get` has the result type of the method that it overrides. If that is in the sources, the type is known. If it is in a
//! jar, the class file shows whether the result is a function or a partial one. Here it is neither, so the result is one
//! of the parent's type arguments.

use super::{Evidence, Function};
use crate::classpath::Parameter;
use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::Name;
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::well_known::{JDK_PARENTS, lists};

impl Typer<'_> {
    /// For `variable = { case ... }`.
    pub fn assigned_function(&self, variable: &Name, scope: &Scope) -> Function {
        match self.types.names.resolve(scope, std::slice::from_ref(variable), Namespace::Term) {
            Some(path) => self.function_for(&self.types.seen_at(&self.type_of_term(&path), &path, scope)),
            None => self.by_setter(&variable.text, None).into(),
        }
    }

    /// For the body of `member`, which declares no type. There is none if it overrides nothing.
    pub fn inherited_function(&self, member: &Symbol) -> Option<Function> {
        if let Some(inherited) = self.inherited_type(member) {
            return Some(self.function_for(&inherited));
        }
        let class = member.scope.owner()?;
        if !self.types.may_override(member) {
            return None;
        }
        // The method is generic or overloaded, or it comes from a jar.
        let ancestry = self.types.names.ancestry(class);
        let namesakes =
            ancestry.classes[1..].iter().flat_map(|each| each.inside().named(member.name()).collect::<Vec<_>>());
        let own = self.types.own_type(&class.clone().into());
        let result_of = |other: Symbol| self.types.seen_in(&self.type_of_term(&other.clone().into()), &other, &own);
        let in_sources: Vec<Evidence> = namesakes.map(|other| self.function_for(&result_of(other)).evidence).collect();
        if !in_sources.is_empty() {
            return Some(Evidence::of_any(in_sources).into());
        }
        let parents = ancestry
            .classes
            .iter()
            .flat_map(|each| self.types.parents(each).into_iter().map(|parent| self.types.normalize(&parent)));
        Some(self.inherited_from_jars(
            member.name(),
            &ancestry.classes,
            &parents.filter(Type::is_unknown).collect::<Vec<_>>(),
        ))
    }

    /// `seen` are the ancestors in the sources or in a stub, and `parents` are their other parents.
    fn inherited_from_jars(&self, member: &str, seen: &[Symbol], parents: &[Type]) -> Function {
        let classpath = self.types.names.project.classpath;
        let stubs = seen.iter().filter(|class| class.file() >= self.types.names.project.first_stub()).map(Symbol::name);
        let names = parents.iter().map(simple_name).chain(stubs);
        let ancestors: Vec<_> = names.flat_map(|name| classpath.ancestors(name)).collect();
        let declared =
            classpath.function_results(member).into_iter().filter(|method| ancestors.contains(&method.owner));
        let is_partial = |result: &[Parameter]| result == [Parameter::PartialFunction];
        let each =
            declared.map(|method| if is_partial(&method.parameters) { Evidence::Partial } else { Evidence::Total });
        let by_class_files = Evidence::of_any(each);
        let is_seen = classpath.is_known() || parents.iter().all(|parent| lists(JDK_PARENTS, simple_name(parent)));
        if by_class_files != Evidence::Unknown || !is_seen {
            return by_class_files.into();
        }
        // An argument such as `String` cannot be the type of a literal, but one from a jar may be an alias of any function.
        let arguments = parents.iter().flat_map(Type::arguments);
        let may_fit = |(argument, function): &(&Type, Function)| {
            function.evidence != Evidence::Unknown || self.types.normalize(argument).is_unknown()
        };
        let mut functions: Vec<_> =
            arguments.map(|argument| (argument, self.function_for(argument))).filter(may_fit).collect();
        match functions.len() {
            1 => functions.remove(0).1,
            _ => Evidence::of_any(functions.iter().map(|(_, function)| function.evidence)).into(),
        }
    }
}

/// `Supplier` for `java.util.function.Supplier[A]`.
fn simple_name(unseen: &Type) -> &str {
    let Type::Unknown(name, _) = unseen else { return "" };
    name.rsplit('.').next().unwrap_or("")
}
