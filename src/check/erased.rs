//! Type tests that scalac would compile without the `TypeTest`, so that any `U` would pass.

use super::Checker;
use super::extractors::Extractor;
use super::sealing::is_concrete;
use super::walk::Walk;
use crate::names::Scope;
use crate::syntax::{Flags, Pattern, PatternKind, Span, TypeExpr, TypeKind};
use crate::types::{Answer, Type};
use crate::{Code, Diagnostic};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    Safe,
    /// scalac may have a warning about it, which `@unchecked` must not hide.
    Unsure,
    Erased,
}

impl From<Answer> for Safety {
    fn from(is_exact: Answer) -> Safety {
        [Safety::Erased, Safety::Unsure, Safety::Safe][is_exact as usize]
    }
}

impl Walk<'_, '_> {
    pub(super) fn pattern_test(&mut self, pattern: &Pattern, input: &Type, scope: &Scope) -> Safety {
        match &pattern.kind {
            PatternKind::Typed(_, written) => {
                let tested = self.checker.types.build(written, scope);
                let is_bare = self.checker.needs_type_test(&self.checker.types.normalize(&tested));
                if is_excused(written) && !is_bare {
                    Safety::Safe
                } else {
                    self.test(input, &tested, written.span, true, scope)
                }
            }
            PatternKind::Extract(..) => match self.checker.extraction(pattern, input, scope) {
                extraction if matches!(extraction.kind, Extractor::Custom { .. }) => {
                    self.test(input, &extraction.matched, pattern.span, true, scope)
                }
                extraction if matches!(extraction.kind, Extractor::Generated) => {
                    // On a wider scrutinee, scalac tests for the extractor's parameter first.
                    let underlying = self.checker.underlying(&extraction.matched).unwrap_or(Type::unknown());
                    let fits = self.checker.has_test_from(input, &extraction.matched).is_yes();
                    if fits {
                        Safety::Safe
                    } else {
                        Safety::from(self.checker.is_exact(input, &underlying)).min(Safety::Unsure)
                    }
                }
                extraction if matches!(extraction.kind, Extractor::Unseen) => Safety::Unsure,
                _ => Safety::Safe,
            },
            _ => Safety::Safe,
        }
    }

    pub(super) fn instance_test(&mut self, input: &Type, written: &TypeExpr, scope: &Scope) {
        self.checker.types.look_from(scope);
        if !is_excused(written) {
            self.test(input, &self.checker.types.build(written, scope), written.span, false, scope);
        }
    }

    fn test(&mut self, input: &Type, tested: &Type, at: Span, is_pattern: bool, scope: &Scope) -> Safety {
        let (checker, types) = (self.checker, &self.checker.types);
        let (normal, implied) = (types.normalize(tested), checker.is_exact(input, tested));
        let Some((case, is_outermost)) = checker.case_in(tested, true) else {
            return Safety::from(implied).min(Safety::Unsure);
        };
        let (safety, reason) = if is_pattern && checker.needs_type_test(&normal) {
            let is_open = |part: &Type| {
                matches!(part, Type::Wildcard(_))
                    || part
                        .symbol()
                        .is_some_and(|symbol| symbol.def.is(Flags::BOUND) && at.contains(symbol.def.name.span.start))
            };
            match normal.arguments().iter().any(is_open) {
                true => (
                    Safety::from(types.subtype(input, &normal)),
                    "its type arguments must be written out, with no wildcard or variable".to_owned(),
                ),
                false => (
                    implied.or(|| checker.has_test_from(input, &normal)).into(),
                    format!("there is no test for it from `{input}`"),
                ),
            }
        } else {
            // Nobody tests for what they know already, so a test on a value of unknown type is not implied.
            let is_transparent = checker.sealed_head(tested).is_some() && !checker.needs_type_test(&normal);
            let is_declared = checker.sealed_head(input).is_some_and(|declared| declared.symbol() == case.symbol());
            let is_erased = is_outermost && input.is_unknown() || is_transparent && !is_declared;
            let reason = match (is_pattern, checker.sealed_head(tested)) {
                (false, _) => "`isInstanceOf` never calls a `TypeTest`",
                (true, Some(_)) => "here its opaque alias is transparent",
                (true, None) => "only a pattern for the case alone calls its `TypeTest`",
            };
            (if is_erased { Safety::Erased } else { implied.into() }, reason.to_owned())
        };
        if safety == Safety::Erased {
            self.findings.concerns_us = true;
            let underlying =
                checker.underlying(&case).map_or("value".to_owned(), |underlying| format!("`{underlying}`"));
            let message = format!("this test would take any {underlying} for a `{case}`");
            let help = format!(
                "match on `_: {case}` by itself, joining patterns with `|` or nesting them as in `Some(_: {case})`"
            );
            self.report(Diagnostic::new(Code::ErasedTest, scope.file(), at, message).label(reason).help(help));
        }
        safety
    }
}

fn is_excused(written: &TypeExpr) -> bool {
    written.any(&mut |part| matches!(part.kind, TypeKind::Unchecked(_)))
}

