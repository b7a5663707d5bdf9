//! Real compilers and other artifacts, fetched with Maven on first use.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const COMPILERS: [&str; 3] = ["3.3.7", "3.7.4", "3.9.0"];
pub const WARNINGS_AS_ERRORS: [&str; 5] = ["-Werror", "-deprecation", "-feature", "-unchecked", "-Wunused:all"];
/// Windows finds a program by its bare name only if that ends in `.exe`.
const MAVEN: &str = if cfg!(windows) { "mvn.cmd" } else { "mvn" };

pub fn printed(output: &Output) -> String {
    [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).concat()
}

#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{:?} failed:\n{}", command.get_program(), printed(&output));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// A folder that `fill` has filled, in this run or an earlier one.
fn fetched(name: &str, fill: impl FnOnce(&Path)) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fetched").join(name.replace(':', "_"));
    fs::create_dir_all(&folder).unwrap();
    let lock = File::create(folder.with_added_extension("lock")).unwrap();
    lock.lock().unwrap();
    if !folder.with_added_extension("ready").exists() {
        fill(&folder);
        File::create(folder.with_added_extension("ready")).unwrap();
    }
    folder
}

/// The jars of `group:artifact:version` and of all that it depends on.
pub fn jars(coordinates: &str) -> Vec<PathBuf> {
    let folder = fetched(coordinates, |folder| {
        let tags = ["groupId", "artifactId", "version"].into_iter().zip(coordinates.split(':'));
        let dependency: String = tags.map(|(tag, value)| format!("<{tag}>{value}</{tag}>")).collect();
        let header =
            "<modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>x</artifactId><version>0</version>";
        let pom =
            format!("<project>{header}<dependencies><dependency>{dependency}</dependency></dependencies></project>");
        fs::write(folder.join("pom.xml"), pom).unwrap();
        succeed(
            Command::new(MAVEN)
                .args(["-q", "-B", "dependency:copy-dependencies", "-DoutputDirectory=."])
                .current_dir(folder),
        );
    });
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|extension| extension == "jar")).collect()
}

/// The unpacked `sources` jar of `group:artifact:version`.
pub fn sources(coordinates: &str) -> PathBuf {
    fetched(&format!("{coordinates}:sources"), |folder| {
        let artifact = format!("-Dartifact={coordinates}:jar:sources");
        let arguments = [
            "-q",
            "-B",
            "dependency:unpack",
            &artifact,
            "-DoutputDirectory=.",
            "-Dproject.basedir=.",
            "-DmarkersDirectory=markers",
        ];
        succeed(Command::new(MAVEN).args(arguments).current_dir(folder));
    })
}

pub fn scala_files(root: &Path) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(root).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "scala")).collect()
}

/// One compiler with a scratch folder for sources and classes.
pub struct Scalac {
    pub classpath: Vec<PathBuf>,
    compiler: Vec<PathBuf>,
    pub folder: tempfile::TempDir,
}

impl Scalac {
    pub fn new(version: &str) -> Scalac {
        let (compiler, folder) =
            (jars(&format!("org.scala-lang:scala3-compiler_3:{version}")), tempfile::tempdir().unwrap());
        fs::create_dir(folder.path().join("classes")).unwrap();
        Scalac {
            classpath: [folder.path().join("classes")].into_iter().chain(compiler.clone()).collect(),
            compiler,
            folder,
        }
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    }

    pub fn command(&self, flags: &[&str], files: &[PathBuf]) -> Command {
        let mut command = java(&self.compiler, &["-XX:TieredStopAtLevel=1"], "dotty.tools.dotc.Main");
        command
            .args(["-color:never", "-d"])
            .arg(&self.classpath[0])
            .arg("-classpath")
            .arg(std::env::join_paths(&self.classpath).unwrap());
        command.args(flags).args(files);
        command
    }

    #[track_caller]
    pub fn compile(&self, flags: &[&str], files: &[PathBuf]) {
        succeed(&mut self.command(flags, files));
    }

    /// What the main class prints.
    #[track_caller]
    pub fn run(&self, jvm_flags: &[&str], main: &str) -> String {
        succeed(&mut java(&self.classpath, jvm_flags, main)).replace("\r\n", "\n")
    }
}

pub fn java(classpath: &[PathBuf], flags: &[&str], main: &str) -> Command {
    let mut command = Command::new("java");
    command.args(["-XX:+UseSerialGC", "-Xss8m", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]).args(flags);
    command.arg("-cp").arg(std::env::join_paths(classpath).unwrap()).arg(main);
    command
}
