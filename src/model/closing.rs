//! What changes in a match, so that scalac knows that its cases use up a sealed type, or what their values are.

use crate::syntax::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closing {
    /// Arms that no value reaches, to follow the arm at `after`, whose pattern and guard end at `head_end`.
    Arms { after: Span, head_end: u32, arms: Vec<String> },
    /// An `if true` after the pattern that ends here.
    Guard { at: u32 },
    /// An `inline match` passes over a pattern with a `TypeTest`, so this type `X` in one is written `(X | X)`.
    Inlined { span: Span },
    /// A `val` has no arms, so the value of one whose pattern cannot fail is marked `@unchecked`.
    Value { span: Span, is_block: bool },
    /// A match under `@switch` on an opaque type's `val` cases is made on their constants.
    Table(JumpTable),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JumpTable {
    pub scrutinee: Span,
    /// The sealed type and its `U`, as they can be written there.
    pub ty: String,
    pub class: &'static str,
    /// Each name in the patterns, and its literal.
    pub cases: Vec<(Span, String)>,
}
