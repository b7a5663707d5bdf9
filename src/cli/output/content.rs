//! The bytes of an output file, and the hash by which a later run knows them.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use crate::cli::failure::{Attempt, Result};

#[derive(Clone)]
pub enum Content<'a> {
    Bytes(Cow<'a, [u8]>),
    /// A file of any size, which is not held in memory.
    CopyOf(&'a Path),
}

impl Content<'_> {
    pub fn read(&self) -> Result<Cow<'_, [u8]>> {
        match self {
            Content::Bytes(bytes) => Ok(Cow::Borrowed(bytes)),
            Content::CopyOf(path) => fs::read(path).map(Cow::Owned).or_cannot("read", path),
        }
    }

    pub fn hash(&self) -> Result<Hash> {
        match self {
            Content::Bytes(bytes) => Ok(Hash(xxh3_128(bytes))),
            Content::CopyOf(path) => Hash::of_file(path),
        }
    }

    /// Creates a file at `staged`, and returns the hash of what went into it. Errors name `destination`.
    pub fn write(&self, staged: &Path, destination: &Path) -> Result<Hash> {
        let mut file = File::create_new(staged).or_cannot("write", destination)?;
        let mut write = |bytes: &[u8]| file.write_all(bytes).or_cannot("write", destination);
        match self {
            Content::Bytes(bytes) => write(bytes).and_then(|()| self.hash()),
            Content::CopyOf(path) => {
                let hash = stream(path, write)?;
                // A script stays executable. Some file systems have no permissions to set.
                if let Some(source) = fs::metadata(path).ok().filter(|source| !source.permissions().readonly()) {
                    let _ = file.set_permissions(source.permissions());
                }
                Ok(hash)
            }
        }
    }
}

/// XXH3 with 128 bits. It detects edits, not forgeries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Hash(u128);

impl Hash {
    pub fn of_file(path: &Path) -> Result<Hash> {
        stream(path, |_| Ok(()))
    }
}

impl From<Hash> for String {
    fn from(hash: Hash) -> String {
        format!("{:032x}", hash.0)
    }
}

impl TryFrom<String> for Hash {
    type Error = std::num::ParseIntError;

    fn try_from(digits: String) -> std::result::Result<Self, Self::Error> {
        u128::from_str_radix(&digits, 16).map(Hash)
    }
}

fn stream(path: &Path, mut consume: impl FnMut(&[u8]) -> Result<()>) -> Result<Hash> {
    let mut file = File::open(path).or_cannot("read", path)?;
    let (mut hasher, mut buffer) = (Xxh3Default::new(), [0; 32 << 10]);
    loop {
        let length = match file.read(&mut buffer) {
            Ok(0) => return Ok(Hash(hasher.digest128())),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            result => result.or_cannot("read", path)?,
        };
        hasher.update(&buffer[..length]);
        consume(&buffer[..length])?;
    }
}
