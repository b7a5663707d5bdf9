//! Seeded random guards over Byte and Short, with each verdict checked by trying every value.

use crate::support::{diagnostics, line_of, pick, seeds};
use fastrand::Rng;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// Scala code about a variable `n`, and the same in Rust.
#[derive(Clone)]
pub struct Code<T> {
    pub text: String,
    pub run: Rc<dyn Fn(i32) -> T>,
}

fn code<T>(text: String, run: impl Fn(i32) -> T + 'static) -> Code<T> {
    Code { text, run: Rc::new(run) }
}

fn constant(random: &mut Rng, values: &RangeInclusive<i32>) -> i32 {
    match random.u8(..6) {
        0 => pick(random, &[*values.start(), *values.end(), i32::MAX, i32::MIN]),
        1 | 2 => random.i32(values.clone()),
        _ => random.i32(-4..12),
    }
}

fn term(random: &mut Rng, values: &RangeInclusive<i32>) -> Code<i32> {
    let is_byte = *values.end() == 127;
    let mut term = match random.u8(..8) {
        0 => code("n.abs".into(), move |n| {
            if is_byte { (n as i8).wrapping_abs().into() } else { (n as i16).wrapping_abs().into() }
        }),
        _ => code("n".into(), |n| n),
    };
    for _ in 0..pick(random, &[0, 0, 1, 1, 2, 3]) {
        let (Code { text, run }, k, shift) = (term, constant(random, values), random.u32(..34));
        term = match random.u8(..12) {
            0 => code(format!("({text} + {k})"), move |n| run(n).wrapping_add(k)),
            1 => code(format!("({k} - {text})"), move |n| k.wrapping_sub(run(n))),
            2 => code(format!("({text} & {k})"), move |n| run(n) & k),
            3 => code(format!("({k} | {text})"), move |n| run(n) | k),
            4 => code(format!("({text} ^ {k})"), move |n| run(n) ^ k),
            5 => code(format!("(-{text})"), move |n| run(n).wrapping_neg()),
            6 => code(format!("math.abs({text})"), move |n| run(n).wrapping_abs()),
            7 => code(format!("({text} << {shift})"), move |n| run(n).wrapping_shl(shift)),
            8 => code(format!("({text} >> {shift})"), move |n| run(n).wrapping_shr(shift)),
            9 => code(format!("({text} >>> {shift})"), move |n| (run(n) as u32).wrapping_shr(shift) as i32),
            10 => code(format!("{text}.toByte"), move |n| (run(n) as i8).into()),
            _ => code(format!("{text}.toChar"), move |n| (run(n) as u16).into()),
        };
    }
    let (Code { text, run }, divisor) = (term.clone(), pick(random, &[1, 2, 3, 4, 5, 7, 8, 10, 100]));
    match random.u8(..10) {
        0 | 1 => code(format!("{text} % {divisor}"), move |n| run(n) % divisor),
        2 => code(format!("{text} % -{divisor}"), move |n| run(n).wrapping_rem(-divisor)),
        3 => code(format!("{text} / {divisor}"), move |n| run(n) / divisor),
        4 => code(format!("Math.floorMod({text}, {divisor})"), move |n| run(n).rem_euclid(divisor)),
        _ => term,
    }
}

pub fn guard(random: &mut Rng, values: &RangeInclusive<i32>, depth: usize) -> Code<bool> {
    let form = if depth == 0 { random.u8(3..12) } else { random.u8(..8) };
    if form < 3 {
        let (a, b) = (guard(random, values, depth - 1), guard(random, values, depth - 1));
        return match form {
            0 => code(format!("({} && {})", a.text, b.text), move |n| (a.run)(n) && (b.run)(n)),
            1 => code(format!("({} || {})", a.text, b.text), move |n| (a.run)(n) || (b.run)(n)),
            _ => code(format!("!({})", a.text), move |n| !(a.run)(n)),
        };
    }
    let (Code { text, run }, k) = (term(random, values), constant(random, values));
    type Holds = fn(&i32, &i32) -> bool;
    let comparisons: [(&str, Holds); 6] =
        [("<", i32::lt), ("<=", i32::le), ("==", i32::eq), ("!=", i32::ne), (">=", i32::ge), (">", i32::gt)];
    let (sign, holds) = pick(random, &comparisons);
    match form {
        3 => code(format!("{k} {sign} {text}"), move |n| holds(&k, &run(n))),
        11 => code(format!("(-3 until {k}).contains({text})"), move |n| (-3..k).contains(&run(n))),
        _ => code(format!("{text} {sign} {k}"), move |n| holds(&run(n), &k)),
    }
}

#[test]
fn verdicts_and_examples_hold_for_every_value() {
    let mut seen = std::collections::BTreeMap::new();
    for (round, mut random) in seeds(900).enumerate() {
        let (name, values) = if round % 6 == 0 { ("Short", -32768..=32767) } else { ("Byte", -128..=127) };
        let guards: Vec<Code<bool>> = (0..random.usize(1..5)).map(|_| guard(&mut random, &values, 2)).collect();
        let cases: String = guards
            .iter()
            .enumerate()
            .map(|(ordinal, guard)| format!("  case n if {} => type C{ordinal}\n", guard.text))
            .collect();
        let text = format!("sealed type T = {name} {{\n{cases}}}\n");

        let owner = |n: i32| guards.iter().position(|guard| (guard.run)(n));
        let owners: std::collections::BTreeSet<Option<usize>> = values.clone().map(owner).collect();
        let mut wanted = Vec::from_iter(owners.contains(&None).then_some((1, "partial-not-opaque")));
        for (ordinal, guard) in guards.iter().enumerate().filter(|(ordinal, _)| !owners.contains(&Some(*ordinal))) {
            wanted.push((
                ordinal + 2,
                if values.clone().any(&*guard.run) { "unreachable-case" } else { "impossible-case" },
            ));
        }
        let found = diagnostics(&text);
        let verdicts: Vec<_> =
            found.iter().map(|found| (line_of(&text, found.span.start), found.code.name())).collect();
        assert_eq!(verdicts, wanted, "{text}");
        if owners.contains(&None) {
            let example: i32 = found[0].missing[0].parse().unwrap();
            assert!(values.contains(&example) && owner(example).is_none(), "{example} in\n{text}");
        }
        for code in wanted.iter().map(|(_, code)| *code).chain(wanted.is_empty().then_some("sound")) {
            *seen.entry(code).or_insert(0) += 1;
        }
    }
    assert!(seen.len() == 4 && seen.values().all(|&count| count > 20), "{seen:?}");
}
