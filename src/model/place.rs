//! Finds what the surroundings of a declaration allow.

use super::{Enclosure, OutermostClass, Place};
use crate::names::{Frame, Scope, Symbol};
use crate::syntax::{Def, Flags, Name};
use crate::typing::Typer;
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
    pub(super) fn of(typer: &Typer, symbol: &Symbol) -> Place {
        let (scope, signature) = (&symbol.scope, symbol.signature());
        let is_unshadowed =
            |name: &&str| typer.types.names.is_unshadowed(&signature, &Name::at(name, symbol.def.span.start));
        let mut owners: Vec<&Symbol> = scope.levels().filter_map(Scope::owner).collect();
        owners.reverse();
        let names = scope.package().split('.').chain(owners.iter().map(|owner| owner.name()));
        let qualifier = qualifier(typer, symbol);
        Place {
            path: names.filter(|name| !name.is_empty()).map(str::to_owned).collect(),
            owner: owner_name(scope),
            enclosure: enclosure(symbol, &owners, qualifier.is_some()),
            qualifier,
            unshadowed: STANDARD_NAMES.iter().copied().filter(is_unshadowed).collect(),
        }
    }
}

/// `owners` are the classes and objects around `symbol`, outermost first.
fn enclosure(symbol: &Symbol, owners: &[&Symbol], has_qualifier: bool) -> Enclosure {
    let scope = &symbol.scope;
    if scope.is_top_level() {
        let is_plain_opaque = |def: &Arc<Def>| def.is(Flags::OPAQUE) && def.sealed().is_none();
        let has_opaque_types = matches!(scope.frame(), Frame::Package(_, body) if body.defs().any(is_plain_opaque));
        return Enclosure::Package { has_opaque_types };
    }
    if scope.is_static() {
        return Enclosure::Object;
    }
    Enclosure::Class {
        outermost: owners.iter().find(|owner| !owner.inside().is_static()).and_then(|class| outermost_class(class)),
        has_shortcut: has_qualifier && !is_imported_from_above(symbol),
    }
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
        && typer.types.names.is_unshadowed(&inside, &Name::at(head, symbol.def.span.start));
    let written = |part: &str| Some(format!("`{part}`")).filter(|quoted| text.contains(quoted)).unwrap_or(part.into());
    let parts: Vec<String> = scope.package().split('.').map(written).collect();
    Some(format!("{}{}", if is_free { "" } else { "_root_." }, parts.join(".")))
}
