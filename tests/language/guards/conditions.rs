//! The tests that are written for cases are those that a person would write. `random_literals` runs such tests.

use crate::support::expand;
use sealed_gen::Options;

/// The expansion refuses a value for the case `It` by the test `fails`.
#[track_caller]
fn check(underlying: &str, cases: &str, fails: &str) {
    let expanded = expand(&format!("sealed opaque type T = {underlying} {{ {cases} }}"), &Options::default());
    let (_, companion) = expanded.split_once("object It ").unwrap();
    let test = companion.split_once("inline (").and_then(|(_, rest)| rest.split_once(") match")).unwrap().0;
    assert_eq!(test, fails);
}

#[test]
fn integers_are_tested_by_their_ranges() {
    check("Int", "case 0 => val Zero; case n if n > 0 => type Pos; case _ => type It", "u >= 0");
    check("Int", "case n if n < 1 => type A; case n if n < 10 => type It", "u < 1 || u > 9");
    check("Long", "case n if n < 1024 => type A; case _ => type It", "u < 1024L");
    check("Int", "case 1 => val A; case 5 => val B; case _ => type It", "u == 1 || u == 5");
    check("Char", "case 'a' | 'b' | 'c' => type It", "u < 'a' || u > 'c'");
    check(
        "Int",
        "case n if n > 0 && p(n) => type A; case n if n.abs > 9 && n < 0 => type It",
        "u < -2147483647 || u > -10",
    );
}

#[test]
fn no_comparison_is_turned_round_where_nan_could_come() {
    check("Double", "case 0 => val Zero; case x if x >= 0 => type It", "!(u > 0.0)");
    check("Double", "case x if x < 0 => type A; case x if x > 1 => type B; case _ => type It", "u < 0.0 || u > 1.0");
    check("Float", "case x if x.isNaN => type It", "u == u");
}

#[test]
fn other_sets_are_tested_by_their_guards() {
    check("Int", "case n if n % 2 == 0 => type A; case n if n > 0 => type It", "u <= 0 || u % 2 == 0");
}
