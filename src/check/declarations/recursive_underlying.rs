//! An underlying type that is defined in terms of the sealed type itself. Scala has no recursive alias.

use crate::check::site::Header;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::Flags;
use crate::types::Type;
use crate::typing::Typer;

pub fn check(typer: &Typer, &Header { symbol, .. }: &Header) -> Option<Diagnostic> {
    let written = symbol.def.type_def()?.alias.as_ref()?;
    let found = own_part(typer, &typer.types.own_right_hand_side(symbol), symbol, &mut Vec::new())?;
    if typer.is_endless(symbol) {
        return None;
    }
    let (name, part) = (symbol.def.name.written(), found.def.name.written());
    let label =
        if found == *symbol { format!("it contains `{name}`") } else { format!("it contains the case `{part}`") };
    let message = format!("the underlying type of `{name}` refers to `{name}` itself");
    let help = format!("put the recursion in a class, such as `final case class Nested(value: {part})`");
    Some(Diagnostic::new(Code::RecursiveUnderlying, symbol.file(), written.span, message).label(label).help(help))
}

/// The sealed type or a case of it, if `ty` has one in it or in the aliases that it names. scalac lets a class, another
/// opaque type and the cases of a match type refer back.
fn own_part(typer: &Typer, ty: &Type, sealed: &Symbol, visited: &mut Vec<Symbol>) -> Option<Symbol> {
    match ty {
        Type::Match(matched) => return own_part(typer, &matched.scrutinee, sealed, visited),
        Type::Named(path, _) if path.symbol == *sealed || path.symbol.sealed_owner().as_ref() == Some(sealed) => {
            return Some(path.symbol.clone());
        }
        Type::Named(path, _) if !path.symbol.def.is(Flags::OPAQUE) && !visited.contains(&path.symbol) => {
            visited.push(path.symbol.clone());
            let alias = typer.types.own_right_hand_side(&path.symbol);
            if let Some(found) = typer.types.step(|| own_part(typer, &alias, sealed, visited)).flatten() {
                return Some(found);
            }
        }
        _ => {}
    }
    ty.children().into_iter().find_map(|part| own_part(typer, part, sealed, visited))
}
