//! The two ways to mend a transparent type whose cases leave values over.

use super::layout::{self, Row};
use super::{Edit, Fix};
use crate::diagnostic::Diagnostic;
use crate::editor::locate::{Node, Place};
use crate::names::words;
use crate::syntax::lexer::is_word_char;
use crate::syntax::{Def, Entry, Sealed};

fn declaration<'t>(place: &Place<'t>) -> Option<(&'t Def, &'t Sealed)> {
    let Node::Def(def) = place.nodes.last()? else { return None };
    Some((def, def.sealed()?))
}

pub fn make_opaque(_: &str, place: &Place, _: &Diagnostic) -> Option<Fix> {
    let (def, sealed) = declaration(place)?;
    let edit = Edit::insert(sealed.title.start + "sealed".len() as u32, " opaque");
    Some(Fix::new(format!("Make `{}` opaque", def.name.text), [edit]))
}

pub fn add_last_case(text: &str, place: &Place, diagnostic: &Diagnostic) -> Option<Fix> {
    let (def, sealed) = declaration(place)?;
    // `null` belongs only to a case that names it.
    let lacks_null = diagnostic.missing.iter().any(|value| value == "null");
    let null = lacks_null.then(|| ("null".to_owned(), format!("val {}", fresh_name(text, "Null", def))));
    let lacks_others = diagnostic.missing != ["null"];
    let others =
        lacks_others.then(|| ("_".to_owned(), format!("type {}{}", fresh_name(text, "Other", def), params(def))));
    let cases: Vec<_> = null.into_iter().chain(others).collect();
    let row = |entry: Entry| Row { span: entry.extent(), head_end: entry.arm().head().end };
    let rows: Vec<Row> = sealed.block(None).into_iter().map(row).collect();
    Some(Fix::new(format!("Give `{}` a last case", def.name.text), [layout::append(text, &rows, &cases)?]))
}

/// The type's own name is part of it, since the cases of all the types in a package share one namespace.
fn fresh_name(text: &str, prefix: &str, def: &Def) -> String {
    let stem: String = prefix.chars().chain(def.name.text.chars().filter(|&char| is_word_char(char))).collect();
    let mut candidates = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}{number}")));
    candidates.find(|name| words(text).all(|word| word != name)).unwrap_or_default()
}

fn params(def: &Def) -> String {
    let param = |param: &Def| {
        let variance = match param.variance() {
            1 => "+",
            -1 => "-",
            _ => "",
        };
        format!("{variance}{}{}", param.name.written(), params(param))
    };
    let params: Vec<String> = def.type_params.iter().map(|each| param(each)).collect();
    if params.is_empty() { String::new() } else { format!("[{}]", params.join(", ")) }
}
