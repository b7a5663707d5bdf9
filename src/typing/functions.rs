//! What a function literal is given, and whether it must handle all of that.
//!
//! `{ case ... }` is total unless a `PartialFunction` is expected. The sources are asked first, then the class files, and
//! with no class path a list of well-known names.
//!
//! In `xs.map { case ... }` on a known `List`, the parameter of `map` is a plain function, so the literal is total. If the
//! type of `xs` is unknown, only the name `map` is left to go by: the literal is total if no method of that name takes a
//! partial function. For `collect` some method does, so the answer is `Disputed`.

use super::Typer;
use super::well_known::{
    PARTIAL_METHODS, RARE_OWNERS, SINGLE_METHOD_TYPES, TOTAL_CONSTRUCTORS, TOTAL_METHODS, VALUE_METHODS, aliased_class,
    lists, may_be_rare,
};
use crate::classpath::{Method, Parameter};
use crate::names::{Scope, Symbol, cached, words};
use crate::syntax::{Expr, ExprKind, Flags, Flavor};
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Totality {
    Total,
    Partial,
    /// Some method of that name takes a partial function, and this may be it.
    Disputed,
    Unknown,
}

/// What is expected of a function literal.
#[derive(Clone)]
pub struct Function {
    pub totality: Totality,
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

impl From<Totality> for Function {
    fn from(totality: Totality) -> Function {
        Function { totality, inputs: Vec::new(), result: None }
    }
}

impl Typer<'_> {
    pub fn function_for(&self, expected: &Type) -> Function {
        let of = |totality, (inputs, result)| Function { totality, inputs, result: Some(result) };
        if let Some(Ok([input, result])) =
            self.types.standard_arguments(expected, "scala.PartialFunction").map(<[Type; 2]>::try_from)
        {
            return of(Totality::Partial, (vec![input], result));
        }
        if let Some(parts) = self.function_parts(expected).or_else(|| self.single_method(expected)) {
            return of(Totality::Total, parts);
        }
        // A name from a jar may be an alias of a partial function, but a class that a literal can stand for is none.
        let classpath = self.types.names.project.classpath;
        let is_class = |name: &str| lists(SINGLE_METHOD_TYPES, name) || classpath.is_single_method_type(name);
        match self.types.normalize(expected) {
            Type::Unknown(name, _) if !name.is_empty() && name.rsplit('.').next().is_some_and(is_class) => {
                Totality::Total.into()
            }
            _ => Totality::Unknown.into(),
        }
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
            .map_or(Totality::Unknown.into(), |expected| self.function_for(&expected))
    }

    /// Whether a literal is total, judged by the name of the method that it is passed to. This is for a call whose
    /// parameter type is not known.
    pub fn totality_by_name(&self, call: &Argument) -> Totality {
        let &Argument { callee, position, argument, scope, .. } = call;
        if let Some(expected) = self.callee(callee, scope).expects(position, argument) {
            return if expected.is_anonymous() { self.by_declared_type(call) } else { Totality::Unknown };
        }
        // A named argument may be for any parameter.
        let (mut method, mut position) =
            (callee, if matches!(argument.kind, ExprKind::Named(..)) { 0 } else { position });
        while let ExprKind::Call(inner, _) | ExprKind::TypeCall(inner, _) = &method.bare().kind {
            position += usize::from(matches!(&method.bare().kind, ExprKind::Call(_, earlier) if !earlier.is_empty()));
            method = inner;
        }
        let (name, receiver) = match &method.bare().kind {
            ExprKind::Name(name) => (name, None),
            ExprKind::Select(receiver, name) => (name, Some(&**receiver)),
            _ => return Totality::Unknown,
        };
        // A collection of partial functions takes one as a plain element.
        let is_partial =
            |ty: &Type| ty.count(|part| self.types.is_standard(&self.types.normalize(part), "PartialFunction")) > 0;
        if self.types_near(callee, scope).iter().any(is_partial) {
            return Totality::Disputed;
        }
        if lists(VALUE_METHODS, &name.text) {
            return self.by_declared_type(call);
        }
        if name.text.starts_with(char::is_uppercase) {
            let is_from_jar = self.resolve_expr(method, scope).is_none();
            if is_from_jar && lists(TOTAL_CONSTRUCTORS, &name.text) {
                return Totality::Total;
            }
            return if is_from_jar {
                self.by_class_files("apply", position, Some(&name.text))
            } else {
                Totality::Unknown
            };
        }
        let owner = receiver.and_then(|receiver| self.class_name_of(receiver, scope));
        let (text, call) = (self.text(scope), callee.span.to(argument.span));
        if matches!(&*name.text, "find" | "foldLeft") && may_be_rare(words(call.of(text)).chain(owner.as_deref()), text)
        {
            return Totality::Disputed;
        }
        match (self.in_sources(&name.text), self.by_class_files(&name.text, position, owner.as_deref())) {
            (Totality::Disputed, _) => Totality::Disputed,
            (Totality::Total, Totality::Unknown) => Totality::Total,
            (_, by_class_files) => by_class_files,
        }
    }

