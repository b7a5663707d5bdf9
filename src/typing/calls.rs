//! What a name, selection or call stands for, with type arguments inferred in the simplest way.

use super::Typer;
use crate::names::{Namespace, Path, Scope, Symbol, Target, cached};
use crate::syntax::{Expr, ExprKind, Flags, Name, Primitive, TypeKind};
use crate::types::{Substitution, Type};
use crate::values::arithmetic::{self, Comparison};

/// A method with the parameter lists that are still to come. With none left, it is a value.
#[derive(Clone)]
pub struct Callable {
    lists: Vec<Vec<Parameter>>,
    result: Type,
    unsolved: Vec<Symbol>,
}

#[derive(Clone)]
struct Parameter {
    name: Option<Name>,
    ty: Type,
    is_repeated: bool,
}

impl From<Type> for Callable {
    fn from(result: Type) -> Callable {
        Callable { lists: Vec::new(), result, unsolved: Vec::new() }
    }
}

impl Callable {
    pub fn taking(ty: Type, result: Type, unsolved: Vec<Symbol>) -> Callable {
        Callable { lists: vec![vec![Parameter { name: None, ty, is_repeated: false }]], result, unsolved }
    }

    pub fn value(&self) -> Type {
        if self.lists.is_empty() { self.forget_unsolved(&self.result) } else { Type::unknown() }
    }

    fn forget_unsolved(&self, ty: &Type) -> Type {
        ty.substitute(&self.unsolved.iter().map(|param| (param.clone(), Type::unknown())).collect::<Vec<_>>())
    }

    fn parameter(&self, position: usize, argument: &Expr) -> Option<&Parameter> {
        let list = self.lists.first()?;
        match &argument.kind {
            ExprKind::Named(name, _) => {
                list.iter().find(|param| param.name.as_ref().is_some_and(|own| own.text == name.text))
            }
            _ => list.get(position).or(list.last().filter(|last| last.is_repeated)),
        }
    }

    /// The type that an argument of the next call must have.
    pub fn expects(&self, position: usize, argument: &Expr) -> Option<Type> {
        self.parameter(position, argument).map(|param| self.forget_unsolved(&param.ty))
    }

    fn map(mut self, change: impl Fn(&Type) -> Type) -> Callable {
        self.lists.iter_mut().flatten().for_each(|param| param.ty = change(&param.ty));
        Callable { result: change(&self.result), ..self }
    }

    fn solve(mut self, solved: &Substitution) -> Callable {
        self.unsolved.retain(|param| solved.iter().all(|(known, _)| known != param));
        self.map(|ty| ty.substitute(solved))
    }
}

