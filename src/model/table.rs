//! What each case of a declaration owns, in words.

use super::description::UNSEEN;
use crate::names::{Scope, Symbol};
use crate::spaces::{Analysis, Solved, Tier};
use crate::syntax::{PatternKind, Sealed, Span, lexer};
use crate::typing::Typer;
use crate::values::Set;

/// Descriptions that are listed for one case.
const MOST_PARTS: usize = 8;
const MOST_EXAMPLES: usize = 3;

/// One sealed type and the values of its cases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    pub file: usize,
    /// The byte offset of the declaration.
    pub offset: usize,
    /// Such as `sealed opaque type Port = Int`.
    pub header: String,
    /// In the order of their ordinals.
    pub cases: Vec<CaseRow>,
    /// Its `invalid` cases, in written order.
    pub refusals: Vec<RefusalRow>,
    /// The values that no case owns or refuses, if there may be any.
    pub left_over: Option<String>,
    pub guards_not_understood: Vec<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CaseRow {
    pub name: String,
    /// How many cases it stands in. They are the nearest rows above it of each lesser depth.
    pub depth: usize,
    /// Such as `1 to 2147483647`. Those of its inner cases are among them.
    pub values: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RefusalRow {
    /// Such as `invalid("too short")`.
    pub written: String,
    pub values: String,
}

impl Typer<'_> {
    pub fn table(&self, symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Table {
        let (text, solved) = (self.text(&symbol.scope), &mut analysis.solved);
        let left_over = solved.solver.without(solved.required, analysis.covered);
        let left_over =
            analysis.refusals.iter().fold(left_over, |left, refused| solved.solver.without(left, refused.owns));
        let mut describe = |set: Set| in_words(solved, set, &symbol.scope);
        let cases = sealed.cases.iter().zip(&analysis.owns).enumerate().map(|(ordinal, (case, &owns))| CaseRow {
            depth: sealed.ancestors(ordinal).count(),
            name: case.def.as_ref().map_or_else(|| lexer::one_line(text, case.arm.head()), |def| def.name.written()),
            values: match (&case.arm.pattern.kind, describe(owns)) {
                (PatternKind::Stable(_), Some(values)) if values.starts_with("some of") && case.arm.guard.is_none() => {
                    lexer::one_line(text, case.arm.pattern.span)
                }
                (_, values) => values.unwrap_or("nothing".to_owned()),
            },
        });
        let cases = cases.collect();
        let refusals = sealed.refusals.iter().zip(&analysis.refusals).map(|(refusal, refused)| RefusalRow {
            // A jar's description leaves out a text that is computed.
            written: lexer::one_line(text, Span { start: refusal.arrow.end, end: refusal.span.end })
                .trim()
                .replace(UNSEEN, "…"),
            values: describe(refused.owns).unwrap_or("nothing".to_owned()),
        });
        let refusals = refusals.collect();
        let mut guards_not_understood: Vec<String> = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        let unread = analysis
            .unread_guards
            .iter()
            .map(|&(file, span)| lexer::one_line(self.types.names.project.text(file), span));
        guards_not_understood.extend(unread.filter(|guard| seen.insert(guard.clone())));
        let end =
            symbol.def.type_def().and_then(|def| def.alias.as_ref()).map_or(sealed.title.end, |alias| alias.span.end);
        let modifiers = if crate::typing::is_opaque(symbol) { "sealed opaque" } else { "sealed" };
        let header =
            format!("{modifiers} type {}", lexer::one_line(text, Span { start: symbol.def.name.span.start, end }));
        Table {
            file: symbol.file(),
            offset: sealed.title.start as usize,
            header,
            cases,
            refusals,
            left_over: describe(left_over),
            guards_not_understood,
        }
    }
}

/// The values of `set`, unless it has none.
fn in_words(solved: &mut Solved, set: Set, scope: &Scope) -> Option<String> {
    let set = solved.solver.and(set, solved.possible);
    let sure = solved.solver.surely(set, solved.possible, Tier::Value as usize);
    let possible = solved.solver.possibly(set, Tier::Value as usize);
    let unsure = solved.solver.without(possible, sure);
    let examples = solved.text_examples(sure, MOST_EXAMPLES);
    if !examples.is_empty() && !solved.solver.is_exhausted() {
        return Some(format!("texts such as {}", examples.join(", ")));
    }
    let [sure, unsure] = [sure, unsure].map(|set| match &solved.text_examples(set, MOST_EXAMPLES)[..] {
        [] => solved.describe(set, MOST_PARTS, scope).join(", "),
        examples => format!("texts such as {}", examples.join(", ")),
    });
    match (sure.is_empty(), unsure.is_empty()) {
        _ if solved.solver.is_exhausted() => Some("too complex to describe".to_owned()),
        (true, true) => None,
        (false, true) => Some(sure),
        (true, false) => Some(format!("some of: {unsure}")),
        (false, false) => Some(format!("{sure}; and some of: {unsure}")),
    }
}

/// What a type case owns.
#[derive(Debug)]
pub enum Owned {
    /// Such as `1 to 1023`.
    Exactly(String),
    /// Its own pattern and guard say it best.
    AsWritten,
}

/// Only a number's values are put in words. Those of other types read no better than the pattern does.
pub(super) fn owned(symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Vec<Owned> {
    let solved = &mut analysis.solved;
    let each = sealed.cases.iter().zip(&analysis.owns).map(|(case, &owns)| {
        let is_type = case.def.as_ref().is_some_and(|def| def.defines_type());
        if !is_type || solved.deciding_number(owns).is_none() {
            return Owned::AsWritten;
        }
        let values = in_words(solved, owns, &symbol.scope).filter(|_| !solved.solver.is_exhausted());
        values.map_or(Owned::AsWritten, Owned::Exactly)
    });
    each.collect()
}
