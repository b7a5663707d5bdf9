//! The words that may be written at the cursor.
//!
//! The line is usually half typed, so `repair` first makes it parse, with a dummy name at the cursor. `offers` then lists
//! what may stand for that name: the members of what comes before its dot, or else what is in scope.

mod offers;
mod repair;

use super::meaning::Reading;
use super::{Audience, View, tokens};
use crate::source::Source;
use crate::syntax::lexer::Token;
use crate::typing::Typer;

pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// Its signature, if it has a definition that the tool can see.
    pub detail: Option<String>,
}

#[derive(Clone, Copy)]
pub enum CompletionKind {
    Keyword,
    Value,
    Method,
    Type,
    /// An object or a package.
    Container,
}

/// What a case may define.
const AFTER_AN_ARROW: &str = "type val invalid";
const IN_A_DECLARATION: &str = "case derives false if null true";
const ELSEWHERE: &str = "case class def derives else enum extension false given if import match null object opaque \
    package private sealed then trait true type val";

impl View<'_> {
    /// `text` is the file as the editor shows it, which may differ from the source that is checked.
    pub fn complete(&mut self, file: usize, text: &str, offset: usize, audience: Audience) -> Option<Vec<Completion>> {
        let (repaired, start) = repair::with_dummy_name(text, offset);
        let mut sources = self.sources.to_vec();
        sources[file] = Source { text: &repaired, undecoded: &[], ..sources[file] };
        self.memory.with_project(&sources, self.module, |project| {
            let typer = Typer::new(project);
            let reading = Reading::new(&typer, file, tokens::of(&repaired), |it| it.span.start as usize == start);
            // In a comment or a string the dummy is no token.
            let position = *reading.chosen.first()?;
            let (place, before) = (reading.place(position), &reading.tokens[..position]);
            if !audience.reaches(&place) || tokens::introduce_a_name(before) {
                return None;
            }
            if place.declaration.is_some() && ends_with_the_arrow_of_a_case(before) {
                return Some(keywords(AFTER_AN_ARROW));
            }
            reading.type_variables(&place);
            if let [receiver @ .., Token { text: ".", .. }] = before {
                return Some(offers::members(&typer, &place, tokens::dotted_path(receiver)));
            }
            if let Some(prefix) = offers::imported_from(&place.scope, start as u32) {
                return Some(offers::members(&typer, &place, Some(prefix)));
            }
            let mut found = offers::in_scope(&typer, &place, start as u32);
            found.extend(keywords(if place.declaration.is_some() { IN_A_DECLARATION } else { ELSEWHERE }));
            Some(found)
        })
    }
}

/// The arrow of a lambda in a guard stands in brackets that were opened after the `case`.
fn ends_with_the_arrow_of_a_case(before: &[Token]) -> bool {
    let last_case = before.iter().rposition(|token| token.text == "case");
    before.last().is_some_and(|token| token.text == "=>")
        && last_case.is_some_and(|case| tokens::open_brackets(&before[case..]).next().is_none())
}

fn keywords(words: &str) -> Vec<Completion> {
    let keyword = |word: &str| Completion { label: word.to_owned(), kind: CompletionKind::Keyword, detail: None };
    words.split_whitespace().map(keyword).collect()
}
