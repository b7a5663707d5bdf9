//! Turns the library's file positions and byte offsets into paths, lines and columns.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use crate::cli::console::is_unprintable;
use crate::cli::project::Project;

pub struct Places<'a> {
    project: &'a Project,
    /// For each file that was asked about, the offsets at which its lines start.
    line_starts: Vec<OnceCell<Vec<usize>>>,
}

/// The whole lines around a span, safe to show.
pub struct Excerpt {
    pub text: String,
    pub first_line: usize,
    pub span: Range<usize>,
}

impl<'a> Places<'a> {
    pub fn new(project: &'a Project) -> Self {
        Places { project, line_starts: vec![OnceCell::new(); project.scala.len() + project.module.described().len()] }
    }

    pub fn path(&self, file: usize) -> Cow<'a, str> {
        match self.project.scala.get(file) {
            Some(source) => source.found.path.to_string_lossy(),
            None => format!("(class path) {}", self.described(file).0).into(),
        }
    }

    /// Both count from 1, and the column counts characters.
    pub fn line_and_column(&self, file: usize, offset: usize) -> (usize, usize) {
        let offset = self.text(file).floor_char_boundary(offset);
        let (line, range) = self.line_at(file, offset);
        (line, self.text(file)[range.start..offset].chars().count() + 1)
    }

    pub fn excerpt(&self, file: usize, span: &Range<usize>) -> Excerpt {
        let source = self.text(file);
        let start = source.floor_char_boundary(span.start);
        let end = source.ceil_char_boundary(span.end).max(start);
        let (first_line, first) = self.line_at(file, start);
        let (_, last) = self.line_at(file, end);
        let [before, within, after] =
            [first.start..start, start..end, end..last.end].map(|part| self.shown(file, part));
        Excerpt { span: before.len()..before.len() + within.len(), text: before + &within + &after, first_line }
    }

    fn shown(&self, file: usize, range: Range<usize>) -> String {
        let text = self.text(file);
        let undecoded = self.project.scala.get(file).map_or(&[][..], |source| &source.decoded.undecoded);
        let characters = text[range.clone()].char_indices().map(|(at, character)| (range.start + at, character));
        let show = |(offset, character): (usize, char)| match character {
            '\r' if text[offset..].starts_with("\r\n") => None,
            '\r' | '\n' => Some('\n'),
            '\t' => Some('\t'),
            _ if is_unprintable(character) || undecoded.binary_search(&offset).is_ok() => Some('\u{fffd}'),
            _ => Some(character),
        };
        characters.filter_map(show).collect()
    }

    fn text(&self, file: usize) -> &'a str {
        self.project.scala.get(file).map_or_else(|| self.described(file).1, |source| &source.decoded.text)
    }

    /// The name and text of a file that stands for sealed types of the class path.
    fn described(&self, file: usize) -> (&'a str, &'a str) {
        self.project.module.described().nth(file - self.project.scala.len()).unwrap_or_default()
    }

    fn line_at(&self, file: usize, offset: usize) -> (usize, Range<usize>) {
        let bytes = self.text(file).as_bytes();
        let starts = self.line_starts[file].get_or_init(|| {
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            std::iter::once(0).chain(ends.map(|at| at + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (line, starts[line - 1]..starts.get(line).copied().unwrap_or(bytes.len()))
    }
}
