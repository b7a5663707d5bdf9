//! The givens that `derives` asks for.

use super::common::Common;
use super::naming::Writer;
use super::refinement::Refinement;

/// Lines for the companion of a type case or an opaque sealed type, in which the type is `refinement.own_ty`.
pub fn of_companion(_: &Writer, _: &Common, _: &Refinement) -> Vec<String> {
    Vec::new()
}

/// Lines for the helper object.
pub fn of_helper(_: &Writer, _: &Common, _: &[Refinement]) -> Vec<String> {
    Vec::new()
}