impl Typer<'_> {
    pub fn callable(&self, expr: &Expr, scope: &Scope) -> Callable {
        // An infix call and its callee have one span.
        let key = ((scope.file(), expr.span.start), expr.span.end, matches!(expr.kind, ExprKind::Call(..)));
        cached(&self.callables, key, || {
            self.following(|| self.known_callable(expr, scope)).unwrap_or(Type::unknown().into())
        })
    }

    /// What a call of `callee` runs, which is `apply` if it is a value.
    pub fn callee(&self, callee: &Expr, scope: &Scope) -> Callable {
        let callable = self.callable(callee, scope);
        if !callable.lists.is_empty() {
            return callable;
        }
        self.selection(&callable.value(), None, "apply").unwrap_or(Type::unknown().into())
    }

    fn known_callable(&self, expr: &Expr, scope: &Scope) -> Option<Callable> {
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Select(..) if let Some(path) = self.resolve_expr(expr, scope) => {
                self.definition(&path)
            }
            ExprKind::Name(_) => None,
            ExprKind::Select(receiver, name) => {
                let receiver_type = self.type_of(receiver, scope);
                let member = self.selection(&receiver_type, self.resolve_expr(receiver, scope), &name.text);
                member.or_else(|| self.extension(receiver, name, scope).filter(|_| !receiver_type.is_unknown()))
            }
            ExprKind::TypeCall(callee, arguments) => {
                let mut arguments = arguments.iter().map(|argument| self.types.build(argument, scope));
                if matches!(callee.method_call(), Some((_, "asInstanceOf", _))) {
                    return arguments.next().map(Callable::from);
                }
                let callable = Some(self.callable(callee, scope)).filter(|callable| !callable.unsolved.is_empty());
                let callable = callable.unwrap_or_else(|| self.callee(callee, scope));
                let solved = callable.unsolved.iter().cloned().zip(arguments).collect();
                Some(callable.solve(&solved))
            }
            ExprKind::Call(callee, arguments) => self
                .arithmetic(expr, scope)
                .map(Callable::from)
                .or_else(|| self.call(self.callee(callee, scope), arguments, scope)),
            _ => Some(self.type_of(expr, scope).into()),
        }
    }

    /// An extension method in scope, applied to its receiver.
    fn extension(&self, receiver: &Expr, name: &Name, scope: &Scope) -> Option<Callable> {
        let method = self.types.names.resolve(scope, std::slice::from_ref(name), Namespace::Term)?;
        let callable = self.definition(&method).filter(|_| method.symbol.def.is(Flags::EXTENSION))?;
        let fits = !self.types.subtype(&self.type_of(receiver, scope), &callable.expects(0, receiver)?).is_no();
        self.call(callable, std::slice::from_ref(receiver), scope).filter(|_| fits)
    }

    pub fn resolve_expr(&self, expr: &Expr, scope: &Scope) -> Option<Path> {
        self.types.names.resolve(scope, &expr.path()?, Namespace::Term)
    }

    fn arithmetic(&self, call: &Expr, scope: &Scope) -> Option<Type> {
        let (left, operator, [right]) = call.method_call()? else { return None };
        let primitive = |operand| self.types.primitive_of(&self.type_of(operand, scope));
        if matches!(operator, "to" | "until") {
            return Some(self.types.standard_applied("scala.IndexedSeq", vec![self.types.primitive(primitive(left)?)]));
        }
        Some(self.types.primitive(match operator {
            "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" => primitive(left)?.promoted(primitive(right)?),
            "<<" | ">>" | ">>>" => primitive(left)?.promoted(Primitive::Int),
            _ if matches!(operator, "!=" | "&&" | "||") || Comparison::of(operator).is_some() => {
                primitive(left).and(Some(Primitive::Boolean))?
            }
            _ => return None,
        }))
    }

    pub fn definition(&self, path: &Path) -> Option<Callable> {
        let symbol = &path.symbol;
        if !symbol.def.is_method() {
            return Some(self.type_of_term(path).into());
        }
        let is_overloaded = symbol.scope.named(symbol.name()).filter(|other| other.def.is_method()).count() > 1;
        (!is_overloaded).then(|| self.signature_of(path, self.type_of_term(path)))
    }

    pub fn signature_of(&self, path: &Path, result: Type) -> Callable {
        let parameter = |param: Symbol| {
            let declared = param.def.term().and_then(|term| term.declared.as_ref());
            let element = declared.and_then(|declared| {
                if let TypeKind::Repeated(element) = &declared.kind { Some(&**element) } else { None }
            });
            let ty = element.or(declared).map_or(Type::unknown(), |written| self.types.build(written, &param.scope));
            Parameter {
                name: Some(param.def.name.clone()),
                ty: self.types.seen_from(&ty, path),
                is_repeated: element.is_some(),
            }
        };
        let lists = path
            .symbol
            .def
            .explicit_params()
            .map(|list| path.symbol.symbols(list).into_iter().map(parameter).collect());
        Callable { lists: lists.collect(), result, unsolved: self.types.type_params(&path.symbol) }
    }

    /// `receiver.name`, where `stable` names the receiver if it is a path.
    fn selection(&self, receiver: &Type, stable: Option<Path>, name: &str) -> Option<Callable> {
        if let Type::Singleton(companion) = self.types.normalize(receiver) {
            return match self.types.names.member(&Target::Member(companion.clone()), name, Namespace::Term) {
                Some(Target::Member(member)) => self.definition(&member),
                _ => self.companion_member(&companion.sibling(companion.symbol.companion_type()?), name),
            };
        }
        if let Some(member) = self.types.member(receiver, name, Namespace::Term) {
            let holder = stable.filter(|path| !path.symbol.def.is_method()).map(Type::Singleton);
            let holder = holder.filter(|singleton| self.types.member(singleton, name, Namespace::Term).is_some());
            let callable = self.definition(&member.clone().into())?;
            return Some(callable.map(|ty| self.types.seen_in(ty, &member, holder.as_ref().unwrap_or(receiver))));
        }
        if let Some(element) = self.types.standard_arguments(receiver, "scala.Array") {
            let as_array = |ty: &Type| match self.types.is_standard(ty, "Seq") {
                true => self.types.standard_applied("scala.Array", ty.arguments().to_vec()),
                false => ty.clone(),
            };
            let callable = self.selection(&self.types.standard_applied("scala.collection.Seq", element), None, name)?;
            return Some(if name.starts_with("to") {
                callable
            } else {
                Callable { result: as_array(&callable.result), ..callable }
            });
        }
        let numeric = self.types.primitive_of(receiver).and_then(|primitive| match name {
            "unary_-" | "unary_+" | "unary_~" => Some(primitive.promoted(Primitive::Int)),
            "abs" | "unary_!" => Some(primitive),
            _ => arithmetic::conversion(name),
        });
        numeric
            .map(|primitive| self.types.primitive(primitive))
            .or_else(|| self.generated_member(receiver, name))
            .map(Callable::from)
    }

    fn call(&self, mut callable: Callable, arguments: &[Expr], scope: &Scope) -> Option<Callable> {
        let mut solved = Substitution::new();
        for (position, argument) in arguments.iter().enumerate() {
            let wanted = &callable.parameter(position, argument)?.ty;
            if wanted.mentions(&callable.unsolved) {
                let argument = if let ExprKind::Named(_, value) = &argument.kind { value } else { argument };
                let (wanted, given) = self
                    .lambda_result(argument, wanted, &callable, scope)
                    .unwrap_or_else(|| (wanted.clone(), self.type_of(argument, scope)));
                self.unify(&wanted, &given, &callable.unsolved, &mut solved);
            }
        }
        (!callable.lists.is_empty()).then(|| callable.lists.remove(0))?;
        // `B >: A` is at least `A`, which is not followed here.
        for (_, solution) in
            solved.iter_mut().filter(|(param, _)| param.def.type_def().is_some_and(|def| def.lower.is_some()))
        {
            *solution = Type::unknown();
        }
        Some(callable.solve(&solved))
    }

    /// The wanted and the actual result of a lambda that is given for a function.
    fn lambda_result(
        &self,
        argument: &Expr,
        wanted: &Type,
        callable: &Callable,
        scope: &Scope,
    ) -> Option<(Type, Type)> {
        let ExprKind::Lambda(params, body) = &argument.bare().kind else { return None };
        let (inputs, result) = self.function_parts(wanted)?;
        self.type_lambda(
            params,
            &inputs.iter().map(|input| callable.forget_unsolved(input)).collect::<Vec<_>>(),
            scope,
        );
        Some((result, self.type_of(body, &scope.with_locals(params))))
    }

    pub fn type_lambda(&self, params: &[std::sync::Arc<crate::syntax::Def>], inputs: &[Type], scope: &Scope) {
        let untupled =
            if let ([tuple], true) = (inputs, params.len() > 1) { self.types.tuple_parts(tuple) } else { None };
        for (param, input) in params.iter().zip(untupled.as_deref().unwrap_or(inputs)) {
            self.set_local(scope, param, input.upper().clone());
        }
    }

    /// The parameter types and the result type of a total function.
    pub fn function_parts(&self, ty: &Type) -> Option<(Vec<Type>, Type)> {
        let normal = self.types.normalize(ty);
        let (result, inputs) = normal.arguments().split_last()?;
        self.types.standard_name(normal.symbol()?).starts_with("Function").then(|| (inputs.to_vec(), result.clone()))
    }
}
