//! Parsing a file that the grammar cannot read whole.
//!
//! tree-sitter's own recovery may tear apart the object around an error, and with it every scope. So the file is cut
//! into statements by indentation, and the smallest members that fail by themselves are blanked.
//!
//! ```text
//! object Shop:                 does not parse, so its members are tried one by one
//!   def price = 1              parses, and stays
//!   def tax = (price *         does not, so it is blanked and listed as unreadable
//! ```

use super::lexer::{self, Kind, Token, is_too_deep};
use super::scan::{Block, blank};
use super::{Span, indentation_at, line_start, parser};

pub struct Recovered {
    pub parse: parser::Parse,
    pub unreadable: Vec<Span>,
}

/// Each level of nesting parses its text once more.
const DEEPEST_MEMBER: usize = 8;

pub fn parse(text: &str, blocks: &[Block]) -> Recovered {
    if let Some(parse) = parser::parse_cleanly(text) {
        return Recovered { parse, unreadable: Vec::new() };
    }
    let tokens: Vec<Token> = lexer::code(text).collect();
    let mut search = Search { text, blocks, unreadable: Vec::new() };
    search.statements(&tokens, 0);
    match parser::parse(&blank(text, search.unreadable.iter().copied())) {
        Some(parse) => Recovered { parse, unreadable: search.unreadable },
        None => Recovered { parse: parser::Parse::default(), unreadable: vec![Span::new(0, text.len())] },
    }
}

struct Search<'a> {
    text: &'a str,
    blocks: &'a [Block],
    unreadable: Vec<Span>,
}

impl Search<'_> {
    fn indentation(&self, token: &Token) -> usize {
        indentation_at(self.text, token.span.start as usize).len()
    }

    fn statements(&mut self, mut tokens: &[Token], depth: usize) {
        while let Some(first) = tokens.first() {
            let margin = self.indentation(first);
            let begins_next =
                |token: &Token| token.starts_line && !continues(token) && self.indentation(token) <= margin;
            let (statement, rest) = tokens.split_at(1 + tokens[1..].iter().take_while(|t| !begins_next(t)).count());
            self.statement(statement, depth);
            tokens = rest;
        }
    }

    fn statement(&mut self, tokens: &[Token], depth: usize) {
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let from_margin = &self.text[line_start(self.text, span.start as usize)..span.end as usize];
        let is_member_only = matches!(tokens[0].text, "case" | "@") || tokens.get(1).is_some_and(|t| t.text == ":");
        if !is_too_deep(tokens.iter().copied())
            && (parser::parse_cleanly(from_margin).is_some()
                || is_member_only
                    && parser::parse_cleanly(&format!("enum E {{\n{from_margin}\ndef f: A\n}}")).is_some())
        {
            return;
        }
        let first = self.blocks.partition_point(|block| block.keyword.start < span.start);
        let has_declaration = self.blocks.get(first).is_some_and(|block| span.contains(block.keyword.start));
        match self.members(tokens, has_declaration) {
            Some(members) if depth < DEEPEST_MEMBER => self.statements(members, depth + 1),
            _ if has_declaration => {}
            _ => self.unreadable.push(span),
        }
    }

    /// The indented lines of a class or package, without its header and its closing line.
    fn members<'t>(&self, tokens: &'t [Token<'t>], even_of_a_method: bool) -> Option<&'t [Token<'t>]> {
        let opens_body = |pair: &[Token]| pair[1].starts_line && matches!(pair[0].text, "{" | ":" | "=" | "with");
        let (header, rest) = tokens.split_at(tokens.windows(2).position(opens_body)? + 1);
        let is_template = header.iter().any(|t| matches!(t.text, "class" | "trait" | "object" | "enum" | "package"));
        let margin = self.indentation(&tokens[0]);
        let inside = rest.iter().take_while(|token| !token.starts_line || self.indentation(token) > margin).count();
        ((is_template || even_of_a_method) && inside > 0).then_some(&rest[..inside])
    }
}

/// Whether a line that starts with `token` belongs to the statement above it, however it is indented.
fn continues(token: &Token) -> bool {
    let is_keyword = matches!(token.text, "end" | "else" | "then" | "catch" | "finally" | "yield" | "do");
    token.kind == Kind::Close || is_keyword || matches!(token.text, "{" | "." | "=" | "extends" | "with" | "derives")
}
