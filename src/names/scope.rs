//! Scopes, and the symbols that live in them.
//!
//! A [`Symbol`] is a definition together with the [`Scope`] that it stands in. A [`Path`] adds the instance that it is
//! selected from. Given `class Shelf { sealed type Slot = ... }`, `a.Slot` and `b.Slot` are one symbol and two paths.

use crate::syntax::{Body, Def, Flags, Flavor, Name, Statement, Tree};
use compact_str::{CompactString, format_compact};
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
pub struct Scope(Rc<Level>);

struct Level {
    frame: Frame,
    outer: Option<Scope>,
    file: usize,
}

/// What one level of a scope holds.
pub enum Frame {
    /// The full name of the package, and what this file puts in it.
    Package(CompactString, Arc<Body>),
    /// The members of a class, trait or object.
    Template(Symbol),
    /// The type parameters and parameters of a definition.
    Signature(Arc<Def>),
    Block(Arc<Body>),
    /// The variables of a pattern or a lambda.
    Locals(Vec<Arc<Def>>),
    /// The scope of a query, which sees what any of these does.
    AnyOf(Vec<Scope>),
}

impl Scope {
    pub fn root(file: usize, frame: Frame) -> Scope {
        Scope(Rc::new(Level { frame, outer: None, file }))
    }

    pub fn of_file(file: usize, tree: &Tree) -> Scope {
        Scope::root(file, Frame::Package(CompactString::default(), tree.body.clone()))
    }

    pub fn enter(&self, frame: Frame) -> Scope {
        Scope(Rc::new(Level { frame, outer: Some(self.clone()), file: self.file() }))
    }

    pub fn with_locals(&self, locals: &[Arc<Def>]) -> Scope {
        if locals.is_empty() { self.clone() } else { self.enter(Frame::Locals(locals.to_vec())) }
    }

    pub fn enter_package(&self, path: &[Name], body: &Arc<Body>) -> Scope {
        let name = path.iter().fold(self.package().into(), |name: CompactString, part| qualify(&name, &part.text));
        self.enter(Frame::Package(name, body.clone()))
    }

    pub fn file(&self) -> usize {
        self.0.file
    }

    pub fn frame(&self) -> &Frame {
        &self.0.frame
    }

    pub fn same_level(&self, other: &Scope) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// This scope and each one around it.
    pub fn levels(&self) -> impl Iterator<Item = &Scope> {
        std::iter::successors(Some(self), |scope| scope.0.outer.as_ref())
    }

    pub fn body(&self) -> Option<&Arc<Body>> {
        match self.frame() {
            Frame::Package(_, body) | Frame::Block(body) => Some(body),
            Frame::Template(owner) => owner.def.class().map(|class| &class.body),
            _ => None,
        }
    }

    /// The class, trait or object whose members this scope holds.
    pub fn owner(&self) -> Option<&Symbol> {
        if let Frame::Template(owner) = self.frame() { Some(owner) } else { None }
    }

    pub fn package(&self) -> &str {
        let mut names = self.levels().filter_map(|scope| match scope.frame() {
            Frame::Package(name, _) => Some(name.as_str()),
            _ => None,
        });
        names.next().unwrap_or("")
    }

    /// Whether what is defined here is a member of a package.
    pub fn is_top_level(&self) -> bool {
        matches!(self.frame(), Frame::Package(..)) || self.owner().is_some_and(|o| o.def.is(Flags::PACKAGE_OBJECT))
    }

    /// Whether only packages and objects enclose it.
    pub fn is_static(&self) -> bool {
        self.levels().all(|scope| match scope.frame() {
            Frame::Package(..) => true,
            Frame::Template(owner) => owner.def.is_object() && !owner.def.is(Flags::ENUM_CASE),
            _ => false,
        })
    }

    /// Whether an import in scope gives something the new name `alias`.
    pub fn renames_to(&self, alias: &str) -> bool {
        let mut selectors =
            self.levels().filter_map(Scope::body).flat_map(|body| body.imports()).flat_map(|import| &import.selectors);
        selectors.any(|(original, new)| new.text == alias && original.text != alias)
    }

    pub fn symbol(&self, def: &Arc<Def>) -> Symbol {
        Symbol { def: def.clone(), scope: self.clone() }
    }

    /// The definitions of `name` in this scope's own body.
    pub fn named<'a>(&'a self, name: &str) -> impl Iterator<Item = Symbol> + use<'a> {
        self.body().map_or(&[][..], |body| body.named(name)).iter().map(|def| self.symbol(def))
    }

    /// This scope and those of the packages directly or indirectly in it.
    pub fn packages(&self) -> Vec<Scope> {
        let mut found = vec![self.clone()];
        for statement in self.body().into_iter().flat_map(|body| &body.statements) {
            if let Statement::Package(path, body) = statement {
                found.extend(self.enter_package(path, body).packages());
            }
        }
        found
    }

    /// Every member of this scope's packages, classes and objects, at any depth.
    pub fn all_members(&self) -> Vec<Symbol> {
        let mut found = Vec::new();
        let mut pending = self.packages();
        while let Some(scope) = pending.pop() {
            for def in scope.body().into_iter().flat_map(|body| body.defs()) {
                let symbol = scope.symbol(def);
                pending.extend(def.class().map(|_| symbol.inside()));
                found.push(symbol);
            }
        }
        found.sort_by_key(Symbol::id);
        found
    }
}

