//! What an editor asks about sources. Places are byte offsets, and files are positions among the sources.
//!
//! It serves the command's language server, and is no part of the stable interface.

mod completion;
mod fixes;
mod hover;
mod locate;
mod meaning;
mod mentions;
mod ordinary;
mod outline;
mod rename;
mod tokens;

pub use completion::{Completion, CompletionKind};
pub use fixes::{Edit, Fix, fixes};
pub use mentions::{Mention, Subject};
pub use outline::{Item, ItemKind, half_typed, outline};
pub use rename::Obstacle;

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

/// Who else answers about a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    /// Scala's own language server has it too, and fails only inside a declaration.
    Shared,
    /// It is a `.sealed` file, which no other server reads.
    Alone,
}

impl Audience {
    /// Whether to speak of ordinary Scala at a place.
    fn reaches(self, place: &locate::Place) -> bool {
        self == Audience::Alone || place.declaration.is_some()
    }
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

    /// The file and the span at which the name at `offset` is defined.
    pub fn definition(&mut self, file: usize, offset: usize, audience: Audience) -> Option<(usize, Range<usize>)> {
        self.with_project(|project| {
            let sealed = mentions::at(&Typer::new(project), file, offset);
            let (_, symbol) = sealed.or_else(|| ordinary::at(&Typer::new(project), file, offset, audience))?;
            Some((symbol.file(), symbol.def.name.span.into()))
        })
    }

    /// Each place where a source that is not context names `subject`.
    pub fn mentions(&mut self, subject: &Subject) -> Vec<Mention> {
        self.with_project(|project| {
            let files = (0..project.sources.len()).into_par_iter().filter(|&file| !project.sources[file].is_context);
            files.flat_map_iter(|file| mentions::of(&Typer::new(project), file, subject)).collect()
        })
    }

    /// Describes the name at `offset`. On the keyword `sealed` of a declaration it shows the file's expansion.
    pub fn hover(&mut self, file: usize, offset: usize, audience: Audience) -> Option<Hover> {
        if let Some(span) = outline::keyword_at(self.sources[file].text, offset) {
            let markdown = self.expansion(file).map_or_else(|reason| reason, |text| hover::code_block(&text));
            return Some(Hover { span, markdown });
        }
        self.with_project(|project| {
            let typer = Typer::new(project);
            if let Some((span, symbol)) = mentions::at(&typer, file, offset) {
                return Some(Hover { span: span.into(), markdown: hover::markdown(&typer, &symbol)? });
            }
            // The first typer has met the variables of a guard with no types, and remembers that.
            let typer = Typer::new(project);
            let (span, symbol) = ordinary::at(&typer, file, offset, audience)?;
            Some(Hover { span: span.into(), markdown: ordinary::markdown(&typer, &symbol) })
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
