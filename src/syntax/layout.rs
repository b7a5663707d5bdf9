//! Scala's rules of indentation, applied to tokens.
//!
//! ```scala
//! val total = n match
//!   case 0 => 1
//!   case _ => 2
//! + extra
//! ```
//!
//! For scalac the last line is outside the match. The grammar follows the rules loosely, and reads `2 + extra`. So the
//! rules are worked out here once more, for three uses:
//!
//! - `lower/arms.rs` compares where each arm ends here with where the grammar ends it.
//! - `parser` hides from the grammar the line ends that would mislead it.
//! - An edit to a match learns which indented block it is in.

mod reader;

use super::Span;
use super::lexer::{self, Kind, Token};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Layout {
    /// The arms of each list of cases, by where the first starts.
    arms: FxHashMap<u32, Vec<Span>>,
    /// The token that opens each indented block, and where its code ends. In order.
    blocks: Vec<(Span, u32)>,
    /// The gaps between tokens whose line end means no more than a space: it ends no statement and opens no block.
    pub(super) soft_line_ends: Vec<Span>,
    /// Each `match` that ends its line with no cases after it, as while it is being typed.
    pub(super) bare_matches: Vec<Span>,
    /// The colon of each body that has only an `end` marker. The grammar would take what follows for that body.
    pub(super) empty_bodies: Vec<Span>,
    /// Each `=` that is followed by indented cases and seems to be that of an assignment, which the grammar cannot read.
    pub(super) assigned_cases: Vec<Span>,
}

impl Layout {
    pub fn of(text: &str) -> Layout {
        let (mut layout, mut strings) = (Layout::default(), Vec::new());
        let has_arms = |token: &Token| token.kind == Kind::Text && token.text.contains("case");
        reader::read(
            &mut layout,
            text,
            lexer::code(text).inspect(|token| strings.extend(has_arms(token).then_some(token.span))),
        );
        let mut interpolated = Layout::default();
        for string in strings {
            for (at, _) in string.of(text).match_indices("${") {
                let mut depth = 0;
                let is_inside = |token: &Token| {
                    depth += i32::from(token.text == "{") - i32::from(token.text == "}");
                    depth > 0
                };
                let rest = Span { start: string.start + at as u32 + 1, end: string.end };
                reader::read(&mut interpolated, text, lexer::code_in(text, rest).take_while(is_inside));
            }
        }
        layout.arms.extend(interpolated.arms);
        layout.blocks.extend(interpolated.blocks);
        layout.blocks.sort_unstable_by_key(|(opening, _)| opening.start);
        layout
    }

    /// What opens the outermost indented block that begins in `span` and lasts to its end. For `f: x =>` it is the colon.
    pub fn block_ending(&self, span: Span) -> Option<Span> {
        let later = &self.blocks[self.blocks.partition_point(|(opening, _)| opening.start < span.start)..];
        let mut inside = later.iter().take_while(|(opening, _)| opening.end < span.end);
        inside.find(|&&(_, end)| end >= span.end).map(|&(opening, _)| opening)
    }

    pub(super) fn arms_from(&self, first: u32) -> &[Span] {
        self.arms.get(&first).map_or(&[], Vec::as_slice)
    }
}

/// Whether the token continues a construct that began before it.
pub fn is_continuation(token: &str) -> bool {
    matches!(token, "then" | "else" | "do" | "catch" | "finally" | "yield" | "match")
}
