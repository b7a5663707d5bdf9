//! Where the patterns of a match name cases.

use crate::check::site::{Form, Match};
use crate::names::Symbol;
use crate::syntax::{Expr, ExprKind, Pattern, PatternKind};
use crate::types::Type;
use crate::typing::Typer;
use rustc_hash::FxHashMap;

/// A part of a pattern that names a case.
pub struct Mention {
    pub case: Type,
    /// The sealed type of that case.
    pub whole: Type,
    /// The type of the column.
    pub input: Type,
    /// The column is the scrutinee itself.
    pub is_root: bool,
    /// The column is written `x.cases`, with an `x` whose type is not known.
    pub is_on_unknown_cases: bool,
}

impl Mention {
    /// Whether `ty` is the mention's sealed type or one of its cases.
    pub fn is_of_same_type(&self, typer: &Typer, ty: &Type) -> bool {
        typer.sealed_type_around(ty).is_some_and(|whole| whole.symbol() == self.whole.symbol())
    }
}

pub struct Columns {
    mentions: FxHashMap<*const Pattern, Mention>,
    /// The cases that the code around the match speaks of without their sealed type, as `IO[Pos]` does.
    pub likely_cases: Vec<Symbol>,
}

impl Columns {
    pub fn of(typer: &Typer, site: &Match) -> Columns {
        let mut mentions = FxHashMap::default();
        for (pattern, _, scope) in site.heads {
            typer.type_pattern(pattern, &site.input, scope, &mut |part, input| {
                let Some(case) = typer.named_case(part, input, scope) else { return };
                let whole = typer.sealed_type_around(&case).unwrap_or(case.clone());
                let is_root = pattern.alternatives().iter().any(|root| std::ptr::eq(root.without_binders(), part));
                let is_on_unknown_cases = input.is_unknown()
                    && matches!(site.form, Form::Match(scrutinee) if is_on_cases(part, pattern, scrutinee));
                mentions.insert(
                    std::ptr::from_ref(part),
                    Mention { case, whole, input: input.clone(), is_root, is_on_unknown_cases },
                );
            });
        }
        let is_guessed = mentions.values().any(|mention| mention.input.is_anonymous());
        Columns { mentions, likely_cases: if is_guessed { likely_cases(typer, site) } else { Vec::new() } }
    }

    pub fn names_case(&self) -> bool {
        !self.mentions.is_empty()
    }

    pub fn has_foreign_test(&self, typer: &Typer) -> bool {
        self.mentions.values().any(|mention| typer.foreign_type(&mention.input, &mention.case).is_some())
    }

    pub fn at(&self, part: &Pattern) -> Option<&Mention> {
        self.mentions.get(&std::ptr::from_ref(part))
    }

    /// The type that a column of unknown type is taken to have.
    pub fn guess<'m>(&self, mention: &'m Mention) -> &'m Type {
        if mention.case.symbol().is_some_and(|case| self.likely_cases.contains(case)) {
            &mention.case
        } else {
            &mention.whole
        }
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

fn likely_cases(typer: &Typer, site: &Match) -> Vec<Symbol> {
    let scrutinee =
        if let Form::Match(value) | Form::Value(value) = site.form { Some((value, site.scope)) } else { None };
    let callee = site.expected.and_then(|expected| expected.call.as_ref()).map(|call| (call.callee, call.scope));
    let mut named = Vec::new();
    for ty in scrutinee.into_iter().chain(callee).flat_map(|(expr, scope)| typer.types_near(expr, scope)) {
        ty.count(|part| {
            named.extend(typer.sealed_head(part).as_ref().and_then(Type::symbol).cloned());
            false
        });
    }
    let is_alone =
        |case: &&Symbol| case.def.defines_type() && case.sealed_owner().is_some_and(|whole| !named.contains(&whole));
    named.iter().filter(is_alone).cloned().collect()
}
