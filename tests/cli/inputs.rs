//! Which files are read.

use crate::scratch::Scratch;
use crate::{INCOMPLETE_MATCH, MANIFEST, NUM, PARTIAL, PLAIN};

#[test]
fn a_source_is_a_file_or_a_folder_and_is_taken_once() {
    let scratch = Scratch::with(&[("src/p/A.scala", PLAIN), ("lone/B.scala", PLAIN)]);
    scratch.run("src src/p ./src lone/B.scala src/p/A.scala --out gen").exits(0);
    assert_eq!(scratch.names("gen"), ["B.scala", "p/A.scala"]);
    scratch.run("absent --out gen").exits(2).says("cannot read absent: ");
}

#[test]
fn an_empty_folder_gives_an_empty_output() {
    let scratch = Scratch::with(&[]);
    std::fs::create_dir(scratch.path("src")).unwrap();
    scratch.generate().exits(0);
    assert!(scratch.exists(MANIFEST) && scratch.tree("gen").is_empty());
}

#[test]
fn no_output_and_no_state_of_other_tools_is_read_as_input() {
    let scratch = Scratch::with(&[("A.scala", PLAIN), (".git/HEAD", ""), (".scala-build/P.scala", PARTIAL)]);
    scratch.write("gen/Mine.scala", PARTIAL);
    #[cfg(unix)]
    scratch.link("shortcut", "gen");
    for _ in 0..2 {
        scratch.run(". --out gen").exits(0);
        assert_eq!(scratch.names("gen"), ["A.scala", "Mine.scala"]);
    }
    scratch.run(". --out second").exits(0);
    assert_eq!(scratch.names("second"), ["A.scala"]);
}

#[test]
#[cfg(unix)]
fn links_are_followed_once_and_loops_end() {
    let scratch = Scratch::with(&[("src/p/A.scala", PLAIN), ("shared/B.scala", PLAIN), ("unrelated/C.scala", PLAIN)]);
    let links = [("src/p/up", ".."), ("src/top", ".."), ("src/self", "self"), ("src/alias", "p")];
    let more = [("src/linked", "../shared"), ("shared/back", "../src"), ("src/.#A.scala", "user@host.1")];
    for (link, target) in links.into_iter().chain(more) {
        scratch.link(link, target);
    }
    scratch.generate().exits(0);
    assert_eq!(scratch.names("gen"), ["linked/B.scala", "p/A.scala"]);
    scratch.link("src/Broken.scala", "nowhere");
    scratch.generate().exits(2).says("cannot follow the link src/Broken.scala");
}

#[test]
#[cfg(unix)]
fn a_named_pipe_is_never_opened() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN)]);
    scratch.shell("mkfifo src/Pipe.scala && \"$0\" src --out gen").exits(0);
    assert_eq!(scratch.names("gen"), ["A.scala"]);
    scratch.run("src/Pipe.scala --check").exits(2).says("not a file or a folder");
}

#[test]
fn two_roots_that_need_one_path_are_both_named() {
    let scratch = Scratch::with(&[("a/p/X.scala", PLAIN), ("b/p/X.scala", PLAIN), ("c/p", "")]);
    scratch.run("a b --out gen").exits(2).says("a/p/X.scala and b/p/X.scala both need the path p/X.scala");
    scratch.run("a c --out gen").exits(2).says("c/p and a/p/X.scala both need the path p ");
    assert!(!scratch.exists("gen"));
    scratch.run("a b --check").exits(0);
}

#[test]
fn names_that_differ_only_in_case_never_overwrite_each_other() {
    let scratch = Scratch::with(&[("a/Name.scala", "// upper"), ("b/name.scala", "// lower")]);
    let run = scratch.run("a b --out gen");
    if scratch.exists("a/NAME.scala") {
        run.exits(2).says("letter case");
    } else {
        run.exits(0);
        assert_eq!(scratch.text("gen/name.scala"), "// lower");
    }
    assert_eq!(scratch.text("gen/Name.scala"), "// upper");
    scratch.run("b --out gen").exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("b"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_that_is_not_unicode_is_still_owned() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let scratch = Scratch::with(&[]);
    scratch.write(OsStr::from_bytes(b"src/caf\xe9.scala"), PLAIN);
    scratch.generate().exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
    scratch.shell("rm src/* && \"$0\" src --out gen").exits(0).says("1 removed");
}

#[test]
fn context_gives_declarations_and_nothing_else() {
    let scratch =
        Scratch::with(&[("src/Fee.scala", INCOMPLETE_MATCH), ("lib/Num.scala", NUM), ("lib/P.scala", PARTIAL)]);
    scratch.write("lib/notes", "");
    scratch.run("src --out gen --context lib --context src").exits(0).says("non-exhaustive").says("0 errors");
    assert_eq!(scratch.names("gen"), ["Fee.scala"]);
}

#[test]
fn a_huge_file_is_copied_unless_it_may_hold_a_sealed_type() {
    let padding = "// padding padding padding padd\n".repeat((1 << 20) + 1);
    let scratch = Scratch::with(&[("src/Huge.scala", &padding)]);
    scratch.generate().exits(0).says("src/Huge.scala is not checked");
    assert!(scratch.text("gen/Huge.scala") == padding);
    scratch.write("src/Huge.scala", NUM.to_owned() + &padding);
    scratch.generate().exits(2).says("src/Huge.scala: it is over the limit of 32 MiB");
}
