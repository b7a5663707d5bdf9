//! What is added to a match so that scalac knows that its cases use up a sealed type.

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
}
