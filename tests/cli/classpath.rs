//! Jars and class folders, made here by the real `javac`.

use std::io::Write;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use crate::scratch::{Run, Scratch};

const JAVA: [(&str, &str); 2] = [
    ("java/Color.java", "package paint; public enum Color { RED, GREEN { void f() {} }, type; void f() {} }"),
    (
        "java/Brush.java",
        "package paint; public class Brush<A> { public static class Kit { public enum Size implements Runnable {
           THIN, WIDE; public static final Size USUAL = THIN; public void run() {} } } }",
    ),
];

const TOTAL: &str = "\
import paint.*
import Brush.Kit.Size, Size.*
sealed type Hue = Color { case Color.RED | Color.`type` => type Warm; case Color.GREEN => type Cold }
sealed type Stroke = Size { case THIN => val Line; case WIDE => val Band }
";

fn compiled() -> Scratch {
    let scratch = Scratch::with(&JAVA);
    scratch.write("src/Hue.scala", TOTAL);
    scratch.tools("javac -J-XX:TieredStopAtLevel=1 -d classes java/*.java").exits(0);
    scratch
}

fn zip(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in entries {
        let (mut entry, config) =
            archive.new_file(&*name).compression_method(CompressionMethod::DEFLATE).start().unwrap();
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::fast()));
        writer.write_all(&bytes).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

fn jar(scratch: &Scratch) -> Vec<u8> {
    zip(scratch.names("classes").into_iter().zip(scratch.tree("classes").into_values()))
}

/// `classpath` has `:` between its entries.
fn check_with(scratch: &Scratch, classpath: &str) -> Run {
    Run::of(scratch.command("src --check --classpath").arg(std::env::join_paths(classpath.split(':')).unwrap()))
}

#[test]
fn a_java_enum_has_the_values_in_its_class_file() {
    let scratch = compiled();
    scratch.write("lib/paint.jar", jar(&scratch));
    scratch.write("lib/paint.pom", "<project/>");
    scratch.run("src --check").exits(1).says("not proved to cover");
    for classpath in ["classes", "lib/paint.jar", "lib/*", "lib/p*t.jar", "absent:lib/paint.pom::classes:lib/*"] {
        assert_eq!(check_with(&scratch, classpath).exits(0).stderr, "");
    }
    scratch.run("src --check --classpath lib/x*.jar").exits(1);
    scratch.write("src/Hue.scala", TOTAL.replace("case WIDE", "case USUAL"));
    scratch.run("src --check --classpath classes").exits(1).says("`Stroke` are not proved to cover");
    scratch.write("src/Hue.scala", TOTAL.replace("Color.RED | ", ""));
    scratch.run("src --check --classpath classes").exits(1).says("no case owns Color.RED");
}

#[test]
fn what_is_kept_of_a_library_follows_its_changes_and_survives_damage() {
    let scratch = compiled();
    let runs = |status| {
        for classpath in ["classes", "paint.jar", "classes", "paint.jar"] {
            scratch.run(&format!("src --check --cache kept --classpath {classpath}")).exits(status);
        }
    };
    scratch.write("paint.jar", jar(&scratch));
    runs(0);
    let kept = scratch.tree("kept");
    assert_eq!(kept.len(), 3);
    for (path, bytes) in kept {
        let at = bytes.windows(3).position(|word| word == b"RED");
        at.inspect(|&at| {
            scratch.write(scratch.path("kept").join(path), [&bytes[..at], b"TAN", &bytes[at + 3..]].concat())
        });
    }
    runs(0);
    scratch.write(JAVA[0].0, JAVA[0].1.replace("RED", "RED, TAN"));
    scratch.tools("javac -J-XX:TieredStopAtLevel=1 -d classes java/Color.java").exits(0);
    scratch.write("paint.jar", jar(&scratch));
    runs(1);
}

#[test]
fn a_damaged_or_huge_jar_gets_a_note_and_the_rest_is_read() {
    let scratch = compiled();
    let good = jar(&scratch);
    let with_class = |bytes| zip([("a/A.class".to_owned(), bytes)]);
    let bad = [
        (Vec::new(), "it is damaged"),
        (good[..good.len() / 2].to_vec(), "it is damaged"),
        (with_class(b"\xca\xfe\xba\xbe".to_vec()), "a/A.class is damaged"),
        (with_class([0xca, 0xfe, 0xba, 0xbe].repeat(17 << 18)), "a/A.class is over the limit of 16 MiB"),
    ];
    for (bytes, cause) in bad {
        scratch.write("bad.jar", bytes);
        let run = check_with(&scratch, "bad.jar:classes");
        run.exits(0).says(&format!("note: bad.jar is left out of the class path: {cause}"));
    }
    let class = scratch.bytes("classes/paint/Color.class");
    let mut random = fastrand::Rng::with_seed(1);
    for number in 0..600 {
        let mut bytes = if number % 2 == 0 { good.clone() } else { class.clone() };
        let at = random.usize(..bytes.len());
        bytes[at] = random.u8(..);
        scratch.write(format!("lib/{number}.jar"), if number % 2 == 0 { bytes } else { with_class(bytes) });
    }
    let run = check_with(&scratch, "classes:lib/*");
    assert!(run.exits(0).stderr.lines().all(|line| line.starts_with("note: lib")), "{}", run.stderr);
}

#[test]
fn classes_are_not_unpacked_for_sources_with_nothing_sealed() {
    let scratch = Scratch::with(&[("src/Plain.scala", crate::PLAIN)]);
    scratch.write("bad.jar", zip([("a/A.class".to_owned(), b"\xca\xfe\xba\xbe and no more".to_vec())]));
    assert_eq!(scratch.run("src --check --classpath bad.jar").exits(0).stderr, "");
    scratch.write("src/Num.scala", crate::NUM);
    scratch.run("src --check --classpath bad.jar").exits(0).says("a/A.class is damaged");
}

#[test]
fn a_stray_entry_costs_nothing_else() {
    let scratch = compiled();
    let mut older = scratch.bytes("classes/paint/Color.class");
    let at = older.windows(3).position(|word| word == b"RED").unwrap();
    older[at..at + 3].copy_from_slice(b"TAN");
    scratch.write("classes/paint/Color 2.class", older);
    for name in ["paint/._Color.class", "__MACOSX/paint/._Color.class", "paint/Notes.class"] {
        scratch.write(format!("classes/{name}"), b"\0\x05\x16\x07\0\x02\0\0");
    }
    scratch.write("paint.jar", jar(&scratch));
    for classpath in ["classes", "paint.jar"] {
        assert_eq!(check_with(&scratch, classpath).exits(0).stderr, "");
    }
}
