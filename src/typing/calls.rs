//! What a name, selection or call stands for, with type arguments inferred in the simplest way.
//!
//! For `xs.foldLeft(0)(f)` on a `List[Port]`, the `Callable` changes step by step:
//!
//! ```text
//! xs.foldLeft            (z: B)(op: (B, Port) => B): B     B is unsolved
//! xs.foldLeft(0)         (op: (B, Port) => B): B           B is at least Int, but `op` may still widen it
//! xs.foldLeft(0)(f)      Int                               no list is left, so it is a value
//! ```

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
    /// What earlier arguments say of parameters that later ones may still widen.
    at_least: Substitution,
}

#[derive(Clone)]
struct Parameter {
    name: Option<Name>,
    ty: Type,
    is_repeated: bool,
}

impl From<Type> for Callable {
    fn from(result: Type) -> Callable {
        Callable { lists: Vec::new(), result, unsolved: Vec::new(), at_least: Vec::new() }
    }
}

impl Callable {
    pub fn taking(ty: Type, result: Type, unsolved: Vec<Symbol>) -> Callable {
        Callable {
            lists: vec![vec![Parameter { name: None, ty, is_repeated: false }]],
            result,
            unsolved,
            at_least: Vec::new(),
        }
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
        self.parameter(position, argument).map(|param| self.forget_unsolved(&param.ty.substitute(&self.at_least)))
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
        if !matches!(expr.kind, ExprKind::Name(_) | ExprKind::Select(..) | ExprKind::Call(..) | ExprKind::TypeCall(..))
        {
            return self.type_of(expr, scope).into();
        }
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
                Some(self.definition(&path)?.map(|ty| self.types.seen_at(ty, &path, scope)))
            }
            ExprKind::Name(_) => None,
            ExprKind::Select(receiver, name) => {
                let receiver_type = self.type_of(receiver, scope);
                let select = |name| self.selection(&receiver_type, self.resolve_expr(receiver, scope), name);
                let setter = || {
                    let variable = select(name.text.strip_suffix("_=")?)?.value();
                    Some(Callable::taking(variable, self.types.standard("scala.Unit"), Vec::new()))
                };
                let member = select(&name.text).or_else(setter);
                // A receiver of unknown type may have a member of that name, which would win over an extension.
                if member.is_some() || receiver_type.is_unknown() {
                    member
                } else {
                    self.extension(receiver, name, scope)
                }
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
            _ => None,
        }
    }

    /// An extension method in scope, applied to its receiver.
    fn extension(&self, receiver: &Expr, name: &Name, scope: &Scope) -> Option<Callable> {
        let method = self.types.names.resolve(scope, std::slice::from_ref(name), Namespace::Term)?;
        if !method.symbol.def.is(Flags::EXTENSION) {
            return None;
        }
        let callable = self.definition(&method)?;
        if self.types.subtype(&self.type_of(receiver, scope), &callable.expects(0, receiver)?).is_no() {
            return None;
        }
        self.call(callable, std::slice::from_ref(receiver), scope)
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
        (!self.is_overloaded(symbol)).then(|| self.signature_of(path, self.type_of_term(path)))
    }

    /// The primary constructor of a class, for the type arguments that `class` has.
    pub fn constructor(&self, class: &Type) -> Option<Callable> {
        let Type::Named(path, arguments) = class else { return None };
        let callable = self.signature_of(path, class.clone());
        let solved = callable.unsolved.iter().cloned().zip(arguments.iter().cloned()).collect();
        Some(callable.solve(&solved))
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
        Callable {
            lists: lists.collect(),
            result,
            unsolved: self.types.type_params(&path.symbol),
            at_least: Vec::new(),
        }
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
            let instance = stable.filter(|path| !path.symbol.def.is_method()).map(Type::Singleton);
            let instance = instance.filter(|singleton| self.types.member(singleton, name, Namespace::Term).is_some());
            let callable = self.definition(&member.clone().into())?;
            let is_overloaded =
                self.types.upper_class(receiver).class().is_some_and(|class| self.has_overloads_in(class, &member));
            return (!is_overloaded)
                .then(|| callable.map(|ty| self.types.seen_in(ty, &member, instance.as_ref().unwrap_or(receiver))));
        }
        if let Some((names, parts)) = self.types.named_fields(receiver) {
            return names.iter().zip(parts).find(|(own, _)| *own == name).map(|(_, part)| part.into());
        }
        if let Some(element) = self.types.standard_arguments(receiver, "scala.Array") {
            let arguments = element.into_iter().chain([self.types.standard("scala.Array"), receiver.clone()]).collect();
            return self.selection(&self.types.standard_applied("scala.collection.SeqOps", arguments), None, name);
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
        let mut solved = callable.at_least.clone();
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
        if callable.lists.is_empty() {
            return None;
        }
        callable.lists.remove(0);
        // `B >: A` is at least `A`, which is not followed here.
        for (_, solution) in
            solved.iter_mut().filter(|(param, _)| param.def.type_def().is_some_and(|def| def.lower.is_some()))
        {
            *solution = Type::unknown();
        }
        let is_pending = |param: &Symbol| {
            callable.lists.iter().flatten().any(|later| later.ty.mentions(std::slice::from_ref(param)))
        };
        let (at_least, solved): (Substitution, Substitution) =
            solved.into_iter().partition(|(param, _)| is_pending(param));
        let at_least = at_least
            .into_iter()
            .map(|(param, ty)| (param, if self.is_apt_to_widen(&ty) { Type::unknown() } else { ty }));
        Some(Callable { at_least: at_least.collect(), ..callable.solve(&solved) })
    }

    /// Whether a later argument is likely to widen the type. In `foldLeft(None)(...)` the result is an `Option`, not `None`.
    fn is_apt_to_widen(&self, ty: &Type) -> bool {
        let is_narrow = |part: &Type| match part.class() {
            Some(class) => {
                class.def.is_object()
                    || self.types.is_standard(part, "Nothing")
                    || class.def.is(Flags::CASE)
                        && self.types.tuple_parts(part).is_none()
                        && self.types.names.ancestry(class).classes.len() > 1
            }
            None => part.symbol().is_some_and(|symbol| symbol.def.case().is_some()),
        };
        ty.count(is_narrow) > 0
    }

    /// The wanted and the actual result of a lambda that is given for a function.
    fn lambda_result(
        &self,
        argument: &Expr,
        wanted: &Type,
        callable: &Callable,
        scope: &Scope,
    ) -> Option<(Type, Type)> {
        let (inputs, result) = self.function_parts(wanted)?;
        let (params, body) = match &argument.bare().kind {
            ExprKind::Lambda(params, body) => (params, body),
            ExprKind::Cases(_) => return Some((result, Type::unknown())),
            // A function that is passed by name may take more than it is given, so only its result says anything.
            _ => {
                if inputs.iter().any(|input| input.substitute(&callable.at_least).mentions(&callable.unsolved)) {
                    return None;
                }
                let given = self.function_parts(&self.type_of(argument, scope));
                return Some((result, given.map_or(Type::unknown(), |(_, result)| result)));
            }
        };
        self.type_lambda(
            params,
            &inputs
                .iter()
                .map(|input| callable.forget_unsolved(&input.substitute(&callable.at_least)))
                .collect::<Vec<_>>(),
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
}
