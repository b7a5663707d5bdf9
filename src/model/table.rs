//! What each case of a declaration owns, in words.

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::spaces::Tier;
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
    /// The values that no case owns, if there may be any.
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

impl Typer<'_> {
    pub fn table(&self, symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Table {
        let (text, solved) = (self.text(&symbol.scope), &mut analysis.solved);
        let left_over = solved.solver.without(solved.required, analysis.covered);
        let mut describe = |set: Set| {
            let set = solved.solver.and(set, solved.possible);
            let sure = solved.solver.surely(set, solved.possible, Tier::Value as usize);
            let possible = solved.solver.possibly(set, Tier::Value as usize);
            let unsure = solved.solver.without(possible, sure);
            let examples = solved.text_examples(sure, MOST_EXAMPLES);
            if !examples.is_empty() && !solved.solver.is_exhausted() {
                return Some(format!("texts such as {}", examples.join(", ")));
            }
            let [sure, unsure] = [sure, unsure].map(|set| match &solved.text_examples(set, MOST_EXAMPLES)[..] {
                [] => solved.describe(set, MOST_PARTS, &symbol.scope).join(", "),
                examples => format!("texts such as {}", examples.join(", ")),
            });
            match (sure.is_empty(), unsure.is_empty()) {
                _ if solved.solver.is_exhausted() => Some("too complex to describe".to_owned()),
                (true, true) => None,
                (false, true) => Some(sure),
                (true, false) => Some(format!("some of: {unsure}")),
                (false, false) => Some(format!("{sure}; and some of: {unsure}")),
            }
        };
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
            left_over: describe(left_over),
            guards_not_understood,
        }
    }
}
