//! Seeded pairs of versions of a library, which differ only in ways that must keep its clients linking.

use super::{compile, expanded, mima, run_on};
use crate::support::{pick, seeds};
use fastrand::Rng;

/// Where a declaration stands. `Host` is what a client imports its names from.
struct Place {
    open: &'static str,
    close: &'static str,
    host_in_client: &'static str,
    is_in_class: bool,
}

const PLACES: [Place; 7] = [
    Place { open: "", close: "", host_in_client: "", is_in_class: false },
    Place { open: "package object inner {", close: "}", host_in_client: "import inner.{*, given}", is_in_class: false },
    Place { open: "object Host {", close: "}", host_in_client: "import Host.{*, given}", is_in_class: false },
    Place {
        open: "class Owner {",
        close: "}",
        host_in_client: "val host = new Owner\nimport host.{*, given}",
        is_in_class: true,
    },
    Place {
        open: "trait Owner {",
        close: "}",
        host_in_client: "object host extends Owner\nimport host.{*, given}",
        is_in_class: true,
    },
    Place {
        open: "trait Owner[A] {",
        close: "}",
        host_in_client: "class Heir extends Owner[Int]\nval host = new Heir\nimport host.{*, given}",
        is_in_class: true,
    },
    Place {
        open: "class Owner { object Host {",
        close: "} }",
        host_in_client: "val host = new Owner\nimport host.Host.{*, given}",
        is_in_class: true,
    },
];

/// An underlying type, with several wordings of each guard and of one constant.
struct Underlying {
    name: &'static str,
    zero: &'static str,
    is_low: [&'static str; 2],
    is_high: [&'static str; 2],
    /// A value of each case, and one that an added case may take.
    low: &'static str,
    high: &'static str,
    spare: &'static str,
}

const UNDERLYING: [Underlying; 5] = [
    Underlying {
        name: "Int",
        zero: "0",
        is_low: ["n < 18", "!(n >= 18)"],
        is_high: ["n >= 18", "n > 17"],
        low: "5",
        high: "30",
        spare: "77",
    },
    Underlying {
        name: "Long",
        zero: "0L",
        is_low: ["n < 18", "n <= 17"],
        is_high: ["n >= 18", "n > 17"],
        low: "5L",
        high: "30L",
        spare: "77L",
    },
    Underlying {
        name: "Double",
        zero: "0.0",
        is_low: ["n < 18", "18 > n"],
        is_high: ["n >= 18", "18 <= n"],
        low: "5.0",
        high: "30.0",
        spare: "77.0",
    },
    Underlying {
        name: "Char",
        zero: "'0'",
        is_low: ["n < 'm'", "n <= 'l'"],
        is_high: ["n >= 'm'", "n > 'l'"],
        low: "'a'",
        high: "'x'",
        spare: "'z'",
    },
    Underlying {
        name: "String",
        zero: "\"\"",
        is_low: ["n.length < 3", "n.matches(\"(?s).{1,2}\")"],
        is_high: ["n.length >= 3", "n.size > 2"],
        low: "\"a\"",
        high: "\"abcd\"",
        spare: "\"spare\"",
    },
];

/// Each is also the name of something that the helper object holds.
const AWKWARD_NAMES: [&str; 8] = ["Test", "Values", "Cases", "Case", "Members", "Syntax", "HighMatch", "AgeType"];

/// What may change from one version to the next.
#[derive(Clone)]
struct Version {
    wording: usize,
    /// The object whose methods the guards call. The `val` case may name its constant.
    rules: Option<&'static str>,
    names_constant: bool,
    has_companion: bool,
    has_case_companion: bool,
    /// The keyword and the name of one more case.
    added_case: Option<(&'static str, &'static str)>,
    has_neighbours: bool,
    has_words_elsewhere: bool,
}

impl Version {
    fn random(random: &mut Rng) -> Version {
        Version {
            wording: random.usize(..2),
            rules: pick(random, &[None, None, Some("Law"), Some("Values"), Some("Test")]),
            names_constant: random.bool(),
            has_companion: random.u8(..4) == 0,
            has_case_companion: random.u8(..4) == 0,
            added_case: None,
            has_neighbours: false,
            has_words_elsewhere: false,
        }
    }

    /// It takes away nothing that a client could name.
    fn next(&self, random: &mut Rng) -> Version {
        let mut next = Version::random(random);
        // Clients would link all the same, but MiMa would miss the hidden object that held the value.
        next.names_constant |= self.names_constant;
        next.has_companion = self.has_companion || random.bool();
        next.has_case_companion = self.has_case_companion || random.bool();
        (next.has_neighbours, next.has_words_elsewhere) = (random.bool(), random.bool());
        let name = pick(random, &AWKWARD_NAMES);
        if random.bool() && next.rules != Some(name) {
            next.added_case = Some((pick(random, &["val", "type"]), name));
        }
        next
    }
}

struct Library {
    package: String,
    place: &'static Place,
    underlying: &'static Underlying,
    is_opaque: bool,
}

impl Library {
    /// The file with the declaration, and another.
    fn texts(&self, version: &Version) -> [String; 2] {
        let (package, Place { open, close, .. }) = (&self.package, self.place);
        let Underlying { name: underlying, zero, is_low, is_high, high, spare, .. } = self.underlying;
        let only_if = |is_wanted: bool, text: &str| if is_wanted { text.to_owned() } else { String::new() };
        let (is_low, is_high) = (is_low[version.wording], is_high[version.wording]);
        let rules = version.rules.unwrap_or("Law");
        let zero_pattern = if version.names_constant { &format!("{rules}.Zero") } else { *zero };
        let [low_guard, high_guard] = match version.rules {
            Some(rules) => [format!("{rules}.isLow(n)"), format!("{rules}.isHigh(n)")],
            None => [is_low, is_high].map(str::to_owned),
        };
        let added =
            version.added_case.map_or(String::new(), |(keyword, name)| format!("case {spare} => {keyword} {name}"));
        let (modifier, high_guard) =
            if self.is_opaque { ("opaque", format!("if {high_guard}")) } else { ("", String::new()) };
        let binder = if self.is_opaque { "n" } else { "_" };
        let companion = only_if(version.has_companion, &format!("object Age {{ val usual: Age = High({high}) }}"));
        let case_companion =
            only_if(version.has_case_companion, &format!("object High {{ def usual: High = High({high}) }}"));
        let neighbours = only_if(
            version.has_neighbours,
            "opaque type Nickname = String\nobject Unrelated { class AgeSealed; def sealedHighTest = \"OpaqueAge\" }",
        );
        let words =
            only_if(version.has_words_elsewhere, "// AgeSealed, sealedAgeMembers, OpaqueHigh, Zero.type, High.type");
        let declaration = format!(
            "package {package}\nimport {package}_rules.{rules}\n{words}\n{open}
sealed {modifier} type Age = {underlying} derives Ordering {{
  {added}
  case {zero_pattern} => val Zero
  case n if {low_guard} => type Low
  case {binder} {high_guard} => type High
}}\n{companion}\n{case_companion}\n{neighbours}\n{close}\n"
        );
        let methods = format!("def isLow(n: {underlying}) = {is_low}; def isHigh(n: {underlying}) = {is_high}");
        let rules =
            ["Law", "Values", "Test"].map(|name| format!("object {name} {{ final val Zero = {zero}; {methods} }}\n"));
        [declaration, format!("package {package}_rules\n{words}\n{}", rules.concat())]
    }

    /// It uses each generated member, and leaves the types of its own to be inferred.
    fn client(&self) -> String {
        let (package, host) = (&self.package, self.place.host_in_client);
        let Underlying { name: underlying, zero, low, high, .. } = self.underlying;
        let (make, from) = if self.is_opaque { ("Age(u)", "Age.from(u)") } else { ("u", "Option(u)") };
        format!(
            "package {package}_client\nimport {package}.{{*, given}}\nobject Client {{\n{host}
def age(u: {underlying}) = {make}
val raw = List({zero}, {low}, {high})
val ages = raw.map(age)
val options = raw.map(u => ({from}, High.from(u), Age.Low.either(u)))
val mixed = List(Zero, Low({low}), High(raw.last))
val first = ages.head.cases
val bound = ages.collect {{ case High(high) => high }}
val either = if raw.isEmpty then Low({low}) else High({high})
def byType(age: Age) = age match {{ case Zero => 0; case _: Low => 1; case _: High => 2 }}
def byCases(age: Age) = age.cases match {{ case _: Low => 1; case _: High => 2; case _ => 0 }}
def ofAny(any: Matchable) = any match {{ case _: Low => 1; case High(_) => 2; case _ => 0 }}
inline def inlined(age: Age) = age match {{ case Low(_) => Low.from({low}); case _: High => High.from({high}); case _ => None }}
def all = (options, mixed, first, bound.sorted, either, ages.map(it => (it.caseName, byType(it), byCases(it))), raw.map(ofAny))
}}\n"
        )
    }

