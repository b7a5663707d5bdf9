//! The annotations of definitions and expressions, in files that may have a `@nowarn`.

use super::*;

impl<'a> Lowering<'a> {
    /// Records those written directly on `target`.
    pub(super) fn annotations(&mut self, target: Node<'a>, span: Span) {
        if !self.keeps_annotations {
            return;
        }
        for node in Children::of(target).named().filter(|child| child.kind() == "annotation") {
            let Some(name) = node.child_by_field_name("name") else { continue };
            let argument = node.child_by_field_name("arguments").and_then(|list| Children::of(list).named().next());
            let text = argument.map_or(Some(String::new()), |argument| self.constant_string(argument));
            let class = self.imported(self.path(name));
            self.annotations.push(Annotation {
                class,
                span: self.span(node),
                name: self.span(name),
                text,
                target: span,
            });
        }
    }

    fn constant_string(&self, node: Node) -> Option<String> {
        let parts = match node.kind() {
            "assignment_expression" => return self.constant_string(node.child_by_field_name("right")?),
            "infix_expression" => {
                let chain = self.chain(node);
                chain.operators.iter().all(|operator| operator.text == "+").then_some(chain.operands)?
            }
            _ => vec![node],
        };
        let text = |part| if let Constant::String(text) = self.constant(part)? { Some(text.to_string()) } else { None };
        parts.into_iter().map(text).collect()
    }

    /// The path with its first name written out: after `import scala.annotation.nowarn as quiet`, `quiet` gives
    /// `scala.annotation.nowarn`.
    fn imported(&self, mut path: Vec<Name>) -> String {
        for import in self.imports.iter().rev() {
            let Some(first) = path.first() else { break };
            if let Some((name, _)) = import.selectors.iter().find(|(_, alias)| alias.text == first.text) {
                path.splice(..1, import.prefix.iter().chain([name]).cloned());
            }
        }
        path.iter().map(|name| &*name.text).collect::<Vec<_>>().join(".")
    }
}
