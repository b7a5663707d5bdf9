//! Sets of `Char`s. A `Char` is one UTF-16 *unit*: a character, or half of a surrogate pair.

use std::ops::RangeInclusive;

/// One past the last unit.
const END: u32 = 0x1_0000;

/// The points at which the set starts and stops, in rising order. `[a-c]` is `[97, 100]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Units(Vec<u32>);

impl Units {
    pub fn one(unit: u16) -> Units {
        Units::between(unit, unit)
    }

    /// Both ends belong to it.
    pub fn between(first: u16, last: u16) -> Units {
        Units(if first <= last { vec![first.into(), u32::from(last) + 1] } else { Vec::new() })
    }

    /// From the first and the last character of each range: `"azAZ__"` is `[a-zA-Z_]`.
    pub fn of_ranges(ends: &str) -> Units {
        let ends: Vec<u16> = ends.encode_utf16().collect();
        ends.chunks(2).fold(Units::default(), |all, range| all.or(&Units::between(range[0], range[1])))
    }

    /// `units` must rise.
    pub fn of_sorted(units: impl Iterator<Item = u16>) -> Units {
        let mut edges = Vec::new();
        for unit in units.map(u32::from) {
            if edges.pop_if(|stop| *stop == unit).is_none() {
                edges.push(unit);
            }
            edges.push(unit + 1);
        }
        Units(edges)
    }

    pub fn contains(&self, unit: u16) -> bool {
        self.0.partition_point(|&edge| edge <= unit.into()) % 2 == 1
    }

    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u16>> {
        self.0.chunks(2).map(|range| range[0] as u16..=(range[1] - 1) as u16)
    }

    pub fn not(&self) -> Units {
        self.combine(self, |is_inside, _| !is_inside)
    }

    pub fn or(&self, other: &Units) -> Units {
        self.combine(other, |a, b| a || b)
    }

    fn combine(&self, other: &Units, keeps: fn(bool, bool) -> bool) -> Units {
        let mut points: Vec<u32> = [0, END].iter().chain(&self.0).chain(&other.0).copied().collect();
        points.sort_unstable();
        let mut is_inside = false;
        points.retain(|&point| {
            let is_kept = point < END && keeps(self.contains(point as u16), other.contains(point as u16));
            std::mem::replace(&mut is_inside, is_kept) != is_kept
        });
        Units(points)
    }
}
