//! Random projects in which a sealed type reaches a match by a chain of files, each in a package of its own.
//!
//! In a step, `IN` is the type or value that the step before gave, and `#` is the step's number. `H` is its package.
//! `M(x)` stands for a match on `x`, and `{ C }` for a function with the same cases.

use crate::support::pick;

pub const SIGN: &str =
    "sealed type NAME = Int {\n  case 0 => val Zero\n  case n if n > 0 => type Pos\n  case _ => type Neg\n}";

/// Definitions, and the prefix through which the members of the sealed type's scope are then reached.
const PLACEMENTS: [(&str, &str); 7] = [
    ("IN", "H"),
    ("object Signs {\nIN\n}", "H.Signs"),
    ("object Outer { object Signs {\nIN\n} }", "H.Outer.Signs"),
    ("trait Base {\nIN\n}\nobject Signs extends Base", "H.Signs"),
    ("class Base {\nIN\n}\nval signs = new Base", "H.signs"),
    ("package object inner {\nIN\n}", "H.inner"),
    ("object Signs {\nIN\nval self: this.type = this\n}", "H.Signs.self"),
];

/// From one such prefix, which is no package, to another.
const PREFIX_STEPS: [(&str, &str); 9] = [
    ("val some# = Some(IN)\nval same# = some#.get", "H.same#"),
    ("type Held# = IN.type\nval same#: Held# = ???", "H.same#"),
    ("export IN.Sign as Renamed#", "H.Renamed#"),
    ("val same# = IN", "H.same#"),
    ("object Api# { export IN.* }", "H.Api#"),
    ("export\n  IN.*", "H"),
    ("object Api# { export IN.{Sign, Zero, Pos, Neg} }", "H.Api#"),
    ("val Same#: IN.type = IN", "H.Same#"),
    ("trait Api# { export IN.* }\nobject Whole# extends Api#", "H.Whole#"),
];

const USES_OF_PREFIX: [&str; 7] = [
    "import IN.*\ndef f(n: Int) = n match { case Zero => 0; case _: Pos => 1 }",
    "def f(n: Int) = n match { case IN.Zero => 0; case _: IN.Pos => 1; case IN.Neg(_) => 2 }",
    "import IN.{Zero as Nothing0, Pos as Up}\nobject A {\n  def f(n: Int) = n match { case Nothing0 => 0; case _: Up => 1 }\n}",
    "import IN.*\nclass A(n: Option[Int]) {\n  n match { case Some(Zero) => 0; case Some(_: Pos | _: Neg) => 1; case None => 2 }\n}",
    "import IN.*\ndef f = Pos(-1)",
    "import IN.*\ndef f(n: Int) = s\"is ${n match { case Zero => \"}\"; case _: Pos => 1 }}\"",
    "import IN.*\nclass A(n: Int) extends Exception(n match { case Zero => \"a\"; case _: Neg => \"b\" })",
];

const TYPE_STEPS: [(&str, &str); 6] = [
    ("type Alias# = IN", "H.Alias#"),
    ("object Types# { type Alias# = IN }", "H.Types#.Alias#"),
    ("trait Types# { type Alias# = IN }\nobject All# extends Types#", "H.All#.Alias#"),
    ("object Types# { type Below# <: IN }", "H.Types#.Below#"),
    ("type Same#[A] = A\ntype Alias# = Same#[IN]", "H.Alias#"),
    ("trait Kit# { type Alias# = IN }\nval kit#: Kit# = ???", "H.kit#.Alias#"),
];

/// From a type to a match.
const USES_OF_TYPE: [&str; 9] = [
    "def f(t: IN) = M(t)",
    "class A(t: IN) {\n  def f = M(t)\n}",
    "class A[B <: IN](b: B) {\n  def f = M(b)\n}",
    "extension (t: IN) {\n  def g = 1\n  def f = M(t)\n}",
    "class A extends lib.Box[IN] {\n  def f = M(get)\n}",
    "trait A { self: lib.Box[IN] =>\n  def f = M(get)\n}",
    "class A(box: lib.Box[IN]) {\n  import box.*\n  def f = M(get)\n}",
    "object A {\n  private val t: IN = ???\n  def f = M(t)\n}",
    "enum E(t: IN) {\n  case One extends E(???)\n  def f = M(t)\n}",
];

/// From a type to definitions, and to a match in another file.
const CALLBACKS: [(&str, &str); 9] = [
    ("def run#(f: IN => Int) = 0", "val a = H.run#(x => M(x))"),
    ("def run#(f: IN => Int) = 0", "val a = H.run# { C }"),
    ("class Runner#(f: IN => Int)", "val a = new H.Runner#({ C })"),
    ("trait Handler# { def on(t: IN): Int }", "val a: H.Handler# = { C }"),
    ("type Handler# = IN => Int", "val a: H.Handler# = { C }"),
    ("case class Event#(t: IN)", "def a(e: Any) = e match { case H.Event#(x) => M(x) }"),
    ("object Parsed# { def unapply(s: String): Option[IN] = ??? }", "val a = \"\" match { case H.Parsed#(x) => M(x) }"),
    ("val all#: List[IN] = Nil", "val a = for x <- H.all# yield M(x)"),
    ("trait Base# { def handler#: IN => Int }", "class A extends H.Base# {\n  override def handler# = { C }\n}"),
];

