//! The givens that `derives` asks for. Each calls a method of the helper object, where none of them is in scope, so
//! the search for the instance of `U` cannot find a case's.

mod arbitrary;
mod recipes;
mod schema;

use super::common::Common;
use super::naming::Writer;
use super::opaque_types::OpaqueType;
use super::parameters::Parameters;
use super::strategy::{GivenForm, GivenTarget};
use crate::derives::{Class, Recipe};
use crate::model::stem;
use crate::syntax::Def;
use askama::Template;
use std::sync::Arc;

#[derive(Template)]
#[template(path = "derives/method.scala", escape = "none")]
struct Method {
    signature: String,
    body: String,
}

/// One class that is derived for one declaration.
struct Instance<'w> {
    writer: &'w Writer<'w>,
    common: &'w Common<'w>,
    class: &'w Class,
    /// What its generated names end in.
    role: String,
}

fn instances<'w>(writer: &'w Writer, common: &'w Common) -> Vec<Instance<'w>> {
    let mut instances: Vec<Instance> = Vec::new();
    for class in &writer.model.derived.classes {
        let short = stem(class.written[0].rsplit('.').next().unwrap_or("").trim_matches('`'));
        let role = crate::model::numbered(&short, |role| instances.iter().any(|other| other.role == role));
        instances.push(Instance { writer, common, class, role });
    }
    instances
}

/// Lines for the companion of a type case or an opaque sealed type, in which the type is `opaque.own_ty`.
pub fn of_companion(writer: &Writer, common: &Common, opaque: &OpaqueType) -> Vec<String> {
    instances(writer, common).iter().map(|instance| instance.given(opaque)).collect()
}

/// Lines for the helper object.
pub fn of_helper(writer: &Writer, common: &Common, opaque_types: &[OpaqueType]) -> Vec<String> {
    let (derived, mut lines) = (&writer.model.derived, Vec::new());
    if derived.classes.is_empty() && derived.implied.is_empty() {
        return lines;
    }
    let target = writer.inner("X");
    let (used, unused) = derived.classes.split_at(if opaque_types.is_empty() { 0 } else { derived.classes.len() });
    for instance in instances(writer, common).iter().take(used.len()) {
        let definition = |alias| format!("type {alias}[{target}] = {}", instance.applied_as_written(&target));
        lines.extend(instance.alias().map(definition));
        match instance.class.recipe {
            Some(recipe) => lines.push(instance.method(recipe, &target)),
            None => lines.extend(opaque_types.iter().map(|opaque| instance.call_of_derived_sealed(opaque))),
        }
    }
    // Without a mention, the import of such a class would be reported as unused.
    for written in derived.implied.iter().chain(unused.iter().flat_map(|class| &class.written)) {
        let is_binary = written.ends_with("CanEqual") || written.ends_with("Transformer");
        let arguments = if is_binary { format!("{target}, {target}") } else { target.clone() };
        lines.push(format!("type {}[{target}] = {written}[{arguments}]", writer.inner("AlsoDerived")));
    }
    lines
}

