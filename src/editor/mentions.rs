//! The places that name a sealed type or a case.
//!
//! To find the mentions of `Pos`, each token `Pos` is looked up. After `import Num.Pos as P`, so is each token `P`.

use super::meaning::Reading;
use super::tokens;
use crate::names::{Scope, Symbol};
use crate::syntax::lexer::Token;
use crate::syntax::{Flags, Span};
use crate::typing::Typer;
use std::ops::Range;

/// A sealed type or a case.
#[derive(Clone)]
pub struct Subject {
    /// Where it is declared. The declarations of a jar are in files numbered after the sources.
    pub file: usize,
    pub span: Range<usize>,
    /// Its name, then those of its sealed type, the classes around it and its package. This is the same in every module.
    pub(super) full_name: Vec<String>,
}

impl Subject {
    pub(super) fn of(symbol: &Symbol) -> Subject {
        let sealed = symbol.sealed_owner();
        let outermost = sealed.as_ref().unwrap_or(symbol);
        let owners = outermost.scope.levels().filter_map(Scope::owner).filter(|it| !it.def.is(Flags::PACKAGE_OBJECT));
        let names = [symbol].into_iter().chain(&sealed).chain(owners).map(Symbol::name).chain([symbol.scope.package()]);
        Subject { file: symbol.file(), span: symbol.def.name.span.into(), full_name: names.map(Into::into).collect() }
    }

    pub fn name(&self) -> &str {
        &self.full_name[0]
    }

    pub(super) fn is(&self, typer: &Typer, symbol: &Symbol) -> bool {
        as_sealed(typer, symbol).is_some_and(|symbol| Subject::of(&symbol).full_name == self.full_name)
    }
}

pub struct Mention {
    pub file: usize,
    pub span: Range<usize>,
    pub is_declaration: bool,
    /// The file in which this module finds the subject.
    pub declaring_file: usize,
}

/// The sealed type or the case that a symbol is. A companion object stands for its type.
pub fn as_sealed(typer: &Typer, symbol: &Symbol) -> Option<Symbol> {
    let symbol = if symbol.def.is_object() { symbol.companion_type()? } else { symbol.clone() };
    if typer.is_sealed(&symbol) || typer.case_of(&symbol.clone().into()).is_some() { Some(symbol) } else { None }
}

/// The name that touches `offset`, and the sealed type or case that it means.
pub fn at(typer: &Typer, file: usize, offset: usize) -> Option<(Span, Symbol)> {
    let reading = Reading::around(typer, file, offset);
    reading
        .chosen
        .iter()
        .rev()
        .find_map(|&at| Some((reading.tokens[at].span, as_sealed(typer, reading.meaning(at).candidates.first()?)?)))
}

/// The mentions in one file, under the subject's own name or one that an import gives it there.
pub fn of(typer: &Typer, file: usize, subject: &Subject) -> Vec<Mention> {
    let (text, own_name) = (typer.types.names.project.text(file), subject.name());
    if !text.contains(own_name) {
        return Vec::new();
    }
    let tokens = tokens::of(text);
    let renamings = tokens.windows(3).filter(|three| three[0].name() == Some(own_name) && is_renaming(&three[1]));
    let names: Vec<&str> = renamings.filter_map(|three| three[2].name()).chain([own_name]).collect();
    let reading = Reading::new(typer, file, tokens, |token| token.name().is_some_and(|name| names.contains(&name)));
    let mention = |&at: &usize| {
        let meant = reading.meaning(at).candidates.into_iter().find(|symbol| subject.is(typer, symbol))?;
        let (symbol, span) = (as_sealed(typer, &meant)?, reading.tokens[at].span);
        let is_declaration = symbol.id() == (file, span.start);
        Some(Mention { file, span: span.into(), is_declaration, declaring_file: symbol.file() })
    };
    reading.chosen.iter().filter_map(mention).collect()
}

fn is_renaming(token: &Token) -> bool {
    matches!(token.text, "as" | "=>")
}
