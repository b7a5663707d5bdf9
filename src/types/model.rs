//! Types as data.

use crate::names::{Path, Symbol};
use crate::syntax::Constant;
use compact_str::CompactString;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Type {
    /// From a jar, as it was written, or not known at all if the text is empty.
    Unknown(CompactString, Rc<[Type]>),
    /// A class, alias, abstract type or parameter, with its arguments if it is applied.
    Named(Path, Rc<[Type]>),
    Singleton(Path),
    Literal(Constant),
    Union(Rc<[Type]>),
    Intersection(Rc<[Type]>),
    /// A lower and an upper bound.
    Wildcard(Rc<[Type; 2]>),
    Lambda(Rc<[Symbol]>, Rc<Type>),
    Refined(Rc<Refinement>),
    Match(Rc<MatchType>),
}

/// `parent { type name >: bounds[0] <: bounds[1] }`
#[derive(Debug)]
pub struct Refinement {
    pub parent: Type,
    pub name: CompactString,
    pub bounds: [Type; 2],
    pub is_alias: bool,
}

#[derive(Debug)]
pub struct MatchType {
    pub scrutinee: Type,
    pub bound: Type,
    pub cases: Vec<MatchCase>,
}

#[derive(Clone, Debug)]
pub struct MatchCase {
    pub captures: Rc<[Symbol]>,
    pub pattern: Type,
    pub body: Type,
}

pub type Substitution = Vec<(Symbol, Type)>;

impl Type {
    pub fn unknown() -> Type {
        Type::Unknown(CompactString::default(), Rc::default())
    }

    pub fn named(path: impl Into<Path>) -> Type {
        Type::Named(path.into(), Rc::default())
    }

