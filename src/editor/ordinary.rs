//! The names that are no sealed type and no case, such as those in a guard.
//!
//! Scala's own language server explains them, except where it cannot go: inside a declaration, and in a `.sealed` file.

use super::meaning::Reading;
use super::{Audience, hover};
use crate::names::Symbol;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{DefKind, SHORT_VALUE, Span};
use crate::typing::Typer;

/// The name that touches `offset`, and its definition.
pub fn at(typer: &Typer, file: usize, offset: usize, audience: Audience) -> Option<(Span, Symbol)> {
    let reading = Reading::around(typer, file, offset);
    reading.chosen.iter().rev().find_map(|&at| {
        let place = reading.place(at);
        if !audience.reaches(&place) {
            return None;
        }
        reading.type_variables(&place);
        Some((reading.tokens[at].span, reading.meaning(at).candidates.into_iter().next()?))
    })
}

pub fn markdown(typer: &Typer, symbol: &Symbol) -> String {
    let is_variable = matches!(symbol.def.kind, DefKind::Binder);
    let doc = if is_variable { None } else { hover::doc(typer.text(&symbol.scope), symbol.def.span.start) };
    [hover::code_block(&signature(typer, symbol))].into_iter().chain(doc).collect::<Vec<_>>().join("\n\n")
}

/// A definition on one line, without its body. A short value is kept, since a guard's meaning often hangs on it.
pub fn signature(typer: &Typer, symbol: &Symbol) -> String {
    let (def, text) = (&symbol.def, typer.text(&symbol.scope));
    let with_type = |header: String| match typer.type_of_term(&symbol.clone().into()) {
        unknown if unknown.is_unknown() => header,
        known => format!("{header}: {known}"),
    };
    match &def.kind {
        DefKind::Binder => with_type(def.name.written()),
        DefKind::Value(_) | DefKind::Type(_) | DefKind::Case(_) if def.span.size() <= SHORT_VALUE => {
            lexer::one_line(text, def.span)
        }
        DefKind::Value(term) | DefKind::Method(term) => match &term.declared {
            Some(declared) => lexer::one_line(text, def.span.to(declared.span)),
            None => with_type(header(text, symbol)),
        },
        _ => header(text, symbol),
    }
}

/// A definition up to the end of its parameter lists.
fn header(text: &str, symbol: &Symbol) -> String {
    let (whole, name) = (symbol.def.span, symbol.def.name.span);
    let (mut last, mut depth) = (name, 0);
    for token in lexer::code_in(text, Span { start: name.end, end: whole.end }) {
        if depth == 0 && !matches!(token.text, "(" | "[") {
            break;
        }
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        last = token.span;
    }
    lexer::one_line(text, whole.to(last))
}
