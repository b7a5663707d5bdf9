//! Places a rendered template in the user's file: indented like its neighbours, or folded onto the declaration's lines.
//!
//! Templates hold marks in place of the user's own text, which is never folded or re-indented inside a string.

use super::naming::Writer;
use super::{Edit, doc_comments, splice};
use crate::options::Layout;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Case, Refusal, Span, indentation_at, line_start};
use std::borrow::Cow;

const ARM: char = '\u{1}';
const DOC: char = '\u{2}';
const REFUSAL: char = '\u{3}';

/// Stands at the start of a line for the case's `case pattern if guard =>`.
pub fn arm_mark(ordinal: usize) -> String {
    format!("{ARM}{ordinal} ")
}

/// Stands at the start of a line for a whole `invalid` case. The rest of the line takes the place of the word `invalid`.
pub fn refusal_mark(position: usize) -> String {
    format!("{REFUSAL}{position} ")
}

/// Stands on a line of its own for the case's doc comment.
pub fn doc_mark(ordinal: usize) -> String {
    format!("{DOC}{ordinal} ")
}

enum Line<'a> {
    Code(Cow<'a, str>),
    Arm(&'a Case, &'a str),
    Refusal(&'a Refusal, &'a str),
    Doc(String),
}

fn read<'a>(line: &'a str, writer: &Writer<'a>) -> Line<'a> {
    let marked = |mark| {
        let rest = line.strip_prefix(mark)?;
        let (position, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        Some((position.parse::<usize>().ok()?, rest))
    };
    if let Some(doc) = marked(DOC).and_then(|(ordinal, _)| doc_comments::of_case(writer, ordinal)) {
        return Line::Doc(doc);
    }
    let arm = marked(ARM).and_then(|(ordinal, rest)| Some(Line::Arm(writer.cases.get(ordinal)?, rest)));
    let refusal =
        || marked(REFUSAL).and_then(|(position, rest)| Some(Line::Refusal(writer.refusals().get(position)?, rest)));
    arm.or_else(refusal).unwrap_or(Line::Code(line.into()))
}

/// Each line of a rendered template with its indentation. A checkout may have given the templates either line end.
fn lines<'a>(rendered: &'a str, writer: &'a Writer<'a>) -> impl Iterator<Item = (&'a str, Line<'a>)> {
    let is_old = writer.options.old_syntax;
    rendered.trim().lines().map(move |line| {
        let content = match read(line.trim(), writer) {
            Line::Code(code) if is_old => Line::Code(in_old_syntax(&code).into()),
            other => other,
        };
        (&line[..line.len() - line.trim_start().len()], content)
    })
}

/// `if a then b` as `if (a) b`.
fn in_old_syntax(code: &str) -> String {
    let (mut edits, mut open) = (Vec::new(), Vec::new());
    for token in lexer::code(code) {
        match token.text {
            "if" => open.push(token.span.end + 1),
            "then" if let Some(start) = open.pop() => edits.extend([
                Edit::insert(start, "("),
                Edit { span: Span { start: token.span.start - 1, end: token.span.end }, text: ")".to_owned() },
            ]),
            _ => {}
        }
    }
    edits.sort_by_key(|edit| edit.span.start);
    splice(code, Span::new(0, code.len()), &edits)
}

/// The text that replaces the declaration. `edits` are sorted, and may lie in its guards.
pub fn in_place(rendered: &str, writer: &Writer, edits: &[Edit]) -> String {
    match writer.options.layout {
        Layout::Readable => readable(rendered, writer.span.start, writer, edits),
        Layout::Lines => folded(rendered, writer.span, writer, edits),
    }
}

