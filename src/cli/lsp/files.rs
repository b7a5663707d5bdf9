//! The files as the editor and the disk have them.
//!
//! A file is known by its real path, but the client may have it open under several URIs, as through a link. Each of
//! those is a *buffer* with its own text. The buffer that the user last worked in is the one that is checked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{Location, Uri};
use rustc_hash::FxHashMap;
use sealed_gen::Source;

use super::abilities::Abilities;
use super::document::Document;
use super::layout::{Plan, Stamp};
use super::positions::Unit;
use super::uris;
use crate::cli::encoding::Charset;

#[derive(Default)]
pub struct Files {
    pub unit: Unit,
    pub client: Abilities,
    /// The workspace's folders, each with its path as the client spells it.
    pub roots: BTreeMap<PathBuf, PathBuf>,
    /// No list is empty. The last buffer of each is the one that is checked.
    pub open: FxHashMap<PathBuf, Vec<Buffer>>,
    pub saved: FxHashMap<PathBuf, Saved>,
}

pub struct Buffer {
    pub uri: Uri,
    pub version: i32,
    pub document: Document,
}

pub struct Saved {
    pub stamp: Stamp,
    pub charset: Charset,
    pub document: Document,
}

impl Files {
    pub fn buffer(&self, path: &Path) -> Option<&Buffer> {
        self.open.get(path)?.last()
    }

    pub fn document(&self, path: &Path) -> Option<&Document> {
        self.buffer(path).map(|buffer| &buffer.document).or_else(|| Some(&self.saved.get(path)?.document))
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        match self.buffer(path) {
            Some(buffer) => Some(buffer.uri.clone()),
            None => uris::of_path(&uris::respelled(path, &self.roots)),
        }
    }

    /// Each URI under which the client has the text that is checked, with its version if it is open.
    pub fn addresses(&self, path: &Path) -> Vec<(Uri, Option<i32>)> {
        let Some(checked) = self.buffer(path) else {
            return self.uri(path).map(|uri| (uri, None)).into_iter().collect();
        };
        let same = self.open[path].iter().filter(|buffer| buffer.document.text() == checked.document.text());
        same.map(|buffer| (buffer.uri.clone(), Some(buffer.version))).collect()
    }

    /// There is none in a jar, nor in what is half typed.
    pub fn location(&self, plan: &Plan, file: usize, span: &std::ops::Range<usize>) -> Option<Location> {
        let (path, _) = plan.files.get(file)?;
        Some(Location::new(self.uri(path)?, self.document(path)?.range(span, self.unit)?))
    }

    pub fn sources<'a>(&'a self, plan: &'a Plan) -> Vec<Source<'a>> {
        let source = |(file, (path, is_context)): (usize, &'a (PathBuf, bool))| {
            let mut source = self.document(path).map_or(Source::new(""), Document::source);
            source.is_context = *is_context;
            source.path = plan.filtered_paths.get(file).map_or("", String::as_str);
            source
        };
        plan.files.iter().enumerate().map(source).collect()
    }
}
