//! Compiler options and argument files.

use crate::scratch::{Run, Scratch};
use crate::{INCOMPLETE_MATCH, NUM};

#[test]
fn fatal_warnings_fail_the_run_and_other_options_are_ignored() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", INCOMPLETE_MATCH)]);
    scratch.run("src --check --scalac-option -deprecation --scalac-option=-Werror:false").exits(0);
    scratch.run("src --check --scalac-option -Werror").exits(1).says("denied by -Werror");
    scratch.run("src --check --scalac-option -Xfatal-warnings").exits(1).says("denied by -Xfatal-warnings");
}

#[test]
fn root_imports_put_cases_in_scope() {
    let door = "package house.model\nobject Doors { sealed opaque type Door = Int { case 0 => val Shut; case 1 => val Open } }";
    let user = "package app\ndef draught(door: Door) = door match { case Open => true }";
    let scratch = Scratch::with(&[("src/Door.scala", door), ("src/Use.scala", user)]);
    scratch.run("src --check --deny-warnings").exits(0);
    let imports = "--scalac-option=-Yimports:java.lang,scala,scala.Predef,house.model.Doors";
    scratch.run(&format!("src --check --deny-warnings {imports}")).exits(1).says("does not handle `Shut`");
}

#[test]
fn scalacs_encoding_is_the_default() {
    let scratch = Scratch::with(&[]);
    scratch.write("src/Num.scala", [NUM.as_bytes(), b"val caf\xe9 = 1\n"].concat());
    scratch.run("src --check").exits(1).says("error[encoding]");
    scratch.run("src --check --scalac-option -encoding --scalac-option Cp1252").exits(0);
    scratch.run("src --check --scalac-option -encoding:Cp1252").exits(0);
    scratch.run("src --check --scalac-option -encoding:Cp1252 --encoding UTF-8").exits(1);
    scratch.run("src --check --scalac-option -encoding:runes").exits(2).says("cannot heed `-encoding runes`");
}

#[test]
fn an_argument_file_has_one_argument_on_each_line() {
    let scratch = Scratch::with(&[("my src/Num.scala", NUM), ("arguments", "my src\r\n\n--out\ngen\n")]);
    scratch.run("@arguments --quiet").exits(0);
    assert_eq!(scratch.names("gen"), ["Num.scala"]);
    scratch.run("@absent --check").exits(2).says("cannot read @absent");
    scratch.write("bytes", b"\xff");
    scratch.run("@bytes").exits(2).says("cannot read the arguments in bytes");
}

#[test]
fn a_source_or_a_compiler_option_may_start_with_an_at_sign() {
    let scratch = Scratch::with(&[("@src/Num.scala", NUM), ("src", "--bad"), ("flags", "--bad")]);
    scratch.run("@src --check --scalac-option @flags").exits(0);
}

#[test]
fn wconf_and_nowarn_decide_what_a_warning_becomes() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", INCOMPLETE_MATCH)]);
    let run = |option: &str| {
        scratch.run(&format!("src --out gen --deny-warnings --message-format json --scalac-option {option}"))
    };
    assert_eq!(run("-Wconf:id=E029:e").exits(1).json()[0]["severity"], "error");
    assert_eq!(run("-Wconf:src=.*/test/.*:s").exits(1).json()[0]["severity"], "warning");
    assert!(!scratch.exists("gen"));
    assert_eq!(run("-Wconf:msg=non-exhaustive:i").exits(0).json()[0]["severity"], "info");
    for option in ["-Wconf:src=.*/src/Fee.scala:s", "-Wconf --scalac-option any:s", "-nowarn"] {
        assert_eq!(run(option).exits(0).stdout, "", "{option}");
    }
    scratch.write("src/Fee.scala", INCOMPLETE_MATCH.replace("def", "@annotation.nowarn def"));
    assert_eq!(run("-Werror").exits(0).stdout, "");
}

#[test]
fn the_compilers_version_decides_which_setting_wins() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", INCOMPLETE_MATCH)]);
    for (version, status) in [("3.3.0", 0), ("3.3.4", 0), ("3.3.5", 1), ("3.4.0", 1), ("3.3", 1)] {
        scratch.run(&format!("src --check --scala {version} --scalac-option=-Wconf:id=E029:s,any:e")).exits(status);
    }
}

#[test]
fn a_source_filter_sees_a_plain_path_and_one_that_cannot_be_read_gets_a_note() {
    let scratch = Scratch::with(&[("shop/legacy/Num.scala", NUM), ("shop/legacy/Fee.scala", INCOMPLETE_MATCH)]);
    scratch.write("shop/scripts/notes", "");
    let run = |regex: &str| {
        let arguments = format!("../legacy/. --check --deny-warnings --scalac-option=-Wconf:src={regex}:s");
        Run::of(scratch.command(&arguments).current_dir(scratch.path("shop/scripts")))
    };
    run("^/.*/shop/legacy/Fee.scala$").exits(0);
    run("/scripts/").exits(1);
    run("^(?!.*/main/)").exits(1).says("note: sealed-gen cannot read the regex of `src=^(?!.*/main/)` in -Wconf");
}
