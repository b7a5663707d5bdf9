//! Finds the files under the paths on the command line. Each such path is a *root*.
//!
//! Take `sealed-gen src --context lib --out src/gen`, where `src/old` is a link to `src/shop`. The roots are `src` and
//! `lib`. `src/shop/Cart.scala` is found once, and not again through the link. `src/gen` is skipped, since it is the
//! output. Of `lib`, only the Scala files are taken, since context is read and never copied.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::fs::{self, FileType};
use std::io;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;
use walkdir::WalkDir;

use super::arguments::Input;
use super::failure::{Attempt, Failure, Result};
use super::identity::Identity;
use super::reserved::{MANIFEST_NAME, is_reserved};

/// Folders in which other tools keep their state.
const IGNORED_FOLDERS: [&str; 8] = [".git", ".hg", ".svn", ".bsp", ".bloop", ".idea", ".metals", ".scala-build"];

pub struct Found {
    /// As the user would write it: the root as given, then `relative`.
    pub path: PathBuf,
    /// The position of its root on the command line.
    pub root: usize,
    /// Its path below the root, or its name if it is the root.
    pub relative: PathBuf,
    pub is_context: bool,
}

pub struct Discovery {
    /// In the order of their roots, then of their paths.
    pub files: Vec<Found>,
    /// Where the links that were followed lead.
    pub link_targets: Vec<PathBuf>,
    /// The folders that the files lie in. Nothing may be written to one, under whatever name.
    pub folders: FxHashSet<Identity>,
}

/// A file or folder that can be reached in two ways is taken once, by a path with no link if it has one.
pub fn discover(input: &Input, out: Option<&Path>) -> Result<Discovery> {
    let mut walk = Walk { out: out.map(real_path).transpose()?.as_deref().map(Identity::of), ..Walk::default() };
    for (root, path) in input.sources.iter().chain(&input.context).enumerate() {
        let real = fs::canonicalize(path).or_cannot("read", path)?;
        if let Some(out) = out
            && walk.is_in_output(&real)
        {
            let problem = format!("the output folder {} is or contains the source {}", out.display(), path.display());
            return Err(Failure::new(problem).help("give --out a folder of its own"));
        }
        let kind = fs::metadata(path).or_cannot("read", path)?.file_type();
        let relative = match path.file_name() {
            _ if kind.is_dir() => PathBuf::new(),
            Some(name) if kind.is_file() => PathBuf::from(name),
            _ => return Err("it is not a file or a folder").or_cannot("read", path),
        };
        walk.visit(Found { path: path.clone(), root, relative, is_context: root >= input.sources.len() }, real, kind)?;
        if root + 1 == input.sources.len() {
            // Before any context, so that a linked source stays a source.
            walk.follow_links()?;
        }
    }
    walk.follow_links()?;
    walk.files.sort_by(|a, b| (a.root, a.relative.as_os_str()).cmp(&(b.root, b.relative.as_os_str())));
    Ok(Discovery { files: walk.files, link_targets: walk.link_targets, folders: walk.folders })
}

pub fn is_scala(path: &Path) -> bool {
    has_extension(path, "scala") || has_extension(path, "sealed")
}

/// In any letter case, since `Num.SCALA` is `Num.scala` to Windows and macOS.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|written| written.eq_ignore_ascii_case(extension))
}

pub fn is_ignored(name: &OsStr) -> bool {
    is_reserved(name) || is_litter(name) || IGNORED_FOLDERS.iter().any(|ignored| name == *ignored)
}

/// A file that Finder or Explorer leaves in any folder that it shows, or that macOS puts beside a file on a foreign disk.
pub fn is_litter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b"._")
        || [".DS_Store", "Thumbs.db", "desktop.ini"].iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

/// The absolute path with no link in it, though its last parts need not exist yet.
pub fn real_path(path: &Path) -> Result<PathBuf> {
    let mut real = PathBuf::new();
    for part in std::path::absolute(path).or_cannot("find", path)?.components() {
        match part {
            Component::ParentDir => _ = real.pop(),
            // By itself, `C:` means the working directory on that drive.
            Component::Prefix(_) => real.push(part),
            _ => {
                real.push(part);
                real = fs::canonicalize(&real).unwrap_or(real);
            }
        }
    }
    Ok(real)
}