const VALUES_OF_TYPE: [(&str, &str); 14] = [
    ("val value#: IN = ???", "H.value#"),
    ("object Values# { def make#(): IN = ??? }", "H.Values#.make#()"),
    ("class Holder#(val field#: IN)\nval holder#: Holder# = ???", "H.holder#.field#"),
    ("case class Holder#(field#: IN)\ndef holder#: Holder# = ???", "H.holder#.field#"),
    ("object Make# { def apply(): IN = ??? }", "H.Make#()"),
    ("class Table# { def apply(key: Int): IN = ??? }\nval table#: Table# = ???", "H.table#(1)"),
    ("class Boxed# extends lib.Box[IN]\nval boxed#: Boxed# = ???", "H.boxed#.get"),
    ("object Boxed# extends lib.Box[IN]", "H.Boxed#.get"),
    ("object Typed# extends lib.Typed { type Member = IN }", "H.Typed#.member"),
    ("val pair#: (IN, Int) = ???", "H.pair#._1"),
    ("val (first#, second#): (IN, Int) = ???", "H.first#"),
    ("given default#: IN = ???", "H.default#"),
    ("val box#: lib.Box[IN] = ???\nobject Front# { export box#.* }", "H.Front#.get"),
    ("class Adder# { def +(n: Int): IN = ??? }\nval adder#: Adder# = ???", "(H.adder# + 1)"),
];

const VALUE_STEPS: [(&str, &str); 6] = [
    ("val copy# = IN", "H.copy#"),
    ("object Copies# { def copy# = IN }", "H.Copies#.copy#"),
    ("class Copier# { val copy# = IN }\nval copier# = new Copier#", "H.copier#.copy#"),
    ("object Copies# {\n  private val hidden# = IN\n  def shown# = hidden#\n}", "H.Copies#.shown#"),
    ("val some# = Some(IN)", "H.some#.get"),
    ("val (left#, right#) = (IN, 1)", "H.left#"),
];

const USES_OF_VALUE: [&str; 4] = [
    "def f = M(IN)",
    "object A {\n  M(IN)\n}",
    "class A {\n  val t = IN\n  def f = M(t)\n}",
    "def f = {\n  val t = IN\n  List(1).map(_ => M(t))\n}",
];

const CASES: [&str; 3] =
    ["case 0 => 0", "case n if n > 0 => 0; case n if n > 5 => 1", "case 1 => 0; case 1 => 1; case _ => 2"];
const LIBRARY: &str =
    "package lib\nclass Box[A] { def get: A = ??? }\ntrait Typed { type Member; def member: Member = ??? }";

struct Chain<'r> {
    random: &'r mut fastrand::Rng,
    texts: Vec<String>,
    latest: String,
}

impl Chain<'_> {
    fn step(&mut self, steps: &[(&str, &str)]) {
        let (number, (code, result)) = (self.texts.len().to_string(), pick(self.random, steps));
        // Half of the files import the package of the step before, and so use its names unqualified.
        let (import, input) = match self.latest.split_once('.').filter(|(package, _)| is_package(package)) {
            Some((package, rest)) if self.random.bool() => (format!("import {package}.*\n"), rest),
            _ => (String::new(), &*self.latest),
        };
        let code = code.replace('#', &number).replace("IN", input);
        self.texts.push(format!("package p{number}\n{import}{code}\n"));
        let result = result.replace('#', &number).replace("H.", &format!("p{number}."));
        self.latest = if result == "H" { format!("p{number}") } else { result };
    }

    fn steps(&mut self, steps: &[(&str, &str)]) {
        (0..self.random.usize(..3)).for_each(|_| self.step(steps));
    }

    fn end(&mut self, uses: &[&str]) {
        let code = pick(self.random, uses);
        self.step(&[(code, "")]);
        let (cases, text) = (pick(self.random, &CASES), self.texts.last_mut().unwrap());
        *text = text.replace("{ C }", &format!("{{ {cases} }}"));
        if let Some(start) = text.find("M(") {
            let mut depth = 0;
            let is_closed = |char| {
                depth += i32::from(char == '(') - i32::from(char == ')');
                depth == 0
            };
            let end = start + 1 + text[start + 1..].find(is_closed).unwrap();
            text.replace_range(start..=end, &format!("({} match {{ {cases} }})", &text[start + 2..end]));
        }
    }
}

fn is_package(name: &str) -> bool {
    name.strip_prefix('p').is_some_and(|number| number.parse::<usize>().is_ok())
}

pub fn random(random: &mut fastrand::Rng) -> Vec<String> {
    let form = if random.bool() { "sealed type" } else { "sealed opaque type" };
    let declaration = SIGN.replace("NAME", "Sign").replace("sealed type", form);
    let mut chain = Chain { random, texts: vec![LIBRARY.to_owned()], latest: declaration };
    chain.step(&PLACEMENTS);
    if chain.latest.contains('.') && !chain.latest.ends_with("inner") && chain.random.bool() {
        chain.step(&PREFIX_STEPS);
    }
    let route = chain.random.usize(..6);
    if route == 0 {
        chain.end(&USES_OF_PREFIX);
        return chain.texts;
    }
    chain.latest += ".Sign";
    chain.steps(&TYPE_STEPS);
    match route {
        1 => chain.end(&USES_OF_TYPE),
        2 => {
            chain.step(&CALLBACKS);
            let code = std::mem::take(&mut chain.latest);
            chain.end(&[&code]);
        }
        _ => {
            chain.step(&VALUES_OF_TYPE);
            chain.steps(&VALUE_STEPS);
            chain.end(&USES_OF_VALUE);
        }
    }
    chain.random.shuffle(&mut chain.texts);
    chain.texts
}