    pub fn union(mut parts: Vec<Type>) -> Type {
        if parts.len() == 1 { parts.remove(0) } else { Type::Union(parts.into()) }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self, Type::Unknown(..))
    }

    pub fn symbol(&self) -> Option<&Symbol> {
        if let Type::Named(path, _) | Type::Singleton(path) = self { Some(&path.symbol) } else { None }
    }

    pub fn arguments(&self) -> &[Type] {
        if let Type::Named(_, arguments) | Type::Unknown(_, arguments) = self { arguments } else { &[] }
    }

    /// The class of a class type or of an object.
    pub fn class(&self) -> Option<&Symbol> {
        self.symbol().filter(|symbol| symbol.def.class().is_some())
    }

    /// A wildcard's upper bound, or the type itself.
    pub fn upper(&self) -> &Type {
        if let Type::Wildcard(bounds) = self { &bounds[1] } else { self }
    }

    pub fn lower(&self) -> &Type {
        if let Type::Wildcard(bounds) = self { &bounds[0] } else { self }
    }

    pub fn children(&self) -> Vec<&Type> {
        match self {
            Type::Unknown(_, parts) | Type::Named(_, parts) | Type::Union(parts) | Type::Intersection(parts) => {
                parts.iter().collect()
            }
            Type::Singleton(_) | Type::Literal(_) => Vec::new(),
            Type::Wildcard(bounds) => bounds.iter().collect(),
            Type::Lambda(_, body) => vec![body],
            Type::Refined(refined) => {
                [&refined.parent].into_iter().chain(&refined.bounds[usize::from(refined.is_alias)..]).collect()
            }
            Type::Match(matched) => {
                let cases = matched.cases.iter().flat_map(|case| [&case.pattern, &case.body]);
                [&matched.scrutinee].into_iter().chain(cases).collect()
            }
        }
    }

    /// How many parts pass `test`. Parts can be shared exponentially often, so it stops after a great many.
    pub fn count(&self, mut test: impl FnMut(&Type) -> bool) -> usize {
        let mut pending = vec![self];
        let parts = std::iter::from_fn(|| pending.pop().inspect(|part| pending.extend(part.children())));
        parts.take(crate::limits::TYPE_STEPS).filter(|part| test(part)).count()
    }

    pub fn mentions(&self, symbols: &[Symbol]) -> bool {
        !symbols.is_empty() && self.count(|part| part.symbol().is_some_and(|symbol| symbols.contains(symbol))) > 0
    }

    /// The same form with `change` applied to each type directly inside it.
    pub fn map(&self, change: &mut dyn FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Unknown(text, parts) => Type::Unknown(text.clone(), parts.iter().map(change).collect()),
            Type::Named(path, parts) => Type::Named(path.clone(), parts.iter().map(change).collect()),
            Type::Union(parts) => Type::Union(parts.iter().map(change).collect()),
            Type::Intersection(parts) => Type::Intersection(parts.iter().map(change).collect()),
            Type::Singleton(_) | Type::Literal(_) => self.clone(),
            Type::Wildcard(bounds) => Type::Wildcard(Rc::new(bounds.each_ref().map(change))),
            Type::Lambda(params, body) => Type::Lambda(params.clone(), Rc::new(change(body))),
            Type::Refined(refined) => Type::Refined(Rc::new(Refinement {
                parent: change(&refined.parent),
                name: refined.name.clone(),
                bounds: refined.bounds.each_ref().map(change),
                is_alias: refined.is_alias,
            })),
            Type::Match(matched) => {
                let (scrutinee, bound) = (change(&matched.scrutinee), change(&matched.bound));
                let cases = matched.cases.iter().map(|case| MatchCase {
                    captures: case.captures.clone(),
                    pattern: change(&case.pattern),
                    body: change(&case.body),
                });
                Type::Match(Rc::new(MatchType { scrutinee, bound, cases: cases.collect() }))
            }
        }
    }

    pub fn substitute(&self, substitution: &[(Symbol, Type)]) -> Type {
        let replacement = match self {
            _ if substitution.is_empty() => return self.clone(),
            Type::Named(path, _) => substitution.iter().find(|(param, _)| *param == path.symbol),
            _ => None,
        };
        let mapped = self.map(&mut |part| part.substitute(substitution));
        replacement.map_or(mapped.clone(), |(_, replacement)| replacement.apply(mapped.arguments()))
    }

    /// `self[arguments]`
    pub fn apply(&self, arguments: &[Type]) -> Type {
        match self {
            _ if arguments.is_empty() => self.clone(),
            Type::Named(path, none) if none.is_empty() => Type::Named(path.clone(), arguments.into()),
            Type::Unknown(text, none) if none.is_empty() => Type::Unknown(text.clone(), arguments.into()),
            Type::Lambda(params, body) if params.len() == arguments.len() => {
                // Only a lambda that is not well kinded could be applied for ever, and it takes a lambda to do it.
                let is_higher = arguments.iter().any(|argument| matches!(argument, Type::Lambda(..)));
                if is_higher { Type::unknown() } else { body.substitute(&pair(params, arguments)) }
            }
            _ => Type::unknown(),
        }
    }
}

pub fn pair(params: &[Symbol], arguments: &[Type]) -> Substitution {
    params.iter().cloned().zip(arguments.iter().cloned()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    No,
    Unknown,
    Yes,
}

impl From<bool> for Answer {
    fn from(holds: bool) -> Self {
        if holds { Answer::Yes } else { Answer::No }
    }
}

impl Answer {
    pub fn is_yes(self) -> bool {
        self == Answer::Yes
    }

    pub fn is_no(self) -> bool {
        self == Answer::No
    }

    pub fn negated(self) -> Answer {
        if self == Answer::Unknown { self } else { self.is_no().into() }
    }

    pub fn and(self, other: impl FnOnce() -> Answer) -> Answer {
        if self.is_no() { self } else { self.min(other()) }
    }

    pub fn or(self, other: impl FnOnce() -> Answer) -> Answer {
        if self.is_yes() { self } else { self.max(other()) }
    }

    pub fn all<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Answer) -> Answer {
        items.into_iter().fold(Answer::Yes, |answer, item| answer.and(|| test(item)))
    }

    pub fn any<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Answer) -> Answer {
        items.into_iter().fold(Answer::No, |answer, item| answer.or(|| test(item)))
    }
}
