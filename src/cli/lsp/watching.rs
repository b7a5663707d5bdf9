//! Tells the server of changes on disk. Not every client can, so it does not ask them to.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::{Config, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::{Event, Inbox};
use crate::cli::failure::Attempt;

/// A checkout or a build changes many files, which are passed on together after a pause this long.
const PAUSE: Duration = Duration::from_millis(50);
const LONGEST_WAIT: Duration = Duration::from_secs(1);

pub struct Watcher {
    watcher: RecommendedWatcher,
    watched: BTreeSet<PathBuf>,
}

impl Watcher {
    pub fn new(inbox: Inbox) -> notify::Result<Watcher> {
        let (sender, changes) = mpsc::channel();
        let config = Config::default().with_follow_symlinks(false).with_event_kinds(EventKindMask::CORE);
        let watcher = RecommendedWatcher::new(sender, config)?;
        std::thread::Builder::new().spawn(move || gather(&changes, &inbox))?;
        Ok(Watcher { watcher, watched: BTreeSet::new() })
    }

    /// Watches exactly those of `paths` that exist, and says whether any is new.
    pub fn watch(&mut self, mut paths: BTreeSet<PathBuf>, notes: &mut Vec<String>) -> bool {
        paths.retain(|path| path.exists());
        for path in self.watched.difference(&paths) {
            let _ = self.watcher.unwatch(path);
        }
        for path in paths.difference(&self.watched) {
            let failure = self.watcher.watch(path, RecursiveMode::Recursive).or_cannot("watch", path).err();
            notes.extend(failure.into_iter().flat_map(|failure| failure.problems));
        }
        let has_new = !paths.is_subset(&self.watched);
        self.watched = paths;
        has_new
    }
}

fn gather(changes: &Receiver<notify::Result<notify::Event>>, inbox: &Inbox) {
    while let Ok(first) = changes.recv() {
        let start = Instant::now();
        let later =
            std::iter::from_fn(|| if start.elapsed() < LONGEST_WAIT { changes.recv_timeout(PAUSE).ok() } else { None });
        let events: Vec<_> = std::iter::once(first).chain(later).collect();
        let paths = events.into_iter().map(|event| Some(event.ok().filter(|event| !event.need_rescan())?.paths));
        let paths: BTreeSet<PathBuf> = paths.collect::<Option<Vec<_>>>().into_iter().flatten().flatten().collect();
        if !inbox.post(Event::Disk(paths.into_iter().collect())) {
            return;
        }
    }
}
