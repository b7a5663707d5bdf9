//! The methods of the standard library that a guard may call.

use crate::values::arithmetic;
use crate::values::characters::Property;

/// A method is known by its name alone. Each reader checks that the receiver is of a class that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Arithmetic with no argument, by its name in `values::arithmetic`: `unary_-`, `abs`, `toLong`.
    Unary(&'static str),
    /// Arithmetic with one argument: `+`, `<<`, `floorMod`.
    Binary(&'static str),
    Signum,
    IsNaN,
    IsFinite,
    IsInfinite,
    IsPosInfinity,
    IsNegInfinity,

    /// `isDigit` and the other tests of a `Char`.
    Is(Property),
    ToLower,
    ToUpper,

    Length,
    IsEmpty,
    NonEmpty,
    Head,
    Last,
    Tail,
    /// `s(1)` and `s.charAt(1)`.
    Apply,
    Take,
    Drop,
    Contains,
    Forall,
    Exists,
    Count,

    StartsWith,
    EndsWith,
    Equals,
    EqualsIgnoreCase,
    IsBlank,
    Substring,
    Trim,
    Strip,
    ToLowerCase,
    ToUpperCase,
    Split,
    /// `replaceAll` and `replaceFirst`.
    Replace,

    /// `"...".r`
    ToRegex,
    Unanchored,
    Pattern,
    Matcher,
    Matches,
    Find,
    FindFirstIn,

    IsDefined,
    IsLeft,
    IsRight,
    IsSuccess,
    IsFailure,

    /// A method that the tool cannot read.
    Other,
}

impl Method {
    /// The method with this name that takes so many arguments.
    pub(super) fn named(name: &str, arguments: usize) -> Method {
        use Method::*;
        match (name, arguments) {
            (_, 0) if let Some(known) = arithmetic::UNARY.into_iter().find(|known| *known == name) => Unary(known),
            (_, 1) if let Some(known) = arithmetic::BINARY.into_iter().find(|known| *known == name) => Binary(known),
            ("signum", 0) => Signum,
            ("isNaN", 0) => IsNaN,
            ("isFinite", 0) => IsFinite,
            ("isInfinite" | "isInfinity", 0) => IsInfinite,
            ("isPosInfinity", 0) => IsPosInfinity,
            ("isNegInfinity", 0) => IsNegInfinity,

            (_, 0) if let Some(property) = Property::named(name) => Is(property),
            ("toLower", 0) => ToLower,
            ("toUpper", 0) => ToUpper,

            ("length" | "size" | "lengthIs" | "sizeIs", 0) => Length,
            ("isEmpty", 0) => IsEmpty,
            ("nonEmpty", 0) => NonEmpty,
            ("head", 0) => Head,
            ("last", 0) => Last,
            ("tail", 0) => Tail,
            ("apply" | "charAt", 1) => Apply,
            ("take", 1) => Take,
            ("drop", 1) => Drop,
            ("contains", 1) => Contains,
            ("forall", 1) => Forall,
            ("exists", 1) => Exists,
            ("count", 1) => Count,

            ("startsWith", 1) => StartsWith,
            ("endsWith", 1) => EndsWith,
            ("equals", 1) => Equals,
            ("equalsIgnoreCase", 1) => EqualsIgnoreCase,
            ("isBlank", 0) => IsBlank,
            ("substring", 1) => Substring,
            ("trim", 0) => Trim,
            ("strip", 0) => Strip,
            ("toLowerCase", 0) => ToLowerCase,
            ("toUpperCase", 0) => ToUpperCase,
            ("split", 1 | 2) => Split,
            ("replaceAll" | "replaceFirst", 2) => Replace,

            ("r", 0) => ToRegex,
            ("unanchored", 0) => Unanchored,
            ("pattern", 0) => Pattern,
            ("matcher", 1) => Matcher,
            ("matches", 0 | 1) => Matches,
            ("find", 0) => Find,
            ("findFirstIn", 1) => FindFirstIn,

            ("isDefined", 0) => IsDefined,
            ("isLeft", 0) => IsLeft,
            ("isRight", 0) => IsRight,
            ("isSuccess", 0) => IsSuccess,
            ("isFailure", 0) => IsFailure,
            _ => Other,
        }
    }
}
