//! Guards as formulas. One that cannot be read is an unknown, and the same unknown wherever it is written.

use super::*;
use crate::syntax::{Constant, Expr};
use crate::values::Step;
use crate::values::arithmetic::Comparison;
use crate::values::number::Term;

impl Space<'_, '_> {
    pub(super) fn guard(&mut self, guard: &Expr, reading: &Reading) -> Formula {
        match guard.method_call() {
            Some((left, operator @ ("&&" | "||"), [right])) => {
                let parts = [self.guard(left, reading), self.guard(right, reading)];
                if operator == "&&" { self.formulas.all(parts) } else { self.formulas.any(parts) }
            }
            Some((operand, "unary_!", [])) => {
                let operand = self.guard(operand, reading);
                self.formulas.not(operand)
            }
            Some((left, "!=", [right])) => {
                let equal = self.comparison(guard, left, Comparison::Equal, right, reading);
                self.formulas.not(equal)
            }
            Some((left, operator, [right])) if let Some(comparison) = Comparison::of(operator) => {
                self.comparison(guard, left, comparison, right, reading)
            }
            _ => self.predicate(guard, reading).unwrap_or_else(|| self.unread(guard, reading)),
        }
    }

    fn unread(&mut self, guard: &Expr, reading: &Reading) -> Formula {
        self.unread_guards.push((reading.scope.file(), guard.bare().span));
        match guard.method_call() {
            // Every collection, seen or not, keeps these two opposite.
            Some((holder, method @ ("isEmpty" | "nonEmpty"), [])) => {
                let is_empty =
                    self.unknown(format!("empty {}", self.key_of(holder.bare().span, reading)), reading.tier);
                if method == "isEmpty" { is_empty } else { self.formulas.not(is_empty) }
            }
            _ => self.unknown(self.key_of(guard.bare().span, reading), reading.tier),
        }
    }

    fn comparison(
        &mut self,
        guard: &Expr,
        left: &Expr,
        comparison: Comparison,
        right: &Expr,
        reading: &Reading,
    ) -> Formula {
        if let Some(Constant::Boolean(holds)) = self.typer.constant(guard, &reading.scope) {
            return (holds != matches!(guard.method_call(), Some((_, "!=", _)))).into();
        }
        let exact = self
            .exact_comparison(left, comparison, right, reading)
            .or_else(|| self.exact_comparison(right, comparison.mirrored(), left, reading));
        exact.unwrap_or_else(|| self.unread_comparison(guard, [left, right], comparison, reading))
    }

    fn exact_comparison(
        &mut self,
        operand: &Expr,
        comparison: Comparison,
        other: &Expr,
        reading: &Reading,
    ) -> Option<Formula> {
        let (typer, scope) = (self.typer, &reading.scope);
        if let Some(formula) = self.big_comparison(operand, comparison, other, reading) {
            return Some(formula);
        }
        let (term, constant) = (self.term(operand, reading), typer.constant(other, scope));
        if let (Some(term), Some(constant)) = (&term, &constant) {
            return self.formulas.compare(term, comparison, constant);
        }
        let subject = self.subject_of(operand, reading).filter(|_| comparison == Comparison::Equal)?;
        if let Some(constant) = constant {
            return Some(self.equals_constant(&subject, &constant));
        }
        match self.subject_of(other, reading) {
            Some(same) if same.key() == subject.key() => self.formulas.is_ordered(&term?),
            Some(_) => None,
            None => self.equals_named(&subject, &typer.resolve_expr(other, scope)?),
        }
    }

