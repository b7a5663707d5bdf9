//! Finds what the surroundings of a declaration allow.

use super::{Host, Place};
use crate::names::{Frame, Scope, Symbol};
use crate::syntax::{Flags, Name};
use crate::typing::Typer;

/// The names that generated code writes short where it can.
#[rustfmt::skip]
const STANDARD_NAMES: &[&str] = &[
    "scala", "java", "<:<", "Any", "AnyVal", "Array", "Boolean", "Byte", "CanEqual", "Char", "Double", "DummyImplicit",
    "Either", "Float", "IllegalArgumentException", "Int", "Left", "Long", "Matchable", "None", "Nothing", "Option", "Range",
    "Right", "Short", "Some", "String", "Unit", "ValueOf", "unchecked",
];

impl Place {
    pub(super) fn of(typer: &Typer, symbol: &Symbol) -> Place {
        let (scope, signature) = (&symbol.scope, symbol.signature());
        let is_unshadowed =
            |name: &&str| typer.types.names.is_unshadowed(&signature, &Name::at(name, symbol.def.span.start));
        let mut owners: Vec<&Symbol> = scope.levels().filter_map(Scope::owner).collect();
        owners.reverse();
        let names = scope.package().split('.').chain(owners.iter().map(|owner| owner.name()));
        let is_plain_opaque =
            |def: &std::sync::Arc<crate::syntax::Def>| def.is(Flags::OPAQUE) && def.sealed().is_none();
        let qualifier = qualifier(typer, symbol);
        Place {
            path: names.filter(|name| !name.is_empty()).map(str::to_owned).collect(),
            owner: owner_name(scope),
            is_top_level: scope.is_top_level(),
            is_static: scope.is_static(),
            host: owners.iter().find(|owner| !owner.inside().is_static()).and_then(|outermost| host(outermost)),
            has_shortcut: !scope.is_static() && qualifier.is_some() && !is_imported_from_above(symbol),
            qualifier,
            unshadowed: STANDARD_NAMES.iter().copied().filter(is_unshadowed).collect(),
            sees_more_than_objects: matches!(scope.frame(), Frame::Package(_, body) if body.defs().any(is_plain_opaque)),
        }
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

fn host(class: &Symbol) -> Option<Host> {
    let owner = owner_name(&class.scope).filter(|_| !class.scope.is_top_level());
    let is_member = class.scope.is_static() && (owner.is_some() || class.scope.is_top_level());
    (is_member && !class.name().is_empty()).then_some(Host { start: class.def.span.start, owner })
}

fn qualifier(typer: &Typer, symbol: &Symbol) -> Option<String> {
    let scope = &symbol.scope;
    if !scope.is_top_level() {
        // `Owner.this` would mean a companion of that name.
        let is_namesake = |owner: &Symbol| scope.named(owner.name()).next().is_some();
        return owner_name(scope).filter(|_| !scope.owner().is_some_and(is_namesake)).map(|owner| owner + ".this");
    }
    let (text, head) = (typer.text(scope), scope.package().split('.').next().filter(|head| !head.is_empty())?);
    let inside = symbol.companion_object().map_or_else(|| symbol.signature(), |object| object.inside());
    // These are generated members and parameters.
    let is_free = !matches!(
        head,
        "u" | "t"
            | "x"
            | "valueOf"
            | "caseName"
            | "fromOrdinal"
            | "unapply"
            | "syntax"
            | "name"
            | "ordinal"
            | "value"
            | "values"
            | "cases"
            | "from"
            | "either"
            | "apply"
            | "test"
    ) && typer.types.names.is_unshadowed(&inside, &Name::at(head, symbol.def.span.start));
    let written = |part: &str| Some(format!("`{part}`")).filter(|quoted| text.contains(quoted)).unwrap_or(part.into());
    let parts: Vec<String> = scope.package().split('.').map(written).collect();
    Some(format!("{}{}", if is_free { "" } else { "_root_." }, parts.join(".")))
}
