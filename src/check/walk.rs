//! Visits the code of interest in a file, keeping track of scopes and of the types of local names.

use super::site::{self, Expected, Form, Head, Origin, Site};
use crate::names::{Frame, Scope, Symbol};
use crate::syntax::*;
use crate::types::Type;
use crate::typing::{Argument, Function, Typer, is_excused};

/// Shows `visit` each site of a file, in the order of the text.
pub fn file(typer: &Typer, scope: &Scope, tree: &Tree, interest: Interest, visit: &mut dyn FnMut(&Site)) {
    let mut walk =
        Walk { typer, watched: interest, interest, visit, term: None, origins: Vec::new(), placed: Vec::new() };
    walk.body(scope, None);
    let mut placed = walk.placed;
    placed.sort_unstable();
    for &title in tree.declarations.iter().filter(|title| placed.binary_search(&title.start).is_err()) {
        visit(&Site::Stray(site::Stray { file: scope.file(), title }));
    }
    tree.unreadable.iter().for_each(|&span| visit(&Site::Unparsed(site::Unparsed { span, file: scope })));
}

/// What is known of a match before its arms.
struct Start<'t> {
    at: Span,
    input: Type,
    form: Form<'t>,
    expected: Option<&'t Expected<'t>>,
    is_damaged: bool,
}

struct Walk<'w, 'p> {
    typer: &'w Typer<'p>,
    /// Where the file has a word that may lead to a sealed type.
    watched: Interest<'w>,
    /// What is visited. It is the same, but everything while inside a body that has such a word.
    interest: Interest<'w>,
    visit: &'w mut dyn FnMut(&Site),
    /// The innermost `val` or `def`.
    term: Option<Symbol>,
    origins: Vec<Origin>,
    /// Where the sealed declarations start that stand where they may.
    placed: Vec<u32>,
}

impl Walk<'_, '_> {
    /// `expected` is for the last statement.
    fn body(&mut self, scope: &Scope, expected: Option<&Expected>) {
        let statements = scope.body().map_or(&[][..], |body| &body.statements);
        for (position, statement) in statements.iter().enumerate() {
            match statement {
                Statement::Package(path, body) => self.body(&scope.enter_package(path, body), None),
                Statement::Import(clause) if clause.is_export => (self.visit)(&Site::Export(clause, scope)),
                Statement::Def(def) if self.interest.covers(def.span) => self.definition(&scope.symbol(def)),
                Statement::Destructure(destructure) if self.interest.covers(destructure.span) => {
                    self.whole(|walk| walk.destructure(destructure, scope))
                }
                Statement::Expr(expr) if self.interest.covers(expr.span) => {
                    let expected = if position + 1 == statements.len() { expected } else { None };
                    self.whole(|walk| walk.expr(expr, scope, expected));
                }
                _ => {}
            }
        }
    }

    /// Visits all of a body. If a part of it is of interest, the rest may give types to the names in that part.
    fn whole(&mut self, visit: impl FnOnce(&mut Self)) {
        let interest = std::mem::replace(&mut self.interest, Interest::Everything);
        visit(self);
        self.interest = interest;
    }

    /// Visits code whose variables may have their types from `spans`.
    fn fed_by(&mut self, spans: impl IntoIterator<Item = Span>, scope: &Scope, visit: impl FnOnce(&mut Self)) {
        let outer = self.origins.len();
        self.origins.extend(spans.into_iter().map(|span| (span, scope.clone())));
        visit(self);
        self.origins.truncate(outer);
    }