impl Instance<'_> {
    fn name(&self, subject: &str) -> String {
        self.writer.visible(&format!("sealed{subject}Derived{}", self.role))
    }

    /// The name of an alias of the class in the helper object, if a scoped case hides the class in the companions.
    fn alias(&self) -> Option<String> {
        let mut cases = self.writer.cases.iter().filter_map(|case| case.def.as_ref());
        let hides = |def: &Arc<Def>| {
            self.class.written.iter().any(|class| match class.split_once('.') {
                Some((prefix, _)) => prefix == def.name.text,
                None => def.defines_type() && *class == def.name.text,
            })
        };
        if self.writer.is_scoped() && cases.any(hides) { Some(format!("SealedDerived{}", self.role)) } else { None }
    }

    fn applied(&self, ty: &str) -> String {
        match self.alias() {
            Some(alias) => format!("{}.{alias}[{ty}]", self.common.helper),
            None => self.applied_as_written(ty),
        }
    }

    fn applied_as_written(&self, ty: &str) -> String {
        let arguments = self.class.recipe.map_or(ty.to_owned(), |recipe| recipe.arguments(ty, &self.common.underlying));
        let each: Vec<String> = self.class.written.iter().map(|class| format!("{class}[{arguments}]")).collect();
        if each.len() == 1 { each.concat() } else { format!("({})", each.join(" & ")) }
    }

    /// What must be passed in from the place of use, if `U` is generic.
    fn evidence(&self) -> Vec<String> {
        let (parameters, underlying) = (&self.writer.model.derived.parameters, &self.common.underlying);
        match self.class.recipe {
            _ if parameters.is_empty() => Vec::new(),
            Some(Recipe::Arbitrary) => parameters.iter().map(|parameter| self.applied(parameter)).collect(),
            _ => self.class.bases.iter().map(|base| format!("{base}[{underlying}]")).collect(),
        }
    }

    fn using(&self) -> String {
        let evidence = self.evidence();
        if evidence.is_empty() { String::new() } else { format!("(using {})", evidence.join(", ")) }
    }

    /// The user's own `either` may give something else than a text on the left.
    fn either(&self, opaque: &OpaqueType) -> String {
        format!("{}.either(_){}", opaque.in_helper, if opaque.has_either { "" } else { ".left.map(_.toString)" })
    }

    fn given(&self, opaque: &OpaqueType) -> String {
        let (writer, OpaqueType { params, own_ty, label, .. }) = (self.writer, opaque);
        let (name, result, evidence) = (self.name(&stem(label)), self.applied(own_ty), self.evidence());
        let (call, Parameters { invariant, applied, .. }) = (self.call(opaque), params);
        let behind = writer.visible(&format!("{name}Instance"));
        let header = |using: &str| writer.given(&name, invariant, using, &result);
        let dummy = writer.library("scala.DummyImplicit");
        let target = GivenTarget {
            is_widest: match opaque.ordinal {
                Some(ordinal) => !self.common.model.is_opaque && writer.cases[ordinal].parent.is_none(),
                None => true,
            },
            needs_evidence: !evidence.is_empty(),
            names_helper_alias: self.common.names.underlying.is_some() || self.alias().is_some(),
        };
        match GivenForm::choose(writer, self.common.model, self.class, target) {
            GivenForm::LazyVal => format!("given {name}: {result} = {call}"),
            GivenForm::Method => format!("{} = {call}", header("")),
            GivenForm::RankedLower => format!("{} = {call}", header(&dummy)),
            GivenForm::RankedLowerAndKept => {
                format!("{} = {behind}\nprivate lazy val {behind}: {result} = {call}", header(&dummy))
            }
            GivenForm::Inline => {
                let summon = |evidence| format!("{}.summonInline[{evidence}]", self.common.lib.compiletime);
                let arguments = evidence.iter().map(summon).collect::<Vec<_>>().join(", ");
                let method = format!("def {behind}{invariant}{}: {result} = {call}", self.using());
                format!("inline {} = {behind}{applied}(using {arguments})\n{method}", header(""))
            }
            GivenForm::WithEvidence => format!("{} = {call}", header(&evidence.join(", "))),
        }
    }

    /// The call of the helper object that makes the instance.
    fn call(&self, opaque: &OpaqueType) -> String {
        let (helper, OpaqueType { params, own_ty, test, label, .. }) = (&self.common.helper, opaque);
        let shared = format!("{helper}.{}{}", self.name(""), params.applied_and(own_ty));
        match self.class.recipe {
            None => format!("{helper}.{}{}", self.name(&stem(label)), params.applied),
            Some(Recipe::Arbitrary) => format!("{shared}({}, {}, {})", test.first, test.last, self.either(opaque)),
            Some(recipe) if recipe.makes_values() => {
                let mut arguments = vec![self.either(opaque)];
                if recipe.needs_name() {
                    arguments.push(format!("\"{label}\""));
                }
                if recipe.needs_constraints() {
                    let all = &self.writer.model.derived.constraints;
                    let constraints = opaque.ordinal.map_or(&all.whole, |ordinal| &all.cases[ordinal]);
                    arguments.push(schema::description(self.writer, &self.common.underlying, constraints));
                }
                format!("{shared}({})", arguments.join(", "))
            }
            Some(_) => shared,
        }
    }

    /// The method that all the givens of a well-known class call.
    fn method(&self, recipe: Recipe, target: &str) -> String {
        let (writer, Common { lib, params, underlying, .. }) = (self.writer, self.common);
        let wrap = if underlying.contains("wrap") { writer.inner("wrap") } else { "wrap".to_owned() };
        let input = if underlying.contains([' ', '(']) { format!("({underlying})") } else { underlying.clone() };
        let wrapper = format!("{wrap}: {input} => {}[{}, {target}]", lib.either, lib.string);
        let signature = |parameters: &str| {
            format!("{}{}{parameters}{}: {}", self.name(""), params.and(target), self.using(), self.applied(target))
        };
        if recipe == Recipe::Arbitrary {
            let signature = signature(&format!("(first: {0}, last: {0}, {wrapper})", lib.int));
            return arbitrary::method(writer, self.common, signature, &wrap, &self.using());
        }
        let body = recipes::Words::new(writer, &self.class.written[0], underlying, target, &wrap).body(recipe);
        let mut parameters = vec![wrapper];
        if recipe.needs_name() {
            parameters.push(format!("name: {}", lib.string));
        }
        if recipe.needs_constraints() {
            let schema = format!("_root_.sttp.tapir.Schema[{underlying}]");
            parameters.push(format!("describe: {schema} => {schema}"));
        }
        let parameters = if recipe.makes_values() { format!("({})", parameters.join(", ")) } else { String::new() };
        Method { signature: signature(&parameters), body: body.trim().to_owned() }.to_string()
    }

    /// There is one for each type, since `derivedSealed` may be a macro or ask for evidence about it.
    fn call_of_derived_sealed(&self, opaque: &OpaqueType) -> String {
        let (OpaqueType { params, ty, label, .. }, underlying) = (opaque, &self.common.underlying);
        let (class, wrap) = (&self.class.written[0], self.either(opaque));
        Method {
            signature: format!("{}{}{}: {}", self.name(&stem(label)), params.invariant, self.using(), self.applied(ty)),
            body: format!("{class}.derivedSealed[{underlying}, {ty}]({wrap}, _.asInstanceOf[{underlying}])"),
        }
        .to_string()
    }
}
