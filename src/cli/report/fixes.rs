//! Quick fixes as the JSON messages have them.

use sealed_gen::Diagnostic;
use sealed_gen::editor::{self, Edit, Fix};
use serde_json::{Value, json};

use super::Places;
use crate::cli::project::Project;

/// The fixes of each diagnostic.
pub fn of(diagnostics: &[Diagnostic], project: &Project, places: &Places) -> Vec<Vec<Value>> {
    let of_file = |same_file: &[Diagnostic]| {
        let file = same_file[0].file;
        let place = |offset| {
            let (line, column) = places.line_and_column(file, offset);
            json!({ "line": line, "column": column })
        };
        let edit =
            |Edit { span, text }: &Edit| json!({ "start": place(span.start), "end": place(span.end), "text": text });
        let fix =
            |Fix { title, edits }: &Fix| json!({ "title": title, "edits": Vec::from_iter(edits.iter().map(edit)) });
        let each = editor::fixes(&project.scala[file].decoded.text, same_file);
        each.iter().map(|fixes| fixes.iter().map(fix).collect()).collect::<Vec<_>>()
    };
    diagnostics.chunk_by(|one, next| one.file == next.file).flat_map(of_file).collect()
}
