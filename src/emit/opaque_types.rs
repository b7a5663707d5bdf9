//! What a type case and an opaque sealed type both get: an opaque alias, constructors, an extractor and type tests.
//!
//! For `type Pos` of `Num`, the alias is `opaque type Pos <: Num`. It stands in the class `NumSealed.PosType`, which is
//! called its base, since `object Pos` extends it. The object `NumSealed.PosMatch` is its test.

use super::common::{Common, intersection, opaque_name, own_name};
use super::layout::doc_mark;
use super::naming::{Writer, label};
use super::parameters::Parameters;
use super::strategy::{ApplyForm, ResultForm, TestFromAny, UnapplyForm};
use super::{results, shortcut};
use crate::model::{CaseKind, Companion, Condition, OPERAND, Root, Width, stem};
use crate::syntax::Def;

pub struct OpaqueType {
    pub name: String,
    /// The same, as code in the helper object must write it.
    pub in_helper: String,
    /// The name as the inside of a string literal.
    pub label: String,
    /// An opaque sealed type has none.
    pub ordinal: Option<usize>,
    pub doc: Option<String>,
    pub annotations: String,
    /// `NonEmpty[A]`, in the helper object and in its own companion.
    pub ty: String,
    pub own_ty: String,
    pub own_params: Parameters,
    /// The parameters of its methods, which are all those of the sealed type.
    pub params: Parameters,
    /// Its companion, as the prefix of a type.
    pub prefix: String,
    /// Its base, the name of the opaque alias in that, and what follows its parameters.
    pub base_keyword: &'static str,
    pub base: String,
    pub opaque: String,
    pub definition: String,
    pub test: Test,
    pub result: ExtractorResult,
    /// Code that is true if `u` does not belong to it.
    pub rejects: String,
    pub has_from: bool,
    pub has_either: bool,
    pub apply: ApplyForm,
    pub unapply: UnapplyForm,
}

impl OpaqueType {
    /// The body of an `unapply` in its companion. `direct` makes the result from the parameter.
    pub fn extraction(&self, parameter: &str, direct: &str) -> String {
        match self.unapply {
            UnapplyForm::ThroughTest => format!("{}{}.unapply({parameter})", self.test.given_name, self.params.applied),
            UnapplyForm::Direct | UnapplyForm::Replaced => direct.to_owned(),
        }
    }
}

/// The object that is the `TypeTest`, and the givens that offer it.
pub struct Test {
    pub object: String,
    /// The class of the object, if that has type parameters.
    pub class: Option<String>,
    pub parent: String,
    pub first: usize,
    pub last: usize,
    /// The object and its type, from outside the helper object.
    pub path: String,
    pub ty: String,
    pub given_name: String,
    pub given: String,
    pub given_from_any: Option<String>,
    pub given_from_cases: Option<String>,
}

/// What the extractor returns.
pub struct ExtractorResult {
    pub form: ResultForm,
    pub ty: String,
    /// The name and the right-hand side of `ty`, if it can only be written beside the opaque alias.
    pub alias: Option<(String, String)>,
    /// A new one for a `u`, and for a `t`.
    pub of_raw: String,
    pub of_value: String,
}

/// The opaque sealed type first, then the type cases.
pub fn all(writer: &Writer, common: &Common) -> Vec<OpaqueType> {
    let model = common.model;
    let whole = model.is_opaque.then_some((None, &writer.model.def, &model.companion, &model.condition));
    let cases = model.cases.iter().enumerate().filter_map(|(ordinal, case)| match &case.kind {
        CaseKind::Type { def, companion, condition } => Some((Some(ordinal), def, companion, condition)),
        _ => None,
    });
    let each = whole.into_iter().chain(cases);
    each.map(|(ordinal, def, companion, condition)| {
        WrittenType { writer, common, ordinal, def, companion, condition: condition.as_ref() }.spelled()
    })
    .collect()
}

struct WrittenType<'w> {
    writer: &'w Writer<'w>,
    common: &'w Common<'w>,
    ordinal: Option<usize>,
    def: &'w Def,
    companion: &'w Companion,
    condition: Option<&'w Condition>,
}

