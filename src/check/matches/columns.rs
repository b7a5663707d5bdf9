//! Where the patterns of a match name cases, and what scalac makes of that.

use crate::check::site::{Form, Match};
use crate::names::{Namespace, Scope, Symbol};
use crate::syntax::{Expr, ExprKind, Pattern, PatternKind};
use crate::types::Type;
use crate::typing::Typer;
use rustc_hash::FxHashMap;

/// Whether scalac counts a pattern as covering what it takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Counted {
    No,
    /// It depends on the version, or on which `TypeTest` is chosen.
    Perhaps,
    Yes,
}

/// A part of a pattern that names a case.
pub struct Mention {
    pub case: Type,
    pub whole: Type,
    /// The type of the column.
    pub input: Type,
    /// The column is the scrutinee itself.
    pub is_root: bool,
    /// The column is written `x.cases`, with an `x` whose type is not known.
    pub is_unknown_view: bool,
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
                let is_unknown_view = input.is_unknown()
                    && matches!(site.form, Form::Match(scrutinee) if is_on_view(part, pattern, scrutinee));
                mentions.insert(
                    std::ptr::from_ref(part),
                    Mention { case, whole, input: input.clone(), is_root, is_unknown_view },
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

    /// The outermost parts of a pattern that scalac counts less than `least`.
    pub fn uncounted<'t>(&self, typer: &Typer, pattern: &'t Pattern, least: Counted) -> Vec<&'t Pattern> {
        match self.at(pattern) {
            Some(mention) => Vec::from_iter((self.counted(typer, pattern, mention) < least).then_some(pattern)),
            None if splits_any_sequence(pattern) => vec![pattern],
            None => pattern.children().iter().flat_map(|part| self.uncounted(typer, part, least)).collect(),
        }
    }

    fn counted(&self, typer: &Typer, pattern: &Pattern, mention: &Mention) -> Counted {
        let is_named = |ty: &Type| ty.symbol() == mention.case.symbol();
        let alternatives = typer.types.alternatives(&mention.input);
        let is_own =
            |part: &Type| typer.sealed_type_around(part).is_some_and(|whole| whole.symbol() == mention.whole.symbol());
        let own_type = typer.types.widen(&mention.case);
        match (&pattern.kind, mention.is_unknown_view) {
            (PatternKind::Extract(..), _) => Counted::No,
            (PatternKind::Stable(_), _)
                if matches!(own_type, Some(Type::Literal(_))) && typer.can_take_apart(&mention.whole) =>
            {
                Counted::Yes
            }
            (PatternKind::Stable(_), _) if matches!(own_type, Some(Type::Singleton(_))) => Counted::Perhaps,
            (_, false) if mention.input.is_unknown() => {
                if is_named(self.guess(mention)) {
                    Counted::Yes
                } else {
                    Counted::No
                }
            }
            (_, false) if !alternatives.iter().any(is_named) => Counted::No,
            (_, false) if alternatives.len() == 1 => Counted::Yes,
            (_, false) if !alternatives.iter().all(is_own) => Counted::Perhaps,
            // In a tuple that the scrutinee builds, a union with a singleton type is widened.
            _ if !mention.is_root
                && (mention.is_unknown_view || alternatives.iter().any(|part| matches!(part, Type::Singleton(_)))) =>
            {
                Counted::Perhaps
            }
            // Since 3.8 scalac splits the cases of a union by their upper bound, and then no pattern covers them.
            _ if typer.can_take_apart(&mention.whole) => Counted::Perhaps,
            _ => Counted::Yes,
        }
    }

    /// Whether scalac would take a `val` case in the pattern for a wildcard. It does so to a value of no class of its own
    /// in a field of `case class Send[A](a: A) extends Message[A]`, if `Message` is covariant and `Send` is not.
    pub fn is_overcounted(&self, typer: &Typer, pattern: &Pattern, scope: &Scope) -> bool {
        let types = &typer.types;
        let has_param = |class: &Symbol, is_variant: bool| {
            types.type_params(class).iter().any(|param| (param.def.variance() != 0) == is_variant)
        };
        let is_value = |part: &Pattern| {
            let part = part.without_binders();
            matches!(part.kind, PatternKind::Stable(_)) && self.at(part).is_some()
        };
        pattern.any(&mut |part| {
            let PatternKind::Extract(path, fields) = &part.kind else { return false };
            let class = || types.names.resolve(scope, path, Namespace::Term)?.symbol.companion_type();
            fields.iter().flat_map(Pattern::alternatives).any(is_value)
                && class().is_some_and(|class| {
                    has_param(&class, false)
                        && types.names.ancestry(&class).classes[1..].iter().any(|parent| has_param(parent, true))
                })
        })
    }

    /// Whether scalac may look for gaps in the match at all.
    pub fn is_checked_by_scalac(&self, typer: &Typer, site: &Match) -> bool {
        if !site.input.is_anonymous() {
            return typer.can_take_apart(&site.input);
        }
        site.heads.iter().any(|(pattern, _, scope)| {
            pattern.alternatives().iter().map(Pattern::without_binders).any(|part| match (&part.kind, self.at(part)) {
                (_, Some(mention)) => mention.is_unknown_view || typer.can_take_apart(&mention.whole),
                (PatternKind::Wildcard | PatternKind::Literal(_), _) => false,
                (PatternKind::Stable(path), _) => {
                    let value = typer.types.names.resolve(scope, path, Namespace::Term);
                    value.is_none_or(|value| typer.can_take_apart(&typer.type_of_term(&value)))
                }
                // A test for a class may pick from a union.
                (PatternKind::Typed(..), _) => true,
                _ => typer.can_take_apart(&typer.extraction(part, &site.input, scope).matched),
            })
        })
    }
}

/// `+:` and `:+`, which to scalac are extractors that may always fail.
pub fn splits_any_sequence(pattern: &Pattern) -> bool {
    matches!(&pattern.kind, PatternKind::Extract(path, _) if path.last().is_some_and(|name| matches!(&*name.text, "+:" | ":+")))
}

/// Whether `part` of `pattern` is tried on a part of `scrutinee` that is written `x.cases`.
fn is_on_view(part: &Pattern, pattern: &Pattern, scrutinee: &Expr) -> bool {
    match (&pattern.kind, &scrutinee.bare().kind) {
        _ if std::ptr::eq(part, pattern) => matches!(scrutinee.method_call(), Some((_, "cases", _))),
        (PatternKind::Tuple(parts), ExprKind::Tuple(values)) => {
            parts.iter().zip(values).any(|(inner, value)| is_on_view(part, inner, value))
        }
        (PatternKind::Bind(..) | PatternKind::Alternatives(_), _) => {
            pattern.children().iter().any(|inner| is_on_view(part, inner, scrutinee))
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
