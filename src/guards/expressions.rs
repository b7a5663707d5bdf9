//! The values of expressions. One that would throw is unknown.

use super::{Run, Value, all, any, methods};
use crate::names::{Namespace, Path};
use crate::syntax::{Constant, Expr, ExprKind, Flags, Name, Primitive};

impl Run<'_, '_> {
    pub(super) fn truth(&self, expr: &Expr) -> Option<bool> {
        self.value(expr)?.truth()
    }

    fn value(&self, expr: &Expr) -> Option<Value> {
        let (typer, scope, expr) = (self.typer, &self.scope, expr.bare());
        typer.following(|| match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Ascribed(..) => typer.constant(expr, scope).map(Value::Plain),
            ExprKind::Other(_) => raw_string(expr.span.of(typer.text(scope))),
            _ if let Some(named) = typer.resolve_expr(expr, scope).and_then(|path| self.named(&path)) => Some(named),
            _ if let Some(ends) = typer.range(expr, scope) => Some(Value::Range(ends)),
            _ if let Some(elements) = typer.listed_elements(expr, scope) => self.values(elements).map(Value::Elements),
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments),
            ExprKind::Select(receiver, name) => self.method(receiver, name, &[]),
            _ => None,
        })
    }

    fn values(&self, exprs: &[Expr]) -> Option<Vec<Value>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    /// A variable of the pattern or of a lambda, a constant, or a `val` that holds a reference.
    pub(super) fn named(&self, path: &Path) -> Option<Value> {
        let (typer, symbol) = (self.typer, &path.symbol);
        if let Some((_, bound)) = self.bindings.iter().find(|(variable, _)| *variable == symbol.id()) {
            return Some(bound.clone());
        }
        let constant = typer.constant_of(path).map(Value::Plain);
        constant.or_else(|| typer.big_constant_of(path).map(Value::Big)).or_else(|| {
            let value = Run { typer, scope: symbol.scope.clone(), bindings: Vec::new() }
                .value(typer.types.fixed_value(symbol)?)?;
            let declared =
                symbol.def.term()?.declared.as_ref().map(|_| typer.types.normalize(&typer.types.declared_type(path)));
            // A declared type could change how a number is read.
            let is_text = |element: &Value| {
                matches!(element, Value::Plain(Constant::String(_) | Constant::Integer(Primitive::Char, _)))
            };
            let is_sure = match &value {
                Value::Plain(Constant::String(_)) => declared.is_none_or(|ty| typer.types.is_standard(&ty, "String")),
                Value::Elements(elements) => declared.is_none() || elements.iter().all(is_text),
                Value::Regex(_) | Value::Range(_) => true,
                Value::Plain(_) | Value::Big(_) | Value::Search(..) => false,
            };
            is_sure.then_some(value)
        })
    }

    fn call(&self, call: &Expr, callee: &Expr, arguments: &[Expr]) -> Option<Value> {
        let typer = self.typer;
        let function = typer.resolve_expr(callee, &self.scope);
        match (
            function.as_ref().map_or("", |function| typer.types.standard_name(&function.symbol)),
            &callee.bare().kind,
        ) {
            ("BigInt" | "BigDecimal", _) => typer.big_constant(call, &self.scope).map(Value::Big),
            (function @ ("abs" | "floorMod"), _) => methods::of_math(function, &self.values(arguments)?),
            (_, ExprKind::Select(receiver, name)) => self.method(receiver, name, arguments),
            _ => methods::call(&self.value(callee)?, "apply", &self.values(arguments)?),
        }
    }

    fn method(&self, receiver: &Expr, name: &Name, arguments: &[Expr]) -> Option<Value> {
        match (name.text.as_str(), arguments) {
            ("&&", [right]) => all([receiver, right].into_iter().map(|side| self.truth(side))).map(Value::from),
            ("||", [right]) => any([receiver, right].into_iter().map(|side| self.truth(side))).map(Value::from),
            (method @ ("forall" | "exists" | "count"), [predicate]) if !self.may_be_extension(name) => {
                let elements = methods::elements(self.value(receiver)?)?;
                let mut answers = elements.into_iter().map(|element| self.apply(predicate, element)?.truth());
                match method {
                    "forall" => all(answers).map(Value::from),
                    "exists" => any(answers).map(Value::from),
                    _ => answers
                        .try_fold(0, |count, holds| Some(count + i64::from(holds?)))
                        .map(Constant::int)
                        .map(Value::Plain),
                }
            }
            _ => self.send(receiver, name, &self.values(arguments)?),
        }
    }

    fn send(&self, receiver: &Expr, name: &Name, arguments: &[Value]) -> Option<Value> {
        let object = self.typer.resolve_expr(receiver, &self.scope);
        let result = match (object.as_ref().map(|object| self.typer.types.standard_name(&object.symbol)), arguments) {
            (Some("Character"), [char]) => methods::call(char, &name.text, &[]),
            _ => methods::call(&self.value(receiver)?, &name.text, arguments),
        };
        result.filter(|_| !self.may_be_extension(name))
    }

    /// The user's own extension method comes before one of `StringOps` or `RichChar`.
    fn may_be_extension(&self, name: &Name) -> bool {
        let found = || self.typer.types.names.resolve(&self.scope, std::slice::from_ref(name), Namespace::Term);
        name.text.starts_with(char::is_alphabetic) && found().is_some_and(|path| path.symbol.def.is(Flags::EXTENSION))
    }

    /// What a lambda, or a method that is named as a function, gives for one argument.
    fn apply(&self, function: &Expr, argument: Value) -> Option<Value> {
        match &function.bare().kind {
            ExprKind::Lambda(params, body) if let [param] = &params[..] => {
                let (scope, mut bindings) = (self.scope.with_locals(params), self.bindings.clone());
                bindings.push((scope.symbol(param).id(), argument));
                Run { typer: self.typer, scope, bindings }.value(body)
            }
            ExprKind::Select(receiver, name) => self.send(receiver, name, &[argument]),
            _ => None,
        }
    }
}

/// `raw"..."` with nothing spliced in. Compilers differ on `\u` there, and on `\"`.
fn raw_string(code: &str) -> Option<Value> {
    let within = |quotes| code.strip_prefix("raw")?.strip_prefix(quotes)?.strip_suffix(quotes);
    let pieces: Vec<&str> = within("\"\"\"").or_else(|| within("\""))?.split("$$").collect();
    let is_plain = pieces.iter().all(|piece| !piece.contains(['$', '"']) && !piece.contains("\\u"));
    is_plain.then(|| Value::text(pieces.join("$")))
}
