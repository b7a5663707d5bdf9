//! Patterns.

use super::infix::{Chain, associate};
use super::*;

impl<'a> Lowering<'a> {
    pub(super) fn pattern(&mut self, node: Node<'a>) -> Pattern {
        let kind = self.deeper(node, 1, |this| this.pattern_kind(node)).flatten();
        Pattern { span: self.span(node), kind: kind.unwrap_or(PatternKind::Unreadable) }
    }

    fn patterns(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Vec<Pattern> {
        nodes.map(|node| self.pattern(node)).collect()
    }

    fn pattern_kind(&mut self, node: Node<'a>) -> Option<PatternKind> {
        let anything = Pattern { span: self.span(node), kind: PatternKind::Wildcard };
        let children = Children::of(node);
        Some(match node.kind() {
            _ if node.is_missing() || children.all().any(|child| child.is_error()) => return None,
            "wildcard" => PatternKind::Wildcard,
            "identifier" if self.is_variable(node) && self.source(node) != "this" => {
                PatternKind::Bind(self.bind(node, DefKind::Binder), Box::new(anything))
            }
            "identifier" | "operator_identifier" | "stable_identifier" => PatternKind::Stable(self.path(node)),
            "capture_pattern" => {
                let binder = self.bind(children.field("name")?, DefKind::Binder);
                PatternKind::Bind(binder, Box::new(self.pattern(children.field("pattern")?)))
            }
            "typed_pattern" => {
                let (inner, tested) = (children.field("pattern")?, self.type_expr(children.field("type")?));
                PatternKind::Typed(Box::new(self.pattern(inner)), tested)
            }
            "given_pattern" => PatternKind::Typed(Box::new(anything), self.type_expr(children.field("type")?)),
            "case_class_pattern" => {
                PatternKind::Extract(self.path(children.field("type")?), self.patterns(children.fields("pattern")))
            }
            "tuple_pattern" => match self.patterns(children.named()) {
                mut parts if parts.len() == 1 => parts.pop()?.kind,
                parts => PatternKind::Tuple(parts),
            },
            "named_tuple_pattern" => PatternKind::Tuple(self.patterns(children.named())),
            "repeat_pattern" => PatternKind::Rest(Box::new(self.pattern(children.field("pattern")?))),
            "named_pattern" => {
                let (name, inner) = (children.named().next()?, children.named().last()?);
                PatternKind::Named(self.name(name), Box::new(self.pattern(inner)))
            }
            "alternative_pattern" => PatternKind::Alternatives(self.alternatives(node)),
            "infix_pattern" => {
                let chain = self.chain(node);
                self.deeper(node, chain.operators.len(), |this| this.infix_pattern(chain))??
            }
            _ => PatternKind::Literal(self.constant(node)?),
        })
    }

    /// The grammar reads `all @ x :: rest` as `(all @ x) :: rest`.
    fn infix_pattern(&mut self, mut chain: Chain<'a>) -> Option<PatternKind> {
        let first = chain.operands.first_mut()?;
        let mut binder = None;
        if first.kind() == "capture_pattern" {
            binder = Some(self.bind(first.child_by_field_name("name")?, DefKind::Binder));
            *first = first.child_by_field_name("pattern")?;
        }
        let join = |left: Pattern, operator, right: Pattern| Pattern {
            span: left.span.to(right.span),
            kind: PatternKind::Extract(vec![operator], vec![left, right]),
        };
        let joined = associate(self.patterns(chain.operands.into_iter()), chain.operators, join)?;
        Some(match binder {
            Some(binder) => PatternKind::Bind(binder, Box::new(joined)),
            None => joined.kind,
        })
    }

    fn alternatives(&mut self, node: Node<'a>) -> Vec<Pattern> {
        let (mut alternatives, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match node.kind() {
                "alternative_pattern" => pending.extend(Children::of(node).named().rev()),
                _ => alternatives.push(self.pattern(node)),
            }
        }
        alternatives
    }
}
