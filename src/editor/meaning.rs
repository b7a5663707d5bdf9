//! What the name at a token means.
//!
//! Names are taken from tokens, since the tree drops some (annotations, bounds, `using` arguments). The tree gives
//! their scopes. The token `Pos` is looked up in the scope of its place, together with any `Num.` before it.

use super::locate::Place;
use super::tokens::{self, dotted_path};
use crate::names::{Namespace, Scope, Symbol, Target};
use crate::spaces::Analysis;
use crate::syntax::lexer::Token;
use crate::syntax::{Flags, Interest, Name, Span, Tree};
use crate::typing::{Typer, is_concrete};
use std::sync::Arc;

/// With no candidate, a sure meaning is something in a jar, and an unsure one may be anything.
pub struct Meaning {
    /// The likeliest first.
    pub candidates: Vec<Symbol>,
    pub is_sure: bool,
}

impl Meaning {
    fn sure(symbol: Option<Symbol>) -> Meaning {
        Meaning { candidates: Vec::from_iter(symbol), is_sure: true }
    }

    fn unknown() -> Meaning {
        Meaning { candidates: Vec::new(), is_sure: false }
    }

    /// A name that may mean a type or a value. A type and its companion count as one.
    fn either(as_type: Option<Symbol>, as_term: Option<Symbol>) -> Meaning {
        let is_companion =
            |term: &Symbol| (term.def.is_object() || term.def.defines_type()) && term.companion_type() == as_type;
        match (as_type.clone(), as_term) {
            (Some(as_type), Some(term)) if !is_companion(&term) => {
                Meaning { candidates: vec![as_type, term], is_sure: false }
            }
            (as_type, as_term) => Meaning::sure(as_type.or(as_term)),
        }
    }
}

/// One file, parsed as far as is needed to understand some of its tokens.
pub struct Reading<'r, 'p> {
    pub typer: &'r Typer<'p>,
    pub file: usize,
    pub tokens: Vec<Token<'p>>,
    /// The positions of the tokens that can be asked about.
    pub chosen: Vec<usize>,
    tree: Arc<Tree>,
}

impl<'r, 'p> Reading<'r, 'p> {
    pub fn new(typer: &'r Typer<'p>, file: usize, tokens: Vec<Token<'p>>, choose: impl Fn(&Token) -> bool) -> Self {
        let is_chosen = |&at: &usize| tokens[at].name().is_some() && choose(&tokens[at]);
        let chosen: Vec<usize> = (0..tokens.len()).filter(is_chosen).collect();
        let starts: Vec<u32> = chosen.iter().map(|&at| tokens[at].span.start).collect();
        let project = typer.types.names.project;
        let tree =
            if chosen.is_empty() { Arc::default() } else { project.tree_with(file, Interest::Around(&starts)).0 };
        Reading { typer, file, tokens, chosen, tree }
    }

    /// For the one or two names that touch `offset`.
    pub fn around(typer: &'r Typer<'p>, file: usize, offset: usize) -> Self {
        let touches = |token: &Token| (token.span.start as usize..=token.span.end as usize).contains(&offset);
        Reading::new(typer, file, tokens::of(typer.types.names.project.text(file)), touches)
    }

