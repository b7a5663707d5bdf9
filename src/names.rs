//! What a name refers to: packages, imports, exports, inherited members and shadowing.
//!
//! ```scala
//! package net                                            // Port.scala
//! sealed type Port = Int { case 0 => val Auto; case _ => type Fixed }
//!
//! package app                                            // Main.scala
//! import net.*
//! def f(port: Port) = port match { case Port.Auto => 0 }
//! ```
//!
//! To resolve `Port.Auto`, `lookup` goes outwards through the *scopes* around the pattern. The parameters of `f` have
//! no `Port`, and nor has the package `app`, but it has a wildcard import. The *catalogue*, which is made without
//! parsing, says that Port.scala may put a `Port` in `net`. So the `project` parses that file, and finds it. `Auto` is
//! then looked up as a member of `Port`'s companion. The answer is a [`Path`]: the definition, with the instance that it
//! is selected from if it belongs to a class.
//!
//! The standard library is seen through a *stub*, which is Scala source with signatures only. A name that is in neither
//! the sources nor a stub resolves to nothing. A wildcard import from a jar is taken not to hide a name of the sources.

mod catalog;
mod hierarchy;
mod library;
mod lookup;
mod outline;
mod project;
mod scope;

pub use hierarchy::Ancestry;
pub use library::prepare as prepare_library;
pub use lookup::GENERATED_MEMBERS;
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

/// A question whose answer may lead back to itself, as the parents of `A` do in `trait A extends A`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Question {
    /// What does the import or export clause that ends at this place take its names from?
    Prefix(SymbolId),
    /// What do the export clauses that start at this place give under this name?
    Exported(SymbolId, CompactString),
    /// Which classes does this class extend?
    Parents(SymbolId),
    /// Which classes give this term or type its members?
    Classes(SymbolId),
    /// Which object is this `val` another name for?
    Alias(SymbolId),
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

    /// Runs `answer`, unless the same question is still being answered, which means that the code has a cycle.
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
