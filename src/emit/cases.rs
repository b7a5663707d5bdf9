//! The cases of a declaration, in each form that the templates list them in.

use super::Edit;
use super::common::{Common, InnerNames};
use super::layout::{arm_mark, doc_mark};
use super::naming::Writer;
use super::parameters::Parameters;
use super::refinement::{Companion, Refinement};
use crate::model::Declaration;
use crate::names::Symbol;
use crate::syntax::{Case, Constant, PatternKind, lexer, quote};

/// A JVM method holds 64 KB, and scalac recurses over the arms of a match, so long lists are cut into chunks.
const CHUNK_CASES: usize = 100;
const CHUNK_BYTES: usize = 6_000;

pub struct TypeCase {
    pub name: String,
    pub doc: Option<String>,
    pub params: Parameters,
    pub companion: Companion,
    pub refinement: Refinement,
}

pub struct ValueCase {
    pub ordinal: usize,
    pub name: String,
    pub doc: Option<String>,
    pub ty: String,
    pub value: String,
}

pub struct Rule {
    pub ordinal: usize,
    pub text: String,
    pub may_be_skipped: bool,
}

/// A method or object, and the next one that takes over where it ends.
pub struct Chunk<T> {
    pub name: String,
    pub items: Vec<T>,
    pub next: Option<String>,
    pub is_first: bool,
}

/// The type of `t.cases`.
pub struct View {
    pub union: String,
    pub has_hidden_case: bool,
    pub has_literal: bool,
}

fn named<'w>(w: &'w Writer, are_types: bool) -> impl Iterator<Item = (usize, &'w Case, Symbol)> {
    w.sealed.cases.iter().enumerate().filter_map(move |(ordinal, case)| {
        let def = case.def.as_ref().filter(|def| def.defines_type() == are_types)?;
        Some((ordinal, case, w.symbol.scope.symbol(def)))
    })
}

pub fn types(w: &Writer, c: &Common, declaration: &Declaration, edits: &mut Vec<Edit>) -> Vec<TypeCase> {
    let each = named(w, true).map(|(ordinal, case, own)| {
        let (params, above) = (w.case_parameters(&own.def), c.applied_to(&w.arguments_keeping(&own.def.type_params)));
        let alias = format!("{}{} <: {above} = {above}", params.declared, c.never_null(w));
        let refinement = w.refinement(&own, c, alias, [ordinal; 2], declaration.conditions[ordinal].as_ref());
        let companion = w.companion(&own, &[format!("{}.{}", c.helper, refinement.holder)], edits);
        TypeCase {
            name: own.def.name.written(),
            doc: case.doc.map(|_| doc_mark(ordinal)),
            params,
            companion,
            refinement,
        }
    });
    each.collect()
}

pub fn values(w: &Writer, c: &Common) -> Vec<Chunk<ValueCase>> {
    chunks(w, w.inner("Values"), named(w, false).map(|(ordinal, case, own)| (value_case(w, c, ordinal, case, &own), 0)))
}

fn value_case(w: &Writer, c: &Common, ordinal: usize, case: &Case, own: &Symbol) -> ValueCase {
    let (stated, literal) = (own.def.case().and_then(|case| case.stated.as_ref()), w.typer.types.literal_of_case(own));
    let ty = stated.map(|stated| w.copy(stated.span)).or(literal.as_ref().map(Constant::to_string));
    let ty = ty.unwrap_or_else(|| c.applied_to(&w.arguments_keeping(&[])));
    let pattern = w.copy(case.arm.pattern.span);
    let value = match (&literal, &case.arm.pattern.kind) {
        (Some(literal), _) => literal.to_string(),
        (_, PatternKind::Literal(_)) if c.facts.is_primitive && c.params.applied.is_empty() => {
            format!("({pattern}: {}).asInstanceOf[{ty}]", c.underlying)
        }
        (_, PatternKind::Literal(_)) => format!("({pattern}).asInstanceOf[{ty}]"),
        _ => format!("{pattern}.asInstanceOf[{ty}]"),
    };
    // A colon would become part of a name that ends in a symbol.
    let name =
        if own.name().ends_with(char::is_alphanumeric) { own.def.name.written() } else { format!("`{}`", own.name()) };
    ValueCase { ordinal, name, doc: case.doc.map(|_| doc_mark(ordinal)), ty, value }
}

