//! The rules that judge any other use of a sealed type.

pub mod ambiguous_member;
pub mod erased_test;
pub mod foreign_test;
pub mod inexpressible;
pub mod invalid_literal;
pub mod stuck_match_type;
