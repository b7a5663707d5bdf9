//! Renaming. In each text, a `‸` stands before every name that must change, and before no other.

use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::modules::describe;
use crate::{FEE, NUM, STATUS};

const REQUEST_FAILED: i32 = -32803;

fn start(files: &[(&str, &str)]) -> Client {
    let client = Client::spawn(&[]);
    files.iter().for_each(|(name, text)| client.write(name, text.replace('‸', "")));
    client
}

/// The response to a rename at the first mark of a file.
fn ask(client: &mut Client, (name, marked): (&str, &str), new: &str) -> Value {
    let at = position(marked, marked.find('‸').unwrap());
    client.exchange(
        "textDocument/rename",
        json!({ "textDocument": { "uri": client.uri(name) }, "position": at, "newName": new }),
    )
}

/// Asks from each file that has a mark.
#[track_caller]
fn assert_renames(client: &mut Client, files: &[(&str, &str)], old: &str, new: &str) {
    let mut expected = serde_json::Map::new();
    let marked_files = files.iter().filter(|(_, marked)| marked.contains('‸'));
    for (name, marked) in marked_files.clone() {
        let text = marked.replace('‸', "");
        let edits = marked.match_indices('‸').enumerate().map(|(earlier, (at, mark))| {
            let start = at - earlier * mark.len();
            let end = start + old.len() + if text[start..].starts_with('`') { 2 } else { 0 };
            json!({ "range": { "start": position(&text, start), "end": position(&text, end) }, "newText": new })
        });
        expected.insert(client.uri(name), edits.collect());
    }
    for &file in marked_files {
        let response = ask(client, file, new);
        assert_eq!(response["result"]["changes"], Value::Object(expected.clone()), "{}", response["error"]);
    }
}

#[track_caller]
fn check(files: &[(&str, &str)], old: &str, new: &str) {
    let mut client = start(files);
    client.initialize(json!({}));
    assert_renames(&mut client, files, old, new);
}

#[track_caller]
fn assert_refused(response: Value, reason: &str) {
    assert_eq!(response["error"]["code"], REQUEST_FAILED, "{reason}: {response}");
    assert!(response["error"]["message"].as_str().unwrap().contains(reason), "{reason}: {response}");
}

#[test]
fn a_type_case_changes_wherever_it_is_meant() {
    let num = format!("{}object ‸Pos:\n  def one: ‸Pos = ‸Pos(1)\nend ‸Pos\n", NUM.replace("Pos", "‸Pos"));
    let uses = r#"package shop
import signs.{Num, ‸Pos, ‸Pos as P, Neg as Minus}
object Facade { export signs.‸Pos }
class Till[A <: ‸Pos: Ordering](first: P, second: Facade.‸Pos)(using signs.‸Pos):
  // Pos
  def a(n: Num) = n match
    case Num.‸Pos(p) => s"Pos ${‸Pos(p)} $‸Pos"
    case _: (‸`Pos` | Minus) => org.jar.Pos
  def b(Pos: Int, tool: org.jar.Tool) = copy(Pos = Pos + tool.Pos)
enum Other:
  case Pos
  def is = this == Pos && Other.Pos == this
"#;
    let stranger = "package other\nimport org.jar.*\ndef f(p: Pos) = Pos(1)\n";
    check(&[("Num.sealed", &num), ("Uses.scala", uses), ("Stranger.scala", stranger)], "Pos", "Positive");
}

#[test]
fn a_val_case_is_told_from_a_type_of_its_name() {
    let uses = "package signs\nimport org.jar.*\ntype Pair = (Int, Zero)\n@tag(‸Zero) def f(a: Zero, b: List[Zero], c: ‸Zero.type = ‸Zero) =\n\
                \x20 g(using ‸Zero) match { case ‸Zero | _: Zero => s\"$‸Zero\" }\n\
                sealed type Over = Num { case ‸Zero => val Same; case n if n != ‸Zero => type Rest; case _ => }\n";
    check(&[("Num.sealed", &NUM.replace("Zero", "‸Zero")), ("Uses.scala", uses)], "Zero", "Nought");
}

#[test]
fn a_sealed_type_and_a_member_of_an_instance_are_renamed() {
    let (num, fee) = (NUM.replace("Num", "‸Num"), FEE.replace("Num", "‸Num").replace("Zero", "‸Num.Zero"));
    check(&[("Num.sealed", &num), ("Fee.scala", &fee)], "Num", "`whole number`");
    let shelf = "class Shelf { sealed opaque type Slot = Int { case 0 => val ‸Top } }\nobject Own extends Shelf { def f = ‸Top }\n\
                 def make(): Shelf = Shelf()\ndef g(shelf: Shelf) = { import shelf.*; List(shelf.‸Top, Own.‸Top, ‸Top, make().‸Top) }\n";
    check(&[("Shelf.scala", shelf)], "Top", "First");
}

