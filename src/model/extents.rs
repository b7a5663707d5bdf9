//! What each case of a declaration owns, as plain data.

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::typing::Typer;
use crate::values::Extent;

#[derive(Clone, Debug)]
pub struct Extents {
    /// By ordinal.
    pub cases: Vec<Extent>,
    pub whole: Extent,
}

impl Extents {
    pub fn of(_: &Typer, _: &Symbol, Analysis { solved, owns, covered, .. }: &mut Analysis) -> Extents {
        Extents { whole: solved.extent(*covered), cases: owns.iter().map(|&owned| solved.extent(owned)).collect() }
    }
}
