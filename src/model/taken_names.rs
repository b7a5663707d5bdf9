//! Which names generated code must leave to the user.
//!
//! A library's clients link to generated names such as `AgeSealed`, so one may change only if it must. A `class AgeSealed`
//! beside the declaration makes it `AgeSealed2`. The word in a comment, in a string or in an unrelated object does not.

use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::Name;
use crate::syntax::lexer::{self, Token};
use crate::typing::Typer;
use std::collections::BTreeSet;

const DEFINING_WORDS: [&str; 9] = ["class", "def", "enum", "given", "object", "trait", "type", "val", "var"];

/// Those of `suspects`, which are words of any source, that generated code would clash with or hide.
pub(super) fn taken_names(typer: &Typer, symbol: &Symbol, suspects: &BTreeSet<&str>) -> Vec<String> {
    if suspects.is_empty() {
        return Vec::new();
    }
    // Generated code stands beside the declaration, and inside the companions that the user wrote.
    let cases = symbol.def.sealed().into_iter().flat_map(|sealed| &sealed.cases).filter_map(|case| case.def.as_ref());
    let types = cases.map(|def| symbol.scope.symbol(def)).chain([symbol.clone()]);
    let companions = types.filter_map(|each| each.companion_object()).map(|object| object.inside());
    let scopes: Vec<Scope> = companions.chain([symbol.signature()]).collect();

    let is_visible = |word: &str| {
        let name = Name::at(word, symbol.def.span.start);
        let has = |scope, namespace| typer.types.names.lookup(scope, &name, namespace).is_some();
        scopes.iter().any(|scope| has(scope, Namespace::Term) || has(scope, Namespace::Type))
    };
    let text = typer.text(&symbol.scope);
    suspects.iter().filter(|word| is_visible(word) || is_imported_by(text, word)).map(|&word| word.to_owned()).collect()
}

/// Whether the file uses `word` and does not define it. It then comes from an import, which may be of a jar.
fn is_imported_by(text: &str, word: &str) -> bool {
    if !text.contains(word) {
        return false;
    }
    let tokens: Vec<Token> = lexer::code(text).collect();
    let mut is_used = false;
    for (position, _) in tokens.iter().enumerate().filter(|(_, token)| token.name() == Some(word)) {
        let before = position.checked_sub(1).map_or("", |before| tokens[before].text);
        let after = tokens.get(position + 1).map_or("", |after| after.text);
        if DEFINING_WORDS.contains(&before) || matches!(before, "(" | ",") && after == ":" {
            return false;
        }
        is_used |= before != ".";
    }
    is_used
}
