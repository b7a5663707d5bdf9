//! Words the edits of matches, through `templates/matches`, without moving any code to another line.

mod groups;
mod jump_table;
mod patterns;
pub mod placing;
mod questions;
mod shared_ordinal;

use super::Edit;
use crate::options::Options;
use crate::rewrites::{ArmBody, ClosingArms, MatchEdit, Shape};
use crate::syntax::{Layout, Span, lexer};
use askama::Template;
use patterns::Names;
use placing::{USER_CODE, after_arm, around};
use std::cell::LazyCell;

/// The changes to the text, in an order that is right where several insert at one offset.
pub fn edits(text: &str, edits: &[MatchEdit], options: &Options) -> Vec<Edit> {
    let mut edits: Vec<&MatchEdit> = edits.iter().collect();
    // Of two that end together, the inner one starts later and must close first.
    edits.sort_by_key(|edit| std::cmp::Reverse(edit.start()));
    let layout = LazyCell::new(|| Layout::of(text));
    let mut openings = Vec::new();
    let each = edits.into_iter().flat_map(|edit| match edit {
        MatchEdit::ClosingArms(arms) => closing_arms(text, &layout, arms),
        MatchEdit::TrueGuard { pattern_end } => vec![Edit::insert(*pattern_end, " if true")],
        MatchEdit::InlineTest { tested } => around(text, *tested, InlineTest { ty: lexer::one_line(text, *tested) }),
        &MatchEdit::UncheckedValue { value, is_block } => around(text, value, UncheckedValue { is_block }),
        MatchEdit::SharedOrdinals(shared) => shared_ordinal::edits(text, shared),
        MatchEdit::JumpTable(table) => jump_table::edits(text, table, options),
        MatchEdit::CoverageQuestion(question) => questions::coverage(text, &layout, question),
        MatchEdit::TotalityQuestion(question) => questions::totality(text, question),
        &MatchEdit::TestInTuple { tested, is_unchecked } => around(text, tested, TestInTuple { is_unchecked }),
        MatchEdit::GroupTest(test) => groups::test(text, test),
        MatchEdit::Prelude(prelude) => {
            let mut own = groups::prelude(text, prelude);
            openings.insert(0, own.remove(0));
            own
        }
    });
    let others: Vec<Edit> = each.collect();
    [openings, others].concat()
}

#[derive(Template)]
#[template(path = "matches/inline_test.scala", escape = "none")]
struct InlineTest {
    ty: String,
}

#[derive(Template)]
#[template(path = "matches/unchecked_value.scala", escape = "none")]
struct UncheckedValue {
    is_block: bool,
}

#[derive(Template)]
#[template(path = "matches/test_in_tuple.scala", escape = "none")]
struct TestInTuple {
    is_unchecked: bool,
}

#[derive(Template)]
#[template(path = "matches/thrown.scala", escape = "none")]
struct Thrown<'t> {
    body: &'t ArmBody,
    variable: &'t str,
    /// `-Wunused` wants each of them used.
    type_variables: &'t [String],
}

/// The body of an added arm.
fn thrown(body: &ArmBody, variable: &str, type_variables: &[String]) -> String {
    Thrown { body, variable, type_variables }.to_string()
}

fn closing_arms(text: &str, layout: &Layout, arms: &ClosingArms) -> Vec<Edit> {
    let arm = |shape: &Shape| {
        let mut names = Names::unused_in(std::slice::from_ref(shape), &arms.body);
        let variable = names.variable();
        let pattern = patterns::binding(shape, &variable, &mut names);
        format!("case {pattern} => {}", thrown(&arms.body, &variable, &names.type_variables))
    };
    let code = arms.patterns.iter().map(arm).collect::<Vec<_>>().join("; ");
    after_arm(text, layout, Span { start: arms.head_end, end: arms.after.end }, &code)
}
