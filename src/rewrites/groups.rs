//! Makes a pattern for a group a real test, by giving each of its cases a pattern of its own.
//!
//! Take `type Problem = Teapot.type | ServerError`. In `case p: Problem => retry(p)`, scalac would call no `TypeTest`
//! and compare `Teapot` by reference. So the arm becomes:
//!
//! ```text
//! case (sealed_p @ (Teapot | (_: ServerError))) => val p: Problem = sealed_p.asInstanceOf[Problem]; retry(p)
//! ```
//!
//! A variable on an alternative has the type of the scrutinee. So it gets a hidden name, and each piece of code that uses
//! it defines it again, with the group's type. With no such variable, `type SealedGroup = Problem` takes that place, or
//! scalac would call the import of `Problem` unused.

use super::{GroupPart, GroupTest, MatchEdit, Prelude, PreludePlace, Rebinding};
use crate::check::site::{Form, Match};
use crate::model::{numbered, stem};
use crate::names::{Scope, Symbol};
use crate::syntax::{
    Arm, Def, Enumerator, Expr, ExprKind, Pattern, PatternKind, Span, Statement, TypeExpr, TypeKind, lexer,
};
use crate::types::Type;
use crate::typing::Typer;
use std::sync::Arc;

pub fn edits(typer: &Typer, site: &Match) -> Vec<MatchEdit> {
    let each = site.heads.iter().enumerate().flat_map(|(arm, (pattern, _, scope))| {
        let user = match site.form {
            Form::Value(value) => User::Value(value),
            Form::Generator(enumerators, body) => User::Generator(enumerators, body),
            _ => User::Arm(&site.arms[arm]),
        };
        Rewriter { typer, scope, user }.edits(pattern, &site.input)
    });
    each.collect()
}

/// The patterns of a sealed type may test for the groups of another.
pub fn in_declaration(typer: &Typer, symbol: &Symbol) -> Vec<MatchEdit> {
    let entries = symbol.def.sealed().filter(|sealed| !sealed.is_broken).map_or(Vec::new(), |sealed| sealed.entries());
    let each = entries.into_iter().flat_map(|entry| {
        let (arm, input) = (entry.arm(), typer.types.case_input(symbol, entry.parent()));
        let text = if let crate::syntax::Entry::Refusal(_, refusal) = entry { Some(&refusal.text) } else { None };
        let scope = symbol.signature().with_locals(&arm.binders);
        Rewriter { typer, scope: &scope, user: User::Case(arm, text) }.edits(&arm.pattern, &input)
    });
    each.collect()
}

