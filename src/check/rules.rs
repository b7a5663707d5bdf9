//! Runs the rules that the list of diagnostics gives for a kind of site.

use super::matches::verdict::Verdict;
use super::site::{Cases, Site};
use super::{declarations, matches, uses};
use crate::diagnostic::Diagnostic;
use crate::typing::Typer;

/// A site as the walk found it, or what has been worked out from one.
pub enum Subject<'s, 't, 'c, 'p> {
    Found(&'s Site<'t>),
    Cases(&'s mut Cases<'t, 'c, 'p>),
    Verdict(&'s Verdict<'t>),
}

macro_rules! subject {
    (Cases, $site:ident) => {
        Subject::Cases($site)
    };
    (Verdict, $site:ident) => {
        Subject::Verdict($site)
    };
    ($kind:ident, $site:ident) => {
        Subject::Found(Site::$kind($site))
    };
}

macro_rules! apply {
    ($($code:ident $name:literal $severity:ident [$($kind:ident $rule:path),*])*) => {
        pub fn apply(typer: &Typer, mut subject: Subject, found: &mut Vec<Diagnostic>) {
            $($(if let subject!($kind, site) = &mut subject {
                found.extend($rule(typer, site));
            })*)*
        }
    };
}

crate::codes::with_codes!(apply);
