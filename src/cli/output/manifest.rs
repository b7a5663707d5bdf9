//! The list, kept in the output folder, of the files that the tool owns. `docs/command.md` gives its format.

use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::content::Hash;
use crate::cli::failure::{Attempt, Failure, Result};
use crate::cli::reserved::{MANIFEST_NAME, is_reserved};

const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    version: u64,
    /// While a run replaces a file, it is listed twice: with its old hash and its new one.
    pub files: Vec<Entry>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    #[serde(with = "portable_path")]
    pub path: PathBuf,
    pub hash: Hash,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replaces: Option<Origin>,
}

/// A source, named so that the manifest depends on neither the machine nor the working directory.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    pub root: usize,
    #[serde(with = "portable_path")]
    pub path: PathBuf,
}

impl Manifest {
    pub fn new(files: Vec<Entry>) -> Self {
        Manifest { version: VERSION, files }
    }

    /// With `force`, a manifest that cannot be understood counts as none, and so owns nothing.
    pub fn read(folder: &Path, force: bool) -> Result<Option<Self>> {
        let path = folder.join(MANIFEST_NAME);
        let parsed = match fs::symlink_metadata(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Ok(metadata) if !metadata.is_file() => Err("is damaged: it is not a plain file".to_owned()),
            _ => Manifest::parse(&fs::read(&path).or_cannot("read", &path)?),
        };
        match parsed {
            Ok(manifest) => Ok(Some(manifest)),
            Err(_) if force => Ok(None),
            Err(fault) => Err(Failure::new(format!("the manifest {} {fault}", path.display()))
                .help("delete the output folder, or pass --force to overwrite the files that are needed")),
        }
    }

    pub fn to_bytes(&self) -> serde_json::Result<Vec<u8>> {
        let mut bytes = serde_json::to_vec_pretty(self)?;
        bytes.push(b'\n');
        Ok(bytes)
    }

    fn parse(bytes: &[u8]) -> std::result::Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let damaged = |error| format!("is damaged: {error}");
        let Versioned { version } = serde_json::from_slice(bytes).map_err(damaged)?;
        if version != VERSION {
            return Err(format!("has format {version}, and this sealed-gen reads only format {VERSION}"));
        }
        let manifest: Manifest = serde_json::from_slice(bytes).map_err(damaged)?;
        match manifest.files.iter().find(|entry| !is_inside(&entry.path)) {
            Some(entry) => Err(format!("is damaged: `{}` is no path of an output file", entry.path.display())),
            None => Ok(manifest),
        }
    }
}

fn is_inside(path: &Path) -> bool {
    let is_plain = |part| matches!(part, Component::Normal(name) if !is_reserved(name));
    path.file_name().is_some() && path.components().all(is_plain)
}

/// A string with `/` between its parts, or the system's own form of a path that is not Unicode.
mod portable_path {
    use std::ffi::OsString;
    use std::path::{MAIN_SEPARATOR, MAIN_SEPARATOR_STR, Path, PathBuf};

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    #[derive(Serialize, Deserialize)]
    #[serde(untagged)]
    enum Stored {
        Text(String),
        Raw(OsString),
    }

    pub fn serialize<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
        let text = path.to_str().map(|text| Stored::Text(text.replace(MAIN_SEPARATOR, "/")));
        text.unwrap_or_else(|| Stored::Raw(path.into())).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PathBuf, D::Error> {
        Ok(match Stored::deserialize(deserializer)? {
            Stored::Text(text) => text.replace('/', MAIN_SEPARATOR_STR).into(),
            Stored::Raw(raw) => raw.into(),
        })
    }
}
