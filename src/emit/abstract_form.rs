//! The expansion of `sealed type Nat`, which leaves the rest to an implementer.

use super::naming::{Writer, stem};
use super::parameters::Parameters;
use crate::names::Symbol;
use crate::syntax::quote;
use askama::Template;

#[derive(Template)]
#[template(path = "abstract.scala", escape = "none")]
struct Expansion<'w> {
    w: &'w Writer<'w, 'w>,
    name: String,
    params: Parameters,
    members: String,
    syntax: String,
    can_equal: String,
    tests: Vec<Test>,
}

struct Test {
    given: String,
    source: String,
    target: String,
    case_name: String,
}

/// The trait that an implementer's companion extends.
pub fn members_trait(writer: &Writer, declared: &Symbol) -> String {
    writer.shared(&format!("{}SealedAbstract", stem(declared.name())), declared)
}

pub fn expand<'w>(w: &'w Writer<'w, 'w>) -> String {
    let (symbol, params) = (w.symbol, w.parameters(&w.symbol.def.type_params));
    let (name, members) = (symbol.def.name.written(), members_trait(w, symbol));
    let whole = format!("{name}{}", params.applied);
    // The implicit parameter ranks these below an implementer's own, with which they would otherwise clash.
    let given = |role: &str, params: &Parameters, result: &str| {
        let name = w.shared(&format!("sealedAbstract{}{role}", stem(symbol.name())), symbol);
        w.given(&name, &params.invariant, &w.library("scala.DummyImplicit"), result)
    };
    let cases = w.typer.abstract_cases(symbol);
    let tests = cases.iter().filter_map(|case| {
        let (bound, own) = (case.def.type_def()?.upper.as_ref()?, w.parameters(&case.def.type_params));
        let (params, source) =
            if own.applied.is_empty() { (&params, whole.clone()) } else { (&own, w.copy(bound.span)) };
        let target = format!("{}{}", case.def.name.written(), own.applied);
        let result = format!("{}[{source}, {target}]", w.library("scala.reflect.TypeTest"));
        Some(Test {
            given: given(&format!("Is{}", stem(case.name())), params, &result),
            source,
            target,
            case_name: quote(case.name()),
        })
    });
    let tests = tests.collect();
    let syntax = given("Syntax", &Parameters::default(), &members);
    let can_equal = given("CanEqual", &params, &format!("{}[{whole}, {whole}]", w.library("scala.CanEqual")));
    Expansion { w, name, params, members, syntax, can_equal, tests }.to_string()
}
