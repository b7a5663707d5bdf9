//! How generated members reach a companion, and how the givens of a transparent type's companion get out of it.

use super::common::{Common, opaque_alias, opaque_name};
use super::naming::{Writer, before_colon, hidden_in};
use super::strategy::{Reading, ValuesHome};
use super::values::{ValueCase, Values};
use super::{Edit, layout, own_companion, shortcut};
use crate::model::{AliasGiven, CaseKind, Companion, stem};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Def, Flags, Span};
use askama::Template;

/// The object that gets the members, or the class or trait through which it does.
pub fn header(writer: &Writer, def: &Def, companion: &Companion, parents: &[String], edits: &mut Vec<Edit>) -> String {
    let extends = if parents.is_empty() { String::new() } else { format!(" extends {}", parents.join(" with ")) };
    let (instance_class, members) =
        (shortcut::class_of(writer, def, companion), writer.companion_class(def, "Members"));
    let silence = if def.case().is_some() { writer.silence() } else { String::new() };
    let hidden = format!("{silence}{}", writer.hidden_access());
    let Some((object, class)) = companion.object.as_ref().and_then(|object| Some((object, object.class()?))) else {
        let annotations = def.case().map_or(String::new(), |case| writer.case_annotations(case.ordinal));
        return match instance_class {
            Some(class) => format!("{hidden}final class {class}{extends}"),
            // Among the scoped cases, these members could not be sure what any name means.
            None if def.is_scoped_case() => format!("{hidden}sealed class {members}{extends}"),
            None => format!("{silence}{annotations}{}object {}{extends}", writer.quiet_access(), def.name.written()),
        };
    };
    edits.extend(instance_class.into_iter().flat_map(|class| own_companion::edits(writer, object, &class)));
    let (at, separator) = class.next_parent;
    edits.push(Edit::insert(at, format!("{separator}{members}")));
    format!("{hidden}sealed trait {members}{extends}")
}

/// The cases as members of the sealed type's companion, as in `Status.Ok`.
#[derive(Template, Default)]
#[template(path = "companion_cases.scala", escape = "none")]
pub struct CompanionCases {
    access: String,
    types: Vec<CaseType>,
    objects: Vec<CaseObject>,
    terms: Vec<CaseTerm>,
    pub outer_cases: Vec<OuterCase>,
}

struct CaseType {
    doc: Option<String>,
    annotations: String,
    name: String,
    params: String,
    alias: String,
}

/// The generated companion of a scoped case.
struct CaseObject {
    annotations: String,
    name: String,
    parent: String,
}

struct CaseTerm {
    doc: Option<String>,
    annotations: String,
    keyword: &'static str,
    name: String,
    ty: String,
    value: String,
}

/// A member of the helper object that leads to something that a case hides in the companion. That is the case's namesake
/// beside the sealed type, which no qualifier reaches in the empty package, or the value of a scoped case.
#[derive(Clone)]
pub struct OuterCase {
    pub name: String,
    pub ty: String,
    pub case: String,
}

