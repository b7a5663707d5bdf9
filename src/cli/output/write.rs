//! Carries out a plan so that a run stopped at any point leaves whole files, all of them listed.
//!
//! 1. New contents are written to a staging folder. A full disk stops the run here, with nothing changed.
//! 2. The manifest is replaced by one that lists both the old and the new contents.
//! 3. Stale files are removed, and the staged ones are renamed into place.
//! 4. The manifest is replaced by one that lists only the new contents.

use std::borrow::Cow;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::content::Content;
use super::manifest::{Entry, Manifest};
use super::{Folder, Plan};
use crate::cli::failure::{Attempt, Failure, Result};
use crate::cli::identity::Identity;
use crate::cli::reserved::{MANIFEST_NAME, STAGING_NAME};

const NAME_TAKEN: &str = "something else has that name, perhaps in other letter case";
const CONFLICT_HELP: &str = "nothing was written; move what you want to keep, or pass --force to lose it";

pub fn write(folder: &Folder, plan: &Plan) -> Result<()> {
    if !plan.conflicts.is_empty() {
        return Err(Failure { problems: plan.conflicts.clone(), help: Some(CONFLICT_HELP) });
    }
    let staging = folder.path.join(STAGING_NAME);
    discard(&staging)?;
    if plan.is_empty() && plan.previous.as_ref().is_some_and(|previous| previous.files == plan.kept) {
        return Ok(());
    }
    fs::create_dir(&staging).or_cannot("write in", folder.path)?;
    let written = Writer { out: folder.path, staging: &staging, plan }.write();
    written.and(discard(&staging))
}

fn discard(staging: &Path) -> Result<()> {
    match fs::symlink_metadata(staging) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        _ => fs::remove_dir_all(staging).or_cannot("remove", staging),
    }
}

struct Writer<'a> {
    out: &'a Path,
    staging: &'a Path,
    plan: &'a Plan<'a>,
}

impl Writer<'_> {
    fn write(&self) -> Result<()> {
        let (staged, mut files): (Vec<PathBuf>, Vec<Entry>) = self.stage_files()?.into_iter().unzip();
        files.extend_from_slice(&self.plan.kept);
        files.sort_by(|a, b| a.path.cmp(&b.path));
        let old_files = self.plan.previous.as_ref().map_or(&[][..], |previous| &previous.files);
        let during = self.stage_manifest("during", [old_files, &files].concat())?;
        let after = if old_files.is_empty() { None } else { Some(self.stage_manifest("after", files)?) };

        self.rename(&during, Path::new(MANIFEST_NAME))?;
        self.prepare_folders()?;
        self.move_into_place(&staged)?;
        after.map_or(Ok(()), |after| self.rename(&after, Path::new(MANIFEST_NAME)))
    }

    /// Staged files have no extension, so that no compiler takes one that is half written.
    fn stage_files(&self) -> Result<Vec<(PathBuf, Entry)>> {
        // A folder takes one new file at a time, so each thread gets a folder of its own.
        let count = rayon::current_num_threads().min(self.plan.writes.len().div_ceil(64));
        let folders: Vec<PathBuf> = (0..count).map(|number| self.staging.join(number.to_string())).collect();
        folders.iter().try_for_each(|folder| fs::create_dir(folder).or_cannot("write in", self.out))?;
        let staged = self.plan.writes.par_iter().with_max_len(16).enumerate().map(|(number, write)| {
            let staged = folders[rayon::current_thread_index().unwrap_or(0) % count].join(number.to_string());
            let hash = write.output.content.write(&staged, &self.out.join(&write.output.path))?;
            Ok((staged, write.output.entry(hash)))
        });
        staged.collect()
    }

    fn stage_manifest(&self, name: &str, files: Vec<Entry>) -> Result<PathBuf> {
        let (staged, destination) = (self.staging.join(name), self.out.join(MANIFEST_NAME));
        let bytes = Manifest::new(files).to_bytes().or_cannot("write", &destination)?;
        Content::Bytes(Cow::Owned(bytes)).write(&staged, &destination)?;
        Ok(staged)
    }

    fn prepare_folders(&self) -> Result<()> {
        for path in self.plan.removals.iter().chain(&self.plan.obstacles).map(|path| self.out.join(path)) {
            fs::remove_file(&path).or_cannot("remove", &path)?;
        }
        for folder in &self.plan.old_folders {
            // This fails, as it should, if the user keeps something there.
            let _ = fs::remove_dir(self.out.join(folder));
        }
        self.plan.new_folders.iter().try_for_each(|folder| self.create_folder(&self.out.join(folder)))
    }

    /// Say that the source folder `Shop` became `shop`, and that our old `Shop` stayed because the user keeps a file there.
    /// A file system that ignores case cannot have both, so the old one takes the new name.
    fn create_folder(&self, path: &Path) -> Result<()> {
        match fs::create_dir(path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return created.or_cannot("create", path),
        }
        let is_folder = fs::symlink_metadata(path).is_ok_and(|found| found.is_dir());
        let mut old_folders = self.plan.old_folders.iter().map(|folder| self.out.join(folder));
        match old_folders.find(|old| is_folder && Identity::of(old) == Identity::of(path)) {
            Some(old) => fs::rename(old, path).or_cannot("create", path),
            None => Err(NAME_TAKEN).or_cannot("create", path),
        }
    }

    /// The files of one folder go in turn, since their names may clash.
    fn move_into_place(&self, staged: &[PathBuf]) -> Result<()> {
        let mut moves: Vec<_> = self.plan.writes.iter().zip(staged).collect();
        moves.sort_by_cached_key(|(write, _)| write.output.path.parent().map(Path::as_os_str));
        let folders = moves.par_chunk_by(|(a, _), (b, _)| a.output.path.parent() == b.output.path.parent());
        let moved = folders.map(|moves| {
            moves.iter().try_for_each(|(write, staged)| {
                if !write.replaces_file {
                    self.expect_vacant(&write.output.path)?;
                }
                self.rename(staged, &write.output.path)
            })
        });
        moved.collect::<Vec<_>>().into_iter().collect()
    }

    /// The plan saw no file of this exact name, but the file system may ignore case or accents.
    fn expect_vacant(&self, path: &Path) -> Result<()> {
        let path = self.out.join(path);
        match fs::symlink_metadata(&path) {
            Ok(_) => Err(NAME_TAKEN).or_cannot("write", &path),
            Err(_) => Ok(()),
        }
    }

    fn rename(&self, staged: &Path, path: &Path) -> Result<()> {
        let path = self.out.join(path);
        fs::rename(staged, &path).or_cannot("write", &path)
    }
}
