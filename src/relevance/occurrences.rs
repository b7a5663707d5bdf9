//! Finds whole words in the code of a file, and not in its comments and strings.

use crate::syntax::Span;
use crate::syntax::lexer::{self, Kind, is_word_char};
use aho_corasick::{AhoCorasick, MatchKind};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::ops::Range;

/// Past this many words, looking up each word of a text is faster than building an automaton.
const MOST_SEARCHED: usize = 500;

pub struct Finder {
    searcher: AhoCorasick,
    looked_up: FxHashSet<String>,
}

impl Finder {
    pub fn new<'w>(words: impl ExactSizeIterator<Item = &'w String>) -> Finder {
        let are_many = words.len() > MOST_SEARCHED;
        let (looked_up, searched): (Vec<_>, Vec<_>) = words.partition(|it| are_many && it.chars().all(is_word_char));
        let searcher = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(searched);
        Finder {
            searcher: searcher.expect("names are far smaller than an automaton may be"),
            looked_up: looked_up.into_iter().cloned().collect(),
        }
    }

    /// Where the words stand, in no order, and in comments and strings too.
    pub fn find<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
        let searched = self.searcher.find_iter(text).map(|found| found.range());
        let each_word = crate::names::words(if self.looked_up.is_empty() { "" } else { text });
        let looked_up = each_word.filter(|word| self.looked_up.contains(*word)).map(|word| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            start..start + word.len()
        });
        searched.filter(|found| is_whole_word(text, found.clone())).chain(looked_up)
    }
}

fn is_whole_word(text: &str, Range { start, end }: Range<usize>) -> bool {
    let word = &text[start..end];
    !(word.starts_with(is_word_char) && text[..start].ends_with(is_word_char)
        || word.ends_with(is_word_char) && text[end..].starts_with(is_word_char))
}

/// A text whose comments and strings are found when first needed.
pub struct Code<'t> {
    text: &'t str,
    prose: OnceCell<Vec<Span>>,
}

impl<'t> Code<'t> {
    pub fn new(text: &'t str) -> Self {
        Code { text, prose: OnceCell::new() }
    }

    /// Whether the byte at `offset` is code.
    pub fn holds(&self, offset: usize) -> bool {
        let prose = self.prose.get_or_init(|| prose(self.text));
        let next = prose.get(prose.partition_point(|span| span.end as usize <= offset));
        !next.is_some_and(|span| span.contains(offset as u32))
    }

    pub fn offsets_of<'a>(&'a self, word: &'a str) -> impl Iterator<Item = usize> + 'a {
        let found = memchr::memmem::find_iter(self.text.as_bytes(), word);
        found.filter(|&at| is_whole_word(self.text, at..at + word.len()) && self.holds(at))
    }
}

/// The comments and strings, in order. All that stands inside `${...}` counts as code.
fn prose(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    for token in lexer::comments_and_strings(text) {
        let (mut start, end) = (token.span.start as usize, token.span.end as usize);
        let is_interpolated =
            token.kind == Kind::Text && (token.text.starts_with(is_word_char) || text[..start].ends_with(is_word_char));
        while is_interpolated && let Some(opening) = text[start..end].find("${") {
            spans.push(Span::new(start, start + opening));
            let mut depth = 0;
            let closing = lexer::code_in(text, Span::new(start + opening + 1, end)).find(|token| {
                depth += i32::from(token.text == "{") - i32::from(token.text == "}");
                depth == 0
            });
            start = closing.map_or(end, |token| token.span.end as usize);
        }
        spans.push(Span::new(start, end));
    }
    spans
}
