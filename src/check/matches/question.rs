//! What the tool cannot know about a match, and the output will ask scalac. `rewrites/asking.rs` makes the edits.

use super::columns::Columns;
use super::counting::is_checked_by_scalac;
use super::rows::Rows;
use crate::check::site::{Form, Match};
use crate::names::{Namespace, Scope};
use crate::spaces::Trust;
use crate::syntax::{Constant, ExprKind, Name, Pattern, PatternKind};
use crate::types::Type;
use crate::typing::{Extractor, Typer};
use crate::values::Set;

pub enum Question {
    /// Do the arms cover the scrutinee's real type? They do not if it has one of these cases.
    Coverage { unnamed_cases: Vec<String> },
    /// Is the function total? It has a gap, so if it is, scalac must warn.
    Totality,
}

/// Takes each column that may be narrower than its sealed type to hold only the cases that its patterns name. A gap that
/// is left then is one whatever the real type is. Gives the names of the other cases, or `None` if no column is in doubt.
pub fn assume_named_cases(site: &Match, columns: &Columns, rows: &mut Rows) -> Option<Vec<String>> {
    let mut named: Vec<(usize, Vec<Type>)> = Vec::new();
    for (pattern, ..) in site.heads {
        pattern.any(&mut |part| {
            if let Some(mention) = columns.at(part).filter(|mention| mention.may_be_narrower)
                && let Some(column) = rows.solved.column(part)
            {
                match named.iter_mut().find(|(id, _)| *id == column.id) {
                    Some((_, cases)) => cases.extend_from_slice(&mention.tested),
                    None => named.push((column.id, mention.tested.clone())),
                }
            }
            false
        });
    }
    if named.is_empty() {
        return None;
    }
    let (solved, mut unnamed) = (&mut rows.solved, Vec::new());
    let mut assumed = Set::FULL;
    for (column, cases) in named {
        let (set, others) = solved.holding_only(column, &cases);
        assumed = solved.solver.and(assumed, set);
        for name in others {
            if !unnamed.contains(&name) {
                unnamed.push(name);
            }
        }
    }
    solved.demanded = solved.solver.and(solved.demanded, assumed);
    solved.required = solved.solver.and(solved.required, assumed);
    Some(unnamed)
}

/// Whether a gap that is scalac's to report may go unreported by Scala 3.3.
///
/// That version looks at a match on a tuple or a case class only if one of its parts is an enum, a sealed class or a
/// Boolean. In `case (_: IOException, Off)` the second part would be one if `Bit` were an enum.
pub fn may_be_passed_over(typer: &Typer, site: &Match, columns: &Columns, rows: &Rows) -> bool {
    let is_plain_product = |part: &Pattern, scope: &Scope| {
        let extraction = typer.extraction(part, &Type::unknown(), scope);
        let is_in_family = extraction.matched.class().is_some_and(|class| {
            typer.types.names.ancestry(class).classes.iter().any(|each| typer.leaves_of(each).is_some())
        });
        matches!(extraction.kind, Extractor::Product(_)) && !is_in_family
    };
    let is_object = |path: &[Name], scope: &Scope| {
        typer.types.names.resolve(scope, path, Namespace::Term).is_some_and(|value| value.symbol.def.is_object())
    };
    let mut has_doubtful_test = false;
    for (pattern, _, scope) in site.heads {
        let is_product = |root: &Pattern| matches!(root.kind, PatternKind::Tuple(_) | PatternKind::Extract(..));
        if !pattern.alternatives().iter().map(Pattern::without_binders).all(is_product) {
            return false;
        }
        let draws_attention = pattern.any(&mut |part| match &part.kind {
            _ if columns.at(part).is_some() => false,
            PatternKind::Literal(Constant::Boolean(_)) => true,
            PatternKind::Stable(path) if is_object(path, scope) => true,
            PatternKind::Extract(..) => !is_plain_product(part, scope),
            PatternKind::Typed(..) | PatternKind::Literal(_) | PatternKind::Stable(_) => {
                has_doubtful_test |= rows.solved.column(part).is_some_and(|column| column.trust == Trust::Doubtful);
                false
            }
            _ => false,
        });
        if draws_attention {
            return false;
        }
    }
    has_doubtful_test
}

/// Whether a function of unknown totality can be turned into a match on a pair, and needs that to be checked.
pub fn can_ask_totality(typer: &Typer, site: &Match, columns: &Columns) -> bool {
    // A case is no tuple, so the function takes one parameter. A group of cases has edits of its own in its pattern.
    let is_bare_case = |part: &Pattern| {
        let part = part.without_binders();
        let is_one_case = |tested: &[Type]| match tested {
            [Type::Singleton(_)] => matches!(part.kind, PatternKind::Stable(_)),
            _ => tested.len() == 1,
        };
        part.is_wildcard()
            || matches!(part.kind, PatternKind::Literal(_))
            || columns.at(part).is_some_and(|mention| is_one_case(&mention.tested))
    };
    let keeps_its_meaning = match site.form {
        Form::Match(scrutinee) => matches!(&scrutinee.kind, ExprKind::Name(name) if !name.is_placeholder()),
        _ => site.expected.and_then(|expected| expected.call.as_ref()).is_none_or(|call| typer.has_one_overload(call)),
    };
    !site.is_damaged
        && !site.has_catch_all()
        && site.heads.iter().flat_map(|(pattern, ..)| pattern.alternatives()).all(is_bare_case)
        && !is_checked_by_scalac(typer, site, columns)
        && keeps_its_meaning
}
