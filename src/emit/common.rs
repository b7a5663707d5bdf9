//! The names and types that all parts of one expansion use.

use super::naming::{Library, Writer};
use super::parameters::Parameters;
use super::shortcut;
use super::strategy::{GuardsPlace, Plan};
use crate::model::{CaseKind, Companion, Concrete, Underlying, stem};
use crate::names::words;
use crate::syntax::Def;

/// Generated members and parameters, which the underlying type must not mention where it is written out among them.
#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    "u", "t", "x", "test", "name", "first", "last", "ordinal", "caseName", "cases", "value", "values", "valueOf", "fromOrdinal",
    "from", "either", "apply", "unapply", "get", "syntax",
];

pub struct Common<'w> {
    pub model: &'w Concrete,
    pub plan: Plan,
    /// What is known of `U`.
    pub facts: &'w Underlying,
    pub lib: Library,
    pub names: Names,
    pub helper: String,
    pub params: Parameters,
    /// `T[A]`, in the helper object and in its own companion.
    pub ty: String,
    pub own_ty: String,
    /// `U`, and the union of the cases.
    pub underlying: String,
    pub cases: String,
}

pub struct Names {
    /// An alias of `U`, where it cannot be written out.
    pub underlying: Option<String>,
    /// The union of the cases, and the type that stands in it for those with no name.
    pub cases: String,
    pub unnamed: String,
    /// The class of all tests.
    pub test: String,
    /// For a transparent type: the trait that marks its cases, the class with its extensions and the instance of that,
    /// and the type that only its companion has a given for.
    pub case: String,
    pub syntax: String,
    pub syntax_instance: String,
    pub inside: String,
    /// Type parameters: for a receiver, and for a case.
    pub receiver: String,
    pub target: String,
    /// The method that holds the user's patterns and guards.
    pub ordinal_of: String,
    /// The parameters of `ordinal_of`: the value, and the ordinal past which it need run no guards, if any are worth skipping.
    pub raw: String,
    pub last: Option<String>,
    /// One more, if there is an `invalid` case: the function that is given its text, if the caller wants that.
    pub why: Option<String>,
}

/// The name of the opaque alias behind a type, which scalac prints. In an object that the user wrote, a parent's
/// member cannot have the name of the type beside the object.
pub fn opaque_name(writer: &Writer, def: &Def, companion: &Companion) -> String {
    // A scoped case may be called `String` and still have the bound `String`, or lie over it.
    let bound = def.case().and_then(|case| case.bound.as_ref()).map(|bound| bound.span);
    let mut types = bound.into_iter().chain(writer.model.def.type_def().and_then(|it| Some(it.alias.as_ref()?.span)));
    let would_hide_type =
        def.is_scoped_case() && types.any(|span| words(span.of(writer.text)).any(|word| word == def.name.text));
    if companion.object.is_some() || would_hide_type {
        return writer.shared(&format!("Opaque{}", stem(&def.name.text)));
    }
    def.name.written()
}

/// The opaque alias with its path, without arguments.
pub fn opaque_alias(writer: &Writer, def: &Def, companion: &Companion) -> String {
    format!("{}.{}", shortcut::path_to(writer, def, companion), opaque_name(writer, def, companion))
}

/// What a type that is an opaque alias is called in its own companion, without arguments.
pub fn own_name(writer: &Writer, def: &Def, companion: &Companion) -> String {
    if def.is_scoped_case() {
        return writer.case_in_helper(&def.name);
    }
    let name = def.name.written();
    match (&companion.object, &writer.model.place.qualifier) {
        (Some(_), _) => writer.case_in_helper(&def.name),
        (None, qualifier) => format!("{}.{name}", qualifier.as_ref().unwrap_or(&name)),
    }
}

