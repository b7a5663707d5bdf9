//! A description as a tree of lines, in which those of several types can be merged.

use crate::limits;
use crate::syntax::lexer;
use rustc_hash::FxHashMap;

/// Starts a line that goes on from the one before.
pub const CONTINUED: char = '|';

/// Lines, each with those that are indented under it.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    lines: Vec<(String, Outline)>,
    positions: FxHashMap<String, usize>,
}

/// What is known of one file of a library.
#[derive(Clone, Debug)]
pub struct Stub {
    /// The full name of the file's first definition.
    pub name: String,
    pub text: String,
    /// The package and the name of each top-level definition.
    pub defines: Vec<(String, String)>,
}

impl Outline {
    pub(super) fn read(text: &str) -> Option<Outline> {
        let mut lines: Vec<(usize, String)> = Vec::new();
        for line in text.split_terminator('\n') {
            match line.strip_prefix(CONTINUED) {
                Some(rest) => lines.last_mut()?.1.extend(["\n", rest]),
                None => lines.push((line.find(|char| char != ' ')?, line.trim_start_matches(' ').to_owned())),
            }
        }
        let mut outline = Outline::default();
        for (depth, line) in lines {
            if depth > limits::BRACKET_DEPTH || depth == 0 && heading(&line).is_none() {
                return None;
            }
            let parent = (0..depth).try_fold(&mut outline, |outer, _| Some(&mut outer.lines.last_mut()?.1))?;
            parent.push(line, Outline::default());
        }
        Some(outline)
    }

    fn push(&mut self, line: String, inner: Outline) {
        self.positions.entry(line.clone()).or_insert(self.lines.len());
        self.lines.push((line, inner));
    }

    /// Cases are a closed list, so those of another version of the library are not added to them.
    pub(super) fn merge(&mut self, other: Outline) {
        let has_cases = self.lines.iter().any(|(line, _)| is_case(line));
        for (line, inner) in other.lines {
            match self.positions.get(&line) {
                _ if has_cases && is_case(&line) => {}
                Some(&position) => self.lines[position].1.merge(inner),
                None => self.push(line, inner),
            }
        }
    }

    pub(super) fn stubs(&self) -> Vec<Stub> {
        let stub = |(line, members): &(String, Outline)| {
            let (package, label) = heading(line)?;
            let (mut text, plain) = (String::new(), package.replace('`', ""));
            text.extend((!package.is_empty()).then(|| format!("package {package}\n")));
            members.write(&mut text);
            Some(Stub { name: qualified(&plain, label), text, defines: members.defines(&plain, &|_| true) })
        };
        self.lines.iter().filter_map(stub).collect()
    }

    /// A self type must come first, and an import before its uses.
    fn write(&self, text: &mut String) {
        let mut lines: Vec<_> = self.lines.iter().collect();
        lines.sort_by_key(|(line, _)| (!line.starts_with("this:"), !line.starts_with("import ")));
        for (line, inner) in lines {
            text.push_str(line);
            if !inner.lines.is_empty() {
                text.push_str(" {\n");
                inner.write(text);
                text.push('}');
            }
            text.push('\n');
        }
    }

    /// The cases of a sealed type are defined beside it.
    fn defines(&self, package: &str, is_wanted: &dyn Fn(&str) -> bool) -> Vec<(String, String)> {
        let each = self.lines.iter().filter(|(line, _)| is_wanted(line)).flat_map(|(line, inner)| {
            let name = Outline::defined_by(line);
            let own = name.map(|name| (package.to_owned(), name.to_owned()));
            match name {
                Some(name) if line.starts_with("package object ") => {
                    inner.defines(&qualified(package, name), is_wanted)
                }
                _ => own.into_iter().chain(inner.defines(package, &is_case)).collect(),
            }
        });
        each.collect()
    }

    /// The name that a definition or a case introduces.
    pub(super) fn defined_by(line: &str) -> Option<&str> {
        let mut tokens = lexer::code(line);
        if is_case(line) {
            tokens.find(|token| token.text == "=>")?;
        } else if line.starts_with("export ") || line.starts_with("import ") {
            return None;
        }
        tokens.find(|token| {
            matches!(token.text, "class" | "trait" | "object" | "enum" | "type" | "val" | "var" | "def")
        })?;
        tokens.next()?.name()
    }

    /// Those of the top-level definitions whose lines are wanted.
    pub(super) fn full_names(&self, is_wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = String> {
        let files = self.lines.iter().filter_map(|(line, members)| Some((heading(line)?.0.replace('`', ""), members)));
        let defined = files.flat_map(move |(package, members)| members.defines(&package, &is_wanted));
        defined.map(|(package, name)| qualified(&package, &name))
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = (&str, &Outline)> {
        self.lines.iter().map(|(line, inner)| (&**line, inner))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&str, &mut Outline) -> bool) {
        for (line, mut inner) in std::mem::take(self).lines {
            if keep(&line, &mut inner) {
                self.push(line, inner);
            }
        }
    }
}

/// The package, which is empty for the root, and the label of a file.
pub(super) fn heading(line: &str) -> Option<(&str, &str)> {
    let (package, label) = line.strip_prefix("package ")?.split_once(" // ")?;
    Some((if package == "_root_" { "" } else { package }, label))
}

pub(super) fn qualified(package: &str, name: &str) -> String {
    if package.is_empty() { name.to_owned() } else { format!("{package}.{name}") }
}

fn is_case(line: &str) -> bool {
    line.starts_with("case ") && !line.starts_with("case class ") && !line.starts_with("case object ")
}
