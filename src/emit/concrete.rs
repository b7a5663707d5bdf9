//! The expansion of a declaration with cases. `docs/encoding.md` explains its shape.

use super::cases::{self, Chunk, Rule, TypeCase, ValueCase, View};
use super::common::{Common, InnerNames, common};
use super::naming::{Writer, stem};
use super::refinement::{Companion, Refinement};
use super::{Edit, abstract_form};
use crate::model::Declaration;
use crate::syntax::{Flags, quote};
use crate::typing::null_case;
use askama::Template;

#[derive(Template)]
#[template(path = "concrete.scala", escape = "none")]
struct Expansion<'w> {
    w: &'w Writer<'w, 'w>,
    c: Common,
    n: InnerNames,
    name: String,
    /// The name as a string literal.
    label: String,
    written_underlying: String,
    companion: Companion,
    /// Present if it is opaque.
    whole: Option<Refinement>,
    types: Vec<TypeCase>,
    values: Vec<Chunk<ValueCase>>,
    rules: Vec<Chunk<Rule>>,
    names: Vec<Chunk<Rule>>,
    view: View,
    /// The type of `values`, if every case is a `val`.
    enumeration: Option<String>,
    count: usize,
    null_ordinal: i64,
    has_exact_tests: bool,
}

pub fn expand<'w>(w: &'w Writer<'w, 'w>, declaration: &Declaration, edits: &mut Vec<Edit>) -> String {
    let Some(written) = w.symbol.def.type_def().and_then(|def| def.alias.as_ref()) else { return String::new() };
    let ((c, n), count) = (common(w, written, declaration), w.sealed.cases.len());
    let whole = c
        .facts
        .is_opaque
        .then(|| w.refinement(w.symbol, &c, opaque_alias(w, &c), [0, count - 1], declaration.whole_condition.as_ref()));
    let implemented = w.typer.implemented(w.symbol).into_iter().map(|parent| abstract_form::members_trait(w, &parent));
    let parents: Vec<String> =
        whole.iter().map(|whole| format!("{}.{}", c.helper, whole.holder)).chain(implemented).collect();
    let (types, values) = (cases::types(w, &c, declaration, edits), cases::values(w, &c));
    let is_enumeration = values.iter().map(|chunk| chunk.items.len()).sum::<usize>() == count;
    // An opaque type cannot be applied to a wildcard.
    let enumeration = Some(c.applied_to(&w.arguments_keeping(&[])))
        .filter(|ty| is_enumeration && !(c.facts.is_opaque && ty.contains('?')));
    let expansion = Expansion {
        name: w.symbol.def.name.written(),
        label: quote(w.symbol.name()),
        written_underlying: w.copy(written.span),
        companion: w.companion(w.symbol, &parents, edits),
        rules: cases::rules(w, &c, declaration),
        names: cases::names(w),
        view: cases::view(w, &c, &n, &types, &values),
        null_ordinal: null_case(w.sealed).map_or(-1, |ordinal| ordinal as i64),
        has_exact_tests: declaration.has_exact_tests,
        w,
        c,
        n,
        whole,
        types,
        values,
        enumeration,
        count,
    };
    expansion.to_string()
}

/// With no bound of its own it gets `Matchable`, without which `-source:future` warns about each match on it. A
/// primitive gets `AnyVal`, without which scalac boxes it to test for `null` before each pattern.
fn opaque_alias(w: &Writer, c: &Common) -> String {
    let matchable = w.library("scala.Matchable");
    let (otherwise, right) = match c.facts.is_matchable {
        _ if c.facts.is_any_val => (Some(w.library("scala.AnyVal")), c.underlying.clone()),
        true => (Some(matchable), c.underlying.clone()),
        false if !w.bounds(None).is_empty() => (None, c.underlying.clone()),
        false => (Some(matchable.clone()), format!("({}) & {matchable}", c.underlying)),
    };
    let bounds = w.bounds(otherwise);
    let lower = if bounds.starts_with(" >:") { String::new() } else { c.never_null(w) };
    format!("{}{lower}{bounds} = {right}", c.params.declared)
}

