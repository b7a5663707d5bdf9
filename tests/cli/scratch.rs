//! A scratch folder, and runs of the binary in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{MAIN_SEPARATOR, MAIN_SEPARATOR_STR, Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_sealed-gen");
/// The tool's own files in an output folder. Only Windows needs the lock.
const BOOKKEEPING: [&str; 2] = [".sealed-gen.json", ".sealed-gen.lock"];

pub type Tree = BTreeMap<PathBuf, Vec<u8>>;

pub struct Scratch(TempDir);

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Scratch(TempDir::new().unwrap());
        for (path, text) in files {
            scratch.write(path, text);
        }
        scratch
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        fs::write(self.vacancy(path), bytes).unwrap();
    }

    fn vacancy(&self, path: impl AsRef<Path>) -> PathBuf {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    pub fn remove(&self, path: &str) {
        fs::remove_file(self.path(path)).or_else(|_| fs::remove_dir_all(self.path(path))).unwrap();
    }

    pub fn exists(&self, path: &str) -> bool {
        self.path(path).symlink_metadata().is_ok()
    }

    pub fn bytes(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).unwrap()
    }

    pub fn text(&self, path: &str) -> String {
        String::from_utf8(self.bytes(path)).unwrap()
    }

    /// Every file below the folder but the tool's own.
    pub fn tree(&self, folder: &str) -> Tree {
        let root = self.path(folder);
        let entries = WalkDir::new(&root).into_iter().map(Result::unwrap);
        let files = entries
            .filter(|entry| entry.file_type().is_file() && !BOOKKEEPING.iter().any(|name| entry.file_name() == *name));
        files.map(|file| (file.path().strip_prefix(&root).unwrap().into(), fs::read(file.path()).unwrap())).collect()
    }

    /// With `/` between their parts on every system.
    pub fn names(&self, folder: &str) -> Vec<String> {
        self.tree(folder).keys().map(|path| path.to_string_lossy().replace(MAIN_SEPARATOR, "/")).collect()
    }

    pub fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs `src --out gen`.
    pub fn generate(&self) -> Run {
        self.run("src --out gen")
    }

    /// Runs other programs, such as `javac`.
    pub fn tools(&self, script: &str) -> Run {
        match std::env::var_os("SEALED_GEN_HOST_SHELL") {
            Some(shell) => self.outside_wine(shell.as_ref(), script),
            None => Run::of(self.program("sh").args(["-c", script])),
        }
    }

    /// Wine can start a program of the host, but cannot wait for it. So the script leaves its results in files.
    fn outside_wine(&self, shell: &Path, script: &str) -> Run {
        let script = format!("mkdir .running; ({script}) >.running/out 2>.running/err; echo $? >.running/status");
        let mut command = self.program(shell);
        command.args(["-c", &format!("PATH=$SEALED_GEN_HOST_PATH; {script}; mv .running .done")]);
        drop(command.stdin(Stdio::null()).spawn().unwrap());
        let start = Instant::now();
        while !self.exists(".done") {
            assert!(start.elapsed() < Duration::from_secs(300), "no end to {script}");
            std::thread::sleep(Duration::from_millis(50));
        }
        let [stdout, stderr, status] = ["out", "err", "status"].map(|name| self.text(&format!(".done/{name}")));
        self.remove(".done");
        Run { status: status.trim().parse().ok(), bytes: stdout.clone().into(), stdout, stderr }
    }
}

/// Windows has no modes, and makes links only for a user with a special right.
#[cfg(unix)]
impl Scratch {
    pub fn link(&self, path: &str, target: &str) {
        std::os::unix::fs::symlink(target, self.vacancy(path)).unwrap();
    }

    pub fn set_mode(&self, path: &str, mode: u32) {
        fs::set_permissions(self.path(path), std::os::unix::fs::PermissionsExt::from_mode(mode)).unwrap();
    }

    /// In the script, `$0` is the binary.
    pub fn shell(&self, script: &str) -> Run {
        Run::of(self.program("sh").args(["-c", script, BINARY]))
    }

    /// Permissions do not bind root, so under root this runs as nobody, from a copy that nobody can reach.
    pub fn run_unprivileged(&self, arguments: &str) -> Run {
        use std::os::unix::{fs::MetadataExt, process::CommandExt};
        const NOBODY: u32 = 65534;
        // A copy made by this process could be open in a child that another test has just forked.
        self.shell("cp \"$0\" binary && chmod 755 binary && chmod 777 .").exits(0);
        let mut command = self.program(self.path("binary"));
        if self.path("binary").metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        Run::of(command.args(arguments.split_whitespace()))
    }
}

/// A path that is written with `/`, as this system writes it.
pub fn native(path: &str) -> String {
    path.replace('/', MAIN_SEPARATOR_STR)
}

#[must_use]
#[derive(Debug, PartialEq)]
pub struct Run {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it).into_owned());
        Run { status: output.status.code(), bytes: output.stdout, stdout, stderr }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(&self, status: i32) -> &Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    /// A `/` in `text` stands for the system's separator too.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        assert!(self.stderr.replace(MAIN_SEPARATOR, "/").contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(&self, text: &str) -> &Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
