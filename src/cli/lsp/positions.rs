//! Between byte offsets and the protocol's lines and columns.

use lsp_types::{Position, PositionEncodingKind};

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub enum Unit {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Unit {
    /// The first that is known of those that the client offers, which it lists in the order that it likes them.
    pub fn choose(offered: &[PositionEncodingKind]) -> Unit {
        let known = |kind| [Unit::Utf8, Unit::Utf16, Unit::Utf32].into_iter().find(|unit| unit.kind() == kind);
        offered.iter().cloned().find_map(known).unwrap_or_default()
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Unit::Utf8 => PositionEncodingKind::UTF8,
            Unit::Utf16 => PositionEncodingKind::UTF16,
            Unit::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn width(self, character: char) -> u32 {
        match self {
            Unit::Utf8 => character.len_utf8() as u32,
            Unit::Utf16 => character.len_utf16() as u32,
            Unit::Utf32 => 1,
        }
    }
}

/// The offsets at which the lines of a text start. A line ends with LF, CRLF or CR.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Lines {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        Lines(std::iter::once(0).chain(ends.map(|at| at + 1)).collect())
    }

    pub fn position(&self, text: &str, offset: usize, unit: Unit) -> Position {
        let offset = text.floor_char_boundary(offset);
        let line = self.0.partition_point(|&start| start <= offset) - 1;
        Position::new(line as u32, text[self.0[line]..offset].chars().map(|character| unit.width(character)).sum())
    }

    /// A position past the end of its line or of the text means that end, and one inside a character means its start.
    pub fn offset(&self, text: &str, position: Position, unit: Unit) -> usize {
        let Some(&start) = self.0.get(position.line as usize) else { return text.len() };
        let mut column = 0;
        let found = text[start..].char_indices().find(|&(_, character)| {
            column += unit.width(character);
            column > position.character || matches!(character, '\r' | '\n')
        });
        found.map_or(text.len(), |(at, _)| start + at)
    }
}
