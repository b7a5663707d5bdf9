//! The well-known classes, by their full names.

/// How an instance is made from the one for `U`. Each but `Parts` has a block in `templates/derives/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    /// The class only reads values, and a case is its `U` at run time, so the instance for `U` is the case's too.
    Reused,
    /// `Order` and `Hash` as one, since two would both be an `Eq`.
    OrderAndHash,
    CirceDecoder,
    CirceCodec,
    CirceObjectCodec,
    CirceKeyDecoder,
    UpickleReader,
    UpickleReadWriter,
    ZioDecoder,
    ZioCodec,
    PlayReads,
    PlayKeyReads,
    Arbitrary,
    /// It needs no instance. Its parts, if it has any, are derived instead, and its library joins them: play-json makes
    /// a `Format` from a `Reads` and a `Writes`.
    Parts,
}

impl Recipe {
    /// Whether the class only makes values, as a decoder does. scalac is then always told which type's instance to
    /// find, so the instances of a case and of its sealed type never compete.
    pub fn only_makes_values(self) -> bool {
        use Recipe::*;
        matches!(
            self,
            CirceDecoder | CirceKeyDecoder | UpickleReader | ZioDecoder | PlayReads | PlayKeyReads | Arbitrary
        )
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Known {
    pub name: &'static str,
    pub recipe: Recipe,
    /// The classes that it is made of. It is built on their instances for `U`, and a type that has it has them.
    pub parts: &'static [&'static str],
}

const fn known(name: &'static str, recipe: Recipe, parts: &'static [&'static str]) -> Known {
    Known { name, recipe, parts }
}

pub const ORDERING: &str = "scala.math.Ordering";
pub const EQ: &str = "cats.kernel.Eq";
pub const ORDER: &str = "cats.kernel.Order";
pub const HASH: &str = "cats.kernel.Hash";
/// The classes of every upickle API, such as one of the user's own, are looked up under this name.
pub const UPICKLE: &str = "upickle.default";

static KNOWN: [Known; 28] = [
    known(ORDERING, Recipe::Reused, &[]),
    known("scala.CanEqual", Recipe::Parts, &[]),
    known(EQ, Recipe::Reused, &[]),
    known(ORDER, Recipe::Reused, &[]),
    known(HASH, Recipe::Reused, &[]),
    known("cats.Show", Recipe::Reused, &[]),
    known("io.circe.Encoder", Recipe::Reused, &[]),
    known("io.circe.Encoder.AsObject", Recipe::Reused, &[]),
    known("io.circe.Decoder", Recipe::CirceDecoder, &[]),
    known("io.circe.Codec", Recipe::CirceCodec, &["io.circe.Decoder", "io.circe.Encoder"]),
    known("io.circe.Codec.AsObject", Recipe::CirceObjectCodec, &["io.circe.Decoder", "io.circe.Encoder.AsObject"]),
    known("io.circe.KeyEncoder", Recipe::Reused, &[]),
    known("io.circe.KeyDecoder", Recipe::CirceKeyDecoder, &[]),
    known("upickle.default.Writer", Recipe::Reused, &[]),
    known("upickle.default.Reader", Recipe::UpickleReader, &[]),
    known("upickle.default.ReadWriter", Recipe::UpickleReadWriter, &[]),
    known("zio.json.JsonEncoder", Recipe::Reused, &[]),
    known("zio.json.JsonDecoder", Recipe::ZioDecoder, &[]),
    known("zio.json.JsonCodec", Recipe::ZioCodec, &["zio.json.JsonDecoder", "zio.json.JsonEncoder"]),
    known("zio.json.JsonFieldEncoder", Recipe::Reused, &[]),
    known("zio.json.JsonFieldDecoder", Recipe::ZioDecoder, &[]),
    known("play.api.libs.json.Writes", Recipe::Reused, &[]),
    known("play.api.libs.json.OWrites", Recipe::Reused, &[]),
    known("play.api.libs.json.Reads", Recipe::PlayReads, &[]),
    known("play.api.libs.json.Format", Recipe::Parts, &["play.api.libs.json.Reads", "play.api.libs.json.Writes"]),
    known("play.api.libs.json.KeyWrites", Recipe::Reused, &[]),
    known("play.api.libs.json.KeyReads", Recipe::PlayKeyReads, &[]),
    known("org.scalacheck.Arbitrary", Recipe::Arbitrary, &[]),
];

/// Other packages and objects that have the same classes.
const ALIASES: [(&str, &str); 4] =
    [("scala", "scala.math"), ("cats", "cats.kernel"), ("upickle", UPICKLE), ("upickle.legacy", UPICKLE)];

/// In each pair, an instance of the second class serves for the first too. So does that of a class for its `parts`.
const IMPLIED: [(&str, &str); 9] = [
    (EQ, ORDER),
    (EQ, HASH),
    ("io.circe.Encoder", "io.circe.Encoder.AsObject"),
    ("io.circe.Encoder", "io.circe.Codec.AsObject"),
    ("io.circe.Codec", "io.circe.Codec.AsObject"),
    ("upickle.default.Reader", "upickle.default.ReadWriter"),
    ("upickle.default.Writer", "upickle.default.ReadWriter"),
    ("play.api.libs.json.Writes", "play.api.libs.json.OWrites"),
    (HASH, ORDER),
];

impl Known {
    pub fn named(full_name: &str) -> Option<&'static Known> {
        let (prefix, name) = full_name.rsplit_once('.')?;
        let homes = ALIASES.iter().filter(|(alias, _)| *alias == prefix).map(|&(_, home)| home);
        homes
            .chain([prefix])
            .find_map(|home| KNOWN.iter().find(|known| known.name.rsplit_once('.') == Some((home, name))))
    }

    /// The JSON libraries have an instance for any subtype of `Iterable`.
    pub fn covers_collections(&self) -> bool {
        !["scala.", "cats.", "org.scalacheck."].iter().any(|library| self.name.starts_with(library))
    }

    /// Whether an instance of each would be ambiguous, so that only that of `other` is made.
    pub fn gives_way_to(&self, other: &Known) -> bool {
        other.recipe != Recipe::Parts && other.parts.contains(&self.name) || IMPLIED.contains(&(self.name, other.name))
    }
}
