//! What generated code costs: at run time under JMH, and in scalac.
//!
//! `JVMS` lists the `java` commands to measure on. `FORMS` is a regular expression for the forms, `ifChain` among them.

#[expect(dead_code, reason = "shared with the tests, which also read real sources")]
#[path = "../tests/language/support/jvm.rs"]
mod jvm;

use jvm::{Scalac, WARNINGS_AS_ERRORS, succeed};
use sealed_gen::{Options, Source};
use serde_json::Value;
use std::fs;
use std::process::Command;
use std::time::Instant;

const SCALA: &str = "3.7.4";
const IRON: &str = "io.github.iltotore:iron_3:3.3.2";

fn expand(text: &str) -> String {
    let generated = sealed_gen::generate(&[Source::new(text)], &Options::default());
    assert_eq!(generated.diagnostics, []);
    generated.rewritten.into_iter().next().map_or(text.to_owned(), |(_, rewritten)| rewritten)
}

fn scalac_with(libraries: &[&str]) -> Scalac {
    let mut scalac = Scalac::new(SCALA);
    let jars = libraries.iter().flat_map(|library| jvm::jars(library));
    scalac.classpath.extend(jars.filter(|jar| !jar.file_name().unwrap().to_string_lossy().starts_with("scala")));
    scalac
}

fn run_time() {
    let scalac = scalac_with(&[IRON, "org.openjdk.jmh:jmh-generator-bytecode:1.37"]);
    scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("Matches.scala", &expand(include_str!("scala/Matches.scala")))]);
    let (classes, harness) = (&scalac.classpath[0], scalac.folder.path().join("harness"));
    succeed(
        jvm::java(&scalac.classpath, &[], "org.openjdk.jmh.generators.bytecode.JmhBytecodeGenerator")
            .args([classes, &harness, classes])
            .arg("default"),
    );
    let java_files = walkdir::WalkDir::new(&harness)
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.is_file());
    succeed(
        Command::new("javac")
            .arg("-cp")
            .arg(std::env::join_paths(&scalac.classpath).unwrap())
            .arg("-d")
            .arg(classes)
            .args(java_files),
    );

    for java in std::env::var("JVMS").unwrap_or("java".to_owned()).split_whitespace() {
        let results = scalac.folder.path().join("results.json");
        let settings = "-f 4 -wi 4 -w 150ms -i 20 -r 50ms -bm avgt -tu ns -prof gc -foe true -rf json -jvm";
        succeed(
            jvm::java(&scalac.classpath, &[], "org.openjdk.jmh.Main")
                .args(settings.split(' '))
                .arg(java)
                .arg("-rff")
                .arg(&results)
                .args(std::env::var("FORMS").ok()),
        );
        let results: Vec<Value> = serde_json::from_slice(&fs::read(results).unwrap()).unwrap();
        let name = |result: &Value| result["benchmark"].as_str().unwrap().trim_start_matches("matches.").to_owned();
        let percentile =
            |result: &Value, rank: &str| result["primaryMetric"]["scorePercentiles"][rank].as_f64().unwrap();
        // Other work on the machine only ever adds time.
        let time = |result: &Value| percentile(result, "0.0");
        println!(
            "\nJDK {}\n\n| Form | Ratio to the `if` chain | ns a match | Bytes a match |\n|---|---|---|---|",
            results[0]["jdkVersion"].as_str().unwrap()
        );
        for result in &results {
            let chain = format!("{}.ifChain", name(result).split('.').next().unwrap());
            let base = time(results.iter().find(|other| name(other) == chain).unwrap());
            let bytes = result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"].as_f64().unwrap();
            let (least, median) = (time(result), percentile(result, "50.0"));
            println!("| {} | {:.2} | {least:.2} (median {median:.2}) | {bytes:.0} |", name(result), least / base);
        }
    }
}

fn compile_time() {
    let iron = "import io.github.iltotore.iron.*, io.github.iltotore.iron.constraint.numeric.*
  type Pos = Pos.T
  object Pos extends RefinedType[Int, Positive]
  type Neg = Neg.T
  object Neg extends RefinedType[Int, Negative]";
    let forms = [
        ("Enum", "enum W { case Z; case P(n: Int); case N(n: Int) }"),
        (
            "Sealed type",
            "sealed type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos; case _ => type Neg }",
        ),
        ("Iron", iron),
    ];
    let jobs = forms.map(|(_, declaration)| {
        let scalac = scalac_with(&[IRON]);
        let copies: String = (0..100).map(|copy| format!("package copy{copy} {{\n  {declaration}\n}}\n")).collect();
        (scalac.write("Copies.scala", &expand(&copies)), scalac)
    });
    let time = |(file, scalac): &(_, Scalac)| {
        let start = Instant::now();
        scalac.compile(&[], std::slice::from_ref(file));
        start.elapsed().as_secs_f64()
    };
    let rounds: Vec<[f64; 3]> = (0..3).map(|_| jobs.each_ref().map(time)).collect();
    println!("\nscalac {SCALA}\n\n| 100 copies | Ratio to the enums | Seconds | Class files |\n|---|---|---|---|");
    for (position, ((title, _), (_, scalac))) in forms.iter().zip(&jobs).enumerate() {
        let mut rounds = rounds.clone();
        rounds.sort_by(|a, b| (a[position] / a[0]).total_cmp(&(b[position] / b[0])));
        let files = walkdir::WalkDir::new(&scalac.classpath[0]).into_iter().flatten();
        let classes =
            files.filter(|file| file.path().extension().is_some_and(|extension| extension == "class")).count();
        println!("| {title} | {:.2} | {:.1} | {classes} |", rounds[1][position] / rounds[1][0], rounds[1][position]);
    }
}

fn main() {
    let is_wanted = |part: &str| std::env::args().skip(1).all(|filter| filter.starts_with('-') || filter == part);
    for (part, measure) in [("run", run_time as fn()), ("compile", compile_time)] {
        if is_wanted(part) {
            measure();
        }
    }
}
