//! Describes the values of a Scala type by variables, and patterns and guards as formulas over them.
//!
//! A *place* is a part of the scrutinee, such as "the first field of the `Some`". It holds one of several *variants*:
//! an `Int`, a `None`, some other `Shape`. Places and variants are made as patterns ask about them.
//!
//! Take `case Some(0)` on an `Option[Int]`. The root place has the variants `Some` and `None`, and a variable `tag` that
//! says which it holds. The pattern looks inside, so the field of the `Some` becomes a second place, with the one variant
//! `Int` and a variable `n` of 32 bits. The pattern is then the formula `tag = Some and n = 0`, and what it leaves is
//! `tag = None or n != 0`. With no pattern that looks inside, there would be no `n`.

mod analysis;
mod assumptions;
mod big_numbers;
mod collections;
mod columns;
mod doubt;
mod equality;
mod extent;
mod guards;
mod membership;
mod operands;
mod patterns;
mod picker;
mod places;
mod render;
mod texts;
mod unseen_extractors;
mod variants;
mod witness;

pub use analysis::Analysis;
pub use assumptions::Assumption;
pub use columns::Trust;
pub use doubt::Doubting;
pub use membership::Partition;
pub use render::Style;
pub use texts::Texts;
pub use witness::Gap;

use crate::names::{Path, Scope, Symbol};
use crate::syntax::{Pattern, Primitive, Span};
use crate::types::Type;
use crate::typing::Typer;
use crate::values::{Formula, Formulas, Set, Solver, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A variable's *tier* says how much is known about it, from most to least. A value is sure to be missed only if it is
/// missed whatever the variables of the later tiers hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// Parts of the value.
    Value,
    /// Guards of declarations that were not understood.
    Declaration,
    /// Guards and extractors of the match's arms.
    Arm,
    /// Patterns whose meaning cannot be seen.
    Unseen,
}

type PlaceId = usize;

struct Place {
    /// The way from the root, which is the same each time that a match is read.
    route: String,
    ty: Type,
    tier: Tier,
    /// Holds when the value has this place at all.
    is_present: Formula,
    /// Says which variant it holds.
    tag: Var,
    variants: Vec<Variant>,
    by_key: FxHashMap<String, usize>,
    /// The positions of the variants of kind `Open`.
    open: Vec<usize>,
    /// The sealed types whose variants have been added, and how many types have been split in all.
    by_sealed: FxHashSet<String>,
    splits: usize,
    is_null: Formula,
    /// Holds for the variants that may come but need not be handled.
    is_spare: Formula,
    length: Option<Var>,
    /// By index, which counts from the end if it is negative.
    elements: Vec<(i64, PlaceId)>,
    tests: Vec<ClassTest>,
    /// Whether it is one of the user's abstract types, or equals one of the user's abstract values.
    marks: Vec<Var>,
    partitions: Vec<Rc<Partition>>,
    text_tests: texts::Tests,
    standing: doubt::Standing,
    extractors: Vec<unseen_extractors::UnseenExtractor>,
}

struct Variant {
    kind: Kind,
    ty: Type,
    /// It may come but need not be handled, as `null` may for a `String`.
    is_spare: bool,
    /// The number, or which interval between the `cuts` it lies in, or for a string its key in `texts.rs`.
    value: Option<Var>,
    texts: FxHashMap<String, u64>,
    cuts: big_numbers::Cuts,
    fields: Vec<(usize, PlaceId)>,
}

#[derive(Clone)]
enum Kind {
    Null,
    Unit,
    Primitive(Primitive),
    String,
    Object(Path),
    CaseClass(Symbol),
    Tuple(usize),
    /// The values of the variant's type that are of no other variant.
    Open,
}

/// A test for a class that several variants may pass.
struct ClassTest {
    class: Type,
    formula: Formula,
    /// Decides for the variants that may go either way.
    passes: Var,
}

/// A value that a pattern is tried on: a place, or a sequence there without its first and last few elements.
#[derive(Clone)]
pub struct Subject {
    place: PlaceId,
    pub ty: Type,
    dropped: [i64; 2],
}

impl Subject {
    pub fn retyped(&self, ty: Type) -> Subject {
        Subject { ty, ..self.clone() }
    }

    fn key(&self) -> String {
        format!("#{}{:?}", self.place, self.dropped)
    }
}

