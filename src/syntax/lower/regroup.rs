//! Moves a suffix, such as `match { ... }`, to the expression that it belongs to, where the grammar gives it a larger one.
//!
//! ```text
//! (return x) match { ... }     as the grammar reads it
//! return (x match { ... })     as Scala does
//! ```
//!
//! Here the *whole* is the match, the *loose* part is `return x`, and the *tail* is `x`. Nodes cannot be moved, so they
//! are swapped while they are lowered:
//!
//! 1. In place of the whole, `return x` is lowered.
//! 2. On reaching its `x`, the whole match is lowered there.
//! 3. On reaching that match's scrutinee `return x`, just `x` is lowered.

use super::*;

/// A swap that is under way.
#[derive(Clone, Copy)]
pub struct Regrouping<'t> {
    whole: Node<'t>,
    loose: Node<'t>,
    tail: Node<'t>,
    has_reached_tail: bool,
}

impl<'a> Lowering<'a> {
    /// Lowers a part of an expression. A `_` in it makes a function of the expression around it, not of the part.
    pub(super) fn operand(&mut self, node: Node<'a>) -> Expr {
        let mut span = self.span(node);
        let mut is_regrouped = false;
        match self.regroupings.last_mut() {
            Some(moved) if !moved.has_reached_tail && moved.tail == node => {
                moved.has_reached_tail = true;
                let whole = moved.whole;
                return self.as_grouped(whole, span.to(self.span(whole)));
            }
            Some(&mut Regrouping { loose, tail, has_reached_tail: true, .. }) if loose == node => {
                self.regroupings.pop();
                return self.operand(tail);
            }
            Some(&mut Regrouping { whole, tail, has_reached_tail, .. }) if holds(node, tail) => {
                is_regrouped = true;
                span = if has_reached_tail { self.span(tail).to(span) } else { span.to(self.span(whole)) };
            }
            _ => {}
        }
        if is_regrouped {
            return self.as_grouped(node, span);
        }
        let Some(regrouping) = regrouping(node) else { return self.as_grouped(node, span) };
        let known = self.regroupings.len();
        self.regroupings.push(regrouping);
        let expr = self.as_grouped(regrouping.loose, span);
        if self.regroupings.len() > known {
            self.regroupings.truncate(known);
            self.unreadable.push(span);
        }
        expr
    }

    /// The node whose end is the real end of `node`: the whole, if a suffix is being moved into `node`.
    pub(super) fn with_suffix(&self, node: Node<'a>) -> Node<'a> {
        let moved = self.regroupings.last().filter(|moved| !moved.has_reached_tail && holds(node, moved.tail));
        moved.map_or(node, |moved| moved.whole)
    }
}

fn holds(outer: Node, inner: Node) -> bool {
    outer.start_byte() <= inner.start_byte() && inner.end_byte() <= outer.end_byte()
}

fn regrouping(whole: Node) -> Option<Regrouping> {
    let (loose, last_part): (_, fn(Node) -> Option<Node>) = match whole.kind() {
        "match_expression" | "ascription_expression" => {
            let scrutinees = std::iter::successors(Some(whole), |node| match node.kind() {
                "match_expression" => node.child_by_field_name("value"),
                "ascription_expression" => node.named_child(0),
                _ => None,
            });
            (scrutinees.take(limits::TREE_DEPTH).last()?, last_of_control)
        }
        "call_expression" => (whole.child(0)?, last_operand),
        _ => return None,
    };
    let tail = std::iter::successors(last_part(loose), |&part| last_part(part)).last()?;
    Some(Regrouping { whole, loose, tail, has_reached_tail: false })
}

/// The expression that ends a form which reaches as far to the right as it can.
fn last_of_control(node: Node) -> Option<Node> {
    let forms = ["return", "throw", "assignment", "lambda", "if", "while", "for", "try"];
    let is_open = node.kind().strip_suffix("_expression").is_some_and(|form| forms.contains(&form))
        || matches!(node.kind(), "catch_clause" | "finally_clause");
    is_open.then(|| Children::of(node).named().last())?.filter(|last| last.kind() != "end_marker")
}

/// In `a + f: x => ...`, the argument is `f`'s.
fn last_operand(node: Node) -> Option<Node> {
    matches!(node.kind(), "infix_expression" | "prefix_expression").then(|| Children::of(node).named().last())?
}
