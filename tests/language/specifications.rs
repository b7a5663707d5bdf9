//! Each legal and illegal pattern and each reduction of SIP-56 and of the reference's page on match types.

use crate::support::{answers, repository};
use std::fs;

const DEFINITIONS: &str = "import scala.compiletime.ops.int.S
class Inv[A]
class Cov[+A]
class Contra[-A]
class Base { type Y }
class Fixed extends Base { type Y = Int }
object Stable extends Base
type YExtractor[t] = Base { type Y = t }
type ZExtractor[t] = Base { type Z = t }
type IsSeq[t <: Seq[Any]] = t
type Twice[t] = (t, t)
type F[_]
type Abstract
type SomeList <: List[Int]
type SomeInv <: Inv[Int]
type Elem[X] = X match { case String => Char; case Array[t] => t; case Iterable[t] => t }
type LeafElem[X] = X match { case String => Char; case Array[t] => LeafElem[t]; case Iterable[t] => LeafElem[t]; case AnyVal => X }
type Concat[Xs <: Tuple, +Ys <: Tuple] <: Tuple = Xs match { case EmptyTuple => Ys; case x *: xs => x *: Concat[xs, Ys] }
type L[X] = X match { case Int => L[X] }
type InverseMap[X <: Tuple, G[_]] <: Tuple = X match { case G[x] *: t => x *: InverseMap[t, G]; case EmptyTuple => EmptyTuple }
type Narrow[X] = X match { case Int => 1; case String => \"a\" }
type Wide[X] = X match { case Int => Int; case String => String }
type Swapped[X] = X match { case String => String; case Int => Int }
";

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    let queries: Vec<&str> = rows.iter().map(|(query, _)| *query).collect();
    for ((query, wanted), answer) in rows.iter().zip(answers(DEFINITIONS, &queries)) {
        let is_right = wanted.strip_suffix("...").map_or(answer == *wanted, |start| answer.starts_with(start));
        assert!(is_right, "{query}: {answer}, not {wanted}");
    }
}

#[test]
fn legal_patterns_reduce() {
    for (pattern, scrutinee, body, reduced) in [
        ("Any", "Int", "1", "1"),
        ("_", "Int", "1", "1"),
        ("Int", "3", "1", "1"),
        ("List[Int]", "Nil.type", "1", "1"),
        ("Array[String]", "Array[String]", "1", "1"),
        ("scala.collection.immutable.List[t]", "List[Int]", "t", "Int"),
        ("Array[t]", "Array[Int]", "t", "Int"),
        ("Contra[t]", "Contra[Int]", "t", "Int"),
        ("Either[s, t]", "Left[Int, Char]", "(t, s)", "(Char, Int)"),
        ("Either[s, Contra[Int]]", "Either[Char, Contra[Any]]", "s", "Char"),
        ("h *: t", "(Int, Char, Long)", "t", "(Char, Long)"),
        ("Int *: t", "(1, Char)", "t", "Char *: EmptyTuple"),
        ("S[n]", "5", "n", "4"),
        ("F[t]", "F[Int]", "t", "Int"),
        ("Cov[Inv[t]]", "Cov[Inv[Int]]", "t", "Int"),
        ("Cov[Cov[t]]", "Cov[Cov[Int]]", "t", "Int"),
        ("Cov[Contra[t]]", "Cov[Contra[Int]]", "t", "Int"),
        ("Array[h] *: t", "(Array[Int], Char)", "h", "Int"),
        ("g *: h *: EmptyTuple", "(Int, Char)", "h", "Char"),
        ("List[t]", "::[Int]", "t", "Int"),
        ("YExtractor[t]", "Fixed", "t", "Int"),
        ("Cov[t]", "Cov[?]", "t", "Any"),
        ("Contra[t]", "Contra[?]", "t", "Nothing"),
        ("Inv[?]", "Inv[? <: Int]", "1", "1"),
        ("Inv[t]", "SomeInv", "t", "Int"),
        ("YExtractor[t]", "Stable.type", "t", "Stable.Y"),
    ] {
        check(&[(&format!("{scrutinee} match {{ case {pattern} => {body} }}"), reduced)]);
    }
}

