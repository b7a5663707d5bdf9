//! What the class files of a module's libraries say.
//!
//! ```scala
//! stream.evalMap { case Off => ... }
//! stream.collect { case Off => ... }
//! ```
//!
//! The first literal must handle every case, and the second need not. Only the library's class files show that: `collect`
//! has a parameter of the class `PartialFunction`, and no method called `evalMap` has one.
//!
//! Each jar or class folder is read once into a [`Summary`], which is cached between runs. It holds the `methods` that
//! take a function, an `index` of the classes, the `aliases`, the Java `enums`, and the descriptions of sealed types.
//! The last three become *stubs*: Scala source that is then read like any other.

mod aliases;
mod enums;
mod index;
mod jar;
mod methods;
mod spelling;
mod summary;
mod tasty;

pub use enums::EnumStub;
pub use methods::{Method, Parameter};
pub use summary::{Depth, Summary};

use crate::description::{self, Stub};
use compact_str::CompactString;
use index::Fact;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

#[derive(Debug, Default)]
pub struct Classpath {
    /// One for each jar or class folder, in order.
    summaries: Vec<Summary>,
    /// Has a key for each name of a method that takes a `PartialFunction` in some class. Its value is all the methods
    /// of that name that take any function, found on first use.
    partial_takers: FxHashMap<String, OnceLock<Vec<Method>>>,
    /// By simple name, each class with its direct supertypes after it.
    supertypes: OnceLock<FxHashMap<CompactString, Vec<Vec<CompactString>>>>,
    described: OnceLock<Vec<Stub>>,
    /// Changes with anything that the summaries say.
    pub(crate) digest: u64,
}

impl Classpath {
    /// Gives a note on each thing that could not be read. `name` stands for the jar or folder in them.
    pub(crate) fn add(&mut self, name: &str, summary: Summary) -> Vec<String> {
        let unread = summary.fault.iter().map(|fault| format!("{name} is left out of the class path: {fault}"));
        let undescribed = summary.descriptions.iter().filter_map(|(class, constants)| {
            description::open(constants).err().map(|fault| format!("{name}: {class}: {fault}"))
        });
        let notes = unread.chain(undescribed).collect();
        for method in &summary.methods.partial_takers {
            self.partial_takers.insert(method.clone(), OnceLock::new());
        }
        self.partial_takers.values_mut().for_each(|found| *found = OnceLock::new());
        (self.supertypes, self.described) = Default::default();
        self.digest = crate::digest::of((self.digest, &summary));
        self.summaries.push(summary);
        notes
    }

    /// Whether every entry that exists could be read, and there was at least one.
    pub(crate) fn is_known(&self) -> bool {
        !self.summaries.is_empty() && self.summaries.iter().all(|summary| summary.fault.is_none())
    }

    /// If any method called `name` takes a `PartialFunction`, all the methods of that name that take any function.
    /// The name is as Scala writes it, and a constructor is `<init>`.
    pub(crate) fn function_takers(&self, name: &str) -> Vec<&Method> {
        let name = methods::encoded(name);
        let find = || self.summaries.iter().flat_map(|summary| summary.methods.named(&name)).collect();
        self.partial_takers.get(&name).map_or(Vec::new(), |found| found.get_or_init(find).iter().collect())
    }

    /// Whether some method of this name takes a function, total or partial.
    pub(crate) fn takes_function(&self, name: &str) -> bool {
        let name = methods::encoded(name);
        self.summaries.iter().any(|summary| !summary.methods.named(&name).is_empty())
    }

    /// Whether some method of this name takes a value of a type parameter or of `Any` as its last argument.
    pub(crate) fn takes_any_value(&self, name: &str) -> bool {
        self.holds(Fact::TakesAnyValue(&methods::encoded(name)))
    }

    /// The methods of this name that return a function and can be overridden. Each has its result as its one parameter.
    pub(crate) fn function_results(&self, name: &str) -> Vec<Method> {
        let name = methods::encoded(name);
        self.summaries.iter().flat_map(|summary| summary.methods.results_of(&name)).collect()
    }

    /// Whether a class or an object has this simple name.
    pub(crate) fn has_class_named(&self, simple_name: &str) -> bool {
        self.holds(Fact::Named(simple_name))
    }

    /// The full names of the classes of this simple name, and of all their supertypes. It follows the classes that own a
    /// method that takes a function, and Scala's top-level classes and traits.
    pub(crate) fn ancestors(&self, simple_name: &str) -> Vec<CompactString> {
        let supertypes = self.supertypes.get_or_init(|| {
            let mut supertypes: FxHashMap<CompactString, Vec<_>> = FxHashMap::default();
            for lineage in self.summaries.iter().flat_map(|summary| summary.methods.supertypes()) {
                let lineage: Vec<CompactString> = lineage.map(Into::into).collect();
                supertypes.entry(methods::simple_name(&lineage[0]).into()).or_default().push(lineage);
            }
            supertypes
        });
        let called = |name: &str| supertypes.get(methods::simple_name(name)).into_iter().flatten();
        let (mut pending, mut found) = (Vec::from_iter(called(simple_name).map(|lineage| &lineage[0])), Vec::new());
        while let Some(class) = pending.pop() {
            if !found.contains(class) {
                found.push(class.clone());
                pending.extend(called(class).filter(|lineage| lineage[0] == *class).flat_map(|lineage| &lineage[1..]));
            }
        }
        found
    }

    /// Whether a class of this simple name has at most one abstract method, so that a function literal may stand for it.
    pub(crate) fn is_single_method_type(&self, simple_name: &str) -> bool {
        self.holds(Fact::SingleMethod(simple_name))
    }

    /// For each type member of this simple name, the simple name at the head of its right-hand side, or else "".
    pub(crate) fn alias_heads(&self, simple_name: &str) -> Vec<&str> {
        self.summaries.iter().flat_map(|summary| summary.aliases.heads_of(simple_name)).collect()
    }

    /// Whether a class of this simple name extends `PartialFunction`.
    pub(crate) fn is_partial_type(&self, simple_name: &str) -> bool {
        self.holds(Fact::Partial(simple_name))
    }

    /// Whether there is a top-level class or object with this full name.
    pub(crate) fn has_class(&self, full_name: &str) -> bool {
        self.holds(Fact::Class(full_name))
    }

    pub(crate) fn has_derived_sealed(&self) -> bool {
        self.holds(Fact::DerivedSealed)
    }

    fn holds(&self, fact: Fact) -> bool {
        self.summaries.iter().any(|summary| summary.index.holds(fact))
    }

    /// Sources that declare the sealed types of the class path.
    pub(crate) fn described(&self) -> &[Stub] {
        self.described.get_or_init(|| {
            let classes = self.summaries.iter().flat_map(|summary| &summary.descriptions);
            let jars: Vec<&str> = self.summaries.iter().map(|summary| &*summary.aliases.outlines).collect();
            description::stubs(classes.filter_map(|(_, constants)| description::open(constants).ok()), &jars)
        })
    }

    pub(crate) fn enums(&self) -> impl Iterator<Item = &EnumStub> {
        self.summaries.iter().flat_map(|summary| &summary.enums)
    }
}
