//! Finds the extent and the parts of each sealed declaration, from tokens alone.
//!
//! ```text
//! sealed opaque type Port = Int derives Codec { case n if n > 0 => type Open }
//! |----------- header --------|         |---| |      |    |---|    |-------|
//!                                     derives |   pattern guard     result
//!                                          opening
//! ```
//!
//! The result is a `Block` of spans. Nothing in them is parsed here: `lower/sealed.rs` does that.

mod cases;

pub use cases::RawCase;

use super::lexer::{self, Kind, Token, is_too_deep};
use super::{Name, Span, indentation_at};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use std::borrow::Cow;

#[derive(Debug, Default)]
pub struct Block {
    pub keyword: Span,
    /// `sealed` and `opaque`, which the grammar does not take in every order.
    masked_modifiers: Vec<Span>,
    pub is_opaque: bool,
    pub name: Span,
    /// The end of what parses as a type definition.
    pub header_end: u32,
    /// The classes after `derives`, each with the names of its path.
    pub derives: Vec<(Span, Box<[Name]>)>,
    pub opening: Option<u32>,
    pub end: u32,
    /// At every depth and in written order, refusals among them.
    pub cases: Vec<RawCase>,
    /// The opening of the first block that lies deeper than the limit.
    too_deep: Option<Span>,
    pub faults: Vec<Diagnostic>,
}

const DERIVES_HELP: &str = "write `sealed opaque type Port = Int derives Codec, Ordering { ... }`";

fn is_modifier(token: &Token) -> bool {
    matches!(token.text, "opaque" | "private" | "protected" | "final" | "override" | "infix")
}

/// Skips the modifiers after `sealed`, and says how many tokens lie before `type` if that comes next.
fn distance_to_type<'a>(after_sealed: impl Iterator<Item = Token<'a>>) -> Option<usize> {
    let mut in_qualifier = false;
    let mut rest = after_sealed.take(12).enumerate().skip_while(|(_, token)| {
        let skipped = in_qualifier || token.text == "[" || is_modifier(token);
        in_qualifier = (in_qualifier || token.text == "[") && token.text != "]";
        skipped
    });
    rest.next().filter(|(_, token)| token.text == "type").map(|(distance, _)| distance)
}

/// Whether the text's code has `sealed type` or `@complete`. Most files are settled by a search of bytes.
pub fn may_declare(text: &str) -> bool {
    let is_declaration = |&at: &usize| {
        !text[..at].ends_with(lexer::is_word_char)
            && distance_to_type(lexer::code_in(text, Span::new(at + "sealed".len(), text.len()))).is_some()
    };
    let find = |word: &'static str| memchr::memmem::find_iter(text.as_bytes(), word);
    any_is_code(text, find("sealed").filter(is_declaration)) || any_is_code(text, find("@complete"))
}

fn any_is_code(text: &str, mut sorted_offsets: impl Iterator<Item = usize>) -> bool {
    let mut prose = lexer::comments_and_strings(text).peekable();
    sorted_offsets.any(|at| {
        while prose.next_if(|token| token.span.end as usize <= at).is_some() {}
        prose.peek().is_none_or(|token| !token.span.contains(at as u32))
    })
}

pub fn blocks(text: &str, file: usize) -> Vec<Block> {
    let tokens: Vec<Token> = lexer::code(text).collect();
    let count = |text| tokens.iter().filter(|token| token.text == text).count();
    let lacks_brace = count("{") > count("}");
    let block = Block::default();
    let mut scanner = Scanner { text, file, tokens: &tokens, lacks_brace, at: 0, margin: 0, block };
    let mut blocks = Vec::new();
    while let Some(keyword) = scanner.advance() {
        if keyword.text == "sealed"
            && let Some(distance) = distance_to_type(tokens[scanner.at..].iter().copied())
        {
            scanner.at += distance + 1;
            blocks.push(scanner.declaration(keyword));
        }
    }
    blocks
}

/// The text with `sealed` and each block blanked, so that the stock grammar reads a type definition.
pub fn mask<'a>(text: &'a str, blocks: &[Block]) -> Cow<'a, str> {
    let rest = |block: &Block| Span { start: block.header_end, end: block.end };
    blank(text, blocks.iter().flat_map(|block| block.masked_modifiers.iter().copied().chain([rest(block)])))
}

/// Turns sorted spans into spaces. `sealed` and `opaque` become `final `, since spaces there would indent the line.
pub fn blank(text: &str, spans: impl IntoIterator<Item = Span>) -> Cow<'_, str> {
    let mut blanked = String::new();
    for span in spans.into_iter().filter(|span| span.size() > 0) {
        blanked.push_str(text.get(blanked.len()..span.start as usize).unwrap_or(""));
        match text.get(blanked.len()..span.end as usize).unwrap_or("") {
            "sealed" | "opaque" => blanked.push_str("final "),
            gone => blanked.extend(gone.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })),
        }
    }
    if blanked.is_empty() { Cow::Borrowed(text) } else { Cow::Owned([&blanked, &text[blanked.len()..]].concat()) }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Braces,
    Angles,
    Indented,
}

