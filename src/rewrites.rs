//! Turns what `check` has found out about a match into edits. An edit is data, and `emit` words it as Scala.
//!
//! Take this match, where `Bit` has the cases `Off` and `On`:
//!
//! ```text
//! bit match
//!   case Some(Off) => 0
//!   case Some(On)  => 1
//!   case None      => 2
//! ```
//!
//! `check` finds it complete. scalac would warn that it lacks `Some(_)`, since it takes `Off` and `On` for two values among
//! many. So this stage returns one edit: after the last arm, add a closing arm for `Some(_: Bit)`.
//!
//! The test for a group aside, an edit changes nothing but what scalac says of a match: no value, no order of effects and
//! no inferred type. Nor does it move code to another line. `sealed-gen show --matches` prints the edits of each match.

mod arm_body;
mod asking;
mod closing;
mod edit;
mod groups;
mod inline_tests;
mod jump_table;
mod shared_ordinal;
mod tests_in_tuples;
mod unchecked_value;
mod used_up;

pub use crate::check::matches::shape::{Shape, TestForm, TypeArgument, TypeName};
pub use edit::{
    ArmBody, Arms, CaseTest, ClosingArms, CoverageQuestion, GroupPart, GroupTest, GuardedArm, JumpTable, MatchEdit,
    Prelude, PreludePlace, Rebinding, SharedOrdinals, TestPattern, TotalityQuestion,
};
pub use groups::in_declaration;

use crate::check::matches::study::Study;
use crate::check::site::Form;
use crate::typing::Typer;

/// The edits of one match. The pattern of a `val` or a `for` counts as a match too.
pub fn edits<'c, 'p>(typer: &'c Typer<'p>, study: &mut Study<'_, 'c, 'p>) -> Vec<MatchEdit> {
    let mut edits = match study.site.form {
        Form::Inline => return inline_tests::edits(typer, study),
        Form::Value(value) => Vec::from_iter(unchecked_value::edit(typer, study, value)),
        Form::Match(scrutinee) if let Some(table) = jump_table::edit(typer, study, scrutinee) => vec![table],
        _ if let Some(question) = &study.question => asking::edits(typer, study, question),
        Form::Match(_) | Form::Function | Form::Generator(..) => closing::edits(typer, study),
    };
    edits.extend(tests_in_tuples::edits(typer, study));
    edits.extend(groups::edits(typer, study.site));
    shared_ordinal::add(typer, study, &mut edits);
    edits
}
