//! Lists the names that may stand at a place.
//!
//! `names` can look a name up, but lists none. So this gathers every name that might be visible, and looks each one up.
//! What is hidden, private or not imported then drops out by the same rules as everywhere else.

use super::repair::DUMMY;
use super::{Completion, CompletionKind};
use crate::editor::locate::Place;
use crate::editor::ordinary::signature;
use crate::names::{Frame, Namespace, Scope, Symbol, Target};
use crate::syntax::{Def, Flags, Name, Primitive, lexer};
use crate::types::Type;
use crate::typing::{Typer, is_concrete, is_opaque};
use std::collections::{BTreeMap, BTreeSet};

type Candidates = BTreeSet<String>;

// The library stub has few methods, so these are the ones that guards commonly call.
const OF_INTEGERS: &str = "abs max min sign to toByte toChar toDouble toFloat toInt toLong toShort toString until";
const OF_FRACTIONS: &str = "abs ceil floor isFinite isInfinite isNaN isWhole max min round sign toDouble toInt toLong";
const OF_BIG_NUMBERS: &str = "abs isValidInt isValidLong max min signum toDouble toInt toLong";
const OF_CHARS: &str = "asDigit isControl isDigit isLetter isLetterOrDigit isLower isSpaceChar isUpper isWhitespace \
    toInt toLower toUpper";
const OF_STRINGS: &str = "charAt contains count drop endsWith equalsIgnoreCase exists forall head indexOf isBlank isEmpty \
    last length lengthIs matches nonEmpty size sizeIs startsWith strip tail take toIntOption toLowerCase toUpperCase trim";
const OF_COLLECTIONS: &str = "contains count exists forall head isEmpty last nonEmpty size sizeIs tail";

pub fn in_scope(typer: &Typer, place: &Place, offset: u32) -> Vec<Completion> {
    let names = &typer.types.names;
    let mut candidates: Candidates = ["scala", "java.lang"].iter().flat_map(|it| in_package(typer, it)).collect();
    for level in place.scope.levels() {
        match level.frame() {
            Frame::Locals(defs) => candidates.extend(defs.iter().map(|def| name_of(def))),
            Frame::Signature(def) => candidates.extend(parameters(def)),
            Frame::Template(owner) => candidates.extend(
                in_target(typer, &Target::Member(owner.clone().into())).into_iter().chain(in_class(typer, owner)),
            ),
            Frame::Package(package, _) => candidates.extend(in_package(typer, package)),
            _ => candidates.extend(in_body(typer, level)),
        }
        for import in level.body().into_iter().flat_map(|body| body.imports()) {
            candidates.extend(import.selectors.iter().map(|(_, alias)| alias.text.to_string()));
            let prefix = if import.has_wildcard { names.prefix(level, import) } else { None };
            candidates.extend(prefix.iter().flat_map(|prefix| in_target(typer, prefix)));
        }
    }
    let mut found = looked_up(typer, place, candidates, |name, namespace| {
        names.lookup(&place.scope, &Name::at(name, offset), namespace)
    });
    // A name that is imported from a jar has no definition here, but it is in scope all the same.
    let imports = place.scope.levels().filter_map(Scope::body).flat_map(|body| body.imports());
    for (_, alias) in imports.filter(|import| import.span.end <= offset).flat_map(|import| &import.selectors) {
        if alias.text != "_" {
            found.entry(alias.text.to_string()).or_insert_with(|| bare(&alias.text, CompletionKind::Value));
        }
    }
    found.into_values().collect()
}

