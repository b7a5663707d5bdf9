//! Tests for single cases that use only constants and primitive operators.
//!
//! A case that owns a few ranges is tested for those. Any other is tested by its own guard, and by the negation of each
//! earlier one that overlaps it. Neither runs code of the user's, and scalac can fold both for a constant.
//!
//! ```scala
//! case n if n < 0      => type Neg   // u < 0
//! case n if n % 2 == 0 => type Even  // u % 2 == 0 && u >= 0
//! case n if isPrime(n) => type Prime // none: it calls the user's code
//! ```

mod operation;
mod ranges;

use crate::guards::{self, Kind, Method, Node};
use crate::names::{Namespace, Scope, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Arm, Constant, Flags, Pattern, PatternKind, Primitive, Sealed};
use crate::types::Type;
use crate::typing::Typer;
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
        let Some(sealed) = symbol.def.sealed() else { return Conditions::default() };
        let cases = &sealed.cases;
        let (operand, scope) = (typer.operand(&analysis.underlying), symbol.signature());
        let written: Vec<_> =
            cases.iter().map(|case| typer.arm_condition(&case.arm, operand.as_ref()?, &scope)).collect();
        // On a `String`, an extractor is a regex or some other code of the user's.
        let is_on_text = operand.as_ref().is_some_and(|operand| matches!(operand.sample, Constant::String(_)));
        let has_regex =
            |arm: &Arm| is_on_text && arm.pattern.any(&mut |it| matches!(it.kind, PatternKind::Extract(..)));
        let whole = ranges::test(&mut analysis.solved, analysis.covered).or_else(|| {
            if !sealed.refusals.is_empty() {
                return None;
            }
            let outermost = sealed.children(None).map(|ordinal| written[ordinal].clone());
            outermost.reduce(|any, next| any?.join("||", next?))?
        });
        let tests = cases.iter().enumerate().map(|(ordinal, case)| {
            case.def.as_ref().filter(|def| def.defines_type())?;
            ranges::test(&mut analysis.solved, analysis.owns[ordinal])
                .or_else(|| by_guards(sealed, &written, ordinal, analysis))
        });
        Conditions {
            cases: tests.map(|test| test.map(Operation::into_condition)).collect(),
            whole: whole.map(Operation::into_condition),
            is_costly: cases
                .iter()
                .zip(&written)
                .map(|(case, own)| own.is_none() && (case.arm.guard.is_some() || has_regex(&case.arm)))
                .collect(),
        }
    }
}

/// The test for the case's parent and its own guard, without each earlier one in its block that takes some of its values.
fn by_guards(
    sealed: &Sealed,
    written: &[Option<Operation>],
    ordinal: usize,
    analysis: &mut Analysis,
) -> Option<Operation> {
    let (parent, mut test) = (sealed.cases[ordinal].parent, written[ordinal].clone()?);
    if let Some(parent) = parent {
        let outer = ranges::test(&mut analysis.solved, analysis.owns[parent])
            .or_else(|| by_guards(sealed, written, parent, analysis))?;
        test = outer.join("&&", test)?;
    }
    let solver = &mut analysis.solved.solver;
    let offered =
        parent.map_or(analysis.accepts[ordinal], |it| solver.and(analysis.owns[it], analysis.accepts[ordinal]));
    let mut lost = solver.without(offered, analysis.owns[ordinal]);
    for earlier in (0..ordinal).rev().filter(|&earlier| sealed.cases[earlier].parent == parent).take(MOST_CASES) {
        if solver.overlaps(lost, analysis.accepts[earlier]) {
            test = test.join("&&", written[earlier].clone()?.negated())?;
            lost = solver.without(lost, analysis.accepts[earlier]);
        }
    }
    (lost.is_empty() && !solver.is_exhausted()).then_some(test)
}

impl Typer<'_> {
    /// The tested value, if `U` is a primitive or `String`.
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
        let Some(guard) = &arm.guard else { return Some(pattern) };
        pattern.join("&&", plain_code(&guards::lower(self, guard, &scope), operand, &scope)?)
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
                if is_same.is_yes() { self.pattern_condition(inner, operand, scope) } else { None }
            }
            PatternKind::Alternatives(parts) => parts
                .iter()
                .map(|part| self.pattern_condition(part, operand, scope))
                .reduce(|any, next| any?.join("||", next?))?,
            _ => None,
        }
    }
}

/// The code for a guard that cannot throw, so that it may be run in any order. `scope` is that of the arm's variables.
fn plain_code(node: &Node, operand: &Operation, scope: &Scope) -> Option<Operation> {
    let code = |inner: &Node| plain_code(inner, operand, scope);
    let joined = |operator, [left, right]: &[Node; 2]| code(left)?.join(operator, code(right)?);
    match &node.kind {
        Kind::Constant(constant) => Operation::constant(constant.clone()),
        Kind::Variable(_) => {
            let variable = &node.path.as_ref()?.symbol;
            (variable.def.is(Flags::BOUND) && variable.scope.same_level(scope)).then(|| operand.clone())
        }
        Kind::Not(inner) => code(inner)?.prefixed("unary_!"),
        Kind::And(sides) => joined("&&", sides),
        Kind::Or(sides) => joined("||", sides),
        Kind::Compare(comparison, sides) => joined(comparison.operator(), sides),
        _ => match node.call()? {
            (inner, Method::Unary(name), []) => code(inner)?.prefixed(name),
            (_, Method::Binary("/" | "%"), [divisor]) if divisor.constant().is_none() => None,
            (left, Method::Binary(operator), [right]) => {
                // Joining two strings would allocate.
                code(left).filter(|left| !matches!(left.sample, Constant::String(_)))?.join(operator, code(right)?)
            }
            _ => None,
        },
    }
}
