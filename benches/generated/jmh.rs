//! Running compiled benchmarks under JMH, and printing their ratios.

use crate::Effort;
use crate::jvm::{self, Scalac, succeed};
use serde_json::Value;
use std::fs;
use std::process::Command;

pub const JMH: &str = "org.openjdk.jmh:jmh-generator-bytecode:1.37";

const SMOKE: &str = "-wi 0 -i 1 -r 20ms";
/// Bytes vary little, so one short fork counts them.
const COUNTING: &str = "-wi 2 -w 150ms -i 1 -r 100ms";
const NO_ESCAPE_ANALYSIS: &str = "-XX:-DoEscapeAnalysis -XX:-EliminateAutoBox";

/// The benchmarks of one class, as methods with their titles. The others are compared with the first.
pub struct Group<'a> {
    pub class: &'a str,
    pub heading: &'a str,
    pub rows: &'a [(&'a str, &'a str)],
}

pub struct Table<'a> {
    pub groups: &'a [Group<'a>],
    /// JMH's flags for the iterations of one fork.
    pub settings: &'a str,
    /// Each round has one fork of every benchmark, so a slow spell of the machine does not fall on one alone.
    pub rounds: usize,
    pub unit: &'a str,
    pub jvm_flag: Option<&'a str>,
    /// Bytes are counted with the JIT's removal of boxes turned off.
    pub counts_every_box: bool,
}

struct Results(Vec<Value>);

impl Results {
    /// The fork with the fastest iteration, since other work on the machine only ever adds time.
    fn of(&self, class: &str, method: &str) -> &Value {
        let name = format!(".{class}.{method}");
        let forks = self.0.iter().filter(|result| result["benchmark"].as_str().unwrap().ends_with(&name));
        forks.min_by(|a, b| least_time(a).total_cmp(&least_time(b))).expect(&name)
    }

    fn time(&self, class: &str, method: &str) -> f64 {
        least_time(self.of(class, method))
    }

    fn bytes(&self, class: &str, method: &str) -> f64 {
        self.of(class, method)["secondaryMetrics"]["gc.alloc.rate.norm"]["score"].as_f64().unwrap()
    }

    fn jdk(&self) -> &str {
        self.0[0]["jdkVersion"].as_str().unwrap().split('.').next().unwrap()
    }
}

fn least_time(result: &Value) -> f64 {
    result["primaryMetric"]["scorePercentiles"]["0.0"].as_f64().unwrap()
}

fn build_harness(scalac: &Scalac) {
    let (classes, harness) = (&scalac.classpath[0], scalac.folder.path().join("harness"));
    let mut generator = jvm::java(&scalac.classpath, &[], "org.openjdk.jmh.generators.bytecode.JmhBytecodeGenerator");
    succeed(generator.args([classes, &harness, classes]).arg("default"));
    let paths = walkdir::WalkDir::new(&harness).into_iter().map(|entry| entry.unwrap().into_path());
    let classpath = std::env::join_paths(&scalac.classpath).unwrap();
    succeed(
        Command::new("javac")
            .arg("-cp")
            .arg(classpath)
            .arg("-d")
            .arg(classes)
            .args(paths.filter(|path| path.is_file())),
    );
}

impl Table<'_> {
    fn run(&self, scalac: &Scalac, java: &str, settings: &str, jvm_flags: Option<&str>) -> Results {
        let results = scalac.folder.path().join("results.json");
        let mut jmh = jvm::java(&scalac.classpath, &[], "org.openjdk.jmh.Main");
        jmh.args(settings.split(' ')).args("-f 1 -bm avgt -prof gc -foe true -rf json".split(' '));
        jmh.args(["-tu", self.unit, "-jvm", java, "-rff"]).arg(&results);
        jmh.args(jvm_flags.into_iter().flat_map(|flags| ["-jvmArgsAppend", flags]));
        succeed(&mut jmh);
        Results(serde_json::from_slice(&fs::read(results).unwrap()).unwrap())
    }

    pub fn print(&self, scalac: &Scalac, effort: Effort) {
        build_harness(scalac);
        let (timing, counting, rounds) =
            if effort == Effort::Smoke { (SMOKE, SMOKE, 1) } else { (self.settings, COUNTING, self.rounds) };
        let jvms = std::env::var("JVMS").unwrap_or("java".to_owned());
        let columns = jvms.split_whitespace().map(|java| {
            let counted = self.counts_every_box.then(|| self.run(scalac, java, counting, Some(NO_ESCAPE_ANALYSIS)));
            (Results((0..rounds).flat_map(|_| self.run(scalac, java, timing, self.jvm_flag).0).collect()), counted)
        });
        let columns: Vec<(Results, Option<Results>)> = columns.collect();
        let bytes = if self.counts_every_box { "Bytes, no escape analysis" } else { "Bytes" };
        let titles: String =
            columns.iter().map(|(timed, _)| format!(" Time, JDK {} | {bytes} |", timed.jdk())).collect();
        println!("\n| Form |{titles}\n|---|{}", "---|---|".repeat(columns.len()));
        for &Group { class, heading, rows } in self.groups {
            for (position, (method, title)) in rows.iter().enumerate() {
                let cells = columns.iter().map(|(timed, counted)| {
                    let (time, bytes) =
                        (timed.time(class, method), counted.as_ref().unwrap_or(timed).bytes(class, method));
                    match position {
                        0 => format!(" 1.00 ({time:.2} {}) | {bytes:.0} |", self.unit),
                        _ => format!(" {:.2} | {bytes:.0} |", time / timed.time(class, rows[0].0)),
                    }
                });
                let heading = if position == 0 { format!("**{heading}:** ") } else { String::new() };
                println!("| {heading}{title} |{}", cells.collect::<String>());
            }
        }
    }
}
