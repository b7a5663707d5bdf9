//! Seeded random types and match types, answered by the tool and by scalac.

mod computed;

use crate::support::{answers, oracle, pick, seeds};
use fastrand::Rng;

const DEFINITIONS: &str = "import scala.compiletime.ops.int.S
class Inv[A]
class Cov[+A]
class Contra[-A]
final case class Held[+A](held: A)
trait Shelf[A]
class IntShelf extends Shelf[Int]
class SubCov[+A] extends Cov[List[A]]
final class Leaf
trait Marker
trait Tag
class Open extends Marker
sealed trait Pet
final class Dog extends Pet with Tag
class Cat extends Pet
case object Fish extends Pet
enum Colour { case Red, Green }
enum Tree[+A] { case Tip; case Node(value: A) }
class Base { type Y }
final class IntBase extends Base { type Y = Int }
class ListBase[A] extends Base { type Y = List[A] }
type WithY[t] = Base { type Y = t }
type Pair[A] = (A, A)
object Hidden {
  opaque type Count <: Int = Int
  opaque type Token = String
  opaque type Wrap[+A] = List[A]
  type Between >: Dog <: Pet
}
val name: String = \"\"
";

const ATOMS: &str = "Any;AnyVal;AnyRef;Matchable;Nothing;Null;Int;Long;Char;Boolean;Unit;String;1;2;0;1L;'c';true;\"a\";Leaf;Marker;Tag;Open;\
    Pet;Dog;Cat;Fish.type;Colour;Colour.Red.type;Colour.Green.type;Tree.Tip.type;IntShelf;Base;IntBase;Nil.type;None.type;EmptyTuple;Tuple;\
    Product;Serializable;Hidden.Count;Hidden.Token;Hidden.Between;name.type";
const UNARY: &str =
    "Inv;Cov;Contra;Held;Shelf;SubCov;Tree;Tree.Node;ListBase;WithY;Pair;List;Seq;Set;Option;Some;Array;Hidden.Wrap";
const PATTERNS: &str = "Inv[@];Cov[@];Contra[@];Held[@];Shelf[@];List[@];Seq[@];Iterable[@];Option[@];Array[@];Either[@, ?];Either[Int, @];\
    (@ *: EmptyTuple);(@ *: Tuple);(@, Int);Cov[List[@]];Cov[Inv[@]];Option[Cov[@]];WithY[@];S[@];Tree[@];Hidden.Wrap[@];(Int => @)";

fn one_of(random: &mut Rng, choices: &'static str) -> &'static str {
    pick(random, &choices.split(';').collect::<Vec<_>>())
}

fn random_type(random: &mut Rng, depth: usize) -> String {
    let form = if depth == 0 { 0 } else { random.usize(..14) };
    let mut inner = || random_type(random, depth.saturating_sub(1));
    match form {
        0..=2 => one_of(random, ATOMS).to_owned(),
        3 => format!("({} | {})", inner(), inner()),
        4 => format!("({} & {})", inner(), inner()),
        5 => format!("({}, {})", inner(), inner()),
        6 => format!("(({}) *: {} *: EmptyTuple)", inner(), inner()),
        7 => format!("(({}) => {})", inner(), inner()),
        8 => format!("Either[{}, {}]", inner(), inner()),
        9 => {
            let bound = inner();
            format!("{}[{}{bound}]", one_of(random, "Inv;Cov;Contra;Shelf;Array"), one_of(random, "? <: ;? >: "))
        }
        _ => {
            let argument = inner();
            format!("{}[{argument}]", one_of(random, UNARY))
        }
    }
}

/// A type that differs from `ty` in one name, so that the two are often related.
fn neighbour(random: &mut Rng, ty: &str) -> String {
    let choices = if random.bool() { ATOMS } else { UNARY };
    let is_whole = |at: usize, name: &str| {
        let is_part = |char: char| char.is_alphanumeric() || "._'\"".contains(char);
        !ty[..at].ends_with(is_part)
            && !ty[at + name.len()..].starts_with(is_part)
            && !ty[at + name.len()..].starts_with("[?")
            && !ty[..at].ends_with("*: ")
    };
    let places: Vec<_> =
        choices.split(';').flat_map(|name| ty.match_indices(name)).filter(|&(at, name)| is_whole(at, name)).collect();
    if places.is_empty() {
        return random_type(random, 1);
    }
    let (at, name) = pick(random, &places);
    format!("{}{}{}", &ty[..at], one_of(random, choices), &ty[at + name.len()..])
}

#[test]
fn no_answer_differs_from_scalac() {
    let (mut definitions, mut queries, mut applications) = (DEFINITIONS.to_owned(), Vec::new(), Vec::new());
    for (number, mut random) in seeds(120).enumerate() {
        for _ in 0..4 {
            let left = random_type(&mut random, 2);
            let right = if random.bool() { neighbour(&mut random, &left) } else { random_type(&mut random, 1) };
            queries.extend([format!("{left} <: {right}"), format!("{right} <: {left}")]);
            // scalac can be asked about disjointness only where the first is not also the second.
            if answers(DEFINITIONS, &[format!("{left} =:= {right}")]) == ["false"] {
                queries.push(format!("{left} disjoint {right}"));
            }
        }
        let mut scrutinees = Vec::new();
        let cases = (0..3).map(|case| {
            let (pattern, body) = if random.bool() {
                (one_of(&mut random, PATTERNS).to_owned(), "t")
            } else {
                (random_type(&mut random, 1), "Unit")
            };
            let instance = pattern.replace("S[@]", "2").replace('@', &random_type(&mut random, 1));
            scrutinees.extend([neighbour(&mut random, &instance), instance]);
            format!("case {} => ({case}, {body})", pattern.replace('@', "t"))
        });
        definitions += &format!("type M{number}[X] = X match {{ {} }}\n", cases.collect::<Vec<_>>().join("; "));
        applications.extend(scrutinees.iter().map(|scrutinee| format!("M{number}[{scrutinee}]")));
    }
    for (application, reduced) in applications.iter().zip(answers(&definitions, &applications)) {
        // To scalac that is an error, which conforms to everything.
        if reduced.ends_with("none of the cases") {
            continue;
        }
        let is_plain = reduced.starts_with('(')
            && !["Count", "Token", "Between", "Wrap"].iter().any(|name| reduced.contains(name));
        queries.push(if is_plain {
            format!("{application} =:= {reduced}")
        } else {
            format!("{application} <: ({}, Any)", queries.len() % 3)
        });
    }
    let [no, yes] = oracle::compare(&definitions, &queries);
    assert!(
        yes > queries.len() / 5 && no + yes > queries.len() * 19 / 20,
        "{yes} true and {no} false of {}",
        queries.len()
    );
}
