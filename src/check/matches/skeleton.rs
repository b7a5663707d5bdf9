//! An arm's *skeleton* is its pattern with the whole sealed type in place of each case, and with no guard or variable.
//!
//! That of `case Right((day, Off | On)) if late` is `Right((_, _: Bit))`. A gap inside a skeleton is a gap in a sealed
//! column, and a skeleton with no gap is a closing arm.

use super::columns::{Columns, Counted, Mention, splits_any_sequence};
use crate::check::site::Match;
use crate::names::{Namespace, Scope, Symbol, words};
use crate::spaces::Replacement;
use crate::syntax::lexer;
use crate::syntax::{Name, Pattern, PatternKind, Span, TypeExpr, TypeKind};
use crate::types::Type;
use crate::typing::Typer;
use rustc_hash::FxHashSet;
use std::fmt;

/// Alternatives multiply, so one arm gives no more skeletons than this.
const MOST_OF_ONE_ARM: usize = 256;

#[derive(Clone)]
pub struct Skeleton {
    pub arm: usize,
    pub shape: Shape,
    /// How to read the arm's pattern to get it.
    pub replaced: Vec<(*const Pattern, Replacement)>,
}

/// A pattern with no alternatives.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Wildcard,
    Value(String),
    /// `_: T`, by the text of its type.
    Test(String),
    /// The same for an opaque type, in a column that scalac may take for a subtype of it.
    Whole(String),
    /// A tuple has no head.
    Extract(String, Vec<Shape>),
    Named(String, Box<Shape>),
    Rest,
}

impl Shape {
    /// The pattern for what both take, if there is a plain one.
    pub fn meet(&self, other: &Shape) -> Option<Shape> {
        match (self, other) {
            (Shape::Rest, Shape::Wildcard) | (Shape::Wildcard, Shape::Rest) => None,
            (Shape::Wildcard, narrower) | (narrower, Shape::Wildcard) => Some(narrower.clone()),
            (Shape::Extract(head, ours), Shape::Extract(same, theirs))
                if head == same && ours.len() == theirs.len() =>
            {
                let parts = ours.iter().zip(theirs).map(|(a, b)| a.meet(b));
                Some(Shape::Extract(head.clone(), parts.collect::<Option<_>>()?))
            }
            (Shape::Named(name, ours), Shape::Named(same, theirs)) if name == same => {
                Some(Shape::Named(name.clone(), Box::new(ours.meet(theirs)?)))
            }
            _ => (self == other).then(|| self.clone()),
        }
    }

    pub fn tests(&self) -> usize {
        match self {
            Shape::Wildcard | Shape::Rest => 0,
            Shape::Value(_) | Shape::Test(_) | Shape::Whole(_) => 1,
            Shape::Extract(_, parts) => 1 + parts.iter().map(Shape::tests).sum::<usize>(),
            Shape::Named(_, inner) => inner.tests(),
        }
    }

    /// Where no harm is done if any `U` passes, a sealed column gets the test that scalac always counts.
    pub fn settled(&self, is_harmless: bool) -> Shape {
        match self {
            Shape::Whole(name) if is_harmless => without_type_test(name),
            Shape::Whole(name) => Shape::Test(name.clone()),
            Shape::Extract(head, parts) => {
                Shape::Extract(head.clone(), parts.iter().map(|part| part.settled(is_harmless)).collect())
            }
            Shape::Named(name, inner) => Shape::Named(name.clone(), Box::new(inner.settled(is_harmless))),
            _ => self.clone(),
        }
    }

    /// The same with a variable. It goes on a type test if there is one, since on the extractor of a GADT it can make
    /// scalac warn of an unchecked test.
    pub fn binding(&self, variable: &str) -> String {
        match self {
            Shape::Wildcard => variable.to_owned(),
            _ => self
                .with_bound_test(variable, false)
                .map_or_else(|| format!("{variable} @ {}", self.operand()), |bound| bound.to_string()),
        }
    }

