//! `provablyDisjoint`, from SIP-56: whether no value can have both of two types.
//!
//! `Int` and `String` are disjoint, since both are final classes and neither extends the other. Two open traits are not,
//! since one class may extend both. `(Int, Int)` and `(Int, String)` are, since their second fields are.

use super::*;
use crate::syntax::{Def, Flags, Flavor, TypeKind};
use std::sync::Arc;

impl Types<'_> {
    pub fn disjoint(&self, a: &Type, b: &Type) -> Answer {
        self.disjoint_within(a, b, &mut Vec::new())
    }

    /// `open` holds the pairs of classes being compared, since a class may be an argument of its own parent.
    fn disjoint_within(&self, a: &Type, b: &Type, open: &mut Vec<String>) -> Answer {
        self.step(|| self.simple_disjoint(&self.simple(a), &self.simple(b), open)).unwrap_or(Answer::Unknown)
    }

    /// The smallest supertype made of classes, literals, enum values, unions and intersections.
    fn simple(&self, ty: &Type) -> Type {
        match self.normalize(ty) {
            literal @ Type::Literal(_) => literal,
            normal if self.is_standard(&normal, "Singleton") => self.any(),
            normal => {
                self.widen(&normal).map_or(normal, |wider| self.step(|| self.simple(&wider)).unwrap_or(Type::unknown()))
            }
        }
    }

    fn simple_disjoint(&self, a: &Type, b: &Type, open: &mut Vec<String>) -> Answer {
        let is_value = |ty: &Type| {
            matches!(ty, Type::Literal(_))
                || ty.symbol().is_some_and(|s| s.def.is_object() && s.def.is(Flags::ENUM_CASE))
        };
        match (a, b) {
            _ if self.is_standard(a, "Nothing") || self.is_standard(b, "Nothing") => Answer::Yes,
            (one, Type::Union(parts)) => Answer::all(parts.iter(), |part| self.disjoint_within(one, part, open)),
            (one, Type::Intersection(parts)) => Answer::any(parts.iter(), |part| self.disjoint_within(one, part, open)),
            (Type::Union(_) | Type::Intersection(_), _) => self.simple_disjoint(b, a, open),
            (Type::Unknown(..), _) | (_, Type::Unknown(..)) => Answer::Unknown,
            _ if let (params @ Some(_), others) | (others, params @ Some(_)) =
                (self.constructor_params(a), self.constructor_params(b)) =>
            {
                let arguments: Vec<Type> = params.into_iter().flatten().map(Type::named).collect();
                let kinds_differ = others.is_none_or(|others| others.len() != arguments.len());
                Answer::from(kinds_differ).or(|| self.disjoint_within(&a.apply(&arguments), &b.apply(&arguments), open))
            }
            (Type::Literal(x), Type::Literal(y)) => (x != y).into(),
            _ if is_value(a) && is_value(b) => (a.symbol().is_none() || a.symbol() != b.symbol()).into(),
            (value, class) | (class, value) if is_value(value) => {
                match class.class().map(|class| self.base_arguments(value, class)) {
                    Some(Ok(_)) => Answer::No,
                    Some(Err(answer)) => answer.negated(),
                    None => Answer::Unknown,
                }
            }
            _ => match (a.class(), b.class()) {
                (Some(x), Some(y)) => self.classes_disjoint(x, y).or(|| self.arguments_disjoint(a, b, open)),
                _ => Answer::Unknown,
            },
        }
    }

    pub fn classes_disjoint(&self, a: &Symbol, b: &Symbol) -> Answer {
        let related = |a, b| self.derives_from(a, b).or(|| self.derives_from(b, a));
        let is_final = |class: &Symbol| class.def.is(Flags::FINAL) || class.def.is_object();
        let by_children = |parent: &Symbol, other: &Symbol| {
            let children = self.names.children(parent)?;
            // scalac does not count the tuple classes among the children of `*:`.
            let children = if self.standard_name(parent) == "*:" { &[] } else { &children[..] };
            Some(Answer::all(children, |child| {
                self.step(|| self.classes_disjoint(child, other)).unwrap_or(Answer::Unknown)
            }))
        };
        related(a, b).negated().and(|| {
            Answer::from(is_final(a) || is_final(b))
                .or(|| match (self.superclass(a), self.superclass(b)) {
                    (Some(a), Some(b)) => self.derives_from(&a, &b).or(|| self.derives_from(&b, &a)).negated(),
                    _ => Answer::Unknown,
                })
                .or(|| by_children(a, b).or_else(|| by_children(b, a)).unwrap_or(Answer::No))
        })
    }

    /// The class itself, or the nearest ancestor of a trait that is no trait.
    fn superclass(&self, class: &Symbol) -> Option<Symbol> {
        let bases = self.base_classes(class);
        let classes = bases.classes.iter().filter(|base| base.def.flavor() != Some(Flavor::Trait));
        let nearest = classes.max_by_key(|base| self.base_classes(base).classes.len())?;
        (bases.is_complete || nearest == class).then(|| nearest.clone())
    }

    fn arguments_disjoint(&self, a: &Type, b: &Type, open: &mut Vec<String>) -> Answer {
        let (Some(x), Some(y)) = (a.class(), b.class()) else { return Answer::Unknown };
        let (ours, theirs) = (self.base_classes(x), self.base_classes(y));
        let common: Vec<&Symbol> = ours.classes.iter().filter(|base| theirs.classes.contains(base)).collect();
        let is_nearest =
            |base: &Symbol| !common.iter().any(|&other| other != base && self.derives_from(other, base).is_yes());
        let generic: Vec<&Symbol> =
            common.iter().copied().filter(|base| !self.type_params(base).is_empty() && is_nearest(base)).collect();
        let otherwise = if ours.is_complete || theirs.is_complete { Answer::No } else { Answer::Unknown };
        let pair = if generic.is_empty() { return otherwise } else { format!("{a} {b}") };
        if open.contains(&pair) {
            return Answer::No;
        }
        open.push(pair);
        let answer = Answer::any(generic, |base| match (self.base_arguments(a, base), self.base_arguments(b, base)) {
            (Ok(xs), Ok(ys)) => {
                Answer::any(self.type_params(base).iter().zip(xs.iter().zip(&ys)), |(param, (x, y))| {
                    self.is_telling(base, param, x, y).and(|| self.disjoint_within(x, y, open))
                })
            }
            _ => Answer::Unknown,
        });
        open.pop();
        answer.max(otherwise)
    }

    /// Whether disjoint arguments for this parameter would make the applications disjoint.
    fn is_telling(&self, class: &Symbol, param: &Symbol, a: &Type, b: &Type) -> Answer {
        // scalac takes the product selectors `_1` and so on for fields, which the case classes of Scala 2's library lack.
        let name = self.standard_name(class);
        let is_product = class.def.is(Flags::CASE) && (name.is_empty() || name.starts_with("Tuple"));
        let is_selector =
            |def: &&Arc<Def>| def.name.text.strip_prefix('_').is_some_and(|number| number.parse::<u8>().is_ok());
        let params = class.def.explicit_params().take(usize::from(is_product)).flatten();
        let selectors = class.def.class().into_iter().flat_map(|class| class.body.defs()).filter(is_selector);
        let mut fields = params.chain(selectors).filter_map(|field| field.term()?.declared.as_ref());
        let has_field = name == "*:" || fields.any(|declared| matches!(&declared.kind, TypeKind::Path(path) if path.len() == 1 && path[0].text == param.name()));
        let is_inhabited = |argument: &Type| self.subtype(argument.lower(), &self.nothing()).negated();
        match param.def.variance() {
            1 => has_field.into(),
            -1 => Answer::No,
            _ => Answer::from(has_field).or(|| is_inhabited(a)).or(|| is_inhabited(b)),
        }
    }
}