/// The arms of the method that gives the ordinal.
pub fn rules(w: &Writer, c: &Common, declaration: &Declaration) -> Vec<Chunk<Rule>> {
    let cases = &w.sealed.cases;
    // `null` is tested before the match, in a way that `strictEquality` accepts.
    let is_null =
        |case: &Case| case.arm.guard.is_none() && matches!(case.arm.pattern.kind, PatternKind::Literal(Constant::Null));
    let each =
        cases.iter().enumerate().filter(|(_, case)| cases.len() == 1 || !is_null(case)).map(|(ordinal, case)| {
            let may_be_skipped = c.last.is_some() && ordinal > 0 && declaration.is_costly[ordinal];
            (Rule { ordinal, text: arm_mark(ordinal), may_be_skipped }, case.span.size())
        });
    chunks(w, c.ordinal_method.clone(), each)
}

/// The arms of the method that gives the name.
pub fn names(w: &Writer) -> Vec<Chunk<Rule>> {
    let each = w.sealed.cases.iter().enumerate().map(|(ordinal, case)| {
        let name = case
            .def
            .as_ref()
            .map_or_else(|| lexer::one_line(w.text, case.arm.pattern.span), |def| def.name.text.to_string());
        (Rule { ordinal, text: quote(&name), may_be_skipped: false }, 0)
    });
    chunks(w, w.inner("nameOf"), each)
}

pub fn view(w: &Writer, c: &Common, n: &InnerNames, types: &[TypeCase], values: &[Chunk<ValueCase>]) -> View {
    let mut value_types =
        values.iter().flat_map(|chunk| chunk.items.iter().map(|value| format!("{}.{}.type", chunk.name, value.name)));
    let mut case_types = types.iter().map(|case| case.refinement.ty.clone());
    let mut has_literal = false;
    let parts = w.sealed.cases.iter().enumerate().filter_map(|(ordinal, case)| match &case.def {
        Some(def) if def.defines_type() => case_types.next(),
        Some(_) => value_types.next(),
        None => w
            .typer
            .types
            .literal_type_at(w.symbol, ordinal)
            .map(|literal| literal.to_string())
            .inspect(|_| has_literal = true),
    });
    let mut parts: Vec<String> = parts.collect();
    let has_hidden_case = parts.len() < w.sealed.cases.len();
    parts.extend(has_hidden_case.then(|| format!("{}{}", n.hidden, c.params.applied)));
    View { union: union(&parts), has_hidden_case, has_literal }
}

fn chunks<T>(w: &Writer, first: String, items: impl Iterator<Item = (T, usize)>) -> Vec<Chunk<T>> {
    let (mut chunks, mut bytes): (Vec<Chunk<T>>, _) = (Vec::new(), 0);
    for (item, size) in items {
        bytes += size;
        match chunks.last_mut() {
            Some(chunk) if chunk.items.len() < CHUNK_CASES && bytes <= CHUNK_BYTES => chunk.items.push(item),
            Some(full) => {
                let name = full.next.insert(w.inner(&format!("{first}Part"))).clone();
                chunks.push(Chunk { name, items: vec![item], next: None, is_first: false });
                bytes = size;
            }
            None => chunks.push(Chunk { name: first.clone(), items: vec![item], next: None, is_first: true }),
        }
    }
    chunks
}

/// scalac recurses over a union, so a long one is made a balanced tree.
fn union(parts: &[String]) -> String {
    if parts.len() <= 32 {
        return parts.join(" | ");
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    format!("({}) | ({})", union(left), union(right))
}
