//! From the syntax of a guard to its tree.

use super::run::known_value;
use super::{Call, Kind, Method, Node, RegexTest, Value};
use crate::names::{Namespace, Path, Scope};
use crate::syntax::{Constant, Expr, ExprKind, Flags, Name, Primitive};
use crate::typing::Typer;
use crate::values::arithmetic::Comparison;
use crate::values::regex::Regex;

/// `scope` holds the variables of the guard's pattern.
pub fn lower<'e>(typer: &Typer, guard: &'e Expr, scope: &Scope) -> Node<'e> {
    Lowering { typer, scope }.node(guard)
}

/// The value of a constant, or of a `val` that a guard may name.
pub fn value_of(typer: &Typer, path: &Path) -> Option<Value> {
    match named_value(typer, path)? {
        Kind::Constant(constant) => Some(Value::Plain(constant)),
        Kind::Big(number) => Some(Value::Big(number)),
        Kind::Known(value) => Some(value),
        _ => None,
    }
}

fn named_value(typer: &Typer, path: &Path) -> Option<Kind<'static>> {
    if let Some(constant) = typer.constant_of(path) {
        return Some(Kind::Constant(constant));
    }
    if let Some(number) = typer.big_constant_of(path) {
        return Some(Kind::Big(number));
    }
    let (symbol, types) = (&path.symbol, &typer.types);
    let written = types.fixed_value(symbol)?;
    let value = typer.following(|| known_value(typer, &lower(typer, written, &symbol.scope)))?;
    let declared = symbol.def.term()?.declared.as_ref().map(|_| types.normalize(&types.declared_type(path)));
    // A declared type could change how a number is read.
    let is_text =
        |element: &Value| matches!(element, Value::Plain(Constant::String(_) | Constant::Integer(Primitive::Char, _)));
    let is_sure = match &value {
        Value::Plain(Constant::String(_)) => declared.is_none_or(|ty| types.is_standard(&ty, "String")),
        Value::Elements(elements) => declared.is_none() || elements.iter().all(is_text),
        Value::Regex(_) | Value::Range(_) => true,
        Value::Plain(_) | Value::Big(_) => false,
    };
    is_sure.then_some(Kind::Known(value))
}

struct Lowering<'a, 'p> {
    typer: &'a Typer<'p>,
    scope: &'a Scope,
}

