//! The types of expressions, as far as declarations make them plain. Anything else is unknown.

use super::Typer;
use crate::names::{Frame, Path, Scope, Symbol};
use crate::syntax::{DefKind, Destructure, Expr, ExprKind, Flags, Pattern, PatternKind, SHORT_VALUE, Statement};
use crate::types::Type;

impl Typer<'_> {
    pub fn type_of(&self, expr: &Expr, scope: &Scope) -> Type {
        self.following(|| self.known_type_of(expr, scope)).unwrap_or(Type::unknown())
    }

    fn known_type_of(&self, expr: &Expr, scope: &Scope) -> Option<Type> {
        Some(match &expr.kind {
            ExprKind::Literal(constant) => self.types.class_of_constant(constant),
            ExprKind::Name(_) | ExprKind::Select(..) | ExprKind::Call(..) | ExprKind::TypeCall(..) => {
                self.callable(expr, scope).value()
            }
            ExprKind::Parenthesized(inner) | ExprKind::Unchecked(inner) => self.type_of(inner, scope),
            ExprKind::Tuple(parts) => self.type_of_tuple(parts, scope),
            ExprKind::Lambda(params, body) => {
                let declared =
                    params.iter().map(|param| Some(self.types.build(param.term()?.declared.as_ref()?, scope)));
                let mut parts: Vec<Type> = declared.collect::<Option<_>>()?;
                parts.push(self.type_of(body, &scope.with_locals(params)));
                self.types.standard_applied(&format!("scala.Function{}", params.len()), parts)
            }
            ExprKind::If(_, branches) => {
                let [then, otherwise] =
                    <&[Expr; 2]>::try_from(&branches[..]).ok()?.each_ref().map(|branch| self.type_of(branch, scope));
                self.types.equivalent(&then, &otherwise).is_yes().then_some(then)?
            }
            ExprKind::Ascribed(_, ascribed) => self.types.build(ascribed, scope),
            ExprKind::Block(body) => match body.statements.last()? {
                Statement::Expr(last) => self.type_of(last, &scope.enter(Frame::Block(body.clone()))),
                _ => return None,
            },
            ExprKind::New(class) => match self.types.build(class.class()?.parents.first()?, scope) {
                Type::Named(path, none) if none.is_empty() => self.unknown_instance(&path),
                applied => applied,
            },
            _ => return None,
        })
    }

    fn type_of_tuple(&self, parts: &[Expr], scope: &Scope) -> Type {
        let mut names = Vec::new();
        let types = parts.iter().map(|part| match &part.kind {
            ExprKind::Named(name, value) => {
                names.push(name.text.as_str());
                self.type_of(value, scope)
            }
            _ => self.type_of(part, scope),
        });
        let types = types.collect();
        if names.is_empty() { self.types.tuple(types) } else { self.types.named_tuple(&names, types) }
    }

    /// The type that a member with none declared takes from the one that it overrides.
    pub fn inherited_type(&self, member: &Symbol) -> Option<Type> {
        let overridden = self.types.overridden(member)?;
        if !member.def.type_params.is_empty() || self.is_overloaded(member) {
            return None;
        }
        let own = self.types.own_type(&member.scope.owner()?.clone().into());
        let inherited = self.following(|| Some(self.type_of_term(&overridden.clone().into())))?;
        Some(self.types.seen_in(&inherited, &overridden, &own))
    }

    /// The type of a value, or the result type of a method.
    pub fn type_of_term(&self, path: &Path) -> Type {
        let symbol = &path.symbol;
        match &symbol.def.kind {
            DefKind::Case(case) if case.is_val && case.stated.is_none() => self
                .types
                .sealed_type_of(path, &[], |param| self.types.dropped_argument(param))
                .unwrap_or(Type::unknown()),
            DefKind::Case(case) if case.is_val => self.types.declared_type(path),
            DefKind::Class(_) if symbol.def.is_object() && symbol.enum_owner().is_some() => {
                self.types.parents(symbol).swap_remove(0)
            }
            DefKind::Class(_) | DefKind::Type(_) | DefKind::Case(_) => Type::Singleton(path.clone()),
            DefKind::Value(term) | DefKind::Method(term) if term.declared.is_some() => self.types.declared_type(path),
            DefKind::Value(_) | DefKind::Method(_) | DefKind::Binder => {
                self.types.seen_from(&self.inferred(path), path)
            }
        }
    }

    fn inferred(&self, Path { symbol, .. }: &Path) -> Type {
        if let Some(known) = self.locals.borrow().get(&symbol.id()) {
            return known.clone();
        }
        if self.types.may_override(symbol) {
            // A constant keeps its own type.
            if symbol.def.is(Flags::FINAL | Flags::INLINE) {
                return Type::unknown();
            }
            return self.inherited_type(symbol).unwrap_or(Type::unknown());
        }
        // Whether a long body has been lowered depends on why its file was read, so only a local one is used.
        let is_local = matches!(symbol.scope.frame(), Frame::Block(_));
        let value = symbol.def.term().and_then(|term| term.value.as_deref());
        let Some(value) =
            value.filter(|value| !symbol.def.is(Flags::PARAMETER) && (is_local || value.span.size() <= SHORT_VALUE))
        else {
            return Type::unknown();
        };
        self.locals.borrow_mut().insert(symbol.id(), Type::unknown());
        let inferred = self.type_of(value, &symbol.signature());
        self.locals.borrow_mut().insert(symbol.id(), inferred.clone());
        inferred
    }

    pub fn type_of_destructured(&self, destructure: &Destructure, scope: &Scope) -> Type {
        let declared = destructure.declared.as_ref().map(|declared| self.types.build(declared, scope));
        declared.unwrap_or_else(|| self.type_of(&destructure.value, scope))
    }

    pub fn set_local(&self, scope: &Scope, def: &crate::syntax::Def, ty: Type) {
        self.locals.borrow_mut().insert((scope.file(), def.name.span.start), ty);
    }

    /// The type of the values that a `for` takes from a collection.
    pub fn element_type(&self, collection: &Type) -> Type {
        let classes = [
            "scala.collection.IterableOnce",
            "scala.Array",
            "scala.util.Try",
            "scala.util.Either",
            "scala.concurrent.Future",
        ];
        let arguments = classes.into_iter().find_map(|class| self.types.standard_arguments(collection, class));
        arguments.and_then(|mut arguments| arguments.pop()).map_or(Type::unknown(), |element| element.upper().clone())
    }

    /// Records the types of a pattern's variables, and shows `visit` each part with the type of what it is tried on.
    /// Gives the type of the values that match.
    pub fn type_pattern(
        &self,
        pattern: &Pattern,
        input: &Type,
        scope: &Scope,
        visit: &mut dyn FnMut(&Pattern, &Type),
    ) -> Type {
        visit(pattern, input);
        match &pattern.kind {
            PatternKind::Bind(binder, inner) => {
                let matched = self.type_pattern(inner, input, scope, visit);
                self.set_local(scope, binder, matched.clone());
                matched
            }
            PatternKind::Typed(inner, tested) => {
                self.type_pattern(inner, &self.types.build(tested, scope), scope, visit)
            }
            PatternKind::Extract(..) | PatternKind::Tuple(_) => {
                let extraction = self.extraction(pattern, input, scope);
                for (position, part) in extraction.arrange(pattern.children()) {
                    let output = position.and_then(|position| extraction.output(position));
                    self.type_pattern(part, &output.unwrap_or(Type::unknown()), scope, visit);
                }
                extraction.matched
            }
            PatternKind::Rest(inner) => {
                self.type_pattern(inner, &self.types.standard_applied("scala.Seq", vec![input.clone()]), scope, visit)
            }
            PatternKind::Alternatives(parts) => {
                Type::union(parts.iter().map(|part| self.type_pattern(part, input, scope, visit)).collect())
            }
            PatternKind::Named(_, inner) => self.type_pattern(inner, input, scope, visit),
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Stable(_) | PatternKind::Unreadable => {
                input.clone()
            }
        }
    }
}
