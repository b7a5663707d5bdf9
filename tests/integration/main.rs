//! Real sbt, Mill and Maven on a copy of `examples/service`. `integrations/Makefile` fetches the tools and runs this.
#![cfg(unix)]

mod editor;
mod mill;
mod process;
mod sbt;
mod scenario;
mod workspace;

use process::Log;
use workspace::Workspace;

#[test]
fn sbt() {
    let workspace = Workspace::new();
    let mut sbt = sbt::Sbt::start(&workspace);
    scenario::run(&mut sbt, &workspace);
    editor::sees_diagnostics_come_and_go(&workspace);
}

#[test]
fn mill() {
    let workspace = Workspace::new();
    scenario::run(&mut mill::Mill::new(&workspace), &workspace);
}

#[test]
fn maven() {
    let workspace = Workspace::new();
    let mut maven = workspace.command("mvn");
    let log = Log::of(maven.args(["--batch-mode", "--quiet", "compile", "exec:java", "-Dexec.mainClass=service.Main"]));
    scenario::assert_example_ran(&log);
}
