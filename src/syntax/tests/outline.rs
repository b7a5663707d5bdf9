//! How the lowered tree groups a file, as facts in the words of `Outline.scala`.

use crate::syntax::*;

#[derive(Default)]
pub struct Outline<'t> {
    text: &'t str,
    /// Each with the offset that it is about.
    pub facts: Vec<(u32, String)>,
    /// The matches and other code that lowering knows it has not read.
    pub doubted: Vec<Span>,
    /// Each arm that another may follow, with where its pattern and guard end.
    pub closable: Vec<(Span, u32)>,
    owner: u32,
}

impl<'t> Outline<'t> {
    pub fn of(text: &'t str, tree: &Tree) -> Self {
        let mut outline = Outline { text, doubted: tree.unreadable.clone(), ..Outline::default() };
        outline.body(&tree.body);
        outline
    }

    fn body(&mut self, body: &Body) {
        for statement in &body.statements {
            match statement {
                Statement::Package(_, body) => self.body(body),
                Statement::Import(_) => {}
                Statement::Def(def) => self.def(def),
                Statement::Destructure(destructure) => self.expr(&destructure.value),
                Statement::Expr(expr) => self.expr(expr),
            }
        }
    }

    fn def(&mut self, def: &Def) {
        let outer = self.owner;
        if (def.class().is_some() || def.is_method())
            && !def.is(Flags::GIVEN | Flags::ENUM_CASE)
            && !matches!(&*def.name.text, "" | "this")
        {
            self.owner = def.name.span.start + u32::from(def.name.written().starts_with('`'));
            self.facts.push((self.owner, format!("member of {outer}")));
        }
        def.params.iter().flat_map(|params| &params.list).for_each(|param| self.def(param));
        def.term().iter().flat_map(|term| &term.value).for_each(|value| self.expr(value));
        if let Some(class) = def.class() {
            self.exprs(&class.parent_arguments);
            self.body(&class.body);
        }
        self.owner = outer;
    }

    fn exprs(&mut self, exprs: &[Expr]) {
        exprs.iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &Expr) {
        use ExprKind::*;
        match &expr.kind {
            Literal(_) | Name(_) => {}
            Select(inner, _) | TypeCall(inner, _) | Ascribed(inner, _) | Named(_, inner) => self.expr(inner),
            Parenthesized(inner) | Unchecked(inner) => self.expr(inner),
            Tuple(parts) | Other(parts) => self.exprs(parts),
            Call(callee, arguments) => {
                for argument in arguments {
                    if let Cases(cases) = &argument.bare().kind
                        && let Some(first) = cases.arms.first()
                        && !(infix(expr).is_some() && method_name(callee).ends_with(':'))
                    {
                        self.facts.push((first.span.start, format!("argument of {}", method_name(callee))));
                    }
                }
                self.expr(callee);
                self.exprs(arguments);
            }
            If(condition, branches) => {
                self.expr(condition);
                self.exprs(branches);
            }
            Match(matched) => {
                self.expr(&matched.scrutinee);
                self.arms(format!("match {}", expression(&matched.scrutinee)), &matched.arms);
                self.note(expr, &matched.arms, matched.is_damaged);
            }
            Cases(cases) => {
                self.arms("cases".to_owned(), &cases.arms);
                let is_lone_handler = cases.opening.of(self.text) == "catch" && expr.span.start == cases.opening.start;
                self.note(expr, if is_lone_handler { &[] } else { &cases.arms }, cases.is_damaged);
            }
            Lambda(params, body) => {
                if params.iter().any(|param| param.name.is_placeholder()) {
                    let says = format!("placeholders {} in {}", params.len(), extent(body.span));
                    self.facts.push((body.span.start, says));
                }
                self.expr(body);
            }
            Block(body) => self.body(body),
            For(enumerators, body) => {
                enumerators.iter().for_each(|enumerator| self.expr(&enumerator.value));
                self.expr(body);
            }
            New(class) => self.def(class),
        }
    }

