//! Under `-Wunused:nowarn`, scalac warns of an annotation that silenced only the tool.
//!
//! The annotation cannot just go, since it may silence scalac too. So the output gives it a warning to silence.
//!
//! | The user wrote | The output has |
//! |---|---|
//! | `@nowarn` | `@nowarn("?") @nowarn`. The first has a bad filter, and the second silences the warning about that |
//! | `@nowarn("id=E029")` | One more arm, `case _ if false => (false: Boolean) match { case false => ??? }`, which draws E029 |
//! | `@nowarn("msg=case: On")` | `@nowarn("... pattern case: On")` before it, which is a bad filter too |
//! | `@nowarn("msg=non-exhaustive")` | `@nowarn("none")`, since that filter could never have matched one of scalac's |

use super::filter::counterpart;
use super::{File, Nowarn};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Span, lexer, quote};

/// What scalac says of `@nowarn("?")`, up to the `?`. It never calls such an annotation unused.
const BAD_FILTER: &str = "Invalid message filter\nunknown filter: ";

/// The edit that stops scalac from calling `nowarn` unused, given the `warning` of ours that it silenced.
pub fn prevent(nowarn: &Nowarn, warning: &Diagnostic, file: &File) -> Option<(Span, String)> {
    let (whole, name) = (nowarn.annotation.span, nowarn.annotation.name.of(file.text));
    if nowarn.is_verbose {
        return Some((whole, never_matching(name, whole.of(file.text))));
    }
    if nowarn.filters.accept_any(&[&format!("{BAD_FILTER}?")], None, file.path) {
        return Some((Span::at(whole.start), format!("@{name}(\"?\") ")));
    }
    match counterpart(warning.code).filter(|counterpart| nowarn.filters.accept_counterpart(counterpart, file.path)) {
        Some(counterpart) => {
            let each = counterpart.example.iter().map(|pattern| format!("case {pattern} => _root_.scala.Predef.???; "));
            let arm =
                format!("case _ if false => (false: _root_.scala.Boolean) match {{ {}}}; ", each.collect::<String>());
            Some((Span::at(nearest_arm(file.text, nowarn.annotation.target, warning)?), arm))
        }
        None => {
            // scalac quotes a bad filter in its warning, so that filter can have the words that the annotation asks for.
            let is_accepted = |words: &&String| {
                !words.contains(['&', '='])
                    && nowarn.filters.accept_any(&[&format!("{BAD_FILTER}{words}")], None, file.path)
            };
            Some(match warning.scalac_messages.iter().find(is_accepted) {
                Some(words) => (Span::at(whole.start), format!("@{name}({}) ", quote(words))),
                // It asks for words that only the tool uses.
                None => (whole, never_matching(name, whole.of(file.text))),
            })
        }
    }
}

/// It has as many lines as the annotation that it replaces.
fn never_matching(name: &str, written: &str) -> String {
    format!("@{name}(\"none\"{})", "\n".repeat(written.matches('\n').count()))
}

/// Where an arm can be inserted: before the arm that `warning` is about, or before the first arm of its match. There
/// is no such place in a `val` or a `for`.
fn nearest_arm(text: &str, within: Span, warning: &Diagnostic) -> Option<u32> {
    let tokens: Vec<_> = lexer::code_in(text, within).collect();
    let (before, after) =
        tokens.split_at(tokens.partition_point(|token| (token.span.start as usize) < warning.span.end));
    let keyword = match warning.code {
        Code::UnreachableArm => {
            after.iter().find(|token| matches!(token.text, "=>" | "<-" | "=")).filter(|sign| sign.text == "=>")?;
            before.iter().rfind(|token| token.text == "case")
        }
        _ => after.iter().take(2).find(|token| token.text == "case"),
    };
    keyword.map(|token| token.span.start)
}
