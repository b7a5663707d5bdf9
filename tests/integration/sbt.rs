//! One sbt shell.

use crate::process::{Log, Session};
use crate::scenario::{Build, Task};
use crate::workspace::{Workspace, setting};

const SETTINGS: &str = r#"
ThisBuild / scalacOptions ++= IO.readLines(file("scalac-options"))
Global / commands += Command.command("mark") { state => println("<" + "finished>"); state }
lazy val empty = project
"#;

pub struct Sbt(Session);

impl Sbt {
    pub fn start(workspace: &Workspace) -> Self {
        workspace.write("build.sbt", workspace.read("build.sbt") + SETTINGS);
        let mut java = workspace.command("java");
        java.args(["-Xss4m", "-XX:TieredStopAtLevel=1", "-Dsbt.supershell=false", "-Dsbt.color=false"]);
        java.args(["-Dsbt.server.forcestart=true", "-jar", &setting("SBT_LAUNCHER"), "shell"]);
        let mut sbt = Sbt(Session::start(java));
        sbt.0.until("started sbt server").succeeds();
        sbt
    }

    fn enter(&mut self, command: &str) -> Log {
        self.0.send(command);
        self.0.send("mark");
        self.0.until("<finished>")
    }
}

impl Build for Sbt {
    const MAPS_PATHS: bool = true;

    fn run(&mut self, task: Task) -> Log {
        self.enter(&match task {
            Task::Compile(module) => format!("{module}/compile"),
            Task::CompileTests => "app/Test/compile".to_owned(),
            Task::Test => "app/test".to_owned(),
            Task::Run(main) => format!("app/runMain {main}"),
            Task::Clean => "clean".to_owned(),
            Task::Diff => "model/sealedGenDiff".to_owned(),
            Task::SourceJar => "app/packageSrc".to_owned(),
        })
    }

    fn source_jar(&self) -> &'static str {
        "app/target/scala-3.3.7/app_3-0.1.0-SNAPSHOT-sources.jar"
    }

    fn set_binary(&mut self, path: &str) {
        self.enter(&format!("set Global / sealedGenBinary := \"{path}\"")).succeeds();
    }

    fn watch(&mut self, edit: &dyn Fn()) -> Log {
        self.0.send("~app/compile");
        self.0.until("Monitoring source files").succeeds();
        edit();
        let log = self.0.until("Monitoring source files");
        self.0.send("");
        self.0.until("Received input event").succeeds();
        log
    }
}
