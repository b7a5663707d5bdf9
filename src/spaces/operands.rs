//! The parts of the scrutinee that a guard speaks of, and the numbers computed from them.

use super::*;
use crate::names::Namespace;
use crate::syntax::lexer::{self, Kind as TokenKind};
use crate::syntax::{Constant, Expr, ExprKind, Name};
use crate::values::Step;
use crate::values::arithmetic;
use crate::values::number::Term;

impl Space<'_, '_> {
    pub(super) fn subject_of(&mut self, expr: &Expr, reading: &Reading) -> Option<Subject> {
        let typer = self.typer;
        if let Some(bound) = typer.resolve_expr(expr, &reading.scope).and_then(|path| reading.bindings.get(&path.key()))
        {
            return Some(bound.clone());
        }
        let ExprKind::Select(receiver, name) = &expr.bare().kind else { return None };
        let holder = self.subject_of(receiver, reading)?;
        let is_sequence = typer.sequence_class(&holder.ty).is_some();
        match name.text.as_str() {
            "head" if is_sequence => Some(self.element(&holder, 0)),
            "last" if is_sequence => Some(self.element(&holder, -1)),
            "tail" if is_sequence => Some(self.slice(&holder, [1, 0])),
            "value" if typer.types.member(&holder.ty, "value", Namespace::Term).is_none() => {
                Some(holder.retyped(typer.generated_member(&holder.ty, "value")?))
            }
            name => {
                let fields = typer.case_class_of(&holder.ty)?.first_params();
                let position = fields.iter().position(|field| field.name() == name)?;
                self.field_of(&holder, position)
            }
        }
    }

    /// Whether the subject is a string, an array or a standard collection.
    pub(super) fn has_size(&self, subject: &Subject) -> bool {
        let types = &self.typer.types;
        let is_standard =
            types.upper_class(&subject.ty).class().is_some_and(|class| !types.standard_name(class).is_empty());
        let classes = ["java.lang.String", "scala.Array", "scala.collection.Iterable"];
        is_standard && classes.into_iter().any(|class| types.standard_arguments(&subject.ty, class).is_some())
    }

    pub(super) fn term(&mut self, expr: &Expr, reading: &Reading) -> Option<Term> {
        let (typer, scope) = (self.typer, &reading.scope);
        if let Some(subject) = self.subject_of(expr, reading) {
            let primitive = typer.types.primitive_of(&subject.ty)?;
            let variant = self.variant(subject.place, &typer.types.primitive(primitive))?;
            return Some(Term::new(self.places[subject.place].variants[variant].value?, primitive));
        }
        if let ExprKind::Call(callee, arguments) = &expr.bare().kind
            && let Some(function) = typer.resolve_expr(callee, scope)
        {
            return match (typer.types.standard_name(&function.symbol), &arguments[..]) {
                ("abs", [operand]) => self.term(operand, reading)?.then(Step::Abs),
                ("floorMod", [operand, divisor]) => {
                    self.term(operand, reading)?.then(Step::With("floorMod".into(), typer.constant(divisor, scope)?))
                }
                _ => None,
            };
        }
        match expr.method_call()? {
            (holder, "length" | "size" | "lengthIs" | "sizeIs", []) => {
                let holder = self.subject_of(holder, reading).filter(|holder| self.has_size(holder))?;
                self.length(&holder)
            }
            (operand, method, []) => {
                let term = self.term(operand, reading).filter(|term| term.result != Primitive::Boolean)?;
                let own = term.result;
                match method {
                    "unary_-" => term.then(Step::Negate),
                    "unary_+" => Some(term.convert(own.promoted(Primitive::Int))),
                    "unary_~" => term.then(Step::With("^".into(), Constant::int(-1))),
                    "abs" => Some(term.then(Step::Abs)?.convert(own)),
                    _ => Some(term.convert(arithmetic::conversion(method)?)),
                }
            }
            (left, operator @ ("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>"), [right]) => {
                if let Some(constant) = typer.constant(right, scope) {
                    return self.term(left, reading)?.then(Step::With(operator.into(), constant));
                }
                let (constant, term) = (typer.constant(left, scope)?, self.term(right, reading)?);
                let common = term.result.promoted(constant.primitive()?);
                match operator {
                    "+" | "*" | "&" | "|" | "^" => term.then(Step::With(operator.into(), constant)),
                    "-" => term.convert(common).then(Step::Negate)?.then(Step::With("+".into(), constant)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Text that two pieces of code share if they say the same about the same values, whatever their variables are called.
    pub(super) fn key_of(&self, span: Span, reading: &Reading) -> String {
        let mut key = String::new();
        let mut after_dot = false;
        for token in lexer::code_in(self.typer.text(&reading.scope), span) {
            let name = token.name().filter(|_| !after_dot && token.kind != TokenKind::Operator);
            let name = name.map(|name| Name { text: name.into(), span: token.span });
            match name.and_then(|name| self.typer.types.names.resolve(&reading.scope, &[name], Namespace::Term)) {
                Some(path) if let Some(bound) = reading.bindings.get(&path.key()) => key += &bound.key(),
                Some(path) if path.symbol.scope.is_static() => key += &path.key(),
                Some(path) => key += &format!("{}{}", reading.instance, path.key()),
                // A variable may hide in an interpolation, so such a string is like no other.
                None if token.kind == TokenKind::Text
                    && token.text.contains('$')
                    && !token.text.starts_with(['"', '\'']) =>
                {
                    let mut bound: Vec<String> = reading.bindings.values().map(Subject::key).collect();
                    bound.sort();
                    key += &format!("{:?}{bound:?}", (reading.scope.file(), token.span.start));
                }
                None if token.text == "this" => key += &format!("this{}", reading.instance),
                None => key += token.text,
            }
            key.push(' ');
            after_dot = token.text == ".";
        }
        key
    }
}
