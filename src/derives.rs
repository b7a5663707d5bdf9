//! The instances that `derives` asks for, as plain data. `emit::instances` writes them.

mod draws;
mod recipes;
mod recognition;
mod texts;

pub use draws::Draw;
pub use recipes::Recipe;
pub use recognition::{Meaning, meaning};
pub use texts::Text;

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::syntax::{TypeExpr, lexer};
use crate::types::Type;
use crate::typing::Typer;
use recipes::{HASH, Known, ORDER, ORDERING};

#[derive(Debug, Default)]
pub struct Derived {
    pub classes: Vec<Class>,
    /// The classes, as written, that need no instance of their own.
    pub implied: Vec<String>,
    /// The type parameters that `U` has in it. With any, its instances must come from the place of use.
    pub parameters: Vec<String>,
    /// For each case, where its values come from. Empty unless `Arbitrary` is derived.
    pub draws: Vec<Vec<Draw>>,
}

#[derive(Debug)]
pub struct Class {
    /// Its name as written, and that of another that the same instance has. An import must not be left unused.
    pub written: Vec<String>,
    /// With none, its companion's `derivedSealed` is called.
    pub recipe: Option<Recipe>,
    /// The classes whose instances for `U` it is built on.
    pub bases: Vec<String>,
    /// Whether the instance for `U` is likely to take implicit arguments, which ranks it low.
    pub base_takes_arguments: bool,
    pub covers_collections: bool,
}

pub fn of(typer: &Typer, symbol: &Symbol, analysis: Option<&mut Analysis>) -> Derived {
    let (Some(sealed), Some(analysis)) = (symbol.def.sealed().filter(|sealed| !sealed.derives.is_empty()), analysis)
    else {
        return Derived::default();
    };
    let underlying = typer.types.normalize(&analysis.underlying);
    let known = |written: &TypeExpr| match meaning(&typer.types.names, written, &symbol.scope) {
        Meaning::Known(known) => Some(known),
        _ => None,
    };
    let text = |written: &TypeExpr| lexer::one_line(typer.text(&symbol.scope), written.span);
    let mut asked: Vec<(String, Option<&Known>)> =
        sealed.derives.iter().map(|each| (text(each), known(each))).collect();
    let split = asked.iter().filter_map(|(_, known)| known.filter(|known| known.recipe == Recipe::Parts));
    let parts: Vec<&str> = split.flat_map(|known| known.parts).copied().collect();
    asked.extend(parts.into_iter().map(|part| (format!("_root_.{part}"), Known::named(part))));
    let written_as = |name| asked.iter().find(|(_, known)| known.is_some_and(|known| known.name == name));

    let mut derived = Derived::default();
    for (position, (written, known)) in asked.iter().enumerate() {
        let gives_way =
            |known: &Known| asked.iter().flat_map(|(_, other)| other).any(|other| known.gives_way_to(other));
        // Each upickle API has classes of its own.
        let is_same = |(other, same): &(String, Option<&Known>)| {
            other == written || same == known && known.is_some_and(|known| !known.name.starts_with("upickle"))
        };
        if asked[..position].iter().any(is_same)
            || known.is_some_and(|known| known.recipe == Recipe::Parts || gives_way(known))
        {
            derived.implied.push(written.clone());
            continue;
        }
        let hash = written_as(HASH).filter(|_| known.is_some_and(|known| known.name == ORDER));
        let written: Vec<String> = std::iter::once(written).chain(hash.map(|(hash, _)| hash)).cloned().collect();
        let parts = known.map_or(&[][..], |known| known.parts);
        derived.classes.push(Class {
            recipe: if hash.is_some() { Some(Recipe::OrderAndHash) } else { known.map(|known| known.recipe) },
            bases: if parts.is_empty() {
                written.clone()
            } else {
                parts.iter().map(|part| format!("_root_.{part}")).collect()
            },
            base_takes_arguments: !underlying.arguments().is_empty()
                || known.is_some_and(|known| known.name == ORDERING) && is_comparable(typer, &underlying),
            covers_collections: known.is_some_and(Known::covers_collections),
            written,
        });
    }
    let parameters = typer.types.type_params(symbol).into_iter();
    let mentioned = parameters.filter(|parameter| analysis.underlying.mentions(std::slice::from_ref(parameter)));
    derived.parameters = mentioned.map(|parameter| parameter.def.name.written()).collect();
    if derived.classes.iter().any(|class| class.recipe == Some(Recipe::Arbitrary)) {
        derived.draws = draws::of(typer, symbol, sealed, analysis);
    }
    derived
}

/// Whether its `Ordering` is likely to be the one for any `Comparable`, as for a date or a UUID from a jar.
fn is_comparable(typer: &Typer, underlying: &Type) -> bool {
    match underlying.class() {
        Some(class) if class.file() == typer.types.names.project.library() => false,
        Some(class) => {
            let parents = class.def.class().into_iter().flat_map(|class| &class.parents);
            let mut words = parents.flat_map(|parent| crate::names::words(parent.span.of(typer.text(&class.scope))));
            words.any(|word| matches!(word, "Ordered" | "Comparable"))
        }
        None => underlying.is_unknown(),
    }
}