    fn note(&mut self, whole: &Expr, closable: &[Arm], is_damaged: bool) {
        match is_damaged {
            true => self.doubted.push(whole.span),
            false => self.closable.extend(closable.iter().map(|arm| (arm.span, arm.head().end))),
        }
    }

    fn arms(&mut self, head: String, arms: &[Arm]) {
        self.facts.extend(arms.first().map(|first| (first.span.start, format!("{head} with {}", arms.len()))));
        for arm in arms {
            let guard = arm.guard.as_ref().map_or(String::new(), |guard| format!(" if {}", expression(guard)));
            // In other brackets, so that the comparison does not trim it.
            let Span { start, end } = arm.span;
            self.facts.push((start, format!("arm {{{start}-{end}}} {}{guard}", pattern(&arm.pattern))));
            arm.guard.iter().chain(&arm.body).for_each(|part| self.expr(part));
        }
    }
}

fn extent(span: Span) -> String {
    format!("<{}-{}>", span.start, span.end)
}

fn method_name(callee: &Expr) -> &str {
    match &callee.kind {
        ExprKind::Call(inner, _) | ExprKind::TypeCall(inner, _) => method_name(inner),
        ExprKind::Name(name) | ExprKind::Select(_, name) => &name.text,
        _ => "",
    }
}

/// The operands and the operator, in the order of the text.
fn infix(expr: &Expr) -> Option<(&Expr, &str, &Expr)> {
    let ExprKind::Call(callee, _) = &expr.kind else { return None };
    if callee.span != expr.span {
        return None;
    }
    let (receiver, operator, [argument]) = expr.method_call()? else { return None };
    Some(if operator.ends_with(':') { (argument, operator, receiver) } else { (receiver, operator, argument) })
}

fn expression(expr: &Expr) -> String {
    match &expr.kind {
        _ if let Some((left, operator, right)) = infix(expr) => {
            format!("({} {operator} {})", expression(left), expression(right))
        }
        ExprKind::Select(operand, name) if name.span.start < operand.span.start => {
            format!("({} {})", name.text.trim_start_matches("unary_"), expression(operand))
        }
        ExprKind::Parenthesized(inner) if inner.span.start > expr.span.start => format!("[{}]", expression(inner)),
        ExprKind::Match(matched) => format!("({} match)", expression(&matched.scrutinee)),
        _ => extent(expr.span),
    }
}

fn path(names: &[Name]) -> String {
    let is_qualifier = |at: usize| names.get(at + 1).is_some_and(|next| next.text == "this");
    let unqualified = names.iter().enumerate().filter(|(at, _)| !is_qualifier(*at));
    unqualified.map(|(_, name)| &*name.text).collect::<Vec<_>>().join(".")
}

fn patterns(parts: &[Pattern]) -> String {
    format!("({})", parts.iter().map(pattern).collect::<Vec<_>>().join(", "))
}

fn pattern(whole: &Pattern) -> String {
    match &whole.kind {
        PatternKind::Wildcard => "_".to_owned(),
        PatternKind::Bind(binder, inner) => match (&*binder.name.text, &*pattern(inner)) {
            ("_", only) | (only, "_") => only.to_owned(),
            (name, "(_*)") => format!("({name}*)"),
            (name, inner) => format!("({name} @ {inner})"),
        },
        PatternKind::Literal(_) => "literal".to_owned(),
        PatternKind::Stable(names) => path(names),
        PatternKind::Typed(inner, tested) => format!("({}: {})", pattern(inner), extent(tested.span)),
        PatternKind::Extract(names, parts) => path(names) + &patterns(parts),
        PatternKind::Tuple(parts) => patterns(parts),
        PatternKind::Alternatives(parts) => format!("|{}", patterns(parts)),
        PatternKind::Rest(inner) => format!("({}*)", pattern(inner)),
        PatternKind::Named(name, inner) => format!("{} = {}", name.text, pattern(inner)),
        PatternKind::Unreadable => "?".to_owned(),
    }
}
