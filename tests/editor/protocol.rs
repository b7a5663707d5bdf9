//! What the protocol asks of a server beyond its answers: URIs, capabilities and the client's process.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::client::{Client, uri};
use crate::{FEE, NUM};

const GAP: &str = "Fee.scala:3 non-exhaustive";

#[test]
fn a_file_that_is_open_under_two_uris_has_two_texts() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE), ("sub/notes", "")]);
    let (other, complete) = (format!("{}sub/../Fee.scala", client.uri("")), format!("{FEE}  case _ => 2\n"));
    client.open("Fee.scala", FEE);
    client.open(&other, FEE);
    assert_eq!(client.marks(), [GAP.to_owned(), format!("sub/../{GAP}")]);
    client.replace(&other, &format!("\n\n{FEE}"));
    assert_eq!(client.marks(), ["sub/../Fee.scala:5 non-exhaustive"]);
    assert_eq!(client.ask("hover", "Fee.scala", FEE, "Pos")["range"]["start"]["line"], 4);
    client.close(&other);
    client.await_marks(&[GAP]);
    client.replace("Fee.scala", &complete);
    assert_eq!(client.marks(), [""; 0]);

    client.open(&other, FEE);
    client.close(&other);
    client.await_marks(&[]);
    client.close("Fee.scala");
    client.await_marks(&[GAP]);
}

#[test]
fn the_host_in_a_uri_counts() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    let local = client.uri("Fee.scala").replace("file://", "file://localhost");
    assert!(client.ask("hover", &local, FEE, "Pos").is_object());
    // On Windows the server would ask the network. `uri_paths.rs` tests how such URIs are read there.
    if cfg!(unix) {
        assert_eq!(client.ask("hover", &local.replace("localhost", "nas"), FEE, "Pos"), Value::Null);
    }
}

#[test]
fn the_server_ends_with_the_clients_process() {
    let (mut client, editor) = (Client::spawn(&[]), Client::start(&[]));
    client.request("initialize", json!({ "processId": editor.server.id(), "capabilities": {} }));
    client.open("A.scala", NUM);
    drop(editor);
    // `wait` would close the input, which ends the server too.
    let start = Instant::now();
    while client.server.try_wait().unwrap().is_none() {
        assert!(start.elapsed() < Duration::from_secs(60), "the server is still running");
        std::thread::sleep(Duration::from_millis(50));
    }
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

/// A client with exactly these capabilities and `FEE` open, and the capabilities of its server.
fn client_with(capabilities: Value) -> (Client, Value) {
    let mut client = Client::spawn(&[("Num.sealed", NUM)]);
    let result = client.request("initialize", json!({ "rootUri": uri(&client.root), "capabilities": capabilities }));
    client.open("Fee.scala", FEE);
    (client, result["capabilities"].clone())
}

fn fixes(client: &mut Client) -> Vec<Value> {
    let range = client.diagnostics["Fee.scala"][0]["range"].clone();
    client.actions("Fee.scala", &range)
}

#[test]
fn a_client_with_no_capabilities_gets_only_the_basic_forms() {
    let (mut client, offered) = client_with(json!({}));
    assert_eq!((offered.get("codeActionProvider"), fixes(&mut client)), (None, vec![]));
    client.replace("Fee.scala", &format!("{FEE}  case Zero => 2\n"));
    let diagnostics = client.diagnostics["Fee.scala"].as_array().unwrap();
    assert_eq!(diagnostics.len(), 2);
    assert!(diagnostics.iter().all(|it| it.get("tags").is_none() && it.get("relatedInformation").is_none()));
    let hover = client.ask("hover", "Fee.scala", FEE, "Zero")["contents"].clone();
    assert_eq!(hover["kind"], "plaintext");
    assert!(hover["value"].as_str().unwrap().starts_with("case 0 => val Zero\n\nA case of"), "{hover}");
    let symbols = client.ask("documentSymbol", "Num.sealed", NUM, "");
    assert!(symbols.as_array().unwrap().iter().all(|symbol| symbol["kind"].as_u64().unwrap() <= 18), "{symbols}");
}

#[test]
fn a_client_that_takes_no_edit_with_a_fix_gets_it_through_a_command() {
    let (mut client, offered) = client_with(json!({ "workspace": { "applyEdit": true } }));
    let command = fixes(&mut client).remove(0);
    assert_eq!(offered["executeCommandProvider"]["commands"], json!([command["command"]]));
    client.send(json!({ "id": "run", "method": "workspace/executeCommand", "params": command }).to_string());
    let asked = client.receive(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(asked["params"]["edit"]["changes"][client.uri("Fee.scala")][0]["newText"], "\n  case _: Neg => ???");
    assert_eq!(client.exchange("workspace/executeCommand", json!({ "command": "other" }))["error"]["code"], -32602);
}

#[test]
fn an_edit_names_its_version_for_a_client_that_checks_it() {
    let (mut client, _) = client_with(json!({
        "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } },
        "workspace": { "workspaceEdit": { "documentChanges": true } },
    }));
    let action = fixes(&mut client).remove(0);
    let document = json!({ "uri": client.uri("Fee.scala"), "version": 2 });
    assert_eq!((&action["edit"]["documentChanges"][0]["textDocument"], action.get("isPreferred")), (&document, None));
}
