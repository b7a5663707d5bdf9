//! Where `Arbitrary` takes the values of each case from. Whatever is drawn still goes through `either`.
//!
//! `case n if n > 0 && n % 5 == 0` is drawn as `5 + 5 * index`, so no draw is wasted. A case whose values cannot be
//! listed like that is drawn from a wider set, and `either` filters it.

use crate::names::Symbol;
use crate::spaces::{Analysis, Texts, Tier};
use crate::syntax::{Case, Constant, PatternKind, Primitive, Sealed, lexer};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::Part;
use crate::values::text::Walk;
use bigdecimal::BigDecimal;
use std::ops::{Bound, RangeInclusive};

/// An even draw from a wide range would never give an everyday number, so those up to this size get a draw of their own.
const EVERYDAY: i64 = 1_000;
/// The longest length that is drawn for being an edge, and how far past its least length a case with no such edge goes.
const LONGEST_EDGE: i32 = 10_000;
const OPEN_LENGTHS: i32 = 30;
/// To draw a text, the generated code fills a table with a cell for each state at each length.
const MOST_CELLS: usize = 1_000_000;

#[derive(Debug)]
pub enum Draw {
    One(Constant),
    /// The Scala for one value.
    Named(String),
    Range(Constant, Constant),
    /// `first + step * index`, for each index up to `most`.
    Steps {
        primitive: Primitive,
        first: i64,
        step: i64,
        most: i64,
        nearest_zero: i64,
    },
    Bits {
        primitive: Primitive,
        mask: i64,
        bits: i64,
    },
    /// The class, which is `BigInt` or `BigDecimal`, and both ends.
    Big(&'static str, [BigDecimal; 2]),
    Strings(RangeInclusive<i32>),
    Collections(RangeInclusive<i32>),
    /// The strings that a walk through an automaton makes, with one of these lengths.
    Text(Walk, RangeInclusive<usize>),
    Primitive(Primitive),
    /// From the instance for `U`.
    Any,
}

pub fn of(typer: &Typer, symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Vec<Vec<Draw>> {
    let types = &typer.types;
    let underlying = types.normalize(&analysis.underlying);
    // Only the guards are run on what is drawn, so a `U` that is narrower than its class must make its own values.
    let is_whole_class = |ty: &Type| {
        matches!(ty, Type::Literal(_)) || ty.class().is_some_and(|class| !types.standard_name(class).is_empty())
    };
    let is_plain = types.alternatives(&underlying).iter().all(is_whole_class);
    let class = underlying.class().map_or("", |class| types.standard_name(class));
    let each = sealed.cases.iter().enumerate().map(|(ordinal, case)| {
        let parts = if is_plain { parts_of(case, ordinal, analysis) } else { vec![Part::Any] };
        let is_listed = parts.iter().all(|part| matches!(part, Part::One(_)));
        if !is_listed && let Some(values) = named_values(case, typer.text(&symbol.scope)) {
            return values.into_iter().map(Draw::Named).collect();
        }
        let (texts, needs_others) =
            if is_plain && !is_listed { texts(case, ordinal, analysis) } else { (Vec::new(), true) };
        if !needs_others {
            return texts;
        }
        let each = parts.into_iter().flat_map(|part| draws(part, class)).flat_map(|draw| match draw {
            Draw::Any if is_plain => alternatives(typer, &underlying).unwrap_or(vec![Draw::Any]),
            draw => vec![draw],
        });
        each.chain(texts).collect()
    });
    each.collect()
}

/// The draws for a case among tests on text, and whether it may own strings that they do not make.
fn texts(case: &Case, ordinal: usize, analysis: &mut Analysis) -> (Vec<Draw>, bool) {
    let (solved, owns) = (&mut analysis.solved, analysis.owns[ordinal]);
    let owned = solved.solver.and(owns, solved.possible);
    let sure = solved.solver.surely(owned, solved.possible, Tier::Value as usize);
    // With every guard understood, what is not sure is only the characters on which JDKs differ.
    let is_exact = !sure.is_empty() && analysis.unread_guards.is_empty();
    let drawn = if is_exact { sure } else { solved.solver.possibly(owned, Tier::Value as usize) };
    let Some(mut texts) = solved.texts(drawn) else { return (Vec::new(), true) };
    texts.extend(solved.texts_of_left_out(case.arm.head()));
    let each = texts.into_iter().map(|texts| match texts {
        Texts::Literal(text) => Draw::One(Constant::String(text)),
        Texts::Walked(walk, lengths) => {
            let least = *lengths.start().max(walk.lengths.start());
            let is_edge = *lengths.end() <= LONGEST_EDGE as usize && lengths.end() * walk.states.len() <= MOST_CELLS;
            let open = least.max(*walk.lengths.end()) + OPEN_LENGTHS as usize;
            let most = if is_edge { *lengths.end() } else { open.min(*lengths.end()) };
            Draw::Text(walk, least..=most)
        }
    });
    (each.collect(), !is_exact)
}

/// Earlier cases may leave a set that is too scattered to list. The case's own guard then says where to look.
fn parts_of(case: &Case, ordinal: usize, analysis: &mut Analysis) -> Vec<Part> {
    let mut owned = analysis.solved.extent(analysis.owns[ordinal]);
    if owned.needs_filter && !case.arm.is_catch_all() {
        let accepted = analysis.solved.extent(analysis.accepts[ordinal]);
        if !accepted.needs_filter && accepted.parts != owned.parts {
            owned.parts.extend(accepted.parts);
        }
    }
    owned.parts
}

/// ScalaCheck has no instance for a union, so one of literals, primitives and strings is drawn part by part.
fn alternatives(typer: &Typer, underlying: &Type) -> Option<Vec<Draw>> {
    let types = &typer.types;
    let each = types.alternatives(underlying).into_iter().filter(|ty| !types.is_standard(ty, "Null"));
    each.map(|ty| match ty {
        Type::Literal(constant) => Some(Draw::One(constant)),
        ty if types.is_standard(&ty, "String") => Some(Draw::Strings(0..=OPEN_LENGTHS)),
        ty => types.primitive_of(&ty).map(Draw::Primitive),
    })
    .collect()
}

/// The values of a `val` case, or of a pattern such as `Red | Green`.
fn named_values(case: &Case, text: &str) -> Option<Vec<String>> {
    if let Some(def) = case.def.as_ref().filter(|def| !def.defines_type()) {
        let owner = def.case().filter(|case| case.is_scoped).map(|case| case.owner.written() + ".");
        return Some(vec![owner.unwrap_or_default() + &def.name.written()]);
    }
    let each = case.arm.pattern.alternatives().iter().map(|part| match &part.kind {
        PatternKind::Stable(path) if path.first()?.text != "this" => Some(lexer::one_line(text, part.span)),
        _ => None,
    });
    each.collect()
}

/// `class` is the name of `U`, if that is one class of the standard library.
fn draws(part: Part, class: &str) -> Vec<Draw> {
    let bounded = |lengths: RangeInclusive<i32>| match lengths.into_inner() {
        (least, most) if most <= LONGEST_EDGE => least..=most,
        (least, most) => least..=most.min(least.saturating_add(OPEN_LENGTHS)),
    };
    vec![match part {
        Part::One(constant) => Draw::One(constant),
        Part::Range(first, last) => {
            return everyday(&first, &last).into_iter().chain([Draw::Range(first, last)]).collect();
        }
        Part::Steps { primitive, first, last, step } => {
            let index = |value: i64| ((i128::from(value) - i128::from(first)) / i128::from(step)) as i64;
            Draw::Steps {
                primitive,
                first,
                step,
                most: index(last),
                nearest_zero: index((step - 1).clamp(first, last)),
            }
        }
        Part::Bits { primitive, mask, bits } => Draw::Bits { primitive, mask, bits },
        Part::Big(bounds) if class == "BigInt" => Draw::Big("scala.BigInt", ends(bounds)),
        Part::Big(bounds) if class == "BigDecimal" => Draw::Big("scala.BigDecimal", ends(bounds)),
        Part::Lengths(lengths) if class == "String" => Draw::Strings(bounded(lengths)),
        Part::Lengths(lengths) if !class.is_empty() => Draw::Collections(bounded(lengths)),
        Part::Any if class == "String" => Draw::Strings(0..=OPEN_LENGTHS),
        Part::Big(_) | Part::Lengths(_) | Part::Any => Draw::Any,
    }]
}

/// The small numbers or the printable ASCII of a range, if it has some and much else.
fn everyday(first: &Constant, last: &Constant) -> Option<Draw> {
    match (first, last) {
        (&Constant::Integer(primitive, first), &Constant::Integer(_, last)) => {
            let (least, most) = if primitive == Primitive::Char { (0x20, 0x7e) } else { (-EVERYDAY, EVERYDAY) };
            let [least, most] = [first.max(least), last.min(most)];
            let ends = [least, most].map(|end| Constant::Integer(primitive, end));
            (least < most && last.saturating_sub(first) > 10 * EVERYDAY)
                .then(|| Draw::Range(ends[0].clone(), ends[1].clone()))
        }
        (&Constant::Floating(primitive, first), &Constant::Floating(_, last)) => {
            let [least, most] = [first.max(-EVERYDAY as f64), last.min(EVERYDAY as f64)];
            let ends = [least, most].map(|end| Constant::Floating(primitive, end));
            (least < most && last - first > 10.0 * EVERYDAY as f64)
                .then(|| Draw::Range(ends[0].clone(), ends[1].clone()))
        }
        _ => None,
    }
}

/// A missing end is put well past the range of a `Long`. One that is excluded is drawn, and refused.
fn ends(bounds: [Bound<BigDecimal>; 2]) -> [BigDecimal; 2] {
    let far = BigDecimal::from(10_u128.pow(24));
    match bounds.map(|bound| if let Bound::Included(end) | Bound::Excluded(end) = bound { Some(end) } else { None }) {
        [Some(least), Some(most)] => [least, most],
        [Some(least), None] => [least.clone(), least.abs().double() + far],
        [None, Some(most)] => [-(most.abs().double() + far), most],
        [None, None] => [-far.clone(), far],
    }
}
