//! The lines that describe a sealed type to the users of a jar.

use crate::names::Symbol;
use crate::typing::Typer;

pub fn of(_: &Typer, _: &Symbol) -> Vec<String> {
    Vec::new()
}
