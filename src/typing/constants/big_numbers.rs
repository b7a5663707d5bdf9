//! The values of constant `BigInt`s and `BigDecimal`s.

use crate::names::{Path, Scope};
use crate::syntax::{Constant, Expr, ExprKind};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::big::{self, BigClass};
use bigdecimal::BigDecimal;

impl Typer<'_> {
    /// Which of `BigInt` and `BigDecimal` every value of `ty` is.
    pub fn big_class(&self, ty: &Type) -> Option<BigClass> {
        BigClass::named(self.types.standard_name(self.types.upper_class(ty).class()?))
    }

    /// The value of a constant that is compared with a big number, of `BigInt("12")` and its like, or of a `val` of one.
    pub fn big_constant(&self, expr: &Expr, scope: &Scope) -> Option<BigDecimal> {
        if let Some(constant) = self.constant(expr, scope) {
            return big::of(&constant);
        }
        match &expr.bare().kind {
            ExprKind::Select(operand, name) if name.text == "unary_-" => Some(-self.big_constant(operand, scope)?),
            ExprKind::Call(callee, arguments) => {
                let class = BigClass::named(self.types.standard_name(&self.resolve_expr(callee, scope)?.symbol))?;
                let [argument] = &arguments[..] else { return None };
                match self.constant(argument, scope)? {
                    Constant::String(digits) => class.parse(&digits),
                    number => big::of(&number),
                }
            }
            _ => self.big_constant_of(&self.resolve_expr(expr, scope)?),
        }
    }

    pub fn big_constant_of(&self, path: &Path) -> Option<BigDecimal> {
        let symbol = &path.symbol;
        let value = self.types.fixed_value(symbol)?;
        // A `val` may be read before it is set. A big number is then `null`, and the guard throws. A primitive is 0, and
        // the guard gives a wrong answer, so a plain `val` of a primitive is never taken for a constant.
        let is_big = match symbol.def.term()?.declared {
            Some(_) => self.big_class(&self.types.declared_type(path)).is_some(),
            None => self.constant(value, &symbol.scope).is_none(),
        };
        if is_big { self.following(|| self.big_constant(value, &symbol.scope)) } else { None }
    }
}