/// What may follow a dot. `path` is what stands before it, unless that is some other expression.
pub fn members(typer: &Typer, place: &Place, path: Option<Vec<Name>>) -> Vec<Completion> {
    let (names, mut found) = (&typer.types.names, BTreeMap::new());
    let mut methods = Vec::new();
    if let Some(target) = path.and_then(|path| names.resolve_target(&place.scope, &path, Namespace::Term)) {
        let candidates = in_target(typer, &target);
        found = looked_up(typer, place, candidates, |name, namespace| names.member(&target, name, namespace));
        if let Target::Member(path) = &target {
            methods.extend(of_companion(&path.symbol));
        }
    }
    if let Some((receiver, _)) = place.selection() {
        let ty = typer.type_of(receiver, &place.scope);
        let candidates = typer.types.upper_class(&ty).class().map(|class| in_class(typer, class)).unwrap_or_default();
        found.extend(looked_up(typer, place, candidates, |name, namespace| {
            Some(Target::Member(typer.types.member(&ty, name, namespace)?.into()))
        }));
        methods.extend(standard_methods(typer, &ty).split_whitespace());
        methods.extend(of_sealed_value(typer, &ty));
    }
    for method in methods {
        found.entry(method.to_owned()).or_insert_with(|| bare(method, CompletionKind::Method));
    }
    found.into_values().collect()
}

/// The `a.b` of the `import a.b.{...}` in whose braces `offset` is.
pub fn imported_from(scope: &Scope, offset: u32) -> Option<Vec<Name>> {
    let body = scope.body()?;
    let mut clauses = body.imports().iter().chain(body.exports()).filter(|clause| !clause.prefix.is_empty());
    let clause = clauses.find(|clause| clause.selectors.iter().any(|(name, _)| name.span.start == offset))?;
    Some(clause.prefix.clone())
}

fn looked_up(
    typer: &Typer,
    place: &Place,
    candidates: Candidates,
    look_up: impl Fn(&str, Namespace) -> Option<Target>,
) -> BTreeMap<String, Completion> {
    let completion = |name: &str| {
        let as_type = if place.is_term() { None } else { look_up(name, Namespace::Type) };
        let symbol = match as_type.or_else(|| look_up(name, Namespace::Term))? {
            Target::Package(_) => return Some(bare(name, CompletionKind::Container)),
            Target::Member(path) => path.symbol,
        };
        let kind = match &symbol.def {
            def if def.is(Flags::PRIVATE) && symbol.file() != place.scope.file() => return None,
            def if def.defines_type() => CompletionKind::Type,
            def if def.is_object() => CompletionKind::Container,
            def if def.is_method() => CompletionKind::Method,
            _ => CompletionKind::Value,
        };
        Some(Completion { detail: Some(signature(typer, &symbol)), ..bare(name, kind) })
    };
    // The tree has names of its own for what is anonymous.
    let written =
        candidates.into_iter().filter(|name| !name.contains('`') && !["", "_", DUMMY].contains(&name.as_str()));
    written.filter_map(|name| completion(&name).map(|found| (name, found))).collect()
}

fn bare(name: &str, kind: CompletionKind) -> Completion {
    let is_one_token = lexer::code(name).next().is_some_and(|token| token.name() == Some(name));
    let label = if is_one_token && !lexer::is_keyword(name) { name.to_owned() } else { format!("`{name}`") };
    Completion { label, kind, detail: None }
}

fn name_of(def: &Def) -> String {
    def.name.text.to_string()
}

fn parameters(def: &Def) -> impl Iterator<Item = String> {
    def.type_params.iter().chain(def.params.iter().flat_map(|params| &params.list)).map(|param| name_of(param))
}

fn in_target(typer: &Typer, target: &Target) -> Candidates {
    match target {
        Target::Package(package) => in_package(typer, package),
        Target::Member(path) => {
            let classes = typer.types.names.classes_of(&path.symbol);
            let sealed = path.symbol.companion_type();
            let cases = sealed.iter().filter_map(|it| it.def.sealed()).flat_map(|sealed| &sealed.cases);
            let cases = cases.filter_map(|case| case.def.as_deref().map(name_of));
            classes.iter().flat_map(|class| in_class(typer, class)).chain(cases).collect()
        }
    }
}

fn in_class(typer: &Typer, class: &Symbol) -> Candidates {
    let ancestry = typer.types.names.ancestry(class);
    ancestry
        .classes
        .iter()
        .flat_map(|each| in_body(typer, &each.inside()).into_iter().chain(parameters(&each.def)))
        .collect()
}

