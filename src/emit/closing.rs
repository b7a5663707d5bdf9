//! Puts closing arms into a match, without moving any code to another line.

use super::{Edit, jump_table};
use crate::model::Closing;
use crate::options::Options;
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Layout, Span};
use std::cell::LazyCell;

/// In an order that is right where several insert at one offset.
pub fn edits(text: &str, closings: &[Closing], options: &Options) -> Vec<Edit> {
    let mut closings: Vec<&Closing> = closings.iter().collect();
    // Of two that end together, the inner one starts later and must close first.
    closings.sort_by_key(|closing| match closing {
        Closing::Arms { after: span, .. } | Closing::Value { span, .. } | Closing::Inlined { span } => {
            std::cmp::Reverse(span.start)
        }
        Closing::Guard { at } => std::cmp::Reverse(*at),
        Closing::Table(table) => std::cmp::Reverse(table.scrutinee.start),
    });
    let layout = LazyCell::new(|| Layout::of(text));
    let each = closings.into_iter().flat_map(|closing| match closing {
        Closing::Arms { after, head_end, arms } => {
            after_arm(text, &layout, Span { start: *head_end, end: after.end }, arms)
        }
        Closing::Guard { at } => vec![Edit::insert(*at, " if true")],
        Closing::Table(table) => jump_table::edits(text, table, options),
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

/// `rest` is the arm from its arrow on. An indented block at its end could take the new arms, so it gets braces.
/// They cannot go round more than that, since a line break in them would no longer open a block.
fn after_arm(text: &str, layout: &Layout, rest: Span, arms: &[String]) -> Vec<Edit> {
    let (tokens, arms): (Vec<Token>, _) = (lexer::code_in(text, rest).collect(), arms.join("; "));
    let Some(opening) = layout.block_ending(rest) else { return at_end(&tokens, format!("; {arms}")) };
    let brace = match opening.of(text) {
        ":" => Edit { span: opening, text: "{".to_owned() },
        _ => Edit::insert(opening.end, " {"),
    };
    std::iter::once(brace).chain(at_end(&tokens, format!(" }}; {arms}"))).collect()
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
            // The line must keep its indentation.
            let code = Edit::insert(closed.span.end, code.trim_start());
            vec![Edit { span: keyword.span.to(closed.span), text: String::new() }, code]
        }
        [.., last] => vec![Edit::insert(last.span.end, code)],
        [] => Vec::new(),
    }
}
