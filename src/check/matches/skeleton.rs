//! An arm's *skeleton* is its pattern with the whole sealed type in place of each case, and with no guard or variable.
//!
//! That of `case Right((day, Off | On)) if late` is `Right((_, _: Bit))`. Skeletons have two uses:
//!
//! - A gap inside a skeleton is a gap in a sealed column. The user has shown that a `Right` of a pair can come, so the tool
//!   can report `Right((_, Broken))` even if it does not know the scrutinee's type.
//! - A skeleton with no gap can be added to the match as a closing arm. See `rewrites/closing.rs`.

use super::columns::{Columns, Mention};
use super::counting::{Counted, splits_any_sequence, uncounted};
use super::shape::{Shape, TestForm, TypeArgument, TypeName};
use crate::check::site::Match;
use crate::names::{Namespace, Scope, Symbol};
use crate::spaces::Replacement;
use crate::syntax::lexer;
use crate::syntax::{Name, Pattern, PatternKind, Span, TypeExpr, TypeKind};
use crate::types::Type;
use crate::typing::{Totality, Typer};
use rustc_hash::FxHashSet;

/// Alternatives multiply, so one arm gives no more skeletons than this.
const MOST_OF_ONE_ARM: usize = 256;

#[derive(Clone)]
pub struct Skeleton {
    pub arm: usize,
    pub shape: Shape,
    /// The parts of the arm's pattern that must be read as something else to get the skeleton's values.
    pub replaced: Vec<(*const Pattern, Replacement)>,
}

/// What the skeletons are for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Total,
    /// The function may be partial, so a closing arm must not take `null` either.
    MaybePartial,
    /// A copy of the match that is never run.
    Copy,
}

/// The different skeletons of the arms that scalac may not count, in the order of the arms.
pub fn skeletons(typer: &Typer, site: &Match, columns: &Columns, totality: Totality) -> Vec<Skeleton> {
    of_arms(typer, site, columns, if totality == Totality::Total { Purpose::Total } else { Purpose::MaybePartial })
}

/// The skeletons of all the arms. Where a column's type is not known, there is also one that keeps the arm's own case.
pub fn skeletons_for_copy(typer: &Typer, site: &Match, columns: &Columns) -> Vec<Skeleton> {
    of_arms(typer, site, columns, Purpose::Copy)
}

