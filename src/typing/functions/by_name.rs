//! Whether a literal is total, where the type of the parameter that it is passed for is not known.
//!
//! In `xs.map { case ... }` on an `xs` from a jar, only the name `map` is left to go by. The literal is total if no method
//! of that name takes a partial function. For `collect` some method does, so the answer is `Disputed`. The sources are
//! asked first, then the class files, and with no class path a list of well-known names.

use super::{Argument, Evidence};
use crate::classpath::{Method, Parameter};
use crate::limits;
use crate::names::{Scope, Symbol, cached, words};
use crate::syntax::{Expr, ExprKind, Flags};
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::well_known::{
    PARTIAL_METHODS, RARE_OWNERS, TOTAL_CONSTRUCTORS, TOTAL_METHODS, VALUE_METHODS, aliased_class, lists, may_be_rare,
};

impl Typer<'_> {
    pub fn evidence_by_name(&self, call: &Argument) -> Evidence {
        let &Argument { callee, position, argument, scope, .. } = call;
        if let Some(expected) = self.callee(callee, scope).expects(position, argument) {
            return if expected.is_anonymous() { self.by_declared_type(call) } else { Evidence::Unknown };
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
            _ => return Evidence::Unknown,
        };
        // A collection of partial functions takes one as a plain element.
        let is_partial =
            |ty: &Type| ty.count(|part| self.types.is_standard(&self.types.normalize(part), "PartialFunction")) > 0;
        if self.types_near(callee, scope).iter().any(is_partial) {
            return Evidence::Disputed;
        }
        let owner = || self.class_name_of(receiver?, scope);
        if let Some(field) = name.text.strip_suffix("_=") {
            return self.by_setter(field, owner().as_deref());
        }
        // `table(key) = value` is a call of `update`.
        if lists(VALUE_METHODS, &name.text) || name.text == "update" && position > 0 {
            return self.as_plain_value(call, receiver);
        }
        if name.text.starts_with(char::is_uppercase) {
            let is_from_jar = self.resolve_expr(method, scope).is_none();
            if is_from_jar && lists(TOTAL_CONSTRUCTORS, &name.text) {
                return Evidence::Total;
            }
            return if is_from_jar {
                self.by_class_files("apply", position, Some(&name.text))
            } else {
                Evidence::Unknown
            };
        }
        let owner = owner();
        let (text, call) = (self.text(scope), callee.span.to(argument.span));
        if matches!(&*name.text, "find" | "foldLeft") && may_be_rare(words(call.of(text)).chain(owner.as_deref()), text)
        {
            return Evidence::Disputed;
        }
        match (self.in_sources(&name.text), self.by_class_files(&name.text, position, owner.as_deref())) {
            (Evidence::Disputed, _) => Evidence::Disputed,
            (Evidence::Total, Evidence::Unknown) => Evidence::Total,
            (_, by_class_files) => by_class_files,
        }
    }

    /// For a method that takes any value, as `handlers.add { case ... }` does. The receiver's type may say what it holds.
    fn as_plain_value(&self, call: &Argument, receiver: Option<&Expr>) -> Evidence {
        let holder = receiver.map_or(Type::unknown(), |receiver| self.type_of(receiver, call.scope));
        // The library stub's `mutable.Map` is an alias that drops its arguments, so each step is looked at.
        let mut aliases = std::iter::successors(Some(holder), |ty| self.types.unfold(ty)).take(limits::TYPE_DEPTH);
        if aliases.any(|ty| self.by_parts(&ty) == Evidence::Total) {
            Evidence::Total
        } else {
            self.by_declared_type(call)
        }
    }

    /// The definition around a literal that is passed as a plain value may say what it holds.
    fn by_declared_type(&self, call: &Argument) -> Evidence {
        let Some(term) = &call.within else { return Evidence::Unknown };
        self.by_parts(&self.types.declared_type(&term.clone().into()))
    }

    /// Total if the type has total functions in it and no partial one, as `Map[String, Door => Int]` has.
    fn by_parts(&self, declared: &Type) -> Evidence {
        let has = |evidence| {
            declared.count(|part| {
                self.function_for(part).evidence == evidence
                    && self.types.standard_arguments(part, "scala.collection.Iterable").is_none()
            }) > 0
        };
        let is_seen = declared.arguments().iter().all(|part| part.count(Type::is_unknown) == 0);
        if is_seen && has(Evidence::Total) && !has(Evidence::Partial) { Evidence::Total } else { Evidence::Unknown }
    }

    /// Whether the methods of the sources with this name take only total functions. Unknown if none takes a function.
    fn in_sources(&self, name: &str) -> Evidence {
        cached(&self.source_methods, name.into(), || {
            let mut found = Evidence::Unknown;
            for member in self.terms_called(name) {
                let params = member.def.explicit_params().flat_map(|list| member.symbols(list));
                let of_value = self
                    .function_parts(&self.types.declared_type(&member.clone().into()))
                    .into_iter()
                    .flat_map(|(inputs, _)| inputs);
                for ty in params.map(|param| self.types.declared_type(&param.into())).chain(of_value) {
                    match self.function_for(&ty).evidence {
                        Evidence::Total => found = Evidence::Total,
                        Evidence::Partial => return Evidence::Disputed,
                        _ if self.types.normalize(&ty).is_unknown()
                            && member.first_params().len() == 1
                            && !member.def.is(Flags::EXTENSION)
                            && !lists(TOTAL_METHODS, name) =>
                        {
                            return Evidence::Disputed;
                        }
                        _ => {}
                    }
                }
            }
            found
        })
    }

    /// For `field = { case ... }`, where the type of the field is not known.
    pub(super) fn by_setter(&self, field: &str, owner: Option<&str>) -> Evidence {
        let (classpath, setter) = (self.types.names.project.classpath, format!("{field}_="));
        let members = self.terms_called(field).into_iter().filter(|member| member.def.is(Flags::UNSTABLE));
        let in_sources = members.map(|member| self.function_for(&self.type_of_term(&member.into())).evidence);
        let in_jars = classpath.takes_function(&setter).then(|| self.by_class_files(&setter, 0, owner));
        let generic = classpath.takes_any_value(&setter).then_some(Evidence::Unknown);
        Evidence::of_any(in_sources.chain(in_jars).chain(generic))
    }

    /// The members and fields of the sources with this name, in any class.
    fn terms_called(&self, name: &str) -> Vec<Symbol> {
        let project = self.types.names.project;
        let members = project.files_defining_term(name).into_iter().flat_map(|file| project.scope(file).all_members());
        let with_fields = members.flat_map(|member| {
            let fields = member.first_params().into_iter().filter(|param| param.def.is(Flags::FIELD));
            fields.chain([member])
        });
        with_fields.filter(|member| member.name() == name && member.def.term().is_some()).collect()
    }

    /// At least `position` parameters come before the function. `owner` is the simple name of the receiver's class.
    fn by_class_files(&self, name: &str, position: usize, owner: Option<&str>) -> Evidence {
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
                    Evidence::Disputed
                } else {
                    Evidence::Total
                }
            }
            // The class path may lack the standard library.
            _ if takers.iter().any(may_be_partial) || lists(PARTIAL_METHODS, name) => Evidence::Disputed,
            _ if lists(TOTAL_METHODS, name) => Evidence::Total,
            // The parameter of `def keep(value: A)` may well be a partial function.
            _ if classpath.takes_any_value(name) && !classpath.takes_function(name) => Evidence::Unknown,
            _ if classpath.is_known() => Evidence::Total,
            _ => Evidence::Unknown,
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
}
