//! Opens the jars and class folders of `--classpath`, unless the cache knows them.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use sealed_gen::Module;
use sealed_gen::internal::{Depth, Summary, digest};
use walkdir::WalkDir;

use super::cache::{self, Cache};

/// Adds the class path to `module`, and gives a note on each thing that could not be read.
///
/// Methods and enums matter only where some type is sealed. So if the sources declare none, the class path is first
/// searched for descriptions of sealed types, and is read in full only if it has one.
pub fn load(classpath: &[OsString], sources_declare: bool, cache: &Cache, module: &mut Module) -> Vec<String> {
    let entries = entries(classpath);
    let read = |depth| -> Vec<Option<Summary>> {
        entries.par_iter().with_max_len(1).map(|path| summary(path, depth, cache)).collect()
    };
    let mut summaries = if sources_declare { Vec::new() } else { read(Depth::Descriptions) };
    if sources_declare || summaries.iter().flatten().any(Summary::has_descriptions) {
        summaries = read(Depth::Everything);
    }
    let named = entries.iter().zip(summaries);
    named.flat_map(|(path, it)| it.map(|it| module.add_summary(&path.to_string_lossy(), it))).flatten().collect()
}

/// Each entry once, in order.
pub fn entries(classpath: &[OsString]) -> Vec<PathBuf> {
    let mut seen = FxHashSet::default();
    let written = classpath.iter().flat_map(std::env::split_paths).filter(|path| !path.as_os_str().is_empty());
    written.flat_map(expand).filter(|path| seen.insert(path.clone())).collect()
}

/// As for scalac, a `*` in the last part of a path selects among the jars and folders there.
fn expand(path: PathBuf) -> Vec<PathBuf> {
    let Some((start, end)) = path.file_name().and_then(|name| name.to_str()?.split_once('*')) else {
        return vec![path];
    };
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let fits = |name: &str| {
        let mut parts = end.split('*');
        let (last, rest) = (parts.next_back().unwrap_or(""), name.strip_prefix(start));
        let middle = rest.and_then(|rest| rest.strip_suffix(last));
        middle.and_then(|middle| parts.try_fold(middle, |rest, part| Some(rest.split_once(part)?.1))).is_some()
    };
    let listed = fs::read_dir(folder).into_iter().flatten().flatten();
    let selected = listed.filter(|entry| fits(&entry.file_name().to_string_lossy())).map(|entry| entry.path());
    let mut found: Vec<PathBuf> = selected.filter(|path| is_named_as_jar(path) || path.is_dir()).collect();
    found.sort();
    found
}

fn is_named_as_jar(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("jar") || it.eq_ignore_ascii_case("zip"))
}

/// `None` for what is missing, or is neither a jar nor a folder.
fn summary(path: &Path, depth: Depth, cache: &Cache) -> Option<Summary> {
    let read = fs::metadata(path).and_then(|found| match found {
        _ if found.is_dir() => of_folder(path, depth, cache).map(Some),
        _ if found.is_file() && (is_named_as_jar(path) || starts_as_jar(path)?) => {
            cached_or_read(path, depth, cache::stamp(path, &found), cache, || {
                Ok(Summary::of_jar(File::open(path)?, depth))
            })
            .map(Some)
        }
        _ => Ok(None),
    });
    read.unwrap_or_else(|error| {
        let is_missing = matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) && !path.exists();
        if is_missing { None } else { Some(Summary::unreadable(error.to_string())) }
    })
}

fn starts_as_jar(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(4).read_to_end(&mut start)?;
    Ok(start == b"PK\x03\x04")
}

fn of_folder(folder: &Path, depth: Depth, cache: &Cache) -> io::Result<Summary> {
    let mut classes = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true) {
        let entry = match entry {
            // A link that loops or leads nowhere holds no class.
            Err(error) if error.io_error().is_none_or(|cause| cause.kind() == ErrorKind::NotFound) => continue,
            entry => entry?,
        };
        let name = entry.relative_path().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        if entry.file_type().is_file() && depth.wants(&name) {
            classes.push((name, cache::stamp(entry.path(), &fs::metadata(entry.path())?)));
        }
    }
    classes.sort();
    cached_or_read(folder, depth, digest(&classes), cache, || {
        Ok(Summary::of(|reader| {
            classes.iter().try_for_each(|(name, _)| {
                let file = File::open(folder.join(name)).map_err(|error| format!("{name} cannot be read: {error}"))?;
                reader.add_class(name, file)
            })
        }))
    })
}

fn cached_or_read(
    path: &Path,
    depth: Depth,
    stamp: u64,
    cache: &Cache,
    read: impl FnOnce() -> io::Result<Summary>,
) -> io::Result<Summary> {
    let name = format!("classes-{:016x}", digest((path, depth)));
    if let Some(summary) = cache.get(&name, stamp).and_then(|bytes| serde_json::from_slice(&bytes).ok()) {
        return Ok(summary);
    }
    let summary = read()?;
    // The fault may be one of this moment, such as too many open files.
    if !summary.is_unreadable() {
        cache.put(&name, stamp, || serde_json::to_vec(&summary).unwrap_or_default());
    }
    Ok(summary)
}
