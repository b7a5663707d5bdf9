//! The rules that judge a match as a whole.

pub mod non_exhaustive;
pub mod quiet;
pub mod unparsed;
pub mod unproved;
pub mod unreachable_arm;
pub mod verdict;
