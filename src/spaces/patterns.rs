//! Patterns as formulas.

use super::*;
use crate::guards;
use crate::names::Namespace;
use crate::syntax::{Expr, Pattern, PatternKind};
use crate::typing::{Extraction, Extractor};
use crate::values::arithmetic::Comparison;

impl Space<'_, '_> {
    /// The formulas of an arm's pattern and of its guard.
    pub fn arm(
        &mut self,
        subject: &Subject,
        pattern: &Pattern,
        guard: Option<&Expr>,
        reading: &mut Reading,
    ) -> [Formula; 2] {
        let pattern = self.pattern(subject, pattern, reading).0;
        let guard = guard.map(|guard| guards::lower(self.typer, guard, &reading.scope));
        [pattern, guard.map_or(Formula::TRUE, |guard| self.guard(&guard, reading))]
    }

    /// The formula, and the subject with the type that a variable bound to the pattern would have.
    pub fn pattern(&mut self, subject: &Subject, pattern: &Pattern, reading: &mut Reading) -> (Formula, Subject) {
        let typer = self.typer;
        if reading.tier == Tier::Arm {
            self.tried_on.insert(pattern, subject.place);
        }
        let replacement =
            reading.replaced.iter().find(|(part, _)| std::ptr::eq(*part, pattern)).map(|(_, by)| by.clone());
        let formula = match &pattern.kind {
            _ if let Some(replacement) = replacement => match replacement {
                Replacement::Wildcard => Formula::TRUE,
                Replacement::Nothing => Formula::FALSE,
                Replacement::AnyOf(ty) => self.inhabits(subject, &ty),
                Replacement::TestFor(ty) => self.type_test(subject, &ty),
                Replacement::Alternative(position) => self.pattern(subject, &pattern.children()[position], reading).0,
            },
            PatternKind::Wildcard => Formula::TRUE,
            PatternKind::Literal(constant) => {
                self.equals_constant(subject, &typer.literal(constant, pattern.span, &subject.ty, &reading.scope))
            }
            PatternKind::Bind(binder, inner) => {
                let (formula, bound) = self.pattern(subject, inner, reading);
                reading.bind(&reading.scope.symbol(binder).into(), bound.clone());
                return (formula, bound);
            }
            PatternKind::Stable(path) => {
                let value = typer.types.names.resolve(&reading.scope, path, Namespace::Term);
                let known = value.as_ref().and_then(|value| self.equals_named(subject, value));
                known.unwrap_or_else(|| self.equals_unknown(subject, pattern.span, value, reading))
            }
            PatternKind::Typed(inner, tested) => {
                let (written, tested) = (tested.span, typer.types.build(tested, &reading.scope));
                let test = match reading.tier == Tier::Arm && typer.types.upper_class(&tested).is_anonymous() {
                    _ if let Some(parts) = typer.group(pattern, &reading.scope) => self.group_test(subject, &parts),
                    // Nothing is known of the type, but the same words test for the same thing.
                    true => self.unseen(subject, written, reading),
                    false => self.type_test(subject, &tested),
                };
                let (inner, bound) = self.pattern(&subject.retyped(tested), inner, reading);
                return (self.formulas.all([test, inner]), bound);
            }
            PatternKind::Alternatives(parts) => {
                let each: Vec<Formula> = parts.iter().map(|part| self.pattern(subject, part, reading).0).collect();
                self.formulas.any(each)
            }
            PatternKind::Extract(..) if let Some(formula) = self.regex_pattern(subject, pattern, reading) => formula,
            PatternKind::Extract(..) | PatternKind::Tuple(_) => {
                let extraction = typer.extraction(pattern, &subject.ty, &reading.scope);
                let formula = self.extract(subject, pattern, &extraction, reading);
                return (formula, subject.retyped(extraction.matched));
            }
            PatternKind::Rest(_) | PatternKind::Named(..) | PatternKind::Unreadable => {
                self.unseen(subject, pattern.span, reading)
            }
        };
        (formula, subject.clone())
    }

