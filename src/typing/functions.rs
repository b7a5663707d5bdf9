//! What a function literal is given, and whether it must handle all of that.
//!
//! `{ case ... }` is total unless a `PartialFunction` is expected. In `xs.map { case ... }` on a known `List`, the
//! parameter of `map` is a plain function, so the literal is total. Where the expected type is not in the sources,
//! `by_name` asks the class path about the method that is called, and `members` about one that is assigned or overridden.

mod by_name;
mod members;

use super::Typer;
use super::well_known::{SINGLE_METHOD_TYPES, lists};
use crate::limits;
use crate::names::{Scope, Symbol};
use crate::syntax::{Expr, ExprKind, Flags, Flavor};
use crate::types::Type;

/// Whether a function literal must handle every value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Totality {
    Total,
    Partial,
    Unsure,
}

/// What one source of knowledge says of a literal's totality.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Total,
    Partial,
    /// Some definition of that name wants a partial function, and this may be it.
    Disputed,
    Unknown,
}

impl Evidence {
    pub fn totality(self) -> Totality {
        match self {
            Evidence::Total => Totality::Total,
            Evidence::Partial => Totality::Partial,
            Evidence::Disputed | Evidence::Unknown => Totality::Unsure,
        }
    }

    /// What is known if any one of several definitions may be the one that is meant.
    fn of_any(candidates: impl IntoIterator<Item = Evidence>) -> Evidence {
        let agreed = candidates.into_iter().reduce(|a, b| match (a, b) {
            _ if a == b => a,
            (Evidence::Total, Evidence::Unknown) | (Evidence::Unknown, Evidence::Total) => Evidence::Unknown,
            _ => Evidence::Disputed,
        });
        agreed.unwrap_or(Evidence::Unknown)
    }
}

/// What is expected of a function literal.
#[derive(Clone)]
pub struct Function {
    pub evidence: Evidence,
    /// Empty if they are not known.
    pub inputs: Vec<Type>,
    pub result: Option<Type>,
}

/// A function literal as an argument of a call.
pub struct Argument<'t> {
    pub callee: &'t Expr,
    pub position: usize,
    /// With its name, if it has one.
    pub argument: &'t Expr,
    pub scope: &'t Scope,
    /// The `val` or `def` that the call stands in.
    pub within: Option<Symbol>,
}

impl From<Evidence> for Function {
    fn from(evidence: Evidence) -> Function {
        Function { evidence, inputs: Vec::new(), result: None }
    }
}

