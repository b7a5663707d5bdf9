//! The cases of a declaration, and the blocks of inner cases that they may have.
//!
//! ```text
//! @deprecated("...") case n if n >= 400 => type Failure <: Int:
//! |-- annotation --|      |    |------|    |----- result ----|`- opens a block, as `{` does
//!                   pattern     guard
//! ```

use super::{Form, Scanner};
use crate::limits;
use crate::syntax::Span;
use crate::syntax::lexer::{self, Kind, Token};

/// Tokens in the annotations of one case. The bound keeps the look-ahead from being quadratic.
const LONGEST_ANNOTATIONS: usize = 2_000;

#[derive(Debug)]
pub struct RawCase {
    pub span: Span,
    /// With its annotations and its block.
    pub extent: Span,
    pub annotations: Vec<Span>,
    pub pattern: Span,
    pub guard: Option<Span>,
    pub arrow: Span,
    pub result: Option<Span>,
    pub doc: Option<Span>,
    /// The position in `Block::cases` of the case whose block it stands in.
    pub parent: Option<usize>,
}

/// A block of cases that is being read.
#[derive(Clone, Copy)]
struct Level {
    form: Form,
    /// A `>` ends it: it is in angles, or it is indented inside a block that a `>` ends.
    ends_at_angle: bool,
    parent: Option<usize>,
    /// The declaration's own block has depth 1.
    depth: usize,
}

impl<'a> Scanner<'a> {
    /// Whether a case starts there, perhaps with annotations.
    pub(super) fn is_at_case(&self, ahead: usize) -> bool {
        let keyword = self.after_annotations(ahead);
        self.is_at(keyword, "case") && !self.is_at(keyword + 1, "class") && !self.is_at(keyword + 1, "object")
    }

    fn after_annotations(&self, first: usize) -> usize {
        let mut ahead = first;
        while self.is_at(ahead, "@") && ahead - first < LONGEST_ANNOTATIONS {
            ahead = self.after_annotation(ahead);
        }
        ahead
    }

    /// Passes the `@a.b[T](x)(y)` that starts at `first`.
    fn after_annotation(&self, first: usize) -> usize {
        let (mut ahead, mut depth) = (first + 1, 0_usize);
        while let Some(token) = self.peek(ahead)
            && ahead - first < LONGEST_ANNOTATIONS
        {
            let wants_name = self.is_at(ahead - 1, "@") || self.is_at(ahead - 1, ".");
            match token.kind {
                Kind::Open if depth > 0 || token.text != "{" && !token.starts_line => depth += 1,
                Kind::Close if depth > 0 => depth -= 1,
                _ if depth > 0 || token.text == "." => {}
                Kind::Word | Kind::Backquoted if wants_name && token.text != "case" => {}
                _ => break,
            }
            ahead += 1;
        }
        ahead
    }

    /// Reads the declaration's own block, whose opening has just been passed.
    pub(super) fn outermost_cases(&mut self, form: Form) {
        self.cases(Level { form, ends_at_angle: form == Form::Angles, parent: None, depth: 1 });
    }

    fn cases(&mut self, level: Level) {
        let (opening, form) = (self.previous().span, level.form);
        let (known_cases, first) = (self.block.cases.len(), self.peek(0));
        let closer = if form == Form::Braces { "}" } else { ">" };
        let mut is_closed = form == Form::Indented;
        while let Some(token) = self.peek(0) {
            if form != Form::Indented && token.text == closer {
                let closes_outer = self.indentation(token) < self.margin;
                is_closed = !(self.lacks_brace && closes_outer);
                self.at += usize::from(is_closed);
                break;
            } else if self.is_at_case(0) && !(form == Form::Indented && self.is_outside(token)) {
                self.check_alignment(level, first, token);
                self.case(level);
            } else if self.is_outside(token) || token.kind == Kind::Close || level.ends_at_angle && token.text == ">" {
                break;
            } else if token.text == ";" {
                self.at += 1;
            } else {
                let help = "a sealed type's block holds only cases; other members go in a companion object";
                self.fault(token.span, &format!("expected `case`, found `{}`", token.text), help);
                self.advance_group();
                self.skip_until(|scanner, next| scanner.ends_case(next, level));
            }
        }
        let is_empty = self.block.cases.len() == known_cases && self.block.faults.is_empty();
        if !is_closed {
            self.fault(opening, "this block of cases is never closed", &format!("add `{closer}` after the last case"));
        } else if is_empty && level.depth == 1 {
            self.fault(opening, "this sealed type has no cases", "add one, such as `case _ => type All`");
        } else if is_empty {
            let help = "put the inner cases in it, indented further than their parent, or remove it";
            self.fault(opening, "this block has no cases", help);
        }
    }

    /// A case that is indented less than the first of an inner block, but more than their parent, could belong to either.
    fn check_alignment(&mut self, level: Level, first: Option<Token>, case: Token) {
        let is_left_of = |first: Token| first.starts_line && self.indentation(case) < self.indentation(first);
        if level.depth > 1 && level.form == Form::Indented && case.starts_line && first.is_some_and(is_left_of) {
            let help = "indent it as far as the inner cases above it, or as far as their parent";
            self.fault(case.span, "this case does not line up with any block", help);
        }
    }

