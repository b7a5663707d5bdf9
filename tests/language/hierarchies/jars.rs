//! Hierarchies and groups across a jar, in both directions of time.

use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS, succeed};
use crate::support::{POOL, expand, repository};
use sealed_gen::{Generated, Module, Options, Source};
use std::fs::{self, File};
use std::process::Command;

fn fixture(path: &str) -> String {
    fs::read_to_string(repository("fixtures").join(path)).unwrap()
}

/// Compiles generated code, and gives a module that has it as a jar.
fn publish(scalac: &Scalac, expanded: &str) -> Module {
    scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("Library.scala", expanded)]);
    let (jar, mut module) = (scalac.folder.path().join("library.jar"), Module::default());
    succeed(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(&scalac.classpath[0]).arg("."));
    module.add_jar("library.jar", File::open(&jar).unwrap()).unwrap();
    module
}

fn generate(text: &str, module: &Module) -> Generated {
    POOL.install(|| sealed_gen::generate_in(&[Source::new(text)], module))
}

fn run(scalac: &Scalac, application: &str, module: &Module, main: &str) -> String {
    let generated = generate(application, module);
    assert_eq!(generated.diagnostics, []);
    scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("Application.scala", &generated.rewritten[0].1)]);
    scalac.run(&[], main)
}

/// `expanded.scala` is what a release that knew only flat types made of `source.scala`.
#[test]
fn a_jar_from_a_release_with_no_hierarchies_has_groups_and_can_be_divided() {
    let scalac = Scalac::new("3.3.7");
    let module = publish(&scalac, &fixture("compiled/flat_release/expanded.scala"));
    let printed = run(&scalac, &fixture("compiled/flat_release/user.scala"), &module, "user.run");
    assert_eq!(printed, "List(fine, retry false, retry true, retry true)\nList(true, false)\n");
}

#[test]
fn a_hierarchy_built_with_3_3_serves_an_application_on_3_9() {
    let (old, mut new) = (Scalac::new("3.3.7"), Scalac::new("3.9.0"));
    let module = publish(&old, &expand(&fixture("libraries/hierarchy/Library.scala"), &Options::default()));
    new.classpath.push(old.classpath[0].clone());
    let printed = run(&new, &fixture("libraries/hierarchy/Application.scala"), &module, "application.run");
    assert_eq!(printed, "List(ok, fine, NotFound, ClientError, private 9, ServerError)\nList(2, AB, rem)\n");

    let partial =
        "import shop.web.Reply\ndef f(r: Reply) = r match { case _: Reply.Success | _: Reply.ServerError => 0 }";
    assert_eq!(generate(partial, &module).diagnostics[0].missing, ["Reply.ClientError(_)"]);
}

#[test]
fn only_a_type_that_needs_format_2_has_it() {
    let nested = "sealed type N = Int { case n if n > 0 => type A { case 1 => val B }; case _ => type Z }";
    for (declarations, formats) in [
        ("sealed type T = Int { @deprecated case 0 => val A; case _ => type B }; type G = A.type | B", "1"),
        ("class scoped; @scoped sealed type T = Int { case _ => type B }", "1"),
        ("@scoped sealed type T = Int { case _ => type B }", "2"),
        ("sealed type T = Int | String { case _: Int => type A <: Int; case _ => type B }", "2"),
        (&format!("{nested}\nsealed type T = String {{ case _ => type C }}"), "21"),
        (&format!("{nested}\nsealed type T = A {{ case _ => type C }}"), "22"),
    ] {
        let expanded = expand(&format!("package p\n{declarations}"), &Options::default());
        let found: String = expanded.split("\"sealed-gen ").skip(1).map(|rest| &rest[..1]).collect();
        assert_eq!(found, formats, "{declarations}");
    }
}