    /// The output compares a `val` case by value, so here one may take `null`.
    fn group_test(&mut self, subject: &Subject, parts: &[Type]) -> Formula {
        let each = parts.iter().map(|part| match part {
            Type::Singleton(_) => self.names_case(subject, part),
            _ => self.type_test(subject, part),
        });
        let each: Vec<Formula> = each.collect();
        self.formulas.any(each)
    }

    /// A type pattern or an extractor's parameter. Neither takes `null`.
    pub(super) fn type_test(&mut self, subject: &Subject, tested: &Type) -> Formula {
        let (typer, types) = (self.typer, &self.typer.types);
        let normal = types.normalize(tested);
        let test = match typer.sealed_head(&normal) {
            Some(case) if !matches!(case, Type::Singleton(_)) => self.names_case(subject, &case),
            // Outside a group, a test for `S.type` compares references, which an equal value may fail.
            Some(case) if typer.is_tested_by_identity(&case) => {
                let parts =
                    [self.names_case(subject, &case), self.unknown(format!("{} eq {case}", subject.key()), Tier::Arm)];
                self.formulas.all(parts)
            }
            Some(case) => self.names_case(subject, &case),
            None if let Type::Union(parts) = &normal
                && types.alternatives(&normal).iter().any(|part| typer.is_tested_by_identity(part)) =>
            {
                let each: Vec<Formula> = parts.iter().map(|part| self.type_test(subject, part)).collect();
                self.formulas.any(each)
            }
            None => {
                let family = self.family_of(&normal);
                self.hint(subject, || Some(family));
                self.inhabits(subject, &normal)
            }
        };
        let is_not_null = self.is_not_null(subject);
        self.formulas.all([test, is_not_null])
    }

    fn equals_unknown(&mut self, subject: &Subject, span: Span, value: Option<Path>, reading: &Reading) -> Formula {
        let types = &self.typer.types;
        let ty = value.as_ref().map_or(Type::unknown(), |value| self.typer.type_of_term(value));
        // Equality crosses between kinds of number and of collection, but a string equals only a string.
        if types.is_standard(&types.upper_class(&ty), "String") && types.disjoint(&subject.ty, &ty).is_yes() {
            return Formula::FALSE;
        }
        // A value whose type is not known may be an object by another name, and a doubtful place may hold just it.
        let is_unsure = ty.is_anonymous() || self.places[subject.place].is_doubtful();
        let tier = if is_unsure && reading.tier == Tier::Arm { Tier::Unseen } else { reading.tier };
        self.unseen_patterns.extend((tier == Tier::Unseen && subject.place == 0).then_some(span));
        let key = format!("{} == {}", subject.key(), self.key_of(span, reading));
        self.unknown(key, tier)
    }

    fn unseen(&mut self, subject: &Subject, span: Span, reading: &Reading) -> Formula {
        match reading.tier {
            Tier::Declaration => self.unread_guards.push((reading.scope.file(), span)),
            _ => self.unseen_patterns.extend((subject.place == 0).then_some(span)),
        }
        let key = format!("{} matches {}", subject.key(), self.key_of(span, reading));
        self.unknown(key, if reading.tier == Tier::Arm { Tier::Unseen } else { reading.tier })
    }

