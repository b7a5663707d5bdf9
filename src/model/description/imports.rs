//! The imports that give a copied word the meaning that it had.

use super::Copier;
use crate::names::{Frame, Namespace, Path, Scope, Target};
use crate::syntax::lexer::is_word_char;
use crate::syntax::{Flags, Import, Name, Span};

/// The keywords that a package may well be named after.
const KEYWORDS: [&str; 14] = [
    "case", "class", "enum", "export", "given", "import", "match", "new", "object", "package", "private", "sealed",
    "trait", "type",
];

/// Such as `_root_.shop.model`.
pub fn package_path(package: &str) -> String {
    let parts = package.split('.').filter(|part| !part.is_empty());
    parts.fold("_root_".to_owned(), |path, part| match part.chars().all(is_word_char) && !KEYWORDS.contains(&part) {
        true => format!("{path}.{part}"),
        false => format!("{path}.`{part}`"),
    })
}

/// The path from the root, unless it starts at an instance of a class.
pub fn full_path(path: &Path) -> Option<String> {
    let holder = match (&path.prefix, path.symbol.scope.owner()) {
        _ if let Some(owner) = path.symbol.scoped_owner() => full_path(&path.sibling(owner))?,
        (Some(prefix), _) => full_path(prefix)?,
        (None, _) if path.symbol.scope.is_top_level() => package_path(path.symbol.scope.package()),
        (None, Some(owner)) if owner.def.is_object() || path.symbol.def.is(Flags::ENUM_CASE) => {
            full_path(&owner.clone().into())?
        }
        _ => return None,
    };
    Some(format!("{holder}.{}", path.symbol.def.name.written()))
}

fn import_as(path: &str, original: &str, word: &Name) -> String {
    match original == word.text {
        true => format!("import {path}"),
        false => format!("import {path} as {}", word.written()),
    }
}

impl Copier<'_, '_, '_> {
    /// `found` is what `word` means in `scope`, as a term and as a type.
    pub(super) fn import(&mut self, word: &Name, found: &[Target], scope: &Scope) {
        if found.is_empty() {
            return self.import_as_written(word, scope);
        }
        for target in found {
            match target {
                Target::Package(package) if package.is_empty() || *package == word.text => {}
                Target::Package(package) => {
                    let original = package.rsplit('.').next().unwrap_or(package);
                    self.imports.insert(import_as(&package_path(package), original, word));
                }
                Target::Member(path) if path.symbol.name() == word.text && self.is_in_reach(path, scope) => {}
                Target::Member(path) => match full_path(path) {
                    Some(full) => _ = self.imports.insert(import_as(&full, path.symbol.name(), word)),
                    None => self.import_as_written(word, scope),
                },
            }
        }
    }

    /// Whether a stub, which has one package clause, sees it with no import.
    fn is_in_reach(&self, path: &Path, scope: &Scope) -> bool {
        let (names, symbol) = (&self.slice.typer.types.names, &path.symbol);
        let home = &symbol.scope;
        if let Some(owner) = symbol.scoped_owner() {
            let companion = owner.companion_object();
            return scope.levels().filter_map(Scope::owner).any(|around| Some(around) == companion.as_ref());
        }
        if home.is_top_level() {
            let is_same = |namespace| {
                let bare = Scope::root(names.project.library(), Frame::Locals(Vec::new()));
                matches!(names.lookup(&bare, &symbol.def.name, namespace), Some(Target::Member(found)) if found == *path)
            };
            return home.package() == scope.package() || [Namespace::Term, Namespace::Type].into_iter().any(is_same);
        }
        let Some(holder) = home.owner() else { return true };
        let is_around = |owner| {
            names.ancestry(owner).classes.contains(holder)
                && path.prefix.as_ref().is_none_or(|prefix| prefix.symbol == *owner)
        };
        scope.levels().filter_map(Scope::owner).any(is_around)
    }

    /// For a word from a jar or from an instance. A wildcard is kept only for a word that looks like a type's name.
    fn import_as_written(&mut self, word: &Name, scope: &Scope) {
        let names = &self.slice.typer.types.names;
        for level in scope.levels() {
            let imports = level.body().into_iter().flat_map(|body| body.imports());
            for import in imports.rev().filter(|import| import.span.end <= word.span.start) {
                if let Some((original, _)) = import.selectors.iter().find(|(_, alias)| alias.text == word.text) {
                    let path = self.prefix(import, level) + &original.written();
                    self.imports.insert(import_as(&path, &original.text, word));
                    return;
                }
                let may_hold = |prefix: Option<Target>| match prefix {
                    Some(Target::Member(holder)) => [Namespace::Term, Namespace::Type].into_iter().any(|namespace| {
                        names.member(&Target::Member(holder.clone()), &word.text, namespace).is_some()
                    }),
                    _ => word.text.starts_with(char::is_uppercase),
                };
                if import.has_wildcard && may_hold(names.prefix(level, import)) {
                    let prefix = self.prefix(import, level);
                    self.imports.insert(format!("import {prefix}*"));
                }
            }
        }
    }

    /// What a clause imports or exports from, with a dot after it.
    pub(super) fn prefix(&mut self, import: &Import, level: &Scope) -> String {
        // What the prefix starts with is in scope before the clause, which keeps this from leading back here.
        let before = |name: &Name| Name { text: name.text.clone(), span: Span::at(import.span.start) };
        let path: Vec<Name> =
            if import.is_export { import.prefix.clone() } else { import.prefix.iter().map(before).collect() };
        self.follow(&path, level);
        import.prefix.iter().map(|name| name.written() + ".").collect()
    }
}
