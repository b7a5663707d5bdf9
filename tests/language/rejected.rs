//! What scalac must refuse. Each such line of a fixture says `// rejected: PART OF THE MESSAGE`.

use crate::support::jvm::{COMPILERS, Scalac, printed};
use crate::support::{expand, lines_layout, repository};
use std::collections::BTreeMap;
use std::fs;

fn fixture(name: &str) -> String {
    fs::read_to_string(repository("fixtures/rejected").join(name)).unwrap()
}

/// Compiles `text`, which has the lines of the fixture `name`, and gives what scalac printed.
fn assert_rejected(scalac: &Scalac, name: &str, text: &str) -> String {
    let output = scalac.command(&["-Werror"], &[scalac.write(name, text)]).output().unwrap();
    let report = printed(&output);
    let messages = report.split("\n-- ").filter_map(|message| {
        Some((message.split_once(&format!("{name}:"))?.1.split(':').next()?.parse().ok()?, message))
    });
    let mut messages: BTreeMap<usize, &str> = messages.collect();
    for (line, text) in (1..).zip(fixture(name).lines()) {
        if let Some((_, part)) = text.split_once("// rejected: ") {
            let says = |message: &str| message.replace(text.trim(), "").contains(part);
            assert!(messages.remove(&line).is_some_and(says), "{name}:{line} was not rejected for `{part}`:\n{report}");
        }
    }
    assert!(!output.status.success() && messages.is_empty(), "{messages:#?}");
    report
}

#[test]
fn no_case_can_be_forged() {
    for version in COMPILERS {
        assert_rejected(&Scalac::new(version), "forging.scala", &expand(&fixture("forging.scala"), &lines_layout()));
    }
}

#[test]
fn messages_have_the_users_own_names() {
    for version in COMPILERS {
        let text = expand(&fixture("slips.scala"), &lines_layout());
        let report = assert_rejected(&Scalac::new(version), "slips.scala", &text);
        assert!(!report.contains("ealed") && !report.contains('²'), "{version}: {report}");
    }
}

#[test]
fn a_misspelt_underlying_type_draws_one_error() {
    let text = expand(&fixture("misspelt.scala"), &lines_layout());
    for version in [COMPILERS[0], COMPILERS[2]] {
        let report = assert_rejected(&Scalac::new(version), "misspelt.scala", &text);
        assert!(report.contains("3 errors found"), "{version}: {report}");
    }
}

/// These clients never meet the tool, like the users of a published jar.
#[test]
fn scalac_alone_finds_a_bad_constant_and_a_missing_case() {
    for version in COMPILERS {
        let scalac = Scalac::new(version);
        scalac.compile(&[], &[scalac.write("library.scala", &expand(&fixture("library.scala"), &lines_layout()))]);
        for client in ["constants.scala", "missing_cases.scala"] {
            assert_rejected(&scalac, client, &fixture(client));
        }
    }
}
