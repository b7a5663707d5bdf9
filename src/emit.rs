//! Writes the Scala that stands in for a file's sealed declarations, from their models alone. All other text stays as it was.
//!
//! `strategy` chooses the shape of the code, `concrete` and its neighbours work out the names and types in it,
//! `templates/` holds its text, and `layout` places that in the file. `docs/encoding.md` walks through an example.

mod abstract_form;
mod anchoring;
mod annotations;
mod common;
mod companion;
mod concrete;
mod description;
mod doc_comments;
mod guard_methods;
mod header;
mod hoisted;
mod instances;
mod layout;
pub mod matches;
mod naming;
mod opaque_types;
mod ordinals;
mod own_companion;
mod parameters;
mod regexes;
mod results;
mod shortcut;
mod strategy;
mod values;

pub use header::with_header;
pub use naming::Vocabulary;

use crate::model::{Declaration, Form, NarrowedExport};
use crate::options::Options;
use crate::rewrites::MatchEdit;
use crate::syntax::Span;
use naming::Writer;
use rayon::prelude::*;
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn insert(at: u32, text: impl Into<String>) -> Edit {
        Edit { span: Span::at(at), text: text.into() }
    }
}

/// All that must change in one file.
pub struct Changes<'c> {
    pub declarations: &'c [Declaration],
    pub matches: &'c [MatchEdit],
    pub exports: &'c [NarrowedExport],
    /// Those at one offset keep their order.
    pub edits: Vec<Edit>,
}

/// The new text of a file that has no errors, unless it can stay as it is.
pub fn rewrite(text: &str, changes: Changes, vocabulary: &Vocabulary, options: &Options) -> Option<String> {
    let Changes { declarations, matches, exports, mut edits } = changes;
    edits.extend(exports.iter().map(narrow));
    edits.extend(matches::edits(text, matches, options));
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    let expansions = declarations
        .par_iter()
        .with_min_len(16)
        .flat_map_iter(|declaration| expand(&Writer::new(text, declaration, vocabulary, options, &edits)));
    let mut expansions: Vec<Edit> = expansions.collect();
    edits.append(&mut expansions);
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    (!edits.is_empty()).then(|| layout::with_final_line_end(splice(text, Span::new(0, text.len()), &edits)))
}

fn narrow(export: &NarrowedExport) -> Edit {
    // A clause needs a selector, and every companion has an `ordinal` to leave out.
    let names = if export.names.is_empty() { "ordinal as _".to_owned() } else { export.names.join(", ") };
    Edit { span: export.wildcard, text: if export.is_in_braces { names } else { format!("{{{names}}}") } }
}

/// The edits for one declaration. Those that lie inside its guards go with them.
fn expand(writer: &Writer) -> Vec<Edit> {
    let (mut edits, mut inside) = (Vec::new(), Cow::Borrowed(writer.edits));
    let code = match &writer.model.form {
        Form::Concrete(concrete) => {
            let mut own = regexes::edits(writer, &concrete.regexes);
            own.extend(guard_methods::quicker_empty_text(writer, concrete));
            if !own.is_empty() {
                inside.to_mut().extend(own);
                inside.to_mut().sort_by_key(|edit| (edit.span.start, edit.span.end));
            }
            concrete::expand(writer, concrete, &mut edits)
        }
        Form::Abstract(form) => abstract_form::expand(writer, form),
        Form::Complete(annotation) => {
            let description = description::standalone(writer).join("\n");
            let before = layout::before_definition(&description, writer.model.def.span.start, writer);
            return before.into_iter().chain([layout::remove(writer.text, *annotation)]).collect();
        }
    };
    edits.push(Edit { span: writer.span, text: layout::in_place(&code, writer, &inside) });
    edits
}

/// The text of `span` with those of the sorted `edits` that lie in it. An edit that lies inside another is skipped, since
/// the text of the outer one has taken it in.
fn splice(text: &str, span: Span, edits: &[Edit]) -> String {
    let (mut spliced, mut copied) = (String::with_capacity(span.size()), span.start as usize);
    let from_start = &edits[edits.partition_point(|edit| edit.span.start < span.start)..];
    for edit in from_start.iter().take_while(|edit| edit.span.end <= span.end) {
        if let Some(kept) = text.get(copied..edit.span.start as usize) {
            spliced.extend([kept, &edit.text]);
            copied = edit.span.end as usize;
        }
    }
    spliced + &text[copied..span.end as usize]
}
