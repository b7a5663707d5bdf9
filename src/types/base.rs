//! The classes that a type derives from, their arguments (scalac's `baseType`) and their members.
//!
//! Given `class Names extends Box[String]`, the base arguments of `Names` for `Box` are `[String]`. For a covariant `Box`,
//! those of `Box[A] | Box[B]` are `[A | B]`, and those of `Box[A] & Box[B]` are `[A & B]`.

use super::*;
use crate::names::{Ancestry, Target, cached};
use crate::syntax::{Flags, Flavor};

/// Why there is no result: `No` if there is none, `Unknown` if there may be one.
pub type Found<T> = Result<T, Answer>;

impl Types<'_> {
    /// The written parents of a class and those that scalac adds, in terms of its own type parameters.
    pub fn parents(&self, class: &Symbol) -> Vec<Type> {
        let written = class.def.class().map_or(&[][..], |class| &class.parents);
        let mut parents: Vec<Type> = written.iter().map(|parent| self.build(parent, &class.signature())).collect();
        if let Some(owner) = class.enum_owner()
            && parents.is_empty()
        {
            let arguments = match class.def.is_object() {
                true => self.type_params(owner).iter().map(|param| self.dropped_argument(param)).collect(),
                false => self.type_params(class).into_iter().map(Type::named).collect(),
            };
            parents.push(Type::Named(owner.clone().into(), arguments));
        }
        let is_universal =
            parents.iter().any(|parent| self.is_standard(parent, "Any") || self.is_standard(parent, "AnyVal"));
        if !is_universal && self.standard_name(class) != "Any" {
            parents.push(self.standard("java.lang.Object"));
        }
        if class.def.is(Flags::CASE) {
            parents.extend([self.standard("scala.Product"), self.standard("java.io.Serializable")]);
        }
        let is_from_java = class.file() >= self.names.project.library();
        if class.def.flavor() == Some(Flavor::Enum) && !is_from_java {
            parents.push(self.standard("scala.reflect.Enum"));
        }
        parents
    }

    pub(super) fn base_classes(&self, class: &Symbol) -> Rc<Ancestry> {
        cached(&self.base_classes, class.id(), || {
            // A cycle finds this entry, and ends there.
            self.base_classes.borrow_mut().insert(class.id(), Ancestry::of_cycle(class));
            let inherited = |parent: Type| {
                self.normalize(&parent).class().and_then(|parent| self.step(|| self.base_classes(parent)))
            };
            Ancestry::new(class, self.parents(class).into_iter().map(inherited))
        })
    }

    pub fn derives_from(&self, class: &Symbol, base: &Symbol) -> Answer {
        let bases = self.base_classes(class);
        // A class from a jar extends none of the sources, and no class extends a final one.
        let may_be_inherited = !self.standard_name(base).is_empty() && !base.def.is(Flags::FINAL | Flags::SEALED);
        match bases.classes.contains(base) {
            false if !bases.is_complete && may_be_inherited => Answer::Unknown,
            found => found.into(),
        }
    }

    /// The type arguments with which `ty` derives from `base`.
    pub fn base_arguments(&self, ty: &Type, base: &Symbol) -> Found<Vec<Type>> {
        self.step(|| self.normal_base_arguments(&self.normalize(ty), base)).unwrap_or(Err(Answer::Unknown))
    }

    fn normal_base_arguments(&self, normal: &Type, base: &Symbol) -> Found<Vec<Type>> {
        match (normal, normal.class()) {
            (Type::Unknown(..), _) => Err(Answer::Unknown),
            (Type::Union(parts), _) => {
                let inhabited = parts.iter().filter(|part| !self.is_standard(&self.normalize(part), "Nothing"));
                let each: Vec<_> = inhabited.map(|part| self.base_arguments(part, base)).collect();
                match each.iter().filter_map(|found| found.as_ref().err()).min() {
                    Some(&failure) => Err(failure),
                    None => self.merge(each, base, 1),
                }
            }
            (Type::Intersection(parts), _) => {
                self.merge(parts.iter().map(|part| self.base_arguments(part, base)), base, -1)
            }
            (_, Some(class)) if class == base => Ok(normal.arguments().to_vec()),
            (_, Some(class)) => match self.derives_from(class, base) {
                Answer::Yes if self.type_params(base).is_empty() => Ok(Vec::new()),
                Answer::Yes => {
                    let parents = self.parents(class);
                    let through = parents.iter().filter(|parent| {
                        self.normalize(parent).class().is_some_and(|parent| self.derives_from(parent, base).is_yes())
                    });
                    let each = through.map(|parent| self.base_arguments(&self.instantiate(parent, normal), base));
                    self.merge(each, base, -1)
                }
                other => Err(other),
            },
            _ => self.widen(normal).map_or(Err(Answer::No), |wider| self.base_arguments(&wider, base)),
        }
    }

    /// Merges several lists of arguments for `base`. `direction` is 1 if they come from a union, -1 if from an intersection.
    fn merge(
        &self,
        each: impl IntoIterator<Item = Found<Vec<Type>>>,
        base: &Symbol,
        direction: i8,
    ) -> Found<Vec<Type>> {
        let params = self.type_params(base);
        let merged = each.into_iter().reduce(|left, right| match (left, right) {
            (Ok(left), Ok(right)) => {
                let arguments = params.iter().zip(left.into_iter().zip(right));
                arguments.map(|(param, (a, b))| self.merge_argument(param, a, b, direction)).collect()
            }
            (Ok(found), Err(_)) | (Err(_), Ok(found)) => Ok(found),
            (Err(left), Err(right)) => Err(left.max(right)),
        });
        merged.unwrap_or(Err(Answer::No))
    }

    fn merge_argument(&self, param: &Symbol, a: Type, b: Type, direction: i8) -> Found<Type> {
        if a.is_anonymous() || b.is_anonymous() {
            return Ok(Type::unknown());
        }
        let has_wildcard = matches!(a, Type::Wildcard(_)) || matches!(b, Type::Wildcard(_));
        let (a_below, b_below) = (self.subtype(&a, &b).is_yes(), self.subtype(&b, &a).is_yes());
        Ok(match param.def.variance() * direction {
            0 if a_below && b_below && !has_wildcard => a,
            0 if direction > 0 && !has_wildcard && !a.is_unknown() && !b.is_unknown() => {
                let both: Rc<[Type]> = [a, b].into();
                Type::Wildcard(Rc::new([Type::Intersection(both.clone()), Type::Union(both)]))
            }
            0 => return Err(Answer::Unknown),
            sign if a_below || b_below => {
                if a_below == (sign > 0) {
                    b
                } else {
                    a
                }
            }
            // Of two constructors that one class inherits, the later is the narrower.
            _ if !param.def.type_params.is_empty() => b,
            1 => Type::Union([a, b].into()),
            _ => Type::Intersection([a, b].into()),
        })
    }

    /// The definition of a member that values of `ty` have.
    pub fn member(&self, ty: &Type, name: &str, namespace: Namespace) -> Option<Symbol> {
        match self.upper_class(ty) {
            Type::Intersection(parts) => {
                parts.iter().find_map(|part| self.step(|| self.member(part, name, namespace))?)
            }
            Type::Union(parts) => {
                let first = self.step(|| self.member(parts.first()?, name, namespace))??;
                parts
                    .iter()
                    .all(|part| self.step(|| self.member(part, name, namespace)).flatten().as_ref() == Some(&first))
                    .then_some(first)
            }
            upper => {
                let class = upper.class()?;
                let found = self.names.class_member(class, name, namespace, None).or_else(|| {
                    let enumeration = self.standard("scala.reflect.Enum");
                    if !self.derives_from(class, enumeration.symbol()?).is_yes() {
                        return None;
                    }
                    self.names.class_member(enumeration.symbol()?, name, namespace, None)
                });
                if let Target::Member(path) = found? { Some(path.symbol) } else { None }
            }
        }
    }

    /// The bounds of a type member of `ty`, and whether it is an alias.
    pub(super) fn type_member(&self, ty: &Type, name: &str) -> Found<([Type; 2], bool)> {
        self.step(|| self.normal_type_member(&self.normalize(ty), name)).unwrap_or(Err(Answer::Unknown))
    }

    fn normal_type_member(&self, normal: &Type, name: &str) -> Found<([Type; 2], bool)> {
        match normal {
            Type::Refined(refined) if refined.name == name => Ok((refined.bounds.clone(), refined.is_alias)),
            Type::Intersection(parts) => {
                let each: Vec<_> = parts.iter().map(|part| self.type_member(part, name)).collect();
                match each.iter().filter(|found| !matches!(found, Err(Answer::No))).collect::<Vec<_>>()[..] {
                    [] => Err(Answer::No),
                    [only] => only.clone(),
                    _ => Err(Answer::Unknown),
                }
            }
            Type::Union(parts) if parts.iter().all(|part| matches!(self.type_member(part, name), Err(Answer::No))) => {
                Err(Answer::No)
            }
            Type::Union(_) | Type::Unknown(..) => Err(Answer::Unknown),
            _ => match normal.class() {
                Some(class) => self.class_type_member(normal, class, name),
                None => self.widen(normal).map_or(Err(Answer::No), |wider| self.type_member(&wider, name)),
            },
        }
    }

    fn class_type_member(&self, normal: &Type, class: &Symbol, name: &str) -> Found<([Type; 2], bool)> {
        let Some(member) = self.member(normal, name, Namespace::Type) else {
            return Err(if self.base_classes(class).is_complete { Answer::No } else { Answer::Unknown });
        };
        if member.def.type_def().is_none() || !member.def.type_params.is_empty() {
            return Err(Answer::Unknown);
        }
        if let Type::Singleton(path) = normal
            && member.def.type_def().is_some_and(|def| def.alias.is_none())
        {
            let own = Type::named(path.select(member));
            return Ok(([own.clone(), own], true));
        }
        let own = Type::named(member.clone());
        let alias = if member.def.is(Flags::OPAQUE) { None } else { self.right_hand_side(&own) };
        let bounds = alias.clone().map_or_else(|| self.declared_bounds(&member), |alias| [alias.clone(), alias]);
        let bounds = bounds.map(|bound| self.seen_in(&bound, &member, normal));
        // What still depends on `this` has no name outside the class.
        let is_dependent = |part: &Type| matches!(part, Type::Named(Path { symbol, prefix: None }, _) if symbol.instance_owner().is_some());
        match self.simplify(&bounds[1]).count(is_dependent) {
            0 => Ok((bounds, alias.is_some())),
            _ => Err(Answer::Unknown),
        }
    }
}
