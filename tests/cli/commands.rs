//! The subcommands and the help.

use sealed_gen::Code;

use crate::scratch::{Run, Scratch, native};
use crate::{NUM, PARTIAL};

#[test]
fn show_prints_a_table() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("bad/P.scala", PARTIAL)]);
    let run = scratch.run("show src");
    run.exits(0)
        .prints(&native("sealed type Num = Int  (src/Num.scala:3)\n  0  Zero  0\n  1  Pos   1 to 2147483647\n"));
    scratch.run("show bad").exits(1).prints("  left over: ").says("partial-not-opaque");
}

#[test]
fn type_gives_one_line_for_each_query() {
    let scratch = Scratch::with(&[("src/A.scala", "type Id = Int\n")]);
    let run = Run::of(scratch.command("type src").args(["--query", "Id <: Int", "--query", "-1 <: Id"]));
    assert_eq!(run.exits(0).stdout, "true\ntrue\n");
    scratch.write("queries", "\u{feff}Id =:= Int\r\n\r\nId <: [\r\nId <: String");
    let input = std::fs::File::open(scratch.path("queries")).unwrap();
    for run in
        [scratch.run("type src --queries queries"), Run::of(scratch.command("type src --queries -").stdin(input))]
    {
        let answers: Vec<_> = run.exits(1).stdout.lines().map(|line| line.split(':').next().unwrap()).collect();
        assert_eq!(answers, ["true", "error", "false"]);
    }
    scratch.run("type src --queries absent").exits(2).says("cannot read absent");
}

#[test]
fn explain_knows_every_code() {
    let scratch = Scratch::with(&[]);
    for code in Code::ALL {
        assert!(!code.explanation().is_empty(), "{}", code.name());
        scratch.run(&format!("explain {}", code.name())).exits(0).prints(code.explanation());
    }
    scratch.run("explain non-exhaustiv").exits(2).says("non-exhaustive");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        Scratch::with(&[]).run(&format!("completions {shell}")).exits(0).prints("rewritten-only");
    }
}

#[test]
fn a_wrong_command_line_says_what_is_needed() {
    let scratch = Scratch::with(&[]);
    scratch.run("").exits(2).says("Examples:");
    scratch.run(".").exits(2).says("--out <DIR>|--diff|--check");
    scratch.run("type .").exits(2).says("--query");
}

#[test]
fn the_manual_names_every_flag() {
    let manual = include_str!("../../docs/command.md");
    for arguments in ["--help", "show --help", "type --help"] {
        let run = Scratch::with(&[]).run(arguments);
        let words = run.exits(0).stdout.split(|it: char| !it.is_ascii_alphabetic() && it != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(&format!("`{flag}")), "{flag}");
        }
    }
}
