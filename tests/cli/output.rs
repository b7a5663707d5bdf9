//! What `--out` and `--check` do when nothing is in their way.

use serde_json::{Value, json};

use crate::scratch::{Run, Scratch};
use crate::{INCOMPLETE_MATCH, MANIFEST, NUM, PARTIAL, PLAIN};

#[test]
fn the_output_is_a_complete_copy_with_only_sealed_types_expanded() {
    let scratch = Scratch::with(&[("src/a b/Núm.scala", NUM), ("src/Plain.scala", PLAIN), ("src/N.java", NUM)]);
    scratch.write("src/logo.png", b"\x89PNG\0\xff");
    scratch.write("src/run.sh", "true");
    #[cfg(unix)]
    scratch.set_mode("src/run.sh", 0o755);
    scratch.generate().exits(0).says("gen: 5 files written, 0 removed, 0 unchanged");
    let (source, output) = (scratch.tree("src"), scratch.tree("gen"));
    let changed: Vec<_> = source.keys().filter(|path| source[*path] != output[*path]).collect();
    assert_eq!(changed, ["a b/Núm.scala"]);
    assert_eq!(output.len(), 5);
    let permissions = |path| scratch.path(path).metadata().unwrap().permissions();
    assert_eq!(permissions("gen/run.sh"), permissions("src/run.sh"));
}

#[test]
fn unchanged_files_are_not_touched() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("src/Plain.scala", PLAIN), ("src/notes", "")]);
    let identity = |path: &str| {
        let path = scratch.path(path);
        (file_id::get_file_id(&path).unwrap(), path.metadata().unwrap().modified().unwrap())
    };
    let identities = || ["gen/Num.scala", "gen/notes", MANIFEST, "gen"].map(identity);
    scratch.generate().exits(0);
    let before = identities();
    scratch.generate().exits(0);
    assert_eq!(identities(), before);
    scratch.write("src/Plain.scala", "object Other\n");
    scratch.generate().exits(0).says("1 file written");
    assert_eq!(identities()[..2], before[..2]);
    assert_eq!(scratch.text("gen/Plain.scala"), "object Other\n");
}

#[test]
fn stale_files_go_with_the_folders_that_they_leave_empty() {
    let scratch = Scratch::with(&[("src/a/b/A.scala", PLAIN), ("src/c/C.scala", PLAIN), ("gen/c/mine", "")]);
    scratch.generate().exits(0);
    scratch.remove("src/a");
    scratch.remove("src/c");
    scratch.generate().exits(0).says("2 removed");
    assert_eq!(scratch.names("gen"), ["c/mine"]);
    assert!(!scratch.exists("gen/a"));
}

#[test]
fn a_file_may_become_a_folder_and_back() {
    let scratch = Scratch::with(&[]);
    for path in ["src/thing", "src/thing/deep/inner", "src/thing"] {
        scratch.write(path, path);
        scratch.generate().exits(0);
        assert_eq!(scratch.tree("gen"), scratch.tree("src"));
        scratch.remove("src");
    }
}

#[test]
fn nothing_is_written_after_an_error_or_a_denied_warning() {
    let scratch =
        Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", INCOMPLETE_MATCH), ("bad/P.scala", PARTIAL)]);
    scratch.run("src bad --out gen").exits(1).says("partial-not-opaque");
    scratch.run("src --out gen --deny-warnings").exits(1).says("--deny-warnings");
    assert!(!scratch.exists("gen"));
    scratch.generate().exits(0).says("non-exhaustive");
    assert_eq!(scratch.names("gen"), ["Fee.scala", "Num.scala"]);
}

#[test]
fn check_names_what_is_out_of_date_and_writes_nothing() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("src/B.scala", PLAIN)]);
    scratch.run("src --check").exits(0);
    scratch.run("src --out gen --check").exits(1).says("gen/A.scala is missing");
    assert!(!scratch.exists("gen"));
    scratch.generate().exits(0);
    scratch.run("src --out gen --check").exits(0);
    let before = scratch.tree("gen");
    scratch.write("src/A.scala", "");
    scratch.remove("src/B.scala");
    scratch.run("src --out gen --check").exits(1).says("gen/A.scala is out of date").says("gen/B.scala has no source");
    assert_eq!(scratch.tree("gen"), before);
}

