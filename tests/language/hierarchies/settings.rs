//! One set of declarations gives the same results wherever it stands and however it is declared.

use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS};
use crate::support::{expand, lines_layout, repository};
use sealed_gen::Options;

const RESULTS: &str = "\
List(ok, fine, missing, other, other, other, other, odd, private, private, rest)
List(Ok, Success, NotFound, ClientError, CalmDown, Oldest, Older, Odd, Private, Expired, Rest)
List(1, 0, 4, 3, 5, 10, 11, 7, 6, 8, 12)
List(2, 2, 4, 4, 4, 4, 4, 4, 4, 4, 0)
List(404, 493, 498)
List(Odd, Odd)
List(None, None, Some(491), Some(492), None)
Left(401 is not a Odd)
List(0, 2*2, 4+1, -3, -, AB, abc)
List(None, Some(1), Some(2))
";

/// The header of what holds the declarations, and the way to their results.
const HOSTS: [(&str, &str); 4] = [
    ("", "results"),
    ("object Host:", "Host.results"),
    ("class Host:", "new Host().results"),
    ("trait Host:", "new Host {}.results"),
];

struct Setting {
    host: usize,
    is_scoped: bool,
    is_opaque: bool,
    has_companions: bool,
}

impl Setting {
    /// There are 32.
    fn numbered(number: usize) -> Setting {
        let bit = |position: usize| number >> position & 1 == 1;
        Setting { host: number >> 3, is_scoped: bit(0), is_opaque: bit(1), has_companions: bit(2) }
    }

    fn keeps(&self, mark: &str) -> bool {
        match mark {
            "companion" => self.has_companions,
            "inside" => self.has_companions && self.is_scoped,
            "beside" => self.has_companions && !self.is_scoped,
            _ => !self.is_opaque,
        }
    }

    fn source(&self, package: &str, members: &str) -> String {
        let (header, results) = HOSTS[self.host];
        let mut text = format!("package {package}\n{header}\n");
        for line in members.lines() {
            let line = match line.strip_prefix('+').and_then(|marked| marked.split_once(' ')) {
                Some((mark, _)) if !self.keeps(mark) => continue,
                Some((_, code)) => code,
                None => line,
            };
            let line = if self.is_scoped { line.to_owned() } else { line.replace("@scoped ", "") };
            let line = if self.is_opaque { line } else { line.replace("opaque ", "") };
            text += &format!("{}{line}\n", if header.is_empty() { "" } else { "  " });
        }
        text + &format!("def all: List[Any] = {results}\n")
    }
}

/// Each compiler takes a third of the settings, among which are all hosts and both sides of each choice.
fn run_a_third(third: usize, version: &str, options: &Options, flags: &[&str]) {
    let members = std::fs::read_to_string(repository("fixtures/compiled/hierarchy_settings.txt")).unwrap();
    let (scalac, numbers): (_, Vec<usize>) = (Scalac::new(version), (third..32).step_by(3).collect());
    let (mut files, mut main) = (Vec::new(), "@main def run(): Unit =\n".to_owned());
    for &number in &numbers {
        let source = Setting::numbered(number).source(&format!("setting{number}"), &members);
        files.push(scalac.write(&format!("setting{number}.scala"), &expand(&source, options)));
        main += &format!("  setting{number}.all.foreach(println)\n");
    }
    files.push(scalac.write("run.scala", &main));
    scalac.compile(&[&WARNINGS_AS_ERRORS, flags].concat(), &files);
    assert_eq!(scalac.run(&[], "run"), RESULTS.repeat(numbers.len()));
}

#[test]
fn on_scala_3_3() {
    run_a_third(0, "3.3.7", &Options::default(), &[]);
}

#[test]
fn on_scala_3_7_with_strict_flags() {
    let mut options = lines_layout();
    options.scala = Some("3.7.4".parse().unwrap());
    run_a_third(1, "3.7.4", &options, &["-language:strictEquality", "-Yexplicit-nulls", "-source:future"]);
}

#[test]
fn on_scala_3_9() {
    run_a_third(2, "3.9.0", &lines_layout(), &[]);
}

#[test]
fn an_inner_val_case_adds_no_class() {
    let scalac = Scalac::new("3.3.7");
    let file = |values: usize| {
        let inner: String = (0..values).map(|value| format!("case {value} => val V{value}; ")).collect();
        let text =
            format!("package p{values}\nsealed opaque type T = Int {{ case n if n < 99 => type Low {{ {inner} }} }}");
        scalac.write(&format!("p{values}/T.scala"), &expand(&text, &Options::default()))
    };
    scalac.compile(&WARNINGS_AS_ERRORS, &[file(1), file(40)]);
    let files = |package: &str| std::fs::read_dir(scalac.classpath[0].join(package)).unwrap().count();
    assert_eq!(files("p1"), files("p40"));
}
