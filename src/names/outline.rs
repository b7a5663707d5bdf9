//! The names that one file may define, from the first words of its lines.
//!
//! ```scala
//! package shop
//! class Cart:
//!   def total = 0
//! ```
//!
//! The *outline* of this file has the *header* `shop`, the top-level name `Cart`, and the member `total`. Every source
//! gets one, so it must be much faster than parsing. It may list too many names, which only costs a parse later.

use super::Namespace;
use super::scope::qualify;
use crate::syntax::lexer::{self, Kind, is_operator_char, is_word_char};
use crate::syntax::{Body, Flags, Statement, Tree};
use compact_str::CompactString;
use std::hash::BuildHasher;

#[derive(Clone, Default, Hash)]
pub struct Header {
    pub package: CompactString,
    /// The parts of the names of any packages, or package objects, inside that one.
    pub inner_packages: Vec<CompactString>,
    /// It may put names in its package that are not written in it: it has a wildcard export at top level, or a package
    /// object with parents.
    pub has_unlisted_names: bool,
}

#[derive(Default)]
pub struct Outline {
    pub header: Header,
    /// What may be a member of a package.
    pub top_level: Vec<Key>,
    /// What may be a member of a class or object, and what may be a value with fields.
    pub others: Vec<Key>,
    has_enum: bool,
}

/// A name in a role, hashed. Two names with one key only make the outline list too many.
pub type Key = u32;

#[derive(Clone, Copy, Hash)]
pub enum Role {
    TopLevel,
    Member(Namespace),
    /// A `val`, or an object that is given arguments for its parent.
    Instance,
}

pub fn key(name: &str, role: Role) -> Key {
    rustc_hash::FxBuildHasher.hash_one((name, role)) as Key
}

/// The runs of letters and digits in `text`, in comments and strings too.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char| !is_word_char(char)).filter(|word| !word.is_empty())
}

const BOTH: &[Namespace] = &[Namespace::Term, Namespace::Type];

impl Outline {
    pub fn of(text: &str, tree: Option<&Tree>) -> Outline {
        let (package, rest) = header(text);
        let mut outline = Outline { header: Header { package, ..Header::default() }, ..Outline::default() };
        match tree {
            Some(tree) => outline.add_body(&tree.body, false),
            None => outline.add_text(&text[rest..]),
        }
        outline
    }

    pub fn of_top_level(header: Header, top_level: Vec<Key>) -> Outline {
        Outline { header, top_level, ..Outline::default() }
    }

    fn add(&mut self, name: &str, namespaces: &[Namespace], may_be_top_level: bool, may_be_member: bool) {
        let name = name.trim_matches('`');
        if may_be_top_level {
            self.top_level.push(key(name, Role::TopLevel));
        }
        if may_be_member {
            self.others.extend(namespaces.iter().map(|&namespace| key(name, Role::Member(namespace))));
        }
    }

    fn add_body(&mut self, body: &Body, is_nested: bool) {
        for statement in &body.statements {
            let Statement::Package(path, inner) = statement else { continue };
            if !path.iter().all(|name| self.header.package.split('.').any(|part| part == name.text))
                || body.statements.len() > 1
            {
                path.iter().for_each(|name| self.add_package(&name.text));
            }
            self.add_body(inner, false);
        }
        for export in body.exports() {
            self.header.has_unlisted_names |= export.has_wildcard && !is_nested;
            export.selectors.iter().for_each(|(_, alias)| self.add(&alias.text, BOTH, !is_nested, is_nested));
        }
        for def in body.defs() {
            // A case is also a member of its type's companion.
            self.add(&def.name.text, BOTH, !is_nested, is_nested || def.case().is_some());
            let fields = def.params.iter().flat_map(|params| &params.list).filter(|param| param.is(Flags::FIELD));
            fields.for_each(|field| self.add(&field.name.text, &[Namespace::Term], false, true));
            if def.class().map_or(def.term().is_some(), |class| !class.parent_arguments.is_empty()) {
                self.others.push(key(&def.name.text, Role::Instance));
            }
            let Some(class) = def.class() else { continue };
            if def.is(Flags::PACKAGE_OBJECT) {
                self.add_package(&def.name.text);
                self.header.has_unlisted_names |= !class.parents.is_empty();
            }
            self.add_body(&class.body, !def.is(Flags::PACKAGE_OBJECT));
        }
    }

