//! The text of one file, and the text that is checked in its place while an edit is half typed.
//!
//! A broken declaration has no cases to check a match against, so every warning about it would come and go with each
//! key. Instead the part being typed is put back as it last parsed, and only its syntax errors are new.
//! That text is the *stand-in*.
//!
//! ```text
//! the document                      its stand-in
//! sealed type Num = Int {           sealed type Num = Int {
//!   case 0 => val Zero                case 0 => val Zero
//!   case n if n >                     case _ => type Other
//!   case _ => type Other            }
//! }
//! ```
//!
//! The library sees only the stand-in. A [`Change`] carries spans from the one text to the other.

use std::ops::Range;
use std::sync::OnceLock;

use lsp_types::{Position, TextDocumentContentChangeEvent};
use sealed_gen::{Diagnostic, Source, editor};

use super::positions::{Lines, Unit};

pub struct Document {
    text: String,
    undecoded: Vec<usize>,
    lines: OnceLock<Lines>,
    stand_in: Option<StandIn>,
}

struct StandIn {
    text: String,
    /// Where it differs from the document.
    change: Change,
    /// The document's syntax errors.
    faults: Vec<Diagnostic>,
}

/// An old text and a new one are the same before `start`, and after their ends.
#[derive(Clone, Copy)]
struct Change {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Change {
    fn between(old: &str, new: &str) -> Change {
        let start = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count());
        let same = old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
        let old_end = old.ceil_char_boundary(old.len() - same);
        Change { start, old_end, new_end: new.len() - (old.len() - old_end) }
    }

    fn reversed(self) -> Change {
        Change { start: self.start, old_end: self.new_end, new_end: self.old_end }
    }

    /// Where a span of the old text is in the new one, unless one of its ends was replaced.
    fn follow(self, span: &Range<usize>) -> Option<Range<usize>> {
        let before = |offset: usize| if offset <= self.start { Some(offset) } else { None };
        let after = |offset: usize| Some(offset.checked_sub(self.old_end)? + self.new_end);
        let start = after(span.start).or(before(span.start))?;
        Some(start..before(span.end).or(after(span.end))?.max(start))
    }
}

impl Document {
    pub fn new(text: String, undecoded: Vec<usize>) -> Document {
        Document { text, undecoded, lines: OnceLock::new(), stand_in: None }
    }

    pub fn edit(&mut self, changes: Vec<TextDocumentContentChangeEvent>, unit: Unit) {
        let mut text = self.text.clone();
        for change in changes {
            let lines = Lines::of(&text);
            let offset = |position| lines.offset(&text, position, unit);
            let (start, end) = change.range.map_or((0, text.len()), |range| (offset(range.start), offset(range.end)));
            text.replace_range(start.min(end)..start.max(end), &change.text);
        }
        let old = std::mem::replace(self, Document::new(text, Vec::new()));
        let new = unmarked(&self.text);
        self.stand_in = editor::half_typed(new).and_then(|faults| {
            let mut candidates = old.with_edit_elsewhere(new).into_iter().chain([old.source().text.to_owned()]);
            let text = candidates.find(|text| editor::half_typed(text).is_none())?;
            Some(StandIn { change: Change::between(&text, new), text, faults })
        });
    }

    /// The user may leave one line half typed and edit another. This applies such an edit to the stand-in too.
    fn with_edit_elsewhere(&self, new: &str) -> Option<String> {
        let (stand_in, old) = (self.stand_in.as_ref()?, unmarked(&self.text));
        let (edit, typed) = (Change::between(old, new), stand_in.change);
        let between = old.get(edit.old_end..typed.start).or(old.get(typed.new_end..edit.start))?;
        if !between.contains('\n') {
            return None;
        }
        let replaced = typed.reversed().follow(&(edit.start..edit.old_end))?;
        Some(
            [&stand_in.text[..replaced.start], &new[edit.start..edit.new_end], &stand_in.text[replaced.end..]].concat(),
        )
    }

    /// What the editor shows, without a byte-order mark.
    pub fn text(&self) -> &str {
        unmarked(&self.text)
    }

    /// What is checked. The spans and offsets below are in its text.
    pub fn source(&self) -> Source<'_> {
        let mut source = Source::new(self.stand_in.as_ref().map_or(unmarked(&self.text), |stand_in| &stand_in.text));
        source.undecoded = &self.undecoded;
        source
    }

    pub fn is_half_typed(&self) -> bool {
        self.stand_in.is_some()
    }

    /// The syntax errors that the stand-in hides from the check.
    pub fn faults(&self, unit: Unit) -> impl Iterator<Item = (&Diagnostic, lsp_types::Range)> {
        let faults = self.stand_in.iter().flat_map(|stand_in| &stand_in.faults);
        faults.map(move |fault| (fault, self.own_range(&fault.span, unit)))
    }

    pub fn range(&self, span: &Range<usize>, unit: Unit) -> Option<lsp_types::Range> {
        let span = self.stand_in.as_ref().map_or(Some(span.clone()), |stand_in| stand_in.change.follow(span))?;
        Some(self.own_range(&span, unit))
    }

    pub fn offset(&self, position: Position, unit: Unit) -> Option<usize> {
        let offset = self.own_offset(position, unit);
        let Some(stand_in) = &self.stand_in else { return Some(offset) };
        Some(stand_in.change.reversed().follow(&(offset..offset))?.start)
    }

    /// An offset in `text`.
    pub fn own_offset(&self, position: Position, unit: Unit) -> usize {
        self.lines().offset(&self.text, position, unit).saturating_sub(self.mark_length())
    }

    fn own_range(&self, span: &Range<usize>, unit: Unit) -> lsp_types::Range {
        let position = |offset| self.lines().position(&self.text, offset + self.mark_length(), unit);
        lsp_types::Range::new(position(span.start), position(span.end))
    }

    fn mark_length(&self) -> usize {
        self.text.len() - unmarked(&self.text).len()
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::of(&self.text))
    }
}

/// Some clients keep a byte-order mark in the buffer.
fn unmarked(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}
