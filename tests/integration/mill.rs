//! One Mill daemon.

use std::path::PathBuf;
use std::process::Command;

use crate::editor::{ERROR, Editor, Shown, WARNING};
use crate::other_tools::{self, SIGN};
use crate::process::{Log, Session};
use crate::scenario::{Build, EXTRA, Task};
use crate::workspace::{JVM_FLAGS, Workspace, setting};

/// Settings come from files, since each change to a build file takes seconds to compile.
const SETTINGS: &str = r#"trait ServiceModule extends SbtModule, SealedGenModule {
  def optionsFile = Task.Source(mill.api.BuildCtx.workspaceRoot / "scalac-options")
  def scalacOptions = Task(os.read.lines(optionsFile().path))
  def scalaDocOptions = super.scalaDocOptions() :+ s"-source-links:$moduleDir=github://acme/service/v1#app"
  def binaryFile = Task.Source(mill.api.BuildCtx.workspaceRoot / "binary-setting")
  def sealedGenBinary = Task {
    if os.exists(binaryFile().path) then os.read(binaryFile().path) else super.sealedGenBinary()
  }
  // Stands in for Mill's own, whose worker did not resolve, by having `compile` write the data.
  def semanticDbDataDetailed = Task(mill.javalib.SemanticDbJavaModule.SemanticDbData(compile(), compile().classes))
"#;

const MODULES: &str = r#"
object empty extends ServiceModule
object client extends ServiceModule {
  def mvnDeps = model.mvnDeps
  def unmanagedClasspath = Task(Seq(model.jar()))
}
"#;

/// Stands in for Mill's build server, which did not resolve either, by passing a reporter as that server does.
const EDITOR: &str = r#"
def compileForEditor(evaluator: mill.api.Evaluator) = Task.Command(exclusive = true) {
  import mill.api.daemon.internal.{CompileProblemReporter, Problem}
  val events = java.util.concurrent.ConcurrentLinkedQueue[String]()
  val reporter = new CompileProblemReporter {
    def add(kind: String, it: Problem) = events.add(s"$kind ${it.position.sourceFile.get} ${it.position.line.get}")
    def logError(problem: Problem) = add("error", problem)
    def logWarning(problem: Problem) = add("warning", problem)
    def fileVisited(file: java.nio.file.Path) = events.add(s"visited $file 0")
    def logInfo(problem: Problem) = ()
    def start() = ()
    def printSummary() = ()
    def finish() = ()
    def notifyProgress(progress: Long, total: Long) = ()
  }
  val result = evaluator.execute(Seq(app.compile), module => Option.when(module == app.hashCode)(reporter))
  os.write(Task.dest / "events", events.toArray.mkString("\n"))
  result.values.map(_ => ())
}
"#;

pub struct Mill<'a>(&'a Workspace);

impl<'a> Mill<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        let build = workspace.read("build.mill").replace(SETTINGS.lines().next().unwrap(), SETTINGS);
        workspace.write("build.mill", build + MODULES + EDITOR);
        workspace.write(
            ".mill-jvm-opts",
            format!("{}\n-Divy.home={}/ivy\n", JVM_FLAGS.join("\n"), workspace.home.display()),
        );
        Mill(workspace)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = self.0.command("sh");
        command.args([&setting("MILL_LAUNCHER"), "--ticker", "false"]).args(arguments.split(' '));
        command
    }
}

impl Build for Mill<'_> {
    fn run(&mut self, task: Task) -> Log {
        if let Task::SemanticDb = task {
            let options = format!("\n-Xsemanticdb\n-sourceroot:{}", self.0.root.display());
            self.0.write("scalac-options", self.0.read("scalac-options") + &options);
        }
        Log::of(&mut self.command(&match task {
            Task::Compile(module) => format!("{module}.compile"),
            Task::CompileTests => "app.test.compile".to_owned(),
            Task::Test => "app.test".to_owned(),
            Task::Run(module, main) => format!("{module}.runMain {main}"),
            Task::Clean => "clean app model".to_owned(),
            Task::Diff => "model.sealedGenDiff".to_owned(),
            Task::SourceJar => "app.sourceJar".to_owned(),
            Task::PublishModel => "model.jar".to_owned(),
            Task::SemanticDb => "app.semanticDbData".to_owned(),
            Task::Scaladoc => "app.scalaDocGenerated".to_owned(),
        }))
    }

    fn source_jar(&self) -> &'static str {
        "out/app/sourceJar.dest/out.jar"
    }

    fn semanticdb_folder(&self) -> &'static str {
        "out/app/semanticDbData.dest"
    }

    fn set_binary(&mut self, path: &str) {
        self.0.write("binary-setting", path);
    }

    fn watch(&mut self, edit: &dyn Fn()) -> Log {
        let mut session = Session::start(self.command("--watch app.compile"));
        session.until("Watching for changes").succeeds();
        edit();
        let log = session.until("Watching for changes");
        drop(session);
        // The daemon goes on watching until it notices that the client has gone, and only then takes this.
        Log::of(&mut self.command("version")).succeeds();
        log
    }
}

impl Editor for Mill<'_> {
    fn compile(&mut self, shown: &mut Shown) -> bool {
        let log = Log::of(&mut self.command("compileForEditor"));
        let mut mentioned = Shown::new();
        for event in self.0.read("out/compileForEditor.dest/events").lines() {
            let [kind, file, line] = event.split(' ').collect::<Vec<_>>()[..] else { panic!("{event}") };
            let severity = [("error", ERROR), ("warning", WARNING)].into_iter().find(|(name, _)| *name == kind);
            let diagnostic = severity.map(|(_, severity)| (line.parse().unwrap(), severity));
            mentioned.entry(file.to_owned()).or_default().extend(diagnostic);
        }
        shown.extend(mentioned);
        log.succeeded
    }

    /// The one folder of generated sources that Mill lists for every module.
    fn generated_sources(&mut self) -> Vec<PathBuf> {
        vec![self.0.root.join("out/app/compileGeneratedSources.dest")]
    }
}

impl Drop for Mill<'_> {
    fn drop(&mut self) {
        let _ = self.command("shutdown").output();
    }
}

/// With scalac's own option, which Mill's scoverage module passes.
pub fn coverage_data_names_the_originals(mill: &mut Mill, workspace: &Workspace) {
    let root = workspace.root.display();
    workspace.write(EXTRA, SIGN);
    workspace.write("scalac-options", format!("-coverage-out:{root}/out/coverage\n-sourceroot:{root}"));
    mill.run(Task::Run("app", "service.signs")).succeeds();
    let data = workspace.read("out/coverage/scoverage.coverage");
    let lines: Vec<_> = data.lines().filter(|line| !line.starts_with('#')).collect();
    let counted = lines.chunks(17).filter(|fields| fields[1].ends_with("Extra.scala") && fields[14] == "false");
    let places = counted.map(|fields| {
        assert_eq!(fields[1], EXTRA);
        fields[7].parse().unwrap()..fields[8].parse().unwrap()
    });
    other_tools::assert_statements_are_the_users(&places.collect::<Vec<_>>());
    workspace.write("scalac-options", "");
    workspace.remove(EXTRA);
}
