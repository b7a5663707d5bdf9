//! The one list of diagnostics.
//!
//! A row has a code, its name and its level, and then each kind of site with the rule under `check` that judges it. A
//! row with no rule is reported by another stage, or by the rule of the row above it.

/// Hands the list to the macro `$reader`.
macro_rules! with_codes {
    ($reader:ident) => {
        $reader! {
            Syntax "syntax" Error [Header declarations::placement::abstract_outside_trait, Header declarations::placement::scoped_abstract, Cases declarations::parameters::stray]
            Misplaced "misplaced" Error [Stray declarations::placement::local]
            PartialNotOpaque "partial-not-opaque" Error [Cases declarations::coverage::check]
            ForeignSubtype "foreign-subtype" Error [TypeMember declarations::foreign_subtype::check]
            UnstableSingleton "unstable-singleton" Error [Cases declarations::unstable_singleton::check]
            DuplicateName "duplicate-name" Error [Header declarations::duplicate_name::check]
            ImpossibleCase "impossible-case" Error [Cases declarations::empty_case::check]
            UnreachableCase "unreachable-case" Error [Cases declarations::refusals::check]
            BadBounds "bad-bounds" Error [Cases declarations::bad_bounds::check, Cases declarations::case_bounds::check]
            WildcardParameter "wildcard-parameter" Error [Cases declarations::parameters::dropped]
            UnsoundParameter "unsound-parameter" Warning []
            AbstractMismatch "abstract-mismatch" Error [Header declarations::abstract_mismatch::check]
            NonExhaustive "non-exhaustive" Warning [Verdict matches::non_exhaustive::check]
            UnreachableArm "unreachable-arm" Warning [Verdict matches::unreachable_arm::check]
            UnprovedMatch "unproved-match" Warning [Verdict matches::unproved::check, Match matches::unfollowed::check, Unparsed matches::unparsed::check]
            ErasedTest "erased-test" Error [Test uses::erased_test::check]
            AmbiguousMember "ambiguous-member" Warning [Selection uses::ambiguous_member::check]
            InvalidLiteral "invalid-literal" Error [Call uses::invalid_literal::check]
            StuckMatchType "stuck-match-type" Warning [Written uses::stuck_match_type::check]
            Encoding "encoding" Error []
            Limit "limit" Error [Header declarations::endless_type::check]
            ForeignTest "foreign-test" Warning [Part uses::foreign_test::check]
            UnknownDerives "unknown-derives" Error [Header declarations::unknown_derives::check]
            Inexpressible "inexpressible" Error [Part uses::inexpressible::check]
            RecursiveUnderlying "recursive-underlying" Error [Header declarations::recursive_underlying::check]
            InvalidRegex "invalid-regex" Error [Cases declarations::invalid_regex::check]
            MisplacedCompanion "misplaced-companion" Warning [Header declarations::misplaced_companion::check]
        }
    };
}

pub(crate) use with_codes;
