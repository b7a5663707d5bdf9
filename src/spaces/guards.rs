//! Guards as formulas.
//!
//! `n > 0 && isPrime(n)` becomes "the bits of `n` are those of a positive number, and the unknown `isPrime(#0)` holds".
//! An *unknown* stands for a part that cannot be read. It is named by its text, with the place in the scrutinee for
//! each variable, so `isPrime(k)` in another case is the same unknown. `guards/steadiness.rs` has the exceptions.

use super::*;
use crate::guards::{self, Kind as Form, Method, Node, Steadiness};
use crate::syntax::{Constant, Flags};
use crate::values::Step;
use crate::values::arithmetic::Comparison;
use crate::values::number::Term;
use crate::values::regex::Regex;

impl Space<'_, '_> {
    pub(super) fn guard(&mut self, guard: &Node, reading: &Reading) -> Formula {
        match &guard.kind {
            &Form::Constant(Constant::Boolean(holds)) => holds.into(),
            Form::And(sides) => {
                let sides = sides.each_ref().map(|side| self.guard(side, reading));
                self.formulas.all(sides)
            }
            Form::Or(sides) => {
                let sides = sides.each_ref().map(|side| self.guard(side, reading));
                self.formulas.any(sides)
            }
            Form::Not(operand) => {
                let operand = self.guard(operand, reading);
                self.formulas.not(operand)
            }
            &Form::Compare(comparison, ref sides) => {
                let [left, right] = &**sides;
                let exact = self
                    .exact_comparison(left, comparison, right, reading)
                    .or_else(|| self.exact_comparison(right, comparison.mirrored(), left, reading));
                exact.unwrap_or_else(|| {
                    let shared = self.unread_comparison([left, right], comparison, reading);
                    self.text_or_unknown(guard, shared, reading)
                })
            }
            _ => self.predicate(guard, reading).unwrap_or_else(|| {
                let shared = self.unread(guard, reading);
                self.text_or_unknown(guard, shared, reading)
            }),
        }
    }

    /// A guard that is no test of a number or of a variant. It is the unknown `shared`, unless it tests text.
    fn text_or_unknown(&mut self, guard: &Node, shared: Formula, reading: &Reading) -> Formula {
        self.text_guard(guard, shared, reading).unwrap_or_else(|| {
            self.unread_guards.push((reading.scope.file(), guard.span()));
            self.shared_if_steady(guard, shared, reading)
        })
    }

    /// `shared` is the unknown that `guard` has in common with others of the same words. The guard of an arm gets one of
    /// its own if it may answer differently each time, as `now() < deadline` may.
    fn shared_if_steady(&mut self, guard: &Node, shared: Formula, reading: &Reading) -> Formula {
        if reading.tier != Tier::Arm {
            return shared;
        }
        let is_matched = |path: &Path| {
            let is_variable = path.symbol.def.is(Flags::BOUND) && path.symbol.scope.same_level(&reading.scope);
            is_variable || reading.bindings.contains_key(&path.key())
        };
        let own = |space: &mut Self| space.unknown(format!("the guard at {}", guard.span().start), Tier::Arm);
        match guards::steadiness(self.typer, guard, &reading.scope, &is_matched) {
            Steadiness::Fixed => shared,
            Steadiness::Agreed => {
                let own = own(self);
                self.assuming(Assumption::CallsAgree, shared, own)
            }
            Steadiness::Changing => own(self),
        }
    }

    fn unread(&mut self, guard: &Node, reading: &Reading) -> Formula {
        match (&guard.kind, guard.call()) {
            // Every collection, seen or not, keeps these two opposite.
            (_, Some((collection, method @ (Method::IsEmpty | Method::NonEmpty), []))) => {
                let is_empty = self.unknown(format!("empty {}", self.key_of(collection.span(), reading)), reading.tier);
                if method == Method::IsEmpty { is_empty } else { self.formulas.not(is_empty) }
            }
            (Form::Matches(test), _) => {
                self.unread_regex(&self.key_of(test.text.span(), reading), &test.regex, reading)
            }
            _ => self.unknown(self.key_of(guard.span(), reading), reading.tier),
        }
    }

    /// The unknown for trying `regex` on the string with this key, in whichever way that is written.
    pub(super) fn unread_regex(&mut self, text: &str, regex: &Regex, reading: &Reading) -> Formula {
        self.unknown(format!("{} matches {}", text.trim_end(), regex.key()), reading.tier)
    }

    /// `operand` is a part of the scrutinee or is computed from one, and `other` is known.
    fn exact_comparison(
        &mut self,
        operand: &Node,
        comparison: Comparison,
        other: &Node,
        reading: &Reading,
    ) -> Option<Formula> {
        if let Some(formula) = self.big_comparison(operand, comparison, other, reading) {
            return Some(formula);
        }
        let term = self.term(operand, reading);
        if let (Some(term), Some(constant)) = (&term, other.constant()) {
            return self.formulas.compare(term, comparison, constant);
        }
        let subject = self.subject_of(operand, reading)?;
        if comparison != Comparison::Equal {
            return None;
        }
        if let Some(constant) = other.constant() {
            return Some(self.equals_constant(&subject, constant));
        }
        match self.subject_of(other, reading) {
            // `x == x` fails only for NaN.
            Some(same) if same.key() == subject.key() => self.formulas.is_ordered(&term?),
            Some(_) => None,
            None => self.equals_named(&subject, other.path.as_ref()?),
        }
    }