impl Lowering<'_, '_> {
    fn node<'e>(&self, expr: &'e Expr) -> Node<'e> {
        let (source, path) = (expr.bare(), self.typer.resolve_expr(expr, self.scope));
        let named = path.as_ref().and_then(|path| named_value(self.typer, path));
        let kind = named.unwrap_or_else(|| self.folded(source, self.kind(source, path.as_ref())));
        Node { kind, source, path }
    }

    fn nodes<'e>(&self, exprs: &'e [Expr]) -> Vec<Node<'e>> {
        exprs.iter().map(|expr| self.node(expr)).collect()
    }

    fn kind<'e>(&self, expr: &'e Expr, path: Option<&Path>) -> Kind<'e> {
        let (typer, scope) = (self.typer, self.scope);
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Ascribed(..) if let Some(constant) = typer.constant(expr, scope) => {
                Kind::Constant(constant)
            }
            ExprKind::Name(_) if let Some(path) = path => Kind::Variable(path.symbol.id()),
            ExprKind::Select(receiver, name) => self.selection(expr, receiver, name, Vec::new()),
            ExprKind::Call(..) if let Some(ends) = typer.range(expr, scope) => Kind::Range(ends),
            ExprKind::Call(callee, arguments) => self.application(expr, callee, arguments),
            ExprKind::Lambda(params, body) => {
                let scope = scope.with_locals(params);
                let parameters = params.iter().map(|param| scope.symbol(param).id()).collect();
                Kind::Function(parameters, Box::new(lower(typer, body, &scope)))
            }
            ExprKind::Other(_) if let Some(text) = raw_string(expr.span.of(typer.text(scope))) => Kind::Known(text),
            ExprKind::Literal(_) | ExprKind::Name(_) => Kind::Unread(Vec::new()),
            ExprKind::Other(parts) | ExprKind::Tuple(parts) => Kind::Unread(self.nodes(parts)),
            ExprKind::If(condition, branches) => {
                Kind::Unread([&**condition].into_iter().chain(branches).map(|part| self.node(part)).collect())
            }
            ExprKind::Ascribed(inner, _)
            | ExprKind::TypeCall(inner, _)
            | ExprKind::Unchecked(inner)
            | ExprKind::Named(_, inner) => Kind::Unread(vec![self.node(inner)]),
            _ => Kind::Statements,
        }
    }

    /// An operation on constants is a constant.
    fn folded<'e>(&self, expr: &Expr, kind: Kind<'e>) -> Kind<'e> {
        let are_constant = |operands: &[Node]| operands.iter().all(|operand| operand.constant().is_some());
        let may_fold = match &kind {
            Kind::Not(operand) => operand.constant().is_some(),
            Kind::And(operands) | Kind::Or(operands) | Kind::Compare(_, operands) => are_constant(&operands[..]),
            Kind::Call(call) => match &call.receiver.kind {
                Kind::Big(number) if call.method == Method::Unary("unary_-") => return Kind::Big(-number),
                receiver => matches!(receiver, Kind::Constant(_)) && are_constant(&call.arguments),
            },
            _ => false,
        };
        if may_fold { self.typer.constant(expr, self.scope).map_or(kind, Kind::Constant) } else { kind }
    }

    /// `callee(arguments)`, or an infix operator.
    fn application<'e>(&self, whole: &'e Expr, callee: &'e Expr, arguments: &'e [Expr]) -> Kind<'e> {
        let method = |receiver, method, arguments| {
            Kind::Call(Box::new(Call { receiver, method, arguments, field: None, may_be_extension: false }))
        };
        match (self.standard_name(callee).as_str(), &callee.bare().kind, arguments) {
            ("BigInt" | "BigDecimal", ..) if let Some(number) = self.typer.big_constant(whole, self.scope) => {
                Kind::Big(number)
            }
            ("Set" | "List" | "Seq" | "Vector", ..) => Kind::Listed(self.nodes(arguments)),
            // `math.abs` widens a Byte to an Int, as a plus sign does.
            ("abs", _, [number]) => {
                let widened = method(self.node(number), Method::Unary("unary_+"), Vec::new());
                method(Node { kind: widened, source: whole, path: None }, Method::Unary("abs"), Vec::new())
            }
            ("floorMod", _, [number, divisor]) => {
                method(self.node(number), Method::Binary("floorMod"), vec![self.node(divisor)])
            }
            (_, ExprKind::Select(receiver, name), [function])
                if matches!(Method::named(&name.text, 1), Method::Forall | Method::Exists | Method::Count) =>
            {
                self.selection(whole, receiver, name, vec![self.function(function)])
            }
            (_, ExprKind::Select(receiver, name), _) => self.selection(whole, receiver, name, self.nodes(arguments)),
            _ => method(self.node(callee), Method::named("apply", arguments.len()), self.nodes(arguments)),
        }
    }

    /// `receiver.name`, with its `arguments` if it has any.
    fn selection<'e>(&self, whole: &'e Expr, receiver: &'e Expr, name: &'e Name, arguments: Vec<Node<'e>>) -> Kind<'e> {
        let mut arguments = arguments;
        // `Character.isDigit(c)` is `c.isDigit`.
        let is_static = arguments.len() == 1 && self.standard_name(receiver) == "Character";
        let receiver = if is_static { arguments.remove(0) } else { self.node(receiver) };
        let is_operator = matches!(name.text.as_str(), "&&" | "||" | "!=") || Comparison::of(&name.text).is_some();
        match arguments.len() {
            0 if name.text == "unary_!" => return Kind::Not(Box::new(receiver)),
            1 if is_operator => return self.operator(whole, &name.text, Box::new([receiver, arguments.remove(0)])),
            _ => {}
        }
        let method = Method::named(&name.text, arguments.len());
        let has_no_parentheses = arguments.is_empty() && !is_static && matches!(whole.kind, ExprKind::Select(..));
        let field = has_no_parentheses.then_some(name.text.as_str());
        let may_be_extension = method != Method::Other && self.has_extension(name);
        self.regex_test(whole, Call { receiver, method, arguments, field, may_be_extension })
    }

    fn operator<'e>(&self, whole: &'e Expr, operator: &str, operands: Box<[Node<'e>; 2]>) -> Kind<'e> {
        match (operator, Comparison::of(operator)) {
            (_, Some(comparison)) => Kind::Compare(comparison, operands),
            ("&&", _) => Kind::And(operands),
            ("||", _) => Kind::Or(operands),
            _ => match self.folded(whole, Kind::Compare(Comparison::Equal, operands)) {
                differs @ Kind::Constant(_) => differs,
                equal => Kind::Not(Box::new(Node { kind: equal, source: whole, path: None })),
            },
        }
    }

    /// `Matches` if the call tries a known regex on a text, and otherwise the call as it is.
    fn regex_test<'e>(&self, whole: &'e Expr, mut call: Call<'e>) -> Kind<'e> {
        use Method::*;
        let known = |node: &Node| known_value(self.typer, node);
        let regex = |node: &Node| if let Value::Regex(regex) = known(node)? { Some(regex) } else { None };
        if call.may_be_extension {
            return Kind::Call(Box::new(call));
        }
        // `Digits.pattern.matcher(s).find()` and `Digits.findFirstIn(s).isDefined`
        let test = |regex, written, text| Kind::Matches(Box::new(RegexTest { regex, written, text }));
        if let (Matches | Find | IsDefined | NonEmpty | IsEmpty, []) = (call.method, &call.arguments[..])
            && let Kind::Call(search) = &call.receiver.kind
            && matches!(search.method, Matcher | FindFirstIn)
            && !search.may_be_extension
            && let Some(regex) = regex(&search.receiver)
        {
            let Kind::Call(mut search) = call.receiver.kind else { unreachable!("it was just found to be a call") };
            let test = test(regex.anchored(call.method == Matches), search.receiver, search.arguments.remove(0));
            return match call.method {
                IsEmpty => Kind::Not(Box::new(Node { kind: test, source: whole, path: None })),
                _ => test,
            };
        }
        match (call.method, &call.arguments[..]) {
            // `Digits.matches(s)`
            (Matches, [_]) if let Some(regex) = regex(&call.receiver) => {
                test(regex, call.receiver, call.arguments.remove(0))
            }
            // `s.matches("[0-9]+")`
            (Matches, [source]) if let Some(Value::Plain(Constant::String(source))) = known(source) => {
                test(Regex::new(&source), call.arguments.remove(0), call.receiver)
            }
            _ => Kind::Call(Box::new(call)),
        }
    }

    /// A lambda, or a method that is named as a function, as in `s.forall(Character.isDigit)`.
    fn function<'e>(&self, function: &'e Expr) -> Node<'e> {
        let source = function.bare();
        let node = |kind| Node { kind, source, path: None };
        match &source.kind {
            ExprKind::Select(receiver, name) => {
                // Nothing is defined where the method's name stands, so that place can identify the parameter.
                let parameter = (self.scope.file(), name.span.start);
                let body = self.selection(source, receiver, name, vec![node(Kind::Variable(parameter))]);
                node(Kind::Function(vec![parameter], Box::new(node(body))))
            }
            _ => self.node(function),
        }
    }

    /// The name of the definition in the standard library that `expr` refers to, and "" for any other.
    fn standard_name(&self, expr: &Expr) -> String {
        let path = self.typer.resolve_expr(expr, self.scope);
        path.map_or(String::new(), |path| self.typer.types.standard_name(&path.symbol).to_owned())
    }

    fn has_extension(&self, name: &Name) -> bool {
        let found = || self.typer.types.names.resolve(self.scope, std::slice::from_ref(name), Namespace::Term);
        name.text.starts_with(char::is_alphabetic) && found().is_some_and(|path| path.symbol.def.is(Flags::EXTENSION))
    }
}

/// `raw"..."` with nothing spliced in. Compilers differ on `\u` there, and on `\"`.
fn raw_string(code: &str) -> Option<Value> {
    let within = |quotes| code.strip_prefix("raw")?.strip_prefix(quotes)?.strip_suffix(quotes);
    let pieces: Vec<&str> = within("\"\"\"").or_else(|| within("\""))?.split("$$").collect();
    let is_plain = pieces.iter().all(|piece| !piece.contains(['$', '"']) && !piece.contains("\\u"));
    is_plain.then(|| Value::text(pieces.join("$")))
}
