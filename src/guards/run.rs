//! Running the cases of a declaration on a constant, as the JVM would.
//!
//! Every answer is true, false or unknown. For `"+49 30"`, the guard `isValid(s) && s.tail.forall(_.isDigit)` is false
//! though its left side is unknown. What is not the same on every JDK is unknown too.

mod expressions;
mod library;

use super::{Kind, Node, lower, value_of};
use crate::names::{Namespace, Scope, Symbol, SymbolId};
use crate::syntax::{Arm, Constant, Expr, Pattern, PatternKind, Primitive, Span};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::regex::Regex;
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

/// What an expression in a guard gives.
#[derive(Clone)]
pub enum Value {
    Plain(Constant),
    Big(BigDecimal),
    Regex(Regex),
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
    pub(super) fn text(text: impl Into<String>) -> Value {
        Value::Plain(Constant::String(text.into()))
    }

    fn char(unit: u16) -> Value {
        Value::Plain(Constant::Integer(Primitive::Char, unit.into()))
    }

    pub(super) fn as_text(&self) -> Option<&str> {
        if let Value::Plain(Constant::String(text)) = self { Some(text) } else { None }
    }

    fn truth(&self) -> Option<bool> {
        if let Value::Plain(Constant::Boolean(holds)) = self { Some(*holds) } else { None }
    }
}

/// The outcome of each of the `entries` of `owner`, if `argument` is a constant of its `underlying` type.
pub fn run(typer: &Typer, owner: &Symbol, underlying: &Type, argument: &Expr, scope: &Scope) -> Option<Vec<Outcome>> {
    let value = match typer.constant_as(argument, underlying, scope) {
        _ if typer.big_class(underlying).is_some() => {
            // A plain `val` is how one gets a bad value past this check, as for any other type.
            let is_written_out = argument.path().is_none() || typer.constant(argument, scope).is_some();
            if !is_written_out {
                return None;
            }
            Value::Big(typer.big_constant(argument, scope)?)
        }
        constant => Value::Plain(constant.filter(|constant| {
            *constant != Constant::Null
                && typer.types.subtype(&typer.types.class_of_constant(constant), underlying).is_yes()
        })?),
    };
    let each = owner.def.sealed().filter(|sealed| !sealed.is_broken)?.entries().into_iter().map(|entry| {
        let scope = owner.signature().with_locals(&entry.arm().binders);
        let bound = typer.types.bound_around(owner, entry.parent());
        Run { typer, bindings: Vec::new() }.arm(entry.arm(), &value, bound.as_ref().unwrap_or(underlying), &scope)
    });
    Some(each.collect())
}

/// The value of a node that needs no variable.
pub(super) fn known_value(typer: &Typer, node: &Node) -> Option<Value> {
    Run { typer, bindings: Vec::new() }.value(node)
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

/// The values that the variables have so far.
struct Run<'c, 'p> {
    typer: &'c Typer<'p>,
    bindings: Vec<(SymbolId, Value)>,
}

impl Run<'_, '_> {
    fn arm(&mut self, arm: &Arm, value: &Value, ty: &Type, scope: &Scope) -> Outcome {
        let matches = self.pattern(&arm.pattern, Some(value), ty, scope);
        if matches == Some(false) {
            return Outcome::PatternRefuses(arm.pattern.span);
        }
        match arm.guard.as_ref().map_or(Outcome::Accepts, |guard| self.guard(&lower(self.typer, guard, scope))) {
            Outcome::Accepts if matches.is_none() => Outcome::Unknown,
            outcome => outcome,
        }
    }

    fn guard(&self, guard: &Node) -> Outcome {
        let Kind::And(sides) = &guard.kind else {
            let outcome = |holds| if holds { Outcome::Accepts } else { Outcome::GuardRefuses(guard.span()) };
            return self.truth(guard).map_or(Outcome::Unknown, outcome);
        };
        match self.guard(&sides[0]) {
            Outcome::Accepts => self.guard(&sides[1]),
            Outcome::Unknown => match self.guard(&sides[1]) {
                Outcome::Accepts => Outcome::Unknown,
                outcome => outcome,
            },
            refusal => refusal,
        }
    }

    /// Whether the pattern matches a value of the type `ty`. The value itself may be unknown.
    fn pattern(&mut self, pattern: &Pattern, value: Option<&Value>, ty: &Type, scope: &Scope) -> Option<bool> {
        let (typer, types) = (self.typer, &self.typer.types);
        let named = |path| value_of(typer, &types.names.resolve(scope, path, Namespace::Term)?);
        match &pattern.kind {
            PatternKind::Wildcard => Some(true),
            PatternKind::Bind(binder, inner) => {
                let matches = self.pattern(inner, value, ty, scope);
                self.bindings.extend(value.map(|value| (scope.symbol(binder).id(), value.clone())));
                matches
            }
            PatternKind::Literal(constant) => {
                library::equals(&Value::Plain(typer.literal(constant, pattern.span, ty, scope)), value?)
            }
            PatternKind::Stable(path) => library::equals(&named(path)?, value?),
            PatternKind::Alternatives(parts) => any(parts.iter().map(|part| self.pattern(part, value, ty, scope))),
            PatternKind::Typed(inner, tested) => {
                let tested = types.normalize(&types.build(tested, scope));
                let passes = self.is_instance(value?, ty, &tested)?;
                if passes { self.pattern(inner, value, &tested, scope) } else { Some(false) }
            }
            PatternKind::Extract(path, parts) => match (named(path)?, value?) {
                (Value::Regex(regex), Value::Plain(Constant::String(text))) => self.groups(parts, &regex, text, scope),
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
    fn groups(&mut self, parts: &[Pattern], regex: &Regex, text: &str, scope: &Scope) -> Option<bool> {
        if !regex.matches(text)? {
            return Some(false);
        }
        let groups = regex.groups(text)?;
        let (parts, has_room) = match parts.split_last() {
            Some((Pattern { kind: PatternKind::Rest(_), .. }, before)) => (before, before.len() <= groups.len()),
            _ => (parts, parts.len() == groups.len()),
        };
        let string = self.typer.types.standard("java.lang.String");
        let each = parts
            .iter()
            .zip(groups)
            .map(|(part, group)| self.pattern(part, group.map(Value::text).as_ref(), &string, scope));
        all(each.chain([Some(has_room)]))
    }
}
