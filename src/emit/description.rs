//! The constants that carry a declaration's description into its class file.

use super::naming::Writer;
use crate::description::{self, HOLDER_SUFFIX};
use crate::model::{has_in_code, numbered, stem};
use crate::syntax::quote;
use askama::Template;

#[derive(Template)]
#[template(path = "description.scala", escape = "none")]
struct Constant {
    name: String,
    literals: Vec<String>,
}

/// Lines for the helper object.
pub fn members(writer: &Writer) -> Vec<String> {
    let each = description::constants(&writer.model.description).into_iter().map(|literals| {
        let literals = literals.iter().map(|literal| quote(literal)).collect();
        Constant { name: writer.inner("description"), literals }.to_string()
    });
    each.collect()
}

/// The lines of one more definition, for the abstract form and for `@complete`, which have no helper object. It is a
/// trait, since an object would be a field of whatever extends its owner.
pub fn standalone(writer: &Writer) -> Vec<String> {
    let members = members(writer);
    if members.is_empty() {
        return members;
    }
    // A member trait cannot be overridden, so one in a subclass needs a name of its own.
    let owner = writer.model.place.owner.as_deref().map_or(String::new(), stem);
    let name =
        numbered(&format!("{owner}{}{HOLDER_SUFFIX}", stem(writer.name())), |name| has_in_code(writer.text, name));
    let unused = writer.library("scala.annotation.unused");
    let header = format!("@{unused} {}sealed trait {name} {{", writer.hidden_access());
    let inside = members.iter().flat_map(|member| member.lines()).map(|line| format!("  {line}"));
    std::iter::once(header).chain(inside).chain(["}".to_owned()]).collect()
}
