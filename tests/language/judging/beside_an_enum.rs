//! Seeded random matches over ordinary types with one sealed column, and the same with an enum in that column. Whenever
//! scalac warns of the enum's, the tool or scalac warns of ours, and whenever it is quiet, both are.
//!
//! The type is declared in a library. Each match is judged twice: with the library's sources, and with its jar.

use super::scalac_warnings;
use crate::libraries::facades::jar_of;
use crate::support::jvm::Scalac;
use crate::support::{POOL, line_of, lines_layout, pick, seeds};
use fastrand::Rng;
use sealed_gen::{Module, Source};
use std::collections::BTreeSet;
use std::fs::File;

const FORMS: [(&str, &str); 3] = [
    ("plain", "enum Tier { case Free; case Basic(n: Int); case Pro(n: Int) }; export Tier.{Free, Basic, Pro}"),
    (
        "hidden",
        "sealed opaque type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case -1 | -2 => type Pro }",
    ),
    ("transparent", "sealed type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case _ => type Pro }"),
];

/// It stands beside the type.
const LIBRARY: &str = "object Library {
  def pass[A](value: A): A = value
  def tier: Tier = ???; def basic: Basic = ???; def paid: Basic | Pro = ???; def someBasic: Option[Basic] = ???
  def tiers: java.util.List[Tier] = ???; def basics: java.util.List[Basic] = ???; def pairs: List[(Pro, Tier)] = ???
}
class Holder[A] { var total: A => Int = _ => 0; var partial: PartialFunction[A, Int] = PartialFunction.empty }
trait Total[A] { def handle: A => Int }; trait Partial[A] { def handle: PartialFunction[A, Int] }
type Handler[A] = A => Int; type Receive[A] = PartialFunction[A, Int]
";

const PRELUDE: &str = "import java.nio.file.AccessMode; import java.util.function.Supplier
def now(): Long = System.nanoTime()
enum Color { case Red, Green }
sealed trait Pet; sealed trait Bird extends Pet; case object Cat extends Pet; case class Owl(age: Int) extends Bird; case object Hen extends Bird
sealed trait Message[+A]; case class Send[A](body: A) extends Message[A]; case object Ping extends Message[Nothing]
enum Tree[+A] { case Leaf(value: A); case Bare }
enum Key[A] { case Age extends Key[Int]; case Size extends Key[Int]; case Name extends Key[String] }
enum Expr[A, +B] { case Number[B](value: B) extends Expr[Int, B]; case Text extends Expr[String, Nothing]; case Zero extends Expr[Int, Nothing] }
case class Absent(key: String); case class Denied(user: String); case class Box[A](value: A)
class Board { sealed trait Piece[+A]; case class Pawn[+A](value: A) extends Piece[A]; case object King extends Piece[Nothing] }
val board = Board()
object Door { sealed trait Command; case object Open extends Command; case object Shut extends Command }
object Lamp { sealed trait Command; case object Dim extends Command }
";
const LOCAL: &str =
    "sealed trait Step[+A]; case class Put[+A](value: A) extends Step[A]; case object Halt extends Step[Nothing]";

