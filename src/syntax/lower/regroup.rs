//! Puts a suffix on the expression that Scala gives it to, where the grammar gives it a larger one.
//!
//! The grammar reads `return x match { ... }` as `(return x) match { ... }`. So `return x` is lowered in place of the
//! whole, the whole in place of `x`, and within that, `x` in place of `return x`.

use super::*;

/// A node that the grammar gave too much, and the last part of that, which is all it should have.
#[derive(Clone, Copy)]
pub struct Regrouping<'t> {
    whole: Node<'t>,
    loose: Node<'t>,
    tail: Node<'t>,
    has_reached_tail: bool,
}

impl<'a> Lowering<'a> {
    /// Lowers a part of an expression, which a `_` reaches out of.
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
        let Some(regrouping) = regrouping(node).filter(|_| !is_regrouped) else { return self.as_grouped(node, span) };
        let known = self.regroupings.len();
        self.regroupings.push(regrouping);
        let expr = self.as_grouped(regrouping.loose, span);
        if self.regroupings.len() > known {
            self.regroupings.truncate(known);
            self.unreadable.push(span);
        }
        expr
    }

    /// The node that ends where `node` does once it has been given the suffix that is its due.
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