impl WrittenType<'_> {
    fn spelled(&self) -> OpaqueType {
        let (writer, common, def) = (self.writer, self.common, self.def);
        let (own_params, params) = (writer.case_parameters(def), writer.parameters_for(def));
        let [ty, own_ty] = match self.ordinal {
            Some(_) => [writer.case_in_helper(&def.name), own_name(writer, def, self.companion)]
                .map(|it| it + &own_params.applied),
            None => [common.ty.clone(), common.own_ty.clone()],
        };
        let (opaque, test) = (opaque_name(writer, def, self.companion), self.test(&params, &ty, &own_ty));
        let result = self.result(&test, &opaque, &own_params, &params, &own_ty);
        OpaqueType {
            name: def.name.written(),
            in_helper: writer.case_in_helper(&def.name),
            label: label(&def.name.text),
            ordinal: self.ordinal,
            doc: self.ordinal.map(doc_mark),
            annotations: self.ordinal.map_or(String::new(), |ordinal| writer.case_annotations(ordinal)),
            prefix: shortcut::path_to(writer, def, self.companion),
            // A class costs scalac less, but the user's own object may extend another.
            base_keyword: if self.companion.has_parents() { "trait" } else { "class" },
            base: self.linked("Type"),
            definition: match self.ordinal {
                Some(ordinal) => self.case_definition(ordinal, &result),
                None => self.whole_definition(),
            },
            rejects: self.rejects("u", ""),
            has_from: !self.companion.replaces("from"),
            has_either: !self.companion.replaces("either"),
            apply: ApplyForm::choose(self.companion, self.condition),
            unapply: UnapplyForm::choose(&common.plan, self.companion, result.form, self.short_test()),
            ty,
            own_ty,
            own_params,
            params,
            opaque,
            test,
            result,
        }
    }

    fn linked(&self, role: &str) -> String {
        self.writer.linked(&format!("{}{role}", stem(&self.def.name.text)))
    }

    /// The condition that stands in for running the guards.
    fn short_test(&self) -> Option<&Condition> {
        self.common.facts.primitive().and(self.condition)
    }

    /// Its values have the ordinals from its own to this one, since its inner cases follow it.
    fn last_ordinal(&self) -> usize {
        self.ordinal.map_or(self.common.last_ordinal(), |ordinal| self.writer.cases[ordinal].inner.end - 1)
    }

    fn rejects(&self, raw: &str, path_to_ordinals: &str) -> String {
        let common = self.common;
        match (self.short_test(), self.ordinal) {
            (Some(condition), _) => condition.fails.replace(OPERAND, raw),
            (_, Some(first)) if self.last_ordinal() > first => {
                let (ordinal, last) = (common.ordinal_of(raw, first), self.last_ordinal());
                format!("{{ val ordinal = {path_to_ordinals}{ordinal}; ordinal < {first} || ordinal > {last} }}")
            }
            (_, Some(ordinal)) => format!("{path_to_ordinals}{} != {ordinal}", common.ordinal_of(raw, ordinal)),
            (_, None) => format!("{path_to_ordinals}{} == -1", common.ordinal_of(raw, common.last_ordinal())),
        }
    }

    /// A lower bound that adds no value. Scala 3.3 looks there to see that a primitive needs no box and test for `null`.
    fn never_null(&self) -> String {
        if !self.common.needs_lower_bound(self.writer) {
            return String::new();
        }
        format!(" >: {} & {}", self.common.lib.int, self.writer.library("scala.Nothing"))
    }

    fn case_definition(&self, ordinal: usize, result: &ExtractorResult) -> String {
        let common = self.common;
        let mut above = common.type_above(self.writer, ordinal, &common.ty);
        if let Some(bound) = self.def.case().and_then(|case| case.bound.as_ref()) {
            // With an annotation on the declaration, a transparent `T` is written as its `U`, which may be a union.
            let first = if above.contains(['|', '=']) { format!("({above})") } else { above };
            above = intersection(&first, &self.writer.copy(bound.span));
        }
        // The base must see that the case is the primitive, to make it the argument of the result's class.
        let narrowed = match (&result.alias, common.facts.primitive()) {
            (Some(_), Some(primitive)) => format!(" & {}", self.writer.primitive(primitive)),
            _ => String::new(),
        };
        format!("{} <: {above} = {above}{narrowed}", self.never_null())
    }

    /// With no bound of its own it gets `Matchable`, without which `-source:future` warns about each match on it. A
    /// primitive gets `AnyVal`, without which scalac boxes it to test for `null` before each pattern.
    fn whole_definition(&self) -> String {
        let (writer, Common { facts, underlying, lib, .. }) = (self.writer, self.common);
        let matchable = writer.library("scala.Matchable");
        let (otherwise, right) = match facts.root {
            Root::AnyVal => (Some(lib.any_val.clone()), underlying.clone()),
            Root::Matchable => (Some(matchable), underlying.clone()),
            Root::Any if !writer.bounds(None).is_empty() => (None, underlying.clone()),
            Root::Any => (Some(matchable.clone()), format!("({underlying}) & {matchable}")),
        };
        let bounds = writer.bounds(otherwise);
        let lower = if bounds.starts_with(" >:") { String::new() } else { self.never_null() };
        format!("{lower}{bounds} = {right}")
    }

    fn test(&self, params: &Parameters, ty: &str, own_ty: &str) -> Test {
        let (writer, common @ Common { facts, helper, lib, .. }) = (self.writer, self.common);
        let (object, class) = (self.linked("Match"), (!params.applied.is_empty()).then(|| self.linked("Test")));
        let (test_type, path) = match class.as_ref().map(|class| format!("{helper}.{class}{}", params.applied)) {
            Some(class) => (class.clone(), format!("{helper}.{object}.asInstanceOf[{class}]")),
            None => (format!("{helper}.{object}.type"), format!("{helper}.{object}")),
        };
        let name = |role: &str| writer.visible(&format!("sealed{}{role}", stem(&self.def.name.text)));
        let given = |role: &str, using: &str, result: &str| writer.given(&name(role), &params.invariant, using, result);
        // A parameter also ranks the test from `Any` below the one from `U`.
        let evidence = match common.plan.test_from_any {
            TestFromAny::Absent => None,
            TestFromAny::ByClass => Some(writer.library("scala.DummyImplicit")),
            TestFromAny::ByTypeTest => Some(format!("x: {}", common.type_test(&lib.any, &common.underlying))),
        };
        let plain = || common.type_test(&common.either_form(self.whole_ty()), own_ty);
        Test {
            parent: format!("{}{}", common.names.test, params.applied_and(ty)),
            first: self.ordinal.unwrap_or(0),
            last: self.last_ordinal(),
            given_name: name("Test"),
            given: given("Test", "", &if facts.width == Width::Narrow { test_type.clone() } else { plain() }),
            given_from_any: evidence.map(|using| given("TestFromAny", &using, &common.type_test(&lib.any, own_ty))),
            given_from_cases: self
                .ordinal
                // An inner case is no part of the union. Its parent is, and would get this test, which boxes.
                .filter(|&ordinal| writer.cases[ordinal].parent.is_none())
                .map(|_| given("TestFromCases", "", &common.type_test(&common.cases, own_ty))),
            ty: test_type,
            object,
            class,
            path,
        }
    }

    /// The sealed type, in this one's companion.
    fn whole_ty(&self) -> &str {
        if self.ordinal.is_some() { &self.common.ty } else { &self.common.own_ty }
    }

    fn result(
        &self,
        test: &Test,
        opaque: &str,
        own_params: &Parameters,
        params: &Parameters,
        own_ty: &str,
    ) -> ExtractorResult {
        let (writer, common) = (self.writer, self.common);
        let form = ResultForm::choose(writer, common.model, self.condition);
        let hoisted = |case: &str| {
            let class = if form == ResultForm::HoistedAnswer { "Match" } else { &test.object };
            format!("{}.{class}[{case}]", results::object_name(writer))
        };
        let (class, alias) = match common.facts.primitive() {
            _ if !form.is_hoisted() => (format!("{}.{}{}", common.helper, test.object, params.applied), None),
            Some(primitive) if !common.facts.holds_sealed_type => {
                let alias = (writer.visible("SealedMatch"), hoisted(&format!("{opaque}{}", own_params.applied)));
                (hoisted(&writer.primitive(primitive)), Some(alias))
            }
            _ => (hoisted(own_ty), None),
        };
        let prefix = shortcut::path_to(writer, self.def, self.companion);
        let aliased = alias.as_ref().map(|(name, _)| format!("{prefix}.{name}{}", own_params.applied));
        let cast = aliased.as_ref().map_or(String::new(), |ty| format!(".asInstanceOf[{ty}]"));
        let argument = |raw: &str| match form {
            ResultForm::HoistedAnswer => {
                results::answer(writer, common, raw, &self.rejects(raw, &common.path_to_ordinals()))
            }
            _ => raw.to_owned(),
        };
        let [of_raw, of_value] =
            ["u", &common.unwrapped("t")].map(|raw| format!("new {class}({}){cast}", argument(raw)));
        ExtractorResult { form, ty: aliased.unwrap_or(class), alias, of_raw, of_value }
    }
}
