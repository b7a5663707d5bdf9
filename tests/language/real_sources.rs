//! The sources of the Scala 3 compiler and of Cats, which must draw no false alarm.

use crate::support::jvm::{self, Scalac};
use crate::support::{generate, read_all, scala_files, with_sources};
use sealed_gen::internal::Memory;
use sealed_gen::{Module, Options};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

fn roots() -> [PathBuf; 2] {
    ["org.scala-lang:scala3-compiler_3:3.7.4", "org.typelevel:cats-core_3:2.13.0"].map(jvm::sources)
}

#[test]
fn every_file_comes_out_byte_identical() {
    let mut count = 0;
    for root in roots() {
        let out = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
        assert_eq!(jvm::succeed(command.arg(&root).args(["--message-format", "json", "--out"]).arg(out.path())), "");
        for path in scala_files(&root) {
            assert!(
                fs::read(&path).unwrap() == fs::read(out.path().join(path.strip_prefix(&root).unwrap())).unwrap(),
                "{path:?}"
            );
            count += 1;
        }
    }
    assert!(count > 800, "{count}");
}

/// Anyone could inherit the cases from a trait, so every file with one of these words in its code is checked.
#[test]
fn cases_with_common_names_draw_no_false_alarm() {
    let declaration = "sealed type Outcome = Int {
      case 0 => val Zero
      case 1 => val None
      case n if n > 0 => type Success
      case _ => type Empty
    }";
    let mut texts = read_all(&roots().iter().flat_map(|root| scala_files(root)).collect::<Vec<_>>());
    let real = texts.len();
    texts.extend([
        format!("package outcomes\n{declaration}"),
        format!("package nested\ntrait Outcomes {{\n{declaration}\n}}"),
    ]);
    texts.push("package user\nimport outcomes.*\ndef f(n: Int) = n match { case Zero => 0 }".to_owned());
    let mut memory = Memory::default();
    let generated = with_sources(&texts, |sources| memory.generate(sources, &Module::default()));
    assert!(memory.files_checked() > 250, "only {} of {real} files were checked", memory.files_checked());
    let reported: Vec<_> =
        generated.diagnostics.iter().map(|diagnostic| (diagnostic.file, diagnostic.code.name())).collect();
    assert_eq!(reported, [(real + 2, "non-exhaustive")]);
    assert_eq!(generated.rewritten.iter().map(|(file, _)| *file).collect::<Vec<_>>(), [real, real + 1]);
}

#[test]
fn a_declaration_in_a_large_real_file_changes_nothing_else_and_compiles() {
    let paths = scala_files(&roots()[0]);
    let (mut texts, file) =
        (read_all(&paths), paths.iter().position(|path| path.ends_with("parsing/Parsers.scala")).unwrap());
    let original = texts[file].clone();
    let (before, after) = original.split_at(original.find("  case class OpInfo").unwrap());
    let declaration = "sealed type Depth = Int:\n    case 0 => val Surface\n    case n if n > 0 => type Nested\n    case _ => type Broken";
    let after = format!(
        "\n  def depthOf(n: Int): Int = n match {{ case Surface => 0; case Nested(d) => d; case _: Broken => -1 }}\n{after}"
    );
    texts[file] = format!("{before}  {declaration}{after}");

    let generated = generate(&texts, &Options::default());
    assert_eq!(generated.diagnostics, []);
    let [(rewritten_file, rewritten)] = &generated.rewritten[..] else { panic!("one file must change") };
    assert!(
        *rewritten_file == file
            && original.len() > 150_000
            && rewritten.split_once('\n').unwrap().1.starts_with(before)
            && rewritten.ends_with(&after)
    );

    let scalac = Scalac::new("3.7.4");
    let main = "@main def check = print(List(0, 3, -3).map(dotty.tools.dotc.parsing.Parsers.depthOf))";
    scalac.compile(
        &["-Yexplicit-nulls", "-Werror", "-Wconf:msg=not declared infix:s", "-language:implicitConversions"],
        &[scalac.write("Parsers.scala", rewritten), scalac.write("check.scala", main)],
    );
    assert_eq!(scalac.run(&[], "check"), "List(0, 3, -1)");
}
