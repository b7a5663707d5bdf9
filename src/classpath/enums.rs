//! Java enums, as Scala source that lists their values.
//!
//! The class file of `java.lang.Thread.State` becomes:
//!
//! ```scala
//! package java.lang
//! object Thread {
//! enum State extends _root_.java.lang.Enum[State] { case NEW, RUNNABLE, ... }
//! }
//! ```
//!
//! So a class around an enum appears as an object with no other members, and does not appear as a type.

use cafebabe::attributes::AttributeData;
use cafebabe::{ClassAccessFlags, ClassFile, FieldAccessFlags};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// The enums that are, or are nested in, one top-level class.
#[derive(Debug, Hash, Serialize, Deserialize)]
pub struct EnumStub {
    pub package: String,
    /// The top-level class, then the others that the text defines.
    pub names: Vec<String>,
    pub text: String,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct JavaEnum {
    package: String,
    /// The classes around it, then its own name.
    path: Vec<String>,
    interfaces: Vec<String>,
    values: Vec<String>,
}

const DEEPEST_NESTING: usize = 16;

impl JavaEnum {
    pub fn of(class: &ClassFile, is_scala: bool) -> Option<JavaEnum> {
        let is_enum = class.access_flags.contains(ClassAccessFlags::ENUM);
        if !is_enum || class.super_class.as_deref() != Some("java/lang/Enum") {
            return None;
        }
        let (top_level, mut path) = nesting(class)?;
        // The stub would replace the Scala object around the enum, and so hide its other members.
        if is_scala && !path.is_empty() {
            return None;
        }
        let (package, name) = top_level.rsplit_once('/').unwrap_or(("", top_level));
        path.insert(0, name.to_owned());
        let constants = class.fields.iter().filter(|field| field.access_flags.contains(FieldAccessFlags::ENUM));
        let values: Vec<String> = constants.map(|field| field.name.to_string()).collect();
        let interfaces: Vec<String> = class.interfaces.iter().map(|name| name.replace('/', ".")).collect();
        let is_plain = |name: &str| name.chars().all(|char| crate::syntax::lexer::is_word_char(char) || char == '.');
        let package = package.replace('/', ".");
        let can_be_written = path.iter().chain(&values).chain(&interfaces).chain([&package]).all(|name| is_plain(name));
        if !can_be_written || values.is_empty() {
            return None;
        }
        Some(JavaEnum { package, path, interfaces, values })
    }
}

/// The top-level class, and the simple names from there in. A local class has none.
fn nesting<'c>(class: &'c ClassFile) -> Option<(&'c str, Vec<String>)> {
    let nested = class.attributes.iter().flat_map(|attribute| match &attribute.data {
        AttributeData::InnerClasses(entries) => &entries[..],
        _ => &[],
    });
    let (mut current, mut path): (&str, _) = (&class.this_class, Vec::new());
    while let Some(entry) = nested.clone().find(|entry| entry.inner_class_info == current) {
        path.insert(0, entry.inner_name.as_deref()?.to_owned());
        if path.len() >= DEEPEST_NESTING {
            return None;
        }
        current = entry.outer_class_info.as_deref()?;
    }
    Some((current, path))
}

pub fn stubs(mut enums: Vec<JavaEnum>) -> Vec<EnumStub> {
    enums.sort();
    let stub = |group: &[JavaEnum]| {
        let JavaEnum { package, path, .. } = &group[0];
        let inner: BTreeSet<&String> = group.iter().flat_map(|each| &each.path[1..]).collect();
        let clause = if package.is_empty() { String::new() } else { format!("package {}\n", quoted(package)) };
        let names = std::iter::once(&path[0]).chain(inner).cloned().collect();
        EnumStub { package: package.clone(), names, text: clause + &definitions(group, 0) }
    };
    enums.chunk_by(|a, b| (&a.package, &a.path[0]) == (&b.package, &b.path[0])).map(stub).collect()
}

/// The enums are sorted, and share the first `depth` names of their paths.
fn definitions(enums: &[JavaEnum], depth: usize) -> String {
    let mut text = String::new();
    for group in enums.chunk_by(|a, b| a.path[depth] == b.path[depth]) {
        let name = quoted(&group[0].path[depth]);
        let (own, inner) = group.split_at(group.partition_point(|each| each.path.len() == depth + 1));
        if let Some(JavaEnum { interfaces, values, .. }) = own.first() {
            let parents: String = interfaces.iter().map(|name| format!(", _root_.{}", quoted(name))).collect();
            let values = values.iter().map(|value| quoted(value)).collect::<Vec<_>>().join(", ");
            text += &format!("enum {name} extends _root_.java.lang.Enum[{name}]{parents} {{ case {values} }}\n");
        }
        if !inner.is_empty() {
            text += &format!("object {name} {{\n{}}}\n", definitions(inner, depth + 1));
        }
    }
    text
}

/// The words that are keywords in Scala and names in Java.
const KEYWORDS: &str =
    "def end export given implicit lazy match object override sealed then trait type val var with yield";

fn quoted(path: &str) -> String {
    let is_keyword = |name| KEYWORDS.split(' ').any(|keyword| keyword == name);
    path.split('.')
        .map(|name| if is_keyword(name) { format!("`{name}`") } else { name.to_owned() })
        .collect::<Vec<_>>()
        .join(".")
}