    pub fn place(&self, position: usize) -> Place<'_> {
        Place::at(self.file, &self.tree, self.tokens[position].span.start)
    }

    /// Gives their types to the variables in the patterns of the declaration around a place.
    pub fn type_variables(&self, place: &Place) {
        if let Some(symbol) = &place.declaration
            && is_concrete(symbol)
            && !self.typer.is_endless(symbol)
        {
            self.typer.types.look_from(&symbol.signature());
            Analysis::of(self.typer, symbol);
        }
    }

    pub fn meaning(&self, position: usize) -> Meaning {
        let (span, place) = (self.tokens[position].span, self.place(position));
        if let Some(defined) = &place.defined {
            return Meaning::sure(Some(defined.clone()));
        }
        let mut meaning = self.meaning_of_use(position, &place);
        if self.tree.unreadable.iter().any(|unreadable| unreadable.contains(span.start)) {
            meaning.is_sure = false;
        }
        meaning
    }

    fn meaning_of_use(&self, position: usize, place: &Place) -> Meaning {
        let (before, span) = (&self.tokens[..position], self.tokens[position].span);
        let (previous, next) = (before.last().map(|it| it.text), self.tokens.get(position + 1).map(|it| it.text));
        let is_named_argument = matches!(previous, Some("(" | ",")) && next == Some("=");
        if is_named_argument || tokens::introduce_a_name(before) {
            return Meaning::sure(None);
        }
        let imported = selected_path(&place.scope, span);
        let path = imported.clone().or_else(|| dotted_path(&self.tokens[..=position]));
        let Some(path) = path.filter(|_| previous != Some("#")) else {
            return self.member_by_type(place, span).unwrap_or_else(Meaning::unknown);
        };
        let resolve = |namespace| Some(self.typer.types.names.resolve(&place.scope, &path, namespace)?.symbol);
        let meaning = if imported.is_some() {
            Meaning::either(resolve(Namespace::Type), resolve(Namespace::Term))
        } else if place.is_term() || next == Some(".") {
            Meaning::sure(resolve(Namespace::Term))
        } else if place.is_type() || follows_a_sign_of_a_type(&self.tokens[..position + 2 - 2 * path.len()]) {
            Meaning::sure(resolve(Namespace::Type))
        } else {
            Meaning::either(resolve(Namespace::Type), resolve(Namespace::Term))
        };
        if !meaning.candidates.is_empty() {
            return meaning;
        }
        let is_sure =
            || !self.passes_an_unknown_value(&place.scope, &path) && !self.may_be_imported(&place.scope, &path[0]);
        self.member_by_type(place, span).unwrap_or_else(|| Meaning { is_sure: is_sure(), ..meaning })
    }

    /// The `b` of `a.b` or `a b c`, as a member of the type of `a` or as an extension method.
    fn member_by_type(&self, place: &Place, span: Span) -> Option<Meaning> {
        let (receiver, name) = place.selection().filter(|(_, name)| name.span == span)?;
        let types = &self.typer.types;
        let member = types.member(&self.typer.type_of(receiver, &place.scope), &name.text, Namespace::Term);
        let extension = || {
            let found = types.names.resolve(&place.scope, std::slice::from_ref(name), Namespace::Term)?;
            Some(found.symbol).filter(|method| method.def.is(Flags::EXTENSION))
        };
        Some(Meaning::sure(Some(member.or_else(extension)?)))
    }

    /// Whether `path` selects from a value whose members the tool cannot list, and which may be one of the user's.
    fn passes_an_unknown_value(&self, scope: &Scope, path: &[Name]) -> bool {
        let names = &self.typer.types.names;
        let mut prefixes = (1..path.len()).rev().map(|length| &path[..length]);
        let Some(Target::Member(last)) =
            prefixes.find_map(|prefix| names.resolve_target(scope, prefix, Namespace::Term))
        else {
            return path.iter().any(|name| name.text == "super");
        };
        let def = &last.symbol.def;
        let has_foreign_type =
            def.term().is_some_and(|term| term.declared.is_some()) && self.typer.type_of_term(&last).is_unknown();
        !def.defines_type() && !has_foreign_type && names.classes_of(&last.symbol).is_empty()
    }

    /// Whether an import from such a value may bring `name` into scope.
    fn may_be_imported(&self, scope: &Scope, name: &Name) -> bool {
        scope.levels().any(|level| {
            let imports = level.body().into_iter().flat_map(|body| body.imports());
            imports.filter(|import| import.has_wildcard && import.span.end <= name.span.start).any(|import| {
                self.passes_an_unknown_value(level, &[&import.prefix[..], std::slice::from_ref(name)].concat())
            })
        })
    }
}

/// For the types that the tree drops, such as context bounds and the arguments of annotations.
fn follows_a_sign_of_a_type(before: &[Token]) -> bool {
    before.last().is_some_and(|token| matches!(token.text, ":" | "<:" | ">:" | "@" | "new" | "with" | "derives"))
        || tokens::open_brackets(before).next().is_some_and(|bracket| bracket.text == "[")
}

/// The full path of the selector of an import or export at `span`.
fn selected_path(scope: &Scope, span: Span) -> Option<Vec<Name>> {
    let body = scope.body()?;
    body.imports().iter().chain(body.exports()).find_map(|clause| {
        let (original, _) = clause.selectors.iter().find(|(name, alias)| name.span == span || alias.span == span)?;
        Some(clause.prefix.iter().chain([original]).cloned().collect())
    })
}
