//! Snapshots of what the binary writes and says, each with its input above it. They need no JVM.
//!
//! They make every change to the output visible in a diff. They do not show that the output is right: the tests in
//! `tests/language` compile and run it.
//!
//! - To add one, put a `.scala` file in `expansions`, `edits`, `matches` or `diagnostics`. A first line
//!   `// flags: ...` gives more arguments. `import declared.*` brings in the sealed types of `declared.scala`.
//! - To write or update them, run `INSTA_UPDATE=always cargo test --test snapshots`, and read the diff.

use sealed_gen::Code;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What one run of the binary made of one file.
struct Outcome {
    /// The new text, if the file had to change.
    rewritten: Option<String>,
    messages: String,
    /// What `show` printed.
    shown: String,
}

/// Runs the binary on `input`, in which U+FFFD stands for a byte that is not valid UTF-8.
fn run(input: &str) -> Outcome {
    let scratch = tempfile::tempdir().unwrap();
    let pieces: Vec<&[u8]> = input.split('\u{fffd}').map(str::as_bytes).collect();
    fs::write(scratch.path().join("Input.scala"), pieces.join(&0xe9)).unwrap();

    let mut command = Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
    command.current_dir(scratch.path());
    let flags = input.lines().next().and_then(|line| line.strip_prefix("// flags:")).unwrap_or_default();
    if flags.contains("--matches") {
        command.args(["show", "Input.scala"]);
    } else {
        command.args(["Input.scala", "--out", "out", "--rewritten-only", "--quiet"]);
    }
    command.args(["--color", "never"]).args(flags.split_whitespace());
    if input.contains("import declared.") {
        fs::write(scratch.path().join("declared.scala"), include_str!("declared.scala")).unwrap();
        command.args(["--context", "declared.scala"]);
    }
    let output = command.output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "the run failed on:\n{input}\n{messages}");
    let rewritten = fs::read_to_string(scratch.path().join("out/Input.scala")).ok();
    Outcome { rewritten, messages, shown: String::from_utf8(output.stdout).unwrap() }
}

fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    files.sort();
    files
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

/// The name and the text of each input in `folder`.
fn inputs_in(folder: &str) -> Vec<(String, String)> {
    files_in(folder, "scala").iter().map(|path| (stem(path), fs::read_to_string(path).unwrap())).collect()
}

/// Compares each input, followed by what `result_of` gives for its name and its outcome, with `folder/NAME.snap`.
fn check(folder: &str, inputs: &[(String, String)], result_of: impl Fn(&str, Outcome) -> String) {
    assert!(!inputs.is_empty(), "{folder} has no inputs");
    for (name, input) in inputs {
        let snapshot = format!("----- input\n{input}\n----- result\n{}", result_of(name, run(input)));
        insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name.as_str(), snapshot);
        });
    }
    for snapshot in files_in(folder, "snap") {
        let has_input = inputs.iter().any(|(name, _)| *name == stem(&snapshot));
        assert!(has_input, "{} has no input: delete it", snapshot.display());
    }
}

fn rewritten_text(name: &str, outcome: Outcome) -> String {
    assert_eq!(outcome.messages, "", "{name} must draw no diagnostic");
    outcome.rewritten.unwrap_or_else(|| panic!("{name} was not rewritten"))
}

#[test]
fn each_form_of_expansion() {
    check("expansions", &inputs_in("expansions"), rewritten_text);
}

#[test]
fn each_kind_of_edit_to_a_match() {
    check("edits", &inputs_in("edits"), rewritten_text);
}

#[test]
fn what_show_says_of_matches() {
    check("matches", &inputs_in("matches"), |name, outcome| {
        assert_ne!(outcome.shown, "", "{name} must have a match");
        outcome.shown
    });
}

/// The input is the code's bad example in `docs/diagnostics.md`, so a new code fails here until it has a snapshot.
#[test]
fn each_code_as_a_user_sees_it() {
    let bad_example = |code: &Code| {
        let block = code.explanation().split("```scala\n").nth(1).and_then(|rest| rest.split("```").next());
        (code.name().to_owned(), block.unwrap_or_else(|| panic!("{code:?} has no example")).to_owned())
    };
    let inputs: Vec<(String, String)> = Code::ALL.iter().map(bad_example).collect();
    check("codes", &inputs, |code, outcome| {
        assert!(outcome.messages.contains(&format!("[{code}]")), "no {code} in:\n{}", outcome.messages);
        outcome.messages
    });
}

#[test]
fn the_other_wordings_of_each_code() {
    check("diagnostics", &inputs_in("diagnostics"), |name, outcome| {
        assert_ne!(outcome.messages, "", "{name} must draw a diagnostic");
        outcome.messages
    });
}
