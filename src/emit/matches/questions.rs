//! Words the questions to scalac. `rewrites/asking.rs` says how they work.

use super::patterns::{self, Names};
use super::placing::{USER_CODE, after_arm, around, before_arms};
use super::thrown;
use crate::emit::Edit;
use crate::rewrites::{Arms, CoverageQuestion, Shape, TotalityQuestion};
use crate::syntax::{Constant, Layout, Span};
use askama::Template;

/// The most cases that scalac's warning names.
const MOST_NAMED: usize = 8;

#[derive(Template)]
#[template(path = "matches/coverage_question.scala", escape = "none")]
struct FirstArm<'t> {
    variable: &'t str,
    /// The names of the two local methods.
    labelled: String,
    question: String,
    label: String,
    patterns: Vec<String>,
    /// The patterns are tests on the scrutinee itself. Its singleton type keeps a union of `val` cases from being widened.
    is_bare: bool,
    body: &'t str,
}

pub fn coverage(text: &str, layout: &Layout, question: &CoverageQuestion) -> Vec<Edit> {
    let CoverageQuestion { arms, patterns, unnamed_cases, body } = question;
    let mut names = Names::unused_in(patterns, body);
    let variable = &names.variable();
    let body = &thrown(body, variable, &[]);
    let first = FirstArm {
        variable,
        labelled: names.word("labelled"),
        question: names.word("question"),
        label: Constant::String(label(unnamed_cases)).to_string(),
        patterns: patterns.iter().map(patterns::without_variables).collect(),
        is_bare: matches!(patterns[..], [Shape::AnyOf(_)]),
        body,
    };
    let (mut edits, brace) = before_arms(text, arms.opening, &first.to_string());
    edits.extend(after_arm(text, layout, last_body(arms), &format!("case {variable} => {body}{brace}")));
    edits
}

fn label(cases: &[String]) -> String {
    match cases.len() {
        0 => "other values".to_owned(),
        1..=MOST_NAMED => cases.join(", "),
        _ => format!("{} and others", cases[..MOST_NAMED].join(", ")),
    }
}

#[derive(Template)]
#[template(path = "matches/pair.scala", escape = "none")]
struct Pair<'t> {
    value: &'t str,
}

pub fn totality(text: &str, TotalityQuestion { arms, scrutinee, patterns }: &TotalityQuestion) -> Vec<Edit> {
    let mut edits = Vec::new();
    if let Some(scrutinee) = scrutinee {
        edits = around(text, *scrutinee, Pair { value: USER_CODE });
    } else {
        let variable = Names::unused_in_text(arms.opening.to(arms.last).of(text)).variable();
        let start = format!("{variable} => {} match {{", Pair { value: &variable });
        let (opening, brace) = before_arms(text, arms.opening, &start);
        edits.extend(opening);
        edits.extend(super::placing::at_end(text, last_body(arms), &format!(" }}{brace}")));
    }
    edits.extend(patterns.iter().flat_map(|&pattern| around(text, pattern, format_args!("({USER_CODE}, _)"))));
    edits
}

fn last_body(arms: &Arms) -> Span {
    Span { start: arms.last_head_end, end: arms.last.end }
}
