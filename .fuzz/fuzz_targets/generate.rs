//! Any text goes through the scanner, lowering and all later stages without a panic.

#![no_main]

use sealed_gen::{Layout, Options, Source};
use std::sync::LazyLock;

static POOL: LazyLock<rayon::ThreadPool> =
    LazyLock::new(|| rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 20).build().unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut options = Options::default();
    options.layout = if text.len().is_multiple_of(2) { Layout::Lines } else { Layout::Readable };
    let sources = [Source::new(text)];
    let diagnostics = POOL.install(|| match text.len() % 5 {
        0 => sealed_gen::describe(&sources).diagnostics,
        _ => sealed_gen::generate(&sources, &options).diagnostics,
    });
    assert!(diagnostics.iter().all(|diagnostic| text.get(diagnostic.span.clone()).is_some()));
});
