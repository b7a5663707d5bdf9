//! Finds what the surroundings of a declaration allow.

use super::taken_names::taken_names;
use super::{Enclosure, OpaqueNeighbours, OutermostClass, Place};
use crate::names::{Frame, Scope, Symbol, words};
use crate::syntax::{Def, Flags, Name, Span, lexer};
use crate::typing::Typer;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The names that generated code writes short where it can.
#[rustfmt::skip]
const STANDARD_NAMES: &[&str] = &[
    "scala", "java", "<:<", "Any", "AnyVal", "Array", "Boolean", "Byte", "CanEqual", "Char", "Double", "DummyImplicit",
    "Either", "Float", "IllegalArgumentException", "Int", "Left", "Long", "Matchable", "None", "Nothing", "Option", "Range",
    "Right", "Short", "Some", "String", "Unit", "ValueOf", "unchecked",
];

/// Generated members and parameters, which would hide a package of the same name.
#[rustfmt::skip]
const GENERATED_TERMS: &[&str] = &[
    "u", "t", "x", "valueOf", "caseName", "fromOrdinal", "unapply", "syntax", "name", "ordinal", "value", "values", "cases",
    "from", "either", "apply", "test",
];

impl Place {
    pub(super) fn of(typer: &Typer, symbol: &Symbol, suspects: &BTreeSet<&str>) -> Place {
        let (scope, signature) = (&symbol.scope, symbol.signature());
        let is_unshadowed = |name: &&str| {
            symbol.scoped_case(name).is_none()
                && typer.types.names.is_unshadowed(&signature, &Name::at(name, symbol.def.span.start))
        };
        let mut owners: Vec<&Symbol> = scope.levels().filter_map(Scope::owner).collect();
        owners.reverse();
        let names = scope.package().split('.').chain(owners.iter().map(|owner| owner.name()));
        let qualifier = qualifier(typer, symbol);
        Place {
            path: names.filter(|name| !name.is_empty()).map(str::to_owned).collect(),
            owner: owner_name(scope),
            package: scope
                .package()
                .rsplit('.')
                .next()
                .filter(|part| !part.is_empty())
                .map(|part| as_written(typer.text(scope), part)),
            enclosure: enclosure(typer, symbol, &owners, qualifier.is_some()),
            qualifier,
            unshadowed: STANDARD_NAMES.iter().copied().filter(is_unshadowed).collect(),
            taken: taken_names(typer, symbol, suspects),
        }
    }
}

/// `owners` are the classes and objects around `symbol`, outermost first.
fn enclosure(typer: &Typer, symbol: &Symbol, owners: &[&Symbol], has_qualifier: bool) -> Enclosure {
    let scope = &symbol.scope;
    if scope.is_top_level() {
        return Enclosure::Package(opaque_neighbours(typer.text(scope), symbol));
    }
    if scope.is_static() {
        return Enclosure::Object;
    }
    let is_scoped = symbol.def.sealed().is_some_and(|sealed| sealed.scoped.is_some());
    Enclosure::Class {
        outermost: owners.iter().find(|owner| !owner.inside().is_static()).and_then(|class| outermost_class(class)),
        // A scoped case would have two paths to its type's companion, and find each of its givens twice.
        has_shortcut: has_qualifier && !is_scoped && !is_imported_from_above(symbol),
    }
}

fn opaque_neighbours(text: &str, symbol: &Symbol) -> OpaqueNeighbours {
    let Frame::Package(_, body) = symbol.scope.frame() else { return OpaqueNeighbours::None };
    let is_plain_opaque = |def: &Arc<Def>| def.is(Flags::OPAQUE) && def.sealed().is_none();
    if !body.defs().any(is_plain_opaque) {
        return OpaqueNeighbours::None;
    }
    let header = |def: &Def| Span {
        start: def.name.span.end,
        end: def.sealed().and_then(|it| it.opening).unwrap_or(def.span.end),
    };
    let (mut unread, mut seen) = (vec![header(&symbol.def)], BTreeSet::new());
    while let Some(span) = unread.pop() {
        let new_words =
            lexer::code_in(text, span).flat_map(|token| words(token.text)).filter(|word| seen.insert(*word));
        for def in new_words.flat_map(|word| body.named(word)).filter(|def| def.type_def().is_some()) {
            if is_plain_opaque(def) {
                return OpaqueNeighbours::InHeader;
            }
            unread.push(header(def));
        }
    }
    OpaqueNeighbours::Unrelated
}

fn owner_name(scope: &Scope) -> Option<String> {
    scope.owner().filter(|owner| !owner.name().is_empty()).map(|owner| owner.def.name.written())
}

/// scalac resolves such an import before it enters an export that stands below it.
fn is_imported_from_above(symbol: &Symbol) -> bool {
    let Some(body) = symbol.scope.body() else { return false };
    let cases = symbol.def.sealed().into_iter().flat_map(|sealed| &sealed.cases).filter_map(|case| case.def.as_ref());
    let is_own = |name: &Name| cases.clone().chain([&symbol.def]).any(|def| def.name.text == name.text);
    let above = body.imports().iter().chain(body.exports()).filter(|import| import.span.start < symbol.def.span.start);
    above.flat_map(|import| import.prefix.iter().chain(import.selectors.iter().map(|(name, _)| name))).any(is_own)
}

/// Nothing can be hoisted out of a local or anonymous class.
fn outermost_class(class: &Symbol) -> Option<OutermostClass> {
    if !class.scope.is_static() || class.name().is_empty() {
        return None;
    }
    let owner = if class.scope.is_top_level() { None } else { Some(owner_name(&class.scope)?) };
    Some(OutermostClass { start: class.def.span.start, owner })
}

fn qualifier(typer: &Typer, symbol: &Symbol) -> Option<String> {
    let scope = &symbol.scope;
    if !scope.is_top_level() {
        // `Owner.this` would mean a companion of that name.
        if scope.named(scope.owner()?.name()).next().is_some() {
            return None;
        }
        return Some(owner_name(scope)? + ".this");
    }
    let (text, head) = (typer.text(scope), scope.package().split('.').next().filter(|head| !head.is_empty())?);
    let inside = symbol.companion_object().map_or_else(|| symbol.signature(), |object| object.inside());
    let is_free = !GENERATED_TERMS.contains(&head)
        && symbol.scoped_case(head).is_none()
        && typer.types.names.is_unshadowed(&inside, &Name::at(head, symbol.def.span.start));
    let parts: Vec<String> = scope.package().split('.').map(|part| as_written(text, part)).collect();
    Some(format!("{}{}", if is_free { "" } else { "_root_." }, parts.join(".")))
}

/// A package's name is kept without its backquotes.
fn as_written(text: &str, part: &str) -> String {
    let quoted = format!("`{part}`");
    if text.contains(&quoted) { quoted } else { part.to_owned() }
}
