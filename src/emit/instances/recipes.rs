//! Fills in the recipe of a well-known class.

use crate::derives::Recipe;
use crate::emit::naming::Writer;
use askama::Template;

/// What a recipe is written in terms of.
pub struct Words<'w> {
    summon: String,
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
    Reused            => "derives/reading.scala" "reused"
    OrderAndHash      => "derives/reading.scala" "order_and_hash"
    CirceDecoder      => "derives/circe.scala" "decoder"
    CirceCodec        => "derives/circe.scala" "codec"
    CirceObjectCodec  => "derives/circe.scala" "object_codec"
    CirceKeyDecoder   => "derives/circe.scala" "key_decoder"
    UpickleReader     => "derives/upickle.scala" "reader"
    UpickleReadWriter => "derives/upickle.scala" "read_writer"
    ZioDecoder        => "derives/zio_json.scala" "decoder"
    ZioCodec          => "derives/zio_json.scala" "codec"
    PlayReads         => "derives/play_json.scala" "reads"
    PlayKeyReads      => "derives/play_json.scala" "key_reads"
}

impl<'w> Words<'w> {
    pub fn new(writer: &Writer, class: &'w str, underlying: &'w str, target: &'w str, wrap: &'w str) -> Self {
        let summon = writer.library("scala.Predef.summon");
        Words { own_base: format!("{summon}[{class}[{underlying}]]"), summon, class, underlying, target, wrap }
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
