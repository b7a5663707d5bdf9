//! Whether a type test that mentions a case is exact: whether only values of the tested type pass it at run time.
//!
//! A case is erased to its underlying type, so the JVM's own test for `Pos` takes any `Int`. Only the generated `TypeTest`
//! runs the guard, and scalac calls that for just one form:
//!
//! ```text
//! case _: Pos             exact: scalac calls the `TypeTest`
//! case _: (Pos | Neg)     exact: the output has a pattern for each. See `groups`
//! case _: List[Pos]       not exact: any list passes
//! n.isInstanceOf[Pos]     not exact: any `Int` passes
//! ```

use super::{Extraction, Extractor, Typer, is_concrete, is_opaque};
use crate::names::{Scope, Symbol};
use crate::syntax::{Flags, Pattern, PatternKind, Span, TypeExpr, TypeKind};
use crate::types::{Answer, Type};

/// The type has an `@unchecked` in it, so the user accepts a test that is not exact.
pub fn is_excused(written: &TypeExpr) -> bool {
    written.any(&mut |part| matches!(part.kind, TypeKind::Unchecked(_)))
}

impl Typer<'_> {
    /// Whether scalac has no warning about the tests in a pattern, which `@unchecked` would hide.
    pub fn has_exact_tests(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> bool {
        let mut is_exact = true;
        self.type_pattern(pattern, input, scope, &mut |part, input| {
            is_exact = is_exact && self.is_exact_part(part, input, scope)
        });
        is_exact
    }

    fn is_exact_part(&self, part: &Pattern, input: &Type, scope: &Scope) -> bool {
        // A type from a jar that has no arguments is taken to be a class.
        let is_jar_class = |ty: &Type| ty.is_unknown() && ty.arguments().is_empty();
        let mut tests = self.tested_types(part, input, scope);
        tests.retain(|(tested, _)| !is_jar_class(tested));
        if !tests.is_empty() {
            return tests.iter().all(|(tested, at)| {
                let of_case = self.case_test(input, tested, *at, true);
                of_case.map_or_else(|| self.is_exact(input, tested), |(_, is_exact, _)| is_exact).is_yes()
            });
        }
        let PatternKind::Extract(..) = part.kind else { return true };
        let Extraction { kind, matched, .. } = self.extraction(part, input, scope);
        match kind {
            // On a wider scrutinee, scalac tests for the extractor's parameter first.
            Extractor::Generated => {
                let underlying = self.underlying(&matched).unwrap_or(Type::unknown());
                self.has_test_from(input, &matched).or(|| self.is_exact(input, &underlying)).is_yes()
            }
            _ => true,
        }
    }

    /// The type of a type pattern or of the parameter of the user's extractor, unless it is marked `@unchecked`.
    pub(super) fn tested_type(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> Option<(Type, Span)> {
        match &pattern.kind {
            PatternKind::Typed(_, written) => {
                let tested = self.types.build(written, scope);
                (!is_excused(written) || self.needs_type_test(&self.types.normalize(&tested)))
                    .then_some((tested, written.span))
            }
            PatternKind::Extract(..) => {
                let Extraction { kind, matched, .. } = self.extraction(pattern, input, scope);
                matches!(kind, Extractor::Custom { .. }).then_some((matched, pattern.span))
            }
            _ => None,
        }
    }

    /// The case that a test mentions, whether the test is exact, and why it would not be.
    pub fn case_test(&self, input: &Type, tested: &Type, at: Span, is_pattern: bool) -> Option<(Type, Answer, String)> {
        let (case, is_outermost) = self.case_in(tested, true)?;
        let normal = self.types.normalize(tested);
        let is_open = |part: &Type| {
            matches!(part, Type::Wildcard(_))
                || part
                    .symbol()
                    .is_some_and(|symbol| symbol.def.is(Flags::BOUND) && at.contains(symbol.def.name.span.start))
        };
        let is_declared = || self.sealed_head(input).is_some_and(|declared| declared.symbol() == case.symbol());
        let (is_exact, reason) = match self.needs_type_test(&normal) {
            false if self.sealed_head(tested).is_some_and(|head| self.needs_type_test(&head)) => {
                (is_declared().into(), "here its opaque alias is transparent".into())
            }
            true if is_pattern && normal.arguments().iter().any(is_open) => (
                self.types.subtype(input, &normal),
                "its type arguments must be written out, with no wildcard or variable".into(),
            ),
            true if is_pattern => (
                self.has_test_from(input, &normal).or(|| self.is_exact(input, tested)),
                format!("there is no test for it from `{input}`"),
            ),
            _ => {
                let reason = if is_pattern {
                    "only a pattern for cases of one sealed type and nothing else is a real test"
                } else {
                    "`isInstanceOf` never calls a `TypeTest`"
                };
                // The test would be exact if the input were the case already. But then nobody would write it, so an
                // input of unknown type is taken to be wider.
                (
                    if is_outermost && input.is_unknown() { Answer::No } else { self.is_exact(input, tested) },
                    reason.into(),
                )
            }
        };
        Some((case, is_exact, reason))
    }

    /// Another opaque type that `input` may be, and that a test for `case` cannot tell from it.
    pub fn foreign_type(&self, input: &Type, case: &Type) -> Option<Type> {
        let types = &self.types;
        let whole = self.sealed_type_around(case)?;
        let (owner, underlying) = (whole.symbol()?, types.right_hand_side(&whole)?);
        let alternatives = types.alternatives(input);
        let is_own = |part: &Type| self.sealed_type_around(part).is_some_and(|around| around.symbol() == Some(owner));
        let is_foreign = |part: &&Type| {
            let Some(opaque) = self.opaque_around(part) else { return false };
            if is_own(part) || self.divides_values_of(&whole, part) {
                return false;
            }
            // Some such tests are meant. A `Pos` of a transparent `Num` is an ordinary `Int`, which another type may test
            // again. And a sealed type over an opaque type exists to test the values of that type.
            let is_transparent_case =
                opaque.def.case().is_some() && opaque.sealed_owner().is_some_and(|whole| !is_opaque(&whole));
            let is_meant = !is_opaque(owner)
                || self.opaque_around(&underlying).is_some()
                || is_transparent_case && !alternatives.iter().any(is_own);
            let [ours, theirs] = [&underlying, part].map(|ty| self.erasure(ty));
            let is_same_class = ours.class().is_some() && ours.class() == theirs.class()
                || !ours.is_anonymous() && ours.is_unknown() && types.equivalent(&ours, &theirs).is_yes();
            is_same_class && !(is_meant && types.subtype(part, &underlying).is_yes())
        };
        alternatives.iter().find(is_foreign).cloned()
    }

    /// Whether the sealed type `inner` lies over a case of the sealed type that `outer` belongs to, perhaps by way of others.
    /// With `sealed type Client = ClientError { ... }`, a test for a case of `Client` on a `Status` tests for `ClientError`
    /// first.
    pub fn divides_values_of(&self, inner: &Type, outer: &Type) -> bool {
        let Some(outer) = self.sealed_type_around(outer) else { return false };
        let Some(underlying) = self.types.right_hand_side(inner) else { return false };
        let Some(next) = self.sealed_type_around(&underlying) else { return false };
        next.symbol() == outer.symbol() || self.following(|| Some(self.divides_values_of(&next, &outer))) == Some(true)
    }

    /// The nearest opaque type or case that `ty` is or lies below.
    fn opaque_around(&self, ty: &Type) -> Option<Symbol> {
        let normal = self.types.normalize(ty);
        let is_hidden =
            |symbol: &&Symbol| symbol.def.is(Flags::OPAQUE) || symbol.def.case().is_some() && symbol.def.defines_type();
        normal
            .symbol()
            .filter(is_hidden)
            .cloned()
            .or_else(|| self.following(|| self.opaque_around(&self.types.widen(&normal)?)))
    }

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
    pub fn is_exact(&self, input: &Type, tested: &Type) -> Answer {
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
                let declared = types.own_right_hand_side(owner);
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
