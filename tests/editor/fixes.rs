//! Each quick fix is applied, by the protocol and from the JSON messages. The result is clean and compiles.

use std::process::Command;

use serde_json::Value;

use crate::NUM;
use crate::client::Client;
use crate::jvm::{Scalac, WARNINGS_AS_ERRORS, scala_files, succeed};

/// Each example is `=== name: title of the fix`, a file, `---`, and the file after the fix. `⇥` is a tab.
const EXAMPLES: &str = include_str!("fixes.txt");

struct Example {
    name: String,
    title: &'static str,
    before: String,
    after: String,
}

fn examples() -> Vec<Example> {
    let both_line_ends = |example: &'static str| {
        let (header, files) = example.split_once('\n').unwrap();
        let ((name, title), (before, after)) = (header.split_once(": ").unwrap(), files.split_once("---\n").unwrap());
        [("lf", "\n"), ("crlf", "\r\n")].map(|(suffix, line_end)| {
            let file =
                |text: &str| format!("package {name}_{suffix}\n{text}").replace('\n', line_end).replace('⇥', "\t");
            Example { name: format!("{name}_{suffix}.scala"), title, before: file(before), after: file(after) }
        })
    };
    EXAMPLES.split("=== ").skip(1).flat_map(both_line_ends).collect()
}

/// `read` gives an edit's start and end as lines and columns from 0, and its text.
fn apply(text: &str, edits: &Value, read: impl Fn(&Value) -> ([(u64, u64); 2], &Value)) -> String {
    let offset = |(line, column): (u64, u64)| {
        text.split_inclusive('\n').take(line as usize).map(str::len).sum::<usize>() + column as usize
    };
    let mut edited = text.to_owned();
    for ([start, end], new) in edits.as_array().unwrap().iter().rev().map(read) {
        edited.replace_range(offset(start)..offset(end), new.as_str().unwrap());
    }
    edited
}

fn apply_action(text: &str, edits: &Value) -> String {
    apply(text, edits, |edit| {
        (["start", "end"].map(|end| place(&edit["range"][end], "character", 0)), &edit["newText"])
    })
}

fn place(place: &Value, column: &str, first: u64) -> (u64, u64) {
    (place["line"].as_u64().unwrap() - first, place[column].as_u64().unwrap() - first)
}

fn titled<'a>(fixes: &'a [Value], example: &Example) -> &'a Value {
    let found = fixes.iter().find(|fix| fix["title"] == example.title);
    found.unwrap_or_else(|| panic!("{} is not offered {:?}, but {fixes:?}", example.name, example.title))
}

fn command(client: &Client) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
    command.arg(".").current_dir(&client.root);
    command
}

#[test]
fn every_fix_leaves_clean_code_that_compiles() {
    let (mut client, examples) = (Client::start(&[("Num.sealed", NUM)]), examples());
    for example in &examples {
        let name = &example.name;
        client.open(name, &example.before);
        let range =
            client.diagnostics[name].get(0).unwrap_or_else(|| panic!("{name} has no diagnostic"))["range"].clone();
        let actions = client.actions(name, &range);
        let fixed = apply_action(&example.before, &titled(&actions, example)["edit"]["changes"][client.uri(name)]);
        assert_eq!(fixed, example.after, "{name}");
        client.replace(name, &fixed);
        assert_eq!(client.marks(), [""; 0]);
        client.write(name, &fixed);
    }
    let scalac = Scalac::new("3.3.7");
    let out = scalac.folder.path().join("gen");
    succeed(command(&client).args(["--deny-warnings", "--out"]).arg(&out));
    scalac.compile(&WARNINGS_AS_ERRORS, &scala_files(&out));
}

