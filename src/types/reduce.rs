//! Match types, from SIP-56: which patterns are legal, `matchPattern`, and reduction.
//!
//! `List[Int] match { case String => Char; case Iterable[t] => t }` passes over the first case, from which it is
//! provably disjoint. For the second, its base type `Iterable[Int]` gives `t := Int`, and it is a subtype of that.

use super::*;
use crate::syntax::Flags;

pub enum Reduction {
    Reduced(Type),
    /// What happened at each case that was tried.
    Stuck(Vec<Outcome>),
    Unknown,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Disjoint,
    /// It neither matches nor is provably disjoint.
    Undecided,
    /// It matches and is disjoint too, so it has no values.
    Empty,
    NotSpecific(Symbol),
    Illegal(&'static str),
}

/// A legal pattern with its aliases expanded.
enum Shape {
    Fixed,
    Capture(Symbol),
    Class(Symbol, Vec<Shape>),
    Abstract(Symbol, Vec<Shape>),
    Successor(Box<Shape>),
    Member(compact_str::CompactString, Symbol),
}

/// Why a pattern has no shape: it is illegal, or else it cannot be seen.
type Shapeless = Option<&'static str>;

#[derive(Default)]
struct Instances {
    found: Substitution,
    not_specific: Option<Symbol>,
}

impl Types<'_> {
    pub(super) fn reduce(&self, matched: &MatchType) -> Reduction {
        // Reducing the scrutinee first keeps a recursive match type from doing so again at every level.
        let scrutinee = match self.normalize(&matched.scrutinee) {
            Type::Match(_) => matched.scrutinee.clone(),
            normal => normal,
        };
        let mut outcomes = Vec::new();
        for case in &matched.cases {
            match self.try_case(&scrutinee, case) {
                None => return Reduction::Unknown,
                Some(Ok(body)) => return Reduction::Reduced(body),
                Some(Err(outcome)) => outcomes.push(outcome),
            }
            if !matches!(outcomes.last(), Some(Outcome::Disjoint)) {
                break;
            }
        }
        Reduction::Stuck(outcomes)
    }

