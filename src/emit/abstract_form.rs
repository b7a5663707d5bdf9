//! The expansion of `sealed type Nat`, which leaves the rest to an implementer.

use super::description;
use super::naming::{Library, Writer, label};
use super::parameters::Parameters;
use crate::model::{Abstract, stem};
use askama::Template;

#[derive(Template)]
#[template(path = "abstract.scala", escape = "none")]
struct Expansion<'w> {
    lib: Library,
    modifiers: String,
    access: String,
    name: String,
    params: Parameters,
    bounds: String,
    members: &'w str,
    without_warnings: String,
    syntax_given: String,
    can_equal_given: String,
    tests: Vec<Test>,
    description: Vec<String>,
}

struct Test {
    given: String,
    source: String,
    target: String,
    label: String,
}

pub fn expand(writer: &Writer, form: &Abstract) -> String {
    let (def, lib) = (&writer.model.def, Library::of(writer));
    let (name, params) = (def.name.written(), writer.parameters(&def.type_params));
    let whole = format!("{name}{}", params.applied);
    // The implicit parameter ranks these below an implementer's own, with which they would otherwise clash.
    let given = |role: &str, params: &Parameters, result: &str| {
        let name = writer.shared(&format!("sealedAbstract{}{role}", stem(writer.name())));
        writer.given(&name, &params.invariant, &writer.library("scala.DummyImplicit"), result)
    };
    let tests = form.cases.iter().filter_map(|case| {
        let (bound, own) = (case.type_def()?.upper.as_ref()?, writer.parameters(&case.type_params));
        let (params, source) =
            if own.applied.is_empty() { (&params, whole.clone()) } else { (&own, writer.copy(bound.span)) };
        let target = format!("{}{}", case.name.written(), own.applied);
        let result = format!("{}[{source}, {target}]", lib.type_test);
        let given = given(&format!("Is{}", stem(&case.name.text)), params, &result);
        Some(Test { given, source, target, label: label(&case.name.text) })
    });
    let expansion = Expansion {
        tests: tests.collect(),
        modifiers: writer.modifiers(),
        access: writer.access(),
        bounds: writer.bounds(Some(writer.library("scala.Matchable"))),
        members: &form.members_trait,
        without_warnings: writer.without_warnings(""),
        syntax_given: given("Syntax", &Parameters::default(), &form.members_trait),
        can_equal_given: given("CanEqual", &params, &format!("{}[{whole}, {whole}]", lib.can_equal)),
        description: description::standalone(writer),
        lib,
        name,
        params,
    };
    expansion.to_string()
}