    /// `token` is the next one.
    fn ends_case(&self, token: Token, level: Level) -> bool {
        // At the end of a line, as in `val One: Int @unchecked`, an annotation belongs to what is before it.
        let starts_annotated_case = || {
            self.is_at_case(0)
                && (token.starts_line || self.peek(self.after_annotations(0)).is_some_and(|case| !case.starts_line))
        };
        matches!(token.text, "case" | ";")
            || level.ends_at_angle && token.text == ">"
            || self.is_outside(token)
            || starts_annotated_case()
    }

    fn case(&mut self, level: Level) {
        let (first, doc_before_annotations) = (self.tokens[self.at], self.doc_comment());
        let annotations = self.annotations();
        let doc = self.doc_comment().or(doc_before_annotations);
        self.at += 1;
        let keyword = self.previous().span;
        let ends_head = |scanner: &Self, token: Token| {
            matches!(token.text, "=>" | "case" | "type" | "val" | ";") && scanner.previous().text != "."
                || level.form == Form::Indented && scanner.is_outside(token)
        };
        let pattern = self.skip_until(|scanner, token| token.text == "if" || ends_head(scanner, token));
        let has_guard = self.is_at(0, "if");
        self.at += usize::from(has_guard);
        let guard = self.skip_until(ends_head);
        let has_arrow = self.is_at(0, "=>");
        self.at += usize::from(has_arrow);
        let arrow = self.previous().span;
        let (is_type, name) = (self.is_at(0, "type"), self.peek(1));
        let result = self.result(level, is_type);
        let span = keyword.to(self.previous().span);
        let (help, position) =
            ("write `case pattern => type Name` or `case value => val Name`", self.block.cases.len());
        match pattern {
            _ if !has_arrow => self.fault(span, "this case lacks `=> type Name`", help),
            None => self.fault(span, "this case has no pattern", help),
            Some(_) if has_guard && guard.is_none() => self.fault(span, "this case has `if` but no guard", help),
            Some(pattern) => {
                let (extent, parent) = (span, level.parent);
                self.block.cases.push(RawCase {
                    span,
                    extent,
                    annotations,
                    pattern,
                    guard,
                    arrow,
                    result,
                    doc,
                    parent,
                });
            }
        }
        let is_kept = self.block.cases.len() > position;
        if let Some(form) = self.inner_opening(is_type) {
            if !is_type && is_kept {
                let help = "a `val` is one value, so there is nothing to divide; write `=> type Name` to open a block";
                self.fault(self.tokens[self.at].span, "only a `type` case can have inner cases", help);
            }
            let ends_at_angle = level.ends_at_angle && form == Form::Indented;
            let parent = if is_kept && is_type { Some(position) } else { level.parent };
            self.inner_cases(first, Level { form, ends_at_angle, parent, depth: level.depth + 1 });
            self.skip_end_marker(name);
        }
        if is_kept {
            self.block.cases[position].extent = first.span.to(self.previous().span);
        }
    }

    fn annotations(&mut self) -> Vec<Span> {
        let mut annotations = Vec::new();
        while self.is_at(0, "@") {
            let sign = self.tokens[self.at].span;
            self.at += self.after_annotation(0);
            annotations.push(sign.to(self.previous().span));
        }
        annotations
    }

    fn result(&mut self, level: Level, is_type: bool) -> Option<Span> {
        let first = self.at;
        self.skip_until(|scanner, token| {
            let is_joined = scanner.at == first || scanner.previous().kind == Kind::Operator;
            scanner.ends_case(token, level)
                || token.starts_line && !is_joined
                || scanner.inner_opening(is_type).is_some()
        })
    }

    /// The form of the block that the next token opens, if it opens one. Other braces are part of a type, as in
    /// `<: Shape { def area: Int }`, and another colon is that of `val One: Int`.
    fn inner_opening(&self, is_after_type: bool) -> Option<Form> {
        let (token, next) = (self.peek(0)?, self.peek(1));
        match token.text {
            "{" if self.previous().text == "match" => None,
            "{" if self.is_at_case(1) || is_after_type && self.is_at(1, "}") => Some(Form::Braces),
            ":" if self.is_at_case(1) || is_after_type && next.is_none_or(|next| next.starts_line) => {
                Some(Form::Indented)
            }
            _ => None,
        }
    }

    /// Reads the block that the next token opens. `case` is the first token of the case that has it.
    fn inner_cases(&mut self, case: Token, level: Level) {
        let indentation = self.indentation(case);
        let margin = std::mem::replace(&mut self.margin, indentation);
        if level.depth <= limits::CASE_DEPTH {
            self.at += 1;
            self.cases(level);
        } else {
            self.block.too_deep.get_or_insert(self.tokens[self.at].span);
            self.advance_group();
            if level.form == Form::Indented {
                self.skip_until(|scanner, token| scanner.is_outside(token));
            }
        }
        self.margin = margin;
    }

    fn doc_comment(&self) -> Option<Span> {
        let gap = &self.text[..self.peek(0)?.span.start as usize];
        let comments = lexer::tokens_from(gap, self.previous().span.end as usize);
        comments.last().filter(|comment| comment.text.starts_with("/**")).map(|comment| comment.span)
    }
}
