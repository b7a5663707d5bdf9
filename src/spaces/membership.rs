//! Which values a type holds, and how a sealed type divides them.
//!
//! Take `case n if n > 0 => type Pos` and then `case n if n > -9 => type Near`. `Near` *accepts* all above -9. It *owns*
//! only -8 to 0, since the first case that accepts a value owns it. A `Partition` holds both formulas for each case.

use super::*;
use crate::syntax::{Arm, Entry};
use crate::typing::{entries_of_null, is_concrete};
use crate::values::arithmetic::Comparison;

/// The cases of one sealed type, as formulas about one subject.
pub struct Partition {
    pub owner: Path,
    pub parts: Vec<Part>,
    pub any: Formula,
    /// Its `U` is a case of another sealed type.
    pub(super) divides_case: bool,
    /// Some pattern names one of its cases.
    pub(super) is_named: std::cell::Cell<bool>,
}

impl Partition {
    /// The positions of the cases directly in the block of `parent`.
    pub(super) fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let later = parent.map_or(0, |parent| parent + 1)..self.parts.len();
        let inside = later.take_while(move |&position| self.parts[position].parent >= parent);
        inside.filter(move |&position| self.parts[position].parent == parent)
    }
}

pub struct Part {
    /// The case as a type, unless it has no name.
    pub ty: Option<Type>,
    /// What its pattern and guard accept.
    pub accepts: Formula,
    /// What it owns: the same within its parent, and without what earlier cases take. Its inner cases own parts of that.
    pub owns: Formula,
    /// The position of the case whose block it stands in.
    pub parent: Option<usize>,
}

/// The cases of a declaration, and its `invalid` cases. No case owns what one of those does, not even its parent.
#[derive(Default)]
pub struct Parts {
    pub cases: Vec<Part>,
    pub refusals: Vec<Part>,
}

impl Space<'_, '_> {
    /// Holds if the subject is a value of `ty`, as far as a test at run time could tell.
    pub fn inhabits(&mut self, subject: &Subject, ty: &Type) -> Formula {
        let known = self.typer.following(|| Some(self.inhabits_within_limit(subject, ty)));
        known.unwrap_or_else(|| self.unknown(format!("beyond the limit {}", self.unknown_tiers.len()), Tier::Unseen))
    }

    fn inhabits_within_limit(&mut self, subject: &Subject, ty: &Type) -> Formula {
        let (typer, types) = (self.typer, &self.typer.types);
        if let Some(head @ (Type::Named(path, _) | Type::Singleton(path))) = &typer.sealed_head(ty) {
            let case = typer.case_of(path);
            let owner = case.as_ref().map_or(path, |(owner, _)| owner);
            let Some(partition) = self.partition(subject, owner) else {
                return self.unknown(format!("{} is {}", subject.key(), path.key()), Tier::Declaration);
            };
            return match case.and_then(|(_, position)| partition.parts.get(position)) {
                Some(part) => {
                    if matches!(head, Type::Singleton(_)) {
                        part.accepts
                    } else {
                        part.owns
                    }
                }
                None => partition.any,
            };
        }
        match types.normalize(ty) {
            Type::Union(parts) => {
                let each: Vec<Formula> = parts.iter().map(|part| self.inhabits(subject, part)).collect();
                self.formulas.any(each)
            }
            Type::Intersection(parts) => {
                let each: Vec<Formula> = parts.iter().map(|part| self.inhabits(subject, part)).collect();
                self.formulas.all(each)
            }
            Type::Literal(constant) if constant.primitive().is_some_and(Primitive::is_floating) => {
                self.equals_constant(subject, &constant)
            }
            Type::Literal(constant) => self.is_constant(subject, &constant),
            normal if types.is_standard(&normal, "Null") => self.allow_null(subject),
            normal if types.is_standard(&normal, "Nothing") => Formula::FALSE,
            normal => match types.widen(&normal) {
                Some(wider)
                    if !types.subtype(&subject.ty, &normal).is_yes()
                        && matches!(normal, Type::Named(..) | Type::Singleton(_)) =>
                {
                    let own = if types.subtype(&self.places[subject.place].ty, &normal).is_yes() {
                        Formula::TRUE
                    } else {
                        self.class_test(subject, &normal)
                    };
                    let parts = [own, self.inhabits(subject, &wider)];
                    self.formulas.all(parts)
                }
                Some(wider) => self.inhabits(subject, &wider),
                None => self.class_test(subject, &normal),
            },
        }
    }