impl Typer<'_> {
    pub fn function_for(&self, expected: &Type) -> Function {
        let of = |evidence, (inputs, result)| Function { evidence, inputs, result: Some(result) };
        if let Some(Ok([input, result])) =
            self.types.standard_arguments(expected, "scala.PartialFunction").map(<[Type; 2]>::try_from)
        {
            return of(Evidence::Partial, (vec![input], result));
        }
        if let Some(parts) = self.function_parts(expected).or_else(|| self.single_method(expected)) {
            return of(Evidence::Total, parts);
        }
        match self.types.normalize(expected) {
            Type::Unknown(name, _) if !name.is_empty() => {
                let simple_name = name.rsplit('.').next().unwrap_or("");
                Evidence::of_any(self.meanings_in_jars(simple_name, &mut Vec::new())).into()
            }
            _ => Evidence::Unknown.into(),
        }
    }

    /// What is expected of a literal by each class and each alias of this name. A class that no literal can stand for is
    /// left out.
    fn meanings_in_jars<'n>(&'n self, name: &'n str, visited: &mut Vec<&'n str>) -> Vec<Evidence> {
        let classpath = self.types.names.project.classpath;
        match name.strip_prefix("Function").map(str::parse::<u8>) {
            Some(Ok(_)) => return vec![Evidence::Total],
            _ if name == "PartialFunction" => return vec![Evidence::Partial],
            _ if visited.contains(&name) => return Vec::new(),
            _ if name.is_empty() || visited.len() >= limits::LOOKUP_DEPTH => return vec![Evidence::Unknown],
            _ => visited.push(name),
        }
        let heads = classpath.alias_heads(name);
        let mut meanings: Vec<Evidence> = heads.iter().flat_map(|head| self.meanings_in_jars(head, visited)).collect();
        if classpath.is_partial_type(name) {
            meanings.push(Evidence::Disputed);
        } else if lists(SINGLE_METHOD_TYPES, name) || classpath.is_single_method_type(name) {
            meanings.push(Evidence::Total);
        } else if heads.is_empty() && !classpath.has_class_named(name) {
            meanings.push(Evidence::Unknown);
        }
        meanings
    }

    /// The parameter types and the result type of a total function.
    pub fn function_parts(&self, ty: &Type) -> Option<(Vec<Type>, Type)> {
        let normal = self.types.normalize(ty);
        let (result, inputs) = normal.arguments().split_last()?;
        self.types.standard_name(normal.symbol()?).starts_with("Function").then(|| (inputs.to_vec(), result.clone()))
    }

    /// The same for a trait of the sources with one abstract method.
    fn single_method(&self, ty: &Type) -> Option<(Vec<Type>, Type)> {
        let normal = self.types.normalize(ty);
        let class = normal
            .class()
            .filter(|class| class.def.flavor() == Some(Flavor::Trait) || class.def.is(Flags::ABSTRACT))?;
        let ancestry = Some(self.types.names.ancestry(class)).filter(|ancestry| ancestry.is_complete)?;
        let members: Vec<Symbol> = ancestry
            .classes
            .iter()
            .flat_map(|class| {
                let inside = class.inside();
                class.def.class().into_iter().flat_map(|class| class.body.defs()).map(move |def| inside.symbol(def))
            })
            .collect();
        // The library stub gives no method a body, and only the `apply` of a function really has none.
        let is_abstract = |member: &Symbol| {
            member.def.is_method()
                && member.def.term().is_some_and(|term| term.value.is_none())
                && matches!(self.types.standard_name(member), "" | "apply")
        };
        let is_implemented = |name: &str| {
            members
                .iter()
                .any(|other| other.name() == name && other.def.term().is_some_and(|term| term.value.is_some()))
        };
        let mut open = members.iter().filter(|member| is_abstract(member) && !is_implemented(member.name()));
        let method = open.next().filter(|first| open.all(|other| other.name() == first.name()))?;
        let seen =
            |symbol: &Symbol| self.types.seen_in(&self.types.declared_type(&symbol.clone().into()), method, &normal);
        Some((method.first_params().iter().map(seen).collect(), seen(method)))
    }

    /// What is expected of the function literal that is an argument of `callee`.
    pub fn function_argument(&self, &Argument { callee, position, argument, scope, .. }: &Argument) -> Function {
        self.callee(callee, scope)
            .expects(position, argument)
            .map_or(Evidence::Unknown.into(), |expected| self.function_for(&expected))
    }

    /// The known types of the receivers and arguments in a chain of calls. What the chain gives may have parts of them.
    pub fn types_near(&self, expr: &Expr, scope: &Scope) -> Vec<Type> {
        let (mut found, mut pending) = (Vec::new(), vec![expr]);
        while let Some(next) = pending.pop() {
            let ty = self.type_of(next, scope);
            if !ty.is_anonymous() {
                found.push(ty);
                continue;
            }
            match &next.bare().kind {
                ExprKind::Select(receiver, _) => pending.push(receiver),
                ExprKind::Call(callee, arguments) => pending.extend(arguments.iter().chain([&**callee])),
                ExprKind::TypeCall(callee, arguments) => {
                    found.extend(arguments.iter().map(|argument| self.types.build(argument, scope)));
                    pending.push(callee);
                }
                _ => {}
            }
        }
        found
    }
}