    fn extract(
        &mut self,
        subject: &Subject,
        pattern: &Pattern,
        extraction: &Extraction,
        reading: &mut Reading,
    ) -> Formula {
        let parts = extraction.arrange(pattern.children());
        let mut tests = Vec::new();
        if !extraction.fits(pattern.children()) {
            let is_ordinary = reading.tier == Tier::Arm
                && subject.dropped == [0, 0]
                && self.places[subject.place].partitions.is_empty();
            return if is_ordinary {
                self.unseen_extractor(subject, pattern, reading)
            } else {
                self.unseen(subject, pattern.span, reading)
            };
        }
        tests.push(self.type_test(subject, &extraction.matched));
        let whole = subject.retyped(extraction.matched.clone());
        let mut fixed = parts.len();
        match &extraction.kind {
            Extractor::Elements => {
                fixed = 0;
                tests.push(self.elements(&whole, pattern.children(), reading));
            }
            Extractor::Product(fields) if let Some((position, _)) = fields.repeated => {
                fixed = position;
                let repeated = self.field_of(&whole, position);
                tests.extend(
                    repeated.map(|repeated| self.elements(&repeated, &pattern.children()[position..], reading)),
                );
            }
            Extractor::First | Extractor::Last => tests.push(self.has_length(subject, Comparison::Greater, 0)),
            Extractor::Custom { unapply, cannot_fail: false } => {
                self.unread_guards
                    .extend((reading.tier == Tier::Declaration).then(|| (reading.scope.file(), pattern.span)));
                tests.push(self.unknown(format!("{} passes {}", subject.key(), unapply.key()), reading.tier));
            }
            _ => {}
        }
        for &(position, part) in parts[..fixed].iter().filter(|(_, part)| !matches!(part.kind, PatternKind::Wildcard)) {
            let output = position.and_then(|position| self.output(&whole, extraction, position, reading));
            tests.extend(output.map(|output| self.pattern(&output, part, reading).0));
        }
        self.formulas.all(tests)
    }

    /// `a, b, rest*`
    fn elements(&mut self, sequence: &Subject, parts: &[Pattern], reading: &mut Reading) -> Formula {
        let has_rest = matches!(parts.last(), Some(Pattern { kind: PatternKind::Rest(_), .. }));
        let comparison = if has_rest { Comparison::AtLeast } else { Comparison::Equal };
        let mut tests = vec![self.has_length(sequence, comparison, parts.len() as i64 - i64::from(has_rest))];
        for (position, part) in (0..).zip(parts) {
            let (output, inner) = match &part.kind {
                PatternKind::Wildcard => continue,
                PatternKind::Rest(inner) => (self.slice(sequence, [position, 0]), &**inner),
                _ => (self.element(sequence, position), part),
            };
            tests.push(self.pattern(&output, inner, reading).0);
        }
        self.formulas.all(tests)
    }

    pub(super) fn slice(&self, sequence: &Subject, [front, back]: [i64; 2]) -> Subject {
        let ty = self.typer.sequence_class(&sequence.ty).unwrap_or(sequence.ty.clone());
        Subject { place: sequence.place, ty, dropped: [sequence.dropped[0] + front, sequence.dropped[1] + back] }
    }

    fn output(
        &mut self,
        whole: &Subject,
        extraction: &Extraction,
        position: usize,
        reading: &Reading,
    ) -> Option<Subject> {
        Some(match (&extraction.kind, position) {
            (Extractor::Generated, _) if extraction.outputs.len() == 1 => whole.clone(),
            (Extractor::Generated | Extractor::Product(_), _) => self.field_of(whole, position)?,
            (Extractor::Elements, _) | (Extractor::First, 0) => self.element(whole, position as i64),
            (Extractor::First, _) => self.slice(whole, [1, 0]),
            (Extractor::Last, 0) => self.slice(whole, [0, 1]),
            (Extractor::Last, _) => self.element(whole, -1),
            (Extractor::Custom { unapply, .. }, _) => {
                let key = format!("{} {} {position}/{}", whole.key(), unapply.key(), extraction.outputs.len());
                self.derived(key, &extraction.output(position)?, reading.tier)
            }
            (Extractor::Unseen, _) => return None,
        })
    }

    /// A field of a subject whose type is a case class or a tuple.
    pub fn field_of(&mut self, product: &Subject, position: usize) -> Option<Subject> {
        let (types, named) = (&self.typer.types, self.typer.types.named_fields(&product.ty));
        let class = named.map_or_else(|| types.upper_class(&product.ty), |(_, parts)| types.tuple(parts));
        if !matches!(self.kind_of(&class), Kind::CaseClass(_) | Kind::Tuple(_)) {
            return None;
        }
        Some(match self.variant(product.place, &class) {
            Some(variant) => self.field(product.place, variant, position),
            // The pattern can never match, which its own test says. Its parts still need something to look at.
            None => self.derived(format!("{} lacks {position}", product.key()), &self.typer.types.any(), Tier::Unseen),
        })
    }
}
