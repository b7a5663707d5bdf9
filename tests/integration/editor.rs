//! An editor's view of the running sbt, over the Build Server Protocol.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;

use serde_json::{Value, json};

use crate::process::PATIENCE;
use crate::scenario::{EXTRA, INCOMPLETE, PARITY};
use crate::workspace::Workspace;

const COMPILED: u64 = 1;
const ERROR: u64 = 1;
const WARNING: u64 = 2;

pub fn sees_diagnostics_come_and_go(workspace: &Workspace) {
    let mut editor = Editor::connect(workspace);
    let rewritten_and_warned = format!("{PARITY}def half(n: Parity) = n match {{ case _: Even => 1 }}\n");
    let versions = [
        (INCOMPLETE.to_owned(), vec![(3, WARNING)]),
        (INCOMPLETE.to_owned(), vec![(3, WARNING)]),
        (PARITY.replace("type Odd", "type Even"), vec![(5, ERROR)]),
        (PARITY.to_owned(), vec![]),
        (rewritten_and_warned.clone(), vec![(9, WARNING)]),
        (rewritten_and_warned.replace("println", "printn"), vec![(8, ERROR), (9, WARNING)]),
        (rewritten_and_warned, vec![(9, WARNING)]),
        (PARITY.to_owned(), vec![]),
    ];
    for (text, expected) in versions {
        workspace.write(EXTRA, &text);
        let response = editor.compile();
        let has_error = expected.iter().any(|&(_, severity)| severity == ERROR);
        assert_eq!(response["result"]["statusCode"] != COMPILED, has_error, "{response}");
        let shown: Vec<_> = editor.shown.iter().flat_map(|(uri, all)| all.iter().map(move |it| (uri, *it))).collect();
        assert!(shown.iter().all(|(uri, _)| uri.ends_with(EXTRA)), "{shown:?}");
        assert_eq!(shown.iter().map(|(_, diagnostic)| *diagnostic).collect::<Vec<_>>(), expected, "{text}");
    }
}

struct Editor {
    connection: BufReader<UnixStream>,
    root_uri: String,
    requests: u64,
    /// The line and severity of each diagnostic, by document.
    shown: BTreeMap<String, Vec<(u64, u64)>>,
}

impl Editor {
    fn connect(workspace: &Workspace) -> Self {
        let server: Value = serde_json::from_str(&workspace.read("project/target/active.json")).unwrap();
        let socket = UnixStream::connect(server["uri"].as_str().unwrap().trim_start_matches("local://")).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let root_uri = format!("file:{}/", workspace.root.display());
        let greeting = json!({
            "displayName": "test", "version": "1", "bspVersion": "2.1.0", "rootUri": root_uri,
            "capabilities": {"languageIds": ["scala"]},
        });
        let mut editor = Editor { connection: BufReader::new(socket), root_uri, requests: 0, shown: BTreeMap::new() };
        editor.request("build/initialize", greeting);
        editor
    }

    fn compile(&mut self) -> Value {
        self.request("buildTarget/compile", json!({"targets": [{"uri": format!("{}#app/Compile", self.root_uri)}]}))
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        let id = self.requests.to_string();
        let body = json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string();
        write!(self.connection.get_mut(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        loop {
            let message = self.receive();
            if message["method"] == "build/publishDiagnostics" {
                self.publish(&message["params"]);
            } else if message["id"] == id {
                return message;
            }
        }
    }

    fn publish(&mut self, params: &Value) {
        let shown = self.shown.entry(params["textDocument"]["uri"].as_str().unwrap().to_owned()).or_default();
        if params["reset"] == true {
            shown.clear();
        }
        for diagnostic in params["diagnostics"].as_array().unwrap() {
            let line = diagnostic["range"]["start"]["line"].as_u64().unwrap() + 1;
            shown.push((line, diagnostic["severity"].as_u64().unwrap()));
        }
        shown.sort_unstable();
    }

    fn receive(&mut self) -> Value {
        let headers: Vec<_> =
            (&mut self.connection).lines().map(Result::unwrap).take_while(|it| !it.is_empty()).collect();
        let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: ")).unwrap();
        serde_json::from_reader((&mut self.connection).take(length.parse().unwrap())).unwrap()
    }
}