/// Puts statements before the one at `start`, and before its doc comment.
pub fn before_definition(rendered: &str, start: u32, writer: &Writer) -> Option<Edit> {
    let (text, rendered) = (writer.text, rendered.trim());
    if rendered.is_empty() {
        return None;
    }
    let starts_line = |at: usize| line_start(text, at) + indentation_at(text, at).len() == at;
    let (doc, margin) = (doc_above(text, start).map(|doc| doc.start as usize), indentation_at(text, start as usize));
    let at = doc.filter(|&doc| indentation_at(text, doc) == margin).unwrap_or(start as usize);
    let code = if writer.options.layout == Layout::Readable && starts_line(at) {
        let end = line_end_near(text, at);
        format!("{}{end}{end}{margin}", readable(rendered, at as u32, writer, &[]))
    } else {
        on_one_line(rendered, writer) + "; "
    };
    Some(Edit::insert(at as u32, code))
}

/// The doc comment of the definition at `start`.
pub fn doc_above(text: &str, start: u32) -> Option<Span> {
    let above = text[..start as usize].trim_end();
    if !above.ends_with("*/") {
        return None;
    }
    lexer::comments_and_strings(above).last().filter(|last| last.text.starts_with("/**")).map(|doc| doc.span)
}

/// A comment to put before the declaration, on a line of its own if the layout allows that.
pub fn own_line(writer: &Writer, comment: &str) -> String {
    let (text, start) = (writer.text, writer.span.start as usize);
    let margin = indentation_at(text, start);
    match writer.options.layout {
        Layout::Readable if line_start(text, start) + margin.len() == start => {
            format!("{comment}{}{margin}", line_end_near(text, start))
        }
        _ => format!("{comment} "),
    }
}

pub fn on_one_line(rendered: &str, writer: &Writer) -> String {
    folded(rendered, Span::default(), writer, &[])
}

pub fn line_end_near(text: &str, at: usize) -> &'static str {
    let nearest = text[at..].find('\n').map(|found| at + found).or(text[..at].rfind('\n'));
    if nearest.is_some_and(|end| text[..end].ends_with('\r')) { "\r\n" } else { "\n" }
}

pub fn with_final_line_end(text: String) -> String {
    let end = if text.ends_with('\n') { "" } else { line_end_near(&text, text.len()) };
    text + end
}

fn readable(rendered: &str, start: u32, writer: &Writer, edits: &[Edit]) -> String {
    let (text, start) = (writer.text, start as usize);
    let (line_end, outer) = (line_end_near(text, start), indentation_at(text, start));
    let step = if outer.contains('\t') { "\t" } else { "  " };
    // After `object A {` on the same line, the first full line would set the indentation of the rest.
    let outer =
        if line_start(text, start) + outer.len() == start { outer.to_owned() } else { format!("{outer}{step}") };

    let (mut placed, mut wants_gap) = (String::new(), false);
    for (indentation, line) in lines(rendered, writer) {
        let margin = format!("{outer}{}", indentation.replace("  ", step));
        let code = match line {
            Line::Code(code) if code.is_empty() => {
                wants_gap = !placed.ends_with('{');
                continue;
            }
            Line::Code(code) => code.into_owned(),
            Line::Arm(case, rest) => {
                format!("{} {rest}", users_code(case.span.to(case.arrow), Some(&margin), writer, edits))
            }
            Line::Refusal(refusal, rest) => refusal_arm(refusal, rest, Some(&margin), writer, edits),
            Line::Doc(doc) => doc.lines().map(str::trim).collect::<Vec<_>>().join(&format!("{line_end}{margin} ")),
        };
        if !placed.is_empty() {
            placed.extend([line_end, if wants_gap && code != "}" { line_end } else { "" }, &margin]);
        }
        placed += &code;
        wants_gap = false;
    }
    placed
}

