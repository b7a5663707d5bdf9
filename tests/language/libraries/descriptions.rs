//! A type from a jar is checked as it is from the sources.

use super::{assert_same_text, wanted_output};
use crate::fixtures;
use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS, succeed};
use crate::support::{POOL, expand, generate, lines_layout, read_all, repository, scala_files, seeds};
use sealed_gen::{Generated, Module, Options, Source};
use std::fs::{self, File};
use std::io::{Cursor, Write};
use std::process::Command;

fn texts(folder: &str) -> Vec<String> {
    read_all(&scala_files(&repository("fixtures/libraries").join(folder)))
}

/// The name of a class file, and its string constants.
type Class = (String, Vec<String>);

fn class_file(path: &str, constants: &[String]) -> Vec<u8> {
    let mut bytes = vec![0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 52];
    bytes.extend((5 + 2 * constants.len() as u16).to_be_bytes());
    let names = [path.trim_end_matches(".class"), "java/lang/Object"].into_iter().map(|name| (7, name));
    for (index, (tag, text)) in (1_u16..).step_by(2).zip(names.chain(constants.iter().map(|text| (8, &**text)))) {
        bytes.push(1);
        bytes.extend((text.len() as u16).to_be_bytes().iter().chain(text.as_bytes()));
        bytes.extend([tag].into_iter().chain(index.to_be_bytes()));
    }
    bytes.extend([0, 1, 0, 2, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0]);
    bytes
}

/// A module with a jar of these classes, and what is said of that jar.
fn module_with(classes: &[Class]) -> (Module, Result<(), String>) {
    let mut jar = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut jar);
    for (name, constants) in classes {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(&class_file(name, constants)).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    let mut module = Module::default();
    let notes = module.add_jar("shop.jar", Cursor::new(jar));
    (module, notes)
}

/// The descriptions in generated code, each as a class of its own.
fn classes_in(expanded: &str) -> Vec<Class> {
    let mut classes: Vec<Class> = Vec::new();
    for constant in expanded.split("final val description").skip(1) {
        let lines = constant.lines().skip(1).map(str::trim).take_while(|line| line.starts_with('"'));
        let text: String =
            lines.map(|line| serde_json::from_str::<String>(line.trim_end_matches(" +")).unwrap()).collect();
        match classes.last_mut().filter(|_| !text["sealed-gen 1".len()..].starts_with(" 1/")) {
            Some((_, constants)) => constants.push(text),
            None => classes.push((format!("T{}Sealed$.class", classes.len()), vec![text])),
        }
    }
    classes
}

/// Each starts with a line that holds `=== ` and its name.
fn stored_classes() -> Vec<Class> {
    let stored = fs::read_to_string(repository("fixtures/libraries/format-1.txt")).unwrap().replace("\r\n", "\n");
    let each = stored.split("=== ").skip(1).map(|class| class.split_once('\n').unwrap());
    each.map(|(name, constant)| (name.to_owned(), vec![constant.to_owned()])).collect()
}

fn run(texts: &[&str], context: &[String], module: &Module) -> Generated {
    let mut sources: Vec<Source> =
        texts.iter().copied().chain(context.iter().map(String::as_str)).map(Source::new).collect();
    sources[texts.len()..].iter_mut().for_each(|source| source.is_context = true);
    POOL.install(|| sealed_gen::generate_in(&sources, module))
}

/// All that a user sees of a run, but for the places in the library and the application's own descriptions.
fn outcome(generated: Generated) -> String {
    let diagnostics = generated.diagnostics.iter().map(|found| {
        format!("{:?} {:?} {} {:?} {:?}\n", found.code, found.span, found.message, found.missing, found.help)
    });
    let code = generated.rewritten.iter().flat_map(|(_, text)| text.split_inclusive('\n'));
    diagnostics.chain(code.filter(|line| !line.trim_start().starts_with('"')).map(str::to_owned)).collect()
}

#[track_caller]
fn assert_as_from_the_sources(module: &Module) {
    let library = texts("library");
    for application in texts("application") {
        let wanted = outcome(run(&[&application], &library, &Module::default()));
        assert_same_text(&wanted, &outcome(run(&[&application], &[], module)));
        assert_same_text(&wanted, &outcome(run(&[&application], &library, module)));
        assert_ne!(wanted, outcome(run(&[&application], &[], &Module::default())));
    }
}

