//! Match types over the cases of a sealed type, which scalac cannot tell apart.

use super::walk::Walk;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Scope;
use crate::syntax::{TypeExpr, TypeKind};
use crate::types::Type;

impl Walk<'_, '_> {
    pub(super) fn match_types(&mut self, written: &TypeExpr, scope: &Scope) {
        let TypeKind::Match(_, arms) = &written.kind else {
            return written.children().into_iter().for_each(|child| self.match_types(child, scope));
        };
        let (checker, types) = (self.checker, &self.checker.types);
        let mut earlier: Vec<(Type, crate::names::Path, &TypeExpr)> = Vec::new();
        for arm in arms {
            let inner = scope.with_locals(&arm.captures);
            self.match_types(&arm.body, &inner);
            let case = types.normalize(&types.build(&arm.pattern, &inner));
            let (Type::Named(path, _) | Type::Singleton(path)) = &case else { continue };
            let Some((owner, _)) = checker.case_of(path) else { continue };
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
                self.report(diagnostic.help("choose by givens instead, with one instance for each case"));
            }
            earlier.push((case, owner, &arm.pattern));
        }
    }
}
