//! Recognising sealed types and their cases, in all three forms: concrete, abstract and `@complete`.
//!
//! ```scala
//! sealed type Num = Int { case n if n > 0 => type Pos; ... }    // concrete: the cases are in its block
//! sealed type Nat; type Succ <: Nat; val Zero: Nat              // abstract: they are members beside it, in a trait
//! @complete[(Even, Odd)] type Parity = Int                      // they are the user's own opaque types
//! ```

use super::{Extractor, Typer};
use crate::description::ORDINALS_MARK;
use crate::names::{Namespace, Path, Scope, Symbol, cached};
use crate::syntax::{Constant, DefKind, Entry, Flags, Pattern, PatternKind, Sealed, TypeKind};
use crate::types::Type;
use std::rc::Rc;

pub fn is_concrete(symbol: &Symbol) -> bool {
    symbol.def.sealed().is_some_and(|sealed| sealed.opening.is_some())
}

/// A concrete sealed type that has a type test and constructors of its own.
pub fn is_opaque(symbol: &Symbol) -> bool {
    is_concrete(symbol) && symbol.def.is(Flags::OPAQUE)
}

/// The cases that take `null`, outermost first. Only `case null` does, and the last may be an `invalid` one.
pub fn entries_of_null(sealed: &Sealed) -> Vec<Entry<'_>> {
    let names_null = |entry: &Entry| {
        let arm = entry.arm();
        arm.guard.is_none()
            && arm.pattern.alternatives().iter().any(|part| matches!(part.kind, PatternKind::Literal(Constant::Null)))
    };
    let first_in = |parent| sealed.block(parent).into_iter().find(names_null);
    let inner = |outer: &Entry| if let Entry::Case(ordinal, _) = *outer { first_in(Some(ordinal)) } else { None };
    std::iter::successors(first_in(None), inner).collect()
}

/// The ordinal of the innermost case that owns `null`. The cases around it own `null` too.
pub fn null_case(sealed: &Sealed) -> Option<usize> {
    if let Entry::Case(ordinal, _) = entries_of_null(sealed).pop()? { Some(ordinal) } else { None }
}

