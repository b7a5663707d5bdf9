//! The tree-sitter parser, with a bound on its work.

use super::lexer::is_word_char;
use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::ControlFlow;
use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_scala::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
        parser
    });
}

/// The tree of `text`, perhaps with errors in it, unless parsing takes far more steps than real code does.
pub fn parse(text: &str) -> Option<Tree> {
    let text = with_plain_letters(text);
    // The callback runs once in a hundred steps. Real code takes about one step a byte.
    let mut allowance = 100 + text.len() / 4;
    let mut progress = |_: &ParseState| {
        allowance = allowance.saturating_sub(1);
        if allowance == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    PARSER.with_borrow_mut(|parser| {
        parser.reset();
        let options = ParseOptions::new().progress_callback(&mut progress);
        parser.parse_with_options(&mut |at, _| text.as_bytes().get(at..).unwrap_or(&[]), None, Some(options))
    })
}

pub fn parse_cleanly(text: &str) -> Option<Tree> {
    parse(text).filter(|tree| !tree.root_node().has_error())
}

/// The grammar takes no combining mark in a name, though Scala does. Names are read from the original text.
fn with_plain_letters(text: &str) -> Cow<'_, str> {
    let is_mark = |char: char| !char.is_ascii() && is_word_char(char) && !unicode_ident::is_xid_start(char);
    if text.is_ascii() || !text.contains(is_mark) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|char| if is_mark(char) { ['é', '中', '𠀀'][char.len_utf8() - 2] } else { char }).collect()
}
