//! Expressions.

use super::infix::associate;
use super::*;

impl<'a> Lowering<'a> {
    /// Lowers the node with the children that the grammar gave it.
    pub(super) fn as_grouped(&mut self, node: Node<'a>, span: Span) -> Expr {
        if self.keeps_annotations && node.kind() == "ascription_expression" {
            self.annotations(node, span);
        }
        let kind = self.deeper(node, 1, |this| this.expr_kind(node).unwrap_or_else(|| this.other(node)));
        Expr { span, kind: kind.unwrap_or(ExprKind::Other(Vec::new())) }
    }

    pub(super) fn exprs(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Vec<Expr> {
        nodes.map(|node| self.expr(node)).collect()
    }

    fn boxed(&mut self, node: Node<'a>) -> Box<Expr> {
        Box::new(self.expr(node))
    }

    fn receiver(&mut self, node: Node<'a>) -> Box<Expr> {
        Box::new(self.operand(node))
    }

    pub(super) fn block(&mut self, statements: &[Node<'a>], span: Span) -> Expr {
        Expr { span, kind: ExprKind::Block(self.body(statements)) }
    }

    fn other(&mut self, node: Node<'a>) -> ExprKind {
        if node.is_error() {
            // What the grammar made of the code beside an error cannot be trusted either.
            self.unreadable.push(self.span(node.parent().unwrap_or(node)));
        }
        let mut parts = Vec::new();
        for (field, child) in Children::of(node).0.into_iter().filter(|(_, child)| child.is_named()) {
            match (node.kind(), field) {
                _ if field.ends_with("type") || child.kind().ends_with("type") || child.kind() == "end_marker" => {}
                // The `_` of `f _` and `xs: _*`.
                ("method_value" | "vararg", _) if !parts.is_empty() => {}
                ("method_value" | "vararg" | "guard" | "ascription_expression", _) | (_, "left") => {
                    parts.push(self.operand(child))
                }
                _ => parts.push(self.expr(child)),
            }
        }
        ExprKind::Other(parts)
    }

    fn expr_kind(&mut self, node: Node<'a>) -> Option<ExprKind> {
        let kind = node.kind();
        if matches!(kind, "identifier" | "operator_identifier") {
            // The grammar takes an `else` that it did not expect for a name.
            self.misread_matches += usize::from(crate::syntax::layout::is_continuation(self.source(node)));
            return Some(ExprKind::Name(self.name(node)));
        }
        if kind == "wildcard" {
            return Some(self.placeholder(node, None).kind);
        }
        if let Some(constant) = self.constant(node) {
            return Some(ExprKind::Literal(constant));
        }
        let children = Children::of(node);
        let first = children.named().next()?;
        Some(match kind {
            "field_expression" => {
                let name = self.name(children.field("field")?);
                ExprKind::Select(self.receiver(first), name)
            }
            "postfix_expression" => ExprKind::Select(self.receiver(first), self.name(children.named().last()?)),
            "prefix_expression" => {
                let mut name = self.name(children.all().next()?);
                name.text.insert_str(0, "unary_");
                ExprKind::Select(self.receiver(children.named().last()?), name)
            }
            "infix_expression" => self.infix(node)?,
            "call_expression" if self.is_masked_assignment(node, first) => {
                self.assignment(first, children.field("arguments")?)
            }
            "call_expression" => self.call(first, children.field("arguments")?),
            "generic_function" => {
                let arguments = Children::of(children.field("type_arguments")?);
                ExprKind::TypeCall(self.receiver(first), self.type_exprs(arguments.named()))
            }
            "parenthesized_expression" => ExprKind::Parenthesized(self.boxed(first)),
            "tuple_expression" => ExprKind::Tuple(self.exprs(children.named())),
            "ascription_expression" if let Some(bare) = self.bare_match(&children) => ExprKind::Match(Box::new(bare)),
            "ascription_expression" => match children.field("type") {
                Some(_) if children.field("return_type").is_some() => return None,
                Some(ascribed) if first.kind() == "wildcard" => {
                    let declared = self.type_expr(ascribed);
                    ExprKind::Ascribed(
                        Box::new(self.placeholder(first, Some(declared))),
                        Box::new(self.type_expr(ascribed)),
                    )
                }
                Some(ascribed) => ExprKind::Ascribed(self.receiver(first), Box::new(self.type_expr(ascribed))),
                None if self.has_unchecked(&children) => ExprKind::Unchecked(self.receiver(first)),
                None => ExprKind::Parenthesized(self.receiver(first)),
            },
            "if_expression" => {
                let condition = self.boxed(children.field("condition")?);
                ExprKind::If(
                    condition,
                    self.exprs(children.fields("consequence").chain(children.fields("alternative"))),
                )
            }
            "match_expression" => ExprKind::Match(Box::new(self.matched(&children)?)),
            "case_block" => self.cases(node, children.all().next()?),
            "indented_cases" => self.cases(node, token_before(node)?),
            "catch_clause" if children.field("pattern").is_some() => {
                ExprKind::Cases(Box::new(self.lone_handler(node, children.kind("catch")?)?))
            }
            "block" | "indented_block" => ExprKind::Block(self.body_of(node)),
            "quote_expression" | "splice_expression" if children.kind("}").is_some() => {
                ExprKind::Other(vec![self.block(&children.named().collect::<Vec<_>>(), self.span(node))])
            }
            "lambda_expression" | "colon_argument" => self.lambda(node, &children),
            "for_expression" => {
                let (enumerators, body) = (Children::of(children.kind("enumerators")?), children.field("body")?);
                ExprKind::For(enumerators.named().filter_map(|each| self.enumerator(each)).collect(), self.boxed(body))
            }
            "instance_expression" => ExprKind::New(self.instance(node, &children)),
            "assignment_expression"
                if matches!(first.kind(), "identifier" | "field_expression" | "call_expression") =>
            {
                self.assignment(first, children.field("right")?)
            }
            _ => return None,
        })
    }

    /// The parser is shown a colon in place of the `=` before indented cases.
    fn is_masked_assignment(&self, call: Node<'a>, callee: Node<'a>) -> bool {
        let after_callee = self.source(call).get(callee.end_byte() - call.start_byte()..);
        after_callee.is_some_and(|rest| rest.trim_start().starts_with('='))
    }

    /// As for scalac, `a.b = v` is `a.b_=(v)`, and `a(i) = v` is `a.update(i, v)`.
    fn assignment(&mut self, target: Node<'a>, value: Node<'a>) -> ExprKind {
        if target.kind() == "identifier" {
            return ExprKind::Named(self.name(target), self.boxed(value));
        }
        let (Expr { span, kind }, value) = (self.operand(target), self.expr(value));
        let (receiver, method, mut arguments) = match kind {
            ExprKind::Select(receiver, field) => (receiver, Name { text: field.text + "_=", ..field }, Vec::new()),
            ExprKind::Call(receiver, keys) => (receiver, Name::at("update", span.end), keys),
            kind => return ExprKind::Other(vec![Expr { span, kind }, value]),
        };
        arguments.push(value);
        ExprKind::Call(Box::new(Expr { span, kind: ExprKind::Select(receiver, method) }), arguments)
    }

    fn cases(&mut self, node: Node<'a>, opening: Node<'a>) -> ExprKind {
        let (arms, is_damaged) = self.checked_arms(node);
        ExprKind::Cases(Box::new(Cases { opening: self.span(opening), arms, is_damaged }))
    }

    fn call(&mut self, callee: Node<'a>, arguments: Node<'a>) -> ExprKind {
        let callee = self.receiver(callee);
        if arguments.kind() != "arguments" {
            return ExprKind::Call(callee, vec![self.expr(arguments)]);
        }
        let children = Children::of(arguments);
        let lowered = self.exprs(children.named());
        let Some(using) = children.kind("using") else { return ExprKind::Call(callee, lowered) };
        if !lowered.iter().any(|argument| matches!(argument.bare().kind, ExprKind::Lambda(..) | ExprKind::Cases(_))) {
            return ExprKind::Other(std::iter::once(*callee).chain(lowered).collect());
        }
        let name = Name::at("`using", self.span(using).start);
        let named = |value: Expr| Expr { span: value.span, kind: ExprKind::Named(name.clone(), Box::new(value)) };
        let span = callee.span.to(self.span(arguments));
        ExprKind::Other(vec![Expr { span, kind: ExprKind::Call(callee, lowered.into_iter().map(named).collect()) }])
    }

    fn infix(&mut self, node: Node<'a>) -> Option<ExprKind> {
        let chain = self.chain(node);
        let operands = self.deeper(node, chain.operators.len(), |this| {
            chain.operands.iter().map(|&each| this.operand(each)).collect()
        });
        let Some(operands) = operands else { return Some(ExprKind::Other(Vec::new())) };
        let join = |left: Expr, operator: Name, right: Expr| {
            let span = left.span.to(right.span);
            let (receiver, argument) = if operator.text.ends_with(':') { (right, left) } else { (left, right) };
            let callee = Expr { span, kind: ExprKind::Select(Box::new(receiver), operator) };
            Expr { span, kind: ExprKind::Call(Box::new(callee), vec![argument]) }
        };
        Some(associate(operands, chain.operators, join)?.kind)
    }

    fn lambda(&mut self, node: Node<'a>, children: &Children<'a>) -> ExprKind {
        let arrow = children.all().position(|child| matches!(child.kind(), "=>" | "?=>"));
        let (head, body) = children.0.split_at(arrow.unwrap_or(0));
        let statements: Vec<Node> = Children(body.to_vec()).named().collect();
        let body = self.block(&statements, self.span(node));
        let head = Children(head.to_vec());
        let params = match head.named().filter(|part| part.kind() != "type_parameters").collect::<Vec<_>>()[..] {
            [] => return body.kind,
            [bindings] if bindings.kind() == "bindings" => self.params(bindings, Flags::empty()).list.into(),
            [name, ref rest @ ..] => {
                let term = Term { declared: rest.first().map(|&declared| self.type_expr(declared)), value: None };
                vec![Arc::new(Def::new(self.name(name), self.span(name), Flags::PARAMETER, DefKind::Value(term)))]
            }
        };
        ExprKind::Lambda(params, Box::new(body))
    }

    fn enumerator(&mut self, node: Node<'a>) -> Option<Enumerator> {
        let children = Children::of(node);
        let (first, last) = (children.named().next()?, children.named().last()?);
        if first.kind() == "guard" {
            return Some(Enumerator {
                pattern: None,
                binders: Vec::new(),
                is_generator: false,
                value: self.operand(first),
            });
        }
        let (pattern, binders) = self.binding(|this| this.pattern(first));
        let value = match children.named().nth(1).filter(|&source| source != last) {
            Some(_) => Expr { span: self.span(node), kind: ExprKind::Other(self.exprs(children.named().skip(1))) },
            None => self.expr(last),
        };
        Some(Enumerator { pattern: Some(pattern), binders, is_generator: children.kind("=").is_none(), value })
    }
}

fn token_before(mut node: Node) -> Option<Node> {
    loop {
        match node.prev_sibling() {
            Some(previous) if !previous.is_extra() => return Some(previous),
            Some(comment) => node = comment,
            None => node = node.parent()?,
        }
    }
}
