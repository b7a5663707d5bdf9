//! Whether anything suggests that a value of unknown type holds only some of the cases.
//!
//! ```scala
//! def credits: java.util.List[Credit]
//! val first = credits.get(0)
//! first match { case Credit(n) => ... }
//! ```
//!
//! The search starts with the words of the scrutinee. `first` declares no type, so it goes on with the words of its value.
//! `credits` does, and that type names a case.
//!
//! This is a guess, so it only chooses who judges the match: scalac if something is found, and otherwise the tool. Finding
//! too much costs the user a quick fix, and finding too little would be a false alarm. So the search is generous.

use crate::check::site::{Form, Match, Origin};
use crate::names::{Namespace, Scope, Symbol, SymbolId};
use crate::syntax::{DefKind, Name, Span, Statement, lexer};
use crate::typing::Typer;
use rustc_hash::FxHashSet;

/// A search that reaches more declarations than this gives up, and leaves the match to scalac.
const MOST_DECLARATIONS: usize = 200;

/// With `counts_whole`, the name of the sealed type is a find too. That is for a value that may be a plain `U`.
pub fn is_suggested(typer: &Typer, site: &Match, whole: &Symbol, counts_whole: bool) -> bool {
    // The methods of the type's own jar may give a case, and their class files do not show it.
    if whole.file() >= typer.types.names.project.first_stub() {
        return true;
    }
    let mut search = Search {
        typer,
        whole,
        counts_whole,
        pending: Vec::new(),
        origins: site.origins,
        reached: FxHashSet::default(),
        members: FxHashSet::default(),
    };
    match site.form {
        Form::Match(value) | Form::Value(value) => search.pending.push((value.span, site.scope.clone())),
        Form::Function | Form::Generator(..) | Form::Inline => search.follow_origins(),
    }
    while let Some((span, scope)) = search.pending.pop() {
        if search.finds_in(span, &scope) || search.reached.len() > MOST_DECLARATIONS {
            return true;
        }
    }
    false
}

struct Search<'s, 'p> {
    typer: &'s Typer<'p>,
    whole: &'s Symbol,
    counts_whole: bool,
    /// The code whose words are still to be read.
    pending: Vec<Origin>,
    /// The code around the match, until a variable leads there.
    origins: &'s [Origin],
    reached: FxHashSet<SymbolId>,
    /// The names that have been looked for in every class.
    members: FxHashSet<String>,
}

impl Search<'_, '_> {
    fn finds_in(&mut self, span: Span, scope: &Scope) -> bool {
        let (mut path, mut follows_dot) = (Vec::new(), false);
        for token in lexer::code_in(self.typer.text(scope), span) {
            match token.name() {
                _ if token.text == "." => {}
                Some(word) => {
                    if !follows_dot {
                        path.clear();
                    }
                    // After `f(x).` the path is empty, and stays so.
                    if !follows_dot || !path.is_empty() {
                        path.push(Name::at(word, token.span.start));
                    }
                    if self.meanings(word, &path, scope).iter().any(|symbol| self.finds_at(symbol)) {
                        return true;
                    }
                }
                None => path.clear(),
            }
            follows_dot = token.text == ".";
        }
        false
    }

    /// What `word` may stand for, at the end of `path`.
    fn meanings(&mut self, word: &str, path: &[Name], scope: &Scope) -> Vec<Symbol> {
        let names = &self.typer.types.names;
        let resolved = [Namespace::Term, Namespace::Type].map(|namespace| names.resolve(scope, path, namespace));
        let found: Vec<Symbol> = resolved.into_iter().flatten().map(|path| path.symbol).collect();
        if !found.is_empty() {
            let overloads = found.iter().flat_map(|symbol| names.namesakes(&symbol.scope, symbol.name()));
            return overloads.chain(found.clone()).collect();
        }
        // It may be inherited from a jar, with the type arguments that a class around it gives its parent.
        if path.len() == 1 {
            for class in scope.levels().filter_map(Scope::owner) {
                self.follow_parents(class);
            }
        }
        self.members_called(word)
    }

    /// The receiver's type is not known, so a member of any class may be meant.
    fn members_called(&mut self, name: &str) -> Vec<Symbol> {
        if !self.members.insert(name.to_owned()) {
            return Vec::new();
        }
        let project = self.typer.types.names.project;
        let members = project.files_defining_term(name).into_iter().flat_map(|file| project.scope(file).all_members());
        members.filter(|member| member.name() == name).collect()
    }

    /// Whether the symbol is a find. If not, what gives it its type is read later.
    fn finds_at(&mut self, symbol: &Symbol) -> bool {
        if let Some((owner, _)) = self.typer.case_of(&symbol.clone().into()) {
            return owner.symbol == *self.whole || self.typer.implemented(self.whole).contains(&owner.symbol);
        }
        if symbol == self.whole {
            return self.counts_whole;
        }
        if symbol.file() >= self.typer.types.names.project.library() || !self.reached.insert(symbol.id()) {
            return false;
        }
        let (def, scope) = (&symbol.def, symbol.signature());
        match &def.kind {
            DefKind::Value(term) | DefKind::Method(term) if let Some(declared) = &term.declared => {
                self.pending.push((declared.span, scope));
            }
            // A member with no declared type has that of its value, or that of the member that it overrides.
            DefKind::Value(_) | DefKind::Method(_) if def.span.end > def.name.span.end => {
                self.pending.push((Span { start: def.name.span.end, end: def.span.end }, scope));
                if let Some(class) = symbol.scope.owner() {
                    self.follow_parents(class);
                }
                let overridden = self.typer.types.overridden(symbol);
                return overridden.is_some_and(|overridden| self.finds_at(&overridden));
            }
            DefKind::Value(_) | DefKind::Method(_) | DefKind::Binder => self.follow_variable(symbol),
            DefKind::Type(_) | DefKind::Case(_) => self.pending.push((def.span, scope)),
            DefKind::Class(_) => {
                self.follow_parents(symbol);
                let fields = def.params.iter().flat_map(|params| &params.list);
                self.pending.extend(fields.map(|field| (field.span, scope.clone())));
                let called: Vec<Symbol> = ["apply", "unapply", "unapplySeq"]
                    .into_iter()
                    .flat_map(|name| symbol.inside().named(name).collect::<Vec<_>>())
                    .collect();
                return called.iter().any(|method| self.finds_at(method));
            }
        }
        false
    }

    fn follow_parents(&mut self, class: &Symbol) {
        let parents = class.def.class().into_iter().flat_map(|class| &class.parents);
        for parent in parents {
            if self.reached.insert((class.file(), parent.span.start)) {
                self.pending.push((parent.span, class.signature()));
            }
        }
    }

    /// A variable of a pattern or a lambda has its value from a `val pattern = value`, or from the code around the match.
    fn follow_variable(&mut self, variable: &Symbol) {
        let statements = variable.scope.body().map_or(&[][..], |body| &body.statements);
        let destructure = statements.iter().find_map(|statement| match statement {
            Statement::Destructure(it) if it.span.contains(variable.def.name.span.start) => Some(it.span),
            _ => None,
        });
        match destructure {
            Some(span) => self.pending.push((span, variable.scope.clone())),
            None => self.follow_origins(),
        }
    }

    fn follow_origins(&mut self) {
        self.pending.extend_from_slice(std::mem::take(&mut self.origins));
    }
}
