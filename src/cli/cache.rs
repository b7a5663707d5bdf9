//! What is kept on disk to speed up the next run. Whatever is wrong with a file there, it counts as absent.
//!
//! A file is a checksum and then its contents. The checksum also covers this build of the tool and a *stamp*, which
//! stands for what the contents were made from. So the format is no promise: another build starts afresh.

use std::fs::{self, File, Metadata};
use std::hash::Hash;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rayon::prelude::*;
use sealed_gen::internal::digest;

use super::reserved::CACHE_NAME;

const LARGEST_FILE: u64 = 256 << 20;

pub struct Cache {
    folder: Option<PathBuf>,
    tool: u64,
    unsaved: Mutex<Vec<(PathBuf, Vec<u8>)>>,
}

impl Cache {
    /// With no folder, nothing is ever found or written.
    pub fn in_folder(parent: Option<&Path>) -> Cache {
        let tool = std::env::current_exe().and_then(fs::metadata).ok();
        let tool = tool.map(|binary| digest((env!("CARGO_PKG_VERSION"), binary.len(), binary.modified().ok())));
        let folder = parent.filter(|_| tool.is_some()).map(|parent| parent.join(CACHE_NAME));
        let folder = folder.filter(|folder| fs::symlink_metadata(folder).map_or(true, |found| found.is_dir()));
        Cache { folder, tool: tool.unwrap_or(0), unsaved: Mutex::default() }
    }

    pub fn get(&self, name: &str, stamp: impl Hash) -> Option<Vec<u8>> {
        let path = self.folder.as_ref()?.join(name);
        fs::symlink_metadata(&path).ok().filter(|found| found.is_file() && found.len() <= LARGEST_FILE)?;
        let mut bytes = fs::read(path).ok()?;
        let (checksum, contents) = bytes.split_first_chunk()?;
        (*checksum == self.checksum(stamp, contents)).then_some(())?;
        bytes.drain(..size_of::<u64>());
        Some(bytes)
    }

    /// Nothing is written before [`Cache::save`].
    pub fn put(&self, name: &str, stamp: impl Hash, contents: impl FnOnce() -> Vec<u8>) {
        if let Some(folder) = &self.folder {
            let contents = contents();
            let bytes = [&self.checksum(stamp, &contents)[..], &contents].concat();
            self.unsaved.lock().expect("nothing panics while it holds the lock").push((folder.join(name), bytes));
        }
    }

    pub fn save(&self) -> io::Result<()> {
        let unsaved = std::mem::take(&mut *self.unsaved.lock().expect("nothing panics while it holds the lock"));
        let Some(folder) = self.folder.as_ref().filter(|_| !unsaved.is_empty()) else { return Ok(()) };
        fs::create_dir_all(folder)?;
        // An output folder may be under version control.
        let _ = File::create_new(folder.join(".gitignore")).and_then(|mut file| file.write_all(b"*\n"));
        unsaved.par_iter().try_for_each(|(path, bytes)| {
            // A new file, so that no link is written through. A reader that sees half of it finds a wrong checksum.
            let _ = fs::remove_file(path);
            match File::create_new(path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
                file => file?.write_all(bytes),
            }
        })
    }

    fn checksum(&self, stamp: impl Hash, contents: &[u8]) -> [u8; 8] {
        digest((self.tool, stamp, contents)).to_le_bytes()
    }
}

/// Changes whenever the file does. A build that wants the same bytes each time may give every jar one fixed date.
pub fn stamp(file: &Metadata) -> u64 {
    #[cfg(unix)]
    let changed = {
        use std::os::unix::fs::MetadataExt;
        (file.ino(), file.ctime(), file.ctime_nsec())
    };
    #[cfg(not(unix))]
    let changed = file.created().ok();
    digest((file.len(), file.modified().ok(), changed))
}
