//! Running the cases of a declaration on a constant, as the JVM would. What is not sure on every JDK is unknown.

mod expressions;
mod methods;

use crate::names::{Namespace, Scope, Symbol, SymbolId};
use crate::syntax::{Arm, Constant, Expr, Pattern, PatternKind, Span};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::regex::{Found, Regex};
use bigdecimal::BigDecimal;

/// What one case, by itself, does with a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Accepts,
    PatternRefuses(Span),
    /// The part of the guard, between `&&`s, that is false.
    GuardRefuses(Span),
    Unknown,
}

#[derive(Clone)]
enum Value {
    Plain(Constant),
    Big(BigDecimal),
    Regex(Regex),
    /// A regex and a text: a `Matcher`, or what `findFirstIn` gives.
    Search(Regex, String),
    Elements(Vec<Value>),
    /// The first and the last number.
    Range([Constant; 2]),
}

impl From<bool> for Value {
    fn from(holds: bool) -> Value {
        Value::Plain(Constant::Boolean(holds))
    }
}

impl Value {
    fn text(text: impl Into<String>) -> Value {
        Value::Plain(Constant::String(text.into()))
    }

    fn truth(&self) -> Option<bool> {
        if let Value::Plain(Constant::Boolean(holds)) = self { Some(*holds) } else { None }
    }
}

/// The outcome of each case of `owner`, if `argument` is a constant of its `underlying` type.
pub fn run(typer: &Typer, owner: &Symbol, underlying: &Type, argument: &Expr, scope: &Scope) -> Option<Vec<Outcome>> {
    let value = match typer.constant_as(argument, underlying, scope) {
        _ if typer.big_class(underlying).is_some() => {
            // A plain `val` is how one gets a bad value past this check, as for any other type.
            let is_written_out = argument.path().is_none() || typer.constant(argument, scope).is_some();
            Value::Big(typer.big_constant(argument, scope).filter(|_| is_written_out)?)
        }
        constant => Value::Plain(constant.filter(|constant| {
            *constant != Constant::Null
                && typer.types.subtype(&typer.types.class_of_constant(constant), underlying).is_yes()
        })?),
    };
    let each = owner.def.sealed().filter(|sealed| !sealed.is_broken)?.cases.iter().map(|case| {
        let scope = owner.signature().with_locals(&case.arm.binders);
        Run { typer, scope, bindings: Vec::new() }.arm(&case.arm, &value, underlying)
    });
    Some(each.collect())
}

/// True if one is, false if all are false, and otherwise unknown.
fn any(answers: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut is_sure = true;
    let mut answers = answers.into_iter().inspect(|answer| is_sure &= answer.is_some());
    if answers.any(|answer| answer == Some(true)) { Some(true) } else { is_sure.then_some(false) }
}

fn all(answers: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    any(answers.into_iter().map(|answer| answer.map(|holds| !holds))).map(|fails| !fails)
}

/// A place in the code, with the values of the variables there.
struct Run<'c, 'p> {
    typer: &'c Typer<'p>,
    scope: Scope,
    bindings: Vec<(SymbolId, Value)>,
}

impl Run<'_, '_> {
    fn arm(&mut self, arm: &Arm, value: &Value, ty: &Type) -> Outcome {
        let matches = self.pattern(&arm.pattern, Some(value), ty);
        match (matches, arm.guard.as_ref().map_or(Outcome::Accepts, |guard| self.guard(guard))) {
            (Some(false), _) => Outcome::PatternRefuses(arm.pattern.span),
            (None, Outcome::Accepts) => Outcome::Unknown,
            (_, outcome) => outcome,
        }
    }

    fn guard(&self, guard: &Expr) -> Outcome {
        let Some((left, "&&", [right])) = guard.method_call() else {
            let outcome = |holds| if holds { Outcome::Accepts } else { Outcome::GuardRefuses(guard.bare().span) };
            return self.truth(guard).map_or(Outcome::Unknown, outcome);
        };
        match self.guard(left) {
            Outcome::Accepts => self.guard(right),
            Outcome::Unknown => {
                Some(self.guard(right)).filter(|it| *it != Outcome::Accepts).unwrap_or(Outcome::Unknown)
            }
            refusal => refusal,
        }
    }

    /// Whether the pattern matches a value of the type `ty`. The value itself may be unknown.
    fn pattern(&mut self, pattern: &Pattern, value: Option<&Value>, ty: &Type) -> Option<bool> {
        let (typer, types) = (self.typer, &self.typer.types);
        let resolve = |path| types.names.resolve(&self.scope, path, Namespace::Term);
        match &pattern.kind {
            PatternKind::Wildcard => Some(true),
            PatternKind::Bind(binder, inner) => {
                let matches = self.pattern(inner, value, ty);
                self.bindings.extend(value.map(|value| (self.scope.symbol(binder).id(), value.clone())));
                matches
            }
            PatternKind::Literal(constant) => {
                methods::equals(&Value::Plain(typer.literal(constant, pattern.span, ty, &self.scope)), value?)
            }
            PatternKind::Stable(path) => methods::equals(&self.named(&resolve(path)?)?, value?),
            PatternKind::Alternatives(parts) => any(parts.iter().map(|part| self.pattern(part, value, ty))),
            PatternKind::Typed(inner, tested) => {
                let tested = types.normalize(&types.build(tested, &self.scope));
                let passes = self.is_instance(value?, ty, &tested)?;
                if passes { self.pattern(inner, value, &tested) } else { Some(false) }
            }
            PatternKind::Extract(path, parts) => match (self.named(&resolve(path)?)?, value?) {
                (Value::Regex(regex), Value::Plain(Constant::String(text))) => self.groups(parts, &regex, text),
                _ => None,
            },
            _ => None,
        }
    }

    fn is_instance(&self, value: &Value, ty: &Type, tested: &Type) -> Option<bool> {
        let types = &self.typer.types;
        let own = if let Value::Plain(constant) = value { &types.class_of_constant(constant) } else { ty };
        let is_same = types.upper_class(own).class() == Some(tested.class()?);
        (is_same || types.primitive_of(tested).is_some() || types.is_standard(tested, "String")).then_some(is_same)
    }

    /// Whether `text` matches, and its groups match the parts of the extractor pattern.
    fn groups(&mut self, parts: &[Pattern], regex: &Regex, text: &str) -> Option<bool> {
        let Found::Match(groups) = regex.run(text)? else { return Some(false) };
        let (parts, has_room) = match parts.split_last() {
            Some((Pattern { kind: PatternKind::Rest(_), .. }, before)) => (before, before.len() <= groups.len()),
            _ => (parts, parts.len() == groups.len()),
        };
        let string = self.typer.types.standard("java.lang.String");
        let each =
            parts.iter().zip(groups).map(|(part, group)| self.pattern(part, group.map(Value::text).as_ref(), &string));
        all(each.chain([Some(has_room)]))
    }
}
