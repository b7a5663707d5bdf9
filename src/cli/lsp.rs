//! `sealed-gen lsp`: the language server.
//!
//! One thread reads messages and one gathers changes on disk. The server takes all that has arrived, and checks the
//! sources only when nothing more is waiting.
//!
//! For example, the user types a new case into `Status.sealed`:
//!
//! 1. `transport` reads the `didChange`, and `server` hands it to `workspace`.
//! 2. `document` applies the edit. Each module that has the file, as `layout` found, is now out of date.
//! 3. The server checks those modules in turn. If another key arrives meanwhile, it drops the check and starts again.
//! 4. `publishing` sends the diagnostics that differ from those that the client shows.

mod abilities;
mod answers;
mod document;
mod editing;
mod files;
mod layout;
mod positions;
mod publishing;
mod renaming;
mod server;
mod transport;
mod uris;
mod watching;
mod workspace;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use lsp_server::Message;

use super::failure::{Failure, Result};
use super::{Status, system, threads};
use server::Server;
use transport::Malformed;

/// How often the server looks whether the client's process is still there.
const HEARTBEAT: Duration = Duration::from_secs(1);

enum Event {
    Message(Message),
    Malformed(Malformed),
    /// Paths that changed on disk. With none, any may have.
    Disk(Vec<PathBuf>),
    /// The client has gone.
    End,
}

/// Where other threads leave events for the server.
#[derive(Clone)]
struct Inbox {
    events: Sender<Event>,
    /// Set when the check in hand is no longer worth finishing.
    is_outdated: Arc<AtomicBool>,
}

impl Inbox {
    /// Says whether the server is still there.
    fn post(&self, event: Event) -> bool {
        let outdates = match &event {
            Event::Message(Message::Notification(notification)) => notification.method == "textDocument/didChange",
            event => matches!(event, Event::End),
        };
        // The flag is set before the event is sent. The other way round, the server could handle the event, clear the
        // flag, and then have it set during a check that is up to date.
        self.is_outdated.fetch_or(outdates, Ordering::SeqCst);
        self.events.send(event).is_ok()
    }

    /// The input of a client that crashed stays open if another process has inherited it.
    fn end_with(self, process: u32) -> io::Result<()> {
        let watch = move || {
            while system::is_running(process) {
                std::thread::sleep(HEARTBEAT);
            }
            self.post(Event::End);
        };
        std::thread::Builder::new().spawn(watch).map(drop)
    }
}

pub fn run() -> Result<Status> {
    let (sender, events) = mpsc::channel();
    let inbox = Inbox { events: sender, is_outdated: Arc::default() };
    let from_client = inbox.clone();
    let read = move || {
        let mut input = io::stdin().lock();
        while let Some(message) = transport::read(&mut input) {
            from_client.post(message.map_or_else(Event::Malformed, Event::Message));
        }
        from_client.post(Event::End);
    };
    std::thread::Builder::new().spawn(read).map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    Ok(threads::pool()?.install(move || Server::new(inbox).serve(&events)))
}
