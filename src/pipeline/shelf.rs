//! A *shelf* is a cache of results about files, each kept with what it was worked out from.
//!
//! Say that Main.scala was checked, and that this read Port.scala. The shelf keeps the report with a digest of both
//! texts. The next run asks the same question, and gets the kept report unless that digest has changed.

use crate::digest;
use crate::names::{Consulted, Project};
use serde::{Deserialize, Serialize};
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard};

/// The most results that are kept for one file. A finished run drops those that it did not use, so this is reached only
/// when an editor cancels run after run.
const MOST_KEPT: usize = 64;

#[derive(Default, Serialize, Deserialize)]
pub struct Shelf<T> {
    by_file: Vec<Mutex<Vec<Kept<T>>>>,
    #[serde(skip)]
    bytes_examined: AtomicUsize,
}

#[derive(Serialize, Deserialize)]
struct Kept<T> {
    question: u64,
    consulted: Consulted,
    /// The digest of what was consulted, as it was then.
    digest: u64,
    answer: T,
    #[serde(skip)]
    is_used: bool,
}

impl<T: Clone> Shelf<T> {
    /// Starts a run.
    pub fn open(&mut self, project: &Project) {
        self.by_file.resize_with(project.sources.len(), Mutex::default);
        self.bytes_examined = AtomicUsize::new(0);
        (0..self.by_file.len()).for_each(|file| self.kept(file).iter_mut().for_each(|kept| kept.is_used = false));
    }

    /// `work` may depend only on the file's text, on `question`, and on the project that it is given.
    pub fn answer<'s>(
        &self,
        project: &Project<'s>,
        file: usize,
        question: impl Hash,
        work: impl FnOnce(&Project<'s>) -> T,
    ) -> T {
        let question = digest::of((project.digest_of_text(file), question));
        let holds = |kept: &Kept<T>| kept.question == question && kept.digest == project.digest_of(&kept.consulted);
        if let Some(kept) = self.kept(file).iter_mut().find(|kept| holds(kept)) {
            kept.is_used = true;
            return kept.answer.clone();
        }
        let (answer, consulted) = project.recording(work);
        self.bytes_examined.fetch_add(project.size_of(&consulted), Ordering::Relaxed);
        let (digest, mut kept) = (project.digest_of(&consulted), self.kept(file));
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push(Kept { question, consulted, digest, answer: answer.clone(), is_used: true });
        answer
    }

    pub fn bytes_examined(&self) -> usize {
        self.bytes_examined.load(Ordering::Relaxed)
    }

    pub fn drop_unused(&mut self) {
        (0..self.by_file.len()).for_each(|file| self.kept(file).retain(|kept| kept.is_used));
    }

    pub fn retain(&mut self, is_wanted: impl Fn(&T) -> bool) {
        (0..self.by_file.len()).for_each(|file| self.kept(file).retain(|kept| is_wanted(&kept.answer)));
    }

    fn kept(&self, file: usize) -> MutexGuard<'_, Vec<Kept<T>>> {
        self.by_file[file].lock().expect("nothing panics while it holds the lock")
    }
}
