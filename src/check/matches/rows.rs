//! The arms of a match as sets of values.
//!
//! For `case Off => ...; case n if n > 5 => ...` the second arm *matches* every value, and *accepts* those above 5. What is
//! *taken* before it is `Off`. A gap is what is left of the scrutinee's type when all that is taken is removed.

use super::columns::Columns;
use super::counting::{Counted, uncounted};
use super::skeleton::Skeleton;
use crate::check::site::{Form, Match};
use crate::names::{Path, Scope};
use crate::spaces::{Doubting, Reading, Replacement, Solved, Space, Subject, Tier};
use crate::syntax::{Expr, ExprKind, Span};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::{Formula, Set};

pub struct Rows<'c, 'p> {
    pub solved: Solved<'c, 'p>,
    /// For each arm, what its pattern takes, and what it takes with its guard.
    pub matches: Vec<Set>,
    pub accepts: Vec<Set>,
    /// What the arms before each one take, and last what all of them do.
    pub taken: Vec<Set>,
    pub skeletons: Vec<Set>,
    /// If there are skeletons, what scalac surely counts of each arm, and what it may count.
    pub counted: Vec<[Set; 2]>,
    /// A pattern on the scrutinee itself whose meaning cannot be seen, such as an extractor from a jar.
    pub unseen_pattern: Option<Span>,
    /// The scrutinee's type, if it is a name from a jar that had to be taken for a sealed type.
    pub unseen_type: Option<Type>,
    /// A sealed type that the match needs has a syntax error.
    pub meets_broken: bool,
}

impl<'c, 'p> Rows<'c, 'p> {
    /// With `Doubting::Classes` the scrutinee's type is not used, so what follows from the rows holds whatever it is.
    pub fn read(
        typer: &'c Typer<'p>,
        site: &Match,
        columns: &Columns,
        skeletons: &[Skeleton],
        doubting: Doubting,
    ) -> Self {
        let input = if doubting == Doubting::Classes { Type::unknown() } else { site.input.clone() };
        let mut space = Space::for_match(typer, doubting);
        let (mut root, mut arms) = read_arms(typer, &mut space, site, &input);
        let unseen_type = space.unseen_type.take();
        // The patterns have now shown what the columns of unknown type hold, so they are read again with those types.
        if let Some(hinted) = space.with_hints_taken() {
            space = hinted;
            (root, arms) = read_arms(typer, &mut space, site, &input);
        }
        let (unseen_pattern, meets_broken) = (space.unseen_patterns.first().copied(), space.meets_broken);
        let mut read = |arm: usize, replaced: Vec<_>| {
            let (pattern, _, scope) = &site.heads[arm];
            let mut reading = Reading::new(scope.clone(), Tier::Arm);
            reading.replaced = replaced;
            space.pattern(&root, pattern, &mut reading).0
        };
        let arms_to_count = if skeletons.is_empty() { &[] } else { site.heads };
        let counted = arms_to_count.iter().enumerate().map(|(arm, (pattern, guard, _))| {
            [Counted::Yes, Counted::Perhaps].map(|least| match &uncounted(typer, columns, pattern, least)[..] {
                _ if guard.is_some() => Formula::FALSE,
                [] => arms[arm][0],
                parts => {
                    read(arm, parts.iter().map(|&part| (std::ptr::from_ref(part), Replacement::Nothing)).collect())
                }
            })
        });
        let counted: Vec<[Formula; 2]> = counted.collect();
        let skeletons: Vec<Formula> =
            skeletons.iter().map(|skeleton| read(skeleton.arm, skeleton.replaced.clone())).collect();

        let mut solved = space.solve();
        let solver = &mut solved.solver;
        let (mut matches, mut accepts, mut taken) = (Vec::new(), Vec::new(), vec![Set::EMPTY]);
        for arm in arms {
            let [pattern, guard] = arm.map(|formula| solver.solve(formula));
            let both = solver.and(pattern, guard);
            taken.push(solver.or(both, taken[matches.len()]));
            matches.push(pattern);
            accepts.push(both);
        }
        let skeletons = skeletons.into_iter().map(|formula| solver.solve(formula)).collect();
        let counted = counted.into_iter().map(|both| both.map(|formula| solver.solve(formula))).collect();
        Rows { solved, matches, accepts, taken, skeletons, counted, unseen_pattern, unseen_type, meets_broken }
    }

    pub fn all_taken(&self) -> Set {
        self.taken[self.accepts.len()]
    }
}

fn read_arms(typer: &Typer, space: &mut Space, site: &Match, input: &Type) -> (Subject, Vec<[Formula; 2]>) {
    let root = space.root(input);
    // A catch-all for a null `String` is reachable. Nobody writes one for a null `Option`.
    if typer.sealed_type_around(input).is_some() || !typer.can_take_apart(input) {
        space.allow_null(&root);
    }
    let arms = site.heads.iter().map(|(pattern, guard, scope)| {
        let mut reading = Reading::new(scope.clone(), Tier::Arm);
        if let Form::Match(scrutinee) = site.form {
            bind_scrutinee(typer, space, scrutinee, &root, &mut reading, site.scope);
        }
        space.arm(&root, pattern, *guard, &mut reading)
    });
    let arms = arms.collect();
    (root, arms)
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
            if let Some(field) = space.field_of(subject, position) {
                bind_scrutinee(typer, space, part, &field, reading, scope);
            }
        }
    } else if let Some(path) = typer.resolve_expr(scrutinee, scope).filter(Path::is_stable) {
        reading.bind(&path, subject.clone());
    }
}