/// A type, and a pattern for each of its constructors with `%` for each field.
#[derive(Clone)]
struct Column {
    text: String,
    constructors: Vec<(&'static str, Vec<Column>)>,
}

/// A value or a pattern: which constructors, and their fields. With no constructor it is `_`.
#[derive(Clone)]
struct Shape(Vec<(usize, Vec<Shape>)>);

fn flat(text: &str, patterns: &[&'static str]) -> Column {
    Column { text: text.to_owned(), constructors: patterns.iter().map(|&pattern| (pattern, Vec::new())).collect() }
}

fn ordinary(random: &mut Rng) -> Column {
    let leaves = [
        flat("Boolean", &["true", "false"]),
        flat("Color", &["Color.Red", "Color.Green"]),
        flat("Pet", &["Cat", "Owl(_)", "Hen"]),
        flat("Pet", &["Cat", "(_: Bird)"]),
        flat("Key[Int]", &["Key.Age", "Key.Size"]),
        flat("Key[K]", &["Key.Age", "Key.Size", "Key.Name"]),
        flat("Absent | Denied", &["Absent(_)", "(_: Denied)"]),
        flat("Color | String", &["Color.Red", "Color.Green", "(_: String)"]),
        flat("AccessMode", &["AccessMode.READ", "AccessMode.WRITE", "AccessMode.EXECUTE"]),
        flat("Door.Command", &["Door.Open", "Door.Shut"]),
        flat("Either[Nothing, Int]", &["Right(_)"]),
    ];
    pick(random, &leaves)
}

fn around(random: &mut Rng, inner: Column) -> Column {
    let (other, text) = (ordinary(random), inner.text.clone());
    let one = |ty: &str, full, empty: &[&'static str]| {
        let constructors =
            [(full, vec![inner.clone()])].into_iter().chain(empty.iter().map(|&pattern| (pattern, Vec::new())));
        Column { text: ty.replace('%', &text), constructors: constructors.collect() }
    };
    match random.u8(..14) {
        0 => one("Option[%]", "Some(%)", &["None"]),
        1 => one("List[%]", "(% :: _)", &["Nil"]),
        2 => one("Message[%]", "Send(%)", &["Ping"]),
        3 => one("Tree[%]", "Tree.Leaf(%)", &["Tree.Bare"]),
        4 => one("Expr[Int, %]", "Expr.Number(%)", &["Expr.Zero"]),
        5 => one("Expr[K, %]", "Expr.Number(%)", &["Expr.Zero", "Expr.Text"]),
        6 => one("board.Piece[%]", "board.Pawn(%)", &["board.King"]),
        7 => one("Step[%]", "Put(%)", &["Halt"]),
        8 => one("Box[%]", "Box(%)", &[]),
        9 => Column {
            text: format!("Either[{}, {text}]", other.text),
            constructors: vec![("Left(%)", vec![other]), ("Right(%)", vec![inner])],
        },
        10 | 11 => {
            Column { text: format!("({}, {text})", other.text), constructors: vec![("(%, %)", vec![other, inner])] }
        }
        _ => Column { text: format!("({text}, {})", other.text), constructors: vec![("(%, %)", vec![inner, other])] },
    }
}

impl Column {
    fn values(&self) -> Vec<Shape> {
        let of_each = self.constructors.iter().enumerate().flat_map(|(constructor, (_, fields))| {
            let rows = fields.iter().fold(vec![Vec::new()], |rows, field| {
                let longer = |row: &Vec<Shape>| {
                    field.values().into_iter().map(|value| [&row[..], &[value]].concat()).collect::<Vec<_>>()
                };
                rows.iter().flat_map(longer).collect()
            });
            rows.into_iter().map(move |row| Shape(vec![(constructor, row)]))
        });
        of_each.collect()
    }

    /// A pattern that takes `value`, and perhaps more.
    fn pattern_for(&self, value: &Shape, random: &mut Rng, is_root: bool) -> Shape {
        let (constructor, fields) = &value.0[0];
        let parts = self.constructors[*constructor]
            .1
            .iter()
            .zip(fields)
            .map(|(column, field)| column.pattern_for(field, random, false));
        let (mut own, other) = (vec![(*constructor, parts.collect())], random.usize(..self.constructors.len()));
        match random.u8(..8) {
            0 | 1 if !is_root && self.text != "Tier" => own.clear(),
            2 if other != *constructor && self.constructors[other].1.is_empty() => own.push((other, Vec::new())),
            _ => {}
        }
        Shape(own)
    }

    fn written(&self, pattern: &Shape) -> String {
        let each = pattern.0.iter().map(|(constructor, parts)| {
            let (template, fields) = &self.constructors[*constructor];
            fields
                .iter()
                .zip(parts)
                .fold(template.to_string(), |text, (field, part)| text.replacen('%', &field.written(part), 1))
        });
        match &each.collect::<Vec<_>>()[..] {
            [] => "_".to_owned(),
            [only] => only.clone(),
            several => format!("({})", several.join(" | ")),
        }
    }
}

impl Shape {
    fn takes(&self, value: &Shape) -> bool {
        let (made, fields) = &value.0[0];
        self.0.is_empty()
            || self.0.iter().any(|(constructor, parts)| {
                constructor == made && parts.iter().zip(fields).all(|(part, field)| part.takes(field))
            })
    }
}

/// Where arms can stand, with `%` for them. The value `v` has the type `$`.
const PLACES: [&str; 21] = [
    "v match %",
    "v match %",
    "v match %",
    "List(v).map %",
    // The scrutinee is computed, or comes back from Java or from the library.
    "(if now() > 0 then v else identity(v)) match %",
    "List(v).collect { case kept if now() > 0 => kept }.head match %",
    "java.util.Objects.requireNonNull(v) match %",
    "java.util.Optional.of(v).map[Int] %",
    "Library.pass(v) match %",
    "Library.pass(List(v)).map %",
    // The literal is assigned, is the body of an inherited member, or has an alias for its type.
    "{ val holder = Holder[$](); holder.total = % }",
    "{ val holder = Holder[$](); holder.partial = % }",
    "new Holder[$] { total = % }",
    "new Total[$] { def handle = % }",
    "new Partial[$] { def handle = % }",
    "new Supplier[($) => Int] { def get() = % }",
    "new Supplier[Receive[$]] { def get() = % }",
    "{ val handler: Handler[$] = %; handler }",
    "{ val receive: Receive[$] = %; receive }",
    "(%: Receive[$])",
    "List(v).collect %",
];

/// A column with the place of its arms. Some have a type that only the library's methods show, which may be narrow.
fn column_and_place(random: &mut Rng) -> (Column, &'static str) {
    let some_basic = pick(random, &["(_: Basic)", "Basic(_)"]);
    let tier = flat("Tier", &["Free", some_basic, "(_: Pro)"]);
    let (basic, paid) = (flat("Basic", &[some_basic]), flat("Basic | Pro", &[some_basic, "(_: Pro)"]));
    let of = |text: &str, constructors| Column { text: text.to_owned(), constructors };
    if random.u8(..6) == 0 {
        let option = of("Option[Basic]", vec![("Some(%)", vec![basic.clone()]), ("None", Vec::new())]);
        let pair = of("(Pro, Tier)", vec![("(%, %)", vec![flat("Pro", &["(_: Pro)"]), tier.clone()])]);
        let choices = [
            (tier.clone(), "Library.tier match %"),
            (tier.clone(), "Library.tiers.get(0) match %"),
            (tier, "Library.tiers.stream().map[Int] %"),
            (basic.clone(), "Library.basic match %"),
            (basic.clone(), "Library.basics.get(0) match %"),
            (basic, "Library.basics.stream().map[Int] %"),
            (paid, "Library.paid match %"),
            (option, "Library.someBasic match %"),
            (pair, "Library.pairs.map %"),
        ];
        return pick(random, &choices);
    }
    let sealed = if random.u8(..6) == 0 { basic } else { tier };
    ((0..random.u8(0..4)).fold(sealed, |inner, _| around(random, inner)), pick(random, &PLACES))
}

/// One line with a match in which each arm takes something new. About half are complete.
fn trial(number: usize, random: &mut Rng) -> String {
    let (column, place) = column_and_place(random);
    // Two columns with one type argument would be tied, which the values here do not follow.
    if column.text.matches("[K").count() > 1 {
        return trial(number, random);
    }
    let (mut left, mut patterns) = (column.values(), Vec::new());
    while !left.is_empty() {
        let pattern = column.pattern_for(&pick(random, &left), random, true);
        left.retain(|value| !pattern.takes(value));
        patterns.push(column.written(&pattern));
    }
    let at = random.usize(..patterns.len());
    let guarded = |guard: &str| format!("{} if {guard}", patterns[at]);
    let replacement = match random.u8(..8) {
        0..=2 if patterns.len() > 1 => Vec::new(),
        // The time may change between two guards, so they cover nothing, and neither hides the other.
        3 if patterns.len() > 1 => vec![guarded("now() >= 9"), guarded("now() < 9")],
        4 => vec![guarded("now() % 2 == 0"), guarded("now() % 2 == 0"), patterns[at].clone()],
        _ => vec![patterns[at].clone()],
    };
    patterns.splice(at..=at, replacement);
    let arms: Vec<String> = patterns.iter().map(|pattern| format!("case {pattern} => 1")).collect();
    let matched = place.replace('$', &column.text).replace('%', &format!("{{ {} }}", arms.join("; ")));
    let local = if column.text.contains("Step") { LOCAL } else { "" };
    format!("def trial{number}[K] = {{ {local}; (v: {}) => {matched} }}\n", column.text)
}

fn compare(version: &str, first_seed: usize) {
    let numbered = seeds(450).enumerate().skip(first_seed).step_by(3);
    let trials: String = numbered.map(|(number, mut random)| trial(number, &mut random)).collect();
    let scalac = Scalac::new(version);
    let libraries = FORMS.map(|(form, declaration)| format!("package {form}; {declaration}\n{LIBRARY}"));
    let (with_sources, mut with_jar) = (Module::new(&lines_layout(), &[]), Module::new(&lines_layout(), &[]));
    with_jar.add_jar("library.jar", File::open(jar_of(&scalac, libraries.to_vec())).unwrap()).unwrap();

    let (mut said, mut programs) = (BTreeSet::new(), Vec::new());
    let runs = [(0, "sources"), (1, "sources"), (1, "jar"), (2, "sources"), (2, "jar")];
    for (form, origin) in runs {
        let (name, package) = (format!("{}_{origin}", FORMS[form].0), FORMS[form].0);
        let text = format!("package {name}; import {package}.*\n{PRELUDE}{trials}");
        let mut library = Source::new(&libraries[form]);
        library.is_context = true;
        let mut generated = POOL.install(|| match origin {
            "jar" => sealed_gen::generate_in(&[Source::new(&text)], &with_jar),
            _ => sealed_gen::generate_in(&[Source::new(&text), library], &with_sources),
        });
        said.extend(generated.diagnostics.iter().map(|found| (name.clone(), line_of(&text, found.span.start))));
        let output = generated.rewritten.pop().map_or(text, |(_, rewritten)| rewritten);
        programs.push((scalac.write(&format!("{name}.scala"), &output), name, output));
    }
    let by_tool = said.len();
    said.extend(scalac_warnings(&scalac, &Vec::from_iter(programs.iter().map(|(file, ..)| file.clone()))).0);

    let lines =
        |name: &str| said.iter().filter(|(file, _)| file == name).map(|&(_, line)| line).collect::<BTreeSet<_>>();
    let (yardstick, count) = (lines("plain_sources"), trials.lines().count());
    assert!(yardstick.len() > count / 5 && yardstick.len() < count * 3 / 4, "{} of {count}", yardstick.len());
    assert!(by_tool > count / 5, "the tool itself warned of only {by_tool}");
    let mut faults = String::new();
    for (_, name, output) in &programs[1..] {
        for line in yardstick.symmetric_difference(&lines(name)) {
            let fault = if yardstick.contains(line) { "missed" } else { "false alarm" };
            faults += &format!("{name}, {fault}: {}\n", output.lines().nth(line - 1).unwrap());
        }
    }
    assert!(faults.is_empty(), "on {version}:\n{faults}");
}

#[test]
fn random_matches_on_3_3() {
    compare("3.3.7", 0);
}

#[test]
fn random_matches_on_3_7() {
    compare("3.7.4", 1);
}

#[test]
fn random_matches_on_3_9() {
    compare("3.9.0", 2);
}
