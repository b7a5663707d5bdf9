//! What the tool makes of a match, in words for people. `sealed-gen show --matches` prints it.

use crate::check::matches::question::Question;
use crate::check::matches::rows::Rows;
use crate::check::matches::study::Study;
use crate::check::matches::verdict::Outcome;
use crate::check::site::Form;
use crate::emit;
use crate::options::Options;
use crate::rewrites::MatchEdit;
use crate::spaces::{Doubting, Trust};
use crate::syntax::{PatternKind, lexer};
use crate::typing::{Totality, Typer};

#[derive(Clone, Debug)]
pub struct MatchReport {
    pub file: usize,
    pub offset: usize,
    /// Such as "match" or "function literal".
    pub kind: &'static str,
    pub columns: Vec<ColumnReport>,
    pub verdict: String,
    pub edits: Vec<EditReport>,
}

#[derive(Clone, Debug)]
pub struct ColumnReport {
    /// The first pattern in the column.
    pub pattern: String,
    pub ty: String,
    pub sureness: &'static str,
    pub judge: &'static str,
}

#[derive(Clone, Debug)]
pub struct EditReport {
    pub name: &'static str,
    pub offset: usize,
    /// The code that it adds, with `...` where the user's code stays.
    pub code: String,
}

impl MatchReport {
    pub(super) fn of(typer: &Typer, study: &Study, edits: &[MatchEdit], options: &Options) -> MatchReport {
        let site = study.site;
        let kind = match site.form {
            Form::Match(_) => "match",
            Form::Function => "function literal",
            Form::Value(_) => "val pattern",
            Form::Generator(..) => "for pattern",
            Form::Inline => "inline match",
        };
        let edits = edits.iter().map(|edit| edit_report(typer.text(site.scope), edit, options)).collect();
        let (columns, verdict) = (columns(typer, study), verdict(study));
        MatchReport { file: site.scope.file(), offset: site.at.start as usize, kind, columns, verdict, edits }
    }
}

fn columns(typer: &Typer, study: &Study) -> Vec<ColumnReport> {
    let site = study.site;
    let rows = Rows::read(typer, site, &study.columns, &[], Doubting::Subtle);
    let (mut seen, mut reports) = (Vec::new(), Vec::new());
    for (pattern, ..) in site.heads {
        pattern.any(&mut |part| {
            let is_a_test =
                !matches!(part.kind, PatternKind::Wildcard | PatternKind::Bind(..) | PatternKind::Alternatives(_));
            if let Some(column) = rows.solved.column(part)
                && is_a_test
                && !seen.contains(&column.id)
            {
                seen.push(column.id);
                let (sureness, judge) = match column.trust {
                    Trust::Sealed => ("known", "the tool"),
                    Trust::TakenForSealed => ("assumed from the patterns", "the tool"),
                    Trust::Plain => ("known", "the tool and scalac"),
                    Trust::Doubtful => ("in doubt", "scalac"),
                };
                let judge = match study.totality {
                    Totality::Total => judge,
                    Totality::Partial => "nobody",
                    Totality::Unsure => "scalac, if it can",
                };
                let pattern = lexer::one_line(typer.text(site.scope), part.span);
                reports.push(ColumnReport { pattern, ty: column.ty.to_string(), sureness, judge });
            }
            false
        });
    }
    reports
}

fn verdict(study: &Study) -> String {
    match study.verdict.as_ref().map(|verdict| &verdict.outcome) {
        _ if let Some(question) = &study.question => match question {
            Question::Coverage { .. } => "scalac is asked whether the arms cover the real type".to_owned(),
            Question::Totality => "it has a gap, and scalac is asked whether it is total".to_owned(),
        },
        None if study.totality == Totality::Partial => "none, since it need not be complete".to_owned(),
        None => "none, since it may be a partial function".to_owned(),
        Some(Outcome::Complete) => "complete".to_owned(),
        Some(Outcome::Incomplete(missing)) => {
            let patterns: Vec<&str> = missing.gaps.iter().map(|gap| gap.pattern.as_str()).collect();
            format!("lacks {}{}", patterns.join(", "), if missing.is_all { "" } else { " and others" })
        }
        Some(Outcome::Unproved(reason)) => format!("not proved, since {reason}"),
        Some(Outcome::Deferred) => "no gap in a sealed column; the rest is left to scalac".to_owned(),
    }
}

fn edit_report(text: &str, edit: &MatchEdit, options: &Options) -> EditReport {
    let mut changes = emit::matches::edits(text, std::slice::from_ref(edit), options);
    changes.retain(|change| !change.text.trim().is_empty());
    changes.sort_by_key(|change| change.span.start);
    let code = changes.iter().map(|change| change.text.trim()).collect::<Vec<_>>().join(" ... ");
    let offset = changes.first().map_or(edit.start(), |change| change.span.start) as usize;
    EditReport { name: edit.name(), offset, code }
}