#[test]
fn nested_and_scoped_cases_are_renamed_apart_from_their_namesakes() {
    let status = STATUS.replace("Success", "‸Success")
        + "object Status:\n  object ‸Success:\n    def usual: ‸Success = Ok\n\
           @scoped sealed opaque type Exit = Int { case 0 => type Success }\n";
    let uses = "package web\ndef f(s: Status, e: Exit.Success) = s match\n  case _: (Status.‸Success | Status.NotFound.type) => Status.‸Success.usual\n\
                \x20 case _ => { import Status.*; ‸Success(201) }\n";
    check(&[("Status.sealed", &status), ("Uses.scala", uses)], "Success", "Fine");
    let uses = "package web\nimport org.jar.*\ndef f(s: Status) = s match { case Status.‸Ok => Ok() }\n";
    check(&[("Status.sealed", &STATUS.replace("Ok", "‸Ok")), ("Uses.scala", uses)], "Ok", "None");
}

#[test]
fn every_module_that_sees_the_declaration_is_changed() {
    let (num, fee) = (NUM.replace("Pos", "‸Pos"), FEE.replace("Pos", "‸Pos"));
    let files = [
        ("model/src/Num.sealed", &*num),
        ("app/src/Fee.scala", &fee),
        ("other/src/Num.sealed", NUM),
        ("other/src/Fee.scala", FEE),
    ];
    let mut client = start(&files);
    describe(&client, "model", json!({}));
    describe(&client, "other", json!({}));
    describe(&client, "app", json!({ "context": [client.root.join("model/src")] }));
    client.initialize(json!({}));
    assert_renames(&mut client, &files, "Pos", "Plus");
}

#[test]
fn a_rename_that_could_break_code_is_refused_with_its_reason() {
    let (mut client, num) = (Client::start(&[("Num.sealed", NUM)]), NUM.replace("Zero", "‸Zero"));
    for (uses, new, reason) in [
        ("", "two words", "neither a plain name"),
        ("", "type", "neither a plain name"),
        ("", "", "neither a plain name"),
        ("", "Neg", "`Neg`"),
        ("val Nought = 1", "Nought", "`Nought`"),
        ("def f(Nought: Int) = Zero", "Nought", "at Uses.scala:2, `Nought` already means something else here"),
        ("def f = Zero\ndef g = None", "None", "at Uses.scala:3, this `None` would no longer mean what it does now"),
        ("def f(n: Num) = n match\n  case Zero => 0", "zero", "at Uses.scala:3, `zero` would mean something else here"),
        ("def f = org.jar.pick(Num).Zero", "Nought", "at Uses.scala:2, sealed-gen cannot tell which `Zero` this is"),
        (
            "val n = org.jar.pick(Num)\nimport n.*\ndef f = Num.Pos(1) :: n.Zero",
            "Nought",
            "at Uses.scala:4, sealed-gen cannot tell",
        ),
        ("sealed type B = Num { case Zero if }", "Nought", "Uses.scala has a syntax error"),
    ] {
        client.open("Uses.scala", "");
        client.replace("Uses.scala", &format!("package signs\n{uses}\n"));
        assert_refused(ask(&mut client, ("Num.sealed", &num), new), reason);
    }
    let peano = "trait Peano:\n  sealed type Nat\n  val Nought: Nat\nobject Ints extends Peano:\n  sealed opaque type Nat = Int { case 0 => val Nought }\nimport signs.Pos as P\n";
    client.replace("Uses.scala", peano);
    for (name, reason) in
        [("Nought:", "is abstract"), ("Nought }", "is abstract"), ("P\n", "a name that an import gives")]
    {
        assert_refused(ask(&mut client, ("Uses.scala", &peano.replace(name, &format!("‸{name}"))), "Other"), reason);
    }
}

#[test]
fn other_names_are_left_to_scalas_own_server() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    assert_eq!(
        client.ask("prepareRename", "Fee.scala", FEE, "Z‸ero")["start"],
        position(FEE, FEE.find("Zero").unwrap())
    );
    assert_eq!(client.ask("prepareRename", "Fee.scala", FEE, "fee"), Value::Null);
    assert_eq!(ask(&mut client, ("Fee.scala", &FEE.replace("fee", "‸fee")), "cost").get("result"), Some(&Value::Null));
}
