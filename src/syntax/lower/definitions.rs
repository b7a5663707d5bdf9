//! Statements and definitions.

use super::*;

/// What an `extension` adds to each of its methods.
#[derive(Default)]
struct Receiver {
    start: Option<u32>,
    type_params: Vec<Arc<Def>>,
    params: Vec<Params>,
}

impl<'a> Lowering<'a> {
    pub(super) fn body_of(&mut self, node: Node<'a>) -> Arc<Body> {
        self.body(&Children::of(node).named().collect::<Vec<_>>())
    }

    pub(super) fn body(&mut self, nodes: &[Node<'a>]) -> Arc<Body> {
        let (mut statements, outer_imports) = (Vec::new(), self.imports.len());
        for (index, &node) in nodes.iter().enumerate() {
            if node.kind() == "package_clause" && node.child_by_field_name("body").is_none() {
                let path = node.child_by_field_name("name").map_or(Vec::new(), |name| self.path(name));
                let rest = self.deeper(node, 1, |this| this.body(&nodes[index + 1..]));
                statements.push(Statement::Package(path, rest.unwrap_or_default()));
                break;
            }
            self.statement(node, &mut statements);
        }
        self.imports.truncate(outer_imports);
        Body::new(statements)
    }

    fn statement(&mut self, node: Node<'a>, into: &mut Vec<Statement>) {
        if self.keeps_annotations && node.kind() != "ascription_expression" {
            self.annotations(node, self.span(node));
        }
        self.deeper(node, 1, |this| match node.kind() {
            "import_declaration" | "export_declaration" => this.imports(node, into),
            "package_clause" | "package_object" => into.extend(this.package(node)),
            "class_definition" | "trait_definition" | "object_definition" | "enum_definition" => {
                into.extend(this.class(node, Flags::empty()).map(Statement::Def));
            }
            "enum_case_definitions" => {
                let flags = Flags::ENUM_CASE | Flags::CASE | Flags::FINAL;
                let children = Children::of(node);
                let cases = children.named().filter(|case| case.kind().ends_with("enum_case"));
                into.extend(cases.filter_map(|case| this.class(case, flags)).map(Statement::Def));
            }
            "type_definition" => into.extend(this.type_def(node).map(Statement::Def)),
            "val_definition" | "var_definition" | "val_declaration" | "var_declaration" => this.values(node, into),
            "function_definition" | "function_declaration" | "given_definition" => {
                into.push(Statement::Def(this.method(node, &Receiver::default())));
            }
            "extension_definition" => this.extension(node, into),
            "ERROR" => {
                this.unreadable.push(this.span(node));
                Children::of(node).named().for_each(|child| this.statement(child, into));
            }
            "self_type" | "end_marker" | "comment" => {}
            _ if this.is_wanted(this.span(node)) => {
                into.push(Statement::Expr(Box::new(this.whole(|this| this.closed(node)))))
            }
            _ => {}
        });
    }

    /// Whether the code in `span` is of interest, or holds a sealed declaration that must be found.
    fn is_wanted(&self, span: Span) -> bool {
        let next = self.blocks.get(self.blocks.partition_point(|block| block.name.start < span.start));
        self.interest.covers(span) || next.is_some_and(|block| span.contains(block.name.start))
    }

    /// Inside code that is wanted, everything is.
    fn whole<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let interest = std::mem::replace(&mut self.interest, Interest::Everything);
        let lowered = lower(self);
        self.interest = interest;
        lowered
    }

    /// The right-hand side of the definition at `span`. A short one that may give a type or a constant is always kept.
    fn value(&mut self, node: Node<'a>, span: Span, is_informative: bool) -> Box<Expr> {
        if matches!(self.interest, Interest::Around(_)) && self.is_wanted(span) {
            self.wanted_bodies.insert(Span { start: self.span(node).start, end: self.code_end(node) });
        }
        if self.is_wanted(span) || is_informative && self.span(node).size() <= SHORT_VALUE {
            return Box::new(self.whole(|this| this.closed(node)));
        }
        Box::new(Expr { span: self.span(node), kind: ExprKind::Other(Vec::new()) })
    }

