//! The rules that judge a match as a whole, and what they judge it by.
//!
//! A *column* is one position in the patterns of a match. The tool judges the sealed ones, and scalac the rest.

pub mod closing;
mod columns;
mod jump_table;
pub mod non_exhaustive;
mod rows;
mod skeleton;
pub mod unparsed;
pub mod unproved;
pub mod unreachable_arm;
pub mod verdict;
