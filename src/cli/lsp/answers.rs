//! The answers to requests. Of anything but sealed types they say nothing, and leave it to Metals or its like.

use std::sync::atomic::AtomicBool;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, DocumentSymbol, DocumentSymbolResponse, Hover,
    HoverContents, Location, MarkupContent, MarkupKind, ReferenceParams, SymbolInformation, SymbolKind,
    TextDocumentIdentifier, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};
use sealed_gen::editor::{self, Fix, Item, ItemKind, Subject};

use super::document::Document;
use super::positions::Unit;
use super::publishing::placed;
use super::uris;
use super::workspace::{Checked, Workspace};

/// The request for the text that scalac gets in place of a document, or for that of a type from a jar.
pub const EXPANSION: &str = "sealed-gen/expansion";

#[derive(serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ExpansionParams {
    text_document: TextDocumentIdentifier,
}

/// A module, a file in it, and an offset in that.
fn place(workspace: &Workspace, at: &TextDocumentPositionParams) -> Option<(usize, usize, usize)> {
    let path = uris::key(&at.text_document.uri);
    let (module, file) = workspace.owner(&path)?;
    Some((module, file, workspace.files.document(&path)?.offset(at.position, workspace.files.unit)?))
}

fn subject(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<(usize, Subject)> {
    let (module, file, offset) = place(workspace, at)?;
    Some((module, workspace.ask(module, |view| view.subject(file, offset))?))
}

pub fn hover(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<Hover> {
    let (module, file, offset) = place(workspace, at)?;
    let hover = workspace.ask(module, |view| view.hover(file, offset))?;
    let location = workspace.files.location(&workspace.modules[module].plan, file, &hover.span);
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value: hover.markdown });
    Some(Hover { contents, range: location.map(|location| location.range) })
}

/// A type from a jar has no file, so only a client that `opens_described` is led to it.
pub fn definition(
    workspace: &mut Workspace,
    at: &TextDocumentPositionParams,
    opens_described: bool,
) -> Option<Location> {
    let (module, subject) = subject(workspace, at)?;
    let (files, checked) = (&workspace.files, &workspace.modules[module]);
    let Some(position) = subject.file.checked_sub(checked.plan.files.len()) else {
        return files.location(&checked.plan, subject.file, &subject.span);
    };
    if !opens_described {
        return None;
    }
    let (uri, text) = checked.described().nth(position)?;
    Some(Location::new(uri?, Document::new(text.to_owned(), Vec::new()).range(&subject.span, files.unit)?))
}

pub fn references(workspace: &mut Workspace, params: &ReferenceParams) -> Option<Vec<Location>> {
    let (module, subject) = subject(workspace, &params.text_document_position)?;
    // Any module may have the same jar. Only those that read the declaring file have this source.
    let declaring = workspace.modules[module].plan.files.get(subject.file).map(|(path, _)| path.clone());
    let mut locations = Vec::new();
    for module in 0..workspace.modules.len() {
        if declaring.as_ref().is_none_or(|path| workspace.modules[module].position_of(path).is_some()) {
            let mentions = workspace.ask(module, |view| view.mentions(&subject));
            let wanted = mentions.iter().filter(|it| params.context.include_declaration || !it.is_declaration);
            let plan = &workspace.modules[module].plan;
            locations.extend(wanted.filter_map(|mention| workspace.files.location(plan, mention.file, &mention.span)));
        }
    }
    Some(locations)
}

pub fn expansion(workspace: &mut Workspace, params: &ExpansionParams) -> Result<String, String> {
    let (uri, path) = (&params.text_document.uri, uris::key(&params.text_document.uri));
    let is_asked = |other: &Uri| other.authority().map(|it| it.as_str()) == uri.authority().map(|it| it.as_str());
    let described =
        workspace.modules.iter().flat_map(Checked::described).find(|(it, _)| it.as_ref().is_some_and(is_asked));
    if let Some((_, text)) = described {
        return Ok(text.to_owned());
    }
    let (module, file) = workspace.owner(&path).ok_or("This is no Scala file of the workspace")?;
    if workspace.files.document(&path).is_some_and(Document::is_half_typed) {
        return Err("This file has no expansion while it has a syntax error".to_owned());
    }
    workspace.ask(module, |view| view.expansion(file))
}

