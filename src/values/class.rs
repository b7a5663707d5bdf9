//! Sets of characters on which JDKs may differ, such as those that `isDigit` accepts.

use super::Units;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    /// Those that every JDK accepts, and those that some JDK may.
    sure: Units,
    possible: Units,
    /// Whether it has the characters beyond U+FFFF. A regex reads each as one, though it is a pair of units.
    pub has_pairs: Option<bool>,
}

impl Class {
    pub fn of(units: Units) -> Class {
        Class { sure: units.clone(), possible: units, has_pairs: Some(false) }
    }

    pub fn all() -> Class {
        Class::of(Units::default()).not()
    }

    /// It has the `sure` units, and may have the `doubtful` ones and any pair.
    pub fn in_doubt(sure: Units, doubtful: &Units) -> Class {
        Class { possible: sure.or(doubtful), sure, has_pairs: None }
    }

    pub fn has(&self, unit: u16) -> Option<bool> {
        let is_sure = self.sure.contains(unit);
        if is_sure == self.possible.contains(unit) { Some(is_sure) } else { None }
    }

    pub fn sure(&self) -> &Units {
        &self.sure
    }

    /// The units at which `has` may change its answer.
    pub fn edges(&self) -> impl Iterator<Item = u16> {
        let ranges = self.sure.ranges().chain(self.possible.ranges());
        ranges.flat_map(|range| [*range.start(), range.end().wrapping_add(1)])
    }

    pub fn not(&self) -> Class {
        Class { sure: self.possible.not(), possible: self.sure.not(), has_pairs: self.has_pairs.map(|has| !has) }
    }

    pub fn or(&self, other: &Class) -> Class {
        let has_pairs = match (self.has_pairs, other.has_pairs) {
            (Some(true), _) | (_, Some(true)) => Some(true),
            (Some(false), Some(false)) => Some(false),
            _ => None,
        };
        Class { sure: self.sure.or(&other.sure), possible: self.possible.or(&other.possible), has_pairs }
    }

    pub fn and(&self, other: &Class) -> Class {
        self.not().or(&other.not()).not()
    }

    /// With the other case of each of its ASCII letters.
    pub fn in_either_case(&self) -> Class {
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u16::from);
        self.or(&Class::of(Units::of_sorted(letters.filter(|letter| self.sure.contains(letter ^ 0x20)))))
    }
}
