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
}
