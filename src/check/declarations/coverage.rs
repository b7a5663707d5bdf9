//! Values that no case owns, where every one must have a case.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::spaces::{Analysis, Tier};
use crate::typing::Typer;
use crate::typing::{is_opaque, null_case};
use crate::values::Set;

pub fn check(_: &Typer, Cases { symbol, sealed, analysis }: &mut Cases) -> Option<Diagnostic> {
    if is_opaque(symbol) {
        return None;
    }
    if let Some(refusal) = sealed.refusals.first() {
        let message =
            format!("`{}` holds every `{}`, so it cannot refuse one", symbol.def.name.written(), analysis.underlying);
        let diagnostic = Diagnostic::new(Code::PartialNotOpaque, symbol.file(), sealed.title, message);
        let diagnostic =
            diagnostic.related(symbol.file(), refusal.span, "only an opaque type can have an `invalid` case");
        return Some(diagnostic.help("declare it `sealed opaque type`"));
    }
    let what = format!("`{}`", analysis.underlying);
    let fault = uncovered(Code::PartialNotOpaque, symbol, analysis.solved.required, &what, analysis)?;
    Some(fault.help("add a last `case _ =>`, or declare it `sealed opaque type`"))
}

/// Reports the values of `required` that no case is proved to own.
pub(super) fn uncovered(
    code: Code,
    symbol: &Symbol,
    required: Set,
    what: &str,
    analysis: &mut Analysis,
) -> Option<Diagnostic> {
    let (sealed, solved) = (symbol.def.sealed()?, &mut analysis.solved);
    let gap = solved.solver.without(required, analysis.covered);
    let is_proved = match solved.solver.is_exhausted() {
        true => {
            sealed.children(None).any(|ordinal| sealed.cases[ordinal].arm.is_catch_all())
                && sealed.refusals.is_empty()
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
    let Some(example) = (if is_exhausted { None } else { examples.first() }) else {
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
