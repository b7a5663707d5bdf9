//! Lowering: from tree-sitter's nodes to the typed tree. Any child of a node may be absent.
//!
//! The tree has fewer forms than the grammar. Both `a + b` and `a.+(b)` become `Call(Select(a, +), [b])`, and
//! `_ + 1` becomes a `Lambda`. A body that is of no `Interest` becomes an empty `Other`.

mod annotations;
mod arms;
mod definitions;
mod expressions;
mod infix;
mod patterns;
mod placeholders;
mod regroup;
mod sealed;
mod types;

use super::scan::Block;
use super::*;
use crate::diagnostic::Diagnostic;
use crate::limits;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use std::mem::take;
use std::sync::Arc;
use tree_sitter::Node;

pub struct Lowering<'a> {
    /// The text that the nodes come from: a file, or a snippet made from part of one.
    text: &'a str,
    layout: &'a Layout,
    file: usize,
    /// What to add to an offset in `text` to get one in the file.
    shift: i64,
    blocks: &'a [Block],
    is_block_found: Vec<bool>,
    /// The places where `@scoped` is an annotation of the user's own.
    pub users_scoped: &'a [Span],
    interest: Interest<'a>,
    faults: Vec<Diagnostic>,
    unreadable: Vec<Span>,
    /// Statements that the grammar was not shown, since it cannot read them. In order.
    blanked: &'a [Span],
    /// Bodies in whose place the grammar was shown a number, in order, and whether one had to be lowered after all.
    pub hidden: &'a [Span],
    pub needs_hidden: Cell<bool>,
    /// Where the code of each wanted right-hand side starts and ends.
    pub wanted_bodies: FxHashSet<Span>,
    /// How many matches the grammar and the layout have disagreed on.
    misread_matches: usize,
    keeps_annotations: bool,
    annotations: Vec<Annotation>,
    /// The imports in force.
    imports: Vec<Arc<Import>>,
    depth: usize,
    /// The variables of the pattern being lowered, while there is one.
    binders: Option<Vec<Arc<Def>>>,
    /// The parameters for each `_` whose function is not yet complete.
    placeholders: Vec<Arc<Def>>,
    regroupings: Vec<regroup::Regrouping<'a>>,
}

/// The children of a node with their field names, without comments.
struct Children<'t>(Vec<(&'t str, Node<'t>)>);

impl<'t> Children<'t> {
    fn of(node: Node<'t>) -> Self {
        let mut children = Vec::with_capacity(node.child_count() as usize);
        let mut cursor = node.walk();
        let mut more = cursor.goto_first_child();
        while more {
            let child = cursor.node();
            if !child.is_extra() || child.is_error() {
                children.push((cursor.field_name().unwrap_or(""), child));
            }
            more = cursor.goto_next_sibling();
        }
        Children(children)
    }

    fn all(&self) -> impl DoubleEndedIterator<Item = Node<'t>> {
        self.0.iter().map(|&(_, node)| node)
    }

    fn named(&self) -> impl DoubleEndedIterator<Item = Node<'t>> {
        self.all().filter(Node::is_named)
    }

    fn fields(&self, name: &str) -> impl Iterator<Item = Node<'t>> {
        self.0.iter().filter(move |(field, node)| *field == name && node.is_named()).map(|&(_, node)| node)
    }

    fn field(&self, name: &str) -> Option<Node<'t>> {
        self.fields(name).next()
    }

    fn kind(&self, kind: &str) -> Option<Node<'t>> {
        self.all().find(|node| node.kind() == kind)
    }
}

impl<'a> Lowering<'a> {
    pub fn new(
        text: &'a str,
        layout: &'a Layout,
        file: usize,
        shift: i64,
        blocks: &'a [Block],
        interest: Interest<'a>,
    ) -> Self {
        Lowering {
            text,
            layout,
            blanked: &[],
            users_scoped: &[],
            hidden: &[],
            needs_hidden: Cell::new(false),
            wanted_bodies: FxHashSet::default(),
            misread_matches: 0,
            file,
            shift,
            blocks,
            is_block_found: vec![false; blocks.len()],
            interest,
            faults: Vec::new(),
            unreadable: Vec::new(),
            keeps_annotations: memchr::memmem::find(text.as_bytes(), b"nowarn").is_some(),
            annotations: Vec::new(),
            imports: Vec::new(),
            depth: 0,
            binders: None,
            placeholders: Vec::new(),
            regroupings: Vec::new(),
        }
    }

