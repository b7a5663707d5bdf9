//! Quick fixes, and edits in the form that the client takes.

use std::path::Path;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, DocumentChanges, OneOf,
    OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit, WorkspaceEdit,
};
use sealed_gen::editor::{self, Edit, Fix};
use serde_json::json;

use super::abilities::Fixing;
use super::files::Files;
use super::publishing::placed;
use super::workspace::Workspace;

/// The command for a client that takes no edit with a quick fix. Its one argument is the edit.
pub const APPLY_FIX: &str = "sealed-gen.applyFix";

/// The fixes of the diagnostics on the lines that are asked about. The module must have been checked.
pub fn fixes(workspace: &Workspace, path: &Path, params: &CodeActionParams) -> Option<Vec<CodeActionOrCommand>> {
    let is_ours = |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(is_ours)) {
        return None;
    }
    let (module, file) = workspace.owner(path)?;
    let (files, checked) = (&workspace.files, &workspace.modules[module]);
    let document = files.document(path).filter(|document| !document.is_half_typed())?;
    let (diagnostics, shown): (Vec<_>, Vec<_>) = (checked.diagnostics.iter().flatten())
        .filter(|diagnostic| diagnostic.file == file)
        .filter_map(|diagnostic| Some((diagnostic.clone(), placed(files, &checked.plan, diagnostic)?)))
        .filter(|(_, it)| it.range.start.line <= params.range.end.line && params.range.start.line <= it.range.end.line)
        .unzip();
    let each = editor::fixes(document.source().text, &diagnostics).into_iter().zip(shown).flat_map(|(fixes, shown)| {
        fixes.into_iter().enumerate().filter_map(move |(rank, fix)| offer(files, path, fix, &shown, rank == 0))
    });
    Some(each.collect())
}

fn offer(
    files: &Files,
    path: &Path,
    Fix { title, edits }: Fix,
    answered: &lsp_types::Diagnostic,
    is_first: bool,
) -> Option<CodeActionOrCommand> {
    let edit = workspace_edit(files, [(path, edits)])?;
    match files.client.fixing {
        Fixing::ByAction => Some(CodeActionOrCommand::CodeAction(CodeAction {
            title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![answered.clone()]),
            is_preferred: if files.client.ranks_fixes { Some(is_first) } else { None },
            edit: Some(edit),
            ..Default::default()
        })),
        Fixing::ByCommand => Some(Command::new(title, APPLY_FIX.to_owned(), Some(vec![json!(edit)])).into()),
        Fixing::Impossible => None,
    }
}

/// There is none if an edit falls in what is half typed.
pub fn workspace_edit<'a>(
    files: &Files,
    edits: impl IntoIterator<Item = (&'a Path, Vec<Edit>)>,
) -> Option<WorkspaceEdit> {
    let mut changes = Vec::new();
    for (path, edits) in edits {
        let document = files.document(path)?;
        let edits = edits.into_iter().map(|it| Some(TextEdit::new(document.range(&it.span, files.unit)?, it.text)));
        let version = files.buffer(path).map(|buffer| buffer.version);
        changes.push((files.uri(path)?, version, edits.collect::<Option<Vec<_>>>()?));
    }
    if !files.client.checks_versions {
        return Some(WorkspaceEdit::new(changes.into_iter().map(|(uri, _, edits)| (uri, edits)).collect()));
    }
    let versioned = changes.into_iter().map(|(uri, version, edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    Some(WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(versioned.collect())), ..Default::default() })
}
