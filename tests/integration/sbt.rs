//! One sbt that runs many commands. It takes them from a file, since its prompt is unreliable on a pipe.

use std::process::Command;

use crate::other_tools::{self, SIGN};
use crate::process::{Log, Session};
use crate::scenario::{Build, EXTRA, INCOMPLETE, PARITY, Task};
use crate::workspace::{JVM_FLAGS, Workspace, setting};

const SETTINGS: &str = r#"
ThisBuild / scalacOptions ++= IO.readLines(file("scalac-options"))
app / Compile / doc / scalacOptions += "-source-links:app=github://acme/service/v1#app"
Global / commands += Command.command("serve") { state =>
  println("<" + "finished>")
  val request = state.baseDir / "request"
  while (!request.exists) Thread.sleep(10)
  val line = IO.read(request)
  IO.delete(request)
  (line :: "serve" :: state).copy(onFailure = Some(Exec("serve", None)))
}
lazy val empty = project
lazy val client = project.settings(libraryDependencies += "model" %% "model" % "0.1.0-SNAPSHOT")
lazy val Smoke = config("smoke")
lazy val custom = project.dependsOn(model % "compile;smoke->compile").configs(IntegrationTest, Smoke).settings(
  Defaults.itSettings,
  inConfig(Smoke)(Defaults.compileSettings),
  Compile / sources += baseDirectory.value / "elsewhere" / "Added.scala",
  Compile / sources ~= (_.filter(_.name != "Removed.scala"))
)
lazy val flat = project.settings(Compile / scalaSource := baseDirectory.value)
"#;

pub struct Sbt<'w> {
    session: Session,
    workspace: &'w Workspace,
}

pub fn launch(workspace: &Workspace, command: &str) -> Session {
    Session::start(launcher(workspace, command))
}

pub fn launcher(workspace: &Workspace, command: &str) -> Command {
    let mut java = workspace.command("java");
    java.args(JVM_FLAGS).args(["-Xss4m", "-Dsbt.supershell=false", "-Dsbt.color=false"]);
    java.arg(format!("-Dsbt.ivy.home={}/ivy", workspace.home.display()));
    java.args(["-Dsbt.server.forcestart=true", "-jar", &setting("SBT_LAUNCHER"), command]);
    java
}

impl<'w> Sbt<'w> {
    pub fn start(workspace: &'w Workspace) -> Self {
        workspace.write("build.sbt", workspace.read("build.sbt") + SETTINGS);
        let mut session = launch(workspace, "serve");
        session.until("<finished>").succeeds();
        Sbt { session, workspace }
    }

    /// From then on it answers only an editor.
    pub fn become_server(&mut self) {
        self.request("shell");
        self.session.until("started sbt server").succeeds();
    }

    fn request(&self, command: &str) {
        self.workspace.write("draft", command);
        std::fs::rename(self.workspace.root.join("draft"), self.workspace.root.join("request")).unwrap();
    }

    fn enter(&mut self, command: &str) -> Log {
        self.request(command);
        self.session.until("<finished>")
    }
}

impl Build for Sbt<'_> {
    fn run(&mut self, task: Task) -> Log {
        self.enter(&match task {
            Task::Compile(module) => format!("{module}/compile"),
            Task::CompileTests => "app/Test/compile".to_owned(),
            Task::Test => "app/test".to_owned(),
            Task::Run(module, main) => format!("{module}/runMain {main}"),
            Task::Clean => "all model/clean app/clean".to_owned(),
            Task::Diff => "model/sealedGenDiff".to_owned(),
            Task::SourceJar => "app/packageSrc".to_owned(),
            Task::PublishModel => "model/publishLocal".to_owned(),
            Task::SemanticDb => "set app / semanticdbEnabled := true; app/compile".to_owned(),
            Task::Scaladoc => "app/doc".to_owned(),
        })
    }

    fn source_jar(&self) -> &'static str {
        "app/target/scala-3.3.7/app_3-0.1.0-SNAPSHOT-sources.jar"
    }

    fn semanticdb_folder(&self) -> &'static str {
        "app/target/scala-3.3.7/meta"
    }

    fn set_binary(&mut self, path: &str) {
        self.enter(&format!("set Global / sealedGenBinary := \"{path}\"")).succeeds();
    }

    fn watch(&mut self, edit: &dyn Fn()) -> Log {
        // Only a key would end the watch, so it gets an sbt of its own.
        let mut session = launch(self.workspace, "~app/compile");
        session.until("Monitoring source files").succeeds();
        edit();
        session.until("Monitoring source files")
    }
}

/// What only sbt has.
pub fn run(sbt: &mut Sbt, workspace: &Workspace) {
    every_configuration_is_checked(sbt, workspace);
    the_source_folder_may_hold_the_target_folder(sbt, workspace);
    mima_passes_a_harmless_change_and_reports_a_removed_case(sbt, workspace);
    scoverage_runs_with_plugins_from_a_given_repository(sbt, workspace);
}

