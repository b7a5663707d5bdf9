//! Tests for single cases that use only constants and primitive operators.
//!
//! Such a test runs no other case's guard unless the two overlap, and scalac can fold it for a constant.

use crate::names::{Namespace, Scope, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Arm, Constant, Expr, Pattern, PatternKind, Primitive, Sealed};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::arithmetic::{self, Comparison};

/// Stands for the tested value in a condition. No literal holds it unescaped.
pub const OPERAND: char = '\0';

/// Other cases that one condition may mention.
const MOST_CASES: usize = 32;
const LONGEST: usize = 2_000;

/// A declaration that can be expanded.
pub struct Declaration {
    pub symbol: Symbol,
    /// For each case, a test for it that runs none of the user's code, if there is a short one.
    pub conditions: Vec<Option<Condition>>,
    /// The same for being any case.
    pub whole_condition: Option<Condition>,
    /// For each case, whether it may run the user's code.
    pub is_costly: Vec<bool>,
    /// `@unchecked` on the scrutinee of its patterns would hide no warning.
    pub has_exact_tests: bool,
}

/// Scala code for a Boolean.
#[derive(Clone)]
pub struct Condition {
    text: String,
    /// How tightly its outermost operator binds.
    precedence: usize,
    /// A value of its type, on which operators can be tried.
    sample: Constant,
    /// Its negation, where there is a plainer one than `!(...)`.
    opposite: Option<String>,
}

const OPERATORS: [&[&str]; 8] = [
    &["||", "|"],
    &["^"],
    &["&&", "&"],
    &["==", "!="],
    &["<", "<=", ">", ">=", "<<", ">>", ">>>"],
    &[],
    &["+", "-"],
    &["*", "/", "%"],
];

impl Condition {
    fn atom(text: String, sample: Constant) -> Condition {
        Condition { text, precedence: OPERATORS.len(), sample, opposite: None }
    }

    fn constant(constant: Constant) -> Option<Condition> {
        let is_literal =
            !matches!(constant, Constant::Floating(_, value) if !value.is_finite()) && constant != Constant::Null;
        is_literal.then(|| Condition::atom(constant.to_string(), constant))
    }

    fn within(&self, precedence: usize) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text.clone() }
    }

    fn join(self, operator: &str, right: Condition) -> Option<Condition> {
        match (operator, self.text.as_str(), right.text.as_str()) {
            ("&&", "true", _) => return Some(right),
            ("&&", _, "true") => return Some(self),
            _ => {}
        }
        let precedence = OPERATORS.iter().position(|group| group.contains(&operator))?;
        let sample = arithmetic::binary(operator, &self.sample, &right.sample)?;
        let written = |operator| format!("{} {operator} {}", self.within(precedence), right.within(precedence + 1));
        let is_ordered = [&self, &right].iter().all(|side| !matches!(side.sample, Constant::Floating(..)));
        let opposites = [["==", "!="], ["<", ">="], [">", "<="]].into_iter().take(if is_ordered { 3 } else { 1 });
        let opposite = opposites.flat_map(|[a, b]| [(a, b), (b, a)]).find(|(own, _)| *own == operator);
        let (text, opposite) = (written(operator), opposite.map(|(_, opposite)| written(opposite)));
        (text.len() <= LONGEST).then_some(Condition { text, precedence, sample, opposite })
    }

    pub fn negated(&self) -> String {
        self.opposite.clone().unwrap_or_else(|| format!("!({})", self.text))
    }

    fn prefixed(self, method: &str) -> Option<Condition> {
        let (operator, sample) = (method.strip_prefix("unary_")?, arithmetic::unary(method, &self.sample)?);
        Some(match (operator, self.opposite) {
            ("!", Some(text)) => Condition { text, opposite: Some(self.text), ..self },
            _ => Condition::atom(format!("{operator}({})", self.text), sample),
        })
    }
}

impl Typer<'_> {
    pub(super) fn conditions(
        &self,
        symbol: &Symbol,
        sealed: &Sealed,
        underlying: &Type,
        analysis: &mut Analysis,
    ) -> Declaration {
        let sample = match self.types.primitive_of(underlying) {
            Some(Primitive::Boolean) => Some(Constant::Boolean(true)),
            Some(primitive) => Constant::int(1).convert(primitive),
            None => self
                .types
                .is_standard(&self.types.normalize(underlying), "String")
                .then(|| Constant::String(String::new())),
        };
        let is_plain = self.types.normalize(underlying).class().is_some();
        let operand = sample.filter(|_| is_plain).map(|sample| Condition::atom(OPERAND.to_string(), sample));
        let own: Vec<Option<Condition>> = sealed
            .cases
            .iter()
            .map(|case| self.arm_condition(&case.arm, operand.as_ref()?, &symbol.signature()))
            .collect();

        let solver = &mut analysis.solved.solver;
        let conditions = sealed.cases.iter().enumerate().map(|(ordinal, case)| {
            case.def.as_ref().filter(|def| def.defines_type())?;
            let mut condition = own[ordinal].clone()?;
            let mut lost = solver.without(analysis.accepts[ordinal], analysis.owns[ordinal]);
            for earlier in (0..ordinal).rev().take(MOST_CASES) {
                if solver.overlaps(lost, analysis.accepts[earlier]) {
                    condition = condition.join("&&", own[earlier].clone()?.prefixed("unary_!")?)?;
                    lost = solver.without(lost, analysis.accepts[earlier]);
                }
            }
            (lost.is_empty() && !solver.is_exhausted()).then_some(condition)
        });
        let conditions = conditions.collect();
        let whole_condition = own.iter().cloned().reduce(|any, next| any?.join("||", next?)).flatten();
        let is_costly =
            sealed.cases.iter().zip(&own).map(|(case, own)| own.is_none() && case.arm.guard.is_some()).collect();
        Declaration { symbol: symbol.clone(), conditions, whole_condition, is_costly, has_exact_tests: true }
    }

    fn arm_condition(&self, arm: &Arm, operand: &Condition, scope: &Scope) -> Option<Condition> {
        let scope = scope.with_locals(&arm.binders);
        let pattern = self.pattern_condition(&arm.pattern, operand, &scope)?;
        arm.guard
            .iter()
            .try_fold(pattern, |pattern, guard| pattern.join("&&", self.plain_expr(guard, operand, &scope)?))
    }

    fn pattern_condition(&self, pattern: &Pattern, operand: &Condition, scope: &Scope) -> Option<Condition> {
        let equals = |constant| operand.clone().join("==", Condition::constant(constant)?);
        match &pattern.without_binders().kind {
            PatternKind::Wildcard => Condition::constant(Constant::Boolean(true)),
            PatternKind::Literal(constant) => equals(constant.clone()),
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
    fn plain_expr(&self, expr: &Expr, operand: &Condition, scope: &Scope) -> Option<Condition> {
        if let Some(constant) = self.constant(expr, scope) {
            return Condition::constant(constant);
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
