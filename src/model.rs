//! A sealed type as plain data: its syntax tree, and the answers to all that needs names, types or values.
//!
//! `build` is the only step that asks the typer. Those who read the result need nothing but the file's text.

mod build;
mod companion;
mod conditions;
mod description;
mod exports;
mod place;
mod regexes;
mod spelling;
mod table;
mod taken_names;
mod underlying;

pub use conditions::{Condition, OPERAND};
pub use exports::NarrowedExport;
pub use regexes::GuardRegex;
pub use spelling::{has_in_code, numbered, stem};
pub use table::{CaseRow, Owned, RefusalRow, Table};
pub use underlying::{Recognition, Representation, Root, Underlying, Width};

use crate::derives::Derived;
use crate::syntax::{Constant, Def, Span};
use std::sync::Arc;

#[derive(Debug)]
pub struct Declaration {
    /// As it was written.
    pub def: Arc<Def>,
    pub place: Place,
    pub form: Form,
    pub derived: Derived,
    /// What describes it to the users of a jar.
    pub description: crate::description::Description,
}

#[derive(Debug)]
pub enum Form {
    Concrete(Box<Concrete>),
    Abstract(Abstract),
    /// A plain type with `@complete` at this span.
    Complete(Span),
}

/// The surroundings of a declaration.
#[derive(Debug)]
pub struct Place {
    /// The names of the packages, classes and objects around it, outermost first.
    pub path: Vec<String>,
    /// The class or object that it is a member of, as written, unless that has no name.
    pub owner: Option<String>,
    /// The last part of its package's name, as written.
    pub package: Option<String>,
    pub enclosure: Enclosure,
    /// What names its neighbours from inside its companions, such as `Owner.this`, if anything does.
    pub qualifier: Option<String>,
    /// The standard names, such as `Int` and `scala`, that are sure to have their usual meaning.
    pub unshadowed: Vec<&'static str>,
    /// The names that look generated, but are the user's.
    pub taken: Vec<String>,
}

#[derive(Debug)]
pub enum Enclosure {
    /// It stands at top level, or in a package object.
    Package(OpaqueNeighbours),
    /// It is a member of an object, which only packages and objects enclose.
    Object,
    /// A class or a trait encloses it, at some depth.
    Class {
        /// A local or anonymous class has none.
        outermost: Option<OutermostClass>,
        /// Its generated companions can be reached through plain fields, and need not be lazy objects.
        has_shortcut: bool,
    },
}

/// The file's own top-level opaque types. A top-level declaration sees through them, and no object does.
#[derive(Clone, Copy, Debug)]
pub enum OpaqueNeighbours {
    None,
    Unrelated,
    /// The declaration's header names one, or an alias of one.
    InHeader,
}

impl Enclosure {
    pub fn is_top_level(&self) -> bool {
        matches!(self, Enclosure::Package(_))
    }

    /// Whether only packages and objects enclose the declaration.
    pub fn is_static(&self) -> bool {
        !matches!(self, Enclosure::Class { .. })
    }

    pub fn has_shortcut(&self) -> bool {
        matches!(self, Enclosure::Class { has_shortcut: true, .. })
    }

    pub fn outermost_class(&self) -> Option<&OutermostClass> {
        if let Enclosure::Class { outermost, .. } = self { outermost.as_ref() } else { None }
    }
}

/// The outermost class around a declaration. A value class can stand beside it.
#[derive(Debug)]
pub struct OutermostClass {
    pub start: u32,
    /// The object that it is a member of, as written.
    pub owner: Option<String>,
}

#[derive(Debug)]
pub struct Abstract {
    /// The trait that an implementer's companion extends.
    pub members_trait: String,
    pub cases: Vec<Arc<Def>>,
}

#[derive(Debug)]
pub struct Concrete {
    pub is_opaque: bool,
    pub underlying: Underlying,
    pub companion: Companion,
    /// The test for belonging to some case, if there is a short one that runs none of the user's code.
    pub condition: Option<Condition>,
    /// By ordinal.
    pub cases: Vec<Case>,
    /// By ordinal, for the doc comments.
    pub owned: Vec<Owned>,
    pub null_case: Option<usize>,
    /// Those annotations of the declaration and of its cases that are `@nowarn`.
    pub nowarns: Vec<Span>,
    /// `@unchecked` on the scrutinee of its patterns would hide no warning.
    pub has_exact_tests: bool,
    /// Its type cases get the members through which the arms of a match share an ordinal.
    pub offers_ordinals: bool,
    pub regexes: Vec<GuardRegex>,
    /// The `members_trait` of each abstract declaration that it implements.
    pub implemented: Vec<String>,
    /// The alias givens of the user's companion. They get forwarders, since through an export each could find itself.
    pub alias_givens: Vec<AliasGiven>,
}

#[derive(Debug)]
pub struct Case {
    /// What `caseName` gives.
    pub name: String,
    pub kind: CaseKind,
    /// The literal type that holds just what it matches.
    pub literal_type: Option<Constant>,
    /// Its guard may run the user's code, so it is worth skipping.
    pub is_costly: bool,
    /// Whether the sealed type's companion has it as a term and as a type, as in `Status.Ok`.
    pub is_companion_term: bool,
    pub is_companion_type: bool,
}

#[derive(Debug)]
pub enum CaseKind {
    Type { def: Arc<Def>, companion: Companion, condition: Option<Condition> },
    Value(Value),
    Unnamed,
}

#[derive(Debug)]
pub struct Value {
    pub def: Arc<Def>,
    /// The number or Boolean that its pattern names, as scalac reads it.
    pub constant: Option<Constant>,
    /// What its pattern names, as a path from the root, if there is one.
    pub full_path: Option<String>,
    /// It is defined in the sources, by an initialiser that may read the cases.
    pub may_read_cases: bool,
    /// It implements an abstract `val`.
    pub is_implementation: bool,
}

/// The user's own object beside a sealed type or a case.
#[derive(Debug, Default)]
pub struct Companion {
    pub object: Option<Arc<Def>>,
    /// The generated members that it defines for itself.
    replaced: Vec<&'static str>,
}

/// A `given ... = ...`, with the name that scalac gives it if it has none.
#[derive(Debug)]
pub struct AliasGiven {
    pub name: String,
    pub def: Arc<Def>,
}
