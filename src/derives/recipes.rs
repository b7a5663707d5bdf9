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
    CirceKeyEncoder,
    UpickleReader,
    UpickleReadWriter,
    ZioDecoder,
    ZioCodec,
    ZioFieldDecoder,
    ZioFieldEncoder,
    PlayReads,
    PlayKeyReads,
    PlayKeyWrites,
    JsoniterValueCodec,
    JsoniterKeyCodec,
    DoobieGet,
    DoobieMeta,
    SlickColumnType,
    TapirSchema,
    TapirPlainCodec,
    DeclineArgument,
    MainargsReader,
    FromString,
    ChimneyPartialTransformer,
    ChimneyTransformer,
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
        let reads_json =
            [CirceDecoder, CirceKeyDecoder, UpickleReader, ZioDecoder, ZioFieldDecoder, PlayReads, PlayKeyReads];
        reads_json.contains(&self)
            || matches!(
                self,
                DoobieGet | DeclineArgument | MainargsReader | FromString | ChimneyPartialTransformer | Arbitrary
            )
    }

    /// Whether the class makes values at all, and so needs the type's `either`.
    pub fn makes_values(self) -> bool {
        use Recipe::*;
        !matches!(self, Reused | OrderAndHash | CirceKeyEncoder | ZioFieldEncoder | PlayKeyWrites | ChimneyTransformer)
    }

    /// Whether the instance says the type's name in its messages.
    pub fn needs_name(self) -> bool {
        matches!(self, Recipe::DoobieGet | Recipe::DoobieMeta | Recipe::MainargsReader)
    }

    /// Whether the instance tells which values the type has.
    pub fn needs_constraints(self) -> bool {
        matches!(self, Recipe::TapirSchema | Recipe::TapirPlainCodec)
    }

    /// The type arguments of the class, in the instance for `target`.
    pub fn arguments(self, target: &str, underlying: &str) -> String {
        match self {
            Recipe::ChimneyPartialTransformer => format!("{underlying}, {target}"),
            Recipe::ChimneyTransformer => format!("{target}, {underlying}"),
            _ => target.to_owned(),
        }
    }

    /// Whether it converts to or from `U` itself, and so is built on no instance.
    pub fn is_conversion(self) -> bool {
        matches!(self, Recipe::ChimneyPartialTransformer | Recipe::ChimneyTransformer)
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
pub const JSONITER: [&str; 2] = [
    "com.github.plokhotnyuk.jsoniter_scala.core.JsonValueCodec",
    "com.github.plokhotnyuk.jsoniter_scala.core.JsonKeyCodec",
];
/// Each Slick profile has this class in its `api`, and a profile is often the user's own or a parameter.
const SLICK_COLUMN_TYPE: &str = "slick.jdbc.JdbcProfile.api.BaseColumnType";

pub static KNOWN: [Known; 43] = [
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
    known("io.circe.KeyEncoder", Recipe::CirceKeyEncoder, &[]),
    known("io.circe.KeyDecoder", Recipe::CirceKeyDecoder, &[]),
    known("upickle.default.Writer", Recipe::Reused, &[]),
    known("upickle.default.Reader", Recipe::UpickleReader, &[]),
    known("upickle.default.ReadWriter", Recipe::UpickleReadWriter, &[]),
    known("zio.json.JsonEncoder", Recipe::Reused, &[]),
    known("zio.json.JsonDecoder", Recipe::ZioDecoder, &[]),
    known("zio.json.JsonCodec", Recipe::ZioCodec, &["zio.json.JsonDecoder", "zio.json.JsonEncoder"]),
    known("zio.json.JsonFieldEncoder", Recipe::ZioFieldEncoder, &[]),
    known("zio.json.JsonFieldDecoder", Recipe::ZioFieldDecoder, &[]),
    known("play.api.libs.json.Writes", Recipe::Reused, &[]),
    known("play.api.libs.json.OWrites", Recipe::Reused, &[]),
    known("play.api.libs.json.Reads", Recipe::PlayReads, &[]),
    known("play.api.libs.json.Format", Recipe::Parts, &["play.api.libs.json.Reads", "play.api.libs.json.Writes"]),
    known("play.api.libs.json.KeyWrites", Recipe::PlayKeyWrites, &[]),
    known("play.api.libs.json.KeyReads", Recipe::PlayKeyReads, &[]),
    known(JSONITER[0], Recipe::JsoniterValueCodec, &[]),
    known(JSONITER[1], Recipe::JsoniterKeyCodec, &[]),
    known("doobie.util.Get", Recipe::DoobieGet, &[]),
    known("doobie.util.Put", Recipe::Reused, &[]),
    known("doobie.util.meta.Meta", Recipe::DoobieMeta, &["doobie.util.Get", "doobie.util.Put"]),
    known(SLICK_COLUMN_TYPE, Recipe::SlickColumnType, &[]),
    known("slick.jdbc.JdbcType", Recipe::SlickColumnType, &[]),
    known("sttp.tapir.Schema", Recipe::TapirSchema, &[]),
    known("sttp.tapir.Codec.PlainCodec", Recipe::TapirPlainCodec, &[]),
    known("com.monovore.decline.Argument", Recipe::DeclineArgument, &[]),
    // mainargs reads an `Option` or a `Seq` only of what has a `Simple` reader.
    known("mainargs.TokensReader", Recipe::Parts, &["mainargs.TokensReader.Simple"]),
    known("mainargs.TokensReader.Simple", Recipe::MainargsReader, &["mainargs.TokensReader"]),
    known("scala.util.CommandLineParser.FromString", Recipe::FromString, &[]),
    known("io.scalaland.chimney.PartialTransformer", Recipe::ChimneyPartialTransformer, &[]),
    known("io.scalaland.chimney.Transformer", Recipe::ChimneyTransformer, &[]),
    known("org.scalacheck.Arbitrary", Recipe::Arbitrary, &[]),
];

/// Other packages and objects that have the same classes.
const ALIASES: [(&str, &str); 6] = [
    ("scala", "scala.math"),
    ("cats", "cats.kernel"),
    ("upickle", UPICKLE),
    ("upickle.legacy", UPICKLE),
    ("doobie", "doobie.util"),
    ("doobie", "doobie.util.meta"),
];

/// In each pair, an instance of the second class serves for the first too. So does that of a class for its `parts`.
const IMPLIED: [(&str, &str); 10] = [
    (EQ, ORDER),
    (EQ, HASH),
    ("io.circe.Encoder", "io.circe.Encoder.AsObject"),
    ("io.circe.Encoder", "io.circe.Codec.AsObject"),
    ("io.circe.Codec", "io.circe.Codec.AsObject"),
    ("upickle.default.Reader", "upickle.default.ReadWriter"),
    ("upickle.default.Writer", "upickle.default.ReadWriter"),
    ("play.api.libs.json.Writes", "play.api.libs.json.OWrites"),
    (HASH, ORDER),
    ("slick.jdbc.JdbcType", SLICK_COLUMN_TYPE),
];

impl Known {
    pub fn named(full_name: &str) -> Option<&'static Known> {
        let (prefix, name) = full_name.rsplit_once('.')?;
        if name == "BaseColumnType" {
            return KNOWN.iter().find(|known| known.name == SLICK_COLUMN_TYPE);
        }
        let homes = ALIASES.iter().filter(|(alias, _)| *alias == prefix).map(|&(_, home)| home);
        homes
            .chain([prefix])
            .find_map(|home| KNOWN.iter().find(|known| known.name.rsplit_once('.') == Some((home, name))))
    }

    /// The JSON libraries and tapir have an instance for any subtype of `Iterable`.
    pub fn covers_collections(&self) -> bool {
        let libraries = ["io.circe.", "upickle.", "zio.json.", "play.api.", "sttp.tapir.Schema"];
        libraries.iter().any(|library| self.name.starts_with(library))
    }

    /// Whether an instance of each would be ambiguous, so that only that of `other` is made.
    pub fn gives_way_to(&self, other: &Known) -> bool {
        other.recipe != Recipe::Parts && other.parts.contains(&self.name) || IMPLIED.contains(&(self.name, other.name))
    }
}
