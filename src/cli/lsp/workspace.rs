//! The modules that files are checked in, kept in step with the editor and the disk.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sealed_gen::editor::View;
use sealed_gen::internal::{Memory, ScalacOptions, check, may_declare};
use sealed_gen::{Diagnostic, Module, Options};

use super::document::Document;
use super::files::{Buffer, Files, Saved};
use super::layout::{Layout, Plan, Settings, Stamp, stamp};
use super::uris;
use crate::cli::cache::Cache;
use crate::cli::discover::is_scala;
use crate::cli::encoding::Charset;
use crate::cli::failure::Attempt;
use crate::cli::{classpath, project};

#[derive(Default)]
pub struct Workspace {
    pub files: Files,
    pub layout: Layout,
    pub modules: Vec<Checked>,
    /// What the user should hear of, such as a file that cannot be read.
    pub notes: Vec<String>,
}

/// A module, with what is known of it so far.
#[derive(Default)]
pub struct Checked {
    pub plan: Plan,
    /// Read when it is first needed.
    module: Option<Module>,
    /// One of its files has had a sealed type.
    declares: bool,
    memory: Memory,
    jars: Vec<Stamp>,
    /// `None` until it has been checked as it is now.
    pub diagnostics: Option<Vec<Diagnostic>>,
    pub is_published: bool,
}

/// What a change on disk may have outdated.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Nothing,
    Texts,
    Layout,
}

impl Checked {
    pub fn position_of(&self, path: &Path) -> Option<usize> {
        self.plan.files.binary_search_by(|(file, _)| file.as_path().cmp(path)).ok()
    }

    /// The texts that stand for the sealed types of its jars, each with a URI that changes when the text does.
    pub fn described(&self) -> impl Iterator<Item = (Option<Uri>, &str)> {
        self.module.iter().flat_map(Module::described).map(|(name, text)| (uris::of_described(name, text), text))
    }

    fn outdate(&mut self) {
        (self.diagnostics, self.is_published) = (None, false);
    }
}

impl Workspace {
    pub fn open(&mut self, item: TextDocumentItem) -> PathBuf {
        let (path, document) = (uris::key(&item.uri), Document::new(item.text, Vec::new()));
        let buffers = self.files.open.entry(path.clone()).or_default();
        buffers.retain(|buffer| buffer.uri != item.uri);
        buffers.push(Buffer { uri: item.uri, version: item.version, document });
        self.outdate(&path);
        self.arrange();
        path
    }

    /// Makes the buffer with this URI the one that is checked for its file, and gives that file's path.
    pub fn focus(&mut self, uri: &Uri) -> PathBuf {
        // A link may lead elsewhere by now than when the buffer was opened.
        let found = self.files.open.iter_mut().find_map(|(path, buffers)| {
            Some((path.clone(), buffers.iter().position(|buffer| buffer.uri == *uri)?, buffers))
        });
        let Some((path, position, buffers)) = found else { return uris::key(uri) };
        if position + 1 < buffers.len() {
            buffers[position..].rotate_left(1);
            self.outdate(&path);
        }
        path
    }

    pub fn edit(&mut self, uri: &Uri, version: i32, changes: Vec<TextDocumentContentChangeEvent>) -> PathBuf {
        let path = self.focus(uri);
        if let Some(buffer) = self.files.open.get_mut(&path).and_then(|buffers| buffers.last_mut()) {
            buffer.version = version;
            buffer.document.edit(changes, self.files.unit);
            self.outdate(&path);
        }
        path
    }

    pub fn close(&mut self, uri: &Uri) {
        let path = self.focus(uri);
        self.files.open.get_mut(&path).and_then(Vec::pop);
        self.files.open.retain(|_, buffers| !buffers.is_empty());
        self.files.saved.remove(&path);
        self.outdate(&path);
        self.arrange();
    }

    /// Drops the texts of files that changed on disk, whose stamps may be too coarse to show it.
    pub fn forget_saved(&mut self, paths: &[PathBuf]) -> Reach {
        let reach = |path: &PathBuf| match self.files.saved.remove(path) {
            Some(_) if path.is_file() => Reach::Texts,
            None if !self.layout.is_changed_by(path) => Reach::Nothing,
            _ => Reach::Layout,
        };
        paths.iter().map(reach).max().unwrap_or(Reach::Layout)
    }

