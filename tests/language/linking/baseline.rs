//! The promise that a later release keeps a library's clients linking.
//!
//! `fixtures/compiled/linking/baseline` holds what the first release with that promise made of the two sources beside it.
//! It stands for the jars that have been published, so it must never be made anew.

use super::{compile, expanded, mima, run_on};
use crate::support::repository;
use std::fs;

fn fixture(name: &str) -> [String; 1] {
    [fs::read_to_string(repository("fixtures/compiled/linking").join(name)).unwrap()]
}

#[test]
fn a_client_of_the_baseline_runs_on_what_is_generated_today() {
    let (source, baseline) = (fixture("library.scala"), compile(&fixture("baseline/library.scala"), &[]));
    let (client, today) =
        (compile(&fixture("baseline/client.scala"), &[&baseline]), compile(&expanded(&source, &[]), &[]));
    let [client_source] = fixture("client.scala");
    let wanted: Vec<&str> = client_source.lines().filter_map(|line| line.strip_prefix("// prints: ")).collect();
    assert_eq!(run_on(&today, &client).lines().collect::<Vec<_>>(), wanted);
    let problems = mima(&baseline, &today);
    assert!(problems.is_empty(), "{problems}");

    let without_a_case = [source[0].replace("  case 2 => val Green\n", "")];
    let problems = mima(&baseline, &compile(&expanded(&without_a_case, &[]), &[]));
    assert!(problems.contains("Green"), "{problems}");
}
