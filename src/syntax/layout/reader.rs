//! Follows the regions of a text token by token, as scalac's scanner does.
//!
//! A region is the inside of a pair of brackets, or an indented block. They are kept on a stack:
//!
//! ```text
//! def f(n: Int) =         `(` opens a region and `)` closes it
//!   if n > 0 then         deeper after `=`, so a block opens
//!     g(n)                deeper after `then`, so another opens
//!   else 0                further left, so that one closes
//! ```

use super::{Layout, is_continuation};
use crate::syntax::lexer::{Kind, Token, is_word_char};
use crate::syntax::{Span, indentation_at, line_start};

pub fn read<'a>(layout: &mut Layout, text: &'a str, mut tokens: impl Iterator<Item = Token<'a>>) {
    let Some(first) = tokens.next() else { return };
    let whole = Region { width: Some(indentation_at(text, first.span.start as usize).len()), ..Region::default() };
    let mut reader = Reader { text, layout, regions: vec![whole], previous: "", last: Span::default(), code_end: 0 };
    let mut tokens = std::iter::once(first).chain(tokens).peekable();
    while let Some(token) = tokens.next() {
        reader.token(token, tokens.peek());
    }
    while !reader.regions.is_empty() {
        reader.close();
    }
}

/// Stands for the `)` that ends the head of an old-style `if`, `while` or `for`, or of an `extension`.
const END_OF_HEAD: &str = "if ()";

fn may_open_block(token: &str) -> bool {
    let is_sign = matches!(token, ":" | "=" | "=>" | "?=>" | "<-" | END_OF_HEAD);
    is_sign || is_continuation(token) || matches!(token, "with" | "if" | "while" | "for" | "try" | "throw" | "return")
}

/// What is between brackets, or an indented block.
#[derive(Default)]
struct Region<'a> {
    /// Empty for an indented block.
    bracket: &'a str,
    /// The token before it.
    after: &'a str,
    /// Only an indented block has one.
    opening: Option<Span>,
    /// Its latest colon, while that may still turn out to be the one of `xs.map: x =>`.
    colon: Option<Span>,
    /// Its indentation. Brackets have none until a line starts in them.
    width: Option<usize>,
    /// The indentations of its continued lines.
    other_widths: Vec<usize>,
    /// It is an indented block inside `(...)` or `[...]`, perhaps by way of other indented blocks, so a comma ends it.
    ends_at_comma: bool,
    arms: Vec<Span>,
    /// Its last arm has not come to its arrow. Until then, indentation means little.
    is_in_head: bool,
    /// It is between an `if`, `while` or `for` and its `then`, `do` or `yield`, which count as brackets.
    is_in_condition: bool,
    /// The keywords of its current statement that a later one may continue, such as `if`.
    unfinished: Vec<&'a str>,
}

struct Reader<'a, 'l> {
    text: &'a str,
    layout: &'l mut Layout,
    regions: Vec<Region<'a>>,
    previous: &'a str,
    last: Span,
    /// Where the last token ends that is not a semicolon.
    code_end: u32,
}