    /// There is none while the sealed type's own cases are being read, or if they have errors.
    pub(super) fn partition(&mut self, subject: &Subject, owner: &Path) -> Option<Rc<Partition>> {
        let key = format!("{} {}", subject.key(), owner.key());
        if let Some(known) = self.partitions.get(&key) {
            return Some(known.clone());
        }
        let is_broken = owner.symbol.def.sealed().is_some_and(|sealed| sealed.is_broken);
        self.meets_broken |= is_broken;
        if is_broken || self.being_read.contains(&owner.symbol) {
            return None;
        }
        let whole = self.typer.unknown_instance(owner);
        let underlying = self.typer.types.right_hand_side(&whole);
        self.being_read.push(owner.symbol.clone());
        let is_underlying = underlying.as_ref().map_or(Formula::TRUE, |underlying| self.inhabits(subject, underlying));
        let divides_case =
            underlying.as_ref().is_some_and(|underlying| self.typer.sealed_type_around(underlying).is_some());
        let parts = match underlying.filter(|_| is_concrete(&owner.symbol)) {
            Some(underlying) => self.concrete_parts(&subject.retyped(underlying), owner, is_underlying).cases,
            None => self.trusted_parts(subject, owner, is_underlying),
        };
        self.being_read.pop();
        let any = self.formulas.any(parts.iter().filter(|part| part.parent.is_none()).map(|part| part.owns));
        let partition = Rc::new(Partition { owner: owner.clone(), parts, any, divides_case, is_named: false.into() });
        self.partitions.insert(key, partition.clone());
        if subject.dropped == [0, 0] && self.being_read.is_empty() {
            self.places[subject.place].partitions.push(partition.clone());
        }
        Some(partition)
    }

    /// Reads the cases of the declaration being checked, whose `U` is the subject's type.
    pub fn declared_parts(&mut self, subject: &Subject, owner: &Symbol) -> Parts {
        self.being_read.push(owner.clone());
        self.concrete_parts(subject, &owner.clone().into(), Formula::TRUE)
    }

    fn concrete_parts(&mut self, subject: &Subject, owner: &Path, is_underlying: Formula) -> Parts {
        let Some(sealed) = owner.symbol.def.sealed() else { return Parts::default() };
        let (types, is_not_null) = (&self.typer.types, self.is_not_null(subject));
        let takers_of_null: Vec<Span> = entries_of_null(sealed).into_iter().map(Entry::span).collect();
        // For each block, by its parent: what the cases so far in it accept.
        let mut taken_in: FxHashMap<Option<usize>, Formula> = FxHashMap::default();
        let mut parts = Parts::default();
        for entry in sealed.entries() {
            let parent = entry.parent();
            let input = match types.bound_around(&owner.symbol, parent) {
                Some(bound) => subject.retyped(types.seen_from(&bound, owner)),
                None => subject.clone(),
            };
            let matches = self.case_arm(&input, owner, entry.arm());
            let mut accepts = self.formulas.all([is_underlying, is_not_null, matches]);
            if takers_of_null.contains(&entry.span()) {
                accepts = self.formulas.any([accepts, self.places[subject.place].is_null]);
            }
            let taken = taken_in.entry(parent).or_insert(Formula::FALSE);
            let mut owns = self.formulas.without(accepts, *taken);
            *taken = self.formulas.any([accepts, *taken]);
            if let Some(parent) = parent {
                owns = self.formulas.all([parts.cases[parent].owns, owns]);
            }
            match entry {
                Entry::Case(_, case) => {
                    let path = case.def.as_ref().map(|def| owner.sibling(owner.symbol.scope.symbol(def)));
                    let ty = path.map(|path| self.typer.unknown_instance(&path));
                    parts.cases.push(Part { ty, accepts, owns, parent });
                }
                Entry::Refusal(..) => {
                    for around in parent.into_iter().flat_map(|parent| sealed.ancestors(parent).chain([parent])) {
                        parts.cases[around].owns = self.formulas.without(parts.cases[around].owns, owns);
                    }
                    parts.refusals.push(Part { ty: None, accepts, owns, parent });
                }
            }
        }
        parts
    }

