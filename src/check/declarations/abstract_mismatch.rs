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
        // Code that sees only the abstract type finds a case beside it, and tests for one by its `caseName`.
        let inner = sealed.cases.iter().find(|case| case.parent.is_some());
        let unfit = sealed.scoped.map(|at| (at, "be `@scoped`")).or(inner.map(|case| (case.span, "have inner cases")));
        if let Some((at, what)) = unfit {
            found.push(mismatch(at, format!("an implementation of the abstract `{}` cannot {what}", parent.name())));
            continue;
        }
        let kind = |def: &Def| format!("{} {}", if def.defines_type() { "type" } else { "val" }, def.name.written());
        for case in &sealed.cases {
            let own = case.def.as_deref().map(kind);
            if !wanted.iter().any(|wanted| Some(kind(&wanted.def)) == own) {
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
