//! Strings that a case's regex or its `startsWith` is likely to accept, which no random string would be.
//!
//! It is only a hint, so it need not follow Java's dialect exactly.

use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::{Arm, Constant, Expr, PatternKind};
use crate::typing::Typer;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// How often `*` and `+` repeat beyond their least.
const OPEN_REPEATS: u32 = 8;
/// Bounds the size of the generated code.
const LONGEST_REGEX: usize = 300;
const MOST_RANGES: usize = 16;
/// What stands between the parts that a guard asks for.
const FILLER: &str = "[a-z0-9]{0,12}";

#[derive(Debug)]
pub enum Text {
    Literal(String),
    /// The first and the last character of each range.
    OneOf(String),
    Repeated(u32, u32, Box<Text>),
    Joined(Vec<Text>),
    Either(Vec<Text>),
}

pub fn of(typer: &Typer, symbol: &Symbol, arm: &Arm) -> Option<Text> {
    let scope = symbol.signature().with_locals(&arm.binders);
    let extractor = match &arm.pattern.without_binders().kind {
        PatternKind::Extract(path, _) => typer.types.names.resolve(&scope, path, Namespace::Term),
        _ => None,
    };
    let extracted =
        extractor.and_then(|path| string(typer, typer.types.fixed_value(&path.symbol)?, &path.symbol.scope));
    let regex = extracted.or_else(|| regex_of(typer, arm.guard.as_ref()?, &scope))?;
    let parsed = regex_syntax::ParserBuilder::new().nest_limit(30).build().parse(&regex).ok();
    parsed.filter(|_| regex.len() <= LONGEST_REGEX).and_then(|parsed| text(&parsed))
}

fn regex_of(typer: &Typer, guard: &Expr, scope: &Scope) -> Option<String> {
    if let Some((left, "||", [right])) = guard.method_call() {
        let sides: Vec<String> = [left, right].into_iter().filter_map(|side| regex_of(typer, side, scope)).collect();
        return (!sides.is_empty()).then(|| sides.join("|"));
    }
    let (mut pending, mut asked) = (vec![guard], Vec::new());
    while let Some(part) = pending.pop() {
        match part.method_call() {
            Some((left, "&&", [right])) => pending.extend([right, left]),
            Some((receiver, "matches", [argument])) => {
                return string(typer, argument, scope).or_else(|| string(typer, receiver, scope));
            }
            Some((_, method @ ("startsWith" | "contains" | "endsWith"), [argument])) => {
                asked.extend(string(typer, argument, scope).map(|text| (method, regex_syntax::escape(&text))));
            }
            _ => {}
        }
    }
    let each = |wanted| asked.iter().filter(move |(method, _)| *method == wanted).map(|(_, text)| text.as_str());
    let [start, end] = ["startsWith", "endsWith"].map(|method| each(method).next().unwrap_or(""));
    let parts: Vec<&str> = [start].into_iter().chain(each("contains")).chain([end]).collect();
    (!asked.is_empty()).then(|| parts.join(FILLER))
}

/// A constant string or character, or the source of a regex.
fn string(typer: &Typer, expr: &Expr, scope: &Scope) -> Option<String> {
    typer.following(|| match typer.constant(expr, scope) {
        Some(Constant::String(text)) => Some(text),
        Some(Constant::Integer(_, unit)) => char::from_u32(unit.try_into().ok()?).map(String::from),
        Some(_) => None,
        None if let Some((source, "r", [])) = expr.method_call() => string(typer, source, scope),
        None if let Some(raw) = expr.bare().span.of(typer.text(scope)).strip_prefix("raw\"") => {
            Some(raw.trim_matches('"').replace("$$", "$"))
        }
        None => {
            let named = typer.resolve_expr(expr, scope)?.symbol;
            string(typer, typer.types.fixed_value(&named)?, &named.scope)
        }
    })
}

fn text(regex: &Hir) -> Option<Text> {
    let all = |parts: &[Hir]| parts.iter().map(text).collect::<Option<Vec<Text>>>();
    Some(match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => Text::Literal(String::new()),
        HirKind::Literal(bytes) => Text::Literal(String::from_utf8(bytes.0.to_vec()).ok()?),
        HirKind::Class(Class::Unicode(class)) => one_of(class, '~').or_else(|| one_of(class, '\u{d7ff}'))?,
        HirKind::Class(Class::Bytes(_)) => return None,
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(repeat.min.saturating_add(OPEN_REPEATS));
            i32::try_from(most).ok()?;
            Text::Repeated(repeat.min, most, Box::new(text(&repeat.sub)?))
        }
        HirKind::Capture(group) => text(&group.sub)?,
        HirKind::Concat(parts) => Text::Joined(all(parts)?),
        HirKind::Alternation(parts) => Text::Either(all(parts)?),
    })
}

/// The printable characters of a class, up to `last`.
fn one_of(class: &ClassUnicode, last: char) -> Option<Text> {
    let mut kept = ClassUnicode::new([ClassUnicodeRange::new(' ', last)]);
    kept.intersect(class);
    let ends: String = kept.iter().take(MOST_RANGES).flat_map(|range| [range.start(), range.end()]).collect();
    (!ends.is_empty()).then_some(Text::OneOf(ends))
}
