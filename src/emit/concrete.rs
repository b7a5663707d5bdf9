//! The expansion of a declaration with cases. `docs/encoding.md` explains its shape.

use super::common::{Common, opaque_alias};
use super::companion::{self, CompanionCases, Forwarder, OuterCase};
use super::guard_methods::{self, Guards};
use super::naming::{Writer, label};
use super::opaque_types::{self, OpaqueType};
use super::ordinals::{self, Arm, Chunk};
use super::shortcut::{Instance, Shortcut};
use super::strategy::{
    ApplyForm, GuardsPlace, HelperPlace, Input, InstanceName, Reading, ResultField, ResultForm, SyntaxClass,
    TestAccess, TestFromAny, UnapplyForm, ValueForm, ValuesHome,
};
use super::values::{HoistedValues, Values};
use super::{Edit, annotations, description, doc_comments, hoisted, instances, regexes};
use crate::model::{CaseKind, Concrete, Recognition, stem};
use crate::syntax::Flags;
use askama::Template;

#[derive(Template)]
#[template(path = "concrete.scala", escape = "none")]
struct Expansion<'w> {
    common: &'w Common<'w>,
    head: Head,
    companion: SealedCompanion<'w>,
    types: Vec<TypeCase<'w>>,
    shortcut: Option<Shortcut>,
    opaque_types: &'w [OpaqueType],
    values: &'w Values,
    /// The path to the copies of the values, in a class.
    copies: String,
    enumeration: Option<Enumeration>,
    extensions: Extensions,
    /// Present if it is transparent.
    syntax: Option<Syntax>,
    tests: Tests,
    union: CasesUnion,
    guards: Guards,
    regex_lines: Vec<String>,
    labels: Vec<Chunk<Arm>>,
    outer_cases: Vec<OuterCase>,
    helper_lines: Vec<String>,
}

/// The sealed type's own alias, and the modifiers of all that stands beside it.
struct Head {
    name: String,
    label: String,
    modifiers: String,
    alias: String,
    written_underlying: String,
    access: String,
    quiet_access: String,
    hidden_access: String,
    unchecked_access: String,
    silence: String,
    has_cases_beside: bool,
}

struct SealedCompanion<'w> {
    header: String,
    companion_cases: Vec<String>,
    /// Present if it is opaque.
    whole: Option<&'w OpaqueType>,
    can_equal_givens: Vec<String>,
    instances: Vec<String>,
}

struct TypeCase<'w> {
    header: String,
    opaque: &'w OpaqueType,
    instances: Vec<String>,
}

/// The members of a type whose every case is a `val`.
struct Enumeration {
    ty: String,
    own_ty: String,
    count: usize,
    value_at: Vec<Chunk<Arm>>,
    parameter: String,
    has_values: bool,
    has_from_ordinal: bool,
    has_value_of: bool,
}

/// The members of a value `t`.
struct Extensions {
    /// An extension that a member of `U` hides draws a warning.
    quiet: String,
    has_value: bool,
    has_case_name: bool,
    raw: String,
    ordinal: String,
    path_to_ordinals: String,
    as_cases: String,
}

/// What brings the members of a transparent type's companion to a bare `U`.
struct Syntax {
    given: String,
    given_for_cases: Option<String>,
    receiver_params: String,
    user_extensions: Option<String>,
    exports_givens: bool,
    forwarders: Vec<Forwarder>,
    inside_given: Option<String>,
}

/// What the type tests share.
struct Tests {
    is_needed: bool,
    has_constructors: bool,
    params: String,
    /// It is wider than `U`, so that the overloads beside it are chosen, and erases to `Object`. It is not `Any`, which
    /// on 3.3 would tie with the test from the cases.
    input: String,
    /// The parameter `x` of that type. A union with a misspelt part has no members, so there it is taken as an `Any`.
    subject: String,
    /// What must hold of `x` for it to be a `U`.
    is_underlying: Option<String>,
    ordinal_up_to_last: String,
    /// If there is an `invalid` case: a run of the guards on `u` that leaves its text in the variable `reason`.
    asking_why: Option<String>,
    least_arguments: String,
    /// An opaque alias has the empty lower bound, which a comment explains.
    has_lower_bound: bool,
    /// One given serves all `val` cases: its header, its type, the class that it makes, and the ordinal of the `val`.
    value_given: String,
    value_type: String,
    value_class: String,
    value_ordinal: String,
    /// A method of the companion that calls that given, if it stands elsewhere though it might have stood there.
    value_forwarder: Option<String>,
}

