//! The three formats of diagnostics.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::scratch::{Scratch, native};
use crate::{INCOMPLETE_MATCH, NUM};

fn warned() -> Scratch {
    Scratch::with(&[("src/Num.scala", NUM), ("src/Fee.scala", INCOMPLETE_MATCH)])
}

#[test]
fn human_messages_show_the_source_and_the_declaration() {
    let run = warned().run("src --check");
    run.exits(0).says("warning[non-exhaustive]: ").says("--> src/Fee.scala:3:26").says("src/Num.scala:6:");
    run.says("3 | def fee(n: Num): Int = n match").says("= help: ").says("sealed-gen explain non-exhaustive");
    assert!(run.stdout.is_empty() && !run.stderr.contains('\x1b'));
    warned().run("src --check --color always").says("\x1b[");
}

#[test]
fn quiet_drops_the_summary_and_keeps_the_diagnostics() {
    let run = warned().run("src --out gen --quiet");
    run.exits(0).says("non-exhaustive");
    assert!(!run.stderr.contains("written") && !run.stderr.contains("1 warning"));
}

#[test]
fn short_messages_are_one_line_each() {
    let run = warned().run("src --out gen --message-format short");
    assert!(run.exits(0).stderr.starts_with(&native("src/Fee.scala:3:26: warning[non-exhaustive]: ")));
    assert_eq!(run.stderr.lines().count(), 1);
}

#[test]
fn json_has_exactly_the_documented_fields() {
    let run = warned().run("src --out gen --message-format json");
    let mut objects = run.exits(0).json();
    assert!(objects[0]["message"].take().as_str().unwrap().contains("Neg"));
    assert!(objects[0]["missing"].take()[0].as_str().unwrap().contains("Neg"));
    let at = json!({ "line": 5, "column": 19 });
    let edit = json!({ "start": at, "end": at, "text": "\n  case _: Neg => ???" });
    assert_eq!(objects[0]["fixes"].take(), json!([{ "title": "Add the missing case `_: Neg`", "edits": [edit] }]));
    let expected = json!({
        "severity": "warning", "code": "non-exhaustive", "file": native("src/Fee.scala"), "line": 3, "column": 26,
        "message": null, "missing": null, "fixes": null,
    });
    assert_eq!((objects, run.stderr.as_str()), (vec![expected], ""));
}

#[test]
fn columns_count_characters_and_marks_line_up_after_tabs_and_wide_ones() {
    for line_end in ["\n", "\r\n"] {
        let scratch = warned();
        let text = INCOMPLETE_MATCH.replace("def fee", "def\t`料金😀`").replace('\n', line_end);
        scratch.write("src/Fee.scala", format!("\u{feff}{text}"));
        let object = &scratch.run("src --check --message-format json").json()[0];
        assert_eq!([&object["line"], &object["column"]], [3, 28]);
        let run = scratch.run("src --check");
        let mut lines = run.says("src/Fee.scala:3:28").stderr.lines().skip_while(|line| !line.contains("料金"));
        let (code, marks) = (lines.next().unwrap(), lines.next().unwrap());
        assert_eq!(code[..code.find("match").unwrap()].width(), marks.find('^').unwrap());
    }
}

#[test]
#[cfg(unix)]
fn hostile_names_and_code_stay_text() {
    let name = "src/a\"\\\n\x1b[2J\u{2028}error: b.scala";
    let scratch = Scratch::with(&[(name, &crate::PARTIAL.replacen('\n', " // \x1b[2J\n", 1))]);
    for format in ["human", "short"] {
        let run = scratch.run(&format!("src --check --message-format {format}"));
        assert!(!run.exits(1).says("a\"\\\\n\\u{1b}[2J").stderr.contains(['\x1b', '\u{2028}']));
    }
    let run = scratch.run("src --check --message-format json");
    assert_eq!(run.json()[0]["file"], name);
    assert!(!run.stdout.contains('\u{2028}'));
}

#[test]
fn a_note_goes_to_standard_error_in_every_run_and_fails_no_build() {
    let text = "sealed opaque type Exit = Int { case _ => type Failed }\nobject Exit { object Failed }\n";
    let scratch = Scratch::with(&[("src/Exit.scala", text)]);
    for _ in 0..2 {
        let run = scratch.run("src --out gen --message-format json --deny-warnings --scalac-option=-Wconf:any:e");
        run.exits(0).says(&format!("note: {}:2:22: ", native("src/Exit.scala"))).says("put it beside `Exit`");
        assert!(run.stdout.is_empty());
    }
}
