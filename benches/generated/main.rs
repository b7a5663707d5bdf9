//! What generated code costs: at run time under JMH, and in scalac. It prints the tables of `docs/performance.md`.
//!
//! Arguments pick parts: `forms`, `members`, `hierarchies`, `values`, `ujson` and `compile`. `smoke` runs each once, too
//! briefly to measure it. `JVMS` lists the `java` commands to measure on.
//!
//! The ratios to aim for are 1.2 for `members`, `hierarchies` and `values`, 1.05 for `ujson`, and 1.4 for `compile`.

mod compiling;
mod jmh;
#[expect(dead_code, reason = "shared with the tests")]
#[path = "../../tests/language/support/jvm.rs"]
mod jvm;
mod matches;
mod ujson;

use jvm::Scalac;
use sealed_gen::{Options, Source};

const SCALA: &str = "3.7.4";
const IRON: &str = "io.github.iltotore:iron_3:3.3.2";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    Smoke,
    Full,
}

/// What the benchmarks of matches share. Without it the tool could not tell that their function literals are total.
const SAMPLES: &str = include_str!("../scala/Samples.scala");

fn expand(text: &str) -> String {
    let generated = sealed_gen::generate(&[text, SAMPLES].map(Source::new), &Options::default());
    assert_eq!(generated.diagnostics, []);
    generated.rewritten.into_iter().next().map_or(text.to_owned(), |(_, rewritten)| rewritten)
}

fn scalac_with(libraries: &[&str]) -> Scalac {
    let mut scalac = Scalac::new(SCALA);
    let jars = libraries.iter().flat_map(|library| jvm::jars(library));
    scalac.classpath.extend(jars.filter(|jar| !jar.file_name().unwrap().to_string_lossy().starts_with("scala")));
    scalac
}

fn main() {
    let parts = [
        ("forms", matches::forms as fn(Effort)),
        ("members", matches::members),
        ("hierarchies", matches::hierarchies),
        ("values", matches::values),
        ("ujson", ujson::measure),
        ("compile", compiling::measure),
    ];
    let (smoke, wanted): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).partition(|word| word == "smoke");
    if let Some(unknown) = wanted.iter().find(|&word| parts.iter().all(|(part, _)| part != word)) {
        eprintln!("there is no part `{unknown}`; try one of {}", parts.map(|(part, _)| part).join(", "));
        std::process::exit(2);
    }
    if !smoke.is_empty() {
        println!("A smoke run: its times and bytes mean nothing.");
    }
    for (part, measure) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == part) {
            measure(if smoke.is_empty() { Effort::Full } else { Effort::Smoke });
        }
    }
}
