//! Operator precedence, which the grammar leaves out for types and patterns.

use super::{Children, Lowering};
use crate::syntax::Name;
use tree_sitter::Node;

/// The operands of a chain such as `a :: b :: c`, and the operators between them.
pub struct Chain<'t> {
    pub operands: Vec<Node<'t>>,
    pub operators: Vec<Name>,
}

impl<'a> Lowering<'a> {
    pub(super) fn chain(&self, root: Node<'a>) -> Chain<'a> {
        let mut chain = Chain { operands: Vec::new(), operators: Vec::new() };
        let mut pending = vec![(None, root)];
        while let Some((before, node)) = pending.pop() {
            let children = (node.kind_id() == root.kind_id()).then(|| Children::of(node));
            match children.and_then(|c| Some((c.field("left")?, c.field("operator")?, c.field("right")?))) {
                Some((left, operator, right)) => pending.extend([(Some(operator), right), (before, left)]),
                None => {
                    chain.operators.extend(before.map(|operator| self.name(operator)));
                    chain.operands.push(node);
                }
            }
        }
        chain
    }
}

fn precedence(operator: &str) -> usize {
    let is_assignment =
        operator.ends_with('=') && !operator.starts_with('=') && !matches!(operator, "<=" | ">=" | "!=");
    match operator.chars().next() {
        _ if is_assignment => 0,
        Some(first) if first.is_alphabetic() || first == '_' || first == '$' => 1,
        first => {
            let groups = ["|", "^", "&", "=!", "<>", ":", "+-", "*/%"];
            2 + groups.iter().position(|group| first.is_some_and(|c| group.contains(c))).unwrap_or(groups.len())
        }
    }
}

/// Joins operands by Scala's rules. There is one operator fewer than there are operands.
pub fn associate<T>(operands: Vec<T>, operators: Vec<Name>, join: impl Fn(T, Name, T) -> T) -> Option<T> {
    let mut operands = operands.into_iter();
    let mut right = operands.next()?;
    let mut waiting: Vec<(T, Name)> = Vec::new();
    for (operator, operand) in operators.into_iter().zip(operands) {
        let least = precedence(&operator.text) + usize::from(operator.text.ends_with(':'));
        while let Some((left, earlier)) = waiting.pop_if(|(_, earlier)| precedence(&earlier.text) >= least) {
            right = join(left, earlier, right);
        }
        waiting.push((right, operator));
        right = operand;
    }
    Some(waiting.into_iter().rev().fold(right, |right, (left, operator)| join(left, operator, right)))
}
