//! Families: enums, and sealed traits or sealed abstract classes. Every value of one is an instance of one of its children.
//!
//! That does not make every child possible. With `enum Expr[A] { case Num extends Expr[Int]; case Flag extends Expr[Boolean] }`,
//! scalac knows that an `Expr[Int]` is never a `Flag`. The tool does not follow it there, and `is_plain` says so.

use super::Typer;
use crate::names::{Frame, Symbol};
use crate::syntax::{Flags, Flavor};
use crate::types::Type;
use std::rc::Rc;

impl Typer<'_> {
    /// The children of a class that has no instances of its own. Lists and tuples are told apart by length.
    pub fn leaves_of(&self, class: &Symbol) -> Option<Rc<[Symbol]>> {
        self.is_family(class).then(|| self.types.names.children(class))?
    }

    fn is_family(&self, class: &Symbol) -> bool {
        let is_closed = match class.def.flavor() {
            Some(Flavor::Enum) => true,
            flavor => class.def.is(Flags::SEALED) && (class.def.is(Flags::ABSTRACT) || flavor == Some(Flavor::Trait)),
        };
        is_closed && !matches!(self.types.standard_name(class), "List" | "Tuple" | "NonEmptyTuple" | "*:")
    }

    /// Whether the tool is sure to split a type into the same children as scalac does. It is not sure if:
    ///
    /// - the type is from a jar, refined, abstract, local or path-dependent;
    /// - its type arguments rule some children out;
    /// - it is a union that ties fields together, such as `(Int, Int) | (String, String)`.
    pub fn is_plain(&self, ty: &Type) -> bool {
        let alternatives = self.types.alternatives(ty);
        let generic: Vec<_> =
            alternatives.iter().filter(|part| !part.arguments().is_empty()).map(Type::symbol).collect();
        let is_tied = generic.iter().enumerate().any(|(position, class)| generic[..position].contains(class));
        !is_tied && alternatives.iter().all(|part| self.following(|| Some(self.is_plain_part(part))).unwrap_or(false))
    }

    fn is_plain_part(&self, normal: &Type) -> bool {
        let (Type::Named(path, arguments), Some(class)) = (normal, normal.class()) else {
            return match normal {
                Type::Literal(_) => true,
                Type::Singleton(path) if path.symbol.def.is_object() => is_fixed(&path.symbol),
                Type::Singleton(_) => self.types.widen(normal).is_some_and(|wider| self.is_plain(&wider)),
                _ => false,
            };
        };
        if !is_fixed(class) || !self.is_family(class) {
            return is_fixed(class);
        }
        let Some(children) = self.types.names.children(class) else { return false };
        children.iter().all(|child| {
            let path = path.sibling(child.clone());
            let narrowed = self.narrow(&path, normal);
            let is_empty = |field: &Type| self.types.is_standard(&self.types.normalize(field), "Nothing");
            (arguments.is_empty() || self.passes_arguments_on(child, class))
                && !self.product_outputs(&narrowed).is_some_and(|fields| fields.iter().any(is_empty))
                && self.is_plain(&narrowed)
        })
    }

    /// Whether `child` is a member of every application of `parent`.
    fn passes_arguments_on(&self, child: &Symbol, parent: &Symbol) -> bool {
        let (types, own) = (&self.types, self.types.type_params(child));
        let Ok(arguments) = types.base_arguments(&types.own_type(&child.clone().into()), parent) else { return false };
        types.type_params(parent).iter().zip(&arguments).all(|(param, argument)| match argument.symbol() {
            Some(passed) if own.contains(passed) => {
                let is_unbounded = passed.def.type_def().is_some_and(|def| def.lower.is_none() && def.upper.is_none());
                is_unbounded && arguments.iter().filter(|other| other.symbol() == Some(passed)).count() == 1
            }
            _ => param.def.variance() != 0 && types.equivalent(argument, &types.dropped_argument(param)).is_yes(),
        })
    }

    /// scalac looks for gaps only in a match on a type that it can take apart, which an unknown one may be.
    pub fn can_take_apart(&self, ty: &Type) -> bool {
        match self.types.upper_class(ty) {
            Type::Union(_) | Type::Intersection(_) | Type::Unknown(..) => true,
            class => {
                let is_closed = |class: &Symbol| {
                    class.def.is(Flags::SEALED | Flags::CASE) || class.def.flavor() == Some(Flavor::Enum)
                };
                class.class().is_some_and(is_closed)
                    || ["Boolean", "Vector"].iter().any(|name| self.types.is_standard(&class, name))
            }
        }
    }
}

/// Whether there is one such class, and not one for each instance or each call of something.
fn is_fixed(class: &Symbol) -> bool {
    class.instance_owner().is_none() && !class.scope.levels().any(|level| matches!(level.frame(), Frame::Block(_)))
}
