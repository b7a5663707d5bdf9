//! Seeded random sealed types over Byte and random nested matches on them. The oracle is first every value tried in
//! Rust, then every value tried on the generated code.

use crate::random_guards::{Code, guard};
use crate::support::jvm::Scalac;
use crate::support::{diagnostics, expand, line_of, pick, seeds};
use fastrand::Rng;
use sealed_gen::Options;
use std::rc::Rc;

#[derive(Clone)]
enum Shape {
    Sealed,
    Flag,
    Optional(Box<Shape>),
    Either(Box<Shape>, Box<Shape>),
    Pair(Box<Shape>, Box<Shape>),
}

#[derive(Clone)]
enum Value {
    Byte(i32),
    /// Which constructor, and its fields.
    Made(usize, Vec<Value>),
}

type Test = Rc<dyn Fn(&Value) -> bool>;

struct Declared {
    text: String,
    is_opaque: bool,
    /// The value of each case that is a `val`.
    literals: Vec<Option<i32>>,
    /// Each value with the case that owns it.
    owners: Rc<Vec<(i32, usize)>>,
}

struct Trial {
    declared: Declared,
    shape: Shape,
    arms: Vec<(String, Test)>,
}

fn declare(random: &mut Rng) -> Declared {
    let is_opaque = random.bool();
    let (mut cases, mut literals, mut owners) = (String::new(), Vec::new(), Vec::<(i32, usize)>::new());
    for attempt in 0..4 {
        let literal = (attempt < 3 && random.u8(..3) == 0).then(|| random.i32(-2..3));
        let Code { text, run } = match literal {
            Some(k) => Code { text: format!("{k} => val"), run: Rc::new(move |n| n == k) },
            None if attempt == 3 && !is_opaque => Code { text: "_ => type".to_owned(), run: Rc::new(|_| true) },
            None => {
                let guard = guard(random, &(-128..=127), 1);
                Code { text: format!("n if {} => type", guard.text), ..guard }
            }
        };
        let owned: Vec<i32> = (-128..=127).filter(|&n| run(n) && owners.iter().all(|&(taken, _)| taken != n)).collect();
        if !owned.is_empty() {
            cases += &format!("case {text} C{}; ", literals.len());
            owners.extend(owned.into_iter().map(|n| (n, literals.len())));
            literals.push(literal);
        }
    }
    let text = format!("sealed {}type T = Byte {{ {cases}}}", if is_opaque { "opaque " } else { "" });
    if literals.is_empty() { declare(random) } else { Declared { text, is_opaque, literals, owners: Rc::new(owners) } }
}

fn shape(random: &mut Rng) -> Shape {
    let [sealed, flag] = [Shape::Sealed, Shape::Flag].map(Box::new);
    let optional = Box::new(Shape::Optional(sealed.clone()));
    let shapes = [
        Shape::Sealed,
        *optional.clone(),
        Shape::Pair(sealed.clone(), flag.clone()),
        Shape::Pair(flag.clone(), optional.clone()),
        Shape::Either(sealed.clone(), optional.clone()),
        Shape::Optional(Box::new(Shape::Pair(sealed.clone(), flag))),
    ];
    if random.u8(..25) == 0 { Shape::Pair(sealed.clone(), sealed) } else { pick(random, &shapes) }
}

impl Shape {
    /// Each constructor's name and fields.
    fn constructors(&self) -> Vec<(&'static str, Vec<&Shape>)> {
        match self {
            Shape::Sealed => Vec::new(),
            Shape::Flag => vec![("false", vec![]), ("true", vec![])],
            Shape::Optional(inner) => vec![("None", vec![]), ("Some", vec![inner])],
            Shape::Either(left, right) => vec![("Left", vec![left]), ("Right", vec![right])],
            Shape::Pair(left, right) => vec![("", vec![left, right])],
        }
    }

    /// Its type, and a Scala expression for a list of all its values.
    fn scala(&self) -> (String, String) {
        match self {
            Shape::Sealed => ("T".into(), "all".into()),
            Shape::Flag => ("Boolean".into(), "List(false, true)".into()),
            Shape::Optional(inner) => {
                (format!("Option[{}]", inner.scala().0), format!("(None :: {}.map(Some(_)))", inner.scala().1))
            }
            Shape::Either(a, b) => (
                format!("Either[{}, {}]", a.scala().0, b.scala().0),
                format!("({}.map(Left(_)) ::: {}.map(Right(_)))", a.scala().1, b.scala().1),
            ),
            Shape::Pair(a, b) => (
                format!("({}, {})", a.scala().0, b.scala().0),
                format!("{}.flatMap(a => {}.map((a, _)))", a.scala().1, b.scala().1),
            ),
        }
    }

