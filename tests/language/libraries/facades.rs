//! A library's exports, aliases and heirs lead to its cases, though they stand in other files than the declarations.

use super::{assert_same_text, wanted_output};
use crate::fixtures;
use crate::support::jvm::{Scalac, printed, succeed};
use crate::support::{POOL, generate, lines_layout, read_all, repository, scala_files, seeds};
use sealed_gen::internal::Summary;
use sealed_gen::{Generated, Module, Source};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

fn texts(folder: &str) -> Vec<String> {
    read_all(&scala_files(&repository("fixtures/libraries/facades").join(folder)))
}

/// Expands and compiles a library, and gives its jar.
pub fn jar_of(scalac: &Scalac, mut texts: Vec<String>) -> PathBuf {
    for (file, text) in generate(&texts, &lines_layout()).rewritten {
        texts[file] = text;
    }
    let files: Vec<_> =
        texts.iter().enumerate().map(|(file, text)| scalac.write(&format!("File{file}.scala"), text)).collect();
    scalac.compile(&[], &files);
    let jar = scalac.folder.path().join("library.jar");
    succeed(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(&scalac.classpath[0]).arg("."));
    jar
}

fn run(texts: &[String], module: &Module) -> Generated {
    let sources: Vec<Source> = texts.iter().map(|text| Source::new(text)).collect();
    POOL.install(|| sealed_gen::generate_in(&sources, module))
}

fn check_with(version: &str) -> Scalac {
    let (scalac, mut module, application) =
        (Scalac::new(version), Module::new(&lines_layout(), &[]), texts("application"));
    module.add_jar("library.jar", File::open(jar_of(&scalac, texts("library"))).unwrap()).unwrap();
    let generated = run(&application, &module);
    assert_eq!(fixtures::differences(&application, generated.diagnostics), [""; 0], "{version}");

    let complete = generated.rewritten.iter().find(|(file, _)| *file == 0).map_or(&application[0], |(_, text)| text);
    scalac.compile(&["-Werror"], &[scalac.write("Complete.scala", complete)]);
    assert_same_text(&wanted_output(&application[0]), &scalac.run(&[], "application.Main"));

    // Where the matched value's type is known only to the jar, the output asks scalac.
    let (_, faulty) = generated.rewritten.iter().find(|(file, _)| *file == 1).unwrap();
    let said = printed(&scalac.command(&[], &[scalac.write("Faulty.scala", faulty)]).output().unwrap());
    let flagged: Vec<_> = (1..).zip(application[1].lines()).filter(|(_, line)| line.ends_with("// flagged")).collect();
    assert!(!flagged.is_empty());
    for (line, _) in flagged {
        assert!(
            said.contains(&format!(
                "Exhaustivity Warning: {}:{line}:",
                scalac.folder.path().join("Faulty.scala").display()
            )),
            "{line}: {said}"
        );
    }
    scalac
}

#[test]
fn they_are_followed_in_a_jar_from_3_9() {
    check_with("3.9.0");
}

#[test]
fn they_are_followed_in_a_jar_from_3_3_and_damage_to_it_never_crashes() {
    let (scalac, application) = (check_with("3.3.7"), texts("application"));
    let classes = &scalac.classpath[0];
    let entries = walkdir::WalkDir::new(classes.join("house")).sort_by_file_name().into_iter().map(Result::unwrap);
    let files: Vec<(String, Vec<u8>)> = (entries.filter(|entry| entry.file_type().is_file()))
        .map(|entry| {
            let name = entry.path().strip_prefix(classes).unwrap().to_str().unwrap().replace('\\', "/");
            (name, fs::read(entry.path()).unwrap())
        })
        .collect();
    let counts = seeds(30).map(|mut random| {
        let summary = Summary::of(|reader| {
            files.iter().cloned().try_for_each(|(name, mut bytes)| {
                for _ in (0..3).filter(|_| name.ends_with(".tasty")) {
                    let at = random.usize(..bytes.len());
                    bytes[at] = random.u8(..);
                }
                reader.add_class(&name, &bytes[..])
            })
        });
        let mut module = Module::default();
        module.add_summary("library.jar", summary);
        run(&application, &module).diagnostics.len()
    });
    let counts: std::collections::BTreeSet<usize> = counts.collect();
    assert!(counts.len() > 1, "the damage was never noticed: {counts:?}");
}