    fn add_package(&mut self, name: &str) {
        self.header.inner_packages.push(name.into());
        self.top_level.push(key(name, Role::TopLevel));
    }

    fn add_text(&mut self, text: &str) {
        let (mut start, mut margin, mut continues_cases) = (0, usize::MAX, false);
        for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
            let line = text[start + leading_spaces(&text.as_bytes()[start..])..end].trim_ascii_start();
            let indentation = end - start - line.len();
            start = end + 1;
            if continues_cases {
                continues_cases = line.is_empty() || self.add_enum_cases(line);
            } else if let [first, ..] = line.as_bytes()
                && may_start_definition(*first)
            {
                // A line that is indented no further than every one above it may be at top level.
                margin = margin.min(indentation);
                continues_cases = may_start_with_keyword(line.as_bytes())
                    && self.add_line(
                        line,
                        &text[end - line.len()..],
                        indentation == margin || !self.header.inner_packages.is_empty(),
                    );
            }
        }
    }

    /// `onward` is the text from this line to the end. Says whether a list of enum cases goes on in the next line.
    fn add_line(&mut self, line: &str, onward: &str, may_be_top_level: bool) -> bool {
        // While `is_searching`, a word that is no keyword does not end the line, since a definition may still follow.
        let (mut rest, mut is_first, mut is_searching) =
            (line, true, line.starts_with('@') || line.starts_with('}') && may_be_top_level);
        loop {
            let word = &rest
                [..rest.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(rest.len())];
            let after = rest[word.len()..].trim_ascii_start();
            let may_be_member = !is_first || !may_be_top_level || !self.header.inner_packages.is_empty();
            match word {
                "class" | "trait" | "object" | "enum" | "type" | "val" | "var" | "def" | "given" => {
                    self.add_definition(word, after, may_be_top_level, may_be_member);
                    self.has_enum |= word == "enum";
                    // Members, or more definitions at top level, may follow on the same line.
                    is_searching |= may_be_top_level
                        || !matches!(word, "type" | "val" | "var" | "def")
                        || memchr::memchr(b';', after.as_bytes()).is_some();
                    is_first = false;
                }
                "export" => self.add_export(&onward[line.len() - after.len()..], may_be_top_level),
                "package" => {
                    self.header.has_unlisted_names |= after.contains(" extends ");
                    words(after).take_while(|word| *word != "extends").for_each(|name| self.add_package(name));
                    is_searching = true;
                }
                "case" if !after.starts_with("class ") && !after.starts_with("object ") => {
                    return self.has_enum && self.add_enum_cases(after);
                }
                "private" | "protected" | "extension" => is_searching |= after.starts_with(['[', '(']),
                "case" | "final" | "sealed" | "abstract" | "implicit" | "lazy" | "override" | "inline" | "opaque"
                | "open" | "transparent" | "infix" => {}
                _ if is_searching => {}
                _ => return false,
            }
            rest = after[if word.is_empty() { after.ceil_char_boundary(1) } else { 0 }..]
                .trim_start_matches(|char: char| !char.is_ascii_alphabetic());
            if rest.is_empty() {
                return false;
            }
        }
    }

    fn add_definition(&mut self, keyword: &str, after: &str, may_be_top_level: bool, may_be_member: bool) {
        let name = leading_name(after);
        let namespaces = match keyword {
            "trait" | "type" => &[Namespace::Type],
            "class" | "enum" => BOTH,
            _ => &[Namespace::Term],
        };
        if matches!(keyword, "val" | "var") && (name.is_empty() || after[name.len()..].starts_with([',', '('])) {
            let pattern = after.split('=').next().unwrap_or("");
            let bound = pattern.split_inclusive(|char| !is_word_char(char)).filter(|part| !part.ends_with('('));
            return bound.flat_map(words).for_each(|name| self.add(name, namespaces, may_be_top_level, true));
        }
        if keyword == "val" && name.starts_with(char::is_uppercase) || keyword == "object" && after.contains('(') {
            self.others.push(key(name, Role::Instance));
        }
        // A class may be at top level however it is indented.
        self.add(
            name,
            namespaces,
            may_be_top_level || matches!(keyword, "class" | "trait" | "object" | "enum"),
            may_be_member,
        );
    }

    fn add_export(&mut self, onward: &str, may_be_top_level: bool) {
        let mut in_braces = false;
        for token in lexer::code(onward).take(500) {
            if token.starts_line && token.span.start > 0 && !in_braces {
                break;
            }
            in_braces = (in_braces || token.text == "{") && token.text != "}";
            self.header.has_unlisted_names |= may_be_top_level && matches!(token.text, "*" | "_");
            if token.kind != Kind::Comment
                && let Some(name) = token.name()
            {
                self.add(name, BOTH, may_be_top_level, true);
            }
        }
    }

    fn add_enum_cases(&mut self, cases: &str) -> bool {
        let comment = memchr::memchr_iter(b'/', cases.as_bytes()).find(|&at| cases[at..].starts_with("//"));
        let cases = cases[..comment.unwrap_or(cases.len())].trim_end();
        // An arrow outside parentheses makes it the arm of a match.
        let is_arm = cases.rsplit(')').next().unwrap_or("").contains("=>") || cases.contains(") =>");
        if is_arm {
            return false;
        }
        for part in cases.split([',', ';']) {
            self.add(leading_name(part.trim_start().trim_start_matches("case ")), BOTH, false, true);
        }
        cases.ends_with(',')
    }
}

