//! What a match leaves unhandled, and which of its arms take nothing.

use super::quiet::can_take_apart;
use crate::check::site::{Form, Head, Match};
use crate::names::{Namespace, Path, Scope};
use crate::spaces::{Reading, Solved, Space, Subject, Tier};
use crate::syntax::{Expr, ExprKind, Pattern, PatternKind, Span, TypeKind};
use crate::types::Type;
use crate::typing::{Extractor, Typer};
use crate::values::{Formula, Set};

/// Missing patterns that are listed.
const MOST_GAPS: usize = 32;

pub struct Verdict<'t> {
    pub site: &'t Match<'t>,
    /// For each arm, whether its pattern names a case.
    pub names_case: Vec<bool>,
    /// The arms that take nothing, each with whether earlier arms are why.
    pub unreachable: Vec<(Span, bool)>,
    pub outcome: Outcome,
}

pub enum Outcome {
    Complete,
    Incomplete {
        gaps: Vec<crate::spaces::Gap>,
        is_all: bool,
        is_only_guards: bool,
    },
    Unproved(String),
    /// A declaration that it needs has errors of its own.
    Moot,
}

/// What each arm's pattern and guard accept.
pub(super) struct Rows<'c, 'p> {
    pub solved: Solved<'c, 'p>,
    pub rows: Vec<[Formula; 2]>,
    unseen: Option<Span>,
    unseen_type: Option<Type>,
    meets_broken: bool,
}

impl<'t> Verdict<'t> {
    /// There is none for a match that need not be complete, or that has nothing to do with a sealed type.
    pub fn of(typer: &Typer, site: &'t Match<'t>) -> Option<Self> {
        let is_total = match site.form {
            Form::Match(scrutinee) | Form::Value(scrutinee) => !is_unchecked(scrutinee),
            Form::Function(..) => true,
            Form::Partial | Form::Inline => false,
        };
        let names_case = arms_naming_cases(typer, site);
        if !is_total || !names_case.contains(&true) && typer.sealed_type_around(&site.input).is_none() {
            return None;
        }
        let mut unreachable = Vec::new();
        let outcome = match site.is_damaged {
            true => Outcome::Unproved("part of it could not be parsed".to_owned()),
            false => judge(typer, site, &mut unreachable),
        };
        Some(Verdict { site, names_case, unreachable, outcome })
    }
}

pub fn arms_naming_cases(typer: &Typer, site: &Match) -> Vec<bool> {
    let each = site.heads.iter().map(|(pattern, _, inner)| {
        let mut is_named = false;
        typer.type_pattern(pattern, &site.input, inner, &mut |part, input| {
            is_named = is_named || names_case(typer, part, input, inner)
        });
        is_named
    });
    each.collect()
}

fn names_case(typer: &Typer, pattern: &Pattern, input: &Type, scope: &Scope) -> bool {
    let types = &typer.types;
    let is_case = |ty: &Type| {
        let is_case = |normal: &Type| {
            typer.needs_type_test(normal) || matches!(normal, Type::Singleton(path) if typer.case_of(path).is_some())
        };
        types.alternatives(ty).iter().any(is_case)
    };
    match &pattern.kind {
        PatternKind::Stable(path) => types.names.resolve(scope, path, Namespace::Term).is_some_and(|value| {
            let value = types.aliased_value(&value.symbol).unwrap_or(value);
            typer.case_of(&value).is_some()
        }),
        PatternKind::Typed(_, tested) => is_case(&types.build(tested, scope)),
        PatternKind::Extract(..) => {
            let extraction = typer.extraction(pattern, input, scope);
            matches!(extraction.kind, Extractor::Generated | Extractor::Custom { .. }) && is_case(&extraction.matched)
        }
        _ => false,
    }
}

