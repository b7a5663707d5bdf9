//! The constraints of a type as tapir's validators, from which it writes the OpenAPI document.

use crate::derives::{Constraint, Literal};
use crate::emit::naming::Writer;
use crate::syntax::{Constant, Primitive, quote};

const VALIDATOR: &str = "_root_.sttp.tapir.Validator";

/// A function that adds the constraints to a `Schema[U]`, such as `schema => schema.validate(Validator.min[Int](1))`.
pub fn description(writer: &Writer, underlying: &str, constraints: &[Constraint]) -> String {
    let calls = constraints.iter().map(|constraint| match constraint {
        // tapir takes a collection to be optional, since a missing one can be read as empty.
        Constraint::MinSize(_) => {
            format!(".copy(isOptional = false).validate({})", validator(writer, underlying, constraint))
        }
        _ => format!(".validate({})", validator(writer, underlying, constraint)),
    });
    format!("schema => schema{}", calls.collect::<String>())
}

fn validator(writer: &Writer, underlying: &str, constraint: &Constraint) -> String {
    let literal = |value: &Literal| match value {
        Literal::Plain(constant) => constant.to_string(),
        Literal::Big(number) => {
            let class = writer.model.derived.scalar.unwrap_or("BigDecimal");
            format!("{}(\"{}\")", writer.library(&format!("scala.{class}")), number.to_plain_string())
        }
    };
    let of_collection = |method: &str, size: &i32| {
        format!(
            "{VALIDATOR}.{method}[_root_.scala.Any, _root_.scala.Iterable]({size}).asInstanceOf[{VALIDATOR}[{underlying}]]"
        )
    };
    match constraint {
        Constraint::OneOf(values) => {
            // tapir would write a `Byte` or a `Short` in the document as a string.
            let is_narrow =
                matches!(values[0], Literal::Plain(Constant::Integer(Primitive::Byte | Primitive::Short, _)));
            let encode = if is_narrow { ".encode(_.toInt)" } else { "" };
            let values: Vec<String> = values.iter().map(literal).collect();
            format!("{VALIDATOR}.enumeration(_root_.scala.List[{underlying}]({})){encode}", values.join(", "))
        }
        Constraint::Minimum { value, is_exclusive } => {
            format!("{VALIDATOR}.min[{underlying}]({}, exclusive = {is_exclusive})", literal(value))
        }
        Constraint::Maximum { value, is_exclusive } => {
            format!("{VALIDATOR}.max[{underlying}]({}, exclusive = {is_exclusive})", literal(value))
        }
        Constraint::MinLength(length) => format!("{VALIDATOR}.minLength[{underlying}]({length})"),
        Constraint::MaxLength(length) => format!("{VALIDATOR}.maxLength[{underlying}]({length})"),
        Constraint::Pattern(regex) => format!("{VALIDATOR}.pattern[{underlying}]({})", quote(regex)),
        Constraint::MinSize(size) => of_collection("minSize", size),
        Constraint::MaxSize(size) => of_collection("maxSize", size),
    }
}
