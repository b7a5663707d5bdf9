//! From text to a small typed tree. No other stage sees a tree-sitter node.
//!
//! tree-sitter's Scala grammar does not know sealed types, so it is shown a masked text of the same length:
//!
//! ```text
//! sealed type Num = Int { case n if n > 0 => type Pos; case _ => type Rest }     what the user wrote
//! final  type Num = Int                                                          what the grammar reads
//! ```
//!
//! `scan` finds the declaration with a lexer, and masks it. `lower` turns the grammar's nodes into the tree of `tree`,
//! which is called lowering. It parses each case by itself, and adds the cases to the type definition.

mod constant;
mod declaration;
mod hollow;
mod layout;
pub mod lexer;
mod lower;
mod parser;
mod recover;
mod scan;
mod span;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub use constant::{Constant, Primitive, offset_in_literal, quote, quote_units};
pub use declaration::{Case, CaseDef, Entry, Refusal, Sealed};
pub use layout::Layout;
pub use scan::may_declare;
pub use span::{Name, Span, indentation_at, line_start};
pub use tree::*;

use lower::Lowering;

/// A parsed file. It can be lowered several times, each time with another `Interest`.
pub struct Parsed<'a> {
    text: &'a str,
    file: usize,
    blocks: Vec<scan::Block>,
    recovered: recover::Recovered,
}

/// Which bodies of methods and values to lower. The definitions around them always are.
#[derive(Clone, Copy)]
pub enum Interest<'a> {
    Everything,
    /// Those that contain one of these sorted offsets.
    Around(&'a [u32]),
}

impl Interest<'_> {
    pub fn covers(self, span: Span) -> bool {
        match self {
            Interest::Everything => true,
            Interest::Around(offsets) => {
                offsets.get(offsets.partition_point(|&offset| offset < span.start)).is_some_and(|&at| at < span.end)
            }
        }
    }
}

pub fn parse(text: &str, file: usize) -> Parsed<'_> {
    let blocks = if may_declare(text) { scan::blocks(text, file) } else { Vec::new() };
    let recovered = recover::parse(&scan::mask(text, &blocks), &blocks);
    Parsed { text, file, blocks, recovered }
}

impl Parsed<'_> {
    pub fn lower(&self, interest: Interest) -> Tree {
        self.lower_with(interest, &[])
    }

    /// `users_scoped` are the places where `@scoped` is known to be an annotation of the user's own.
    pub fn lower_with(&self, interest: Interest, users_scoped: &[Span]) -> Tree {
        let recover::Recovered { parse, unreadable } = &self.recovered;
        let mut lowering = Lowering::new(self.text, &parse.layout, self.file, 0, &self.blocks, interest);
        lowering.users_scoped = users_scoped;
        lowering.file(&parse.statements(), unreadable)
    }
}

/// Parses as little of a file as `interest` needs. The flag is true if any other interest would give the same
/// definitions, so that the tree can also answer lookups from other files.
pub fn read(text: &str, file: usize, interest: Interest) -> (Tree, bool) {
    if matches!(interest, Interest::Around(_)) && !may_declare(text) {
        let members = hollow::members(text);
        let (shown, hidden): (Vec<hollow::Member>, Vec<_>) = members.iter().partition(|it| interest.covers(it.span));
        let hidden: Vec<Span> = hidden.iter().map(|member| member.body).collect();
        let recover::Recovered { parse, unreadable } = recover::parse(&hollow::hollowed(text, &hidden), &[]);
        let mut lowering = Lowering::new(text, &parse.layout, file, 0, &[], interest);
        lowering.hidden = &hidden;
        let tree = lowering.file(&parse.statements(), &unreadable);
        // What looked like a member may turn out to be part of an expression that is wanted.
        if !lowering.needs_hidden.get() {
            let agrees = shown.iter().all(|member| lowering.wanted_bodies.contains(&member.body));
            let suits_any_interest = agrees && tree.unreadable.is_empty();
            return (tree, suits_any_interest);
        }
    }
    (parse(text, file).lower(interest), false)
}

/// Parses the statements at `span`, which are known to be sound and to declare nothing sealed.
pub fn parse_part(text: &str, span: Span) -> std::sync::Arc<Body> {
    let part = span.of(text);
    let parse = parser::parse(part).unwrap_or_default();
    let mut lowering = Lowering::new(part, &parse.layout, usize::MAX, span.start.into(), &[], Interest::Everything);
    lowering.file(&parse.statements(), &[]).body
}

/// Parses a type that stands in no file, as though it were written at `offset`.
pub fn parse_type(text: &str, offset: u32) -> Option<TypeExpr> {
    Lowering::new("", &Layout::default(), usize::MAX, 0, &[], Interest::Everything).lone_type(text, offset)
}
