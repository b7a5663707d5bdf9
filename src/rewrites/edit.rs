//! The kinds of edit to a match, as plain data. Each says where it goes, and holds all that is needed to word it.

use super::Shape;
use crate::syntax::{Constant, Span};

#[derive(Clone, Debug)]
pub enum MatchEdit {
    /// Adds arms that no value reaches, to tell scalac that the arms above use up a part of the scrutinee.
    ClosingArms(ClosingArms),
    /// Adds `if true` after the pattern that ends here. scalac does not count an arm that has a guard, so it will not
    /// call a later arm unreachable because of this one.
    TrueGuard { pattern_end: u32 },
    /// Writes the type `X` in a pattern of an `inline match` as `(X | X)`.
    InlineTest { tested: Span },
    /// Marks the value of `val pattern = value` as `@unchecked`.
    UncheckedValue { value: Span, is_block: bool },
    /// Makes a match under `@switch` on the constants that its `val` cases stand for.
    JumpTable(JumpTable),
}

#[derive(Clone, Debug)]
pub struct ClosingArms {
    /// The arm that they follow, and where its pattern and guard end.
    pub after: Span,
    pub head_end: u32,
    pub patterns: Vec<Shape>,
    /// The name `MatchError` means something else here.
    pub is_error_hidden: bool,
}

#[derive(Clone, Debug)]
pub struct JumpTable {
    pub scrutinee: Span,
    /// A name for the sealed type that holds at the match.
    pub sealed_type: String,
    /// The full name of the class of its `U`, such as `scala.Int`.
    pub class: &'static str,
    /// Each name in the patterns, and the constant that it stands for.
    pub cases: Vec<(Span, Constant)>,
}

impl MatchEdit {
    /// Where the code starts that it changes or encloses.
    pub fn start(&self) -> u32 {
        match self {
            MatchEdit::ClosingArms(arms) => arms.after.start,
            MatchEdit::TrueGuard { pattern_end } => *pattern_end,
            MatchEdit::InlineTest { tested } => tested.start,
            MatchEdit::UncheckedValue { value, .. } => value.start,
            MatchEdit::JumpTable(table) => table.scrutinee.start,
        }
    }

    /// What `show --matches` calls it.
    pub fn name(&self) -> &'static str {
        match self {
            MatchEdit::ClosingArms(_) => "closing arm",
            MatchEdit::TrueGuard { .. } => "true guard",
            MatchEdit::InlineTest { .. } => "inline test",
            MatchEdit::UncheckedValue { .. } => "unchecked value",
            MatchEdit::JumpTable(_) => "jump table",
        }
    }
}
