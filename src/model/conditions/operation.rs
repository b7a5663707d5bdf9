//! Scala code made of constants, the tested value and primitive operators.

use super::{Condition, OPERAND};
use crate::syntax::Constant;
use crate::values::arithmetic;

const LONGEST: usize = 2_000;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 7] = [
    &["||", "|"],
    &["^"],
    &["&&", "&"],
    &["==", "!="],
    &["<", "<=", ">", ">=", "<<", ">>", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
];

#[derive(Clone)]
struct Code {
    text: String,
    /// The position of its outermost operator in `OPERATORS`.
    precedence: usize,
}

impl Code {
    fn atom(text: String) -> Code {
        Code { text, precedence: OPERATORS.len() }
    }

    fn within(&self, precedence: usize) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text.clone() }
    }

    fn join(&self, operator: &str, right: &Code) -> Option<Code> {
        let precedence = OPERATORS.iter().position(|group| group.contains(&operator))?;
        let needed_on_right = if matches!(operator, "&&" | "||") { precedence } else { precedence + 1 };
        // `&` and `&&` bind alike, so `a && (b & c)` keeps its value without the brackets.
        let text = format!("{} {operator} {}", self.within(precedence), right.within(needed_on_right));
        (text.len() <= LONGEST).then_some(Code { text, precedence })
    }

    fn prefixed(&self, operator: &str) -> Code {
        let is_operand = self.text.chars().eq([OPERAND]);
        Code::atom(if is_operand { format!("{operator}{OPERAND}") } else { format!("{operator}({})", self.text) })
    }
}

#[derive(Clone)]
pub struct Operation {
    code: Code,
    /// Its negation, where there is a plainer one than `!(...)`.
    opposite: Option<Code>,
    /// A value of its type, on which operators can be tried.
    pub sample: Constant,
}

impl Operation {
    pub fn operand(sample: Constant) -> Operation {
        Operation { code: Code::atom(OPERAND.to_string()), opposite: None, sample }
    }

    pub fn truth(holds: bool) -> Operation {
        let [code, opposite] = [holds, !holds].map(|value| Code::atom(value.to_string()));
        Operation { code, opposite: Some(opposite), sample: Constant::Boolean(holds) }
    }

    /// There is none for a constant that no literal gives.
    pub fn constant(constant: Constant) -> Option<Operation> {
        match constant {
            Constant::Boolean(holds) => Some(Operation::truth(holds)),
            _ if constant == Constant::Null || !constant.is_finite() => None,
            _ => Some(Operation { code: Code::atom(constant.to_string()), opposite: None, sample: constant }),
        }
    }

    pub fn join(self, operator: &str, right: Operation) -> Option<Operation> {
        match (operator, self.code.text.as_str(), right.code.text.as_str()) {
            ("&&", "true", _) | ("||", "false", _) | ("||", _, "true") => return Some(right),
            ("&&", _, "true") | ("||", _, "false") | ("||", "true", _) => return Some(self),
            _ => {}
        }
        let (code, sample) =
            (self.code.join(operator, &right.code)?, arithmetic::binary(operator, &self.sample, &right.sample)?);
        Some(Operation { code, opposite: self.opposite_of_joined(operator, &right), sample })
    }

    fn opposite_of_joined(&self, operator: &str, right: &Operation) -> Option<Code> {
        let pairs = [["&&", "||"], ["==", "!="], ["<", ">="], [">", "<="]];
        let (_, opposite) = pairs.into_iter().flat_map(|[a, b]| [(a, b), (b, a)]).find(|(own, _)| *own == operator)?;
        let may_be_nan = [self, right].iter().any(|side| matches!(side.sample, Constant::Floating(..)));
        match operator {
            "&&" | "||" => self.opposite.as_ref()?.join(opposite, right.opposite.as_ref()?),
            "<" | "<=" | ">" | ">=" if may_be_nan => None,
            _ => self.code.join(opposite, &right.code),
        }
    }

    pub fn negated(self) -> Operation {
        let code = self.opposite.unwrap_or_else(|| self.code.prefixed("!"));
        Operation { code, opposite: Some(self.code), sample: self.sample }
    }

    /// `method` is `unary_-` or its like.
    pub fn prefixed(self, method: &str) -> Option<Operation> {
        let (operator, sample) = (method.strip_prefix("unary_")?, arithmetic::unary(method, &self.sample)?);
        Some(if operator == "!" {
            self.negated()
        } else {
            Operation { code: self.code.prefixed(operator), opposite: None, sample }
        })
    }

    pub fn size(&self) -> usize {
        self.code.text.len()
    }

    /// How often it mentions the tested value.
    pub fn operands(&self) -> usize {
        self.code.text.matches(OPERAND).count()
    }

    pub fn into_condition(self) -> Condition {
        Condition { fails: self.negated().code.text }
    }
}
