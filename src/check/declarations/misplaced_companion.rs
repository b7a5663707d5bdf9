//! An object that has a case's name and stands near it, but not where the case's companion goes.

use crate::check::site::Header;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::names::Symbol;
use crate::syntax::Flags;
use crate::typing::Typer;

pub fn check(_: &Typer, &Header { symbol, sealed }: &Header) -> Vec<Diagnostic> {
    let cases = sealed.cases.iter().filter_map(|case| Some(symbol.scope.symbol(case.def.as_ref()?)));
    let lacking = cases.filter(|case| case.def.defines_type() && case.companion_object().is_none());
    lacking.filter_map(|case| note(symbol, &case)).collect()
}

fn note(owner: &Symbol, case: &Symbol) -> Option<Diagnostic> {
    let around = std::iter::successors(case.parent_case(), Symbol::parent_case).chain([owner.clone()]);
    let mut near = around.filter_map(|outer| Some(outer.companion_object()?.inside())).chain([owner.scope.clone()]);
    let is_lone_object =
        |found: &Symbol| found.def.is_object() && !found.def.is(Flags::CASE) && found.companion_type().is_none();
    let object = near.find_map(|scope| scope.named(case.name()).find(is_lone_object))?;

    let (name, whole) = (case.def.name.written(), owner.def.name.written());
    let help = if case.def.is_scoped_case() {
        format!("to make it that, put it directly inside `object {whole}`, since `{whole}` is `@scoped`")
    } else {
        format!("to make it that, put it beside `{whole}`; only in a `@scoped` type does it go inside `object {whole}`")
    };
    let message = format!("this object is not the companion of the case `{name}`");
    let diagnostic = Diagnostic::new(Code::MisplacedCompanion, owner.file(), object.def.name.span, message);
    Some(Diagnostic {
        level: Level::Info,
        ..diagnostic.related(owner.file(), case.def.name.span, "the case").help(help)
    })
}
