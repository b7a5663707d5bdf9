//! The kinds of edit to a match, as plain data. Each says where it goes, and holds all that is needed to word it.

use super::Shape;
use crate::syntax::{Constant, Name, Span};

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
    /// Has scalac judge a copy of the match, with the real type of the scrutinee.
    CoverageQuestion(CoverageQuestion),
    /// Has scalac warn of a function literal if it is total.
    TotalityQuestion(TotalityQuestion),
    /// Lets the tests for text cases share one run of the guards.
    SharedOrdinals(SharedOrdinals),
    /// Puts the type of a pattern in a tuple in parentheses.
    TestInTuple { tested: Span, is_unchecked: bool },
    /// Replaces a type pattern for a group with a pattern for each of its cases.
    GroupTest(GroupTest),
    /// Adds the definitions that code needs after such a pattern.
    Prelude(Prelude),
}

#[derive(Clone, Debug)]
pub struct ClosingArms {
    /// The arm that they follow, and where its pattern and guard end.
    pub after: Span,
    pub head_end: u32,
    pub patterns: Vec<Shape>,
    pub body: ArmBody,
}

/// What an added arm does: it throws a `MatchError`.
#[derive(Clone, Debug)]
pub struct ArmBody {
    /// The name `MatchError` means something else here.
    pub is_error_hidden: bool,
    /// The user's own words for a constant, which give the arm its type.
    pub constant: Option<String>,
}

/// Where the arms of a match are.
#[derive(Clone, Debug)]
pub struct Arms {
    /// The keyword `match`, or the token that opens a function literal.
    pub opening: Span,
    /// The last arm, and where its pattern and guard end.
    pub last: Span,
    pub last_head_end: u32,
}

#[derive(Clone, Debug)]
pub struct CoverageQuestion {
    pub arms: Arms,
    /// What the arms use up.
    pub patterns: Vec<Shape>,
    /// The names for scalac's warning to show.
    pub unnamed_cases: Vec<String>,
    pub body: ArmBody,
}

#[derive(Clone, Debug)]
pub struct TotalityQuestion {
    pub arms: Arms,
    /// There is one in `x => x match { ... }`.
    pub scrutinee: Option<Span>,
    pub patterns: Vec<Span>,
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

#[derive(Clone, Debug)]
pub struct GroupTest {
    pub pattern: Span,
    /// The name for the `x` of `x: Group`.
    pub variable: Option<String>,
    pub parts: Vec<GroupPart>,
    /// The new name of each `x` in `x @ (_: Group)`.
    pub renamed: Vec<(Span, String)>,
}

#[derive(Clone, Debug)]
pub enum GroupPart {
    /// `_: C`
    Type(String),
    /// `S`
    Value(String),
    /// `C(_)`
    Extractor(String),
    /// `_`, where the scrutinee has the group's type already.
    Anything,
}

#[derive(Clone, Debug)]
pub struct Prelude {
    /// The whole pattern that it follows.
    pub pattern: Span,
    pub place: PreludePlace,
    pub rebindings: Vec<Rebinding>,
    /// The types that the pattern no longer mentions.
    pub aliases: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreludePlace {
    /// At the start of an arm's body. This is the arm from the end of its pattern and guard.
    InArm(Span),
    /// In a new block around an expression.
    Around(Span),
    /// At the start of an indented block.
    InBlock(u32),
    /// In a guard that always holds.
    NewGuard,
    /// After `val pattern = value`, with the same modifiers.
    AfterValue { value: Span, modifiers: Span },
}

/// Defines a pattern's variable again, with the type of its group.
#[derive(Clone, Debug)]
pub struct Rebinding {
    pub variable: Name,
    /// What the pattern calls it now.
    pub hidden: String,
    pub group: Span,
    /// The group is not within the scrutinee's type, so the variable has both.
    pub keeps_own_type: bool,
}

#[derive(Clone, Debug)]
pub struct SharedOrdinals {
    pub arms: Arms,
    /// For each column, the companions of the cases that it is tested for.
    pub columns: Vec<Vec<String>>,
    pub guarded: Vec<GuardedArm>,
}

/// An arm whose tests move from its pattern to its guard.
#[derive(Clone, Debug)]
pub struct GuardedArm {
    pub tests: Vec<CaseTest>,
    pub head_end: u32,
    pub guard: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct CaseTest {
    pub pattern: TestPattern,
    pub column: usize,
    /// The companions of the cases, any of which will do.
    pub cases: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct TestPattern {
    pub span: Span,
    pub variable: Option<String>,
    /// What it matches has the type of the case. Alternatives give no such type.
    pub is_typed: bool,
}

impl MatchEdit {
    /// Where the code starts that it changes or encloses.
    pub fn start(&self) -> u32 {
        match self {
            MatchEdit::ClosingArms(arms) => arms.after.start,
            MatchEdit::TrueGuard { pattern_end } => *pattern_end,
            MatchEdit::InlineTest { tested } | MatchEdit::TestInTuple { tested, .. } => tested.start,
            MatchEdit::CoverageQuestion(CoverageQuestion { arms, .. })
            | MatchEdit::TotalityQuestion(TotalityQuestion { arms, .. }) => arms.opening.start,
            MatchEdit::SharedOrdinals(shared) => shared.arms.opening.start,
            MatchEdit::UncheckedValue { value, .. } => value.start,
            MatchEdit::JumpTable(table) => table.scrutinee.start,
            MatchEdit::GroupTest(GroupTest { pattern, .. }) | MatchEdit::Prelude(Prelude { pattern, .. }) => {
                pattern.start
            }
        }
    }

    /// What `show --matches` calls it.
    pub fn name(&self) -> &'static str {
        match self {
            MatchEdit::ClosingArms(_) => "closing arm",
            MatchEdit::TrueGuard { .. } => "true guard",
            MatchEdit::InlineTest { .. } => "inline test",
            MatchEdit::UncheckedValue { .. } => "unchecked value",
            MatchEdit::SharedOrdinals(_) => "shared ordinal",
            MatchEdit::JumpTable(_) => "jump table",
            MatchEdit::CoverageQuestion(_) => "question of coverage",
            MatchEdit::TotalityQuestion(_) => "question of totality",
            MatchEdit::TestInTuple { .. } => "test in a tuple",
            MatchEdit::GroupTest(_) => "group test",
            MatchEdit::Prelude(_) => "group's type",
        }
    }
}
