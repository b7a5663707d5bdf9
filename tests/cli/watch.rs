//! `--watch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::scratch::Scratch;
use crate::{PARTIAL, PLAIN};

/// Only a broken watch waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

struct Watch {
    child: Child,
    messages: Receiver<String>,
}

impl Watch {
    fn start(scratch: &Scratch, arguments: &str) -> Self {
        let mut child = scratch.command(arguments).arg("--watch").stderr(Stdio::piped()).spawn().unwrap();
        let (sender, messages) = mpsc::channel();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        let watch = Watch { child, messages };
        watch.finishes_with("written");
        watch
    }

    #[track_caller]
    fn finishes_with(&self, text: &str) {
        for awaited in [text, "watching for changes"] {
            while !self.messages.recv_timeout(PATIENCE).expect(awaited).contains(awaited) {}
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// As editors do, so that no run sees half a file.
fn save(scratch: &Scratch, path: &str, text: &str) {
    scratch.write("draft", text);
    fs::create_dir_all(scratch.path(path).parent().unwrap()).unwrap();
    fs::rename(scratch.path("draft"), scratch.path(path)).unwrap();
}

#[test]
fn edits_new_folders_deletions_and_errors_are_all_seen() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN)]);
    let watch = Watch::start(&scratch, "src --out src/gen");
    save(&scratch, "src/p/q/B.scala", PLAIN);
    watch.finishes_with("1 file written");
    save(&scratch, "src/p/q/B.scala", PARTIAL);
    watch.finishes_with("partial-not-opaque");
    scratch.remove("src/p");
    watch.finishes_with("1 removed");
    assert_eq!(scratch.names("src/gen"), ["A.scala"]);
}

#[test]
#[cfg(unix)]
fn files_links_and_roots_that_are_replaced_are_still_watched() {
    let scratch = Scratch::with(&[("lone/A.scala", PLAIN), ("shared/B.scala", PLAIN)]);
    scratch.link("src/B.scala", "../shared/B.scala");
    let watch = Watch::start(&scratch, "lone/A.scala src --out gen");
    for (round, path) in ["lone/A.scala", "shared/B.scala", "lone/A.scala", "shared/B.scala"].iter().enumerate() {
        save(&scratch, path, &format!("// {round}"));
        watch.finishes_with("1 file written");
    }
    scratch.remove("lone");
    watch.finishes_with("cannot read lone/A.scala");
    save(&scratch, "lone/A.scala", "// back");
    watch.finishes_with("1 file written");
    assert_eq!([scratch.text("gen/A.scala"), scratch.text("gen/B.scala")], ["// back", "// 3"]);
}

#[test]
fn a_mistyped_source_ends_the_watch_at_once() {
    Scratch::with(&[]).run("absent --check --watch").exits(2).says("cannot read absent");
}