    fn values(&self, declared: &Declared) -> Vec<Value> {
        let made = self.constructors().into_iter().enumerate().flat_map(|(constructor, (_, fields))| {
            let rows = fields.iter().fold(vec![Vec::new()], |rows: Vec<Vec<Value>>, field| {
                let values = field.values(declared);
                rows.iter()
                    .flat_map(|row| values.iter().map(|value| [&row[..], std::slice::from_ref(value)].concat()))
                    .collect()
            });
            rows.into_iter().map(move |row| Value::Made(constructor, row))
        });
        if matches!(self, Shape::Sealed) {
            declared.owners.iter().map(|&(n, _)| Value::Byte(n)).collect()
        } else {
            made.collect()
        }
    }

    /// `guarded` says whether a variable `n` may be bound, and gets the guard on it.
    fn pattern(&self, random: &mut Rng, declared: &Declared, guarded: &mut Option<String>) -> (String, Test) {
        match (random.u8(..10), self) {
            (0 | 1, _) => ("_".to_owned(), Rc::new(|_| true)),
            (2 | 3, _) => {
                let [(a, in_a), (b, in_b)] = [(); 2].map(|()| self.pattern(random, declared, &mut Some(String::new())));
                (format!("({a} | {b})"), Rc::new(move |value| in_a(value) || in_b(value)))
            }
            (form, Shape::Sealed) => declared.pattern(random, form, guarded),
            _ => {
                let constructors = self.constructors();
                let chosen = random.usize(..constructors.len());
                let (name, fields) = &constructors[chosen];
                let (parts, tests): (Vec<String>, Vec<Test>) =
                    fields.iter().map(|field| field.pattern(random, declared, guarded)).unzip();
                let text = if parts.is_empty() { name.to_string() } else { format!("{name}({})", parts.join(", ")) };
                (
                    text,
                    Rc::new(
                        move |value| matches!(value, Value::Made(made, fields) if *made == chosen && tests.iter().zip(fields).all(|(test, field)| test(field))),
                    ),
                )
            }
        }
    }
}

impl Declared {
    fn pattern(&self, random: &mut Rng, form: u8, guarded: &mut Option<String>) -> (String, Test) {
        let (case, owners) = (random.usize(..self.literals.len()), self.owners.clone());
        let owned: Vec<bool> = (-128..=127).map(|n| owners.contains(&(n, case))).collect();
        let owns = move |n: i32| owned[(n + 128) as usize];
        let on_byte = |test: Rc<dyn Fn(i32) -> bool>| -> Test {
            Rc::new(move |value| matches!(value, Value::Byte(n) if test(*n)))
        };
        match (self.literals[case], form) {
            (Some(literal), 4) if !self.is_opaque => (literal.to_string(), on_byte(Rc::new(owns))),
            (Some(_), _) => (format!("C{case}"), on_byte(Rc::new(owns))),
            (None, 4) if guarded.is_none() => {
                let Code { text, run } = guard(random, &(-128..=127), 0);
                let receiver = if self.is_opaque { "x.value" } else { "x" };
                let words = text.split_inclusive(|char: char| !char.is_alphanumeric());
                let renamed = words.map(|word| {
                    if word.trim_end_matches(|char: char| !char.is_alphanumeric()) == "n" {
                        word.replace('n', receiver)
                    } else {
                        word.to_owned()
                    }
                });
                *guarded = Some(format!(" if {}", renamed.collect::<String>()));
                (format!("C{case}(x)"), on_byte(Rc::new(move |n| owns(n) && run(n))))
            }
            (None, 5 | 6) => (format!("C{case}(_)"), on_byte(Rc::new(owns))),
            (None, _) => (format!("(_: C{case})"), on_byte(Rc::new(owns))),
        }
    }
}

