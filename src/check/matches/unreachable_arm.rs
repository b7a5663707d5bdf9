//! An arm that takes no value.

use super::verdict::Verdict;
use crate::diagnostic::{Code, Diagnostic};
use crate::typing::Typer;

pub fn check(_: &Typer, Verdict { site, unreachable, .. }: &Verdict) -> Vec<Diagnostic> {
    let each = unreachable.iter().map(|&(span, is_shadowed)| {
        let label = if is_shadowed {
            "earlier arms take all its values".to_owned()
        } else {
            format!("no `{}` matches it", site.input)
        };
        let diagnostic =
            Diagnostic::new(Code::UnreachableArm, site.scope.file(), span, "this arm can never be reached");
        diagnostic.label(label).help("remove it, or move it above the arms that hide it")
    });
    each.collect()
}
