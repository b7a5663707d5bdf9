//! Judges the sealed declarations of one file and its uses of sealed types.

mod analysis;
mod calls;
mod clashes;
mod conditions;
mod constants;
mod declaration;
mod erased;
mod extractors;
mod generated;
mod inference;
mod literals;
mod matches;
mod members;
mod quiet;
mod sealing;
mod signature;
mod space;
mod stuck;
mod table;
mod unify;
mod unread;
mod walk;

pub use conditions::{Condition, Declaration, OPERAND};
pub use quiet::Quiet;
pub use sealing::null_case;
pub use table::{CaseRow, Table};

use crate::diagnostic::Diagnostic;
use crate::limits::{self, Budget};
use crate::names::{Path, Project, Scope, SymbolId};
use crate::syntax::{Constant, Interest, Span, Tree};
use crate::types::{Type, Types};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// What the checks of one file share.
pub struct Checker<'p> {
    pub types: Types<'p>,
    /// The types of pattern variables and lambda parameters, as the code around them gives them.
    locals: RefCell<FxHashMap<SymbolId, Type>>,
    callables: RefCell<FxHashMap<(SymbolId, u32, bool), calls::Callable>>,
    constants: RefCell<FxHashMap<SymbolId, Option<Constant>>>,
    abstract_cases: RefCell<FxHashMap<SymbolId, Rc<[crate::names::Symbol]>>>,
    /// For each part of a `@complete` type: that type, and the part's position.
    complete_parts: OnceCell<FxHashMap<SymbolId, (Path, usize)>>,
    budget: Budget,
}

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    /// Matches that are proved complete, and that scalac might not think so.
    pub quiet: Vec<Quiet>,
    pub complete_annotations: Vec<Span>,
    pub tables: Vec<Table>,
    /// The file declares a sealed type or matches on one.
    pub concerns_us: bool,
}

impl<'p> Checker<'p> {
    pub fn new(project: &'p Project<'p>) -> Self {
        Checker {
            types: Types::new(project),
            locals: RefCell::default(),
            callables: RefCell::default(),
            constants: RefCell::default(),
            abstract_cases: RefCell::default(),
            complete_parts: OnceCell::new(),
            budget: Budget::new(limits::INFERENCE_DEPTH, limits::INFERENCE_STEPS),
        }
    }

    pub fn check(&self, file: usize, tree: &Tree, interest: Interest, wants_tables: bool) -> Findings {
        let mut findings = walk::Walk::new(self, interest, wants_tables).file(&Scope::of_file(file, tree), tree);
        findings.concerns_us |= !tree.faults.is_empty();
        findings.diagnostics.extend_from_slice(&tree.faults);
        findings
    }

    pub fn text(&self, scope: &Scope) -> &'p str {
        self.types.names.project.text(scope.file())
    }

    /// Follows one definition to another, within limits that cycles and blow-ups meet.
    fn following<T>(&self, follow: impl FnOnce() -> Option<T>) -> Option<T> {
        self.budget.step(follow)?
    }
}
