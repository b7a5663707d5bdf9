//! Sealed types for Scala 3: checks declarations and the matches on them, and expands them to plain Scala.
//!
//! The library does no I/O. `docs/architecture.md` describes its stages.

mod check;
mod classpath;
mod codes;
mod derives;
mod description;
mod diagnostic;
mod digest;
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
mod rewrites;
mod silencing;
mod source;
mod spaces;
mod syntax;
mod types;
mod typing;
mod values;

pub use diagnostic::{Code, Diagnostic, Level, Related, Severity};
pub use model::{CaseRow, RefusalRow, Table};
pub use module::Module;
pub use options::{Layout, Options, ScalaVersion};
pub use pipeline::{Description, Generated, answer, describe, generate, generate_in};
pub use source::Source;

/// What the command and the tests need besides. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::classpath::{Depth, Summary};
    pub use crate::digest::of as digest;
    pub use crate::names::prepare_library;
    pub use crate::options::ScalacOptions;
    pub use crate::pipeline::{MatchReport, Memory, answer_in, check, describe_in, describe_matches};
    pub use crate::syntax::may_declare;
}
