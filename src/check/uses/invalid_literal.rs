//! Constructor calls that are sure to throw.

use crate::check::site::Call;
use crate::diagnostic::{Code, Diagnostic};
use crate::guards::{self, Outcome};
use crate::names::{Namespace, Path, Scope, Symbol};
use crate::spaces::Space;
use crate::syntax::{Constant, Entry, Expr, ExprKind, Span, lexer};
use crate::types::Type;
use crate::typing::{Typer, is_opaque};

/// Cases that are pointed at.
const MOST_REASONS: usize = 4;

pub fn check(typer: &Typer, site @ &Call { call, arguments, scope, .. }: &Call) -> Option<Diagnostic> {
    let [argument] = arguments else { return None };
    let path = constructed(typer, site)?;
    let (symbol, wanted) = (&path.symbol, typer.unknown_instance(&path));
    let (owner, underlying) = (symbol.sealed_owner().unwrap_or(symbol.clone()), typer.underlying(&wanted)?);
    let outcomes = guards::run(typer, &owner, &underlying, argument, scope);
    let reasons = match outcomes.and_then(|outcomes| reasons(typer, symbol, &owner, &outcomes)) {
        Some(reasons) => reasons,
        None if is_outside(typer, &wanted, &underlying, argument, scope)? => Vec::new(),
        None => return None,
    };

    let (value, name) = (lexer::one_line(typer.text(scope), argument.span), symbol.def.name.written());
    let diagnostic =
        Diagnostic::new(Code::InvalidLiteral, scope.file(), call.span, format!("`{value}` is not a `{name}`"))
            .help(format!("`{name}.from` gives `None` in place of throwing"));
    let diagnostic = match &reasons[..] {
        [(_, only)] => diagnostic.label(format!("this is sure to throw: {only}")),
        _ => diagnostic.label("this is sure to throw"),
    };
    Some(match reasons.len() {
        1..=MOST_REASONS => {
            reasons.into_iter().fold(diagnostic, |it, (span, _)| it.related(owner.file(), span, "decided here"))
        }
        _ => diagnostic.related(symbol.file(), symbol.def.name.span, "declared here"),
    })
}

/// The case or the opaque sealed type whose generated `apply` is called.
fn constructed(typer: &Typer, &Call { callee, scope, watched, .. }: &Call) -> Option<Path> {
    let callee = if let ExprKind::TypeCall(inner, _) = &callee.kind { inner } else { callee };
    let companion = if let Some((companion, "apply", [])) = callee.method_call() { companion } else { callee };
    // Resolving a name may cost a parse, so only one that is watched is resolved.
    let names = companion.path().filter(|names| names.last().is_some_and(|last| watched.covers(last.span)))?;
    let companion = typer.types.names.resolve(scope, &names, Namespace::Term)?;
    let path = companion.sibling(companion.symbol.companion_type()?);
    let is_generated = (path.symbol.def.case().is_some() || is_opaque(&path.symbol))
        && typer.companion_defines(&path.symbol, "apply").is_none();
    is_generated.then_some(path)
}

/// Why the value is not a `wanted`, if the outcomes of the cases of its `owner` make that sure.
fn reasons(typer: &Typer, wanted: &Symbol, owner: &Symbol, outcomes: &[Outcome]) -> Option<Vec<(Span, String)>> {
    let code = |span| lexer::one_line(typer.text(&owner.scope), span);
    let refusal = |outcome: &Outcome| match *outcome {
        Outcome::GuardRefuses(span) => Some((span, format!("the guard `{}` refuses it", code(span)))),
        Outcome::PatternRefuses(span) => Some((span, format!("the pattern `{}` refuses it", code(span)))),
        Outcome::Accepts | Outcome::Unknown => None,
    };
    let sealed = owner.def.sealed()?;
    let tried: Vec<(Entry, Outcome)> = sealed.entries().into_iter().zip(outcomes.iter().copied()).collect();
    let block = |parent: Option<usize>| tried.iter().filter(move |(entry, _)| entry.parent() == parent);
    let taking = |entry: &Entry| {
        let head = entry.arm().head();
        let words = match entry {
            Entry::Refusal(_, by)
                if let Some(Constant::String(text)) =
                    typer.constant(&by.text, &owner.signature().with_locals(&by.arm.binders)) =>
            {
                text
            }
            Entry::Refusal(..) => format!("`case {}` refuses it", code(head)),
            Entry::Case(..) => format!("the earlier `case {}` takes it", code(head)),
        };
        (head, words)
    };

    // Follow the value for as long as it is sure where it goes.
    let mut parent = None;
    while let Some((entry, Outcome::Accepts)) = block(parent).find(|(_, outcome)| refusal(outcome).is_none()) {
        match entry {
            Entry::Case(ordinal, _) => parent = Some(*ordinal),
            Entry::Refusal(..) => return Some(vec![taking(entry)]),
        }
    }
    // Of the refusals, only one that is sure to match bears on whether a case can take it.
    let is_sure_refusal =
        |(entry, outcome): &&(Entry, Outcome)| matches!((entry, outcome), (Entry::Refusal(..), Outcome::Accepts));
    let Some(case) = wanted.def.case() else {
        let cases =
            block(None).take_while(|it| !is_sure_refusal(it)).filter(|(entry, _)| matches!(entry, Entry::Case(..)));
        let last = block(None)
            .find(is_sure_refusal)
            .map(|(entry, _)| Some((entry.arm().head(), "an `invalid` case refuses it".to_owned())));
        return cases.map(|(_, outcome)| refusal(outcome)).chain(last).collect();
    };
    let kept_out = |ordinal: usize| {
        let is_wanted = |entry: &Entry| matches!(entry, Entry::Case(own, _) if *own == ordinal);
        let (_, own) = tried.iter().find(|(entry, _)| is_wanted(entry))?;
        let mut earlier = block(sealed.cases[ordinal].parent).take_while(|(entry, _)| !is_wanted(entry));
        refusal(own)
            .or_else(|| earlier.find(|(_, outcome)| *outcome == Outcome::Accepts).map(|(entry, _)| taking(entry)))
    };
    // A value must get into each case around the wanted one first.
    let outwards: Vec<usize> = std::iter::once(case.ordinal).chain(sealed.ancestors(case.ordinal)).collect();
    outwards.into_iter().rev().find_map(kept_out).map(|reason| vec![reason])
}

/// Asks the sets of values, which also know `null`, objects, collections and the cases of other sealed types.
fn is_outside(typer: &Typer, wanted: &Type, underlying: &Type, argument: &Expr, scope: &Scope) -> Option<bool> {
    let mut space = Space::new(typer);
    // Running the guards has already judged a constant text.
    space.decides_text = false;
    let root = space.root(underlying);
    let is_argument = match typer.constant_as(argument, underlying, scope) {
        Some(constant) => space.is_constant(&root, &constant),
        None if let Some(collection) = space.is_written_collection(&root, argument, scope) => collection,
        None => {
            let named = typer.resolve_expr(argument, scope).filter(|named| typer.big_constant_of(named).is_none())?;
            space.equals_named(&root, &named)?
        }
    };
    let is_wanted = space.inhabits(&root, wanted);
    let mut solved = space.solve();
    let (given, accepted) = (solved.solver.solve(is_argument), solved.solver.solve(is_wanted));
    let given = solved.solver.and(given, solved.possible);
    Some(!given.is_empty() && !solved.solver.overlaps(given, accepted) && !solved.solver.is_exhausted())
}
