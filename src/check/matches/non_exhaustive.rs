//! A match that some value gets through.

use super::verdict::{Missing, Outcome, Verdict};
use crate::check::site::Form;
use crate::diagnostic::{Code, Diagnostic};
use crate::spaces::Gap;
use crate::typing::Typer;

pub fn check(typer: &Typer, Verdict { site, outcome, .. }: &Verdict) -> Option<Diagnostic> {
    let &Outcome::Incomplete(Missing { ref gaps, is_all, is_only_guards, ref arms }) = outcome else { return None };
    let (first, scope) = (gaps.first()?, site.scope);
    let what = if matches!(site.form, Form::Value(_)) { "pattern" } else { "match" };
    let because = if is_only_guards { ", because of a guard" } else { "" };
    let message = format!("this {what} does not handle {}{because}", listed(gaps, is_all));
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
    diagnostic.missing_arms = arms.clone();
    let missing: Vec<String> = gaps.iter().map(|gap| gap.pattern.clone()).collect();
    diagnostic.scalac_messages = super::scalac_wording::messages(typer, site, &missing);
    Some(diagnostic.help(help).missing(missing))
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
