//! Turns a match on an opaque type's `val` cases into one on their constants, on the same lines.
//!
//! The names move to a branch that scalac drops. There it still checks that they and the scrutinee have the sealed
//! type, and their imports stay in use.

use super::Edit;
use crate::model::JumpTable;
use crate::options::Options;
use crate::syntax::Span;

pub fn edits(text: &str, JumpTable { scrutinee, ty, class, cases }: &JumpTable, options: &Options) -> Vec<Edit> {
    let condition = if options.old_syntax { "(true)" } else { "true then" };
    let names = cases.iter().map(|(name, _)| name.of(text)).collect::<Vec<_>>().join(", ");
    let cast = format!(".asInstanceOf[{class}]: @_root_.scala.annotation.switch");
    let around = [
        Edit::insert(scrutinee.start, format!("(((if {condition} ")),
        Edit::insert(scrutinee.end, format!(" else _root_.scala.List({names}).head): {ty}){cast})")),
    ];
    around.into_iter().chain(cases.iter().map(|(name, literal)| in_place_of(text, *name, literal))).collect()
}

/// It keeps the columns if it can, and stays apart from the token before it: `|-1` would start with one operator.
fn in_place_of(text: &str, name: Span, literal: &str) -> Edit {
    let gap = if text[..name.start as usize].ends_with(char::is_whitespace) { "" } else { " " };
    Edit { span: name, text: format!("{:1$}", [gap, literal].concat(), name.of(text).chars().count()) }
}