    fn package(&mut self, node: Node<'a>) -> Option<Statement> {
        let path = self.path(node.child_by_field_name("name")?);
        let body = match node.kind() {
            "package_object" => Body::new(vec![Statement::Def(self.class(node, Flags::PACKAGE_OBJECT)?)]),
            _ => self.body_of(node.child_by_field_name("body")?),
        };
        Some(Statement::Package(path, body))
    }

    fn imports(&mut self, node: Node<'a>, into: &mut Vec<Statement>) {
        let is_export = node.kind() == "export_declaration";
        for clause in Children::of(node).0.split(|(_, child)| child.kind() == ",") {
            let clause = Children(clause.to_vec());
            let Some(last) = clause.named().last() else { continue };
            let mut prefix: Vec<Name> = clause.fields("path").map(|name| self.name(name)).collect();
            prefix.truncate(clause.named().count() - 1);
            let span = self.span(node).to(self.span(last));
            let mut import =
                Import { is_export, span, prefix, selectors: Vec::new(), has_wildcard: false, has_givens: false };
            let selectors =
                if last.kind() == "namespace_selectors" { Children::of(last) } else { Children(vec![("", last)]) };
            import.has_givens = selectors.all().any(|selector| self.source(selector) == "given");
            for selector in selectors.named() {
                match (selector.child_by_field_name("name"), selector.child_by_field_name("alias")) {
                    _ if matches!(self.source(selector), "*" | "_") => import.has_wildcard = true,
                    (Some(name), Some(alias)) => import.selectors.push((self.name(name), self.name(alias))),
                    _ if matches!(selector.kind(), "identifier" | "operator_identifier") => {
                        import.selectors.push((self.name(selector), self.name(selector)));
                    }
                    _ => {}
                }
            }
            let import = Arc::new(import);
            self.imports.push(import.clone());
            into.push(Statement::Import(import));
        }
    }

    pub(super) fn flags(&self, children: &Children) -> Flags {
        let modifiers = children.kind("modifiers").map_or(Vec::new(), |node| Children::of(node).all().collect());
        let keywords = children.all().filter(|child| !child.is_named() || child.kind().ends_with("_modifier"));
        let is_constructor_access = |child: &Node| child.kind() == "access_modifier";
        let words = keywords.filter(|child| !is_constructor_access(child)).chain(modifiers);
        words.fold(Flags::empty(), |flags, word| {
            flags
                | match self.source(word) {
                    "abstract" => Flags::ABSTRACT,
                    "case" => Flags::CASE,
                    "final" => Flags::FINAL,
                    "sealed" => Flags::SEALED,
                    "opaque" => Flags::OPAQUE,
                    "inline" => Flags::INLINE,
                    "given" | "implicit" => Flags::GIVEN,
                    "override" => Flags::OVERRIDE,
                    "private" => Flags::PRIVATE,
                    "val" => Flags::FIELD,
                    "var" => Flags::FIELD | Flags::UNSTABLE,
                    _ => Flags::empty(),
                }
        })
    }

    /// Adds the type parameters and the parameter lists among `children` to `def`.
    fn with_signature(&mut self, mut def: Def, children: &Children<'a>, receiver: &Receiver) -> Arc<Def> {
        let (mut type_params, mut params) = (receiver.type_params.clone(), receiver.params.clone());
        for child in children.named() {
            match child.kind() {
                "type_parameters" => type_params.extend(self.type_params(child)),
                "parameters" | "class_parameters" | "given_conditional" => {
                    let are_fields = def.is(Flags::CASE) && params.is_empty();
                    params.push(self.params(child, if are_fields { Flags::FIELD } else { Flags::empty() }));
                }
                _ => {}
            }
        }
        (def.type_params, def.params) = (type_params.into(), params.into());
        Arc::new(def)
    }

    pub(super) fn params(&mut self, node: Node<'a>, flags: Flags) -> Params {
        let children = Children::of(node);
        let is_contextual =
            node.kind() == "given_conditional" || children.kind("using").or(children.kind("implicit")).is_some();
        let named =
            children.named().filter(|param| matches!(param.kind(), "parameter" | "class_parameter" | "binding"));
        let list = named.map(|param| {
            let (parts, span) = (Children::of(param), self.span(param));
            self.annotations(param, span);
            let mut flags = flags | Flags::PARAMETER | self.flags(&parts);
            let declared = parts.field("type");
            if declared.is_some_and(|declared| declared.kind() == "lazy_parameter_type") {
                flags |= Flags::UNSTABLE;
            }
            let value = parts.field("default_value").map(|value| self.value(value, span, false));
            let term = Term { declared: declared.map(|declared| self.type_expr(declared)), value };
            let name = parts.field("name").map_or(Name::at("", span.start), |name| self.name(name));
            Arc::new(Def::new(name, span, flags, DefKind::Value(term)))
        });
        Params { is_contextual, list: list.collect() }
    }

