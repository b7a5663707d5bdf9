//! Finds what stands at an offset, by going down the tree.
//!
//! In `def f(n: Num) = n match { case p: Pos => p }`, at the offset of `Pos`, the `Place` has as its nodes the method, the
//! match and the pattern. Its scope is that of the arm, in which `n` and `p` can be looked up.

use crate::names::{Frame, Scope, Symbol};
use crate::syntax::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub enum Node<'t> {
    Def(&'t Arc<Def>),
    Expr(&'t Expr),
    Pattern(&'t Pattern),
}

pub struct Place<'t> {
    /// What encloses the offset, outermost first.
    pub nodes: Vec<Node<'t>>,
    pub scope: Scope,
    /// The definition whose own name is at the offset.
    pub defined: Option<Symbol>,
    /// The sealed declaration that the offset is in.
    pub declaration: Option<Symbol>,
    offset: u32,
}

impl<'t> Place<'t> {
    pub fn at(file: usize, tree: &'t Tree, offset: u32) -> Self {
        let mut place =
            Place { nodes: Vec::new(), scope: Scope::of_file(file, tree), defined: None, declaration: None, offset };
        place.body(&tree.body);
        place
    }

    /// Whether a name here is that of a value, and cannot be a type's.
    pub fn is_term(&self) -> bool {
        match self.nodes.last() {
            Some(Node::Expr(expr)) => matches!(expr.kind, ExprKind::Name(_) | ExprKind::Select(..)),
            Some(Node::Pattern(pattern)) => matches!(pattern.kind, PatternKind::Stable(_) | PatternKind::Extract(..)),
            _ => false,
        }
    }

    /// Whether the place is in a written type.
    pub fn is_type(&self) -> bool {
        let written: Vec<&TypeExpr> = match self.nodes.last() {
            Some(Node::Def(def)) => match &def.kind {
                DefKind::Class(class) => class.parents.iter().chain(&class.self_type).collect(),
                DefKind::Type(it) => [&it.lower, &it.upper, &it.alias].into_iter().flatten().collect(),
                _ => def.term().into_iter().flat_map(|term| &term.declared).collect(),
            },
            Some(Node::Expr(Expr { kind: ExprKind::Ascribed(_, written), .. })) => vec![written],
            Some(Node::Pattern(Pattern { kind: PatternKind::Typed(_, written), .. })) => vec![written],
            _ => Vec::new(),
        };
        written.iter().any(|written| self.holds(written.span))
    }

    /// The receiver and the name of the selection that the place is directly in.
    pub fn selection(&self) -> Option<(&'t Expr, &'t Name)> {
        let Node::Expr(expr) = self.nodes.last()? else { return None };
        if let ExprKind::Select(receiver, name) = &expr.kind { Some((receiver, name)) } else { None }
    }

    /// The innermost match around the place: its keyword or opening, and its arms.
    pub fn enclosing_match(&self) -> Option<(Span, &'t [Arm])> {
        self.nodes.iter().rev().find_map(|node| match node {
            Node::Expr(expr) => match &expr.kind {
                ExprKind::Match(matched) => Some((matched.keyword, &matched.arms[..])),
                ExprKind::Cases(cases) => Some((cases.opening, &cases.arms[..])),
                _ => None,
            },
            _ => None,
        })
    }

    fn holds(&self, span: Span) -> bool {
        span.contains(self.offset)
    }

    fn body(&mut self, body: &'t Body) {
        for statement in &body.statements {
            match statement {
                Statement::Package(path, inner) if self.is_in_package(path, inner, body) => {
                    self.scope = self.scope.enter_package(path, inner);
                    return self.body(inner);
                }
                Statement::Def(def) if self.holds(extent(def)) => return self.def(def),
                Statement::Destructure(destructure) if self.holds(destructure.span) => {
                    self.pattern(&destructure.pattern);
                    return self.exprs([&destructure.value]);
                }
                Statement::Expr(expr) if self.holds(expr.span) => return self.expr(expr),
                _ => {}
            }
        }
    }

    /// A package has no span. It reaches to where the next statement around it starts.
    fn is_in_package(&self, path: &[Name], inner: &Arc<Body>, around: &Body) -> bool {
        let is_this = |statement: &&Statement| matches!(statement, Statement::Package(_, it) if Arc::ptr_eq(it, inner));
        let next = around.statements.iter().skip_while(|statement| !is_this(statement)).nth(1);
        path.last().is_none_or(|name| name.span.end <= self.offset) && next.is_none_or(|next| self.offset < start(next))
    }

    fn def(&mut self, def: &'t Arc<Def>) {
        self.nodes.push(Node::Def(def));
        let symbol = self.scope.symbol(def);
        if def.sealed().is_some() {
            self.declaration = Some(symbol.clone());
        }
        let cases = def.sealed().map_or(&[][..], |sealed| &sealed.cases);
        let mut named = std::iter::once(def).chain(cases.iter().filter_map(|case| case.def.as_ref()));
        if let Some(named) = named.find(|named| self.holds(named.name.span)) {
            self.defined = Some(self.scope.symbol(named));
            return;
        }
        self.scope = symbol.signature();
        let mut params = def.type_params.iter().chain(def.params.iter().flat_map(|params| &params.list));
        if let Some(param) = params.find(|param| self.holds(param.span)) {
            return self.def(param);
        }
        for entry in def.sealed().map_or(Vec::new(), Sealed::entries) {
            match entry {
                Entry::Refusal(_, refusal) if self.holds(refusal.text.span) => {
                    self.scope = self.scope.with_locals(&refusal.arm.binders);
                    return self.expr(&refusal.text);
                }
                _ if self.holds(entry.arm().head()) => return self.arm(entry.arm()),
                _ => {}
            }
        }
        self.exprs(def.term().and_then(|term| term.value.as_deref()));
        let Some(class) = def.class() else { return };
        if class.body.statements.first().is_some_and(|first| start(first) <= self.offset) {
            self.scope = symbol.inside();
            self.body(&class.body);
        } else {
            self.exprs(&class.parent_arguments);
        }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'t Expr>) {
        if let Some(expr) = exprs.into_iter().find(|expr| self.holds(expr.span)) {
            self.expr(expr);
        }
    }

    fn expr(&mut self, expr: &'t Expr) {
        use ExprKind::*;
        self.nodes.push(Node::Expr(expr));
        match &expr.kind {
            Literal(_) | Name(_) => {}
            // The span of `a.+` in `b +: a` or `a + b` may reach over an argument, so arguments come first.
            Call(first, rest) | If(first, rest) => self.exprs(rest.iter().chain([&**first])),
            Select(inner, _) | TypeCall(inner, _) | Ascribed(inner, _) | Named(_, inner) => self.exprs([&**inner]),
            Parenthesized(inner) | Unchecked(inner) => self.exprs([&**inner]),
            Tuple(parts) | Other(parts) => self.exprs(parts),
            Match(matched) if self.holds(matched.scrutinee.span) => self.expr(&matched.scrutinee),
            Match(matched) => self.arms(&matched.arms),
            Cases(cases) => self.arms(&cases.arms),
            Lambda(params, body) => match params.iter().find(|param| self.holds(param.span)) {
                Some(param) => self.def(param),
                None => {
                    self.scope = self.scope.with_locals(params);
                    self.exprs([&**body]);
                }
            },
            Block(body) => {
                self.scope = self.scope.enter(Frame::Block(body.clone()));
                self.body(body);
            }
            For(enumerators, body) => self.comprehension(enumerators, body),
            New(class) => self.def(class),
        }
    }

    fn comprehension(&mut self, enumerators: &'t [Enumerator], body: &'t Expr) {
        for enumerator in enumerators {
            if self.holds(enumerator.value.span) {
                return self.expr(&enumerator.value);
            }
            self.scope = self.scope.with_locals(&enumerator.binders);
            if let Some(pattern) = enumerator.pattern.as_ref().filter(|pattern| self.holds(pattern.span)) {
                return self.pattern(pattern);
            }
        }
        self.exprs([body]);
    }

    fn arms(&mut self, arms: &'t [Arm]) {
        if let Some(arm) = arms.iter().find(|arm| self.holds(arm.span)) {
            self.arm(arm);
        }
    }

    fn arm(&mut self, arm: &'t Arm) {
        self.scope = self.scope.with_locals(&arm.binders);
        self.pattern(&arm.pattern);
        self.exprs(arm.guard.iter().chain(&arm.body));
    }

    fn pattern(&mut self, pattern: &'t Pattern) {
        if self.holds(pattern.span) {
            self.nodes.push(Node::Pattern(pattern));
            pattern.children().iter().for_each(|child| self.pattern(child));
        }
    }
}

/// A sealed type's definition reaches over its block.
fn extent(def: &Def) -> Span {
    def.sealed().map_or(def.span, |sealed| sealed.span)
}

fn start(statement: &Statement) -> u32 {
    match statement {
        Statement::Package(path, _) => path.first().map_or(0, |name| name.span.start),
        Statement::Import(import) => import.span.start,
        Statement::Def(def) => def.span.start,
        Statement::Destructure(destructure) => destructure.span.start,
        Statement::Expr(expr) => expr.span.start,
    }
}
