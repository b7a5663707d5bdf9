//! The part of a library's sources that a match on one of its sealed types needs, as the lines of a description.
//!
//! It is the declaration, the definitions around it, and whatever their text names. Guards keep their own words, and
//! imports say what those mean, so a guard that cannot be read is the same unknown as it is in the sources.

mod headers;
mod imports;

pub use headers::UNSEEN;
pub use imports::full_path;

use crate::description::{CONTINUED, Description, Format};
use crate::names::{Frame, Namespace, Scope, Symbol, SymbolId, Target, words};
use crate::syntax::lexer::{self, Kind, Token};
use crate::syntax::{DefKind, Flags, Import, Name, Span};
use crate::types::Type;
use crate::typing::Typer;
use compact_str::CompactString;
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

/// The members that change what a pattern, a constructor or a generated member means, with no text naming them.
const SIGNIFICANT: [&str; 14] = [
    "apply",
    "unapply",
    "unapplySeq",
    "equals",
    "isEmpty",
    "get",
    "from",
    "either",
    "value",
    "ordinal",
    "caseName",
    "cases",
    "values",
    "valueOf",
];

/// The description of a sealed type of any form. It has no lines if no other module could name the type.
pub fn of(typer: &Typer, symbol: &Symbol) -> Description {
    if !is_member(symbol) {
        return Description::default();
    }
    let format = format_of(typer, symbol);
    let names = SIGNIFICANT.into_iter().map(CompactString::from).collect();
    let mut slice =
        Slice { typer, format, names, needed: FxHashSet::default(), pending: Vec::new(), entries: BTreeMap::new() };
    slice.need(symbol);
    slice.need_heirs(symbol);
    slice.need_other_names(symbol);
    while !slice.pending.is_empty() {
        while let Some(symbol) = slice.pending.pop() {
            slice.add(symbol);
        }
        slice.need_named_members();
    }
    Description { format, lines: slice.lines() }
}

/// A type over another sealed type, or over one of its cases, cannot be read without that one.
fn format_of(typer: &Typer, symbol: &Symbol) -> Format {
    let underlying = typer.types.own_right_hand_side(symbol);
    let needs_nested = |part: &Type| {
        let whole = typer.sealed_type_around(part);
        let whole = whole.as_ref().and_then(Type::symbol).filter(|&whole| whole != symbol);
        whole.and_then(|whole| typer.following(|| Some(format_of(typer, whole)))) == Some(Format::Nested)
    };
    let parts = typer.parts_of_complete(symbol);
    let is_over_nested = parts.iter().chain([&underlying]).any(|ty| ty.count(needs_nested) > 0);
    if has_nested_syntax(symbol) || is_over_nested { Format::Nested } else { Format::Flat }
}

/// Whether format 1 lacks the words for a declaration.
fn has_nested_syntax(symbol: &Symbol) -> bool {
    symbol.def.sealed().is_some_and(|sealed| {
        let mut defs = sealed.cases.iter().filter_map(|case| case.def.as_ref()?.case());
        sealed.is_nested()
            || sealed.scoped.is_some()
            || !sealed.refusals.is_empty()
            || defs.any(|def| def.bound.is_some())
    })
}

struct Slice<'t, 'p> {
    typer: &'t Typer<'p>,
    format: Format,
    /// A class keeps all its members of these names, so that no overload or override of one is missed.
    names: BTreeSet<CompactString>,
    needed: FxHashSet<SymbolId>,
    pending: Vec<Symbol>,
    entries: BTreeMap<SymbolId, Entry>,
}

struct Entry {
    symbol: Symbol,
    imports: BTreeSet<String>,
    header: String,
    /// The cases of a sealed type, with a space for each case around one. Or the self type and the exports of a class.
    inner: Vec<String>,
}

/// Whether only packages and named classes enclose it. A parameter is no member.
fn is_member(symbol: &Symbol) -> bool {
    let is_open = |level: &Scope| match level.frame() {
        Frame::Package(..) | Frame::Signature(_) => true,
        Frame::Template(owner) => !owner.name().is_empty(),
        _ => false,
    };
    !symbol.name().is_empty() && symbol.scope.body().is_some() && symbol.scope.levels().all(is_open)
}

impl Slice<'_, '_> {
    /// Its overloads and its companion come with it. What is in another jar is described there.
    fn need(&mut self, symbol: &Symbol) {
        let project = self.typer.types.names.project;
        if symbol.file() >= project.first_stub() || !is_member(symbol) {
            return;
        }
        if self.needed.insert(symbol.id()) {
            self.pending.push(symbol.clone());
            let namesakes = symbol.scope.named(symbol.name()).filter(|_| !symbol.def.is_scoped_case());
            self.pending.extend(namesakes.filter(|namesake| self.needed.insert(namesake.id())));
        }
    }

