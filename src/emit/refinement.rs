//! What a type case and an opaque sealed type both get: an opaque alias, constructors, an extractor and type tests.

use super::Edit;
use super::common::Common;
use super::naming::{Writer, stem};
use super::parameters::Parameters;
use crate::model::{Condition, OPERAND};
use crate::names::Symbol;
use crate::syntax::quote;
use crate::types::Type;

pub struct Refinement {
    /// `Pos` or `NonEmpty[A]`
    pub ty: String,
    /// The name as a string literal.
    pub label: String,
    /// The parameters of its methods, which are all those of the sealed type.
    pub params: Parameters,
    /// The trait that holds the opaque alias, and what follows the alias's name there.
    pub holder: String,
    pub alias: String,
    /// The extractor's result. Its companion is the type test.
    pub result: String,
    /// The class of the type test, if that has type parameters.
    pub test_class: Option<String>,
    pub test: String,
    pub test_given: String,
    pub any_given: Option<String>,
    pub cases_given: Option<String>,
    pub ordinals: [usize; 2],
    /// Says of `u` that it is not one.
    pub rejects: String,
    /// The same in terms that scalac can fold.
    pub folds: Option<String>,
    pub has_from: bool,
    pub has_either: bool,
    pub has_apply: bool,
    pub has_unapply: bool,
}

/// The object that gets the members, or the trait through which the user's own object does.
pub struct Companion {
    pub header: String,
}

impl Writer<'_, '_> {
    pub fn companion(&self, symbol: &Symbol, parents: &[String], edits: &mut Vec<Edit>) -> Companion {
        let extends = if parents.is_empty() { String::new() } else { format!(" extends {}", parents.join(" with ")) };
        let Some((at, separator)) = symbol.companion_object().and_then(|object| Some(object.def.class()?.next_parent))
        else {
            return Companion {
                header: format!("{}object {}{extends}", self.quiet_access(), symbol.def.name.written()),
            };
        };
        let members = self.visible(&format!("{}SealedMembers", stem(symbol.name())));
        edits.push(Edit::insert(at, format!("{separator}{members}")));
        Companion { header: format!("{}sealed trait {members}{extends}", self.access()) }
    }

    /// Whether the user's companion has a method that a call meant for the generated one could mean.
    pub fn is_overridden(&self, symbol: &Symbol, name: &str, parameter: Option<&Type>) -> bool {
        let Some(first) = self.typer.companion_defines(symbol, name) else { return false };
        let mut overloads = first.scope.named(name);
        parameter.is_none_or(|wanted| {
            overloads.any(|overload| match &overload.first_params()[..] {
                [only] => {
                    let [own, wanted] = [&self.typer.types.declared_type(&only.clone().into()), wanted]
                        .map(|ty| self.typer.erasure(ty));
                    own.class().is_none() || wanted.class().is_none() || own.class() == wanted.class()
                }
                others => others.is_empty(),
            })
        })
    }

    pub fn refinement(
        &self,
        symbol: &Symbol,
        common: &Common,
        alias: String,
        ordinals: [usize; 2],
        condition: Option<&Condition>,
    ) -> Refinement {
        let (types, facts, u) = (&self.typer.types, &common.facts, &common.u);
        let is_whole = symbol == self.symbol;
        let params = self.parameters_for(&symbol.def);
        let ty = if is_whole {
            common.whole.clone()
        } else {
            format!("{}{}", symbol.def.name.written(), self.case_parameters(&symbol.def).applied)
        };
        let (holder, result) =
            (self.inner(&format!("{}Type", stem(symbol.name()))), self.inner(&format!("{}Match", stem(symbol.name()))));
        let test_class = (!params.applied.is_empty()).then(|| self.inner(&format!("{}Test", stem(symbol.name()))));
        let (test_type, test) = match &test_class {
            Some(class) => {
                let test_type = format!("{}.{class}{}", common.helper, params.applied);
                (test_type.clone(), format!("{}.{result}.asInstanceOf[{test_type}]", common.helper))
            }
            None => (format!("{}.{result}.type", common.helper), format!("{}.{result}", common.helper)),
        };
        let type_test =
            |source: &str, target: &str| format!("{}[{source}, {target}]", self.library("scala.reflect.TypeTest"));
        let given = |role: &str, using: &str, result: &str| {
            self.given(&self.visible(&format!("sealed{}{role}", stem(symbol.name()))), &params.invariant, using, result)
        };
        let any = self.library("scala.Any");
        // A parameter also ranks the test from `Any` below the one from `U`.
        let evidence = match facts.runtime_tests {
            Some(_) => Some(self.library("scala.DummyImplicit")),
            None => facts.may_have_type_test.then(|| format!("{}: {}", common.x, type_test(&any, &common.underlying))),
        };

        let folds = condition.map(|condition| condition.negated().replace(OPERAND, u));
        let by_ordinal = match is_whole {
            true => format!("{} == -1", common.ordinal_of(u, ordinals[1])),
            false => format!("{} != {}", common.ordinal_of(u, ordinals[1]), ordinals[1]),
        };
        let underlying = self.typer.underlying(&types.own_type(&self.symbol.clone().into()));
        let lacks = |name| !self.is_overridden(symbol, name, underlying.as_ref());
        Refinement {
            label: quote(symbol.name()),
            test_given: given(
                "Test",
                "",
                &if facts.takes_functions { type_test(&common.either_form(), &ty) } else { test_type },
            ),
            any_given: evidence
                .filter(|_| !facts.is_any)
                .map(|evidence| given("TestFromAny", &evidence, &type_test(&any, &ty))),
            cases_given: (!is_whole).then(|| given("TestFromCases", "", &type_test(&common.cases, &ty))),
            rejects: folds.clone().filter(|_| facts.is_primitive).unwrap_or(by_ordinal),
            has_from: lacks("from"),
            has_either: lacks("either"),
            has_apply: lacks("apply"),
            has_unapply: ["unapply", "unapplySeq"].iter().all(|name| !self.is_overridden(symbol, name, None)),
            ty,
            params,
            holder,
            alias,
            result,
            test_class,
            test,
            ordinals,
            folds,
        }
    }
}