#[test]
fn the_application_draws_what_its_comments_say() {
    assert_eq!(fixtures::faults(&[texts("library"), texts("application")].concat()), [""; 0]);
}

#[test]
fn a_library_built_with_3_3_serves_an_application_on_3_9() {
    let (old, mut library) = (Scalac::new("3.3.7"), texts("library"));
    let many: String =
        (0..400).map(|number| format!("  case \"{}{number}\" => val V{number}\n", "€".repeat(60))).collect();
    library.push(format!("package big\nsealed opaque type Big = String:\n{many}"));
    for (file, text) in generate(&library, &lines_layout()).rewritten {
        library[file] = text;
    }
    let files: Vec<_> =
        library.iter().enumerate().map(|(file, text)| old.write(&format!("File{file}.scala"), text)).collect();
    old.compile(&WARNINGS_AS_ERRORS, &files);
    let jar = old.folder.path().join("shop.jar");
    succeed(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(&old.classpath[0]).arg("."));

    let mut module = Module::default();
    module.add_jar("shop.jar", File::open(&jar).unwrap()).unwrap();
    assert_as_from_the_sources(&module);
    let arms: String = (0..399).map(|number| format!("case big.V{number} => ; ")).collect();
    let found = run(&[&format!("def f(b: big.Big) = b match {{ {arms} }}")], &[], &module).diagnostics;
    assert_eq!(found.iter().flat_map(|found| &found.missing).collect::<Vec<_>>(), ["big.V399"]);

    let (mut new, application) = (Scalac::new("3.9.0"), &texts("application")[0]);
    new.classpath.push(jar);
    let (_, expanded) = &run(&[application], &[], &module).rewritten[0];
    new.compile(&WARNINGS_AS_ERRORS, &[new.write("Complete.scala", expanded)]);
    assert_same_text(&wanted_output(application), &new.run(&[], "application.Main"));
}

/// The stored file must never be made anew: it stands for the jars that have been published.
#[test]
fn format_1_opens() {
    let (module, notes) = module_with(&stored_classes());
    assert_eq!(notes, Ok(()));
    assert_as_from_the_sources(&module);
}

