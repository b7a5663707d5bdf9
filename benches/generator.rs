//! The generator's speed, each figure as a ratio to something measured in turn with it.
//!
//! Arguments pick parts, as in `cargo bench --bench generator -- reruns jars`.

#[path = "generator/editor.rs"]
mod editor;
#[expect(dead_code, reason = "shared with the tests, which also run compilers")]
#[path = "../tests/language/support/jvm.rs"]
mod jvm;

use jvm::scala_files;
use rayon::prelude::*;
use std::cell::Cell;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const BINARY: &str = env!("CARGO_BIN_EXE_sealed-gen");
const NUM: &str =
    "sealed type Num = Int {\n  case 0 => val Zero\n  case n if n > 0 => type Pos\n  case _ => type Neg\n}\n";
const MATCH: &str = "n match {\n    case Zero => 0\n    case _: Pos => 1\n    case Neg(_) => -1\n  }";

/// A sealed type to add to scalac's sources.
struct Placement {
    title: &'static str,
    /// `NUM` stands for the declaration.
    file: &'static str,
    import: &'static str,
    last_case: &'static str,
}

const KIND: Placement =
    Placement { title: "In its own package", file: "package signs\n\nNUM", import: "signs.*", last_case: "Neg" };
const IN_OBJECT: Placement = Placement {
    title: "`Error` in an object",
    file: "package dotty.tools.dotc.util\n\nobject Signs {\nNUM}\n",
    import: "dotty.tools.dotc.util.Signs.*",
    last_case: "Error",
};
const IN_TRAIT: Placement = Placement {
    title: "`Error` in a trait",
    file: "package dotty.tools.dotc.util\n\ntrait HasSigns {\nNUM}\nobject Signs extends HasSigns\n",
    ..IN_OBJECT
};

/// A command, with what to do before each run of it.
#[derive(Default)]
struct Job {
    words: Vec<PathBuf>,
    /// A folder to remove.
    fresh: Option<PathBuf>,
    /// Files of which the next gets one more definition.
    edited: Vec<PathBuf>,
    edits: Cell<usize>,
}

impl Job {
    fn new(words: &[&dyn AsRef<Path>]) -> Job {
        Job { words: words.iter().map(|word| word.as_ref().to_owned()).collect(), ..Job::default() }
    }

    fn rerun(sources: &Path) -> Job {
        Job::new(&[&BINARY, &sources, &"--quiet", &"--deny-warnings", &"--out", &sources.with_added_extension("out")])
    }

    fn first_run(sources: &Path) -> Job {
        Job { fresh: Some(sources.with_added_extension("out")), ..Job::rerun(sources) }
    }

    fn edit(&self) {
        let number = self.edits.replace(self.edits.get() + 1);
        if let Some(path) = self.edited.get(number % self.edited.len().max(1)) {
            let mut file = fs::File::options().append(true).open(path).unwrap();
            writeln!(file, "\nobject Edit{number}").unwrap();
        }
    }