    fn definition(&mut self, symbol: &Symbol) {
        let (def, scope, types) = (&symbol.def, symbol.signature(), &self.typer.types);
        types.look_from(&scope);
        for param in def.params.iter().flat_map(|params| &params.list) {
            self.definition(&scope.symbol(param));
        }
        match &def.kind {
            DefKind::Class(class) => {
                self.parent_arguments(class, &scope);
                self.body(&symbol.inside(), None);
            }
            DefKind::Type(type_def) => {
                (self.visit)(&Site::TypeMember(symbol.clone()));
                type_def.alias.iter().for_each(|alias| self.written(alias, &scope));
                if let Some(sealed) = type_def.sealed.as_deref()
                    && !matches!(symbol.scope.frame(), Frame::Block(_))
                {
                    self.placed.push(sealed.title.start);
                    self.declaration(symbol, sealed);
                }
            }
            DefKind::Value(term) | DefKind::Method(term) => {
                term.declared.iter().for_each(|declared| self.written(declared, &scope));
                let Some(value) = &term.value else { return };
                let expected = match &term.declared {
                    Some(declared) => self.expecting(value, || Some(types.build(declared, &scope))),
                    None => expecting_function(value, || self.typer.inherited_function(symbol)),
                };
                let outer = self.term.replace(symbol.clone());
                let parents = symbol.scope.owner().and_then(|owner| owner.def.class()).map(|class| &class.parents[..]);
                let types = term.declared.as_ref().map(std::slice::from_ref).or(parents).unwrap_or_default();
                let origins = types.iter().map(|ty| ty.span).filter(|_| ends_in_function(value));
                self.fed_by(origins, &scope, |walk| walk.whole(|walk| walk.expr(value, &scope, expected.as_ref())));
                self.term = outer;
            }
            DefKind::Binder | DefKind::Case(_) => {}
        }
    }