#[test]
fn a_jar_from_before_text_was_decided_keeps_its_dead_cases_and_gets_no_call_of_a_newer_member() {
    let description = |mark: &str| {
        let text = format!(
            "sealed-gen 1 1/1
package web // Link
 sealed type Link = String{mark}
  case s if s.startsWith(\"http\") => type Web
  case s if s.startsWith(\"https://\") => type Secure
  case \"http\" => val Bare
  case s if s.matches(\"[a-z\") => type Broken
  case _ => type Local\n"
        );
        module_with(&[("web/LinkSealed$.class".to_owned(), vec![text])]).0
    };
    let user = |arms: &str| format!("import web.*\ndef f(link: Link) = link match {{ case _: Web => 1; {arms} }}");
    let whole = user("case _: Secure => 2; case Bare => 3; case _: Broken => 4; case _: Local => 5");
    for (mark, shares_ordinal) in [("", false), (" /* ordinals */", true)] {
        let generated = run(&[&whole], &[], &description(mark));
        assert_eq!(generated.diagnostics, []);
        assert_eq!(generated.rewritten.iter().any(|(_, text)| text.contains("sealedOrdinal")), shares_ordinal);
    }
    let found = run(&[&user("case _: Broken => 4")], &[], &description("")).diagnostics;
    assert_eq!(found.iter().flat_map(|found| &found.missing).collect::<Vec<_>>(), ["Local(_)"]);
}

#[test]
fn every_fixture_has_the_same_cases_when_it_is_described() {
    let tables = |texts: &[&str]| {
        let sources: Vec<Source> = texts.iter().copied().map(Source::new).collect();
        let tables = POOL.install(|| sealed_gen::describe(&sources)).tables;
        let each = tables
            .iter()
            .map(|table| format!("{:?} {:?} {:?}\n", table.cases, table.left_over, table.guards_not_understood));
        let mut each: Vec<String> = each.collect();
        each.sort();
        each
    };
    let mut compared = 0;
    for fixture in fixtures::all() {
        let expanded: String =
            generate(&fixture.texts, &Options::default()).rewritten.into_iter().map(|(_, text)| text).collect();
        let (module, notes) = module_with(&classes_in(&expanded));
        assert_eq!(notes, Ok(()), "{}", fixture.name);
        let stubs: Vec<&str> = module.described().map(|(_, text)| text).collect();
        let wanted = tables(&fixture.texts.iter().map(String::as_str).collect::<Vec<_>>());
        for table in tables(&stubs) {
            assert!(
                wanted.contains(&table),
                "{}: {table} is not among\n{}\n{}",
                fixture.name,
                wanted.concat(),
                stubs.concat()
            );
            compared += 1;
        }
    }
    assert!(compared > 150, "{compared}");
}

#[test]
fn the_example_of_the_format_is_what_is_written() {
    let limits = "package shop\nobject Limits:\n  final val Most = (1 << 16) - 1\n  def other = 1";
    let port = "package shop\npackage net\n/** A port. */\nsealed opaque type Port <: Int = Int:\n  case 0 => val AnyPort\n  \
                case n if n > 0 && n <= Limits.Most => type Bound";
    let [(_, constants)] = &classes_in(&generate(&[limits, port], &Options::default()).rewritten[0].1)[..] else {
        panic!()
    };
    let page = fs::read_to_string(repository("docs/libraries.md")).unwrap().replace("\r\n", "\n");
    assert!(page.contains(&format!("```\n{}```", constants[0])), "{}", constants[0]);
}

const MISSES_ONE: &str = "def f(n: shop.Bit) = n match { case shop.Off => 0 }";

fn bit(cases: &str) -> Class {
    let text = format!("package shop\nsealed opaque type Bit = Int {{ case 0 => val Off; {cases} }}");
    classes_in(&expand(&text, &Options::default())).remove(0)
}

#[test]
fn the_first_version_on_the_class_path_is_used() {
    let (older, newer) = (bit("case 1 => val On"), ("b/BitSealed$.class".to_owned(), bit("case 2 => val Other").1));
    let found = run(&[MISSES_ONE], &[], &module_with(&[older, newer]).0).diagnostics;
    assert_eq!(found[0].missing, ["shop.On"]);
}

#[test]
fn a_newer_or_damaged_description_gives_a_note_and_is_unknown() {
    let (name, constants) = bit("case 1 => val On");
    for (from, to, note) in [
        ("sealed-gen 1 1/1", "sealed-gen 99, anything", "format 99"),
        ("1/1", "1/2", "damaged"),
        ("package shop // Bit\n", "", "damaged"),
        ("  case 1", "     case 1", "damaged"),
        ("=> val On\n", "=> va", "damaged"),
        ("= Int", "= (Int", "damaged"),
    ] {
        let (module, notes) = module_with(&[(name.clone(), vec![constants[0].replace(from, to)])]);
        assert!(
            notes.as_ref().is_err_and(|notes| notes.contains(note) && notes.contains("shop.jar")),
            "{to}: {notes:?}"
        );
        assert_eq!(run(&[MISSES_ONE], &[], &module).diagnostics, []);
    }
}

#[test]
fn random_damage_never_crashes() {
    let application = texts("application").remove(1);
    let mut refused = 0;
    for mut random in seeds(40) {
        let mut classes = stored_classes();
        for (_, constants) in &mut classes {
            let mut chars: Vec<char> = constants[0].chars().collect();
            let (at, other) = (random.usize(..chars.len()), random.usize(..chars.len()));
            match random.u8(..4) {
                0 => chars.truncate(at),
                1 => chars[at] = random.choice(" \n|{}[(\"`=".chars().collect::<Vec<_>>()).unwrap(),
                2 => _ = chars.drain(at.min(other)..at.max(other)),
                _ => {}
            }
            constants[0] = chars.into_iter().collect();
        }
        let (module, notes) = module_with(&classes);
        refused += usize::from(notes.is_err());
        assert!(run(&[&application], &[], &module).diagnostics.iter().all(|found| found.file == 0));
    }
    assert!(refused > 20);
}
