//! The part of the tree that is ours: a sealed declaration and its cases.
//!
//! Cases nest, but they are kept in one flat list in written order, so a case's position there is its ordinal:
//!
//! ```text
//! sealed opaque type Status = Int:         ordinal   parent   inner
//!   case n if n < 0   => invalid("...")    a refusal, which has no ordinal
//!   case n if n < 300 => type Success:     0         -        1..3
//!     case 200 => val Ok                   1         0        2..2
//!     case 201 => val Created              2         0        3..3
//!   case _ => type Failure                 3         -        4..4
//! ```

use super::{Arm, Def, Expr, Name, Span, TypeExpr};
use std::ops::Range;
use std::sync::Arc;

#[derive(Debug)]
pub struct Sealed {
    /// From `sealed` to the name, for diagnostics.
    pub title: Span,
    /// All that the expansion replaces, from the first annotation or modifier on.
    pub span: Span,
    pub annotations: Vec<Span>,
    /// The annotation `@scoped`, which is not among `annotations`.
    pub scoped: Option<Span>,
    pub access: Option<Span>,
    /// `final` and `override`.
    pub other_modifiers: Vec<Span>,
    /// Where the block's opening ends. The abstract form has none.
    pub opening: Option<u32>,
    /// The classes after `derives`.
    pub derives: Vec<TypeExpr>,
    /// The cases at every depth, by ordinal.
    pub cases: Vec<Case>,
    /// In written order.
    pub refusals: Vec<Refusal>,
    /// It has a syntax error, so only its names can be trusted.
    pub is_broken: bool,
}

#[derive(Debug)]
pub struct Case {
    /// From `case` to the end of the result.
    pub span: Span,
    /// The same with its annotations and its block of inner cases.
    pub extent: Span,
    pub arrow: Span,
    pub doc: Option<Span>,
    pub annotations: Vec<Span>,
    pub arm: Arm,
    pub def: Option<Arc<Def>>,
    /// The ordinal of the case whose block it stands in.
    pub parent: Option<usize>,
    /// The ordinals of the cases in its own block, at every depth. They follow it directly.
    pub inner: Range<usize>,
}

/// `case pattern => invalid(text)`, which keeps its values from all later cases and gives them to none.
#[derive(Debug)]
pub struct Refusal {
    /// From `case` to the closing parenthesis.
    pub span: Span,
    /// The same with its annotations.
    pub extent: Span,
    pub arrow: Span,
    pub annotations: Vec<Span>,
    pub arm: Arm,
    /// In the scope of the arm's variables.
    pub text: Expr,
    /// The ordinal of the case whose block it stands in.
    pub parent: Option<usize>,
}

#[derive(Debug)]
pub struct CaseDef {
    /// The sealed type's name, whose span tells it from a namesake.
    pub owner: Name,
    pub ordinal: usize,
    pub is_val: bool,
    /// It is a member of the sealed type's companion only.
    pub is_scoped: bool,
    /// The `T` of `val Name: T`.
    pub stated: Option<TypeExpr>,
    /// The `B` of `type Name <: B`.
    pub bound: Option<TypeExpr>,
}

/// One line of a block, with its position in `Sealed::cases` or in `Sealed::refusals`.
#[derive(Clone, Copy, Debug)]
pub enum Entry<'t> {
    Case(usize, &'t Case),
    Refusal(usize, &'t Refusal),
}

impl<'t> Entry<'t> {
    pub fn arm(self) -> &'t Arm {
        match self {
            Entry::Case(_, case) => &case.arm,
            Entry::Refusal(_, refusal) => &refusal.arm,
        }
    }

    pub fn span(self) -> Span {
        match self {
            Entry::Case(_, case) => case.span,
            Entry::Refusal(_, refusal) => refusal.span,
        }
    }

    pub fn extent(self) -> Span {
        match self {
            Entry::Case(_, case) => case.extent,
            Entry::Refusal(_, refusal) => refusal.extent,
        }
    }

    pub fn annotations(self) -> &'t [Span] {
        match self {
            Entry::Case(_, case) => &case.annotations,
            Entry::Refusal(_, refusal) => &refusal.annotations,
        }
    }

    pub fn parent(self) -> Option<usize> {
        match self {
            Entry::Case(_, case) => case.parent,
            Entry::Refusal(_, refusal) => refusal.parent,
        }
    }
}

impl Sealed {
    /// The ordinals of the cases directly in the block of `parent`. With `None`, those of the outermost cases.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let all = parent.map_or(0..self.cases.len(), |parent| self.cases[parent].inner.clone());
        let next = |&child: &usize| Some(self.cases.get(child)?.inner.end);
        std::iter::successors(Some(all.start), next).take_while(move |&child| child < all.end)
    }

    /// The ordinals of the cases around a case, nearest first.
    pub fn ancestors(&self, ordinal: usize) -> impl Iterator<Item = usize> {
        let parent = |&inner: &usize| self.cases.get(inner)?.parent;
        std::iter::successors(parent(&ordinal), parent)
    }

    /// The cases and refusals directly in the block of `parent`, in the order in which they are tried.
    pub fn block(&self, parent: Option<usize>) -> Vec<Entry<'_>> {
        let cases = self.children(parent).map(|ordinal| Entry::Case(ordinal, &self.cases[ordinal]));
        in_written_order(cases.chain(self.refusal_entries().filter(|refusal| refusal.parent() == parent)))
    }

    /// The cases and refusals at every depth, in written order.
    pub fn entries(&self) -> Vec<Entry<'_>> {
        let cases = self.cases.iter().enumerate().map(|(ordinal, case)| Entry::Case(ordinal, case));
        in_written_order(cases.chain(self.refusal_entries()))
    }

    fn refusal_entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.refusals.iter().enumerate().map(|(position, refusal)| Entry::Refusal(position, refusal))
    }

    pub fn is_nested(&self) -> bool {
        self.cases.iter().any(|case| case.parent.is_some())
    }
}

fn in_written_order<'t>(entries: impl Iterator<Item = Entry<'t>>) -> Vec<Entry<'t>> {
    let mut entries: Vec<Entry> = entries.collect();
    entries.sort_by_key(|entry| entry.span().start);
    entries
}