/// The number of spaces that `bytes` starts with, up to sixteen. One wide comparison is faster here than a loop.
fn leading_spaces(bytes: &[u8]) -> usize {
    let others = |chunk: &[u8; 16]| u128::from_le_bytes(*chunk) ^ u128::from_le_bytes([b' '; 16]);
    bytes.first_chunk().map_or(0, |chunk| others(chunk).trailing_zeros() as usize / 8)
}

fn may_start_definition(first: u8) -> bool {
    matches!(first, b'a' | b'c'..=b'g' | b'i' | b'l' | b'o' | b'p' | b's' | b't' | b'v' | b'@' | b'}')
}

/// Whether the first three bytes are those of a keyword or a modifier. Most lines fail this, and are read no further.
fn may_start_with_keyword(line: &[u8]) -> bool {
    let [first, second, third, ..] = *line else { return false };
    #[rustfmt::skip]
    let is_start = matches!(
        &[first, second, third],
        b"abs" | b"cas" | b"cla" | b"def" | b"enu" | b"exp" | b"ext" | b"fin" | b"giv" | b"imp" | b"inf" | b"inl" | b"laz"
            | b"obj" | b"opa" | b"ope" | b"ove" | b"pac" | b"pri" | b"pro" | b"sea" | b"tra" | b"typ" | b"val" | b"var"
    );
    is_start || matches!(first, b'@' | b'}')
}

/// The package that the file's opening clauses name, and where they end.
fn header(text: &str) -> (CompactString, usize) {
    let (mut package, mut end) = (CompactString::default(), 0);
    let mut tokens = lexer::code(text).filter(|token| token.text != ";").peekable();
    while tokens.next_if(|token| token.text == "package").is_some() {
        let mut inner = package.clone();
        while let Some(part) = tokens.next_if(|token| token.name().is_some() && token.text != "object") {
            inner = qualify(&inner, part.name().unwrap_or(""));
            if tokens.next_if(|token| token.text == ".").is_none() {
                break;
            }
        }
        match tokens.peek() {
            Some(token) if matches!(token.text, "{" | ":") || token.text == "object" && !token.starts_line => break,
            next => (package, end) = (inner, next.map_or(text.len(), |token| token.span.start as usize)),
        }
    }
    (package, end)
}

fn leading_name(text: &str) -> &str {
    let length = text.find(|char| !is_word_char(char)).unwrap_or(text.len());
    if length > 0 && !text[..length].ends_with('_') {
        return &text[..length];
    }
    let is_name = length > 0 || text.starts_with(|char| char == '`' || is_operator_char(char));
    if !is_name {
        return "";
    }
    lexer::tokens_from(text, 0).next().map_or("", |token| token.text)
}
