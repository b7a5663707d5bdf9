//! ScalaCheck generators for the values of each case.

use crate::derives::{Draw, Text};
use crate::emit::common::Common;
use crate::emit::naming::{Library, Writer};
use crate::syntax::{Constant, Primitive, quote};
use askama::Template;

/// The code of one method must stay under 64 KB, and is shorter than its source.
const CHUNK_BYTES: usize = 30_000;

#[derive(Template)]
#[template(path = "derives/scalacheck.scala", escape = "none")]
struct Generators<'w> {
    lib: &'w Library,
    signature: String,
    wrap: &'w str,
    underlying: &'w str,
    object: String,
    params: &'w str,
    arguments: &'w str,
    using: &'w str,
    chunks: Vec<Chunk>,
    has_strings: bool,
    has_collections: bool,
    has_texts: bool,
}

#[derive(Default)]
struct Chunk {
    name: String,
    /// Each ordinal with its generators, of which it has one or more.
    cases: Vec<(usize, Vec<String>)>,
    otherwise: String,
}

pub fn method(writer: &Writer, common: &Common, signature: String, wrap: &str, using: &str) -> String {
    let draws = &writer.model.derived.draws;
    let (mut chunks, mut bytes) = (vec![Chunk { name: writer.inner("ofCase"), ..Chunk::default() }], 0);
    for (ordinal, draws) in draws.iter().enumerate().filter(|(_, draws)| !draws.is_empty()) {
        let generators: Vec<String> = draws.iter().map(|draw| generator(writer, &common.underlying, draw)).collect();
        let size = generators.iter().map(|generator| generator.len() + 20).sum::<usize>();
        if bytes + size > CHUNK_BYTES {
            chunks.push(Chunk { name: writer.inner("ofCase"), ..Chunk::default() });
            bytes = 0;
        }
        bytes += size;
        chunks.last_mut().expect("there is a first").cases.push((ordinal, generators));
    }
    let mut otherwise = "Gen.fail".to_owned();
    for chunk in chunks.iter_mut().rev() {
        chunk.otherwise =
            std::mem::replace(&mut otherwise, format!("{}{}(ordinal)", chunk.name, common.params.applied));
    }
    let has = |test: fn(&Draw) -> bool| draws.iter().flatten().any(test);
    Generators {
        lib: &common.lib,
        underlying: &common.underlying,
        object: writer.inner("Generators"),
        params: &common.params.invariant,
        arguments: &common.params.applied,
        has_strings: has(|draw| matches!(draw, Draw::Strings(_))),
        has_collections: has(|draw| matches!(draw, Draw::Collections(_))),
        has_texts: has(|draw| matches!(draw, Draw::Text(_))),
        signature,
        wrap,
        using,
        chunks,
    }
    .to_string()
}

/// `chooseNum` gives its ends, 0, 1, -1 and any further arguments half of the time.
fn generator(writer: &Writer, underlying: &str, draw: &Draw) -> String {
    let typed = |constant: &Constant| match constant.primitive() {
        Some(narrow @ (Primitive::Byte | Primitive::Short)) => {
            format!("[{}]", writer.library(&format!("scala.{}", narrow.name())))
        }
        _ => String::new(),
    };
    match draw {
        Draw::One(constant) => format!("Gen.const{}({constant})", typed(constant)),
        Draw::Named(value) => format!("Gen.const({value})"),
        Draw::Range(first, last) => format!("Gen.chooseNum{}({first}, {last})", typed(first)),
        Draw::Steps { primitive, first, step, most, nearest_zero } => {
            format!(
                "Gen.chooseNum(0L, {most}L, {nearest_zero}L).map(i => ({first}L + i * {step}).to{})",
                primitive.name()
            )
        }
        Draw::Bits { primitive, mask, bits } => {
            let ((least, most), free) = (primitive.range(), !mask);
            format!("Gen.chooseNum({least}L, {most}L).map(n => (n & {free:#x}L | {bits:#x}L).to{})", primitive.name())
        }
        Draw::Big(class, ends) => {
            let [least, most] =
                ends.each_ref().map(|end| format!("{}(\"{}\")", writer.library(class), end.to_plain_string()));
            format!("Gen.chooseNum({least}, {most})")
        }
        Draw::Strings(lengths) => format!("strings({}, {})", lengths.start(), lengths.end()),
        Draw::Collections(lengths) => format!("collections[{underlying}]({}, {})", lengths.start(), lengths.end()),
        Draw::Text(text) => text_generator(text),
        Draw::Primitive(primitive) => format!(
            "Arbitrary.arb{}.arbitrary",
            if *primitive == Primitive::Boolean { "Bool" } else { primitive.name() }
        ),
        Draw::Any => format!("Arbitrary.arbitrary[{underlying}]"),
    }
}

fn text_generator(text: &Text) -> String {
    let all = |parts: &[Text]| parts.iter().map(text_generator).collect::<Vec<_>>().join(", ");
    match text {
        Text::Literal(literal) => format!("Gen.const({})", quote(literal)),
        Text::OneOf(ends) => format!("inRanges({})", quote(ends)),
        Text::Repeated(least, most, part) => format!("repeated({least}, {most}, {})", text_generator(part)),
        Text::Joined(parts) => format!("joined({})", all(parts)),
        Text::Either(parts) => format!("anyOf({})", all(parts)),
    }
}
