//! Seeded random matches are compiled twice: with their edits, and just as they were written. The two have the same
//! inferred types, give the same results and run their guards in the same order. scalac calls no added arm unreachable.

use crate::support::jvm::{Scalac, printed};
use crate::support::{generate, lines_layout, pick, seeds};
use fastrand::Rng;
use std::collections::BTreeSet;

const DECLARED: &str = "package declared
object Hidden:
  sealed opaque type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case -1 => type Pro }
  val basic: Basic = Basic(1); val pro: Pro = Pro(-1)
object Plain:
  sealed type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case _ => type Pro }
  val basic: Basic = Basic(1); val pro: Pro = Pro(-1)
object Optional:
  sealed type Tier = Option[Int] { case None => val Free; case Some(1) => type Basic; case _ => type Pro }
  val basic: Basic = Basic(Some(1)); val pro: Pro = Pro(Some(2))

final class Exactly[A](val value: A)
final val Limit = 7
val rate = 2.5; val ticks = 3L; val count = 4
var log = List.empty[Int]; var state = false
def noted(id: Int): Boolean = { log ::= id; log.size % 3 == 0 }
/** It looks as if two guards that read it agree, and they do not. */
def fickle: Boolean = { log ::= 0; state = !state; state }
def unseen[A](a: A): java.util.List[A] = java.util.Collections.singletonList(a)