/// Where a pattern and its guard stand, and what their variables have been bound to.
pub struct Reading {
    scope: Scope,
    tier: Tier,
    /// Tells apart the guards of two instances of one class.
    instance: String,
    bindings: FxHashMap<String, Subject>,
    /// The parts of the pattern that are read as something else.
    pub replaced: Vec<(*const Pattern, Replacement)>,
}

#[derive(Clone)]
pub enum Replacement {
    Wildcard,
    Nothing,
    TestFor(Type),
    /// The same, with `null` if the type holds it.
    AnyOf(Type),
    /// Just one of its alternatives.
    Alternative(usize),
}

impl Reading {
    pub fn new(scope: Scope, tier: Tier) -> Reading {
        Reading { scope, tier, instance: String::new(), bindings: FxHashMap::default(), replaced: Vec::new() }
    }

    pub fn bind(&mut self, variable: &Path, subject: Subject) {
        self.bindings.insert(variable.key(), subject);
    }
}

pub struct Space<'c, 'p> {
    typer: &'c Typer<'p>,
    pub formulas: Formulas,
    places: Vec<Place>,
    /// What extractors give, by subject and extractor.
    derived: FxHashMap<String, PlaceId>,
    unknowns: FxHashMap<String, (Formula, usize)>,
    unknown_tiers: Vec<(Var, Tier)>,
    assumptions: Vec<(Assumption, Var)>,
    marks: FxHashMap<String, Var>,
    partitions: FxHashMap<String, Rc<Partition>>,
    /// The sealed types whose cases are being read, which must not be read again inside themselves.
    being_read: Vec<Symbol>,
    /// What holds of every value, such as that a length is not negative.
    facts: Vec<Formula>,
    /// What also holds of the values that a match must handle, such as that a `String` is not `null`.
    demands: Vec<Formula>,
    /// What also holds of those that are worth showing.
    likely: Vec<Formula>,
    /// If not, tests on text are unknowns, which spares their automata.
    pub decides_text: bool,
    doubting: Doubting,
    /// The types taken for places of unknown type, by route.
    assumed: FxHashMap<String, Type>,
    /// What patterns suggest for the places of unknown type.
    hints: Vec<(String, Type)>,
    /// The guards that were not understood, in their files, and the patterns on the root that could not be seen.
    pub unread_guards: Vec<(usize, Span)>,
    pub unseen_patterns: Vec<Span>,
    /// A type from a jar that had to be taken for a sealed type.
    pub unseen_type: Option<Type>,
    /// A sealed type that it needs has a syntax error.
    pub meets_broken: bool,
    /// The place that each part of the arms' patterns was tried on.
    tried_on: FxHashMap<*const Pattern, PlaceId>,
}

/// A space whose formulas can be turned into sets.
pub struct Solved<'c, 'p> {
    typer: &'c Typer<'p>,
    pub solver: Solver,
    places: Vec<Place>,
    assumptions: Vec<(Assumption, Var)>,
    pub unread_guards: Vec<(usize, Span)>,
    /// What holds with nothing assumed.
    facts: Set,
    /// Every value that may come.
    pub possible: Set,
    /// Every value that may have to be handled.
    pub demanded: Set,
    /// The same without those that only a doubt about some type lets in.
    pub required: Set,
    /// The variables that say what a place of doubtful type holds.
    pub doubtful: Vec<Var>,
    /// Some sealed type was taken for a place only because patterns name its cases.
    pub has_guess: bool,
    tried_on: FxHashMap<*const Pattern, PlaceId>,
}

impl<'c, 'p> Space<'c, 'p> {
    pub fn new(typer: &'c Typer<'p>) -> Self {
        Space {
            typer,
            formulas: Formulas::default(),
            places: Vec::new(),
            derived: FxHashMap::default(),
            unknowns: FxHashMap::default(),
            unknown_tiers: Vec::new(),
            assumptions: Vec::new(),
            marks: FxHashMap::default(),
            partitions: FxHashMap::default(),
            being_read: Vec::new(),
            facts: Vec::new(),
            demands: Vec::new(),
            likely: Vec::new(),
            decides_text: true,
            doubting: Doubting::Nothing,
            assumed: FxHashMap::default(),
            hints: Vec::new(),
            unread_guards: Vec::new(),
            unseen_patterns: Vec::new(),
            unseen_type: None,
            meets_broken: false,
            tried_on: FxHashMap::default(),
        }
    }

