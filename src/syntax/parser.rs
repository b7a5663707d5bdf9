//! The tree-sitter parser, with a bound on its work.

use super::layout::Layout;
use super::lexer::is_word_char;
use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::{ControlFlow, Range};
use tree_sitter::{InputEdit, Node, ParseOptions, ParseState, Parser, Point, Tree};

/// Goes before the text, to put it in a block that starts at column 0. Outside any block, the grammar takes a `case` at
/// column 0 to be indented. No later line can be further left, so that match would swallow the rest of the file.
const PRELUDE: &[u8] = b"package p:\nimport p.p;\n";

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_scala::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
        parser
    });
}

#[derive(Default)]
pub struct Parse {
    tree: Option<Tree>,
    has_prelude: bool,
    pub layout: Layout,
}

impl Parse {
    /// The statements at the top of the text.
    pub fn statements(&self) -> Vec<Node<'_>> {
        fn children(node: Node) -> Vec<Node> {
            let is_code = |child: &Node| !child.byte_range().is_empty() && (!child.is_extra() || child.is_error());
            node.named_children(&mut node.walk()).filter(is_code).collect()
        }
        let mut statements = self.tree.as_ref().map_or(Vec::new(), |tree| children(tree.root_node()));
        let prelude = statements
            .first()
            .filter(|first| self.has_prelude && first.kind() == "package_clause" && first.start_byte() == 0);
        if let Some(body) = prelude.and_then(|prelude| prelude.child_by_field_name("body")) {
            statements.splice(..1, children(body));
        }
        statements
    }
}

/// The tree of `text`, perhaps with errors in it, unless parsing takes far more steps than real code does.
pub fn parse(text: &str) -> Option<Parse> {
    let layout = Layout::of(text);
    let prelude = if text.trim_end().contains('\n') { PRELUDE } else { &[] };
    let mut text = without_pitfalls(with_plain_letters(text), &layout);
    let mut tree = parse_after(prelude, &text)?;
    // `handler = cases` is shown as the call `handler : cases`. Lowering sees the `=` in the original text. This is only a
    // second try, since the last line of a long signature can look the same.
    if tree.root_node().has_error() && !layout.assigned_cases.is_empty() {
        layout.assigned_cases.iter().for_each(|sign| text.to_mut()[sign.start as usize] = b':');
        tree = parse_after(prelude, &text)?;
    }
    Some(Parse { tree: Some(tree), has_prelude: !prelude.is_empty(), layout })
}

/// The places in the tree are those in `text`.
fn parse_after(prelude: &[u8], text: &[u8]) -> Option<Tree> {
    // The callback runs once in a hundred steps. Real code takes about one step a byte.
    let mut allowance = 100 + text.len() / 4;
    let mut progress = |_: &ParseState| {
        allowance = allowance.saturating_sub(1);
        if allowance == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut read = |at: usize, _| match at.checked_sub(prelude.len()) {
        Some(at) => text.get(at..).unwrap_or(&[]),
        None => &prelude[at..],
    };
    let mut tree = PARSER.with_borrow_mut(|parser| {
        parser.reset();
        parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut progress)))
    })?;
    tree.edit(&InputEdit {
        start_byte: 0,
        old_end_byte: prelude.len(),
        new_end_byte: 0,
        start_position: Point::default(),
        old_end_position: Point::new(memchr::memchr_iter(b'\n', prelude).count(), 0),
        new_end_position: Point::default(),
    });
    Some(tree)
}

pub fn parse_cleanly(text: &str) -> Option<Parse> {
    parse(text).filter(|parse| parse.tree.as_ref().is_some_and(|tree| !tree.root_node().has_error()))
}

/// Hides what misleads the grammar, at equal length.
fn without_pitfalls<'t>(text: Cow<'t, str>, layout: &Layout) -> Cow<'t, [u8]> {
    // In a type, the grammar takes `A ^ B` for a capture set. Operators too are read from the original text.
    let carets: Vec<usize> = memchr::memmem::find_iter(text.as_bytes(), " ^ ").collect();
    let mut bytes = match text {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => Cow::Owned(text.into_bytes()),
    };
    carets.into_iter().for_each(|at| bytes.to_mut()[at + 1] = b'%');
    for &hidden in layout.soft_line_ends.iter().chain(&layout.empty_bodies) {
        bytes.to_mut()[Range::from(hidden)].fill(b' ');
    }
    // A `match` with no cases yet is shown as the ascription `x : M`. Lowering sees `match` in the original text.
    layout.bare_matches.iter().for_each(|&keyword| bytes.to_mut()[Range::from(keyword)].copy_from_slice(b": M  "));
    bytes
}

/// The grammar takes no combining mark in a name, though Scala does. Names are read from the original text.
fn with_plain_letters(text: &str) -> Cow<'_, str> {
    let is_mark = |char: char| !char.is_ascii() && is_word_char(char) && !unicode_ident::is_xid_start(char);
    if text.is_ascii() || !text.contains(is_mark) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|char| if is_mark(char) { ['é', '中', '𠀀'][char.len_utf8() - 2] } else { char }).collect()
}