    /// Wall seconds and peak megabytes.
    #[expect(clippy::zombie_processes, reason = "`wait4` reaps it, and also gives its peak memory")]
    fn run(&self) -> (f64, f64) {
        self.fresh.iter().filter(|folder| folder.exists()).for_each(|folder| fs::remove_dir_all(folder).unwrap());
        self.edit();
        let start = Instant::now();
        let child = Command::new(&self.words[0]).args(&self.words[1..]).stdout(Stdio::null()).spawn().unwrap();
        // SAFETY: `rusage` is plain integers, and both pointers are to live locals.
        let (status, usage) = unsafe {
            let (mut status, mut usage) = (0, std::mem::zeroed::<libc::rusage>());
            libc::wait4(child.id() as i32, &mut status, 0, &mut usage);
            (status, usage)
        };
        assert_eq!(status, 0, "{:?}", self.words);
        (start.elapsed().as_secs_f64(), usage.ru_maxrss as f64 / if cfg!(target_os = "macos") { 1e6 } else { 1e3 })
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Medians over pairs of runs, after one pair that is not counted.
struct Figures {
    ratio: f64,
    extra_milliseconds: f64,
    details: String,
}

fn measure(runs: usize, job: &Job, base: &Job) -> Figures {
    let pairs: Vec<_> = (0..=runs).map(|_| (job.run(), base.run().0)).skip(1).collect();
    let of = |figure: fn(&((f64, f64), f64)) -> f64| median(pairs.iter().map(figure).collect());
    // The median time of `base` is left out: a ratio of two medians is not the median of the ratios.
    let (time, peak) = (of(|(a, _)| a.0 * 1e3), of(|(a, _)| a.1));
    let details = format!("{time:.1} ms | {peak:.0} MB");
    Figures { ratio: of(|(a, b)| a.0 / b), extra_milliseconds: of(|(a, b)| (a.0 - b) * 1e3), details }
}

fn compare(title: &str, target: &str, runs: usize, job: &Job, base: &Job) {
    let Figures { ratio, details, .. } = measure(runs, job, base);
    println!("| {title} | {ratio:.2} | {target} | {details} |");
}

fn table(first_columns: &str) {
    println!("\n| {first_columns} | Target | Time | Peak memory |\n|---|---|---|---|---|");
}

fn write(path: PathBuf, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// The compiler's sources, `copies` times under other package names, with a match added to every `stride`th file.
fn real_project(root: PathBuf, version: &str, placement: &Placement, copies: usize, stride: usize) -> PathBuf {
    let original = jvm::sources(&format!("org.scala-lang:scala3-compiler_3:{version}"));
    let [declaration, matched] = [NUM, MATCH].map(|text| text.replace("Neg", placement.last_case));
    write(root.join("Num.scala"), &placement.file.replace("NUM", &declaration));
    for copy in 0..copies {
        let package = if copy == 0 { "dotty".to_owned() } else { format!("copy{copy}") };
        for (number, path) in scala_files(&original).iter().enumerate() {
            let mut text = fs::read_to_string(path).unwrap().replace("dotty", &package);
            if number % stride == 0 {
                let import = placement.import;
                text += &format!(
                    "\nobject Probe{number} {{\n  import {import}\n  def probe(n: Num): Int = {matched}\n}}\n"
                );
            }
            write(root.join(&package).join(path.strip_prefix(&original).unwrap()), &text);
        }
    }
    root
}

fn reruns(scratch: &Path) {
    table("Run | To `cp -r`");
    for version in ["3.3.7", "3.7.4"] {
        for (number, placement) in [KIND, IN_OBJECT, IN_TRAIT].iter().enumerate() {
            let sources = real_project(scratch.join(format!("{version}-{number}")), version, placement, 1, 150);
            let copy = scratch.join("copy");
            let copy = Job { fresh: Some(copy.clone()), ..Job::new(&[&"cp", &"-r", &sources, &copy]) };
            let row = |run: &str, target, runs, job| {
                compare(&format!("{}, {version}: {run}", placement.title), target, runs, &job, &copy)
            };
            let files = scala_files(&sources);
            let editing = |edited: Vec<PathBuf>| Job { edited, ..Job::rerun(&sources) };
            let named = |name: &str| files.iter().filter(|path| path.ends_with(name)).cloned().collect();
            let (is_kind, is_inherited) = (number == 0, number == 2);
            row(
                "first run",
                if is_kind { "3" } else { "" },
                if is_inherited { 5 } else { 21 },
                Job::first_run(&sources),
            );
            row("after an edit", "3", 21, editing(files.iter().step_by(files.len() / 22).cloned().collect()));
            if is_inherited {
                row("after an edit to `Types.scala`", "", 5, editing(named("core/Types.scala")));
                row("after an edit beside the declaration", "", 5, editing(named("Num.scala")));
            }
        }
    }
}

fn jars(scratch: &Path) {
    let libraries = [
        "org.scala-lang:scala3-compiler_3:3.7.4",
        "org.typelevel:cats-effect_3:3.5.4",
        "dev.zio:zio_3:2.1.24",
        "io.circe:circe-core_3:0.14.10",
        "org.openjdk.jmh:jmh-generator-bytecode:1.37",
    ];
    let real: Vec<PathBuf> = libraries.into_iter().flat_map(jvm::jars).collect();
    let (folder, sources) = (scratch.join("jars"), scratch.join("with-jars"));
    fs::create_dir(&folder).unwrap();
    let copy = |(number, jar)| fs::copy(jar, folder.join(format!("{number}.jar"))).unwrap();
    let megabytes = (0..200).zip(real.iter().cycle()).map(copy).sum::<u64>() / 1_000_000;
    let literal = MATCH.trim_start_matches("n match ");
    write(sources.join("Num.scala"), &format!("{NUM}def f(n: cats.effect.IO[Num]) = n.map {literal}\n"));
    let (without, mut with) = (Job::rerun(&sources), Job::rerun(&sources));
    with.words.extend(["--classpath".into(), folder.join("*")]);

    table(&format!("Run with 200 jars of {megabytes} MB | More than with none"));
    let (seconds, peak) = with.run();
    println!("| First run | {seconds:.1} s | | | {peak:.0} MB |");
    let Figures { extra_milliseconds, details, .. } = measure(41, &with, &without);
    println!("| Rerun | {extra_milliseconds:.1} ms | 20 ms | {details} |");
}

/// A test for a UUID, an e-mail address, a date or a version, each a little different from the last.
fn everyday_regex(number: usize) -> String {
    let kinds = [
        "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        r"[\w.+-]+@[\w-]+(\.[\w-]+)+",
        r"\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])",
        r"(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(-[0-9A-Za-z.-]+)?",
    ];
    format!("matches({:?})", format!("{}/{number}", kinds[number % kinds.len()]))
}

fn growth(scratch: &Path) {
    table("First run | Ratio");
    let project = |name, copies, stride| real_project(scratch.join(name), "3.7.4", &KIND, copies, stride);
    let every = project("every", 1, 1);
    let parse = Job::new(&[&std::env::current_exe().unwrap(), &format!("--parse={}", every.display())]);
    let [every, few, every10, few10] =
        [every, project("few", 1, 150), project("every10", 10, 1), project("few10", 10, 150)]
            .map(|it| Job::first_run(&it));
    compare("Every file matches on a case, to a bare parallel parse", "1.3", 7, &every, &parse);
    compare("Ten times the files, few matching", "12", 5, &few10, &few);
    compare("Ten times the files, all matching", "12", 1, &every10, &every);
    let [hard10, hard] = [10, 1].map(|copies| {
        Job::first_run(&real_project(scratch.join(format!("hard{copies}")), "3.7.4", &IN_TRAIT, copies, 150))
    });
    compare("Ten times the files, `Error` in a trait", "12", 1, &hard10, &hard);

    type Text = fn(usize) -> String;
    let growing: [(&str, Text); 5] = [
        ("declarations", |count| lines(count, |n| format!("object M{n} {{\n{NUM}  def f(n: Num) = {MATCH}\n}}"))),
        ("`val` cases", |count| {
            format!("sealed opaque type T = Int {{\n{}}}", lines(count, |n| format!("  case {n} => val V{n}")))
        }),
        ("`type` cases", |count| {
            format!(
                "sealed opaque type T = Int {{\n{}}}",
                lines(count, |n| format!("  case n if n < {} => type C{n}", n * 7))
            )
        }),
        ("arms", |count| {
            format!(
                "{NUM}def f(n: Num) = n match {{\n{}  case _: Pos | _: Neg => 0\n}}",
                lines(count, |n| format!("  case {n} => {n}"))
            )
        }),
        ("cases with an arm each", |count| {
            let (cases, arms) =
                (lines(count, |n| format!("  case {n} => val V{n}")), lines(count, |n| format!("  case V{n} => {n}")));
            format!("sealed opaque type T = Int {{\n{cases}}}\ndef f(t: T) = t match {{\n{arms}}}")
        }),
    ];
    for (number, (what, text)) in growing.into_iter().enumerate() {
        let [large, small] = [5_000, 500].map(|count| {
            let sources = scratch.join(format!("{number}-{count}"));
            write(sources.join("A.scala"), &text(count));
            Job::first_run(&sources)
        });
        compare(&format!("5,000 {what}, to 500"), "12", 9, &large, &small);
    }

    let prefix: Text = |n| format!("startsWith(\"/api/{n}/\")");
    for (what, count, test) in [("prefixes", 200, prefix), ("regexes", 50, everyday_regex)] {
        let [large, small] = [count, count / 10].map(|count| {
            let (sources, case) =
                (scratch.join(format!("{what}-{count}")), |n| format!("  case s if s.{} => type C{n}", test(n)));
            write(sources.join("A.scala"), &format!("sealed opaque type T = String {{\n{}}}", lines(count, case)));
            Job::first_run(&sources)
        });
        compare(&format!("{count} {what}, to {}", count / 10), "", 9, &large, &small);
    }

    write(scratch.join("one/Num.scala"), &format!("{NUM}def f(n: Num) = {MATCH}\n"));
    let (one, version) = (Job::first_run(&scratch.join("one")), Job::new(&[&BINARY, &"--version"]));
    compare("One file, to `--version`", "2, plus 10 ms", 41, &one, &version);
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn parse_all(root: &Path) {
    scala_files(root).par_iter().with_max_len(1).for_each(|path| {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_scala::LANGUAGE.into()).unwrap();
        parser.parse(fs::read(path).unwrap(), None).unwrap();
    });
}

fn main() {
    if let Some(root) = std::env::args().find_map(|argument| argument.strip_prefix("--parse=").map(PathBuf::from)) {
        return parse_all(&root);
    }
    let parts = [("reruns", reruns as fn(&Path)), ("jars", jars), ("growth", growth), ("editor", |_| editor::run())];
    let picked: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let names = parts.map(|(name, _)| name);
    assert!(picked.iter().all(|name| names.contains(&name.as_str())), "the parts are {names:?}");
    for (_, run) in parts.iter().filter(|(name, _)| picked.is_empty() || picked.iter().any(|it| it == name)) {
        run(tempfile::tempdir().unwrap().path());
    }
}
