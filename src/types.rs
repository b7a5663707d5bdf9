//! Scala's rules for types. Every question is answered with yes, no or unknown, and "no" means that scalac would
//! not prove it. Match types follow SIP-56, "Proper Specification for Match Types".
//!
//! With `sealed type Num = Int { case n if n > 0 => type Pos; ... }`, the question `List[Pos] <: Seq[Int]` goes so:
//!
//! 1. `build` turns both written types into `Type`s, and `normalize` looks through aliases at their heads.
//! 2. `base` finds that a `List[Pos]` is a `Seq[Pos]`. `Seq` is covariant, so `subtype` asks for `Pos <: Int`.
//! 3. `Pos` is no `Int` by itself, so it is widened to `Num`. That is an alias of `Int`: yes.
//!
//! Had `List` been a class from a jar, the answer would be unknown. A type is *normal* once `normalize` has seen it.

mod base;
mod build;
mod disjoint;
mod display;
mod model;
mod normalize;
mod operations;
mod query;
mod reduce;
mod subtype;

pub use model::{Answer, MatchCase, MatchType, Refinement, Substitution, Type};
pub use query::answer;

use crate::limits::{self, Budget};
use crate::names::{Ancestry, Names, Namespace, Path, Project, Scope, Symbol, SymbolId};
use crate::syntax::{Constant, Flags, Primitive};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

pub struct Types<'p> {
    pub names: Names<'p>,
    /// Where questions are asked from, which decides the opaque aliases that are transparent.
    viewpoint: RefCell<Option<Scope>>,
    budget: Budget,
    /// The type of each piece of syntax that has been read, by where it starts and ends.
    built: RefCell<FxHashMap<(SymbolId, u32), Type>>,
    standard: RefCell<FxHashMap<&'static str, Type>>,
    base_classes: RefCell<FxHashMap<SymbolId, Rc<Ancestry>>>,
}

impl<'p> Types<'p> {
    pub fn new(project: &'p Project<'p>) -> Self {
        Types {
            names: Names::new(project),
            viewpoint: RefCell::default(),
            budget: Budget::new(limits::TYPE_DEPTH, limits::TYPE_STEPS),
            built: RefCell::default(),
            standard: RefCell::default(),
            base_classes: RefCell::default(),
        }
    }

    pub fn look_from(&self, scope: &Scope) {
        self.viewpoint.replace(Some(scope.clone()));
    }

    /// Whether a limit on recursion was met since the last call.
    pub fn take_hit_limit(&self) -> bool {
        self.budget.take_was_spent()
    }

    /// Takes one step further into a question, unless it has gone too deep or too long.
    pub fn step<T>(&self, go: impl FnOnce() -> T) -> Option<T> {
        self.budget.step(go)
    }

    /// A type of the library stub, by its full name.
    pub fn standard(&self, full_name: &'static str) -> Type {
        crate::names::cached(&self.standard, full_name, || self.standard_applied(full_name, Vec::new()))
    }

    pub fn standard_applied(&self, full_name: &str, arguments: Vec<Type>) -> Type {
        self.names
            .standard(full_name, Namespace::Type)
            .map_or(Type::unknown(), |path| Type::Named(path, arguments.into()))
    }

    pub fn any(&self) -> Type {
        self.standard("scala.Any")
    }

    pub fn nothing(&self) -> Type {
        self.standard("scala.Nothing")
    }

    /// `?`
    pub fn wildcard(&self) -> Type {
        Type::Wildcard(Rc::new([self.nothing(), self.any()]))
    }

    pub fn primitive(&self, primitive: Primitive) -> Type {
        self.standard(match primitive {
            Primitive::Byte => "scala.Byte",
            Primitive::Short => "scala.Short",
            Primitive::Char => "scala.Char",
            Primitive::Int => "scala.Int",
            Primitive::Long => "scala.Long",
            Primitive::Float => "scala.Float",
            Primitive::Double => "scala.Double",
            Primitive::Boolean => "scala.Boolean",
        })
    }

    pub fn class_of_constant(&self, constant: &Constant) -> Type {
        match (constant, constant.primitive()) {
            (_, Some(primitive)) => self.primitive(primitive),
            (Constant::String(_), _) => self.standard("java.lang.String"),
            (Constant::Null, _) => self.standard("scala.Null"),
            _ => self.standard("scala.Unit"),
        }
    }

    /// The name of a symbol of the library stub, and "" for any other.
    pub fn standard_name<'s>(&self, symbol: &'s Symbol) -> &'s str {
        if symbol.file() == self.names.project.library() { symbol.name() } else { "" }
    }

    pub fn is_standard(&self, normal: &Type, name: &str) -> bool {
        // An object that is no case object is only the companion of the type of that name.
        normal.symbol().is_some_and(|symbol| {
            self.standard_name(symbol) == name && (symbol.def.defines_type() || symbol.def.is(Flags::CASE))
        })
    }

    /// The primitive type that every value of `ty` has.
    pub fn primitive_of(&self, ty: &Type) -> Option<Primitive> {
        match self.upper_class(ty) {
            Type::Union(parts) => {
                let first = self.primitive_of(parts.first()?)?;
                parts.iter().all(|part| self.primitive_of(part) == Some(first)).then_some(first)
            }
            Type::Intersection(parts) => parts.iter().find_map(|part| self.primitive_of(part)),
            class => Primitive::ALL.into_iter().find(|primitive| self.is_standard(&class, primitive.name())),
        }
    }

    pub fn tuple(&self, parts: Vec<Type>) -> Type {
        match self.standard_applied(&format!("scala.Tuple{}", parts.len()), parts.clone()) {
            Type::Unknown(..) => parts.into_iter().rev().fold(self.standard("scala.EmptyTuple"), |tail, head| {
                self.standard_applied("scala.*:", vec![head, tail])
            }),
            tuple => tuple,
        }
    }

    /// Nothing is known of a named tuple but its fields, so it is an unknown type that is called after them.
    pub fn named_tuple(&self, names: &[&str], parts: Vec<Type>) -> Type {
        Type::Unknown(format!("({})", names.join(", ")).into(), parts.into())
    }

    /// The names and types of the fields, if `ty` is a named tuple.
    pub fn named_fields(&self, ty: &Type) -> Option<(Vec<String>, Vec<Type>)> {
        let Type::Unknown(title, parts) = self.normalize(ty) else { return None };
        let names = title.strip_prefix('(')?.strip_suffix(')')?.split(", ");
        Some((names.map(str::to_owned).collect(), parts.to_vec()))
    }

    /// The types of a tuple's elements, if `ty` is a tuple of known length.
    pub fn tuple_parts(&self, ty: &Type) -> Option<Vec<Type>> {
        let (mut parts, mut rest) = (Vec::new(), ty.clone());
        while parts.len() < limits::TREE_DEPTH {
            let Ok([head, tail]) =
                <[Type; 2]>::try_from(self.standard_arguments(&rest, "scala.*:").unwrap_or_default())
            else {
                return self.subtype(&rest, &self.standard("scala.EmptyTuple")).is_yes().then_some(parts);
            };
            parts.push(head);
            rest = tail;
        }
        None
    }

    /// The arguments with which `ty` extends a class of the library stub.
    pub fn standard_arguments(&self, ty: &Type, class: &'static str) -> Option<Vec<Type>> {
        self.base_arguments(ty, self.standard(class).symbol()?).ok()
    }
}

impl Type {
    /// Whether not even its name is known.
    pub fn is_anonymous(&self) -> bool {
        matches!(self, Type::Unknown(name, _) if name.is_empty())
    }
}
