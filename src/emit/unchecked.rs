//! Adds `@unchecked` to a proved match, without moving any code to another line.

use super::Edit;
use crate::check::Quiet;
use crate::syntax::{Span, lexer};

pub fn add(text: &str, quiet: &Quiet, edits: &mut Vec<Edit>) {
    let (span, before, after) = match *quiet {
        Quiet::Scrutinee(span, true) => (span, "(".to_owned(), ": @unchecked)"),
        Quiet::Scrutinee(span, false) => (span, "((".to_owned(), "): @unchecked)"),
        Quiet::Value(span, false) => (span, "(".to_owned(), "): @unchecked"),
        Quiet::Value(span, true) => (span, "{ ".to_owned(), " }: @unchecked"),
        Quiet::Function(opening, end, arity) => {
            let span = Span { start: opening.start, end };
            let used: Vec<&str> = crate::names::words(span.of(text)).collect();
            let names: Vec<String> = (1..)
                .map(|number| format!("x{number}"))
                .filter(|name| !used.contains(&name.as_str()))
                .take(arity)
                .collect();
            let params = if arity == 1 { names.join("") } else { format!("({})", names.join(", ")) };
            let lambda = format!("{{ {params} => ({params}: @unchecked) match {{");
            let (replacement, closing) = match opening.of(text) {
                "{" => (lambda, " }"),
                ":" => (format!(" {lambda}"), " } }"),
                other => (format!("{other} {lambda}"), " } }"),
            };
            edits.push(Edit { span: opening, text: replacement });
            // Of two that end together, the inner one comes later and must close first.
            return edits.insert(0, Edit::insert(code_end(text, span), closing));
        }
    };
    edits.push(Edit::insert(span.start, before));
    edits.insert(0, Edit::insert(code_end(text, span), after));
}

/// An indented block takes in the comments and blank lines after it.
fn code_end(text: &str, span: Span) -> u32 {
    lexer::code_in(text, span).last().map_or(span.end, |last| last.span.end)
}
