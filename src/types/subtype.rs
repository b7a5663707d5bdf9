//! Subtyping.
//!
//! Unions on the left and intersections on the right are split first, since every part must then fit. After that, the rules
//! for the supertype's form are tried, and then the subtype is widened one step and all is asked again. So
//! `1 <: (Int | String)` tries `1 <: Int`, which holds because the class of `1` is `Int`.

use super::model::pair;
use super::*;

impl Types<'_> {
    pub fn subtype(&self, sub: &Type, sup: &Type) -> Answer {
        // A match type compares each capture with itself, and a long tuple would be walked again for each element.
        if let (Type::Named(a, xs), Type::Named(b, ys)) = (sub, sup)
            && Rc::ptr_eq(xs, ys)
            && a == b
            && !xs.is_empty()
        {
            return Answer::Yes;
        }
        let answer = self.step(|| self.normal_subtype(&self.normalize(sub), &self.normalize(sup)));
        // A rule that was cut short has not shown that it fails.
        answer.filter(|answer| answer.is_yes() || !self.budget.is_spent()).unwrap_or(Answer::Unknown)
    }

    pub fn equivalent(&self, a: &Type, b: &Type) -> Answer {
        self.subtype(a, b).and(|| self.subtype(b, a))
    }

    fn normal_subtype(&self, sub: &Type, sup: &Type) -> Answer {
        match (sub, sup) {
            _ if self.is_standard(sup, "Any") || self.is_standard(sub, "Nothing") => Answer::Yes,
            (Type::Union(parts), _) => Answer::all(parts.iter(), |part| self.subtype(part, sup)),
            (_, Type::Intersection(parts)) => Answer::all(parts.iter(), |part| self.subtype(sub, part)),
            (Type::Intersection(parts), _) if let Some(spread) = self.distribute(parts) => self.subtype(&spread, sup),
            _ => self.by_supertype(sub, sup).or(|| self.by_subtype(sub, sup)),
        }
    }

    /// `(A | B) & C` as `A & C | B & C`, if some part is a union.
    fn distribute(&self, parts: &[Type]) -> Option<Type> {
        let mut flat = Vec::new();
        let mut pending = parts.to_vec();
        while let Some(part) = pending.pop()
            && pending.len() < limits::TYPE_DEPTH
        {
            match self.step(|| self.normalize(&part))? {
                Type::Intersection(inner) => pending.extend(inner.iter().cloned()),
                normal => flat.push(normal),
            }
        }
        let union = flat.remove(flat.iter().position(|part| matches!(part, Type::Union(_)))?);
        let meet = |alternative: &Type| Type::Intersection(flat.iter().chain([alternative]).cloned().collect());
        Some(Type::Union(union.children().into_iter().map(meet).collect()))
    }

    /// The rules that the form of the supertype picks.
    fn by_supertype(&self, sub: &Type, sup: &Type) -> Answer {
        match (sub, sup) {
            (Type::Unknown(a, xs), Type::Unknown(b, ys)) if is_same_name(a, b) && xs.len() == ys.len() => {
                Answer::all(xs.iter().zip(ys.iter()), |(x, y)| self.equivalent(x, y)).max(Answer::Unknown)
            }
            (_, Type::Unknown(..)) => Answer::Unknown,
            (_, Type::Union(parts)) => Answer::any(parts.iter(), |part| self.subtype(sub, part)),
            (_, Type::Wildcard(bounds)) => self.subtype(sub, &bounds[1]),
            (Type::Literal(a), Type::Literal(b)) => (a == b).into(),
            (Type::Singleton(a), Type::Singleton(b)) if a.symbol == b.symbol => self.same_prefix(a, b),
            (_, Type::Singleton(value)) if value.symbol.enum_owner().is_some() && self.is_standard(sub, "Null") => {
                Answer::Yes
            }
            (_, Type::Singleton(_)) => match self.widen(sup).map(|wider| self.normalize(&wider)) {
                Some(wider) if self.is_standard(sub, "Null") && !matches!(wider, Type::Literal(_)) => {
                    self.subtype(sub, &wider)
                }
                Some(alias @ (Type::Singleton(_) | Type::Literal(_))) => self.subtype(sub, &alias),
                _ => Answer::No,
            },
            (_, Type::Refined(refined)) => {
                self.subtype(sub, &refined.parent).and(|| match self.type_member(sub, &refined.name) {
                    _ if self.is_standard(sub, "Null") => Answer::Yes,
                    Ok(([lower, upper], _)) => {
                        self.subtype(&refined.bounds[0], &lower).and(|| self.subtype(&upper, &refined.bounds[1]))
                    }
                    Err(answer) => answer,
                })
            }
            (Type::Match(a), Type::Match(b)) => self.match_subtype(a, b),
            _ if let Some(params) = self.constructor_params(sup) => {
                let arguments: Vec<Type> = params.into_iter().map(Type::named).collect();
                let has_same_kind = self.constructor_params(sub).is_some_and(|own| own.len() == arguments.len());
                Answer::from(has_same_kind).and(|| self.subtype(&sub.apply(&arguments), &sup.apply(&arguments)))
            }
            (_, Type::Named(path, _)) if sup.class().is_some() => self.class_subtype(sub, sup, path),
            (_, Type::Named(path, arguments)) => {
                let same = match sub {
                    Type::Named(own, given) if own.symbol == path.symbol => {
                        self.same_prefix(own, path).and(|| self.arguments_conform(&path.symbol, given, arguments))
                    }
                    _ => Answer::No,
                };
                same.or(|| match path.symbol.def.type_def().and_then(|def| def.lower.as_ref()) {
                    Some(_) => self.subtype(sub, &self.instantiate(&self.declared_bounds(&path.symbol)[0], sup)),
                    None => Answer::No,
                })
            }
            _ => Answer::No,
        }
    }

    /// The rules that the form of the subtype picks.
    fn by_subtype(&self, sub: &Type, sup: &Type) -> Answer {
        match sub {
            Type::Unknown(..) => Answer::Unknown,
            Type::Intersection(parts) => Answer::any(parts.iter(), |part| self.subtype(part, sup)),
            _ => self.widen(sub).map_or(Answer::No, |wider| self.subtype(&wider, sup)),
        }
    }

    /// The parameters of a type constructor that has not been applied.
    pub(super) fn constructor_params(&self, normal: &Type) -> Option<Vec<Symbol>> {
        match normal {
            Type::Lambda(params, _) => Some(params.to_vec()),
            Type::Named(path, none) if none.is_empty() => {
                Some(self.type_params(&path.symbol)).filter(|params| !params.is_empty())
            }
            _ => None,
        }
    }

    fn same_prefix(&self, a: &Path, b: &Path) -> Answer {
        match (&a.prefix, &b.prefix) {
            _ if a == b => Answer::Yes,
            (Some(a), Some(b)) => self.equivalent(&Type::Singleton((**a).clone()), &Type::Singleton((**b).clone())),
            _ => Answer::Unknown,
        }
    }

    fn class_subtype(&self, sub: &Type, sup: &Type, path: &Path) -> Answer {
        let name = self.standard_name(&path.symbol);
        if name == "Singleton" && matches!(sub, Type::Singleton(_) | Type::Literal(_)) {
            return Answer::Yes;
        }
        if self.is_standard(sub, "Null") {
            let is_value = self
                .standard("scala.AnyVal")
                .symbol()
                .map_or(Answer::Unknown, |value| self.derives_from(&path.symbol, value));
            return is_value.negated().and(|| (name != "Nothing").into());
        }
        let by_base = match self.base_arguments(sub, &path.symbol) {
            Ok(given) => self.arguments_conform(&path.symbol, &given, sup.arguments()),
            Err(answer) => answer,
        };
        let prefixes = match sub {
            Type::Named(own, _) if own.symbol == path.symbol => self.same_prefix(own, path),
            _ if path.prefix.is_some() => Answer::Unknown,
            _ => Answer::Yes,
        };
        // `A *: B *: EmptyTuple` is also `Tuple2[A, B]`.
        by_base.min(prefixes).or(|| {
            match (name.starts_with("Tuple") && self.is_standard(sub, "*:")).then(|| self.tuple_parts(sub)) {
                Some(Some(parts)) if !sup.arguments().is_empty() => {
                    self.arguments_conform(&path.symbol, &parts, sup.arguments())
                }
                Some(None) if self.has_unknown_tail(sub) => Answer::Unknown,
                _ => Answer::No,
            }
        })
    }

    /// Whether a chain of `*:` ends in a type that cannot be seen, so that it may have any length.
    fn has_unknown_tail(&self, tuple: &Type) -> bool {
        match self.standard_arguments(tuple, "scala.*:").as_deref() {
            Some([_, tail]) => self.step(|| self.has_unknown_tail(tail)).unwrap_or(true),
            _ => self.upper_class(tuple).is_unknown(),
        }
    }

    fn arguments_conform(&self, constructor: &Symbol, given: &[Type], wanted: &[Type]) -> Answer {
        let params = self.type_params(constructor);
        if given.len() != wanted.len() || given.len() != params.len() {
            return Answer::No;
        }
        Answer::all(params.iter().zip(given.iter().zip(wanted)), |(param, (given, wanted))| {
            // Against a plain argument, scalac forgets a wildcard's own bounds.
            let is_forgotten = matches!(given, Type::Wildcard(_)) && !matches!(wanted, Type::Wildcard(_));
            let given =
                &if is_forgotten { Type::Wildcard(Rc::new(self.declared_bounds(param))) } else { given.clone() };
            let below = || self.subtype(given.upper(), wanted.upper());
            let above = || self.subtype(wanted.lower(), given.lower());
            match param.def.variance() {
                _ if matches!(wanted, Type::Wildcard(_)) => below().and(above),
                1 => below(),
                -1 => above(),
                _ => below().and(above),
            }
        })
    }

    fn match_subtype(&self, sub: &Rc<MatchType>, sup: &Rc<MatchType>) -> Answer {
        let same_shape = Answer::from(sub.cases.len() == sup.cases.len());
        same_shape.and(|| self.equivalent(&sub.scrutinee, &sup.scrutinee)).and(|| {
            Answer::all(sub.cases.iter().zip(&sup.cases), |(a, b)| {
                let renaming = pair(&b.captures, &a.captures.iter().cloned().map(Type::named).collect::<Vec<_>>());
                Answer::from(a.captures.len() == b.captures.len())
                    .and(|| self.equivalent(&a.pattern, &b.pattern.substitute(&renaming)))
                    .and(|| self.body_subtype(&a.body, &b.body.substitute(&renaming)))
            })
        })
    }

    /// Compares two uses of one alias by their arguments, since unfolding a recursive one would never end.
    fn body_subtype(&self, sub: &Type, sup: &Type) -> Answer {
        Answer::from(is_identical(sub, sup)).or(|| self.subtype(sub, sup))
    }
}

/// Whether two names of types from jars differ at most in how far they are qualified.
fn is_same_name(a: &str, b: &str) -> bool {
    !a.is_empty() && !b.is_empty() && a.rsplit('.').zip(b.rsplit('.')).all(|(a, b)| a == b)
}

fn is_identical(a: &Type, b: &Type) -> bool {
    let has_same_head = match (a, b) {
        (Type::Named(a, _), Type::Named(b, _)) | (Type::Singleton(a), Type::Singleton(b)) => a == b,
        (Type::Literal(a), Type::Literal(b)) => a == b,
        (Type::Union(_), Type::Union(_)) | (Type::Intersection(_), Type::Intersection(_)) => true,
        _ => false,
    };
    let (xs, ys) = (a.children(), b.children());
    has_same_head && xs.len() == ys.len() && xs.into_iter().zip(ys).all(|(x, y)| is_identical(x, y))
}
