//! What an extractor returns: a value class, so that nothing is allocated. One cannot be a member of a class, so there it
//! stands beside the outermost class, and takes the case as a type parameter.

use super::common::Common;
use super::naming::Writer;
use crate::model::stem;
use crate::syntax::Primitive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A class in the helper object, which tests the value.
    Own,
    /// The same beside the host, where the test is a condition on a primitive.
    Hoisted,
    /// A class beside the host that is told the answer. It holds the bits of a primitive, or else a reference.
    Told,
}

impl Kind {
    pub fn of(writer: &Writer, common: &Common, has_condition: bool) -> Kind {
        match common.facts.primitive {
            _ if writer.model.place.host.is_none() => Kind::Own,
            None => Kind::Told,
            Some(_) if !common.facts.is_plain_primitive => Kind::Own,
            Some(_) if has_condition => Kind::Hoisted,
            // Every one of its bit patterns is a value, so none is left to say no with.
            Some(Primitive::Long) => Kind::Own,
            Some(_) => Kind::Told,
        }
    }

    /// The argument of the class, for the value `raw`, of which `rejects` says that it is not in the case.
    pub fn argument(self, writer: &Writer, common: &Common, raw: &str, rejects: &str) -> String {
        let bits = match common.facts.primitive {
            _ if self != Kind::Told => return raw.to_owned(),
            None => return format!("if {rejects} then null else {raw}"),
            Some(Primitive::Boolean) => format!("if {raw} then 1L else 0L"),
            Some(Primitive::Float) => format!("{}.floatToIntBits({raw}).toLong", java_class(writer, "Float")),
            Some(Primitive::Double) => format!("{}.doubleToLongBits({raw})", java_class(writer, "Double")),
            Some(_) => format!("{raw}.toLong"),
        };
        format!("if {rejects} then {}.MaxValue else {bits}", common.lib.long)
    }
}

pub fn java_class(writer: &Writer, name: &str) -> String {
    format!("{}.lang.{name}", writer.library("java"))
}

/// The object beside the host.
pub fn object_name(writer: &Writer) -> String {
    let owner = writer.model.place.path.last().map_or(String::new(), |owner| stem(owner));
    writer.visible(&format!("{owner}{}SealedMatches", stem(writer.name())))
}
