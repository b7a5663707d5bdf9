//! Makes a half-typed line parse. With the cursor at the end of each:
//!
//! ```text
//! case s if s.forall(_.is       becomes    case s if s.forall(_.Dummy) =>
//! case 0 => t                   becomes    case 0 => type Dummy
//! ```

use crate::editor::{half_typed, tokens};
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Span, line_start};

/// It is capitalised, so that in a pattern it binds no variable.
pub const DUMMY: &str = "CompletionDummy";

/// The text with a dummy in place of the word at `offset`, and where that starts. It may still have a syntax error.
pub fn with_dummy_name(text: &str, offset: usize) -> (String, usize) {
    let is_in_word = |char: char| char != '$' && lexer::is_word_char(char);
    let (before, after) = (text[..offset].trim_end_matches(is_in_word), text[offset..].trim_start_matches(is_in_word));
    let start = before.len();
    // A number is left as it is, and so has no completions.
    if text[start..].starts_with(|char: char| char.is_ascii_digit()) {
        return (text.to_owned(), start);
    }
    let line: Vec<Token> = lexer::code_in(text, Span::new(line_start(text, start), start)).collect();
    let closers: String = tokens::open_brackets(&line).filter_map(|open| closer(open.text)).collect();
    let is_line_end = after.lines().next().is_none_or(|rest| lexer::code(rest).next().is_none());
    let inside_closers = after.len() - after.trim_start_matches([')', ']']).len();
    let (closed, rest) = after.split_at(inside_closers);
    let plain = format!("{before}{DUMMY}{after}");
    let repairs = [
        format!("{before}{DUMMY}{closers}{after}"),
        format!("{before}{DUMMY}{closed} =>{rest}"),
        format!("{before}{DUMMY}{closers} =>{after}"),
        format!("{before}type {DUMMY}{after}"),
        format!("{before}case {DUMMY} =>{after}"),
    ];
    let first = if is_line_end && !closers.is_empty() { None } else { Some(plain.clone()) };
    (first.into_iter().chain(repairs).find(|text| half_typed(text).is_none()).unwrap_or(plain), start)
}

/// An open brace is left alone, since its block usually goes on below.
fn closer(opener: &str) -> Option<char> {
    match opener {
        "(" => Some(')'),
        "[" => Some(']'),
        _ => None,
    }
}
