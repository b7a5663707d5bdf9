//! What one file's text says of its declarations, with no name resolved.

use crate::diagnostic::Diagnostic;
use crate::names::{Scope, Symbol};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{self, Interest, Sealed, Tree};
use std::ops::Range;

pub struct Item {
    pub name: String,
    /// A type's underlying type, or a case's pattern and guard.
    pub detail: String,
    pub kind: ItemKind,
    pub span: Range<usize>,
    pub name_span: Range<usize>,
    pub cases: Vec<Item>,
}

#[derive(Clone, Copy)]
pub enum ItemKind {
    Sealed,
    TypeCase,
    ValueCase,
}

fn declaring_tree(text: &str) -> Option<Tree> {
    syntax::may_declare(text).then(|| syntax::parse(text, 0).lower(Interest::Everything))
}

/// The sealed types of a file, each with its cases.
pub fn outline(text: &str) -> Vec<Item> {
    let members = declaring_tree(text).map(|tree| Scope::of_file(0, &tree).all_members());
    members.iter().flatten().filter_map(|member| declaration(text, member)).collect()
}

fn declaration(text: &str, symbol: &Symbol) -> Option<Item> {
    let (sealed, alias) = (symbol.def.sealed()?, symbol.def.type_def()?.alias.as_ref());
    Some(Item {
        name: symbol.def.name.written(),
        detail: alias.map(|alias| lexer::one_line(text, alias.span)).unwrap_or_default(),
        kind: ItemKind::Sealed,
        span: sealed.span.into(),
        name_span: symbol.def.name.span.into(),
        cases: block(text, sealed, None),
    })
}

fn block(text: &str, sealed: &Sealed, parent: Option<usize>) -> Vec<Item> {
    sealed.children(parent).map(|ordinal| case(text, sealed, ordinal)).collect()
}

fn case(text: &str, sealed: &Sealed, ordinal: usize) -> Item {
    let case = &sealed.cases[ordinal];
    let (head, def) = (lexer::one_line(text, case.arm.head()), case.def.as_ref());
    Item {
        name: def.map_or_else(|| head.clone(), |def| def.name.written()),
        detail: def.map(|_| head).unwrap_or_default(),
        kind: if def.is_some_and(|def| def.defines_type()) { ItemKind::TypeCase } else { ItemKind::ValueCase },
        span: case.extent.into(),
        name_span: def.map_or(case.arm.pattern.span, |def| def.name.span).into(),
        cases: block(text, sealed, Some(ordinal)),
    }
}

/// The keyword `sealed` of a declaration, if it is at `offset`.
pub(super) fn keyword_at(text: &str, offset: usize) -> Option<Range<usize>> {
    let titles = declaring_tree(text)?.declarations;
    let mut keywords = titles.iter().map(|title| title.start as usize..title.start as usize + "sealed".len());
    keywords.find(|keyword| keyword.contains(&offset))
}

/// The syntax errors of a text that would hide what is known of it: a declaration is broken, or a comment or a long
/// string runs to the end. The second kind is scalac's to report, so the list may be empty.
pub fn half_typed(text: &str) -> Option<Vec<Diagnostic>> {
    let is_unclosed = |token: lexer::Token| match token.kind {
        Kind::Comment => token.text.starts_with("/*") && !token.text.ends_with("*/"),
        Kind::Text => token.text.contains('\n') && !token.text.ends_with("\"\"\""),
        _ => false,
    };
    if lexer::tokens_from(text, 0).last().is_some_and(is_unclosed) {
        return Some(Vec::new());
    }
    declaring_tree(text).map(|tree| tree.faults).filter(|faults| !faults.is_empty())
}
