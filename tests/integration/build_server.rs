//! A client of a running sbt or Bloop, over the Build Server Protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::editor::{Editor, Shown};
use crate::process::PATIENCE;
use crate::workspace::Workspace;

const COMPILED: u64 = 1;

pub struct Client {
    connection: BufReader<UnixStream>,
    /// The URI of the module `app`.
    app: String,
    requests: u64,
    /// The `publishDiagnostics` that have not been shown yet.
    published: Vec<Value>,
    /// The texts of all diagnostics and log messages so far.
    pub said: String,
}

impl Client {
    pub fn connect(workspace: &Workspace) -> Self {
        let server: Value = serde_json::from_str(&workspace.read("project/target/active.json")).unwrap();
        let socket = UnixStream::connect(server["uri"].as_str().unwrap().trim_start_matches("local://")).unwrap();
        Client::greet(socket, workspace, format!("file:{}/#app/Compile", workspace.root.display()))
    }

    pub fn greet(socket: UnixStream, workspace: &Workspace, app: String) -> Self {
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let greeting = json!({
            "displayName": "test", "version": "1", "bspVersion": "2.1.0",
            "rootUri": format!("file:{}/", workspace.root.display()), "capabilities": {"languageIds": ["scala"]},
        });
        let (published, said) = Default::default();
        let mut client = Client { connection: BufReader::new(socket), app, requests: 0, published, said };
        client.request("build/initialize", greeting);
        client.send(json!({"jsonrpc": "2.0", "method": "build/initialized", "params": {}}));
        client
    }

    pub fn ask_of_app(&mut self, method: &str) -> Value {
        self.request(method, json!({"targets": [{"uri": self.app}]}))
    }

    pub fn run_main(&mut self, class: &str) -> Value {
        let main = json!({"class": class, "arguments": [], "jvmOptions": [], "environmentVariables": []});
        self.request(
            "buildTarget/run",
            json!({"target": {"uri": self.app}, "dataKind": "scala-main-class", "data": main}),
        )
    }

    fn send(&mut self, message: Value) {
        let body = message.to_string();
        write!(self.connection.get_mut(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        let id = self.requests.to_string();
        self.send(json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}));
        loop {
            let message = self.receive();
            let diagnostics = message["params"]["diagnostics"].as_array().into_iter().flatten();
            let texts = diagnostics.chain([&message["params"]]).filter_map(|it| it["message"].as_str());
            self.said.extend(texts.flat_map(|text| [text, "\n"]));
            if message["method"] == "build/publishDiagnostics" {
                self.published.push(message["params"].clone());
            } else if message["id"] == id {
                return message;
            }
        }
    }

    fn receive(&mut self) -> Value {
        let headers: Vec<_> =
            (&mut self.connection).lines().map(Result::unwrap).take_while(|it| !it.is_empty()).collect();
        let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: ")).unwrap();
        serde_json::from_reader((&mut self.connection).take(length.parse().unwrap())).unwrap()
    }
}

impl Editor for Client {
    fn compile(&mut self, shown: &mut Shown) -> bool {
        let response = self.ask_of_app("buildTarget/compile");
        // Diagnostics may follow the response, but not the next one.
        self.ask_of_app("buildTarget/sources");
        for params in self.published.drain(..) {
            let shown = shown.entry(params["textDocument"]["uri"].as_str().unwrap().to_owned()).or_default();
            if params["reset"] == true {
                shown.clear();
            }
            for diagnostic in params["diagnostics"].as_array().unwrap() {
                let line = diagnostic["range"]["start"]["line"].as_u64().unwrap() + 1;
                shown.push((line, diagnostic["severity"].as_u64().unwrap()));
            }
        }
        response["result"]["statusCode"] == COMPILED
    }

    fn generated_sources(&mut self) -> Vec<PathBuf> {
        let response = self.ask_of_app("buildTarget/sources");
        let items = response["result"]["items"][0]["sources"].as_array().unwrap().iter();
        let generated = items.filter(|item| item["generated"] == true);
        generated.map(|item| item["uri"].as_str().unwrap().trim_start_matches("file:").into()).collect()
    }
}
