//! Adds to the descriptions whatever else on the class path leads to one of their sealed types.
//!
//! A description covers one file of a library. Another file, or another library, may export the cases or extend the trait
//! that declares them. Each jar has an outline of all such definitions, with full paths. Those that name a described
//! definition are kept, then those that name a kept one, and so on.

use super::outline::{Outline, Stub, heading, qualified};
use rustc_hash::FxHashSet;

/// A chain of more facades than this is not followed to its end.
const MOST_ROUNDS: usize = 8;

/// The stubs of what leads to the `described` definitions, given the outline of each jar.
pub fn stubs(described: &Outline, jars: &[&str]) -> Vec<Stub> {
    let taken: FxHashSet<String> = described.full_names(|_| true).collect();
    // The subclasses of an underlying type are no way to a case.
    let is_data = |line: &str| {
        ["sealed trait ", "sealed abstract ", "sealed class ", "case class ", "enum "]
            .iter()
            .any(|it| line.contains(it))
    };
    let mut known: FxHashSet<String> = described.full_names(|line| !is_data(line)).collect();
    let mut kept = Outline::default();
    for _ in 0..MOST_ROUNDS {
        let count = known.len();
        let packages: FxHashSet<String> = known.iter().map(|name| root_path(name)).collect();
        let mentions_package = |text: &&str| packages.iter().any(|path| text.contains(path));
        kept = Outline::default();
        for file in jars.iter().copied().filter(mentions_package).flat_map(files).filter(mentions_package) {
            let Some(outline) = Outline::read(file).filter(|_| mentions(file, &known)) else { continue };
            kept.merge(select(outline, &taken, &known));
        }
        known.extend(kept.full_names(|_| true));
        if known.len() == count {
            break;
        }
    }
    kept.stubs().into_iter().filter(super::is_scala).collect()
}

/// `_root_.shop` for `shop.net.Port`.
fn root_path(full_name: &str) -> String {
    let first = full_name.split('.').next().unwrap_or("");
    if crate::syntax::lexer::is_keyword(first) { "_root_.`".to_owned() } else { format!("_root_.{first}") }
}

fn files(jar: &str) -> impl Iterator<Item = &str> {
    let ends = jar.match_indices("\npackage ").map(|(at, _)| at + 1).chain([jar.len()]);
    ends.scan(0, |start, end| Some(&jar[std::mem::replace(start, end)..end]))
}

/// Whether a path in `text` is, or starts with, one of the full names. `a.{B, C}` has the paths `a.B` and `a.C`.
fn mentions(text: &str, full_names: &FxHashSet<String>) -> bool {
    text.replace('`', "").split("_root_.").skip(1).any(|rest| {
        let (path, after) = rest.split_at(rest.find([' ', ',', '[', ']', ')', '{', '\n']).unwrap_or(rest.len()));
        let selectors = after.strip_prefix('{').and_then(|list| list.split('}').next()).unwrap_or("");
        let mut ends = path.match_indices('.').map(|(at, _)| at).chain([path.len()]);
        ends.any(|end| full_names.contains(&path[..end]))
            || selectors.split([',', ' ']).any(|name| full_names.contains(&format!("{path}{name}")))
    })
}

/// The part of one file's outline that leads to something known. What is `taken` has a description, and its outline would
/// show the generated code.
fn select(mut file: Outline, taken: &FxHashSet<String>, known: &FxHashSet<String>) -> Outline {
    let is_described = file.full_names(|_| true).any(|name| taken.contains(&name));
    file.retain(|line, members| {
        let package = heading(line).map_or(String::new(), |(package, _)| package.replace('`', ""));
        members.retain(|line, inner| match Outline::defined_by(line) {
            Some(name) if taken.contains(&qualified(&package, name)) || name.contains("Sealed") => false,
            None if is_described => false,
            _ if line.starts_with("package object ") && is_described => false,
            _ => leads_on(line, inner, known),
        });
        !members.is_empty()
    });
    file
}

/// A class that leads to something known keeps all its members, since they may lead there through one another.
fn leads_on(line: &str, members: &Outline, known: &FxHashSet<String>) -> bool {
    mentions(line, known) || members.lines().any(|(line, inner)| leads_on(line, inner, known))
}
