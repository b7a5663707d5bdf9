//! `--watch`: runs the main job again whenever a source changes.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use notify::{Config, Event, RecommendedWatcher, RecursiveMode, Watcher};
use rayon::ThreadPool;

use super::arguments::Generate;
use super::console::Console;
use super::discover::{discover, is_ignored, real_path};
use super::failure::{Attempt, Failure, Result};
use super::{Status, generate};

/// An editor saves a file in several steps, so a run waits for a pause this long.
const PAUSE: Duration = Duration::from_millis(50);
const LONGEST_WAIT: Duration = Duration::from_secs(1);

pub fn run(arguments: &Generate, console: &Console, pool: &ThreadPool) -> Result<Status> {
    // A mistake in the command line ends the watch at once. A later fault does not, since the next edit may mend it.
    discover(&arguments.input, arguments.out.as_deref())?;
    let (sender, changes) = mpsc::channel();
    loop {
        // Set up before each run, so that no edit is missed, and anew, since folders and links come and go.
        let _watcher = start_watching(arguments, sender.clone())?;
        let status = pool.install(|| generate::run(arguments, console)).unwrap_or_else(|failure| {
            console.failure(&failure);
            Status::Failed
        });
        if console.output_is_closed() {
            return Ok(status);
        }
        console.summary("watching for changes");
        let _ = changes.recv();
        let first_change = Instant::now();
        while changes.recv_timeout(PAUSE).is_ok() && first_change.elapsed() < LONGEST_WAIT {}
    }
}

fn start_watching(arguments: &Generate, changes: Sender<()>) -> Result<RecommendedWatcher> {
    let (input, out) = (&arguments.input, arguments.out.as_deref());
    let mut roots = input.sources.iter().chain(&input.context).map(|it| real_path(it)).collect::<Result<Vec<_>>>()?;
    roots.extend(discover(input, out).map(|discovery| discovery.link_targets).unwrap_or_default());
    let scope = Scope { roots: roots.clone(), out: out.map(real_path).transpose()? };
    let on_event = move |event: notify::Result<Event>| {
        if event.map_or(true, |event| scope.is_changed_by(&event)) {
            let _ = changes.send(());
        }
    };
    let mut watcher = RecommendedWatcher::new(on_event, Config::default().with_follow_symlinks(false))
        .map_err(|error| Failure::new(format!("cannot watch for changes: {error}")))?;
    // Only the folder above a root sees it being replaced, which is how many editors save.
    let parents = roots.iter().filter_map(|root| root.ancestors().skip(1).find(|folder| folder.is_dir()));
    let folders = roots.iter().filter(|root| root.is_dir()).map(|root| (root.as_path(), RecursiveMode::Recursive));
    for (folder, mode) in parents.map(|parent| (parent, RecursiveMode::NonRecursive)).chain(folders) {
        match watcher.watch(folder, mode) {
            Err(error) if matches!(error.kind, notify::ErrorKind::PathNotFound) => {}
            result => result.or_cannot("watch", folder)?,
        }
    }
    Ok(watcher)
}

/// Real paths, as events give them.
struct Scope {
    roots: Vec<PathBuf>,
    out: Option<PathBuf>,
}

impl Scope {
    fn is_changed_by(&self, event: &Event) -> bool {
        event.need_rescan() || (!event.kind.is_access() && event.paths.iter().any(|path| self.covers(path)))
    }

    fn covers(&self, path: &Path) -> bool {
        let is_under = |root| path.strip_prefix(root).is_ok_and(|below| !below.iter().any(is_ignored));
        let is_output = self.out.as_ref().is_some_and(|out| path.starts_with(out));
        !is_output && self.roots.iter().any(|root| is_under(root) || root.starts_with(path))
    }
}
