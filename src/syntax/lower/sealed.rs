//! Joins a masked declaration's header with its cases.
//!
//! The grammar cannot read `case n if n > 0 => type Pos`. So each part is parsed in a snippet that it can read:
//! `x match { case (n) => }`, `(n > 0)` and `type Pos`. The spans are then shifted back to their place in the file.

use super::*;
use crate::diagnostic::Code;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::scan::RawCase;

impl<'a> Lowering<'a> {
    pub(super) fn sealed(
        &mut self,
        node: Node<'a>,
        parts: &Children<'a>,
        name: &Name,
        flags: &mut Flags,
    ) -> Option<Box<Sealed>> {
        let index = self.blocks.binary_search_by_key(&name.span.start, |block| block.name.start).ok()?;
        let block = &self.blocks[index];
        self.is_block_found[index] = true;
        flags.set(Flags::OPAQUE, block.is_opaque);

        let known_faults = self.faults.len();
        self.faults.extend_from_slice(&block.faults);
        if block.faults.is_empty() && (node.has_error() || self.span(node).end < block.header_end) {
            self.report_unread_header(block);
        }
        let cases = block.cases.iter().enumerate().filter_map(|(ordinal, raw)| self.case(raw, name, ordinal)).collect();

        let modifiers = parts.kind("modifiers").map_or(Children(Vec::new()), Children::of);
        let others =
            modifiers.all().filter(|&modifier| matches!(self.source(modifier), "final" | "override" | "infix"));
        Some(Box::new(Sealed {
            title: block.keyword.to(name.span),
            span: Span { start: self.span(node).start, end: block.end },
            annotations: parts.named().filter(|part| part.kind() == "annotation").map(|part| self.span(part)).collect(),
            access: modifiers.kind("access_modifier").map(|access| self.span(access)),
            other_modifiers: others.map(|modifier| self.span(modifier)).collect(),
            opening: block.opening,
            derives: block
                .derives
                .iter()
                .map(|(span, path)| TypeExpr { span: *span, kind: TypeKind::Path(path.clone()) })
                .collect(),
            cases,
            is_broken: self.faults.len() > known_faults,
        }))
    }

    /// Reports the declarations whose header the grammar did not read as a type definition.
    pub(super) fn report_lost_blocks(&mut self) {
        for (block, is_found) in self.blocks.iter().zip(std::mem::take(&mut self.is_block_found)) {
            match block.faults.is_empty() {
                _ if is_found => {}
                true => self.report_unread_header(block),
                false => self.faults.extend_from_slice(&block.faults),
            }
        }
    }

    fn report_unread_header(&mut self, block: &Block) {
        let span = Span { start: block.keyword.start, end: block.header_end.max(block.name.end) };
        let help = "it should read `sealed [opaque] type T[A] >: Lower <: Upper = Underlying`, in an object, class, trait or package";
        self.fault(span, "this sealed type's header cannot be read", help);
    }

    fn fault(&mut self, span: Span, message: &str, help: &str) {
        self.faults.push(Diagnostic::new(Code::Syntax, self.file, span, message).help(help));
    }

    /// Parses `text` between `before` and `after`, and lowers the first statement as though `text` stood at `offset`.
    fn snippet<T>(
        &self,
        [before, text, after]: [&str; 3],
        offset: u32,
        lower: impl for<'t> FnOnce(&mut Lowering<'t>, Node<'t>) -> Option<T>,
    ) -> Option<T> {
        let snippet = [before, text, after].concat();
        let parse = parser::parse_cleanly(&snippet)?;
        let [statement] = parse.statements()[..] else { return None };
        let shift = offset as i64 - before.len() as i64;
        let mut lowering = Lowering::new(&snippet, &parse.layout, self.file, shift, &[], Interest::Everything);
        let lowered = lower(&mut lowering, statement);
        if lowering.unreadable.is_empty() { lowered } else { None }
    }

