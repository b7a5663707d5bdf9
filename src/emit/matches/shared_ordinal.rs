//! Words the sharing of an ordinal among the arms of a match. `rewrites/shared_ordinal.rs` has an example.

use super::placing::{USER_CODE, around, at_end, before_arms};
use crate::emit::Edit;
use crate::model::numbered;
use crate::rewrites::{CaseTest, SharedOrdinals};
use crate::syntax::{Span, indentation_at};
use askama::Template;

#[derive(Template)]
#[template(path = "matches/shared_ordinal.scala", escape = "none")]
struct Opening<'t> {
    value: &'t str,
    columns: &'t [Column],
}

struct Column {
    /// The variable for the ordinal, and the method that says past which case no guard need be run.
    known: String,
    last: String,
    last_ordinal: String,
}

#[derive(Template)]
#[template(path = "matches/shared_ordinal_test.scala", escape = "none")]
struct Test<'t> {
    variable: &'t str,
    column: &'t Column,
    cases: &'t [String],
}

pub fn edits(text: &str, SharedOrdinals { arms, columns, guarded }: &SharedOrdinals) -> Vec<Edit> {
    let code = arms.opening.to(arms.last).of(text);
    let name = |base: &str| numbered(base, |name| code.contains(name));
    let columns = columns.iter().enumerate().map(|(number, cases)| {
        let mut cases: Vec<&str> = cases.iter().map(String::as_str).collect();
        cases.sort_unstable();
        cases.dedup();
        Column {
            known: name(&format!("sealed{number}Known")),
            last: name(&format!("sealed{number}Last")),
            last_ordinal: last_ordinal(&cases),
        }
    });
    let columns: Vec<Column> = columns.collect();
    let opening = Opening { value: &name("sealedValue"), columns: &columns };
    let (mut edits, brace) = before_arms(text, arms.opening, &opening.to_string());
    for arm in guarded {
        let tests = arm.tests.iter().map(|test| {
            let variable =
                &test.pattern.variable.clone().unwrap_or_else(|| name(&format!("sealed{}Text", test.column)));
            edits.push(untested(text, test, variable));
            Test { variable, column: &columns[test.column], cases: &test.cases }.to_string()
        });
        let tests = tests.collect::<Vec<_>>().join(" && ");
        edits.extend(match arm.guard {
            Some(guard) => around(text, guard, format_args!(" {tests} && ({USER_CODE})")),
            None => vec![Edit::insert(arm.head_end, format!(" if {tests}"))],
        });
    }
    edits.extend(at_end(text, Span { start: arms.last_head_end, end: arms.last.end }, &format!(" }}{brace}")));
    edits
}

/// The code for the greatest ordinal of any of the cases. The JIT folds it.
fn last_ordinal(cases: &[&str]) -> String {
    match cases.split_at(cases.len() / 2) {
        ([], only) => format!("{}.sealedLast", only[0]),
        (some, others) => format!("_root_.java.lang.Math.max({}, {})", last_ordinal(some), last_ordinal(others)),
    }
}

/// The pattern that binds `variable` and runs no guard. scalac calls no `TypeTest` for `Word & Word`, and reads it as `Word`.
fn untested(text: &str, CaseTest { pattern, cases, .. }: &CaseTest, variable: &str) -> Edit {
    let span = pattern.span;
    let line_ends: String = span.of(text).chars().filter(|char| matches!(char, '\r' | '\n')).collect();
    let margin = if line_ends.is_empty() { "" } else { indentation_at(text, span.end as usize - 1) };
    let code = match pattern.is_typed {
        true => format!("({variable} : (({0} & {0}) @_root_.scala.unchecked))", cases[0]),
        false => format!("({variable}{line_ends}{margin})"),
    };
    Edit { span, text: code }
}
