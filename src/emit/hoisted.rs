//! The value classes and constants of a declaration in a class. They are hoisted: put beside the outermost class.

use super::common::Common;
use super::naming::{Library, Writer, hidden_in};
use super::opaque_types::OpaqueType;
use super::strategy::ResultForm;
use super::values::{ValueCase, Values};
use super::{Edit, layout, results};
use crate::syntax::Constant;
use askama::Template;

#[derive(Template)]
#[template(path = "hoisted.scala", escape = "none")]
struct Hoisted<'w> {
    lib: &'w Library,
    access: String,
    values_access: String,
    object: String,
    primitive: Option<HoistedPrimitive>,
    /// The types with a `ResultForm::HoistedTest`.
    tests: Vec<&'w OpaqueType>,
    has_answers: bool,
    constants: Vec<(&'w ValueCase, &'w Constant)>,
}

struct HoistedPrimitive {
    primitive: String,
    from_bits: String,
}

pub fn edit(writer: &Writer, common: &Common, types: &[OpaqueType], values: &Values) -> Option<Edit> {
    let outermost = writer.model.place.enclosure.outermost_class()?;
    if values.hoisted.is_none() && !types.iter().any(|it| it.result.form.is_hoisted()) {
        return None;
    }
    let with_form = |form| types.iter().filter(move |it| it.result.form == form);
    let constants = match values.hoisted {
        Some(_) => values.iter().filter_map(|value| Some((value, value.number.as_ref()?))).collect(),
        None => Vec::new(),
    };
    let hoisted = Hoisted {
        lib: &common.lib,
        access: hidden_in(outermost.owner.as_deref()),
        values_access: writer.unchecked_access(outermost.owner.as_deref()),
        object: results::object_name(writer),
        primitive: common.facts.primitive().map(|primitive| HoistedPrimitive {
            primitive: writer.primitive(primitive),
            from_bits: results::from_bits(writer, primitive),
        }),
        tests: with_form(ResultForm::HoistedTest).collect(),
        has_answers: with_form(ResultForm::HoistedAnswer).next().is_some(),
        constants,
    };
    layout::before_definition(&hoisted.to_string(), outermost.start, writer)
}
