//! The generator's speed, each figure as a ratio to something measured in turn with it.

#[expect(dead_code, reason = "shared with the tests, which also run compilers")]
#[path = "../tests/language/support/jvm.rs"]
mod jvm;

use jvm::scala_files;
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const NUM: &str =
    "sealed type Num = Int {\n  case 0 => val Zero\n  case n if n > 0 => type Pos\n  case _ => type Neg\n}\n";
const MATCH: &str = "n match {\n    case Zero => 0\n    case _: Pos => 1\n    case Neg(_) => -1\n  }";

/// A command, and a folder to remove before each run of it.
struct Job {
    words: Vec<PathBuf>,
    fresh: Option<PathBuf>,
}

impl Job {
    fn new(words: &[&dyn AsRef<Path>], fresh: Option<&Path>) -> Job {
        Job { words: words.iter().map(|word| word.as_ref().to_owned()).collect(), fresh: fresh.map(Path::to_owned) }
    }

    fn generate(sources: &Path) -> Job {
        let out = sources.with_added_extension("out");
        Job::new(
            &[&env!("CARGO_BIN_EXE_sealed-gen"), &sources, &"--quiet", &"--deny-warnings", &"--out", &out],
            Some(&out),
        )
    }

    /// Wall seconds and peak megabytes.
    #[expect(clippy::zombie_processes, reason = "`wait4` reaps it, and also gives its peak memory")]
    fn run(&self) -> (f64, f64) {
        self.fresh.iter().filter(|folder| folder.exists()).for_each(|folder| fs::remove_dir_all(folder).unwrap());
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

fn compare(title: &str, target: &str, runs: usize, job: &Job, base: &Job) {
    if std::env::args().skip(1).any(|filter| !filter.starts_with('-') && !title.contains(&filter)) {
        return;
    }
    let pairs: Vec<_> = (0..=runs).map(|_| (job.run(), base.run().0)).skip(1).collect();
    let of = |figure: fn(&((f64, f64), f64)) -> f64| median(pairs.iter().map(figure).collect());
    let (ratio, ours, theirs, peak) =
        (of(|(a, b)| a.0 / b), of(|(a, _)| a.0 * 1e3), of(|(_, b)| b * 1e3), of(|(a, _)| a.1));
    println!("| {title} | {ratio:.2} | {target} | {ours:.1} ms / {theirs:.1} ms | {peak:.0} MB |");
}

fn write(path: PathBuf, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// The compiler's sources, `copies` times under other package names, with a match added to every `stride`th file.
fn real_project(root: PathBuf, copies: usize, stride: usize) -> PathBuf {
    let original = jvm::sources("org.scala-lang:scala3-compiler_3:3.7.4");
    write(root.join("Num.scala"), &format!("package signs\n\n{NUM}"));
    for copy in 0..copies {
        for (number, path) in scala_files(&original).iter().enumerate() {
            let mut text = fs::read_to_string(path).unwrap().replace("dotty", &format!("copy{copy}"));
            if number % stride == 0 {
                text +=
                    &format!("\nobject Probe{number} {{\n  import signs.*\n  def probe(n: Num): Int = {MATCH}\n}}\n");
            }
            write(root.join(format!("copy{copy}")).join(path.strip_prefix(&original).unwrap()), &text);
        }
    }
    root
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
    let scratch = tempfile::tempdir().unwrap();
    let folder = |name: &str| scratch.path().join(name);
    println!("| Run | Ratio | Target | Medians | Peak memory |\n|---|---|---|---|---|");

    let (few, every) = (real_project(folder("few"), 1, 150), real_project(folder("every"), 1, 1));
    let copy = Job::new(&[&"cp", &"-r", &few, &folder("copy")], Some(&folder("copy")));
    compare("Four files match on a case, to `cp -r`", "3", 21, &Job::generate(&few), &copy);
    compare("The same with nothing changed, to `cp -r`", "3", 21, &Job { fresh: None, ..Job::generate(&few) }, &copy);
    let parse = Job::new(&[&std::env::current_exe().unwrap(), &format!("--parse={}", every.display())], None);
    compare("Every file matches on a case, to a bare parallel parse", "1.3", 11, &Job::generate(&every), &parse);
    compare(
        "Ten times the files, few matching",
        "12",
        7,
        &Job::generate(&real_project(folder("few10"), 10, 150)),
        &Job::generate(&few),
    );
    compare(
        "Ten times the files, all matching",
        "12",
        3,
        &Job::generate(&real_project(folder("every10"), 10, 1)),
        &Job::generate(&every),
    );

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
            write(folder(&format!("{number}-{count}/A.scala")), &text(count));
            Job::generate(&folder(&format!("{number}-{count}")))
        });
        compare(&format!("5,000 {what}, to 500"), "12", 5, &large, &small);
    }

    write(folder("one/Num.scala"), &format!("{NUM}def f(n: Num) = {MATCH}\n"));
    let version = Job::new(&[&env!("CARGO_BIN_EXE_sealed-gen"), &"--version"], None);
    compare("One file, to `--version`", "2, plus 10 ms", 41, &Job::generate(&folder("one")), &version);
}