impl<'a> Reader<'a, '_> {
    fn innermost(&mut self) -> &mut Region<'a> {
        self.regions.last_mut().expect("the whole text is a region until it ends")
    }

    fn is_in_block(&mut self) -> bool {
        self.regions.len() > 1 && self.innermost().bracket.is_empty()
    }

    fn close(&mut self) -> &'a str {
        let Some(mut region) = self.regions.pop() else { return "" };
        self.layout.blocks.extend(region.opening.map(|opening| (opening, self.code_end)));
        if let Some(last) = region.arms.last_mut() {
            last.end = self.code_end;
            self.layout.arms.insert(region.arms[0].start, region.arms);
        }
        region.after
    }

    fn token(&mut self, token: Token<'a>, next: Option<&Token>) {
        let token = if token.text == "⇒" { Token { text: "=>", ..token } } else { token };
        let is_arm = token.text == "case" && next.is_some_and(|next| !matches!(next.text, "class" | "object"));
        let opens_block = token.starts_line && self.last.end > 0 && self.line(token, is_arm, next);
        let mut previous = token.text;
        self.pair(token, is_arm, next);
        if token.starts_line || matches!(self.previous, "=>" | "?=>" | "=") {
            self.innermost().colon = None;
        }
        match token.kind {
            Kind::Open => self.regions.push(Region { bracket: token.text, after: self.previous, ..Region::default() }),
            Kind::Close => {
                while self.is_in_block() {
                    self.close();
                }
                if self.regions.len() > 1 && matches!(self.close(), "if" | "while" | "for" | "extension") {
                    previous = END_OF_HEAD;
                    self.innermost().is_in_condition &=
                        next.is_some_and(|next| next.kind == Kind::Operator || next.text == ".");
                }
            }
            _ if token.text == "," => {
                while self.innermost().ends_at_comma {
                    self.close();
                }
            }
            _ if is_arm && (opens_block || !matches!(self.previous, "catch" | "for")) => {
                let (code_end, arms) = (self.code_end, &mut self.innermost().arms);
                arms.last_mut().into_iter().for_each(|last| last.end = code_end);
                arms.push(token.span);
                self.innermost().is_in_head = true;
            }
            _ if is_arm => self.innermost().is_in_head = true,
            _ if token.text == ":" && !self.innermost().is_in_head => self.innermost().colon = Some(token.span),
            _ if matches!(token.text, "=>" | "=" | "<-") => self.innermost().is_in_head = false,
            _ if self.previous == "end" && next.is_none_or(|next| next.starts_line) => previous = "",
            _ if token.text == "match"
                && next.is_none_or(|next| next.starts_line && !matches!(next.text, "case" | "{")) =>
            {
                self.layout.bare_matches.push(token.span);
                previous = "";
            }
            _ if matches!(token.text, "if" | "while" | "for") => {
                self.innermost().is_in_condition = !self.innermost().is_in_head
            }
            _ if matches!(token.text, "then" | "do" | "yield") => self.innermost().is_in_condition = false,
            _ => {}
        }
        (self.previous, self.last) = (previous, token.span);
        self.code_end = if token.text == ";" { self.code_end } else { token.span.end };
    }

    /// Keeps track of which construct an `else` or the like continues, since it ends the blocks opened in between.
    fn pair(&mut self, token: Token<'a>, is_arm: bool, next: Option<&Token>) {
        let (continued, stays_open): (&[&str], _) = match token.text {
            "if" | "while" | "for" | "try" if self.previous != "end" && !self.innermost().is_in_head => {
                return self.innermost().unfinished.push(token.text);
            }
            ";" if next.is_some_and(|next| next.text != "else") => return self.innermost().unfinished.clear(),
            "case" if is_arm && !matches!(self.previous, "catch" | "for") => {
                return self.innermost().unfinished.clear();
            }
            // scalac reads `x: @unchecked match` only by ending the block that it is in.
            "match" if self.previous == "unchecked" && self.is_in_block() && self.innermost().after == "=>" => {
                self.close();
                return;
            }
            "then" => (&["if"], true),
            "else" => (&["if", "then"], false),
            "do" => (&["while", "for"], false),
            "yield" => (&["for"], false),
            "catch" => (&["try"], true),
            "finally" => (&["try", "catch"], false),
            _ => return,
        };
        let position = |region: &Region| region.unfinished.iter().rposition(|keyword| continued.contains(keyword));
        let owner = self.regions.iter().rposition(|region| position(region).is_some() || !region.bracket.is_empty());
        let Some((owner, at)) = owner.and_then(|owner| Some((owner, position(&self.regions[owner])?))) else { return };
        while self.regions.len() > owner + 1 {
            self.close();
        }
        self.innermost().unfinished.truncate(at);
        self.innermost().unfinished.extend(stays_open.then_some(token.text));
    }

    /// Closes and opens the blocks that a line's indentation calls for. Says whether it opened one.
    fn line(&mut self, first: Token, is_arm: bool, next: Option<&Token>) -> bool {
        let width = indentation_at(self.text, first.span.start as usize).len();
        let (gap, depth, previous) =
            (Span { start: self.last.end, end: first.span.start }, self.regions.len(), self.previous);
        if self.innermost().is_in_head && (previous == "if" || matches!(first.text, "if" | "=>")) {
            return false;
        }
        let follows_blank_line = has_blank_line(gap.of(self.text));
        let is_operator = !follows_blank_line && is_leading_operator(self.text, first, next);
        while self.is_in_block() && !is_continuation(previous) && self.is_left_at(width, is_arm, is_operator) {
            self.close();
        }
        let was_measured = self.innermost().width.is_some() && self.regions.len() == depth;
        let margin = self.margin(width);
        if width <= margin
            && !is_operator
            && !is_continuation(first.text)
            && !may_open_block(previous)
            && first.text != "."
            && matches!(self.innermost().bracket, "" | "{")
        {
            self.innermost().unfinished.clear();
        }
        // The first enumerator of a `for` may give its lines a margin of their own.
        let follows_match = previous == "match" || previous == "catch" && !self.innermost().unfinished.contains(&"for");
        let goes_on = previous == END_OF_HEAD && (is_operator || first.text == "." || is_continuation(first.text))
            || previous == "=>" && self.regions.len() < depth;
        self.innermost().is_in_condition &= width > margin || is_operator;
        if previous == ":" && first.text == "end" && width <= margin {
            self.layout.empty_bodies.push(self.last);
        } else if previous == "match" && first.text == "{" || previous == "," && self.innermost().bracket.is_empty() {
            self.layout.soft_line_ends.push(gap);
        } else if may_open_block(previous) && !goes_on && (width > margin || width == margin && follows_match && is_arm)
        {
            if previous == "=" && is_arm && is_after_variable(self.text, self.last) {
                self.layout.assigned_cases.push(self.last);
            }
            let (last, outer) = (self.last, self.innermost());
            let opening = Some(if previous.ends_with("=>") { outer.colon.unwrap_or(last) } else { last });
            let ends_at_comma = outer.ends_at_comma || matches!(outer.bracket, "(" | "[");
            self.regions.push(Region {
                after: previous,
                opening,
                width: Some(width),
                ends_at_comma,
                ..Region::default()
            });
            return true;
        } else if width > margin {
            let region = self.innermost();
            let adds_arguments =
                matches!(first.text, "(" | "{") && matches!(region.bracket, "" | "{") && !region.is_in_condition;
            if !region.other_widths.contains(&width) {
                region.other_widths.push(width);
            }
            self.layout.soft_line_ends.extend((adds_arguments && was_measured && !follows_blank_line).then_some(gap));
        } else if width == margin && was_measured && first.kind != Kind::Close && first.text != "case" {
            let needs_more = is_continuation(previous) || matches!(previous, "=" | "=>" | "try");
            self.layout.soft_line_ends.extend(needs_more.then_some(gap));
        }
        false
    }

    /// Whether a line so indented is outside the innermost block.
    fn is_left_at(&self, width: usize, is_arm: bool, is_operator: bool) -> bool {
        let [.., outer, block] = &self.regions[..] else { return false };
        let own = block.width.unwrap_or(0);
        let is_between = outer.width.unwrap_or(0) < width
            && !(outer.bracket.is_empty() && !outer.is_in_condition && outer.other_widths.contains(&width));
        let is_left =
            width < own || width == own && matches!(block.after, "match" | "catch") && !is_arm && !block.is_in_head;
        is_left && !(is_operator && (own <= width || is_between))
    }

    /// The indentation of the innermost region, which the first line in brackets settles.
    fn margin(&mut self, width: usize) -> usize {
        let is_own = self.innermost().bracket == "{" && !self.innermost().is_in_condition || self.previous == "(";
        if self.innermost().width.is_none() && !is_own {
            let measured = self.regions.iter().rposition(|region| region.width.is_some()).unwrap_or(0);
            let inherited = self.regions[measured].width;
            self.regions[measured..].iter_mut().for_each(|region| region.width = inherited);
        }
        *self.innermost().width.get_or_insert(width)
    }
}

