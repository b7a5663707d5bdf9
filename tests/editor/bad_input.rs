//! Odd text, odd URIs and damaged messages. None ends the server.

use serde_json::{Value, json};

use crate::client::Client;
use crate::{FEE, NUM};

const ALONE: &str =
    "sealed opaque type Bit = Int { case 0 => val Off; case 1 => val On }\ndef f(b: Bit) = b match { case On => 1 }";

#[test]
fn columns_are_right_in_each_encoding_and_with_each_line_end() {
    let before = "\tdef f(n: Num) = /* é😀 */\tn ";
    let widths =
        [("utf-8", before.len()), ("utf-16", before.encode_utf16().count()), ("utf-32", before.chars().count())];
    for (encoding, column) in widths {
        let mut client = Client::spawn(&[("Num.sealed", NUM)]);
        let offered = json!({ "general": { "positionEncodings": ["utf-7", encoding, "utf-16"] } });
        assert_eq!(client.initialize(offered)["capabilities"]["positionEncoding"], encoding);
        for (file, line_end) in ["\n", "\r\n"].into_iter().enumerate() {
            let (name, rest) = (format!("F{file}.scala"), "match { case Zero => 0; case _: Pos => 1 }");
            client.open(
                &name,
                &["\u{feff}package signs", &format!("object F{file} {{"), &format!("{before}{rest}"), "}"]
                    .join(line_end),
            );
            let at = |offset: usize| json!({ "line": 2, "character": column + offset });
            let range = client.diagnostics[&name][0]["range"].clone();
            assert_eq!(range, json!({ "start": at(0), "end": at(5) }), "{encoding}");
            let edit = client.actions(&name, &range)[0]["edit"]["changes"][client.uri(&name)][0].clone();
            assert_eq!(edit["range"]["start"], at(rest.len() - 2), "{encoding}");
            let pos = rest.find("Pos").unwrap();
            let hover = client.request(
                "textDocument/hover",
                json!({ "textDocument": { "uri": client.uri(&name) }, "position": at(pos) }),
            );
            assert_eq!(hover["range"], json!({ "start": at(pos), "end": at(pos + 3) }), "{encoding}");
            client.send_change(&name, json!({ "range": edit["range"], "text": edit["newText"] }));
            client.await_answer();
            assert_eq!(client.marks(), [""; 0], "{encoding}");
        }
    }
}

#[test]
fn a_lone_carriage_return_ends_a_line_and_far_positions_mean_the_end() {
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    client.open("Fee.scala", &format!("/*\r*/{FEE}"));
    assert_eq!(client.marks(), ["Fee.scala:4 non-exhaustive"]);
    let (line_end, far) = (json!({ "line": 5, "character": u32::MAX }), json!({ "line": u32::MAX, "character": 7 }));
    client.send_change("Fee.scala", json!({ "range": { "start": far, "end": line_end }, "text": "\n  case _ => 2" }));
    client.await_answer();
    assert_eq!(client.marks(), [""; 0]);
}

#[test]
fn damaged_messages_are_refused_and_the_next_is_answered() {
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    let refusal =
        |client: &mut Client| client.receive(|message| message.get("error").is_some())["error"]["code"].clone();
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i32); 8] = [
        (b"{not json", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (deep.as_bytes(), -32700),
        (b"[1, \"initialize\"]", -32600),
        (b"{\"id\": 1.5, \"method\": \"shutdown\"}", -32600),
        (b"{\"id\": \"a\", \"method\": \"no/such\"}", -32601),
        (b"{\"id\": 0, \"method\": \"textDocument/hover\", \"params\": 3}", -32602),
    ];
    for (body, code) in bodies {
        client.send(body);
        assert_eq!(refusal(&mut client), code, "{}", String::from_utf8_lossy(body));
    }
    for frame in [
        "junk\r\n\r\n",
        "Content-Length: x\r\n\r\n{}",
        "Content-Length: 99999999999\r\n\r\n{}",
        "Content-Length: 2\r\n\r\n{\"id\": 1}",
    ] {
        client.send_bytes(frame.as_bytes());
        assert_eq!(refusal(&mut client), -32700, "{frame}");
    }
    client.notify("no/such", json!([]));
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    client.send_change("NeverOpened.scala", json!({ "text": "" }));
    client.send(r#"{"id": 77, "result": null}"#);
    client.open("Fee.scala", FEE);
    assert_eq!(client.marks(), ["Fee.scala:3 non-exhaustive"]);
}

#[test]
fn half_a_surrogate_pair_does_not_lose_the_edit() {
    let mut client = Client::start(&[("Num.sealed", NUM)]);
    let item = json!({ "uri": client.uri("Fee.scala"), "languageId": "scala", "version": 0, "text": format!("// HALF \\ud800\n{FEE}") });
    let message = json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } });
    client.send(message.to_string().replace("HALF", r"\ud83d \ud83d\ude00"));
    client.await_marks(&["Fee.scala:4 non-exhaustive"]);
}

