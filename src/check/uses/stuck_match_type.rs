//! Match types over the cases of a sealed type, which scalac cannot tell apart.

use crate::check::site::Written;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{TypeExpr, TypeKind};
use crate::types::Type;
use crate::typing::Typer;

pub fn check(typer: &Typer, &Written { written, scope }: &Written) -> Vec<Diagnostic> {
    let TypeKind::Match(_, arms) = &written.kind else {
        return written.children().into_iter().flat_map(|written| check(typer, &Written { written, scope })).collect();
    };
    let (types, mut found) = (&typer.types, Vec::new());
    let mut earlier: Vec<(Type, crate::names::Path, &TypeExpr)> = Vec::new();
    for arm in arms {
        let inner = scope.with_locals(&arm.captures);
        found.extend(check(typer, &Written { written: &arm.body, scope: &inner }));
        let case = types.normalize(&types.build(&arm.pattern, &inner));
        let (Type::Named(path, _) | Type::Singleton(path)) = &case else { continue };
        let Some((owner, _)) = typer.case_of(path) else { continue };
        let blocks = |(sibling, of, _): &&(Type, _, _)| {
            *of == owner && sibling.symbol() != case.symbol() && types.disjoint(&case, sibling).is_no()
        };
        if let Some((sibling, _, written)) = earlier.iter().find(blocks) {
            let message = format!("this match type will never reduce for `{case}`");
            let diagnostic = Diagnostic::new(Code::StuckMatchType, scope.file(), arm.pattern.span, message);
            let diagnostic = diagnostic.related(
                scope.file(),
                written.span,
                format!("scalac cannot prove `{case}` disjoint from `{sibling}`"),
            );
            found.push(diagnostic.help("choose by givens instead, with one instance for each case"));
        }
        earlier.push((case, owner, &arm.pattern));
    }
    found
}