pub(super) fn read_rows<'c, 'p>(typer: &'c Typer<'p>, site: &Match, heads: &[Head], scope: &Scope) -> Rows<'c, 'p> {
    let read = |space: &mut Space| {
        let root = space.root(&site.input);
        let scrutinee = if let Form::Match(scrutinee) = site.form { Some(scrutinee) } else { None };
        // A catch-all for a null `String` is reachable. Nobody writes one for a null `Option`.
        if typer.sealed_type_around(&site.input).is_some() || !can_take_apart(typer, &site.input) {
            space.allow_null(&root);
        }
        let row = |(pattern, guard, inner): &Head| {
            let mut reading = Reading::new(inner.clone(), Tier::Arm);
            scrutinee.inspect(|scrutinee| bind_scrutinee(typer, space, scrutinee, &root, &mut reading, scope));
            space.arm(&root, pattern, *guard, &mut reading)
        };
        heads.iter().map(row).collect::<Vec<_>>()
    };
    let mut space = Space::new(typer);
    let mut rows = read(&mut space);
    let unseen_type = space.unseen_type.take();
    if let Some(hinted) = space.with_hints_taken() {
        space = hinted;
        rows = read(&mut space);
    }
    let (unseen, meets_broken) = (space.unseen_patterns.first().copied(), space.meets_broken);
    Rows { solved: space.solve(), rows, unseen, unseen_type, meets_broken }
}

/// Lets guards speak of the scrutinee by its own name.
fn bind_scrutinee(
    typer: &Typer,
    space: &mut Space,
    scrutinee: &Expr,
    subject: &Subject,
    reading: &mut Reading,
    scope: &Scope,
) {
    if let ExprKind::Tuple(parts) = &scrutinee.bare().kind {
        for (position, part) in parts.iter().enumerate() {
            space
                .field_of(subject, position)
                .inspect(|field| bind_scrutinee(typer, space, part, field, reading, scope));
        }
    } else if let Some(path) = typer.resolve_expr(scrutinee, scope).filter(Path::is_stable) {
        reading.bind(&path, subject.clone());
    }
}

fn judge(typer: &Typer, site: &Match, unreachable: &mut Vec<(Span, bool)>) -> Outcome {
    let mut rows = read_rows(typer, site, site.heads, site.scope);
    if rows.meets_broken {
        return Outcome::Moot;
    }
    let (mut taken, mut idle) = (Set::EMPTY, Vec::new());
    let solver = &mut rows.solved.solver;
    for (row, (pattern, ..)) in rows.rows.iter().zip(site.heads) {
        let [matches, passes] = row.map(|formula| solver.solve(formula));
        let accepts = solver.and(matches, passes);
        let new = solver.without(accepts, taken);
        if !solver.overlaps(new, rows.solved.possible) {
            idle.push((pattern.span, solver.overlaps(accepts, rows.solved.possible)));
        }
        taken = solver.or(accepts, taken);
    }
    let gap = solver.without(rows.solved.required, taken);
    let too_hard = || Outcome::Unproved("it is too complex to decide within the step limit".to_owned());
    if solver.is_exhausted() {
        return too_hard();
    }
    // An arm that takes nothing of a scrutinee whose type was guessed says more about the guess.
    let is_guessed = site.input.count(Type::is_unknown) > 0;
    unreachable.extend(idle.into_iter().filter(|&(_, is_shadowed)| is_shadowed || !is_guessed));
    if gap.is_empty() {
        return rows.unseen_type.map_or(Outcome::Complete, |ty| {
            Outcome::Unproved(format!("the type `{ty}` cannot be seen in the sources"))
        });
    }
    let seen_gap = solver.surely(gap, rows.solved.required, Tier::Arm as usize);
    if seen_gap.is_empty() && !solver.is_exhausted() {
        let pattern = rows.unseen.map_or("", |span| span.of(typer.text(site.scope)));
        return Outcome::Unproved(format!("the meaning of the pattern `{pattern}` cannot be seen in the sources"));
    }
    let unguarded = rows.rows.iter().fold(Set::EMPTY, |taken, &[pattern, _]| {
        let matches = solver.solve(pattern);
        solver.or(matches, taken)
    });
    let is_only_guards = solver.is_subset(rows.solved.required, unguarded);
    let (gaps, is_all) = rows.solved.gaps(seen_gap, MOST_GAPS, site.scope);
    if gaps.is_empty() || rows.solved.solver.is_exhausted() {
        too_hard()
    } else {
        Outcome::Incomplete { gaps, is_all, is_only_guards }
    }
}

fn is_unchecked(scrutinee: &Expr) -> bool {
    match &scrutinee.bare().kind {
        ExprKind::Unchecked(_) => true,
        ExprKind::Ascribed(_, ascribed) => matches!(ascribed.kind, TypeKind::Unchecked(_)),
        ExprKind::Select(_, name) => name.text == "runtimeChecked",
        _ => false,
    }
}