    fn class(&mut self, node: Node<'a>, flags: Flags) -> Option<Arc<Def>> {
        let children = Children::of(node);
        let name = self.name(children.field("name")?);
        let flavor = match node.kind() {
            "class_definition" | "full_enum_case" => Flavor::Class,
            "trait_definition" => Flavor::Trait,
            "enum_definition" => Flavor::Enum,
            _ => Flavor::Object,
        };
        let extends = children.field("extend").map_or(Children(Vec::new()), Children::of);
        let mut class = self.template(flavor, extends.named().chain(children.field("body")));
        class.next_parent = match extends.all().last() {
            None => (name.span.end, " extends "),
            Some(last) => (self.span(last).end, if extends.kind(",").is_some() { ", " } else { " with " }),
        };
        let def = Def::new(name, self.span(node), flags | self.flags(&children), DefKind::Class(Box::new(class)));
        Some(self.with_signature(def, &children, &Receiver::default()))
    }

    /// `parts` are the parents, their arguments and the body.
    fn template(&mut self, flavor: Flavor, parts: impl Iterator<Item = Node<'a>>) -> Class {
        let (mut parents, mut parent_arguments, mut argument_lists, mut body) =
            (Vec::new(), Vec::new(), Vec::new(), None);
        let mut pending: Vec<Node> = parts.collect();
        pending.reverse();
        while let Some(part) = pending.pop() {
            match part.kind() {
                "arguments" => {
                    let (children, first) = (Children::of(part), parent_arguments.len());
                    if self.is_wanted(self.span(part)) {
                        parent_arguments.extend(self.whole(|this| this.exprs(children.named())));
                    }
                    argument_lists.push(ArgumentList {
                        parent: parents.len().saturating_sub(1),
                        is_contextual: children.kind("using").is_some(),
                        range: first..parent_arguments.len(),
                    });
                }
                "compound_type" | "applied_constructor_type" => pending.extend(Children::of(part).named().rev()),
                "template_body" | "with_template_body" | "enum_body" | "refinement" | "structural_type" => {
                    body = Some(part)
                }
                _ => parents.push(self.type_expr(part)),
            }
        }
        let members: Vec<Node> = body.map_or(Vec::new(), |body| Children::of(body).named().collect());
        let self_type =
            members.first().filter(|first| first.kind() == "self_type").and_then(|first| first.named_child(1));
        let self_type = self_type.map(|node| self.type_expr(node));
        Class {
            flavor,
            parents,
            parent_arguments,
            argument_lists,
            next_parent: (0, ""),
            self_type,
            body: self.body(&members),
        }
    }

    pub(super) fn instance(&mut self, node: Node<'a>, children: &Children<'a>) -> Arc<Def> {
        let class = self.template(Flavor::Class, children.named().filter(|part| part.kind() != "end_marker"));
        let span = self.span(node);
        Arc::new(Def::new(Name::at("", span.start), span, Flags::FINAL, DefKind::Class(Box::new(class))))
    }

    fn type_def(&mut self, node: Node<'a>) -> Option<Arc<Def>> {
        let children = Children::of(node);
        let name = self.name(children.field("name")?);
        let mut flags = self.flags(&children);
        let mut type_def = self.bounds(&children);
        type_def.alias = children.field("type").map(|alias| self.type_expr(alias));
        type_def.complete = children.named().find_map(|child| self.complete_annotation(child));
        type_def.sealed = self.sealed(node, &children, &name, &mut flags);
        let span = type_def.sealed.as_ref().map_or(self.span(node), |sealed| sealed.span);
        let own = self.annotations.iter_mut().rev().take_while(|annotation| annotation.target.start == span.start);
        own.for_each(|annotation| annotation.target = span);
        let def = Def::new(name, span, flags, DefKind::Type(Box::new(type_def)));
        Some(self.with_signature(def, &children, &Receiver::default()))
    }

