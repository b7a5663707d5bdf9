//! A *group* is a union of cases of one sealed type, or the type of one `val` case.
//!
//! ```scala
//! type Problem = ClientError | ServerError
//! case _: Problem | _: (Ok.type | Moved) | _: Teapot.type =>
//! ```
//!
//! scalac calls no `TypeTest` for such a pattern, so `rewrites/groups.rs` turns it into a test for each part.

use super::{Typer, is_excused};
use crate::names::Scope;
use crate::syntax::{Pattern, PatternKind, Span, TypeKind};
use crate::types::Type;

impl Typer<'_> {
    /// The different cases that `pattern` tests for, if it is a type pattern for a group.
    pub fn group(&self, pattern: &Pattern, scope: &Scope) -> Option<Vec<Type>> {
        let PatternKind::Typed(variable, written) = &pattern.kind else { return None };
        let is_given = variable.span.end > written.span.start;
        let binds_type = written.any(&mut |part| matches!(part.kind, TypeKind::Capture(_)));
        if is_given || binds_type || is_excused(written) || !variable.is_wildcard() {
            return None;
        }
        let parts = self.types.alternatives(&self.types.build(written, scope));
        if !matches!(&parts[..], [Type::Singleton(_)] | [_, _, ..]) {
            return None;
        }
        let (mut cases, mut whole): (Vec<Type>, _) = (Vec::new(), None);
        for part in parts {
            let part = self.without_alias(part);
            let (Type::Named(path, _) | Type::Singleton(path)) = &part else { return None };
            let (owner, _) = self.case_of(path)?;
            let is_companion = matches!(part, Type::Singleton(_)) && path.symbol.def.defines_type();
            if is_companion || *whole.get_or_insert(owner.clone()) != owner {
                return None;
            }
            if !part.arguments().is_empty() || cases.iter().all(|known| known.symbol() != part.symbol()) {
                cases.push(part);
            }
        }
        Some(cases)
    }

    /// `Ok.type` for `Usual.type`, after `val Usual: Ok.type = Ok`.
    pub fn without_alias(&self, ty: Type) -> Type {
        let Type::Singleton(path) = &ty else { return ty };
        match self.types.declared_type(path) {
            alias @ Type::Singleton(_) if self.case_of(path).is_none() => alias,
            _ => ty,
        }
    }

    /// Whether scalac's own test for this part of a group compares references, and so would miss an equal value.
    pub fn is_tested_by_identity(&self, part: &Type) -> bool {
        let Type::Singleton(path) = part else { return false };
        let underlying = self.underlying(part).map(|underlying| self.erasure(&underlying));
        self.case_of(path).is_some() && underlying.is_none_or(|erased| self.types.primitive_of(&erased).is_none())
    }

    /// The types that a part of a pattern makes a type test for. In a group, a `val` case needs none.
    pub fn tested_types(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> Vec<(Type, Span)> {
        let Some((tested, at)) = self.tested_type(pattern, input, scope) else { return Vec::new() };
        match self.group(pattern, scope) {
            Some(_) if self.types.subtype(input, &tested).is_yes() => Vec::new(),
            Some(parts) => {
                parts.into_iter().filter(|part| matches!(part, Type::Named(..))).map(|it| (it, at)).collect()
            }
            None => vec![(tested, at)],
        }
    }
}
