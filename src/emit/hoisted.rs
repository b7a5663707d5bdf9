//! The value classes and constants of a declaration in a class, which stand beside the outermost class.

use super::common::Common;
use super::naming::{Library, Writer, hidden_in};
use super::refinement::Refinement;
use super::results::{Kind, java_class, object_name};
use super::values::{ValueCase, Values};
use super::{Edit, layout};
use crate::syntax::{Constant, Primitive};
use askama::Template;

#[derive(Template)]
#[template(path = "hoisted.scala", escape = "none")]
struct Hoisted<'w> {
    lib: &'w Library,
    access: String,
    object: String,
    primitive: Option<String>,
    own: Vec<&'w Refinement>,
    has_told: bool,
    from_bits: String,
    constants: Vec<(&'w ValueCase, &'w Constant)>,
}

pub fn beside_host(writer: &Writer, common: &Common, refinements: &[Refinement], values: &Values) -> Option<Edit> {
    let of_kind = |kind| refinements.iter().filter(move |refinement| refinement.result.kind == kind);
    let is_needed = values.constants.is_some() || of_kind(Kind::Own).count() < refinements.len();
    let host = writer.model.place.host.as_ref().filter(|_| is_needed)?;
    let constants = values.iter().filter(|_| values.constants.is_some());
    let hoisted = Hoisted {
        lib: &common.lib,
        access: hidden_in(host.owner.as_deref()),
        object: object_name(writer),
        primitive: common.facts.primitive.map(|primitive| writer.primitive(primitive)),
        own: of_kind(Kind::Hoisted).collect(),
        constants: constants.filter_map(|value| Some((value, value.number.as_ref()?))).collect(),
        has_told: of_kind(Kind::Told).next().is_some(),
        from_bits: match common.facts.primitive {
            Some(Primitive::Boolean) => "(bits == 1L)".to_owned(),
            Some(Primitive::Float) => format!("{}.intBitsToFloat(bits.toInt)", java_class(writer, "Float")),
            Some(Primitive::Double) => format!("{}.longBitsToDouble(bits)", java_class(writer, "Double")),
            other => other.map_or(String::new(), |integral| format!("bits.to{}", integral.name())),
        },
    };
    layout::before_definition(&hoisted.to_string(), host.start, writer)
}
