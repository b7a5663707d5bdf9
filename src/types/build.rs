//! From written types and definitions to types.

use super::model::pair;
use super::*;
use crate::names::{Target, cached};
use crate::syntax::{
    Def, Expr, ExprKind, Flags, Flavor, Name, PatternKind, SHORT_VALUE, Statement, TypeExpr, TypeKind,
};

impl Types<'_> {
    pub fn build(&self, written: &TypeExpr, scope: &Scope) -> Type {
        cached(&self.built, ((scope.file(), written.span.start), written.span.end), || self.build_anew(written, scope))
    }

    fn build_anew(&self, written: &TypeExpr, scope: &Scope) -> Type {
        let all = |parts: &[TypeExpr]| parts.iter().map(|part| self.build_anew(part, scope)).collect::<Vec<_>>();
        let one = |part: &TypeExpr| self.build_anew(part, scope);
        match &written.kind {
            TypeKind::Path(path) => {
                self.names.resolve(scope, path, Namespace::Type).map_or_else(|| unseen(path), Type::named)
            }
            TypeKind::Singleton(path) => {
                self.names.resolve(scope, path, Namespace::Term).map_or(Type::unknown(), Type::Singleton)
            }
            TypeKind::Literal(constant) => Type::Literal((**constant).clone()),
            TypeKind::Apply(head, arguments) => self.bound_wildcards(one(head).apply(&all(arguments))),
            TypeKind::Union(parts) => Type::Union(all(parts).into()),
            TypeKind::Intersection(parts) => Type::Intersection(all(parts).into()),
            TypeKind::Tuple(parts) => self.tuple(all(parts)),
            TypeKind::Function(parts) => {
                self.standard_applied(&format!("scala.Function{}", parts.len() - 1), all(parts))
            }
            TypeKind::Wildcard(lower, upper) => Type::Wildcard(Rc::new([
                lower.as_deref().map_or(self.nothing(), one),
                upper.as_deref().map_or(self.any(), one),
            ])),
            TypeKind::Lambda(params, body) => {
                let inner = scope.with_locals(params);
                Type::Lambda(
                    params.iter().map(|def| inner.symbol(def)).collect(),
                    Rc::new(self.build_anew(body, &inner)),
                )
            }
            TypeKind::Refined(parent, body) => {
                let parent = parent.as_deref().map_or(self.standard("java.lang.Object"), one);
                body.statements
                    .iter()
                    .try_fold(parent, |parent, member| self.refine(parent, member, scope))
                    .unwrap_or(Type::unknown())
            }
            TypeKind::Project(owner, name) => match self.step(|| self.type_member(&one(owner), &name.text)) {
                Some(Ok(([_, alias], true))) => alias,
                _ => Type::unknown(),
            },
            TypeKind::Match(scrutinee, arms) => {
                let cases = arms.iter().map(|arm| {
                    let inner = scope.with_locals(&arm.captures);
                    let captures = arm.captures.iter().map(|def| inner.symbol(def)).collect();
                    let pattern = self.build_anew(&arm.pattern, &inner).upper().clone();
                    MatchCase { captures, pattern, body: self.build_anew(&arm.body, &inner) }
                });
                let cases: Vec<MatchCase> = cases.collect();
                // scalac infers no bound from a body that names the alias being defined.
                let is_open =
                    |symbol: &Symbol| symbol.file() == scope.file() && symbol.def.span.contains(written.span.start);
                let is_alias = |part: &Type| part.symbol().is_some_and(|it| it.def.type_def().is_some() && is_open(it));
                let bound = match cases.iter().any(|case| case.body.count(is_alias) > 0) {
                    true => self.any(),
                    false => Type::union(
                        cases.iter().map(|case| self.without_captures(&case.body, &case.captures)).collect(),
                    ),
                };
                Type::Match(Rc::new(MatchType { scrutinee: one(scrutinee), bound, cases }))
            }
            TypeKind::Capture(def) => Type::named(scope.symbol(def)),
            TypeKind::Repeated(element) => self.standard_applied("scala.Seq", vec![one(element)]),
            TypeKind::Unchecked(inner) => one(inner),
            TypeKind::NamedTuple(names, parts) => {
                self.named_tuple(&Vec::from_iter(names.iter().map(|name| name.text.as_str())), all(parts))
            }
            TypeKind::Unreadable => Type::unknown(),
        }
    }

    /// A supertype of a case's body that does not mention its captures. Since 3.6, the union of these bounds a match type.
    fn without_captures(&self, body: &Type, captures: &[Symbol]) -> Type {
        match body {
            _ if !body.mentions(captures) => body.clone(),
            Type::Named(path, _) if captures.contains(&path.symbol) => self.any(),
            Type::Union(_) | Type::Intersection(_) => body.map(&mut |part| self.without_captures(part, captures)),
            Type::Named(path, _) => {
                let (mut params, is_class) = (self.type_params(&path.symbol).into_iter(), body.class().is_some());
                body.map(&mut |argument| match params.next().map(|param| param.def.variance()) {
                    _ if !argument.mentions(captures) => argument.clone(),
                    Some(1) => self.without_captures(argument, captures),
                    _ if is_class => self.wildcard(),
                    _ => Type::unknown(),
                })
            }
            _ => Type::unknown(),
        }
    }

    /// A wildcard with no upper bound has that of its parameter.
    fn bound_wildcards(&self, applied: Type) -> Type {
        let Type::Named(path, arguments) = &applied else { return applied };
        if !arguments.iter().any(|argument| matches!(argument, Type::Wildcard(_))) {
            return applied;
        }
        let params = self.type_params(&path.symbol);
        let mut each = params.iter();
        applied.map(&mut |argument| match (argument, each.next()) {
            (Type::Wildcard(bounds), Some(param))
                if self.is_standard(&bounds[1], "Any") && param.def.type_params.is_empty() =>
            {
                let upper =
                    self.step(|| self.declared_bounds(param)[1].clone()).filter(|upper| !upper.mentions(&params));
                Type::Wildcard(Rc::new([bounds[0].clone(), upper.unwrap_or(self.any())]))
            }
            _ => argument.clone(),
        })
    }

    fn refine(&self, parent: Type, member: &Statement, scope: &Scope) -> Option<Type> {
        let Statement::Def(def) = member else { return None };
        if !def.type_params.is_empty() {
            return None;
        }
        let alias = def.type_def()?.alias.as_ref();
        let bounds = match alias.map(|alias| self.build_anew(alias, scope)) {
            Some(alias) => [alias.clone(), alias],
            None => self.declared_bounds(&scope.symbol(def)),
        };
        Some(Type::Refined(Rc::new(Refinement {
            parent,
            name: def.name.text.clone(),
            bounds,
            is_alias: alias.is_some(),
        })))
    }

    pub fn declared_bounds(&self, symbol: &Symbol) -> [Type; 2] {
        let bound = |written: Option<&TypeExpr>| written.map(|written| self.build(written, &symbol.signature()));
        let def = symbol.def.type_def();
        [
            bound(def.and_then(|def| def.lower.as_ref())).unwrap_or_else(|| self.nothing()),
            bound(def.and_then(|def| def.upper.as_ref())).unwrap_or_else(|| self.any()),
        ]
    }

    /// An enum case that has parameters but no type parameters takes the enum's, unless it says what it extends.
    pub fn type_params(&self, symbol: &Symbol) -> Vec<Symbol> {
        let is_plain_case = symbol.def.type_params.is_empty()
            && symbol.def.class().is_some_and(|class| class.flavor == Flavor::Class && class.parents.is_empty());
        let owner = if is_plain_case { symbol.enum_owner().unwrap_or(symbol) } else { symbol };
        owner.symbols(&owner.def.type_params)
    }

    /// The type of a class, alias or case applied to its own parameters.
    pub fn own_type(&self, path: &Path) -> Type {
        match path.symbol.def.defines_type() {
            true => Type::Named(path.clone(), self.type_params(&path.symbol).into_iter().map(Type::named).collect()),
            false => Type::Singleton(path.clone()),
        }
    }

    /// What a case or an enum value has in place of a parameter that it lacks.
    pub fn dropped_argument(&self, param: &Symbol) -> Type {
        let [lower, upper] = self.declared_bounds(param);
        match param.def.variance() {
            1 => lower,
            -1 => upper,
            _ => Type::Wildcard(Rc::new([lower, upper])),
        }
    }

    /// The sealed type that a case lies in: `Items[Int]` for `Several[Int]`. Where the case does not repeat a parameter of
    /// the sealed type, `dropped` gives the argument.
    pub fn sealed_type_of(&self, case: &Path, arguments: &[Type], dropped: impl Fn(&Symbol) -> Type) -> Option<Type> {
        let owner = case.symbol.sealed_owner()?;
        let argument = |param: Symbol| {
            let kept = case.symbol.def.type_params.iter().position(|own| own.name.text == param.name());
            kept.map_or_else(|| dropped(&param), |index| arguments.get(index).cloned().unwrap_or(Type::unknown()))
        };
        let arguments = self.type_params(&owner).into_iter().map(argument).collect();
        Some(Type::Named(case.sibling(owner), arguments))
    }

    /// The type directly above a case: its parent case, or the sealed type if it has none.
    pub fn type_above(&self, case: &Path, arguments: &[Type]) -> Option<Type> {
        let whole = self.sealed_type_of(case, arguments, |param| self.dropped_argument(param))?;
        let Some(parent) = case.symbol.parent_case() else { return Some(whole) };
        Some(self.case_within(&whole, &case.sibling(parent)))
    }

    /// The `B` of `type C <: B`, for the case's arguments.
    pub fn bound_of_case(&self, case: &Path, arguments: &[Type]) -> Option<Type> {
        let written = case.symbol.def.case()?.bound.as_ref()?;
        let whole = self.sealed_type_of(case, arguments, |param| self.dropped_argument(param))?;
        Some(self.instantiate(&self.build(written, &whole.symbol()?.signature()), &whole))
    }

    /// A case with the arguments of its sealed type `whole`: `Several[Int]` within `Items[Int]`.
    pub fn case_within(&self, whole: &Type, case: &Path) -> Type {
        let params = whole.symbol().map_or(Vec::new(), |owner| self.type_params(owner));
        self.own_type(case).map(&mut |own| {
            let position = params.iter().position(|param| own.symbol().is_some_and(|own| own.name() == param.name()));
            position.and_then(|position| whole.arguments().get(position)).cloned().unwrap_or(Type::unknown())
        })
    }

    /// What the patterns and guards in the block of `parent` see: the nearest bound around them, or else the `U`.
    pub fn case_input(&self, owner: &Symbol, parent: Option<usize>) -> Type {
        self.bound_around(owner, parent).unwrap_or_else(|| self.own_right_hand_side(owner))
    }

    /// The bound of the case at `ordinal`, or else of the nearest one around it, in terms of its owner's parameters.
    pub fn bound_around(&self, owner: &Symbol, ordinal: Option<usize>) -> Option<Type> {
        let (sealed, ordinal) = (owner.def.sealed()?, ordinal?);
        let mut outwards = std::iter::once(ordinal).chain(sealed.ancestors(ordinal));
        let bound = outwards.find_map(|each| sealed.cases[each].def.as_ref()?.case()?.bound.as_ref())?;
        Some(self.build(bound, &owner.signature()))
    }

    /// The right-hand side of an alias, opaque or not, for the arguments of `applied`.
    pub fn right_hand_side(&self, applied: &Type) -> Option<Type> {
        let Type::Named(path, _) = applied else { return None };
        let mut alias = self.build(path.symbol.def.type_def()?.alias.as_ref()?, &path.symbol.signature());
        if let Type::Match(matched) = &alias
            && path.symbol.def.type_def()?.upper.is_some()
        {
            let (scrutinee, [_, bound]) = (matched.scrutinee.clone(), self.declared_bounds(&path.symbol));
            alias = Type::Match(Rc::new(MatchType { scrutinee, bound, cases: matched.cases.clone() }));
        }
        Some(self.instantiate(&alias, applied))
    }

    /// The right-hand side of an alias in terms of its own parameters, or unknown if it has none.
    pub fn own_right_hand_side(&self, alias: &Symbol) -> Type {
        self.right_hand_side(&self.own_type(&alias.clone().into())).unwrap_or(Type::unknown())
    }

    /// A type from the definition of `applied`, as it is for its arguments and its prefix.
    pub fn instantiate(&self, written: &Type, applied: &Type) -> Type {
        let (Type::Named(path, _) | Type::Singleton(path)) = applied else { return written.clone() };
        let (seen, params) = (self.seen_from(written, path), self.type_params(&path.symbol));
        match applied.arguments().len() {
            given if params.is_empty() && given > 0 => seen.apply(applied.arguments()),
            given if given == params.len() => seen.substitute(&pair(&params, applied.arguments())),
            0 => Type::Lambda(params.into(), Rc::new(seen)),
            _ => Type::unknown(),
        }
    }

    /// A type from the definition of `member`, as it is in the instance that `member` is selected from.
    pub fn seen_from(&self, written: &Type, member: &Path) -> Type {
        member.prefix.as_ref().map_or(written.clone(), |prefix| {
            self.seen_in(written, &member.symbol, &Type::Singleton((**prefix).clone()))
        })
    }

    /// A type from the definition of `member`, as it is where `scope` names that member of `this`. In
    /// `class Bits extends Box[Bit]`, the `content: A` of `Box` is a `Bit`.
    pub fn seen_at(&self, written: &Type, member: &Path, scope: &Scope) -> Type {
        let Some(owner) = class_of_member(&member.symbol).filter(|_| member.prefix.is_none()) else {
            return written.clone();
        };
        for class in scope.levels().filter_map(Scope::owner) {
            if *class == owner {
                break;
            }
            if self.names.ancestry(class).classes.contains(&owner) {
                return self.seen_in(written, &member.symbol, &self.own_type(&class.clone().into()));
            }
            let self_type = class.def.class().and_then(|def| def.self_type.as_ref());
            let self_type = self_type.map(|written| self.build(written, &class.signature()));
            if let Some(receiver) = self_type.filter(|receiver| self.base_arguments(receiver, &owner).is_ok()) {
                return self.seen_in(written, &member.symbol, &receiver);
            }
        }
        written.clone()
    }

    pub fn seen_in(&self, written: &Type, member: &Symbol, receiver: &Type) -> Type {
        let Some(owner) = class_of_member(member) else { return written.clone() };
        let params = self.type_params(&owner);
        let arguments = match params.len() {
            0 => Vec::new(),
            count => self.base_arguments(receiver, &owner).unwrap_or_else(|_| vec![Type::unknown(); count]),
        };
        let moved = self.move_members(written, &owner, receiver);
        self.seen_from_outer(moved, &owner, receiver).substitute(&pair(&params, &arguments))
    }

    /// A method of a class that is nested in a trait may name the trait's members. If the receiver is a `c.Step`, they
    /// are those of `c`.
    fn seen_from_outer(&self, written: Type, owner: &Symbol, receiver: &Type) -> Type {
        if owner.instance_owner().is_none() {
            return written;
        }
        let Type::Named(class, _) = self.upper_class(receiver) else { return written };
        self.step(|| self.seen_from(&written, &class)).unwrap_or(Type::unknown())
    }

    /// Turns members of `this` into members of `receiver`, where another definition may override them.
    fn move_members(&self, written: &Type, owner: &Symbol, receiver: &Type) -> Type {
        let moved = written.map(&mut |part| self.move_members(part, owner, receiver));
        let (Type::Named(path, _) | Type::Singleton(path)) = written else { return moved };
        let is_inherited = |class| self.names.ancestry(owner).classes.contains(class);
        if path.prefix.is_some() || !path.symbol.instance_owner().is_some_and(is_inherited) {
            return moved;
        }
        let namespace = if matches!(written, Type::Named(..)) { Namespace::Type } else { Namespace::Term };
        let found = match receiver {
            Type::Singleton(instance) => {
                match self.names.member(&Target::Member(instance.clone()), path.symbol.name(), namespace) {
                    Some(Target::Member(found)) => found,
                    _ => Path { symbol: path.symbol.clone(), prefix: Some(Rc::new(instance.clone())) },
                }
            }
            _ => self.member(receiver, path.symbol.name(), namespace).unwrap_or(path.symbol.clone()).into(),
        };
        if namespace == Namespace::Type { Type::Named(found, moved.arguments().into()) } else { Type::Singleton(found) }
    }

    /// The type of a stable term, as far as it is declared or is plain from a literal or a path.
    pub fn declared_type(&self, path: &Path) -> Type {
        let symbol = &path.symbol;
        let written = match (symbol.def.case(), symbol.def.term()) {
            (Some(case), _) if case.is_val => match (&case.stated, self.literal_of_case(symbol)) {
                (Some(stated), _) if symbol.parent_case().is_some() => {
                    let parent = self.type_above(&symbol.clone().into(), &[]).unwrap_or(Type::unknown());
                    Type::Intersection([parent, self.build(stated, &symbol.scope)].into())
                }
                (Some(stated), _) => self.build(stated, &symbol.scope),
                (None, Some(literal)) => Type::Literal(literal),
                _ => return self.type_above(path, &[]).unwrap_or(Type::unknown()),
            },
            (_, Some(term)) => match (&term.declared, term.value.as_deref().map(|value| &value.kind)) {
                (Some(declared), _) => self.build(declared, &symbol.signature()),
                (None, Some(ExprKind::Literal(constant))) if symbol.def.is(Flags::FINAL | Flags::INLINE) => {
                    Type::Literal(constant.clone())
                }
                _ if self.may_override(symbol) => Type::unknown(),
                (None, Some(ExprKind::Literal(constant))) => self.class_of_constant(constant),
                _ => self.aliased_value(symbol).filter(|alias| alias.symbol.def.is_object()).map_or(
                    Type::unknown(),
                    |alias| {
                        alias
                            .symbol
                            .enum_owner()
                            .and_then(|_| self.parents(&alias.symbol).into_iter().next())
                            .unwrap_or(Type::Singleton(alias))
                    },
                ),
            },
            _ => return Type::unknown(),
        };
        self.seen_from(&written, path)
    }

    /// The member of an ancestor that `member` overrides, whose type it has unless it declares one.
    pub fn overridden(&self, member: &Symbol) -> Option<Symbol> {
        let ancestry = self.names.ancestry(member.scope.owner()?);
        let mut namesakes = ancestry.classes[1..].iter().flat_map(|class| {
            class
                .inside()
                .named(member.name())
                .chain(
                    class
                        .first_params()
                        .into_iter()
                        .filter(|param| param.def.is(Flags::FIELD) && param.name() == member.name()),
                )
                .collect::<Vec<_>>()
        });
        namesakes.find(|other| other.def.term().is_some() && !other.def.is(Flags::PRIVATE))
    }

    pub fn may_override(&self, member: &Symbol) -> bool {
        let has_unseen_ancestor = member.scope.owner().is_some_and(|owner| !self.names.ancestry(owner).is_complete);
        !member.def.is(Flags::PRIVATE)
            && (member.def.is(Flags::OVERRIDE) || has_unseen_ancestor || self.overridden(member).is_some())
    }

    /// The value that a `val` is another name for: `b.c` for `val a: b.c.type`, and for a `val a = b.c` that nothing can
    /// override.
    pub fn aliased_value(&self, symbol: &Symbol) -> Option<Path> {
        if symbol.def.is_method() {
            return None;
        }
        let declared = symbol.def.term().and_then(|term| term.declared.as_ref());
        if let Some(TypeKind::Singleton(path)) = declared.map(|declared| &declared.kind) {
            return self.names.resolve(&symbol.scope, path, Namespace::Term);
        }
        self.names.resolve(&symbol.scope, &self.fixed_value(symbol)?.path()?, Namespace::Term)
    }

    /// The right-hand side of a `val` that nothing can override, if other files may rely on it.
    pub fn fixed_value<'s>(&self, symbol: &'s Symbol) -> Option<&'s Expr> {
        let is_fixed = symbol.instance_owner().is_none() || symbol.def.is(Flags::FINAL | Flags::PRIVATE);
        let is_val = !symbol.def.is_method() && !symbol.def.is(Flags::UNSTABLE | Flags::PARAMETER);
        symbol.def.term()?.value.as_deref().filter(|value| is_fixed && is_val && value.span.size() <= SHORT_VALUE)
    }

    /// The literal type that a `val` case of a transparent sealed type gets.
    pub fn literal_of_case(&self, case: &Symbol) -> Option<Constant> {
        let owner = case.sealed_owner().filter(|owner| !owner.def.is(Flags::OPAQUE))?;
        self.literal_type_at(&owner, case.def.case()?.ordinal)
    }

    /// The literal type that holds just what the case at `ordinal` matches, if there is one. An inner case has none,
    /// since a literal type would not be a subtype of its parent.
    pub fn literal_type_at(&self, owner: &Symbol, ordinal: usize) -> Option<Constant> {
        let arm = &owner.def.sealed()?.cases.get(ordinal).filter(|case| case.parent.is_none())?.arm;
        let (PatternKind::Literal(constant), None) = (&arm.pattern.kind, &arm.guard) else { return None };
        let underlying = self.right_hand_side(&self.own_type(&owner.clone().into()))?;
        let constant = self.primitive_of(&underlying).map_or(Some(constant.clone()), |primitive| {
            constant.read_as(primitive, self.names.project.text(owner.file()), arm.pattern.span).adapt(primitive)
        })?;
        let has_literal_type = !matches!(
            constant,
            Constant::Null | Constant::Unit | Constant::Integer(Primitive::Byte | Primitive::Short, _)
        );
        // Code that cannot see through an opaque `U` could not compare the literal with one.
        let viewpoint = self.viewpoint.take();
        let fits = has_literal_type && self.subtype(&Type::Literal(constant.clone()), &underlying).is_yes();
        self.viewpoint.replace(viewpoint);
        fits.then_some(constant)
    }

    /// Whether the alias on the right of an opaque type can be seen from the viewpoint.
    pub fn sees_through(&self, symbol: &Symbol) -> bool {
        let viewpoint = self.viewpoint.borrow();
        let Some(viewpoint) = viewpoint.as_ref() else { return false };
        if !is_plain_opaque(&symbol.def) {
            return false;
        }
        let mut owners = viewpoint.levels().filter_map(Scope::owner);
        match symbol.scope.owner() {
            Some(owner) => owners.any(|around| around == owner),
            None => viewpoint.file() == symbol.file() && owners.next().is_none(),
        }
    }
}

fn is_plain_opaque(def: &Def) -> bool {
    def.is(Flags::OPAQUE) && def.sealed().is_none()
}

fn unseen(path: &[Name]) -> Type {
    Type::Unknown(path.iter().map(Name::written).collect::<Vec<_>>().join(".").into(), Rc::default())
}

/// The class whose instances each have their own `member`, which may be one of its parameters.
fn class_of_member(member: &Symbol) -> Option<Symbol> {
    match member.scope.frame() {
        crate::names::Frame::Signature(def) if def.class().is_some() => Some(member.scope.levels().nth(1)?.symbol(def)),
        _ => member.instance_owner().cloned(),
    }
}
