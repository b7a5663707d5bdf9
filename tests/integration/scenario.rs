//! What sbt and Mill must both do. Each step leaves the sources as it found them.

use serde_json::Value;

use crate::process::Log;
use crate::workspace::Workspace;

pub enum Task {
    Compile(&'static str),
    CompileTests,
    Test,
    /// A module and its main class.
    Run(&'static str, &'static str),
    Clean,
    Diff,
    SourceJar,
    /// Makes the jar that the module `client` depends on.
    PublishModel,
    SemanticDb,
    /// Documents the module `app`, with source links to the repository `acme/service`.
    Scaladoc,
}

pub trait Build {
    fn run(&mut self, task: Task) -> Log;
    fn source_jar(&self) -> &'static str;
    fn semanticdb_folder(&self) -> &'static str;
    fn set_binary(&mut self, path: &str);
    /// The log of the compile that `edit` sets off in watch mode.
    fn watch(&mut self, edit: &dyn Fn()) -> Log;
}

pub const COMPILE: Task = Task::Compile("app");
pub const EXTRA: &str = "app/src/main/scala/service/Extra.scala";

/// Its guard is on line 4, and the line after the declaration is line 8.
pub const PARITY: &str = "\
package service

sealed type Parity = Int {
  case n if isEven(n) => type Even
  case _              => type Odd
}
def isEven(n: Int): Boolean = if n < 0 then sys.error(\"negative\") else n % 2 == 0
@main def parity(): Unit = println(Even.from(-1))
";

/// Incomplete on line 3, which only the other module's sources can show.
pub const INCOMPLETE: &str = "\
package service
import service.model.*
def needsRoot(port: Port): Boolean = port match
  case _: Privileged   => true
  case _: Unprivileged => false
";

/// Incomplete on line 3, in a function that only the class path shows to be total.
pub const FROM_A_JAR: &str = "\
package service
import service.model.*
val ranked = upickle.default.reader[Port].mapNulls { case _: Privileged => 1; case _: Unprivileged => 2 }
";

pub fn run<B: Build>(build: &mut B, workspace: &Workspace) {
    let steps: [fn(&mut B, &Workspace); _] = [
        the_example_runs_and_a_second_compile_does_nothing,
        warnings_show_on_every_compile_and_can_be_fatal,
        the_module_is_described_for_the_language_server,
        the_tool_gets_the_class_path_and_the_options,
        a_type_from_a_published_jar_is_checked,
        errors_and_stack_traces_have_the_users_lines,
        the_modules_encoding_is_used,
        files_can_be_renamed_emptied_and_deleted,
        a_task_shows_the_diff,
        a_module_may_have_no_sources,
        clean_removes_the_output,
        watch_mode_sees_the_originals,
    ];
    for step in steps {
        step(build, workspace);
    }
}

pub fn assert_example_ran(log: &Log) {
    log.succeeds().has(&["web:443 (Privileged) is healthy"]).has(&["api:8080 (Unprivileged) is failing"]);
    log.has(&["bad probe", "70000", "Port"]).has(&[r#"{"host":"cache","port":6379,"status":404}"#]);
    log.has(&["Right(List(is healthy, has no health check))"])
        .has(&["Left(", "42 is not the status of a final response"]);
}

fn generated_copies(workspace: &Workspace, name: &str) -> usize {
    workspace.find(name).iter().filter(|path| path.iter().any(|part| part == "sealed-gen-copies")).count()
}

fn the_example_runs_and_a_second_compile_does_nothing(build: &mut impl Build, workspace: &Workspace) {
    let log = build.run(Task::Run("app", "service.Main"));
    assert_example_ran(log.has(&["compiling 3 Scala sources"]).lacks("[warn]"));
    build.run(Task::Test).succeeds().has(&["the first case that matches owns a value"]);
    build.run(Task::CompileTests).succeeds().lacks("compiling");
    assert_eq!(["Port.scala", "Probe.scala"].map(|name| generated_copies(workspace, name)), [1, 0]);
}

fn warnings_show_on_every_compile_and_can_be_fatal(build: &mut impl Build, workspace: &Workspace) {
    let in_tests = "app/src/test/scala/service/InTests.scala";
    workspace.write(EXTRA, INCOMPLETE);
    workspace.write(in_tests, INCOMPLETE.replace("needsRoot", "inTests"));
    for is_repeat in [false, true] {
        let log = build.run(Task::CompileTests);
        log.succeeds().has(&["[warn]", &format!("{EXTRA}:3:43")]).has(&["[warn]", &format!("{in_tests}:3:41")]);
        log.has(&["non-exhaustive"]).has(&["missing:", "Ephemeral"]).has(&["def needsRoot"]);
        assert_eq!(log.text.contains("compiling"), !is_repeat, "{}", log.text);
    }
    workspace.write("scalac-options", "-Werror");
    build.run(COMPILE).fails().has(&["non-exhaustive"]).has(&["warnings fatal"]);
    workspace.remove(EXTRA);
    workspace.remove(in_tests);
    build.run(COMPILE).succeeds().lacks("non-exhaustive");
    workspace.write("scalac-options", "");
}

fn the_tool_gets_the_class_path_and_the_options(build: &mut impl Build, workspace: &Workspace) {
    workspace.write(EXTRA, FROM_A_JAR);
    build.run(COMPILE).succeeds().has(&["[warn]", &format!("{EXTRA}:3:")]).has(&["missing:", "Ephemeral"]);
    workspace.write("scalac-options", "-Werror\n-Wconf:src=.*/src/main/scala/.*&id=E029:silent");
    build.run(COMPILE).succeeds().lacks("non-exhaustive");
    workspace.write("scalac-options", "");
    workspace.remove(EXTRA);
}

fn a_type_from_a_published_jar_is_checked(build: &mut impl Build, workspace: &Workspace) {
    let path = "client/src/main/scala/Client.scala";
    build.run(Task::PublishModel).succeeds();
    workspace.write(path, INCOMPLETE);
    let log = build.run(Task::Compile("client"));
    log.succeeds().has(&["[warn]", &format!("{path}:3:43")]).has(&["non-exhaustive"]).has(&["missing:", "Ephemeral"]);
    let main = "@main def client(): Unit = println(\"root: \" + needsRoot(Port(80)))";
    workspace.write(path, format!("{INCOMPLETE}  case Ephemeral => false\n{main}\n"));
    build.run(Task::Run("client", "service.client")).succeeds().has(&["root: true"]).lacks("[warn]");
}

fn the_module_is_described_for_the_language_server(_: &mut impl Build, workspace: &Workspace) {
    let descriptions = workspace.find("sealed-gen-module.json");
    let parsed = descriptions.iter().map(|path| serde_json::from_str(&workspace.read(path.to_str().unwrap())).unwrap());
    let modules: Vec<Value> = parsed.collect();
    let app = modules.iter().find(|module| module["name"] == "app/compile" || module["name"] == "app").unwrap();
    let lists = |field: &str, end: &str| {
        app[field].as_array().unwrap().iter().any(|path| path.as_str().unwrap().ends_with(end))
    };
    assert!(app["version"] == 1 && app["scalaVersion"] == "3.3.7", "{app}");
    assert!(lists("sources", "/build/app/src/main/scala") && lists("context", "/build/model/src/main/scala"), "{app}");
    assert!(lists("classpath", "/upickle_3-4.4.3.jar") && lists("scalacOptions", "-Werror"), "{app}");
}

fn errors_and_stack_traces_have_the_users_lines(build: &mut impl Build, workspace: &Workspace) {
    workspace.write(EXTRA, PARITY.replace("type Odd", "type Even"));
    build.run(COMPILE).fails().has(&["[error]", &format!("{EXTRA}:5:")]).has(&["duplicate-name"]);

    workspace.write(EXTRA, PARITY.replace("if isEven", "if isEvn").replace("println", "printn"));
    let log = build.run(COMPILE);
    log.fails().has(&["[error]", &format!("{EXTRA}:4:")]).has(&["[error]", &format!("{EXTRA}:8:")]);
    log.lacks("sealed-gen-copies");

    workspace.write(EXTRA, PARITY);
    build.run(Task::Run("app", "service.parity")).fails().has(&["(Extra.scala:4)"]).has(&["(Extra.scala:8)"]);
    workspace.remove(EXTRA);
}

fn the_modules_encoding_is_used(build: &mut impl Build, workspace: &Workspace) {
    let text = PARITY.replace("Even.from(-1)", "\"code \" + \"é\".head.toInt");
    workspace.write(EXTRA, text.chars().map(|character| character as u8).collect::<Vec<_>>());
    workspace.write("scalac-options", "-encoding\nISO-8859-1");
    build.run(Task::Run("app", "service.parity")).succeeds().has(&["code 233"]);
    workspace.write("scalac-options", "");
    workspace.remove(EXTRA);
}

fn files_can_be_renamed_emptied_and_deleted(build: &mut impl Build, workspace: &Workspace) {
    let renamed = "app/src/main/scala/service/Renamed.sealed";
    let copies = || ["Extra.scala", "Renamed.scala"].map(|name| generated_copies(workspace, name));
    workspace.write(EXTRA, PARITY);
    build.run(COMPILE).succeeds();
    assert_eq!(copies(), [1, 0]);

    build.run(Task::SourceJar).succeeds();
    let listing = Log::of(workspace.command("jar").args(["tf", build.source_jar()]));
    let mut sources: Vec<_> = listing.succeeds().text.lines().filter(|name| name.ends_with(".scala")).collect();
    sources.sort_unstable();
    assert_eq!(sources, ["Extra", "History", "Main", "Report"].map(|name| format!("service/{name}.scala")));

    workspace.write(EXTRA, "package service\n@main def parity(): Unit = println(\"plain now\")\n");
    build.run(Task::Run("app", "service.parity")).succeeds().has(&["plain now"]);
    assert_eq!(copies(), [0, 0]);

    workspace.remove(EXTRA);
    workspace.write(renamed, PARITY.replace("-1", "2"));
    build.run(Task::Run("app", "service.parity")).succeeds().has(&["Some(2)"]);
    assert_eq!(copies(), [0, 1]);

    workspace.remove(renamed);
    build.run(COMPILE).succeeds();
    assert_eq!(copies(), [0, 0]);
    assert!(workspace.find("parity.class").is_empty());
}

fn a_task_shows_the_diff(build: &mut impl Build, _: &Workspace) {
    build.run(Task::Diff).succeeds().has(&["+++ b/service/model/Port.scala"]).has(&["-sealed opaque type Port"]);
}

fn a_module_may_have_no_sources(build: &mut impl Build, _: &Workspace) {
    build.run(Task::Compile("empty")).succeeds();
}

fn clean_removes_the_output(build: &mut impl Build, workspace: &Workspace) {
    build.run(Task::Clean).succeeds();
    assert_eq!(generated_copies(workspace, "Port.scala"), 0);
    build.run(COMPILE).succeeds().has(&["compiling"]);
}

fn watch_mode_sees_the_originals(build: &mut impl Build, workspace: &Workspace) {
    let path = "model/src/main/scala/service/model/Status.scala";
    let original = workspace.read(path);
    let added = "case 600 => val Teapot\n  case n if n >= 500";
    let log = build.watch(&|| workspace.write(path, original.replace("case n if n >= 500", added)));
    log.has(&["compiling", "model"]).has(&["[warn]", "Report.scala:8:"]).has(&["missing:", "Teapot"]);
    workspace.write(path, original);
}

/// Every step before this one has run the published binary.
pub fn the_binary_falls_back_to_path_or_a_setting(build: &mut impl Build, workspace: &Workspace) {
    workspace.install_script("bin/sealed-gen", "echo sealed-gen 0.0.9");
    build.run(COMPILE).succeeds();
    workspace.unpublish_binary();
    build.run(COMPILE).fails().has(&["0.0.9", "too old", "cargo install"]);
    workspace.install_binary("bin/sealed-gen");
    build.run(COMPILE).succeeds();
    workspace.remove("bin/sealed-gen");
    build.run(COMPILE).fails().has(&["not found", "make publish", "sealedGenBinary"]);
    workspace.install_binary("tools/generator");
    build.set_binary("tools/generator");
    build.run(Task::CompileTests).succeeds();
}
