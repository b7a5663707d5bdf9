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
        let mut annotations: Vec<Span> =
            parts.named().filter(|part| part.kind() == "annotation").map(|part| self.span(part)).collect();
        let is_scoped = |span: &Span| {
            !self.users_scoped.contains(span)
                && lexer::code_in(self.text, *span).map(|token| token.text).eq(["@", "scoped"])
        };
        let scoped = annotations.iter().copied().find(is_scoped);
        annotations.retain(|annotation| !is_scoped(annotation));
        let (cases, refusals) = self.entries(&block.cases, name, scoped.is_some());
        if cases.is_empty()
            && self.faults.len() == known_faults
            && let Some(last) = refusals.last()
        {
            self.fault(
                last.span,
                "this type has only `invalid` cases",
                "add a case for the rest, such as `case _ => type Valid`",
            );
        }

        let modifiers = parts.kind("modifiers").map_or(Children(Vec::new()), Children::of);
        let others =
            modifiers.all().filter(|&modifier| matches!(self.source(modifier), "final" | "override" | "infix"));
        Some(Box::new(Sealed {
            title: block.keyword.to(name.span),
            span: Span { start: self.span(node).start, end: block.end },
            scoped,
            annotations,
            access: modifiers.kind("access_modifier").map(|access| self.span(access)),
            other_modifiers: others.map(|modifier| self.span(modifier)).collect(),
            opening: block.opening,
            derives: block
                .derives
                .iter()
                .map(|(span, path)| TypeExpr { span: *span, kind: TypeKind::Path(path.clone()) })
                .collect(),
            cases,
            refusals,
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

    /// A case that cannot be read is left out, and its inner cases move up to its place.
    fn entries(&mut self, written: &[RawCase], owner: &Name, is_scoped: bool) -> (Vec<Case>, Vec<Refusal>) {
        let (mut cases, mut refusals) = (Vec::<Case>::new(), Vec::new());
        // For each written case, the parent that the cases in its block get.
        let mut as_parent: Vec<Option<usize>> = Vec::new();
        for raw in written {
            let &RawCase { span, extent, arrow, doc, .. } = raw;
            let (parent, ordinal) = (raw.parent.and_then(|parent| as_parent[parent]), cases.len());
            let annotations = raw.annotations.clone();
            annotations.iter().for_each(|&annotation| self.case_annotation(annotation, extent));
            if let Some(result) = raw.result.filter(|&result| self.is_refusal(result)) {
                if let (Some(arm), Some(text)) = (self.case_arm(raw), self.refusal_text(result)) {
                    refusals.push(Refusal { span, extent, arrow, annotations, arm, text, parent });
                }
            } else {
                let def = raw.result.and_then(|result| self.case_def(result, owner, ordinal, is_scoped));
                if let Some(arm) = self.case_arm(raw) {
                    let inner = ordinal + 1..ordinal + 1;
                    cases.push(Case { span, extent, arrow, doc, annotations, arm, def, parent, inner });
                }
            }
            as_parent.push(if cases.len() > ordinal { Some(ordinal) } else { parent });
        }
        for ordinal in (0..cases.len()).rev() {
            if let Some(parent) = cases[ordinal].parent {
                cases[parent].inner.end = cases[parent].inner.end.max(cases[ordinal].inner.end);
            }
        }
        (cases, refusals)
    }

    fn case_annotation(&mut self, span: Span, target: Span) {
        let (imports, is_kept) = (self.imports.clone(), self.keeps_annotations);
        let recorded = self.snippet(["", span.of(self.text), " type T\n"], span.start, |this, node| {
            (this.imports, this.keeps_annotations) = (imports, is_kept);
            this.annotations(node, target);
            Some(take(&mut this.annotations))
        });
        match recorded {
            Some(recorded) => self.annotations.extend(recorded),
            None => self.fault(span, "this annotation cannot be read", "write `@name` or `@name(arguments)`"),
        }
    }

    fn is_refusal(&self, result: Span) -> bool {
        lexer::code_in(self.text, result).next().is_some_and(|first| first.text == "invalid")
    }

    fn refusal_text(&mut self, result: Span) -> Option<Expr> {
        let call = self.snippet(["(", result.of(self.text), ")"], result.start, |this, node| Some(this.closed(node)));
        let text = call.and_then(only_argument);
        if text.is_none() {
            let help = "give it one text that says what is wrong, as in `invalid(\"too short\")`";
            self.fault(result, "this `invalid` cannot be read", help);
        }
        text
    }

    fn case_arm(&mut self, raw: &RawCase) -> Option<Arm> {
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
        Some(arm)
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

    fn case_def(&mut self, span: Span, owner: &Name, ordinal: usize, is_scoped: bool) -> Option<Arc<Def>> {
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
            let TypeDef { lower, upper: bound, .. } = this.bounds(&children);
            let is_plain = match node.kind() {
                "type_definition" => {
                    stated.is_none() && lower.is_none() && children.fields("bound").count() == bound.iter().len()
                }
                kind => kind == "val_declaration" && children.fields("name").count() == 1,
            };
            let kind =
                DefKind::Case(Box::new(CaseDef { owner: owner.clone(), ordinal, is_val, is_scoped, stated, bound }));
            let def = Def::new(this.name(children.field("name")?), span, Flags::empty(), kind);
            is_plain.then(|| Arc::new(Def { type_params: type_params.into(), ..def }))
        });
        if def.is_none() {
            let form = if is_val {
                "`val Name` or `val Name: Type`"
            } else {
                "`type Name`, `type Name[A]` or `type Name <: Bound`"
            };
            self.fault(span, "this case's name cannot be read", &format!("write {form}, with nothing after it"));
        }
        def
    }
}

/// The `x` of `f(x)`, which may stand in parentheses.
fn only_argument(call: Expr) -> Option<Expr> {
    match call.kind {
        ExprKind::Parenthesized(inner) => only_argument(*inner),
        ExprKind::Call(callee, arguments) if matches!(callee.kind, ExprKind::Name(_)) => {
            let [argument] = <[Expr; 1]>::try_from(arguments).ok()?;
            if matches!(argument.kind, ExprKind::Named(..)) { None } else { Some(argument) }
        }
        _ => None,
    }
}
