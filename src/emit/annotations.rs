//! Where the user's annotations go.
//!
//! ```scala
//! @nowarn("cat=deprecation") sealed opaque type Status = Int:     // to the method with its guards
//!   @deprecated("use 429", "2.0") case 420 => val CalmDown        // to each name of the case
//!   @nowarn case n if isOld(n) => type Old                        // to a method with that guard alone
//! ```
//!
//! The rest of the expansion names the cases and repeats the patterns of `val` cases. It must draw no warning for that,
//! so it is silenced as a whole. The guards stand apart from it, and keep all the warnings that the user has not silenced.

use super::naming::Writer;
use super::{Edit, shortcut, splice};
use crate::model::{CaseKind, Concrete, Form};
use crate::syntax::{Entry, Span, lexer};

impl Writer<'_> {
    fn nowarns(&self) -> &[Span] {
        if let Form::Concrete(concrete) = &self.model.form { &concrete.nowarns } else { &[] }
    }

    /// Whether the expansion could draw a warning that the declaration would not.
    pub fn has_annotations_to_keep(&self) -> bool {
        !self.nowarns().is_empty() || self.cases.iter().any(|case| !case.annotations.is_empty())
    }

    /// What silences a generated definition, if the declaration's annotations call for that.
    pub fn silence(&self) -> String {
        if self.has_annotations_to_keep() { self.without_warnings("") } else { String::new() }
    }

    /// Those that are no `@nowarn`, each with a space after it.
    pub fn annotations(&self, all: &[Span]) -> String {
        all.iter().filter(|span| !self.nowarns().contains(span)).map(|&span| self.copy(span) + " ").collect()
    }

    /// A `@nowarn` with a space after it, and with any edit that keeps scalac from calling it unused.
    pub fn nowarn(&self, span: Span) -> String {
        let edited = splice(self.text, span, self.edits);
        lexer::one_line(&edited, Span::new(0, edited.len())) + " "
    }

    /// Those for a definition that gives a case a name.
    pub fn case_annotations(&self, ordinal: usize) -> String {
        self.annotations(&self.cases[ordinal].annotations)
    }

    /// The `@nowarn`s that cover a case's pattern and guard: the declaration's, those of the cases around it, and its own.
    pub fn nowarns_over(&self, entry: Entry) -> Vec<Span> {
        let Some(sealed) = self.model.def.sealed() else { return Vec::new() };
        let around = entry.parent().into_iter().flat_map(|parent| sealed.ancestors(parent).chain([parent]));
        let of_cases = around.flat_map(|each| &self.cases[each].annotations);
        let mut all: Vec<Span> =
            sealed.annotations.iter().chain(of_cases).chain(entry.annotations()).copied().collect();
        all.retain(|annotation| self.nowarns().contains(annotation));
        all.sort_by_key(|annotation| annotation.start);
        all
    }
}

/// A companion that the user wrote is one more name of its case.
pub fn of_users_companions(writer: &Writer, model: &Concrete) -> Vec<Edit> {
    let each = model.cases.iter().enumerate().filter_map(|(ordinal, case)| {
        let CaseKind::Type { def, companion, .. } = &case.kind else { return None };
        // An instance has them on the `lazy val` that names it.
        if shortcut::class_of(writer, def, companion).is_some() {
            return None;
        }
        Some(Edit::insert(companion.object.as_ref()?.span.start, writer.case_annotations(ordinal)))
    });
    each.filter(|edit| !edit.text.is_empty()).collect()
}
