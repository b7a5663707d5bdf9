//! A scratch copy of the example, with the binary under test as the only sealed-gen on PATH.

use std::ffi::OsStr;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;
use walkdir::WalkDir;

pub struct Workspace {
    pub root: PathBuf,
    _folder: TempDir,
}

pub fn setting(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("{name} is not set; run `make integration`"))
}

impl Workspace {
    pub fn new() -> Self {
        let folder = TempDir::with_prefix("sealed-gen-").unwrap();
        let workspace = Workspace { root: folder.path().canonicalize().unwrap(), _folder: folder };
        let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/service");
        for path in files_in(&example).iter().filter(|path| !is_build_output(path)) {
            workspace.write(path, fs::read(example.join(path)).unwrap());
        }
        workspace.install_binary("bin/sealed-gen");
        workspace.write("scalac-options", "");
        workspace
    }

    /// The real binary, behind a script that records its arguments.
    pub fn install_binary(&self, path: &str) {
        let record = self.root.join("arguments.log");
        self.install_script(path, &format!("echo \"$@\" >> '{}'\nexec \"$SEALED_GEN\" \"$@\"", record.display()));
    }

    pub fn install_script(&self, path: &str, script: &str) {
        self.write(path, format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(self.root.join(path), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let inherited = setting("PATH");
        let others = env::split_paths(&inherited).filter(|folder| !folder.join("sealed-gen").exists());
        let path = env::join_paths([self.root.join("bin")].into_iter().chain(others)).unwrap();
        let mut command = Command::new(program);
        command.current_dir(&self.root).env("PATH", path).env("SEALED_GEN", setting("SEALED_GEN")).env("NO_COLOR", "1");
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

fn files_in(folder: &Path) -> Vec<PathBuf> {
    // A build's daemon makes and removes files of its own while this walks.
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(Result::ok);
    entries
        .filter(|entry| entry.file_type().is_file())
        .map(|it| it.path().strip_prefix(folder).unwrap().into())
        .collect()
}
