//! Sealed types for Scala 3: checks declarations and the matches on them, and expands them to plain Scala.
//!
//! The library does no I/O. `docs/architecture.md` describes its stages.

mod check;
mod classpath;
mod codes;
mod derives;
mod description;
mod diagnostic;
#[doc(hidden)]
pub mod editor;
mod emit;
mod guards;
mod limits;
mod model;
mod names;
mod options;
mod pipeline;
mod relevance;
mod silencing;
mod source;
mod spaces;
mod syntax;
mod types;
mod typing;
mod values;

pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use model::{CaseRow, Table};
pub use options::{Layout, Options, ScalaVersion};
pub use pipeline::{Description, Generated, answer, describe, generate};
pub use source::Source;