    pub fn for_match(typer: &'c Typer<'p>, doubting: Doubting) -> Self {
        Space { doubting, ..Space::new(typer) }
    }

    /// A fresh space in which places of unknown type have the types that the patterns read so far suggest.
    pub fn with_hints_taken(&self) -> Option<Self> {
        let mut by_route: FxHashMap<&str, Vec<&Type>> = FxHashMap::default();
        self.hints.iter().for_each(|(route, hint)| by_route.entry(route).or_default().push(hint));
        let assumed = by_route.into_iter().map(|(route, hints)| (route.to_owned(), self.best_hint(&hints)));
        Some(Space { assumed: assumed.collect(), ..Space::for_match(self.typer, self.doubting) })
            .filter(|space| !space.assumed.is_empty())
    }

    /// A condition that nothing is known about, except that it is the same wherever its key is.
    fn unknown(&mut self, key: String, tier: Tier) -> Formula {
        if let Some(&(formula, position)) = self.unknowns.get(&key) {
            let known = &mut self.unknown_tiers[position].1;
            *known = if tier == Tier::Declaration { tier } else { *known };
            return formula;
        }
        let var = self.formulas.var(1);
        let formula = self.formulas.is(var, 1);
        self.unknowns.insert(key, (formula, self.unknown_tiers.len()));
        self.unknown_tiers.push((var, tier));
        formula
    }

    pub fn solve(mut self) -> Solved<'c, 'p> {
        (0..self.places.len()).for_each(|place| self.settle(place));
        let mut tiers = vec![Vec::new(); 4];
        tiers[Tier::Value as usize].extend(self.assumptions.iter().map(|&(_, var)| var));
        let mut roots: Vec<PlaceId> = self.derived.values().copied().chain([0]).collect();
        roots.sort_unstable();
        roots.into_iter().for_each(|root| self.list_vars(root, &mut tiers[self.places[root].tier as usize]));
        // With the newest on top, adding a case's guard to those before it is one step.
        self.unknown_tiers.iter().rev().for_each(|&(var, tier)| tiers[tier as usize].push(var));
        let facts = self.formulas.all(self.facts);
        let assumed: Vec<Formula> = self.assumptions.iter().map(|&(_, var)| self.formulas.is(var, 1)).collect();
        let possible = self.formulas.all(assumed.into_iter().chain([facts]));
        let demanded = self.formulas.all(self.demands.into_iter().chain([possible]));
        let required = self.formulas.all(self.likely.into_iter().chain([demanded]));
        let mut solver = Solver::new(self.formulas, &tiers);
        let [facts, possible, demanded, required] =
            [facts, possible, demanded, required].map(|formula| solver.solve(formula));
        let doubtful = self.places.iter().flat_map(Place::doubtful_vars).collect();
        let has_guess = self.places.iter().any(|place| place.standing == doubt::Standing::Guessed);
        let Space { typer, places, tried_on, assumptions, unread_guards, .. } = self;
        Solved {
            typer,
            solver,
            places,
            assumptions,
            unread_guards,
            facts,
            possible,
            demanded,
            required,
            doubtful,
            has_guess,
            tried_on,
        }
    }

    fn list_vars(&self, place: PlaceId, vars: &mut Vec<Var>) {
        let place = &self.places[place];
        vars.push(place.tag);
        vars.extend(place.extractors.iter().map(|extractor| extractor.passes));
        vars.extend(place.tests.iter().map(|test| test.passes).chain(place.marks.iter().copied()).rev());
        vars.extend(place.variants.iter().filter_map(|variant| variant.value).chain(place.length));
        let mut inner: Vec<(usize, i64, PlaceId)> =
            place.elements.iter().map(|&(index, inner)| (0, index, inner)).collect();
        for (position, variant) in place.variants.iter().enumerate() {
            inner.extend(variant.fields.iter().map(|&(field, inner)| (position, field as i64, inner)));
        }
        inner.extend(place.extractors.iter().flat_map(|it| &it.parts).map(|&(_, part)| (usize::MAX, 0, part)));
        inner.sort_unstable();
        inner.into_iter().for_each(|(.., inner)| self.list_vars(inner, vars));
    }
}
