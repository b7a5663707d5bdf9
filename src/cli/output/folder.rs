//! The output folder on disk, locked against other runs.

use std::collections::BTreeSet;
use std::fs::{self, File, FileType};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::cli::failure::{Attempt, Result};
use crate::cli::reserved::LOCK_NAME;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

pub struct Folder<'a> {
    pub path: &'a Path,
    /// The system releases it when the process ends, however it ends.
    _lock: Option<File>,
}

/// What is at each path below the output folder. No path in it passes through a link.
pub type Listing = FxHashMap<PathBuf, FileType>;

impl<'a> Folder<'a> {
    /// Waits for any other run that writes to the folder.
    pub fn open(path: &'a Path, access: Access) -> Result<Self> {
        if path.exists() && !path.is_dir() {
            return Err("it is not a folder").or_cannot("put the output in", path);
        }
        if access == Access::Write {
            fs::create_dir_all(path).or_cannot("create", path)?;
        }
        // Only Unix can lock a folder itself. On a file system with no locks, the run goes on without one.
        let lock = match access {
            _ if cfg!(unix) => File::open(path),
            Access::Read => File::open(path.join(LOCK_NAME)),
            Access::Write => File::options().create(true).truncate(false).write(true).open(path.join(LOCK_NAME)),
        };
        let take = if access == Access::Write { File::lock } else { File::lock_shared };
        Ok(Folder { path, _lock: lock.ok().filter(|file| take(file).is_ok()) })
    }

    /// Lists the folder, and those of `subfolders` that really are folders in it.
    pub fn list(&self, subfolders: &BTreeSet<&Path>) -> Result<Listing> {
        let mut listing = Listing::default();
        let top = if self.path.exists() { Some(Path::new("")) } else { None };
        for folder in top.into_iter().chain(subfolders.iter().copied()) {
            if Some(folder) == top || listing.get(folder).is_some_and(FileType::is_dir) {
                let path = self.path.join(folder);
                for entry in fs::read_dir(&path).or_cannot("read", &path)? {
                    let entry = entry.or_cannot("read", &path)?;
                    listing.insert(folder.join(entry.file_name()), entry.file_type().or_cannot("read", &path)?);
                }
            }
        }
        Ok(listing)
    }
}

/// Every folder above one of the files, with parents before their children.
pub fn folders_above<'a>(files: impl Iterator<Item = &'a Path>) -> BTreeSet<&'a Path> {
    let mut parents: Vec<_> = files.filter_map(Path::parent).collect();
    parents.dedup();
    parents.into_iter().flat_map(Path::ancestors).filter(|folder| !folder.as_os_str().is_empty()).collect()
}
