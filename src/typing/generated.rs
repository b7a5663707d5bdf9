//! The types of members that no source defines, since this tool or scalac adds them.

use super::Typer;
use super::calls::Callable;
use super::sealed::{is_concrete, is_opaque};
use crate::names::Path;
use crate::syntax::{Flags, Flavor, Primitive};
use crate::types::Type;

impl Typer<'_> {
    /// The type of `value`, `cases` or `ordinal` on a value of a sealed type.
    pub fn generated_member(&self, receiver: &Type, name: &str) -> Option<Type> {
        let whole = matches!(name, "value" | "cases" | "ordinal").then(|| self.sealed_type_around(receiver))??;
        let Type::Named(owner, _) = &whole else { return None };
        match name {
            "ordinal" => Some(self.types.primitive(Primitive::Int)),
            "value" if is_opaque(&owner.symbol) => self.types.right_hand_side(&whole),
            "cases" if is_concrete(&owner.symbol) => {
                let sealed = owner.symbol.def.sealed()?;
                let cases = sealed.children(None).map(|ordinal| match &sealed.cases[ordinal].def {
                    Some(def) => self.types.case_within(&whole, &owner.sibling(owner.symbol.scope.symbol(def))),
                    None => whole.clone(),
                });
                Some(Type::union(cases.collect()))
            }
            _ => None,
        }
    }

    /// A member that scalac or this tool gives to the companion of `path`.
    pub fn companion_member(&self, path: &Path, name: &str) -> Option<Callable> {
        let (symbol, own) = (&path.symbol, self.types.own_type(path));
        let is_enumeration = symbol.def.flavor() == Some(Flavor::Enum) || is_concrete(symbol);
        let applied = |class, arguments| self.types.standard_applied(class, arguments);
        match name {
            "values" if is_enumeration => {
                return Some(applied("scala.Array", vec![self.unknown_instance(path)]).into());
            }
            "valueOf" | "fromOrdinal" if is_enumeration => {
                return Some(Callable::taking(Type::unknown(), self.unknown_instance(path), Vec::new()));
            }
            "apply" if symbol.def.class().is_some() => {
                let parent = symbol.def.is(Flags::ENUM_CASE).then(|| self.types.parents(symbol).swap_remove(0));
                return Some(self.signature_of(path, parent.unwrap_or(own)));
            }
            _ => {}
        }
        let (underlying, unsolved) = (self.underlying(&own)?, self.types.type_params(symbol));
        Some(match name {
            "apply" => Callable::taking(underlying, own, unsolved),
            "from" => Callable::taking(underlying, applied("scala.Option", vec![own]), unsolved),
            "either" => Callable::taking(
                underlying,
                applied("scala.Either", vec![self.types.standard("java.lang.String"), own]),
                unsolved,
            ),
            _ => Callable::taking(own.clone(), self.generated_member(&own, name)?, unsolved),
        })
    }
}
