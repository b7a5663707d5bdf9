//! The test of a set that is a short list of ranges.

use super::operation::Operation;
use crate::spaces::Solved;
use crate::syntax::{Constant, Primitive};
use crate::values::number::{all_keys, key_of, value_of};
use crate::values::{Set, Var};
use std::ops::RangeInclusive;

const MOST_RANGES: usize = 4;

pub fn test(solved: &mut Solved, set: Set) -> Option<Operation> {
    let (var, primitive) = solved.deciding_number(set)?;
    let own = solved.solver.keys(set, var);
    let others = solved.solver.not(own);
    let (listed, excluded) = (union(solved, own, var, primitive), union(solved, others, var, primitive));
    if solved.solver.is_exhausted() {
        return None;
    }
    listed.into_iter().chain(excluded.map(Operation::negated)).min_by_key(Operation::operands)
}

/// NaN passes no comparison, so a set that holds it is only written as the negation of the rest.
fn union(solved: &mut Solved, set: Set, var: Var, primitive: Primitive) -> Option<Operation> {
    let runs = solved.solver.few_runs(set, var, all_keys(primitive), MOST_RANGES)?;
    runs.into_iter().try_fold(Operation::truth(false), |any, run| {
        let range = match primitive {
            Primitive::Boolean => truth_values(run),
            Primitive::Float | Primitive::Double => floating_range(run, primitive)?,
            _ => integer_range(run, primitive)?,
        };
        any.join("||", range)
    })
}

fn compare(primitive: Primitive, operator: &str, key: u64) -> Option<Operation> {
    let bound = match value_of(primitive, key) {
        // Adding zero takes the sign from -0.0, which compares as 0.0 does.
        Constant::Floating(_, value) => Constant::Floating(primitive, value + 0.0),
        integer => integer,
    };
    Operation::operand(bound.clone()).join(operator, Operation::constant(bound)?)
}

fn truth_values(keys: RangeInclusive<u64>) -> Operation {
    let operand = Operation::operand(Constant::Boolean(true));
    match keys.into_inner() {
        (0, 0) => operand.negated(),
        (1, 1) => operand,
        _ => Operation::truth(true),
    }
}

fn integer_range(keys: RangeInclusive<u64>, primitive: Primitive) -> Option<Operation> {
    let (first, last) = keys.into_inner();
    let compare = |operator, key| compare(primitive, operator, key);
    // Of the two numbers at an edge, the even one is more often the round one: `u > 0`, but `u >= 1024`.
    match (first == 0, last == *all_keys(primitive).end()) {
        _ if first == last => compare("==", first),
        (true, true) => Some(Operation::truth(true)),
        (true, false) if last % 2 == 0 => compare("<=", last),
        (true, false) => compare("<", last + 1),
        (false, true) if first % 2 == 0 => compare(">=", first),
        (false, true) => compare(">", first - 1),
        (false, false) => compare(">=", first)?.join("&&", compare("<=", last)?),
    }
}

fn floating_range(keys: RangeInclusive<u64>, primitive: Primitive) -> Option<Operation> {
    let ((first, last), (least, nan)) = (keys.into_inner(), all_keys(primitive).into_inner());
    let zero = Constant::Floating(primitive, 0.0);
    let (zero_key, compare) = (key_of(&zero), |operator, key| compare(primitive, operator, key));
    // No comparison tells -0.0 from 0.0.
    if last == nan || first == zero_key || last == zero_key - 1 {
        return None;
    }
    let is_point = first == last || (first, last) == (zero_key - 1, zero_key);
    let shorter = |tests: [Option<Operation>; 2]| tests.into_iter().flatten().min_by_key(Operation::size);
    let above = || shorter([compare(">=", first), compare(">", first - 1)]);
    let below = || shorter([compare("<=", last), compare("<", last + 1)]);
    match (first == least, last == nan - 1) {
        (true, true) => Operation::operand(zero.clone()).join("==", Operation::operand(zero)),
        (true, false) => below(),
        (false, true) => above(),
        (false, false) if is_point => compare("==", first),
        (false, false) => above()?.join("&&", below()?),
    }
}