fn every_configuration_is_checked(sbt: &mut Sbt, workspace: &Workspace) {
    workspace.write("custom/elsewhere/Added.scala", PARITY);
    workspace.write("custom/src/main/scala/Removed.scala", PARITY.replace("type Odd", "type Even"));
    workspace
        .write("custom/src/it/scala/Half.scala", "def half(n: service.Parity) = n match { case _: service.Even => 1 }");
    workspace.write("custom/src/smoke/scala/Root.scala", INCOMPLETE);
    workspace.write("custom/src/smoke/scala/Parity.sealed", PARITY);
    sbt.enter("custom/IntegrationTest/compile").succeeds().has(&["[warn]", "Half.scala:1:"]).has(&["missing:", "Odd"]);
    sbt.enter("custom/Smoke/compile").succeeds().has(&["[warn]", "Root.scala:3:"]).has(&["missing:", "Ephemeral"]);
}

fn the_source_folder_may_hold_the_target_folder(sbt: &mut Sbt, workspace: &Workspace) {
    for (name, number) in [("Parity.scala", 2), ("Parity.scala", 4), ("Parity.sealed", 6), ("Parity.sealed", 8)] {
        let path = format!("flat/{name}");
        workspace.write(&path, PARITY.replace("-1", &number.to_string()));
        sbt.enter("flat/run").succeeds().has(&[&format!("Some({number})")]);
        workspace.remove(&path);
    }
}

/// An earlier step has published the model.
fn mima_passes_a_harmless_change_and_reports_a_removed_case(sbt: &mut Sbt, workspace: &Workspace) {
    let (path, report) = ("model/src/main/scala/service/model/Port.scala", "model/mimaReportBinaryIssues");
    let original = workspace.read(path);
    workspace.write("project/more.sbt", r#"addSbtPlugin("com.typesafe" % "sbt-mima-plugin" % "1.1.4")"#);
    sbt.enter("reload").succeeds();
    sbt.enter(r#"set model / version := "0.2.0"; set model / mimaPreviousArtifacts := Set("model" %% "model" % "0.1.0-SNAPSHOT")"#).succeeds();
    let harmless = original.replace("n >= 1 && n <= 1023", "Port.isLow(n)")
        + "object Port { def isLow(n: Int): Boolean = n > 0 && n < 1024 }\nopaque type Host = String // not PortSealed\n";
    workspace.write(path, harmless);
    sbt.enter(report).succeeds().has(&["compiling", "model"]);
    workspace.write(path, original.replace("val Ephemeral", ""));
    sbt.enter(report).fails().has(&["Ephemeral", "does not have a correspondent"]);
    workspace.write(path, original);
}

fn scoverage_runs_with_plugins_from_a_given_repository(sbt: &mut Sbt, workspace: &Workspace) {
    std::fs::remove_dir_all(workspace.home.join("ivy/local/sealed-gen")).unwrap();
    std::fs::remove_dir_all(workspace.root.join("project/target/scala-2.12/sbt-1.0/update")).unwrap();
    let resolver = format!("resolvers += \"given\" at \"file://{}/given\"", workspace.home.display());
    let scoverage = r#"addSbtPlugin("org.scoverage" % "sbt-scoverage" % "2.3.1")"#;
    workspace.write("project/more.sbt", format!("{resolver}\n{scoverage}\n"));
    workspace.write(EXTRA, SIGN);
    sbt.enter("session clear-all; reload").succeeds();
    sbt.enter("set app / coverageEnabled := true; app/clean; app/runMain service.signs; app/coverageReport").succeeds();

    let report = workspace.read("app/target/scala-3.3.7/scoverage-report/scoverage.xml");
    let attribute = |tag: &str, name: &str| -> String {
        tag.split(&format!(" {name}=\"")).nth(1).and_then(|rest| rest.split('"').next()).unwrap().to_owned()
    };
    let tags = report.split("<statement").filter(|tag| tag.starts_with([' ', '\n']));
    let ours: Vec<_> = tags.filter(|tag| attribute(tag, "source").ends_with("Extra.scala")).collect();
    assert!(ours.iter().all(|tag| workspace.root.join(EXTRA).to_str() == Some(&attribute(tag, "source"))), "{report}");
    let place = |tag: &&str| attribute(tag, "start").parse().unwrap()..attribute(tag, "end").parse().unwrap();
    other_tools::assert_statements_are_the_users(&ours.iter().map(place).collect::<Vec<_>>());
    let is_run =
        |part: &str| ours.iter().any(|it| SIGN[place(it)].ends_with(part) && attribute(it, "invocation-count") != "0");
    assert_eq!([is_run("\"up\""), is_run("\"down\"")], [true, false], "{report}");
    workspace.remove(EXTRA);
    sbt.enter("set app / coverageEnabled := false").succeeds();
}