impl Checker<'_> {
    /// A case that only a `TypeTest` can tell, and whether it stands outside all type arguments.
    fn case_in(&self, ty: &Type, is_outermost: bool) -> Option<(Type, bool)> {
        let normal = self.types.normalize(ty);
        let head = self.sealed_head(ty).filter(|head| self.needs_type_test(head));
        let is_erased_value = !is_outermost && matches!(&normal, Type::Singleton(path) if self.case_of(path).is_some());
        if let Some(case) = head.or((self.needs_type_test(&normal) || is_erased_value).then(|| normal.clone())) {
            return Some((case, is_outermost));
        }
        let stays_outermost = is_outermost && matches!(normal, Type::Union(_) | Type::Intersection(_));
        let inner = if matches!(normal, Type::Match(_)) { Vec::new() } else { normal.children() };
        self.types.step(|| inner.into_iter().find_map(|part| self.case_in(part, stays_outermost)))?
    }

    /// Whether an `input` that passes the JVM's test for `tested` is sure to be one.
    fn is_exact(&self, input: &Type, tested: &Type) -> Answer {
        let types = &self.types;
        if self.is_testable(tested).is_yes() {
            return Answer::Yes;
        }
        Answer::all(types.alternatives(input), |given| {
            types.subtype(&given, tested).or(|| {
                Answer::all(types.alternatives(tested), |wanted| match (&wanted, wanted.class()) {
                    _ if self.is_testable(&wanted).is_yes() => Answer::Yes,
                    (Type::Named(class, _), Some(_)) => {
                        let erased = wanted.map(&mut |_| types.wildcard());
                        let is_related = types.upper_class(&given).class().is_some_and(|above| {
                            types.base_arguments(&wanted, above).is_ok_and(|found| !found.is_empty())
                        });
                        let narrowed = || {
                            if is_related {
                                types.subtype(&self.narrow(class, &given), tested)
                            } else {
                                types.subtype(&given, tested)
                            }
                        };
                        types.disjoint(&given, &erased).or(narrowed)
                    }
                    _ => types.disjoint(&self.erasure(&given), &self.erasure(&wanted)),
                })
            })
        })
    }

    /// What a type is at run time, under all opaque types.
    pub fn erasure(&self, ty: &Type) -> Type {
        let normal = self.types.normalize(ty);
        let next = self.types.right_hand_side(&normal).or_else(|| self.types.widen(&normal));
        next.map_or(normal, |next| self.types.step(|| self.erasure(&next)).unwrap_or(Type::unknown()))
    }

    /// Whether the JVM's own test for `ty` is exact.
    pub fn is_testable(&self, ty: &Type) -> Answer {
        let types = &self.types;
        let normal = types.normalize(ty);
        let inner = |part: &Type| types.step(|| self.is_testable(part)).unwrap_or(Answer::Unknown);
        match &normal {
            Type::Unknown(..) => Answer::Unknown,
            Type::Literal(_) | Type::Singleton(_) => Answer::Yes,
            Type::Union(parts) | Type::Intersection(parts) => Answer::all(parts.iter(), inner),
            Type::Named(_, elements) if types.is_standard(&normal, "Array") => {
                Answer::all(elements.iter(), |element| inner(element.upper()))
            }
            Type::Named(path, arguments) if normal.class().is_some() => {
                Answer::all(types.type_params(&path.symbol).iter().zip(arguments.iter()), |(param, argument)| {
                    let is_widest = matches!(argument, Type::Wildcard(_)) || param.def.variance() > 0;
                    let is_variable = argument.symbol().is_some_and(|symbol| symbol.def.is(Flags::BOUND));
                    Answer::from(is_variable).or(|| {
                        Answer::from(is_widest)
                            .and(|| types.subtype(&types.declared_bounds(param)[1], argument.upper()))
                    })
                })
            }
            _ => Answer::No,
        }
    }

    /// Whether a generated given tests for the normal type `case` from `input`.
    fn has_test_from(&self, input: &Type, case: &Type) -> Answer {
        let types = &self.types;
        let Type::Named(path, arguments) = case else { return Answer::Unknown };
        let anything = |_: &_| types.wildcard();
        let Some(whole) = types.sealed_type_of(path, arguments, anything).or_else(|| self.sealed_type_around(case))
        else {
            return Answer::Unknown;
        };
        let underlying = types.right_hand_side(&whole);
        let accepted = Type::union([whole.clone()].into_iter().chain(underlying).collect());
        // The given for `t.cases` also takes a sibling that has dropped its parameters.
        let is_bare_sibling = |part: &Type| {
            part.arguments().is_empty()
                && part
                    .symbol()
                    .and_then(|case| case.sealed_owner())
                    .is_some_and(|owner| Some(&owner) == whole.symbol())
        };
        let fits = Answer::all(types.alternatives(input), |part| {
            Answer::from(is_bare_sibling(&part)).or(|| types.subtype(&part, &accepted))
        });
        match whole.symbol() {
            Some(owner) if is_concrete(owner) => fits.or(|| {
                let declared = types.right_hand_side(&types.own_type(&owner.clone().into())).unwrap_or(Type::unknown());
                match self.is_testable(&declared) {
                    Answer::Yes => Answer::Yes,
                    // The given for `Any` then asks for a test for `U`, which scalac makes or warns about.
                    _ if !declared.mentions(&types.type_params(owner)) && declared.arguments().is_empty() => {
                        Answer::Unknown
                    }
                    _ => Answer::No,
                }
            }),
            // The user wrote the tests, perhaps from a wider type.
            Some(owner) if self.is_complete(owner) => fits.max(Answer::Unknown),
            _ => fits,
        }
    }
}
