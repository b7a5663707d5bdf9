//! The rules that judge a declaration.

pub mod abstract_mismatch;
pub mod bad_bounds;
pub mod case_bounds;
pub mod coverage;
pub mod duplicate_name;
pub mod empty_case;
pub mod endless_type;
pub mod foreign_subtype;
pub mod invalid_regex;
pub mod misplaced_companion;
pub mod parameters;
pub mod placement;
pub mod recursive_underlying;
pub mod refusals;
pub mod unknown_derives;
pub mod unstable_singleton;
