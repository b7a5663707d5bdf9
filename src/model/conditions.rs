//! Tests for single cases that use only constants and primitive operators.
//!
//! A case that owns a few ranges is tested for those. Any other is tested by its own guard, and by the negation of each
//! earlier one that overlaps it. Neither runs code of the user's, and scalac can fold both for a constant.

mod operation;
mod ranges;

use crate::names::{Namespace, Scope, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Arm, Constant, Expr, Pattern, PatternKind, Primitive};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::arithmetic::Comparison;
use operation::Operation;

/// Stands for the tested value in a condition. No literal holds it unescaped.
pub const OPERAND: char = '\0';

/// Other cases that one condition may mention.
const MOST_CASES: usize = 32;

#[derive(Clone, Debug)]
pub struct Condition {
    /// Scala code that is true of the values outside the case.
    pub fails: String,
}

#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// By ordinal: the test for a type case, if there is a short one.
    pub cases: Vec<Option<Condition>>,
    /// The same for being any case.
    pub whole: Option<Condition>,
    /// By ordinal: whether the case may run the user's code.
    pub is_costly: Vec<bool>,
}

impl Conditions {
    pub fn of(typer: &Typer, symbol: &Symbol, analysis: &mut Analysis) -> Conditions {
        let cases = symbol.def.sealed().map_or(&[][..], |sealed| &sealed.cases);
        let (operand, scope) = (typer.operand(&analysis.underlying), symbol.signature());
        let written: Vec<_> =
            cases.iter().map(|case| typer.arm_condition(&case.arm, operand.as_ref()?, &scope)).collect();
        let whole = ranges::test(&mut analysis.solved, analysis.covered)
            .or_else(|| written.iter().cloned().reduce(|any, next| any?.join("||", next?))?);
        let tests = cases.iter().enumerate().map(|(ordinal, case)| {
            case.def.as_ref().filter(|def| def.defines_type())?;
            ranges::test(&mut analysis.solved, analysis.owns[ordinal])
                .or_else(|| by_guards(&written, ordinal, analysis))
        });
        Conditions {
            cases: tests.map(|test| test.map(Operation::into_condition)).collect(),
            whole: whole.map(Operation::into_condition),
            is_costly: cases
                .iter()
                .zip(&written)
                .map(|(case, own)| own.is_none() && case.arm.guard.is_some())
                .collect(),
        }
    }
}

fn by_guards(written: &[Option<Operation>], ordinal: usize, analysis: &mut Analysis) -> Option<Operation> {
    let (solver, mut test) = (&mut analysis.solved.solver, written[ordinal].clone()?);
    let mut lost = solver.without(analysis.accepts[ordinal], analysis.owns[ordinal]);
    for earlier in (0..ordinal).rev().take(MOST_CASES) {
        if solver.overlaps(lost, analysis.accepts[earlier]) {
            test = test.join("&&", written[earlier].clone()?.negated())?;
            lost = solver.without(lost, analysis.accepts[earlier]);
        }
    }
    (lost.is_empty() && !solver.is_exhausted()).then_some(test)
}

impl Typer<'_> {
    fn operand(&self, underlying: &Type) -> Option<Operation> {
        let class = self.types.normalize(underlying);
        class.class()?;
        let sample = match self.types.primitive_of(&class) {
            Some(Primitive::Boolean) => Some(Constant::Boolean(true)),
            Some(primitive) => Constant::int(1).convert(primitive),
            None => self.types.is_standard(&class, "String").then(|| Constant::String(String::new())),
        };
        sample.map(Operation::operand)
    }

    fn arm_condition(&self, arm: &Arm, operand: &Operation, scope: &Scope) -> Option<Operation> {
        let scope = scope.with_locals(&arm.binders);
        let pattern = self.pattern_condition(&arm.pattern, operand, &scope)?;
        arm.guard
            .iter()
            .try_fold(pattern, |pattern, guard| pattern.join("&&", self.plain_expr(guard, operand, &scope)?))
    }

    fn pattern_condition(&self, pattern: &Pattern, operand: &Operation, scope: &Scope) -> Option<Operation> {
        let equals = |constant| operand.clone().join("==", Operation::constant(constant)?);
        match &pattern.without_binders().kind {
            PatternKind::Wildcard => Some(Operation::truth(true)),
            PatternKind::Literal(constant) => {
                let expected = self.types.class_of_constant(&operand.sample);
                equals(self.literal(constant, pattern.without_binders().span, &expected, scope))
            }
            PatternKind::Stable(path) => {
                equals(self.constant_of(&self.types.names.resolve(scope, path, Namespace::Term)?)?)
            }
            PatternKind::Typed(inner, tested) => {
                let is_same = self
                    .types
                    .equivalent(&self.types.build(tested, scope), &self.types.class_of_constant(&operand.sample));
                self.pattern_condition(inner, operand, scope).filter(|_| is_same.is_yes())
            }
            PatternKind::Alternatives(parts) => parts
                .iter()
                .map(|part| self.pattern_condition(part, operand, scope))
                .reduce(|any, next| any?.join("||", next?))?,
            _ => None,
        }
    }

    /// An expression that cannot throw, so that it may be run in any order.
    fn plain_expr(&self, expr: &Expr, operand: &Operation, scope: &Scope) -> Option<Operation> {
        if let Some(constant) = self.constant(expr, scope) {
            return Operation::constant(constant);
        }
        if self
            .resolve_expr(expr, scope)
            .is_some_and(|path| path.symbol.def.is(crate::syntax::Flags::BOUND) && path.symbol.scope.same_level(scope))
        {
            return Some(operand.clone());
        }
        match expr.method_call()? {
            (inner, method, []) => self.plain_expr(inner, operand, scope)?.prefixed(method),
            (_, "/" | "%", [divisor]) if self.constant(divisor, scope).is_none() => None,
            (left, operator, [right]) => {
                let (left, right) = (self.plain_expr(left, operand, scope)?, self.plain_expr(right, operand, scope)?);
                let is_on_text = matches!(left.sample, Constant::String(_))
                    && Comparison::of(operator).is_none()
                    && operator != "!=";
                left.join(operator, right).filter(|_| !is_on_text)
            }
            _ => None,
        }
    }
}
