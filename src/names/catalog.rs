//! Which files may define a name, found without parsing them. It may name too many files, never too few.

use crate::syntax::lexer::{self, Kind, is_operator_char, is_word_char};
use crate::syntax::{Body, Flags, Statement, Tree, line_start};
use aho_corasick::{AhoCorasick, MatchKind};
use compact_str::CompactString;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, LazyLock};

use super::scope::qualify;

#[derive(Default)]
pub struct Catalog {
    pub headers: Vec<Header>,
    /// Each package that a header names, and each one around it.
    pub packages: FxHashSet<CompactString>,
    package_names: FxHashSet<CompactString>,
    definitions: FxHashMap<CompactString, Definitions>,
    /// By their header's package, the files that could define any name in it: see `Outline::is_open`.
    open_files: FxHashMap<CompactString, Vec<usize>>,
}

#[derive(Default)]
pub struct Header {
    pub package: CompactString,
    /// The file has more packages, or package objects, inside that one.
    pub has_inner_packages: bool,
}

#[derive(Default)]
struct Definitions {
    files: Vec<usize>,
    /// Some definition outside the library stub may be a member of a class or object.
    may_be_nested: bool,
}

#[derive(Default)]
struct Outline {
    header: Header,
    /// Each name, and whether it may be nested.
    names: Vec<(CompactString, bool)>,
    /// It has a wildcard export at top level, or a package object with parents.
    is_open: bool,
}

impl Catalog {
    /// Each file comes with its tree if it has been parsed already. The library stub is the last.
    pub fn new(files: &[(&str, Option<Arc<Tree>>)]) -> Catalog {
        let outlines: Vec<Outline> = files.par_iter().map(|(text, tree)| outline(text, tree.as_deref())).collect();
        let mut catalog = Catalog::default();
        for (file, outline) in outlines.into_iter().enumerate() {
            for (name, may_be_nested) in outline.names {
                let definitions = catalog.definitions.entry(name).or_default();
                definitions.may_be_nested |= may_be_nested && file + 1 < files.len();
                if definitions.files.last() != Some(&file) {
                    definitions.files.push(file);
                }
            }
            let package = &outline.header.package;
            let ends = package.match_indices('.').map(|(at, _)| at).chain([package.len()]);
            catalog.packages.extend(ends.map(|end| CompactString::from(&package[..end])));
            catalog.package_names.extend(package.split('.').map(CompactString::from));
            if outline.is_open {
                catalog.open_files.entry(package.clone()).or_default().push(file);
            }
            catalog.headers.push(outline.header);
        }
        catalog
    }

    /// Complete for members of packages, and for any name that begins with a capital.
    pub fn files_defining(&self, name: &str) -> &[usize] {
        self.definitions.get(name).map_or(&[], |definitions| &definitions.files)
    }

    /// The files that may put `name` in `package`, among others.
    pub fn files_in(&self, package: &str, name: &str) -> impl Iterator<Item = usize> {
        let around = [0, package.len()].into_iter().chain(package.match_indices('.').map(|(at, _)| at));
        let open = around.filter_map(|end| self.open_files.get(&package[..end])).flatten();
        let mut files: Vec<usize> = self.files_defining(name).iter().chain(open).copied().collect();
        files.sort_unstable();
        files.dedup();
        files.into_iter()
    }

    pub fn is_package_name(&self, name: &str) -> bool {
        self.package_names.contains(name)
    }

    /// Whether an object called `holder` may have a member called `name`, which begins with a capital.
    pub fn may_be_nested(&self, name: &str, holder: &str) -> bool {
        let is_standard = |name| self.files_defining(name).last() == Some(&(self.headers.len() - 1));
        self.definitions.get(name).is_some_and(|found| found.may_be_nested) || is_standard(name) && is_standard(holder)
    }
}

/// The runs of letters and digits in `text`, in comments and strings too.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char| !is_word_char(char)).filter(|word| !word.is_empty())
}

fn outline(text: &str, tree: Option<&Tree>) -> Outline {
    let (package, rest) = header(text);
    let mut outline = Outline { header: Header { package, has_inner_packages: false }, ..Outline::default() };
    match tree {
        Some(tree) => outline.add_body(&tree.body, false, true),
        None => outline.add_text(text, rest),
    }
    outline
}

/// The package that the file's opening clauses name, and where they end.
fn header(text: &str) -> (CompactString, usize) {
    let (mut package, mut end) = (CompactString::default(), 0);
    let mut tokens = lexer::code(text).filter(|token| token.text != ";").peekable();
    while tokens.next_if(|token| token.text == "package").is_some() {
        let (mut inner, mut inner_end) = (package.clone(), end);
        while let Some(part) = tokens.next_if(|token| token.name().is_some() && token.text != "object") {
            (inner, inner_end) = (qualify(&inner, part.name().unwrap_or("")), part.span.end as usize);
            if tokens.next_if(|token| token.text == ".").is_none() {
                break;
            }
        }
        if tokens.peek().is_some_and(|token| matches!(token.text, "{" | ":")) {
            break;
        }
        (package, end) = (inner, inner_end);
    }
    (package, end)
}

