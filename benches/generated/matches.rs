//! Each way to tell cases apart, beside the code that one would write with no sealed type.

use crate::jmh::{Group, JMH, Table};
use crate::jvm::WARNINGS_AS_ERRORS;
use crate::{Effort, IRON, SAMPLES, expand, scalac_with};

const CHAIN: (&str, &str) = ("ifChain", "an `if` chain");
const TYPE_PATTERNS: (&str, &str) = ("typePatterns", "Type patterns");
const OPAQUE: (&str, &str) = ("opaqueTypePatterns", "Type patterns, opaque");
const EXTRACTORS: (&str, &str) = ("extractors", "Extractors");
const ORDINAL: (&str, &str) = ("ordinal", "`ordinal`");

fn measure(source: &str, groups: &[Group], counts_every_box: bool, effort: Effort) {
    let scalac = scalac_with(&[IRON, JMH]);
    let samples = scalac.write("Samples.scala", SAMPLES);
    scalac.compile(&WARNINGS_AS_ERRORS, &[samples, scalac.write("Forms.scala", &expand(source))]);
    let settings = "-wi 3 -w 150ms -i 10 -r 50ms";
    Table { groups, settings, rounds: 3, unit: "ns", jvm_flag: None, counts_every_box }.print(&scalac, effort);
}

pub fn forms(effort: Effort) {
    let three = [
        CHAIN,
        TYPE_PATTERNS,
        OPAQUE,
        EXTRACTORS,
        ORDINAL,
        ("constructors", "`C(u)`"),
        ("casesView", "`t.cases`"),
        ("enumWrapper", "An enum wrapper"),
        ("plainTypeTests", "Opaque types with ordinary `TypeTest`s"),
        ("iron", "Iron 3.3.2, by `refineOption`"),
    ];
    let groups = [
        Group { class: "Three", heading: "Three cases", rows: &three },
        Group { class: "Sixteen", heading: "16 ranges", rows: &[CHAIN, TYPE_PATTERNS, ORDINAL] },
        Group { class: "Regex", heading: "Two regular expressions", rows: &[CHAIN, TYPE_PATTERNS, ORDINAL] },
        Group {
            class: "Seven",
            heading: "Seven text cases",
            rows: &[CHAIN, TYPE_PATTERNS, ("inOption", "Inside `Some`")],
        },
    ];
    measure(include_str!("../scala/Matches.scala"), &groups, false, effort);
}

pub fn members(effort: Effort) {
    let rows = &[CHAIN, TYPE_PATTERNS, OPAQUE, EXTRACTORS];
    let groups = [
        Group { class: "InClass", heading: "In a class", rows },
        Group { class: "InTrait", heading: "In a trait", rows },
        Group { class: "OfStrings", heading: "Strings, in a class", rows },
    ];
    measure(include_str!("../scala/Members.scala"), &groups, true, effort);
}

pub fn hierarchies(effort: Effort) {
    let levels = &[CHAIN, ("innermost", "One match on the innermost cases"), ("byLevel", "A match for each level")];
    let groups = [
        Group { class: "Levels", heading: "Three levels of ranges", rows: levels },
        Group { class: "Groups", heading: "Groups", rows: &[CHAIN, TYPE_PATTERNS] },
    ];
    measure(include_str!("../scala/Hierarchies.scala"), &groups, true, effort);
}

pub fn values(effort: Effort) {
    let rows = &[
        ("literals", "a match on literals"),
        ("transparent", "Transparent"),
        ("switched", "Opaque, with `@switch`"),
        ("hidden", "Opaque, without"),
        ("byOrdinal", "Opaque, on `t.ordinal`"),
        ("byValue", "Opaque, on `t.value`"),
    ];
    let groups = [
        Group { class: "Values16", heading: "16 `val` cases", rows },
        Group { class: "Values200", heading: "200 `val` cases", rows },
    ];
    let source =
        format!("package matches\nimport org.openjdk.jmh.annotations.*\n{}{}", with_values(16), with_values(200));
    measure(&source, &groups, false, effort);
}

fn with_values(count: usize) -> String {
    let lines =
        |line: &dyn Fn(usize) -> String| (0..count).map(|number| format!("    {}\n", line(number))).collect::<String>();
    let arms = |prefix: &str| lines(&|number| format!("case {prefix}{number} => {}", number * number % 251));
    let literals = arms("") + "    case _ => -1\n";
    let hidden = arms(&format!("Closed{count}.V"));
    let cases = lines(&|number| format!("case {number} => val V{number}"));
    format!(
        "
object Open{count}:
  sealed type Code = Int {{\n{cases}    case _ => type Other\n  }}

object Closed{count}:
  sealed opaque type Code = Int {{\n{cases}  }}

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Values{count}:
  private val numbers: Array[Int] = samples(_.nextInt({count}))
  private val codes: Array[Closed{count}.Code] = numbers.map(Closed{count}.Code(_))

  @Benchmark def literals: Int = total(numbers):\n{literals}

  @Benchmark def transparent: Int = total(numbers):\n{}    case _ => -1

  @Benchmark def hidden: Int = total(codes):\n{hidden}
  @Benchmark def switched: Int = total(codes)(code => (code: Closed{count}.Code @annotation.switch) match {{\n{hidden}  }})

  @Benchmark def byOrdinal: Int = total(codes)(_.ordinal match {{\n{literals}  }})

  @Benchmark def byValue: Int = total(codes)(_.value match {{\n{literals}  }})
",
        arms(&format!("Open{count}.V")),
    )
}
