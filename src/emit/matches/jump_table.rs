//! Turns a match on an opaque type's `val` cases into one on their constants, on the same lines.
//!
//! The names move to a branch that scalac drops. There it still checks that they and the scrutinee have the sealed
//! type, and their imports stay in use.

use super::placing::{USER_CODE, around};
use crate::emit::Edit;
use crate::options::Options;
use crate::rewrites::JumpTable;
use crate::syntax::Span;
use askama::Template;

#[derive(Template)]
#[template(path = "matches/jump_table.scala", escape = "none")]
struct Scrutinee<'t> {
    table: &'t JumpTable,
    names: Vec<&'t str>,
    old_syntax: bool,
}

pub fn edits(text: &str, table: &JumpTable, options: &Options) -> Vec<Edit> {
    let names = table.cases.iter().map(|(name, _)| name.of(text)).collect();
    let mut edits = around(text, table.scrutinee, Scrutinee { table, names, old_syntax: options.old_syntax });
    edits.extend(table.cases.iter().map(|(name, constant)| in_place_of(text, *name, &constant.to_string())));
    edits
}

/// It keeps the columns if it can, and stays apart from the token before it: `|-1` would start with one operator.
fn in_place_of(text: &str, name: Span, literal: &str) -> Edit {
    let gap = if text[..name.start as usize].ends_with(char::is_whitespace) { "" } else { " " };
    Edit { span: name, text: format!("{:1$}", [gap, literal].concat(), name.of(text).chars().count()) }
}
