//! Places a rendered template in the user's file: indented like its neighbours, or folded onto the declaration's lines.
//!
//! Templates hold marks in place of the user's own text, which is never folded or re-indented inside a string.

use super::Edit;
use super::naming::Writer;
use crate::options::Layout;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Case, Span, indentation_at, line_start};

const ARM: char = '\u{1}';
const DOC: char = '\u{2}';

/// Stands at the start of a line for the case's `case pattern if guard =>`.
pub fn arm_mark(ordinal: usize) -> String {
    format!("{ARM}{ordinal} ")
}

/// Stands on a line of its own for the case's doc comment.
pub fn doc_mark(ordinal: usize) -> String {
    format!("{DOC}{ordinal} ")
}

enum Line<'a> {
    Code(&'a str),
    Arm(&'a Case, &'a str),
    Doc(Span),
}

fn read<'a>(line: &'a str, cases: &'a [Case]) -> Line<'a> {
    let marked = |mark| {
        let rest = line.strip_prefix(mark)?;
        let (ordinal, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        Some((cases.get(ordinal.parse::<usize>().ok()?)?, rest))
    };
    let doc = marked(DOC).and_then(|(case, _)| case.doc).map(Line::Doc);
    doc.or(marked(ARM).map(|(case, rest)| Line::Arm(case, rest))).unwrap_or(Line::Code(line))
}

pub fn lay_out(rendered: &str, writer: &Writer) -> String {
    // A checkout may have given the templates either line end.
    let lines = rendered
        .trim()
        .lines()
        .map(|line| (&line[..line.len() - line.trim_start().len()], read(line.trim(), &writer.sealed.cases)));
    match writer.options.layout {
        Layout::Readable => readable(lines, writer),
        Layout::Lines => folded(lines.map(|(_, line)| line), writer),
    }
}

fn readable<'a>(lines: impl Iterator<Item = (&'a str, Line<'a>)>, writer: &Writer) -> String {
    let (text, start) = (writer.text, writer.sealed.span.start as usize);
    let nearest_end = text[start..].find('\n').map(|at| start + at).or(text[..start].rfind('\n'));
    let line_end = if nearest_end.is_some_and(|at| text[..at].ends_with('\r')) { "\r\n" } else { "\n" };
    let outer = indentation_at(text, start);
    let step = if outer.contains('\t') { "\t" } else { "  " };
    // After `object A {` on the same line, the first full line would set the indentation of the rest.
    let outer =
        if line_start(text, start) + outer.len() == start { outer.to_owned() } else { format!("{outer}{step}") };

    let (mut placed, mut wants_gap) = (String::new(), false);
    for (indentation, line) in lines {
        let margin = format!("{outer}{}", indentation.replace("  ", step));
        let code = match line {
            Line::Code("") => {
                wants_gap = !placed.ends_with('{');
                continue;
            }
            Line::Code(code) => code.to_owned(),
            Line::Arm(case, rest) => format!("{} {rest}", arm(case, Some(&margin), writer)),
            Line::Doc(span) => {
                span.of(text).lines().map(str::trim).collect::<Vec<_>>().join(&format!("{line_end}{margin} "))
            }
        };
        if !placed.is_empty() {
            placed.extend([line_end, if wants_gap && code != "}" { line_end } else { "" }, &margin]);
        }
        placed += &code;
        wants_gap = false;
    }
    placed
}

fn folded<'a>(lines: impl Iterator<Item = Line<'a>>, writer: &Writer) -> String {
    let (text, span) = (writer.text, writer.sealed.span);
    let ends: Vec<usize> = span.of(text).match_indices('\n').map(|(at, _)| span.start as usize + at).collect();
    let (mut placed, mut ends_placed) = (String::new(), 0);
    let mut put = |placed: &mut String, code: &str, at: u32| {
        let wanted = ends.partition_point(|&end| end < at as usize);
        if ends_placed < wanted {
            placed.extend(
                ends[ends_placed..wanted].iter().map(|&end| if text[..end].ends_with('\r') { "\r\n" } else { "\n" }),
            );
            placed.push_str(indentation_at(text, at as usize));
        } else if !placed.is_empty() {
            let continues = ["{", "=>", " =", "*/"].iter().any(|end| placed.ends_with(end))
                || code.starts_with('}')
                || code.starts_with("else ");
            placed.push_str(if continues { " " } else { "; " });
        }
        ends_placed = ends_placed.max(wanted) + code.matches('\n').count();
        placed.push_str(code);
    };
    let mut lines = lines.peekable();
    while let Some(line) = lines.next() {
        match line {
            Line::Code(code) if code.is_empty() || code.starts_with("//") => {}
            Line::Code(code) => put(&mut placed, code, if lines.peek().is_some() { span.start } else { span.end }),
            Line::Arm(case, rest) => put(&mut placed, &format!("{} {rest}", arm(case, None, writer)), case.span.start),
            Line::Doc(doc) => {
                let words = doc.of(text).lines().map(|line| line.trim().strip_prefix("* ").unwrap_or(line.trim()));
                put(&mut placed, &words.collect::<Vec<_>>().join(" "), span.start);
            }
        }
    }
    placed
}

/// The user's `case pattern if guard =>`, with its later lines moved along to `margin` if there is one.
fn arm(case: &Case, margin: Option<&str>, writer: &Writer) -> String {
    let (text, span) = (writer.text, Span { start: case.span.start, end: case.arrow.end });
    let old_margin = indentation_at(text, span.start as usize);
    let (mut copy, mut copied, mut previous) = (String::new(), span.start as usize, "");
    for token in lexer::tokens_from(&text[..span.end as usize], span.start as usize) {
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