pub fn qualify(package: &str, name: &str) -> CompactString {
    if package.is_empty() { name.into() } else { format_compact!("{package}.{name}") }
}

/// A file and an offset. It names a definition in every parse of that file.
pub type SymbolId = (usize, u32);

#[derive(Clone)]
pub struct Symbol {
    pub def: Arc<Def>,
    pub scope: Scope,
}

impl Symbol {
    pub fn id(&self) -> SymbolId {
        (self.file(), self.def.name.span.start)
    }

    pub fn file(&self) -> usize {
        self.scope.file()
    }

    pub fn name(&self) -> &str {
        &self.def.name.text
    }

    /// The scope of its parameters' types, its bounds, its parents and its right-hand side.
    pub fn signature(&self) -> Scope {
        if self.def.type_params.is_empty() && self.def.params.is_empty() {
            return self.scope.clone();
        }
        self.scope.enter(Frame::Signature(self.def.clone()))
    }

    /// The scope of a class's members.
    pub fn inside(&self) -> Scope {
        self.signature().enter(Frame::Template(self.clone()))
    }

    pub fn symbols(&self, defs: &[Arc<Def>]) -> Vec<Symbol> {
        let scope = self.signature();
        defs.iter().map(|def| scope.symbol(def)).collect()
    }

    /// The parameters of its first list that a call writes out.
    pub fn first_params(&self) -> Vec<Symbol> {
        self.symbols(self.def.explicit_params().next().unwrap_or_default())
    }

    /// That of a scoped case stands in the companion of its sealed type, and any other beside it.
    pub fn companion_object(&self) -> Option<Symbol> {
        let scope = match self.scoped_owner() {
            Some(owner) => owner.companion_object()?.inside(),
            None => self.scope.clone(),
        };
        scope.named(self.name()).find(|sibling| sibling.def.is_object())
    }

    /// The type that this is the companion of, or else itself if it is a type.
    pub fn companion_type(&self) -> Option<Symbol> {
        if self.def.is_scoped_case() {
            return if self.def.defines_type() { Some(self.clone()) } else { None };
        }
        let beside = self.scope.named(self.name()).find(|sibling| sibling.def.defines_type());
        beside.or_else(|| {
            let holder = self.scope.owner().filter(|holder| holder.def.is_object() && self.def.is_object())?;
            holder.scoped_case(self.name()).filter(|case| case.def.defines_type())
        })
    }

    /// The case called `name` of the `@scoped` type that this is, or is the companion of.
    pub fn scoped_case(&self, name: &str) -> Option<Symbol> {
        let mut cases = self.scope.body()?.scoped_cases(name).iter();
        cases
            .find(|def| def.case().is_some_and(|case| case.owner.text == self.name()))
            .map(|def| self.scope.symbol(def))
    }

    /// The `@scoped` type that this is a case of.
    pub fn scoped_owner(&self) -> Option<Symbol> {
        if self.def.is_scoped_case() { self.sealed_owner() } else { None }
    }

    /// The sealed type that this is a case of.
    pub fn sealed_owner(&self) -> Option<Symbol> {
        let owner = &self.def.case()?.owner;
        self.scope.named(&owner.text).find(|sibling| sibling.def.name.span == owner.span)
    }

    /// The case in whose block this case stands.
    pub fn parent_case(&self) -> Option<Symbol> {
        let owner = self.sealed_owner()?;
        let cases = &owner.def.sealed()?.cases;
        let parent = cases.get(self.def.case()?.ordinal)?.parent?;
        Some(self.scope.symbol(cases[parent].def.as_ref()?))
    }

    /// The enum that this is a case of.
    pub fn enum_owner(&self) -> Option<&Symbol> {
        self.scope.owner().filter(|owner| self.def.is(Flags::ENUM_CASE) && owner.def.flavor() == Some(Flavor::Enum))
    }

    /// The class whose instances each have their own copy of this member.
    pub fn instance_owner(&self) -> Option<&Symbol> {
        let owner = self.scope.owner()?;
        if owner.def.is_object() || self.def.is(Flags::ENUM_CASE) { owner.instance_owner() } else { Some(owner) }
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A symbol with the instance that it is selected from. There is none for `this` or for what is static.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub symbol: Symbol,
    pub prefix: Option<Rc<Path>>,
}

impl From<Symbol> for Path {
    fn from(symbol: Symbol) -> Path {
        Path { symbol, prefix: None }
    }
}

impl Path {
    /// Another member of the same instance.
    pub fn sibling(&self, symbol: Symbol) -> Path {
        Path { symbol, prefix: self.prefix.clone() }
    }

    pub fn select(&self, member: Symbol) -> Path {
        let is_own_object = member.scope.owner().is_some_and(|owner| owner.def.is_object());
        if is_own_object || member.def.is(Flags::ENUM_CASE) {
            return self.sibling(member);
        }
        Path { symbol: member, prefix: Some(Rc::new(self.clone())) }
    }

    /// Whether it gives the same value each time.
    pub fn is_stable(&self) -> bool {
        let def = &self.symbol.def;
        !(def.is_method() && !def.is(Flags::GIVEN) || def.is(Flags::UNSTABLE))
            && self.prefix.as_deref().is_none_or(Path::is_stable)
    }

    /// Text that two paths share exactly when they are equal.
    pub fn key(&self) -> String {
        let (file, offset) = self.symbol.id();
        format!("{}@{file}:{offset}", self.prefix.as_ref().map_or(String::new(), |prefix| prefix.key()))
    }
}
