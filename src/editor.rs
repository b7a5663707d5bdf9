//! What an editor asks about sources. Places are byte offsets, and files are positions among the sources.
//!
//! It serves the command's language server, and is no part of the stable interface.

mod fixes;
mod hover;
mod locate;
mod mentions;
mod outline;

pub use fixes::{Edit, Fix, fixes};
pub use mentions::{Mention, Subject};
pub use outline::{Item, ItemKind, half_typed, outline};

use crate::diagnostic::Level;
use crate::module::Module;
use crate::names::Project;
use crate::pipeline::Memory;
use crate::source::Source;
use crate::typing::Typer;
use rayon::prelude::*;
use std::ops::Range;

/// The sources of one module as the editor has them now, with what earlier questions found out.
pub struct View<'a> {
    pub sources: &'a [Source<'a>],
    pub module: &'a Module,
    pub memory: &'a mut Memory,
}

pub struct Hover {
    pub span: Range<usize>,
    pub markdown: String,
}

impl View<'_> {
    fn with_project<T>(&mut self, ask: impl FnOnce(&Project) -> T) -> T {
        self.memory.with_project(self.sources, self.module, ask)
    }

    /// The sealed type or the case that is named at `offset`.
    pub fn subject(&mut self, file: usize, offset: usize) -> Option<Subject> {
        self.with_project(|project| {
            let (_, symbol) = mentions::at(&Typer::new(project), file, offset)?;
            Some(Subject::of(&symbol))
        })
    }

    /// Each place where a source that is not context names `subject`.
    pub fn mentions(&mut self, subject: &Subject) -> Vec<Mention> {
        self.with_project(|project| {
            let files = (0..project.sources.len()).into_par_iter().filter(|&file| !project.sources[file].is_context);
            files.flat_map_iter(|file| mentions::of(&Typer::new(project), file, subject)).collect()
        })
    }

    /// Describes a sealed type or a case. On the keyword `sealed` of a declaration it shows the file's expansion.
    pub fn hover(&mut self, file: usize, offset: usize) -> Option<Hover> {
        if let Some(span) = outline::keyword_at(self.sources[file].text, offset) {
            let markdown = self.expansion(file).map_or_else(|reason| reason, |text| hover::code_block(&text));
            return Some(Hover { span, markdown });
        }
        self.with_project(|project| {
            let typer = Typer::new(project);
            let (span, symbol) = mentions::at(&typer, file, offset)?;
            Some(Hover { span: span.into(), markdown: hover::markdown(&typer, &symbol)? })
        })
    }

    /// The text that scalac gets in place of the file, or why there is none.
    pub fn expansion(&self, file: usize) -> Result<String, String> {
        let mut sources = self.sources.to_vec();
        sources.iter_mut().enumerate().for_each(|(other, source)| source.is_context = other != file);
        let mut generated = crate::generate_in(&sources, self.module);
        match generated.diagnostics.iter().find(|diagnostic| diagnostic.level == Level::Error) {
            Some(error) => Err(format!("This file has no expansion while it has an error: {}", error.message)),
            None => Ok(generated.rewritten.pop().map_or_else(|| sources[file].text.to_owned(), |(_, text)| text)),
        }
    }
}
