//! Declarations that stand where they cannot.

use crate::check::site::{Header, Stray};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Flags, Flavor};
use crate::typing::Typer;

pub fn local(_: &Typer, stray: &Stray) -> [Diagnostic; 1] {
    let diagnostic =
        Diagnostic::new(Code::Misplaced, stray.file, stray.title, "a sealed type cannot be local to a block");
    [diagnostic.help("move it to the top level, or into an object, class or trait")]
}

pub fn abstract_outside_trait(_: &Typer, &Header { symbol, sealed }: &Header) -> Option<Diagnostic> {
    let owner = symbol.scope.owner();
    let can_be_abstract =
        owner.is_some_and(|owner| owner.def.flavor() == Some(Flavor::Trait) || owner.def.is(Flags::ABSTRACT));
    (sealed.opening.is_none() && !can_be_abstract).then(|| {
        Diagnostic::new(
            Code::Syntax,
            symbol.file(),
            sealed.title,
            "this sealed type has no underlying type and no cases",
        )
        .help("write `= Underlying { case ... }`; only in a trait or an abstract class can it be left out")
    })
}

pub fn scoped_abstract(_: &Typer, &Header { symbol, sealed }: &Header) -> Option<Diagnostic> {
    let annotation = sealed.scoped.filter(|_| sealed.opening.is_none())?;
    let diagnostic = Diagnostic::new(Code::Syntax, symbol.file(), annotation, "an abstract type cannot be `@scoped`");
    Some(diagnostic.help("its cases are the members beside it, so remove the annotation"))
}
