//! Real sbt, Bloop, Mill and Maven on a copy of `examples/service`. `integrations/Makefile` fetches the tools, publishes the
//! binary and the plugins to scratch repositories, and runs this.
#![cfg(unix)]

mod bloop;
mod build_server;
mod editor;
mod maven;
mod mill;
mod other_tools;
mod process;
mod publishing;
mod sbt;
mod scenario;
mod workspace;

use workspace::Workspace;

#[test]
fn sbt() {
    let workspace = Workspace::new();
    let mut sbt = sbt::Sbt::start(&workspace);
    scenario::run(&mut sbt, &workspace);
    other_tools::run(&mut sbt, &workspace);
    sbt::run(&mut sbt, &workspace);
    scenario::the_binary_falls_back_to_path_or_a_setting(&mut sbt, &workspace);
    sbt.become_server();
    editor::run(&mut build_server::Client::connect(&workspace), &workspace);
}

#[test]
fn bloop() {
    bloop::run(&Workspace::new());
}

#[test]
fn mill() {
    let workspace = Workspace::new();
    let mut mill = mill::Mill::new(&workspace);
    scenario::run(&mut mill, &workspace);
    other_tools::run(&mut mill, &workspace);
    mill::coverage_data_names_the_originals(&mut mill, &workspace);
    editor::run(&mut mill, &workspace);
    scenario::the_binary_falls_back_to_path_or_a_setting(&mut mill, &workspace);
}

#[test]
fn maven() {
    maven::run(&Workspace::new());
}

#[test]
fn a_signed_release() {
    publishing::run(&Workspace::new());
}

#[test]
#[cfg(target_os = "linux")]
fn the_published_binary_is_statically_linked() {
    let workspace = Workspace::new();
    let log = process::Log::of(workspace.command("readelf").arg("--program-headers").arg(workspace.binary()));
    log.succeeds().has(&["LOAD"]).lacks("INTERP");
}