    fn with_bound_test(&self, variable: &str, is_operand: bool) -> Option<Shape> {
        match self {
            Shape::Test(ty) if is_operand => Some(Shape::Value(format!("({variable}: {ty})"))),
            Shape::Test(ty) => Some(Shape::Value(format!("{variable}: {ty}"))),
            Shape::Named(name, inner) => {
                Some(Shape::Named(name.clone(), Box::new(inner.with_bound_test(variable, false)?)))
            }
            Shape::Extract(head, parts) => parts.iter().enumerate().find_map(|(position, part)| {
                let bound = [part.with_bound_test(variable, self.infix().is_some())?];
                Some(Shape::Extract(head.clone(), [&parts[..position], &bound, &parts[position + 1..]].concat()))
            }),
            _ => None,
        }
    }

    fn infix(&self) -> Option<(&Shape, &str, &Shape)> {
        let Shape::Extract(head, parts) = self else { return None };
        let [left, right] = &parts[..] else { return None };
        (!head.is_empty() && head.chars().all(lexer::is_operator_char) && *right != Shape::Rest)
            .then_some((left, head, right))
    }

    /// As an operand of `@` or `::`.
    fn operand(&self) -> String {
        if matches!(self, Shape::Test(_)) || self.infix().is_some() { format!("({self})") } else { self.to_string() }
    }
}

/// A union never calls a `TypeTest`.
fn without_type_test(name: &str) -> Shape {
    Shape::Test(format!("({name} | {name}) @_root_.scala.unchecked"))
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            _ if let Some((left, operator, right)) = self.infix() => {
                write!(f, "{} {operator} {}", left.operand(), right.operand())
            }
            Shape::Wildcard => f.write_str("_"),
            Shape::Value(text) => f.write_str(text),
            Shape::Test(ty) | Shape::Whole(ty) => write!(f, "_: {ty}"),
            Shape::Extract(head, parts) => {
                write!(f, "{head}({})", parts.iter().map(Shape::to_string).collect::<Vec<_>>().join(", "))
            }
            Shape::Named(name, inner) => write!(f, "{name} = {inner}"),
            Shape::Rest => f.write_str("_*"),
        }
    }
}

/// The different skeletons of the arms that scalac may not count, in the order of the arms.
pub fn skeletons(typer: &Typer, site: &Match, columns: &Columns) -> Vec<Skeleton> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    for (arm, (pattern, guard, scope)) in site.heads.iter().enumerate() {
        if guard.is_some() || !columns.uncounted(typer, pattern, Counted::Yes).is_empty() {
            let builder = Builder { typer, columns, scope, arm, may_be_narrowed: false };
            found.extend(builder.of(pattern).into_iter().filter(|skeleton| seen.insert(skeleton.shape.clone())));
        }
    }
    found
}

#[derive(Clone, Copy)]
struct Builder<'b, 'p> {
    typer: &'b Typer<'p>,
    columns: &'b Columns,
    scope: &'b Scope,
    arm: usize,
    /// An extractor around the pattern may give its fields types of their own, as that of a GADT does.
    may_be_narrowed: bool,
}

