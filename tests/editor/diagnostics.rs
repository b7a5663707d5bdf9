//! Diagnostics as the user types, and as files change on disk.

use std::fs;

use serde_json::json;

use crate::client::{Client, position};
use crate::{FEE, NUM};

const GAP: &str = "Fee.scala:3 non-exhaustive";

fn complete() -> String {
    format!("{FEE}  case _: Neg => -1\n")
}

#[test]
fn a_file_that_is_not_open_is_marked_with_its_code_and_related_place() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    client.await_marks(&[GAP]);
    let diagnostic = &client.diagnostics["Fee.scala"][0];
    assert_eq!(
        diagnostic["range"],
        json!({ "start": { "line": 2, "character": 25 }, "end": { "line": 2, "character": 30 } })
    );
    assert_eq!((&diagnostic["severity"], &diagnostic["source"]), (&json!(2), &json!("sealed-gen")));
    assert!(diagnostic["message"].as_str().unwrap().contains("does not handle `Neg`"), "{diagnostic}");
    let related = &diagnostic["relatedInformation"][0]["location"];
    assert_eq!(client.name(&related["uri"]), "Num.sealed");
    assert_eq!(related["range"]["start"], position(NUM, NUM.find("Neg").unwrap()));
}

#[test]
fn unsaved_text_counts_until_its_file_is_closed() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    client.open("Fee.scala", &complete());
    assert_eq!(client.marks(), [""; 0]);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("Fee.scala") } }));
    client.await_marks(&[GAP]);
}

#[test]
fn a_new_case_marks_matches_in_open_and_closed_files() {
    let other = complete().replace("fee", "tax");
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", &complete()), ("Tax.scala", &other)]);
    client.open("Fee.scala", &complete());
    client.open("Num.sealed", NUM);
    assert_eq!(client.marks(), [""; 0]);
    client.replace("Num.sealed", &NUM.replace("  case 0", "  case 1 => val One\n  case 0"));
    assert_eq!(client.marks(), [GAP, "Tax.scala:3 non-exhaustive"]);
    client.replace("Num.sealed", NUM);
    assert_eq!(client.marks(), [""; 0]);
}

/// Types `typed` key by key before `needle`, and gives the marks after each key.
fn type_in(client: &mut Client, name: &str, text: &str, needle: &str, typed: &str) -> Vec<Vec<String>> {
    let (mut text, start) = (text.to_owned(), text.find(needle).unwrap());
    let press = |(at, key): (usize, char)| {
        let place = position(&text, start + at);
        client.send_change(name, json!({ "range": { "start": place, "end": place }, "text": key.to_string() }));
        text.insert(start + at, key);
        client.await_answer();
        client.marks()
    };
    typed.char_indices().map(press).collect()
}

#[test]
fn a_half_typed_case_keeps_what_is_known_and_adds_little() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    client.open("Num.sealed", NUM);
    let typed = "\n  /** Small. */ case n if (n < -9 && \"}\" != \"\") => type Low";
    let steps = type_in(&mut client, "Num.sealed", NUM, "\n  case _", typed);
    for (keys, marks) in steps.iter().enumerate() {
        assert!(marks.contains(&GAP.to_owned()) && marks.len() <= 4, "{marks:?} after {:?}", &typed[..=keys]);
    }
    assert!(steps.iter().any(|marks| marks.contains(&"Num.sealed:10 syntax".to_owned())), "{steps:?}");
    assert_eq!(client.marks(), [GAP]);
    assert!(client.diagnostics["Fee.scala"][0]["message"].as_str().unwrap().contains("Low"));
}

#[test]
fn a_half_typed_method_leaves_the_others_alone() {
    let text = FEE.replace("def fee", "\n\ndef fee");
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    client.open("Fee.scala", &text);
    let typed = "def f(n: Num) = { /* no */ List(s\"${n}\").size + (n match { case Zero => 1; case _ => 2 }) }";
    for (keys, marks) in type_in(&mut client, "Fee.scala", &text, "\n\ndef fee", typed).iter().enumerate() {
        let is_kept = marks.contains(&"Fee.scala:5 non-exhaustive".to_owned());
        assert!(is_kept && marks.len() <= 2, "{marks:?} after {:?}", &typed[..=keys]);
    }
}

#[test]
fn the_rest_of_a_file_is_checked_while_its_declaration_stays_broken() {
    let whole = format!("{NUM}{}", FEE.replace("package signs", ""));
    let mut client = Client::start(&[]);
    client.open("Num.scala", &whole);
    let broken = whole.replace("  case _ =>", "  case n if\n  case _ =>");
    client.replace("Num.scala", &broken);
    assert_eq!(client.marks(), ["Num.scala:10 syntax", "Num.scala:15 non-exhaustive"]);
    client.replace("Num.scala", &format!("{broken}  case _: Neg => -1\n"));
    assert_eq!(client.marks(), ["Num.scala:10 syntax"]);
    let found = client.ask("definition", "Num.scala", &format!("{broken}  case _: Neg"), "_: ‸Neg");
    assert_eq!(found["range"]["start"], position(&broken, broken.find("Neg").unwrap()));
}

#[test]
fn a_burst_of_edits_is_answered_for_its_last_and_not_for_each() {
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    client.open("Fee.scala", FEE);
    for lines in 0..=300 {
        client.send_change("Fee.scala", json!({ "text": "\n".repeat(lines) + FEE }));
    }
    let mut answers = 0;
    while client.marks() != ["Fee.scala:303 non-exhaustive"] {
        client.receive(|_| true);
        answers += 1;
    }
    assert!(answers < 300, "{answers}");
}

#[test]
fn changes_on_disk_are_noticed() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    client.await_marks(&[GAP]);
    client.write("Fee.scala", complete());
    client.await_marks(&[]);
    client.write("new/deep/Tax.scala", FEE);
    client.await_marks(&["new/deep/Tax.scala:3 non-exhaustive"]);
    fs::rename(client.root.join("new"), client.root.join("moved")).unwrap();
    client.await_marks(&["moved/deep/Tax.scala:3 non-exhaustive"]);
    fs::remove_file(client.root.join("Num.sealed")).unwrap();
    client.await_marks(&[]);
}
