//! Compiles each regex of a declaration's guards once. `s.matches("[a-z]+")` becomes `s.sealedSlugMatches(sealedSlugRegex1)`.
//!
//! Only the method's name and its argument are replaced, so the call may be infix, or on a placeholder.

use super::Edit;
use super::common::Common;
use super::naming::{Library, Writer};
use crate::model::{GuardRegex, stem};
use crate::syntax::{Span, quote};
use askama::Template;
use std::collections::BTreeMap;

#[derive(Template)]
#[template(path = "regexes.scala", escape = "none")]
struct Definitions<'w> {
    lib: &'w Library,
    /// Each name with its value.
    regexes: Vec<(String, String)>,
    /// Each method of `String` with the name of the extension that stands in for it.
    methods: BTreeMap<&'w str, String>,
}

/// The lines that must stand beside the guards.
pub fn definitions(writer: &Writer, common: &Common) -> Vec<String> {
    let regexes = common.model.regexes.iter().enumerate().map(|(position, regex)| {
        // The user's own words keep a constant that they name in use.
        let written = Some(writer.copy(regex.span)).filter(|code| !code.contains('\n'));
        let value = match (written, &regex.method) {
            (Some(whole), None) => whole,
            (source, _) => format!("new _root_.scala.util.matching.Regex({})", source.unwrap_or(quote(&regex.source))),
        };
        (regex_name(writer, position), value)
    });
    let methods = common.model.regexes.iter().filter_map(|regex| regex.method.as_ref());
    let methods = methods.map(|method| (method.text.as_str(), method_name(writer, &method.text)));
    let definitions = Definitions { lib: &common.lib, regexes: regexes.collect(), methods: methods.collect() };
    definitions.to_string().trim().lines().map(str::to_owned).collect()
}

/// The changes to the guards.
pub fn edits(writer: &Writer, regexes: &[GuardRegex]) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (position, regex) in regexes.iter().enumerate() {
        if let Some(method) = &regex.method {
            let name = method_name(writer, &method.text);
            // scalac lets a method of Java's be infix without backquotes, but warns of another.
            let is_infix = !writer.text[..method.span.start as usize].trim_end().ends_with('.');
            edits.push(Edit { span: method.span, text: if is_infix { format!("`{name}`") } else { name } });
        }
        edits.push(on_the_same_lines(writer.text, regex.span, regex_name(writer, position)));
    }
    edits
}

fn on_the_same_lines(text: &str, span: Span, name: String) -> Edit {
    let line_ends: String = span.of(text).chars().filter(|char| matches!(char, '\r' | '\n')).collect();
    let margin = crate::syntax::indentation_at(text, span.end as usize);
    Edit { span, text: if line_ends.is_empty() { name } else { format!("({name}{line_ends}{margin})") } }
}

fn regex_name(writer: &Writer, position: usize) -> String {
    writer.visible(&format!("sealed{}Regex{}", stem(writer.name()), position + 1))
}

fn method_name(writer: &Writer, method: &str) -> String {
    writer.visible(&format!("sealed{}{}{}", stem(writer.name()), method[..1].to_uppercase(), &method[1..]))
}
