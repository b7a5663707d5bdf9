//! Running the library, and fetching and running real compilers.

pub mod jvm;
pub mod oracle;

pub use jvm::scala_files;

use sealed_gen::{Diagnostic, Generated, Options, Source};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// The library recurses over trees as deep as its limits allow.
pub static POOL: LazyLock<rayon::ThreadPool> =
    LazyLock::new(|| rayon::ThreadPoolBuilder::new().stack_size(64 << 20).build().unwrap());

pub fn with_sources<T: Send>(texts: &[impl AsRef<str>], run: impl FnOnce(&[Source]) -> T + Send) -> T {
    let sources: Vec<Source> = texts.iter().map(|text| Source::new(text.as_ref())).collect();
    POOL.install(|| run(&sources))
}

pub fn generate(texts: &[impl AsRef<str>], options: &Options) -> Generated {
    with_sources(texts, |sources| sealed_gen::generate(sources, options))
}

pub fn diagnostics(text: &str) -> Vec<Diagnostic> {
    generate(&[text], &Options::default()).diagnostics
}

pub fn codes(text: &str) -> Vec<&'static str> {
    diagnostics(text).iter().map(|diagnostic| diagnostic.code.name()).collect()
}

/// The text of a file that has no errors, expanded.
pub fn expand(text: &str, options: &Options) -> String {
    let mut generated = generate(&[text], options);
    generated.rewritten.pop().unwrap_or_else(|| panic!("not expanded: {:#?}\n{text}", generated.diagnostics)).1
}

pub fn lines_layout() -> Options {
    let mut options = Options::default();
    options.layout = sealed_gen::Layout::Lines;
    options
}

pub fn answers(definitions: &str, queries: &[impl AsRef<str>]) -> Vec<String> {
    let queries: Vec<&str> = queries.iter().map(AsRef::as_ref).collect();
    with_sources(&[definitions], |sources| sealed_gen::answer(sources, &queries))
        .into_iter()
        .map(Result::unwrap)
        .collect()
}

pub fn line_of(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read_all(paths: &[PathBuf]) -> Vec<String> {
    paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// Seeded generators, `quick` of them unless `SEALED_GEN_ROUNDS` multiplies that for a longer run.
pub fn seeds(quick: u64) -> impl Iterator<Item = fastrand::Rng> {
    let rounds = std::env::var("SEALED_GEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..quick * rounds).map(fastrand::Rng::with_seed)
}

pub fn pick<T: Clone>(random: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}
