//! Just enough of Scala's tokens to tell code from comments and strings. It accepts any text.

use super::Span;
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An alphanumeric name or keyword.
    Word,
    Backquoted,
    Operator,
    Number,
    /// A character or string literal, with all that is interpolated in it.
    Text,
    Open,
    Close,
    Comment,
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// No code stands before it on its line.
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The name that the token spells, if it is one.
    pub fn name(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Word | Kind::Operator => Some(self.text),
            Kind::Backquoted => Some(self.text.trim_matches('`')),
            _ => None,
        }
    }
}

pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    on_new_line: bool,
}

/// The tokens of `text` from `offset` on, comments among them.
pub fn tokens_from(text: &str, offset: usize) -> Lexer<'_> {
    Lexer { text, at: offset, on_new_line: offset == 0 }
}

/// The tokens within `span`, without comments.
pub fn code_in(text: &str, span: Span) -> impl Iterator<Item = Token<'_>> {
    let text = text.get(..span.end as usize).unwrap_or("");
    tokens_from(text, span.start as usize).filter(|token| token.kind != Kind::Comment)
}

pub fn code(text: &str) -> impl Iterator<Item = Token<'_>> {
    code_in(text, Span::new(0, text.len()))
}

/// The tokens of kinds `Comment` and `Text`, found without reading the others.
pub fn comments_and_strings(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = text.get(at..)?;
            let found = rest.bytes().position(|byte| matches!(byte, b'/' | b'"' | b'\'' | b'`'))?;
            let interpolator = rest[..found].trim_end_matches(is_word_char).len();
            let start = if rest[found..].starts_with('"') { interpolator } else { found };
            let token = tokens_from(text, at + start).next()?;
            at = token.span.end as usize;
            if matches!(token.kind, Kind::Comment | Kind::Text) {
                return Some(token);
            }
        }
    })
}

/// The code within `span` on one line, without comments.
pub fn one_line(text: &str, span: Span) -> String {
    let mut line = String::new();
    let mut previous: Option<Token> = None;
    for token in code_in(text, span) {
        if let Some(previous) = previous.filter(|previous| previous.span.end < token.span.start) {
            let begins_member = token.starts_line && matches!(token.text, "type" | "val" | "def" | "case");
            line.push_str(if begins_member && !matches!(previous.text, "{" | ";") { "; " } else { " " });
        }
        line.push_str(token.text);
        previous = Some(token);
    }
    line
}

pub fn is_too_deep<'a>(tokens: impl IntoIterator<Item = Token<'a>>) -> bool {
    let mut depth = 0usize;
    tokens.into_iter().any(|token| {
        depth = (depth + usize::from(token.kind == Kind::Open)).saturating_sub(usize::from(token.kind == Kind::Close));
        depth > limits::BRACKET_DEPTH
    })
}

/// Whether a word needs backquotes to be a name.
pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "abstract case catch class def do else enum export extends false final finally for given if \
        implicit import lazy match new null object override package private protected return sealed super then this \
        throw trait true try type val var while with yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

pub fn is_word_char(char: char) -> bool {
    char.is_ascii_alphanumeric()
        || matches!(char, '_' | '$')
        || !char.is_ascii() && unicode_ident::is_xid_continue(char)
}

pub fn is_operator_char(char: char) -> bool {
    let is_sign =
        matches!(char, '!' | '#' | '%' | '&' | '*' | '+' | '-' | '/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~');
    is_sign || !(char.is_ascii() || is_word_char(char) || char.is_whitespace())
}

