//! The filters that `-Wconf` and `@nowarn` share, such as `msg=Pos&src=/generated/`.

use crate::diagnostic::{Code, Diagnostic};
use regex_automata::meta::Regex;
use regex_syntax::ast::{self, Ast};

/// The warning that scalac would give for the same fault in a match on an enum. A filter for it matches ours too.
pub struct Counterpart {
    number: u32,
    name: &'static str,
    words: &'static str,
    /// The patterns of a match on a Boolean that draws this warning from scalac.
    pub example: &'static [&'static str],
}

pub fn counterpart(code: Code) -> Option<Counterpart> {
    match code {
        Code::NonExhaustive => Some(Counterpart {
            number: 29,
            name: "PatternMatchExhaustivity",
            words: "match may not be exhaustive.",
            example: &["false"],
        }),
        Code::UnreachableArm => Some(Counterpart {
            number: 30,
            name: "MatchCaseUnreachable",
            words: "Unreachable case",
            example: &["true", "false", "false"],
        }),
        _ => None,
    }
}

/// All of them must match.
pub struct Filters(Vec<Filter>);

enum Filter {
    Any,
    Message(Regex),
    Source(Regex),
    Number(u32),
    Name(String),
    /// One that none of the tool's warnings answers to.
    Never,
    /// One whose regex only Java can run, as it was written. It matches nothing.
    Unreadable(String),
}

impl Filters {
    pub fn parse(text: &str) -> Option<Filters> {
        let filters: Vec<Filter> = text.split_terminator('&').map(filter).collect::<Option<_>>()?;
        if filters.is_empty() { None } else { Some(Filters(filters)) }
    }

    /// What to tell the user if a regex cannot be run, unless another filter rules out the tool's warnings anyway.
    pub fn note(&self, written_in: &str) -> Option<String> {
        let ours = || Code::ALL.iter().filter_map(|&code| counterpart(code));
        let mut note = None;
        for filter in &self.0 {
            match filter {
                Filter::Never => return None,
                Filter::Number(number) if !ours().any(|it| it.number == *number) => return None,
                Filter::Name(name) if !ours().any(|it| it.name == name) => return None,
                Filter::Unreadable(text) => {
                    note = Some(format!(
                        "sealed-gen cannot read the regex of `{text}` in {written_in}, so it matches none of its warnings"
                    ));
                }
                _ => {}
            }
        }
        note
    }

    /// `msg=` sees the code, the message, and scalac's words for the same thing.
    pub fn accept(&self, warning: &Diagnostic, path: &str) -> bool {
        let (code, counterpart) = (warning.code.name(), counterpart(warning.code));
        let (both, words) = (format!("{code}: {}", warning.message), counterpart.as_ref().map_or(code, |it| it.words));
        let in_full = warning.scalac_messages.iter().map(String::as_str);
        let messages: Vec<&str> = [code, &warning.message, &both, words].into_iter().chain(in_full).collect();
        self.accept_any(&messages, counterpart.as_ref(), path)
    }

    pub fn accept_counterpart(&self, counterpart: &Counterpart, path: &str) -> bool {
        self.accept_any(&[counterpart.words], Some(counterpart), path)
    }

    /// Whether they accept a warning with one of these messages.
    pub fn accept_any(&self, messages: &[&str], counterpart: Option<&Counterpart>, path: &str) -> bool {
        self.0.iter().all(|filter| match filter {
            Filter::Any => true,
            Filter::Message(regex) => messages.iter().any(|message| regex.is_match(message)),
            Filter::Source(regex) => regex.is_match(&as_in_uri(path)),
            Filter::Number(number) => counterpart.is_some_and(|counterpart| counterpart.number == *number),
            Filter::Name(name) => counterpart.is_some_and(|counterpart| counterpart.name == name),
            Filter::Never | Filter::Unreadable(_) => false,
        })
    }
}

fn filter(text: &str) -> Option<Filter> {
    if text == "any" {
        return Some(Filter::Any);
    }
    Some(match text.split_once('=').filter(|(_, value)| !value.is_empty())? {
        ("msg", source) => regex(source).map_or(Filter::Unreadable(text.to_owned()), Filter::Message),
        ("src", source) => regex(source).map_or(Filter::Unreadable(text.to_owned()), Filter::Source),
        ("id", id) => Filter::Number(id.strip_prefix('E').unwrap_or(id).parse().ok()?),
        ("name", name) => Filter::Name(name.to_owned()),
        ("cat", "deprecation" | "feature" | "unchecked" | "configuration") | ("origin", _) => Filter::Never,
        _ => return None,
    })
}

/// Java's `\Q...\E` is what builds use to quote a path.
fn regex(source: &str) -> Option<Regex> {
    let mut pieces = source.split(r"\Q");
    let mut translated = pieces.next()?.to_owned();
    for piece in pieces {
        let (quoted, rest) = piece.split_once(r"\E").unwrap_or((piece, ""));
        translated.extend([&regex_syntax::escape(quoted), rest]);
    }
    ast::visit(&ast::parse::Parser::new().parse(&translated).ok()?, SameInJava).ok()?;
    Regex::new(&translated).ok()
}

/// Refuses what both dialects accept but read in different ways: `a*+`, `\<`, `[a--b]` and `(?U)`.
struct SameInJava;

impl ast::Visitor for SameInJava {
    type Output = ();
    type Err = ();

    fn finish(self) -> Result<(), ()> {
        Ok(())
    }

    fn visit_pre(&mut self, part: &Ast) -> Result<(), ()> {
        use ast::AssertionKind::{WordBoundaryEndAngle, WordBoundaryStartAngle};
        let differs = match part {
            Ast::Repetition(repetition) => matches!(*repetition.ast, Ast::Repetition(_)),
            Ast::Assertion(assertion) => matches!(assertion.kind, WordBoundaryStartAngle | WordBoundaryEndAngle),
            Ast::Flags(set) => set.flags.flag_state(ast::Flag::SwapGreed).is_some(),
            _ => false,
        };
        if differs { Err(()) } else { Ok(()) }
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), ()> {
        Err(())
    }
}

/// scalac matches `src=` against the path of the file's URI, in which a space is `%20`. Only on Windows does Java leave
/// letters beyond ASCII as they are.
fn as_in_uri(path: &str) -> String {
    let escaped = |character: char| {
        let is_plain = match character.is_ascii() {
            true => character.is_ascii_alphanumeric() || "/-_.!~*'():@&=+$,;".contains(character),
            false => cfg!(windows) && !character.is_whitespace() && !character.is_control(),
        };
        let text = character.to_string();
        if is_plain { text } else { text.bytes().map(|byte| format!("%{byte:02X}")).collect() }
    };
    path.chars().map(escaped).collect()
}
