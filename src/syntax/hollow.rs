//! Spares the grammar the bodies that will not be lowered, which are most of a file.
//!
//! ```scala
//! def size(xs: List[Int]): Int =        def size(xs: List[Int]): Int =
//!   val all = xs.distinct                 1111111111111111111111111111111111
//!   all.length
//! ```
//!
//! A body is found by brackets and indentation, and replaced by a number of the same length, so no offset moves. If it
//! is not certain where a body ends, the body stays.

use super::layout::is_continuation;
use super::lexer::{self, Kind, Token};
use super::{SHORT_VALUE, Span, indentation_at};
use std::iter::Peekable;

/// A shorter body is parsed about as fast as the number.
const SHORTEST: usize = 16;

const DEFINING: [&str; 9] = ["def", "val", "var", "type", "given", "class", "object", "trait", "enum"];

/// A `def`, `val` or `var` that is inside no other, and whose body is lowered only if it is of interest.
#[derive(Clone, Copy)]
pub struct Member {
    /// From its first modifier on its line.
    pub span: Span,
    pub body: Span,
}

pub fn members(text: &str) -> Vec<Member> {
    let (mut members, mut brackets, mut start) = (Vec::new(), Vec::new(), None);
    let mut tokens = lexer::code(text).peekable();
    while let Some(token) = tokens.next() {
        start = if token.starts_line { Some(token.span.start) } else { start };
        match (token.kind, token.text) {
            (Kind::Open, bracket) => brackets.push(bracket),
            (Kind::Close, _) => drop(brackets.pop()),
            (_, "def" | "val" | "var") if matches!(brackets.last(), None | Some(&"{")) => {
                members.extend(start.take().and_then(|start| member(text, start, token.text == "def", &mut tokens)));
            }
            _ => {}
        }
        let may_be_modifier = token.kind == Kind::Word || matches!(token.text, "[" | "]" | "@");
        if !may_be_modifier {
            start = None;
        }
    }
    members
}

/// Reads from after the keyword to the end of the statement.
fn member<'t>(
    text: &str,
    start: u32,
    is_method: bool,
    tokens: &mut Peekable<impl Iterator<Item = Token<'t>>>,
) -> Option<Member> {
    let width = |at: u32| indentation_at(text, at as usize).len();
    let margin = width(start);
    let is_outside =
        |token: &Token| token.kind == Kind::Close || token.starts_line && width(token.span.start) <= margin;
    let (mut depth, mut has_type, mut has_sign, mut is_in_doubt) = (0usize, false, false, false);
    let (mut body_start, mut last, mut lines) = (None, None::<Token>, InnerLines::default());
    while let Some(token) = tokens.next_if(|token| depth > 0 || !is_outside(token)) {
        let previous = last.map_or("", |last| last.text);
        body_start = body_start.or(has_sign.then_some(token.span.start));
        if has_sign && depth == 0 && token.starts_line {
            is_in_doubt |= !lines.admit(&token, width(token.span.start), previous);
        }
        match (token.kind, token.text) {
            (Kind::Open, _) => depth += 1,
            (Kind::Close, _) => depth -= 1,
            _ if depth > 0 => {}
            (_, ";") => is_in_doubt = true,
            (_, word) if !has_sign && previous != "." && DEFINING.contains(&word) => is_in_doubt = true,
            (_, ":") if !has_sign => has_type = true,
            (_, "=") => has_sign = true,
            _ => {}
        }
        last = Some(token);
    }
    let (last, body_start) = (last?, body_start?);
    let body = Span { start: body_start, end: last.span.end };
    let is_left_out = body.size() > SHORT_VALUE || is_method && has_type && body.size() >= SHORTEST;
    let is_complete = depth == 0 && may_end_statement(&last) && tokens.peek().is_none_or(may_follow_statement);
    (is_left_out && is_complete && !is_in_doubt).then_some(Member { span: Span { start, end: body.end }, body })
}

/// The later lines of a body. One of them may be the next definition, indented too far by mistake.
#[derive(Default)]
struct InnerLines {
    margin: Option<usize>,
    is_block: bool,
}

impl InnerLines {
    /// Whether the line that starts with `first` is sure to belong to the body.
    fn admit(&mut self, first: &Token, width: usize, previous: &str) -> bool {
        self.is_block |= self.margin.is_none() && matches!(previous, "=" | "match");
        let goes_on = first.kind != Kind::Word && first.text != "@" || is_continuation(first.text);
        let margin = *self.margin.get_or_insert(width);
        width > margin || width == margin && (self.is_block || goes_on)
    }
}

fn may_end_statement(token: &Token) -> bool {
    !matches!(token.kind, Kind::Operator | Kind::Punctuation) && !is_continuation(token.text) || token.text == "???"
}

fn may_follow_statement(token: &Token) -> bool {
    let is_word = token.kind == Kind::Word && !is_continuation(token.text) && token.text != "case";
    is_word || matches!(token.text, "}" | "@")
}

/// The text with a number in place of each of these sorted bodies.
pub fn hollowed(text: &str, bodies: &[Span]) -> String {
    let mut hollowed = String::with_capacity(text.len());
    for body in bodies {
        hollowed.push_str(&text[hollowed.len()..body.start as usize]);
        hollowed.extend(std::iter::repeat_n('1', body.size()));
    }
    hollowed + &text[bodies.last().map_or(0, |body| body.end as usize)..]
}
