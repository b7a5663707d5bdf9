//! Decides what must change in the output folder, and whether any of that would lose the user's work.
//!
//! A file is *ours* if the manifest lists it with the hash that it has now. Say the manifest lists `A.scala` and
//! `B.scala`, and the sources are now `A.scala`, edited, and `C.scala`:
//!
//! | In the folder | The plan |
//! |---|---|
//! | `A.scala`, ours | Write it again |
//! | `B.scala`, ours | Remove it, since it is *stale*: it has no source any more |
//! | `C.scala`, which the user put there | A *conflict*: nothing at all is written, unless `--force` is given |
//! | `notes.txt`, which the user put there | Leave it alone |

use std::collections::BTreeSet;
use std::fs::FileType;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Output;
use super::content::Hash;
use super::folder::{Folder, Listing, folders_above};
use super::manifest::{Entry, Manifest, Origin};
use crate::cli::discover::is_litter;
use crate::cli::failure::{Failure, Result};
use crate::cli::identity::Identity;

#[derive(Default)]
pub struct Plan<'a> {
    pub writes: Vec<Write<'a>>,
    /// Files of ours that have no source any more.
    pub removals: Vec<PathBuf>,
    /// Links and strange files that stand where an output belongs. Only `--force` lets them go.
    pub(super) obstacles: Vec<PathBuf>,
    /// Folders that go too if the removals empty them, with children before their parents.
    pub(super) old_folders: Vec<PathBuf>,
    /// With parents before their children.
    pub(super) new_folders: Vec<&'a Path>,
    /// Files of ours that stay as they are.
    pub(super) kept: Vec<Entry>,
    pub(super) previous: Option<Manifest>,
    /// Why the plan must not be carried out.
    pub(super) conflicts: Vec<String>,
}

pub struct Write<'a> {
    pub output: &'a Output<'a>,
    pub replaces_file: bool,
}

impl<'a> Plan<'a> {
    pub fn new(folder: &Folder, outputs: &'a [Output<'a>], force: bool) -> Result<Self> {
        let previous = Manifest::read(folder.path, force)?;
        let mut owned: FxHashMap<&Path, Vec<Hash>> = FxHashMap::default();
        for entry in previous.iter().flat_map(|manifest| &manifest.files) {
            // Earlier releases copied and listed such files, which Finder may have changed since.
            if !entry.path.file_name().is_some_and(is_litter) {
                owned.entry(&entry.path).or_default().push(entry.hash);
            }
        }
        let wanted: FxHashSet<&Path> = outputs.iter().map(|output| output.path.as_path()).collect();
        let stale: BTreeSet<&Path> = owned.keys().copied().filter(|path| !wanted.contains(path)).collect();
        let needed_folders = folders_above(outputs.iter().map(|output| output.path.as_path()));
        let stale_folders = &folders_above(stale.iter().copied()) - &needed_folders;
        let listing = folder.list(&needed_folders.iter().chain(&stale_folders).copied().collect())?;

        let mut planner = Planner { folder, listing: &listing, owned, force, plan: Plan::default() };
        planner.remove(&stale, &stale_folders)?;
        planner.make_room_for(&needed_folders);
        planner.place(outputs)?;
        let plan = planner.plan;
        Ok(Plan { previous, ..plan })
    }

    /// A source folder may be mounted inside the output folder, which no comparison of the two paths shows.
    pub fn spare_sources(&self, out: &Path, source_folders: &FxHashSet<Identity>) -> Result<()> {
        let files = self.writes.iter().map(|write| &write.output.path).chain(&self.removals).chain(&self.obstacles);
        for folder in folders_above(files.map(PathBuf::as_path)) {
            // A new folder may stand where a link is now, and that link is never followed.
            let is_new = self.new_folders.binary_search(&folder).is_ok();
            if !is_new && source_folders.contains(&Identity::of(&out.join(folder))) {
                let problem = format!("{} is a folder of sources, under another name", out.join(folder).display());
                return Err(Failure::new(problem).help("give --out a folder of its own"));
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.writes.is_empty() && self.removals.is_empty()
    }
}

impl Output<'_> {
    pub(super) fn entry(&self, hash: Hash) -> Entry {
        let origin = || Origin { root: self.source.root, path: self.source.relative.clone() };
        Entry { path: self.path.clone(), hash, replaces: self.is_rewritten.then(origin) }
    }
}

