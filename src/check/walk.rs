//! Visits the code of interest in a file, keeping track of scopes and of the types of local names.

use super::site::{self, Form, Head, Site};
use crate::names::{Frame, Scope, Symbol};
use crate::syntax::*;
use crate::types::Type;
use crate::typing::{Typer, is_excused};

/// Shows `visit` each site of a file, in the order of the text.
pub fn file(typer: &Typer, scope: &Scope, tree: &Tree, interest: Interest, visit: &mut dyn FnMut(&Site)) {
    let mut walk = Walk { typer, watched: interest, interest, visit, placed: Vec::new() };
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
    is_damaged: bool,
}

struct Walk<'w, 'p> {
    typer: &'w Typer<'p>,
    /// The uses of watched words, and what is being visited, which is everything inside a body that has one.
    watched: Interest<'w>,
    interest: Interest<'w>,
    visit: &'w mut dyn FnMut(&Site),
    /// Where the sealed declarations start that stand where they may.
    placed: Vec<u32>,
}

impl Walk<'_, '_> {
    /// `expected` is the type that the last statement must have.
    fn body(&mut self, scope: &Scope, expected: Option<&Type>) {
        let statements = scope.body().map_or(&[][..], |body| &body.statements);
        for (position, statement) in statements.iter().enumerate() {
            match statement {
                Statement::Package(path, body) => self.body(&scope.enter_package(path, body), None),
                Statement::Import(_) => {}
                Statement::Def(def) if self.interest.covers(def.span) => self.definition(&scope.symbol(def)),
                Statement::Destructure(destructure) if self.interest.covers(destructure.span) => {
                    self.whole(|walk| walk.destructure(destructure, scope))
                }
                Statement::Expr(expr) if self.interest.covers(expr.span) => {
                    self.whole(|walk| walk.expr(expr, scope, expected.filter(|_| position + 1 == statements.len())));
                }
                _ => {}
            }
        }
    }

