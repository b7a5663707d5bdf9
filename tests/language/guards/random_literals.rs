//! Seeded declarations with literals in every spelling, compiled and run. Each generated way to tell the cases apart
//! must agree with a plain match on the same patterns, and so must the tool's verdict on each `C(literal)`.

use super::{are_refused, is_idle_case};
use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS};
use crate::support::{diagnostics, expand, line_of, pick, seeds};
use fastrand::Rng;
use sealed_gen::Options;

/// An underlying type, and literals for it, with spaces between them.
#[derive(Clone, Copy)]
struct Kind {
    ty: &'static str,
    /// Those that may stand anywhere.
    anywhere: &'static str,
    /// Those that need the type to be expected.
    expected: &'static str,
    /// Those of a wider type, which can only be compared with it.
    wider: &'static str,
    /// More values to try.
    others: &'static str,
}

const fn kind(ty: &'static str, [anywhere, expected, wider, others]: [&'static str; 4]) -> Kind {
    Kind { ty, anywhere, expected, wider, others }
}

const LONGS: [&str; 4] = [
    "0 -1 97 'a' 0xCAFEBABE 0xFFFFFFFF 0xffffffffL -0x80000000 (0x80000000) 2147483647 5l 4_294_967_296L",
    "4294967296 -2147483649 0x100000000 0xFFFFFFFFFFFFFFFF -0xFFFFFFFF 9223372036854775807 -9223372036854775808",
    "",
    "-889275714L -2147483648L 1L 96L 98L 4294967295L 4294967297L",
];
const FLOATS: [&str; 4] = [
    "0 -0 0.0 -0.0f 0.1 0.1f .5 1e-3 1_0.5 -2.5F 1 0x10 'a' 3L 16777216 1.00000017881393432617187499",
    "4294967296",
    "0.1d 0.5D",
    "Float.NaN Float.PositiveInfinity Float.NegativeInfinity Float.MinPositiveValue 1.0000002f 0.099999994f",
];
const KINDS: [Kind; 14] = [
    kind("Byte", ["0 1 -1 127 -128 0x7F -0x10 'a' 97 1_0", "", "1L 2.0", "2 96 98 126"]),
    kind("Short", ["0 -1 32767 -32768 0x7FFF 'a' '\\u0100' 256 1_000", "", "256L", "1 255 257"]),
    kind(
        "Char",
        ["'a' 'z' 97 0x41 '\\u0041' '\\n' '\\'' '\\\\' '\"' 0 65535 '\\uffff' 'é'", "", "122L", "'b' '{' '`'"],
    ),
    kind(
        "Int",
        ["0 1 -1 (7) 'a' 97 0xCAFEBABE 0xFFFFFFFF 0X10 -0x10 1_000 2147483647 -2147483648", "", "7L 1.0 16f", "2 96"],
    ),
    kind("Long", LONGS),
    kind("Wide", LONGS),
    kind("Float", FLOATS),
    kind(
        "Double",
        [
            "0 -0 -0.0 0.1 0.1f 0.1d .5 1e-3 1E3 1000 0xFFFFFFFF -1 'a' 3L",
            "4294967296 100000000000000000000",
            "",
            "Double.NaN Double.PositiveInfinity Double.NegativeInfinity Double.MinPositiveValue 0.10000000000000002",
        ],
    ),
    kind("Boolean", ["true false", "", "", ""]),
    kind("String", [r#""" "a" "\u0061" """a""" "\n" """\n""" "\\n" "\"" "$a" "é" "😀" "b""#, "", "", r#""c""#]),
    kind(
        "BigInt",
        ["0 1 -1 2 'a' 97 0xCAFEBABE 0xCAFEBABEL 1L 9223372036854775807L", "", "2.0", "3 96 BigInt(2).pow(64)"],
    ),
    kind(
        "BigDecimal",
        ["0 1 -1 1.0 0.1 .5 1e3 1000 1L 0xFFFFFFFF -0.0", "", "", "0.05 0.7 2 BigDecimal(\"0.100\") -7"],
    ),
    kind("Option[Long]", LONGS),
    kind("(Float, Int)", FLOATS),
];

impl Kind {
    fn around(&self, part: &str) -> String {
        match self.ty {
            "Option[Long]" => format!("Some({part})"),
            "(Float, Int)" => format!("({part}, 0)"),
            _ => part.to_owned(),
        }
    }

    fn is_single(&self) -> bool {
        self.around("").is_empty()
    }

    fn part_type(&self) -> &str {
        self.ty.trim_start_matches("Option").trim_matches(['[', ']', '(']).trim_end_matches(", Int)")
    }
}

fn literal(random: &mut Rng, lists: &[&'static str]) -> &'static str {
    pick(random, &lists.iter().flat_map(|list| list.split_whitespace()).collect::<Vec<_>>())
}

struct Case {
    head: String,
    is_val: bool,
    /// The tool says that it owns nothing, so only the plain match keeps it.
    is_idle: bool,
}

fn case(random: &mut Rng, kind: &Kind) -> Case {
    let pattern = |random: &mut Rng| kind.around(literal(random, &[kind.anywhere, kind.expected, kind.wider]));
    let comparison = |random: &mut Rng| {
        let is_ordered = !matches!(kind.ty, "Boolean" | "String");
        let operator = literal(random, &["== !=", if is_ordered { "< <= > >= < <= > >=" } else { "" }]);
        let bound = literal(random, &[kind.anywhere, "Named"]);
        match random.u8(..8) {
            0 if matches!(kind.ty, "Byte" | "Int" | "Long") => format!("n % 3 {operator} 1"),
            1 if matches!(kind.ty, "Char" | "Int" | "Wide") => format!("(n & {bound}) {operator} 0"),
            2 => format!("!(n {operator} {bound})"),
            _ => format!("n {operator} {bound}"),
        }
    };
    let (form, variable) = (random.u8(..8), kind.around("n"));
    let head = match form {
        0 | 1 => pattern(random),
        2 => kind.around("Named"),
        3 | 4 => format!("{} | {}", pattern(random), pattern(random)),
        5 => format!("{variable} if {}", comparison(random)),
        _ => {
            format!("{variable} if {} {} {}", comparison(random), pick(random, &["&&", "&&", "||"]), comparison(random))
        }
    };
    Case { is_val: form < 2 && kind.is_single() && !head.starts_with('('), head, is_idle: false }
}

struct Round {
    kind: Kind,
    is_opaque: bool,
    named: &'static str,
    cases: Vec<Case>,
}

impl Round {
    fn new(random: &mut Rng, kind: Kind) -> Round {
        let (is_opaque, named) = (random.bool(), literal(random, &[kind.anywhere, kind.expected]));
        let mut cases: Vec<Case> = (0..5).map(|_| case(random, &kind)).collect();
        cases.extend((!is_opaque).then(|| Case { head: "_".to_owned(), is_val: false, is_idle: false }));
        let mut round = Round { kind, is_opaque, named, cases };
        let text = round.declarations();
        for found in diagnostics(&text) {
            assert!(is_idle_case(found.code), "{} in\n{text}", found.message);
            round.cases[line_of(&text, found.span.start) - 4].is_idle = true;
        }
        round
    }

    fn kept(&self) -> impl Iterator<Item = (usize, &Case)> {
        self.cases.iter().filter(|case| !case.is_idle).enumerate()
    }

    fn declarations(&self) -> String {
        let case = |(ordinal, case): (usize, &Case)| {
            format!("  case {} => {} C{ordinal}\n", case.head, if case.is_val { "val" } else { "type" })
        };
        format!(
            "type Wide = Long\nfinal val Named: {} = {}\nsealed {}type T = {} {{\n{}}}\n",
            self.kind.part_type(),
            self.named,
            if self.is_opaque { "opaque " } else { "" },
            self.kind.ty,
            self.kept().map(case).collect::<String>()
        )
    }

    fn plain_match(&self) -> String {
        let arms = self.cases.iter().scan(0, |next, case| {
            let ordinal = if case.is_idle { -2 } else { std::mem::replace(next, *next + 1) };
            Some(format!("  case {} => {ordinal}\n", case.head))
        });
        format!(
            "@annotation.nowarn def plain(u: {}): Int = u match\n{}  case _ => -1\n",
            self.kind.ty,
            arms.collect::<String>()
        )
    }

    /// Checks of all that is generated, on a value `u` whose case is `wanted`.
    fn checks(&self) -> Vec<String> {
        let arms = |pattern: fn(usize) -> String| {
            let each = self.kept().map(|(ordinal, case)| {
                format!("case {} => {ordinal}", if case.is_val { format!("C{ordinal}") } else { pattern(ordinal) })
            });
            format!("(t match {{ {} }}) == wanted", each.collect::<Vec<_>>().join("; "))
        };
        let of_whole = [
            "T.ordinal(t) == wanted".to_owned(),
            "T.caseName(t) == \"C\" + wanted".to_owned(),
            arms(|ordinal| format!("_: C{ordinal}")),
            arms(|ordinal| format!("C{ordinal}(_)")),
        ];
        let whole = if self.is_opaque { "T.from(u)" } else { "Option[T](u)" };
        let mut checks = Vec::from(of_whole.map(|check| format!("{whole}.fold(wanted == -1)(t => {check})")));
        for (ordinal, _) in self.kept().filter(|(_, case)| !case.is_val) {
            checks.push(format!("C{ordinal}.from(u).isDefined == (wanted == {ordinal})"));
            checks.push(format!("util.Try(C{ordinal}(u)).isSuccess == (wanted == {ordinal})"));
        }
        checks
    }

    /// Checks of each `val` case's value, and of the verdicts of the tool and of scalac on constants.
    fn checks_of_constants(&self, random: &mut Rng) -> Vec<String> {
        let mut checks = Vec::new();
        for (ordinal, case) in self.kept().filter(|_| self.kind.is_single()) {
            if case.is_val {
                checks.push(format!("plain(C{ordinal}{}) == {ordinal}", if self.is_opaque { ".value" } else { "" }));
                continue;
            }
            let arguments = [(); 3].map(|()| literal(random, &[self.kind.anywhere, self.kind.expected]));
            let calls = arguments.map(|argument| format!("C{ordinal}({argument})"));
            for ((argument, call), is_refused) in
                arguments.iter().zip(&calls).zip(are_refused(&self.declarations(), &calls))
            {
                let folds =
                    !self.kind.ty.starts_with("Big") && !self.cases.iter().any(|case| case.head.contains("Named"));
                checks.push(match is_refused {
                    true if folds && call.is_ascii() => {
                        format!("plain({argument}) != {ordinal} && !compiletime.testing.typeChecks({call:?})")
                    }
                    true => format!("plain({argument}) != {ordinal}"),
                    false => format!("plain({argument}) == {ordinal} && util.Try({call}).isSuccess"),
                });
            }
        }
        checks
    }

    fn program(&self, package: &str, random: &mut Rng) -> String {
        let Kind { ty, anywhere, expected, others, .. } = self.kind;
        let parts: Vec<&str> = [anywhere, expected, others].into_iter().flat_map(str::split_whitespace).collect();
        let listed = |checks: Vec<String>| checks.iter().map(|check| format!("    {check},\n")).collect::<String>();
        format!(
            "package {package}\n{}{}object Checks:
  def of(u: {ty}, wanted: Int) = List(\n{}  )
  def constants = List[Boolean](\n{}  )
  def values = List[{}]({}).map[{ty}](part => {})
  def all = (\"constants\", constants) :: values.map(u => (u.toString, of(u, plain(u))))\n",
            self.declarations(),
            self.plain_match(),
            listed(self.checks()),
            listed(self.checks_of_constants(random)),
            self.kind.part_type(),
            parts.join(", "),
            self.kind.around("part"),
        )
    }
}

fn agree(version: &str, offset: u64) {
    let scalac = Scalac::new(version);
    let (mut programs, mut files) = (Vec::new(), Vec::new());
    for (number, (mut random, kind)) in seeds(2 * KINDS.len() as u64).zip(KINDS.into_iter().cycle()).enumerate() {
        random.seed(random.get_seed() * 3 + offset);
        programs.push(Round::new(&mut random, kind).program(&format!("round{number}"), &mut random));
        files.push(scalac.write(&format!("Round{number}.scala"), &expand(&programs[number], &Options::default())));
    }
    let all: Vec<String> = (0..programs.len()).map(|number| format!("round{number}.Checks.all")).collect();
    let main = format!(
        "@main def run() = for round <- List({}) do
  println(round.map((u, checks) => if checks.contains(false) then s\"${{u.replace('\\n', ' ')}} fails check ${{checks.indexOf(false)}}; \" else \"\").mkString)",
        all.join(", ")
    );
    files.push(scalac.write("Run.scala", &main));
    // Only some of the plain matches have an arm that scalac would warn of.
    scalac.compile(&[&WARNINGS_AS_ERRORS[..], &["-Wconf:msg=annotation does not suppress:s"]].concat(), &files);
    let printed = scalac.run(&[], "run");
    assert_eq!(printed.lines().count(), programs.len());
    let faults = printed.lines().zip(&programs).filter(|(faults, _)| !faults.is_empty());
    let faults: Vec<String> = faults.map(|(faults, program)| format!("{faults}\n{program}")).collect();
    assert!(faults.is_empty(), "{} rounds fail:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn on_scala_3_3() {
    agree("3.3.7", 0);
}

#[test]
fn on_scala_3_7() {
    agree("3.7.4", 1);
}

#[test]
fn on_scala_3_9() {
    agree("3.9.0", 2);
}
