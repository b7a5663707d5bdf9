//! Renames a sealed type or a case in every module, or in none.

use std::path::{Path, PathBuf};

use lsp_types::{Range, RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use sealed_gen::editor::{Edit, Obstacle, Subject};

use super::answers::place;
use super::document::Document;
use super::editing::workspace_edit;
use super::workspace::Workspace;

/// What is to be renamed, and where the user asked for that.
struct Request {
    module: usize,
    subject: Subject,
    range: Option<Range>,
}

pub fn prepare(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Result<Option<Range>, String> {
    Ok(request(workspace, at).map_err(refusal)?.and_then(|request| request.range))
}

pub fn rename(workspace: &mut Workspace, params: &RenameParams) -> Result<Option<WorkspaceEdit>, String> {
    let Some(Request { module, subject, .. }) = request(workspace, &params.text_document_position).map_err(refusal)?
    else {
        return Ok(None);
    };
    let declaring = workspace.modules[module].plan.files[subject.file].0.clone();
    let mut edits = Vec::new();
    for module in 0..workspace.modules.len() {
        if workspace.modules[module].position_of(&declaring).is_some() {
            edits.extend(in_module(workspace, module, &subject, &params.new_name).map_err(refusal)?);
        } else {
            expect_no_use_from_a_jar(workspace, module, &subject).map_err(refusal)?;
        }
    }
    let (paths, edits): (Vec<PathBuf>, Vec<Vec<Edit>>) = edits.into_iter().unzip();
    Ok(workspace_edit(&workspace.files, paths.iter().map(PathBuf::as_path).zip(edits)))
}

fn refusal(reason: String) -> String {
    format!("Nothing was renamed: {reason}")
}

fn request(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Result<Option<Request>, String> {
    let Some((module, file, offset)) = place(workspace, at) else { return Ok(None) };
    let found = workspace.ask(module, |view| view.renamable(file, offset));
    let Some((span, subject)) = found.map_err(|obstacle| worded(workspace, module, obstacle))? else { return Ok(None) };
    let range = workspace.files.location(&workspace.modules[module].plan, file, &span).map(|location| location.range);
    Ok(Some(Request { module, subject, range }))
}

/// The edits to the files that the module answers for.
fn in_module(
    workspace: &mut Workspace,
    module: usize,
    subject: &Subject,
    new_name: &str,
) -> Result<Vec<(PathBuf, Vec<Edit>)>, String> {
    let paths: Vec<PathBuf> = workspace.modules[module].plan.files.iter().map(|(path, _)| path.clone()).collect();
    // The stand-in of such a file hides what is being typed.
    let hides_a_use = |document: &Document| {
        document.is_half_typed()
            && [document.text(), document.source().text].iter().any(|it| it.contains(subject.name()))
    };
    if let Some(path) = paths.iter().find(|path| workspace.files.document(path).is_some_and(hides_a_use)) {
        return Err(format!("{} has a syntax error", shown(workspace, path)));
    }
    let is_own = |path: &PathBuf| workspace.owner(path).is_some_and(|(owner, _)| owner == module);
    let own: Vec<bool> = paths.iter().map(is_own).collect();
    let edits = workspace.ask(module, |view| view.rename(subject, new_name, &own));
    let edits = edits.map_err(|obstacle| worded(workspace, module, obstacle))?;
    let each = paths.into_iter().zip(edits).zip(own);
    Ok(each.filter(|((_, edits), is_own)| *is_own && !edits.is_empty()).map(|(edits, _)| edits).collect())
}

/// The jar may be a build of these sources, or an older release that is to stay as it is.
fn expect_no_use_from_a_jar(workspace: &mut Workspace, module: usize, subject: &Subject) -> Result<(), String> {
    let plan = &workspace.modules[module].plan;
    if plan.settings.classpath.is_empty() {
        return Ok(());
    }
    let sources = plan.files.len();
    let mentions = workspace.ask(module, |view| view.mentions(subject));
    let Some(mention) = mentions.iter().find(|mention| mention.declaring_file >= sources) else { return Ok(()) };
    let reason = format!("this module takes `{}` from a jar, which the rename would not change", subject.name());
    Err(worded(workspace, module, Obstacle { reason, place: Some((mention.file, mention.span.start)) }))
}

fn worded(workspace: &Workspace, module: usize, Obstacle { reason, place }: Obstacle) -> String {
    let plan = &workspace.modules[module].plan;
    let located = place.and_then(|(file, offset)| {
        let line = workspace.files.location(plan, file, &(offset..offset))?.range.start.line + 1;
        Some(format!("at {}:{line}, {reason}", shown(workspace, &plan.files[file].0)))
    });
    located.unwrap_or(reason)
}

/// Below the workspace's folder, if it is in one.
fn shown(workspace: &Workspace, path: &Path) -> String {
    workspace.files.roots.keys().find_map(|root| path.strip_prefix(root).ok()).unwrap_or(path).display().to_string()
}