    /// A literal that is passed as a plain value is total if the definition around it holds only total functions.
    fn by_declared_type(&self, call: &Argument) -> Totality {
        let declared =
            call.within.as_ref().map_or(Type::unknown(), |term| self.types.declared_type(&term.clone().into()));
        let has = |totality| {
            declared.count(|part| {
                self.function_for(part).totality == totality
                    && self.types.standard_arguments(part, "scala.collection.Iterable").is_none()
            }) > 0
        };
        let is_seen = declared.arguments().iter().all(|part| part.count(Type::is_unknown) == 0);
        if is_seen && has(Totality::Total) && !has(Totality::Partial) { Totality::Total } else { Totality::Unknown }
    }

    /// Whether the methods of the sources with this name take only total functions. Unknown if none takes a function.
    fn in_sources(&self, name: &str) -> Totality {
        cached(&self.source_methods, name.into(), || {
            let project = self.types.names.project;
            let members =
                project.files_defining_term(name).into_iter().flat_map(|file| project.scope(file).all_members());
            let mut found = Totality::Unknown;
            for member in members.filter(|member| member.name() == name && member.def.term().is_some()) {
                let params = member.def.explicit_params().flat_map(|list| member.symbols(list));
                let of_value = self
                    .function_parts(&self.types.declared_type(&member.clone().into()))
                    .into_iter()
                    .flat_map(|(inputs, _)| inputs);
                for ty in params.map(|param| self.types.declared_type(&param.into())).chain(of_value) {
                    match self.function_for(&ty).totality {
                        Totality::Total => found = Totality::Total,
                        Totality::Partial => return Totality::Disputed,
                        _ if self.types.normalize(&ty).is_unknown()
                            && member.first_params().len() == 1
                            && !member.def.is(Flags::EXTENSION)
                            && !lists(TOTAL_METHODS, name) =>
                        {
                            return Totality::Disputed;
                        }
                        _ => {}
                    }
                }
            }
            found
        })
    }

    /// At least `position` parameters come before the function. `owner` is the simple name of the receiver's class.
    fn by_class_files(&self, name: &str, position: usize, owner: Option<&str>) -> Totality {
        let classpath = self.types.names.project.classpath;
        let mut takers = classpath.function_takers(name);
        takers.retain(|method| !(lists(RARE_OWNERS, &method.owner) && lists(TOTAL_METHODS, name)));
        let owner = owner.map(aliased_class);
        let may_be_partial = |method: &&Method| {
            method.parameters.iter().skip(position).any(|&parameter| parameter == Parameter::PartialFunction)
        };
        let ancestors = match owner {
            Some(owner) if takers.iter().any(may_be_partial) => classpath.ancestors(owner),
            _ => Vec::new(),
        };
        let is_own = |method: &&&Method| {
            method.owner.trim_end_matches('$').rsplit(['.', '$']).next() == owner || ancestors.contains(&method.owner)
        };
        let own: Vec<&Method> = takers.iter().filter(is_own).copied().collect();
        match () {
            _ if !own.is_empty() => {
                if own.iter().any(may_be_partial) {
                    Totality::Disputed
                } else {
                    Totality::Total
                }
            }
            // The class path may lack the standard library.
            _ if takers.iter().any(may_be_partial) || lists(PARTIAL_METHODS, name) => Totality::Disputed,
            _ if classpath.is_known() || lists(TOTAL_METHODS, name) => Totality::Total,
            _ => Totality::Unknown,
        }
    }

    fn class_name_of(&self, receiver: &Expr, scope: &Scope) -> Option<String> {
        // An object, or the class that a call of its `apply` most likely makes.
        let mut head = receiver.bare();
        while let ExprKind::Call(inner, _) | ExprKind::TypeCall(inner, _) = &head.kind {
            head = inner;
        }
        let object = || head.path()?.pop().filter(|name| name.text.starts_with(char::is_uppercase));
        match self.types.upper_class(&self.type_of(receiver, scope)) {
            Type::Unknown(name, _) if !name.is_empty() => name.rsplit('.').next().map(str::to_owned),
            Type::Unknown(..) => object().map(|name| name.text.into()),
            class => class.class().map(|class| class.name().to_owned()),
        }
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