/// Whether a line's first token joins it to the expression above.
fn is_leading_operator(text: &str, first: Token, next: Option<&Token>) -> bool {
    let is_name = |token: &Token| {
        matches!(token.kind, Kind::Operator | Kind::Backquoted)
            && !matches!(token.text, "=" | "=>" | "?=>" | "<-" | ":" | "<:" | ">:" | "@" | "#")
    };
    let starts_operand = |next: &Token| match next.kind {
        Kind::Operator => matches!(next.text, "+" | "-" | "!" | "~"),
        Kind::Word => !is_continuation(next.text) && !matches!(next.text, "case" | "def" | "val" | "var"),
        kind => kind != Kind::Close && !matches!(next.text, "." | "," | ";"),
    };
    is_name(&first)
        && text[first.span.end as usize..].starts_with(char::is_whitespace)
        && next.is_some_and(starts_operand)
}

/// Whether all that precedes `sign` on its line is a path such as `menu.onKey` or `handlers(key)`.
fn is_after_variable(text: &str, sign: Span) -> bool {
    let before = text[line_start(text, sign.start as usize)..sign.start as usize].trim();
    let mut depth = 0;
    before.starts_with(is_word_char)
        && before.chars().all(|char| {
            depth += i32::from(char == '(') - i32::from(char == ')');
            depth > 0 || is_word_char(char) || matches!(char, '.' | ')')
        })
}

fn has_blank_line(gap: &str) -> bool {
    gap.split_inclusive('\n').skip(1).any(|line| line.ends_with('\n') && line.trim().is_empty())
}