impl CompanionCases {
    pub fn of(writer: &Writer, common: &Common, values: &Values) -> CompanionCases {
        let (place, mut values_in_order) = (&writer.model.place, values.iter());
        // A public member of the user's object cannot have a private type.
        let is_private =
            matches!(writer.access().trim(), "private" | "private[this]") && !place.enclosure.is_top_level();
        let access = match (&place.owner, &common.model.companion.object) {
            (Some(owner), Some(_)) if is_private => hidden_in(Some(owner)),
            _ => String::new(),
        };
        let mut cases = CompanionCases { access, ..Self::default() };
        for (ordinal, case) in common.model.cases.iter().enumerate() {
            let annotations = writer.case_annotations(ordinal);
            match &case.kind {
                CaseKind::Type { def, companion, .. } if def.is_scoped_case() => {
                    cases.add_scoped_type(writer, ordinal, def, companion)
                }
                CaseKind::Type { def, companion, .. } if case.is_companion_term || case.is_companion_type => {
                    let outer = cases.outer(writer, common, def, &format!("{}.type", def.name.written()));
                    let params = writer.case_parameters(def);
                    let alias = match place.qualifier {
                        Some(_) => format!("{outer}{}", params.applied),
                        None => format!("{outer}.{}{}", opaque_name(writer, def, companion), params.applied),
                    };
                    let ty = CaseType {
                        doc: None,
                        annotations: annotations.clone(),
                        name: def.name.written(),
                        params: params.declared,
                        alias,
                    };
                    let (name, singleton) = (before_colon(&def.name), format!("{outer}.type"));
                    let term = CaseTerm { doc: None, annotations, keyword: "def", name, ty: singleton, value: outer };
                    cases.types.extend(case.is_companion_type.then_some(ty));
                    cases.terms.extend(case.is_companion_term.then_some(term));
                }
                CaseKind::Value(model)
                    if let Some(value) = values_in_order.next()
                        && case.is_companion_term =>
                {
                    cases.outer_cases.extend(value.computation.clone());
                    // One initialiser cannot hold thousands.
                    let keyword = if values.chunks.len() == 1 { "val" } else { "def" };
                    let singleton = format!("{}.type", value.path);
                    let (keyword, ty, right) = match value {
                        _ if values.plan.home == ValuesHome::Companion => {
                            (keyword, value.ty.clone(), value.value.clone())
                        }
                        ValueCase { is_literal: true, reading, .. } => (keyword, singleton, reading.clone()),
                        _ if values.plan.reading == Reading::Recomputed && writer.is_scoped() => {
                            let needs_val = writer.vocabulary.has_singleton_type(&model.def.name.text);
                            (if needs_val { "lazy val" } else { "def" }, singleton, value.reading.clone())
                        }
                        _ if values.plan.reading == Reading::Recomputed => {
                            let outer = cases.outer(writer, common, &model.def, &singleton);
                            ("def", singleton, outer)
                        }
                        _ => (keyword, singleton, value.path.clone()),
                    };
                    let keyword = if value.is_constant { "final val" } else { keyword };
                    cases.terms.push(CaseTerm {
                        doc: value.doc.clone(),
                        annotations: value.annotations.clone(),
                        keyword,
                        name: value.name.clone(),
                        ty,
                        value: right,
                    });
                }
                _ => {}
            }
        }
        cases
    }

    fn add_scoped_type(&mut self, writer: &Writer, ordinal: usize, def: &Def, companion: &Companion) {
        let (name, params, annotations) =
            (def.name.written(), writer.case_parameters(def), writer.case_annotations(ordinal));
        self.types.push(CaseType {
            doc: Some(layout::doc_mark(ordinal)),
            annotations: annotations.clone(),
            alias: format!("{name}.{}{}", opaque_name(writer, def, companion), params.applied),
            name: name.clone(),
            params: params.declared,
        });
        if companion.object.is_none() {
            self.objects.push(CaseObject { annotations, name, parent: writer.companion_class(def, "Members") });
        }
    }

    /// A path to a case that its namesake in the companion does not hide.
    fn outer(&mut self, writer: &Writer, common: &Common, case: &Def, ty: &str) -> String {
        if let Some(qualifier) = &writer.model.place.qualifier {
            return format!("{qualifier}.{}", case.name.written());
        }
        let name = writer.inner(&format!("{}Case", stem(&case.name.text)));
        let path = format!("{}.{name}", common.helper);
        self.outer_cases.push(OuterCase { name, ty: ty.to_owned(), case: case.name.written() });
        path
    }

    /// The lines for the generated object or trait. They go into the user's own object if that has a body, since there an
    /// inherited `Ok` would be ambiguous with the one beside the object.
    pub fn place(&self, writer: &Writer, companion: &Companion, edits: &mut Vec<Edit>) -> Vec<String> {
        let rendered = self.to_string();
        if companion.object.is_none() {
            return rendered.trim().lines().map(str::to_owned).collect();
        }
        edits.extend(into_body(writer, &writer.model.def, companion, &rendered));
        Vec::new()
    }
}

