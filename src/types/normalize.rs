//! Looking through aliases, match types and bounds.

use super::reduce::Reduction;
use super::*;
use crate::syntax::Flags;

impl Types<'_> {
    /// The type with the aliases and match types at its head resolved.
    pub fn normalize(&self, ty: &Type) -> Type {
        match ty {
            Type::Named(path, _) if path.symbol.def.type_def().is_none() => ty.clone(),
            Type::Named(..) | Type::Match(_) | Type::Singleton(_) => self
                .step(|| self.unfold(ty).map_or(ty.clone(), |next| self.normalize(&next)))
                .unwrap_or(Type::unknown()),
            _ => ty.clone(),
        }
    }

    /// One step of `normalize`, if there is one to take.
    pub fn unfold(&self, ty: &Type) -> Option<Type> {
        match ty {
            Type::Named(path, _) if path.symbol.def.is(Flags::OPAQUE) && !self.sees_through(&path.symbol) => None,
            Type::Named(path, arguments) => self.right_hand_side(ty).or_else(|| self.compute(&path.symbol, arguments)),
            Type::Match(matched) => match self.reduce(matched) {
                Reduction::Reduced(reduced) => Some(reduced),
                Reduction::Unknown => Some(Type::unknown()),
                Reduction::Stuck(_) => None,
            },
            // The stub's `val Nil` is the object itself.
            Type::Singleton(path) if !self.standard_name(&path.symbol).is_empty() => {
                self.aliased_value(&path.symbol).map(Type::Singleton)
            }
            _ => None,
        }
    }

    /// The next type up from a normal one that is no class, object, union or intersection.
    pub fn widen(&self, normal: &Type) -> Option<Type> {
        Some(match normal {
            Type::Named(..) | Type::Singleton(_) if normal.class().is_some() => return None,
            Type::Named(path, arguments) if path.symbol.def.case().is_some() => {
                let above = self.type_above(path, arguments)?;
                match self.bound_of_case(path, arguments) {
                    Some(bound) => Type::Intersection([above, bound].into()),
                    None => above,
                }
            }
            Type::Named(path, _) => {
                let is_unbounded = path.symbol.def.type_def().is_some_and(|def| def.upper.is_none());
                match path.symbol.def.sealed() {
                    // The bound that the expansion gives it.
                    Some(_) if is_unbounded => {
                        let (value, alias) = (self.standard("scala.AnyVal"), self.right_hand_side(normal));
                        if alias.is_some_and(|alias| self.subtype(&alias, &value).is_yes()) {
                            value
                        } else {
                            self.standard("scala.Matchable")
                        }
                    }
                    _ => self.instantiate(&self.declared_bounds(&path.symbol)[1], normal),
                }
            }
            Type::Singleton(path) => self.declared_type(path),
            Type::Literal(constant) => self.class_of_constant(constant),
            Type::Wildcard(bounds) => bounds[1].clone(),
            Type::Refined(refined) => refined.parent.clone(),
            Type::Match(matched) => matched.bound.clone(),
            Type::Unknown(..) | Type::Union(_) | Type::Intersection(_) | Type::Lambda(..) => return None,
        })
    }

    /// The nearest supertype that cannot be widened.
    pub fn upper_class(&self, ty: &Type) -> Type {
        let normal = self.normalize(ty);
        self.widen(&normal).map_or(normal, |wider| self.step(|| self.upper_class(&wider)).unwrap_or(Type::unknown()))
    }

    /// The normal alternatives of a union, or the one normal type.
    pub fn alternatives(&self, ty: &Type) -> Vec<Type> {
        match self.normalize(ty) {
            Type::Union(parts) => self
                .step(|| parts.iter().flat_map(|part| self.alternatives(part)).collect())
                .unwrap_or_else(|| vec![Type::unknown()]),
            normal => vec![normal],
        }
    }

    /// The type normalized at every depth, to be shown.
    pub(super) fn simplify(&self, ty: &Type) -> Type {
        let simplified = self.step(|| match self.normalize(ty) {
            Type::Match(_) => ty.clone(),
            normal => normal.map(&mut |part| self.simplify(part)),
        });
        simplified.unwrap_or(Type::unknown())
    }
}
