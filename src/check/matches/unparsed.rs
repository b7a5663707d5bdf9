//! Matches in code that could not be parsed, found from its tokens.

use super::unproved::unproved;
use crate::check::site::Unparsed;
use crate::diagnostic::Diagnostic;
use crate::names::{Namespace, Scope};
use crate::syntax::Name;
use crate::syntax::lexer::{self, Token};
use crate::typing::Typer;

pub fn check(typer: &Typer, &Unparsed { span, file }: &Unparsed) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let tokens: Vec<Token> = lexer::code_in(typer.text(file), span).collect();
    let mut matches =
        tokens.chunk_by(|_, next| next.text != "match").filter(|chunk| chunk[0].text == "match").peekable();
    let Some(scope) = matches.peek().map(|_| scope_at(file, span.start)) else { return found };
    for chunk in matches {
        let arms = chunk.split(|token| token.text == "case").skip(1);
        let patterns: Vec<&[Token]> = arms.filter_map(|arm| arm.split(|token| token.text == "=>").next()).collect();
        let is_catch_all = |pattern: &&[Token]| matches!(pattern, [only] if only.text.starts_with(|first: char| first == '_' || first.is_lowercase()));
        if !patterns.iter().any(is_catch_all) && patterns.iter().any(|pattern| mentions_case(typer, pattern, &scope)) {
            found.push(unproved(file.file(), chunk[0].span, "the code around it could not be parsed"));
        }
    }
    found
}

fn mentions_case(typer: &Typer, pattern: &[Token], scope: &Scope) -> bool {
    let names = &typer.types.names;
    pattern.chunk_by(|a, b| a.text == "." || b.text == ".").any(|path| {
        let path: Vec<Name> =
            path.iter().filter_map(|token| Some(Name { text: token.name()?.into(), span: token.span })).collect();
        let found = [Namespace::Type, Namespace::Term]
            .into_iter()
            .filter_map(|namespace| names.resolve(scope, &path, namespace));
        found.into_iter().any(|found| typer.case_of(&found).is_some())
    })
}

/// The innermost class or package that begins before `offset` and may hold it. A blanked last member is in no span.
fn scope_at(file: &Scope, offset: u32) -> Scope {
    let members = file.all_members();
    let before = members.iter().rfind(|member| member.def.span.start <= offset);
    let inside = before.map(|member| if member.def.class().is_some() { member.inside() } else { member.scope.clone() });
    inside.or_else(|| file.packages().pop()).unwrap_or(file.clone())
}