/// The fixes of the diagnostics on the lines that are asked about.
pub fn fixes(workspace: &mut Workspace, params: &CodeActionParams) -> Option<Vec<CodeActionOrCommand>> {
    let (uri, only) = (&params.text_document.uri, params.context.only.as_ref());
    let path = uris::key(uri);
    if only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return None;
    }
    let (module, file) = workspace.owner(&path)?;
    workspace.check(module, &AtomicBool::new(false));
    let (files, checked) = (&workspace.files, &workspace.modules[module]);
    let document = files.document(&path).filter(|document| !document.is_half_typed())?;
    let (diagnostics, shown): (Vec<_>, Vec<_>) = (checked.diagnostics.iter().flatten())
        .filter(|diagnostic| diagnostic.file == file)
        .filter_map(|diagnostic| Some((diagnostic.clone(), placed(files, &checked.plan, diagnostic)?)))
        .filter(|(_, it)| it.range.start.line <= params.range.end.line && params.range.start.line <= it.range.end.line)
        .unzip();
    let each = editor::fixes(document.source().text, &diagnostics).into_iter().zip(shown).flat_map(|(fixes, shown)| {
        fixes.into_iter().enumerate().filter_map(move |(rank, fix)| {
            let action = action(uri, document, files.unit, fix)?;
            Some(CodeAction { diagnostics: Some(vec![shown.clone()]), is_preferred: Some(rank == 0), ..action }.into())
        })
    });
    Some(each.collect())
}

fn action(uri: &Uri, document: &Document, unit: Unit, Fix { title, edits }: Fix) -> Option<CodeAction> {
    let edits = edits.into_iter().map(|edit| Some(TextEdit::new(document.range(&edit.span, unit)?, edit.text)));
    let edit = WorkspaceEdit::new([(uri.clone(), edits.collect::<Option<_>>()?)].into());
    Some(CodeAction { title, kind: Some(CodeActionKind::QUICKFIX), edit: Some(edit), ..Default::default() })
}

pub fn outline(workspace: &Workspace, uri: &Uri, is_nested: bool) -> Option<DocumentSymbolResponse> {
    let document = workspace.files.document(&uris::key(uri))?;
    let symbols = symbols(editor::outline(document.source().text), document, workspace.files.unit);
    Some(if is_nested { symbols.into() } else { flattened(&symbols, uri, None).into() })
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn symbols(items: Vec<Item>, document: &Document, unit: Unit) -> Vec<DocumentSymbol> {
    let symbol = |item: Item| {
        Some(DocumentSymbol {
            kind: match item.kind {
                ItemKind::Sealed => SymbolKind::ENUM,
                ItemKind::TypeCase => SymbolKind::CLASS,
                ItemKind::ValueCase => SymbolKind::ENUM_MEMBER,
            },
            range: document.range(&item.span, unit)?,
            selection_range: document.range(&item.name_span, unit)?,
            name: item.name,
            detail: Some(item.detail),
            children: Some(symbols(item.cases, document, unit)).filter(|cases| !cases.is_empty()),
            tags: None,
            deprecated: None,
        })
    };
    items.into_iter().filter(|item| !item.name.is_empty()).filter_map(symbol).collect()
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn flattened(symbols: &[DocumentSymbol], uri: &Uri, container: Option<&String>) -> Vec<SymbolInformation> {
    let with_children = |symbol: &DocumentSymbol| {
        let (name, location) = (symbol.name.clone(), Location::new(uri.clone(), symbol.range));
        let container_name = container.cloned();
        let own = SymbolInformation { name, kind: symbol.kind, location, container_name, tags: None, deprecated: None };
        std::iter::once(own).chain(flattened(symbol.children.as_deref().unwrap_or_default(), uri, Some(&symbol.name)))
    };
    symbols.iter().flat_map(with_children).collect()
}
