//! An implementer whose cases are not those of the abstract declaration.

use crate::check::site::Header;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::{Def, Span};
use crate::typing::Typer;
use crate::typing::is_concrete;

pub fn check(typer: &Typer, &Header { symbol, sealed }: &Header) -> Vec<Diagnostic> {
    if !is_concrete(symbol) {
        return Vec::new();
    }
    let mut found = Vec::new();
    for parent in typer.implemented(symbol) {
        let wanted = typer.abstract_cases(&parent);
        let mismatch = |at: Span, message: String| {
            let diagnostic = Diagnostic::new(Code::AbstractMismatch, symbol.file(), at, message)
                .help("an implementation has exactly the cases of the abstract declaration");
            diagnostic.related(parent.file(), parent.def.name.span, "declared abstract here")
        };
        let kind = |def: &Def| format!("{} {}", if def.defines_type() { "type" } else { "val" }, def.name.written());
        for case in &sealed.cases {
            let own = case.def.as_deref().map(kind);
            let is_named = |wanted: &Symbol| case.def.as_ref().is_some_and(|def| def.name.text == wanted.name());
            // An implementer may divide a case further, since a match on the abstract cases stays complete.
            let is_extra = case.parent.is_some() && !wanted.iter().any(is_named);
            if !is_extra && !wanted.iter().any(|wanted| Some(kind(&wanted.def)) == own) {
                let own = own.map_or("with no name".to_owned(), |own| format!("`{own}`"));
                found.push(mismatch(case.span, format!("the abstract `{}` has no case {own}", parent.name())));
            }
        }
        let is_lacking = |wanted: &&Symbol| {
            !sealed.cases.iter().any(|case| case.def.as_ref().is_some_and(|def| def.name.text == wanted.name()))
        };
        let lacking: Vec<String> = wanted.iter().filter(is_lacking).map(|wanted| wanted.def.name.written()).collect();
        if !lacking.is_empty() {
            found.push(
                mismatch(sealed.title, format!("`{}` lacks the case `{}`", symbol.name(), lacking.join("`, `")))
                    .missing(lacking),
            );
        }
    }
    found
}
