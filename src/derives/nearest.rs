//! The recipes to suggest for a class that has none.

use super::recipes::KNOWN;

/// Classes that people ask for, each with the recipe that does its job. None of them has a `derivedSealed`.
const SERVED_BY: [(&str, &str); 11] = [
    ("scala.Equiv", "scala.math.Ordering"),
    ("scala.PartialOrdering", "scala.math.Ordering"),
    ("cats.PartialOrder", "cats.kernel.Order"),
    ("doobie.Read", "doobie.util.Get"),
    ("doobie.util.Read", "doobie.util.Get"),
    ("doobie.Write", "doobie.util.Put"),
    ("doobie.util.Write", "doobie.util.Put"),
    ("sttp.tapir.Codec", "sttp.tapir.Codec.PlainCodec"),
    ("sttp.tapir.Validator", "sttp.tapir.Schema"),
    ("mainargs.ParserForClass", "mainargs.TokensReader"),
    ("org.scalacheck.Gen", "org.scalacheck.Arbitrary"),
];

/// What the names of each library's classes start with.
const LIBRARIES: [&str; 13] = [
    "cats.",
    "io.circe.",
    "upickle.",
    "zio.json.",
    "play.api.libs.json.",
    "com.github.plokhotnyuk.jsoniter_scala.",
    "doobie.",
    "slick.",
    "sttp.tapir.",
    "com.monovore.decline.",
    "mainargs.",
    "io.scalaland.chimney.",
    "org.scalacheck.",
];

/// The recipe that does the job of a class, which may have any of `full_names`.
pub fn serving(full_names: &[String]) -> Option<&'static str> {
    full_names.iter().find_map(|name| SERVED_BY.iter().find(|(class, _)| class == name)).map(|&(_, recipe)| recipe)
}

/// The recipes of the class's library. If that has none, those for classes of the same name, in case the wrong one was
/// imported.
pub fn related(full_name: &str) -> Vec<&'static str> {
    let with_recipe = KNOWN.iter().map(|known| known.name);
    let library = LIBRARIES.into_iter().find(|library| full_name.starts_with(library));
    let last_word = |name| str::rsplit(name, '.').next();
    match library {
        Some(library) => with_recipe.filter(|name| name.starts_with(library)).collect(),
        None => with_recipe.filter(|name| last_word(name) == last_word(full_name)).collect(),
    }
}
