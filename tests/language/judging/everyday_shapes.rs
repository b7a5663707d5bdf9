//! A case is forgotten in everyday code with cats, ZIO and circe. The yardstick is an enum under scalac.
//!
//! A row of `fixtures/shapes/shapes.tsv` is `total` or `partial` and an expression over `prelude.scala`. In it,
//! `<<PATTERN => BODY>>` stands for one arm for each case, with the case in place of `%`.

use super::scalac_warnings;
use crate::support::jvm::{Scalac, jars};
use crate::support::{line_of, lines_layout, repository, with_sources};
use sealed_gen::{Generated, Module};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::PathBuf;

const LIBRARIES: [&str; 3] =
    ["org.typelevel:cats-effect_3:3.5.4", "dev.zio:zio_3:2.1.24", "io.circe:circe-core_3:0.14.10"];
const ENUM: &str = "enum Tier { case Free; case Basic(n: Int); case Pro(n: Int) }; export Tier.{Free, Basic, Pro}";
const OPAQUE: &str = "sealed opaque type Tier = Int { case 0 => val Free; case n if n > 0 && n < 10 => type Basic; case n if n >= 10 => type Pro }";
const PATTERNS: [&str; 3] = ["Free", "_: Basic", "_: Pro"];

fn libraries() -> Vec<PathBuf> {
    LIBRARIES.into_iter().flat_map(jars).collect()
}

fn generate(text: &str, classpath: &[PathBuf]) -> Generated {
    let mut module = Module::new(&lines_layout(), &[]);
    for jar in classpath {
        module.add_jar(&jar.to_string_lossy(), File::open(jar).unwrap()).unwrap();
    }
    with_sources(&[text], |sources| sealed_gen::generate_in(sources, &module))
}

/// Each row with a case forgotten and with none, and the lines on which a warning is due.
fn program(package: &str, declaration: &str) -> (String, BTreeSet<usize>) {
    let read = |name: &str| fs::read_to_string(repository("fixtures/shapes").join(name)).unwrap();
    let mut text =
        read("prelude.scala").replacen("package shapes", &format!("package {package}"), 1) + declaration + "\n";
    let mut due = BTreeSet::new();
    for (name, patterns) in [("Forgotten", &PATTERNS[..2]), ("Whole", &PATTERNS)] {
        text += &format!("trait {name} extends Values:\n");
        for (number, row) in read("shapes.tsv").lines().enumerate() {
            let (form, code) = row.split_once('\t').unwrap();
            let (before, (arm, after)) =
                code.split_once("<<").map(|(before, rest)| (before, rest.split_once(">>").unwrap())).unwrap();
            let arms: Vec<String> =
                patterns.iter().map(|pattern| format!("case {}", arm.replace('%', pattern))).collect();
            due.extend((form == "total" && name == "Forgotten").then(|| line_of(&text, text.len())));
            text += &format!("  def row{number} = {before}{}{after}\n", arms.join("; "));
        }
    }
    (text, due)
}

#[test]
fn a_forgotten_case_is_noticed_as_surely_as_with_an_enum() {
    let ((of_enum, due), (text, _)) = (program("plain", ENUM), program("ours", OPAQUE));
    let (with_jars, without) = (generate(&text, &libraries()), generate(&program("bare", OPAQUE).0, &[]));
    let mut scalac = Scalac::new("3.7.4");
    scalac.classpath.extend(libraries());
    let files = [
        scalac.write("plain.scala", &of_enum),
        scalac.write("ours.scala", &with_jars.rewritten[0].1),
        scalac.write("bare.scala", &without.rewritten[0].1),
    ];
    let (by_scalac, _) = scalac_warnings(&scalac, &files);

    let warned = |name: &str, generated: Option<&Generated>| -> BTreeSet<usize> {
        let by_tool = generated
            .into_iter()
            .flat_map(|generated| &generated.diagnostics)
            .map(|found| line_of(&text, found.span.start));
        by_scalac.iter().filter(|(file, _)| file == name).map(|&(_, line)| line).chain(by_tool).collect()
    };
    let rows =
        |a: &BTreeSet<usize>, b| a.difference(b).map(|line| text.lines().nth(line - 1).unwrap()).collect::<Vec<_>>();
    let [yardstick, ours, with_no_jars] =
        [warned("plain", None), warned("ours", Some(&with_jars)), warned("bare", Some(&without))];
    let caught = [&yardstick, &ours, &with_no_jars].map(|warned| warned.intersection(&due).count());
    println!("of {}, the enum, the tool, and the tool with no class path catch {caught:?}", due.len());
    assert_eq!(rows(&ours, &due), [""; 0], "false alarms");
    assert_eq!(rows(&with_no_jars, &due), [""; 0], "false alarms with no class path");
    assert_eq!(rows(&due, &ours), [""; 0], "missed");
    assert!(caught[0] > 110 && caught[2] * 10 > due.len() * 9, "{:#?}", rows(&due, &with_no_jars));
}

#[test]
fn no_name_that_is_listed_as_total_takes_a_partial_function() {
    let source = include_str!("../../../src/typing/well_known.rs");
    let listed = source.split_once("TOTAL_METHODS").unwrap().1.split('"').nth(1).unwrap();
    let names: Vec<&str> =
        listed.split([' ', '\\', '\n']).filter(|name| !name.is_empty()).chain(["catchSome"]).collect();
    let calls: String = names.iter().map(|name| format!("val _ = unseen.{name} {{ case Free => 1 }}\n")).collect();
    let text = format!("{OPAQUE}\n{calls}");
    let judged: Vec<usize> =
        generate(&text, &libraries()).diagnostics.iter().map(|found| line_of(&text, found.span.start)).collect();
    let disputed: Vec<&str> =
        (2..).zip(names).filter(|(line, _)| !judged.contains(line)).map(|(_, name)| name).collect();
    assert_eq!(disputed, ["catchSome"]);
}
