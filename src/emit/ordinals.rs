//! The methods from a value to its ordinal, and from an ordinal to its name.

use super::common::Common;
use super::layout::arm_mark;
use super::naming::{Writer, label};
use super::strategy::GuardsPlace;
use crate::model::Root;
use crate::syntax::{Case, Constant, PatternKind};

/// A JVM method holds 64 KB, and scalac recurses over the arms of a match, so long lists are cut into chunks.
pub const CHUNK_CASES: usize = 100;
const CHUNK_BYTES: usize = 6_000;

/// A method or object, and the next one that takes over where it ends.
pub struct Chunk<T> {
    pub name: String,
    pub items: Vec<T>,
    pub next: Option<String>,
    pub is_first: bool,
}

pub struct Arm {
    pub ordinal: usize,
    pub text: String,
    /// Its guard is not run if the caller asks only about earlier cases.
    pub may_be_skipped: bool,
}

/// The method that holds the user's patterns and guards.
pub struct Guards {
    pub modifiers: String,
    pub scrutinee: String,
    /// What the first method gives for `null`, if a `U` can be that.
    pub null_ordinal: Option<i64>,
    pub has_catch_all: bool,
    pub chunks: Vec<Chunk<Arm>>,
}

pub fn guards(writer: &Writer, common: &Common) -> Guards {
    let (model, names, cases) = (common.model, &common.names, writer.cases);
    // `null` is tested before the match, in a way that `strictEquality` accepts.
    let is_null =
        |case: &Case| case.arm.guard.is_none() && matches!(case.arm.pattern.kind, PatternKind::Literal(Constant::Null));
    let arms =
        cases.iter().enumerate().filter(|(_, case)| cases.len() == 1 || !is_null(case)).map(|(ordinal, case)| {
            let may_be_skipped = ordinal > 0 && model.cases[ordinal].is_costly;
            (Arm { ordinal, text: arm_mark(ordinal), may_be_skipped }, case.span.size())
        });
    let matchable = match common.facts.root {
        Root::AnyVal | Root::Matchable => names.raw.clone(),
        Root::Any => {
            format!("{}.asInstanceOf[({}) & {}]", names.raw, common.underlying, writer.library("scala.Matchable"))
        }
    };
    let (quiet, scrutinee) = match model.has_exact_tests {
        true => (String::new(), format!("({matchable}: @{})", writer.library("scala.unchecked"))),
        false => (writer.without_warnings("(\"msg=Unreachable case\")"), matchable),
    };
    let access = match common.plan.guards {
        GuardsPlace::InHelper => String::new(),
        GuardsPlace::BesideHelper => "private ".to_owned(),
    };
    Guards {
        modifiers: quiet + &access,
        scrutinee,
        null_ordinal: common.facts.may_be_null().then(|| model.null_case.map_or(-1, |ordinal| ordinal as i64)),
        has_catch_all: cases.iter().any(|case| case.arm.is_catch_all()),
        chunks: chunks(writer, names.ordinal_of.clone(), arms),
    }
}

pub fn labels(writer: &Writer, common: &Common) -> Vec<Chunk<Arm>> {
    let arms = common.model.cases.iter().enumerate();
    let arms = arms.map(|(ordinal, case)| (Arm { ordinal, text: label(&case.name), may_be_skipped: false }, 0));
    chunks(writer, writer.inner("nameOf"), arms)
}

/// Each item comes with the bytes of the user's code in it.
pub fn chunks<T>(writer: &Writer, first: String, items: impl Iterator<Item = (T, usize)>) -> Vec<Chunk<T>> {
    let (mut chunks, mut bytes): (Vec<Chunk<T>>, _) = (Vec::new(), 0);
    for (item, size) in items {
        bytes += size;
        match chunks.last_mut() {
            Some(chunk) if chunk.items.len() < CHUNK_CASES && bytes <= CHUNK_BYTES => chunk.items.push(item),
            Some(full) => {
                let name = full.next.insert(writer.inner(&format!("{first}Part"))).clone();
                chunks.push(Chunk { name, items: vec![item], next: None, is_first: false });
                bytes = size;
            }
            None => chunks.push(Chunk { name: first.clone(), items: vec![item], next: None, is_first: true }),
        }
    }
    chunks
}