struct Scanner<'a> {
    text: &'a str,
    file: usize,
    tokens: &'a [Token<'a>],
    lacks_brace: bool,
    at: usize,
    /// The indentation of the declaration's first line, or in an inner block that of its case.
    margin: usize,
    block: Block,
}

impl<'a> Scanner<'a> {
    fn peek(&self, ahead: usize) -> Option<Token<'a>> {
        self.tokens.get(self.at + ahead).copied()
    }

    fn is_at(&self, ahead: usize, text: &str) -> bool {
        self.peek(ahead).is_some_and(|token| token.text == text)
    }

    fn advance(&mut self) -> Option<Token<'a>> {
        self.peek(0).inspect(|_| self.at += 1)
    }

    fn previous(&self) -> Token<'a> {
        self.tokens[self.at - 1]
    }

    /// Moves past one token, or past a whole group in brackets. An unclosed group ends where the next case begins.
    fn advance_group(&mut self) {
        let mut open = Vec::new();
        while let Some(token) = self.advance() {
            match token.kind {
                Kind::Open => open.push(token.text),
                Kind::Close => drop(open.pop()),
                _ => {}
            }
            let in_round = open.last().is_some_and(|&bracket| bracket != "{");
            let leaves = |next: Token| next.text == "}" || self.is_outside(next) && next.kind == Kind::Word;
            if open.is_empty() || in_round && self.peek(0).is_some_and(leaves) {
                return;
            }
        }
    }

    fn is_outside(&self, token: Token) -> bool {
        token.starts_line && self.indentation(token) <= self.margin
    }

    /// That of the line that the token is on.
    fn indentation(&self, token: Token) -> usize {
        indentation_at(self.text, token.span.start as usize).len()
    }

    fn fault(&mut self, span: Span, message: &str, help: &str) {
        self.block.faults.push(Diagnostic::new(Code::Syntax, self.file, span, message).help(help));
    }

    fn declaration(&mut self, keyword: Token) -> Block {
        let first = self.at;
        self.margin = self.indentation(keyword);
        self.block.keyword = keyword.span;
        let before_type = self.tokens[..first - 1].iter().rev();
        let modifiers: Vec<_> =
            before_type.take_while(|t| t.span.start >= keyword.span.start || is_modifier(t)).collect();
        let masked = modifiers.iter().rev().filter(|token| matches!(token.text, "sealed" | "opaque"));
        self.block.masked_modifiers = masked.map(|token| token.span).collect();
        self.block.is_opaque = modifiers.iter().any(|token| token.text == "opaque");
        let name = self.peek(0).filter(|token| !token.starts_line && token.name().is_some() && token.text != "=");
        self.block.name = name.map_or(self.previous().span, |name| name.span);
        if name.is_none() {
            self.fault(self.previous().span, "this sealed type has no name", "write its name after `type`");
        }
        if let Some(form) = self.header() {
            self.outermost_cases(form);
            if let Some(late) = self.peek(0).filter(|token| token.text == "derives") {
                self.fault(late.span, "`derives` goes before the cases", DERIVES_HELP);
                self.derives(true);
            }
        }
        self.skip_end_marker(name);
        self.block.end = self.previous().span.end;
        self.check_limits(first);
        std::mem::take(&mut self.block)
    }

    fn skip_end_marker(&mut self, name: Option<Token>) {
        if self.peek(0).is_some_and(|token| token.text == "end" && token.starts_line)
            && name.is_some_and(|name| self.is_at(1, name.text))
        {
            self.at += 2;
        }
    }

    fn check_limits(&mut self, first: usize) {
        let too_long = self.block.cases.iter().find(|case| case.span.size() > limits::CASE_BYTES);
        let (span, message) = if is_too_deep(self.tokens[first..self.at].iter().copied()) {
            (self.block.name, format!("this declaration nests brackets more than {} deep", limits::BRACKET_DEPTH))
        } else if let Some(opening) = self.block.too_deep {
            (opening, format!("cases can be nested at most {} deep", limits::CASE_DEPTH))
        } else if self.block.cases.len() > limits::CASES {
            (self.block.name, format!("a sealed type can have at most {} cases", limits::CASES))
        } else if let Some(case) = too_long {
            (Span::at(case.span.start), format!("a case can be at most {} bytes long", limits::CASE_BYTES))
        } else {
            return;
        };
        let help = "split it up, or move part of it to a method or a type alias";
        self.block.faults = vec![Diagnostic::new(Code::Limit, self.file, span, message).help(help)];
        self.block.cases.clear();
        self.block.header_end = self.block.name.end;
    }

    /// Moves past the opening of the block, if there is one.
    fn header(&mut self) -> Option<Form> {
        let (mut equals, first) = (None, self.at);
        loop {
            self.block.header_end = self.previous().span.end;
            let has_derives = self.is_at_derives() && self.at > first;
            if has_derives {
                self.derives(equals.is_some());
            }
            let Some(token) = self.peek(0).filter(|&token| self.continues_header(token)) else { break };
            if let Some(form) = self.opening(token, equals.is_some()) {
                if equals.is_none_or(|equals: Span| equals.end == self.block.header_end) {
                    let help = "name it before the cases, as in `sealed type Num = Int { ... }`";
                    self.fault(token.span, "this sealed type has cases but no underlying type", help);
                    self.block.header_end = self.block.name.end;
                }
                self.block.opening = Some(self.previous().span.end);
                return Some(form);
            }
            if has_derives {
                self.fault(token.span, &format!("expected `,` or the cases, found `{}`", token.text), DERIVES_HELP);
                self.skip_until(|scanner, next| {
                    matches!(next.text, "{" | "<" | ":") || !scanner.continues_header(next)
                });
                let form = self.peek(0).filter(|&next| self.continues_header(next));
                return form.and_then(|token| self.opening(token, true));
            }
            if equals.is_none() && token.text == "=" {
                equals = Some(token.span);
            }
            self.advance_group();
        }
        if equals.is_some() {
            let help = "add a block such as `{ case n if n > 0 => type Pos }`, or remove `sealed`";
            self.fault(self.block.keyword.to(self.block.name), "this sealed type has no cases", help);
        }
        None
    }

    /// `derives` is an ordinary name after an operator, a dot or `with`, as in `A | derives`.
    fn is_at_derives(&self) -> bool {
        let previous = self.previous();
        self.is_at(0, "derives") && previous.kind != Kind::Operator && !matches!(previous.text, "." | "with")
    }

    fn derives(&mut self, has_underlying: bool) {
        let (keyword, mut path) = (self.tokens[self.at].span, Vec::<Name>::new());
        if !has_underlying {
            self.fault(keyword, "only a sealed type with an underlying type can derive instances", DERIVES_HELP);
        }
        loop {
            self.at += 1;
            let is_name = |token: &Token| matches!(token.kind, Kind::Word | Kind::Backquoted) && token.text != "case";
            let Some(token) = self.peek(0).filter(|token| is_name(token) && !self.is_outside(*token)) else {
                let message = format!("expected the name of a class after `{}`", self.previous().text);
                return self.fault(self.previous().span, &message, DERIVES_HELP);
            };
            self.at += 1;
            path.push(Name { text: token.text.trim_matches('`').into(), span: token.span });
            if !self.is_at(0, ".") {
                self.block.derives.push((path[0].span.to(token.span), std::mem::take(&mut path).into()));
                if !self.is_at(0, ",") {
                    return;
                }
            }
        }
    }

    fn continues_header(&self, token: Token) -> bool {
        let previous = self.previous();
        let is_joined = previous.kind == Kind::Operator && !self.is_outside(token)
            || token.kind == Kind::Operator && token.text != "@"
            || token.text == "{"
            || previous.text == "with"
            || matches!(token.text, "with" | "derives")
            || token.text == "case" && self.is_at_case(0) && !self.is_outside(token);
        token.kind != Kind::Close && token.text != ";" && (!token.starts_line || is_joined)
    }

    fn opening(&mut self, token: Token, after_equals: bool) -> Option<Form> {
        let ends_line = self.peek(1).is_none_or(|next| next.starts_line);
        let form = match token.text {
            "match" if self.is_mistaken_match() => {
                self.fault(token.span, "a sealed type's cases follow its type directly", "remove `match`");
                self.at += usize::from(self.is_at(1, "{"));
                if self.is_at(0, "{") { Form::Braces } else { Form::Indented }
            }
            "{" if self.previous().text != "match"
                && (self.is_at_case(1) || after_equals && !self.is_followed_by_more(0)) =>
            {
                Form::Braces
            }
            "<" if self.is_at_case(1) || self.is_at(1, ">") => Form::Angles,
            "<>" => {
                self.fault(token.span, "this sealed type has no cases", "add one, such as `case _ => type All`");
                Form::Indented
            }
            ":" if ends_line || self.is_at_case(1) => Form::Indented,
            "case" => {
                self.fault(token.span, "nothing opens this sealed type's cases", "put `{` or `:` after its type");
                return Some(Form::Indented);
            }
            _ => return None,
        };
        self.at += 1;
        Some(form)
    }

    /// Whether the `match` ahead is the mistake `= Int match { case ... }`. It is none if the underlying type is a match
    /// type, and the block of cases comes after it.
    fn is_mistaken_match(&mut self) -> bool {
        !self.is_at(1, "{") || !self.is_followed_by_more(1)
    }

    /// Whether the header goes on after the braces ahead, which makes them part of the underlying type.
    fn is_followed_by_more(&mut self, ahead: usize) -> bool {
        let start = self.at;
        self.at += ahead;
        self.advance_group();
        let is_followed = self.peek(0).is_some_and(|next| self.continues_header(next));
        self.at = start;
        is_followed
    }

    /// Moves past groups until `stop`, a closing bracket or the end, and gives the span that it crossed.
    fn skip_until(&mut self, stop: impl Fn(&Self, Token) -> bool) -> Option<Span> {
        let first = self.at;
        while self.peek(0).is_some_and(|token| token.kind != Kind::Close && !stop(self, token)) {
            self.advance_group();
        }
        (self.at > first).then(|| self.tokens[first].span.to(self.previous().span))
    }
}