impl Trial {
    fn new(random: &mut Rng) -> Trial {
        let (declared, shape) = (declare(random), shape(random));
        let (mut arms, mut left) = (Vec::new(), shape.values(&declared));
        // Mostly arms that take something new, so that many matches end up complete.
        for _ in 0..pick(random, &[3, 10, 60]) {
            let mut guard = None;
            let (pattern, test) = shape.pattern(random, &declared, &mut guard);
            if pattern.contains('C') && (left.iter().any(&*test) || random.u8(..20) == 0) {
                left.retain(|value| !test(value));
                arms.push((pattern + &guard.unwrap_or_default(), test));
            }
        }
        if arms.is_empty() { Trial::new(random) } else { Trial { declared, shape, arms } }
    }

    /// The match is on line 2, and its arms on the lines after it.
    fn text(&self) -> String {
        let arms: String = self.arms.iter().map(|(head, _)| format!("  case {head} => ()\n")).collect();
        format!("{}\ndef f(v: {}): Unit = v match {{\n{arms}}}\n", self.declared.text, self.shape.scala().0)
    }
}

#[test]
fn verdicts_hold_for_every_value() {
    let mut counts = [0; 3];
    for mut random in seeds(500) {
        let trial = Trial::new(&mut random);
        let takers: Vec<Option<usize>> = trial
            .shape
            .values(&trial.declared)
            .iter()
            .map(|value| trial.arms.iter().position(|(_, test)| test(value)))
            .collect();
        let mut wanted = Vec::from_iter(takers.contains(&None).then_some((2, "non-exhaustive")));
        counts[wanted.len()] += 1;
        wanted.extend(
            (0..trial.arms.len()).filter(|&arm| !takers.contains(&Some(arm))).map(|arm| (arm + 3, "unreachable-arm")),
        );
        counts[2] += usize::from(wanted.last().is_some_and(|&(line, _)| line > 2));
        let text = trial.text();
        let verdicts: Vec<_> =
            diagnostics(&text).iter().map(|found| (line_of(&text, found.span.start), found.code.name())).collect();
        assert_eq!(verdicts, wanted, "{text}");
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

/// A pattern of `missing` as one that scalac takes: `C1(5)` tests the number under an opaque type.
fn runnable(pattern: &str, is_opaque: bool) -> String {
    let (mut text, mut conditions) = (String::new(), vec!["true".to_owned()]);
    for part in pattern.split_inclusive(['(', ')', ',']) {
        match part.trim_end_matches([')', ',']).trim().parse::<i32>().ok().filter(|_| is_opaque) {
            Some(number) => {
                conditions.push(format!("x{}.value == {number}", conditions.len()));
                text += &part.replace(&number.to_string(), &format!("x{}", conditions.len() - 1));
            }
            None => text += part,
        }
    }
    format!("{text} if {}", conditions.join(" && "))
}

#[test]
fn proved_matches_never_throw_and_reported_patterns_always_do() {
    let scalac = Scalac::new("3.3.7");
    let (mut files, mut calls, mut counts) = (Vec::new(), String::new(), [0; 2]);
    for (number, mut random) in seeds(40).enumerate() {
        let trial = Trial::new(&mut random);
        let (text, (ty, values), is_opaque) = (trial.text(), trial.shape.scala(), trial.declared.is_opaque);
        let missing: Vec<String> = diagnostics(&text).into_iter().flat_map(|found| found.missing).collect();
        counts[usize::from(missing.is_empty())] += 1;
        let checks = missing.iter().map(|pattern| {
            format!("val hit = values.filter(v => (v: @unchecked) match {{ case {} => true; case _ => false }}); assert(hit.nonEmpty && hit.forall(throws), {pattern:?})", runnable(pattern, is_opaque))
        });
        let checks: Vec<String> =
            checks.chain(missing.is_empty().then(|| "assert(!values.exists(throws))".to_owned())).collect();
        let all = if is_opaque { "flatMap(T.from)" } else { "toList" };
        let program = format!(
            "package trial{number}\n{text}
def throws(v: {ty}) = try {{ f(v); false }} catch {{ case _: MatchError => true }}
def check(): Unit = {{ val all: List[T] = List.range(-128, 128).map(_.toByte).{all}; val values: List[{ty}] = {values}; locally {{ {} }} }}\n",
            checks.join(" }; locally { ")
        );
        files.push(scalac.write(&format!("trial{number}.scala"), &expand(&program, &Options::default())));
        calls += &format!("  trial{number}.check()\n");
    }
    assert!(counts.iter().all(|&count| count > 8), "{counts:?}");
    files.push(scalac.write("all.scala", &format!("@main def all =\n{calls}")));
    scalac.compile(&["-nowarn"], &files);
    scalac.run(&[], "all");
}