fn of_arms(typer: &Typer, site: &Match, columns: &Columns, purpose: Purpose) -> Vec<Skeleton> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    for (arm, (pattern, guard, scope)) in site.heads.iter().enumerate() {
        if purpose == Purpose::Copy || guard.is_some() || !uncounted(typer, columns, pattern, Counted::Yes).is_empty() {
            let builder = Builder { typer, columns, scope, arm, purpose, may_be_narrowed: false };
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
    purpose: Purpose,
    /// An extractor around the pattern may give its fields types of their own, as that of a GADT does.
    may_be_narrowed: bool,
}

impl Builder<'_, '_> {
    /// One for each choice among the alternatives. A pattern that cannot be written again has none.
    fn of(&self, pattern: &Pattern) -> Vec<Skeleton> {
        let Some(mention) = self.columns.at(pattern) else { return self.of_ordinary(pattern) };
        let mut shapes = Vec::from_iter(self.whole_column(mention));
        if self.purpose == Purpose::Copy && mention.input.is_unknown() && !mention.is_on_unknown_cases {
            let own = Shape::AnyOf(mention.tested.iter().map(|case| self.name_of(case)).collect());
            shapes.push((own, Replacement::TestFor(Type::union(mention.tested.clone()))));
            // The real type may be a case that these are nested in.
            for parent in mention.tested.iter().flat_map(|case| self.parents_of(case)) {
                shapes.push((Shape::AnyOf(vec![self.name_of(&parent)]), Replacement::TestFor(parent)));
            }
        }
        let mut found: Vec<Skeleton> =
            shapes.into_iter().map(|(shape, by)| self.leaf(pattern, shape, Some(by))).collect();
        // A part of the case may be used up though the whole is not.
        if !mention.is_named && pattern.any(&mut |part| self.columns.at(part).is_some_and(|inner| inner.is_named)) {
            found.extend(self.of_ordinary(pattern));
        }
        found
    }

    fn parents_of(&self, case: &Type) -> Vec<Type> {
        let (Type::Named(path, _) | Type::Singleton(path)) = case else { return Vec::new() };
        let parents = std::iter::successors(path.symbol.parent_case(), Symbol::parent_case);
        parents.map(|parent| self.typer.unknown_instance(&path.sibling(parent))).collect()
    }

    fn leaf(&self, pattern: &Pattern, shape: Shape, by: Option<Replacement>) -> Skeleton {
        Skeleton { arm: self.arm, shape, replaced: Vec::from_iter(by.map(|by| (std::ptr::from_ref(pattern), by))) }
    }

    fn of_ordinary(&self, pattern: &Pattern) -> Vec<Skeleton> {
        let text = self.typer.text(self.scope);
        let leaf = |shape, by| vec![self.leaf(pattern, shape, by)];
        let changed = |inner, change: &dyn Fn(Shape) -> Shape| {
            self.of(inner).into_iter().map(|skeleton| Skeleton { shape: change(skeleton.shape), ..skeleton }).collect()
        };
        match &pattern.kind {
            _ if splits_any_sequence(pattern) && self.purpose == Purpose::MaybePartial => Vec::new(),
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
                leaf(Shape::Test(without_variables(tested, text).into(), TestForm::Plain), None)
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

    /// A pattern that scalac counts as covering the sealed values of a column, and how to read it.
    fn whole_column(&self, mention: &Mention) -> Option<(Shape, Replacement)> {
        let (types, input) = (&self.typer.types, &mention.input);
        let tested = &mention.whole;
        let is_transparent = types.normalize(tested).symbol() != tested.symbol();
        let test = |ty: &Type, form| {
            let shape = match self.purpose {
                Purpose::Copy => Shape::AnyOf(vec![self.name_of(ty)]),
                _ => Shape::Test(self.name_of(ty), form),
            };
            Some((shape, Replacement::TestFor(ty.clone())))
        };
        let wildcard = |ty: &Type| {
            let may_be_null = !types.subtype(&types.standard("scala.Null"), ty).is_no();
            if self.purpose != Purpose::MaybePartial || !may_be_null {
                return Some((Shape::Wildcard, Replacement::AnyOf(ty.clone())));
            }
            let is_class = is_transparent && types.normalize(tested).class().is_some();
            if is_class { test(tested, TestForm::Plain) } else { None }
        };
        if mention.is_on_unknown_cases {
            return wildcard(tested);
        }

        let is_own = |part: &Type| mention.is_of_same_type(self.typer, part);
        let holds_nothing_else = types.alternatives(input).iter().all(is_own) || is_transparent && is_own(input);
        // scalac refuses to test for these, in a union too.
        let is_refused =
            |part: &Type| ["Null", "Nothing", "AnyVal", "Singleton"].iter().any(|name| types.is_standard(part, name));
        let (refused, testable): (Vec<Type>, Vec<Type>) = types.alternatives(tested).into_iter().partition(is_refused);
        if !refused.is_empty() {
            return match &testable[..] {
                _ if holds_nothing_else => wildcard(input),
                [class @ Type::Named(..)] => test(class, TestForm::Plain),
                _ => None,
            };
        }
        // A column of cases has only their values to use up. And scalac 3.3 cannot compile a test for a value class on
        // a union of them.
        let holds_only_cases = match types.normalize(input) {
            Type::Union(parts) => parts.iter().all(is_own),
            Type::Named(path, _) | Type::Singleton(path) => holds_nothing_else && self.typer.case_of(&path).is_some(),
            _ => false,
        };
        if holds_only_cases {
            return wildcard(input);
        }

        // scalac counts a plain test for an opaque type only where it needs no `TypeTest`: on a column of just that type.
        let is_generic = !tested.arguments().is_empty();
        let needs_type_test = self.typer.needs_type_test(&types.normalize(tested)) && !is_generic;
        let may_call_type_test = needs_type_test && (self.may_be_narrowed || mention.may_be_narrower);
        let is_just_that_type = is_transparent || types.normalize(input).symbol() == mention.whole.symbol();
        if input.is_unknown() {
            test(tested, if may_call_type_test { TestForm::UnionIfHarmless } else { TestForm::Plain })
        } else if is_just_that_type && !is_generic && !may_call_type_test {
            test(tested, TestForm::Plain)
        } else if needs_type_test && (is_just_that_type || !holds_nothing_else) && self.has_no_other_u(mention) {
            test(tested, TestForm::Union)
        } else if holds_nothing_else {
            wildcard(input)
        } else {
            test(tested, TestForm::Plain)
        }
    }

    /// Whether nothing in the column but values of the sealed type can pass the JVM's test for its `U`.
    fn has_no_other_u(&self, Mention { whole, input, .. }: &Mention) -> bool {
        let (types, underlying) = (&self.typer.types, self.typer.erasure(whole));
        types.alternatives(input).iter().all(|part| {
            types.is_standard(part, "Null")
                || types.subtype(part, whole).is_yes()
                || types.disjoint(&self.typer.erasure(part), &underlying).is_yes()
        })
    }

    fn name_of(&self, ty: &Type) -> TypeName {
        if let Type::Singleton(value) = ty {
            return format!("{}.type", self.typer.shortest_name(value, Namespace::Term, self.scope)).into();
        }
        let Type::Named(path, arguments) = ty else { return ty.to_string().into() };
        let params = if arguments.is_empty() { Vec::new() } else { self.typer.types.type_params(&path.symbol) };
        let argument = |param: &Symbol| {
            if param.def.type_params.is_empty() { TypeArgument::Variable } else { TypeArgument::Wildcard }
        };
        TypeName { name: self.typer.sure_name(path, self.scope), arguments: params.iter().map(argument).collect() }
    }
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
