//! Types and type parameters.

use super::infix::{Chain, associate};
use super::*;

impl<'a> Lowering<'a> {
    pub(super) fn type_expr(&mut self, node: Node<'a>) -> TypeExpr {
        let kind = self.deeper(node, 1, |this| this.type_kind(node));
        TypeExpr { span: self.span(node), kind: kind.unwrap_or(TypeKind::Unreadable) }
    }

    pub(super) fn type_exprs(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Vec<TypeExpr> {
        nodes.map(|node| self.type_expr(node)).collect()
    }

    fn type_kind(&mut self, node: Node<'a>) -> TypeKind {
        match node.kind() {
            "type_identifier" if self.source(node) == "?" => TypeKind::Wildcard(None, None),
            "wildcard" => TypeKind::Wildcard(None, None),
            "type_identifier" | "stable_type_identifier" => TypeKind::Path(self.path(node).into()),
            "singleton_type" => TypeKind::Singleton(self.path(node).into()),
            "infix_type" => {
                let chain = self.chain(node);
                let lowered = self.deeper(node, chain.operators.len(), |this| this.infix_type(chain));
                lowered.flatten().unwrap_or(TypeKind::Unreadable)
            }
            _ => self.composite_type(node, &Children::of(node)).unwrap_or(TypeKind::Unreadable),
        }
    }

    fn composite_type(&mut self, node: Node<'a>, children: &Children<'a>) -> Option<TypeKind> {
        let first = children.named().next()?;
        Some(match node.kind() {
            "literal_type" => TypeKind::Literal(Box::new(self.constant(first)?)),
            "generic_type" => {
                let head = Box::new(self.type_expr(first));
                let arguments = Children::of(children.field("type_arguments")?);
                TypeKind::Apply(head, arguments.named().map(|argument| self.type_argument(argument)).collect())
            }
            "tuple_type" if children.named().count() == 1 => self.type_expr(first).kind,
            "tuple_type" => TypeKind::Tuple(children.named().map(|part| self.type_argument(part)).collect()),
            "named_tuple_type" => {
                let field =
                    |part: Node<'a>| Some((part.child_by_field_name("name")?, part.child_by_field_name("type")?));
                let (names, types): (Vec<_>, Vec<_>) = children.named().map(field).collect::<Option<_>>()?;
                let names = names.into_iter().map(|name| self.name(name)).collect();
                TypeKind::NamedTuple(names, types.into_iter().map(|part| self.type_argument(part)).collect())
            }
            "function_type" if children.kind("=>").is_some() => {
                let mut parts = self.function_parameters(children.field("parameter_types")?);
                parts.push(self.type_argument(children.field("return_type")?));
                TypeKind::Function(parts.into())
            }
            "compound_type" => {
                let mut parts = self.type_exprs(children.fields("base").chain(children.fields("extra")));
                let base = if parts.len() == 1 { parts.pop()?.kind } else { TypeKind::Intersection(parts.into()) };
                let Some(refinement) = children.kind("refinement") else { return Some(base) };
                let base = TypeExpr { span: self.span(first), kind: base };
                TypeKind::Refined(Some(Box::new(base)), self.body_of(refinement))
            }
            "structural_type" => TypeKind::Refined(None, self.body_of(node)),
            "type_lambda" => TypeKind::Lambda(
                self.type_params(node).into(),
                Box::new(self.type_expr(children.field("return_type")?)),
            ),
            "projected_type" => {
                TypeKind::Project(Box::new(self.type_expr(first)), Box::new(self.name(children.field("selector")?)))
            }
            "match_type" => {
                let arms = children.named().skip(1).map(|arm| self.type_arm(arm)).collect::<Option<_>>()?;
                TypeKind::Match(Box::new(self.type_expr(first)), arms)
            }
            "annotated_type" if self.has_unchecked(children) => TypeKind::Unchecked(Box::new(self.type_expr(first))),
            "repeated_parameter_type" => TypeKind::Repeated(Box::new(self.type_expr(first))),
            "lazy_parameter_type" => self.type_expr(children.field("type")?).kind,
            "annotated_type" | "applied_constructor_type" | "capturing_type" => self.type_expr(first).kind,
            _ => return None,
        })
    }

    fn function_parameters(&mut self, node: Node<'a>) -> Vec<TypeExpr> {
        let mut parameters: Vec<Node> = Children::of(node).named().collect();
        if let [only] = parameters[..]
            && only.start_byte() == node.start_byte()
            && matches!(only.kind(), "tuple_type" | "named_tuple_type")
        {
            let named_type = |part: Node| part.kind() == "name_and_type";
            let parts = Children::of(only);
            parameters = parts
                .named()
                .filter_map(|p| if named_type(p) { p.child_by_field_name("type") } else { Some(p) })
                .collect();
        }
        let lower = |parameter: Node<'a>| match parameter.kind() {
            "lazy_parameter_type" => TypeExpr { span: self.span(parameter), kind: TypeKind::Unreadable },
            _ => self.type_argument(parameter),
        };
        parameters.into_iter().map(lower).collect()
    }

