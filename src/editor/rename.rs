//! Gives a sealed type or a case another name in one module, or says why that is not safe.
//!
//! Every token that spells the old name must surely mean the subject, or surely not. The edits are then made on a copy,
//! and the copy is read again: exactly the edited tokens must mean the subject under its new name. That finds a use
//! that a local `Plus` would hide, and an older use of some other `Plus` that the subject would take over.

use super::meaning::Reading;
use super::{Edit, Subject, View, mentions, tokens};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Project, Symbol};
use crate::pipeline::{Memory, check};
use crate::source::Source;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Name, Span};
use crate::typing::{Typer, is_concrete};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::AtomicBool;

/// Why a rename is refused.
pub struct Obstacle {
    pub reason: String,
    /// A file, and an offset in it.
    pub place: Option<(usize, usize)>,
}

impl Obstacle {
    fn anywhere(reason: String) -> Obstacle {
        Obstacle { reason, place: None }
    }

    fn at(file: usize, offset: usize, reason: String) -> Obstacle {
        Obstacle { reason, place: Some((file, offset)) }
    }
}

/// The tokens of one file that spell the subject's name.
#[derive(Default)]
struct Spellings {
    meaning_it: Vec<Range<usize>>,
    unsure: Vec<usize>,
    /// Those among the first at which the new name already has a meaning.
    contested: Vec<usize>,
}

impl View<'_> {
    /// The name at `offset` and what it stands for. There is none if that is for Scala's own server to rename.
    pub fn renamable(&mut self, file: usize, offset: usize) -> Result<Option<(Range<usize>, Subject)>, Obstacle> {
        let sources = self.sources;
        self.with_project(|project| {
            let typer = Typer::new(project);
            let Some((span, symbol)) = mentions::at(&typer, file, offset) else { return Ok(None) };
            let owner = typer.case_of(&symbol.clone().into()).map_or(symbol.clone(), |(owner, _)| owner.symbol);
            if owner.def.sealed().is_none() {
                return Ok(None);
            }
            let (name, written) = (symbol.name(), span.of(sources[file].text).trim_matches('`'));
            let reason = if symbol.file() >= sources.len() {
                format!("`{name}` is declared in a jar")
            } else if written != name {
                format!("`{written}` is a name that an import gives to `{name}`; rename `{name}`, or edit the import")
            } else if owner.def.sealed().is_some_and(|sealed| sealed.is_broken) {
                format!("the declaration of `{name}` has a syntax error")
            } else if is_bound_by_inheritance(&typer, &symbol, &owner) {
                format!(
                    "`{name}` is abstract or implements an abstract member, so other classes would have to change too"
                )
            } else {
                return Ok(Some((span.into(), Subject::of(&symbol))));
            };
            Err(Obstacle::anywhere(reason))
        })
    }

    /// The edits to each file. Only the files that are `judged` can stand in the way, since others have their own module.
    pub fn rename(&mut self, subject: &Subject, written: &str, judged: &[bool]) -> Result<Vec<Vec<Edit>>, Obstacle> {
        let (old, new) = (subject.name(), name_in(written)?);
        let found = self.with_project(|project| spellings(project, judged.len(), subject, new));
        let judged_files = || (0..judged.len()).filter(|&file| judged[file]);
        for file in judged_files() {
            if let Some(&offset) = found[file].unsure.first() {
                return Err(Obstacle::at(file, offset, format!("sealed-gen cannot tell which `{old}` this is")));
            }
            if let Some(&offset) = found[file].contested.first() {
                return Err(Obstacle::at(file, offset, format!("`{new}` already means something else here")));
            }
        }
        let spans = |file: usize| &found[file].meaning_it[..];
        let texts: Vec<String> =
            self.sources.iter().enumerate().map(|(file, it)| replaced(it.text, spans(file), written)).collect();
        let sources: Vec<Source> =
            self.sources.iter().zip(&texts).map(|(source, text)| Source { text, undecoded: &[], ..*source }).collect();
        let mut renamed = subject.clone();
        renamed.full_name[0] = new.to_owned();
        let mut after = View { sources: &sources, module: self.module, memory: &mut Memory::default() };
        if let Some(clash) = after.clashes().into_iter().find(|clash| clash.message.contains(&format!("`{new}`"))) {
            return Err(Obstacle::anywhere(clash.message));
        }
        let found_after = after.with_project(|project| spellings(project, judged.len(), &renamed, new));
        for file in judged_files() {
            compare(spans(file), &found_after[file].meaning_it, written)
                .map_err(|(offset, reason)| Obstacle::at(file, offset, reason))?;
        }
        let edit = |span: &Range<usize>| Edit { span: span.clone(), text: written.to_owned() };
        Ok((0..judged.len()).map(|file| spans(file).iter().map(edit).collect()).collect())
    }

    fn clashes(&mut self) -> Vec<Diagnostic> {
        let all = check(self.sources, self.module, self.memory, &AtomicBool::new(false)).unwrap_or_default();
        all.into_iter().filter(|diagnostic| diagnostic.code == Code::DuplicateName).collect()
    }
}

