//! A build that sbt has exported to Bloop, which is then driven over BSP as Metals drives it.

use std::os::unix::net::UnixStream;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::build_server::Client;
use crate::editor::{Editor, Shown};
use crate::process::{Log, PATIENCE, Session};
use crate::sbt;
use crate::scenario::{EXTRA, INCOMPLETE, PARITY};
use crate::workspace::{JVM_FLAGS, Workspace, setting};

const PLUGIN: &str = "addSbtPlugin(\"ch.epfl.scala\" % \"sbt-bloop\" % \"2.0.10\")\n";
const SEALED: &str = "app/src/main/scala/service/Bit.sealed";
const BIT: &str = "package service\nsealed opaque type Bit = Int {\n  case 0 => val Off\n  case 1 => val On\n}\n";

pub fn run(workspace: &Workspace) {
    import(workspace);
    let (_server, mut bloop) = start(workspace);
    compile(&mut bloop).succeeds();
    let sources = bloop.ask_of_app("buildTarget/sources").to_string();
    assert!(sources.contains("app/src/main/scala") && sources.contains("sealed-gen-copies"), "{sources}");
    an_edit_to_a_declaration_is_compiled(&mut bloop, workspace);
    an_error_fails_only_its_own_compile(&mut bloop, workspace);
    // With these the module outgrows a command line, so from its next export on the generator runs on every compile.
    (0..600).for_each(|number| workspace.write(format!("app/src/main/scala/notes/{number:0200}"), ""));
    a_file_may_gain_and_lose_a_declaration(&mut bloop, workspace);
    assert!(workspace.read(".bloop/app.json").contains("last-run"));

    // As sbt's `clean` does.
    std::fs::remove_dir_all(workspace.root.join("app/target")).unwrap();
    compile(&mut bloop).succeeds();
    assert!(workspace.find("sealed-gen-module.json").iter().any(|path| path.starts_with("app/target")));
}

/// The binary is only on the search path, which is spelled as on Windows.
fn import(workspace: &Workspace) {
    workspace.write("project/plugins.sbt", workspace.read("project/plugins.sbt") + PLUGIN);
    workspace.write(SEALED, BIT);
    // What sbt's own compile leaves in a folder that Bloop takes sources from.
    workspace.write("app/target/scala-3.3.7/src_managed/main/sealed-gen-copies/Bit.scala", "not Scala");
    workspace.unpublish_binary();
    workspace.install_binary("windows/sealed-gen");
    let (launcher, mut sbt) = (sbt::launcher(workspace, "bloopInstall"), workspace.command("sh"));
    sbt.args(["-c", "java=$(command -v java); unset PATH; exec \"$java\" \"$@\"", "sh"]).args(launcher.get_args());
    let log = Log::of(sbt.env("Path", workspace.root.join("windows")).stdin(Stdio::null()));
    log.succeeds().has(&["Bloop will compile copies of", "Port.scala", "make sbt the build server"]);
}

fn start(workspace: &Workspace) -> (Session, Client) {
    let (socket, mut java) = (workspace.home.join("bloop"), workspace.command("java"));
    java.args(JVM_FLAGS).args(["-Xss4m", "-cp"]).arg(Path::new(&setting("BLOOP")).join("*"));
    java.args(["bloop.Cli", "bsp", "--protocol", "local", "--socket"]).arg(&socket);
    let (server, start) = (Session::start(java), Instant::now());
    let connection = loop {
        match UnixStream::connect(&socket) {
            Ok(connection) => break connection,
            Err(error) => assert!(start.elapsed() < PATIENCE, "{error}"),
        }
        std::thread::sleep(Duration::from_millis(100));
    };
    (server, Client::greet(connection, workspace, format!("file:{}/app/?id=app", workspace.root.display())))
}

fn compile(bloop: &mut Client) -> Log {
    let succeeded = bloop.compile(&mut Shown::new());
    Log { succeeded, text: std::mem::take(&mut bloop.said) }
}

fn an_edit_to_a_declaration_is_compiled(bloop: &mut Client, workspace: &Workspace) {
    workspace.write(SEALED, BIT.replace("On\n", "On\n  case 2 => val Both\n"));
    workspace.write(EXTRA, "package service\n@main def bits(): Unit = println(\"it is \" + Bit(2).caseName)\n");
    compile(bloop).succeeds();
    let succeeded = bloop.run_main("service.bits")["result"]["statusCode"] == 1;
    Log { succeeded, text: std::mem::take(&mut bloop.said) }.succeeds().has(&["it is Both"]);
    workspace.write(EXTRA, INCOMPLETE);
    compile(bloop).has(&["Extra.scala:3:", "[non-exhaustive]"]);
    workspace.remove(EXTRA);
}

fn an_error_fails_only_its_own_compile(bloop: &mut Client, workspace: &Workspace) {
    workspace.write(SEALED, BIT.replace("On", "Off"));
    compile(bloop).fails().has(&["Not found: sealed-gen: ", "Bit.sealed:4:", "[duplicate-name]"]);
    workspace.write(SEALED, BIT);
    compile(bloop).succeeds();
}

fn a_file_may_gain_and_lose_a_declaration(bloop: &mut Client, workspace: &Workspace) {
    let file = "app/src/main/scala/service/Odd [one].scala";
    workspace.write(file, PARITY);
    compile(bloop).fails().has(&["Odd [one].scala", "Compile again"]);
    compile(bloop).succeeds();
    workspace.write(file, "package service\ndef plain = 1\n");
    workspace.write(SEALED, format!("{BIT}def twice = plain * 2\n"));
    compile(bloop).succeeds();
    workspace.remove(file);
    compile(bloop).fails().has(&["Not found: plain"]);
    workspace.write(SEALED, BIT);
}
