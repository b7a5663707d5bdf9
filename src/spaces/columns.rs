//! What was taken to be in each column of a match. A column is the place that a part of a pattern was tried on.

use super::doubt::Standing;
use super::*;

pub struct Column {
    /// Equal for all the patterns in one column, and 0 for the scrutinee itself.
    pub id: usize,
    pub ty: Type,
    pub trust: Trust,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// It is known to hold a sealed type, or lies inside one.
    Sealed,
    /// The patterns name cases, and the column is taken to hold their sealed type.
    TakenForSealed,
    /// It has an ordinary type, which the tool splits as scalac does.
    Plain,
    /// Its type is not known, or scalac may split it differently.
    Doubtful,
}

impl Solved<'_, '_> {
    /// There is none for a pattern that was not read, such as one inside an extractor that cannot be seen.
    pub fn column(&self, pattern: &Pattern) -> Option<Column> {
        let id = *self.tried_on.get(&std::ptr::from_ref(pattern))?;
        let place = &self.places[id];
        let trust = match place.standing {
            Standing::Doubtful if place.is_doubtful() => Trust::Doubtful,
            Standing::Doubtful | Standing::Guessed => Trust::TakenForSealed,
            Standing::Plain if place.partitions.is_empty() => Trust::Plain,
            Standing::Plain | Standing::Sealed => Trust::Sealed,
        };
        Some(Column { id, ty: place.ty.clone(), trust })
    }

    /// The values whose `column`, if they have it, holds one of `cases`. With it, the names of the cases that this rules out.
    pub fn holding_only(&mut self, column: usize, cases: &[Type]) -> (Set, Vec<String>) {
        let (place, solver) = (&self.places[column], &mut self.solver);
        let is_listed = |symbol: Option<&Symbol>| symbol.is_some() && cases.iter().any(|case| case.symbol() == symbol);
        let (mut held, mut others) = (Set::EMPTY, Vec::new());
        for partition in place.partitions.iter().filter(|partition| partition.is_named.get()) {
            for part in &partition.parts {
                let (case, owned) = (part.ty.as_ref().and_then(Type::symbol), solver.solve(part.owns));
                if is_listed(case) || is_listed(Some(&partition.owner.symbol)) {
                    held = solver.or(held, owned);
                } else {
                    others.extend(case.map(|case| (case.name().to_owned(), owned)));
                }
            }
        }
        others.retain(|&(_, owned)| !solver.is_subset(owned, held));
        let is_present = solver.solve(place.is_present);
        let ruled_out = solver.without(is_present, held);
        (solver.without(Set::FULL, ruled_out), others.into_iter().map(|(name, _)| name).collect())
    }
}
