//! Each recipe is compiled with warnings as errors against its library, and run.

use super::{assert_same_text, wanted_output};
use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS, jars};
use crate::support::{POOL, codes, expand, lines_layout, read_all, repository, scala_files};
use sealed_gen::{Code, Module, Options, Source};
use std::fs::{self, File};
use std::path::PathBuf;

const CIRCE: &str = "io.circe:circe-parser_3:0.14.10";
const LIBRARIES: [&str; 15] = [
    CIRCE,
    // It needs a later magnolia than tapir brings.
    "dev.zio:zio-json_3:0.7.44",
    "com.github.plokhotnyuk.jsoniter-scala:jsoniter-scala-macros_3:2.38.3",
    "org.tpolecat:doobie-core_3:1.0.0-RC10",
    "com.h2database:h2:2.3.232",
    "com.typesafe.slick:slick_3:3.6.1",
    "com.softwaremill.sttp.tapir:tapir-apispec-docs_3:1.11.10",
    "com.softwaremill.sttp.tapir:tapir-server_3:1.11.10",
    "com.monovore:decline_3:2.4.0",
    "com.lihaoyi:mainargs_3:0.7.6",
    "io.scalaland:chimney_3:1.8.2",
    "com.lihaoyi:upickle_3:4.4.3",
    "org.playframework:play-json_3:3.0.4",
    "org.scalacheck:scalacheck_3:1.18.1",
    "io.github.iltotore:iron_3:2.6.0",
];

/// The guide's code as a program that prints what the comments after its `println`s say.
fn guide() -> String {
    let page = fs::read_to_string(repository("docs/guide.md")).unwrap();
    let code: String = page.split("```scala").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    let comments = code.lines().filter(|line| line.contains("println")).filter_map(|line| line.split_once(" // "));
    let prints: String = comments.map(|(_, printed)| format!("// prints: {printed}\n")).collect();
    format!("package guide\n{code}\nobject Main {{ def main(args: Array[String]): Unit = tour() }}\n{prints}")
}

fn compile_and_run(version: &str, options: &Options) {
    let mut scalac = Scalac::new(version);
    let is_standard = |jar: &PathBuf| jar.file_name().unwrap().to_str().unwrap().contains("-library");
    scalac.classpath.extend(LIBRARIES.into_iter().flat_map(jars).filter(|jar| !is_standard(jar)));
    let programs = read_all(&scala_files(&repository("fixtures/derives"))).into_iter().chain([guide()]);
    let (mut files, mut calls, mut wanted) = (Vec::new(), String::new(), String::new());
    for text in programs {
        let name = text.lines().next().and_then(|line| line.strip_prefix("package ")).unwrap();
        assert_eq!(codes(&text), [""; 0], "{name}");
        files.push(scalac.write(&format!("{name}.scala"), &expand(&text, options)));
        calls += &format!("    println(\"{name}\"); {name}.Main.main(args)\n");
        wanted += &format!("{name}\n{}", wanted_output(&text));
    }
    assert!(files.len() > 8);
    files.push(scalac.write("All.scala", &format!("object All:\n  def main(args: Array[String]): Unit =\n{calls}")));
    scalac.compile(&WARNINGS_AS_ERRORS, &files);
    assert_same_text(&wanted, &scalac.run(&[], "All"));
}

#[test]
fn recipes_run_on_scala_3_3() {
    compile_and_run("3.3.7", &Options::default());
}

#[test]
fn recipes_run_on_scala_3_7_folded() {
    compile_and_run("3.7.4", &lines_layout());
}

#[test]
fn recipes_run_on_scala_3_9_in_its_own_syntax() {
    let mut options = Options::default();
    options.scala = Some("3.9.0".parse().unwrap());
    compile_and_run("3.9.0", &options);
}

#[test]
fn a_class_is_known_by_its_full_name_alone() {
    let many: String = (0..30).map(|number| format!("import library{number}.*\n")).collect();
    for (imports, class, is_circes) in [
        ("import io.circe.Codec", "Codec", true),
        ("import io.circe._", "Codec", true),
        ("import io.circe.{Codec => Both}", "Both", true),
        ("import io.circe as json; import json.*", "Codec", true),
        ("import io.*", "circe.Codec", true),
        ("import other.*", "io.circe.Codec", true),
        ("import io.circe.Codec; import scodec.*", "Codec", true),
        (&format!("{many}import io.circe.*\n{many}"), "Codec", true),
        ("object Prelude { export io.circe.* }; import Prelude.*", "Codec", true),
        ("", "Codec", false),
        ("import scodec.Codec", "Codec", false),
        ("import io.circe.*; import scodec.Codec", "Codec", false),
        ("import io.circe.{Codec as _, *}; import scodec.*", "Codec", false),
        ("import io.circe.{Codec as Both, *}; import scodec.*", "Codec", false),
        ("import scodec.Other as Codec", "Codec", false),
        ("import elsewhere.io", "io.circe.Codec", false),
    ] {
        let text =
            format!("package shop\n{imports}\nsealed opaque type T = Int derives {class} {{ case 1 => val One }}");
        let expanded = expand(&text, &Options::default());
        let found = (expanded.contains("circe.Codec.from"), expanded.contains(&format!("{class}.derivedSealed")));
        assert_eq!(found, (is_circes, !is_circes), "{imports}");
    }
}

#[test]
fn a_class_from_a_jar_is_refused_only_if_nothing_can_derive_it() {
    let mut with_jars = Module::default();
    for jar in jars(CIRCE) {
        with_jars.add_jar("jar", File::open(jar).unwrap()).unwrap();
    }
    let extension = "extension (c: Monoid.type) def derivedSealed[U, X](w: U => Either[String, X], u: X => U) = ???";
    for (before, class, module, is_refused) in [
        ("import cats.kernel.Monoid", "Monoid", &with_jars, true),
        ("import cats.kernel.Monoid", "Monoid", &Module::default(), false),
        (&format!("import cats.kernel.Monoid\n{extension}"), "Monoid", &with_jars, false),
        ("import unlisted.Parse", "Parse", &with_jars, false),
        ("", "Numeric", &Module::default(), true),
        ("import unlisted.*", "Numeric", &Module::default(), false),
    ] {
        let text = format!("{before}\nsealed opaque type T = Int derives {class} {{ case 1 => val One }}");
        let found = POOL.install(|| sealed_gen::generate_in(&[Source::new(&text)], module)).diagnostics;
        let found: Vec<Code> = found.iter().map(|diagnostic| diagnostic.code).collect();
        assert_eq!(found, Vec::from_iter(is_refused.then_some(Code::UnknownDerives)), "{text}");
    }
}