fn in_package(typer: &Typer, package: &str) -> Candidates {
    let (project, mut found) = (typer.types.names.project, Candidates::new());
    for file in 0..=project.library() {
        let own = project.package_of(file);
        found.extend(subpackage(package, own));
        if own == package || subpackage(own, package).is_some() {
            for scope in project.scope(file).packages() {
                found.extend(subpackage(package, scope.package()));
                if scope.package() == package {
                    found.extend(in_body(typer, &scope));
                }
            }
        }
    }
    found
}

/// The `b` of `a.b.c`, within `a`.
fn subpackage(outer: &str, inner: &str) -> Option<String> {
    let rest = if outer.is_empty() { inner } else { inner.strip_prefix(outer)?.strip_prefix('.')? };
    rest.split('.').next().filter(|name| !name.is_empty()).map(str::to_owned)
}

fn in_body(typer: &Typer, scope: &Scope) -> Candidates {
    let (Some(body), mut found) = (scope.body(), Candidates::new()) else { return Candidates::new() };
    for def in body.defs() {
        match def.is(Flags::PACKAGE_OBJECT) {
            true => found.extend(in_class(typer, &scope.symbol(def))),
            false => _ = found.insert(name_of(def)),
        }
    }
    for export in body.exports() {
        found.extend(export.selectors.iter().map(|(_, alias)| alias.text.to_string()));
        // Only one step is followed, since exports may form a cycle.
        let Some(Target::Member(source)) = typer.types.names.prefix(scope, export) else { continue };
        let sources = typer.types.names.classes_of(&source.symbol).into_iter().chain(source.symbol.companion_type());
        for def in sources.map(|it| it.def) {
            found.extend(def.class().into_iter().flat_map(|class| class.body.defs()).map(|def| name_of(def)));
            found.extend(
                def.sealed().into_iter().flat_map(|it| &it.cases).filter_map(|it| it.def.as_deref().map(name_of)),
            );
        }
    }
    found
}

/// The members that the expansion gives to the companion of a sealed type or a case.
fn of_companion(term: &Symbol) -> Vec<&'static str> {
    let companion = if term.def.is_object() { term.companion_type() } else { Some(term.clone()) };
    let Some(symbol) = companion.filter(|symbol| symbol.def.defines_type()) else { return Vec::new() };
    let mut members = Vec::new();
    if symbol.def.case().is_some() || is_opaque(&symbol) {
        members.extend(["apply", "either", "from"]);
    }
    if let Some(sealed) = symbol.def.sealed().filter(|_| is_concrete(&symbol)) {
        members.extend(["caseName", "cases", "ordinal"]);
        if sealed.cases.iter().all(|case| case.def.as_ref().is_some_and(|def| !def.defines_type())) {
            members.extend(["fromOrdinal", "valueOf", "values"]);
        }
    }
    members
}

fn of_sealed_value(typer: &Typer, ty: &Type) -> &'static [&'static str] {
    match typer.sealed_type_around(ty).as_ref().and_then(Type::symbol) {
        Some(sealed) if is_opaque(sealed) => &["caseName", "cases", "ordinal", "value"],
        Some(sealed) if is_concrete(sealed) => &["caseName", "cases", "ordinal"],
        _ => &[],
    }
}

fn standard_methods(typer: &Typer, ty: &Type) -> &'static str {
    let types = &typer.types;
    let is_a = |class| types.standard_arguments(ty, class).is_some();
    match types.primitive_of(&types.upper_class(ty)) {
        Some(Primitive::Byte | Primitive::Short | Primitive::Int | Primitive::Long) => OF_INTEGERS,
        Some(Primitive::Float | Primitive::Double) => OF_FRACTIONS,
        Some(Primitive::Char) => OF_CHARS,
        _ if types.is_standard(&types.upper_class(ty), "String") => OF_STRINGS,
        _ if typer.big_class(ty).is_some() => OF_BIG_NUMBERS,
        _ if is_a("scala.Array") || is_a("scala.collection.Iterable") => OF_COLLECTIONS,
        _ => "",
    }
}
