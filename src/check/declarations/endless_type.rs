//! An underlying type that never finishes reducing.

use crate::check::site::Header;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::typing::Typer;

pub fn check(typer: &Typer, &Header { symbol, sealed }: &Header) -> Option<Diagnostic> {
    typer.is_endless(symbol).then(|| {
        let underlying = typer.types.own_right_hand_side(symbol);
        let message = format!("`{underlying}` does not reduce within {} levels", limits::TYPE_DEPTH);
        Diagnostic::new(Code::Limit, symbol.file(), sealed.title, message)
            .help("look for an alias or a match type that refers to itself")
    })
}
