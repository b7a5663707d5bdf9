//! The names by which a file hands a sealed type on to code that does not name it.
//!
//! ```scala
//! type Address = Port                       // `Address`
//! class Server(val port: Port)              // `port`, and `Server` for the sake of `case Server(p)`
//! def listen(onOpen: Port => Unit) = ()     // `listen`, since its argument may be `{ case 0 => ... }`
//! def close(port: Port): Unit = ()          // nothing: a caller gets no `Port` from it
//! object Ports extends Box[Port]            // `Ports`, and the whole of this file must be read
//! ```
//!
//! Each comment says what is watched because of that line. Watching too much only costs time. Watching too little
//! would leave a match unchecked, so a test compares the results with those of reading everything.

use super::watchlist::{Reach, Watched};
use crate::limits::{self, Budget};
use crate::names::{Namespace, Project, Scope, Symbol, SymbolId};
use crate::syntax::{DefKind, Flags, Flavor, Import, Interest, Statement, Tree, TypeExpr};
use crate::types::Type;
use crate::typing::Typer;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

/// Methods that Scala calls without their names being written.
const UNWRITTEN: [&str; 12] = [
    "apply",
    "update",
    "unapply",
    "unapplySeq",
    "map",
    "flatMap",
    "foreach",
    "withFilter",
    "unary_-",
    "unary_+",
    "unary_!",
    "unary_~",
];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Passed {
    pub words: Vec<Watched>,
    /// All of the file must be read, since names that are not watched have a sealed type in it. After
    /// `extends Box[Port]`, for example, any member of `Box` may be a `Port`.
    pub needs_whole: bool,
}

/// The names that a declaring file's sealed types introduce.
pub fn declared_words(project: &Project, file: usize) -> Vec<Watched> {
    let mut words = Vec::new();
    for member in project.scope(file).all_members() {
        let complete = member.def.type_def().and_then(|def| def.complete.as_deref());
        if member.def.sealed().is_some() || member.def.case().is_some() || complete.is_some() {
            words.push(Watched { word: member.name().into(), reach: reach_from(&member.scope) });
        }
        let parts = complete.into_iter().flat_map(|(_, parts)| crate::names::words(parts.span.of(project.text(file))));
        words.extend(parts.map(|part| Watched { word: part.into(), reach: Reach::Anywhere }));
    }
    words
}

pub fn passed_on(typer: &Typer, file: usize, tree: &Tree, interest: Interest) -> Passed {
    let budget = Budget::new(limits::LOOKUP_DEPTH, limits::TYPE_STEPS);
    let mut passing = Passing { typer, interest, budget, leading: RefCell::default(), passed: Passed::default() };
    let mut pending = Scope::of_file(file, tree).packages();
    while let Some(scope) = pending.pop() {
        let Some(body) = scope.body() else { continue };
        for statement in &body.statements {
            match statement {
                Statement::Import(clause) => passing.clause(clause, &scope),
                Statement::Destructure(destructure) if interest.covers(destructure.span) => {
                    destructure.binders.iter().for_each(|binder| passing.watch(&scope.symbol(binder)))
                }
                _ => {}
            }
        }
        for member in body.defs().map(|def| scope.symbol(def)).filter(|member| is_touched(member, interest)) {
            passing.member(&member);
            pending.extend(member.def.class().map(|_| member.inside()));
        }
    }
    if passing.passed.needs_whole && !matches!(interest, Interest::Everything) {
        return Passed { needs_whole: true, ..passed_on(typer, file, tree, Interest::Everything) };
    }
    passing.passed
}

/// Whether a watched word stands in `member`. The parameters of an extension lie outside the span of its methods.
fn is_touched(member: &Symbol, interest: Interest) -> bool {
    interest.covers(member.def.span) || parameters(member).any(|param| interest.covers(param.def.span))
}

fn parameters(member: &Symbol) -> impl Iterator<Item = Symbol> {
    let terms = member.def.params.iter().flat_map(|params| member.symbols(&params.list));
    terms.chain(member.symbols(&member.def.type_params))
}