    /// What `ty` says of `value`, if that is a function literal. Finding a type may cost a parse, so it is found only then.
    fn expecting(&self, value: &Expr, ty: impl FnOnce() -> Option<Type>) -> Option<Expected<'static>> {
        expecting_function(value, || Some(self.typer.function_for(&ty()?)))
    }

    fn written(&mut self, written: &TypeExpr, scope: &Scope) {
        (self.visit)(&Site::Written(site::Written { written, scope }));
    }

    fn declaration(&mut self, symbol: &Symbol, sealed: &Sealed) {
        if sealed.is_broken {
            return;
        }
        (self.visit)(&Site::Header(site::Header { symbol, sealed }));
        for entry in sealed.entries() {
            let (arm, input) = (entry.arm(), self.typer.types.case_input(symbol, entry.parent()));
            let scope = symbol.signature().with_locals(&arm.binders);
            self.pattern(&arm.pattern, &input, &scope);
            arm.guard.iter().for_each(|guard| self.expr(guard, &scope, None));
            if let Entry::Refusal(_, refusal) = entry {
                self.expr(&refusal.text, &scope, None);
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern, input: &Type, scope: &Scope) {
        let typer = self.typer;
        typer.type_pattern(pattern, input, scope, &mut |part, input| {
            (self.visit)(&Site::Part(site::Part { pattern: part, input, scope }));
            for (tested, at) in typer.tested_types(part, input, scope) {
                (self.visit)(&Site::Test(site::Test { input, tested, at, is_pattern: true, scope }));
            }
        });
    }

    fn heads(
        &mut self,
        Start { at, input, form, expected, is_damaged }: Start,
        heads: &[Head],
        arms: &[Arm],
        scope: &Scope,
    ) {
        self.typer.types.look_from(scope);
        for (pattern, _, inner) in heads {
            match form {
                Form::Inline => _ = self.typer.type_pattern(pattern, &input, inner, &mut |_, _| {}),
                _ => self.pattern(pattern, &input, inner),
            }
        }
        let (within, origins) = (self.term.as_ref(), &self.origins[..]);
        let site = site::Match { at, input, form, expected, heads, arms, scope, is_damaged, within, origins };
        (self.visit)(&Site::Match(site));
    }

    fn parent_arguments(&mut self, class: &Class, scope: &Scope) {
        let typer = self.typer;
        for list in &class.argument_lists {
            let is_first = class
                .argument_lists
                .iter()
                .find(|other| other.parent == list.parent && !other.is_contextual)
                .is_some_and(|first| first.range == list.range);
            for (position, argument) in class.parent_arguments[list.range.clone()].iter().enumerate() {
                let expected = self.expecting(argument, || {
                    if !is_first {
                        return None;
                    }
                    let parent = typer.types.normalize(&typer.types.build(class.parents.get(list.parent)?, scope));
                    typer.constructor(&parent)?.expects(position, argument)
                });
                self.fed_by(class.parents.get(list.parent).map(|parent| parent.span), scope, |walk| {
                    walk.whole(|walk| walk.expr(unnamed(argument).unwrap_or(argument), scope, expected.as_ref()))
                });
            }
        }
    }

    fn destructure(&mut self, destructure: &Destructure, scope: &Scope) {
        self.expr(&destructure.value, scope, None);
        let (at, input) = (destructure.pattern.span, self.typer.type_of_destructured(destructure, scope));
        let start = Start { at, input, form: Form::Value(&destructure.value), expected: None, is_damaged: false };
        self.heads(start, &[(&destructure.pattern, None, scope.clone())], &[], scope);
    }

    fn expr(&mut self, expr: &Expr, scope: &Scope, expected: Option<&Expected>) {
        let typer = self.typer;
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Name(_) => {}
            ExprKind::Select(receiver, name) => {
                self.expr(receiver, scope, None);
                (self.visit)(&Site::Selection(site::Selection { receiver, name, scope }));
            }
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments, scope),
            ExprKind::TypeCall(callee, arguments) => {
                self.expr(callee, scope, None);
                if let (Some((receiver, "isInstanceOf", _)), [tested]) = (callee.method_call(), &arguments[..])
                    && !is_excused(tested)
                {
                    typer.types.look_from(scope);
                    let (input, at, tested) =
                        (&typer.type_of(receiver, scope), tested.span, typer.types.build(tested, scope));
                    (self.visit)(&Site::Test(site::Test { input, tested, at, is_pattern: false, scope }));
                }
            }
            ExprKind::Named(variable, value) => {
                let expected = expecting_function(value, || Some(typer.assigned_function(variable, scope)));
                self.fed_by([variable.span], scope, |walk| walk.expr(value, scope, expected.as_ref()));
            }
            ExprKind::Parenthesized(inner) => self.expr(inner, scope, expected),
            ExprKind::Unchecked(inner) => self.expr(inner, scope, None),
            ExprKind::Ascribed(inner, ascribed) => {
                let expected = self.expecting(inner, || Some(typer.types.build(ascribed, scope)));
                self.fed_by([ascribed.span], scope, |walk| walk.expr(inner, scope, expected.as_ref()));
            }
            ExprKind::Tuple(parts) => {
                for part in parts.iter().map(|part| unnamed(part).unwrap_or(part)) {
                    self.expr(part, scope, self.expecting(part, || Some(Type::unknown())).as_ref());
                }
            }
            ExprKind::Other(parts) => parts.iter().for_each(|part| self.expr(part, scope, None)),
            ExprKind::If(condition, branches) => {
                self.expr(condition, scope, None);
                branches.iter().for_each(|branch| self.expr(branch, scope, expected));
            }
            ExprKind::Block(body) => self.body(&scope.enter(Frame::Block(body.clone())), expected),
            ExprKind::New(class) => self.definition(&scope.symbol(class)),
            ExprKind::For(enumerators, body) => self.comprehension(enumerators, body, scope),
            ExprKind::Lambda(params, body) => {
                typer.type_lambda(params, expected.map_or(&[], |expected| &expected.function.inputs), scope);
                let (scope, result) =
                    (scope.with_locals(params), self.expecting(body, || expected?.function.result.clone()));
                match &body.bare().kind {
                    // `x => x match { ... }` is a partial function where one is expected.
                    ExprKind::Match(matched) => self.matched(matched, &scope, expected, result.as_ref()),
                    _ => self.expr(body, &scope, result.as_ref()),
                }
            }
            ExprKind::Match(matched) => self.matched(matched, scope, None, expected),
            ExprKind::Cases(cases) => {
                let input = match expected.map_or(&[][..], |expected| &expected.function.inputs) {
                    [] => Type::unknown(),
                    [input] => input.upper().clone(),
                    inputs => typer.types.tuple(inputs.to_vec()),
                };
                let mut bodies = cases.arms.iter().filter_map(|arm| arm.body.as_ref());
                let result = bodies.find_map(|body| self.expecting(body, || expected?.function.result.clone()));
                let start =
                    Start { at: cases.opening, input, form: Form::Function, expected, is_damaged: cases.is_damaged };
                self.arms(start, &cases.arms, scope, result.as_ref());
            }
        }
    }

    fn call(&mut self, call: &Expr, callee: &Expr, arguments: &[Expr], scope: &Scope) {
        self.expr(callee, scope, None);
        (self.visit)(&Site::Call(site::Call { call, callee, arguments, scope, watched: self.watched }));
        for (position, argument) in arguments.iter().enumerate() {
            let value = unnamed(argument).unwrap_or(argument);
            if !ends_in_function(value) {
                self.expr(value, scope, None);
                continue;
            }
            let call = Argument { callee, position, argument, scope, within: self.term.clone() };
            let expected = Expected { function: self.typer.function_argument(&call), call: Some(call) };
            let values = arguments.iter().filter(|other| !ends_in_function(other));
            let origins = values.map(|other| other.span).chain([callee_span(callee, argument)]);
            self.fed_by(origins, scope, |walk| walk.expr(value, scope, Some(&expected)));
        }
    }

    fn matched(&mut self, matched: &Match, scope: &Scope, expected: Option<&Expected>, of_arms: Option<&Expected>) {
        let Match { scrutinee, keyword, is_damaged, .. } = matched;
        self.expr(scrutinee, scope, None);
        let form = if matched.is_inline { Form::Inline } else { Form::Match(scrutinee) };
        let input = self.typer.type_of(scrutinee, scope);
        self.arms(
            Start { at: *keyword, input, form, expected, is_damaged: *is_damaged },
            &matched.arms,
            scope,
            of_arms,
        );
    }

    fn arms(&mut self, start: Start, arms: &[Arm], scope: &Scope, expected: Option<&Expected>) {
        let heads: Vec<_> =
            arms.iter().map(|arm| (&arm.pattern, arm.guard.as_ref(), scope.with_locals(&arm.binders))).collect();
        let scrutinee = if let Form::Match(scrutinee) = start.form { Some(scrutinee.span) } else { None };
        self.heads(start, &heads, arms, scope);
        for (arm, (.., inner)) in arms.iter().zip(&heads) {
            let origins = scrutinee.into_iter().chain([arm.pattern.span]).filter(|_| !arm.binders.is_empty());
            self.fed_by(origins, scope, |walk| {
                arm.guard.iter().for_each(|guard| walk.expr(guard, inner, None));
                arm.body.iter().for_each(|body| walk.expr(body, inner, expected));
            });
        }
    }

    fn comprehension(&mut self, enumerators: &[Enumerator], body: &Expr, scope: &Scope) {
        let (mut scope, outer) = (scope.clone(), self.origins.len());
        for (position, enumerator) in enumerators.iter().enumerate() {
            self.expr(&enumerator.value, &scope, None);
            let Some(pattern) = &enumerator.pattern else { continue };
            let value = self.typer.type_of(&enumerator.value, &scope);
            let input = if enumerator.is_generator { self.typer.element_type(&value) } else { value };
            self.origins.push((pattern.span.to(enumerator.value.span), scope.clone()));
            scope = scope.with_locals(&enumerator.binders);
            let form = Form::Generator(&enumerators[position..], body);
            let start = Start { at: pattern.span, input, form, expected: None, is_damaged: false };
            self.heads(start, &[(pattern, None, scope.clone())], &[], &scope);
        }
        self.expr(body, &scope, None);
        self.origins.truncate(outer);
    }
}

