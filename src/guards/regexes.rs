//! The regexes that a guard compiles or names.

use super::run::known_value;
use super::{Kind, Method, Node, Value};
use crate::names::Scope;
use crate::syntax::{ExprKind, Name};
use crate::typing::Typer;
use crate::values::regex::Regex;

pub struct WrittenRegex<'n, 'e> {
    pub regex: Regex,
    /// The string, as in `s.matches("a+")`, or else the `Regex`, as in `"a+".r` or `Digits`.
    pub node: &'n Node<'e>,
    /// The method of `String` that is handed the string.
    pub method: Option<&'e Name>,
}

/// In the order of the source. `scope` holds the variables of the guard's pattern.
pub fn regexes<'n, 'e>(typer: &Typer, guard: &'n Node<'e>, scope: &Scope) -> Vec<WrittenRegex<'n, 'e>> {
    let (mut found, mut pending) = (Vec::new(), vec![guard]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children());
        let (receiver, argument) = match (&node.kind, node.call()) {
            (Kind::Matches(test), _) => (&test.text, &test.written),
            (_, Some((receiver, Method::Split | Method::Replace, [argument, ..]))) => (receiver, argument),
            (Kind::Known(_), _) | (_, Some((_, Method::ToRegex, _))) => {
                if let Some(Value::Regex(regex)) = known_value(typer, node) {
                    found.push(WrittenRegex { regex, node, method: None });
                }
                continue;
            }
            _ => continue,
        };
        // A class of the user's may have a `matches` that takes something other than a regex.
        if let Some(source) = known_value(typer, argument).as_ref().and_then(Value::as_text)
            && typer.is_string(&typer.type_of(receiver.source, scope))
            && let ExprKind::Call(callee, _) = &node.source.kind
            && let ExprKind::Select(_, method) = &callee.bare().kind
        {
            found.push(WrittenRegex { regex: Regex::new(source), node: argument, method: Some(method) });
        }
    }
    found.sort_by_key(|written| written.node.span().start);
    found
}
