//! Which class a name after `derives` means. One from a jar is known by the imports that lead to it.
//!
//! The tool cannot look into a package from a jar, so it lists the full names that a word may have. In package `shop`,
//! after `import cats.*` and `import io.circe.*`, `Codec` may be `io.circe.Codec`, `cats.Codec`, `shop.Codec` or
//! `scala.Codec`, among others. The first of those that has a recipe is taken.

use super::recipes::{KNOWN, Known, Recipe, UPICKLE};
use crate::limits::Budget;
use crate::names::{Frame, Names, Namespace, Scope, Symbol, Target};
use crate::syntax::{Import, Name, TypeExpr, TypeKind};
use std::cell::Cell;

/// How many imports, exports and aliases are followed for one name, and how deeply they may be nested.
const MOST_STEPS: usize = 20_000;
const DEPTH: usize = 50;
/// As in `import zio.*, json.*`. With no bound, each wildcard would double the names to try.
const WILDCARDS_IN_A_ROW: usize = 2;

pub enum Meaning {
    Known(&'static Known),
    /// A class of the sources.
    Defined(Symbol),
    /// A class from a jar, with the full names that it may have, the likeliest first.
    Unseen(Vec<String>),
}

pub fn meaning(names: &Names, written: &TypeExpr, scope: &Scope) -> Meaning {
    Search { names, budget: Budget::new(DEPTH, MOST_STEPS), wildcards: Cell::new(0) }.meaning(written, scope)
}

fn among(full_names: Vec<String>) -> Meaning {
    let known = full_names.iter().find_map(|name| Known::named(name));
    known.map_or(Meaning::Unseen(full_names), Meaning::Known)
}

fn joined(owner: &str, name: &str) -> String {
    if owner.is_empty() { name.to_owned() } else { format!("{owner}.{name}") }
}

/// The path of `F`, or of `F[A]`.
fn head(written: &TypeExpr) -> &[Name] {
    match &written.kind {
        TypeKind::Path(path) => path,
        TypeKind::Apply(inner, _) => head(inner),
        _ => &[],
    }
}

/// Whether `alias` is `type G[A] = F[A]` or `type G = F`.
fn is_renaming(alias: &Symbol, right: &TypeExpr) -> bool {
    match (&alias.def.type_params[..], &right.kind) {
        ([], TypeKind::Path(_)) => true,
        ([param], TypeKind::Apply(_, arguments)) => {
            matches!(&arguments[..], [TypeExpr { kind: TypeKind::Path(path), .. }] if path.len() == 1 && path[0].text == param.name.text)
        }
        _ => false,
    }
}

struct Search<'s, 'p> {
    names: &'s Names<'p>,
    budget: Budget,
    wildcards: Cell<usize>,
}

impl Search<'_, '_> {
    fn meaning(&self, written: &TypeExpr, scope: &Scope) -> Meaning {
        let path = head(written);
        let project = self.names.project;
        let defined = self.names.resolve(scope, path, Namespace::Type).map(|found| found.symbol);
        let symbol = match defined {
            Some(symbol) if symbol.file() < project.first_stub() => symbol,
            Some(from_library) => return among(vec![full_name(&from_library)]),
            None => return among(self.full_names(path, scope, Namespace::Type)),
        };
        let right =
            symbol.def.type_def().and_then(|def| def.alias.as_ref()).filter(|right| is_renaming(&symbol, right));
        let renamed = right.and_then(|right| self.budget.step(|| self.meaning(right, &symbol.signature())));
        match renamed {
            // That recipe calls the companion, which an alias lacks.
            Some(Meaning::Known(known)) if known.recipe != Recipe::UpickleReadWriter => Meaning::Known(known),
            _ => {
                let name = full_name(&symbol);
                KNOWN.iter().find(|known| known.name == name).map_or(Meaning::Defined(symbol), Meaning::Known)
            }
        }
    }