/// What the lexer is inside while it reads a string.
#[derive(Clone, Copy)]
enum Inside {
    String { triple: bool, interpolated: bool },
    Braces,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let blank = self.at;
        self.skip(char::is_whitespace);
        self.on_new_line |= self.text.get(blank..self.at)?.bytes().any(|byte| byte == b'\n');
        let start = self.at;
        let mut inside = Vec::new();
        let kind = self.step(&mut inside)?;
        self.finish_string(inside);
        let text = &self.text[start..self.at];
        let token = Token { kind, text, span: Span::new(start, self.at), starts_line: self.on_new_line };
        self.on_new_line = kind == Kind::Comment && (self.on_new_line || text.contains('\n'));
        Some(token)
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|char| self.at += char.len_utf8())
    }

    fn skip(&mut self, wanted: impl Fn(char) -> bool) {
        let bytes = self.text.as_bytes();
        while bytes.get(self.at).is_some_and(|&byte| byte.is_ascii() && wanted(byte.into())) {
            self.at += 1;
        }
        if bytes.get(self.at).is_some_and(|byte| !byte.is_ascii()) {
            self.at += self.rest().find(|char| !wanted(char)).unwrap_or(self.rest().len());
        }
    }

    /// Reads one token, or the opening of a string.
    fn step(&mut self, inside: &mut Vec<Inside>) -> Option<Kind> {
        let rest = self.rest();
        let first = rest.chars().next()?;
        Some(match first {
            '/' if rest.starts_with("//") => {
                self.skip(|char| char != '\n' && char != '\r');
                Kind::Comment
            }
            '/' if rest.starts_with("/*") => self.block_comment(),
            '"' => self.open_string(inside, false),
            '\'' => self.quote(),
            '`' => {
                self.bump();
                self.skip(|char| char != '`' && char != '\n');
                self.eat("`");
                Kind::Backquoted
            }
            '0'..='9' => {
                self.skip(is_word_char);
                if self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
                    self.bump();
                    self.skip(is_word_char);
                }
                Kind::Number
            }
            _ if is_word_char(first) => {
                self.skip(is_word_char);
                let word = &rest[..rest.len() - self.rest().len()];
                if self.rest().starts_with('"') && !matches!(word, "case" | "then" | "else" | "if" | "yield" | "do") {
                    return Some(self.open_string(inside, true));
                }
                if word.len() > 1 && word.ends_with('_') {
                    self.operator();
                }
                Kind::Word
            }
            _ if is_operator_char(first) => self.operator(),
            _ => match self.bump()? {
                '(' | '[' | '{' => Kind::Open,
                ')' | ']' | '}' => Kind::Close,
                _ => Kind::Punctuation,
            },
        })
    }

    fn operator(&mut self) -> Kind {
        while self.rest().starts_with(is_operator_char) && !matches!(self.rest().get(..2), Some("//" | "/*")) {
            self.bump();
        }
        Kind::Operator
    }

    fn block_comment(&mut self) -> Kind {
        let mut depth = 0;
        loop {
            self.at += memchr::memchr2(b'/', b'*', self.rest().as_bytes()).unwrap_or(self.rest().len());
            if self.eat("/*") {
                depth += 1;
            } else if self.eat("*/") {
                depth -= 1;
            } else if self.bump().is_none() {
                depth = 0;
            }
            if depth == 0 {
                return Kind::Comment;
            }
        }
    }

    /// A character literal, or the lone quote of a macro.
    fn quote(&mut self) -> Kind {
        self.bump();
        let after_quote = self.at;
        if self.bump() == Some('\\') {
            self.bump();
            self.skip(|char| char.is_ascii_alphanumeric());
        }
        if self.eat("'") {
            return Kind::Text;
        }
        self.at = after_quote;
        Kind::Punctuation
    }

    fn open_string(&mut self, inside: &mut Vec<Inside>, interpolated: bool) -> Kind {
        let triple = self.eat("\"\"\"");
        self.at += usize::from(!triple);
        inside.push(Inside::String { triple, interpolated });
        Kind::Text
    }

    fn finish_string(&mut self, mut inside: Vec<Inside>) {
        while !self.rest().is_empty()
            && let Some(&innermost) = inside.last()
        {
            let closed = match innermost {
                Inside::Braces if self.eat("{") => {
                    inside.push(Inside::Braces);
                    false
                }
                Inside::Braces => self.eat("}") || (self.step(&mut inside).is_none()),
                Inside::String { interpolated: true, .. } if self.eat("$$") || self.eat("$\"") => false,
                Inside::String { interpolated: true, .. } if self.eat("${") => {
                    inside.push(Inside::Braces);
                    false
                }
                Inside::String { triple: true, .. } if self.eat("\"\"\"") => {
                    self.skip(|char| char == '"');
                    true
                }
                Inside::String { triple: true, .. } => self.bump().is_none(),
                Inside::String { .. } if self.eat("\\\\") || self.eat("\\\"") => false,
                // An unclosed string ends with its line, so a half-typed edit hides nothing after it.
                Inside::String { .. } => self.rest().starts_with('\n') || self.bump() == Some('"'),
            };
            if closed {
                inside.pop();
            }
        }
    }
}