    pub(super) fn has_unchecked(&self, children: &Children) -> bool {
        children.named().any(|child| child.kind() == "annotation" && self.source(child).ends_with("unchecked"))
    }

    /// In a pattern, an argument in lower case binds a type variable.
    fn type_argument(&mut self, node: Node<'a>) -> TypeExpr {
        if self.binders.is_some()
            && node.kind() == "type_identifier"
            && self.is_variable(node)
            && self.source(node) != "_"
        {
            let capture = self.bind(node, DefKind::Type(Box::default()));
            return TypeExpr { span: self.span(node), kind: TypeKind::Capture(capture) };
        }
        match self.type_expr(node) {
            TypeExpr { span, kind: TypeKind::Path(path) } if path.len() == 1 && path[0].text == "_" => {
                TypeExpr { span, kind: TypeKind::Wildcard(None, None) }
            }
            lowered => lowered,
        }
    }

    fn infix_type(&mut self, chain: Chain<'a>) -> Option<TypeKind> {
        let mut operands: Vec<TypeExpr> = chain.operands.iter().map(|&operand| self.type_argument(operand)).collect();
        let mut operators = chain.operators;
        // The grammar reads the bounds of a wildcard as operators.
        let mut bound = |sign: &str| {
            let at = operators.iter().position(|operator| operator.text == sign)?;
            let rest = operators.drain(at..).skip(1).collect();
            associate(operands.split_off(at + 1), rest, join_types).map(Box::new)
        };
        match (bound("<:"), bound(">:")) {
            (None, None) => associate(operands, operators, join_types).map(|joined| joined.kind),
            (upper, lower) => Some(TypeKind::Wildcard(lower, upper)),
        }
    }

    fn type_arm(&mut self, node: Node<'a>) -> Option<TypeArm> {
        let children = Children::of(node);
        let (pattern, body) = (children.named().next()?, children.field("return_type")?);
        let (pattern, captures) = self.binding(|this| this.type_expr(pattern));
        Some(TypeArm { captures, pattern, body: self.type_expr(body) })
    }

    /// The parameters between the brackets of `node`. The grammar gives an invariant one no node of its own.
    pub(super) fn type_params(&mut self, node: Node<'a>) -> Vec<Arc<Def>> {
        let children = Children::of(node);
        let inside = children.0.split(|(_, child)| child.kind() == "]").next().unwrap_or_default();
        let groups = inside.split(|(_, child)| matches!(child.kind(), "," | "["));
        let lowered = groups.filter_map(|group| self.deeper(node, 1, |this| this.type_param(Children(group.to_vec()))));
        lowered.flatten().collect()
    }

    fn type_param(&mut self, mut parts: Children<'a>) -> Option<Arc<Def>> {
        let span = self.span(parts.all().next()?).to(self.span(parts.all().last()?));
        let mut flags = Flags::PARAMETER;
        for (kind, variance) in
            [("covariant_type_parameter", Flags::COVARIANT), ("contravariant_type_parameter", Flags::CONTRAVARIANT)]
        {
            if let Some(variant) = parts.kind(kind) {
                flags |= variance;
                parts = Children::of(variant);
            }
        }
        let name = self.name(parts.field("name")?);
        let mut def = Def::new(name, span, flags, DefKind::Type(Box::new(self.bounds(&parts))));
        def.type_params = parts.field("type_parameters").map_or(Vec::new(), |inner| self.type_params(inner)).into();
        Some(Arc::new(def))
    }

    pub(super) fn bounds(&mut self, parts: &Children<'a>) -> TypeDef {
        let mut bound = |kind| Some(self.type_expr(parts.kind(kind)?.child_by_field_name("type")?));
        TypeDef { lower: bound("lower_bound"), upper: bound("upper_bound"), ..TypeDef::default() }
    }
}

fn join_types(left: TypeExpr, operator: Name, right: TypeExpr) -> TypeExpr {
    let span = left.span.to(right.span);
    let kind = match (operator.text.as_str(), left) {
        ("|", TypeExpr { kind: TypeKind::Union(parts), .. }) => {
            TypeKind::Union(parts.into_iter().chain([right]).collect())
        }
        ("|", left) => TypeKind::Union([left, right].into()),
        ("&", left) => TypeKind::Intersection([left, right].into()),
        (_, left) => {
            let head = TypeExpr { span: operator.span, kind: TypeKind::Path([operator].into()) };
            TypeKind::Apply(Box::new(head), [left, right].into())
        }
    };
    TypeExpr { span, kind }
}