struct Planner<'a, 'b> {
    folder: &'b Folder<'b>,
    listing: &'b Listing,
    /// The hashes that each file of ours may have.
    owned: FxHashMap<&'b Path, Vec<Hash>>,
    force: bool,
    plan: Plan<'a>,
}

impl<'a> Planner<'a, '_> {
    fn remove(&mut self, files: &BTreeSet<&Path>, folders: &BTreeSet<&Path>) -> Result<()> {
        for &path in files {
            if let Some(hash) = self.hash_on_disk(path)? {
                self.require_ownership(path, Some(hash));
                self.plan.removals.push(path.to_owned());
            }
        }
        self.plan.old_folders = folders.iter().rev().filter(|it| self.is_folder(it)).map(PathBuf::from).collect();
        Ok(())
    }

    fn make_room_for(&mut self, folders: &BTreeSet<&'a Path>) {
        for &path in folders {
            if self.is_folder(path) {
                continue;
            }
            if self.listing.contains_key(path) && !self.is_removed(path) {
                self.clear_obstacle(path);
            }
            self.plan.new_folders.push(path);
        }
    }

    fn place(&mut self, outputs: &'a [Output<'a>]) -> Result<()> {
        let compare = |output: &Output| match self.hash_on_disk(&output.path)? {
            Some(hash) => Ok(Some((hash, hash == output.content.hash()?))),
            None => Ok(None),
        };
        let comparisons: Vec<Result<_>> = outputs.par_iter().map(compare).collect();
        for (output, comparison) in outputs.iter().zip(comparisons) {
            let (path, comparison) = (output.path.as_path(), comparison?);
            match comparison {
                Some((hash, true)) => {
                    // The file is already right. If it is a plain copy that the user made, it stays theirs. If it is
                    // generated code, it is listed whoever put it there, since builds find it through the manifest.
                    if self.force || output.is_rewritten || self.owned.contains_key(path) {
                        self.plan.kept.push(output.entry(hash));
                    }
                    continue;
                }
                Some((hash, false)) => self.require_ownership(path, Some(hash)),
                None if self.is_folder(path) => self.clear_folder(path),
                None if self.listing.contains_key(path) => self.clear_obstacle(path),
                None => {}
            }
            self.plan.writes.push(Write { output, replaces_file: comparison.is_some() });
        }
        Ok(())
    }

    /// Records a conflict unless what is at the path may be destroyed.
    fn require_ownership(&mut self, path: &Path, hash: Option<Hash>) {
        let reason = match (self.owned.get(path), hash) {
            _ if self.force => return,
            (Some(hashes), Some(hash)) if hashes.contains(&hash) => return,
            _ if self.listing.get(path).is_some_and(FileType::is_symlink) => "is a link, where the output belongs",
            (Some(_), _) => "was changed after sealed-gen wrote it",
            (None, _) => "is in the way, and sealed-gen did not write it",
        };
        self.conflict(path, reason);
    }

    fn clear_obstacle(&mut self, path: &Path) {
        self.require_ownership(path, None);
        self.plan.obstacles.push(path.to_owned());
    }

    fn clear_folder(&mut self, folder: &Path) {
        let goes = |path: &PathBuf| self.is_removed(path) || self.plan.old_folders.contains(path);
        if !self.listing.keys().filter(|path| path.starts_with(folder)).all(goes) {
            self.conflict(folder, "is a folder where a file belongs, and not even --force removes it");
        }
    }

    fn conflict(&mut self, path: &Path, reason: &str) {
        self.plan.conflicts.push(format!("{} {reason}", self.folder.path.join(path).display()));
    }

    fn hash_on_disk(&self, path: &Path) -> Result<Option<Hash>> {
        if !self.listing.get(path).is_some_and(FileType::is_file) {
            return Ok(None);
        }
        Hash::of_file(&self.folder.path.join(path)).map(Some)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.listing.get(path).is_some_and(FileType::is_dir)
    }

    fn is_removed(&self, path: &Path) -> bool {
        self.plan.removals.binary_search_by(|removal| removal.as_path().cmp(path)).is_ok()
    }
}
