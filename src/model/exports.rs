//! `export Access.*`, where `Access` is a sealed type.
//!
//! Of an enum, that clause exports the cases and what the user wrote in the companion. A sealed type's companion also has
//! generated members, such as `values` and a type called `Access`, and scalac cannot tell those from the user's. They do no
//! harm until one clashes:
//!
//! ```scala
//! export Model.Access
//! export Model.Access.*      // would define the type `Access` again, so it becomes `export Model.Access.{Read, Write}`
//! ```

use crate::names::{GENERATED_MEMBERS, Namespace, Scope, Symbol, Target};
use crate::syntax::{Flags, Import, Span, lexer};
use crate::typing::{Typer, is_concrete, is_opaque};
use std::collections::BTreeSet;

/// A wildcard that must give way to a list of names.
#[derive(Debug)]
pub struct NarrowedExport {
    pub wildcard: Span,
    pub is_in_braces: bool,
    /// The names to export, which may be none.
    pub names: Vec<String>,
}

impl NarrowedExport {
    pub fn of(typer: &Typer, clause: &Import, scope: &Scope) -> Option<NarrowedExport> {
        let sealed = exported_whole(typer, clause, scope)?;
        let is_beside =
            sealed.scope.body().zip(scope.body()).is_some_and(|(own, here)| std::sync::Arc::ptr_eq(own, here));
        if !is_beside && !clashes(typer, clause, scope, &sealed) {
            return None;
        }
        let names = &typer.types.names;
        let cases = sealed.def.sealed()?.cases.iter().filter_map(|case| case.def.clone());
        // Beside the declaration, the cases are there already, unless they are scoped.
        let mut members: Vec<_> = cases
            .filter(|case| {
                (!is_beside || case.is_scoped_case())
                    && names.is_in_companion(&sealed.scope.symbol(case), Namespace::Term)
            })
            .collect();
        for class in sealed.companion_object().iter().flat_map(|object| names.ancestry(object).classes.clone()) {
            let written = class.def.class().into_iter().flat_map(|class| class.body.defs());
            members.extend(written.filter(|def| !def.is(Flags::PRIVATE | Flags::GIVEN)).cloned());
        }
        members.retain(|member| clause.selectors.iter().all(|(selected, _)| selected.text != member.name.text));
        let mut seen = BTreeSet::new();
        let tokens: Vec<_> = lexer::code_in(typer.text(scope), clause.span).collect();
        let at =
            tokens.windows(2).rposition(|pair| matches!((pair[0].text, pair[1].text), ("." | "{" | ",", "*" | "_")))?;
        Some(NarrowedExport {
            wildcard: tokens[at + 1].span,
            is_in_braces: tokens[at].text != ".",
            names: members
                .iter()
                .map(|member| member.name.written())
                .filter(|name| seen.insert(name.clone()))
                .collect(),
        })
    }
}

/// The sealed type of whose companion `clause` exports all members.
fn exported_whole(typer: &Typer, clause: &Import, scope: &Scope) -> Option<Symbol> {
    if !clause.is_export || !clause.has_wildcard {
        return None;
    }
    let Target::Member(prefix) = typer.types.names.prefix(scope, clause)? else { return None };
    typer.types.names.behind_aliases(&prefix).symbol.companion_type().filter(is_concrete)
}

/// Whether something else in the same body has the name of one of the generated members.
fn clashes(typer: &Typer, clause: &Import, scope: &Scope, sealed: &Symbol) -> bool {
    let names = &typer.types.names;
    let is_hidden = |name: &str| clause.selectors.iter().any(|(selected, _)| selected.text == name);
    let others = || scope.body().into_iter().flat_map(|body| body.exports()).filter(|other| other.span != clause.span);
    let is_exported = |other: &Import, name: &str| {
        let holds =
            || names.prefix(scope, other).and_then(|prefix| names.member(&prefix, name, Namespace::Type)).is_some();
        other.selectors.iter().any(|(_, alias)| alias.text == name) || other.has_wildcard && holds()
    };
    let has_type = scope.named(sealed.name()).any(|member| member.def.defines_type())
        || others().any(|other| is_exported(other, sealed.name()));
    let has_member = |name: &&str| scope.named(name).any(|member| member.def.params.is_empty()) && !is_hidden(name);
    // The extensions of two transparent types are overloads, unless both take the same class.
    let is_rival = |other: Symbol| {
        let erased = |symbol| typer.erasure(&typer.types.own_right_hand_side(symbol));
        let has_values = |symbol: &Symbol| {
            symbol
                .def
                .sealed()
                .is_some_and(|it| it.cases.iter().all(|case| case.def.as_ref().is_some_and(|def| !def.defines_type())))
        };
        is_opaque(sealed) && is_opaque(&other)
            || has_values(sealed) && has_values(&other)
            || erased(sealed).class() == erased(&other).class()
    };
    is_opaque(sealed) && has_type && !is_hidden(sealed.name())
        || GENERATED_MEMBERS.iter().any(has_member)
        || clause.selectors.is_empty() && others().filter_map(|other| exported_whole(typer, other, scope)).any(is_rival)
}