/// What the pattern belongs to.
#[derive(Clone, Copy)]
enum User<'t> {
    Arm(&'t Arm),
    /// A case of a declaration, and its text if it is `invalid`.
    Case(&'t Arm, Option<&'t Expr>),
    /// `val pattern = value`
    Value(&'t Expr),
    /// The pattern's own enumerator and those after it, and the body of the `for`.
    Generator(&'t [Enumerator], &'t Expr),
}

struct Rewriter<'r, 'p> {
    typer: &'r Typer<'p>,
    scope: &'r Scope,
    user: User<'r>,
}

impl Rewriter<'_, '_> {
    fn text(&self) -> &str {
        self.typer.text(self.scope)
    }

    fn edits(&self, whole: &Pattern, input: &Type) -> Vec<MatchEdit> {
        let (mut edits, mut rebindings, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
        // The variables of `a @ b @ pattern`, by where that pattern is.
        let mut bound: Vec<(Span, Arc<Def>)> = Vec::new();
        self.typer.type_pattern(whole, input, self.scope, &mut |part, input| {
            if let PatternKind::Bind(variable, _) = &part.kind {
                bound.push((part.without_binders().span, variable.clone()));
            }
            let PatternKind::Typed(inner, written) = &part.kind else { return };
            let Some((parts, has_alias)) = self.parts(part, written, input) else { return };
            let own = if let PatternKind::Bind(variable, _) = &inner.kind { Some(variable) } else { None };
            let outer = bound.iter().filter(|(at, _)| *at == part.span).map(|(_, variable)| variable);
            let used = outer.chain(own).filter(|variable| self.is_used(variable));
            let found: Vec<Rebinding> = used.map(|variable| self.rebinding(variable, written, input)).collect();
            if has_alias && found.is_empty() {
                aliases.push(written.span);
            }
            let hidden = |variable: &Def| found.iter().find(|it| it.variable.span == variable.name.span);
            let variable = own.map(|own| hidden(own).map_or(own.name.written(), |it| it.hidden.clone()));
            let renamed = found.iter().filter(|it| !part.span.contains(it.variable.span.start));
            let renamed = renamed.map(|it| (it.variable.span, it.hidden.clone())).collect();
            edits.push(MatchEdit::GroupTest(GroupTest { pattern: part.span, variable, parts, renamed }));
            rebindings.extend(found);
        });
        if !edits.is_empty() {
            edits.extend(self.preludes(whole.span, &rebindings, aliases).into_iter().map(MatchEdit::Prelude));
        }
        edits
    }

    /// The patterns that replace one for a group, and whether they leave out an alias that the user named. There are
    /// none where scalac's own test is right.
    fn parts(&self, pattern: &Pattern, written: &TypeExpr, input: &Type) -> Option<(Vec<GroupPart>, bool)> {
        let (typer, cases) = (self.typer, self.typer.group(pattern, self.scope)?);
        let takes_all = typer.types.subtype(input, &typer.types.build(written, self.scope)).is_yes();
        let needs_own_test = |case: &Type| matches!(case, Type::Named(..)) && !takes_all;
        if !cases.iter().any(|case| needs_own_test(case) || typer.is_tested_by_identity(case)) {
            return None;
        }
        // The pattern of a `val` or a `for` must stay one that cannot fail.
        if takes_all && matches!(self.user, User::Value(_) | User::Generator(..)) {
            return Some((vec![GroupPart::Anything], true));
        }
        let leaves = union_parts(written);
        let leaf_for = |case: &Type| {
            let is_same =
                |built: Type| built.symbol() == case.symbol() && typer.types.equivalent(&built, case).is_yes();
            leaves.iter().find(|leaf| is_same(typer.types.build(leaf, self.scope))).copied()
        };
        let found: Vec<Option<&TypeExpr>> = cases.iter().map(leaf_for).collect();
        let parts: Vec<GroupPart> =
            cases.iter().zip(&found).filter_map(|(case, leaf)| self.part(case, *leaf)).collect();
        let is_whole = found.iter().flatten().count() == leaves.len();
        let drops_arguments = parts.iter().any(|part| matches!(part, GroupPart::Extractor(_)));
        Some((parts, !is_whole || drops_arguments))
    }

    /// `leaf` is where the user has written the case.
    fn part(&self, case: &Type, leaf: Option<&TypeExpr>) -> Option<GroupPart> {
        let (typer, Type::Named(path, _) | Type::Singleton(path)) = (self.typer, case) else { return None };
        let name = match leaf.map(|leaf| &leaf.kind) {
            Some(TypeKind::Path(names) | TypeKind::Singleton(names)) => {
                names.iter().map(|name| name.written()).collect::<Vec<_>>().join(".")
            }
            _ => typer.sure_name(path, self.scope),
        };
        let has_extractor = path.symbol.def.case().is_some()
            && ["unapply", "unapplySeq"].iter().all(|own| typer.companion_defines(&path.symbol, own).is_none());
        Some(match (case, leaf) {
            (Type::Singleton(_), _) if typer.is_tested_by_identity(case) => GroupPart::Value(name),
            (Type::Singleton(_), _) => GroupPart::Type(name + ".type"),
            _ if case.arguments().is_empty() => GroupPart::Type(name),
            (_, Some(leaf)) => GroupPart::Type(lexer::one_line(self.text(), leaf.span)),
            // The arguments of a case behind an alias may have no name here, and an extractor needs none.
            _ if has_extractor => GroupPart::Extractor(name),
            _ => {
                let arguments: Vec<String> = case.arguments().iter().map(ToString::to_string).collect();
                GroupPart::Type(format!("{name}[{}]", arguments.join(", ")))
            }
        })
    }

    fn rebinding(&self, variable: &Def, written: &TypeExpr, input: &Type) -> Rebinding {
        let (types, text) = (&self.typer.types, self.text());
        Rebinding {
            variable: variable.name.clone(),
            hidden: numbered(&format!("sealed_{}", stem(&variable.name.text)), |name| text.contains(name)),
            group: written.span,
            keeps_own_type: types.subtype(&types.build(written, self.scope), input).is_no(),
        }
    }

    fn is_used(&self, variable: &Def) -> bool {
        matches!(self.user, User::Value(_)) || !self.uses(&variable.name.text).is_empty()
    }

    /// The pieces of code that can see a variable of the pattern, and may use it.
    fn uses(&self, name: &str) -> Vec<&Expr> {
        let mut pieces: Vec<&Expr> = match self.user {
            User::Arm(arm) => arm.guard.iter().chain(&arm.body).collect(),
            User::Case(arm, text) => arm.guard.iter().chain(text).collect(),
            User::Value(_) => Vec::new(),
            User::Generator(enumerators, body) => {
                let later = &enumerators[1..];
                let hiding = later.iter().position(|it| it.binders.iter().any(|binder| binder.name.text == name));
                let seeing = later.iter().take(hiding.map_or(later.len(), |position| position + 1));
                seeing.map(|it| &it.value).chain(hiding.is_none().then_some(body)).collect()
            }
        };
        let is_hidden = |piece: &Expr| match &piece.kind {
            ExprKind::Block(body) => body.named(name).iter().any(|def| !def.defines_type()),
            _ => false,
        };
        let mentions = |token: lexer::Token| {
            token.name() == Some(name) || token.kind == lexer::Kind::Text && token.text.contains(name)
        };
        pieces.retain(|piece| !is_hidden(piece) && lexer::code_in(self.text(), piece.span).any(mentions));
        pieces
    }

    fn preludes(&self, pattern: Span, rebindings: &[Rebinding], aliases: Vec<Span>) -> Vec<Prelude> {
        let mut preludes: Vec<Prelude> = Vec::new();
        let mut add = |place: PreludePlace, rebinding: Option<&Rebinding>, aliases: Vec<Span>| {
            let position = preludes.iter().position(|known| known.place == place).unwrap_or_else(|| {
                preludes.push(Prelude { pattern, place, rebindings: Vec::new(), aliases: Vec::new() });
                preludes.len() - 1
            });
            preludes[position].rebindings.extend(rebinding.cloned());
            preludes[position].aliases.extend(aliases);
        };
        if !aliases.is_empty() {
            let place = match self.user {
                User::Arm(arm) => PreludePlace::InArm(Span { start: arm.head().end, end: arm.span.end }),
                User::Case(Arm { guard: None, .. }, _) => PreludePlace::NewGuard,
                User::Case(Arm { guard: Some(value), .. }, _) | User::Value(value) => self.before(value),
                User::Generator(enumerators, _) => self.before(&enumerators[0].value),
            };
            add(place, None, aliases);
        }
        for rebinding in rebindings {
            for piece in self.uses(&rebinding.variable.text) {
                add(self.before(piece), Some(rebinding), Vec::new());
            }
            if let User::Value(value) = self.user {
                let place = PreludePlace::AfterValue { value: value.span, modifiers: self.modifiers(pattern) };
                add(place, Some(rebinding), Vec::new());
            }
        }
        preludes
    }

    fn before(&self, piece: &Expr) -> PreludePlace {
        let is_filter = |it: &Enumerator| it.pattern.is_none() && it.value.span == piece.span;
        let mut tokens = lexer::code_in(self.text(), piece.span);
        let first = tokens.next().map_or("", |token| token.text);
        match self.user {
            User::Arm(arm) if piece.span.start >= arm.head().end => {
                PreludePlace::InArm(Span { start: arm.head().end, end: arm.span.end })
            }
            // The span of a filter starts with its `if`.
            User::Generator(enumerators, _) if enumerators.iter().any(is_filter) => {
                PreludePlace::Around(tokens.next().map_or(piece.span, |condition| condition.span.to(piece.span)))
            }
            _ if matches!(piece.kind, ExprKind::Block(_)) && first != "{" => PreludePlace::InBlock(piece.span.start),
            _ => PreludePlace::Around(piece.span),
        }
    }

    /// The `private val` of `private val pattern = value`.
    fn modifiers(&self, pattern: Span) -> Span {
        let mut statements = self.scope.body().into_iter().flat_map(|body| &body.statements);
        let start = statements.find_map(|statement| match statement {
            Statement::Destructure(found) if found.pattern.span == pattern => Some(found.span.start),
            _ => None,
        });
        Span { start: start.unwrap_or(pattern.start), end: pattern.start }
    }
}

/// `A`, `B` and `C` for `A | (B | C)`.
fn union_parts(written: &TypeExpr) -> Vec<&TypeExpr> {
    match &written.kind {
        TypeKind::Union(parts) => parts.iter().flat_map(union_parts).collect(),
        _ => vec![written],
    }
}
