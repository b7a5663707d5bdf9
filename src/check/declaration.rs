//! Whether the cases of a declaration are possible, distinct and complete.

use super::analysis::Analysis;
use super::conditions::Declaration;
use super::sealing::{is_opaque, null_case};
use super::space::{Space, Tier};
use super::walk::Walk;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::{Namespace, Symbol};
use crate::syntax::{Case, Flags, Flavor, PatternKind, Sealed};
use crate::types::Type;
use crate::values::Set;

impl<'w, 'p> Walk<'w, 'p> {
    pub(super) fn declaration(&mut self, symbol: &Symbol, sealed: &Sealed) {
        if sealed.is_broken {
            return;
        }
        self.clashes(symbol, sealed);
        if sealed.opening.is_none() {
            return self.abstract_declaration(symbol, sealed);
        }
        let types = &self.checker.types;
        types.take_hit_limit();
        let underlying = types.own_right_hand_side(symbol);
        self.checker.erasure(&underlying);
        if types.take_hit_limit() {
            let message = format!("`{underlying}` does not reduce within {} levels", limits::TYPE_DEPTH);
            return self.report(
                Diagnostic::new(Code::Limit, symbol.file(), sealed.title, message)
                    .help("look for an alias or a match type that refers to itself"),
            );
        }
        self.signature(symbol, sealed, &underlying);
        self.abstract_mismatch(symbol, sealed);

        let mut has_exact_tests = true;
        for case in &sealed.cases {
            let scope = symbol.signature().with_locals(&case.arm.binders);
            let checker = self.checker;
            checker.type_pattern(&case.arm.pattern, &underlying, &scope, &mut |part, input| {
                _ = self.report_erased(part, input, &scope)
            });
            has_exact_tests &= checker.has_exact_tests(&case.arm.pattern, &underlying, &scope);
            case.arm.guard.iter().for_each(|guard| self.expr(guard, &scope, None));
        }
        let mut analysis = self.values(symbol, sealed, &underlying);
        if self.wants_tables {
            let table = self.checker.table(symbol, sealed, &mut analysis);
            self.findings.tables.push(table);
        }
        let declaration = self.checker.conditions(symbol, sealed, &underlying, &mut analysis);
        self.findings.declarations.push(Declaration { has_exact_tests, ..declaration });
    }

    fn abstract_declaration(&mut self, symbol: &Symbol, sealed: &Sealed) {
        let can_be_abstract = symbol
            .scope
            .owner()
            .is_some_and(|owner| owner.def.flavor() == Some(Flavor::Trait) || owner.def.is(Flags::ABSTRACT));
        if !can_be_abstract {
            let diagnostic = Diagnostic::new(
                Code::Syntax,
                symbol.file(),
                sealed.title,
                "this sealed type has no underlying type and no cases",
            );
            return self
                .report(diagnostic.help(
                    "write `= Underlying { case ... }`; only in a trait or an abstract class can it be left out",
                ));
        }
        let (conditions, is_costly) = Default::default();
        self.findings.declarations.push(Declaration {
            symbol: symbol.clone(),
            conditions,
            whole_condition: None,
            is_costly,
            has_exact_tests: true,
        });
    }

    fn values(&mut self, symbol: &Symbol, sealed: &Sealed, underlying: &Type) -> Analysis<'w, 'p> {
        let mut space = Space::new(self.checker);
        let root = space.root(underlying);
        let parts = space.declared_parts(&root, symbol);
        let [lower, _] = self.checker.types.declared_bounds(symbol);
        let in_lower_bound = space.inhabits(&root.retyped(Type::unknown()), &lower);
        let params = self.checker.types.type_params(symbol);
        let free_of: Vec<_> = params.iter().map(|param| space.is_free_of(&root, param)).collect();
        let unread_guards = std::mem::take(&mut space.unread_guards);
        let mut solved = space.solve();

        let solver = &mut solved.solver;
        let accepts: Vec<Set> = parts.iter().map(|part| solver.solve(part.accepts)).collect();
        let owns: Vec<Set> = parts.iter().map(|part| solver.solve(part.owns)).collect();
        let covered = accepts.iter().fold(Set::EMPTY, |covered, &accepts| solver.or(accepts, covered));
        let in_lower_bound = solver.solve(in_lower_bound);
        let free_of: Vec<Set> = free_of.into_iter().map(|formula| solver.solve(formula)).collect();
        let mut analysis = Analysis { solved, accepts, owns, covered, unread_guards };

        for (ordinal, case) in sealed.cases.iter().enumerate() {
            let fault =
                self.unstable_singleton(symbol, case).or_else(|| idle_case(symbol, underlying, ordinal, &mut analysis));
            match fault {
                Some(fault) => self.report(fault),
                None => self.dropped_parameters(symbol, case, |position| {
                    let solver = &mut analysis.solved.solver;
                    let owned = solver.and(analysis.owns[ordinal], analysis.solved.possible);
                    solver.is_subset(owned, free_of[position]) && !solver.is_exhausted()
                }),
            }
        }
        let is_bounded = symbol.def.type_def().is_some_and(|def| def.lower.is_some());
        if !is_opaque(symbol) {
            let (required, message) = (analysis.solved.required, format!("`{underlying}`"));
            let fault = coverage(Code::PartialNotOpaque, symbol, required, &message, &mut analysis);
            self.findings
                .diagnostics
                .extend(fault.map(|fault| fault.help("add a last `case _ =>`, or declare it `sealed opaque type`")));
        } else if is_bounded && !self.checker.types.subtype(&lower, underlying).is_no() {
            let required = analysis.solved.solver.and(in_lower_bound, analysis.solved.possible);
            let fault =
                coverage(Code::BadBounds, symbol, required, &format!("its lower bound `{lower}`"), &mut analysis);
            self.findings.diagnostics.extend(fault.map(|fault| {
                fault.help("every value of the lower bound is one of the sealed type, so it needs a case")
            }));
        }
        analysis
    }

