//! The value of a node of a guard. One that would throw is unknown.

use super::{Run, Value, all, any, library};
use crate::guards::{Call, Kind, Method, Node};
use crate::syntax::Constant;

impl Run<'_, '_> {
    pub(super) fn truth(&self, node: &Node) -> Option<bool> {
        self.value(node)?.truth()
    }

    pub(super) fn value(&self, node: &Node) -> Option<Value> {
        // Lambdas inside lambdas multiply the work, so each node counts as a step.
        self.typer.following(|| match &node.kind {
            Kind::Constant(constant) => Some(Value::Plain(constant.clone())),
            Kind::Big(number) => Some(Value::Big(number.clone())),
            Kind::Range(ends) => Some(Value::Range(ends.clone())),
            Kind::Listed(elements) => self.values(elements).map(Value::Elements),
            Kind::Known(value) => Some(value.clone()),
            Kind::Variable(variable) => {
                self.bindings.iter().find(|(bound, _)| bound == variable).map(|(_, value)| value.clone())
            }
            Kind::Not(operand) => Some((!self.truth(operand)?).into()),
            Kind::And(sides) => all(sides.iter().map(|side| self.truth(side))).map(Value::from),
            Kind::Or(sides) => any(sides.iter().map(|side| self.truth(side))).map(Value::from),
            Kind::Compare(comparison, sides) => {
                library::compare(&self.value(&sides[0])?, *comparison, &self.value(&sides[1])?).map(Value::from)
            }
            Kind::Matches(test) => test.regex.matches(self.value(&test.text)?.as_text()?).map(Value::from),
            Kind::Call(call) => self.call(call),
            Kind::Function(..) | Kind::Unread(_) | Kind::Statements => None,
        })
    }

    fn values(&self, nodes: &[Node]) -> Option<Vec<Value>> {
        nodes.iter().map(|node| self.value(node)).collect()
    }

    fn call(&self, call: &Call) -> Option<Value> {
        if call.may_be_extension {
            return None;
        }
        let receiver = self.value(&call.receiver)?;
        let [Node { kind: Kind::Function(parameters, body), .. }] = &call.arguments[..] else {
            return library::call(&receiver, call.method, &self.values(&call.arguments)?);
        };
        let [parameter] = &parameters[..] else { return None };
        let mut answers = receiver.as_text()?.encode_utf16().map(|unit| {
            let mut bindings = self.bindings.clone();
            bindings.push((*parameter, Value::char(unit)));
            Run { typer: self.typer, bindings }.truth(body)
        });
        match call.method {
            Method::Forall => all(answers).map(Value::from),
            Method::Exists => any(answers).map(Value::from),
            Method::Count => {
                let count = answers.try_fold(0, |count, holds| Some(count + i64::from(holds?)))?;
                Some(Value::Plain(Constant::int(count)))
            }
            _ => None,
        }
    }
}
