//! A type that claims to lie below an opaque sealed type and is none of its cases.

use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::Flags;
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::is_opaque;

pub fn check(typer: &Typer, symbol: &Symbol) -> Option<Diagnostic> {
    let def = symbol.def.type_def()?;
    let is_plain_alias = def.alias.is_some() && !symbol.def.is(Flags::OPAQUE);
    if def.upper.is_none() || is_plain_alias {
        return None;
    }
    let [_, upper] = typer.types.declared_bounds(symbol);
    let is_within = |whole: &Type| !typer.types.subtype(&upper, whole).is_no();
    let Type::Named(owner, _) = typer.sealed_type_around(&upper).filter(is_within)? else { return None };
    (is_opaque(&owner.symbol) && owner.symbol != *symbol).then(|| {
        let message = format!("`{}` cannot be a subtype of the sealed type `{}`", symbol.name(), owner.symbol.name());
        Diagnostic::new(Code::ForeignSubtype, symbol.file(), symbol.def.name.span, message)
            .related(owner.symbol.file(), owner.symbol.def.name.span, "its only subtypes are its cases")
            .help("make it a case there, or a plain alias here")
    })
}