    /// Inside a body of interest, everything is.
    fn whole(&mut self, visit: impl FnOnce(&mut Self)) {
        let interest = std::mem::replace(&mut self.interest, Interest::Everything);
        visit(self);
        self.interest = interest;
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
                if let Some(sealed) =
                    type_def.sealed.as_deref().filter(|_| !matches!(symbol.scope.frame(), Frame::Block(_)))
                {
                    self.placed.push(sealed.title.start);
                    self.declaration(symbol, sealed);
                }
            }
            DefKind::Value(term) | DefKind::Method(term) => {
                term.declared.iter().for_each(|declared| self.written(declared, &scope));
                let declared = term.declared.as_ref().filter(|_| term.value.as_deref().is_some_and(ends_in_function));
                let expected = declared.map(|declared| types.build(declared, &scope));
                term.value.iter().for_each(|value| self.whole(|walk| walk.expr(value, &scope, expected.as_ref())));
            }
            DefKind::Binder | DefKind::Case(_) => {}
        }
    }

    fn written(&mut self, written: &TypeExpr, scope: &Scope) {
        (self.visit)(&Site::Written(site::Written { written, scope }));
    }

    fn declaration(&mut self, symbol: &Symbol, sealed: &Sealed) {
        if sealed.is_broken {
            return;
        }
        (self.visit)(&Site::Header(site::Header { symbol, sealed }));
        let underlying = self.typer.types.own_right_hand_side(symbol);
        for case in &sealed.cases {
            let scope = symbol.signature().with_locals(&case.arm.binders);
            self.pattern(&case.arm.pattern, &underlying, &scope);
            case.arm.guard.iter().for_each(|guard| self.expr(guard, &scope, None));
        }
    }

    fn pattern(&mut self, pattern: &Pattern, input: &Type, scope: &Scope) {
        let typer = self.typer;
        typer.type_pattern(pattern, input, scope, &mut |part, input| {
            if let Some((tested, at)) = typer.tested_type(part, input, scope) {
                (self.visit)(&Site::Test(site::Test { input, tested, at, is_pattern: true, scope }));
            }
        });
    }

    fn heads(&mut self, Start { at, input, form, is_damaged }: Start, heads: &[Head], scope: &Scope) {
        self.typer.types.look_from(scope);
        for (pattern, _, inner) in heads {
            match form {
                Form::Inline => _ = self.typer.type_pattern(pattern, &input, inner, &mut |_, _| {}),
                _ => self.pattern(pattern, &input, inner),
            }
        }
        (self.visit)(&Site::Match(site::Match { at, input, form, heads, scope, is_damaged }));
    }

    fn parent_arguments(&mut self, class: &Class, scope: &Scope) {
        let parent = class.parents.first().filter(|_| !class.parent_arguments.is_empty());
        let parent = parent.map(|parent| self.typer.types.normalize(&self.typer.types.build(parent, scope)));
        let constructor = if let Some(Type::Named(path, _)) = &parent {
            Some(self.typer.signature_of(path, Type::unknown()))
        } else {
            None
        };
        for (position, argument) in class.parent_arguments.iter().enumerate() {
            let expected = constructor.as_ref().and_then(|constructor| constructor.expects(position, argument));
            self.whole(|walk| walk.expr(argument, scope, expected.as_ref()));
        }
    }

    fn destructure(&mut self, destructure: &Destructure, scope: &Scope) {
        self.expr(&destructure.value, scope, None);
        let input = self.typer.type_of_destructured(destructure, scope);
        let site =
            Start { at: destructure.pattern.span, input, form: Form::Value(&destructure.value), is_damaged: false };
        self.heads(site, &[(&destructure.pattern, None, scope.clone())], scope);
    }

    fn expr(&mut self, expr: &Expr, scope: &Scope, expected: Option<&Type>) {
        let typer = self.typer;
        let function = || typer.function_parts(expected?);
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
            ExprKind::Parenthesized(inner) | ExprKind::Named(_, inner) => self.expr(inner, scope, expected),
            ExprKind::Unchecked(inner) => self.expr(inner, scope, None),
            ExprKind::Ascribed(inner, ascribed) => self.expr(inner, scope, Some(&typer.types.build(ascribed, scope))),
            ExprKind::Tuple(parts) | ExprKind::Other(parts) => {
                parts.iter().for_each(|part| self.expr(part, scope, None))
            }
            ExprKind::If(condition, branches) => {
                self.expr(condition, scope, None);
                branches.iter().for_each(|branch| self.expr(branch, scope, expected));
            }
            ExprKind::Block(body) => self.body(&scope.enter(Frame::Block(body.clone())), expected),
            ExprKind::New(class) => self.definition(&scope.symbol(class)),
            ExprKind::For(enumerators, body) => self.comprehension(enumerators, body, scope),
            ExprKind::Lambda(params, body) => {
                let (inputs, result) = function().unzip();
                typer.type_lambda(params, &inputs.unwrap_or_default(), scope);
                self.expr(body, &scope.with_locals(params), result.as_ref());
            }
            ExprKind::Match(matched) => {
                self.expr(&matched.scrutinee, scope, None);
                let form = if matched.is_inline { Form::Inline } else { Form::Match(&matched.scrutinee) };
                let input = typer.type_of(&matched.scrutinee, scope);
                self.arms(
                    Start { at: matched.keyword, input, form, is_damaged: matched.is_damaged },
                    &matched.arms,
                    scope,
                    expected,
                );
            }
            ExprKind::Cases(cases) => {
                let (inputs, result) = function().unzip();
                let (input, form) = match inputs.as_deref() {
                    Some([input]) => (input.upper().clone(), Form::Function(cases, expr.span, 1)),
                    Some(inputs @ [_, _, ..]) => {
                        (typer.types.tuple(inputs.to_vec()), Form::Function(cases, expr.span, inputs.len()))
                    }
                    _ => {
                        let partial = expected
                            .and_then(|expected| typer.types.standard_arguments(expected, "scala.PartialFunction"));
                        (
                            partial.and_then(|arguments| arguments.into_iter().next()).unwrap_or(Type::unknown()),
                            Form::Partial,
                        )
                    }
                };
                self.arms(
                    Start { at: cases.opening, input, form, is_damaged: cases.is_damaged },
                    &cases.arms,
                    scope,
                    result.as_ref(),
                );
            }
        }
    }

    fn call(&mut self, call: &Expr, callee: &Expr, arguments: &[Expr], scope: &Scope) {
        self.expr(callee, scope, None);
        (self.visit)(&Site::Call(site::Call { call, callee, arguments, scope, watched: self.watched }));
        for (position, argument) in arguments.iter().enumerate() {
            // Finding the callee may cost a parse, and only a function needs it.
            let value = if let ExprKind::Named(_, value) = &argument.kind { value } else { argument };
            let expected =
                ends_in_function(value).then(|| self.typer.callee(callee, scope).expects(position, argument)).flatten();
            match &value.bare().kind {
                ExprKind::Lambda(params, body) if self.takes_partial_function(callee, expected.as_ref()) => {
                    self.partial_lambda(params, body, scope)
                }
                _ => self.expr(argument, scope, expected.as_ref()),
            }
        }
    }

    fn takes_partial_function(&self, callee: &Expr, expected: Option<&Type>) -> bool {
        match expected {
            Some(expected) => self.typer.types.standard_arguments(expected, "scala.PartialFunction").is_some(),
            None => {
                matches!(callee.method_call(), Some((_, "collect" | "collectFirst" | "recover" | "recoverWith", _)))
            }
        }
    }

    /// `x => x match { ... }` is a partial function where one is expected.
    fn partial_lambda(&mut self, params: &[std::sync::Arc<Def>], body: &Expr, scope: &Scope) {
        let scope = scope.with_locals(params);
        let ExprKind::Match(matched) = &body.bare().kind else { return self.expr(body, &scope, None) };
        self.expr(&matched.scrutinee, &scope, None);
        let input = self.typer.type_of(&matched.scrutinee, &scope);
        self.arms(
            Start { at: matched.keyword, input, form: Form::Partial, is_damaged: false },
            &matched.arms,
            &scope,
            None,
        );
    }

    fn arms(&mut self, site: Start, arms: &[Arm], scope: &Scope, expected: Option<&Type>) {
        let heads: Vec<_> =
            arms.iter().map(|arm| (&arm.pattern, arm.guard.as_ref(), scope.with_locals(&arm.binders))).collect();
        self.heads(site, &heads, scope);
        for (arm, (.., inner)) in arms.iter().zip(&heads) {
            arm.guard.iter().for_each(|guard| self.expr(guard, inner, None));
            arm.body.iter().for_each(|body| self.expr(body, inner, expected));
        }
    }

    fn comprehension(&mut self, enumerators: &[Enumerator], body: &Expr, scope: &Scope) {
        let mut scope = scope.clone();
        for enumerator in enumerators {
            self.expr(&enumerator.value, &scope, None);
            let Some(pattern) = &enumerator.pattern else { continue };
            let value = self.typer.type_of(&enumerator.value, &scope);
            let input = if enumerator.is_generator { self.typer.element_type(&value) } else { value };
            scope = scope.with_locals(&enumerator.binders);
            let site = Start { at: pattern.span, input, form: Form::Partial, is_damaged: false };
            self.heads(site, &[(pattern, None, scope.clone())], &scope);
        }
        self.expr(body, &scope, None);
    }
}

/// Whether the expression's value may be written as a function, which is all that an expected type is needed for.
fn ends_in_function(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Lambda(..) | ExprKind::Cases(_) => true,
        ExprKind::Parenthesized(inner) => ends_in_function(inner),
        ExprKind::Block(body) => {
            matches!(body.statements.last(), Some(Statement::Expr(last)) if ends_in_function(last))
        }
        ExprKind::Match(matched) => matched.arms.iter().filter_map(|arm| arm.body.as_ref()).any(ends_in_function),
        _ => false,
    }
}