/// Puts `members` at the start of the user's companion of `def`, after what every such companion gets.
pub fn into_body(writer: &Writer, def: &Def, companion: &Companion, members: &str) -> Option<Edit> {
    let object = companion.object.as_ref()?;
    let self_name = shortcut::class_of(writer, def, companion).map(|_| format!("{} =>", def.name.written()));
    let lines = self_name.into_iter().chain(own_alias(writer, def, companion)).chain([members.trim().to_owned()]);
    let code = lines.collect::<Vec<_>>().join("\n");
    if code.is_empty() {
        return None;
    }
    let in_braces = |span| Some(Edit { span, text: format!(" {{ {} }}", layout::on_one_line(&code, writer)) });
    match (empty_body(writer.text, object), body_start(writer.text, object)) {
        (Some(colon), _) => in_braces(colon),
        (None, Some(start)) => layout::before_definition(&code, start, writer),
        (None, None) => in_braces(Span::at(object.span.end)),
    }
}

/// A generated companion calls its opaque alias `Age.Age`, and clients infer that type. The user's companion keeps the name.
fn own_alias(writer: &Writer, def: &Def, companion: &Companion) -> Option<String> {
    let body = &companion.object.as_ref()?.class()?.body;
    let is_transparent = def.sealed().is_some() && !def.is(Flags::OPAQUE);
    let is_taken = body.named(&def.name.text).iter().any(|member| member.defines_type());
    // No client sees a private type, and a public member could not name it.
    if is_transparent || is_taken || matches!(writer.access().trim(), "private" | "private[this]") {
        return None;
    }
    let (params, opaque) = (writer.case_parameters(def), opaque_alias(writer, def, companion));
    Some(format!("type {}{} = {opaque}{}", def.name.written(), params.declared, params.applied))
}

/// The colon of an object that has nothing between that and its `end` marker.
fn empty_body(text: &str, object: &Def) -> Option<Span> {
    let after_parents = Span::new(object.class()?.next_parent.0 as usize, text.len());
    let mut tokens = lexer::code_in(text, after_parents);
    let (colon, next) = (tokens.next()?, tokens.next()?);
    (colon.text == ":" && next.text == "end").then_some(colon.span)
}

/// Where the first statement of an object starts, or else its closing brace.
fn body_start(text: &str, object: &Def) -> Option<u32> {
    let class = object.class()?;
    let after_parents = lexer::code_in(text, Span { start: class.next_parent.0, end: object.span.end });
    let mut tokens = after_parents.skip_while(|token| !matches!(token.text, "{" | ":")).skip(1);
    let first = tokens.next()?;
    let mut rest = tokens.skip_while(|token| class.self_type.as_ref().is_some_and(|it| token.span.start < it.span.end));
    let has_self = first.kind != Kind::Close && rest.next().is_some_and(|token| token.text == "=>");
    Some(if has_self { rest.next()? } else { first }.span.start)
}

/// The names of the public members of the user's companion that have `flag`.
pub fn user_members(companion: &Companion, flag: Flags) -> Vec<String> {
    let members = companion.object.iter().filter_map(|object| object.class()).flat_map(|class| class.body.defs());
    let names = members.filter(|def| def.is(flag) && !def.is(Flags::PRIVATE)).map(|def| def.name.written());
    std::collections::BTreeSet::from_iter(names).into_iter().collect()
}

/// A given of the companion, offered beside it to all code but the companion's own.
pub struct Forwarder {
    pub name: String,
    pub given: String,
    pub target: String,
}

pub fn forwarder(writer: &Writer, common: &Common, AliasGiven { name, def }: &AliasGiven) -> Forwarder {
    let (params, path) = (writer.parameters(&def.type_params), format!("{}.{name}", writer.model.def.name.written()));
    let declared = |def: &Def| def.term().and_then(|term| term.declared.as_ref()).map(|it| writer.copy(it.span));
    let is_outside = format!("{}[{}.{}]", writer.library("scala.util.NotGiven"), common.helper, common.names.inside);
    let using = def.params.iter().flat_map(|params| &params.list).filter_map(|param| declared(param));
    let using: Vec<String> = using.chain([is_outside]).collect();
    let has_parameters = using.len() > 1 || !def.type_params.is_empty();
    let result = if has_parameters { declared(def) } else { None };
    Forwarder {
        name: name.clone(),
        given: writer.given(name, &params.invariant, &using.join(", "), &result.unwrap_or(format!("{path}.type"))),
        target: path + &params.applied,
    }
}
