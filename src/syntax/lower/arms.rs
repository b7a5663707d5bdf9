//! The arms of a match. Their extents are trusted only where the grammar and the rules of layout agree on them.
//!
//! `layout.rs` has an example in which the grammar adds the line `+ extra` to the last arm. That one difference is mended
//! here, by cutting the arm short. After any other, the match is marked as damaged, and is neither proved nor edited.

use super::*;
use crate::syntax::lexer::{self, Kind};

impl<'a> Lowering<'a> {
    pub(super) fn matched(&mut self, children: &Children<'a>) -> Option<Match> {
        let (keyword, value, cases) =
            (self.span(children.kind("match")?), children.field("value")?, children.field("body")?);
        let (known, scrutinee) = (self.misread_matches, self.operand(value));
        let is_misread = self.misread_matches > known || self.joins_statements(value);
        let (arms, is_damaged) = self.checked_arms(cases);
        let is_inline = children.kind("inline_modifier").is_some();
        Some(Match { keyword, scrutinee, arms, is_inline, is_damaged: is_damaged || is_misread })
    }

    /// `catch case e => ...`. The layout does not record where such an arm ends. If a line in it starts with an operator
    /// left of the `catch`, the grammar may have read too far, and the arm is marked as damaged.
    pub(super) fn lone_handler(&mut self, clause: Node<'a>, keyword: Node) -> Option<Cases> {
        let (known, arms) = (self.misread_matches, vec![self.arm(clause)?]);
        let margin = |offset: usize| indentation_at(self.text, offset).len();
        let is_outside = |token: lexer::Token| {
            token.starts_line
                && token.kind == Kind::Operator
                && margin(token.span.start as usize) < margin(keyword.start_byte())
        };
        let overruns = lexer::code_in(self.text, Span::new(clause.start_byte(), clause.end_byte())).any(is_outside);
        let is_damaged = clause.has_error() || self.misread_matches > known || overruns;
        Some(Cases { opening: self.span(keyword), arms, is_damaged })
    }

    /// `parser` shows the grammar `x : M` in place of an `x match` that has no cases. This turns it back into a match.
    pub(super) fn bare_match(&mut self, children: &Children<'a>) -> Option<Match> {
        let colon = children.kind(":").filter(|&colon| self.source(colon) != ":")?;
        let start = self.span(colon).start;
        let keyword = Span { start, end: start + "match".len() as u32 };
        let scrutinee = self.operand(children.named().next()?);
        Some(Match { keyword, scrutinee, arms: Vec::new(), is_inline: false, is_damaged: false })
    }

    /// The grammar takes a block on the next line for an argument, even where it is not indented.
    fn joins_statements(&self, scrutinee: Node) -> bool {
        let margin = |node: Node| indentation_at(self.text, node.start_byte()).len();
        std::iter::successors(Some(scrutinee), |node| node.child(0)).take(limits::TREE_DEPTH).any(|call| {
            let block = call.child_by_field_name("arguments").filter(|block| self.source(*block).starts_with('{'));
            block.is_some_and(|block| {
                block.start_byte() == line_start(self.text, block.start_byte()) + margin(block)
                    && margin(block) <= margin(call)
            })
        })
    }

    /// The arms, and whether any of their code could not be read or is in doubt.
    pub(super) fn checked_arms(&mut self, cases: Node<'a>) -> (Vec<Arm>, bool) {
        let known = (self.unreadable.len(), self.misread_matches);
        let mut arms = self.arms(cases);
        if !self.reconcile(&mut arms) || self.lacks_blanked_code(&arms) {
            self.misread_matches += 1;
        }
        (arms, cases.has_error() || (self.unreadable.len(), self.misread_matches) != known)
    }

    /// Whether a statement that was blanked stood among the arms, or went on with the last.
    fn lacks_blanked_code(&self, arms: &[Arm]) -> bool {
        let Some((first, last)) = arms.first().zip(arms.last()) else { return false };
        let margin = |offset: u32| indentation_at(self.text, offset as usize).len();
        self.blanked.get(self.blanked.partition_point(|span| span.start < first.span.start)).is_some_and(|blanked| {
            let between = Span { start: last.span.end, end: blanked.start };
            blanked.start < last.span.end
                || margin(blanked.start) >= margin(last.span.start)
                    && lexer::code_in(self.text, between).next().is_none()
        })
    }

    /// Says whether the arms are those that the layout shows, perhaps after cutting the last one short.
    fn reconcile(&self, arms: &mut [Arm]) -> bool {
        let in_text = |offset: u32| (i64::from(offset) - self.shift) as u32;
        let own = |arm: &Arm| Span { start: in_text(arm.span.start), end: in_text(arm.span.end) };
        let Some((last, others)) = arms.split_last_mut() else { return true };
        let laid_out = self.layout.arms_from(own(others.first().unwrap_or(last)).start);
        let Some([expected, further @ ..]) = laid_out.get(others.len()..) else { return false };
        let read = own(last);
        let is_same = others.iter().map(own).eq(laid_out[..others.len()].iter().copied());
        if !is_same || !further.is_empty() || read.start != expected.start || read.end < expected.end {
            return false;
        }
        // The grammar gives the last arm an operator that leads a line further left.
        last.span.end -= read.end - expected.end;
        let mut excess = lexer::code_in(self.text, Span { start: expected.end, end: read.end });
        excess.find(|token| token.text != ";").is_none_or(|first| first.kind == Kind::Operator)
    }

    pub(super) fn arms(&mut self, cases: Node<'a>) -> Vec<Arm> {
        let clauses = Children::of(cases);
        clauses.named().filter(|node| node.kind() == "case_clause").filter_map(|clause| self.arm(clause)).collect()
    }

    pub(super) fn arm(&mut self, clause: Node<'a>) -> Option<Arm> {
        let children = Children::of(clause);
        let pattern = children.field("pattern")?;
        let (pattern, binders) = self.binding(|this| this.pattern(pattern));
        let guard = children.kind("guard").and_then(|guard| guard.child_by_field_name("condition"));
        let guard = guard.map(|guard| self.operand(guard));
        let span =
            Span { start: self.span(children.kind("case")?).start, end: self.code_end(self.with_suffix(clause)) };
        let statements: Vec<Node> = children.fields("body").collect();
        let body = statements.first().map(|&first| self.block(&statements, self.span(first).to(span)));
        Some(Arm { span, pattern, binders, guard, body })
    }
}