impl Builder<'_, '_> {
    /// One for each choice among the alternatives. A pattern that cannot be written again has none.
    fn of(&self, pattern: &Pattern) -> Vec<Skeleton> {
        let text = self.typer.text(self.scope);
        let leaf = |shape, by: Option<Replacement>| {
            vec![Skeleton {
                arm: self.arm,
                shape,
                replaced: Vec::from_iter(by.map(|by| (std::ptr::from_ref(pattern), by))),
            }]
        };
        let changed = |inner, change: &dyn Fn(Shape) -> Shape| {
            self.of(inner).into_iter().map(|skeleton| Skeleton { shape: change(skeleton.shape), ..skeleton }).collect()
        };
        match &pattern.kind {
            _ if let Some(mention) = self.columns.at(pattern) => {
                self.whole_column(mention).map_or(Vec::new(), |(shape, tested)| {
                    let by = if shape == Shape::Wildcard {
                        Replacement::AnyOf(tested)
                    } else {
                        Replacement::TestFor(tested)
                    };
                    leaf(shape, Some(by))
                })
            }
            _ if splits_any_sequence(pattern) => leaf(Shape::Wildcard, Some(Replacement::Wildcard)),
            PatternKind::Wildcard => leaf(Shape::Wildcard, None),
            PatternKind::Bind(_, inner) => self.of(inner),
            PatternKind::Literal(constant) if pattern.span.of(text).contains('\n') => {
                leaf(Shape::Value(constant.to_string()), None)
            }
            PatternKind::Literal(_) | PatternKind::Stable(_) => {
                leaf(Shape::Value(lexer::one_line(text, pattern.span)), None)
            }
            PatternKind::Typed(inner, tested) if inner.is_wildcard() => {
                leaf(Shape::Test(without_variables(tested, text)), None)
            }
            PatternKind::Rest(inner) if inner.is_wildcard() => leaf(Shape::Rest, None),
            PatternKind::Named(name, inner) => changed(inner, &|shape| Shape::Named(name.written(), Box::new(shape))),
            PatternKind::Tuple(parts) => self.product(String::new(), parts),
            PatternKind::Extract(path, parts) => {
                let head = path.iter().map(Name::written).collect::<Vec<_>>().join(".");
                Builder { may_be_narrowed: self.may_be_narrowed || self.may_narrow(path), ..*self }.product(head, parts)
            }
            PatternKind::Alternatives(parts) => {
                let mut seen = FxHashSet::default();
                let each = parts.iter().enumerate().flat_map(|(position, part)| {
                    self.of(part).into_iter().map(move |mut skeleton| {
                        skeleton.replaced.push((pattern, Replacement::Alternative(position)));
                        skeleton
                    })
                });
                each.filter(|skeleton| seen.insert(skeleton.shape.clone())).take(MOST_OF_ONE_ARM).collect()
            }
            PatternKind::Typed(..) | PatternKind::Rest(_) | PatternKind::Unreadable => Vec::new(),
        }
    }

    fn may_narrow(&self, extractor: &[Name]) -> bool {
        let types = &self.typer.types;
        let Some(found) = types.names.resolve(self.scope, extractor, Namespace::Term) else { return true };
        let is_plain_class = found.symbol.companion_type().is_some_and(|class| types.type_params(&class).is_empty());
        !is_plain_class && types.standard_name(&found.symbol).is_empty()
    }

    fn product(&self, head: String, parts: &[Pattern]) -> Vec<Skeleton> {
        let mut rows = vec![(Vec::new(), Vec::new())];
        for choices in parts.iter().map(|part| self.of(part)) {
            let longer = rows.iter().flat_map(|(shapes, replaced): &(Vec<_>, Vec<_>)| {
                choices.iter().map(move |choice| {
                    (
                        [&shapes[..], std::slice::from_ref(&choice.shape)].concat(),
                        [&replaced[..], &choice.replaced].concat(),
                    )
                })
            });
            rows = longer.take(MOST_OF_ONE_ARM).collect();
        }
        let skeleton =
            |(parts, replaced)| Skeleton { arm: self.arm, shape: Shape::Extract(head.clone(), parts), replaced };
        rows.into_iter().map(skeleton).collect()
    }

