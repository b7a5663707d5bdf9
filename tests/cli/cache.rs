//! What is kept between runs.

use std::fs;

use crate::scratch::Scratch;
use crate::{INCOMPLETE_MATCH, NUM};

const CACHE: &str = "gen/.sealed-gen.cache";

/// Large enough for its results to be kept.
fn project() -> Scratch {
    let complete = format!("{INCOMPLETE_MATCH}  case _: Neg => 2\n//{}\n", " ".repeat(65_000));
    Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", &complete)])
}

fn kept(scratch: &Scratch, folder: &str) -> String {
    let names = scratch.names(folder);
    assert_eq!((names.len(), &*names[0]), (2, ".gitignore"), "{names:?}");
    format!("{folder}/{}", names[1])
}

#[test]
fn a_rerun_uses_what_was_kept_and_sees_every_change() {
    let scratch = project();
    scratch.generate().exits(0);
    let written = || scratch.path(kept(&scratch, CACHE)).metadata().unwrap().modified().unwrap();
    let first = written();
    scratch.generate().exits(0).says("0 files written, 0 removed, 2 unchanged");
    scratch.run("src --out gen --check").exits(0);
    assert_eq!(written(), first);
    scratch.write("src/Num.scala", NUM.replace("  case _ ", "  case -1 => val Minus\n  case _ "));
    scratch.generate().exits(0).says("does not handle `Minus`");
    scratch.generate().exits(0).says("does not handle `Minus`");
}

#[test]
fn a_jump_table_follows_its_constants() {
    let scratch = project();
    scratch.write("src/Codes.scala", "final val RedCode = 71\n");
    scratch.write("src/Colour.scala", "sealed opaque type Colour = Int { case RedCode => val Red }\n");
    scratch.write("src/Use.scala", "def use(c: Colour) = (c: @annotation.switch) match { case Red => 1 }\n");
    for code in [72, 73] {
        scratch.write("src/Codes.scala", format!("final val RedCode = {code}\n"));
        scratch.generate().exits(0);
        assert!(fs::read_to_string(scratch.path("gen/Use.scala")).unwrap().contains(&format!("case {code} ")));
    }
}

#[test]
fn a_damaged_cache_changes_nothing_and_is_replaced() {
    let scratch = project();
    scratch.generate().exits(0);
    let (path, before) = (kept(&scratch, CACHE), scratch.tree("gen"));
    let good = scratch.bytes(&path);
    let at = good.windows(3).position(|word| word == b"Pos").unwrap();
    let altered = [&good[..at], b"Poz", &good[at + 3..]].concat();
    for bad in [&altered[..], &good[..good.len() / 2], b"", b"{}"] {
        scratch.write(&path, bad);
        scratch.generate().exits(0).says("0 files written");
        assert!(scratch.tree("gen") == before);
    }
}

#[test]
fn only_a_run_that_writes_the_output_puts_a_cache_in_it() {
    let scratch = project();
    scratch.run("src --check").exits(0);
    scratch.run("src --out gen --check").exits(1);
    scratch.run("src --out gen --diff").exits(0);
    scratch.write("src/Bad.scala", crate::PARTIAL);
    scratch.generate().exits(1);
    assert_eq!(scratch.names("."), ["src/Bad.scala", "src/Fee.scala", "src/Num.scala"]);
}

#[test]
fn a_cache_among_the_sources_is_not_copied() {
    let scratch = project();
    scratch.run("src --check --cache src").exits(0);
    kept(&scratch, "src/.sealed-gen.cache");
    scratch.run("src --out gen --cache src").exits(0);
    assert_eq!(scratch.names("gen"), ["Fee.scala", "Num.scala"]);
}

#[test]
#[cfg(unix)]
fn nothing_is_written_through_a_link() {
    let scratch = project();
    scratch.write("mine/notes", "mine");
    scratch.generate().exits(0);
    let path = kept(&scratch, CACHE);
    scratch.remove(&path);
    scratch.link(&path, "../../mine/notes");
    scratch.generate().exits(0);
    scratch.remove(CACHE);
    scratch.link(CACHE, "../mine");
    scratch.generate().exits(0);
    assert_eq!((scratch.names("mine"), scratch.text("mine/notes")), (vec!["notes".to_owned()], "mine".to_owned()));
}

#[test]
fn a_cache_that_cannot_be_written_gets_a_note() {
    let scratch = project();
    fs::write(scratch.path("file"), "").unwrap();
    scratch.run("src --out gen --cache file").exits(0).says("note: cannot write the cache");
}

#[test]
fn an_annotation_of_the_users_in_another_file_takes_the_place_of_scoped() {
    let bit = "package p\n@scoped sealed opaque type Bit = Int { case 0 => val Off; case 1 => val On }\n";
    let user = "package p\ndef f(bit: Bit) = bit match { case Off => 0 }\n";
    let scratch = Scratch::with(&[("src/Bit.scala", bit), ("src/User.scala", user)]);
    for is_users in [false, true, false] {
        let class = if is_users { "scoped" } else { "other" };
        scratch.write("src/Own.scala", format!("package p\nclass {class} extends scala.annotation.StaticAnnotation\n"));
        let run = scratch.run("src --out gen");
        assert_eq!(run.exits(0).stderr.contains("does not handle `On`"), is_users, "{}", run.stderr);
        assert_eq!(scratch.text("gen/Bit.scala").contains("@scoped type Bit"), is_users);
    }
}