    fn case_arm(&mut self, subject: &Subject, owner: &Path, arm: &Arm) -> Formula {
        let mut reading = Reading::new(owner.symbol.signature().with_locals(&arm.binders), Tier::Declaration);
        reading.instance = owner.prefix.as_ref().map_or(String::new(), |prefix| prefix.key());
        let parts = self.arm(subject, &arm.pattern, arm.guard.as_ref(), &mut reading);
        self.formulas.all(parts)
    }

    /// The cases of an abstract or `@complete` type, of which it is only known that they cover it.
    fn trusted_parts(&mut self, subject: &Subject, owner: &Path, is_underlying: Formula) -> Vec<Part> {
        let typer = self.typer;
        let cases: Vec<Type> = match owner.symbol.def.sealed() {
            Some(_) => typer
                .abstract_cases(&owner.symbol)
                .iter()
                .map(|case| typer.unknown_instance(&owner.sibling(case.clone())))
                .collect(),
            None => typer.parts_of_complete(&owner.symbol),
        };
        let mut parts = Vec::new();
        for case in cases {
            let owns = match &case {
                Type::Named(path, _) | Type::Singleton(path)
                    if typer.case_of(path).is_some() && path.symbol.def.case().is_none() =>
                {
                    let mark = self.mark(subject, &owner.sibling(path.symbol.clone()));
                    self.formulas.all([is_underlying, mark])
                }
                _ => self.inhabits(subject, &case),
            };
            parts.push(Part { ty: Some(case), accepts: owns, owns, parent: None });
        }
        if typer.is_complete(&owner.symbol) {
            let any = self.formulas.any(parts.iter().map(|part| part.owns));
            self.facts.push(self.formulas.implies(is_underlying, any));
        }
        parts
    }

    /// Holds for the values that contain nothing of type `param`, as far as the patterns so far have looked.
    pub fn is_free_of(&mut self, subject: &Subject, param: &Symbol) -> Formula {
        let (place, params) = (subject.place, std::slice::from_ref(param));
        let types = &self.typer.types;
        let mentions = |ty: &Type| types.alternatives(ty).iter().any(|part| part.mentions(params));
        let each = (0..self.places[place].variants.len()).map(|variant| {
            let Variant { kind, ty, .. } = &self.places[place].variants[variant];
            let is_free = match (kind.clone(), ty.clone()) {
                (_, ty) if !mentions(&ty) => Formula::TRUE,
                (Kind::CaseClass(_) | Kind::Tuple(_), ty) => {
                    let outputs = self.typer.product_outputs(&ty).unwrap_or(vec![ty]);
                    let each =
                        outputs.iter().enumerate().filter(|(_, output)| mentions(output)).map(|(position, _)| {
                            let field = self.places[place].variants[variant]
                                .fields
                                .iter()
                                .find(|(known, _)| *known == position);
                            field
                                .copied()
                                .map_or(Formula::FALSE, |(_, field)| self.is_free_of(&self.subject(field), param))
                        });
                    let each: Vec<Formula> = each.collect();
                    self.formulas.all(each)
                }
                (_, ty) if self.has_size(&subject.retyped(ty.clone())) => {
                    self.has_length(subject, Comparison::Equal, 0)
                }
                _ => self
                    .unknowns
                    .get(&format!("empty {} ", subject.key()))
                    .map_or(Formula::FALSE, |&(is_empty, _)| is_empty),
            };
            let is_variant = self.is_variant(place, variant);
            self.formulas.all([is_variant, is_free])
        });
        let each: Vec<Formula> = each.collect();
        self.formulas.any(each)
    }

    fn mark(&mut self, subject: &Subject, case: &Path) -> Formula {
        let key = format!("{} is {}", subject.key(), case.key());
        let var =
            *self.marks.entry(key).or_insert_with(|| *self.places[subject.place].marks.push_mut(self.formulas.var(1)));
        self.formulas.is(var, 1)
    }
}
