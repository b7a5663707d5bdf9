//! What a schema can say about the values of a type: a list of them, their bounds, their lengths or a pattern.
//!
//! A case that owns 1 to 1023 gets a minimum and a maximum, and one that owns 1, 2 and 5 gets that list. tapir also runs
//! these as checks, so each must hold for every value that the type owns. What they cannot say is left out, such as a
//! hole in a wide range, or a guard that the tool cannot read.

use super::patterns;
use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::syntax::{Constant, Primitive, Sealed};
use crate::typing::Typer;
use crate::values::{Part, Set};
use bigdecimal::BigDecimal;
use std::ops::Bound;

/// A longer list would not fit in a JVM method.
const MOST_NAMED_VALUES: usize = 1_000;
/// Up to this many numbers are listed in place of ranges with holes between them.
const MOST_SCATTERED_VALUES: usize = 64;

#[derive(Debug, Default)]
pub struct Constraints {
    pub whole: Vec<Constraint>,
    /// By ordinal.
    pub cases: Vec<Vec<Constraint>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Plain(Constant),
    Big(BigDecimal),
}

#[derive(Debug, PartialEq)]
pub enum Constraint {
    OneOf(Vec<Literal>),
    Minimum {
        value: Literal,
        is_exclusive: bool,
    },
    Maximum {
        value: Literal,
        is_exclusive: bool,
    },
    MinLength(i32),
    MaxLength(i32),
    /// A regex that the whole text matches.
    Pattern(String),
    MinSize(i32),
    MaxSize(i32),
}

