//! One Mill daemon.

use std::process::Command;

use crate::process::{Log, Session};
use crate::scenario::{Build, Task};
use crate::workspace::{Workspace, setting};

/// Settings come from files, since each change to a build file takes seconds to compile.
const SETTINGS: &str = r#"trait ServiceModule extends SbtModule, SealedGenModule {
  def optionsFile = Task.Source(mill.api.BuildCtx.workspaceRoot / "scalac-options")
  def scalacOptions = Task(os.read.lines(optionsFile().path))
  def binaryFile = Task.Source(mill.api.BuildCtx.workspaceRoot / "binary-setting")
  def sealedGenBinary = Task {
    if os.exists(binaryFile().path) then os.read(binaryFile().path) else super.sealedGenBinary()
  }
"#;

pub struct Mill<'a>(&'a Workspace);

impl<'a> Mill<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        let build = workspace.read("build.mill").replace(SETTINGS.lines().next().unwrap(), SETTINGS);
        workspace.write("build.mill", build + "\nobject empty extends ServiceModule\n");
        workspace.write(".mill-jvm-opts", "-XX:TieredStopAtLevel=1\n");
        Mill(workspace)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = self.0.command("sh");
        command.args([&setting("MILL_LAUNCHER"), "--ticker", "false"]).args(arguments.split(' '));
        command
    }
}

impl Build for Mill<'_> {
    const MAPS_PATHS: bool = false;

    fn run(&mut self, task: Task) -> Log {
        Log::of(&mut self.command(&match task {
            Task::Compile(module) => format!("{module}.compile"),
            Task::CompileTests => "app.test.compile".to_owned(),
            Task::Test => "app.test".to_owned(),
            Task::Run(main) => format!("app.runMain {main}"),
            Task::Clean => "clean app model".to_owned(),
            Task::Diff => "model.sealedGenDiff".to_owned(),
            Task::SourceJar => "app.sourceJar".to_owned(),
        }))
    }

    fn source_jar(&self) -> &'static str {
        "out/app/sourceJar.dest/out.jar"
    }

    fn set_binary(&mut self, path: &str) {
        self.0.write("binary-setting", path);
    }

    fn watch(&mut self, edit: &dyn Fn()) -> Log {
        let mut session = Session::start(self.command("--watch app.compile"));
        session.until("Watching for changes").succeeds();
        edit();
        session.until("Watching for changes")
    }
}

impl Drop for Mill<'_> {
    fn drop(&mut self) {
        let _ = self.command("shutdown").output();
    }
}
