//! Extractors whose definitions cannot be seen, such as those in a jar.
//!
//! The same extractor gives the same answer in every arm. So for `case Header(Pos(_))` and `case Header(Neg(_))`, one
//! variable says whether `Header` passes, and what it hands to its part is one place that both arms test.

use super::*;
use crate::syntax::{Name, PatternKind};

pub(super) struct UnseenExtractor {
    /// What stands before the parentheses.
    pub head: String,
    /// The number of parts and whether the last is `rest*`, unless they are named.
    pub arity: Option<(usize, bool)>,
    pub passes: Var,
    /// By position or by name.
    pub parts: Vec<(String, PlaceId)>,
}

impl Space<'_, '_> {
    pub(super) fn unseen_extractor(&mut self, subject: &Subject, pattern: &Pattern, reading: &mut Reading) -> Formula {
        let (place, parts) = (subject.place, pattern.children());
        let path = if let PatternKind::Extract(path, _) = &pattern.kind { &path[..] } else { &[] };
        let head = path.iter().map(Name::written).collect::<Vec<_>>().join(".");
        let has_rest = matches!(parts.last(), Some(Pattern { kind: PatternKind::Rest(_), .. }));
        let is_named = parts.iter().any(|part| matches!(part.kind, PatternKind::Named(..)));
        let arity = (!is_named).then_some((parts.len(), has_rest));
        let known = self.places[place].extractors.iter().position(|known| known.head == head && known.arity == arity);
        let index = known.unwrap_or_else(|| {
            self.places[place].extractors.push(UnseenExtractor {
                head,
                arity,
                passes: self.formulas.var(1),
                parts: Vec::new(),
            });
            self.places[place].extractors.len() - 1
        });
        let mut tests = vec![self.formulas.is(self.places[place].extractors[index].passes, 1)];
        for (position, part) in parts.iter().enumerate() {
            let (label, inner) = match &part.kind {
                PatternKind::Named(name, inner) => (name.written(), &**inner),
                PatternKind::Rest(inner) => (position.to_string(), &**inner),
                _ => (position.to_string(), part),
            };
            if !matches!(inner.kind, PatternKind::Wildcard) {
                let output = self.extractor_output(place, index, label);
                tests.push(self.pattern(&output, inner, reading).0);
            }
        }
        self.formulas.all(tests)
    }

    fn extractor_output(&mut self, place: PlaceId, index: usize, label: String) -> Subject {
        let outer = &self.places[place];
        let UnseenExtractor { head, arity, parts, .. } = &outer.extractors[index];
        if let Some(&(_, known)) = parts.iter().find(|(known, _)| *known == label) {
            return self.subject(known);
        }
        let route = format!("{}/{head}{arity:?}.{label}", outer.route);
        self.add_place(route, &Type::unknown(), outer.tier, outer.is_present, None, |space, part| {
            space.places[place].extractors[index].parts.push((label, part));
        })
    }

    /// A value of no known class is worth showing only as one that an extractor takes.
    pub(super) fn settle_extractors(&mut self, place: PlaceId) {
        let Place { extractors, open, variants, .. } = &self.places[place];
        if extractors.is_empty() {
            return;
        }
        let passes: Vec<Formula> = extractors.iter().map(|extractor| self.formulas.is(extractor.passes, 1)).collect();
        for variant in open.iter().copied().filter(|&open| variants[open].ty.is_unknown()).collect::<Vec<_>>() {
            let (is_unknown, any_passes) = (self.is_variant(place, variant), self.formulas.any(passes.iter().copied()));
            self.likely.push(self.formulas.implies(is_unknown, any_passes));
        }
    }
}
