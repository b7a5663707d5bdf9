//! How literals and guards are read.

mod big_numbers;
mod conditions;
mod random_languages;
mod random_literals;
mod random_strings;
mod refusals;
mod texts;

use crate::support::{diagnostics, line_of};
use sealed_gen::Code;

/// Random cases may own nothing.
fn is_idle_case(code: Code) -> bool {
    matches!(code, Code::UnreachableCase | Code::ImpossibleCase)
}

/// Which of the `calls`, written after the `declarations`, are invalid literals.
#[track_caller]
fn are_refused(declarations: &str, calls: &[impl AsRef<str>]) -> Vec<bool> {
    let lines: String = calls.iter().map(|call| format!("  {}\n", call.as_ref())).collect();
    let text = format!("{declarations}\ndef calls =\n{lines}");
    let (first, mut refused) = (line_of(&text, text.len() - lines.len()), vec![false; calls.len()]);
    for found in diagnostics(&text).into_iter().filter(|found| !is_idle_case(found.code)) {
        // So may a random regex be invalid. Another test holds that against the JVM.
        if found.code == Code::InvalidRegex {
            continue;
        }
        assert_eq!(found.code, Code::InvalidLiteral, "{} in\n{declarations}", found.message);
        refused[line_of(&text, found.span.start) - first] = true;
    }
    refused
}