    pub fn file(&mut self, statements: &[Node<'a>], blanked: &'a [Span]) -> Tree {
        self.blanked = blanked;
        let body = self.body(statements);
        let found = self.blocks.iter().zip(&self.is_block_found).filter(|(_, is_found)| **is_found);
        let declarations = found.map(|(block, _)| block.keyword.to(block.name)).collect();
        self.report_lost_blocks();
        self.unreadable.extend(blanked);
        let (faults, unreadable) = (take(&mut self.faults), take(&mut self.unreadable));
        Tree { body, faults, declarations, unreadable, annotations: take(&mut self.annotations) }
    }

    fn span(&self, node: Node) -> Span {
        let shifted = |offset: usize| (offset as i64 + self.shift).max(0) as usize;
        Span::new(shifted(node.start_byte()), shifted(node.end_byte()))
    }

    /// Where the node's last token ends. An indented block takes in the comments and blank lines after it.
    fn code_end(&self, mut node: Node) -> u32 {
        let is_code = |child: &Node| child.kind() != ";" && !child.byte_range().is_empty();
        // The last token of these is no child of theirs.
        while !matches!(node.kind(), "string" | "interpolated_string" | "end_marker")
            && let Some(last) = Children::of(node).all().rfind(is_code)
        {
            node = last;
        }
        self.span(node).end
    }

    fn source(&self, node: Node) -> &'a str {
        self.text.get(node.byte_range()).unwrap_or("")
    }

    fn name(&self, node: Node) -> Name {
        Name { text: self.source(node).trim_matches('`').into(), span: self.span(node) }
    }

    /// The names of `a.b.c`, however the grammar nests them.
    fn path(&self, node: Node) -> Vec<Name> {
        let (mut names, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match node.kind() {
                "identifier" | "type_identifier" | "operator_identifier" => names.push(self.name(node)),
                _ => pending.extend(Children::of(node).named().rev()),
            }
        }
        names
    }

    fn constant(&self, node: Node) -> Option<Constant> {
        let text = self.source(node);
        match node.kind() {
            "integer_literal"
                if self.hidden.binary_search_by_key(&self.span(node).start, |body| body.start).is_ok() =>
            {
                self.needs_hidden.set(true);
                None
            }
            "integer_literal" => Constant::parse_integer(text),
            "floating_point_literal" => Constant::parse_floating(text),
            "character_literal" => Constant::parse_char(text),
            "string" => Constant::parse_string(text),
            "boolean_literal" => Some(Constant::Boolean(text == "true")),
            "null_literal" => Some(Constant::Null),
            "unit" => Some(Constant::Unit),
            _ => None,
        }
    }

    /// Runs `lower` some levels further in, unless the tree would get too deep for the stack of a later stage.
    fn deeper<T>(&mut self, node: Node, levels: usize, lower: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth + levels > limits::TREE_DEPTH {
            self.unreadable.push(self.span(node));
            return None;
        }
        self.depth += levels;
        let lowered = lower(self);
        self.depth -= levels;
        Some(lowered)
    }

    /// Runs `lower` on a pattern, and gives the variables that it binds.
    fn binding<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Vec<Arc<Def>>) {
        let outer = self.binders.replace(Vec::new());
        let lowered = lower(self);
        (lowered, std::mem::replace(&mut self.binders, outer).unwrap_or_default())
    }

    fn bind(&mut self, node: Node, kind: DefKind) -> Arc<Def> {
        let def = Arc::new(Def::new(self.name(node), self.span(node), Flags::BOUND, kind));
        self.binders.get_or_insert_default().push(def.clone());
        def
    }

    fn is_variable(&self, node: Node) -> bool {
        self.source(node).starts_with(|first: char| first.is_lowercase() || first == '_')
    }
}
