//! Puts closing arms into a match, without moving any code to another line.

use super::Edit;
use crate::model::Closing;
use crate::syntax::Span;
use crate::syntax::lexer::{self, Token};

/// In an order that is right where several insert at one offset.
pub fn edits(text: &str, closings: &[Closing]) -> Vec<Edit> {
    let mut closings: Vec<&Closing> = closings.iter().collect();
    // Of two that end together, the inner one starts later and must close first.
    closings.sort_by_key(|closing| match closing {
        Closing::Arms { after: span, .. } | Closing::Value { span, .. } | Closing::Inlined { span } => {
            std::cmp::Reverse(span.start)
        }
        Closing::Guard { at } => std::cmp::Reverse(*at),
    });
    let each = closings.into_iter().flat_map(|closing| match closing {
        Closing::Arms { after, head_end, arms } => after_arm(text, Span { start: *head_end, end: after.end }, arms),
        Closing::Guard { at } => vec![Edit::insert(*at, " if true")],
        &Closing::Inlined { span } => {
            vec![Edit::insert(span.start, "("), Edit::insert(span.end, format!(" | {})", lexer::one_line(text, span)))]
        }
        &Closing::Value { span, is_block } => {
            let tokens: Vec<Token> = lexer::code_in(text, span).collect();
            let (before, after) = if is_block { ("{ ", " }: @unchecked") } else { ("(", "): @unchecked") };
            std::iter::once(Edit::insert(span.start, before)).chain(at_end(&tokens, after.to_owned())).collect()
        }
    });
    each.collect()
}

/// `rest` is the arm from its arrow on.
fn after_arm(text: &str, rest: Span, arms: &[String]) -> Vec<Edit> {
    let tokens: Vec<Token> = lexer::code_in(text, rest).skip_while(|token| !matches!(token.text, "=>" | "⇒")).collect();
    let (Some((arrow, body)), arms) = (tokens.split_first(), arms.join("; ")) else { return Vec::new() };
    if !may_take_more(body) {
        return at_end(&tokens, format!("; {arms}"));
    }
    // In place of the space before a body on the same line, a brace moves no column.
    let opening = match body[0].span.start == arrow.span.end + 1 && !body[0].starts_line {
        true => Edit { span: Span { start: arrow.span.end, end: body[0].span.start }, text: "{".to_owned() },
        false => Edit::insert(arrow.span.end, " {"),
    };
    std::iter::once(opening).chain(at_end(&tokens, format!(" }}; {arms}"))).collect()
}

/// Whether an arm written after this body might be read as part of it.
fn may_take_more(body: &[Token]) -> bool {
    let mut depth = 0usize;
    body.iter().any(|token| {
        depth = depth.saturating_sub(usize::from(matches!(token.text, ")" | "]" | "}")));
        let is_open =
            depth == 0 && (token.starts_line && !matches!(token.text, ")" | "]" | "}") || token.text == "case");
        depth += usize::from(matches!(token.text, "(" | "[" | "{"));
        is_open
    })
}

/// Adds code after the last token. An `end` marker must be alone on its line, and means nothing, so it gives way.
fn at_end(tokens: &[Token], code: String) -> Vec<Edit> {
    match tokens {
        [.., keyword, closed]
            if keyword.text == "end"
                && keyword.starts_line
                && !closed.starts_line
                && closed.span.start > keyword.span.end
                && !matches!(closed.text, ")" | "]" | "}") =>
        {
            vec![Edit { span: keyword.span.to(closed.span), text: String::new() }, Edit::insert(closed.span.end, code)]
        }
        [.., last] => vec![Edit::insert(last.span.end, code)],
        [] => Vec::new(),
    }
}
