//! The values of constant expressions.

use super::Typer;
use crate::names::{Namespace, Path, Scope, cached};
use crate::syntax::{Constant, Expr, ExprKind, Flags, PatternKind, SHORT_VALUE};
use crate::types::Type;
use crate::values::arithmetic;

impl Typer<'_> {
    pub fn constant(&self, expr: &Expr, scope: &Scope) -> Option<Constant> {
        match &expr.bare().kind {
            ExprKind::Literal(constant) => return Some(constant.clone()),
            ExprKind::Ascribed(inner, ty) => {
                return self.adapted(self.constant(inner, scope)?, &self.types.build(ty, scope));
            }
            _ => {}
        }
        let named = expr.path().and_then(|path| self.types.names.resolve(scope, &path, Namespace::Term));
        named.and_then(|path| self.constant_of(&path)).or_else(|| match expr.method_call()? {
            (operand, method, []) => arithmetic::unary(method, &self.constant(operand, scope)?),
            (left, operator, [right]) => {
                let right = self.constant(right, scope)?;
                arithmetic::binary(operator, &self.constant(left, scope)?, &right)
            }
            _ => None,
        })
    }

    /// The value of a `final val`, an `inline val`, or a `val` case that is not hidden by an opaque type.
    pub fn constant_of(&self, path: &Path) -> Option<Constant> {
        let symbol = &path.symbol;
        cached(&self.constants, symbol.id(), || {
            // A cycle finds this entry, and ends there.
            self.constants.borrow_mut().insert(symbol.id(), None);
            let declared = self.types.declared_type(path);
            if let Some(case) = symbol.def.case().filter(|case| case.is_val) {
                let owner = symbol.sealed_owner()?;
                let PatternKind::Literal(literal) = &owner.def.sealed()?.cases.get(case.ordinal)?.arm.pattern.kind
                else {
                    return None;
                };
                return literal.adapt(self.types.primitive_of(&declared)?);
            }
            let term = symbol.def.term().filter(|_| !symbol.def.is_method() && !symbol.def.is(Flags::UNSTABLE))?;
            if let Type::Literal(literal) = self.types.normalize(&declared) {
                return Some(literal);
            }
            let is_fixed = symbol.def.is(Flags::FINAL | Flags::INLINE) && !symbol.def.is(Flags::PARAMETER);
            let value = term.value.as_deref().filter(|value| is_fixed && value.span.size() <= SHORT_VALUE)?;
            let constant = self.following(|| self.constant(value, &symbol.scope))?;
            if term.declared.is_some() { self.adapted(constant, &declared) } else { Some(constant) }
        })
    }

    fn adapted(&self, constant: Constant, to: &Type) -> Option<Constant> {
        match self.types.primitive_of(to) {
            Some(primitive) => constant.adapt(primitive),
            None => Some(constant).filter(|_| self.types.is_standard(&self.types.normalize(to), "String")),
        }
    }
}
