//! Fills in the recipe of a well-known class.

use crate::derives::Recipe;
use crate::emit::naming::Writer;
use askama::Template;

/// What a recipe is written in terms of.
pub struct Words<'w> {
    writer: &'w Writer<'w>,
    summon: String,
    /// The name of `U`, if it is a number, a `Boolean`, a `Char` or a `String`.
    scalar: Option<&'static str>,
    /// As the user wrote it.
    class: &'w str,
    underlying: &'w str,
    /// The type that gets the instance, and the function from `U` to `Either` a reason or one of those.
    target: &'w str,
    wrap: &'w str,
    /// The instance of `class` for `U`.
    own_base: String,
}

macro_rules! recipes {
    ($($recipe:ident => $path:tt $block:tt)*) => {
        impl Words<'_> {
            pub fn body(&self, recipe: Recipe) -> String {
                match recipe {
                    $(Recipe::$recipe => {
                        #[derive(Template)]
                        #[template(path = $path, block = $block, escape = "none")]
                        struct Block<'w> {
                            r: &'w Words<'w>,
                        }
                        Block { r: self }.to_string()
                    })*
                    Recipe::Arbitrary | Recipe::Parts => String::new(),
                }
            }
        }
    };
}

recipes! {
    Reused                    => "derives/reading.scala" "reused"
    OrderAndHash              => "derives/reading.scala" "order_and_hash"
    CirceDecoder              => "derives/circe.scala" "decoder"
    CirceCodec                => "derives/circe.scala" "codec"
    CirceObjectCodec          => "derives/circe.scala" "object_codec"
    CirceKeyDecoder           => "derives/circe.scala" "key_decoder"
    UpickleReader             => "derives/upickle.scala" "reader"
    UpickleReadWriter         => "derives/upickle.scala" "read_writer"
    ZioDecoder                => "derives/zio_json.scala" "decoder"
    ZioCodec                  => "derives/zio_json.scala" "codec"
    PlayReads                 => "derives/play_json.scala" "reads"
    PlayKeyReads              => "derives/play_json.scala" "key_reads"
    PlayKeyWrites             => "derives/play_json.scala" "key_writes"
    CirceKeyEncoder           => "derives/circe.scala" "key_encoder"
    ZioFieldDecoder           => "derives/zio_json.scala" "field_decoder"
    ZioFieldEncoder           => "derives/zio_json.scala" "field_encoder"
    JsoniterValueCodec        => "derives/jsoniter.scala" "value_codec"
    JsoniterKeyCodec          => "derives/jsoniter.scala" "key_codec"
    DoobieGet                 => "derives/doobie.scala" "get"
    DoobieMeta                => "derives/doobie.scala" "meta"
    SlickColumnType           => "derives/slick.scala" "column_type"
    TapirSchema               => "derives/tapir.scala" "schema"
    TapirPlainCodec           => "derives/tapir.scala" "plain_codec"
    DeclineArgument           => "derives/command_line.scala" "decline"
    MainargsReader            => "derives/command_line.scala" "mainargs"
    FromString                => "derives/command_line.scala" "from_string"
    ChimneyPartialTransformer => "derives/chimney.scala" "partial_transformer"
    ChimneyTransformer        => "derives/chimney.scala" "transformer"
}

impl<'w> Words<'w> {
    pub fn new(writer: &'w Writer, class: &'w str, underlying: &'w str, target: &'w str, wrap: &'w str) -> Self {
        let summon = writer.library("scala.Predef.summon");
        let own_base = format!("{summon}[{class}[{underlying}]]");
        Words { writer, scalar: writer.model.derived.scalar, own_base, summon, class, underlying, target, wrap }
    }

    fn library(&self, full_name: &str) -> String {
        self.writer.library(full_name)
    }

    /// The companion of `U`, if that is `BigInt` or `BigDecimal`.
    fn big_number(&self) -> Option<String> {
        self.scalar.filter(|name| name.starts_with("Big")).map(|name| self.library(&format!("scala.{name}")))
    }

    fn may_be_secret(&self) -> bool {
        !self.writer.refusals().is_empty()
    }

    fn scalar_is_reference(&self) -> bool {
        matches!(self.scalar, Some("String" | "BigInt" | "BigDecimal"))
    }

    /// Defines `base` as the instance for `U` that is in scope, or as `standard` if there is none.
    fn base_or(&self, standard: &str) -> String {
        // scalac calls the default unused if there is an instance.
        let (quiet, Words { class, underlying, .. }) = (self.writer.without_warnings(""), self);
        format!("{quiet}def inScope(using found: {class}[{underlying}] = {standard}) = found\nval base = inScope")
    }

    /// The instance of another class for `U`.
    fn base(&self, full_name: &str) -> String {
        format!("{}[_root_.{full_name}[{}]]", self.summon, self.underlying)
    }

    /// The same, as one for the target.
    fn reused(&self, full_name: &str) -> String {
        format!("{}.asInstanceOf[_root_.{full_name}[{}]]", self.base(full_name), self.target)
    }
}
