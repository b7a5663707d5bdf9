//! Lets the arms of a match on text cases share one run of the declaration's guards.
//!
//! Each pattern `_: Word` asks a `TypeTest`, which runs the guards from the first. With seven cases the last arm would
//! run the first regex for the seventh time. So the first test leaves the value's ordinal in a variable, and the others
//! only compare it. In short:
//!
//! ```text
//! case Some(n: Number) => ...      case x => var known = -2; x match {
//! case Some(w: Word)   => ...        case Some(n: Number @unchecked) if Number.owns({ known = ordinal(n, known); known }) => ...
//! case _               => ...        case Some(w: Word @unchecked) if Word.owns({ known = ordinal(w, known); known }) => ...
//!                                    case _ => ... }
//! ```
//!
//! Each column has a variable of its own. No ordinal is written out, since a library may insert a case.

use super::{Arms, CaseTest, GuardedArm, MatchEdit, SharedOrdinals, TestPattern};
use crate::check::matches::study::Study;
use crate::check::matches::verdict::Outcome;
use crate::check::site::Form;
use crate::names::{Namespace, Path, Scope};
use crate::syntax::{Arm, Constant, ExprKind, Name, Pattern, PatternKind, Span, TypeKind, lexer};
use crate::types::Type;
use crate::typing::{Extractor, Typer};

/// Adds the edit, if the match gains by it. An arm that it gives a guard needs no `if true`, and a type test
/// that it replaces needs no mending.
pub fn add(typer: &Typer, study: &Study, edits: &mut Vec<MatchEdit>) {
    let Some(shared) = shared_ordinals(typer, study) else { return };
    let replaced = || shared.guarded.iter().flat_map(|arm| &arm.tests).map(|test| test.pattern.span);
    edits.retain(|edit| match edit {
        MatchEdit::TestInTuple { tested, .. } => replaced().all(|pattern| !pattern.contains(tested.start)),
        MatchEdit::TrueGuard { pattern_end } => shared.guarded.iter().all(|arm| arm.head_end != *pattern_end),
        _ => true,
    });
    edits.push(MatchEdit::SharedOrdinals(shared));
}

fn shared_ordinals(typer: &Typer, study: &Study) -> Option<SharedOrdinals> {
    let (site, last) = (study.site, study.site.arms.last()?);
    if !can_be_enclosed(study) {
        return None;
    }
    let of_each = site.heads.iter().map(|(pattern, _, scope)| {
        let mut finder = Finder { typer, study, scope, found: Vec::new() };
        finder.pattern(pattern, &site.input, "", 0).map_or(Vec::new(), |()| finder.found)
    });
    let of_each: Vec<Vec<Found>> = of_each.collect();

    // A column that is tested only once has nothing to share.
    let mut columns: Vec<(&str, Vec<String>)> = Vec::new();
    for found in of_each.iter().flatten() {
        match columns.iter_mut().find(|(column, _)| *column == found.column) {
            Some((_, cases)) => cases.extend(found.cases.iter().cloned()),
            None => columns.push((&found.column, found.cases.clone())),
        }
    }
    columns.retain(|(_, cases)| cases.len() > 1);
    let guarded = site.arms.iter().zip(&of_each).filter_map(|(arm, found)| {
        let tests = found.iter().filter_map(|found| {
            let column = columns.iter().position(|(column, _)| *column == found.column)?;
            Some(CaseTest { pattern: found.pattern.clone(), column, cases: found.cases.clone() })
        });
        let (tests, guard) = (tests.collect::<Vec<_>>(), guard_after_keyword(typer.text(site.scope), arm));
        if tests.is_empty() { None } else { Some(GuardedArm { tests, head_end: arm.head().end, guard }) }
    });
    let guarded: Vec<GuardedArm> = guarded.collect();
    if guarded.is_empty() {
        return None;
    }
    let arms = Arms { opening: site.at, last: last.span, last_head_end: last.head().end };
    Some(SharedOrdinals { arms, columns: columns.into_iter().map(|(_, cases)| cases).collect(), guarded })
}

/// It starts right after the `if`, so that what is put around it encloses any other edit to the guard.
fn guard_after_keyword(text: &str, arm: &Arm) -> Option<Span> {
    let end = arm.guard.as_ref()?.span.end;
    let keyword = lexer::code_in(text, Span { start: arm.pattern.span.end, end }).find(|token| token.text == "if")?;
    Some(Span { start: keyword.span.end, end })
}

/// Whether the arms can move into one arm that takes every value. That must not make a partial function total, nor
/// take from scalac what it knows of the scrutinee.
fn can_be_enclosed(Study { site, verdict, question, .. }: &Study) -> bool {
    let is_complete = verdict.as_ref().is_some_and(|verdict| matches!(verdict.outcome, Outcome::Complete));
    let tests_for_null = site.heads.iter().any(|(it, ..)| matches!(it.kind, PatternKind::Literal(Constant::Null)));
    let is_plain = match site.form {
        Form::Match(scrutinee) => !matches!(scrutinee.bare().kind, ExprKind::Unchecked(_) | ExprKind::Ascribed(..)),
        form => matches!(form, Form::Function),
    };
    is_plain && !site.is_damaged && !tests_for_null && question.is_none() && (is_complete || site.has_catch_all())
}

/// A part of a pattern that tests for one text case, or for one of several.
struct Found {
    /// Two parts with the same words here are tried on the same value, for cases of the same type.
    column: String,
    pattern: TestPattern,
    /// The companion of each case.
    cases: Vec<String>,
}