    fn unstable_singleton(&self, symbol: &Symbol, case: &Case) -> Option<Diagnostic> {
        let def = case.def.as_ref().filter(|def| !def.defines_type())?;
        let resolve = |path: &[_]| self.checker.types.names.resolve(&symbol.signature(), path, Namespace::Term);
        let reason = match &case.arm.pattern.kind {
            _ if case.arm.guard.is_some() => "it has a guard",
            PatternKind::Literal(_) => return None,
            PatternKind::Stable(path)
                if (1..=path.len()).filter_map(|length| resolve(&path[..length])).all(|part| part.is_stable()) =>
            {
                return None;
            }
            PatternKind::Stable(_) => "a `def` or a `var` may give another value each time",
            _ => "its pattern is not a literal or the name of a `val` or an `object`",
        };
        let message = format!("`val {}` must stand for one stable value", def.name.written());
        let help = format!("write `type {}` for a case that holds several values", def.name.written());
        Some(Diagnostic::new(Code::UnstableSingleton, symbol.file(), case.span, message).label(reason).help(help))
    }
}

fn idle_case(symbol: &Symbol, underlying: &Type, ordinal: usize, analysis: &mut Analysis) -> Option<Diagnostic> {
    let (cases, solved) = (&symbol.def.sealed()?.cases, &mut analysis.solved);
    if solved.solver.overlaps(analysis.owns[ordinal], solved.possible) {
        return None;
    }
    let (accepts, at) = (solved.solver.and(analysis.accepts[ordinal], solved.possible), cases[ordinal].span);
    let taker = (0..ordinal).rev().take(64).find(|&earlier| solved.solver.overlaps(analysis.owns[earlier], accepts));
    let diagnostic = match accepts {
        Set::EMPTY => Diagnostic::new(
            Code::ImpossibleCase,
            symbol.file(),
            at,
            format!("this case matches no value of `{underlying}`"),
        )
        .help("correct its pattern or guard, or remove it"),
        _ => Diagnostic::new(Code::UnreachableCase, symbol.file(), at, "earlier cases own all the values of this case")
            .help("the first case that matches owns a value, so move it up or remove it"),
    };
    let diagnostic = taker.into_iter().fold(diagnostic, |diagnostic, taker| {
        diagnostic.related(symbol.file(), cases[taker].span, "this one comes first")
    });
    (!solved.solver.is_exhausted()).then_some(diagnostic)
}

/// Reports the values of `required` that no case is proved to own.
fn coverage(code: Code, symbol: &Symbol, required: Set, what: &str, analysis: &mut Analysis) -> Option<Diagnostic> {
    let (sealed, solved) = (symbol.def.sealed()?, &mut analysis.solved);
    let gap = solved.solver.without(required, analysis.covered);
    let is_proved = match solved.solver.is_exhausted() {
        true => {
            sealed.cases.iter().any(|case| case.arm.is_catch_all())
                && (code != Code::BadBounds || null_case(sealed).is_some())
        }
        false => gap.is_empty(),
    };
    if is_proved {
        return None;
    }
    let sure = solved.solver.surely(gap, solved.possible, Tier::Value as usize);
    solved.required = solved.solver.or(solved.required, required);
    let examples: Vec<String> = solved
        .gaps(sure, 8, &symbol.scope)
        .0
        .into_iter()
        .filter_map(|gap| gap.example)
        .filter(|example| example != "_")
        .collect();
    let (name, is_exhausted) = (symbol.def.name.written(), solved.solver.is_exhausted());
    let Some(example) = examples.first().filter(|_| !is_exhausted) else {
        let diagnostic = Diagnostic::new(
            code,
            symbol.file(),
            sealed.title,
            format!("the cases of `{name}` are not proved to cover {what}"),
        );
        let diagnostic = if is_exhausted {
            diagnostic.label("they are too complex to decide within the step limit")
        } else {
            diagnostic
        };
        let unread = analysis.unread_guards.iter().take(3);
        return Some(unread.fold(diagnostic, |diagnostic, &(file, span)| {
            diagnostic.related(file, span, "what this accepts is not known")
        }));
    };
    let diagnostic =
        Diagnostic::new(code, symbol.file(), sealed.title, format!("the cases of `{name}` do not cover {what}"));
    Some(diagnostic.label(format!("no case owns {example}")).missing(examples))
}
