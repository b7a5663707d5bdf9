//! Functions written with `_`. Each `_` belongs to the smallest whole expression that is more than that `_`.

use super::*;

impl<'a> Lowering<'a> {
    /// Lowers what Scala's grammar calls an `Expr`: an argument, a statement, a branch or a right-hand side.
    pub(super) fn expr(&mut self, node: Node<'a>) -> Expr {
        let known = self.placeholders.len();
        let expr = self.operand(node);
        if self.placeholders.len() == known || is_placeholder(&expr) {
            return expr;
        }
        Expr { span: expr.span, kind: ExprKind::Lambda(self.placeholders.split_off(known), Box::new(expr)) }
    }

    /// An expression that no `_` can reach out of. A bare one is the default value in `var x: T = _`.
    pub(super) fn closed(&mut self, node: Node<'a>) -> Expr {
        let outer = std::mem::take(&mut self.placeholders);
        let expr = self.expr(node);
        match std::mem::replace(&mut self.placeholders, outer).is_empty() {
            true => expr,
            false => Expr { span: expr.span, kind: ExprKind::Other(Vec::new()) },
        }
    }

    pub(super) fn placeholder(&mut self, node: Node<'a>, declared: Option<TypeExpr>) -> Expr {
        let span = self.span(node);
        let name = Name::placeholder(self.placeholders.len(), span);
        let kind = DefKind::Value(Term { declared, value: None });
        self.placeholders.push(Arc::new(Def::new(name.clone(), span, Flags::PARAMETER, kind)));
        Expr { span, kind: ExprKind::Name(name) }
    }
}

fn is_placeholder(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => name.is_placeholder(),
        ExprKind::Parenthesized(inner) | ExprKind::Ascribed(inner, _) | ExprKind::Unchecked(inner) => {
            is_placeholder(inner)
        }
        _ => false,
    }
}