    fn complete_annotation(&mut self, node: Node<'a>) -> Option<Box<(Span, TypeExpr)>> {
        let applied = (node.kind() == "annotation").then(|| node.child_by_field_name("name"))??;
        let argument = applied.child_by_field_name("type_arguments")?.named_child(0)?;
        let is_complete = self.source(applied.child_by_field_name("type")?) == "complete";
        is_complete.then(|| Box::new((self.span(node), self.type_expr(argument))))
    }

    fn values(&mut self, node: Node<'a>, into: &mut Vec<Statement>) {
        let (children, span) = (Children::of(node), self.span(node));
        let (declared, value) = (children.field("type"), children.field("value"));
        let names: Vec<Node> = match (children.field("pattern"), value) {
            (Some(name), _) if matches!(name.kind(), "identifier" | "operator_identifier") => vec![name],
            (Some(names), _) if names.kind() == "identifiers" => Children::of(names).named().collect(),
            (Some(pattern), Some(value)) => {
                let (pattern, binders) = self.binding(|this| this.pattern(pattern));
                let (declared, value) = (declared.map(|node| self.type_expr(node)), *self.value(value, span, false));
                let destructure = Destructure { span, pattern, binders, declared, value };
                return into.push(Statement::Destructure(Box::new(destructure)));
            }
            _ => children.fields("name").collect(),
        };
        let flags = self.flags(&children);
        for (index, name) in names.into_iter().enumerate() {
            // In `val a, b = x`, what is inside `x` must be met once.
            let value = value.map(|value| match index {
                0 => self.value(value, span, true),
                _ => Box::new(Expr { span: self.span(value), kind: ExprKind::Other(Vec::new()) }),
            });
            let term = Term { declared: declared.map(|declared| self.type_expr(declared)), value };
            into.push(Statement::Def(Arc::new(Def::new(self.name(name), span, flags, DefKind::Value(term)))));
        }
    }

    /// A method or a given.
    fn method(&mut self, node: Node<'a>, receiver: &Receiver) -> Arc<Def> {
        let (children, own) = (Children::of(node), self.span(node));
        let span = Span { start: receiver.start.unwrap_or(own.start), end: own.end };
        let name = children.field("name").map_or(Name::at("", own.start), |name| self.name(name));
        let mut flags = self.flags(&children);
        flags.set(Flags::EXTENSION, receiver.start.is_some());
        let kind = match children.field("body") {
            _ if is_structural_given(node, &children) => {
                let is_part = |field| matches!(field, "return_type" | "extra" | "arguments" | "body");
                let parts = children.0.iter().filter(|(field, part)| is_part(*field) && part.is_named());
                DefKind::Class(Box::new(self.template(Flavor::Object, parts.map(|&(_, part)| part))))
            }
            body => {
                let declared = children.field("return_type").map(|declared| self.type_expr(declared));
                let value = body.map(|body| self.value(body, span, declared.is_none()));
                DefKind::Method(Term { declared, value })
            }
        };
        self.with_signature(Def::new(name, span, flags, kind), &children, receiver)
    }

    fn extension(&mut self, node: Node<'a>, into: &mut Vec<Statement>) {
        let children = Children::of(node);
        let receiver = Receiver {
            start: Some(self.span(node).start),
            type_params: children.field("type_parameters").map_or(Vec::new(), |params| self.type_params(params)),
            params: children.fields("parameters").map(|params| self.params(params, Flags::empty())).collect(),
        };
        for member in children.fields("body") {
            match member.kind() {
                "function_definition" | "function_declaration" => {
                    self.annotations(member, self.span(member));
                    into.push(Statement::Def(self.method(member, &receiver)))
                }
                _ => self.statement(member, into),
            }
        }
    }
}

/// Whether a given is an instance of its own class. The grammar may read its body as a refinement.
fn is_structural_given(node: Node, children: &Children) -> bool {
    let has_parts = |(field, part): &(&str, Node)| {
        matches!(*field, "extra" | "arguments")
            || part.kind().ends_with("template_body")
            || matches!(part.kind(), "compound_type" | "applied_constructor_type")
    };
    node.kind() == "given_definition" && children.kind("=").is_none() && children.0.iter().any(has_parts)
}