fn is_bound_by_inheritance(typer: &Typer, symbol: &Symbol, owner: &Symbol) -> bool {
    let ancestry = owner.scope.owner().map(|class| typer.types.names.ancestry(class));
    let mut ancestors = ancestry.iter().flat_map(|ancestry| &ancestry.classes[1..]);
    !is_concrete(owner) || ancestors.any(|ancestor| ancestor.inside().named(symbol.name()).next().is_some())
}

/// The name that the user has typed, without its backquotes.
fn name_in(written: &str) -> Result<&str, Obstacle> {
    let token = lexer::code(written).next().filter(|token| token.text == written);
    let is_name = |token: &lexer::Token| match token.kind {
        Kind::Word => written != "_" && !lexer::is_keyword(written),
        Kind::Backquoted => written.len() > 2 && written.ends_with('`'),
        _ => false,
    };
    let name = token.filter(is_name).and_then(|token| token.name());
    name.ok_or_else(|| Obstacle::anywhere(format!("\"{written}\" is neither a plain name nor one in backquotes")))
}

fn spellings(project: &Project, files: usize, subject: &Subject, new: &str) -> Vec<Spellings> {
    let in_file = |file: usize| {
        let (text, mut found) = (project.text(file), Spellings::default());
        if !text.contains(subject.name()) {
            return found;
        }
        let typer = Typer::new(project);
        let reading = Reading::new(&typer, file, tokens::of(text), |token| token.name() == Some(subject.name()));
        for &at in &reading.chosen {
            let (meaning, span) = (reading.meaning(at), reading.tokens[at].span);
            let may_mean_it = meaning.candidates.iter().any(|symbol| subject.is(&typer, symbol));
            if !meaning.is_sure && (may_mean_it || meaning.candidates.is_empty()) {
                found.unsure.push(span.start as usize);
            } else if may_mean_it {
                found.meaning_it.push(span.into());
                if new != subject.name() && is_contested(&reading, at, new) {
                    found.contested.push(span.start as usize);
                }
            }
        }
        found
    };
    (0..files).into_par_iter().map(in_file).collect()
}

/// Where an import and a definition further out offer one name, scalac takes neither, though the tool's lookup would.
fn is_contested(reading: &Reading, position: usize, new: &str) -> bool {
    let (place, names) = (reading.place(position), &reading.typer.types.names);
    if place.defined.is_some() || reading.tokens[..position].last().is_some_and(|token| token.text == ".") {
        return false;
    }
    let name = [Name { text: new.into(), span: Span::at(reading.tokens[position].span.start) }];
    let namespace = if place.is_term() { Namespace::Term } else { Namespace::Type };
    names.resolve(&place.scope, &name, namespace).is_some_and(|found| found.symbol.file() < names.project.library())
}

fn replaced(text: &str, spans: &[Range<usize>], written: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for span in spans {
        result.extend([&text[done..span.start], written]);
        done = span.end;
    }
    result + &text[done..]
}

/// Finds the first difference between the tokens that were edited, in the old text, and those that mean the subject in
/// the new one. It is given as an offset in the old text.
fn compare(edited: &[Range<usize>], meaning_it: &[Range<usize>], written: &str) -> Result<(), (usize, String)> {
    let (new, mut growth) = (written.trim_matches('`'), 0isize);
    for position in 0..edited.len().max(meaning_it.len()) {
        let found = meaning_it.get(position).map(|span| span.start.saturating_add_signed(-growth));
        match (edited.get(position), found) {
            (Some(span), Some(found)) if span.start == found => growth += written.len() as isize - span.len() as isize,
            (Some(span), _) if found.is_none_or(|found| span.start < found) => {
                return Err((span.start, format!("`{new}` would mean something else here")));
            }
            _ => return Err((found.unwrap_or(0), format!("this `{new}` would no longer mean what it does now"))),
        }
    }
    Ok(())
}