pub fn of(typer: &Typer, symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Constraints {
    let underlying = typer.types.normalize(&analysis.underlying);
    let class = underlying.class().map_or("", |class| typer.types.standard_name(class));
    let mut parts_of = |set: Set| analysis.solved.extent(set).parts;
    let of_cases: Vec<Vec<Part>> = analysis.owns.iter().map(|&owned| parts_of(owned)).collect();
    // Three `val` cases for 1, 2 and 3 are an enumeration, though together they are a range.
    let whole = match listed(&of_cases.concat()) {
        Some(values) if values.len() <= MOST_NAMED_VALUES && class != "Char" => vec![Constraint::OneOf(values)],
        _ => describe(&parts_of(analysis.covered), class),
    };
    let mut all = Constraints { whole, cases: of_cases.iter().map(|parts| describe(parts, class)).collect() };
    if class == "String" {
        let (of_whole, of_cases) = patterns::of(typer, symbol, sealed);
        for (constraints, pattern) in all.cases.iter_mut().zip(of_cases).chain([(&mut all.whole, of_whole)]) {
            if !matches!(constraints[..], [Constraint::OneOf(_)]) {
                constraints.extend(pattern.map(Constraint::Pattern));
            }
        }
    }
    all
}

/// `class` is the name of `U`, if that is a class of the standard library.
fn describe(parts: &[Part], class: &str) -> Vec<Constraint> {
    // A schema has no type for a character, so whoever supplies one decides how it is written.
    if parts.is_empty() || class == "Char" {
        return Vec::new();
    }
    if let Some(values) = listed(parts).or_else(|| scattered(parts))
        && values.len() <= MOST_NAMED_VALUES
    {
        return vec![Constraint::OneOf(values)];
    }
    match class {
        "Byte" | "Short" | "Int" | "Long" => integer_bounds(parts),
        "Float" | "Double" => floating_bounds(parts),
        "BigInt" | "BigDecimal" => big_bounds(parts),
        "String" => lengths(parts, Constraint::MinLength, Constraint::MaxLength),
        "List" | "Seq" | "IndexedSeq" | "Vector" | "Set" => lengths(parts, Constraint::MinSize, Constraint::MaxSize),
        _ => None,
    }
    .unwrap_or_default()
}

/// The values, if each part is a single one.
fn listed(parts: &[Part]) -> Option<Vec<Literal>> {
    let mut values = Vec::new();
    for part in parts {
        let value = match part {
            Part::One(Constant::Floating(_, number)) if !number.is_finite() => return None,
            Part::One(constant) => Literal::Plain(constant.clone()),
            // `case 0.0` owns -0.0 too, and the two are equal.
            Part::Range(Constant::Floating(primitive, 0.0), Constant::Floating(_, 0.0)) => {
                Literal::Plain(Constant::Floating(*primitive, 0.0))
            }
            Part::Big([Bound::Included(first), Bound::Included(last)]) if first == last => Literal::Big(first.clone()),
            _ => return None,
        };
        if !values.contains(&value) {
            values.push(value);
        }
    }
    (!values.is_empty()).then_some(values)
}

/// The first and the last integer of a part, and the step between its integers.
fn progression(part: &Part) -> Option<(Primitive, i64, i64, i64)> {
    match *part {
        Part::One(Constant::Integer(primitive, only)) => Some((primitive, only, only, 1)),
        Part::Range(Constant::Integer(primitive, first), Constant::Integer(_, last)) => {
            Some((primitive, first, last, 1))
        }
        Part::Steps { primitive, first, last, step } => Some((primitive, first, last, step)),
        _ => None,
    }
}

/// The integers, if there are few and they are not one range.
fn scattered(parts: &[Part]) -> Option<Vec<Literal>> {
    let progressions: Vec<_> = parts.iter().map(progression).collect::<Option<_>>()?;
    let each = progressions.iter().flat_map(|&(_, first, last, step)| (first..=last).step_by(step as usize));
    let mut values: Vec<i64> = each.take(MOST_SCATTERED_VALUES + 1).collect();
    values.sort_unstable();
    let is_one_range = values.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    if is_one_range || values.len() > MOST_SCATTERED_VALUES {
        return None;
    }
    Some(values.into_iter().map(|value| Literal::Plain(Constant::Integer(progressions[0].0, value))).collect())
}

fn bounds([least, most]: [Option<(Literal, bool)>; 2]) -> Vec<Constraint> {
    let least = least.map(|(value, is_exclusive)| Constraint::Minimum { value, is_exclusive });
    let most = most.map(|(value, is_exclusive)| Constraint::Maximum { value, is_exclusive });
    least.into_iter().chain(most).collect()
}

/// An end of the primitive's own range goes without saying.
fn integer_bounds(parts: &[Part]) -> Option<Vec<Constraint>> {
    let progressions: Vec<_> = parts.iter().map(progression).collect::<Option<_>>()?;
    let primitive = progressions[0].0;
    let least = progressions.iter().map(|&(_, first, _, _)| first).min()?;
    let most = progressions.iter().map(|&(_, _, last, _)| last).max()?;
    let (lowest, highest) = primitive.range();
    let end = |value, limit| (value != limit).then_some((Literal::Plain(Constant::Integer(primitive, value)), false));
    Some(bounds([end(least, lowest), end(most, highest)]))
}

fn floating_bounds(parts: &[Part]) -> Option<Vec<Constraint>> {
    let (mut numbers, mut is_float) = (Vec::new(), false);
    for part in parts {
        let ends = match part {
            Part::One(only) => [only, only],
            Part::Range(first, last) => [first, last],
            _ => return None,
        };
        for end in ends {
            let &Constant::Floating(primitive, number) = end else { return None };
            // NaN would fail any bound.
            if number.is_nan() {
                return None;
            }
            is_float = primitive == Primitive::Float;
            numbers.push(number);
        }
    }
    let (least, most) = (numbers.iter().copied().reduce(f64::min)?, numbers.iter().copied().reduce(f64::max)?);
    Some(bounds(if is_float {
        let (least, most) = (least as f32, most as f32);
        [(least, least.next_down()), (most, most.next_up())]
            .map(|(end, beyond)| floating_end(Primitive::Float, end.into(), beyond.into()))
    } else {
        [(least, least.next_down()), (most, most.next_up())]
            .map(|(end, beyond)| floating_end(Primitive::Double, end, beyond))
    }))
}

/// `x > 0` starts at 4.9E-324, but is better said as "above 0.0". Of an end and the number beyond it, the shorter is used.
fn floating_end(primitive: Primitive, end: f64, beyond: f64) -> Option<(Literal, bool)> {
    if !end.is_finite() || !beyond.is_finite() {
        return None;
    }
    // Adding zero turns -0.0 into 0.0.
    let [end, beyond] = [end, beyond].map(|number| Constant::Floating(primitive, number + 0.0));
    let is_exclusive = beyond.to_string().len() < end.to_string().len();
    Some((Literal::Plain(if is_exclusive { beyond } else { end }), is_exclusive))
}

/// The parts are in ascending order.
fn big_bounds(parts: &[Part]) -> Option<Vec<Constraint>> {
    let (Part::Big([least, _]), Part::Big([_, most])) = (parts.first()?, parts.last()?) else { return None };
    Some(bounds([least, most].map(|bound| match bound {
        Bound::Included(end) => Some((Literal::Big(end.clone()), false)),
        Bound::Excluded(end) => Some((Literal::Big(end.clone()), true)),
        Bound::Unbounded => None,
    })))
}

fn lengths(parts: &[Part], at_least: fn(i32) -> Constraint, at_most: fn(i32) -> Constraint) -> Option<Vec<Constraint>> {
    let (mut least, mut most) = (i32::MAX, 0);
    for part in parts {
        let (shortest, longest) = match part {
            Part::Lengths(lengths) => (*lengths.start(), *lengths.end()),
            Part::One(Constant::String(text)) => {
                let length = text.encode_utf16().count() as i32;
                (length, length)
            }
            _ => return None,
        };
        (least, most) = (least.min(shortest), most.max(longest));
    }
    let each = [(least > 0).then(|| at_least(least)), (most < i32::MAX).then(|| at_most(most))];
    Some(each.into_iter().flatten().collect())
}