/// The type of `t.cases`.
struct CasesUnion {
    ty: String,
    has_hidden_case: bool,
}

pub fn expand(writer: &Writer, model: &Concrete, edits: &mut Vec<Edit>) -> String {
    let common = &Common::of(writer, model);
    let (opaque_types, values) = (&opaque_types::all(writer, common), &Values::of(writer, common));
    let cases = CompanionCases::of(writer, common, values);
    edits.extend(doc_comments::of_type(writer, model));
    edits.extend(hoisted::edit(writer, common, opaque_types, values));
    let types = opaque_types.iter().filter_map(|opaque| {
        let CaseKind::Type { def, companion, .. } = &model.cases[opaque.ordinal?].kind else { return None };
        let header = companion::header(writer, def, companion, &[base(common, opaque)], edits);
        edits.extend(companion::into_body(writer, def, companion, ""));
        Some(TypeCase { header, opaque, instances: lines(instances::of_companion(writer, common, opaque)) })
    });
    let types = types.collect();
    let shortcut = Shortcut::of(writer, model, values.copied().next().is_some());
    let copies = values.hoisted.as_ref().map(|it| &it.path).or(shortcut.as_ref().map(|it| &it.path));
    let expansion = Expansion {
        types,
        copies: copies.cloned().unwrap_or_default(),
        shortcut,
        head: head(writer, common),
        companion: sealed_companion(writer, common, opaque_types, &cases, edits),
        enumeration: enumeration(writer, common, values),
        extensions: extensions(writer, common),
        syntax: (!model.is_opaque).then(|| syntax(writer, common, opaque_types)),
        tests: tests(writer, common, opaque_types, values),
        union: cases_union(writer, common, opaque_types, values),
        guards: guard_methods::guards(writer, common),
        regex_lines: regexes::definitions(writer, common),
        labels: ordinals::labels(writer, common),
        outer_cases: cases.outer_cases,
        helper_lines: lines(
            [instances::of_helper(writer, common, opaque_types), description::members(writer)].concat(),
        ),
        common,
        opaque_types,
        values,
    };
    edits.extend(annotations::of_users_companions(writer, model));
    expansion.to_string()
}

fn lines(blocks: Vec<String>) -> Vec<String> {
    blocks.iter().flat_map(|block| block.lines()).map(str::to_owned).collect()
}

fn base(common: &Common, opaque: &OpaqueType) -> String {
    format!("{}.{}", common.helper, opaque.base)
}

fn head(writer: &Writer, common: &Common) -> Head {
    let (def, written_underlying) = (&writer.model.def, writer.copy(common.facts.span));
    Head {
        label: label(writer.name()),
        modifiers: writer.modifiers(),
        alias: match common.model.is_opaque {
            true => opaque_alias(writer, def, &common.model.companion) + &common.params.applied,
            false if common.facts.may_be_misspelt => common.underlying.clone(),
            false => written_underlying.clone(),
        },
        access: writer.access(),
        quiet_access: writer.quiet_access(),
        hidden_access: writer.hidden_access(),
        unchecked_access: writer.unchecked_access(writer.model.place.owner.as_deref()),
        silence: writer.silence(),
        has_cases_beside: !writer.is_scoped(),
        written_underlying,
        name: def.name.written(),
    }
}

fn sealed_companion<'w>(
    writer: &Writer,
    common: &Common,
    opaque_types: &'w [OpaqueType],
    cases: &CompanionCases,
    edits: &mut Vec<Edit>,
) -> SealedCompanion<'w> {
    let (model, own_ty, whole) = (common.model, &common.own_ty, opaque_types.first().filter(|it| it.ordinal.is_none()));
    let parents: Vec<String> = whole.map(|it| base(common, it)).into_iter().chain(model.implemented.clone()).collect();
    let can_equal = |role: &str, using: &str, left: &str, right: &str| {
        let name = writer.visible(&format!("sealed{}{role}", stem(writer.name())));
        writer.given(&name, &common.params.invariant, using, &format!("{}[{left}, {right}]", common.lib.can_equal))
    };
    // `t.cases` is compared with a `val` and with a literal, where it holds both.
    let has_literal = model.cases.iter().any(|it| matches!(it.kind, CaseKind::Unnamed) && it.literal_type.is_some());
    let of_union = (has_literal && !common.facts.holds_sealed_type).then(|| {
        can_equal("CasesCanEqual", &writer.library("scala.DummyImplicit"), &common.either_form(own_ty), &common.cases)
    });
    SealedCompanion {
        header: companion::header(writer, &writer.model.def, &model.companion, &parents, edits),
        companion_cases: cases.place(writer, &model.companion, edits),
        can_equal_givens: whole
            .map(|_| can_equal("CanEqual", "", own_ty, own_ty))
            .into_iter()
            .chain(of_union)
            .collect(),
        instances: whole.map_or(Vec::new(), |whole| lines(instances::of_companion(writer, common, whole))),
        whole,
    }
}

