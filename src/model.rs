//! A sealed type as plain data: its syntax tree, and the answers to all that needs names, types or values.
//!
//! `build` is the only step that asks the typer. Those who read the result need nothing but the file's text.

mod build;
mod closing;
mod companion;
mod conditions;
mod description;
mod place;
mod spelling;
mod table;
mod underlying;

pub use closing::{Closing, JumpTable};
pub use conditions::{Condition, OPERAND};
pub use spelling::{numbered, stem};
pub use table::{CaseRow, Table};

use crate::derives::Derived;
use crate::syntax::{Constant, Def, Primitive, Span};
use std::sync::Arc;

#[derive(Debug)]
pub struct Declaration {
    /// As it was written.
    pub def: Arc<Def>,
    pub place: Place,
    pub form: Form,
    pub derived: Derived,
    /// The lines that describe it to the users of a jar.
    pub description: Vec<String>,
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
    pub is_top_level: bool,
    /// Only packages and objects enclose it.
    pub is_static: bool,
    /// Otherwise, the outermost class around it, if a value class can stand beside that.
    pub host: Option<Host>,
    /// It is in a class, where its generated companions can be reached through plain fields, and need not be lazy objects.
    pub has_shortcut: bool,
    /// What names its neighbours from inside its companions, such as `Owner.this`, if anything does.
    pub qualifier: Option<String>,
    /// The standard names, such as `Int` and `scala`, that are sure to have their usual meaning.
    pub unshadowed: Vec<&'static str>,
    /// It stands beside top-level opaque types, which no object can see through.
    pub sees_more_than_objects: bool,
}

#[derive(Debug)]
pub struct Host {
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
    /// The test for being any case, if there is a short one that runs none of the user's code.
    pub condition: Option<Condition>,
    /// By ordinal.
    pub cases: Vec<Case>,
    pub null_case: Option<usize>,
    /// `@unchecked` on the scrutinee of its patterns would hide no warning.
    pub has_exact_tests: bool,
    /// The `members_trait` of each abstract declaration that it implements.
    pub implemented: Vec<String>,
    /// The givens of the user's companion that a search inside themselves must not find again from outside.
    pub alias_givens: Vec<AliasGiven>,
}

#[derive(Debug)]
pub struct Case {
    /// What `caseName` gives.
    pub name: String,
    pub kind: CaseKind,
    /// The literal type that holds just what it matches.
    pub literal_type: Option<Constant>,
    /// It may run the user's code.
    pub is_costly: bool,
    /// Whether the sealed type's companion has it as a term and as a type, as in `Status.Ok`.
    pub is_scoped_term: bool,
    pub is_scoped_type: bool,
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
    pub replaced: Vec<&'static str>,
}

/// A `given ... = ...`, with the name that scalac gives it if it has none.
#[derive(Debug)]
pub struct AliasGiven {
    pub name: String,
    pub def: Arc<Def>,
}

/// What is known of `U` inside a generated object.
#[derive(Debug)]
pub struct Underlying {
    pub span: Span,
    /// What it is at run time, if that is a primitive.
    pub primitive: Option<Primitive>,
    /// It is that primitive to scalac too, and not an opaque type over it.
    pub is_plain_primitive: bool,
    /// A number becomes one by an implicit conversion, or may.
    pub may_convert_numbers: bool,
    pub may_be_null: bool,
    pub may_be_array: bool,
    pub is_matchable: bool,
    pub is_any_val: bool,
    /// A value class can wrap it, as it cannot wrap another value class.
    pub can_be_wrapped: bool,
    pub is_any: bool,
    /// Scala 3.3 ranks givens by turning contravariant arguments into functions, so a class that tests for so wide a
    /// type would tie with every `TypeTest`. Such a type is boxed anyway.
    pub takes_functions: bool,
    /// A value of the sealed type is a `U` to scalac too.
    pub holds_sealed_type: bool,
    /// It may have members called `ordinal`, `value` and so on.
    pub may_have_members: bool,
    /// The types that the JVM can test an `Any` for, to find that it is a `U`.
    pub runtime_tests: Option<Vec<Span>>,
    /// Otherwise, whether a `TypeTest` for it may be found where one for a case is needed.
    pub may_have_type_test: bool,
}
