//! Words the test for a group, and the definitions that follow it.

use super::placing::{USER_CODE, around};
use crate::emit::Edit;
use crate::emit::naming::before_colon;
use crate::rewrites::{GroupPart, GroupTest, Prelude, PreludePlace};
use crate::syntax::{Span, lexer};
use askama::Template;

#[derive(Template)]
#[template(path = "matches/group_prelude.scala", escape = "none")]
struct Definitions {
    modifiers: String,
    variables: Vec<Variable>,
    aliases: Vec<String>,
}

struct Variable {
    name: String,
    hidden: String,
    ty: String,
}

pub fn test(text: &str, GroupTest { pattern, variable, parts, renamed }: &GroupTest) -> Vec<Edit> {
    let each = parts.iter().map(|part| match part {
        // In a tuple, Scala 3.9 calls no `TypeTest` for an applied type that has no parentheses.
        GroupPart::Type(ty) if ty.ends_with(']') => format!("(_: ({ty}))"),
        GroupPart::Type(ty) => format!("(_: {ty})"),
        GroupPart::Value(name) if is_variable(name) => format!("`{name}`"),
        GroupPart::Value(name) => name.clone(),
        GroupPart::Extractor(name) => format!("{name}(_)"),
        GroupPart::Anything => "_".to_owned(),
    });
    let alternatives = each.collect::<Vec<_>>().join(" | ");
    let line_ends: String = pattern.of(text).chars().filter(|char| matches!(char, '\r' | '\n')).collect();
    let margin = if line_ends.is_empty() { "" } else { crate::syntax::indentation_at(text, pattern.end as usize - 1) };
    let code = match variable {
        Some(variable) => format!("({variable} @ ({alternatives}){line_ends}{margin})"),
        None => format!("({alternatives}{line_ends}{margin})"),
    };
    let renamed = renamed.iter().map(|(span, name)| Edit { span: *span, text: name.clone() });
    renamed.chain([Edit { span: *pattern, text: code }]).collect()
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|first: char| first.is_lowercase() || first == '_') && !name.contains('.')
}

/// The first edit opens what the others close. It must come before any other edit at its place.
pub fn prelude(text: &str, prelude: &Prelude) -> Vec<Edit> {
    let code = definitions(text, prelude);
    match prelude.place {
        PreludePlace::InArm(rest) => {
            let mut body = lexer::code_in(text, rest).skip_while(|token| token.text != "=>").skip(1);
            match body.next() {
                Some(first) => vec![Edit::insert(first.span.start, format!("{code}; "))],
                None => vec![Edit::insert(rest.end, format!(" {code}"))],
            }
        }
        PreludePlace::Around(user) => around(text, user, format!("{{ {code}; ({USER_CODE}) }}")),
        PreludePlace::InBlock(start) => vec![Edit::insert(start, format!("{code}; "))],
        PreludePlace::NewGuard => vec![Edit::insert(prelude.pattern.end, format!(" if {{ {code}; true }}"))],
        // A value on a line of its own is an indented block, which would take the definitions in.
        PreludePlace::AfterValue { value, .. } => {
            let before = Span { start: prelude.pattern.end, end: value.start };
            match lexer::code_in(text, before).last().filter(|_| before.of(text).contains('\n')) {
                Some(sign) => {
                    around(text, Span { start: sign.span.end, ..value }, format!(" {{{USER_CODE} }}; {code}"))
                }
                None => around(text, value, format!("({USER_CODE}); {code}")),
            }
        }
    }
}

fn definitions(text: &str, prelude: &Prelude) -> String {
    let written = |span: Span| lexer::one_line(text, span);
    let variables = prelude.rebindings.iter().map(|it| Variable {
        name: before_colon(&it.variable),
        hidden: it.hidden.clone(),
        ty: if it.keeps_own_type { format!("{}.type & ({})", it.hidden, written(it.group)) } else { written(it.group) },
    });
    let modifiers = match prelude.place {
        PreludePlace::AfterValue { modifiers, .. } => written(modifiers),
        // The name may be there for another reason, such as a field.
        _ => "@_root_.scala.annotation.unused val".to_owned(),
    };
    let aliases = prelude.aliases.iter().map(|&alias| written(alias)).collect();
    Definitions { modifiers, variables: variables.collect(), aliases }.to_string()
}
