//! What is sure of a collection that is written out: `List(1, x)` has two elements, of which the first is 1.

use super::*;
use crate::names::Namespace;
use crate::syntax::{Constant, Expr, ExprKind};
use crate::values::arithmetic::Comparison;

const SEQUENCES: [&str; 6] = ["List", "Seq", "IndexedSeq", "Vector", "LazyList", "Array"];
/// Each element that is looked at becomes a place.
const MOST_ELEMENTS: usize = 16;

impl Space<'_, '_> {
    /// A formula that holds for the value of `expr`, if that is `List(…)`, `Set.empty` or their like.
    pub fn is_written_collection(&mut self, subject: &Subject, expr: &Expr, scope: &Scope) -> Option<Formula> {
        let (companion, elements) = match &without_types(expr).kind {
            ExprKind::Select(companion, name) if name.text == "empty" => (&**companion, &[][..]),
            ExprKind::Call(companion, elements) => (without_types(companion), &elements[..]),
            _ => return None,
        };
        let (typer, text) = (self.typer, self.typer.text(scope));
        let companion = typer.resolve_expr(companion, scope)?;
        let class = typer.types.standard_name(&companion.symbol);
        if class == "Option" && elements.is_empty() {
            let none = typer.types.names.standard("scala.None", Namespace::Term)?;
            return self.equals_named(subject, &none);
        }
        let is_spread = elements.iter().any(|element| element.span.of(text).ends_with('*'));
        if is_spread || !self.has_size(subject) {
            return None;
        }
        let facts = match class {
            "Set" | "Map" => {
                let fewest = elements.len().min(1).max(distinct_constants(typer, elements, scope));
                let at_least = self.has_length(subject, Comparison::AtLeast, fewest as i64);
                let too_many = self.has_length(subject, Comparison::Greater, elements.len() as i64);
                vec![at_least, self.formulas.not(too_many)]
            }
            _ if SEQUENCES.contains(&class) => self.sequence_facts(subject, elements, scope),
            _ => return None,
        };
        Some(self.formulas.all(facts))
    }

    fn sequence_facts(&mut self, subject: &Subject, elements: &[Expr], scope: &Scope) -> Vec<Formula> {
        let (types, element_type) = (&self.typer.types, self.typer.element_type(&subject.ty));
        let mut facts = vec![self.has_length(subject, Comparison::Equal, elements.len() as i64)];
        if types.primitive_of(&element_type).is_none() && !types.is_standard(&types.normalize(&element_type), "String")
        {
            return facts;
        }
        for (position, written) in (0..).zip(elements).take(MOST_ELEMENTS) {
            if let Some(constant) = self.typer.constant_as(written, &element_type, scope) {
                let element = self.element(subject, position);
                facts.push(self.is_constant(&element, &constant));
            }
        }
        facts
    }
}

/// `List.empty` for `List.empty[Int]`.
fn without_types(expr: &Expr) -> &Expr {
    if let ExprKind::TypeCall(inner, _) = &expr.bare().kind { inner.bare() } else { expr.bare() }
}

/// Only texts and `Int`s are counted, since `1`, `1L` and `1.0` are equal.
fn distinct_constants(typer: &Typer, elements: &[Expr], scope: &Scope) -> usize {
    let mut distinct: Vec<Constant> = Vec::new();
    for constant in elements.iter().take(MOST_ELEMENTS).filter_map(|element| typer.constant(element, scope)) {
        let is_counted = matches!(constant, Constant::String(_) | Constant::Integer(Primitive::Int, _));
        if is_counted && !distinct.contains(&constant) {
            distinct.push(constant);
        }
    }
    distinct.len()
}
