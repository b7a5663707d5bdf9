//! How files are divided into modules, with and without descriptions.

use std::process::Command;

use serde_json::{Value, json};

use crate::client::{Client, position, uri};
use crate::jvm::{Scalac, scala_files, succeed};
use crate::{FEE, NUM};

/// Writes the description of the module in the folder `name`, with `fields` in place of the usual ones.
pub fn describe(client: &Client, name: &str, fields: Value) {
    let mut description = json!({
        "version": 1, "name": format!("{name}/compile"), "sources": [client.root.join(name).join("src")],
        "context": [], "classpath": [], "scalacOptions": [], "scalaVersion": "3.3.7",
    });
    description.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    client.write(
        &format!("{name}/target/scala-3.3.7/sealed-gen/compile-module/sealed-gen-module.json"),
        description.to_string(),
    );
}

#[test]
fn generated_copies_are_no_sources_but_packages_of_their_names_are() {
    let copies =
        ["target/Fee.scala", "app/out/Fee.scala", "gen/Fee.scala", ".metals/Fee.scala"].map(|name| (name, FEE));
    let others = [("gen/.sealed-gen.json", "{}"), ("src/Num.sealed", NUM), ("src/target/Fee.scala", FEE)];
    let mut client = Client::start(&[&copies[..], &others].concat());
    client.open("gen/Fee.scala", FEE);
    client.open("src/Num.sealed", NUM);
    assert_eq!(client.marks(), ["src/target/Fee.scala:3 non-exhaustive"]);
}

#[test]
fn descriptions_keep_modules_apart_and_give_them_their_context() {
    let two_cases = "package signs\nsealed opaque type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos }\n";
    let files = [
        ("model/src/Num.sealed", NUM),
        ("app/src/Fee.scala", FEE),
        ("other/src/Num.sealed", two_cases),
        ("other/src/Fee.scala", FEE),
    ];
    let mut client = Client::start(&files);
    client.receive(|message| message["params"]["diagnostics"][0]["code"] == "duplicate-name");
    describe(&client, "model", json!({}));
    describe(&client, "other", json!({}));
    describe(&client, "app", json!({ "context": [client.root.join("model/src")] }));
    client.await_marks(&["app/src/Fee.scala:3 non-exhaustive"]);

    let found = client.ask("references", "model/src/Num.sealed", NUM, "Pos");
    let mut names: Vec<String> = found.as_array().unwrap().iter().map(|it| client.name(&it["uri"])).collect();
    names.sort();
    assert_eq!(names, ["app/src/Fee.scala", "model/src/Num.sealed"]);

    client.open("app/src/Unsaved.scala", FEE);
    client.await_marks(&["app/src/Fee.scala:3 non-exhaustive", "app/src/Unsaved.scala:3 non-exhaustive"]);
    client.open("model/src/Num.sealed", two_cases);
    client.await_marks(&[]);
}

#[test]
fn a_described_encoding_is_heeded() {
    let mut client = Client::spawn(&[]);
    client.write("app/src/A.scala", b"sealed opaque type T = Int { case 0 => val Z\xe9ro; case 1 => val One }\ndef f(t: T) = t match { case One => }");
    describe(&client, "app", json!({ "scalacOptions": ["-encoding", "ISO-8859-1"] }));
    client.initialize(json!({}));
    client.await_marks(&["app/src/A.scala:2 non-exhaustive"]);
    assert!(client.diagnostics["app/src/A.scala"][0]["message"].as_str().unwrap().contains("Zéro"));
}

#[test]
fn a_description_that_cannot_be_read_is_named_and_passed_over() {
    let mut client =
        Client::spawn(&[("app/src/Num.sealed", NUM), ("app/src/Fee.scala", FEE), ("out/sealed-gen-module.json", "{")]);
    describe(&client, "app", json!({ "version": 2 }));
    client.initialize(json!({}));
    client.await_marks(&["app/src/Fee.scala:3 non-exhaustive"]);
    let is_noted = |words: &str| client.notes.iter().any(|note| note.replace('\\', "/").contains(words));
    assert!(is_noted("its version is 2") && is_noted("out/sealed-gen-module.json: EOF"), "{:?}", client.notes);
}

