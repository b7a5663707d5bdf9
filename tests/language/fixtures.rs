//! Each fixture draws the diagnostics that its comments ask for, and no others.
//!
//! A fixture is a file or a folder, named after its package. `// error: CODE WORD...` and `// warning: CODE WORD...`
//! stand on the line of the diagnostic, and each word must be in its `missing` list. `// missing: A; B` after that
//! gives the whole list. `// prints: TEXT` lines make it a program, which `// lax: REASON` keeps from strict flags.
//! `// since: VERSION` keeps it from older compilers. On a line that ends in `// flagged`, the tool or scalac must warn.

use crate::support::{generate, line_of, read_all, repository, scala_files};
use sealed_gen::{Diagnostic, Options, Severity};
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

pub struct Fixture {
    pub name: String,
    pub paths: Vec<PathBuf>,
    pub texts: Vec<String>,
}

impl Fixture {
    /// Those in `judged` are everyday code, which strict flags would refuse.
    pub fn is_lax(&self) -> bool {
        self.texts.concat().contains("// lax:") || self.paths[0].starts_with(repository("fixtures/judged"))
    }

    pub fn suits(&self, version: &str) -> bool {
        let minor = |version: &str| version.split('.').nth(1).unwrap().parse::<u32>().unwrap();
        self.texts
            .iter()
            .flat_map(|text| text.lines())
            .filter_map(|line| line.strip_prefix("// since: "))
            .all(|least| minor(least) <= minor(version))
    }
}

pub fn all() -> Vec<Fixture> {
    let folders = ["expansion", "declarations", "matches", "judged", "proposal"]
        .map(|folder| repository("fixtures").join(folder));
    let mut entries: Vec<PathBuf> =
        folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    let fixture = |entry: PathBuf| {
        let paths = scala_files(&entry);
        Fixture { name: entry.file_stem().unwrap().to_str().unwrap().to_owned(), texts: read_all(&paths), paths }
    };
    entries.into_iter().map(fixture).collect()
}

/// How the diagnostics of `texts` differ from their comments.
pub fn faults(texts: &[String]) -> Vec<String> {
    differences(texts, generate(texts, &Options::default()).diagnostics)
}

pub fn differences(texts: &[String], diagnostics: Vec<Diagnostic>) -> Vec<String> {
    let mut wanted = BTreeMap::new();
    for (file, text) in texts.iter().enumerate() {
        for (line, text) in (1..).zip(text.lines()) {
            for (mark, severity) in [("// error: ", Severity::Error), ("// warning: ", Severity::Warning)] {
                let Some((_, rest)) = text.split_once(mark) else { continue };
                let (words, whole) =
                    rest.split_once(" // missing:").map_or((rest, None), |(words, whole)| (words, Some(whole.trim())));
                let mut words = words.split_whitespace();
                wanted.insert((file, line, words.next().unwrap()), (severity, words, whole));
            }
        }
    }
    let mut faults = Vec::new();
    for found in diagnostics {
        let (line, missing) = (line_of(&texts[found.file], found.span.start), found.missing.join("; "));
        let is_wanted =
            wanted.remove(&(found.file, line, found.code.name())).is_some_and(|(severity, mut words, whole)| {
                let has =
                    |word| missing.split(|char: char| !char.is_alphanumeric() && char != '-').any(|part| part == word);
                severity == found.code.severity() && words.all(has) && whole.is_none_or(|whole| whole == missing)
            });
        let is_flagged = texts[found.file].lines().nth(line - 1).is_some_and(|text| text.ends_with("// flagged"));
        faults.extend(
            (!is_wanted && !is_flagged)
                .then(|| format!("line {line}: unwanted {}: {} [{missing}]", found.code.name(), found.message)),
        );
    }
    faults.extend(wanted.keys().map(|(_, line, code)| format!("line {line}: no {code}")));
    faults
}

#[track_caller]
fn check_all(change: impl Fn(&str) -> String) {
    let fixtures = all();
    assert!(fixtures.len() > 60);
    let of_each = fixtures.iter().flat_map(|fixture| {
        let texts: Vec<String> = fixture.texts.iter().map(|text| change(text)).collect();
        faults(&texts).into_iter().map(|fault| format!("{}, {fault}", fixture.name))
    });
    let faults: Vec<String> = of_each.collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn diagnostics_are_those_in_the_comments() {
    check_all(str::to_owned);
}

/// A fixture that expects no diagnostic would also pass if the tool ignored it. So one of its types gets one more
/// case, and the matches that were complete must then lack it.
#[test]
fn the_matches_that_draw_nothing_are_really_judged() {
    for (name, declaration, with_one_more, least) in [
        ("ordinary", "case 2 => val Write }", "case 2 => val Write; case 3 => val Added }", 10),
        ("quiet", "  case _          => type Neg", "  case -9 => val Added\n  case _ => type Neg", 1),
        ("quiet_forms", "  case _          => type Neg", "  case -9 => val Added\n  case _ => type Neg", 5),
        ("closing_forms", "  case 1 => val On", "  case 1 => val On\n  case 2 => val Added", 10),
    ] {
        let fixture = all().into_iter().find(|fixture| fixture.name == name).unwrap();
        let changed = fixture.texts[0].replace(declaration, with_one_more);
        let found = generate(&[changed], &Options::default()).diagnostics;
        let lacking = found.iter().filter(|found| found.missing.concat().contains("Added")).count();
        assert!(lacking >= least, "only {lacking} matches of {name} lack the added case");
    }
}

#[test]
fn windows_line_ends_change_nothing() {
    check_all(|text| text.replace('\n', "\r\n"));
}

#[test]
fn tabs_and_no_final_line_end_change_nothing() {
    let with_tabs = |line: &str| "\t".repeat((line.len() - line.trim_start().len()) / 2) + line.trim_start();
    check_all(|text| text.lines().map(with_tabs).collect::<Vec<_>>().join("\n"));
}

#[test]
fn results_are_the_same_on_any_number_of_threads() {
    let all = all();
    let run = |fixtures: &[&Fixture], threads| {
        let sources: Vec<_> =
            fixtures.iter().flat_map(|fixture| &fixture.texts).map(|text| sealed_gen::Source::new(text)).collect();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(16 << 20).build().unwrap();
        let generated = pool.install(|| sealed_gen::generate(&sources, &Options::default()));
        (generated.diagnostics, generated.rewritten)
    };
    let sound = all.iter().filter(|fixture| !fixture.texts.concat().contains("// error:")).collect();
    for fixtures in [all.iter().collect::<Vec<_>>(), sound] {
        let alone = run(&fixtures, 1);
        assert!(alone.0.len() > 10 && [2, 7].into_iter().all(|threads| run(&fixtures, threads) == alone));
    }
}
