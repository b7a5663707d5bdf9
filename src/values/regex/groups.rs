//! What the groups of a regex hold for one text, found by an engine that prefers the same match as Java's does.

use super::{LINE_ENDS, Parsed, Tree};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_syntax::hir::{self, Hir, Look};

/// The work is at most the product of these two.
const LONGEST_TEXT: usize = 2_000;
const AUTOMATON_BYTES: usize = 1 << 20;

pub(super) fn find(regex: &Parsed, is_anchored: bool, text: &str) -> Option<Vec<Option<String>>> {
    if !is_sure(regex, text) {
        return None;
    }
    let body = translated(&regex.tree);
    let whole = if is_anchored { Hir::concat(vec![Hir::look(Look::Start), body, Hir::look(Look::End)]) } else { body };
    let limits = thompson::Config::new().nfa_size_limit(Some(AUTOMATON_BYTES));
    let machine =
        PikeVM::new_from_nfa(thompson::Compiler::new().configure(limits).build_from_hir(&whole).ok()?).ok()?;
    let mut captures = machine.create_captures();
    machine.captures(&mut machine.create_cache(), text, &mut captures);
    Some((1..captures.group_len()).map(|index| Some(text[captures.get_group(index)?].to_owned())).collect())
}

/// Whether this engine and every JDK agree on `text`.
fn is_sure(regex: &Parsed, text: &str) -> bool {
    text.len() <= LONGEST_TEXT
        // Engines differ on what a group holds after a loop.
        && !regex.repeats_group
        && (!regex.has_end || !text.ends_with(LINE_ENDS))
        && text.chars().all(|char| u16::try_from(char).is_ok_and(|unit| is_settled(&regex.tree, unit)))
}

/// Whether every JDK agrees on which classes of the tree have the unit.
fn is_settled(tree: &Tree, unit: u16) -> bool {
    match tree {
        Tree::OneOf(class) => class.has(unit).is_some(),
        Tree::Start | Tree::LastLineEnd | Tree::End => true,
        Tree::Group(_, part) | Tree::Repeat(_, part) => is_settled(part, unit),
        Tree::Sequence(parts) | Tree::Either(parts) => parts.iter().all(|part| is_settled(part, unit)),
    }
}

fn translated(tree: &Tree) -> Hir {
    match tree {
        Tree::OneOf(class) => {
            // Rust has no character for half of a surrogate pair, and the text holds none.
            let ranges = class.sure().ranges().filter_map(|range| {
                let first = char::from_u32((*range.start()).into()).unwrap_or('\u{e000}');
                let last = char::from_u32((*range.end()).into()).unwrap_or('\u{d7ff}');
                (first <= last).then(|| hir::ClassUnicodeRange::new(first, last))
            });
            Hir::class(hir::Class::Unicode(hir::ClassUnicode::new(ranges)))
        }
        Tree::Start => Hir::look(Look::Start),
        Tree::LastLineEnd | Tree::End => Hir::look(Look::End),
        Tree::Group(index, part) => {
            Hir::capture(hir::Capture { index: *index, name: None, sub: Box::new(translated(part)) })
        }
        Tree::Sequence(parts) => Hir::concat(parts.iter().map(translated).collect()),
        Tree::Either(parts) => Hir::alternation(parts.iter().map(translated).collect()),
        Tree::Repeat(times, part) => Hir::repetition(hir::Repetition {
            min: times.least,
            max: times.most,
            greedy: !times.is_lazy,
            sub: Box::new(translated(part)),
        }),
    }
}