/// Where a member of `scope` can be named. One of a class or trait can be wherever there is an instance.
fn reach_from(scope: &Scope) -> Reach {
    match scope.owner() {
        None => beside_package(scope),
        Some(_) if scope.is_top_level() => beside_package(scope),
        Some(owner) if owner.def.is_object() && !owner.def.is(Flags::GIVEN) && is_plain(owner.name()) => {
            Reach::InObject(owner.name().into())
        }
        Some(_) => Reach::Anywhere,
    }
}

fn beside_package(scope: &Scope) -> Reach {
    Reach::Beside(scope.package().rsplit('.').next().unwrap_or("").into())
}

fn is_plain(name: &str) -> bool {
    crate::names::words(name).next() == Some(name)
}

struct Passing<'a, 'p> {
    typer: &'a Typer<'p>,
    interest: Interest<'a>,
    budget: Budget,
    /// The answers of `leads_to_sealed` so far.
    leading: RefCell<FxHashMap<SymbolId, bool>>,
    passed: Passed,
}

impl Passing<'_, '_> {
    fn watch_as(&mut self, word: &str, reach: Reach) {
        self.passed.words.push(Watched { word: word.into(), reach });
    }

    fn watch(&mut self, member: &Symbol) {
        let reach = match member.scope.owner() {
            // An extension method can be called with no import.
            _ if member.def.is(Flags::EXTENSION) => Reach::Anywhere,
            Some(owner) if member.def.is(Flags::PRIVATE) => Reach::Beside(owner.name().into()),
            _ => reach_from(&member.scope),
        };
        self.watch_as(member.name(), reach);
    }

    /// An import or an export passes a watched name on if it renames it, or makes it a member of something else.
    fn clause(&mut self, clause: &Import, scope: &Scope) {
        let has_watched_word = clause.prefix.iter().any(|name| self.interest.covers(name.span));
        let names = &self.typer.types.names;
        let prefix = if has_watched_word { names.resolve(scope, &clause.prefix, Namespace::Term) } else { None };
        // A sealed type's companion has its cases too, whatever name it is reached by.
        let owner = match &prefix {
            Some(path) if clause.has_wildcard => path.symbol.companion_type(),
            _ => None,
        };
        let cases = owner.iter().filter_map(|owner| owner.def.sealed()).flat_map(|sealed| &sealed.cases);
        let container = clause.prefix.last().map_or("", |name| &name.text);
        for case in cases.filter_map(|case| case.def.as_ref()) {
            self.watch_as(
                &case.name.text,
                if clause.is_export { reach_from(scope) } else { Reach::Beside(container.into()) },
            );
        }
        let prefix_leads =
            prefix.is_some_and(|path| !path.symbol.def.defines_type() && self.leads_to_sealed(&path.symbol));
        self.passed.needs_whole |= prefix_leads && clause.has_wildcard;
        for (name, alias) in &clause.selectors {
            if prefix_leads || self.interest.covers(name.span) && (clause.is_export || name.text != alias.text) {
                self.watch_as(&alias.text, if clause.is_export { reach_from(scope) } else { beside_package(scope) });
            }
        }
    }

    fn member(&mut self, member: &Symbol) {
        let touched = parameters(member).filter(|param| self.interest.covers(param.def.span));
        let leading: Vec<Symbol> = touched.filter(|param| self.leads_to_sealed(param)).collect();
        if member.def.class().is_none() {
            self.passed.needs_whole |= leading.iter().any(|param| !member.def.span.contains(param.def.span.start));
            // An argument for a parameter such as `Port => Int` may be a function that takes the type unnamed.
            let supplies =
                |param: &Symbol| param.def.defines_type() || self.typer.sealed_head(&self.type_of(param)).is_none();
            let result = member.def.term().and_then(|term| term.declared.as_ref()).map(|declared| declared.span);
            let result_leads =
                || self.interest.covers(result.unwrap_or(member.def.span)) && self.leads_to_sealed(member);
            if leading.iter().any(supplies) || result_leads() {
                self.watch(member);
            }
            return;
        }
        for param in &leading {
            let is_seen_outside = param.def.is(Flags::FIELD) && !param.def.is(Flags::PRIVATE);
            self.watch_as(
                param.name(),
                if is_seen_outside { Reach::Anywhere } else { Reach::Beside(member.name().into()) },
            );
        }
        let inherits = self.inherits(member, self.interest);
        self.passed.needs_whole |= inherits;
        if inherits || !leading.is_empty() || self.is_called_unnamed(member, self.interest) {
            self.watch(member);
        }
    }