    /// A pattern that scalac counts as covering the sealed values of a column, and their type.
    ///
    /// A test for an opaque type counts only where it needs no `TypeTest`, which is on a column of just that type.
    fn whole_column(&self, mention: &Mention) -> Option<(Shape, Type)> {
        let (types, Mention { whole, input, .. }) = (&self.typer.types, mention);
        let is_transparent = types.normalize(whole).symbol() != whole.symbol();
        let is_exact = is_transparent || types.normalize(input).symbol() == whole.symbol();
        let underlying = self.typer.erasure(whole);
        let is_apart = |part: &Type| {
            let is_null = types.is_standard(part, "Null");
            is_null
                || types.subtype(part, whole).is_yes()
                || types.disjoint(&self.typer.erasure(part), &underlying).is_yes()
        };
        let is_own =
            |part: &Type| self.typer.sealed_type_around(part).is_some_and(|around| around.symbol() == whole.symbol());
        let is_within = types.alternatives(input).iter().all(is_own) || is_transparent && is_own(input);
        let tested = if input.is_unknown() { self.columns.guess(mention) } else { whole };
        let (name, is_generic) = (self.name_of(tested), !tested.arguments().is_empty());
        let needs_type_test = self.typer.needs_type_test(&types.normalize(tested)) && !is_generic;
        // scalac refuses to test for these, in a union too.
        let is_refused =
            |part: &Type| ["Null", "Nothing", "AnyVal", "Singleton"].iter().any(|name| types.is_standard(part, name));
        let (refused, testable): (Vec<Type>, Vec<Type>) = types.alternatives(tested).into_iter().partition(is_refused);
        if !refused.is_empty() && !is_within && !mention.is_unknown_view {
            let [class @ Type::Named(..)] = &testable[..] else { return None };
            return Some((Shape::Test(self.name_of(class)), class.clone()));
        }
        let shape = match () {
            _ if mention.is_unknown_view => Shape::Wildcard,
            _ if !refused.is_empty() => return Some((Shape::Wildcard, input.clone())),
            // scalac 3.3 cannot compile a test for a value class on a union of cases.
            _ if matches!(types.normalize(input), Type::Union(parts) if parts.iter().all(is_own)) => {
                return Some((Shape::Wildcard, input.clone()));
            }
            _ if input.is_unknown() && needs_type_test && self.may_be_narrowed => Shape::Whole(name),
            _ if input.is_unknown() || is_exact && !is_generic && !(needs_type_test && self.may_be_narrowed) => {
                Shape::Test(name)
            }
            // Nothing else in the column can pass for a `U`.
            _ if needs_type_test && (is_exact || !is_within) && types.alternatives(input).iter().all(is_apart) => {
                without_type_test(&name)
            }
            _ if is_within => return Some((Shape::Wildcard, input.clone())),
            _ => Shape::Test(name),
        };
        Some((shape, tested.clone()))
    }

    /// An opaque type cannot be applied to a wildcard, so a generic one gets variables.
    fn name_of(&self, ty: &Type) -> String {
        let Type::Named(path, arguments) = ty else { return ty.to_string() };
        let (name, params) = (self.typer.sure_name(path, self.scope), self.typer.types.type_params(&path.symbol));
        let argument =
            |param: &Symbol| if param.def.type_params.is_empty() { VARIABLE.to_string() } else { "?".to_owned() };
        if arguments.is_empty() {
            name
        } else {
            format!("{name}[{}]", params.iter().map(argument).collect::<Vec<_>>().join(", "))
        }
    }
}

/// Stands for a type variable, until the whole pattern is known and each can get a name of its own.
const VARIABLE: char = '\0';

/// The text of a pattern with names for its type variables, and those names.
pub fn with_variables(pattern: &str) -> (String, Vec<String>) {
    let fresh = (1..).map(|number| format!("t{number}")).filter(|name| words(pattern).all(|word| word != name));
    let names: Vec<String> = fresh.take(pattern.matches(VARIABLE).count()).collect();
    (names.iter().fold(pattern.to_owned(), |text, name| text.replacen(VARIABLE, name, 1)), names)
}

/// The type of a type pattern on one line, with none of the user's type variables.
fn without_variables(written: &TypeExpr, text: &str) -> String {
    let mut variables = Vec::new();
    written.any(&mut |part| {
        variables.extend(matches!(part.kind, TypeKind::Capture(_)).then_some(part.span));
        false
    });
    variables.sort_by_key(|span| span.start);
    let starts = std::iter::once(written.span.start).chain(variables.iter().map(|span| span.end));
    let ends = variables.iter().map(|span| span.start).chain([written.span.end]);
    let kept: Vec<String> = starts.zip(ends).map(|(start, end)| lexer::one_line(text, Span { start, end })).collect();
    kept.join("?")
}
