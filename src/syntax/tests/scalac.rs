//! scalac's own parser, and the sources to ask it about.

use super::{jvm, layouts};
use rayon::prelude::*;
use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

pub static SCALAC: LazyLock<jvm::Scalac> = LazyLock::new(|| {
    let scalac = jvm::Scalac::new("3.7.4");
    scalac.compile(&jvm::WARNINGS_AS_ERRORS, &[scalac.write("Outline.scala", include_str!("Outline.scala"))]);
    scalac
});

/// For each file that is Scala, a line with a digest of its tree, and then a line for each fact.
pub fn outlines(paths: &[PathBuf]) -> Vec<Option<String>> {
    let list = tempfile::NamedTempFile::new().unwrap();
    fs::write(&list, paths.iter().map(|path| format!("{}\n", path.display())).collect::<String>()).unwrap();
    let printed = jvm::succeed(jvm::java(&SCALAC.classpath, &["-XX:TieredStopAtLevel=1"], "Outline").arg(list.path()));
    let each =
        printed.split("\nfile ").skip(1).map(|outline| (!outline.starts_with("refused")).then(|| outline.to_owned()));
    let outlines: Vec<_> = each.collect();
    assert_eq!(outlines.len(), paths.len());
    outlines
}

/// A file that scalac's parser takes, with its outline.
pub type Sample = (PathBuf, String);

fn samples(paths: Vec<PathBuf>) -> Vec<Sample> {
    outlines(&paths).into_iter().zip(paths).filter_map(|(outline, path)| Some((path, outline?))).collect()
}

/// `SEALED_GEN_SOURCES` names another folder to try.
pub static REAL: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let roots = match std::env::var_os("SEALED_GEN_SOURCES") {
        Some(root) => vec![root.into()],
        None => ["org.scala-lang:scala3-compiler_3:3.7.4", "org.typelevel:cats-core_3:2.13.0"].map(jvm::sources).into(),
    };
    samples(roots.iter().flat_map(|root| jvm::scala_files(root)).collect())
});

pub static RANDOM: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let rounds: u64 = std::env::var("SEALED_GEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let program = |seed| layouts::program(&mut fastrand::Rng::with_seed(seed));
    samples((0..4_000 * rounds).map(|seed| SCALAC.write(&format!("random/{seed}.scala"), &program(seed))).collect())
});

/// On threads with the stack that lowering needs.
pub fn in_parallel<T: Sync, U: Send>(items: &[T], each: impl Fn(&T) -> U + Send + Sync) -> Vec<U> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(64 << 20).build().unwrap();
    pool.install(|| items.par_iter().map(each).collect())
}
