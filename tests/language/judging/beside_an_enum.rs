//! Seeded random matches over ordinary types with one sealed column, and the same with an enum in that column. Whenever
//! scalac warns of the enum's, the tool or scalac warns of ours, and whenever it is quiet, both are.

use super::scalac_warnings;
use crate::support::jvm::Scalac;
use crate::support::{generate, line_of, lines_layout, pick, seeds};
use fastrand::Rng;
use std::collections::BTreeSet;

const FORMS: [(&str, &str); 3] = [
    ("plain", "enum Tier { case Free; case Basic(n: Int); case Pro(n: Int) }; export Tier.{Free, Basic, Pro}"),
    (
        "hidden",
        "sealed opaque type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case -1 | -2 => type Pro }",
    ),
    ("transparent", "sealed type Tier = Int { case 0 => val Free; case n if n > 0 => type Basic; case _ => type Pro }"),
];

const PRELUDE: &str = "import java.nio.file.AccessMode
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

/// One line with a match in which each arm takes something new. About half are complete.
fn trial(number: usize, random: &mut Rng) -> String {
    let sealed = flat("Tier", &["Free", pick(random, &["(_: Basic)", "Basic(_)"]), "(_: Pro)"]);
    let column = (0..random.u8(1..4)).fold(sealed, |inner, _| around(random, inner));
    // Two columns with one type argument would be tied, which the values here do not follow.
    if column.text.matches("[K").count() > 1 {
        return trial(number, random);
    }
    let (mut left, mut arms) = (column.values(), Vec::new());
    while !left.is_empty() {
        let pattern = column.pattern_for(&pick(random, &left), random, true);
        left.retain(|value| !pattern.takes(value));
        arms.push(format!("case {} => 1", column.written(&pattern)));
    }
    if arms.len() > 1 && random.bool() {
        arms.remove(random.usize(..arms.len()));
    }
    let places = [
        "v match %",
        "v match %",
        "java.util.Objects.requireNonNull(v) match %",
        "List(v).map %",
        "java.util.Optional.of(v).map[Int] %",
    ];
    let matched = pick(random, &places).replace('%', &format!("{{ {} }}", arms.join("; ")));
    let local = if column.text.contains("Step") { LOCAL } else { "" };
    format!("def trial{number}[K] = {{ {local}; (v: {}) => {matched} }}\n", column.text)
}

fn compare(version: &str, first_seed: usize) {
    let trials: String = seeds(540)
        .enumerate()
        .skip(first_seed)
        .step_by(3)
        .map(|(number, mut random)| trial(number, &mut random))
        .collect();
    let (scalac, mut said) = (Scalac::new(version), BTreeSet::new());
    let program = |(name, declaration)| format!("package {name}; {declaration}\n{PRELUDE}{trials}");
    let files = FORMS.map(|form @ (name, _)| {
        let text = program(form);
        let mut generated = generate(&[&text], &lines_layout());
        said.extend(generated.diagnostics.iter().map(|found| (name.to_owned(), line_of(&text, found.span.start))));
        scalac.write(&format!("{name}.scala"), &generated.rewritten.pop().map_or(text, |(_, rewritten)| rewritten))
    });
    let by_tool = said.len();
    said.extend(scalac_warnings(&scalac, &files).0);

    let lines =
        |name: &str| said.iter().filter(|(file, _)| file == name).map(|&(_, line)| line).collect::<BTreeSet<_>>();
    let (yardstick, count) = (lines("plain"), trials.lines().count());
    assert!(
        yardstick.len() > count / 4
            && yardstick.len() < count * 3 / 4
            && by_tool > count / 4
            && by_tool < 2 * yardstick.len()
    );
    for (form, file) in FORMS.into_iter().zip(files).skip(1) {
        let text = std::fs::read_to_string(file).unwrap();
        let shown = |line: &usize| {
            format!(
                "{}: {}\n",
                if yardstick.contains(line) { "missed" } else { "false alarm" },
                text.lines().nth(line - 1).unwrap()
            )
        };
        let faults: String = yardstick.symmetric_difference(&lines(form.0)).map(shown).collect();
        assert!(faults.is_empty(), "{} on {version}:\n{faults}", form.0);
    }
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
