//! Strings that a case's regex or its `startsWith` is likely to accept, which no random string would be.
//!
//! For `s.startsWith("https://") && s.endsWith("/")` that is `https://`, a few letters and digits, and `/`. It is only
//! a hint: what is drawn from it is still tested.

use crate::guards::{self, Kind, Method, Node, Value};
use crate::names::{Namespace, Symbol};
use crate::syntax::{Arm, Constant, PatternKind};
use crate::typing::Typer;
use crate::values::Units;
use crate::values::regex::Tree;

/// How often `*` and `+` repeat beyond their least.
const OPEN_REPEATS: u32 = 8;
/// These bound the size of the generated code.
const MOST_PIECES: usize = 300;
const MOST_RANGES: usize = 16;

#[derive(Debug)]
pub enum Text {
    Literal(String),
    /// The first and the last character of each range.
    OneOf(String),
    Repeated(u32, u32, Box<Text>),
    Joined(Vec<Text>),
    Either(Vec<Text>),
}

impl Text {
    /// Neighbouring literals become one.
    fn joined(parts: impl IntoIterator<Item = Text>) -> Text {
        let mut joined = Vec::new();
        for part in parts {
            match (joined.last_mut(), part) {
                (_, Text::Literal(next)) if next.is_empty() => {}
                (Some(Text::Literal(text)), Text::Literal(next)) => *text += &next,
                (_, part) => joined.push(part),
            }
        }
        if joined.len() > 1 { Text::Joined(joined) } else { joined.pop().unwrap_or(Text::Literal(String::new())) }
    }

    fn pieces(&self) -> usize {
        match self {
            Text::Literal(text) => text.len().max(1),
            Text::OneOf(_) => 1,
            Text::Repeated(.., part) => 1 + part.pieces(),
            Text::Joined(parts) | Text::Either(parts) => parts.iter().map(Text::pieces).sum(),
        }
    }
}

pub fn of(typer: &Typer, symbol: &Symbol, arm: &Arm) -> Option<Text> {
    let scope = symbol.signature().with_locals(&arm.binders);
    let extractor = match &arm.pattern.without_binders().kind {
        PatternKind::Extract(path, _) => typer.types.names.resolve(&scope, path, Namespace::Term),
        _ => None,
    };
    let text = match extractor.and_then(|path| guards::value_of(typer, &path)) {
        Some(Value::Regex(regex)) => of_regex(regex.tree()?),
        _ => of_guard(&guards::lower(typer, arm.guard.as_ref()?, &scope)),
    };
    text.filter(|text| text.pieces() <= MOST_PIECES)
}

fn of_guard(guard: &Node) -> Option<Text> {
    if let Kind::Or(sides) = &guard.kind {
        let mut sides: Vec<Text> = sides.iter().filter_map(of_guard).collect();
        return if sides.len() > 1 { Some(Text::Either(sides)) } else { sides.pop() };
    }
    let (mut pending, mut asked) = (vec![guard], Vec::new());
    while let Some(part) = pending.pop() {
        match (&part.kind, part.call()) {
            (Kind::And(sides), _) => pending.extend(sides.iter().rev()),
            (Kind::Matches(regex, _), _) => return of_regex(regex.tree()?),
            (_, Some((_, method @ (Method::StartsWith | Method::Contains | Method::EndsWith), [argument]))) => {
                asked.extend(string(argument).map(|text| (method, text)));
            }
            _ => {}
        }
    }
    if asked.is_empty() {
        return None;
    }
    let each = |wanted| asked.iter().filter(move |(method, _)| *method == wanted).map(|(_, text)| text.clone());
    let [start, end] = [Method::StartsWith, Method::EndsWith].map(|method| each(method).next().unwrap_or_default());
    let filler = || Text::Repeated(0, 12, Box::new(Text::OneOf("09az".to_owned())));
    let rest = each(Method::Contains).chain([end]).flat_map(|text| [filler(), Text::Literal(text)]);
    Some(Text::joined([Text::Literal(start)].into_iter().chain(rest)))
}

/// A known string or character.
fn string(node: &Node) -> Option<String> {
    let (Kind::Constant(constant) | Kind::Known(Value::Plain(constant))) = &node.kind else { return None };
    match constant {
        Constant::String(text) => Some(text.clone()),
        &Constant::Integer(_, unit) => char::from_u32(unit.try_into().ok()?).map(String::from),
        _ => None,
    }
}

fn of_regex(regex: &Tree) -> Option<Text> {
    let all = |parts: &[Tree]| parts.iter().map(of_regex).collect::<Option<Vec<Text>>>();
    Some(match regex {
        Tree::Start | Tree::End => Text::Literal(String::new()),
        Tree::OneOf(units) => [" ~", "\0\u{d7ff}"].into_iter().find_map(|ends| one_of(units, ends))?,
        Tree::Repeat(times, part) => {
            let most = times.most.unwrap_or(times.least.saturating_add(OPEN_REPEATS));
            i32::try_from(most).ok()?;
            Text::Repeated(times.least, most, Box::new(of_regex(part)?))
        }
        Tree::Group(_, part) => of_regex(part)?,
        Tree::Sequence(parts) => Text::joined(all(parts)?),
        Tree::Either(parts) => Text::Either(all(parts)?),
    })
}

/// Those of the `units` that lie between the two `ends`.
fn one_of(units: &Units, ends: &str) -> Option<Text> {
    let kept = units.and(&Units::of_ranges(ends));
    let ends: Vec<u16> = kept.ranges().take(MOST_RANGES).flat_map(|range| [*range.start(), *range.end()]).collect();
    match ends[..] {
        [] => None,
        [first, last] if first == last => Some(Text::Literal(String::from_utf16_lossy(&[first]))),
        _ => Some(Text::OneOf(String::from_utf16_lossy(&ends))),
    }
}
