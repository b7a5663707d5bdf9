//! A pattern as plain data, with no variables and no alternatives. A skeleton has one, and `emit` can write it out.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Wildcard,
    /// A literal or a stable name, as the user wrote it.
    Value(String),
    /// `_: T`
    Test(TypeName, TestForm),
    /// `_: (A | B)`, in code that is never run. scalac counts it as covering these types, since it calls no `TypeTest`.
    AnyOf(Vec<TypeName>),
    /// An extractor, as the user named it, and its parts. A tuple has an empty name.
    Extract(String, Vec<Shape>),
    /// `field = pattern`
    Named(String, Box<Shape>),
    /// `_*`
    Rest,
}

/// A type, by a name that holds at the match.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeName {
    pub name: String,
    pub arguments: Vec<TypeArgument>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeArgument {
    /// A fresh type variable. An opaque type cannot be applied to a wildcard.
    Variable,
    /// `?`
    Wildcard,
}

/// How a test for an opaque type is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TestForm {
    /// `_: T`. It calls the `TypeTest` unless the column has just that type, and scalac counts no pattern that calls one.
    Plain,
    /// `_: (T | T)`. A test for a union never calls a `TypeTest`. So scalac always counts it, but any `U` passes it.
    Union,
    /// `Union` if it does no harm that any `U` passes, and otherwise `Plain`. That depends on where the arm is put.
    UnionIfHarmless,
}

impl From<String> for TypeName {
    fn from(name: String) -> TypeName {
        TypeName { name, arguments: Vec::new() }
    }
}

impl Shape {
    /// The shape for what both take, if there is a plain one. That of `(A, _)` and `(_, B)` is `(A, B)`.
    pub fn intersection(&self, other: &Shape) -> Option<Shape> {
        match (self, other) {
            (Shape::Rest, Shape::Wildcard) | (Shape::Wildcard, Shape::Rest) => None,
            (Shape::Wildcard, narrower) | (narrower, Shape::Wildcard) => Some(narrower.clone()),
            (Shape::Extract(head, ours), Shape::Extract(same, theirs))
                if head == same && ours.len() == theirs.len() =>
            {
                let parts = ours.iter().zip(theirs).map(|(a, b)| a.intersection(b));
                Some(Shape::Extract(head.clone(), parts.collect::<Option<_>>()?))
            }
            (Shape::Named(name, ours), Shape::Named(same, theirs)) if name == same => {
                Some(Shape::Named(name.clone(), Box::new(ours.intersection(theirs)?)))
            }
            _ => (self == other).then(|| self.clone()),
        }
    }

    /// The shape for what either takes, if they differ in at most one [`Shape::AnyOf`].
    pub fn merged(&self, other: &Shape) -> Option<Shape> {
        match (self, other) {
            _ if self == other => Some(self.clone()),
            (Shape::AnyOf(ours), Shape::AnyOf(theirs)) => {
                let new = theirs.iter().filter(|ty| !ours.contains(ty));
                Some(Shape::AnyOf(ours.iter().chain(new).cloned().collect()))
            }
            (Shape::Extract(head, ours), Shape::Extract(same, theirs))
                if head == same && ours.len() == theirs.len() =>
            {
                let position = ours.iter().zip(theirs).position(|(a, b)| a != b)?;
                if ours[position + 1..] != theirs[position + 1..] {
                    return None;
                }
                let mut parts = ours.clone();
                parts[position] = ours[position].merged(&theirs[position])?;
                Some(Shape::Extract(head.clone(), parts))
            }
            _ => None,
        }
    }

    /// How many tests it makes. The fewer, the more it takes.
    pub fn tests(&self) -> usize {
        match self {
            Shape::Wildcard | Shape::Rest => 0,
            Shape::Value(_) | Shape::Test(..) | Shape::AnyOf(_) => 1,
            Shape::Extract(_, parts) => 1 + parts.iter().map(Shape::tests).sum::<usize>(),
            Shape::Named(_, inner) => inner.tests(),
        }
    }

    /// The same with a choice made for each [`TestForm::UnionIfHarmless`].
    pub fn with_tests_chosen(&self, is_harmless: bool) -> Shape {
        match self {
            Shape::Test(ty, TestForm::UnionIfHarmless) => {
                Shape::Test(ty.clone(), if is_harmless { TestForm::Union } else { TestForm::Plain })
            }
            Shape::Extract(head, parts) => {
                Shape::Extract(head.clone(), parts.iter().map(|part| part.with_tests_chosen(is_harmless)).collect())
            }
            Shape::Named(name, inner) => Shape::Named(name.clone(), Box::new(inner.with_tests_chosen(is_harmless))),
            _ => self.clone(),
        }
    }
}
