//! The questions of `sealed-gen type`.

use super::reduce::{Outcome, Reduction};
use super::*;
use crate::names::Frame;
use crate::syntax::lexer::{self, Kind};

/// A query is read as though it came after all the text of any file.
const START: u32 = 1 << 31;

pub fn answer(project: &Project, query: &str) -> Result<String, String> {
    let types = Types::new(project);
    let mut files: Vec<usize> =
        crate::names::words(query).flat_map(|word| project.files_defining(word)).copied().collect();
    files.retain(|&file| file != project.library());
    // A few files are the user's own definitions, whose imports the query may rely on.
    files.extend((0..project.sources.len()).take_while(|_| project.sources.len() <= 16));
    let scopes = files.into_iter().flat_map(|file| project.scope(file).packages().into_iter().rev());
    let scope = Scope::root(usize::MAX, Frame::AnyOf(scopes.collect()));
    let read = |from: usize, to: usize| {
        let text = query[from..to].trim();
        let written =
            crate::syntax::parse_type(text, START + from as u32).ok_or_else(|| format!("`{text}` is not a type"))?;
        Ok::<_, String>(types.build(&written, &scope))
    };

    let mut depth = 0;
    let relation = lexer::code(query).find(|token| {
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        depth == 0 && matches!(token.text, "<:" | "=:=" | "disjoint")
    });
    let Some(relation) = relation else { return Ok(types.describe(&read(0, query.len())?)) };
    let (left, right) = (read(0, relation.span.start as usize)?, read(relation.span.end as usize, query.len())?);
    let answer = match relation.text {
        "<:" => types.subtype(&left, &right),
        "=:=" => types.equivalent(&left, &right),
        _ => types.disjoint(&left, &right),
    };
    Ok(["false", "unknown", "true"][answer as usize].to_owned())
}

impl Types<'_> {
    fn describe(&self, ty: &Type) -> String {
        let illegal =
            self.right_hand_side(ty).and_then(|alias| self.illegal_case(&alias)).or_else(|| self.illegal_case(ty));
        let (normal, simplified) = (self.normalize(ty), self.simplify(ty));
        match (illegal, &normal) {
            (Some(illegal), _) => illegal,
            _ if self.take_hit_limit() => format!(
                "recursion limit exceeded: `{ty}` does not reduce within {} levels; it may refer to itself for ever",
                limits::TYPE_DEPTH
            ),
            (_, Type::Match(matched)) => self.explain(matched),
            (_, Type::Unknown(name, _)) if name.is_empty() => {
                "unknown: it depends on a type that is not in the sources".to_owned()
            }
            (_, Type::Unknown(name, _)) => format!("unknown: `{name}` is not in the sources"),
            _ => simplified.to_string(),
        }
    }

    fn illegal_case(&self, ty: &Type) -> Option<String> {
        match ty {
            Type::Lambda(_, body) => self.illegal_case(body),
            Type::Match(matched) => matched.cases.iter().find_map(|case| {
                Some(format!("illegal: `case {}` is not a legal pattern: {}", case.pattern, self.illegality(case)?))
            }),
            _ => None,
        }
    }

    fn explain(&self, matched: &MatchType) -> String {
        let Reduction::Stuck(outcomes) = self.reduce(matched) else { return "unknown".to_owned() };
        let mut reasons: Vec<String> = (matched.cases.iter().zip(&outcomes))
            .map(|(MatchCase { pattern, .. }, outcome)| match outcome {
                Outcome::Disjoint => format!("is disjoint from `case {pattern}`"),
                Outcome::Undecided => format!("neither matches `case {pattern}` nor is provably disjoint from it"),
                Outcome::Empty => format!("both matches `case {pattern}` and is disjoint from it, so it has no values"),
                Outcome::NotSpecific(capture) => format!("does not determine `{}` in `case {pattern}`", capture.name()),
                Outcome::Illegal(reason) => format!("meets `case {pattern}`, which is illegal: {reason}"),
            })
            .collect();
        if matches!(outcomes.last(), Some(Outcome::Disjoint)) {
            reasons.push("so matches none of the cases".to_owned());
        }
        format!("stuck: `{}` {}", matched.scrutinee, reasons.join("; "))
    }
}
