//! The doc comments of a sealed type and its cases: the user's own, with a sentence that says what Scaladoc cannot see.
//!
//! `/** Needs root. */ case n if n > 0 && n < 1024 => type Reserved` gets
//! ``/** Needs root. A case of `Port` that owns `1 to 1023`. */``.

use super::Edit;
use super::layout::{doc_above, own_line};
use super::naming::Writer;
use crate::model::{CaseKind, Concrete, Form, Owned};
use crate::syntax::Span;

/// Cases that are listed for a type.
const MOST_CASES: usize = 50;

pub fn of_case(writer: &Writer, ordinal: usize) -> Option<String> {
    let Form::Concrete(model) = &writer.model.form else { return None };
    let (written, whole) = (writer.cases.get(ordinal)?, code(writer, writer.name()));
    let kind = match written.parent {
        Some(parent) => format!("A case of {whole}, inside {},", code(writer, &model.cases[parent].name)),
        None => format!("A case of {whole}"),
    };
    let sentence = match (&model.cases[ordinal].kind, model.owned.get(ordinal)?) {
        (CaseKind::Value(_), _) => {
            format!("{kind} whose value is {}.", code(writer, &writer.copy(written.arm.pattern.span)))
        }
        (_, Owned::Exactly(values)) => format!("{kind} that owns {}.", code(writer, values)),
        (_, Owned::AsWritten) => {
            let head = code(writer, &format!("case {}", writer.copy(written.arm.head())));
            format!("{kind} that owns what reaches {head} and matches it.")
        }
    };
    let Some(own) = written.doc.map(|span| span.of(writer.text)) else { return Some(format!("/** {sentence} */")) };
    let (before, after) = own.split_at(end_of_first_paragraph(own));
    Some(format!("{before} {sentence}{after}"))
}

/// The edit that makes the type's comment list its cases.
pub fn of_type(writer: &Writer, model: &Concrete) -> Option<Edit> {
    let named = model.cases.iter().filter(|case| !matches!(case.kind, CaseKind::Unnamed));
    let mut names: Vec<String> = named.clone().take(MOST_CASES).map(|case| code(writer, &case.name)).collect();
    let more = named.count() - names.len();
    names.extend((more > 0).then(|| format!("{more} more")));
    let underlying = code(writer, &writer.copy(model.underlying.span));
    let sentence = match names.split_last()? {
        (only, []) => format!("A sealed type over {underlying}, with the case {only}."),
        (last, others) => format!("A sealed type over {underlying}, with the cases {} and {last}.", others.join(", ")),
    };
    match doc_above(writer.text, writer.span.start) {
        Some(own @ Span { start, .. }) => {
            Some(Edit::insert(start + end_of_first_paragraph(own.of(writer.text)) as u32, format!(" {sentence}")))
        }
        None => Some(Edit::insert(writer.span.start, own_line(writer, &format!("/** {sentence} */")))),
    }
}

/// The offset in a doc comment after its first paragraph. What follows may be a tag or a listing.
fn end_of_first_paragraph(comment: &str) -> usize {
    let (mut start, mut end) = ("/**".len(), "/**".len());
    for line in comment.get(start..comment.len().saturating_sub("*/".len())).unwrap_or("").split_inclusive('\n') {
        let words = line.trim().trim_start_matches('*').trim_start();
        if words.starts_with('@')
            || words.contains("```")
            || words.contains("{{{")
            || words.is_empty() && end > "/**".len()
        {
            break;
        }
        if !words.is_empty() {
            end = start + line.trim_end().len();
        }
        start += line.len();
    }
    end
}

/// Code in Markdown that stays inside the comment and the file's encoding. Scaladoc would expand `$name`.
fn code(writer: &Writer, text: &str) -> String {
    let spell = |char: char| match char {
        '$' => "\\$".to_owned(),
        ' '..='~' => char.to_string(),
        _ if !char.is_control() && writer.span.of(writer.text).contains(char) => char.to_string(),
        _ => char.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
    };
    let text = text.chars().map(spell).collect::<String>().replace("*/", "* /").replace("/*", "/ *");
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}