/// The span of an infix call's callee includes the argument, which this leaves out.
fn callee_span(callee: &Expr, argument: &Expr) -> Span {
    match &callee.kind {
        ExprKind::Select(receiver, name) if callee.span.contains(argument.span.start) => match name.span.start {
            start if start < receiver.span.start => name.span.to(receiver.span),
            _ => receiver.span.to(name.span),
        },
        _ => callee.span,
    }
}

fn expecting_function(value: &Expr, function: impl FnOnce() -> Option<Function>) -> Option<Expected<'static>> {
    if !ends_in_function(value) {
        return None;
    }
    Some(Expected { function: function()?, call: None })
}

/// The value of `name = value`.
fn unnamed(argument: &Expr) -> Option<&Expr> {
    if let ExprKind::Named(_, value) = &argument.kind { Some(value) } else { None }
}

/// Whether the expression's value may be written as a function, which is all that an expected type is needed for.
fn ends_in_function(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Lambda(..) | ExprKind::Cases(_) => true,
        ExprKind::Parenthesized(inner) | ExprKind::Named(_, inner) => ends_in_function(inner),
        ExprKind::If(_, branches) => branches.iter().any(ends_in_function),
        ExprKind::Block(body) => {
            matches!(body.statements.last(), Some(Statement::Expr(last)) if ends_in_function(last))
        }
        ExprKind::Match(matched) => matched.arms.iter().filter_map(|arm| arm.body.as_ref()).any(ends_in_function),
        _ => false,
    }
}
