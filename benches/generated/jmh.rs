//! Running compiled benchmarks under JMH, and printing their ratios.

use crate::Effort;
use crate::jvm::{self, Scalac, succeed};
use serde_json::Value;
use std::fs;
use std::process::Command;

pub const JMH: &str = "org.openjdk.jmh:jmh-generator-bytecode:1.37";

const SMOKE: &str = "-f 1 -wi 0 -i 1 -r 20ms";
/// Bytes vary little, so one short fork counts them.
const COUNTING: &str = "-f 1 -wi 2 -w 150ms -i 1 -r 100ms";
const NO_ESCAPE_ANALYSIS: &str = "-XX:-DoEscapeAnalysis -XX:-EliminateAutoBox";

/// The benchmarks of one class, as methods with their titles. The others are compared with the first.
pub struct Group<'a> {
    pub class: &'a str,
    pub heading: &'a str,
    pub rows: &'a [(&'a str, &'a str)],
}

pub struct Table<'a> {
    pub groups: &'a [Group<'a>],
    /// JMH's flags for forks and iterations.
    pub settings: &'a str,
    pub unit: &'a str,
    pub jvm_flag: Option<&'a str>,
    /// Bytes are counted with the JIT's removal of boxes turned off.
    pub counts_every_box: bool,
}

struct Results(Vec<Value>);

impl Results {
    fn of(&self, class: &str, method: &str) -> &Value {
        let name = format!(".{class}.{method}");
        self.0.iter().find(|result| result["benchmark"].as_str().unwrap().ends_with(&name)).expect(&name)
    }

    /// The least, since other work on the machine only ever adds time.
    fn time(&self, class: &str, method: &str) -> f64 {
        self.of(class, method)["primaryMetric"]["scorePercentiles"]["0.0"].as_f64().unwrap()
    }

    fn bytes(&self, class: &str, method: &str) -> f64 {
        self.of(class, method)["secondaryMetrics"]["gc.alloc.rate.norm"]["score"].as_f64().unwrap()
    }

    fn jdk(&self) -> &str {
        self.0[0]["jdkVersion"].as_str().unwrap().split('.').next().unwrap()
    }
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
        jmh.args(settings.split(' ')).args("-bm avgt -prof gc -foe true -rf json".split(' '));
        jmh.args(["-tu", self.unit, "-jvm", java, "-rff"]).arg(&results);
        jmh.args(jvm_flags.into_iter().flat_map(|flags| ["-jvmArgsAppend", flags]));
        succeed(&mut jmh);
        Results(serde_json::from_slice(&fs::read(results).unwrap()).unwrap())
    }

    pub fn print(&self, scalac: &Scalac, effort: Effort) {
        build_harness(scalac);
        let [timing, counting] = if effort == Effort::Smoke { [SMOKE; 2] } else { [self.settings, COUNTING] };
        let jvms = std::env::var("JVMS").unwrap_or("java".to_owned());
        let columns = jvms.split_whitespace().map(|java| {
            let counted = self.counts_every_box.then(|| self.run(scalac, java, counting, Some(NO_ESCAPE_ANALYSIS)));
            (self.run(scalac, java, timing, self.jvm_flag), counted)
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