    /// A member of a trait is reached through the objects and classes that extend it.
    fn need_heirs(&mut self, symbol: &Symbol) {
        let (names, Some(holder)) = (&self.typer.types.names, symbol.instance_owner()) else { return };
        let members = self.typer.relays_in(symbol.file());
        let is_heir =
            |member: &&Symbol| member.def.class().is_some() && names.ancestry(member).classes.contains(holder);
        self.need(holder);
        members.iter().filter(is_heir).for_each(|heir| self.need(heir));
    }

    /// A pattern may reach the cases through an alias, an export or an extractor of the same file.
    fn need_other_names(&mut self, symbol: &Symbol) {
        let text = self.typer.text(&symbol.scope);
        let cases =
            symbol.def.sealed().into_iter().flat_map(|sealed| &sealed.cases).filter_map(|case| case.def.as_ref());
        let own: FxHashSet<&str> = cases.chain([&symbol.def]).map(|def| def.name.text.as_str()).collect();
        let mentions = |span: Span| words(span.of(text)).any(|word| own.contains(word));
        for relay in self.typer.relays_in(symbol.file()).iter().filter(|relay| relay.scope.is_static()) {
            let def = &relay.def;
            let passes_on = match &def.kind {
                DefKind::Type(_) => mentions(def.span),
                DefKind::Value(term) => {
                    term.value.as_ref().is_some_and(|value| value.path().is_some() && mentions(value.span))
                }
                DefKind::Method(_) => def.explicit_params().flatten().any(|param| mentions(param.span)),
                DefKind::Class(class) if def.is_object() => {
                    let holder = symbol.scope.owner().map(Symbol::name);
                    let is_from_holder = |export: &Import| export.prefix.last().map(|name| &*name.text) == holder;
                    class.body.exports().iter().any(|export| mentions(export.span) || is_from_holder(export))
                }
                _ => false,
            };
            if passes_on && !def.is(Flags::PRIVATE) {
                self.need(relay);
            }
        }
    }

    fn need_named_members(&mut self) {
        let classes = self.entries.values().filter(|entry| entry.symbol.def.class().is_some());
        let bodies: Vec<Scope> = classes.map(|entry| entry.symbol.inside()).collect();
        let named = bodies.iter().flat_map(|body| self.names.iter().flat_map(|name| body.named(name)));
        named.collect::<Vec<_>>().iter().for_each(|member| self.need(member));
    }

    fn add(&mut self, symbol: Symbol) {
        // Its own description has it, where a tool that can read it will find it.
        if self.format == Format::Flat && has_nested_syntax(&symbol.sealed_owner().unwrap_or(symbol.clone())) {
            return;
        }
        self.related(&symbol).iter().for_each(|related| self.need(related));
        if symbol.instance_owner().is_some() {
            self.names.insert(symbol.name().into());
        }
        if symbol.def.case().is_some() {
            return;
        }
        let mut copier = Copier { slice: self, symbol: &symbol, imports: BTreeSet::new() };
        let (header, inner) = (copier.header(), copier.inner());
        let imports = copier.imports;
        self.entries.insert(symbol.id(), Entry { symbol, imports, header, inner });
    }

    /// What must come with a definition, though its own text does not name it.
    fn related(&self, symbol: &Symbol) -> Vec<Symbol> {
        let (typer, def) = (self.typer, &symbol.def);
        let mut related: Vec<Symbol> = symbol.scope.owner().cloned().into_iter().chain(symbol.sealed_owner()).collect();
        related.extend(symbol.scoped_owner().and_then(|_| symbol.companion_object()));
        related.extend(self.children(symbol).unwrap_or_default());
        if let Some(sealed) = def.sealed() {
            related.extend(sealed.cases.iter().filter_map(|case| Some(symbol.scope.symbol(case.def.as_ref()?))));
            related.extend_from_slice(&typer.abstract_cases(symbol));
        }
        let is_ours = |ty: Symbol| typer.is_sealed(&ty) || ty.def.case().is_some();
        if def.is_object() && symbol.companion_type().is_some_and(is_ours) {
            let inside = symbol.inside();
            let members = inside.body().into_iter().flat_map(|body| body.defs());
            let may_be_pattern = members
                .filter(|def| def.name.text.starts_with(char::is_uppercase) && !def.is(Flags::PRIVATE | Flags::GIVEN));
            related.extend(may_be_pattern.map(|def| inside.symbol(def)));
        }
        related
    }

    /// The children of a sealed class or an enum, if all can be written in its own stub.
    fn children(&self, class: &Symbol) -> Option<Vec<Symbol>> {
        let children = self.typer.types.names.children(class)?;
        let fits = |child: &Symbol| is_member(child) && child.scope.package() == class.scope.package();
        children.iter().all(fits).then(|| children.to_vec())
    }

