//! Inferring type arguments by matching one type against another.
//!
//! Where `Seq[A]` is wanted and `List[Port]` is given, the base type `Seq[Port]` gives `A := Port`. If a second argument
//! then asks for a type that is no `Port`, `A` becomes unknown: no common supertype is worked out.

use super::Typer;
use crate::names::{Path, Symbol};
use crate::types::{Substitution, Type};

impl Typer<'_> {
    /// Finds what the `unsolved` parameters in `wanted` must be for `given` to fit it.
    pub fn unify(&self, wanted: &Type, given: &Type, unsolved: &[Symbol], solved: &mut Substitution) {
        let wanted = self.types.normalize(wanted);
        let Some(head) = wanted.symbol() else { return };
        if !wanted.mentions(unsolved) {
            return;
        }
        if unsolved.contains(head) {
            let given = if wanted.arguments().is_empty() { given.upper().clone() } else { Type::unknown() };
            match solved.iter_mut().find(|(param, _)| param == head) {
                Some((_, known)) if self.types.subtype(&given, known).is_yes() => {}
                Some((_, known)) => *known = Type::unknown(),
                None => solved.push((head.clone(), given)),
            }
            return;
        }
        let arguments = match self.types.normalize(given) {
            same if same.symbol() == Some(head) => same.arguments().to_vec(),
            _ if wanted.class().is_some() => self.types.base_arguments(given, head).unwrap_or_default(),
            _ => {
                if let Type::Named(case, arguments) = &wanted
                    && let Some(wider) = self.types.type_above(case, arguments)
                {
                    self.unify(&wider, given, unsolved, solved);
                }
                return;
            }
        };
        for (position, part) in wanted.arguments().iter().enumerate() {
            self.budget
                .step(|| self.unify(part, arguments.get(position).unwrap_or(&Type::unknown()), unsolved, solved));
        }
    }

    /// The type that `path` has where it is known to be an `input`, with the arguments that follow from that.
    pub fn narrow(&self, path: &Path, input: &Type) -> Type {
        let (own, params) = (self.types.own_type(path), self.types.type_params(&path.symbol));
        if params.is_empty() {
            return own;
        }
        let mut solved = Substitution::new();
        for input in &self.types.alternatives(input) {
            let upper = self.types.upper_class(input);
            let above = upper.class().and_then(|class| {
                Some(Type::Named(class.clone().into(), self.types.base_arguments(&own, class).ok()?.into()))
            });
            let underlying = self.underlying(&own).zip(self.underlying(input).or(Some(input.clone())));
            if let Some((wanted, given)) = above.zip(Some(input.clone())).or(underlying) {
                self.unify(&wanted, &given, &params, &mut solved);
            }
        }
        solved.extend(params.into_iter().map(|param| (param, Type::unknown())));
        own.substitute(&solved)
    }
}
