//! Spells out a `ResultForm`, which is what an extractor returns.

use super::common::Common;
use super::naming::Writer;
use crate::model::stem;
use crate::syntax::Primitive;

/// The argument of a `ResultForm::HoistedAnswer` for the value `raw`, of which `rejects` says that it is not in the case.
///
/// It says no with `null`, or with the bits `Long.MaxValue`, which no narrower number or canonical Double has.
pub fn answer(writer: &Writer, common: &Common, raw: &str, rejects: &str) -> String {
    let bits = match common.facts.primitive() {
        None => return format!("if {rejects} then null else {raw}"),
        Some(Primitive::Boolean) => format!("if {raw} then 1L else 0L"),
        Some(Primitive::Float) => format!("{}.floatToIntBits({raw}).toLong", java_class(writer, "Float")),
        Some(Primitive::Double) => format!("{}.doubleToLongBits({raw})", java_class(writer, "Double")),
        Some(_) => format!("{raw}.toLong"),
    };
    format!("if {rejects} then {}.MaxValue else {bits}", common.lib.long)
}

/// The primitive that `answer` put in the field `bits`.
pub fn from_bits(writer: &Writer, primitive: Primitive) -> String {
    match primitive {
        Primitive::Boolean => "(bits == 1L)".to_owned(),
        Primitive::Float => format!("{}.intBitsToFloat(bits.toInt)", java_class(writer, "Float")),
        Primitive::Double => format!("{}.longBitsToDouble(bits)", java_class(writer, "Double")),
        integral => format!("bits.to{}", integral.name()),
    }
}

fn java_class(writer: &Writer, name: &str) -> String {
    format!("{}.lang.{name}", writer.library("java"))
}

/// The object beside the outermost class.
pub fn object_name(writer: &Writer) -> String {
    let owner = writer.model.place.path.last().map_or(String::new(), |owner| stem(owner));
    writer.visible(&format!("{owner}{}SealedMatches", stem(writer.name())))
}
