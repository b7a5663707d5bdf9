//! Generated code allocates nothing, even where the JIT cannot help.

use crate::support::expand;
use crate::support::jvm::{COMPILERS, Scalac, WARNINGS_AS_ERRORS};
use sealed_gen::Options;

/// The sealed type's parameters, its `U`, a value, a guard, and a sample made from `i` that is too large for a cached box.
type Underlying = (&'static str, &'static str, &'static str, &'static str, &'static str);

const UNDERLYING: [Underlying; 5] = [
    ("", "Int", "1000", "n.toDouble.abs > 5000", "i * 1000"),
    ("", "Long", "1000", "n % 3 == 0", "i * 1000L"),
    ("", "Double", "1000.5", "n.round > 5000", "i * 1000.5"),
    ("", "String", "\"1\"", "n.length > 1", "i.toString"),
    ("[+A]", "List[A]", "Nil", "n.tail.isEmpty", "List.fill(i % 3)(i)"),
];

fn subject(name: &str, (params, underlying, first, guard, sample): Underlying, opaque: &str) -> String {
    let (args, u) = (params.replace("+A", "Int"), underlying.replace("[A]", "[Int]"));
    let make = if opaque.is_empty() { "" } else { "T" };
    let loops = [
        (
            "type patterns",
            format!("ts(i & 15) match {{ case _: A1{args} => 1; case _: A2{args} => 2; case First => 0 }}"),
        ),
        ("type patterns on U", format!("us(i & 15) match {{ case _: A1{args} => 1; case _ => 2 }}")),
        ("extractors", "ts(i & 15) match { case A1(a) => T.ordinal(a); case A2(_) => 2; case First => 0 }".to_owned()),
        ("extractors on U", "us(i & 15) match { case A1(_) => 1; case _ => 2 }".to_owned()),
        ("ordinal", "ts(i & 15).ordinal".to_owned()),
        ("vals", "ts(i & 15) match { case First => 0; case _ => 1 }".to_owned()),
        (
            "constructors",
            format!("if T.ordinal(ts(i & 15)) == 1 then A1(us(i & 15)).ordinal else T.ordinal({make}(us(i & 15)))"),
        ),
    ];
    let loops: String =
        loops.iter().map(|(what, code)| format!("  measure(\"{name}: {what}\") {{ i => {code} }}\n")).collect();
    format!(
        "sealed {opaque}type T{params} = {underlying} {{
  case {first} => val First
  case n if {guard} => type A1{params}
  case _ => type A2{params}
}}
def run(): Unit = {{
  val us: Array[{u}] = Array.tabulate(16)(i => {sample})
  val ts: Array[T{args}] = us.map(u => {make}(u))
{loops}}}\n"
    )
}

const REFUSALS: &str = "sealed opaque type T = Int {
  case n if n.toDouble < 5000 => invalid(s\"$n is too small\")
  case _ => type Large { case n if n.toDouble > 12000 => invalid(s\"$n is too large\") }
}
def run(): Unit = {
  measure(\"refused values\") { i => (i & 15) * 1000 match { case _: Large => 1; case _ => 0 } }
  measure(\"accepted values\") { i => Large(6000 + (i & 15)).ordinal }
}\n";

const HIERARCHY: &str = "@scoped sealed opaque type T = Int {
  case n if n > 2000 => type Outer { case n if n.toDouble > 5000 => type Middle { case n if n > 9000 => type Inner; case 7000 => val One } }
  case 0 => val Zero
  case _ => type Rest
}
type Group = T.Inner | T.One.type | T.Rest
def ordinalIn(outer: T.Outer): Int = outer match { case _: T.Inner => 1; case T.Middle(_) => 2; case _ => 3 }
def run(): Unit = {
  val ts: Array[T] = Array.tabulate(16)(i => T(i * 1000))
  measure(\"nested cases\") { i => ts(i & 15) match { case outer: T.Outer => ordinalIn(outer); case _ => 0 } }
  measure(\"groups\") { i => ts(i & 15) match { case group: Group => group.value; case _ => 0 } }
}
";

/// A package, an object, a class and a trait, each with what is called to run it.
const PLACES: [(&str, &str); 4] = [
    ("package NAME\nBODY", "NAME"),
    ("object NAME {\nBODY}", "NAME"),
    ("class NAME {\nBODY}", "new NAME()"),
    ("trait NAME {\nBODY}", "(new NAME {})"),
];

const MEASURE: &str = "package subjects
trait Step { def apply(i: Int): Int }
val threads = java.lang.management.ManagementFactory.getThreadMXBean.asInstanceOf[com.sun.management.ThreadMXBean]
def bytes(step: Step): Long = {
  var i = 0
  // The first use of a case loads its classes.
  (0 until 16).map(n => step(n)): Unit
  val before = threads.getCurrentThreadAllocatedBytes
  while i < 20000 do { step(i): Unit; i += 1 }
  (threads.getCurrentThreadAllocatedBytes - before) / 20000
}
def measure(name: String)(step: Step): Unit = println(s\"${bytes(step)} $name\")
";

#[test]
fn patterns_ordinals_and_constructors_allocate_nothing() {
    let (mut subjects, mut calls) = (Vec::new(), String::new());
    for (position, underlying) in UNDERLYING.into_iter().enumerate() {
        for (kind, opaque) in ["", "opaque "].into_iter().enumerate() {
            // Each `U` meets each place, and each kind of place both as a transparent and as an opaque type.
            for (place, receiver) in [0, 2].map(|first| PLACES[first + (position + kind) % 2]) {
                let name = format!("s{}", subjects.len());
                let body = subject(&format!("{opaque}{} in {receiver}", underlying.1), underlying, opaque);
                let text = format!("package subjects\n{}\n", place.replace("NAME", &name).replace("BODY", &body));
                subjects.push(expand(&text, &Options::default()));
                calls += &format!("  {}.run()\n", receiver.replace("NAME", &name));
            }
        }
    }
    for ((place, receiver), body) in
        [PLACES[0], PLACES[2]].into_iter().flat_map(|place| [(place, HIERARCHY), (place, REFUSALS)])
    {
        let name = format!("s{}", subjects.len());
        let text = format!("package subjects\n{}\n", place.replace("NAME", &name).replace("BODY", body));
        calls += &format!("  {}.run()\n", receiver.replace("NAME", &name));
        subjects.push(expand(&text, &Options::default()));
    }
    let main = format!(
        "{MEASURE}var kept: Any = 0\n@main def all =\n  measure(\"control\") {{ i => kept = Some(i); 0 }}\n{calls}"
    );
    for version in COMPILERS {
        let scalac = Scalac::new(version);
        let files: Vec<_> = subjects
            .iter()
            .chain([&main])
            .enumerate()
            .map(|(number, text)| scalac.write(&format!("S{number}.scala"), text))
            .collect();
        scalac.compile(&WARNINGS_AS_ERRORS, &files);
        let printed =
            scalac.run(&["-XX:-DoEscapeAnalysis", "-XX:-EliminateAutoBox", "-XX:-TieredCompilation"], "subjects.all");
        let allocating: Vec<&str> = printed.lines().filter(|line| !line.starts_with("0 ")).collect();
        assert!(matches!(allocating[..], [only] if only.ends_with("control")), "{version}: {allocating:#?}");
        assert_eq!(printed.lines().count(), 149);
    }
}