const KEYWORDS: [&str; 11] =
    ["class", "trait", "object", "enum", "type", "val", "var", "def", "given", "export", "package"];

static FINDER: LazyLock<AhoCorasick> = LazyLock::new(|| {
    AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(KEYWORDS).expect("a few short words")
});

impl Outline {
    fn add_body(&mut self, body: &Body, is_nested: bool, is_header: bool) {
        for statement in &body.statements {
            if let Statement::Package(path, inner) = statement {
                let is_header = is_header && body.statements.len() == 1;
                let is_in_header = |name: &str| self.header.package.split('.').any(|part| part == name);
                self.header.has_inner_packages |= !is_header || !path.iter().all(|name| is_in_header(&name.text));
                self.names.extend(path.iter().map(|name| (name.text.clone(), false)));
                self.add_body(inner, false, is_header);
            }
        }
        for export in body.exports() {
            self.is_open |= export.has_wildcard && !is_nested;
            self.names.extend(export.selectors.iter().map(|(_, alias)| (alias.text.clone(), is_nested)));
        }
        for def in body.defs() {
            self.names.push((def.name.text.clone(), is_nested));
            self.header.has_inner_packages |= def.is(Flags::PACKAGE_OBJECT);
            self.is_open |= def.is(Flags::PACKAGE_OBJECT) && def.class().is_some_and(|class| !class.parents.is_empty());
            let fields = def.params.iter().flat_map(|params| &params.list).filter(|param| param.is(Flags::FIELD));
            self.names.extend(fields.map(|field| (field.name.text.clone(), true)));
            if let Some(class) = def.class() {
                self.add_body(&class.body, !def.is(Flags::PACKAGE_OBJECT), false);
            }
        }
    }

    fn add_text(&mut self, text: &str, from: usize) {
        let mut has_enum = false;
        let mut line = 0..0;
        for found in FINDER.find_iter(&text[from..]) {
            let (start, end) = (from + found.start(), from + found.end());
            if text[..start].ends_with(is_word_char) || text[end..].starts_with(is_word_char) {
                continue;
            }
            if start >= line.end {
                line = line_start(text, start)..text[end..].find('\n').map_or(text.len(), |length| end + length);
            }
            let is_indented = text[line.clone()].starts_with([' ', '\t']);
            let (before, rest) = (text[line.start..start].trim(), text[end..].trim_start());
            let is_nested = is_indented || before.contains(['{', ':', '(']);
            let keyword = KEYWORDS[found.pattern()];
            let name = leading_name(rest);
            match keyword {
                "export" => self.add_export(text, end, is_nested),
                "package" if before.is_empty() || before.ends_with(['{', '}', ';']) => {
                    self.header.has_inner_packages = true;
                    self.is_open |= text[end..line.end].contains(" extends ");
                    self.names.extend(words(&text[end..line.end]).map(|word| (word.into(), false)));
                }
                "val" | "var" if name.is_empty() || rest[name.len()..].starts_with(',') => {
                    let left = text[end..line.end].split('=').next().unwrap_or("");
                    self.names.extend(words(left).map(|word| (word.into(), is_nested)));
                }
                "val" | "var" | "def" | "given"
                    if is_indented && !self.header.has_inner_packages && name.starts_with(char::is_lowercase) => {}
                _ => self.names.push((name.trim_matches('`').into(), is_nested)),
            }
            has_enum |= keyword == "enum" && !before.starts_with(['*', '/']);
        }
        if has_enum {
            self.add_enum_cases(text);
        }
    }

    fn add_export(&mut self, text: &str, from: usize, is_nested: bool) {
        let mut in_braces = false;
        for token in lexer::tokens_from(text, from).take(500) {
            if token.starts_line && !in_braces {
                break;
            }
            in_braces = (in_braces || token.text == "{") && token.text != "}";
            self.is_open |= !is_nested && matches!(token.text, "*" | "_");
            self.names
                .extend(token.name().filter(|_| token.kind != Kind::Comment).map(|name| (name.into(), is_nested)));
        }
    }

    fn add_enum_cases(&mut self, text: &str) {
        let mut is_continued = false;
        for line in text.lines() {
            let after_case = if is_continued { Some(line) } else { line.split_once("case ").map(|(_, rest)| rest) };
            let Some(cases) = after_case.map(|rest| rest.split("//").next().unwrap_or("").trim_end()) else { continue };
            is_continued = cases.ends_with(',') || is_continued && cases.is_empty();
            // An arrow outside parentheses makes it the arm of a match.
            if !cases.rsplit(')').next().unwrap_or("").contains("=>") {
                let names =
                    cases.split([',', ';']).map(|part| leading_name(part.trim_start().trim_start_matches("case ")));
                self.names.extend(names.map(|name| (name.trim_matches('`').into(), true)));
            }
        }
    }
}

fn leading_name(text: &str) -> &str {
    let length = text.find(|char| !is_word_char(char)).unwrap_or(text.len());
    if length > 0 && !text[..length].ends_with('_') {
        return &text[..length];
    }
    let is_name = length > 0 || text.starts_with(|char| char == '`' || is_operator_char(char));
    lexer::tokens_from(text, 0).take(usize::from(is_name)).next().map_or("", |token| token.text)
}