fn lacks(common: &Common, member: &str) -> bool {
    !common.model.companion.replaces(member)
}

fn enumeration(writer: &Writer, common: &Common, values: &Values) -> Option<Enumeration> {
    let (arguments, count) = (writer.arguments_keeping(&[]), common.model.cases.len());
    // An opaque type cannot be applied to a wildcard.
    if values.iter().count() < count || common.model.is_opaque && arguments.contains('?') {
        return None;
    }
    let arms = values.iter().map(|value| {
        let text = match values.plan.reading {
            Reading::FromHome => &value.path,
            Reading::Recomputed => &value.in_helper,
        };
        Arm { ordinal: value.ordinal, text: text.clone(), may_be_skipped: false }
    });
    Some(Enumeration {
        ty: common.reapplied(&common.ty, &arguments),
        own_ty: common.reapplied(&common.own_ty, &arguments),
        value_at: ordinals::chunks(writer, writer.inner("valueAt"), arms),
        parameter: writer.inner("ordinal"),
        has_values: lacks(common, "values"),
        has_from_ordinal: lacks(common, "fromOrdinal"),
        has_value_of: lacks(common, "valueOf"),
        count,
    })
}

fn extensions(writer: &Writer, common: &Common) -> Extensions {
    let (cases, some, raw) = (&common.cases, &common.lib.some, common.unwrapped("t"));
    Extensions {
        quiet: if common.facts.may_have_members { writer.without_warnings("") } else { String::new() },
        has_value: common.model.is_opaque && lacks(common, "value"),
        has_case_name: lacks(common, "caseName"),
        ordinal: common.ordinal_of(&raw, common.last_ordinal()),
        path_to_ordinals: common.path_to_ordinals(),
        // scalac fails to cast a value class straight to a union.
        as_cases: match common.plan.result_field {
            ResultField::Underlying => format!("t.asInstanceOf[{cases}]"),
            ResultField::Any => format!("{some}(t).asInstanceOf[{some}[{cases}]].value"),
        },
        raw,
    }
}

fn syntax(writer: &Writer, common: &Common, opaque_types: &[OpaqueType]) -> Syntax {
    let Common { model, names, helper, .. } = common;
    // Two givens of one name hide each other, so this one is named after all that is around it.
    let capitalised = |name: &str| stem(name).char_indices().map(capitalise_first).collect::<String>();
    let path: String = writer.model.place.path.iter().map(|name| capitalised(name)).collect();
    let name = writer.visible(&format!("sealed{path}{}Syntax", stem(writer.name())));
    let given = |result: String| writer.given(&name, "", "", &result);
    let user_extensions = companion::user_members(&model.companion, Flags::EXTENSION).join(", ");
    let inside = format!("{helper}.{}", names.inside);
    Syntax {
        given: given(format!("{helper}.{}", names.syntax)),
        // The companion is in the implicit scope of a scoped case already.
        given_for_cases: opaque_types
            .first()
            .filter(|_| !writer.is_scoped())
            .map(|_| given(format!("{}.type", writer.model.def.name.written()))),
        receiver_params: common.params.and(&format!("{} <: {}", names.receiver, common.ty)),
        user_extensions: Some(user_extensions).filter(|names| !names.is_empty()),
        exports_givens: !companion::user_members(&model.companion, Flags::GIVEN).is_empty(),
        forwarders: model.alias_givens.iter().map(|given| companion::forwarder(writer, common, given)).collect(),
        inside_given: model
            .alias_givens
            .first()
            .map(|_| writer.given(&writer.visible("sealedInside"), "", "", &inside)),
    }
}

fn capitalise_first((position, char): (usize, char)) -> char {
    if position == 0 { char.to_ascii_uppercase() } else { char }
}

