//! How a definition can be named at a place in the code.

use super::Typer;
use crate::names::{Namespace, Path, Scope, Symbol, cached};
use crate::syntax::{DefKind, Flags, Name, lexer};
use std::rc::Rc;

impl Typer<'_> {
    /// The relays of a file: the members through which code can reach another definition without naming it. They are
    /// aliases, extractors, and classes that inherit or export something.
    pub fn relays_in(&self, file: usize) -> Rc<[Symbol]> {
        let is_relay = |member: &Symbol| match &member.def.kind {
            DefKind::Type(alias) => alias.sealed.is_none(),
            DefKind::Value(_) => member.name().starts_with(char::is_uppercase),
            DefKind::Method(_) => member.name().starts_with("unapply"),
            DefKind::Class(class) => {
                !class.parents.is_empty() || member.def.is(Flags::ENUM_CASE) || !class.body.exports().is_empty()
            }
            _ => false,
        };
        cached(&self.relays, file, || {
            self.types.names.project.scope(file).all_members().into_iter().filter(is_relay).collect()
        })
    }

    /// A name that is sure to mean this type or value in `scope`. A wildcard import or a parent from a jar may hide the short name
    /// without the tool seeing it, so where there is one the name starts with `_root_`.
    pub fn sure_name(&self, path: &Path, scope: &Scope) -> String {
        let (symbol, names) = (&path.symbol, &self.types.names);
        let scoped_owner = symbol.scoped_owner();
        let has_wildcard =
            |level: &Scope| level.body().is_some_and(|body| body.imports().iter().any(|import| import.has_wildcard));
        let may_be_hidden = scope
            .levels()
            .any(|level| has_wildcard(level) || level.owner().is_some_and(|owner| !names.ancestry(owner).is_complete));
        let namespace = if symbol.def.defines_type() { Namespace::Type } else { Namespace::Term };
        let shortest = self.shortest_name(path, namespace, scope);
        let is_private = symbol.scope.levels().filter_map(Scope::owner).any(|owner| owner.def.is(Flags::PRIVATE));
        let is_own = (symbol.file() == scope.file() || is_private) && !shortest.contains('.');
        if is_own
            || !may_be_hidden && !shortest.contains('.')
            || !symbol.scope.is_static()
            || symbol.scope.package().is_empty()
        {
            return shortest;
        }
        let owners =
            symbol.scope.levels().filter_map(Scope::owner).filter(|owner| !owner.def.is(Flags::PACKAGE_OBJECT));
        let mut parts: Vec<String> =
            std::iter::once(symbol).chain(&scoped_owner).chain(owners).map(|each| each.def.name.written()).collect();
        parts.extend(symbol.scope.package().rsplit('.').map(package_part));
        parts.push("_root_".to_owned());
        parts.reverse();
        parts.join(".")
    }

    /// The same, unless no path leads to the type, as none does to a member of an instance that has no name.
    pub fn name_if_visible(&self, path: &Path, scope: &Scope) -> Option<String> {
        let name = self.sure_name(path, scope);
        let parts: Vec<Name> = name.split('.').map(|part| Name::at(part.trim_matches('`'), u32::MAX)).collect();
        let found = self.types.names.resolve(scope, &parts, Namespace::Type)?;
        (self.types.normalize(&self.types.own_type(&found)).symbol() == Some(&path.symbol)).then_some(name)
    }

    /// The shortest path that names a symbol in `scope`.
    pub fn shortest_name(&self, path: &Path, namespace: Namespace, scope: &Scope) -> String {
        let scoped_owner = path.symbol.scoped_owner();
        let mut names = vec![path.symbol.def.name.clone()];
        let owners =
            path.symbol.scope.levels().filter_map(Scope::owner).filter(|owner| !owner.def.is(Flags::PACKAGE_OBJECT));
        let is_shared = |owner: &&Symbol| owner.def.is_object() || path.symbol.enum_owner() == Some(owner);
        let owners = scoped_owner.iter().chain(owners.take_while(is_shared)).map(|owner| owner.def.name.clone());
        let outer: Vec<Name> = match &path.prefix {
            Some(prefix) if !prefix.symbol.def.is(Flags::PACKAGE_OBJECT) => {
                owners.chain([Name::at(&self.shortest_name(prefix, Namespace::Term, scope), 0)]).collect()
            }
            prefix => {
                let package = prefix.as_deref().unwrap_or(path).symbol.scope.package();
                owners
                    .chain(package.rsplit('.').filter(|part| !part.is_empty()).map(|part| Name::at(part, 0)))
                    .collect()
            }
        };
        for name in outer {
            let anywhere: Vec<Name> = names.iter().map(|name| Name::at(&name.text, u32::MAX)).collect();
            let found = self.types.names.resolve(scope, &anywhere, namespace);
            let is_same = |found: &Path| {
                found.symbol.name() == path.symbol.name()
                    && found.prefix == path.prefix
                    && found.symbol.companion_type().unwrap_or(found.symbol.clone()).scoped_owner() == scoped_owner
                    && found.symbol.scope.file() == path.symbol.file()
            };
            if found.is_some_and(|found| is_same(&found)) {
                break;
            }
            names.insert(0, name);
        }
        names.iter().map(Name::written).collect::<Vec<_>>().join(".")
    }
}

/// A package's name is kept without its backquotes. Only a keyword or a name with other characters needs them.
fn package_part(part: &str) -> String {
    let is_plain = part.chars().all(lexer::is_word_char) && !lexer::is_keyword(part);
    if is_plain { part.to_owned() } else { format!("`{part}`") }
}
