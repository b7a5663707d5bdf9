//! The types of expressions and patterns, and which types are sealed. An answer is right or it is unknown.
//!
//! ```scala
//! def show(ports: List[Port]) = ports.map(port => port match { case Free(n) => ... })
//! ```
//!
//! `inference` reads the type of `ports` from its declaration. `calls` finds `map` on a `List[Port]`, which says that
//! `port` is a `Port`. `sealed` knows that `Port` is a sealed type and `Free` a case of it, and `extractors` that `n` is
//! a `Free`. Had `ports` come from a method in a jar, the type of `port` would be unknown.

mod calls;
mod constants;
mod erasure;
mod extractors;
mod families;
mod functions;
mod generated;
mod groups;
mod inference;
mod naming;
mod overloads;
mod run_time_tests;
mod sealed;
mod unify;
mod well_known;

pub use extractors::{Extraction, Extractor, is_repeated};
pub use functions::{Argument, Evidence, Function, Totality};
pub use run_time_tests::is_excused;
pub use sealed::{entries_of_null, is_concrete, is_opaque, null_case};

use crate::limits::{self, Budget};
use crate::names::{Path, Project, Scope, SymbolId};
use crate::syntax::Constant;
use crate::types::{Type, Types};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Types the code of one file. Its caches last no longer.
pub struct Typer<'p> {
    pub types: Types<'p>,
    /// The types of pattern variables and lambda parameters, as the code around them gives them.
    locals: RefCell<FxHashMap<SymbolId, Type>>,
    callables: RefCell<FxHashMap<(SymbolId, u32, bool), calls::Callable>>,
    source_methods: RefCell<FxHashMap<String, Evidence>>,
    constants: RefCell<FxHashMap<SymbolId, Option<Constant>>>,
    abstract_cases: RefCell<FxHashMap<SymbolId, Rc<[crate::names::Symbol]>>>,
    /// For each part of a `@complete` type: that type, and the part's position.
    complete_parts: OnceCell<FxHashMap<SymbolId, (Path, usize)>>,
    /// By file, the results of `relays_in`.
    relays: RefCell<FxHashMap<usize, Rc<[crate::names::Symbol]>>>,
    budget: Budget,
}

impl<'p> Typer<'p> {
    pub fn new(project: &'p Project<'p>) -> Self {
        Typer {
            types: Types::new(project),
            locals: RefCell::default(),
            callables: RefCell::default(),
            source_methods: RefCell::default(),
            constants: RefCell::default(),
            abstract_cases: RefCell::default(),
            complete_parts: OnceCell::new(),
            relays: RefCell::default(),
            budget: Budget::new(limits::INFERENCE_DEPTH, limits::INFERENCE_STEPS),
        }
    }

    pub fn text(&self, scope: &Scope) -> &'p str {
        self.types.names.project.text(scope.file())
    }

    /// Follows one definition to another, within limits that cycles and blow-ups meet.
    pub fn following<T>(&self, follow: impl FnOnce() -> Option<T>) -> Option<T> {
        self.budget.step(follow)?
    }
}