impl Typer<'_> {
    pub fn is_sealed(&self, symbol: &Symbol) -> bool {
        symbol.def.sealed().is_some() || self.is_complete(symbol)
    }

    /// It has `@complete`, and that is no annotation of the user's own.
    pub fn is_complete(&self, symbol: &Symbol) -> bool {
        symbol.def.type_def().and_then(|def| def.complete.as_ref()).is_some_and(|complete| {
            let name = crate::syntax::Name::at("complete", complete.0.start);
            self.types.names.lookup(&symbol.scope, &name, Namespace::Type).is_none()
        })
    }

    /// The sealed type that `path` is a case of, and its position there.
    pub fn case_of(&self, path: &Path) -> Option<(Path, usize)> {
        let symbol = &path.symbol;
        if let Some(case) = symbol.def.case() {
            return Some((path.sibling(symbol.sealed_owner()?), case.ordinal));
        }
        if let Some(owner) = self.abstract_owner(symbol) {
            let position = self.abstract_cases(&owner).iter().position(|case| case == symbol)?;
            return Some((path.sibling(owner), position));
        }
        let (owner, position) = symbol.def.type_def().and_then(|_| self.complete_parts().get(&symbol.id()))?;
        Some((path.sibling(owner.symbol.clone()), *position))
    }

    fn abstract_owner(&self, member: &Symbol) -> Option<Symbol> {
        let bound = match &member.def.kind {
            DefKind::Type(def) if def.alias.is_none() && def.sealed.is_none() => def.upper.as_ref()?,
            DefKind::Value(_) if member.def.is(Flags::UNSTABLE) => return None,
            DefKind::Value(term) if term.value.is_none() && member.name().starts_with(char::is_uppercase) => {
                term.declared.as_ref()?
            }
            _ => return None,
        };
        let head = if let TypeKind::Apply(head, _) = &bound.kind { head } else { bound };
        let TypeKind::Path(path) = &head.kind else { return None };
        let [name] = &path[..] else { return None };
        member
            .scope
            .named(&name.text)
            .find(|sibling| sibling.def.sealed().is_some_and(|sealed| sealed.opening.is_none()))
    }

    pub fn abstract_cases(&self, owner: &Symbol) -> Rc<[Symbol]> {
        cached(&self.abstract_cases, owner.id(), || {
            let members =
                owner.scope.body().into_iter().flat_map(|body| body.defs()).map(|def| owner.scope.symbol(def));
            members.filter(|member| self.abstract_owner(member).as_ref() == Some(owner)).collect()
        })
    }

    /// The abstract declarations that a concrete one implements.
    pub fn implemented(&self, concrete: &Symbol) -> Vec<Symbol> {
        let ancestry = concrete.scope.owner().map(|owner| self.types.names.ancestry(owner));
        let ancestors = ancestry.iter().flat_map(|ancestry| &ancestry.classes[1..]);
        let namesakes = ancestors.flat_map(|ancestor| ancestor.inside().named(concrete.name()).collect::<Vec<_>>());
        namesakes.filter(|namesake| namesake.def.sealed().is_some() && !is_concrete(namesake)).collect()
    }

    pub fn parts_of_complete(&self, owner: &Symbol) -> Vec<Type> {
        let Some((_, written)) = owner.def.type_def().and_then(|def| def.complete.as_deref()) else {
            return Vec::new();
        };
        let parts = if let TypeKind::Tuple(parts) = &written.kind { parts } else { std::slice::from_ref(written) };
        parts.iter().map(|part| self.types.build(part, &owner.signature())).collect()
    }

    fn complete_parts(&self) -> &rustc_hash::FxHashMap<crate::names::SymbolId, (Path, usize)> {
        self.complete_parts.get_or_init(|| {
            let project = self.types.names.project;
            let members = project.completing_files.iter().flat_map(|&file| project.scope(file).all_members());
            let mut found = rustc_hash::FxHashMap::default();
            for owner in members.filter(|member| self.is_complete(member)) {
                for (position, part) in self.parts_of_complete(&owner).iter().enumerate() {
                    let is_hidden = |symbol: &&Symbol| {
                        symbol.def.is(Flags::OPAQUE) || symbol.def.type_def().is_some_and(|def| def.alias.is_none())
                    };
                    if let Some(symbol) = part.symbol().filter(is_hidden) {
                        found.entry(symbol.id()).or_insert((owner.clone().into(), position));
                    }
                }
            }
            found
        })
    }

    /// The sealed type or the case that `ty` is or is an alias of.
    pub fn sealed_head(&self, ty: &Type) -> Option<Type> {
        let (Type::Named(path, _) | Type::Singleton(path)) = ty else { return None };
        if self.is_sealed(&path.symbol) || self.case_of(path).is_some() {
            return Some(ty.clone());
        }
        self.following(|| self.sealed_head(&self.types.unfold(ty)?))
    }

    /// The sealed type that a value of `ty` is declared to have, or to have a case of.
    pub fn sealed_type_around(&self, ty: &Type) -> Option<Type> {
        if let Some(head) = self.sealed_head(ty) {
            let (Type::Named(path, _) | Type::Singleton(path)) = &head else { return None };
            return match self.case_of(path) {
                None => Some(head),
                Some(_) if path.symbol.def.case().is_some() => {
                    self.types.sealed_type_of(path, head.arguments(), |_| Type::unknown())
                }
                Some((owner, _)) => Some(self.unknown_instance(&owner)),
            };
        }
        self.following(|| match self.types.normalize(ty) {
            Type::Union(parts) | Type::Intersection(parts) => {
                parts.iter().find_map(|part| self.sealed_type_around(part))
            }
            normal => self.sealed_type_around(&self.types.widen(&normal)?),
        })
    }

    /// Whether a type, or the type of a term, has a sealed type anywhere in it.
    pub fn involves_sealed(&self, symbol: &Symbol) -> bool {
        let path = Path::from(symbol.clone());
        let ty = if symbol.def.defines_type() { self.types.own_type(&path) } else { self.type_of_term(&path) };
        self.mentions_sealed(&ty)
    }

    fn mentions_sealed(&self, ty: &Type) -> bool {
        let is_sealed = |part: &Type| {
            let is_abstract = matches!(part, Type::Named(path, _) if path.symbol.def.type_def().is_some());
            let behind = || match self.types.right_hand_side(part) {
                None if is_abstract => self.types.widen(part),
                alias => alias,
            };
            self.sealed_head(part).is_some()
                || self.following(|| Some(self.mentions_sealed(&behind()?))).unwrap_or(false)
        };
        ty.count(is_sealed) > 0
    }

    /// Whether the cases of this declaration get the members through which the arms of a match share an ordinal. Only
    /// its types decide that, and not its guards, since clients link to those members.
    pub fn offers_ordinals(&self, owner: &Symbol) -> bool {
        let is_text =
            || self.types.is_standard(&self.types.normalize(&self.types.own_right_hand_side(owner)), "String");
        is_concrete(owner) && owner.def.type_params.is_empty() && is_text()
    }

    /// Whether a match can call those members. A jar from an earlier release lacks them, and its description lacks the mark.
    pub fn can_share_ordinal(&self, owner: &Symbol) -> bool {
        let is_from_jar = owner.file() >= self.types.names.project.first_stub();
        self.offers_ordinals(owner)
            && (!is_from_jar || owner.def.span.of(self.text(&owner.scope)).contains(ORDINALS_MARK))
    }

    /// The case, or the opaque sealed type, that one part of a pattern tests for.
    pub fn named_case(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> Option<Type> {
        let types = &self.types;
        let case_in = |ty: &Type| {
            let is_case = |normal: &Type| {
                self.needs_type_test(normal) || matches!(normal, Type::Singleton(path) if self.case_of(path).is_some())
            };
            types.alternatives(ty).into_iter().map(|part| self.without_alias(part)).find(is_case)
        };
        match &pattern.kind {
            PatternKind::Stable(path) => {
                let value = types.names.resolve(scope, path, Namespace::Term)?;
                let value = types.aliased_value(&value.symbol).unwrap_or(value);
                self.case_of(&value).map(|_| Type::Singleton(value))
            }
            PatternKind::Typed(_, tested) => case_in(&types.build(tested, scope)),
            PatternKind::Extract(..) => {
                let extraction = self.extraction(pattern, input, scope);
                matches!(extraction.kind, Extractor::Generated | Extractor::Custom { .. })
                    .then(|| case_in(&extraction.matched))?
            }
            _ => None,
        }
    }

    /// The type with arguments that are not known.
    pub fn unknown_instance(&self, path: &Path) -> Type {
        self.types.own_type(path).map(&mut |_| Type::unknown())
    }

    /// The `U` of a sealed type or of one of its cases.
    pub fn underlying(&self, ty: &Type) -> Option<Type> {
        self.types.right_hand_side(&self.sealed_type_around(ty)?)
    }

    /// Whether a test for this normal type must go through a `TypeTest`.
    pub fn needs_type_test(&self, normal: &Type) -> bool {
        matches!(normal, Type::Named(path, _) if is_opaque(&path.symbol) || self.case_of(path).is_some())
    }
}