    pub fn lone_type(&self, text: &str, offset: u32) -> Option<TypeExpr> {
        self.snippet(["type T = ", text, "\n"], offset, |this, node| {
            Some(this.type_expr(node.child_by_field_name("type")?))
        })
    }

    fn case(&mut self, raw: &RawCase, owner: &Name, ordinal: usize) -> Option<Case> {
        let def = raw.result.map(|result| self.case_def(result, owner, ordinal));
        let arm =
            self.snippet(["x match { case (", raw.pattern.of(self.text), ") => }"], raw.pattern.start, |this, node| {
                this.arms(node.child_by_field_name("body")?).pop()
            });
        let Some(mut arm) = arm.filter(|arm| !self.has_bare_comma(raw.pattern, arm)) else {
            let help = format!("it must be a Scala pattern, at most {} levels deep", limits::TREE_DEPTH);
            self.fault(raw.pattern, "this pattern cannot be read", &help);
            return None;
        };
        arm.pattern.span = raw.pattern;
        if let Some(span) = raw.guard {
            let is_unfinished = lexer::code_in(self.text, span).last().is_some_and(|last| {
                last.kind == Kind::Operator && !self.text[..last.span.start as usize].ends_with('.')
            });
            let guard = self.snippet(["(", span.of(self.text), ")"], span.start, |this, node| Some(this.closed(node)));
            arm.guard = if is_unfinished { None } else { guard.map(|guard| Expr { span, ..guard }) };
            if arm.guard.is_none() {
                let help = format!("it must be a Scala expression, at most {} levels deep", limits::TREE_DEPTH);
                self.fault(span, "this guard cannot be read", &help);
            }
        }
        Some(Case { span: raw.span, arrow: raw.arrow, doc: raw.doc, arm, def: def.flatten() })
    }

    /// The parentheses of the snippet would make a tuple of `case 1, 2`.
    fn has_bare_comma(&self, pattern: Span, arm: &Arm) -> bool {
        let mut depth = 0;
        matches!(arm.pattern.kind, PatternKind::Tuple(_))
            && lexer::code_in(self.text, pattern).any(|token| {
                depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
                depth == 0 && token.text == ","
            })
    }

    fn case_def(&mut self, span: Span, owner: &Name, ordinal: usize) -> Option<Arc<Def>> {
        let tokens: Vec<_> = lexer::code_in(self.text, span).take(3).collect();
        let is_val = tokens.first()?.text == "val";
        if !is_val && tokens[0].text != "type" {
            let message = format!("expected `type` or `val` after `=>`, found `{}`", tokens[0].text);
            self.fault(span, &message, "write `=> type Name` for a subtype, or `=> val Name` for a single value");
            return None;
        }
        let after = if is_val && tokens.len() == 2 { " : T\n" } else { "\n" };
        let def = self.snippet(["", span.of(self.text), after], span.start, |this, node| {
            let children = Children::of(node);
            let type_params = children.field("type_parameters").map_or(Vec::new(), |params| this.type_params(params));
            let stated = if tokens.len() > 2 { children.field("type").map(|it| this.type_expr(it)) } else { None };
            let is_plain = match node.kind() {
                "type_definition" => stated.is_none() && children.field("bound").is_none(),
                kind => kind == "val_declaration" && children.fields("name").count() == 1,
            };
            let kind = DefKind::Case(Box::new(CaseDef { owner: owner.clone(), ordinal, is_val, stated }));
            let def = Def::new(this.name(children.field("name")?), span, Flags::empty(), kind);
            is_plain.then(|| Arc::new(Def { type_params: type_params.into(), ..def }))
        });
        if def.is_none() {
            let form = if is_val { "`val Name` or `val Name: Type`" } else { "`type Name` or `type Name[A]`" };
            self.fault(span, "this case's name cannot be read", &format!("write {form}, with nothing after it"));
        }
        def
    }
}
