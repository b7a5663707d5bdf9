//! What scalac would say of the same gaps if the sealed type were an enum. A `msg=` filter that was written for that enum
//! must go on matching.
//!
//! | The tool's pattern | scalac's |
//! |---|---|
//! | `Tier.Free` | `Free` |
//! | `Some(_: Basic)` | `Some(shop.Tier.Basic(_))` |
//! | `Off :: _` | `List(Off, _*)` |

use crate::check::site::{Form, Match};
use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::{Name, lexer};
use crate::typing::Typer;

const MOST_LISTED: usize = 6;
const OF_A_VALUE: [&str; 2] = ["does not match", "is more specialized than"];

pub fn messages(typer: &Typer, site: &Match, missing: &[String]) -> Vec<String> {
    let mut gaps: Vec<String> = missing.iter().map(|gap| reworded(typer, gap, site.scope)).collect();
    gaps.dedup();
    if matches!(site.form, Form::Value(_)) {
        let (pattern, ty) = (site.at.of(typer.text(site.scope)), &site.input);
        let advice = "If the narrowing is intentional, this can be communicated by adding `: @unchecked` after the \
            expression,\nwhich may result in a MatchError at runtime.";
        let message =
            |fault| format!("pattern's type {pattern} {fault} the right hand side expression's type {ty}\n\n{advice}");
        return OF_A_VALUE.map(message).into();
    }
    // scalac lists bare cases in their order, as the tool does. Any of several nested gaps may come first.
    let is_nested =
        missing.iter().any(|gap| !gap.ends_with("(_)") && gap.contains(['(', ' ']) && !gap.starts_with("_: "));
    let message = |first: usize| {
        let listed: Vec<&str> =
            gaps[first..].iter().chain(&gaps[..first]).take(MOST_LISTED).map(String::as_str).collect();
        let more = if gaps.len() > MOST_LISTED { "\n(More unmatched cases are elided)" } else { "" };
        format!("match may not be exhaustive.\n\nIt would fail on pattern case: {}{more}", listed.join(", "))
    };
    (0..if is_nested { gaps.len() } else { 1 }).map(message).collect()
}

fn reworded(typer: &Typer, pattern: &str, scope: &Scope) -> String {
    let all = |parts: &[&str]| parts.iter().map(|part| reworded(typer, part, scope)).collect::<Vec<_>>();
    if let [elements @ .., tail] = &split(pattern, "::")[..]
        && !elements.is_empty()
    {
        return format!("List({}{})", all(elements).join(", "), if *tail == "Nil" { "" } else { ", _*" });
    }
    if let Some(tested) = pattern.strip_prefix("_: ") {
        let case =
            resolve(typer, tested.split('[').next().unwrap_or(tested), scope).filter(|it| it.def.case().is_some());
        return case.map_or(pattern.to_owned(), |case| format!("{}(_)", full_name(&case)));
    }
    let Some((head, parts)) = pattern.strip_suffix(')').and_then(|call| call.split_once('(')) else {
        return resolve(typer, pattern, scope).map_or(pattern.to_owned(), |value| value.name().to_owned());
    };
    // A tuple has no head, and an anonymous given has no name either.
    match resolve(typer, head, scope).filter(|_| !head.is_empty()) {
        Some(case) if case.def.case().is_some() => format!("{}(_)", full_name(&case)),
        Some(class) if typer.types.standard_name(&class).is_empty() => {
            format!("{}({})", full_name(&class), all(&split(parts, ",")).join(", "))
        }
        _ => format!("{head}({})", all(&split(parts, ",")).join(", ")),
    }
}

/// The parts between the separators that are in no brackets.
fn split<'t>(pattern: &'t str, separator: &str) -> Vec<&'t str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for token in lexer::code(pattern) {
        depth += i32::from(token.kind == lexer::Kind::Open) - i32::from(token.kind == lexer::Kind::Close);
        if depth == 0 && token.text == separator {
            parts.push(pattern[start..token.span.start as usize].trim());
            start = token.span.end as usize;
        }
    }
    parts.push(pattern[start..].trim());
    parts
}

fn resolve(typer: &Typer, path: &str, scope: &Scope) -> Option<Symbol> {
    let path: Vec<Name> = path.split('.').map(|part| Name::at(part.trim_matches('`'), u32::MAX)).collect();
    Some(typer.types.names.resolve(scope, &path, Namespace::Term)?.symbol)
}

/// An enum's case is a member of the enum.
fn full_name(symbol: &Symbol) -> String {
    let sealed = symbol.sealed_owner();
    let owners = sealed.iter().chain(symbol.scope.levels().filter_map(Scope::owner));
    let mut parts: Vec<&str> = std::iter::once(symbol).chain(owners).map(Symbol::name).collect();
    parts.extend(Some(symbol.scope.package()).filter(|package| !package.is_empty()));
    parts.reverse();
    parts.join(".")
}
