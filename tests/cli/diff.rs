//! `--diff` prints patches that real tools apply.

use crate::scratch::Scratch;
use crate::{NUM, PLAIN};

const APPLIERS: [&str; 2] = ["git apply", "patch --binary --quiet -p1"];

fn assert_patch_turns(scratch: &Scratch, arguments: &str, old: &str) {
    let before = scratch.tree(".");
    let run = scratch.run(arguments);
    assert_eq!(scratch.tree("."), before);
    scratch.write("patch", &run.exits(0).bytes);
    scratch.run("src --out expected").exits(0);
    for applier in APPLIERS {
        scratch.tools(&format!("cp -R {old} copy && cd copy && git init -q && {applier} < ../patch")).exits(0);
        scratch.remove("copy/.git");
        assert_eq!(scratch.tree("copy"), scratch.tree("expected"), "{applier}");
        scratch.remove("copy");
    }
}

fn num_in(package: &str) -> String {
    NUM.replace("numbers", package)
}

#[test]
fn the_patch_turns_the_sources_into_the_output() {
    let scratch = Scratch::with(&[("src/p/Num.scala", NUM), ("src/Plain.scala", PLAIN), ("src/Moved.sealed", PLAIN)]);
    scratch.write("src/Crlf.scala", num_in("a").replace('\n', "\r\n"));
    scratch.write("src/No end.scala", num_in("b").trim_end());
    scratch.write("src/Renamed é.sealed", num_in("c"));
    scratch.write("src/Latin.scala", [num_in("d").as_bytes(), b"// \xe9 \x1b[31m\r \n"].concat());
    #[cfg(unix)]
    scratch.write("src/\"x\\\n+++ b\x1b[2J\t.scala", num_in("e"));
    assert_patch_turns(&scratch, "src --diff", "src");
}

#[test]
fn with_out_the_patch_brings_the_folder_up_to_date() {
    let scratch = Scratch::with(&[("src/Edited.scala", PLAIN), ("src/p/Gone.scala", PLAIN), ("src/empty", "")]);
    scratch.generate().exits(0);
    assert_eq!(scratch.run("src --out gen --diff").exits(0).stdout, "");
    scratch.write("src/Edited.scala", "object Edited");
    scratch.write("src/q/New one.scala", PLAIN);
    scratch.write("src/new empty", "");
    scratch.remove("src/p");
    scratch.run("src --out gen --diff --check").exits(1).prints("+object Edited");
    assert_patch_turns(&scratch, "src --out gen --diff", "gen");
}

#[test]
fn a_coloured_patch_shows_escapes_as_text() {
    let scratch = Scratch::with(&[("src/A.scala", "// \x1b[2J\n")]);
    scratch.run("src --out gen --diff --color always").exits(0).prints("\x1b[32m+// \\u{1b}[2J\x1b[0m\n");
}
