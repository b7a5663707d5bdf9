//! Looking up a name in a scope, a package or an object.
//!
//! ```scala
//! import a.*
//! object Shop extends Base:
//!   import b.{Item as Thing}
//!   def price(n: Int) = Thing.cost
//! ```
//!
//! A scope is a chain of *levels*. Those around `Thing` are the parameters of `price`, the body of `Shop`, and the
//! file's package. The innermost level that has the name wins. Within a level the order is: its definitions, inherited
//! ones too; imports by name; wildcard imports; and for a package, its members in other files. Here the body of `Shop`
//! wins, by its import. If `b` is in a jar the lookup ends there with nothing, since `Thing` is then surely not a name
//! from further out.

use super::scope::qualify;
use super::*;
use crate::syntax::{
    Body, Case, Def, DefKind, Flags, Flavor, Import, Name, PatternKind, SHORT_VALUE, Span, Term, TypeExpr, TypeKind,
};
use std::sync::Arc;

/// What one level says of a name. `None`: it does not have it, so look further out. `Some(None)`: it has it, but the
/// definition is in a jar.
type Binding = Option<Option<Target>>;

/// What a sealed type's companion may have from this tool, and what it has from `AnyRef`.
pub const GENERATED_MEMBERS: &[&str] = &[
    "apply",
    "caseName",
    "cases",
    "either",
    "from",
    "fromOrdinal",
    "ordinal",
    "unapply",
    "value",
    "valueOf",
    "values",
];
#[rustfmt::skip]
const OBJECT_MEMBERS: &[&str] = &[
    "##", "==", "!=", "asInstanceOf", "clone", "eq", "equals", "finalize", "getClass", "hashCode", "isInstanceOf", "ne",
    "notify", "notifyAll", "synchronized", "toString", "wait",
];

