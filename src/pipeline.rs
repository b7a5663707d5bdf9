//! The library's entry points: each runs the stages in order.

use crate::{Diagnostic, Options, Source};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Generated {
    /// Sorted by file and place.
    pub diagnostics: Vec<Diagnostic>,
    /// The new text of each source that had to change, by its position. Empty after an error.
    pub rewritten: Vec<(usize, String)>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Description {
    pub diagnostics: Vec<Diagnostic>,
    pub tables: Vec<Table>,
}

/// One sealed type and the values of its cases.
#[derive(Debug)]
#[non_exhaustive]
pub struct Table {
    pub file: usize,
    /// The byte offset of the declaration.
    pub offset: usize,
    /// Such as `sealed opaque type Port = Int`.
    pub header: String,
    /// In the order of their ordinals.
    pub cases: Vec<CaseRow>,
    /// The values that no case owns, if there may be any.
    pub left_over: Option<String>,
    pub guards_not_understood: Vec<String>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct CaseRow {
    pub name: String,
    /// Such as `1 to 2147483647`.
    pub values: String,
}

/// Checks the sources, and expands those that need it.
pub fn generate(_sources: &[Source], _options: &Options) -> Generated {
    Generated::default()
}

/// Checks the sources, and says which values each case owns.
pub fn describe(_sources: &[Source]) -> Description {
    Description::default()
}

/// Answers each query about types with one line, or says why the query cannot be read.
pub fn answer(_sources: &[Source], _queries: &[&str]) -> Vec<Result<String, String>> {
    Vec::new()
}