struct Finder<'f, 't, 'c, 'p> {
    typer: &'f Typer<'p>,
    study: &'f Study<'t, 'c, 'p>,
    scope: &'f Scope,
    found: Vec<Found>,
}

impl Finder<'_, '_, '_, '_> {
    /// `route` leads to the value, which may be a sequence without its first `dropped` elements. There is no result if the
    /// pattern runs the user's code, since a guard would then test too late.
    fn pattern(&mut self, pattern: &Pattern, input: &Type, route: &str, dropped: usize) -> Option<()> {
        let pattern = pattern.without_binders();
        if let Some(found) = self.test(pattern, route) {
            self.found.push(found);
            return Some(());
        }
        if let PatternKind::Alternatives(parts) = &pattern.kind {
            // An alternative cannot bind a variable, so the tests inside it stay as they are.
            let before = self.found.len();
            parts.iter().try_for_each(|part| self.pattern(part, input, route, dropped))?;
            self.found.truncate(before);
        }
        if !matches!(pattern.kind, PatternKind::Extract(..) | PatternKind::Tuple(_)) {
            return Some(());
        }
        let extraction = self.typer.extraction(pattern, input, self.scope);
        let is_array = self.typer.types.standard_arguments(&extraction.matched, "scala.Array").is_some();
        let class = extraction.matched.class().map_or("", |class| class.name());
        for (position, part) in extraction.arrange(pattern.children()) {
            let (position, output) = (position?, extraction.output(position?)?);
            match (&extraction.kind, position) {
                (Extractor::Generated | Extractor::Product(_), _) => {
                    self.pattern(part, &output, &format!("{route} {class}.{position}"), 0)?
                }
                (Extractor::First, 1) => self.pattern(part, &output, route, dropped + 1)?,
                // A guard may change an array.
                (Extractor::First | Extractor::Elements, _) if !is_array => {
                    self.pattern(part, &output, &format!("{route} {}", dropped + position), 0)?;
                }
                _ => return None,
            }
        }
        if matches!(extraction.kind, Extractor::Custom { .. } | Extractor::Unseen) { None } else { Some(()) }
    }

    fn test(&self, pattern: &Pattern, route: &str) -> Option<Found> {
        let cases: Vec<(String, String)> =
            pattern.alternatives().iter().map(|it| self.case(it)).collect::<Option<_>>()?;
        let owner = &cases.first()?.1;
        let variable = |inner: &Pattern| match &inner.kind {
            PatternKind::Bind(variable, _) => Some(variable.name.written()),
            _ => None,
        };
        let (span, is_on_one_line) = (pattern.span, !pattern.span.of(self.typer.text(self.scope)).contains('\n'));
        let pattern = match (&pattern.kind, pattern.children()) {
            (PatternKind::Alternatives(_), _) => TestPattern { span, variable: None, is_typed: false },
            (_, [inner]) => TestPattern { span, variable: variable(inner), is_typed: true },
            _ => return None,
        };
        if !is_on_one_line && pattern.is_typed || cases.iter().any(|(_, other)| other != owner) {
            return None;
        }
        let column = format!("{route} {owner}");
        Some(Found { column, pattern, cases: cases.into_iter().map(|(case, _)| case).collect() })
    }

    /// For `x: Word` or `Word(x)`, if that runs guards: the companion of the case, and a key for its sealed type.
    fn case(&self, pattern: &Pattern) -> Option<(String, String)> {
        let (typer, types, mention) = (self.typer, &self.typer.types, self.study.columns.at(pattern)?);
        let (names, inner): (&[Name], &Pattern) = match (&pattern.kind, pattern.children()) {
            (PatternKind::Typed(inner, ty), _) if let TypeKind::Path(names) = &ty.kind => (names, inner),
            (PatternKind::Extract(names, _), [inner]) => (names, inner),
            _ => return None,
        };
        let Type::Named(path @ Path { symbol: case, .. }, _) = &mention.case else { return None };
        let owner = case.sealed_owner().filter(|owner| typer.can_share_ordinal(owner))?;
        let takes_all =
            matches!(inner.children(), [] | [Pattern { kind: PatternKind::Wildcard, .. }]) && inner.is_wildcard();
        // The name must mean the case both as a type and as a term, and here as well as before the first arm.
        let is_named = [self.scope, self.study.site.scope].into_iter().all(|scope| {
            let resolve = |namespace| types.names.resolve(scope, names, namespace).map(|path| path.symbol);
            resolve(Namespace::Type).as_ref() == Some(case)
                && resolve(Namespace::Term).and_then(|companion| companion.companion_type()).as_ref() == Some(case)
        });
        let is_generated = matches!(pattern.kind, PatternKind::Typed(..))
            || ["unapply", "unapplySeq"].iter().all(|name| typer.companion_defines(case, name).is_none());
        // scalac counts the patterns on a union of cases, and one that cannot fail. It would not with a guard.
        let is_uncounted = match &types.alternatives(&mention.input)[..] {
            [input] if !input.is_unknown() => !types.subtype(input, &mention.case).is_yes(),
            _ => self.study.site.has_catch_all(),
        };
        let has_guards = owner.def.sealed()?.entries().iter().map(|entry| entry.arm()).any(|arm| {
            arm.guard.is_some() || arm.pattern.any(&mut |part| matches!(part.kind, PatternKind::Extract(..)))
        });
        // Two instances of a class have different keys.
        let key = path.sibling(owner.clone()).key();
        let companion = names.iter().map(Name::written).collect::<Vec<_>>().join(".");
        if takes_all && is_named && is_generated && is_uncounted && has_guards { Some((companion, key)) } else { None }
    }
}
