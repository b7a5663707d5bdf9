//! Turns `_: (Pos | String)`, which calls no `TypeTest` and is no group, into `_: Pos | _: String`.

use super::{Edit, Fix, layout};
use crate::diagnostic::Diagnostic;
use crate::editor::locate::{Node, Place};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Arm, Name, PatternKind, Span, TypeExpr, TypeKind};

pub fn split(text: &str, place: &Place, _: &Diagnostic) -> Option<Fix> {
    let Node::Pattern(pattern) = place.nodes.last()? else { return None };
    let PatternKind::Typed(variable, tested @ TypeExpr { kind: TypeKind::Union(_), .. }) = &pattern.kind else {
        return None;
    };
    // `given T` has no variable before its type.
    if variable.span.end >= tested.span.start {
        return None;
    }
    let name = variable.span.of(text);
    let (span, alternatives) = (balanced(text, variable.span.to(tested.span)), alternatives(text, tested)?);
    let bound = |test: &str| match test.strip_prefix("_: ") {
        _ if name == "_" => test.to_owned(),
        Some(tested) => format!("{name}: {tested}"),
        None => format!("{name} @ {test}"),
    };
    let Some(arm) = arm_using_variable(text, place, span) else {
        let joined = alternatives.join(" | ");
        let edit = Edit::replace(span, if name == "_" { joined } else { bound(&format!("({joined})")) });
        return Some(Fix::new("Split the test into alternatives", [edit]));
    };
    let (before, after) =
        (Span { end: span.start, ..arm.span }.of(text), Span { start: span.end, ..arm.span }.of(text));
    let arms: Vec<String> = alternatives.iter().map(|test| format!("{before}{}{after}", bound(test))).collect();
    let edit = Edit::replace(arm.span, arms.join(&layout::separator(text, &[arm.span])));
    Some(Fix::new("Split the test into an arm for each type", [edit]))
}

/// The arm, if it uses a variable that is bound to the test. In `x @ (_: A | _: B)`, scalac gives `x` the type of
/// the scrutinee. That may be too wide for the body, so such an arm is repeated for each type instead.
fn arm_using_variable<'t>(text: &str, place: &Place<'t>, test: Span) -> Option<&'t Arm> {
    let arm = place.enclosing_match()?.1.iter().find(|arm| arm.pattern.span.contains(test.start))?;
    let rest = Span { start: arm.pattern.span.end, ..arm.span }.of(text);
    let is_used = |name: &str| rest.split(|char| char == '$' || !lexer::is_word_char(char)).any(|word| word == name);
    let uses = arm.pattern.any(&mut |part| {
        part.span.contains(test.start)
            && matches!(&part.kind, PatternKind::Bind(variable, _) if is_used(&variable.name.text))
    });
    uses.then_some(arm)
}

/// A pattern for each part, if each can stand in a pattern of its own.
fn alternatives(text: &str, tested: &TypeExpr) -> Option<Vec<String>> {
    let written = || lexer::one_line(text, tested.span);
    Some(match &tested.kind {
        TypeKind::Union(parts) => {
            parts.iter().map(|part| alternatives(text, part)).collect::<Option<Vec<_>>>()?.concat()
        }
        TypeKind::Path(_) => vec![format!("_: {}", written())],
        TypeKind::Apply(..) if written().ends_with([']', ')']) => vec![format!("_: {}", written())],
        TypeKind::Literal(_) => vec![written()],
        TypeKind::Singleton(path) => vec![match &path[..] {
            [name] if !name.text.starts_with(char::is_uppercase) => format!("`{}`", name.text),
            _ => path.iter().map(Name::written).collect::<Vec<_>>().join("."),
        }],
        _ => return None,
    })
}

/// `span` with the brackets that close those it opens.
fn balanced(text: &str, span: Span) -> Span {
    let count = |kind| lexer::code_in(text, span).filter(|token| token.kind == kind).count();
    let closers = lexer::code_in(text, Span::new(span.end as usize, text.len()));
    closers.take(count(Kind::Open).saturating_sub(count(Kind::Close))).last().map_or(span, |last| span.to(last.span))
}
