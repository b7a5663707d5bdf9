//! A use of a case that no plain Scala can stand for.

use crate::check::site::Part;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::PatternKind;
use crate::types::Type;
use crate::typing::{Typer, is_opaque};

/// scalac lets a `val` pattern stand only where `==` could, and an opaque type cannot be compared with its `U`.
pub fn check(typer: &Typer, &Part { pattern, input, scope }: &Part) -> Option<Diagnostic> {
    let types = &typer.types;
    let compared = match &pattern.kind {
        PatternKind::Stable(_) => typer.named_case(pattern, input, scope),
        _ => typer.group(pattern, scope)?.into_iter().find(|part| typer.is_tested_by_identity(part)),
    };
    let Type::Singleton(case) = compared? else { return None };
    let owner = case.symbol.sealed_owner().filter(is_opaque)?;
    let (raw, underlying) = (types.normalize(input), types.normalize(&types.own_right_hand_side(&owner)));
    let has_own_equality = types.primitive_of(&raw).is_some() || types.is_standard(&raw, "String");
    let is_unbounded = owner.def.type_def().is_some_and(|def| def.upper.is_none() && def.lower.is_none());
    let is_in_declaration = owner.file() == scope.file() && owner.def.sealed()?.span.contains(pattern.span.start);
    if raw.class().is_none()
        || raw.class() != underlying.class()
        || !has_own_equality
        || !is_unbounded
        || is_in_declaration
    {
        return None;
    }
    // A given of the user's may allow it.
    let project = types.names.project;
    let may_be_allowed = owner.file() >= project.first_stub()
        || scope.levels().filter_map(|level| level.body()).flat_map(|body| body.imports()).any(|it| it.has_givens)
        || (0..project.first_stub()).any(|file| project.text(file).contains("CanEqual["));
    if may_be_allowed {
        return None;
    }
    let name = match pattern.kind {
        PatternKind::Stable(_) => pattern.span.of(typer.text(scope)).to_owned(),
        _ => case.symbol.def.name.written(),
    };
    let whole = owner.def.name.written();
    let message = format!("`{name}` cannot be a pattern on a bare `{raw}`");
    let diagnostic = Diagnostic::new(Code::Inexpressible, scope.file(), pattern.span, message);
    let help =
        format!("match on `{whole}.from(...)`, write `case x if x == {name}.value`, or declare `{whole} <: {raw}`");
    Some(diagnostic.label(format!("scalac does not compare the opaque `{whole}` with `{raw}`")).help(help))
}
