//! Regexes in patterns and guards that `Pattern.compile` is sure to refuse.

use crate::check::site::Cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::guards::{self, Value};
use crate::names::{Namespace, Path, Scope};
use crate::syntax::{PatternKind, Span, lexer, offset_in_literal};
use crate::typing::Typer;
use crate::values::regex::Regex;

pub fn check(typer: &Typer, Cases { symbol, sealed, .. }: &mut Cases) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for arm in sealed.entries().iter().map(|entry| entry.arm()) {
        let scope = symbol.signature().with_locals(&arm.binders);
        arm.pattern.any(&mut |part| {
            if let PatternKind::Extract(names, _) = &part.kind
                && let Some(path) = typer.types.names.resolve(&scope, names, Namespace::Term)
                && let Some(Value::Regex(regex)) = guards::value_of(typer, &path)
            {
                found.extend(refusal(typer, &regex, part.span, Some(&path), &scope));
            }
            false
        });
        let Some(guard) = arm.guard.as_ref().map(|guard| guards::lower(typer, guard, &scope)) else { continue };
        for written in guards::regexes(typer, &guard, &scope) {
            found.extend(refusal(typer, &written.regex, written.node.span(), written.node.path.as_ref(), &scope));
        }
    }
    found
}

/// The regex is written at `span`, or in the `val` that is `named` there.
fn refusal(typer: &Typer, regex: &Regex, span: Span, named: Option<&Path>, scope: &Scope) -> Option<Diagnostic> {
    let fault = regex.fault()?;
    let place_of_fault = |text: &str, span| {
        lexer::code_in(text, span).find_map(|token| {
            let start = token.span.start as usize + offset_in_literal(token.text, regex.source(), fault.offset)?;
            Some(Span::new(start, text.ceil_char_boundary(start + 1)))
        })
    };
    let at = place_of_fault(typer.text(scope), span).unwrap_or(span);
    let diagnostic = Diagnostic::new(Code::InvalidRegex, scope.file(), at, "this regex does not compile")
        .label(fault.reason)
        .help("correct it, or every test that reaches this case throws a `PatternSyntaxException`");
    let definition = named.and_then(|Path { symbol, .. }| {
        Some((symbol.file(), place_of_fault(typer.text(&symbol.scope), symbol.def.span)?))
    });
    Some(match definition {
        Some((file, at)) => diagnostic.related(file, at, "the fault is here"),
        None => diagnostic,
    })
}
