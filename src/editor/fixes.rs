//! The edits that answer a diagnostic. They follow from the diagnostic and the text of its own file.

mod arms;
mod declaration;
mod imports;
mod layout;
mod union_test;

use super::locate::Place;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{self, Interest, Span, lexer};
use std::ops::Range;

pub struct Fix {
    pub title: String,
    /// In the order of the text, and never overlapping.
    pub edits: Vec<Edit>,
}

pub struct Edit {
    pub span: Range<usize>,
    pub text: String,
}

impl Fix {
    fn new(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span.start);
        Fix { title: title.into(), edits }
    }
}

impl Edit {
    fn replace(span: impl Into<Range<usize>>, text: impl Into<String>) -> Edit {
        Edit { span: span.into(), text: text.into() }
    }

    fn insert(offset: u32, text: impl Into<String>) -> Edit {
        Edit::replace(Span::at(offset), text)
    }
}

type Fixer = fn(&str, &Place, &Diagnostic) -> Option<Fix>;

fn fixers(code: Code) -> &'static [Fixer] {
    match code {
        Code::NonExhaustive => &[arms::add_missing],
        Code::UnreachableArm => &[arms::remove],
        Code::ErasedTest => &[union_test::split],
        Code::PartialNotOpaque => &[declaration::add_last_case, declaration::make_opaque],
        _ => &[],
    }
}

/// For each of one file's diagnostics, the fixes to choose from, with the likeliest first.
pub fn fixes(text: &str, diagnostics: &[Diagnostic]) -> Vec<Vec<Fix>> {
    let fixable = diagnostics.iter().filter(|diagnostic| !fixers(diagnostic.code).is_empty());
    let mut starts: Vec<u32> = fixable.map(|diagnostic| anchor(text, diagnostic)).collect();
    starts.sort_unstable();
    let tree =
        if starts.is_empty() { Default::default() } else { syntax::parse(text, 0).lower(Interest::Around(&starts)) };
    let of = |diagnostic: &Diagnostic| {
        let place = Place::at(0, &tree, anchor(text, diagnostic));
        fixers(diagnostic.code).iter().filter_map(|fixer| fixer(text, &place, diagnostic)).collect()
    };
    diagnostics.iter().map(of).collect()
}

/// An offset inside what is reported. Indented cases are reported at the token before them.
fn anchor(text: &str, diagnostic: &Diagnostic) -> u32 {
    let next = lexer::code_in(text, Span::new(diagnostic.span.end, text.len())).next();
    let cases = next.filter(|next| diagnostic.code == Code::NonExhaustive && next.text == "case");
    cases.map_or(diagnostic.span.start as u32, |cases| cases.span.start)
}
