//! Matches in code that could not be parsed, found from its tokens.

use super::matches::unproved;
use super::walk::Walk;
use crate::names::{Namespace, Scope};
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Name, Span};

impl Walk<'_, '_> {
    pub(super) fn unread_matches(&mut self, span: Span, file: &Scope) {
        let tokens: Vec<Token> = lexer::code_in(self.checker.text(file), span).collect();
        let mut matches =
            tokens.chunk_by(|_, next| next.text != "match").filter(|chunk| chunk[0].text == "match").peekable();
        let Some(scope) = matches.peek().map(|_| scope_at(file, span.start)) else { return };
        for chunk in matches {
            let arms = chunk.split(|token| token.text == "case").skip(1);
            let patterns: Vec<&[Token]> = arms.filter_map(|arm| arm.split(|token| token.text == "=>").next()).collect();
            let is_catch_all = |pattern: &&[Token]| matches!(pattern, [only] if only.text.starts_with(|first: char| first == '_' || first.is_lowercase()));
            if !patterns.iter().any(is_catch_all) && patterns.iter().any(|pattern| self.mentions_case(pattern, &scope))
            {
                self.findings.concerns_us = true;
                self.report(unproved(file.file(), chunk[0].span, "the code around it could not be parsed"));
            }
        }
    }

    fn mentions_case(&self, pattern: &[Token], scope: &Scope) -> bool {
        let names = &self.checker.types.names;
        pattern.chunk_by(|a, b| a.text == "." || b.text == ".").any(|path| {
            let path: Vec<Name> =
                path.iter().filter_map(|token| Some(Name { text: token.name()?.into(), span: token.span })).collect();
            let found = [Namespace::Type, Namespace::Term]
                .into_iter()
                .filter_map(|namespace| names.resolve(scope, &path, namespace));
            found.into_iter().any(|found| self.checker.case_of(&found).is_some())
        })
    }
}

/// The innermost class or package that begins before `offset` and may hold it. A blanked last member is in no span.
fn scope_at(file: &Scope, offset: u32) -> Scope {
    let members = file.all_members();
    let before = members.iter().rfind(|member| member.def.span.start <= offset);
    let inside = before.map(|member| if member.def.class().is_some() { member.inside() } else { member.scope.clone() });
    inside.or_else(|| file.packages().pop()).unwrap_or(file.clone())
}
