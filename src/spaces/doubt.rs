//! How far the type of a place is trusted.
//!
//! A place that is in doubt gets one more variant, for a value of any other type. Its gaps are then scalac's to report.
//! In `(load(), sign) match`, with `load` from a jar, the first column is in doubt. The tool reports a missing case of
//! `sign`, and leaves it to scalac whether the patterns for `load()` are enough.

use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubting {
    /// In a declaration, where what cannot be proved is an error anyway.
    Nothing,
    /// The types that scalac may split differently.
    Subtle,
    /// Every class, so that a conclusion holds whatever the scrutinee's type is.
    Classes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Plain,
    Doubtful,
    /// It is, or is inside, a sealed column.
    Sealed,
    /// It is taken for a sealed column, though it may hold other things too.
    Guessed,
}

pub(super) fn another_type() -> Type {
    Type::Unknown("another type".into(), Rc::default())
}

impl Space<'_, '_> {
    /// The standing of a new place, and the type whose values must be handled there.
    pub(super) fn standing(&self, ty: Type, is_assumed: bool, outer: Option<Standing>) -> (Standing, Type) {
        let (typer, types) = (self.typer, &self.typer.types);
        let is_in_sealed = !self.being_read.is_empty() || matches!(outer, Some(Standing::Sealed | Standing::Guessed));
        if !is_assumed && (self.doubting == Doubting::Nothing || is_in_sealed) {
            return (if is_in_sealed { Standing::Sealed } else { Standing::Plain }, ty);
        }
        if typer.sealed_head(&ty).is_some() {
            return (if is_assumed { Standing::Guessed } else { Standing::Sealed }, ty);
        }
        let written = if let Type::Union(parts) = &ty { parts.to_vec() } else { types.alternatives(&ty) };
        let (sealed, ordinary): (Vec<Type>, Vec<Type>) =
            written.into_iter().partition(|part| typer.sealed_type_around(part).is_some());
        let is_sure = |part: &Type| match self.doubting {
            Doubting::Classes => {
                types.primitive_of(part).is_some() || types.is_standard(&types.upper_class(part), "String")
            }
            _ => typer.is_plain(part),
        };
        let is_sure = !is_assumed && (ordinary.is_empty() || is_sure(&Type::union(ordinary)));
        match (sealed.is_empty(), is_sure) {
            (true, true) => (Standing::Plain, ty),
            (true, false) => (Standing::Doubtful, ty),
            (false, true) => (Standing::Sealed, ty),
            (false, false) => (Standing::Guessed, Type::union(sealed)),
        }
    }
}

impl Solved<'_, '_> {
    pub fn is_root_sealed(&self) -> bool {
        !self.places[0].partitions.is_empty()
    }
}

impl Place {
    pub(super) fn has_other_variant(&self) -> bool {
        matches!(self.standing, Standing::Doubtful | Standing::Guessed)
    }

    /// A pattern that names a case makes a sealed column of any place.
    pub(super) fn is_doubtful(&self) -> bool {
        self.standing == Standing::Doubtful && !self.partitions.iter().any(|partition| partition.is_named.get())
    }

    pub(super) fn doubtful_vars(&self) -> Vec<Var> {
        let mut vars: Vec<Var> = self.extractors.iter().map(|extractor| extractor.passes).collect();
        if self.is_doubtful() {
            vars.push(self.tag);
            vars.extend(
                self.tests
                    .iter()
                    .map(|test| test.passes)
                    .chain(self.variants.iter().filter_map(|variant| variant.value)),
            );
        }
        vars
    }
}
