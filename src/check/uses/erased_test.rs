//! Type tests that scalac would compile without the `TypeTest`, so that any `U` would pass.

use crate::check::site::Test;
use crate::diagnostic::{Code, Diagnostic};
use crate::types::Answer;
use crate::typing::Typer;

pub fn check(typer: &Typer, test: &Test) -> Option<Diagnostic> {
    let (case, Answer::No, reason) = typer.case_test(test.input, &test.tested, test.at, test.is_pattern)? else {
        return None;
    };
    let underlying = typer.underlying(&case).map_or("value".to_owned(), |underlying| format!("`{underlying}`"));
    let message = format!("this test would take any {underlying} for a `{case}`");
    let help =
        format!("match on `_: {case}` by itself, joining patterns with `|` or nesting them as in `Some(_: {case})`");
    Some(Diagnostic::new(Code::ErasedTest, test.scope.file(), test.at, message).label(reason).help(help))
}