#[derive(Default)]
struct Walk {
    out: Option<Identity>,
    /// The folders that were taken whole.
    entered: FxHashSet<Identity>,
    /// The Scala files taken so far, each as its folder and its name. Two hard links are two files, as they are to scalac.
    taken: FxHashSet<(Identity, OsString)>,
    folders: FxHashSet<Identity>,
    /// Links still to follow, each with its own real path.
    links: VecDeque<(Found, PathBuf)>,
    link_targets: Vec<PathBuf>,
    files: Vec<Found>,
}

impl Walk {
    /// Takes a file, or all that lies below a folder. Links are set aside, so that a path with none comes first.
    fn visit(&mut self, top: Found, real: PathBuf, kind: FileType) -> Result<()> {
        if !kind.is_dir() {
            if kind.is_file() {
                self.take_file(top, &real, &Identity::of(real.parent().unwrap_or(&real)));
            }
            return Ok(());
        }
        // The folders from `top` down to the one that is being listed.
        let mut above = vec![Identity::of(&real)];
        if !self.enters(&top, &real, &above[0]) {
            return Ok(());
        }
        let mut entries = WalkDir::new(&top.path).min_depth(1).sort_by_file_name().into_iter();
        while let Some(entry) = entries.next() {
            let entry = entry.or_else(|error| {
                let path = error.path().unwrap_or(&top.path).to_owned();
                Err(error.io_error().map_or(error.to_string(), io::Error::to_string)).or_cannot("read", &path)
            })?;
            let (below, kind, is_ignored) = (entry.relative_path(), entry.file_type(), is_ignored(entry.file_name()));
            let found = Found { path: top.path.join(below), relative: top.relative.join(below), ..top };
            let real = real.join(below);
            above.truncate(entry.depth());
            if kind.is_dir() {
                let folder = Identity::of(&real);
                if is_ignored || !self.enters(&found, &real, &folder) {
                    entries.skip_current_dir();
                }
                above.push(folder);
            } else if kind.is_symlink() && !is_ignored {
                self.links.push_back((found, real));
            } else if kind.is_file() && !is_ignored {
                self.take_file(found, &real, &above[entry.depth() - 1]);
            }
        }
        Ok(())
    }

    fn enters(&mut self, folder: &Found, real: &Path, identity: &Identity) -> bool {
        // The output of another run would define everything a second time.
        let is_output = !folder.relative.as_os_str().is_empty() && real.join(MANIFEST_NAME).symlink_metadata().is_ok();
        !is_output && self.out.as_ref() != Some(identity) && self.entered.insert(identity.clone())
    }

    fn is_in_output(&self, real: &Path) -> bool {
        self.out.as_ref().is_some_and(|out| out.holds(real))
    }

    fn take_file(&mut self, found: Found, real: &Path, folder: &Identity) {
        let place = || (folder.clone(), real.file_name().unwrap_or_default().to_owned());
        let is_wanted = if is_scala(&found.path) { self.taken.insert(place()) } else { !found.is_context };
        if is_wanted {
            self.folders.insert(folder.clone());
            self.files.push(found);
        }
    }

    fn follow_links(&mut self) -> Result<()> {
        while let Some((link, place)) = self.links.pop_front() {
            let followed = fs::canonicalize(&place).and_then(|target| Ok((fs::metadata(&target)?.file_type(), target)));
            // Editors mark an open file with a hidden link to nowhere, such as `.#Main.scala`.
            let is_hidden = place.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            let is_denied = matches!(&followed, Err(error) if error.kind() == io::ErrorKind::PermissionDenied);
            if followed.is_err() && !is_denied && (is_hidden || !is_scala(&place)) {
                continue;
            }
            let (kind, target) = followed.or_cannot("follow the link", &link.path)?;
            let is_loop = place.starts_with(&target);
            if !is_loop && !self.is_in_output(&target) {
                self.link_targets.push(target.clone());
                self.visit(link, target, kind)?;
            }
        }
        Ok(())
    }
}