    /// The full names that a path may have if it leads out of the sources.
    fn full_names(&self, path: &[Name], scope: &Scope, namespace: Namespace) -> Vec<String> {
        let found = self.budget.step(|| match (path, self.names.resolve_target(scope, path, namespace)) {
            (_, Some(Target::Package(package))) => vec![package.into()],
            ([], _) | (_, Some(Target::Member(_))) => Vec::new(),
            ([name], None) => self.in_scope(name, scope),
            ([prefix @ .., name], None) => self.members(prefix, &name.text, scope),
        });
        found.unwrap_or_default()
    }

    fn members(&self, prefix: &[Name], name: &str, scope: &Scope) -> Vec<String> {
        match self.names.resolve(scope, prefix, Namespace::Term) {
            _ if prefix.is_empty() => vec![name.to_owned()],
            Some(owner) => {
                let classes = self.names.classes_of(&owner.symbol);
                classes
                    .iter()
                    .filter_map(|class| self.budget.step(|| self.exported_or_inherited(class, name)))
                    .flatten()
                    .collect()
            }
            None => self.full_names(prefix, scope, Namespace::Term).iter().map(|owner| joined(owner, name)).collect(),
        }
    }

    /// What a class of the sources exports from a jar, or inherits from upickle.
    fn exported_or_inherited(&self, class: &Symbol, name: &str) -> Vec<String> {
        let mut found = Vec::new();
        for class in &self.names.ancestry(class).classes {
            let inside = class.inside();
            for export in inside.body().into_iter().flat_map(|body| body.exports()) {
                found.extend(
                    self.selected(export, name, &inside).unwrap_or_else(|| self.by_wildcard(export, name, &inside)),
                );
            }
            for parent in class.def.class().into_iter().flat_map(|class| &class.parents) {
                let parents = self.full_names(head(parent), &class.signature(), Namespace::Type);
                if parents.iter().any(|parent| matches!(&**parent, "upickle.AttributeTagged" | "upickle.Api")) {
                    found.push(joined(UPICKLE, name));
                }
            }
        }
        found
    }

    /// The full names that a single word may have, from the innermost scope outwards. Each wildcard import and each
    /// enclosing package adds one. An import by name is certain, so it ends the search.
    fn in_scope(&self, name: &Name, scope: &Scope) -> Vec<String> {
        let mut found = Vec::new();
        for level in scope.levels() {
            let imports = level.body().map_or(&[][..], |body| body.imports());
            let visible = imports.iter().rev().filter(|import| import.span.end <= name.span.start);
            if let Some(selected) = visible.clone().find_map(|import| self.selected(import, &name.text, level)) {
                found.extend(selected);
                return found;
            }
            found.extend(visible.flat_map(|import| self.by_wildcard(import, &name.text, level)));
            if let Frame::Package(package, _) = level.frame() {
                found.push(joined(package, &name.text));
            }
        }
        found.push(joined("scala", &name.text));
        found
    }

    fn selected(&self, import: &Import, name: &str, level: &Scope) -> Option<Vec<String>> {
        let (original, _) = import.selectors.iter().find(|(_, alias)| alias.text == name)?;
        Some(self.members(&import.prefix, &original.text, level))
    }

    fn by_wildcard(&self, import: &Import, name: &str, level: &Scope) -> Vec<String> {
        let may_import = import.has_wildcard && import.selectors.iter().all(|(original, _)| original.text != name);
        if !may_import || self.wildcards.get() == WILDCARDS_IN_A_ROW {
            return Vec::new();
        }
        self.wildcards.update(|count| count + 1);
        let found = self.members(&import.prefix, name, level);
        self.wildcards.update(|count| count - 1);
        found
    }
}

fn full_name(symbol: &Symbol) -> String {
    match symbol.scope.owner() {
        Some(owner) if !symbol.scope.is_top_level() => joined(&full_name(owner), symbol.name()),
        _ => joined(symbol.scope.package(), symbol.name()),
    }
}
