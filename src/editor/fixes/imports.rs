//! Shortens the qualified names of new code, by adding them to an import that the file has from the same place.
//!
//! In a file with `import shop.Num.Pos`, a new arm for `_: shop.Num.Neg` is written `_: Neg`, and the import becomes
//! `import shop.Num.{Pos, Neg}`.

use super::Edit;
use crate::names::{Frame, Scope};
use crate::syntax::lexer::{self, Token};
use crate::syntax::{Import, Span};
use std::sync::Arc;

pub struct Imports<'a> {
    text: &'a str,
    /// The imports that can take one more name, each with the names that it has taken.
    clauses: Vec<(Arc<Import>, Vec<String>)>,
}

impl<'a> Imports<'a> {
    /// An import qualifies if nothing that cannot be seen from this file could hide its names at `offset`.
    pub fn at(text: &'a str, scope: &Scope, offset: u32) -> Self {
        let mut clauses = Vec::new();
        for level in scope.levels() {
            let imports = level.body().map_or(&[][..], |body| body.imports());
            let visible = || imports.iter().filter(|import| import.span.end <= offset);
            let class = level.owner().and_then(|owner| owner.def.class());
            if class.is_some_and(|class| !class.parents.is_empty() || class.self_type.is_some())
                || level.body().is_some_and(|body| !body.exports().is_empty())
            {
                break;
            }
            let named = visible().filter(|import| !import.has_wildcard && !import.has_givens);
            clauses.extend(named.map(|import| (import.clone(), Vec::new())));
            if visible().any(|import| import.has_wildcard) || matches!(level.frame(), Frame::Package(..)) {
                break;
            }
        }
        Imports { text, clauses }
    }

    pub fn shorten(&mut self, code: &str) -> String {
        let tokens: Vec<Token> = lexer::code(code).collect();
        let (mut shortened, mut copied) = (String::new(), 0);
        for path in tokens.chunk_by(|before, after| before.text == "." || after.text == ".") {
            if let Some(dropped) =
                (1..path.len().div_ceil(2)).find(|&names| self.import(&path[..names * 2], path[names * 2]))
            {
                shortened += &code[copied..path[0].span.start as usize];
                copied = path[dropped * 2].span.start as usize;
            }
        }
        shortened + &code[copied..]
    }

    /// Makes `name` mean `prefix.name`, if the file has no other use for it. `prefix` has its dots.
    fn import(&mut self, prefix: &[Token], name: Token) -> bool {
        let is_from_prefix = |import: &Import| {
            import.prefix.iter().map(|part| Some(&*part.text)).eq(prefix.iter().step_by(2).map(Token::name))
        };
        // In a pattern, a lower-case name by itself would be a new variable.
        if name.text.starts_with(|first: char| first.is_lowercase() || first == '_') {
            return false;
        }
        let taker = self.clauses.iter().position(|(_, taken)| taken.iter().any(|taken| taken == name.text));
        let Some(clause) = self.clauses.iter().position(|(import, _)| is_from_prefix(import)) else { return false };
        if taker.is_none() && !lexer::code(self.text).any(|token| may_use(token, name)) {
            self.clauses[clause].1.push(name.text.to_owned());
            return true;
        }
        taker == Some(clause)
    }

    pub fn edits(&self) -> impl Iterator<Item = Edit> {
        self.clauses.iter().filter(|(_, taken)| !taken.is_empty()).filter_map(|(import, taken)| {
            let (last, taken) = (import.selectors.last()?, taken.join(", "));
            let selector = Span { start: last.0.span.start, end: last.0.span.end.max(last.1.span.end) };
            let before = Span { start: import.prefix.last()?.span.end, end: selector.start };
            Some(match before.of(self.text).contains('{') {
                true => Edit::insert(selector.end, format!(", {taken}")),
                false => Edit::replace(selector, format!("{{{}, {taken}}}", selector.of(self.text))),
            })
        })
    }
}

fn may_use(token: Token, name: Token) -> bool {
    let is_interpolated = token.kind == lexer::Kind::Text && token.text.contains('$');
    token.name() == name.name() || is_interpolated && token.text.contains(name.text)
}