    pub(super) fn illegality(&self, case: &MatchCase) -> Option<&'static str> {
        self.shape(&case.pattern, &case.captures, 1, true).err()?
    }

    fn try_case(&self, scrutinee: &Type, case: &MatchCase) -> Option<Result<Type, Outcome>> {
        let shape = match self.shape(&case.pattern, &case.captures, 1, true) {
            Ok(shape) => shape,
            Err(reason) => return Some(Err(Outcome::Illegal(reason?))),
        };
        let mut instances = Instances::default();
        let fits = self.match_pattern(scrutinee, &shape, 1, false, &mut instances);
        if let Some(capture) = instances.not_specific
            && fits.is_yes()
        {
            return Some(Err(Outcome::NotSpecific(capture)));
        }
        let matches = fits.and(|| match fits {
            Answer::Yes => {
                self.subtype(scrutinee, &self.fill_wildcards(&case.pattern, scrutinee).substitute(&instances.found))
            }
            _ => Answer::Unknown,
        });
        let anything = self.wildcard();
        let erased: Substitution = case.captures.iter().map(|capture| (capture.clone(), anything.clone())).collect();
        Some(match (matches, self.disjoint(scrutinee, &case.pattern.substitute(&erased))) {
            (Answer::Yes, Answer::No) => {
                instances.found.iter_mut().for_each(|(_, captured)| *captured = self.computed(captured));
                Ok(case.body.substitute(&instances.found))
            }
            (Answer::Yes, Answer::Yes) => Err(Outcome::Empty),
            (Answer::No, Answer::Yes) => Err(Outcome::Disjoint),
            (Answer::No, Answer::No) => Err(Outcome::Undecided),
            _ => return None,
        })
    }

    /// `ty` with the match types at its head reduced. A captured type may be copied into many places, each of which would
    /// reduce it again. Other aliases keep their names.
    fn computed(&self, ty: &Type) -> Type {
        let (mut current, mut result) = (ty.clone(), ty.clone());
        for _ in 0..limits::TYPE_DEPTH {
            let is_sealed = current.symbol().is_some_and(|symbol| symbol.def.sealed().is_some());
            let Some(next) = self.step(|| if is_sealed { None } else { self.unfold(&current) }).flatten() else {
                break;
            };
            if matches!(current, Type::Match(_)) && !matches!(next, Type::Match(_) | Type::Unknown(..)) {
                result = next.clone();
            }
            current = next;
        }
        result
    }

    /// A wildcard in a pattern is a capture with no name: it takes the scrutinee's argument, whatever its own bounds.
    fn fill_wildcards(&self, pattern: &Type, scrutinee: &Type) -> Type {
        let normal = Some(pattern)
            .filter(|pattern| pattern.count(|part| matches!(part, Type::Wildcard(_))) > 0)
            .map(|pattern| self.normalize(pattern));
        let found = normal
            .as_ref()
            .and_then(Type::class)
            .and_then(|class| Some((self.type_params(class), self.base_arguments(scrutinee, class).ok()?)));
        let (Some(normal), Some((params, given))) = (&normal, found) else { return pattern.clone() };
        let mut each = params.iter().map(|param| param.def.variance()).zip(given);
        normal.map(&mut |argument| match (argument, each.next()) {
            (Type::Wildcard(_), Some((1, given))) => given.upper().clone(),
            (Type::Wildcard(_), Some((-1, given))) => given.lower().clone(),
            (Type::Wildcard(_), Some((_, given))) => given,
            (_, Some((1, given))) => self.step(|| self.fill_wildcards(argument, &given)).unwrap_or(Type::unknown()),
            _ => argument.clone(),
        })
    }

    fn shape(&self, pattern: &Type, captures: &[Symbol], variance: i8, is_top: bool) -> Result<Shape, Shapeless> {
        match pattern {
            _ if !pattern.mentions(captures) => Ok(Shape::Fixed),
            Type::Named(path, none) if none.is_empty() && !is_top => Ok(Shape::Capture(path.symbol.clone())),
            Type::Unknown(..) => Err(None),
            _ if variance != 1 => Err(Some("it has a capture nested below a parameter that is not covariant")),
            Type::Named(path, arguments) if !arguments.is_empty() => {
                self.step(|| self.applied_shape(pattern, &path.symbol, captures, is_top)).unwrap_or(Err(None))
            }
            Type::Refined(refined) if refined.is_alias && !refined.parent.mentions(captures) => {
                match (&refined.bounds[1], self.type_member(&refined.parent, &refined.name)) {
                    (_, Err(Answer::No)) => Err(Some("it refines a type member that the parent does not have")),
                    (Type::Named(capture, none), Ok(_)) if none.is_empty() => {
                        Ok(Shape::Member(refined.name.clone(), capture.symbol.clone()))
                    }
                    (_, Ok(_)) => Err(Some("a refined member must be just a capture")),
                    _ => Err(None),
                }
            }
            _ => Err(Some("a capture must be an argument of a class, of an abstract type or of `S`")),
        }
    }

    fn applied_shape(
        &self,
        pattern: &Type,
        head: &Symbol,
        captures: &[Symbol],
        is_top: bool,
    ) -> Result<Shape, Shapeless> {
        let params = self.type_params(head);
        let arguments = || {
            let each = params.iter().zip(pattern.arguments());
            each.map(|(param, argument)| self.shape(argument, captures, param.def.variance(), false))
                .collect::<Result<Vec<_>, _>>()
        };
        if self.standard_name(head) == "S" {
            return Ok(Shape::Successor(Box::new(self.shape(&pattern.arguments()[0], captures, 1, false)?)));
        }
        if head.def.class().is_some() {
            return Ok(Shape::Class(head.clone(), arguments()?));
        }
        let is_hidden = head.def.is(Flags::OPAQUE) && !self.sees_through(head);
        let is_bounded = |(param, argument): (&Symbol, &Type)| {
            argument.mentions(captures)
                && param.def.type_def().is_some_and(|def| def.upper.is_some() || def.lower.is_some())
        };
        if !is_hidden
            && params.iter().zip(pattern.arguments()).any(is_bounded)
            && self.right_hand_side(pattern).is_some_and(|alias| alias.arguments().is_empty())
        {
            return Err(Some("its alias has bounds that some types do not meet"));
        }
        let expanded = if is_hidden { None } else { self.right_hand_side(pattern) };
        let Some(expanded) = expanded else {
            return Ok(Shape::Abstract(head.clone(), arguments()?));
        };
        let occurrences = |ty: &Type, capture| ty.count(|part| part.symbol() == Some(capture));
        if captures.iter().any(|capture| occurrences(pattern, capture) != occurrences(&expanded, capture)) {
            return Err(Some("its alias does not use each capture exactly once"));
        }
        self.shape(&expanded, captures, 1, is_top)
    }

    /// `is_widened` says that the scrutinee was reached through the bound of an abstract type.
    fn match_pattern(
        &self,
        scrutinee: &Type,
        shape: &Shape,
        variance: i8,
        is_widened: bool,
        instances: &mut Instances,
    ) -> Answer {
        let mut match_all = |head: &Symbol, given: &[Type], shapes: &[Shape], is_widened| {
            let params = self.type_params(head);
            Answer::all(params.iter().zip(given.iter().zip(shapes)), |(param, (given, shape))| {
                self.match_pattern(given, shape, param.def.variance(), is_widened, instances)
            })
        };
        match shape {
            Shape::Fixed => Answer::Yes,
            Shape::Class(class, shapes) => match self.base_arguments(scrutinee, class) {
                Ok(given) => match_all(class, &given, shapes, is_widened || !self.is_concrete(scrutinee)),
                Err(answer) => answer,
            },
            Shape::Abstract(head, shapes) => match self.normalize(scrutinee) {
                Type::Named(path, given) if path.symbol == *head => match_all(head, &given, shapes, is_widened),
                other => {
                    if other.is_unknown() {
                        Answer::Unknown
                    } else {
                        Answer::No
                    }
                }
            },
            Shape::Capture(capture) => {
                let is_range = matches!(scrutinee, Type::Wildcard(_));
                if (variance == 0 && is_range) || (variance != 0 && is_widened) {
                    instances.not_specific = Some(capture.clone());
                }
                instances
                    .found
                    .push((capture.clone(), if variance < 0 { scrutinee.lower() } else { scrutinee.upper() }.clone()));
                Answer::Yes
            }
            Shape::Successor(inner) => match self.int_value(scrutinee) {
                Some(n) if n > 0 => {
                    self.match_pattern(&Type::Literal(Constant::int(n - 1)), inner, 1, is_widened, instances)
                }
                _ => {
                    if self.normalize(scrutinee).is_unknown() {
                        Answer::Unknown
                    } else {
                        Answer::No
                    }
                }
            },
            Shape::Member(name, capture) => {
                let member = match (self.type_member(scrutinee, name), self.normalize(scrutinee)) {
                    (Ok(([_, alias], true)), _) => alias,
                    (Err(Answer::No), _) => return Answer::No,
                    // scalac takes the member of a stable type even if it is abstract.
                    (_, Type::Singleton(path)) => match self.member(scrutinee, name, Namespace::Type) {
                        Some(member) => Type::named(path.select(member)),
                        None => return Answer::Unknown,
                    },
                    (Ok((bounds, false)), _) => Type::Wildcard(Rc::new(bounds)),
                    (Err(answer), _) => return answer,
                };
                self.match_pattern(&member, &Shape::Capture(capture.clone()), 0, is_widened, instances)
            }
        }
    }

    fn is_concrete(&self, ty: &Type) -> bool {
        let normal = self.normalize(ty);
        let inner = |ty: &Type| self.step(|| self.is_concrete(ty)).unwrap_or(false);
        match &normal {
            Type::Named(..) => normal.class().is_some(),
            Type::Singleton(path) if path.symbol.def.is(Flags::PARAMETER) => false,
            Type::Union(parts) | Type::Intersection(parts) => parts.iter().all(inner),
            Type::Match(_) | Type::Unknown(..) => false,
            _ => self.widen(&normal).is_none_or(|wider| inner(&wider)),
        }
    }
}