/// The `lines` layout. The code takes as many lines as `span` has, and each arm stays on the line where it was written.
/// Comments are left out.
fn folded(rendered: &str, span: Span, writer: &Writer, edits: &[Edit]) -> String {
    let text = writer.text;
    let ends: Vec<usize> = span.of(text).match_indices('\n').map(|(at, _)| span.start as usize + at).collect();
    let (mut placed, mut ends_placed) = (String::new(), 0);
    let mut put = |placed: &mut String, code: &str, at: u32| {
        let wanted = ends.partition_point(|&end| end < at as usize);
        if ends_placed < wanted {
            placed.extend(ends[ends_placed..wanted].iter().map(|&end| line_end_near(text, end)));
            placed.push_str(indentation_at(text, at as usize));
        } else if !placed.is_empty() {
            let continues = ["{", "(", ",", "=>", " =", "\" +", "*/"].iter().any(|end| placed.ends_with(end))
                || code.starts_with(['}', ')', '.'])
                || code.starts_with("else ");
            placed.push_str(if continues { " " } else { "; " });
        }
        ends_placed = ends_placed.max(wanted) + code.matches('\n').count();
        placed.push_str(code);
    };
    let mut lines = lines(rendered, writer).map(|(_, line)| line).peekable();
    while let Some(line) = lines.next() {
        match line {
            Line::Code(code) if code.is_empty() || code.starts_with("//") => {}
            Line::Code(code) => put(&mut placed, &code, if lines.peek().is_some() { span.start } else { span.end }),
            Line::Arm(case, rest) => {
                put(
                    &mut placed,
                    &format!("{} {rest}", users_code(case.span.to(case.arrow), None, writer, edits)),
                    case.span.start,
                );
            }
            Line::Refusal(refusal, rest) => {
                put(&mut placed, &refusal_arm(refusal, rest, None, writer, edits), refusal.span.start);
            }
            Line::Doc(doc) => {
                let words = doc.lines().map(|line| line.trim().strip_prefix("* ").unwrap_or(line.trim()));
                put(&mut placed, &words.collect::<Vec<_>>().join(" "), span.start);
            }
        }
    }
    placed
}

/// The user's `case pattern if guard => invalid(text)`, with `call` in place of `invalid`.
fn refusal_arm(refusal: &Refusal, call: &str, margin: Option<&str>, writer: &Writer, edits: &[Edit]) -> String {
    let result = Span { start: refusal.arrow.end, end: refusal.span.end };
    let start = lexer::code_in(writer.text, result).nth(1).map_or(result.end, |bracket| bracket.span.start);
    let [head, text] =
        [refusal.span.to(refusal.arrow), Span { start, ..result }].map(|span| users_code(span, margin, writer, edits));
    let call = if writer.options.old_syntax { in_old_syntax(call) } else { call.to_owned() };
    format!("{head} {call}{text}")
}

/// The text of `span`, with its later lines moved along to `margin` if there is one.
fn users_code(span: Span, margin: Option<&str>, writer: &Writer, edits: &[Edit]) -> String {
    let text = splice(writer.text, span, edits);
    let old_margin = indentation_at(writer.text, span.start as usize);
    let (mut copy, mut copied, mut previous) = (String::new(), 0, "");
    for token in lexer::tokens_from(&text, 0) {
        let gap = &text[copied..token.span.start as usize];
        match gap.rsplit_once('\n').zip(margin) {
            Some(((above, own), margin)) => {
                copy.extend([above, "\n", margin, own.strip_prefix(old_margin).unwrap_or(own)])
            }
            None => copy.push_str(gap),
        }
        copy.push_str(&writer.anchored(&token, previous));
        copied = token.span.end as usize;
        previous = if token.kind == Kind::Comment { previous } else { token.text };
    }
    copy
}

/// Removes the text and the spaces after it, but no line end.
pub fn remove(text: &str, span: Span) -> Edit {
    let after = &text[span.end as usize..];
    let spaces = after.len() - after.trim_start_matches([' ', '\t']).len();
    let line_ends: String = span.of(text).chars().filter(|char| matches!(char, '\r' | '\n')).collect();
    let margin = if line_ends.is_empty() { "" } else { indentation_at(text, span.start as usize) };
    Edit { span: Span { start: span.start, end: span.end + spaces as u32 }, text: line_ends + margin }
}
