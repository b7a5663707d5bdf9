//! A class after `derives` that there is no way to derive.

use crate::check::site::Header;
use crate::diagnostic::Diagnostic;
use crate::typing::Typer;

pub fn check(_: &Typer, _: &Header) -> Vec<Diagnostic> {
    Vec::new()
}
