//! Whether a match handles every value, and whether each arm takes some.

use super::extractors::Extractor;
use super::space::{Gap, Reading, Solved, Space, Subject, Tier};
use super::walk::Walk;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Path, Scope};
use crate::syntax::{Cases, Expr, ExprKind, Pattern, PatternKind, Span, TypeKind};
use crate::types::Type;
use crate::values::{Formula, Set};

/// Missing patterns that are listed.
const MOST_GAPS: usize = 32;

pub struct Site<'t> {
    /// Where a report points.
    pub at: Span,
    pub input: Type,
    pub form: Form<'t>,
    pub is_damaged: bool,
}

#[derive(Clone, Copy)]
pub enum Form<'t> {
    Match(&'t Expr),
    /// `{ case ... }` as a total function, with its span and its number of parameters.
    Function(&'t Cases, Span, usize),
    /// `val pattern = value`
    Value(&'t Expr),
    /// It need not handle everything, or may not.
    Partial,
    /// scalac picks the arm while compiling.
    Inline,
}

/// A pattern, its guard, and the scope of its variables.
pub type Head<'t> = (&'t Pattern, Option<&'t Expr>, Scope);

/// What each arm's pattern and guard accept.
pub struct Rows<'c, 'p> {
    pub solved: Solved<'c, 'p>,
    pub rows: Vec<[Formula; 2]>,
    unseen: Option<Span>,
    unseen_type: Option<Type>,
    meets_broken: bool,
}

impl<'w, 'p> Walk<'w, 'p> {
    pub(super) fn check_match(&mut self, site: &Site, heads: &[Head], scope: &Scope) {
        let checker = self.checker;
        checker.types.look_from(scope);
        let (mut names_case, mut is_erased) = (Vec::new(), false);
        for (pattern, _, inner) in heads {
            let mut is_named = false;
            checker.type_pattern(pattern, &site.input, inner, &mut |part, input| {
                is_named = is_named || self.names_case(part, input, inner);
                is_erased |= !matches!(site.form, Form::Inline) && self.report_erased(part, input, inner);
            });
            names_case.push(is_named);
        }
        let is_named = names_case.contains(&true);
        let is_total = match site.form {
            Form::Match(scrutinee) | Form::Value(scrutinee) => !is_unchecked(scrutinee),
            Form::Function(..) => true,
            Form::Partial | Form::Inline => false,
        };
        self.findings.concerns_us |= is_named;
        if !is_total || is_erased || !is_named && checker.sealed_type_around(&site.input).is_none() {
            return;
        }
        self.findings.concerns_us = true;
        let has_catch_all = heads.iter().any(|(pattern, guard, _)| guard.is_none() && pattern.is_wildcard());
        let verdict = if site.is_damaged {
            Err("part of it could not be parsed".to_owned())
        } else {
            self.judge(site, heads, scope)
        };
        match verdict {
            Ok(true) if !has_catch_all => self.quiet(site, heads, &names_case, scope),
            Err(reason) if is_named && !has_catch_all => self.report(unproved(scope.file(), site.at, &reason)),
            _ => {}
        }
    }

    fn names_case(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> bool {
        let (checker, types) = (self.checker, &self.checker.types);
        let is_case = |ty: &Type| {
            let is_case = |normal: &Type| {
                checker.needs_type_test(normal)
                    || matches!(normal, Type::Singleton(path) if checker.case_of(path).is_some())
            };
            types.alternatives(ty).iter().any(is_case)
        };
        match &pattern.kind {
            PatternKind::Stable(path) => types.names.resolve(scope, path, Namespace::Term).is_some_and(|value| {
                let value = types.aliased_value(&value.symbol).unwrap_or(value);
                checker.case_of(&value).is_some()
            }),
            PatternKind::Typed(_, tested) => is_case(&types.build(tested, scope)),
            PatternKind::Extract(..) => {
                let extraction = checker.extraction(pattern, input, scope);
                matches!(extraction.kind, Extractor::Generated | Extractor::Custom { .. })
                    && is_case(&extraction.matched)
            }
            _ => false,
        }
    }

    pub(super) fn read_rows(&self, site: &Site, heads: &[Head], scope: &Scope) -> Rows<'w, 'p> {
        let read = |space: &mut Space| {
            let root = space.root(&site.input);
            let scrutinee = if let Form::Match(scrutinee) = site.form { Some(scrutinee) } else { None };
            // A catch-all for a null `String` is reachable. Nobody writes one for a null `Option`.
            if self.checker.sealed_type_around(&site.input).is_some() || !self.can_take_apart(&site.input) {
                space.allow_null(&root);
            }
            let row = |(pattern, guard, inner): &Head| {
                let mut reading = Reading::new(inner.clone(), Tier::Arm);
                scrutinee.inspect(|scrutinee| self.bind_scrutinee(space, scrutinee, &root, &mut reading, scope));
                space.arm(&root, pattern, *guard, &mut reading)
            };
            heads.iter().map(row).collect::<Vec<_>>()
        };
        let mut space = Space::new(self.checker);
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
        &self,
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
                    .inspect(|field| self.bind_scrutinee(space, part, field, reading, scope));
            }
        } else if let Some(path) = self.checker.resolve_expr(scrutinee, scope).filter(Path::is_stable) {
            reading.bind(&path, subject.clone());
        }
    }

    /// Whether the match is complete, or why that cannot be decided.
    fn judge(&mut self, site: &Site, heads: &[Head], scope: &Scope) -> Result<bool, String> {
        let mut rows = self.read_rows(site, heads, scope);
        if rows.meets_broken {
            return Ok(false);
        }
        let (mut taken, mut unreachable) = (Set::EMPTY, Vec::new());
        let solver = &mut rows.solved.solver;
        for (row, (pattern, ..)) in rows.rows.iter().zip(heads) {
            let [matches, passes] = row.map(|formula| solver.solve(formula));
            let accepts = solver.and(matches, passes);
            let new = solver.without(accepts, taken);
            if !solver.overlaps(new, rows.solved.possible) {
                unreachable.push((pattern.span, solver.overlaps(accepts, rows.solved.possible)));
            }
            taken = solver.or(accepts, taken);
        }
        let gap = solver.without(rows.solved.required, taken);
        let too_hard = || "it is too complex to decide within the step limit".to_owned();
        if solver.is_exhausted() {
            return Err(too_hard());
        }
        // An arm that takes nothing of a scrutinee whose type was guessed says more about the guess.
        let is_guessed = site.input.count(Type::is_unknown) > 0;
        for (span, is_shadowed) in unreachable.into_iter().filter(|&(_, is_shadowed)| is_shadowed || !is_guessed) {
            let label = if is_shadowed {
                "earlier arms take all its values".to_owned()
            } else {
                format!("no `{}` matches it", site.input)
            };
            let diagnostic = Diagnostic::new(Code::UnreachableArm, scope.file(), span, "this arm can never be reached");
            self.report(diagnostic.label(label).help("remove it, or move it above the arms that hide it"));
        }
        if gap.is_empty() {
            return rows
                .unseen_type
                .map_or(Ok(true), |ty| Err(format!("the type `{ty}` cannot be seen in the sources")));
        }
        let seen_gap = solver.surely(gap, rows.solved.required, Tier::Arm as usize);
        if seen_gap.is_empty() && !solver.is_exhausted() {
            let pattern = rows.unseen.map_or("", |span| span.of(self.checker.text(scope)));
            return Err(format!("the meaning of the pattern `{pattern}` cannot be seen in the sources"));
        }
        let diagnostic = self.non_exhaustive(site, &mut rows, seen_gap, scope).ok_or_else(too_hard)?;
        self.report(diagnostic);
        Ok(false)
    }

    fn non_exhaustive(&self, site: &Site, rows: &mut Rows, gap: Set, scope: &Scope) -> Option<Diagnostic> {
        let solved = &mut rows.solved;
        let unguarded = rows.rows.iter().fold(Set::EMPTY, |taken, &[pattern, _]| {
            let matches = solved.solver.solve(pattern);
            solved.solver.or(matches, taken)
        });
        let is_only_guards = solved.solver.is_subset(solved.required, unguarded);
        let (gaps, is_all) = solved.gaps(gap, MOST_GAPS, scope);
        let first = gaps.first().filter(|_| !solved.solver.is_exhausted())?;

        let what = if matches!(site.form, Form::Value(_)) { "pattern" } else { "match" };
        let because = if is_only_guards { ", because of a guard" } else { "" };
        let message = format!("this {what} does not handle {}{because}", listed(&gaps, is_all));
        let mut diagnostic = Diagnostic::new(Code::NonExhaustive, scope.file(), site.at, message);
        if let Some(example) =
            gaps.iter().find_map(|gap| gap.example.as_ref()).filter(|&example| example != "_" && *example != first.arm)
        {
            diagnostic = diagnostic.label(format!("fails on {example}, for example"));
        }
        if let Some(case) = gaps.iter().find_map(|gap| gap.case.as_ref()) {
            diagnostic = diagnostic.related(case.file(), case.def.name.span, "declared here");
        }
        let help = match site.form {
            Form::Value(_) => "use a `match`, or add `: @unchecked` after the value if this cannot happen".to_owned(),
            _ => format!("add `case {} => ???`", first.arm),
        };
        Some(diagnostic.help(help).missing(gaps.into_iter().map(|gap| gap.pattern).collect()))
    }
}

pub fn unproved(file: usize, at: Span, reason: &str) -> Diagnostic {
    let message = format!("this match could not be proved complete: {reason}");
    Diagnostic::new(Code::UnprovedMatch, file, at, message)
        .help("add a `case _ =>` arm, or mark the scrutinee `: @unchecked`")
}

/// "`A`, `B` or `C`"
fn listed(gaps: &[Gap], is_all: bool) -> String {
    const NAMED: usize = 4;
    let named = |gap: &Gap| match gap.arm.strip_prefix("_: ") {
        _ if gap.pattern == "_" => "every value".to_owned(),
        Some(case) if gap.pattern == gap.arm || gap.pattern.ends_with("(_)") && gap.pattern.len() == case.len() + 3 => {
            format!("`{case}`")
        }
        _ => format!("`{}`", gap.pattern),
    };
    let mut names: Vec<String> = gaps.iter().take(NAMED).map(named).collect();
    names.extend((gaps.len() > NAMED || !is_all).then(|| "others".to_owned()));
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}

fn is_unchecked(scrutinee: &Expr) -> bool {
    match &scrutinee.bare().kind {
        ExprKind::Unchecked(_) => true,
        ExprKind::Ascribed(_, ascribed) => matches!(ascribed.kind, TypeKind::Unchecked(_)),
        ExprKind::Select(_, name) => name.text == "runtimeChecked",
        _ => false,
    }
}