    /// Of two integers or big numbers exactly one is less, equal or greater, so `n < limit` and `n >= limit` share
    /// their unknowns. Of anything else only `==` and `!=` are opposites.
    fn unread_comparison(&mut self, operands: [&Node; 2], comparison: Comparison, reading: &Reading) -> Formula {
        let are_ordered = operands.iter().all(|operand| {
            let ty = self
                .subject_of(operand, reading)
                .map_or_else(|| self.typer.type_of(operand.source, &reading.scope), |it| it.ty);
            let primitive =
                self.term(operand, reading).map(|term| term.result).or_else(|| self.typer.types.primitive_of(&ty));
            primitive.is_some_and(Primitive::is_integral) || self.typer.big_class(&ty).is_some()
        });
        let [mut a, mut b] = operands.map(|operand| self.key_of(operand.span(), reading).trim_end().to_owned());
        let mut comparison = comparison;
        if (are_ordered || comparison == Comparison::Equal) && b < a {
            (a, b, comparison) = (b, a, comparison.mirrored());
        }
        if comparison != Comparison::Equal && !are_ordered {
            return self.unknown(format!("{a} {comparison:?} {b}"), reading.tier);
        }
        let equal = self.unknown(format!("{a} == {b} "), reading.tier);
        if comparison == Comparison::Equal {
            return equal;
        }
        let otherwise_less = self.unknown(format!("{a} below {b}"), reading.tier);
        let side = if comparison.accepts(std::cmp::Ordering::Less) {
            otherwise_less
        } else {
            self.formulas.not(otherwise_less)
        };
        if comparison.accepts(std::cmp::Ordering::Equal) {
            self.formulas.any([equal, side])
        } else {
            self.formulas.without(side, equal)
        }
    }

    /// A Boolean part of the scrutinee, or a method that gives a Boolean.
    fn predicate(&mut self, guard: &Node, reading: &Reading) -> Option<Formula> {
        use Method::*;
        if let Some(flag) = self.term(guard, reading) {
            return self.formulas.compare(&flag, Comparison::Equal, &Constant::Boolean(true));
        }
        match guard.call()? {
            (collection, Contains, [operand]) => self.contains(collection, operand, reading),
            (number, method @ (IsNaN | IsFinite | IsInfinite | IsPosInfinity | IsNegInfinity), []) => {
                let term = self.term(number, reading).filter(|term| term.result.is_floating())?;
                self.floating_class(term, method)
            }
            (receiver, method, []) => {
                let receiver = self.subject_of(receiver, reading)?;
                self.shape(&receiver, method)
            }
            _ => None,
        }
    }

    fn floating_class(&mut self, term: Term, method: Method) -> Option<Formula> {
        let infinity = Constant::Floating(Primitive::Double, f64::INFINITY);
        match method {
            Method::IsNaN => self.formulas.is_ordered(&term).map(|is_ordered| self.formulas.not(is_ordered)),
            Method::IsFinite => self.formulas.compare(&term.then(Step::Abs)?, Comparison::Less, &infinity),
            Method::IsPosInfinity => self.formulas.compare(&term, Comparison::Equal, &infinity),
            Method::IsNegInfinity => self.formulas.compare(&term.then(Step::Negate)?, Comparison::Equal, &infinity),
            _ => self.formulas.compare(&term.then(Step::Abs)?, Comparison::Equal, &infinity),
        }
    }

    /// `xs.isEmpty`, `either.isLeft` and the other methods that tell the variants of a standard type apart.
    fn shape(&mut self, receiver: &Subject, method: Method) -> Option<Formula> {
        let types = &self.typer.types;
        let (family, member) = match (method, self.has_size(receiver)) {
            (Method::IsEmpty, true) => return Some(self.has_length(receiver, Comparison::Equal, 0)),
            (Method::NonEmpty, true) => return Some(self.has_length(receiver, Comparison::Greater, 0)),
            (Method::IsEmpty | Method::IsDefined | Method::NonEmpty, false) => ("scala.Option", "scala.Some"),
            (Method::IsLeft, false) => ("scala.util.Either", "scala.util.Left"),
            (Method::IsRight, false) => ("scala.util.Either", "scala.util.Right"),
            (Method::IsSuccess, false) => ("scala.util.Try", "scala.util.Success"),
            (Method::IsFailure, false) => ("scala.util.Try", "scala.util.Failure"),
            _ => return None,
        };
        types.standard_arguments(&receiver.ty, family)?;
        let Type::Named(member, _) = types.standard(member) else { return None };
        let is_member = self.class_test(receiver, &self.typer.unknown_instance(&member));
        Some(if method == Method::IsEmpty { self.formulas.not(is_member) } else { is_member })
    }

    /// `(1 to 9).contains(n)` and `Set(1, 2).contains(n)`.
    fn contains(&mut self, collection: &Node, operand: &Node, reading: &Reading) -> Option<Formula> {
        match &collection.kind {
            Form::Range([first, last]) => {
                let (term, own) = (self.term(operand, reading)?, first.primitive()?);
                // A range of another type compares boxes, not numbers.
                let compares_numbers = term.result == own || own == Primitive::Int && term.result < own;
                if !compares_numbers {
                    return None;
                }
                let parts = [
                    self.formulas.compare(&term, Comparison::AtLeast, first)?,
                    self.formulas.compare(&term, Comparison::AtMost, last)?,
                ];
                Some(self.formulas.all(parts))
            }
            Form::Listed(elements) => {
                let each = elements.iter().map(|it| self.exact_comparison(operand, Comparison::Equal, it, reading));
                let each: Vec<Formula> = each.collect::<Option<_>>()?;
                Some(self.formulas.any(each))
            }
            _ => None,
        }
    }
}
