//! Adds the arms that a match lacks, and removes those that take nothing.

use super::Fix;
use super::imports::Imports;
use super::layout::{self, Row};
use crate::diagnostic::Diagnostic;
use crate::editor::locate::Place;
use std::ops::Range;

pub fn add_missing(text: &str, place: &Place, diagnostic: &Diagnostic) -> Option<Fix> {
    let (keyword, arms) = place.enclosing_match().filter(|(keyword, _)| diagnostic.span == Range::from(*keyword))?;
    let mut imports = Imports::at(text, &place.scope, keyword.start);
    let cases: Vec<_> =
        diagnostic.missing_arms.iter().map(|pattern| (imports.shorten(pattern), "???".to_owned())).collect();
    let title = match &cases[..] {
        [] => return None,
        [(pattern, _)] => format!("Add the missing case `{pattern}`"),
        _ => format!("Add the {} missing cases", cases.len()),
    };
    let rows: Vec<Row> = arms.iter().map(|arm| Row { span: arm.span, head_end: arm.head().end }).collect();
    let edit = layout::append(text, &rows, &cases).unwrap_or_else(|| layout::fill(text, keyword.end, &cases));
    Some(Fix::new(title, imports.edits().chain([edit])))
}

pub fn remove(text: &str, place: &Place, diagnostic: &Diagnostic) -> Option<Fix> {
    let (_, arms) = place.enclosing_match()?;
    let arm = arms.iter().find(|arm| diagnostic.span == Range::from(arm.pattern.span))?;
    // A match needs an arm.
    (arms.len() > 1).then(|| Fix::new("Remove the unreachable arm", [layout::remove(text, arm.span)]))
}
