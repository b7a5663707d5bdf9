//! The regexes that a declaration's guards would compile for every test, as `s.matches("[a-z]+")` does.

use crate::guards::{self, Kind};
use crate::names::Symbol;
use crate::syntax::{Name, Sealed, Span};
use crate::typing::Typer;

#[derive(Debug)]
pub struct GuardRegex {
    /// A string that is handed to `method`, or else a whole `"[a-z]+".r`.
    pub span: Span,
    pub method: Option<Name>,
    pub source: String,
}

pub fn of(typer: &Typer, symbol: &Symbol, sealed: &Sealed) -> Vec<GuardRegex> {
    let mut found = Vec::new();
    for arm in sealed.entries().iter().map(|entry| entry.arm()) {
        let scope = symbol.signature().with_locals(&arm.binders);
        let Some(guard) = arm.guard.as_ref().map(|guard| guards::lower(typer, guard, &scope)) else { continue };
        for written in guards::regexes(typer, &guard, &scope) {
            let is_compiled_here = match written.method {
                Some(method) => method.text != "split" || !is_one_character(written.regex.source()),
                None => !matches!(written.node.kind, Kind::Known(_)),
            };
            if is_compiled_here {
                let (span, source) = (written.node.span(), written.regex.source().to_owned());
                found.push(GuardRegex { span, method: written.method.cloned(), source });
            }
        }
    }
    found
}

/// `split` compiles nothing for `","` or `"\\."`.
fn is_one_character(regex: &str) -> bool {
    match regex.as_bytes() {
        [_] => true,
        [b'\\', escaped] => !escaped.is_ascii_alphanumeric(),
        _ => false,
    }
}
