//! A sealed type or a case in Markdown: how it is written, the values that it owns, and its doc comment.

use crate::model::Table;
use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::syntax::{Case, Span, lexer};
use crate::typing::{Typer, is_concrete};

/// Cases that are listed for a type.
const MOST_CASES: usize = 50;

pub fn markdown(typer: &Typer, symbol: &Symbol) -> Option<String> {
    let (written, facts) = match typer.case_of(&symbol.clone().into()) {
        Some((owner, ordinal)) if !typer.is_sealed(symbol) => case(typer, symbol, &owner.symbol, ordinal),
        _ => whole(typer, symbol)?,
    };
    let text = typer.text(&symbol.scope);
    let owner = symbol.sealed_owner();
    let comment = match owner.as_ref().and_then(|owner| written_case(owner, symbol)) {
        Some(case) => case.doc.and_then(|comment| doc(text, comment.end)),
        None => doc(text, written.start),
    };
    let parts = [code_block(&lexer::one_line(text, written)), facts].into_iter().chain(comment);
    Some(parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n"))
}

fn case(typer: &Typer, symbol: &Symbol, owner: &Symbol, ordinal: usize) -> (Span, String) {
    let name = code(&owner.def.name.written());
    let Some(case) = written_case(owner, symbol) else { return (symbol.def.span, format!("A case of {name}.")) };
    let values =
        table(typer, owner).and_then(|table| Some(format!(" Owns {}.", code(&table.cases.get(ordinal)?.values))));
    let parent = symbol.parent_case().map(|parent| format!(" inside {}", code(&parent.def.name.written())));
    let (parent, values) = (parent.unwrap_or_default(), values.unwrap_or_default());
    (case.span, format!("A case of {name}{parent}, with ordinal {ordinal}.{values}"))
}

fn written_case<'s>(owner: &'s Symbol, case: &Symbol) -> Option<&'s Case> {
    owner.def.sealed()?.cases.get(case.def.case()?.ordinal)
}

fn whole(typer: &Typer, symbol: &Symbol) -> Option<(Span, String)> {
    let alias = symbol.def.type_def()?.alias.as_ref();
    let header = symbol.def.span.to(alias.map_or(symbol.def.span, |alias| alias.span));
    let Some(table) = table(typer, symbol) else {
        let cases = typer.abstract_cases(symbol);
        return Some((header, list(cases.iter().map(|case| (0, code(&case.def.name.written()))).collect())));
    };
    let rows = table.cases.iter().enumerate();
    let rows = rows
        .map(|(ordinal, case)| (case.depth, format!("{ordinal}: {} owns {}", code(&case.name), code(&case.values))));
    let refusals = table.refusals.iter().map(|it| (0, format!("{} refuses {}", code(&it.written), code(&it.values))));
    let left_over = table.left_over.iter().map(|values| (0, format!("left over: {}", code(values))));
    Some((header, list(rows.chain(refusals).chain(left_over).collect())))
}

fn table(typer: &Typer, symbol: &Symbol) -> Option<Table> {
    let sealed = symbol.def.sealed().filter(|sealed| !sealed.is_broken && is_concrete(symbol))?;
    typer.types.look_from(&symbol.signature());
    (!typer.is_endless(symbol)).then(|| typer.table(symbol, sealed, &mut Analysis::of(typer, symbol)))
}

/// Each item comes with its depth.
fn list(mut items: Vec<(usize, String)>) -> String {
    if items.len() > MOST_CASES {
        let more = items.drain(MOST_CASES..).count();
        items.push((0, format!("and {more} more")));
    }
    items.iter().map(|(depth, item)| format!("{}- {item}", "  ".repeat(*depth))).collect::<Vec<_>>().join("\n")
}

/// The text of the doc comment that stands before `offset`.
pub fn doc(text: &str, offset: u32) -> Option<String> {
    let comment = lexer::tokens_from(text.get(..offset as usize)?, 0).last()?.text;
    let lines = comment.strip_prefix("/**")?.strip_suffix("*/")?.lines().map(|line| {
        let line = line.trim();
        line.strip_prefix('*').map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest))
    });
    Some(lines.collect::<Vec<_>>().join("\n").trim().to_owned())
}

/// A run of backquotes that `text` cannot end.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|char| char != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn code(text: &str) -> String {
    let (fence, gap) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{gap}{text}{gap}{fence}")
}

pub fn code_block(text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}scala\n{}\n{fence}", text.trim_end())
}