#[test]
fn folders_can_be_added_and_removed() {
    let mut client = Client::spawn(&[("a/Num.sealed", NUM), ("b/Fee.scala", FEE)]);
    let [a, b] = ["a", "b"].map(|name| json!([{ "uri": client.uri(name), "name": name }]));
    client.request("initialize", json!({ "workspaceFolders": a, "capabilities": {} }));
    client.notify("workspace/didChangeWorkspaceFolders", json!({ "event": { "added": b, "removed": [] } }));
    client.await_marks(&["b/Fee.scala:3 non-exhaustive"]);
    client.notify("workspace/didChangeWorkspaceFolders", json!({ "event": { "added": [], "removed": b } }));
    client.await_marks(&[]);
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_link_keeps_the_clients_paths() {
    let mut client = Client::spawn(&[("real/Num.sealed", NUM), ("real/Fee.scala", FEE)]);
    std::os::unix::fs::symlink("real", client.root.join("link")).unwrap();
    std::os::unix::fs::symlink(".", client.root.join("real/loop")).unwrap();
    client.request("initialize", json!({ "rootUri": uri(&client.root.join("link")), "capabilities": {} }));
    client.await_marks(&["link/Fee.scala:3 non-exhaustive"]);
    client.open("link/Fee.scala", &format!("\n{FEE}"));
    assert_eq!(client.marks(), ["link/Fee.scala:4 non-exhaustive"]);
}

#[test]
fn a_type_from_a_jar_is_checked_and_can_be_asked_about() {
    let (mut client, scalac) = (Client::spawn(&[("app/src/Fee.scala", FEE)]), Scalac::new("3.3.7"));
    let (source, out) = (scalac.write("Num.sealed", NUM), scalac.folder.path().join("gen"));
    succeed(Command::new(env!("CARGO_BIN_EXE_sealed-gen")).arg(source).arg("--out").arg(&out));
    let jar = scalac.folder.path().join("signs.jar");
    scalac.compile(&[], &scala_files(&out));
    succeed(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(&scalac.classpath[0]).arg("."));
    describe(&client, "app", json!({ "classpath": [jar] }));
    client.request(
        "initialize",
        json!({ "rootUri": uri(&client.root), "initializationOptions": { "opensJarTypes": true } }),
    );
    client.open("app/src/Fee.scala", FEE);
    assert_eq!(client.marks(), ["app/src/Fee.scala:3 non-exhaustive"]);

    let hover = client.ask("hover", "app/src/Fee.scala", FEE, "Pos");
    assert!(hover["contents"]["value"].as_str().unwrap().contains("ordinal 1. Owns `1 to 2147483647`"), "{hover}");
    assert_eq!(client.ask("references", "app/src/Fee.scala", FEE, "Pos").as_array().unwrap().len(), 1);
    let found = client.ask("definition", "app/src/Fee.scala", FEE, "Pos");
    let text = client.request("sealed-gen/expansion", json!({ "textDocument": { "uri": found["uri"] } }));
    let text = text.as_str().unwrap();
    assert_eq!(found["range"]["start"], position(text, text.find("type Pos").expect(text) + "type ".len()));

    let rename = |client: &mut Client, name: &str, text: &str| {
        let (document, at) = (json!({ "uri": client.uri(name) }), position(text, text.find("Pos").unwrap()));
        let params = json!({ "textDocument": document, "position": at, "newName": "Plus" });
        client.exchange("textDocument/rename", params)["error"]["message"].to_string()
    };
    assert!(rename(&mut client, "app/src/Fee.scala", FEE).contains("`Pos` is declared in a jar"));
    client.open("Num.sealed", NUM);
    assert!(rename(&mut client, "Num.sealed", NUM).contains("Fee.scala:5, this module takes `Pos` from a jar"));
}

#[test]
fn a_source_filter_sees_the_path_as_scalac_does() {
    let files = [("app/src/Num.sealed", NUM), ("app/src/Fee.scala", FEE), ("app/src/old/Fee.scala", FEE)];
    let mut client = Client::spawn(&files);
    #[cfg(unix)]
    std::os::unix::fs::symlink("src", client.root.join("app/linked")).unwrap();
    let name = if cfg!(unix) { "linked" } else { "src" };
    let options = [format!("-Wconf:src=^/.*/my%20.*/app/{name}/old/:s"), "-Wconf:src=(?=x):s".to_owned()];
    let sources = [client.root.join("app").join("..").join("app").join(name)];
    describe(&client, "app", json!({ "sources": sources, "scalacOptions": options }));
    client.initialize(json!({}));
    client.open("app/src/old/Fee.scala", FEE);
    assert_eq!(client.marks(), ["app/src/Fee.scala:3 non-exhaustive"]);
    assert!(client.notes[0].contains("cannot read the regex of `src=(?=x)`"), "{:?}", client.notes);
}
