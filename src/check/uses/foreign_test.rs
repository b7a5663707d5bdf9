//! A test for a case that the values of another opaque type would pass.

use crate::check::site::Part;
use crate::diagnostic::{Code, Diagnostic};
use crate::typing::Typer;

pub fn check(typer: &Typer, &Part { pattern, input, scope }: &Part) -> Option<Diagnostic> {
    let case = typer.named_case(pattern, input, scope)?;
    let (foreign, name) = (typer.foreign_type(input, &case)?, case.symbol()?.def.name.written());
    let message = format!("this test would take a `{foreign}` for a `{name}`");
    let diagnostic = Diagnostic::new(Code::ForeignTest, scope.file(), pattern.span, message);
    let diagnostic = diagnostic.label(format!("at run time each is just its `{}`", typer.erasure(&foreign)));
    Some(diagnostic.help("name a case of the scrutinee's own type, or keep the two apart with an `Either` or an enum"))
}
