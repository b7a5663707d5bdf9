//! Places in a file's text.

use compact_str::CompactString;
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn at(offset: u32) -> Span {
        Span { start: offset, end: offset }
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn size(self) -> usize {
        self.end.saturating_sub(self.start) as usize
    }

    pub fn contains(self, offset: u32) -> bool {
        self.start <= offset && offset < self.end
    }

    pub fn of(self, text: &str) -> &str {
        text.get(Range::from(self)).unwrap_or("")
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.start as usize..span.end as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    /// Without backquotes.
    pub text: CompactString,
    pub span: Span,
}

impl Name {
    /// A name that is looked up as though it stood at `offset`.
    pub fn at(text: &str, offset: u32) -> Name {
        Name { text: text.into(), span: Span::at(offset) }
    }

    /// The parameter for one `_` of a function, by a name that no user can write.
    pub fn placeholder(position: usize, span: Span) -> Name {
        Name { text: compact_str::format_compact!("_`{position}"), span }
    }

    pub fn is_placeholder(&self) -> bool {
        self.text.starts_with("_`")
    }

    /// As it was written, with backquotes if it had them.
    pub fn written(&self) -> String {
        if self.span.size() == self.text.len() + 2 { format!("`{}`", self.text) } else { self.text.to_string() }
    }
}

pub fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..offset.min(text.len())]).map_or(0, |at| at + 1)
}

/// The spaces and tabs that begin the line on which `offset` lies.
pub fn indentation_at(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
