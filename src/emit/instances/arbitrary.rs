//! ScalaCheck generators for the values of each case.

use crate::derives::Draw;
use crate::emit::common::Common;
use crate::emit::naming::{Library, Writer};
use crate::syntax::{Constant, Primitive};
use crate::values::text::Stop;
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
        has_texts: has(|draw| matches!(draw, Draw::Text(..))),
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
        Draw::Text(walk, lengths) => {
            let states: Vec<String> = walk.states.iter().map(state).collect();
            format!("texts({}, {}, {})", lengths.start(), lengths.end(), states.join(", "))
        }
        Draw::Primitive(primitive) => format!(
            "Arbitrary.arb{}.arbitrary",
            if *primitive == Primitive::Boolean { "Bool" } else { primitive.name() }
        ),
        Draw::Any => format!("Arbitrary.arbitrary[{underlying}]"),
    }
}

/// One state of an automaton, in the form that `texts` in the template reads.
fn state(stop: &Stop) -> String {
    // Printable ASCII is drawn more often than the rest, so it gets edges of its own.
    let edges = stop.edges.iter().flat_map(|(units, target)| {
        let parts = [(0, 0x1f), (0x20, 0x7e), (0x7f, u16::MAX)].into_iter();
        let parts = parts.map(|(first, last)| (first.max(*units.start()), last.min(*units.end())));
        parts.filter(|(first, last)| first <= last).map(move |(first, last)| format!("{first}-{last}>{target}"))
    });
    let words: Vec<String> = [if stop.may_end { "end" } else { "on" }.to_owned()].into_iter().chain(edges).collect();
    format!("\"{}\"", words.join(" "))
}
