//! Extractors that cannot be seen. The same one gives the same answer, so what it hands to its parts are places too.

use super::*;
use crate::syntax::{Name, PatternKind};

pub(super) struct Opened {
    /// What stands before the parentheses.
    pub head: String,
    /// The number of parts and whether the last is `rest*`, unless they are named.
    pub arity: Option<(usize, bool)>,
    pub passes: Var,
    /// By position or by name.
    pub parts: Vec<(String, PlaceId)>,
}

impl Space<'_, '_> {
    pub(super) fn open(&mut self, subject: &Subject, pattern: &Pattern, reading: &mut Reading) -> Formula {
        let (place, parts) = (subject.place, pattern.children());
        let path = if let PatternKind::Extract(path, _) = &pattern.kind { &path[..] } else { &[] };
        let head = path.iter().map(Name::written).collect::<Vec<_>>().join(".");
        let has_rest = matches!(parts.last(), Some(Pattern { kind: PatternKind::Rest(_), .. }));
        let is_named = parts.iter().any(|part| matches!(part.kind, PatternKind::Named(..)));
        let arity = (!is_named).then_some((parts.len(), has_rest));
        let known = self.places[place].opened.iter().position(|opened| opened.head == head && opened.arity == arity);
        let index = known.unwrap_or_else(|| {
            self.places[place].opened.push(Opened { head, arity, passes: self.formulas.var(1), parts: Vec::new() });
            self.places[place].opened.len() - 1
        });
        let mut tests = vec![self.formulas.is(self.places[place].opened[index].passes, 1)];
        for (position, part) in parts.iter().enumerate() {
            let (label, inner) = match &part.kind {
                PatternKind::Named(name, inner) => (name.written(), &**inner),
                PatternKind::Rest(inner) => (position.to_string(), &**inner),
                _ => (position.to_string(), part),
            };
            if !matches!(inner.kind, PatternKind::Wildcard) {
                let output = self.opened_part(place, index, label);
                tests.push(self.pattern(&output, inner, reading).0);
            }
        }
        self.formulas.all(tests)
    }

    fn opened_part(&mut self, place: PlaceId, index: usize, label: String) -> Subject {
        let holder = &self.places[place];
        let Opened { head, arity, parts, .. } = &holder.opened[index];
        if let Some(&(_, known)) = parts.iter().find(|(known, _)| *known == label) {
            return self.subject(known);
        }
        let route = format!("{}/{head}{arity:?}.{label}", holder.route);
        self.add_place(route, &Type::unknown(), holder.tier, holder.is_present, None, |space, part| {
            space.places[place].opened[index].parts.push((label, part));
        })
    }

    /// A value of no known class is worth showing only as one that an extractor takes.
    pub(super) fn settle_opened(&mut self, place: PlaceId) {
        let Place { opened, open, variants, .. } = &self.places[place];
        if opened.is_empty() {
            return;
        }
        let passes: Vec<Formula> = opened.iter().map(|opened| self.formulas.is(opened.passes, 1)).collect();
        for variant in open.iter().copied().filter(|&open| variants[open].ty.is_unknown()).collect::<Vec<_>>() {
            let (is_unknown, any_passes) = (self.is_variant(place, variant), self.formulas.any(passes.iter().copied()));
            self.likely.push(self.formulas.implies(is_unknown, any_passes));
        }
    }
}
