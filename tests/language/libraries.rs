//! Sealed types with other people's code: `derives` against real libraries, and types that come from jars.

mod derives;
mod descriptions;
pub mod facades;

/// The lines that the `// prints:` comments of a program ask for.
fn wanted_output(text: &str) -> String {
    text.lines().filter_map(|line| line.strip_prefix("// prints: ")).map(|line| format!("{line}\n")).collect()
}

#[track_caller]
fn assert_same_text(wanted: &str, found: &str) {
    assert!(wanted == found, "{}", similar::TextDiff::from_lines(wanted, found).unified_diff());
}
