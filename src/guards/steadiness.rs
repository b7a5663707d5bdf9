//! Whether a guard gives the same answer when a later arm of the match asks again.
//!
//! Nobody can know what a call does, so this follows the contract in `docs/guards.md`. With `x` as the matched value:
//!
//! | Guard | Is |
//! |---|---|
//! | `x < limit`, where `limit` is a `val` | `Fixed` |
//! | `isPrime(x)`, `x.isOpen`, `seen.add(x)` | `Agreed` |
//! | `x.isBefore(now())`, `dice.nextInt(3) == 0`, `x < count` with a `var` | `Changing` |

use super::{Call, Kind, Method, Node};
use crate::names::{Namespace, Path, Scope, Symbol, SymbolId};
use crate::syntax::{ExprKind, Flags};
use crate::typing::Typer;

/// A guard is as steady as its least steady part, which is the greatest here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Steadiness {
    /// It runs no code that the tool cannot read.
    Fixed,
    /// It does, but the contract says that two such guards agree.
    Agreed,
    Changing,
}

/// `is_matched` tells whether a name stands for the matched value or for a part of it.
pub fn steadiness(typer: &Typer, guard: &Node, scope: &Scope, is_matched: &dyn Fn(&Path) -> bool) -> Steadiness {
    Judge { typer, scope, is_matched, parameters: Vec::new() }.node(guard)
}

struct Judge<'a, 'p> {
    typer: &'a Typer<'p>,
    scope: &'a Scope,
    is_matched: &'a dyn Fn(&Path) -> bool,
    /// Those of the lambdas around the node. In `x.tags.exists(tag => isBanned(tag))`, `tag` is a part of `x`.
    parameters: Vec<SymbolId>,
}

impl Judge<'_, '_> {
    fn node(&mut self, node: &Node) -> Steadiness {
        let outer = self.parameters.len();
        let own = match &node.kind {
            Kind::Variable(_) => node.path.as_ref().map_or(Steadiness::Fixed, of_path),
            Kind::Call(call) => self.call(node, call),
            Kind::Function(parameters, _) => {
                self.parameters.extend(parameters);
                Steadiness::Fixed
            }
            Kind::Unread(_) => Steadiness::Agreed,
            Kind::Statements => Steadiness::Changing,
            _ => Steadiness::Fixed,
        };
        let whole = operands(node).into_iter().map(|operand| self.node(operand)).fold(own, Steadiness::max);
        self.parameters.truncate(outer);
        whole
    }

    /// The call itself, without its receiver and its arguments.
    fn call(&self, node: &Node, call: &Call) -> Steadiness {
        if let Some(path) = &node.path {
            return of_path(path);
        }
        let receiver = self.typer.type_of(call.receiver.source, self.scope);
        let is_standard_value = match call.receiver.kind {
            Kind::Constant(_) | Kind::Big(_) | Kind::Range(_) | Kind::Listed(_) | Kind::Known(_) => true,
            _ => self.typer.is_string(&receiver) || self.typer.types.primitive_of(&receiver).is_some(),
        };
        if is_standard_value && call.method != Method::Other && !call.may_be_extension {
            return Steadiness::Fixed;
        }
        if let Some(name) = call.field {
            return match self.typer.types.member(&receiver, name, Namespace::Term) {
                Some(member) => of_symbol(&member),
                None if self.typer.generated_member(&receiver, name).is_some() => Steadiness::Fixed,
                None => Steadiness::Agreed,
            };
        }
        let is_arithmetic = matches!(call.method, Method::Unary(_) | Method::Binary(_));
        if is_arithmetic || self.has_matched_value(node) { Steadiness::Agreed } else { Steadiness::Changing }
    }

    fn has_matched_value(&self, node: &Node) -> bool {
        node.path.as_ref().is_some_and(self.is_matched)
            || matches!(node.kind, Kind::Variable(variable) if self.parameters.contains(&variable))
            || node.children().into_iter().any(|child| self.has_matched_value(child))
    }
}

/// The children of a node. `f(a)(x)` is one call, so its operands are `f`, `a` and `x`.
fn operands<'n, 'e>(node: &'n Node<'e>) -> Vec<&'n Node<'e>> {
    let is_curried = match &node.source.kind {
        ExprKind::Call(callee, _) => matches!(callee.kind, ExprKind::Call(..)),
        _ => false,
    };
    match node.call() {
        Some((callee, _, arguments)) if is_curried => operands(callee).into_iter().chain(arguments).collect(),
        _ => node.children(),
    }
}

fn of_path(path: &Path) -> Steadiness {
    of_symbol(&path.symbol).max(path.prefix.as_deref().map_or(Steadiness::Fixed, of_path))
}

fn of_symbol(symbol: &Symbol) -> Steadiness {
    if symbol.def.is(Flags::UNSTABLE) {
        Steadiness::Changing
    } else if symbol.def.is_method() {
        Steadiness::Agreed
    } else {
        Steadiness::Fixed
    }
}
