//! What a name refers to: packages, imports, exports, inherited members and shadowing.
//!
//! A name that leads out of the sources and the library stub resolves to nothing. A wildcard import from a jar is
//! taken not to hide a name that the sources define.

mod catalog;
mod hierarchy;
mod library;
mod lookup;
mod outline;
mod project;
mod scope;

pub use hierarchy::Ancestry;
pub use library::prepare as prepare_library;
pub use outline::words;
pub use project::{Consulted, Files, Project};
pub use scope::{Frame, Path, Scope, Symbol, SymbolId};

use crate::limits;
use compact_str::CompactString;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Term,
    Type,
}

#[derive(Clone, Debug)]
pub enum Target {
    /// Its full name, which is empty for the root.
    Package(CompactString),
    Member(Path),
}

/// A question whose answer may lead back to itself.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Question {
    /// What is imported or exported from, by the clause that ends at this place.
    Prefix(SymbolId),
    Exported(SymbolId, CompactString),
    Parents(SymbolId),
    Classes(SymbolId),
}

/// Resolves names on one thread. Its caches last for one file, so results cannot depend on how files are shared out.
pub struct Names<'p> {
    pub project: &'p Project<'p>,
    open_questions: RefCell<Vec<Question>>,
    prefixes: RefCell<FxHashMap<SymbolId, Option<Target>>>,
    exported: RefCell<FxHashMap<(SymbolId, CompactString, Namespace), Option<Target>>>,
    ancestries: RefCell<FxHashMap<SymbolId, Rc<Ancestry>>>,
    children: RefCell<FxHashMap<SymbolId, Option<Rc<[Symbol]>>>>,
    packages: RefCell<FxHashMap<(CompactString, CompactString, Namespace), Option<Target>>>,
}

impl<'p> Names<'p> {
    pub fn new(project: &'p Project<'p>) -> Self {
        Names {
            project,
            open_questions: RefCell::default(),
            prefixes: RefCell::default(),
            exported: RefCell::default(),
            ancestries: RefCell::default(),
            children: RefCell::default(),
            packages: RefCell::default(),
        }
    }

    /// Gives nothing if the question is already being asked.
    fn asking<T>(&self, question: Question, answer: impl FnOnce() -> T) -> Option<T> {
        let open = || self.open_questions.borrow_mut();
        if open().len() >= limits::LOOKUP_DEPTH || open().contains(&question) {
            return None;
        }
        open().push(question);
        let answer = answer();
        open().pop();
        Some(answer)
    }
}

/// The cached value for `key`. `compute` may use the cache itself.
pub fn cached<K: std::hash::Hash + Eq, V: Clone>(
    cache: &RefCell<FxHashMap<K, V>>,
    key: K,
    compute: impl FnOnce() -> V,
) -> V {
    if let Some(value) = cache.borrow().get(&key) {
        return value.clone();
    }
    let value = compute();
    cache.borrow_mut().insert(key, value.clone());
    value
}