/// The pieces of code that the templates ask for.
impl Expansion<'_> {
    /// What the sealed type is an alias of.
    fn alias(&self) -> String {
        let opaque = || format!("{}.{}{}", self.name, self.n.opaque, self.c.params.applied);
        if self.c.facts.is_opaque { opaque() } else { self.written_underlying.clone() }
    }

    /// The names of the public members of the user's companion that have `flag`.
    fn user_members(&self, flag: Flags) -> Vec<String> {
        let inside = self.w.symbol.companion_object().map(|object| object.inside());
        let members = inside.iter().filter_map(|inside| inside.body()).flat_map(|body| body.defs());
        let names = members.filter(|def| def.is(flag) && !def.is(Flags::PRIVATE)).map(|def| def.name.written());
        std::collections::BTreeSet::from_iter(names).into_iter().collect()
    }

    fn user_extensions(&self) -> String {
        self.user_members(Flags::EXTENSION).join(", ")
    }

    /// The companion of a plain alias is in no implicit scope.
    fn exports_givens(&self) -> bool {
        !self.c.facts.is_opaque && !self.user_members(Flags::GIVEN).is_empty()
    }

    /// A given that brings the extensions of an object into scope.
    fn given_of(&self, object: &str) -> String {
        format!("{} = {object}", self.w.given(&self.n.syntax_given, "", "", &format!("{object}.type")))
    }

    fn syntax_given(&self) -> String {
        self.given_of(&format!("{}.{}", self.c.helper, self.n.syntax))
    }

    fn can_equal(&self, role: &str, using: &str, left: &str, right: &str) -> String {
        let (w, class) = (self.w, self.w.library("scala.CanEqual"));
        let name = w.visible(&format!("sealed{}{role}", stem(w.symbol.name())));
        format!(
            "{} = {class}.derived",
            w.given(&name, &self.c.params.invariant, using, &format!("{class}[{left}, {right}]"))
        )
    }

    /// Lets `t.cases` be compared with a `val` and with a literal, where it holds both.
    fn view_can_equal(&self) -> Option<String> {
        let (c, dummy) = (&self.c, self.w.library("scala.DummyImplicit"));
        (self.view.has_literal && !c.facts.is_below_underlying)
            .then(|| self.can_equal("CasesCanEqual", &dummy, &c.either_form(), &c.cases))
    }

    fn value_test_type(&self) -> String {
        let source =
            if self.c.facts.runtime_tests.is_some() { self.w.library("scala.Any") } else { self.c.either_form() };
        format!("{}[{source}, {}]", self.w.library("scala.reflect.TypeTest"), self.n.target)
    }

    /// One given serves all `val` cases.
    fn value_test(&self) -> String {
        let (w, c, target) = (self.w, &self.c, &self.n.target);
        let using = format!("{}: {}[{target}]", c.x, w.library("scala.ValueOf"));
        w.given(
            &w.visible("sealedValueTest"),
            &c.params.and(&format!("{target} <: {}", c.whole)),
            &using,
            &self.value_test_type(),
        )
    }

    fn refinements(&self) -> impl Iterator<Item = &Refinement> {
        self.whole.iter().chain(self.types.iter().map(|case| &case.refinement))
    }

    /// The parents of the trait that holds an opaque alias.
    fn holder_parents(&self) -> String {
        if self.c.facts.is_opaque { String::new() } else { format!(" extends {}", self.n.case) }
    }

    fn lacks(&self, member: &str) -> bool {
        let types = &self.w.typer.types;
        let parameter = match member {
            "values" => None,
            "valueOf" => Some(types.standard("java.lang.String")),
            "fromOrdinal" => Some(types.standard("scala.Int")),
            _ => Some(types.own_type(&self.w.symbol.clone().into())),
        };
        !self.w.is_overridden(self.w.symbol, member, parameter.as_ref())
    }

    /// An extension that a member of `U` hides draws a warning.
    fn extension_prefix(&self) -> String {
        if self.c.facts.may_have_members { self.w.without_warnings("") } else { String::new() }
    }

    /// `value` as a `U`.
    fn unwrapped(&self, value: &str) -> String {
        if self.c.facts.is_below_underlying {
            value.to_owned()
        } else {
            format!("{value}.asInstanceOf[{}]", self.c.underlying)
        }
    }

    fn ordinal_of_whole(&self, value: &str) -> String {
        self.c.ordinal_of(&self.unwrapped(value), self.count - 1)
    }

    /// What the general type test takes. It is wider than `U`, so that the overloads beside it are chosen, and erases
    /// to `Object`. It is not `Any`, which on 3.3 would tie with the test from the cases.
    fn test_input(&self) -> String {
        format!("{} | {}.type | {}", self.c.either_form(), self.c.helper, self.w.library("scala.Unit"))
    }

    /// scalac fails to cast a value class straight to a union.
    fn as_cases(&self, value: &str) -> String {
        let (cases, some) = (&self.c.cases, self.w.library("scala.Some"));
        match self.c.facts.can_be_wrapped {
            true => format!("{value}.asInstanceOf[{cases}]"),
            false => format!("{some}({value}).asInstanceOf[{some}[{cases}]].value"),
        }
    }

    /// What must hold of `x` for it to be a `U`, with `&&` after it.
    fn is_underlying(&self) -> String {
        let Some(classes) = self.c.facts.runtime_tests.as_ref().filter(|_| !self.c.facts.is_any) else {
            return String::new();
        };
        let is_null = (self.null_ordinal >= 0).then(|| self.is_null(&self.c.x));
        let tests: Vec<String> =
            classes.iter().map(|class| format!("{}.isInstanceOf[{class}]", self.c.x)).chain(is_null).collect();
        if tests.len() == 1 { format!("{} && ", tests[0]) } else { format!("({}) && ", tests.join(" || ")) }
    }

    /// `== null` is refused for some types under `strictEquality` or explicit nulls.
    fn is_null(&self, value: &str) -> String {
        format!("{}.isNull({value})", self.w.library("java.util.Objects"))
    }

    fn scrutinee(&self) -> String {
        let c = &self.c;
        let matchable = if c.facts.is_matchable {
            c.u.clone()
        } else {
            format!("{}.asInstanceOf[({}) & {}]", c.u, c.underlying, self.w.library("scala.Matchable"))
        };
        if self.has_exact_tests { format!("({matchable}: @{})", self.w.library("scala.unchecked")) } else { matchable }
    }

    fn receiver_params(&self) -> String {
        self.c.params.and(&format!("{} <: {}", self.n.receiver, self.c.whole))
    }

    /// The ordinal of the value in the `ValueOf` called `x`.
    fn ordinal_of_value(&self) -> String {
        self.ordinal_of_whole(&format!("{}.value", self.c.x))
    }

    fn has_tests(&self) -> bool {
        self.refinements().next().is_some() || !self.values.is_empty()
    }

    fn has_catch_all(&self) -> bool {
        self.w.sealed.cases.iter().any(|case| case.arm.is_catch_all())
    }

    /// With overloads for `U` and `T` only, scalac could not choose for a wider scrutinee.
    fn has_extractor_from_any(&self) -> bool {
        !self.c.facts.is_any && (self.c.facts.runtime_tests.is_some() || self.c.facts.may_have_type_test)
    }

    fn field(&self) -> &str {
        if self.c.facts.can_be_wrapped { &self.c.u } else { &self.c.x }
    }

    fn field_type(&self) -> String {
        if self.c.facts.can_be_wrapped { self.c.underlying.clone() } else { self.w.library("scala.Any") }
    }

    /// A value class cannot be a member of a class.
    fn value_class(&self) -> String {
        if self.w.symbol.scope.is_static() {
            format!(" extends {}", self.w.library("scala.AnyVal"))
        } else {
            String::new()
        }
    }

    fn rules_prefix(&self) -> String {
        if self.has_exact_tests { String::new() } else { self.w.without_warnings("(\"msg=Unreachable case\")") }
    }
}
