//! The instances that `derives` asks for.

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::typing::Typer;

#[derive(Debug, Default)]
pub struct Derived;

pub fn of(_: &Typer, _: &Symbol, _: Option<&mut Analysis>) -> Derived {
    Derived
}