    /// Of two integers or big numbers exactly one is less, equal or greater. Of anything else only `==` and `!=` are opposites.
    fn unread_comparison(
        &mut self,
        guard: &Expr,
        operands: [&Expr; 2],
        comparison: Comparison,
        reading: &Reading,
    ) -> Formula {
        self.unread_guards.push((reading.scope.file(), guard.bare().span));
        let are_ordered = operands.iter().all(|operand| {
            let ty = self
                .subject_of(operand, reading)
                .map_or_else(|| self.typer.type_of(operand, &reading.scope), |it| it.ty);
            let primitive =
                self.term(operand, reading).map(|term| term.result).or_else(|| self.typer.types.primitive_of(&ty));
            primitive.is_some_and(Primitive::is_integral) || self.typer.big_class(&ty).is_some()
        });
        let [mut a, mut b] = operands.map(|operand| self.key_of(operand.bare().span, reading).trim_end().to_owned());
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

    fn predicate(&mut self, guard: &Expr, reading: &Reading) -> Option<Formula> {
        if let Some(Constant::Boolean(holds)) = self.typer.constant(guard, &reading.scope) {
            return Some(holds.into());
        }
        if let Some(flag) = self.term(guard, reading) {
            return self.formulas.compare(&flag, Comparison::Equal, &Constant::Boolean(true));
        }
        match guard.method_call()? {
            (collection, "contains", [operand]) => self.contains(collection, operand, reading),
            (
                operand,
                method @ ("isNaN" | "isFinite" | "isInfinite" | "isInfinity" | "isPosInfinity" | "isNegInfinity"),
                [],
            ) => {
                let term = self.term(operand, reading).filter(|term| term.result.is_floating())?;
                self.floating_class(term, method)
            }
            (holder, method, []) => {
                let holder = self.subject_of(holder, reading)?;
                self.shape(&holder, method)
            }
            _ => None,
        }
    }

    fn floating_class(&mut self, term: Term, method: &str) -> Option<Formula> {
        let infinity = Constant::Floating(Primitive::Double, f64::INFINITY);
        match method {
            "isNaN" => self.formulas.is_ordered(&term).map(|is_ordered| self.formulas.not(is_ordered)),
            "isFinite" => self.formulas.compare(&term.then(Step::Abs)?, Comparison::Less, &infinity),
            "isPosInfinity" => self.formulas.compare(&term, Comparison::Equal, &infinity),
            "isNegInfinity" => self.formulas.compare(&term.then(Step::Negate)?, Comparison::Equal, &infinity),
            _ => self.formulas.compare(&term.then(Step::Abs)?, Comparison::Equal, &infinity),
        }
    }

    /// The methods of the standard library that tell its variants apart.
    fn shape(&mut self, holder: &Subject, method: &str) -> Option<Formula> {
        let types = &self.typer.types;
        if self.has_size(holder) {
            let comparison = [("isEmpty", Comparison::Equal), ("nonEmpty", Comparison::Greater)]
                .into_iter()
                .find(|(name, _)| *name == method)?
                .1;
            return Some(self.has_length(holder, comparison, 0));
        }
        let (family, member) = match method {
            "isEmpty" | "isDefined" | "nonEmpty" => ("scala.Option", "scala.Some"),
            "isLeft" => ("scala.util.Either", "scala.util.Left"),
            "isRight" => ("scala.util.Either", "scala.util.Right"),
            "isSuccess" => ("scala.util.Try", "scala.util.Success"),
            "isFailure" => ("scala.util.Try", "scala.util.Failure"),
            _ => return None,
        };
        types.standard_arguments(&holder.ty, family)?;
        let Type::Named(member, _) = types.standard(member) else { return None };
        let is_member = self.class_test(holder, &self.typer.unknown_instance(&member));
        Some(if method == "isEmpty" { self.formulas.not(is_member) } else { is_member })
    }

    /// `(1 to 9).contains(n)` and `Set(1, 2).contains(n)`.
    fn contains(&mut self, collection: &Expr, operand: &Expr, reading: &Reading) -> Option<Formula> {
        let (typer, scope) = (self.typer, &reading.scope);
        if let Some([first, last]) = typer.range(collection, scope) {
            let (term, own) = (self.term(operand, reading)?, first.primitive()?);
            // A range of another type compares boxes, not numbers.
            (term.result == own || own == Primitive::Int && term.result < own).then_some(())?;
            let parts = [
                self.formulas.compare(&term, Comparison::AtLeast, &first)?,
                self.formulas.compare(&term, Comparison::AtMost, &last)?,
            ];
            return Some(self.formulas.all(parts));
        }
        let elements = typer.listed_elements(collection, scope)?;
        let each = elements.iter().map(|element| self.exact_comparison(operand, Comparison::Equal, element, reading));
        let each: Vec<Formula> = each.collect::<Option<_>>()?;
        Some(self.formulas.any(each))
    }
}