    /// It is compiled against the client and the new library, and so reads the types that the client inferred.
    fn client_of_the_client(&self) -> String {
        let members = "ages.map(it => inlined(it)), options, mixed, first, bound, either";
        format!("package {0}_late\nimport {0}_client.Client.*\ndef all = ({members})\n", self.package)
    }
}

#[test]
fn random_harmless_changes_keep_a_client_linking() {
    let (mut old_texts, mut new_texts, mut clients, mut late) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut main = "object Main { def main(args: Array[String]): Unit = {\n".to_owned();
    for (number, mut random) in seeds(35).enumerate() {
        let library = Library {
            package: format!("library{number}"),
            place: &PLACES[number % PLACES.len()],
            underlying: &UNDERLYING[number % UNDERLYING.len()],
            is_opaque: random.bool(),
        };
        let old = Version::random(&mut random);
        let mut new = old.next(&mut random);
        // The one exception in the manual: there a plain condition gives the extractor another signature.
        if library.place.is_in_class && library.underlying.name == "Long" {
            new.rules = old.rules;
            new.added_case = new.added_case.filter(|(_, name)| Some(*name) != new.rules);
        }
        old_texts.extend(library.texts(&old));
        new_texts.extend(library.texts(&new));
        clients.push(library.client());
        late.push(library.client_of_the_client());
        main += &format!("println({}_client.Client.all)\n", library.package);
    }
    clients.push(main + "} }");

    let [old, new] = [&old_texts, &new_texts].map(|texts| compile(&expanded(texts, &[]), &[]));
    let client = compile(&expanded(&clients, &old_texts), &[&old]);
    let printed = run_on(&old, &client);
    assert_eq!(printed.matches("(Zero,0,0), (Low,1,1), (High,2,2)").count(), late.len(), "{printed}");
    assert_eq!(run_on(&new, &client), printed);
    compile(&late, &[&client, &new]);
    let problems = mima(&old, &new);
    assert!(problems.is_empty(), "{problems}");
}
