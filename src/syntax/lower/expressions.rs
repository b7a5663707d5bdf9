//! Expressions.

use super::infix::associate;
use super::*;

impl Lowering<'_> {
    pub(super) fn expr(&mut self, node: Node) -> Expr {
        let kind = self.deeper(node, 1, |this| this.expr_kind(node).unwrap_or_else(|| this.other(node)));
        Expr { span: self.span(node), kind: kind.unwrap_or(ExprKind::Other(Vec::new())) }
    }

    pub(super) fn exprs<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Vec<Expr> {
        nodes.map(|node| self.expr(node)).collect()
    }

    fn boxed(&mut self, node: Node) -> Box<Expr> {
        Box::new(self.expr(node))
    }

    pub(super) fn block(&mut self, statements: &[Node], span: Span) -> Expr {
        Expr { span, kind: ExprKind::Block(self.body(statements)) }
    }

    fn other(&mut self, node: Node) -> ExprKind {
        if node.is_error() {
            self.unreadable.push(self.span(node));
        }
        let children = Children::of(node);
        ExprKind::Other(self.exprs(children.named().filter(|child| !child.kind().ends_with("type"))))
    }

    fn expr_kind(&mut self, node: Node) -> Option<ExprKind> {
        let kind = node.kind();
        if matches!(kind, "identifier" | "operator_identifier") {
            return Some(ExprKind::Name(self.name(node)));
        }
        if let Some(constant) = self.constant(node) {
            return Some(ExprKind::Literal(constant));
        }
        let children = Children::of(node);
        let first = children.named().next()?;
        Some(match kind {
            "field_expression" => {
                let name = self.name(children.field("field")?);
                ExprKind::Select(self.boxed(first), name)
            }
            "postfix_expression" => ExprKind::Select(self.boxed(first), self.name(children.named().last()?)),
            "prefix_expression" => {
                let mut name = self.name(children.all().next()?);
                name.text.insert_str(0, "unary_");
                ExprKind::Select(self.boxed(children.named().last()?), name)
            }
            "infix_expression" => self.infix(node)?,
            "call_expression" => self.call(first, children.field("arguments")?),
            "generic_function" => {
                let arguments = Children::of(children.field("type_arguments")?);
                ExprKind::TypeCall(self.boxed(first), self.type_exprs(arguments.named()))
            }
            "parenthesized_expression" => ExprKind::Parenthesized(self.boxed(first)),
            "tuple_expression" => ExprKind::Tuple(self.exprs(children.named())),
            "ascription_expression" => match children.field("type") {
                Some(_) if children.field("return_type").is_some() => return None,
                Some(ascribed) => ExprKind::Ascribed(self.boxed(first), Box::new(self.type_expr(ascribed))),
                None if self.has_unchecked(&children) => ExprKind::Unchecked(self.boxed(first)),
                None => ExprKind::Parenthesized(self.boxed(first)),
            },
            "match_expression" => {
                let (keyword, cases) = (self.span(children.kind("match")?), children.field("body")?);
                let is_inline = children.kind("inline_modifier").is_some();
                let (scrutinee, (arms, is_damaged)) = (self.expr(children.field("value")?), self.checked_arms(cases));
                ExprKind::Match(Box::new(Match { keyword, scrutinee, arms, is_inline, is_damaged }))
            }
            "case_block" => self.cases(node, children.all().next()?),
            "indented_cases" => self.cases(node, token_before(node)?),
            "catch_clause" if children.field("pattern").is_some() => {
                let cases = Cases { opening: self.span(first), arms: vec![self.arm(node)?], is_damaged: false };
                ExprKind::Cases(Box::new(cases))
            }
            "block" | "indented_block" => ExprKind::Block(self.body_of(node)),
            "lambda_expression" | "colon_argument" => self.lambda(node, &children),
            "for_expression" => {
                let (enumerators, body) = (Children::of(children.kind("enumerators")?), children.field("body")?);
                ExprKind::For(enumerators.named().filter_map(|each| self.enumerator(each)).collect(), self.boxed(body))
            }
            "instance_expression" => ExprKind::New(self.instance(node, &children)),
            "assignment_expression" if first.kind() == "identifier" => {
                ExprKind::Named(self.name(first), self.boxed(children.field("right")?))
            }
            _ => return None,
        })
    }

    fn cases(&mut self, node: Node, opening: Node) -> ExprKind {
        let (arms, is_damaged) = self.checked_arms(node);
        ExprKind::Cases(Box::new(Cases { opening: self.span(opening), arms, is_damaged }))
    }

    /// The arms, and whether any of their code could not be read.
    fn checked_arms(&mut self, cases: Node) -> (Vec<Arm>, bool) {
        let unreadable = self.unreadable.len();
        (self.arms(cases), cases.has_error() || self.unreadable.len() > unreadable)
    }

    fn call(&mut self, callee: Node, arguments: Node) -> ExprKind {
        let callee = self.boxed(callee);
        if arguments.kind() != "arguments" {
            return ExprKind::Call(callee, vec![self.expr(arguments)]);
        }
        let children = Children::of(arguments);
        let lowered = self.exprs(children.named());
        match children.kind("using") {
            Some(_) => ExprKind::Other(std::iter::once(*callee).chain(lowered).collect()),
            None => ExprKind::Call(callee, lowered),
        }
    }

    fn infix(&mut self, node: Node) -> Option<ExprKind> {
        let chain = self.chain(node);
        let operands = self.deeper(node, chain.operators.len(), |this| this.exprs(chain.operands.into_iter()));
        let Some(operands) = operands else { return Some(ExprKind::Other(Vec::new())) };
        let join = |left: Expr, operator: Name, right: Expr| {
            let span = left.span.to(right.span);
            let (receiver, argument) = if operator.text.ends_with(':') { (right, left) } else { (left, right) };
            let callee = Expr { span, kind: ExprKind::Select(Box::new(receiver), operator) };
            Expr { span, kind: ExprKind::Call(Box::new(callee), vec![argument]) }
        };
        Some(associate(operands, chain.operators, join)?.kind)
    }

    fn lambda(&mut self, node: Node, children: &Children) -> ExprKind {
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

    fn enumerator(&mut self, node: Node) -> Option<Enumerator> {
        let children = Children::of(node);
        let (first, last) = (children.named().next()?, children.named().last()?);
        if first.kind() == "guard" {
            return Some(Enumerator {
                pattern: None,
                binders: Vec::new(),
                is_generator: false,
                value: self.expr(first),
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
