//! What is left of a type at run time.

use super::Typer;
use crate::names::Symbol;
use crate::syntax::Flags;
use crate::types::{Answer, Type};

impl Typer<'_> {
    /// Whether following the right-hand side of `alias` meets the limit on reduction.
    pub fn is_endless(&self, alias: &Symbol) -> bool {
        self.types.take_hit_limit();
        self.erasure(&self.types.own_right_hand_side(alias));
        self.types.take_hit_limit()
    }

    /// What a type is at run time, under all opaque types.
    pub fn erasure(&self, ty: &Type) -> Type {
        let normal = self.types.normalize(ty);
        let bound = if let Type::Named(path, given) = &normal { self.types.bound_of_case(path, given) } else { None };
        let next = bound.or_else(|| self.types.right_hand_side(&normal)).or_else(|| self.types.widen(&normal));
        next.map_or(normal, |next| self.types.step(|| self.erasure(&next)).unwrap_or(Type::unknown()))
    }

    /// Whether the JVM's own test for `ty` is exact.
    pub fn is_testable(&self, ty: &Type) -> Answer {
        let types = &self.types;
        let normal = types.normalize(ty);
        let inner = |part: &Type| types.step(|| self.is_testable(part)).unwrap_or(Answer::Unknown);
        match &normal {
            Type::Unknown(..) => Answer::Unknown,
            Type::Literal(_) | Type::Singleton(_) => Answer::Yes,
            Type::Union(parts) | Type::Intersection(parts) => Answer::all(parts.iter(), inner),
            Type::Named(_, elements) if types.is_standard(&normal, "Array") => {
                Answer::all(elements.iter(), |element| inner(element.upper()))
            }
            Type::Named(path, arguments) if normal.class().is_some() => {
                Answer::all(types.type_params(&path.symbol).iter().zip(arguments.iter()), |(param, argument)| {
                    let is_widest = matches!(argument, Type::Wildcard(_)) || param.def.variance() > 0;
                    let is_variable = argument.symbol().is_some_and(|symbol| symbol.def.is(Flags::BOUND));
                    Answer::from(is_variable).or(|| {
                        Answer::from(is_widest)
                            .and(|| types.subtype(&types.declared_bounds(param)[1], argument.upper()))
                    })
                })
            }
            _ => Answer::No,
        }
    }
}
