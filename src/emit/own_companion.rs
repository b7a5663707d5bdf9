//! Turns a companion that the user wrote in a class into the class of an instance, as a generated companion is there.
//!
//! ```scala
//! object Age:                 final class AgeSealedCompanion extends AgeSealedMembers:
//!   val oldest = Age(120)       Age =>
//!                               val oldest = Age(120)
//! ```
//!
//! Otherwise writing a companion would change the type of `Age`, and in a trait it would add a method that every class
//! which extends the trait must implement. The self name lets the initialiser use `Age` while the instance is being made.

use super::Edit;
use super::naming::Writer;
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Def, DefKind, Flags, Span};
use std::sync::Arc;

/// Whether the object means the same as an instance. In a class, `this.type` is not `Age.type`, and so a member type
/// `Unit` is not `Age.Unit`. A parent may have such members.
pub fn can_be_instance(text: &str, object: &Def) -> bool {
    let Some(class) = object.class() else { return false };
    let has_own_type =
        |member: &Arc<Def>| matches!(member.kind, DefKind::Class(_) | DefKind::Type(_)) && !member.is(Flags::GIVEN);
    let tokens: Vec<&str> = lexer::code_in(text, object.span).map(|token| token.text).collect();
    let depends_on_own_type = tokens.windows(3).any(|three| match three {
        [".", "this", _] | ["[", "this", _] | [_, "this", "."] => false,
        [_, "this", _] => true,
        [name, ".", "type"] => *name == object.name.text || *name == "this",
        _ => false,
    });
    tokens.first() == Some(&"object")
        && tokens.last() != Some(&"this")
        && tokens.get(3..5).is_none_or(|first_two| first_two[1] != "=>")
        && class.parents.is_empty()
        && class.self_type.is_none()
        && class.body.exports().is_empty()
        && !class.body.defs().any(has_own_type)
        && !depends_on_own_type
}

/// Renames the object. `companion::into_body` gives it the self name.
pub fn edits(writer: &Writer, object: &Def, class: &str) -> Vec<Edit> {
    let (text, name) = (writer.text, &object.name);
    let header = Span { start: object.span.start, end: name.span.end };
    let mut edits = vec![Edit { span: header, text: format!("final class {class}") }];

    // The end marker may follow the object's span.
    let after = lexer::tokens_from(text, object.span.end as usize).filter(|token| token.kind != lexer::Kind::Comment);
    let tokens: Vec<Token> = lexer::code_in(text, object.span).chain(after.take(2)).collect();
    for (position, token) in tokens.iter().enumerate().skip(2).filter(|(_, token)| token.name() == Some(&name.text)) {
        let at = |offset: isize| tokens.get(position.wrapping_add_signed(offset)).map_or("", |token| token.text);
        let is_qualifier = matches!(at(-2), "private" | "protected") && at(-1) == "[";
        let is_end_marker = at(-1) == "end" && tokens[position - 1].starts_line;
        if is_qualifier || is_end_marker || at(1) == "." && matches!(at(2), "this" | "super") {
            edits.push(Edit { span: token.span, text: class.to_owned() });
        }
    }
    edits
}