impl Names<'_> {
    pub fn resolve(&self, scope: &Scope, path: &[Name], namespace: Namespace) -> Option<Path> {
        match self.resolve_target(scope, path, namespace)? {
            Target::Member(path) => Some(path),
            Target::Package(_) => None,
        }
    }

    pub fn resolve_target(&self, scope: &Scope, path: &[Name], namespace: Namespace) -> Option<Target> {
        match path {
            [] => None,
            [name] => self.lookup(scope, name, namespace),
            [outer @ .., this, name] if this.text == "this" => {
                let mut owners = scope.levels().filter_map(Scope::owner);
                let owner = owners.find(|owner| outer.last().is_none_or(|outer| owner.name() == outer.text))?;
                self.own_member(owner, &name.text, namespace)
            }
            [prefix @ .., name] if prefix.len() < limits::LOOKUP_DEPTH => {
                self.member(&self.resolve_target(scope, prefix, Namespace::Term)?, &name.text, namespace)
            }
            _ => None,
        }
    }

    pub fn lookup(&self, scope: &Scope, name: &Name, namespace: Namespace) -> Option<Target> {
        if name.text == "_root_" {
            return Some(Target::Package(CompactString::default()));
        }
        let bound = scope.levels().find_map(|level| self.lookup_in_level(level, name, namespace));
        bound.unwrap_or_else(|| {
            self.by_root_import(scope, &name.text, namespace).or_else(|| self.predefined(&name.text, namespace))
        })
    }

    /// What `-Yimports` puts around each of the sources. A later one hides an earlier one.
    fn by_root_import(&self, scope: &Scope, name: &str, namespace: Namespace) -> Option<Target> {
        if scope.file() >= self.project.first_stub() {
            return None;
        }
        self.project.root_imports().iter().rev().find_map(|path| {
            let root = Target::Package(CompactString::default());
            let holder = path.split('.').try_fold(root, |outer, part| self.member(&outer, part, Namespace::Term))?;
            self.member(&holder, name, namespace)
        })
    }

    fn predefined(&self, name: &str, namespace: Namespace) -> Option<Target> {
        ["scala", "java.lang"].iter().find_map(|package| self.package_member(package, name, namespace))
    }

    /// A definition of the library stub, by its full name.
    pub fn standard(&self, full_name: &str, namespace: Namespace) -> Option<Path> {
        let (package, name) = full_name.rsplit_once('.')?;
        if let Target::Member(path) = self.package_member(package, name, namespace)? { Some(path) } else { None }
    }

    /// Whether `name` is sure to mean here what it means in an empty file.
    pub fn is_unshadowed(&self, scope: &Scope, name: &Name) -> bool {
        if !self.project.root_imports().is_empty() {
            return false;
        }
        scope.levels().all(|level| {
            let imports = level.body().map_or(&[][..], |body| body.imports());
            let is_closed = !imports.iter().any(|import| import.has_wildcard)
                && level.owner().is_none_or(|owner| self.ancestry(owner).is_complete);
            let is_root_package = |target| matches!(target, Some(Target::Package(found)) if found == name.text);
            let is_free = |namespace| self.lookup_in_level(level, name, namespace).is_none_or(is_root_package);
            is_closed && is_free(Namespace::Term) && is_free(Namespace::Type)
        })
    }

    fn lookup_in_level(&self, level: &Scope, name: &Name, namespace: Namespace) -> Binding {
        let text = name.text.as_str();
        let local = |defs: &mut dyn Iterator<Item = &Arc<Def>>| {
            pick(defs.filter(|def| def.name.text == text), namespace)
                .map(|def| Target::Member(level.symbol(def).into()))
        };
        let defined = match level.frame() {
            Frame::Locals(defs) => local(&mut defs.iter()),
            Frame::Signature(def) => local(&mut def.type_params.iter().chain(def.params.iter().flat_map(|p| &p.list))),
            Frame::Block(body) | Frame::Package(_, body) => local(&mut body.named(text).iter()),
            Frame::Template(owner) => self.own_member(owner, text, namespace),
            Frame::AnyOf(scopes) => {
                let levels = scopes.iter().flat_map(Scope::levels);
                levels.filter_map(|level| self.lookup_in_level(level, name, namespace)).next()?
            }
        };
        if defined.is_some() {
            return Some(defined);
        }
        self.imported(level, name, namespace).or_else(|| match level.frame() {
            Frame::Package(package, _) => {
                let found = self.package_member(package, text, namespace);
                // What stands in no package cannot be seen from inside one.
                let is_in_package = package.is_empty() && !self.project.package_of(level.file()).is_empty();
                found.filter(|found| !is_in_package || matches!(found, Target::Package(_))).map(Some)
            }
            _ => None,
        })
    }

    fn imported(&self, level: &Scope, name: &Name, namespace: Namespace) -> Binding {
        let imports = level.body()?.imports();
        let visible = imports[..imports.partition_point(|import| import.span.end <= name.span.start)].iter().rev();
        let by_name = visible.clone().find_map(|import| self.selected(level, import, &name.text, namespace));
        by_name.or_else(|| {
            visible.filter_map(|import| self.by_wildcard(level, import, &name.text, namespace)).next().map(Some)
        })
    }

    /// What `import` gives under `name` by a selector, as `import a.{X, Y as Z}` gives `X` and `Z`.
    fn selected(&self, scope: &Scope, import: &Import, name: &str, namespace: Namespace) -> Binding {
        let (original, _) = import.selectors.iter().find(|(_, alias)| alias.text == name)?;
        let Some(prefix) = self.prefix(scope, import) else { return Some(None) };
        let found = self.member(&prefix, &original.text, namespace);
        // The name may be imported only for its meaning in the other namespace.
        let other = if namespace == Namespace::Term { Namespace::Type } else { Namespace::Term };
        let is_ours = |target| matches!(target, Target::Member(path) if path.symbol.file() < self.project.library());
        if found.is_none() && self.member(&prefix, &original.text, other).is_some_and(is_ours) {
            return None;
        }
        Some(found)
    }

    fn by_wildcard(&self, scope: &Scope, import: &Import, name: &str, namespace: Namespace) -> Option<Target> {
        if !import.has_wildcard || import.selectors.iter().any(|(original, _)| original.text == name) {
            return None;
        }
        // Finding out what an object holds costs a parse, so ask only if it might hold the name.
        let container = &import.prefix.last()?.text;
        let starts_import = matches!(self.open_questions.borrow().last(), Some(Question::Prefix(_)));
        if !self.project.catalog.may_hold(container, name, namespace, starts_import) && !scope.renames_to(container) {
            return None;
        }
        let is_hidden = |path: &Path| path.symbol.def.is(Flags::GIVEN) || is_private_elsewhere(&path.symbol, scope);
        match self.member(&self.prefix(scope, import)?, name, namespace)? {
            Target::Member(path) if is_hidden(&path) => None,
            found => Some(found),
        }
    }

    /// What `import` imports or exports from.
    pub fn prefix(&self, scope: &Scope, import: &Import) -> Option<Target> {
        let id = (scope.file(), import.span.end);
        if import.prefix.is_empty() {
            return Some(Target::Package(CompactString::default()));
        }
        if let Some(known) = self.prefixes.borrow().get(&id) {
            return known.clone();
        }
        let found =
            self.asking(Question::Prefix(id), || self.resolve_target(scope, &import.prefix, Namespace::Term))?;
        self.prefixes.borrow_mut().insert(id, found.clone());
        found
    }

    pub fn member(&self, target: &Target, name: &str, namespace: Namespace) -> Option<Target> {
        match target {
            Target::Package(package) => self.package_member(package, name, namespace),
            Target::Member(path) => {
                let classes = self.classes_of(&path.symbol);
                let written = classes.iter().find_map(|class| self.class_member(class, name, namespace, Some(path)));
                written
                    .or_else(|| self.case_in_companion(&self.behind_aliases(path), name, namespace).map(Target::Member))
            }
        }
    }

    /// The object that `term` is another name for, as `val Door = model.Door` is, or else `term` itself. scalac gives such
    /// a `val` the type of the object, so even one that overrides it has the same members.
    pub fn behind_aliases(&self, term: &Path) -> Path {
        let symbol = &term.symbol;
        let DefKind::Value(Term { declared, value }) = &symbol.def.kind else { return term.clone() };
        let written = match (declared, value) {
            (Some(TypeExpr { kind: TypeKind::Singleton(path), .. }), _) => Some(path.to_vec()),
            (None, Some(value)) if value.span.size() <= SHORT_VALUE => value.path(),
            _ => None,
        };
        let follow = || {
            let next = self.resolve(&symbol.scope, &written?, Namespace::Term)?;
            // The `Door` of `val Gate = Door` in a trait is that of the instance whose `Gate` this is.
            let is_sibling = next.prefix.is_none() && next.symbol.instance_owner().is_some();
            Some(self.behind_aliases(&if is_sibling { term.sibling(next.symbol) } else { next }))
        };
        let found = self.asking(Question::Alias(symbol.id()), follow).flatten();
        found.filter(|found| found.symbol.def.is_object() || found.symbol.def.defines_type()).unwrap_or(term.clone())
    }

    /// `Status.Ok`, where `companion` is a sealed type or its object.
    fn case_in_companion(&self, companion: &Path, name: &str, namespace: Namespace) -> Option<Path> {
        let term = &companion.symbol;
        let owner = term.companion_type().filter(|owner| owner.def.sealed().is_some())?;
        if let Some(case) = owner.scoped_case(name) {
            let is_member = (term.def.is_object() || *term == owner) && self.is_in_companion(&case, namespace);
            return if is_member { Some(companion.sibling(case)) } else { None };
        }
        let case = term.scope.named(name).find(|case| case.sealed_owner().as_ref() == Some(&owner))?;
        let is_member = (term.def.is_object() || *term == owner) && self.is_in_companion(&case, namespace);
        if !is_member {
            return None;
        }
        let meant = pick(term.scope.body()?.named(name).iter(), namespace)?;
        Some(companion.sibling(term.scope.symbol(meant)))
    }

    /// Whether a case is also a member of its sealed type's companion. It gives way to any other of that name.
    pub fn is_in_companion(&self, case: &Symbol, namespace: Namespace) -> bool {
        let is_free = match namespace {
            Namespace::Term => !GENERATED_MEMBERS.contains(&case.name()) && !OBJECT_MEMBERS.contains(&case.name()),
            Namespace::Type => case.def.defines_type(),
        };
        if !is_free {
            return false;
        }
        if case.def.is_scoped_case() {
            return true;
        }
        let Some(owner) = case.sealed_owner() else { return false };
        let Some(object) = owner.companion_object() else { return true };
        // In `case Code.First => val First`, where `Code` is the companion, the pattern cannot mean the case itself. So
        // the companion inherits a `First` from a jar.
        let is_inherited = |written: &Case| match &written.arm.pattern.kind {
            PatternKind::Stable(path) => path.iter().map(|name| &*name.text).eq([owner.name(), case.name()]),
            _ => false,
        };
        let written = owner.def.sealed().zip(case.def.case()).and_then(|(sealed, it)| sealed.cases.get(it.ordinal));
        self.class_member(&object, case.name(), namespace, None).is_none()
            && (!written.is_some_and(is_inherited) || self.ancestry(&object).is_complete)
    }

    /// The places in a file where `@scoped` on a sealed type names something that the user has defined or imported.
    pub(super) fn users_scoped(&self, file: usize) -> Vec<Span> {
        let each = self.project.scope(file).all_members().into_iter().filter_map(|member| {
            let annotation = member.def.sealed()?.scoped?;
            let name = Name::at("scoped", annotation.start);
            let binding = member.scope.levels().find_map(|level| self.lookup_in_level(level, &name, Namespace::Type));
            binding.map(|_| annotation)
        });
        each.collect()
    }

    /// A member as it is seen from inside its class.
    fn own_member(&self, owner: &Symbol, name: &str, namespace: Namespace) -> Option<Target> {
        if owner.def.is_object() {
            return self.member(&Target::Member(owner.clone().into()), name, namespace);
        }
        self.class_member(owner, name, namespace, None).or_else(|| {
            let self_type = owner.def.class()?.self_type.as_ref()?;
            let classes =
                self.asking(Question::Classes(owner.id()), || self.classes_in(self_type, &owner.signature()))?;
            classes.iter().find_map(|class| self.class_member(class, name, namespace, None))
        })
    }

    pub fn class_member(&self, class: &Symbol, name: &str, namespace: Namespace, of: Option<&Path>) -> Option<Target> {
        let found = self.declared_in(class, name, namespace, of);
        found.or_else(|| {
            let ancestry = self.ancestry(class);
            let mut inherited =
                ancestry.classes.iter().skip(1).filter_map(|each| self.declared_in(each, name, namespace, of));
            inherited.find(|found| !matches!(found, Target::Member(path) if path.symbol.def.is(Flags::PRIVATE)))
        })
    }

    fn declared_in(&self, class: &Symbol, name: &str, namespace: Namespace, of: Option<&Path>) -> Option<Target> {
        let body = &class.def.class()?.body;
        let mut fields = class.def.params.iter().flat_map(|params| &params.list);
        let field =
            fields.find(|field| namespace == Namespace::Term && field.is(Flags::FIELD) && field.name.text == name);
        let symbol = match (pick(body.named(name).iter(), namespace), field) {
            (Some(def), _) => class.inside().symbol(def),
            (None, Some(field)) => class.signature().symbol(field),
            (None, None) if body.exports().is_empty() => return None,
            (None, None) => return self.exported(&class.inside(), body, name, namespace),
        };
        Some(Target::Member(of.map_or_else(|| symbol.clone().into(), |instance| instance.select(symbol.clone()))))
    }

    fn exported(&self, scope: &Scope, body: &Body, name: &str, namespace: Namespace) -> Option<Target> {
        let id = (scope.file(), body.exports().first()?.span.start);
        let key = (id, CompactString::from(name), namespace);
        if let Some(known) = self.exported.borrow().get(&key) {
            return known.clone();
        }
        let found = self.asking(Question::Exported(id, name.into()), || {
            body.exports().iter().find_map(|export| {
                self.selected(scope, export, name, namespace)
                    .unwrap_or_else(|| self.by_wildcard(scope, export, name, namespace))
            })
        })?;
        self.exported.borrow_mut().insert(key, found.clone());
        found
    }

    fn package_member(&self, package: &str, name: &str, namespace: Namespace) -> Option<Target> {
        cached(&self.packages, (package.into(), name.into(), namespace), || {
            let full_name = qualify(package, name);
            if namespace == Namespace::Term && self.project.catalog.packages.contains(&full_name) {
                return Some(Target::Package(full_name));
            }
            let scopes = self.scopes_that_may_define(package, name);
            let is_within = |scope: &Scope| scope.package().strip_prefix(&*full_name).is_some_and(is_path_end);
            if namespace == Namespace::Term && scopes.iter().any(is_within) {
                return Some(Target::Package(full_name));
            }
            scopes.iter().filter(|scope| scope.package() == package).find_map(|scope| {
                let body = scope.body()?;
                match package_object(scope) {
                    Some(object) => self.member(&Target::Member(object.into()), name, namespace),
                    None => pick(body.named(name).iter(), namespace)
                        .map(|def| Target::Member(scope.symbol(def).into()))
                        .or_else(|| self.exported(scope, body, name, namespace)),
                }
            })
        })
    }

    fn scopes_that_may_define(&self, package: &str, name: &str) -> Vec<Scope> {
        let files = self.project.catalog.files_in(package, name).into_iter();
        files.flat_map(|file| self.project.scopes_defining(file, package, name)).collect()
    }

    /// Every definition of `name` in the same class body or package as `scope`.
    pub fn namesakes(&self, scope: &Scope, name: &str) -> Vec<Symbol> {
        if !scope.is_top_level() {
            let params = scope.owner().into_iter().flat_map(Symbol::first_params);
            return scope.named(name).chain(params.filter(|param| param.name() == name)).collect();
        }
        let scopes = self.scopes_that_may_define(scope.package(), name);
        let same = scopes.into_iter().filter(|other| other.package() == scope.package());
        let containers = same.map(|other| package_object(&other).map_or(other, |object| object.inside()));
        containers.flat_map(|container| container.named(name).collect::<Vec<_>>()).collect()
    }
}

fn is_path_end(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with('.')
}

fn package_object(scope: &Scope) -> Option<Symbol> {
    scope.body()?.defs().next().filter(|def| def.is(Flags::PACKAGE_OBJECT)).map(|def| scope.symbol(def))
}

fn is_private_elsewhere(symbol: &Symbol, scope: &Scope) -> bool {
    symbol.def.is(Flags::PRIVATE) && symbol.file() != scope.file()
}

/// The definition that a name means in `namespace`. A class, a sealed type or a case gets a companion even if none is
/// written, so as a term its own definition stands for that companion.
fn pick<'d>(defs: impl Iterator<Item = &'d Arc<Def>>, namespace: Namespace) -> Option<&'d Arc<Def>> {
    let mut defs = defs.filter(|def| !def.is(Flags::PACKAGE_OBJECT));
    if namespace == Namespace::Type {
        return defs.find(|def| def.defines_type());
    }
    let has_companion = |def: &Def| {
        matches!(def.flavor(), Some(Flavor::Class | Flavor::Enum)) || def.sealed().is_some() || def.case().is_some()
    };
    defs.filter(|def| !def.defines_type() || has_companion(def)).min_by_key(|def| def.defines_type())
}
