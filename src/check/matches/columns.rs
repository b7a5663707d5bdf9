//! Where the patterns of a match name cases, or take one apart.

use super::narrower;
use crate::check::site::{Form, Match};
use crate::names::{Scope, Symbol};
use crate::syntax::{Expr, ExprKind, Pattern, PatternKind};
use crate::types::Type;
use crate::typing::{Extractor, Typer};
use rustc_hash::FxHashMap;

/// A part of a pattern that scalac cannot judge without knowing which values a case owns.
pub struct Mention {
    pub case: Type,
    /// It names the case. If not, the column holds nothing but cases, and the pattern is one for their `U`, as
    /// `first :: _` is on a list that is known not to be empty.
    pub is_named: bool,
    /// All the cases that it names.
    pub tested: Vec<Type>,
    /// The pattern is one for a group, which the output replaces with a pattern for each of its cases.
    pub is_group: bool,
    /// The sealed type of that case.
    pub whole: Type,
    /// The type of the column.
    pub input: Type,
    /// The column is the scrutinee itself.
    pub is_root: bool,
    /// The column is written `x.cases`, with an `x` whose type is not known.
    pub is_on_unknown_cases: bool,
    /// The type of the column is not known, and [`Columns::look_for_narrower_types`] has found a reason to doubt it.
    pub may_be_narrower: bool,
}

impl Mention {
    /// Whether `ty` is the mention's sealed type or one of its cases.
    pub fn is_of_same_type(&self, typer: &Typer, ty: &Type) -> bool {
        typer.sealed_type_around(ty).is_some_and(|whole| whole.symbol() == self.whole.symbol())
    }
}

pub struct Columns {
    mentions: FxHashMap<*const Pattern, Mention>,
    has_looked_for_narrower_types: bool,
}

impl Columns {
    pub fn of(typer: &Typer, site: &Match) -> Columns {
        let mut mentions = FxHashMap::default();
        for (pattern, _, scope) in site.heads {
            typer.type_pattern(pattern, &site.input, scope, &mut |part, input| {
                let named = typer.named_case(part, input, scope);
                let group = typer.group(part, scope);
                let is_group = group.is_some();
                let tested = match (&named, &part.kind) {
                    _ if let Some(parts) = group => parts,
                    (Some(_), PatternKind::Typed(_, ty)) => typer.types.alternatives(&typer.types.build(ty, scope)),
                    _ => Vec::from_iter(named.clone()),
                };
                let is_named = named.is_some();
                if !is_named && !takes_case_apart(typer, part, input, scope) {
                    return;
                }
                let case = named.unwrap_or(input.clone());
                let whole = typer.sealed_type_around(&case).unwrap_or(case.clone());
                let is_root = pattern.alternatives().iter().any(|root| std::ptr::eq(root.without_binders(), part));
                let is_on_unknown_cases = input.is_unknown()
                    && matches!(site.form, Form::Match(scrutinee) if is_on_cases(part, pattern, scrutinee));
                let (input, may_be_narrower) = (input.clone(), false);
                mentions.insert(
                    std::ptr::from_ref(part),
                    Mention {
                        case,
                        is_named,
                        tested,
                        is_group,
                        whole,
                        input,
                        is_root,
                        is_on_unknown_cases,
                        may_be_narrower,
                    },
                );
            });
        }
        Columns { mentions, has_looked_for_narrower_types: false }
    }

    /// The search may read other files, so it is made only for a match whose verdict or edits depend on it.
    pub fn look_for_narrower_types(&mut self, typer: &Typer, site: &Match) {
        if std::mem::replace(&mut self.has_looked_for_narrower_types, true) {
            return;
        }
        let is_unknown = |mention: &Mention| mention.input.is_unknown() && !mention.is_on_unknown_cases;
        let mut wholes: Vec<Symbol> = Vec::new();
        for whole in self.mentions.values().filter(|it| is_unknown(it)).filter_map(|mention| mention.whole.symbol()) {
            if !wholes.contains(whole) {
                wholes.push(whole.clone());
            }
        }
        for whole in wholes {
            let tests_for_whole = self.mentions.values().any(|it| it.is_root && it.case.symbol() == Some(&whole));
            let is_suggested = narrower::is_suggested(typer, site, &whole, tests_for_whole);
            for mention in self.mentions.values_mut().filter(|it| is_unknown(it) && it.whole.symbol() == Some(&whole)) {
                mention.may_be_narrower = is_suggested;
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.mentions.is_empty()
    }

    pub fn names_case(&self) -> bool {
        self.mentions.values().any(|mention| mention.is_named)
    }

    pub fn takes_case_apart(&self) -> bool {
        self.mentions.values().any(|mention| !mention.is_named)
    }

    pub fn may_be_narrower(&self) -> bool {
        self.mentions.values().any(|mention| mention.may_be_narrower)
    }

    pub fn has_foreign_test(&self, typer: &Typer) -> bool {
        self.mentions.values().any(|mention| typer.foreign_type(&mention.input, &mention.case).is_some())
    }

    pub fn at(&self, part: &Pattern) -> Option<&Mention> {
        self.mentions.get(&std::ptr::from_ref(part))
    }
}

/// Whether `part` is a pattern that may fail, on a column that holds nothing but cases.
fn takes_case_apart(typer: &Typer, part: &Pattern, input: &Type, scope: &Scope) -> bool {
    use PatternKind::{Extract, Literal, Stable, Tuple, Typed};
    if input.is_unknown() || !matches!(part.kind, Literal(_) | Stable(_) | Typed(..) | Extract(..) | Tuple(_)) {
        return false;
    }
    let types = &typer.types;
    let is_case =
        |ty: &Type| typer.needs_type_test(ty) || matches!(ty, Type::Singleton(path) if typer.case_of(path).is_some());
    let alternatives = types.alternatives(input);
    if alternatives.is_empty() || !alternatives.iter().all(is_case) {
        return false;
    }
    match &part.kind {
        Typed(_, tested) => !types.subtype(input, &types.build(tested, scope)).is_yes(),
        Extract(..) | Tuple(_) => {
            let extraction = typer.extraction(part, input, scope);
            let cannot_fail = matches!(extraction.kind, Extractor::Product(_))
                && types.subtype(input, &extraction.matched).is_yes()
                && part.children().iter().all(Pattern::is_wildcard);
            !cannot_fail
        }
        _ => true,
    }
}

/// Whether `part` of `pattern` is tried on a part of `scrutinee` that is written `x.cases`.
fn is_on_cases(part: &Pattern, pattern: &Pattern, scrutinee: &Expr) -> bool {
    match (&pattern.kind, &scrutinee.bare().kind) {
        _ if std::ptr::eq(part, pattern) => matches!(scrutinee.method_call(), Some((_, "cases", _))),
        (PatternKind::Tuple(parts), ExprKind::Tuple(values)) => {
            parts.iter().zip(values).any(|(inner, value)| is_on_cases(part, inner, value))
        }
        (PatternKind::Bind(..) | PatternKind::Alternatives(_), _) => {
            pattern.children().iter().any(|inner| is_on_cases(part, inner, scrutinee))
        }
        _ => false,
    }
}