impl<'w> Common<'w> {
    pub fn of(writer: &Writer, model: &'w Concrete) -> Common<'w> {
        let (def, facts, stem) = (&writer.model.def, &model.underlying, stem(writer.name()));
        let (params, helper) = (writer.parameters(&def.type_params), writer.visible(&format!("{stem}Sealed")));
        let plan = Plan::choose(writer, model);
        let is_scoped_case = |word| writer.is_scoped() && model.cases.iter().any(|case| case.name == word);
        let is_captured = words(facts.span.of(writer.text)).any(|word| MEMBERS.contains(&word) || is_scoped_case(word));
        // An annotation such as `@deprecated` must not fire on generated code, which therefore avoids the alias.
        let is_annotated = def.sealed().is_some_and(|sealed| !sealed.annotations.is_empty());
        let mut after_first_type =
            model.cases.iter().skip_while(|case| !matches!(case.kind, CaseKind::Type { .. })).skip(1);
        let names = Names {
            // scalac reports a name that it cannot find wherever it stands, so such a name is written only once.
            underlying: (is_captured || is_annotated || facts.may_be_misspelt).then(|| writer.linked("Underlying")),
            cases: writer.linked("Cases"),
            unnamed: writer.linked("Unnamed"),
            test: writer.linked("Test"),
            case: writer.linked("Case"),
            syntax: writer.linked("Syntax"),
            syntax_instance: writer.inner("syntax"),
            inside: writer.linked("InsideCompanion"),
            receiver: writer.inner("U"),
            target: writer.inner("C"),
            ordinal_of: match plan.guards {
                GuardsPlace::BesideHelper => writer.visible(&format!("sealed{stem}Ordinal")),
                GuardsPlace::InHelper => writer.inner("ordinalOf"),
            },
            raw: writer.inner("u"),
            last: after_first_type.any(|case| case.is_costly).then(|| writer.inner("last")),
            why: if writer.refusals().is_empty() { None } else { Some(writer.inner("why")) },
        };
        let applied = |name: &str| format!("{name}{}", params.applied);
        let alias = names.underlying.as_ref().map(|alias| applied(&format!("{helper}.{alias}")));
        let underlying = alias.unwrap_or_else(|| writer.copy(facts.span));
        let ty = match (is_annotated, model.is_opaque) {
            (true, true) => applied(&opaque_alias(writer, def, &model.companion)),
            (true, false) => underlying.clone(),
            (false, _) => applied(&def.name.written()),
        };
        let own_ty = if model.is_opaque && !is_annotated {
            applied(&own_name(writer, def, &model.companion))
        } else {
            ty.clone()
        };
        let cases = applied(&format!("{helper}.{}", names.cases));
        Common { model, plan, facts, lib: Library::of(writer), names, helper, params, ty, own_ty, underlying, cases }
    }

    /// `U | T`, or just `U` where that holds `T`. `ty` is how `T` is written.
    pub fn either_form(&self, ty: &str) -> String {
        let underlying = as_operand(&self.underlying);
        if self.facts.holds_sealed_type { underlying } else { format!("{underlying} | {ty}") }
    }

    /// `ty`, which is `T[A]`, with `arguments` in place of its own parameters.
    pub fn reapplied(&self, ty: &str, arguments: &str) -> String {
        format!("{}{arguments}", ty.strip_suffix(&self.params.applied).unwrap_or(ty))
    }

    /// The type directly above the case at `ordinal`. `whole` is how `T[A]` is written.
    pub fn type_above(&self, writer: &Writer, ordinal: usize, whole: &str) -> String {
        let case = &writer.cases[ordinal];
        let kept = case.def.as_ref().map_or(&[][..], |def| &def.type_params);
        match case.parent.and_then(|parent| writer.cases[parent].def.as_ref()) {
            Some(parent) => writer.case_in_helper(&parent.name) + &writer.arguments_for(&parent.type_params, kept),
            None => self.reapplied(whole, &writer.arguments_keeping(kept)),
        }
    }

    /// `value`, which is a `T`, as a `U`.
    pub fn unwrapped(&self, value: &str) -> String {
        if self.facts.holds_sealed_type {
            value.to_owned()
        } else {
            format!("{value}.asInstanceOf[{}]", self.underlying)
        }
    }

    /// The ordinal of `value`, which may be given as -1 if it is above `last`.
    pub fn ordinal_of(&self, value: &str, last: impl std::fmt::Display) -> String {
        self.ordinal_and_reason(value, last, &self.lib.none)
    }

    /// The same, where `why` is an `Option` of the function that the text of an `invalid` case is given to.
    pub fn ordinal_and_reason(&self, value: &str, last: impl std::fmt::Display, why: &str) -> String {
        let last = if self.names.last.is_some() { format!(", {last}") } else { String::new() };
        let why = if self.names.why.is_some() { format!(", {why}") } else { String::new() };
        format!("{}{}({value}{last}{why})", self.names.ordinal_of, self.params.applied)
    }

    /// The same for a value that is known to be a `String`, though its type does not say so.
    pub fn ordinal_of_text(&self, value: &str, last: &str) -> String {
        self.ordinal_of(&format!("{value}.asInstanceOf[{}]", self.underlying), last)
    }

    /// What must come before `ordinal_of` outside the helper object.
    pub fn path_to_ordinals(&self) -> String {
        match self.plan.guards {
            GuardsPlace::InHelper => format!("{}.", self.helper),
            GuardsPlace::BesideHelper => String::new(),
        }
    }

    /// Whether an opaque alias needs a lower bound for scalac to see that it is never `null`.
    pub fn needs_lower_bound(&self, writer: &Writer) -> bool {
        self.facts.primitive().is_some() && writer.options.scala.is_none_or(|version| version.minor < 7)
    }

    pub fn last_ordinal(&self) -> usize {
        self.model.cases.len() - 1
    }

    pub fn type_test(&self, source: &str, target: &str) -> String {
        format!("{}[{source}, {target}]", self.lib.type_test)
    }
}

/// A type with the parentheses that it needs beside `|`.
fn as_operand(ty: &str) -> String {
    if ty.contains("=>") || ty.contains(" match ") { format!("({ty})") } else { ty.to_owned() }
}

/// `a & b`, with the parentheses that `b` needs.
pub fn intersection(first: &str, second: &str) -> String {
    if second.contains(['|', ' ']) { format!("{first} & ({second})") } else { format!("{first} & {second}") }
}
