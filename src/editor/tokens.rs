//! The tokens of a file, with those inside its interpolated strings, and what they show with no tree.

use crate::syntax::lexer::{self, Kind, Token};
use crate::syntax::{Name, Span};

/// Interpolations inside interpolations that are looked into.
const DEEPEST_STRING: usize = 8;

/// The tokens of the code, each interpolated string followed by those of the code in it.
pub fn of(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    lexer::code(text).for_each(|token| add_token(text, token, 0, &mut tokens));
    tokens
}

fn add_token<'a>(text: &'a str, token: Token<'a>, depth: usize, tokens: &mut Vec<Token<'a>>) {
    tokens.push(token);
    if token.kind != Kind::Text || token.text.starts_with(['"', '\'']) || depth == DEEPEST_STRING {
        return;
    }
    let (mut at, end) = (token.span.start as usize, token.span.end as usize);
    while let Some(dollar) = text[at..end].find('$') {
        at += dollar + 1;
        if text[at..end].starts_with('{') {
            let mut open = 0;
            for inner in lexer::code_in(text, Span::new(at, end)) {
                open += i32::from(inner.text == "{") - i32::from(inner.text == "}");
                at = inner.span.end as usize;
                add_token(text, inner, depth + 1, tokens);
                if open == 0 {
                    break;
                }
            }
        } else {
            let rest = &text[at..end];
            let length = rest.find(|char| char == '$' || !lexer::is_word_char(char)).unwrap_or(rest.len());
            tokens.extend(lexer::code_in(text, Span::new(at, at + length)));
            at += length + usize::from(rest.starts_with('$'));
        }
    }
}

/// The names of the `a.b.c` that ends `tokens`, unless it is selected from some other expression.
pub fn dotted_path(mut tokens: &[Token]) -> Option<Vec<Name>> {
    let mut path = Vec::new();
    loop {
        let (last, before) = tokens.split_last()?;
        path.push(Name { text: last.name()?.into(), span: last.span });
        match before.split_last() {
            Some((dot, prefix)) if dot.text == "." => tokens = prefix,
            _ => return Some(path.into_iter().rev().collect()),
        }
    }
}

/// The brackets that `tokens` leave open, innermost first.
pub fn open_brackets<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t Token<'a>> {
    let mut closed = 0;
    tokens.iter().rev().filter(move |token| {
        let is_open = token.kind == Kind::Open && closed == 0;
        closed += i32::from(token.kind == Kind::Close) - i32::from(token.kind == Kind::Open && !is_open);
        is_open
    })
}

/// Whether the name after `tokens` is one that is being defined. The `type` of `x.type` defines nothing.
pub fn introduce_a_name(tokens: &[Token]) -> bool {
    let mut last_first = tokens.iter().rev().map(|token| token.text);
    matches!(
        last_first.next(),
        Some("type" | "val" | "var" | "def" | "class" | "trait" | "object" | "enum" | "package")
    ) && last_first.next() != Some(".")
}
