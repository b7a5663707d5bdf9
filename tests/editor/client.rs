//! A client of the protocol, with a scratch folder as its workspace.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    pub server: Child,
    pub root: PathBuf,
    /// The last that was published for each file, by its path below the root.
    pub diagnostics: BTreeMap<String, Value>,
    /// The texts of `window/showMessage`.
    pub notes: Vec<String>,
    messages: Receiver<Value>,
    /// The last id or version that was used.
    counter: i64,
    _scratch: TempDir,
}

impl Client {
    pub fn start(files: &[(&str, &str)]) -> Client {
        let mut client = Client::spawn(files);
        client.initialize(json!({}));
        client
    }

    /// The workspace's name needs escaping in a URI.
    pub fn spawn(files: &[(&str, &str)]) -> Client {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path().join("my wörk");
        fs::create_dir(&root).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
        let mut server =
            command.arg("lsp").current_dir(&root).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|message| sender.send(message))
        });
        let (diagnostics, notes) = Default::default();
        let client = Client { server, root, diagnostics, notes, messages, counter: 0, _scratch: scratch };
        files.iter().for_each(|(name, text)| client.write(name, text));
        client
    }

    /// The client can do what most editors can. Each field of `others` replaces that part of its capabilities.
    pub fn initialize(&mut self, others: Value) -> Value {
        let mut capabilities = json!({ "textDocument": {
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] } },
            "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
            "rename": { "prepareSupport": true },
        } });
        capabilities.as_object_mut().unwrap().extend(others.as_object().unwrap().clone());
        let result = self.request("initialize", json!({ "rootUri": uri(&self.root), "capabilities": capabilities }));
        self.notify("initialized", json!({}));
        result
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') { name.to_owned() } else { uri(&self.root.join(name)) }
    }

    pub fn name(&self, uri: &Value) -> String {
        let [uri, root] = [uri.as_str().unwrap(), &self::uri(&self.root)]
            .map(|uri| percent_decode_str(uri).decode_utf8().unwrap().into_owned());
        uri.strip_prefix(&format!("{root}/")).unwrap_or(&uri).to_owned()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl AsRef<[u8]>) {
        let body = body.as_ref();
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The whole response.
    pub fn exchange(&mut self, method: &str, params: Value) -> Value {
        self.counter += 1;
        let id = self.counter;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string());
        self.receive(|message| message["id"] == id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.exchange(method, params);
        response.get("result").unwrap_or_else(|| panic!("{method} failed: {response}")).clone()
    }

    #[track_caller]
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE);
            let message = message.unwrap_or_else(|error| panic!("{error}; the client has {:#?}", self.diagnostics));
            let params = &message["params"];
            match message["method"].as_str() {
                Some("textDocument/publishDiagnostics") => {
                    self.diagnostics.insert(self.name(&params["uri"]), params["diagnostics"].clone());
                }
                Some("window/showMessage") => self.notes.push(params["message"].as_str().unwrap().to_owned()),
                _ => {}
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.counter += 1;
        let item = json!({ "uri": self.uri(name), "languageId": "scala", "version": self.counter, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.await_answer();
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn send_change(&mut self, name: &str, change: Value) {
        self.counter += 1;
        let document = json!({ "uri": self.uri(name), "version": self.counter });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }

    pub fn replace(&mut self, name: &str, text: &str) {
        self.send_change(name, json!({ "text": text }));
        self.await_answer();
    }

    /// Waits for the diagnostics of the last version, and then, with any request, for the rest of its module's.
    pub fn await_answer(&mut self) {
        let version = self.counter;
        self.receive(|message| message["params"]["version"] == version);
        self.exchange("$/barrier", Value::Null);
    }

    /// Each diagnostic as `file:line code`, with lines from 1.
    pub fn marks(&self) -> Vec<String> {
        let mark = |name: &str, it: &Value| {
            format!("{name}:{} {}", it["range"]["start"]["line"].as_u64().unwrap() + 1, it["code"].as_str().unwrap())
        };
        let each =
            self.diagnostics.iter().flat_map(|(name, all)| all.as_array().unwrap().iter().map(|it| mark(name, it)));
        each.collect()
    }

    #[track_caller]
    pub fn await_marks(&mut self, expected: &[&str]) {
        while self.marks() != expected {
            self.receive(|_| true);
        }
    }

    /// Asks about the place where `needle` first starts in `text`, or where its `‸` stands.
    pub fn ask(&mut self, method: &str, name: &str, text: &str, needle: &str) -> Value {
        let offset = text.find(&needle.replace('‸', "")).expect(needle) + needle.find('‸').unwrap_or(0);
        let (document, position) = (json!({ "uri": self.uri(name) }), position(text, offset));
        let params =
            json!({ "textDocument": document, "position": position, "context": { "includeDeclaration": true } });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn actions(&mut self, name: &str, range: &Value) -> Vec<Value> {
        let params =
            json!({ "textDocument": { "uri": self.uri(name) }, "range": range, "context": { "diagnostics": [] } });
        self.request("textDocument/codeAction", params).as_array().unwrap().clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&count| count > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ").expect(&header).trim().parse().unwrap();
    Some(serde_json::from_reader(output.take(length)).unwrap())
}

pub fn uri(path: &Path) -> String {
    const ESCAPED: &AsciiSet = &CONTROLS.add(b' ');
    let path = path.to_str().unwrap().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED))
}

/// In UTF-16.
pub fn position(text: &str, offset: usize) -> Value {
    let lines: Vec<&str> = text[..offset].split('\n').collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}
