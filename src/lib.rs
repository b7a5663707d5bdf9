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
mod module;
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
pub use module::Module;
#[doc(hidden)]
pub use options::ScalacOptions;
pub use options::{Layout, Options, ScalaVersion};
pub use pipeline::{Description, Generated, answer, describe, generate, generate_in};
pub use source::Source;