#[test]
fn documents_outside_the_workspace_are_checked_by_themselves() {
    let mut client = Client::start(&[]);
    let raw = format!("{}/[raw] name.scala", client.uri("").trim_end_matches('/').replace("%20", " "));
    for name in ["untitled:Untitled-1", "file:///no/such/folder/A.scala", &raw] {
        client.open(name, ALONE);
        assert_eq!(client.marks(), [format!("{}:2 non-exhaustive", client.name(&json!(name)))]);
        assert!(client.ask("hover", name, ALONE, "Off").is_object());
        client.close(name);
        client.await_marks(&[]);
        assert_eq!(client.ask("hover", name, ALONE, "Off"), Value::Null);
    }
}

#[test]
fn the_life_cycle_follows_the_protocol_and_needs_no_workspace() {
    let mut client = Client::spawn(&[]);
    assert_eq!(client.exchange("shutdown", Value::Null)["error"]["code"], -32002);
    client.request("initialize", json!({ "rootUri": null, "capabilities": { "textDocument": [] } }));
    assert_eq!(client.exchange("initialize", json!({}))["error"]["code"], -32600);
    client.open("A.scala", ALONE);
    assert_eq!(client.marks(), ["A.scala:2 non-exhaustive"]);
    client.request("shutdown", Value::Null);
    assert_eq!(client.exchange("textDocument/hover", json!({}))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));

    let mut abandoned = Client::start(&[]);
    abandoned.send_bytes(b"Content-Length: 90\r\n\r\n{");
    assert_eq!(abandoned.server.wait().unwrap().code(), Some(1));
}

#[test]
fn random_edits_and_questions_get_answers_and_write_nothing() {
    let whole = format!("{NUM}{}", FEE.replace("package signs", "// é😀"));
    let mut client = Client::start(&[("A.scala", &whole)]);
    client.open("A.scala", &whole);
    let pieces = [
        "",
        "",
        "\n",
        "\r\n",
        "{",
        "}",
        "(",
        "\"",
        "/*",
        "case ",
        " => ",
        "😀",
        "Pos",
        ".",
        "s\"${",
        "sealed type ",
        "`",
    ];
    let mut random = fastrand::Rng::with_seed(16);
    for round in 0..400 {
        if round % 5 == 0 {
            client.send_change("A.scala", json!({ "text": whole }));
        }
        let (line, column) = (random.u32(..18), random.u32(..30));
        let at = |more: u32| json!({ "line": line, "character": column + more });
        let range = json!({ "start": at(0), "end": at(random.u32(..4)) });
        client.send_change("A.scala", json!({ "range": range, "text": random.choice(pieces) }));
        client.await_answer();
        client.actions(
            "A.scala",
            &json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 99, "character": 0 } }),
        );
        let context = json!({ "includeDeclaration": true });
        let mut params =
            json!({ "textDocument": { "uri": client.uri("A.scala") }, "position": at(0), "context": context });
        for method in ["hover", "definition", "completion", "references", "documentSymbol"] {
            client.request(&format!("textDocument/{method}"), params.clone());
        }
        params["newName"] = json!("Other");
        let error = &client.exchange("textDocument/rename", params)["error"];
        assert!(error.is_null() || error["code"] == -32803, "{error}");
    }
    assert_eq!(client.notes, [""; 0]);
    assert_eq!(std::fs::read_dir(&client.root).unwrap().count(), 1);
    assert_eq!(std::fs::read_to_string(client.root.join("A.scala")).unwrap(), whole);
}
