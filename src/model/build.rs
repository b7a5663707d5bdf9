//! Builds the model of a declaration from what the earlier stages know.

use super::conditions::Conditions;
use super::*;
use crate::names::{Namespace, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Annotation, Entry, Pattern, PatternKind, Sealed, lexer};
use crate::typing::{Typer, is_opaque, null_case};
use std::collections::BTreeSet;

impl Declaration {
    /// `symbol` is a sealed type in any form. Only the concrete form has an analysis.
    /// `suspects` are the words of the sources that a generated name could be.
    pub fn of(
        typer: &Typer,
        symbol: &Symbol,
        mut analysis: Option<&mut Analysis>,
        suspects: &BTreeSet<&str>,
    ) -> Declaration {
        let mut form = match (symbol.def.sealed(), analysis.as_deref_mut()) {
            (Some(sealed), Some(analysis)) => Form::Concrete(Box::new(concrete(typer, symbol, sealed, analysis))),
            (Some(_), None) => Form::Abstract(Abstract {
                members_trait: members_trait(typer, symbol),
                cases: typer.abstract_cases(symbol).iter().map(|case| case.def.clone()).collect(),
            }),
            (None, _) => {
                let annotation = symbol.def.type_def().and_then(|def| def.complete.as_deref());
                Form::Complete(annotation.map_or(Span::at(symbol.def.span.start), |(span, _)| *span))
            }
        };
        let derived = crate::derives::of(typer, symbol, analysis.as_deref_mut());
        // This comes last, since it may use up the solver's steps.
        if let (Form::Concrete(concrete), Some(sealed), Some(analysis)) = (&mut form, symbol.def.sealed(), analysis) {
            concrete.owned = table::owned(symbol, sealed, analysis);
        }
        Declaration {
            def: symbol.def.clone(),
            place: Place::of(typer, symbol, suspects),
            form,
            derived,
            description: description::of(typer, symbol),
        }
    }
}

/// Another module works this name out again, from the declaring file alone.
fn members_trait(typer: &Typer, declared: &Symbol) -> String {
    numbered(&format!("{}SealedAbstract", stem(declared.name())), |name| has_in_code(typer.text(&declared.scope), name))
}

fn concrete(typer: &Typer, symbol: &Symbol, sealed: &Sealed, analysis: &mut Analysis) -> Concrete {
    let has_exact_tests = sealed.entries().into_iter().all(|entry| {
        let scope = symbol.signature().with_locals(&entry.arm().binders);
        typer.has_exact_tests(&entry.arm().pattern, &typer.types.case_input(symbol, entry.parent()), &scope)
    });
    let (underlying, is_hidden) = Underlying::of(typer, symbol);
    let Conditions { cases: mut conditions, mut whole, is_costly } = Conditions::of(typer, symbol, analysis);
    // To generated code a hidden `U` has no operators and no literals.
    if is_hidden {
        conditions.fill(None);
        whole = None;
    }
    let cases = sealed.cases.iter().enumerate().map(|(ordinal, written)| {
        let own = written.def.as_ref().map(|def| symbol.scope.symbol(def));
        let is_in_companion =
            |namespace| own.as_ref().is_some_and(|own| typer.types.names.is_in_companion(own, namespace));
        Case {
            name: own.as_ref().map_or_else(
                || lexer::one_line(typer.text(&symbol.scope), written.arm.pattern.span),
                |own| own.name().to_owned(),
            ),
            literal_type: if is_hidden { None } else { typer.types.literal_type_at(symbol, ordinal) },
            is_costly: is_costly[ordinal],
            is_companion_term: is_in_companion(Namespace::Term),
            is_companion_type: is_in_companion(Namespace::Type),
            kind: match own {
                Some(own) if own.def.defines_type() => CaseKind::Type {
                    companion: Companion::of(typer, &own, &analysis.underlying),
                    condition: conditions[ordinal].take(),
                    def: own.def,
                },
                Some(own) => CaseKind::Value(Value {
                    constant: typer.value_of_case(&own),
                    full_path: full_path_of(typer, symbol, &written.arm.pattern),
                    may_read_cases: is_initialised_in_sources(typer, symbol, &written.arm.pattern),
                    is_implementation: !own.def.is_scoped_case() && is_inherited(typer, &own),
                    def: own.def,
                }),
                None => CaseKind::Unnamed,
            },
        }
    });
    Concrete {
        cases: cases.collect(),
        is_opaque: is_opaque(symbol),
        underlying,
        companion: Companion::of(typer, symbol, &analysis.underlying),
        condition: whole,
        owned: Vec::new(),
        null_case: null_case(sealed),
        nowarns: nowarns(typer, symbol, sealed),
        has_exact_tests,
        offers_ordinals: typer.offers_ordinals(symbol),
        regexes: regexes::of(typer, symbol, sealed),
        implemented: typer.implemented(symbol).iter().map(|parent| members_trait(typer, parent)).collect(),
        alias_givens: companion::alias_givens(typer, symbol),
    }
}

fn full_path_of(typer: &Typer, symbol: &Symbol, pattern: &Pattern) -> Option<String> {
    let PatternKind::Stable(path) = &pattern.kind else { return None };
    let (head, rest) = path.split_first()?;
    let found = typer.types.names.resolve(&symbol.signature(), std::slice::from_ref(head), Namespace::Term)?;
    if found.symbol.scope.package().is_empty() {
        return None;
    }
    Some(rest.iter().fold(description::full_path(&found)?, |path, name| format!("{path}.{}", name.written())))
}

fn nowarns(typer: &Typer, symbol: &Symbol, sealed: &Sealed) -> Vec<Span> {
    let mut all = sealed.annotations.clone();
    all.extend(sealed.entries().into_iter().flat_map(Entry::annotations));
    if all.is_empty() {
        return all;
    }
    let tree = typer.types.names.project.tree(symbol.file());
    let is_nowarn = |annotation: &&Annotation| annotation.class.rsplit('.').next() == Some("nowarn");
    tree.annotations.iter().filter(is_nowarn).map(|nowarn| nowarn.span).filter(|span| all.contains(span)).collect()
}

fn is_initialised_in_sources(typer: &Typer, symbol: &Symbol, pattern: &Pattern) -> bool {
    let (PatternKind::Stable(path), names) = (&pattern.kind, &typer.types.names) else { return false };
    let resolve = |length: usize| names.resolve(&symbol.signature(), &path[..length], Namespace::Term);
    resolve(path.len()).is_none_or(|value| typer.constant_of(&value).is_none())
        && (1..=path.len()).filter_map(resolve).any(|part| part.symbol.file() < names.project.first_stub())
}

fn is_inherited(typer: &Typer, member: &Symbol) -> bool {
    member.scope.owner().is_some_and(|owner| {
        let ancestry = typer.types.names.ancestry(owner);
        ancestry.classes[1..].iter().any(|ancestor| ancestor.inside().named(member.name()).next().is_some())
    })
}
