//! Sealed types for Scala 3: checks declarations and the matches on them, and expands them to plain Scala.
//!
//! The library does no I/O. `docs/architecture.md` describes its stages.

mod diagnostic;
mod options;
mod pipeline;
mod source;

pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use options::{Layout, Options, ScalaVersion};
pub use pipeline::{CaseRow, Description, Generated, Table, answer, describe, generate};
pub use source::Source;
