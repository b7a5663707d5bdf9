//! Comparisons on `BigInt` and `BigDecimal` count towards coverage.

use crate::fixtures::faults;
use crate::support::{diagnostics, line_of, pick, seeds};

#[test]
fn declarations_and_matches_are_checked() {
    let text = r#"
val Limit = BigDecimal("1e20")
val Ten: BigInt = 10
sealed type Balance = BigDecimal { case 0 => val Settled; case n if n > 0 => type Credit; case n if n.signum < 0 => type Debit }
sealed type Whole = BigInt { case n if n <= 0 => type Few; case n if n >= 1 => type Many }
sealed type Part = BigDecimal { case n if n <= 0 => type Low; case n if n >= 1 => type High } // error: partial-not-opaque // missing: 0.5
sealed opaque type Odd = BigInt { case n if n > 9 && n < Ten => type Never } // error: impossible-case
sealed opaque type Rough = BigDecimal { case 0.1f => type Tenth; case 0.1 => type Other }

def size(balance: Balance) = balance match // warning: non-exhaustive // missing: Credit(100000000000000000000)
  case n: Credit if n < Limit => 1
  case n: Credit if Limit < n => 2
  case 0 | _: Debit           => 3
def around(whole: Option[Whole], limit: BigInt) = whole match
  case Some(n: Many) if n < limit  => 1
  case Some(n: Many) if n >= limit => 2
  case Some(Ten)                   => 3 // warning: unreachable-arm
  case Some(_: Few) | None         => 4
def among(x: (Any, Whole)) = x match
  case (n: BigInt, _) if n > 0  => 1
  case (n: BigInt, _) if n <= 0 => 2
  case (_, _: Few | _: Many)    => 3
"#;
    assert_eq!(faults(&[text.to_owned()]), [""; 0]);
}

/// The bounds are small multiples of a half, so the quarters around them stand for all the numbers.
#[test]
fn random_verdicts_hold_for_every_value() {
    type Holds = fn(&f64, &f64) -> bool;
    let comparisons: [(&str, Holds); 6] =
        [("<", f64::lt), ("<=", f64::le), ("==", f64::eq), ("!=", f64::ne), (">=", f64::ge), (">", f64::gt)];
    let mut seen = std::collections::BTreeSet::new();
    for mut random in seeds(300) {
        let (ty, step) = pick(&mut random, &[("BigInt", 1.0), ("BigDecimal", 0.25)]);
        let mut test = || (pick(&mut random, &comparisons), f64::from(random.i8(-2..3)) * f64::min(step * 2.0, 1.0));
        let guards = [(); 3].map(|()| [test(), test()]);
        let cases = guards.iter().enumerate().map(|(ordinal, [((a, _), x), ((b, _), y)])| {
            format!("  case n if n {a} {x} && n {b} {ty}(\"{y}\") => type C{ordinal}\n")
        });
        let text = format!("sealed type T = {ty} {{\n{}}}\n", cases.collect::<String>());

        let owner = |n: f64| guards.iter().position(|guard| guard.iter().all(|((_, holds), bound)| holds(&n, bound)));
        let owners: Vec<Option<usize>> = (-9..=9).map(|steps| owner(f64::from(steps) * step)).collect();
        let idle = (0..guards.len()).filter(|&ordinal| !owners.contains(&Some(ordinal))).map(|ordinal| ordinal + 2);
        let wanted: Vec<usize> = owners.contains(&None).then_some(1).into_iter().chain(idle).collect();
        let found = diagnostics(&text);
        assert_eq!(found.iter().map(|found| line_of(&text, found.span.start)).collect::<Vec<_>>(), wanted, "{text}");
        if owners.contains(&None) {
            assert_eq!(owner(found[0].missing[0].parse().unwrap()), None, "{text}");
        }
        seen.extend(found.iter().map(|found| found.code.name()));
    }
    assert_eq!(seen.len(), 3, "{seen:?}");
}
