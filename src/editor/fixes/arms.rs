//! Adds the arms that a match lacks, and removes those that take nothing.

use super::imports::Imports;
use super::layout::{self, Row};
use super::{Edit, Fix};
use crate::diagnostic::Diagnostic;
use crate::editor::locate::{Node, Place};
use crate::syntax::{PatternKind, Span};
use std::ops::Range;

pub fn add_missing(text: &str, place: &Place, diagnostic: &Diagnostic) -> Option<Fix> {
    let (keyword, arms) = place.enclosing_match().filter(|(keyword, _)| diagnostic.span == Range::from(*keyword))?;
    let mut imports = Imports::at(text, &place.scope, keyword.start);
    let mut patterns: Vec<&String> = Vec::new();
    for pattern in &diagnostic.missing_arms {
        if !patterns.contains(&pattern) && patterns.last().is_none_or(|last| *last != "_") {
            patterns.push(pattern);
        }
    }
    let cases: Vec<_> = patterns.iter().map(|pattern| (imports.shorten(pattern), "???".to_owned())).collect();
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
    let is_reported = |span: Span| diagnostic.span == Range::from(span);
    let (_, arms) = place.enclosing_match()?;
    if let Some(arm) = arms.iter().find(|arm| is_reported(arm.pattern.span)) {
        return (arms.len() > 1).then(|| Fix::new("Remove the unreachable arm", [layout::remove(text, arm.span)]));
    }
    let span = place.nodes.iter().find_map(|node| {
        let Node::Pattern(pattern) = node else { return None };
        let PatternKind::Alternatives(parts) = &pattern.kind else { return None };
        Some(match parts.iter().position(|part| is_reported(part.span))? {
            0 => Span { end: parts.get(1)?.span.start, ..parts[0].span },
            later => Span { start: parts[later - 1].span.end, ..parts[later].span },
        })
    })?;
    Some(Fix::new("Remove the unreachable alternative", [Edit::replace(span, "")]))
}
