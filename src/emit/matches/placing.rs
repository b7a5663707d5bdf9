//! Puts new code beside the user's, on the same lines, so that the user's code is parsed as it was.

use crate::emit::Edit;
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Layout, Span};
use std::fmt::Display;

/// Marks the place in a template where the user's code stays.
pub const USER_CODE: &str = "\0";

/// Encloses the code at `span` in a template that has [`USER_CODE`] once.
pub fn around(text: &str, span: Span, template: impl Display) -> Vec<Edit> {
    let code = template.to_string();
    let (before, after) = code.split_once(USER_CODE).unwrap_or((&code, ""));
    std::iter::once(Edit::insert(span.start, before)).chain(at_end(text, span, after)).collect()
}

/// Adds `code` before the first arm, on the line of `opening`, which is `match` or the token that opens a literal.
///
/// Indented arms need braces for that. This opens them, and also gives the text that must then follow the last arm.
pub fn before_arms(text: &str, opening: Span, code: &str) -> (Vec<Edit>, &'static str) {
    let mut tokens = lexer::code_in(text, Span { start: opening.start, end: text.len() as u32 }).take(2);
    match tokens.find(|token| token.text == "{") {
        Some(brace) => (vec![Edit::insert(brace.span.end, format!(" {code}"))], ""),
        None if opening.of(text) == ":" => (vec![Edit { span: opening, text: format!(" {{ {code}") }], " }"),
        None => (vec![Edit::insert(opening.end, format!(" {{ {code}"))], " }"),
    }
}

/// Adds `arms` after an arm. `body` is that arm from the end of its pattern and guard.
///
/// An indented block at the end of the body could take the new arms as its own, so it gets braces:
///
/// ```text
/// case On =>         case On => {
///   log()              log()
///   1                  1 }; case x: Bit => ...
/// ```
///
/// The braces cannot go round more than that block, since a line break in them would no longer open one.
pub fn after_arm(text: &str, layout: &Layout, body: Span, arms: &str) -> Vec<Edit> {
    let Some(opening) = layout.block_ending(body) else { return at_end(text, body, &format!("; {arms}")) };
    let brace = match opening.of(text) {
        ":" => Edit { span: opening, text: "{".to_owned() },
        _ => Edit::insert(opening.end, " {"),
    };
    std::iter::once(brace).chain(at_end(text, body, &format!(" }}; {arms}"))).collect()
}

/// Adds code after the last token of `span`. An `end` marker must be alone on its line, and means nothing, so it gives way.
pub fn at_end(text: &str, span: Span, code: &str) -> Vec<Edit> {
    let tokens: Vec<Token> = lexer::code_in(text, span).collect();
    match &tokens[..] {
        [before @ .., keyword, closed]
            if keyword.text == "end"
                && keyword.starts_line
                && !closed.starts_line
                && closed.span.start > keyword.span.end
                && !matches!(closed.text, ")" | "]" | "}") =>
        {
            // The line must keep its indentation.
            let code = Edit::insert(closed.span.end, code.trim_start());
            // `trait Marker:` may have an empty body only if an `end` follows.
            let colon = before.last().filter(|token| token.text == ":").map(|colon| colon.span);
            let removed = colon.into_iter().chain([keyword.span.to(closed.span)]);
            removed.map(|span| Edit { span, text: String::new() }).chain([code]).collect()
        }
        [.., last] => vec![Edit::insert(last.span.end, code)],
        [] => Vec::new(),
    }
}
