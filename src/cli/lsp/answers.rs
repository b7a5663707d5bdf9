//! The answers to requests. They leave to Metals or its like all that it can answer.

use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentSymbol, DocumentSymbolResponse, Hover, HoverContents, Location,
    MarkupContent, MarkupKind, ReferenceParams, SymbolInformation, SymbolKind, TextDocumentIdentifier,
    TextDocumentPositionParams, Uri,
};
use sealed_gen::editor::{self, Audience, Completion, CompletionKind, Item, ItemKind, Subject};

use super::document::Document;
use super::files::Files;
use super::workspace::{Checked, Workspace};
use crate::cli::discover::has_extension;

/// The request for the text that scalac gets in place of a document, or for that of a type from a jar.
pub const EXPANSION: &str = "sealed-gen/expansion";

#[derive(serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ExpansionParams {
    text_document: TextDocumentIdentifier,
}

/// A module, a file in it, and an offset in that.
pub fn place(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<(usize, usize, usize)> {
    let path = workspace.focus(&at.text_document.uri);
    let (module, file) = workspace.owner(&path)?;
    Some((module, file, workspace.files.document(&path)?.offset(at.position, workspace.files.unit)?))
}

fn subject(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<(usize, Subject)> {
    let (module, file, offset) = place(workspace, at)?;
    Some((module, workspace.ask(module, |view| view.subject(file, offset))?))
}

fn audience(workspace: &Workspace, module: usize, file: usize) -> Audience {
    let (path, _) = &workspace.modules[module].plan.files[file];
    if has_extension(path, "sealed") { Audience::Alone } else { Audience::Shared }
}

pub fn completions(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<Vec<CompletionItem>> {
    let path = workspace.focus(&at.text_document.uri);
    let ((module, file), document) = (workspace.owner(&path)?, workspace.files.document(&path)?);
    let (text, offset) = (document.text().to_owned(), document.own_offset(at.position, workspace.files.unit));
    let audience = audience(workspace, module, file);
    if audience == Audience::Shared && !sealed_gen::internal::may_declare(&text) {
        return None;
    }
    let found = workspace.ask(module, |view| view.complete(file, &text, offset, audience))?;
    // Every client knows these kinds.
    let item = |Completion { label, kind, detail }| {
        let kind = match kind {
            CompletionKind::Keyword => CompletionItemKind::KEYWORD,
            CompletionKind::Value => CompletionItemKind::VALUE,
            CompletionKind::Method => CompletionItemKind::METHOD,
            CompletionKind::Type => CompletionItemKind::CLASS,
            CompletionKind::Container => CompletionItemKind::MODULE,
        };
        CompletionItem { label, kind: Some(kind), detail, ..Default::default() }
    };
    Some(found.into_iter().map(item).collect())
}

pub fn hover(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<Hover> {
    let (module, file, offset) = place(workspace, at)?;
    let audience = audience(workspace, module, file);
    let hover = workspace.ask(module, |view| view.hover(file, offset, audience))?;
    let location = workspace.files.location(&workspace.modules[module].plan, file, &hover.span);
    let content = if workspace.files.client.prefers_markdown {
        MarkupContent { kind: MarkupKind::Markdown, value: hover.markdown }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: without_fences(&hover.markdown) }
    };
    Some(Hover { contents: HoverContents::Markup(content), range: location.map(|location| location.range) })
}

/// The rest of a hover's Markdown reads well as plain text.
fn without_fences(markdown: &str) -> String {
    markdown.lines().filter(|line| !line.starts_with("```")).collect::<Vec<_>>().join("\n")
}

/// A type from a jar has no file, so only a client that `opens_described` is led to it.
pub fn definition(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Option<Location> {
    let (module, file, offset) = place(workspace, at)?;
    let audience = audience(workspace, module, file);
    let (file, span) = workspace.ask(module, |view| view.definition(file, offset, audience))?;
    let (files, checked) = (&workspace.files, &workspace.modules[module]);
    let Some(position) = file.checked_sub(checked.plan.files.len()) else {
        return files.location(&checked.plan, file, &span);
    };
    if !files.client.opens_described {
        return None;
    }
    let (uri, text) = checked.described().nth(position)?;
    Some(Location::new(uri?, Document::new(text.to_owned(), Vec::new()).range(&span, files.unit)?))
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
    let (uri, path) = (&params.text_document.uri, workspace.focus(&params.text_document.uri));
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

pub fn outline(workspace: &mut Workspace, uri: &Uri) -> Option<DocumentSymbolResponse> {
    let (path, files) = (workspace.focus(uri), &workspace.files);
    let document = files.document(&path)?;
    let symbols = symbols(editor::outline(document.source().text), document, files);
    Some(if files.client.nests_symbols { symbols.into() } else { flattened(&symbols, uri, None).into() })
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn symbols(items: Vec<Item>, document: &Document, files: &Files) -> Vec<DocumentSymbol> {
    let symbol = |item: Item| {
        Some(DocumentSymbol {
            kind: match item.kind {
                ItemKind::Sealed => SymbolKind::ENUM,
                ItemKind::TypeCase => SymbolKind::CLASS,
                ItemKind::ValueCase if files.client.knows_enum_members => SymbolKind::ENUM_MEMBER,
                ItemKind::ValueCase => SymbolKind::CONSTANT,
            },
            range: document.range(&item.span, files.unit)?,
            selection_range: document.range(&item.name_span, files.unit)?,
            name: item.name,
            detail: Some(item.detail),
            children: Some(symbols(item.cases, document, files)).filter(|cases| !cases.is_empty()),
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
