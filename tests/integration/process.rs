//! Build tools as child processes.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Long enough for a tool to download itself. Only a broken build waits it out.
pub const PATIENCE: Duration = Duration::from_secs(600);

#[must_use]
pub struct Log {
    pub succeeded: bool,
    pub text: String,
}

impl Log {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        Log { succeeded: output.status.success(), text }
    }

    #[track_caller]
    pub fn succeeds(&self) -> &Self {
        assert!(self.succeeded, "failed:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn fails(&self) -> &Self {
        assert!(!self.succeeded, "succeeded:\n{}", self.text);
        self
    }

    /// Asserts that one line has all the parts.
    #[track_caller]
    pub fn has(&self, parts: &[&str]) -> &Self {
        let is_found = self.text.lines().any(|line| parts.iter().all(|part| line.contains(part)));
        assert!(is_found, "no line with {parts:?} in:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn lacks(&self, part: &str) -> &Self {
        assert!(!self.text.contains(part), "{part:?} in:\n{}", self.text);
        self
    }
}

/// A process that keeps running, and is stopped when this is dropped.
pub struct Session {
    child: Child,
    lines: Receiver<String>,
}

impl Session {
    pub fn start(mut command: Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let child = command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let read = BufReader::new(reader).split(b'\n').map_while(Result::ok);
        std::thread::spawn(move || {
            read.map(|it| String::from_utf8_lossy(&it).into()).try_for_each(|it| sender.send(it))
        });
        Session { child, lines }
    }

    /// Everything up to a line that has `marker`. It counts as a success if no line is an error.
    pub fn until(&mut self, marker: &str) -> Log {
        let mut text = String::new();
        while !text.contains(marker) {
            text += &self.lines.recv_timeout(PATIENCE).unwrap_or_else(|_| panic!("no {marker:?} after:\n{text}"));
            text.push('\n');
        }
        Log { succeeded: !text.contains("[error]"), text }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
