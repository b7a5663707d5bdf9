//! A match whose patterns may be cases, by a way that cannot be followed.
//!
//! ```scala
//! val doors = library.makeDoors()     // its type is not known
//! state match
//!   case doors.Open => 1              // some trait declares a case `Open`
//! ```
//!
//! The match names no case that the tool can see, so it would not be judged. Nor can scalac judge it.

use super::study::totality;
use super::unproved::unproved;
use crate::check::site::{Form, Match};
use crate::diagnostic::Diagnostic;
use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::{Name, Pattern, PatternKind, Span, TypeKind};
use crate::types::Type;
use crate::typing::{Totality, Typer, is_opaque};

/// A part of a pattern with a name that resolves to nothing.
struct Unseen {
    span: Span,
    path: Vec<Name>,
    /// The type of what it is tried on.
    input: Type,
}

pub fn check(typer: &Typer, site: &Match) -> Option<Diagnostic> {
    if site.has_catch_all() || !matches!(site.form, Form::Match(_) | Form::Function) {
        return None;
    }
    let (mut unseen, mut names_case) = (Vec::new(), false);
    for (pattern, _, scope) in site.heads {
        typer.type_pattern(pattern, &site.input, scope, &mut |part, input| match unseen_path(typer, part, scope) {
            Some(path) => unseen.push(Unseen { span: part.span, path: path.to_vec(), input: input.clone() }),
            None => names_case |= typer.named_case(part, input, scope).is_some(),
        });
    }
    // A match that names a case has a verdict.
    if names_case {
        return None;
    }
    let suspect = unseen.iter().find(|part| may_be_case(typer, part, &unseen, site.scope))?;
    let reason =
        format!("`{}` may be a case, by a name that cannot be followed", suspect.span.of(typer.text(site.scope)));
    (totality(typer, site) == Totality::Total).then(|| unproved(site.scope.file(), site.at, &reason))
}

fn unseen_path<'t>(typer: &Typer, part: &'t Pattern, scope: &Scope) -> Option<&'t [Name]> {
    let (path, namespace): (&[Name], _) = match &part.kind {
        PatternKind::Stable(path) | PatternKind::Extract(path, _) => (path, Namespace::Term),
        PatternKind::Typed(_, tested) => {
            let head = if let TypeKind::Apply(head, _) = &tested.kind { head } else { tested };
            let TypeKind::Path(path) = &head.kind else { return None };
            (path, Namespace::Type)
        }
        _ => return None,
    };
    typer.types.names.resolve(scope, path, namespace).is_none().then_some(path)
}

fn may_be_case(typer: &Typer, part: &Unseen, all: &[Unseen], scope: &Scope) -> bool {
    let has_case = |sealed: &Symbol, part: &Unseen| {
        part.path.last().is_some_and(|name| case_names(typer, sealed).iter().any(|case| *case == name.text))
    };
    if let Some(whole) = typer.sealed_type_around(&part.input) {
        // A transparent type is also matched by the patterns of its underlying type.
        return whole.symbol().is_some_and(|sealed| is_opaque(sealed) || has_case(sealed, part));
    }
    if !is_through_value(typer, &part.path, scope) {
        return false;
    }
    // An enum of the value's own may share one name with a sealed type, but hardly all that the match uses.
    let qualifier = |part: &Unseen| part.path.iter().rev().skip(1).map(|name| name.text.clone()).collect::<Vec<_>>();
    let is_innermost =
        |outer: &Unseen| all.iter().all(|other| other.span == outer.span || !outer.span.contains(other.span.start));
    let siblings = || all.iter().filter(|other| qualifier(other) == qualifier(part) && is_innermost(other));
    let project = typer.types.names.project;
    let mut members = project.declaring_files.iter().flat_map(|&file| project.scope(file).all_members());
    members.any(|sealed| {
        sealed.def.sealed().is_some() && has_case(&sealed, part) && siblings().all(|other| has_case(&sealed, other))
    })
}

fn case_names(typer: &Typer, sealed: &Symbol) -> Vec<String> {
    let written = sealed.def.sealed().into_iter().flat_map(|sealed| &sealed.cases).filter_map(|case| case.def.clone());
    let of_abstract = typer.abstract_cases(sealed);
    written.chain(of_abstract.iter().map(|case| case.def.clone())).map(|def| def.name.text.to_string()).collect()
}

/// Whether the path starts at a value whose members are not all known, or is imported from one. The objects of a jar
/// are followed, but the results of its methods are not.
fn is_through_value(typer: &Typer, path: &[Name], scope: &Scope) -> bool {
    let names = &typer.types.names;
    let starts_at_value = |path: &[Name], scope: &Scope| {
        let mut prefixes =
            (1..=path.len()).rev().filter_map(|length| names.resolve(scope, &path[..length], Namespace::Term));
        prefixes.next().is_some_and(|longest| {
            let classes = names.classes_of(&longest.symbol);
            !longest.symbol.def.is_object()
                && !longest.symbol.def.defines_type()
                && (classes.is_empty() || classes.iter().any(|class| !names.ancestry(class).is_complete))
        })
    };
    let Some(first) = path.first() else { return false };
    if names.lookup(scope, first, Namespace::Term).is_some() {
        return starts_at_value(&path[..path.len() - 1], scope);
    }
    scope.levels().any(|level| {
        let mut imports = level.body().into_iter().flat_map(|body| body.imports());
        imports.any(|import| {
            let may_give = import.has_wildcard || import.selectors.iter().any(|(_, alias)| alias.text == first.text);
            may_give && import.span.end <= first.span.start && starts_at_value(&import.prefix, level)
        })
    })
}
