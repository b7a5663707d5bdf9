//! Which files the workspace has, and which modules they make up.
//!
//! A build plugin leaves a *module file*, `sealed-gen-module.json`, for each module. Say that `app/target` has one, with
//! the sources `app/src` and the context `model/src`, and that the user has opened `/tmp/Try.scala`. There are three
//! [`Plan`]s:
//!
//! | Its sources | Its context |
//! |---|---|
//! | `app/src` | `model/src` |
//! | The workspace's other Scala files | `app/src` |
//! | `/tmp/Try.scala` | None |

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Deserialize;

use super::uris;
use crate::cli::discover::{is_ignored, is_scala, real_path};
use crate::cli::encoding::marked_text;
use crate::cli::failure::{Attempt, Result};
use crate::cli::reserved::MANIFEST_NAME;
use crate::cli::{cache, uri_paths};

const MODULE_FILE_NAME: &str = "sealed-gen-module.json";
const MODULE_FILE_VERSION: u64 = 1;
/// Folders that builds write to. They are searched for module files, and not for sources.
const BUILD_FOLDERS: [&str; 3] = ["target", "out", ".bsp"];
/// Large folders that hold neither sources nor module files.
const SKIPPED_FOLDERS: [&str; 3] = ["node_modules", "classes", "test-classes"];

/// What a build plugin says of one module.
#[derive(Deserialize)]
struct ModuleFile {
    sources: Vec<PathBuf>,
    #[serde(default)]
    context: Vec<PathBuf>,
    #[serde(flatten)]
    settings: Settings,
}

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    pub classpath: Vec<PathBuf>,
    pub scalac_options: Vec<String>,
    pub scala_version: Option<String>,
}

/// Files that are checked together.
#[derive(Default, PartialEq)]
pub struct Plan {
    /// The path of its module file, or of its folder. It stays the same while the module's files come and go.
    pub name: PathBuf,
    pub settings: Settings,
    /// Each with whether it is only context. A file is a source of one module at most.
    pub files: Vec<(PathBuf, bool)>,
    /// For each file, the path that `-Wconf:src=` is tried on. It is empty if no option has such a filter.
    pub filtered_paths: Vec<String>,
}

/// The Scala files under some files and folders. All paths are real ones.
#[derive(Default)]
struct Listing {
    roots: Vec<PathBuf>,
    files: BTreeSet<PathBuf>,
    module_files: Vec<PathBuf>,
    folders: BTreeSet<PathBuf>,
    link_targets: Vec<PathBuf>,
}

/// The kind of folder that a search is in, which decides what it looks for there.
#[derive(Clone, Copy, PartialEq)]
enum Region {
    Workspace,
    Build,
    /// Below `src` or a described folder, where `target` and `out` are names of packages.
    Sources,
}

impl Region {
    /// The region inside the folder `name`, unless that is skipped.
    fn enter(self, name: &OsStr) -> Option<Region> {
        let is_among = |names: &[&str]| names.iter().any(|each| name == *each);
        match self {
            Region::Workspace if is_among(&BUILD_FOLDERS) => Some(Region::Build),
            Region::Workspace if name == "src" => Some(Region::Sources),
            _ if is_ignored(name) || self != Region::Sources && is_among(&SKIPPED_FOLDERS) => None,
            _ => Some(self),
        }
    }

    fn below(self, root: &Path, path: &Path) -> Option<Region> {
        path.strip_prefix(root).ok()?.iter().try_fold(self, Region::enter)
    }
}

impl Listing {
    fn of(roots: &[PathBuf], region: Region) -> Listing {
        let roots: Vec<PathBuf> = roots.iter().filter_map(|root| real_path(root).ok()).collect();
        let mut listing = Listing::default();
        for root in &roots {
            let _ = fs::metadata(root).map(|found| listing.visit(root.clone(), found.file_type(), region));
        }
        Listing { roots, ..listing }
    }

    /// What cannot be read is passed over: it is often being deleted.
    fn visit(&mut self, path: PathBuf, kind: fs::FileType, region: Region) {
        if kind.is_symlink() && region != Region::Build {
            if let Some(target) = fs::canonicalize(&path).ok().filter(|target| !path.starts_with(target)) {
                let _ = fs::metadata(&target).map(|found| self.visit(target.clone(), found.file_type(), region));
                self.link_targets.push(target);
            }
        } else if kind.is_dir() && self.folders.insert(path.clone()) {
            let listed = fs::read_dir(&path).into_iter().flatten().flatten();
            let entries: Vec<_> =
                listed.filter_map(|entry| Some((entry.file_name(), entry.file_type().ok()?))).collect();
            let is_output = entries.iter().any(|(name, _)| name == MANIFEST_NAME);
            for (name, kind) in entries {
                let inner = if is_output { Region::Build } else { region }.enter(&name);
                inner.inspect(|&inner| self.visit(path.join(&name), kind, inner));
            }
        } else if kind.is_file() && path.ends_with(MODULE_FILE_NAME) {
            self.module_files.push(path);
        } else if kind.is_file() && region != Region::Build && is_scala(&path) {
            self.files.insert(path);
        }
    }

    /// The folders and files at which the listing starts: its roots, and where its links lead.
    fn tops(&self) -> impl Iterator<Item = &PathBuf> {
        self.roots.iter().chain(&self.link_targets)
    }

