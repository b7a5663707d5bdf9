//! What `show` says each case owns.

use crate::support::with_sources;

/// Each case as `name: values`, then what is left over, then the guards that were not understood.
#[track_caller]
fn check(declaration: &str, wanted: &[&str]) {
    let description = with_sources(&[declaration], sealed_gen::describe);
    assert_eq!(description.diagnostics, []);
    let table = &description.tables[0];
    let cases = table.cases.iter().map(|case| format!("{}: {}", case.name, case.values));
    let left_over = table.left_over.iter().map(|values| format!("left: {values}"));
    let unread = table.guards_not_understood.iter().map(|guard| format!("unread: {guard}"));
    assert_eq!(cases.chain(left_over).chain(unread).collect::<Vec<_>>(), wanted);
}

#[test]
fn numbers_are_ranges() {
    check(
        "sealed type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos; case _ => type Neg }",
        &["Zero: 0", "Pos: 1 to 2147483647", "Neg: -2147483648 to -1"],
    );
    check(
        "sealed opaque type T = Byte { case n if n > 0 && n % 50 == 0 => type Round; case n if n % 2 == 0 => type Even }",
        &["Round: 50, 100", "Even: ..., 0, 2, 4, 6, ...", "left: ..., 1, 3, 5, 7, ..."],
    );
    check(
        "sealed opaque type T = Double { case 0.0 => val Nil; case x if x.abs <= 1 => type Unit }",
        &[
            "Nil: -0.0, 0.0",
            "Unit: -1.0 to -5e-324, 5e-324 to 1.0",
            "left: Double.NegativeInfinity to -1.0000000000000002, 1.0000000000000002 to Double.PositiveInfinity, Double.NaN",
        ],
    );
}

#[test]
fn other_values_are_patterns() {
    check(
        "sealed opaque type T = String { case \"a\" | \"b\" => type Known; case s if s.length > 3 => type Long }",
        &[
            "Known: \"a\", \"b\"",
            "Long: any String of length 4 or more",
            "left: \"\", any other String of length 1 to 3",
        ],
    );
    check(
        "sealed type T[+A] = List[A] { case Nil => val Zero; case _ :: Nil => type One[+A]; case _ => type Many[+A] }",
        &["Zero: any List[A] of length 0", "One: any List[A] of length 1", "Many: any List[A] of length 2 or more"],
    );
    check(
        "sealed opaque type T = Option[(Boolean, Char)] { case Some((true, c)) if c >= 'a' => type Late; case None => }",
        &["Late: Some((true, 'a' to '\\uffff'))", "None: None", "left: Some((false, _)), Some((_, '\\u0000' to '`'))"],
    );
}

#[test]
fn unread_guards_are_named() {
    check(
        "sealed opaque type T = Byte { case n if n < 0 || prime(n) => type A }",
        &["A: -128 to -1; and some of: 0 to 127", "left: some of: 0 to 127", "unread: prime(n)"],
    );
}

#[test]
fn big_numbers_are_intervals() {
    let cases = "{ case 0 | 1 => type A; case n if n > 0 && n <= 9 => type B; case _ => type C }";
    check(&format!("sealed type T = BigInt {cases}"), &["A: 0 to 1", "B: 2 to 9", "C: at most -1, at least 10"]);
    check(
        &format!("sealed type T = BigDecimal {cases}"),
        &["A: 0, 1", "B: above 0 and below 1, above 1 and at most 9", "C: below 0, above 9"],
    );
}
