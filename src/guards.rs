//! Guards, lowered from Scala's syntax to a small tree that says what they mean.
//!
//! `lower` is the only code that reads the syntax of a guard. It resolves names, folds constants, parses regexes, and
//! gives the many spellings of one test a single form. With `val Digits = "[0-9]+".r`, the guard
//! `s.length != 2 + 2 && Digits.pattern.matcher(s).matches()` becomes:
//!
//! ```text
//! And
//! ├─ Not ─ Compare Equal
//! │        ├─ Call Length ─ Variable s
//! │        └─ Constant 4
//! └─ Matches [0-9]+ ─ Variable s
//! ```
//!
//! These readers start from that tree. Each handles the nodes that it can, and takes any other for unknown.
//!
//! | Reader | Makes of it |
//! |---|---|
//! | `spaces/guards.rs` | The formula: the set of values that the guard accepts |
//! | `guards/run.rs` | The guard's answer for one constant |
//! | `guards/steadiness.rs` | Whether it gives the same answer twice |
//! | `model/conditions.rs` | The condition that the generated code tests |
//! | `guards/texts.rs` | For a test on a string, the regular language that it accepts |
//! | `guards/regexes.rs` | The regexes in it, to check them and to compile each once |

mod lower;
mod method;
mod regexes;
mod run;
mod steadiness;
mod texts;

pub use lower::{lower, value_of};
pub use method::Method;
pub use regexes::regexes;
pub use run::{Outcome, Value, run};
pub use steadiness::{Steadiness, steadiness};
pub use texts::TextTest;

use crate::names::{Path, SymbolId};
use crate::syntax::{Constant, Expr, Span};
use crate::values::arithmetic::Comparison;
use crate::values::regex::Regex;
use bigdecimal::BigDecimal;

/// A guard, or any expression inside one.
pub struct Node<'e> {
    pub kind: Kind<'e>,
    /// What it was lowered from, without brackets around it.
    pub source: &'e Expr,
    /// The definition that it names, if it is written as `a` or `a.b.c`.
    pub path: Option<Path>,
}

pub enum Kind<'e> {
    /// A literal, a `final val`, or arithmetic on those.
    Constant(Constant),
    /// `BigInt("12")` and its like, or a `val` of one.
    Big(BigDecimal),
    /// `1 to 9`, by its first and its last number.
    Range([Constant; 2]),
    /// `Set(a, b)` and its like.
    Listed(Vec<Node<'e>>),
    /// No constant to scalac, but of known value: `raw"..."`, or a plain `val` of a string, a regex, a range or a set.
    Known(Value),
    /// A variable of the pattern or of a lambda, or any other name whose value is not known.
    Variable(SymbolId),
    Not(Box<Node<'e>>),
    And(Box<[Node<'e>; 2]>),
    Or(Box<[Node<'e>; 2]>),
    /// `a != b` is `Not` around `Equal`.
    Compare(Comparison, Box<[Node<'e>; 2]>),
    /// A known regex is tried on a text, in any of the ways to write that.
    Matches(Box<RegexTest<'e>>),
    /// Arithmetic, a field, or a call of a method.
    Call(Box<Call<'e>>),
    /// A lambda: its parameters and its body.
    Function(Vec<SymbolId>, Box<Node<'e>>),
    /// Any other form, such as an `if` or a name from a jar, with the expressions inside it.
    Unread(Vec<Node<'e>>),
    /// A block, a `match` or a `for`, which is not looked into.
    Statements,
}

pub struct RegexTest<'e> {
    pub regex: Regex,
    /// What gives the regex or its source.
    pub written: Node<'e>,
    pub text: Node<'e>,
}

pub struct Call<'e> {
    pub receiver: Node<'e>,
    pub method: Method,
    pub arguments: Vec<Node<'e>>,
    /// The name, if it is written with no parentheses. A case class may have a field of any name, even `length`.
    pub field: Option<&'e str>,
    /// The user has an extension method of this name in scope, which comes before one of `StringOps` or `RichChar`.
    pub may_be_extension: bool,
}

impl<'e> Node<'e> {
    pub fn span(&self) -> Span {
        self.source.span
    }

    pub fn children(&self) -> Vec<&Node<'e>> {
        match &self.kind {
            Kind::Listed(nodes) | Kind::Unread(nodes) => nodes.iter().collect(),
            Kind::Not(node) | Kind::Function(_, node) => vec![node],
            Kind::Matches(test) => vec![&test.written, &test.text],
            Kind::And(sides) | Kind::Or(sides) | Kind::Compare(_, sides) => sides.iter().collect(),
            Kind::Call(call) => [&call.receiver].into_iter().chain(&call.arguments).collect(),
            Kind::Constant(_) | Kind::Big(_) | Kind::Range(_) | Kind::Known(_) => Vec::new(),
            Kind::Variable(_) | Kind::Statements => Vec::new(),
        }
    }

    pub fn constant(&self) -> Option<&Constant> {
        if let Kind::Constant(constant) = &self.kind { Some(constant) } else { None }
    }

    /// The receiver, the method and the arguments.
    pub fn call(&self) -> Option<(&Node<'e>, Method, &[Node<'e>])> {
        if let Kind::Call(call) = &self.kind { Some((&call.receiver, call.method, &call.arguments)) } else { None }
    }

    /// The two parts of `receiver.name`.
    pub fn field(&self) -> Option<(&Node<'e>, &'e str)> {
        if let Kind::Call(call) = &self.kind { Some((&call.receiver, call.field?)) } else { None }
    }
}