#[test]
fn a_sealed_file_is_written_as_a_scala_file() {
    let scratch = Scratch::with(&[("src/Num.sealed", NUM), ("src/Plain.sealed", PLAIN), ("twin/Num.scala", NUM)]);
    scratch.generate().exits(0);
    assert_eq!(scratch.names("gen"), ["Num.scala", "Plain.scala"]);
    assert!(scratch.text("gen/Num.scala").contains("TypeTest"));
    scratch.write("src/Plain.scala", "");
    scratch.generate().exits(2).says("src/Plain.scala and src/Plain.sealed both need");
}

#[test]
fn rewritten_only_lists_what_it_replaces() {
    let scratch = Scratch::with(&[("a/x/Num.scala", NUM), ("a/Plain.scala", PLAIN), ("a/notes", "")]);
    scratch.write("b/x/Num.sealed", PLAIN);
    scratch.run("a b --out gen --rewritten-only").exits(0);
    assert_eq!(scratch.names("gen"), ["root-1/x/Num.scala", "x/Num.scala"]);
    let manifest: Value = serde_json::from_str(&scratch.text(MANIFEST)).unwrap();
    let pairs: Vec<_> = manifest["files"].as_array().unwrap().iter().map(|it| [&it["path"], &it["replaces"]]).collect();
    let expected = json!([
        ["root-1/x/Num.scala", {"root": 1, "path": "x/Num.sealed"}],
        ["x/Num.scala", {"root": 0, "path": "x/Num.scala"}],
    ]);
    assert_eq!(json!(pairs), expected);
    scratch.write("a/x/Num.scala", PLAIN);
    scratch.run("a --out gen --rewritten-only").exits(0);
    assert!(scratch.tree("gen").is_empty());
}

#[test]
fn layout_and_scala_reach_the_generator() {
    let generic =
        "sealed type Seq1[+A] = List[A] {\n  case Nil => val Empty\n  case _ => type Full[+A]\n}\nobject Last\n";
    let scratch = Scratch::with(&[("src/S.scala", generic)]);
    let output = |flags: &str| {
        scratch.run(&format!("src --out gen {flags}")).exits(0);
        scratch.text("gen/S.scala")
    };
    assert_eq!(output("--layout lines").lines().nth(4), Some("object Last"));
    assert_ne!(output("--layout readable").lines().nth(4), Some("object Last"));
    assert_ne!(output("--scala 3.3.7"), output("--scala 3.7.4"));
    scratch.run("src --check --scala 2.13.16").exits(2).says("Scala 3.3 or later");
}

#[test]
fn no_result_depends_on_the_working_directory_or_the_threads() {
    let scratch = Scratch::with(&[("src/n/Num.scala", NUM), ("src/n/Fee.scala", INCOMPLETE_MATCH)]);
    let mut results = Vec::new();
    for (folder, source, threads) in [(".", scratch.path("src"), "1"), ("src/n", "..".into(), "7")] {
        let run = |flag| {
            let mut command = scratch.command(flag);
            Run::of(command.arg(&source).current_dir(scratch.path(folder)).env("RAYON_NUM_THREADS", threads))
        };
        let patch = run("--diff").exits(0).stdout.clone();
        run(if folder == "." { "--out gen" } else { "--out ../../gen" }).exits(0);
        results.push((patch, scratch.tree("gen"), scratch.text(MANIFEST)));
        scratch.remove("gen");
    }
    assert_eq!(results[0], results[1]);
}

#[test]
fn running_on_the_output_changes_nothing() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM)]);
    scratch.generate().exits(0);
    scratch.run("gen --out again").exits(0);
    assert_eq!(scratch.tree("again"), scratch.tree("gen"));
}