fn tests(writer: &Writer, common: &Common, opaque_types: &[OpaqueType], values: &Values) -> Tests {
    let Common { facts, lib, names, params, helper, .. } = common;
    let classes = if let Recognition::ByClasses(classes) = &facts.recognition { Some(classes) } else { None };
    let is_underlying = (common.plan.test_from_any == TestFromAny::ByClass).then(|| {
        // scalac is slow to check a test on a union.
        let subject = format!("(x: {})", lib.any);
        let is_null = common.model.null_case.map(|_| format!("{}.isNull(x)", lib.objects));
        let classes = classes.into_iter().flatten().map(|&class| match class == facts.span {
            true => format!("{subject}.isInstanceOf[{}]", common.underlying),
            false => format!("{subject}.isInstanceOf[{}]", writer.copy(class)),
        });
        let tests: Vec<String> = classes.chain(is_null).collect();
        if tests.len() == 1 { tests.concat() } else { format!("({})", tests.join(" || ")) }
    });
    let (target, ty) =
        (&names.target, if values.plan.home == ValuesHome::Companion { &common.own_ty } else { &common.ty });
    let source = if classes.is_some() { lib.any.clone() } else { common.either_form(ty) };
    let value_type = common.type_test(&source, target);
    let value_name = writer.visible("sealedValueTest");
    let has_moved = values.plan.home == ValuesHome::HelperObjects && writer.model.place.enclosure.is_static();
    let value_forwarder = values.chunks.first().filter(|_| has_moved).map(|home| {
        let own_type = common
            .type_test(&if classes.is_some() { lib.any.clone() } else { common.either_form(&common.own_ty) }, target);
        let (declared, applied) = (params.and(&format!("{target} <: {}", common.own_ty)), params.applied_and(target));
        let using = format!("(using {}[{target}])", writer.library("scala.ValueOf"));
        format!("def {value_name}{declared}{using}: {own_type} = {helper}.{}.{value_name}{applied}", home.name)
    });
    Tests {
        value_forwarder,
        is_needed: !opaque_types.is_empty() || !values.chunks.is_empty(),
        has_constructors: !opaque_types.is_empty(),
        params: params.and(target),
        input: format!("{} | {helper}.type | {}", common.either_form(&common.ty), lib.unit),
        subject: if facts.may_be_misspelt { format!("(x: {})", lib.any) } else { "x".to_owned() },
        is_underlying,
        ordinal_up_to_last: common.ordinal_of("u", "last"),
        asking_why: names.why.as_ref().map(|_| {
            common.ordinal_and_reason(
                "u",
                common.last_ordinal(),
                &format!("{}(text => {{ reason = text; -1 }})", lib.some),
            )
        }),
        least_arguments: writer.least_arguments(),
        has_lower_bound: common.needs_lower_bound(writer),
        value_given: writer.given(
            &value_name,
            &params.and(&format!("{target} <: {ty}")),
            &format!("x: {}[{target}]", writer.library("scala.ValueOf")),
            &value_type,
        ),
        value_class: format!("{helper}.{}{}", names.test, params.applied_and(target)),
        value_ordinal: common.path_to_ordinals()
            + &common.ordinal_of(&common.unwrapped("x.value"), common.last_ordinal()),
        value_type,
    }
}

/// An inner case is within its parent, so only the outermost cases are listed.
fn cases_union(writer: &Writer, common: &Common, opaque_types: &[OpaqueType], values: &Values) -> CasesUnion {
    let mut value_types = values.iter().map(|value| format!("{}.type", value.path));
    let mut case_types = opaque_types.iter().filter(|it| it.ordinal.is_some()).map(|it| it.ty.clone());
    let types = common.model.cases.iter().map(|case| match case.kind {
        CaseKind::Type { .. } => case_types.next(),
        CaseKind::Value(_) => value_types.next(),
        CaseKind::Unnamed => case.literal_type.as_ref().map(ToString::to_string),
    });
    let outermost: Vec<_> = types.zip(writer.cases).filter(|(_, case)| case.parent.is_none()).collect();
    let has_hidden_case = outermost.iter().any(|(ty, _)| ty.is_none());
    let mut parts: Vec<String> = outermost.into_iter().filter_map(|(ty, _)| ty).collect();
    parts.extend(has_hidden_case.then(|| format!("{}{}", common.names.unnamed, common.params.applied)));
    CasesUnion { ty: union(&parts), has_hidden_case }
}

/// scalac recurses over a union, so a long one is made a balanced tree.
fn union(parts: &[String]) -> String {
    if parts.len() <= 32 {
        return parts.join(" | ");
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    format!("({}) | ({})", union(left), union(right))
}
