//! The parts of the scrutinee that a guard speaks of, and the numbers computed from them.

use super::*;
use crate::guards::{Method, Node};
use crate::names::Namespace;
use crate::syntax::lexer::{self, Kind as TokenKind};
use crate::syntax::{Constant, Name};
use crate::values::Step;
use crate::values::arithmetic;
use crate::values::number::Term;

impl Space<'_, '_> {
    /// The part of the scrutinee that a variable stands for, or that `point.x` or `xs.head` reaches from one.
    pub(super) fn subject_of(&mut self, node: &Node, reading: &Reading) -> Option<Subject> {
        let typer = self.typer;
        if let Some(bound) = node.path.as_ref().and_then(|path| reading.bindings.get(&path.key())) {
            return Some(bound.clone());
        }
        let (receiver, name) = node.field()?;
        let whole = self.subject_of(receiver, reading)?;
        let is_sequence = typer.sequence_class(&whole.ty).is_some();
        match name {
            "head" if is_sequence => Some(self.element(&whole, 0)),
            "last" if is_sequence => Some(self.element(&whole, -1)),
            "tail" if is_sequence => Some(self.slice(&whole, [1, 0])),
            "value" if typer.types.member(&whole.ty, "value", Namespace::Term).is_none() => {
                Some(whole.retyped(typer.generated_member(&whole.ty, "value")?))
            }
            name => {
                let fields = typer.case_class_of(&whole.ty)?.first_params();
                let position = fields.iter().position(|field| field.name() == name)?;
                self.field_of(&whole, position)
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

    /// A number that is computed from one part of the scrutinee and constants, such as `(n + 1) % 4` or `s.length`.
    pub(super) fn term(&mut self, node: &Node, reading: &Reading) -> Option<Term> {
        let types = &self.typer.types;
        if let Some(subject) = self.subject_of(node, reading) {
            let primitive = types.primitive_of(&subject.ty)?;
            let variant = self.variant(subject.place, &types.primitive(primitive))?;
            return Some(Term::new(self.places[subject.place].variants[variant].value?, primitive));
        }
        match node.call()? {
            (collection, Method::Length, []) => {
                let collection = self.subject_of(collection, reading).filter(|it| self.has_size(it))?;
                self.length(&collection)
            }
            (operand, Method::Unary(name), []) => {
                let term = self.term(operand, reading).filter(|term| term.result != Primitive::Boolean)?;
                let own = term.result;
                match name {
                    "unary_-" => term.then(Step::Negate),
                    "unary_+" => Some(term.convert(own.promoted(Primitive::Int))),
                    "unary_~" => term.then(Step::With("^".into(), Constant::int(-1))),
                    "abs" => Some(term.then(Step::Abs)?.convert(own)),
                    _ => Some(term.convert(arithmetic::conversion(name)?)),
                }
            }
            (left, Method::Binary(operator), [right]) => {
                if let Some(constant) = right.constant() {
                    return self.term(left, reading)?.then(Step::With(operator.into(), constant.clone()));
                }
                let (constant, term) = (left.constant()?.clone(), self.term(right, reading)?);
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
            let name = if after_dot || token.kind == TokenKind::Operator { None } else { token.name() };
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