    /// Makes the modules agree with the layout and the open files, keeping what is known of those that stay.
    pub fn arrange(&mut self) {
        let open: Vec<&PathBuf> = self.files.open.keys().filter(|path| is_scala(path) || path.is_relative()).collect();
        let mut earlier = std::mem::take(&mut self.modules);
        for plan in self.layout.plans(&open) {
            let jars: Vec<Stamp> = plan.settings.classpath.iter().map(|entry| stamp(entry)).collect();
            let is_same =
                |old: &Checked| old.plan.name == plan.name && old.plan.settings == plan.settings && old.jars == jars;
            self.modules.push(match earlier.iter().position(is_same).map(|position| earlier.swap_remove(position)) {
                Some(old) if old.plan == plan => old,
                Some(old) => Checked { plan, diagnostics: None, is_published: false, ..old },
                None => Checked { plan, jars, ..Checked::default() },
            });
        }
        self.read_saved();
    }

    fn read_saved(&mut self) {
        let mut wanted: FxHashMap<&PathBuf, Charset> = FxHashMap::default();
        for Checked { plan, .. } in &self.modules {
            let charset =
                ScalacOptions(&plan.settings.scalac_options).value("encoding").and_then(|name| name.parse().ok());
            let charset = charset.unwrap_or(Charset::Web(encoding_rs::UTF_8));
            for (path, is_context) in &plan.files {
                let chosen = wanted.entry(path).or_insert(charset);
                *chosen = if *is_context { *chosen } else { charset };
            }
        }
        let saved = &mut self.files.saved;
        saved.retain(|path, saved| wanted.get(path) == Some(&saved.charset) && saved.stamp == stamp(path));
        wanted.retain(|path, _| !saved.contains_key(*path) && path.is_file());
        let read =
            |(path, charset): (&PathBuf, Charset)| (path.clone(), stamp(path), charset, project::read(path, charset));
        for (path, stamp, charset, content) in wanted.into_par_iter().map(read).collect::<Vec<_>>() {
            let content = content.and_then(|decoded| decoded.ok_or("it is too large").or_cannot("check", &path));
            let decoded = content.map_err(|failure| self.notes.extend(failure.problems)).ok();
            let (text, undecoded) = decoded.map(|decoded| (decoded.text, decoded.undecoded)).unwrap_or_default();
            if !self.files.open.contains_key(&path) {
                self.outdate(&path);
            }
            self.files.saved.insert(path, Saved { stamp, charset, document: Document::new(text, undecoded) });
        }
    }

    fn outdate(&mut self, path: &Path) {
        self.modules.iter_mut().filter(|module| module.position_of(path).is_some()).for_each(Checked::outdate);
    }

    /// The module that reports on a file, or else one that has it as context, and the file's position there.
    pub fn owner(&self, path: &Path) -> Option<(usize, usize)> {
        let with_file =
            self.modules.iter().enumerate().filter_map(|(at, module)| Some((at, module.position_of(path)?)));
        with_file.min_by_key(|&(module, file)| self.modules[module].plan.files[file].1)
    }

    /// The module is left unchecked if `is_outdated` is set meanwhile.
    pub fn check(&mut self, module: usize, is_outdated: &AtomicBool) {
        if self.modules[module].diagnostics.is_none() {
            let found = self.ask(module, |view| check(view.sources, view.module, view.memory, is_outdated));
            self.modules[module].diagnostics = found;
        }
    }

    /// Puts a question about a module to the library.
    pub fn ask<T>(&mut self, module: usize, ask: impl FnOnce(&mut View) -> T) -> T {
        let checked = &mut self.modules[module];
        let sources = &self.files.sources(&checked.plan);
        // Most of a class path is of no use, and is not read, until something is sealed.
        if !checked.declares && sources.iter().any(|source| may_declare(source.text)) {
            (checked.declares, checked.module) = (true, None);
        }
        let module =
            checked.module.get_or_insert_with(|| load(&checked.plan.settings, checked.declares, &mut self.notes));
        // A panic takes the memory with it, since that may be left half written.
        let mut memory = std::mem::take(&mut checked.memory);
        let answer = ask(&mut View { sources, module, memory: &mut memory });
        checked.memory = memory;
        answer
    }
}

fn load(settings: &Settings, declares: bool, notes: &mut Vec<String>) -> Module {
    let mut options = Options::default();
    options.scala = settings.scala_version.as_ref().and_then(|version| version.parse().ok());
    let mut module = Module::new(&options, &settings.scalac_options.iter().map(String::as_str).collect::<Vec<_>>());
    notes.extend(module.unreadable_filters());
    let entries: Vec<OsString> = settings.classpath.iter().map(Into::into).collect();
    notes.extend(classpath::load(&entries, declares, &Cache::in_folder(None), &mut module));
    module
}
