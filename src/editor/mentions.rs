//! The places that name a sealed type or a case.
//!
//! Names are taken from tokens, since the tree drops some (annotations, bounds, `using` arguments). The tree gives
//! their scopes. To find the mentions of `Pos`, each token `Pos` is looked up in the scope of its place, together with
//! any `Num.` before it. After `import Num.Pos as P`, so is each token `P`.

use super::locate::Place;
use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::lexer::{self, Kind, Token};
use crate::syntax::{self, Flags, Interest, Name, Span, Tree};
use crate::typing::Typer;
use std::ops::Range;

/// Interpolations inside interpolations that are looked into.
const DEEPEST_STRING: usize = 8;

/// A sealed type or a case.
pub struct Subject {
    /// Where it is declared. The declarations of a jar are in files numbered after the sources.
    pub file: usize,
    pub span: Range<usize>,
    /// Its name, then those of the classes around it, then its package. This is the same in every module.
    full_name: Vec<String>,
}

impl Subject {
    pub(super) fn of(symbol: &Symbol) -> Subject {
        let owners = symbol.scope.levels().filter_map(Scope::owner);
        let owners = owners.filter(|owner| !owner.def.is(Flags::PACKAGE_OBJECT)).map(Symbol::name);
        let names = [symbol.name()].into_iter().chain(owners).chain([symbol.scope.package()]);
        Subject { file: symbol.file(), span: symbol.def.name.span.into(), full_name: names.map(Into::into).collect() }
    }
}

pub struct Mention {
    pub file: usize,
    pub span: Range<usize>,
    pub is_declaration: bool,
}

/// The name that touches `offset`, and what it means.
pub fn at(typer: &Typer, file: usize, offset: usize) -> Option<(Span, Symbol)> {
    let text = typer.types.names.project.text(file);
    let tokens = tokens(text);
    let touches = |token: &Token| (token.span.start as usize..=token.span.end as usize).contains(&offset);
    let touching: Vec<usize> = (0..tokens.len()).filter(|&at| touches(&tokens[at])).collect();
    let starts: Vec<u32> = touching.iter().map(|&position| tokens[position].span.start).collect();
    let tree = syntax::parse(text, file).lower(Interest::Around(&starts));
    touching.into_iter().rev().find_map(|at| Some((tokens[at].span, meaning(typer, file, &tree, &tokens, at)?)))
}

/// The mentions in one file, under the subject's own name or one that an import gives it there.
pub fn of(typer: &Typer, file: usize, subject: &Subject) -> Vec<Mention> {
    let (text, own_name) = (typer.types.names.project.text(file), subject.full_name[0].as_str());
    if !text.contains(own_name) {
        return Vec::new();
    }
    let tokens = tokens(text);
    let renamings = tokens.windows(3).filter(|three| three[0].name() == Some(own_name) && is_renaming(&three[1]));
    let names: Vec<&str> = renamings.filter_map(|three| three[2].name()).chain([own_name]).collect();
    let candidates: Vec<usize> =
        (0..tokens.len()).filter(|&at| tokens[at].name().is_some_and(|name| names.contains(&name))).collect();
    if candidates.is_empty() {
        return Vec::new();
    }
    let starts: Vec<u32> = candidates.iter().map(|&at| tokens[at].span.start).collect();
    let tree = syntax::parse(text, file).lower(Interest::Around(&starts));
    let mention = |at: usize| {
        let (symbol, span) = (meaning(typer, file, &tree, &tokens, at)?, tokens[at].span);
        let is_declaration = symbol.id() == (file, span.start);
        (Subject::of(&symbol).full_name == subject.full_name).then(|| Mention {
            file,
            span: span.into(),
            is_declaration,
        })
    };
    candidates.into_iter().filter_map(mention).collect()
}

fn is_renaming(token: &Token) -> bool {
    matches!(token.text, "as" | "=>")
}

/// The sealed type or case that the token at `position` names. A companion object stands for its type.
fn meaning(typer: &Typer, file: usize, tree: &Tree, tokens: &[Token], position: usize) -> Option<Symbol> {
    let span = tokens[position].name().map(|_| tokens[position].span)?;
    let place = Place::at(file, tree, span.start);
    let resolve = |path: &[Name], namespace| Some(typer.types.names.resolve(&place.scope, path, namespace)?.symbol);
    let symbol = if let Some(defined) = &place.defined {
        defined.clone()
    } else if let Some(path) = selected_path(&place.scope, span) {
        resolve(&path, Namespace::Type).or_else(|| resolve(&path, Namespace::Term))?
    } else {
        let path = dotted_path(&tokens[..=position])?;
        let is_term = place.is_term() || tokens.get(position + 1).is_some_and(|next| next.text == ".");
        let as_type = if is_term { None } else { resolve(&path, Namespace::Type) };
        as_type.or_else(|| resolve(&path, Namespace::Term))?
    };
    let symbol = if symbol.def.is_object() { symbol.companion_type()? } else { symbol };
    (typer.is_sealed(&symbol) || typer.case_of(&symbol.clone().into()).is_some()).then_some(symbol)
}

/// The full path of the selector of an import or export at `span`.
fn selected_path(scope: &Scope, span: Span) -> Option<Vec<Name>> {
    let body = scope.body()?;
    body.imports().iter().chain(body.exports()).find_map(|clause| {
        let (original, _) = clause.selectors.iter().find(|(name, alias)| name.span == span || alias.span == span)?;
        Some(clause.prefix.iter().chain([original]).cloned().collect())
    })
}

/// The names of the `a.b.c` that ends `tokens`, unless it is selected from some other expression.
fn dotted_path(mut tokens: &[Token]) -> Option<Vec<Name>> {
    let mut path = Vec::new();
    loop {
        let (last, before) = tokens.split_last()?;
        path.push(Name { text: last.name()?.into(), span: last.span });
        match before.split_last() {
            Some((dot, prefix)) if dot.text == "." => tokens = prefix,
            _ => return Some(path.into_iter().rev().collect()),
        }
    }
}

/// The tokens of the code, each interpolated string followed by those of the code in it.
fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    lexer::code(text).for_each(|token| add_token(text, token, 0, &mut tokens));
    tokens
}

fn add_token<'a>(text: &'a str, token: Token<'a>, depth: usize, tokens: &mut Vec<Token<'a>>) {
    tokens.push(token);
    if token.kind != Kind::Text || token.text.starts_with(['"', '\'']) || depth == DEEPEST_STRING {
        return;
    }
    let (mut at, end) = (token.span.start as usize, token.span.end as usize);
    while let Some(dollar) = text[at..end].find('$') {
        at += dollar + 1;
        if text[at..end].starts_with('{') {
            let mut open = 0;
            for inner in lexer::code_in(text, Span::new(at, end)) {
                open += i32::from(inner.text == "{") - i32::from(inner.text == "}");
                at = inner.span.end as usize;
                add_token(text, inner, depth + 1, tokens);
                if open == 0 {
                    break;
                }
            }
        } else {
            let rest = &text[at..end];
            let length = rest.find(|char| char == '$' || !lexer::is_word_char(char)).unwrap_or(rest.len());
            tokens.extend(lexer::code_in(text, Span::new(at, at + length)));
            at += length + usize::from(rest.starts_with('$'));
        }
    }
}