def outcomes[A, B](inputs: List[A], run: A => Exactly[B]): List[String] = inputs.map { input =>
  log = Nil; state = false
  val result = try { val r: Any = run(input).value; s\"$r ${r.getClass}\" } catch { case _: MatchError => \"MatchError\" }
  s\"$result $log\"
}
/** It compiles only if the two results have one type. */
def compare[A, B](number: Int, inputs: List[A], edited: A => Exactly[B], written: A => Exactly[B]): Unit =
  val (a, b) = (outcomes(inputs, edited), outcomes(inputs, written))
  println(if a == b then \"same\" else s\"trial$number: $a, not $b\")
";

/// A value of each case, its type, and patterns that take it.
const CASES: [(&str, &str, [&str; 2]); 3] = [
    ("Tier.Free", "Tier.Free.type", ["Free", "Free"]),
    ("basic", "Basic", ["_: Basic", "Basic(_)"]),
    ("pro", "Pro", ["_: Pro", "Pro(_)"]),
];

/// A type, a value and a pattern with `%` for the sealed column, and one more value, which is its own pattern.
const AROUND: [(&str, &str, &str, Option<&str>); 5] = [
    ("%", "%", "%", None),
    ("Option[%]", "Some(%)", "Some(%)", Some("None")),
    ("(%, Boolean)", "(%, true)", "(%, _)", None),
    ("List[%]", "List(%)", "(%) :: _", Some("Nil")),
    ("(Int, Option[%])", "(1, Some(%))", "(_, Some(%))", Some("(1, None)")),
];

/// `%` stands for the arms, and `#` for the type of `v`. The last three leave it to scalac what the function is.
const PLACES: [&str; 8] = [
    "v match { % }",
    "v match { % }",
    "unseen(v).get(0) match { % }",
    "java.util.Objects.requireNonNull(v, Free.toString) match { % }",
    "unseen(List(v)).get(0).map { % }.head",
    "{ var f = unseen[# => Any](_ => 0).get(0); f = { % }; f(v) }",
    "{ var f = unseen(PartialFunction.empty[#, Any]).get(0); f = { % }; (f.isDefinedAt(v), f.lift(v)) }",
    "unseen(List(v)).get(0).collect { % }",
];

const RESULTS: [&[&str]; 5] = [
    &["0", "1", "rate"],
    &["-1", "Limit", "ticks", "{ noted(9); 2 }"],
    &["Integer.MAX_VALUE", "rate"],
    &["0", "count", "rate", "'c'"],
    &["0", "\"text\"", "rate"],
];

struct Trial {
    /// One line.
    definition: String,
    comparison: String,
}

fn trial(number: usize, random: &mut Rng) -> Trial {
    let import = format!("import {}.*", pick(random, &["Hidden", "Plain", "Optional"]));
    let mut cases = CASES.to_vec();
    random.shuffle(&mut cases);
    let mut column = "Tier".to_owned();
    // Only a match on the bare sealed type is asked whether it is total.
    let is_bare = random.u8(..4) == 0;
    if !is_bare && random.bool() {
        cases.truncate(random.usize(1..=3));
        column = cases.iter().map(|(_, ty, _)| *ty).collect::<Vec<_>>().join(" | ");
    }
    let (ty, value, pattern, other) = if is_bare { AROUND[0] } else { pick(random, &AROUND) };
    let ty = format!("({})", ty.replace('%', &column));
    let values: Vec<String> =
        cases.iter().map(|(name, ..)| value.replace('%', name)).chain(other.map(str::to_owned)).collect();

    let mut patterns: Vec<String> = cases.iter().map(|(.., own)| pattern.replace('%', pick(random, own))).collect();
    patterns.extend(other.map(|other| other.replace("(1,", "(_,")));
    random.shuffle(&mut patterns);
    if patterns.len() > 1 && random.u8(..3) == 0 {
        patterns.pop();
    }
    let (results, mut arms) = (pick(random, &RESULTS), Vec::new());
    for (position, pattern) in patterns.iter().enumerate() {
        let guards = match random.u8(..6) {
            0 => vec![format!(" if noted({})", position + 1), String::new()],
            1 => vec![" if fickle && fickle".to_owned(), " if !(fickle && fickle)".to_owned()],
            2 => vec![" if !fickle".to_owned(), " if fickle && !fickle || fickle".to_owned()],
            _ => vec![String::new()],
        };
        arms.extend(guards.iter().map(|guard| format!("case {pattern}{guard} => {}", pick(random, results))));
    }
    let code = pick(random, &PLACES).replace('#', &ty).replace('%', &arms.join("; "));
    let name = format!("trial{number}");
    Trial {
        definition: format!("object {name} {{ {import}; def run(v: {ty}) = {{ val r = {code}; Exactly(r) }} }}\n"),
        comparison: format!(
            "  def {name}() = {{ {import}; compare({number}, List[{ty}]({}), edited.{name}.run, written.{name}.run) }}; {name}()\n",
            values.join(", ")
        ),
    }
}

fn compare(version: &str, first_seed: usize) {
    let seeded = seeds(360).enumerate().skip(first_seed).step_by(3);
    let trials: Vec<Trial> = seeded.map(|(number, mut random)| trial(number, &mut random)).collect();
    let definitions: String = trials.iter().map(|trial| trial.definition.as_str()).collect();
    let comparisons: String = trials.iter().map(|trial| trial.comparison.as_str()).collect();
    let in_package = |package: &str| format!("package {package}; import declared.*\n{definitions}");

    let generated = generate(&[DECLARED, &in_package("edited")], &lines_layout());
    let [(_, declared), (_, edited)] = &generated.rewritten[..] else { panic!("{:#?}", generated.diagnostics) };
    for sign in ["def question", ", true: _root_.scala.Boolean)", " if true", "); 0 }", "@_root_.scala.unchecked"] {
        assert!(edited.contains(sign), "no trial has the edit with `{sign}`");
    }
    let scalac = Scalac::new(version);
    let files = [
        scalac.write("declared.scala", declared),
        scalac.write("edited.scala", edited),
        scalac.write("written.scala", &in_package("written")),
        scalac.write("main.scala", &format!("import declared.*\n@main def main(): Unit =\n{comparisons}")),
    ];
    let output = scalac.command(&["-pagewidth", "300"], &files).output().unwrap();
    let said = printed(&output);
    assert!(output.status.success(), "{said}");

    let unreachable_in = |file: &str| -> BTreeSet<usize> {
        let headers = said.lines().filter(|line| line.starts_with("-- [E030]") || line.starts_with("-- [E121]"));
        headers.filter_map(|line| line.split_once(file)?.1.split(':').nth(1)?.parse().ok()).collect()
    };
    let (with_edits, without) = (unreachable_in("edited.scala"), unreachable_in("written.scala"));
    let lines: Vec<&str> = with_edits.difference(&without).filter_map(|line| edited.lines().nth(line - 1)).collect();
    assert!(lines.is_empty(), "an added arm is called unreachable on {version}:\n{}", lines.join("\n"));
    assert_eq!(scalac.run(&[], "main"), "same\n".repeat(trials.len()), "{version}");
}

#[test]
fn random_edits_on_3_3() {
    compare("3.3.7", 0);
}

#[test]
fn random_edits_on_3_7() {
    compare("3.7.4", 1);
}

#[test]
fn random_edits_on_3_9() {
    compare("3.9.0", 2);
}
