//! The filters that `-Wconf` and `@nowarn` share, such as `msg=Pos&src=/generated/`.

use crate::diagnostic::{Code, Diagnostic};
use regex_automata::meta::Regex;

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
    /// One that none of the tool's warnings answers to, or a regex that only Java can run.
    Never,
}

impl Filters {
    pub fn parse(text: &str) -> Option<Filters> {
        let filters: Vec<Filter> = text.split_terminator('&').map(filter).collect::<Option<_>>()?;
        if filters.is_empty() { None } else { Some(Filters(filters)) }
    }

    /// `msg=` sees the code, the message, and scalac's words for the same thing.
    pub fn accept(&self, warning: &Diagnostic, path: &str) -> bool {
        let (code, counterpart) = (warning.code.name(), counterpart(warning.code));
        let (both, words) = (format!("{code}: {}", warning.message), counterpart.as_ref().map_or(code, |it| it.words));
        self.accept_any(&[code, &warning.message, &both, words], counterpart.as_ref(), path)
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
            Filter::Never => false,
        })
    }
}

fn filter(text: &str) -> Option<Filter> {
    if text == "any" {
        return Some(Filter::Any);
    }
    Some(match text.split_once('=').filter(|(_, value)| !value.is_empty())? {
        ("msg", source) => regex(source).map_or(Filter::Never, Filter::Message),
        ("src", source) => regex(source).map_or(Filter::Never, Filter::Source),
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
    Regex::new(&translated).ok()
}

/// scalac matches `src=` against the path of the file's URI, in which a space is `%20`.
fn as_in_uri(path: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/-_.!~*'():@&=+$,;".contains(&byte);
    path.bytes().map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") }).collect()
}