#[test]
fn json_messages_have_the_same_edits() {
    let (client, examples) = (Client::spawn(&[("Num.sealed", NUM)]), examples());
    examples.iter().for_each(|example| client.write(&example.name, &example.before));
    let printed = command(&client).args(["--check", "--message-format", "json"]).output().unwrap().stdout;
    let messages: Vec<Value> = serde_json::Deserializer::from_slice(&printed).into_iter().map(Result::unwrap).collect();
    for example in &examples {
        let file = format!(".{}{}", std::path::MAIN_SEPARATOR, example.name);
        let message = messages.iter().find(|message| message["file"] == file).expect(&example.name);
        let fixes = message["fixes"].as_array().expect(&example.name);
        let fixed = apply(&example.before, &titled(fixes, example)["edits"], |edit| {
            (["start", "end"].map(|end| place(&edit[end], "column", 1)), &edit["text"])
        });
        assert_eq!(fixed, example.after, "{}", example.name);
    }
}

#[test]
fn no_fix_is_offered_where_none_would_help() {
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    let text =
        "package signs\ndef a(n: Num) = n match\n  case _ =>\n    val Pos(p) = n\n    n.isInstanceOf[Pos | Neg]\n";
    client.open("A.scala", text);
    assert_eq!(client.marks(), ["A.scala:4 non-exhaustive", "A.scala:5 erased-test"]);
    for diagnostic in client.diagnostics["A.scala"].as_array().unwrap().clone() {
        assert_eq!(client.actions("A.scala", &diagnostic["range"]), [Value::Null; 0]);
    }
}

type Patterns = Box<dyn Fn(&mut fastrand::Rng) -> String>;

/// The written type of a column, and random patterns for it.
fn column(depth: usize, random: &mut fastrand::Rng) -> (String, Patterns) {
    const LEAVES: [(&str, &[&str]); 5] = [
        ("Num", &["Zero", "_: Pos", "Neg(_)", "Pos(1)", "5", "_"]),
        ("Int", &["0", "1", "_"]),
        ("String", &["\"a\"", "_"]),
        ("Boolean", &["true", "false", "_"]),
        ("Set[Int]", &["_"]),
    ];
    // `A` and `B` are columns.
    const SHAPES: [(&str, &[&str]); 5] = [
        ("Option[A]", &["None", "Some(A)"]),
        ("List[A]", &["Nil", "(A) :: _", "List(A)"]),
        ("Vector[A]", &["Vector()", "Vector(A)", "Vector(A, _*)"]),
        ("Either[A, B]", &["Left(A)", "Right(B)"]),
        ("(A, B)", &["(A, B)"]),
    ];
    if depth == 0 || random.bool() {
        let (ty, patterns) = random.choice(LEAVES).unwrap();
        return (ty.to_owned(), Box::new(move |random| random.choice(patterns).unwrap().to_string()));
    }
    let ((ty, patterns), a, b) = (random.choice(SHAPES).unwrap(), column(depth - 1, random), column(depth - 1, random));
    let fill = |shape: &str, a: &str, b: &str| shape.replace('B', "\0").replace('A', a).replace('\0', b);
    let ty = fill(ty, &a.0, &b.0);
    (ty, Box::new(move |random| fill(random.choice(patterns).unwrap(), &a.1(random), &b.1(random))))
}

#[test]
fn the_arms_added_to_a_random_match_complete_it_and_are_all_reached() {
    let (mut client, mut random, mut fixed) = (Client::start(&[("Num.sealed", NUM)]), fastrand::Rng::with_seed(1), 0);
    client.open("A.scala", "");
    for _ in 0..80 {
        let (ty, pattern) = column(2, &mut random);
        let (first, second) = (pattern(&mut random), pattern(&mut random));
        let guard = if ty == "Set[Int]" { " if x._2.isEmpty" } else { "" };
        let arms = format!("  case (Pos(1), {first}){guard} => 1\n  case (Zero, {second}) => 2\n");
        let text = format!("package signs\ndef f(x: (Num, {ty})): Int = x match\n{arms}");
        client.replace("A.scala", &text);
        let Some(range) = client.diagnostics["A.scala"].get(0).map(|first| first["range"].clone()) else { continue };
        let action = client.actions("A.scala", &range).remove(0);
        let text = apply_action(&text, &action["edit"]["changes"][client.uri("A.scala")]);
        client.replace("A.scala", &text);
        assert_eq!(client.marks(), [""; 0], "{text}");
        fixed += 1;
    }
    assert!(fixed > 60, "{fixed}");
}