#[test]
fn illegal_patterns_say_why() {
    for (pattern, reason) in [
        ("Inv[Cov[t]]", "it has a capture nested below"),
        ("Inv[Inv[t]]", "it has a capture nested below"),
        ("Contra[Cov[t]]", "it has a capture nested below"),
        ("IsSeq[t]", "its alias has bounds"),
        ("ZExtractor[t]", "it refines a type member that the parent does not have"),
        ("Twice[t]", "its alias does not use each capture exactly once"),
    ] {
        check(&[(
            &format!("Int match {{ case {pattern} => t }}"),
            &format!("illegal: `case {pattern}` is not a legal pattern: {reason}..."),
        )]);
    }
}

#[test]
fn the_examples_reduce() {
    check(&[
        ("Elem[String]", "Char"),
        ("Elem[Array[Int]]", "Int"),
        ("Elem[List[Float]]", "Float"),
        ("Elem[Nil.type]", "Nothing"),
        ("LeafElem[List[Array[String]]]", "Char"),
        ("LeafElem[Int]", "Int"),
        ("Concat[(Int, Char), (Long, Unit)]", "(Int, Char, Long, Unit)"),
        ("InverseMap[(List[Int], List[Char]), List]", "(Int, Char)"),
        ("InverseMap[(List[Int], List[Char]), IsSeq]", "illegal: ..."),
        ("L[Int]", "recursion limit exceeded: `L[Int]` does not reduce..."),
    ]);
}

#[test]
fn a_stuck_reduction_is_explained_case_by_case() {
    check(&[
        (
            "Elem[Base]",
            "stuck: `Base` is disjoint from `case String`; is disjoint from `case Array[t]`; neither matches `case Iterable[t]` nor...",
        ),
        (
            "Narrow[Char]",
            "stuck: `Char` is disjoint from `case Int`; is disjoint from `case String`; so matches none of the cases",
        ),
        ("Elem[Nothing]", "stuck: `Nothing` both matches `case String` and is disjoint from it, so it has no values"),
        ("Elem[String & Int]", "stuck: `String & Int` both matches..."),
        ("SomeList match { case List[t] => t }", "stuck: `SomeList` does not determine `t` in `case List[t]`"),
        ("Inv[?] match { case Inv[t] => t }", "stuck: `Inv[?]` does not determine `t`..."),
        ("Base match { case YExtractor[t] => t }", "stuck: `Base` does not determine `t`..."),
        ("0 match { case S[n] => n }", "stuck: ..."),
        ("Elem[java.time.Duration]", "unknown: ..."),
    ]);
}

#[test]
fn match_types_have_their_subtyping_rules() {
    check(&[
        ("Narrow[Abstract] <: Wide[Abstract]", "true"),
        ("Wide[Abstract] <: Narrow[Abstract]", "false"),
        ("Swapped[Abstract] <: Wide[Abstract]", "false"),
        ("Wide[Abstract] <: Wide[SomeList | Abstract]", "false"),
        ("LeafElem[Abstract] =:= LeafElem[Abstract]", "true"),
        ("Char =:= Elem[String]", "true"),
        ("Concat[Tuple, Tuple] <: Tuple", "true"),
        ("Concat[Tuple, Tuple] <: EmptyTuple", "false"),
        ("L[Int] <: Int", "unknown"),
        ("Base { type Y = Int } disjoint Base { type Y = Boolean }", "false"),
        ("List disjoint Int", "true"),
        ("List disjoint Map", "true"),
        ("List disjoint Seq", "false"),
        ("java.time.Duration <: Int", "unknown"),
    ]);
}

#[test]
fn recorded_answers_of_scalac_hold() {
    let [definitions, table] =
        ["defs.scala", "answers.tsv"].map(|name| fs::read_to_string(repository("fixtures/types").join(name)).unwrap());
    let (queries, wanted): (Vec<&str>, Vec<&str>) = table.lines().filter_map(|row| row.split_once('\t')).unzip();
    assert!(queries.len() > 700);
    for ((query, wanted), answer) in queries.iter().zip(wanted).zip(answers(&definitions, &queries)) {
        assert_eq!(answer, wanted, "{query}");
    }
}
