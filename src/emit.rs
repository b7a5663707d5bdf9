//! Writes the Scala that stands in for a file's sealed declarations. All other text stays as it was.

mod abstract_form;
mod cases;
mod common;
mod concrete;
mod facts;
mod layout;
mod naming;
mod parameters;
mod refinement;
mod unchecked;

pub use naming::Vocabulary;

use crate::check::Findings;
use crate::options::Options;
use crate::syntax::Span;
use crate::typing::Typer;

struct Edit {
    span: Span,
    text: String,
}

impl Edit {
    fn insert(at: u32, text: impl Into<String>) -> Edit {
        Edit { span: Span::at(at), text: text.into() }
    }
}

/// The new text of a file that has no errors, unless it can stay as it is.
pub fn rewrite(
    text: &str,
    typer: &Typer,
    findings: &Findings,
    vocabulary: &Vocabulary,
    options: &Options,
) -> Option<String> {
    let mut edits = Vec::new();
    for declaration in &findings.declarations {
        let writer = naming::Writer::new(typer, &declaration.symbol, vocabulary, options)?;
        let expansion = match writer.sealed.opening {
            Some(_) => concrete::expand(&writer, declaration, &mut edits),
            None => abstract_form::expand(&writer),
        };
        edits.push(Edit { span: writer.sealed.span, text: layout::lay_out(&expansion, &writer) });
    }
    edits.extend(findings.complete_annotations.iter().map(|&span| layout::remove(text, span)));
    for quiet in &findings.quiet {
        unchecked::add(text, quiet, &mut edits);
    }
    (!edits.is_empty()).then(|| splice(text, edits))
}

/// An edit inside another, such as one in a declaration's guard, is dropped.
fn splice(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    let (mut spliced, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        if let Some(kept) = text.get(copied..edit.span.start as usize) {
            spliced.extend([kept, &edit.text]);
            copied = edit.span.end as usize;
        }
    }
    spliced + &text[copied..]
}
