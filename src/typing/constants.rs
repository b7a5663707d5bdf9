//! The values of constant expressions: literals, `final val`s, and arithmetic on those.
//!
//! The expected type can change how a literal is read. `0xCAFEBABE` is a negative Int by itself, and a positive Long
//! in `final val Magic: Long = 0xCAFEBABE`.

mod big_numbers;

use super::Typer;
use crate::names::{Namespace, Path, Scope, Symbol, cached};
use crate::syntax::{Constant, Expr, ExprKind, Flags, PatternKind, Primitive, SHORT_VALUE, Span};
use crate::types::Type;
use crate::values::arithmetic;
use crate::values::big::BigClass;

impl Typer<'_> {
    pub fn constant(&self, expr: &Expr, scope: &Scope) -> Option<Constant> {
        match &expr.bare().kind {
            ExprKind::Literal(constant) => return Some(constant.clone()),
            ExprKind::Ascribed(inner, ty) => {
                let expected = self.types.build(ty, scope);
                return self.adapted(self.constant_for(inner, &expected, scope)?, &expected);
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

    /// The value of `expr` where the type `expected` is.
    pub fn constant_for(&self, expr: &Expr, expected: &Type, scope: &Scope) -> Option<Constant> {
        match expr.bare() {
            Expr { kind: ExprKind::Literal(constant), span } => Some(self.literal(constant, *span, expected, scope)),
            _ => self.constant(expr, scope),
        }
    }

    /// The same, converted to the primitive type of `expected` if it has one.
    pub fn constant_as(&self, expr: &Expr, expected: &Type, scope: &Scope) -> Option<Constant> {
        let constant = self.constant_for(expr, expected, scope)?;
        self.types.primitive_of(expected).map_or(Some(constant.clone()), |primitive| constant.adapt(primitive))
    }

    /// The literal at `span` where the type `expected` is. Only a primitive type or an alias of one changes how it is read.
    pub fn literal(&self, constant: &Constant, span: Span, expected: &Type, scope: &Scope) -> Constant {
        match constant.primitive().and_then(|_| self.exact_primitive(expected)) {
            Some(primitive) => constant.read_as(primitive, self.text(scope), span),
            None => constant.clone(),
        }
    }

    /// Whether every value of `ty` is a `String` or `null`, so that a method called on it is `String`'s.
    pub fn is_string(&self, ty: &Type) -> bool {
        self.types.is_standard(&self.types.upper_class(ty), "String")
    }

    fn exact_primitive(&self, ty: &Type) -> Option<Primitive> {
        Some(self.types.normalize(ty))
            .filter(|normal| normal.class().is_some())
            .and_then(|it| self.types.primitive_of(&it))
    }

    /// The constant that a `val` case's pattern names, which need not have the type `U`.
    pub fn named_by_case(&self, case: &Symbol, underlying: &Type) -> Option<Constant> {
        let owner = case.sealed_owner()?;
        let pattern = &owner.def.sealed()?.cases.get(case.def.case()?.ordinal)?.arm.pattern;
        let scope = owner.signature();
        match &pattern.kind {
            PatternKind::Literal(constant) => Some(self.literal(constant, pattern.span, underlying, &scope)),
            PatternKind::Stable(path) => self.constant_of(&self.types.names.resolve(&scope, path, Namespace::Term)?),
            _ => None,
        }
    }

    /// The number that a `val` case's pattern names: in the type `U`, or in one that converts to `U` if that is big.
    pub fn value_of_case(&self, case: &Symbol) -> Option<Constant> {
        let parent = case.parent_case().and_then(|parent| Some(parent.def.case()?.ordinal));
        let underlying = self.types.case_input(&case.sealed_owner()?, parent);
        let named = self.named_by_case(case, &underlying)?;
        let primitive = match (self.big_class(&underlying), named.primitive()?) {
            (Some(BigClass::Decimal), own) if own.is_floating() => Primitive::Double,
            (Some(_), own) => own.promoted(Primitive::Int).min(Primitive::Long),
            (None, _) => self.exact_primitive(&underlying)?,
        };
        let value = named.adapt(primitive).or_else(|| named.convert(primitive)).filter(Constant::is_finite)?;
        (arithmetic::binary("==", &value, &named)? == Constant::Boolean(true)).then_some(value)
    }

    /// The value of a `final val`, an `inline val`, or a `val` case of a sealed type that is not opaque.
    pub fn constant_of(&self, path: &Path) -> Option<Constant> {
        let symbol = &path.symbol;
        cached(&self.constants, symbol.id(), || {
            // A cycle finds this entry, and ends there.
            self.constants.borrow_mut().insert(symbol.id(), None);
            let declared = self.types.declared_type(path);
            if symbol.def.case().is_some_and(|case| case.is_val) {
                return self.types.primitive_of(&declared).and_then(|_| self.following(|| self.value_of_case(symbol)));
            }
            if symbol.def.is_method() || symbol.def.is(Flags::UNSTABLE) {
                return None;
            }
            let term = symbol.def.term()?;
            if let Type::Literal(literal) = self.types.normalize(&declared) {
                return Some(literal);
            }
            let is_fixed = symbol.def.is(Flags::FINAL | Flags::INLINE) && !symbol.def.is(Flags::PARAMETER);
            let value = term.value.as_deref().filter(|value| is_fixed && value.span.size() <= SHORT_VALUE)?;
            let constant = self.following(|| self.constant_for(value, &declared, &symbol.scope))?;
            if term.declared.is_some() { self.adapted(constant, &declared) } else { Some(constant) }
        })
    }

    /// The first and the last number of `a to b` or `a until b`.
    pub fn range(&self, expr: &Expr, scope: &Scope) -> Option<[Constant; 2]> {
        let (first, method @ ("to" | "until"), [end]) = expr.method_call()? else { return None };
        let first @ Constant::Integer(primitive @ (Primitive::Char | Primitive::Int | Primitive::Long), from) =
            self.constant(first, scope)?
        else {
            return None;
        };
        let end = self.constant_for(end, &self.types.primitive(primitive), scope)?;
        let Constant::Integer(_, end) = end.adapt(primitive)? else { return None };
        let last = end.checked_sub(i64::from(method == "until"))?;
        // `contains` throws on a range of Longs that is too long to count.
        let is_countable = primitive != Primitive::Long || i128::from(last) - i128::from(from) < i128::from(i32::MAX);
        is_countable.then_some([first, Constant::Integer(Primitive::Long, last)])
    }

    fn adapted(&self, constant: Constant, to: &Type) -> Option<Constant> {
        match self.types.primitive_of(to) {
            Some(primitive) => constant.adapt(primitive),
            None => self.types.is_standard(&self.types.normalize(to), "String").then_some(constant),
        }
    }
}
