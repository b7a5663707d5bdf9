//! The places that rules judge, each with all that a rule needs to know of it.

use crate::names::{Scope, Symbol};
use crate::spaces::Analysis;
use crate::syntax::{Arm, Enumerator, Expr, Import, Interest, Name, Pattern, PatternKind, Sealed, Span, TypeExpr};
use crate::types::Type;
use crate::typing::{Argument, Evidence, Function, Totality, Typer};

pub enum Site<'t> {
    Header(Header<'t>),
    Stray(Stray),
    /// Any definition of a type.
    TypeMember(Symbol),
    Written(Written<'t>),
    Match(Match<'t>),
    Part(Part<'t>),
    Test(Test<'t>),
    Selection(Selection<'t>),
    Call(Call<'t>),
    Unparsed(Unparsed<'t>),
    Export(&'t Import, &'t Scope),
}

/// A declaration with no syntax error, in either form.
pub struct Header<'t> {
    pub symbol: &'t Symbol,
    pub sealed: &'t Sealed,
}

/// A declaration whose cases have been solved.
pub struct Cases<'t, 'c, 'p> {
    pub symbol: &'t Symbol,
    pub sealed: &'t Sealed,
    pub analysis: &'t mut Analysis<'c, 'p>,
}

/// A declaration that is a member of nothing.
pub struct Stray {
    pub file: usize,
    pub title: Span,
}

/// The right-hand side of an alias, or the declared type of a term.
pub struct Written<'t> {
    pub written: &'t TypeExpr,
    pub scope: &'t Scope,
}

/// Patterns that are tried in order on one value.
pub struct Match<'t> {
    /// Where a report points.
    pub at: Span,
    pub input: Type,
    pub form: Form<'t>,
    /// Present if the match is all of a function literal, and anything is known of that.
    pub expected: Option<&'t Expected<'t>>,
    pub heads: &'t [Head<'t>],
    /// One for each head, unless it is the pattern of a `val` or a `for`.
    pub arms: &'t [Arm],
    pub scope: &'t Scope,
    pub is_damaged: bool,
    /// The innermost `val` or `def` around it.
    pub within: Option<&'t Symbol>,
    pub origins: &'t [Origin],
}

/// Code around a match that may give a type to its input, or to a variable that has none declared. In
/// `xs.map(x => x match ...)` that is `xs.map`.
pub type Origin = (Span, Scope);

impl Match<'_> {
    pub fn has_catch_all(&self) -> bool {
        self.heads.iter().any(|(pattern, guard, _)| guard.is_none() && pattern.is_wildcard())
    }

    pub fn has_extractor_or_guard(&self) -> bool {
        let is_extractor = |part: &Pattern| matches!(part.kind, PatternKind::Extract(..));
        self.heads.iter().any(|(pattern, guard, _)| guard.is_some() || pattern.any(&mut |part| is_extractor(part)))
    }
}

#[derive(Clone, Copy)]
pub enum Form<'t> {
    Match(&'t Expr),
    /// `{ case ... }`
    Function,
    /// `val pattern = value`
    Value(&'t Expr),
    /// The pattern of a `for`, with its own enumerator, those after it, and the body.
    Generator(&'t [Enumerator], &'t Expr),
    /// scalac picks the arm while compiling.
    Inline,
}

/// What the code around a function literal says of it.
pub struct Expected<'t> {
    pub function: Function,
    pub call: Option<Argument<'t>>,
}

impl Expected<'_> {
    pub fn totality(&self, typer: &Typer) -> Totality {
        self.evidence(typer).totality()
    }

    /// Whether anything suggests that a partial function is wanted, such as an overload that takes one.
    pub fn may_be_partial(&self, typer: &Typer) -> bool {
        matches!(self.evidence(typer), Evidence::Partial | Evidence::Disputed)
    }

    fn evidence(&self, typer: &Typer) -> Evidence {
        match (self.function.evidence, &self.call) {
            (Evidence::Unknown, Some(call)) => typer.evidence_by_name(call),
            (known, _) => known,
        }
    }
}

/// A pattern, its guard, and the scope of its variables.
pub type Head<'t> = (&'t Pattern, Option<&'t Expr>, Scope);

/// One node of a pattern, with the type of what it is tried on.
pub struct Part<'t> {
    pub pattern: &'t Pattern,
    pub input: &'t Type,
    pub scope: &'t Scope,
}

/// A type pattern, the parameter of an extractor, or an `isInstanceOf`.
pub struct Test<'t> {
    pub input: &'t Type,
    pub tested: Type,
    pub at: Span,
    pub is_pattern: bool,
    pub scope: &'t Scope,
}

pub struct Selection<'t> {
    pub receiver: &'t Expr,
    pub name: &'t Name,
    pub scope: &'t Scope,
}

pub struct Call<'t> {
    pub call: &'t Expr,
    pub callee: &'t Expr,
    pub arguments: &'t [Expr],
    pub scope: &'t Scope,
    /// Where the file has a word that may lead to a sealed type.
    pub watched: Interest<'t>,
}

/// Code that the parser skipped.
pub struct Unparsed<'t> {
    pub span: Span,
    pub file: &'t Scope,
}
