//! Adds and removes cases in the layout of those around them.
//!
//! ```text
//! case Zero   => 0         these line their arrows up, one to a line,
//! case _: Pos => 1
//! case _: Neg => ???       so the new one does too
//! ```

use super::Edit;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Span, indentation_at, line_start};

/// A case that is there already.
pub struct Row {
    /// From `case` to its last token.
    pub span: Span,
    /// Where its pattern and guard end.
    pub head_end: u32,
}

/// Puts `case head => result` after the last row, for each of `cases`.
pub fn append(text: &str, rows: &[Row], cases: &[(String, String)]) -> Option<Edit> {
    let (last, width) = (rows.last()?.span, shared_head_width(text, rows).unwrap_or(0));
    let separator = separator(text, &rows.iter().map(|row| row.span).collect::<Vec<_>>());
    let at = separator.split_once('\n').map_or(last.end, |(_, margin)| after_comments(text, last.end, margin.len()));
    let lines = cases.iter().map(|(head, result)| format!("{separator}case {head:width$} => {result}"));
    Some(Edit::insert(at, lines.collect::<String>()))
}

/// What goes between the last of these cases and a new one.
pub fn separator(text: &str, cases: &[Span]) -> String {
    let model = match (cases.iter().rfind(|case| begins_line(text, case.start)), cases.first().zip(cases.last())) {
        (Some(case), _) => case,
        // After `{ case x =>`, anything deeper than that line could continue a match in the body.
        (None, Some((first, last))) if first.to(*last).of(text).contains('\n') => first,
        _ => return "; ".to_owned(),
    };
    format!("{}{}", line_end(text), indentation_at(text, model.start as usize))
}

/// Puts cases in a match that has none, and whose keyword ends at `offset`.
pub fn fill(text: &str, offset: u32, cases: &[(String, String)]) -> Edit {
    let margin = format!("{}{}", line_end(text), indentation_at(text, offset as usize));
    let step = indentation_step(text);
    let lines: String = cases.iter().map(|(head, result)| format!("{margin}{step}case {head} => {result}")).collect();
    let mut tokens = lexer::code_in(text, Span::new(offset as usize, text.len()));
    let (Some(open), Some(close)) = (tokens.next().filter(|token| token.text == "{"), tokens.next()) else {
        return Edit::insert(after_comments(text, offset, usize::MAX), lines);
    };
    let inside = Span { start: open.span.end, end: close.span.start };
    let comments_end = inside.start + inside.of(text).trim_end().len() as u32;
    Edit::replace(Span { start: comments_end, ..inside }, lines + &margin)
}

/// Removes a case with its separator, and its lines if it has them to itself.
pub fn remove(text: &str, span: Span) -> Edit {
    let (before, end) = (&text[..span.start as usize], after_comments(text, span.end, usize::MAX) as usize);
    let rest = text[end..].trim_start_matches([' ', '\t', ';']);
    let rest_start = text.len() - rest.len();
    let is_line_end = rest.is_empty() || rest.starts_with(['\r', '\n']);
    let span = if begins_line(text, span.start) && is_line_end {
        let line = &before[..line_start(text, before.len())];
        line.strip_suffix('\n').map_or(line, |line| line.strip_suffix('\r').unwrap_or(line)).len()..rest_start
    } else if begins_line(text, span.start) || rest.starts_with("case") {
        before.len()..rest_start
    } else {
        before.trim_end_matches([' ', '\t', ';']).len()..end
    };
    Edit::replace(span, "")
}

fn begins_line(text: &str, offset: u32) -> bool {
    let offset = offset as usize;
    line_start(text, offset) + indentation_at(text, offset).len() == offset
}

fn line_end(text: &str) -> &'static str {
    if text.find('\n').is_some_and(|at| text[..at].ends_with('\r')) { "\r\n" } else { "\n" }
}

/// The shallowest indentation of any code in the file.
fn indentation_step(text: &str) -> &str {
    let line_starts = lexer::code(text).filter(|token| token.starts_line);
    let indentations = line_starts.map(|token| indentation_at(text, token.span.start as usize));
    indentations.filter(|indentation| !indentation.is_empty()).min_by_key(|it| it.len()).unwrap_or("  ")
}

/// The end of the comments that belong to the code before `offset`: those on its line, and those below it that are
/// indented by more than `margin`.
fn after_comments(text: &str, offset: u32, margin: usize) -> u32 {
    let mut end = offset;
    for token in lexer::tokens_from(text, offset as usize) {
        let is_below = Span { start: end, end: token.span.start }.of(text).contains('\n');
        let is_apart = is_below && indentation_at(text, token.span.start as usize).len() <= margin;
        if is_apart || token.kind != Kind::Comment && token.text != ";" {
            break;
        }
        end = token.span.end;
    }
    end
}

/// The width that patterns are padded to, if the rows line their arrows up.
fn shared_head_width(text: &str, rows: &[Row]) -> Option<usize> {
    let heads = rows.iter().map(|row| {
        let arrow = lexer::code_in(text, Span { start: row.head_end, ..row.span }).find(|token| token.text == "=>")?;
        Span { end: arrow.span.start, ..row.span }.of(text).strip_prefix("case ")?.strip_suffix(' ')
    });
    let heads: Vec<&str> = heads.collect::<Option<_>>()?;
    let width = heads.first()?.chars().count();
    let is_aligned = heads.iter().all(|head| head.chars().count() == width && !head.contains('\n'));
    (is_aligned && heads.iter().any(|head| head.ends_with(' '))).then_some(width)
}
