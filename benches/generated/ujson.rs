//! A real hot loop: ujson's parser, with its states made a sealed type where they stand, in the class.

use crate::jmh::{Group, JMH, Table};
use crate::jvm::{self, Scalac, succeed};
use crate::{Effort, scalac_with};
use sealed_gen::{Options, Severity, Source};
use serde_json::json;
use std::fs;
use std::process::Command;

const UJSON: &str = "com.lihaoyi:ujson_3:4.1.0";

/// The package of each copy of the parser, and its title.
const COPIES: [(&str, &str); 3] = [("original", "the original"), ("transparent", "Transparent"), ("hidden", "Opaque")];

#[track_caller]
fn replace(text: &str, old: &str, new: &str, count: usize) -> String {
    assert_eq!(text.matches(old).count(), count, "`{old}` in ujson's sources");
    text.replace(old, new)
}

/// Turns the run of constants for the states into a declaration, and gives each `state` parameter its type.
fn with_sealed_states(parser: &str, is_opaque: bool) -> String {
    let constants =
        parser.lines().filter_map(|line| Some((line, line.split_once(" final val ")?.1.split_once(" = ")?)));
    let (lines, states): (Vec<&str>, Vec<_>) =
        constants.filter(|(_, (name, _))| name.chars().all(char::is_uppercase)).unzip();
    assert_eq!(states.len(), 7);
    let cases: String = states.iter().map(|(name, number)| format!("    case {number} => val {name}\n")).collect();
    let declaration = match is_opaque {
        true => format!("  sealed opaque type State = Int {{\n{cases}  }}"),
        false => format!("  sealed type State = Int {{\n{cases}    case _ => type NoState\n  }}"),
    };
    let changed = replace(&replace(parser, &lines.join("\n"), &declaration, 1), "state: Int", "state: State", 3);
    let mut generated = sealed_gen::generate(&[Source::new(&changed)], &Options::default());
    // One match leaves out the numbers that are no state, which is a warning where the type has them.
    let is_expected = |found: &sealed_gen::Diagnostic| !is_opaque && found.code.severity() == Severity::Warning;
    assert!(generated.diagnostics.iter().all(is_expected), "{:#?}", generated.diagnostics);
    generated.rewritten.pop().unwrap().1
}

/// About 200 KB of records with short values, so that much of the time goes to the states.
fn document() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let records = (0..1_500).map(|id| {
        let name: String = (0..random.usize(3..12)).map(|_| random.alphabetic()).collect();
        let scores: Vec<u16> = (0..random.usize(..9)).map(|_| random.u16(..1_000)).collect();
        let place = json!({ "x": random.i16(..), "y": f64::from(random.u16(..)) / 8.0 });
        json!({ "id": id, "name": name, "active": random.bool(), "scores": scores, "place": place, "parent": null, "tags": ["a", "b"] })
    });
    serde_json::to_string(&records.collect::<Vec<_>>()).unwrap()
}

fn print_bytecode(scalac: &Scalac) {
    println!("\n| Parser | Jump tables | Boxings of an Int |\n|---|---|---|");
    for (package, title) in COPIES {
        let class = scalac.classpath[0].join(format!("ujson/{package}/ByteParser.class"));
        let code = succeed(Command::new("javap").args(["-c", "-p"]).arg(class));
        let count = |words: &[&str]| words.iter().map(|word| code.matches(word).count()).sum::<usize>();
        println!("| {title} | {} | {} |", count(&["tableswitch", "lookupswitch"]), count(&["boxToInteger"]));
    }
}

pub fn measure(effort: Effort) {
    let (scalac, sources) = (scalac_with(&[UJSON, JMH]), jvm::sources(UJSON));
    let mut files = vec![scalac.write("Parsing.scala", include_str!("../scala/Parsing.scala"))];
    for (package, _) in COPIES {
        let [parser, of_arrays] = ["ByteParser.scala", "ujson/ByteArrayParser.scala"].map(|name| {
            let text = fs::read_to_string(sources.join(name)).unwrap();
            replace(&text, "package ujson\n", &format!("package ujson\npackage {package}\n"), 1)
        });
        let parser = if package == "original" { parser } else { with_sealed_states(&parser, package == "hidden") };
        files.push(scalac.write(&format!("{package}/ByteParser.scala"), &parser));
        files.push(scalac.write(&format!("{package}/ByteArrayParser.scala"), &of_arrays));
    }
    scalac.compile(&["-nowarn"], &files);
    print_bytecode(&scalac);

    let property = format!("-Djson={}", scalac.write("records.json", &document()).display());
    scalac.run(&[&property], "parsing.allReadAlike");
    let groups = [
        Group { class: "Validating", heading: "Validating", rows: &COPIES },
        Group { class: "Reading", heading: "Reading into a tree", rows: &COPIES },
    ];
    let settings = "-wi 6 -w 300ms -i 20 -r 40ms";
    Table { groups: &groups, settings, rounds: 8, unit: "us", jvm_flag: Some(&property), counts_every_box: false }
        .print(&scalac, effort);
}
