//! The language server beside the compiler's sources: how soon it answers, and how much memory it keeps.

#[expect(dead_code, reason = "shared with the tests of the protocol")]
#[path = "../../tests/editor/client.rs"]
mod client;

use crate::{MATCH, NUM, jvm, median};
use client::{Client, position};
use serde_json::json;
use std::process::Command;
use std::time::Instant;

const EDITS: usize = 10_000;

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn resident_megabytes(client: &Client) -> f64 {
    let printed = jvm::succeed(Command::new("ps").args(["-o", "rss=", "-p", &client.server.id().to_string()]));
    printed.trim().parse::<f64>().unwrap() / 1e3
}

/// A match that lacks `Neg`, and has a `§` where edits go.
fn probe(number: usize) -> String {
    let incomplete = MATCH.replace("case Neg(_) => -1", "").replace("=> 0", "=> §");
    format!("\nobject Probe{number} {{\n  import signs.*\n  def probe(n: Num): Int = {incomplete}\n}}\n")
}

/// An open file, in which a number of fixed width is typed over.
struct Buffer {
    name: String,
    range: serde_json::Value,
}

impl Buffer {
    fn open(client: &mut Client, name: &str, template: &str) -> Buffer {
        let (before, after) = template.rsplit_once('§').unwrap();
        let text = format!("{before}10000{after}");
        client.open(name, &text);
        let range = json!({ "start": position(&text, before.len()), "end": position(&text, before.len() + 5) });
        Buffer { name: name.to_owned(), range }
    }

    fn edit(&self, client: &mut Client, number: usize) -> f64 {
        milliseconds(|| {
            client.send_change(&self.name, json!({ "range": self.range, "text": (10_001 + number).to_string() }));
            client.await_answer();
        })
    }
}

pub fn run() {
    let original = jvm::sources("org.scala-lang:scala3-compiler_3:3.7.4");
    let read = |(number, path): (usize, &std::path::PathBuf)| {
        let text = std::fs::read_to_string(path).unwrap();
        let added = if number % 150 == 0 { probe(number).replace('§', "0") } else { String::new() };
        (path.strip_prefix(&original).unwrap().to_str().unwrap().to_owned(), text + &added)
    };
    let real: Vec<(String, String)> = jvm::scala_files(&original).iter().enumerate().map(read).collect();
    let declaration = format!("package signs\n\n{NUM}");
    let files: Vec<(&str, &str)> =
        real.iter().map(|(name, text)| (&**name, &**text)).chain([("Num.scala", &*declaration)]).collect();

    let start = || {
        let mut client = Client::spawn(&files);
        let time = milliseconds(|| {
            client.initialize(json!({}));
            client.receive(|message| message["params"]["diagnostics"][0]["code"] == "non-exhaustive");
        });
        (time, client)
    };
    let first = median((0..5).map(|_| start().0).collect());
    let (_, mut client) = start();
    let mut check = Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
    check.arg(&client.root).arg("--check");
    let whole = median((0..5).map(|_| milliseconds(|| drop(jvm::succeed(&mut check)))).collect());
    println!("\n| Language server | Median | Target | To a whole `--check` ({whole:.0} ms) |\n|---|---|---|---|");
    let row = |title: &str, time: f64, target| println!("| {title} | {time:.1} ms | {target} | {:.2} |", time / whole);
    row("First diagnostics", first, "1,000 ms");

    let mut edit_real = |number: usize| {
        let (name, text) = &real[number];
        let buffer = Buffer::open(&mut client, name, &format!("{text}{}", probe(real.len() + number)));
        let time = median((0..5).map(|number| buffer.edit(&mut client, number)).collect());
        client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri(name) } }));
        time
    };
    row("An edit, over every tenth file", median((0..real.len()).step_by(10).map(&mut edit_real).collect()), "50 ms");
    let largest = (0..real.len()).max_by_key(|&number| real[number].1.len()).unwrap();
    row(&format!("An edit to the largest file, of {} kB", real[largest].1.len() / 1000), edit_real(largest), "");
    let declaring = Buffer::open(&mut client, "Num.scala", &declaration.replace("n > 0", "n > §"));
    row(
        "An edit to the declaration",
        median((0..21).map(|number| declaring.edit(&mut client, number)).collect()),
        "50 ms",
    );

    let small = Buffer::open(&mut client, "Small.scala", &probe(usize::MAX));
    let mut sizes = Vec::new();
    for number in 1..=EDITS {
        if number % 50 == 0 { &declaring } else { &small }.edit(&mut client, number);
        sizes.extend((number % (EDITS / 10) == 0).then(|| format!("{:.0}", resident_megabytes(&client))));
    }
    assert_eq!(client.marks().len(), real.len().div_ceil(150) + 1, "{:?}", client.marks());
    println!(
        "\nResident memory after each {} edits, with a target of 300 MB and flat: {} MB",
        EDITS / 10,
        sizes.join(", ")
    );
}
