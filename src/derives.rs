//! The instances that `derives` asks for, as plain data. `emit::instances` writes them.
//!
//! Take `sealed opaque type Port = Int derives Encoder, Codec, Parse`, where the first two are circe's.
//!
//! 1. `recognition` follows the imports, and finds that `Codec` is `io.circe.Codec`.
//! 2. `recipes` knows that class, and that its instance is built from a `Decoder[Int]` and an `Encoder[Int]`.
//! 3. A `Codec` is an `Encoder` too, and two instances would be ambiguous. So `Encoder` is *implied*, and gets none.
//! 4. `Parse` has no recipe, so its instance is a call of `Parse.derivedSealed`.

mod constraints;
mod draws;
pub mod nearest;
mod patterns;
mod recipes;
mod recognition;

pub use constraints::{Constraint, Constraints, Literal};
pub use draws::Draw;
pub use recipes::Recipe;
pub use recognition::{Meaning, meaning};

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::syntax::{TypeExpr, lexer};
use crate::types::Type;
use crate::typing::Typer;
use recipes::{HASH, JSONITER, Known, ORDER, ORDERING, UPICKLE};

const SCALARS: [&str; 11] =
    ["Boolean", "Char", "Byte", "Short", "Int", "Long", "Float", "Double", "BigInt", "BigDecimal", "String"];

#[derive(Debug, Default)]
pub struct Derived {
    pub classes: Vec<Class>,
    /// The classes, as written, that need no instance of their own.
    pub implied: Vec<String>,
    /// The type parameters that `U` mentions. If there are any, the instance for `U` cannot be found at the
    /// declaration, so it is passed in where the derived instance is used.
    pub parameters: Vec<String>,
    /// For each case, where its values come from. Empty unless `Arbitrary` is derived.
    pub draws: Vec<Vec<Draw>>,
    /// What a schema can say of the type and its cases. Empty unless a recipe needs it.
    pub constraints: Constraints,
    /// The name of `U`, if it is a number, a `Boolean`, a `Char` or a `String`. Where a library lacks the instance for
    /// such a type, the recipe supplies it.
    pub scalar: Option<&'static str>,
}

#[derive(Debug)]
pub struct Class {
    /// Its name as the user wrote it, so that its import counts as used. `Order` and `Hash` share an instance, which
    /// has both names.
    pub written: Vec<String>,
    /// If there is none, its companion's `derivedSealed` is called.
    pub recipe: Option<Recipe>,
    /// The classes whose instances for `U` it is built on.
    pub bases: Vec<String>,
    /// Whether the instance for `U` is likely to take implicit arguments. scalac prefers an instance that takes none.
    pub base_takes_arguments: bool,
    /// Whether its library has an instance for every `Iterable`, which competes with that of a case over a collection.
    pub covers_collections: bool,
}

/// A class after `derives`, or a part of one.
struct Request {
    written: String,
    known: Option<&'static Known>,
}

impl Request {
    fn by_full_name(name: &str) -> Request {
        Request { written: format!("_root_.{name}"), known: Known::named(name) }
    }

    fn is(&self, full_name: &str) -> bool {
        self.known.is_some_and(|known| known.name == full_name)
    }

    fn is_same_class(&self, other: &Request) -> bool {
        // Each upickle API has classes of its own, though one recipe serves them all.
        let is_one_class = self.known.is_some_and(|known| !known.name.starts_with(UPICKLE));
        self.written == other.written || is_one_class && self.known == other.known
    }

    /// Whether the instance for another of `all` serves for this class too.
    fn is_implied(&self, all: &[Request]) -> bool {
        let Some(known) = self.known else { return false };
        known.recipe == Recipe::Parts
            || all.iter().filter_map(|other| other.known).any(|other| known.gives_way_to(other))
    }
}

/// The classes after `derives`, and then the parts of those that are derived through their parts.
fn requests(typer: &Typer, symbol: &Symbol, classes: &[TypeExpr], is_scalar: bool) -> Vec<Request> {
    let (mut requests, mut parts) = (Vec::new(), Vec::new());
    for class in classes {
        let known = match meaning(&typer.types.names, class, &symbol.scope) {
            Meaning::Known(known) => Some(known),
            _ => None,
        };
        requests.push(Request { written: lexer::one_line(typer.text(&symbol.scope), class.span), known });
        if let Some(Known { recipe: Recipe::Parts, parts: names, .. }) = known {
            parts.extend(names.iter().copied().map(Request::by_full_name));
        }
    }
    // Where jsoniter's macro finds no codec, it reads a plain `U`. With one alone, a map's key or a field would be forged.
    if is_scalar && requests.iter().any(|request| JSONITER.iter().any(|name| request.is(name))) {
        let missing = JSONITER.into_iter().filter(|name| !requests.iter().any(|request| request.is(name)));
        parts.extend(missing.map(Request::by_full_name));
    }
    requests.extend(parts);
    requests
}

fn class(typer: &Typer, request: &Request, all: &[Request], underlying: &Type) -> Class {
    let (mut written, mut recipe) = (vec![request.written.clone()], request.known.map(|known| known.recipe));
    if request.is(ORDER)
        && let Some(hash) = all.iter().find(|other| other.is(HASH))
    {
        written.push(hash.written.clone());
        recipe = Some(Recipe::OrderAndHash);
    }
    let bases = match request.known.map_or(&[][..], |known| known.parts) {
        [] if recipe.is_some_and(Recipe::is_conversion) => Vec::new(),
        [] => written.clone(),
        parts => parts.iter().map(|part| format!("_root_.{part}")).collect(),
    };
    Class {
        written,
        recipe,
        bases,
        base_takes_arguments: !underlying.arguments().is_empty()
            || request.is(ORDERING) && is_comparable(typer, underlying),
        covers_collections: request.known.is_some_and(Known::covers_collections),
    }
}

pub fn of(typer: &Typer, symbol: &Symbol, analysis: Option<&mut Analysis>) -> Derived {
    let mut derived = Derived::default();
    let (Some(sealed), Some(analysis)) = (symbol.def.sealed(), analysis) else { return derived };
    if sealed.derives.is_empty() {
        return derived;
    }
    let underlying = typer.types.normalize(&analysis.underlying);
    derived.scalar = SCALARS.into_iter().find(|name| typer.types.is_standard(&underlying, name));
    let requests = requests(typer, symbol, &sealed.derives, derived.scalar.is_some());
    for (position, request) in requests.iter().enumerate() {
        let is_repeated = requests[..position].iter().any(|earlier| request.is_same_class(earlier));
        if is_repeated || request.is_implied(&requests) {
            derived.implied.push(request.written.clone());
        } else {
            derived.classes.push(class(typer, request, &requests, &underlying));
        }
    }
    let parameters = typer.types.type_params(symbol).into_iter();
    let mentioned = parameters.filter(|parameter| analysis.underlying.mentions(std::slice::from_ref(parameter)));
    derived.parameters = mentioned.map(|parameter| parameter.def.name.written()).collect();
    if derived.classes.iter().any(|class| class.recipe == Some(Recipe::Arbitrary)) {
        derived.draws = draws::of(typer, symbol, sealed, analysis);
    }
    if derived.classes.iter().any(|class| class.recipe.is_some_and(Recipe::needs_constraints)) {
        derived.constraints = constraints::of(typer, symbol, sealed, analysis);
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