    /// Its files, and those among `open` that it would list once they are saved.
    fn with_unsaved<'a>(&'a self, open: &[&'a PathBuf], region: Region) -> BTreeSet<&'a PathBuf> {
        let is_below = |root: &Path, path: &Path| region.below(root, path).is_some_and(|inner| inner != Region::Build);
        let is_output = |path: &Path| path.ancestors().skip(1).any(|folder| folder.join(MANIFEST_NAME).exists());
        let belongs = |path: &&PathBuf| self.roots.iter().any(|root| is_below(root, path)) && !is_output(path);
        self.files.iter().chain(open.iter().copied().filter(belongs)).collect()
    }
}

struct BuildModule {
    path: PathBuf,
    settings: Settings,
    /// Its source roots as the build spells them, by their real paths. scalac follows no link in a file's name.
    spellings: BTreeMap<PathBuf, PathBuf>,
    sources: Listing,
    context: Listing,
}

impl BuildModule {
    fn filtered_paths(&self, files: &[PathBuf]) -> Vec<String> {
        if !self.settings.scalac_options.iter().any(|option| option.contains("src=")) {
            return Vec::new();
        }
        files.iter().map(|file| uri_paths::for_filters(&uris::respelled(file, &self.spellings))).collect()
    }
}

/// What was on disk at one time.
#[derive(Default)]
pub struct Layout {
    workspace: Listing,
    /// The newest first, so that it gets the sources that a cross build describes several times.
    modules: Vec<BuildModule>,
}

impl Layout {
    pub fn survey(roots: &[PathBuf], notes: &mut Vec<String>) -> Layout {
        let workspace = Listing::of(roots, Region::Workspace);
        let mut paths = workspace.module_files.clone();
        paths.sort_by_cached_key(|path| std::cmp::Reverse(stamp(path)));
        let describe = |path: PathBuf| {
            let it = read_module_file(&path).map_err(|failure| notes.extend(failure.problems)).ok()?;
            let spellings = it.sources.iter().filter_map(|root| Some((real_path(root).ok()?, root.clone()))).collect();
            let [sources, context] = [it.sources, it.context].map(|roots| Listing::of(&roots, Region::Sources));
            Some(BuildModule { path, settings: it.settings, spellings, sources, context })
        };
        let modules = paths.into_iter().filter_map(describe).collect();
        Layout { workspace, modules }
    }

    /// The described modules, one for the workspace's other files, and one for each folder of open files beyond those.
    pub fn plans(&self, open: &[&PathBuf]) -> Vec<Plan> {
        let (mut plans, mut taken) = (Vec::new(), BTreeSet::new());
        let mut add = |name: &Path, module: Option<&BuildModule>, [sources, context]: [BTreeSet<&PathBuf>; 2]| {
            let is_context = |path: &PathBuf| !(sources.contains(path) && taken.insert(path.clone()));
            let files: Vec<PathBuf> = sources.union(&context).map(|&path| path.clone()).collect();
            let flags: Vec<bool> = files.iter().map(is_context).collect();
            if flags.contains(&false) {
                let settings = module.map(|module| module.settings.clone()).unwrap_or_default();
                let filtered_paths = module.map(|module| module.filtered_paths(&files)).unwrap_or_default();
                let files = files.into_iter().zip(flags).collect();
                plans.push(Plan { name: name.to_owned(), settings, files, filtered_paths });
            }
        };
        for module in &self.modules {
            let files = [&module.sources, &module.context].map(|it| it.with_unsaved(open, Region::Sources));
            add(&module.path, Some(module), files);
        }
        add(Path::new(""), None, [self.workspace.with_unsaved(open, Region::Workspace), BTreeSet::new()]);
        let mut by_folder: BTreeMap<&Path, BTreeSet<&PathBuf>> = BTreeMap::new();
        for &path in open {
            // A document that is no file has a relative path, and is checked alone.
            let folder = if path.is_absolute() { path.parent().unwrap_or(path) } else { path };
            by_folder.entry(folder).or_default().insert(path);
        }
        by_folder.into_iter().for_each(|(folder, files)| add(folder, None, [files, BTreeSet::new()]));
        plans
    }

    /// The files and folders under which a change may matter, none of them inside another.
    pub fn watched(&self) -> BTreeSet<PathBuf> {
        let listings = self.modules.iter().flat_map(|module| [&module.sources, &module.context]);
        let all = listings.chain([&self.workspace]).flat_map(Listing::tops);
        let all: BTreeSet<&Path> = all.map(PathBuf::as_path).collect();
        let is_outermost = |path: &&&Path| !path.ancestors().skip(1).any(|outer| all.contains(outer));
        all.iter().filter(is_outermost).map(|&path| path.to_owned()).collect()
    }

    /// Whether a change at `path` may have changed the modules.
    pub fn is_changed_by(&self, path: &Path) -> bool {
        let is_input =
            is_scala(path) || path.ends_with(MODULE_FILE_NAME) || path.ends_with(MANIFEST_NAME) || path.is_dir();
        let is_in = |listing: &Listing, region: Region| {
            listing.folders.contains(path) || is_input && listing.tops().any(|root| region.below(root, path).is_some())
        };
        let is_in_module = |it: &BuildModule| {
            is_in(&it.sources, Region::Sources)
                || is_in(&it.context, Region::Sources)
                || it.settings.classpath.iter().any(|entry| entry == path)
        };
        is_in(&self.workspace, Region::Workspace) || self.modules.iter().any(is_in_module)
    }
}

fn read_module_file(path: &Path) -> Result<ModuleFile> {
    let text = marked_text(fs::read(path).or_cannot("read", path)?).or_cannot("read", path)?;
    let value: serde_json::Value = serde_json::from_str(&text).or_cannot("read", path)?;
    if value["version"] != MODULE_FILE_VERSION {
        let reason = format!("its version is {}, and this sealed-gen knows {MODULE_FILE_VERSION}", value["version"]);
        return Err(reason).or_cannot("read", path);
    }
    serde_json::from_value(value).or_cannot("read", path)
}

/// A file's date, and a number that changes whenever the file does.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, cache::stamp(path, &metadata)))
}
