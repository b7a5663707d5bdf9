//! A scratch copy of the example, and of what was published, with neither sealed-gen nor cargo on PATH.

use std::ffi::OsStr;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;
use walkdir::WalkDir;

/// The first two save CPU in short runs, but the first also shrinks the code cache below what scalac fills.
pub const JVM_FLAGS: [&str; 3] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:ReservedCodeCacheSize=256m"];

pub struct Workspace {
    pub root: PathBuf,
    /// Holds the local Ivy repository, as `ivy`, and a Maven repository, as `given`.
    pub home: PathBuf,
    _folder: TempDir,
}

pub fn setting(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("{name} is not set; run `make integration`"))
}

impl Workspace {
    pub fn new() -> Self {
        let folder = TempDir::with_prefix("sealed-gen-").unwrap();
        let home = folder.path().canonicalize().unwrap();
        let workspace = Workspace { root: home.join("build"), home, _folder: folder };
        for repository in ["ivy/local", "given"] {
            let published = Path::new(&setting("PUBLISHED")).join(repository);
            for path in files_in(&published) {
                workspace.write(workspace.home.join(repository).join(&path), fs::read(published.join(path)).unwrap());
            }
        }
        let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/service");
        for path in files_in(&example).iter().filter(|path| !is_build_output(path)) {
            workspace.write(path, fs::read(example.join(path)).unwrap());
        }
        workspace.write("scalac-options", "");
        workspace
    }

    /// As it was published, outside the scratch repositories.
    pub fn binary(&self) -> PathBuf {
        let folder = PathBuf::from(setting("BINARIES"));
        folder.join(files_in(&folder).pop().unwrap())
    }

    pub fn unpublish_binary(&self) {
        for repository in ["ivy/local", "given"] {
            fs::remove_dir_all(self.home.join(repository).join("sealed-gen/sealed-gen")).ok();
        }
    }

    pub fn install_binary(&self, path: &str) {
        self.install_script(path, &format!("exec '{}' \"$@\"", self.binary().display()));
    }

    pub fn install_script(&self, path: &str, script: &str) {
        self.write(path, format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(self.root.join(path), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let inherited = setting("PATH");
        let has_rust = |folder: &Path| ["sealed-gen", "cargo"].iter().any(|name| folder.join(name).exists());
        // A system's own folder may hold cargo, and is needed for the rest.
        let others = env::split_paths(&inherited).filter(|folder| !has_rust(folder) || folder.join("env").exists());
        let path = env::join_paths([self.root.join("bin")].into_iter().chain(others)).unwrap();
        let mut command = Command::new(program);
        command.current_dir(&self.root).env("PATH", path).env("NO_COLOR", "1");
        command
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }

    pub fn remove(&self, path: &str) {
        fs::remove_file(self.root.join(path)).unwrap();
    }

    /// Where files with this name are, below the workspace.
    pub fn find(&self, name: &str) -> Vec<PathBuf> {
        files_in(&self.root).into_iter().filter(|path| path.ends_with(name)).collect()
    }
}

pub fn is_build_output(path: &Path) -> bool {
    path.iter().any(|part| part == "target" || part == "out" || part == ".bsp")
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    // A build's daemon makes and removes files of its own while this walks.
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(Result::ok);
    entries
        .filter(|entry| entry.file_type().is_file())
        .map(|it| it.path().strip_prefix(folder).unwrap().into())
        .collect()
}
