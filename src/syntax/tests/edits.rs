//! A closing arm, forced in after every arm of every match, changes neither a program nor a line's number.

use super::outline::Outline;
use super::scalac::{self, SCALAC};
use super::{jvm, lower};
use crate::emit::matches::placing::after_arm;
use crate::emit::{self, Changes, Vocabulary};
use crate::options::Options;
use crate::syntax::{Layout, Span};
use std::fs;
use std::path::{Path, PathBuf};

/// `Outline.scala` leaves an arm that binds this name out of a file's digest.
const ARM: &str = "case closingArm if false => throw null";

fn closed(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let outline = Outline::of(&text, &lower(&text));
    let layout = Layout::of(&text);
    let mut closable = outline.closable.clone();
    // Of two arms that end together, the inner one must close first.
    closable.sort_by_key(|(arm, _)| std::cmp::Reverse(arm.start));
    let close = |&(arm, start): &(Span, u32)| after_arm(&text, &layout, Span { start, end: arm.end }, ARM);
    let changes =
        Changes { declarations: &[], matches: &[], exports: &[], edits: closable.iter().flat_map(close).collect() };
    let edited = emit::rewrite(&text, changes, &Vocabulary::of(&[]), &Options::default()).unwrap_or(text.clone());
    assert_eq!(
        (edited.lines().count(), edited.matches(ARM).count()),
        (text.lines().count(), closable.len()),
        "{path:?}"
    );
    for (old, new) in text.lines().zip(edited.lines()).filter(|(old, _)| !old.trim_start().starts_with("end ")) {
        let mut rest = new.chars();
        assert!(
            old.chars().all(|char| matches!(char, ' ' | ':') || rest.any(|kept| kept == char)),
            "{path:?}\n{old}\n{new}"
        );
    }
    edited
}

/// The edited files, and how many arms they were given.
fn write_closed(paths: &[PathBuf], folder: &str) -> (Vec<PathBuf>, usize) {
    let texts = scalac::in_parallel(paths, |path| closed(path));
    let write = |(number, text): (usize, &String)| SCALAC.write(&format!("{folder}/{number}.scala"), text);
    (texts.iter().enumerate().map(write).collect(), texts.iter().map(|text| text.matches(ARM).count()).sum())
}

#[test]
fn scalac_parses_the_same_program() {
    let (paths, before): (Vec<PathBuf>, Vec<String>) = scalac::REAL.iter().chain(&*scalac::RANDOM).cloned().unzip();
    let (edited, arms) = write_closed(&paths, "parsed");
    let digest = |outline: &str| outline.lines().next().map(str::to_owned);
    let pairs = before.iter().zip(scalac::outlines(&edited)).zip(&edited);
    let changed = pairs.filter(|((before, after), _)| digest(before) != after.as_deref().and_then(digest));
    let mut changed: Vec<String> = changed.map(|(_, path)| fs::read_to_string(path).unwrap()).collect();
    changed.sort_by_key(String::len);
    assert!(changed.is_empty(), "{} changed, such as\n{}", changed.len(), changed[..changed.len().min(3)].join("\n"));
    assert!(arms > 10_000, "{arms}");
}

/// One library in braces, and the part of the compiler that is richest in indented matches.
#[test]
fn a_real_library_still_compiles() {
    let compiler = jvm::sources("org.scala-lang:scala3-compiler_3:3.7.4");
    let roots = [jvm::sources("com.lihaoyi:ujson_3:4.1.0"), compiler.join("dotty/tools/dotc/inlines")];
    let (edited, arms) =
        write_closed(&roots.iter().flat_map(|root| jvm::scala_files(root)).collect::<Vec<_>>(), "compiled");
    let mut scalac = jvm::Scalac::new("3.7.4");
    scalac.classpath.extend(jvm::jars("com.lihaoyi:ujson_3:4.1.0"));
    scalac.compile(&["-nowarn"], &edited);
    assert!(arms > 400, "{arms}");
}