    /// Files are sorted by their headings, so that the order in which they were read does not show.
    fn lines(&self) -> Vec<String> {
        let mut members: BTreeMap<SymbolId, Vec<&Entry>> = BTreeMap::new();
        let mut files: BTreeMap<String, Vec<&Entry>> = BTreeMap::new();
        for entry in self.entries.values() {
            match entry.symbol.scope.owner() {
                Some(owner) => members.entry(owner.id()).or_default().push(entry),
                None => files.entry(self.heading(&entry.symbol)).or_default().push(entry),
            }
        }
        let mut lines = Vec::new();
        for (heading, entries) in files {
            lines.push(heading);
            write(&entries, &members, 1, &mut lines);
        }
        lines
    }

    /// A file is known by its first definition, which all descriptions of a library agree on.
    fn heading(&self, top: &Symbol) -> String {
        let scopes = self.typer.types.names.project.scope(top.file()).packages();
        let bodies = scopes.iter().filter(|scope| scope.package() == top.scope.package()).filter_map(Scope::body);
        let first = bodies.flat_map(|body| body.defs()).find(|def| !def.name.text.is_empty()).unwrap_or(&top.def);
        let package = match top.scope.package() {
            package if top.def.is(Flags::PACKAGE_OBJECT) => package.rsplit_once('.').map_or("", |(outer, _)| outer),
            package => package,
        };
        let package = imports::package_path(package);
        format!("package {} // {}", package.strip_prefix("_root_.").unwrap_or(&package), first.name.text)
    }
}

fn write(entries: &[&Entry], members: &BTreeMap<SymbolId, Vec<&Entry>>, depth: usize, lines: &mut Vec<String>) {
    let put = |depth: usize, code: &str, lines: &mut Vec<String>| {
        let marked = code.replace('\n', &format!("\n{CONTINUED}"));
        lines.extend(format!("{}{marked}", " ".repeat(depth)).split('\n').map(str::to_owned));
    };
    let imports: BTreeSet<&String> = entries.iter().flat_map(|entry| &entry.imports).collect();
    imports.into_iter().for_each(|import| put(depth, import, lines));
    for entry in entries {
        put(depth, &entry.header, lines);
        entry.inner.iter().for_each(|line| put(depth + 1, line, lines));
        write(members.get(&entry.symbol.id()).map_or(&[], Vec::as_slice), members, depth + 1, lines);
    }
}

/// Copies the text of one definition, and notes what that names.
struct Copier<'s, 't, 'p> {
    slice: &'s mut Slice<'t, 'p>,
    symbol: &'s Symbol,
    imports: BTreeSet<String>,
}

impl Copier<'_, '_, '_> {
    fn copy(&mut self, span: Span) -> String {
        self.copy_in(span, &self.symbol.signature())
    }

    /// Without comments. Line ends stay, since they may be syntax.
    fn copy_in(&mut self, span: Span, scope: &Scope) -> String {
        let text = self.slice.typer.text(scope);
        let tokens: Vec<Token> = lexer::code_in(text, span).collect();
        let mut copy = String::new();
        for (position, token) in tokens.iter().enumerate() {
            let previous = position.checked_sub(1).map(|position| &tokens[position]);
            match previous.filter(|previous| previous.span.end < token.span.start) {
                Some(_) if token.starts_line => {
                    copy.extend(["\n", crate::syntax::indentation_at(text, token.span.start as usize)]);
                }
                Some(_) => copy.push(' '),
                None => {}
            }
            copy.push_str(token.text);
            if previous.is_none_or(|previous| !matches!(previous.text, "." | "#")) {
                self.follow(&path_at(&tokens[position..]), scope);
            } else {
                self.slice.names.extend(token.name().map(CompactString::from));
            }
        }
        copy
    }

    /// Needs each definition along `a.b.c`, and the import of `a`.
    fn follow(&mut self, path: &[Name], scope: &Scope) {
        let (names, Some(first)) = (&self.slice.typer.types.names, path.first()) else { return };
        let namespaces = [Namespace::Term, Namespace::Type];
        let found: Vec<Target> = namespaces.iter().filter_map(|&space| names.lookup(scope, first, space)).collect();
        self.import(first, &found, scope);
        for length in 1..=path.len().min(crate::limits::LOOKUP_DEPTH) {
            for namespace in namespaces {
                if let Some(found) = names.resolve(scope, &path[..length], namespace) {
                    let each = std::iter::successors(Some(&found), |path| path.prefix.as_deref());
                    each.for_each(|path| self.slice.need(&path.symbol));
                }
            }
        }
    }
}

/// The names of the `a.b.c` that the tokens start with.
fn path_at(tokens: &[Token]) -> Vec<Name> {
    let count = tokens
        .iter()
        .skip(1)
        .step_by(2)
        .take_while(|token| token.kind == Kind::Punctuation && token.text == ".")
        .count();
    let name = |token: &Token| Some(Name { text: token.name()?.into(), span: token.span });
    tokens.iter().step_by(2).take(count + 1).map_while(name).collect()
}