    fn type_of(&self, term: &Symbol) -> Type {
        self.typer.type_of_term(&term.clone().into())
    }

    /// Whether code can get at a sealed type through this type or term, with no other watched word.
    fn leads_to_sealed(&self, symbol: &Symbol) -> bool {
        if symbol.file() >= self.typer.types.names.project.library() {
            return false;
        }
        if let Some(&known) = self.leading.borrow().get(&symbol.id()) {
            return known;
        }
        self.leading.borrow_mut().insert(symbol.id(), false);
        let leads_to_sealed = self.budget.step(|| match &symbol.def.kind {
            DefKind::Class(_) => {
                let all = Interest::Everything;
                self.inherits(symbol, all) || self.is_called_unnamed(symbol, all)
            }
            _ if self.typer.involves_sealed(symbol) => true,
            DefKind::Type(def) => def.alias.iter().chain(&def.upper).any(|written| self.written_leads(written, symbol)),
            _ => self.is_companion_alias(symbol) || self.type_leads(&self.type_of(symbol)),
        });
        let leads_to_sealed = leads_to_sealed.unwrap_or(true);
        self.leading.borrow_mut().insert(symbol.id(), leads_to_sealed);
        leads_to_sealed
    }

    /// `val Gate = model.Door`, through which `Gate.Open` is a case.
    fn is_companion_alias(&self, term: &Symbol) -> bool {
        let object = self.typer.types.names.behind_aliases(&term.clone().into()).symbol;
        object != *term && object.companion_type().is_some_and(|ty| self.typer.involves_sealed(&ty))
    }

    fn written_leads(&self, written: &TypeExpr, owner: &Symbol) -> bool {
        self.type_leads(&self.typer.types.build(written, &owner.signature()))
    }

    fn type_leads(&self, ty: &Type) -> bool {
        ty.count(
            |part| matches!(part, Type::Named(path, _) | Type::Singleton(path) if self.leads_to_sealed(&path.symbol)),
        ) > 0
    }

    /// Whether this class gives a sealed type to members that were written elsewhere without one. It does so by
    /// `extends Box[Port]`, by `type Item = Port` where a parent declares `Item`, or by `export ports.*`.
    fn inherits(&self, class: &Symbol, interest: Interest) -> bool {
        let (Some(def), names, inside) = (class.def.class(), &self.typer.types.names, class.inside()) else {
            return false;
        };
        let mut above = def.parents.iter().chain(&def.self_type).filter(|written| interest.covers(written.span));
        let mut types = def.body.defs().filter(|member| member.type_def().is_some() && interest.covers(member.span));
        let mut exports =
            def.body.exports().iter().filter(|clause| clause.has_wildcard && interest.covers(clause.span));
        let overrides = |name: &str| {
            names.ancestry(class).classes[1..].iter().any(|ancestor| ancestor.inside().named(name).next().is_some())
        };
        above.any(|written| self.written_leads(written, class))
            || types.any(|member| self.leads_to_sealed(&inside.symbol(member)) && overrides(&member.name.text))
            || exports.any(|clause| {
                names
                    .resolve(&inside, &clause.prefix, Namespace::Term)
                    .is_some_and(|path| self.leads_to_sealed(&path.symbol))
            })
    }

    /// Whether it has a method with a sealed type that can be called, or written as a function, without its name.
    fn is_called_unnamed(&self, class: &Symbol, interest: Interest) -> bool {
        let inside = class.inside();
        let members = || inside.body().into_iter().flat_map(|body| body.defs());
        let can_be_function = class.def.flavor() == Some(Flavor::Trait) || class.def.is(Flags::ABSTRACT);
        let undefined: Vec<_> =
            members().filter(|def| def.is_method() && def.term().is_some_and(|term| term.value.is_none())).collect();
        let single = match undefined[..] {
            [only] if can_be_function => Some(only),
            _ => None,
        };
        let unnamed = members().filter(|def| UNWRITTEN.contains(&&*def.name.text)).chain(single);
        unnamed.filter(|def| interest.covers(def.span)).map(|def| inside.symbol(def)).any(|method| {
            self.leads_to_sealed(&method) || parameters(&method).any(|param| self.leads_to_sealed(&param))
        })
    }
}
