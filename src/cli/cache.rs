//! What is kept on disk to speed up the next run. Whatever is wrong with a file there, it counts as absent.
//!
//! A file is a checksum and then its contents. The checksum also covers this build of the tool and a *stamp*: a value
//! that changes whenever the input does. For example, what was read from `money.jar` is stamped with that jar's size
//! and dates. Once the jar is rebuilt, the checksum no longer fits, and the jar is read again.
//!
//! So the format is no promise: another build of the tool starts afresh.

use std::fs::{self, File, Metadata};
use std::hash::Hash;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rayon::prelude::*;
use sealed_gen::internal::digest;

use super::reserved::CACHE_NAME;
use super::system;

const LARGEST_FILE: u64 = 256 << 20;

#[derive(Default)]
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
        let (Some(parent), Some(tool)) = (parent, tool) else { return Cache::default() };
        let folder = parent.join(CACHE_NAME);
        if fs::symlink_metadata(&folder).is_ok_and(|found| !found.is_dir()) {
            return Cache::default();
        }
        Cache { folder: Some(folder), tool, unsaved: Mutex::default() }
    }

    pub fn get(&self, name: &str, stamp: impl Hash) -> Option<Vec<u8>> {
        let path = self.folder.as_ref()?.join(name);
        let found = fs::symlink_metadata(&path).ok()?;
        if !found.is_file() || found.len() > LARGEST_FILE {
            return None;
        }
        let mut bytes = fs::read(path).ok()?;
        let (checksum, contents) = bytes.split_first_chunk()?;
        if *checksum != self.checksum(stamp, contents) {
            return None;
        }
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
        let Some(folder) = &self.folder else { return Ok(()) };
        if unsaved.is_empty() {
            return Ok(());
        }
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

/// Changes whenever the file does. Size and date are not enough, since a reproducible build gives every jar one date.
pub fn stamp(path: &Path, file: &Metadata) -> u64 {
    digest((file.len(), file.modified().ok(), system::last_change(path, file)))
}
