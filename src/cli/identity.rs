//! Whether two paths lead to one folder.
//!
//! Their spelling cannot tell. After `subst X: C:\shop`, or a bind mount, `X:\src` and `C:\shop\src` are one folder
//! though neither has a link in it. So the file system is asked for its own number for each.

use std::path::{Path, PathBuf};

use file_id::FileId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    Number(FileId),
    /// Nothing is there yet, or the file system keeps no numbers.
    Spelling(PathBuf),
}

impl Identity {
    /// Links are followed.
    pub fn of(path: &Path) -> Identity {
        match file_id::get_file_id(path) {
            Ok(number) if !is_dummy(number) => Identity::Number(number),
            _ => Identity::Spelling(std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())),
        }
    }

    /// Whether this folder is `real` or lies above it. That path must be absolute and have no link in it.
    pub fn holds(&self, real: &Path) -> bool {
        real.ancestors().any(|folder| Identity::of(folder) == *self)
    }
}

/// Some network drives give every file the same number.
fn is_dummy(number: FileId) -> bool {
    let within_volume = match number {
        FileId::Inode { inode_number, .. } => u128::from(inode_number),
        FileId::LowRes { file_index, .. } => u128::from(file_index),
        FileId::HighRes { file_id, .. } => file_id,
    };
    [0, u64::MAX.into(), u128::MAX].contains(&within_volume)
}
