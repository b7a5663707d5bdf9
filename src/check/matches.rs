//! The rules that judge a match as a whole, and what they judge it by.
//!
//! A *column* is one position in the patterns of a match, such as the inside of `Some`. A *sealed column* is one that
//! holds a sealed type. The tool judges those, and scalac judges the rest.
//!
//! `study` is the entry point. For `case Some(Off) => ...; case None => ...` on an `Option[Bit]` it asks, in this order:
//!
//! | Module | For | Answer |
//! |---|---|---|
//! | `columns` | The parts of patterns that name a case | `Off`, in a column of type `Bit` |
//! | `counting` | The parts that scalac does not take to cover anything | `Off` |
//! | `skeleton` | Those arms, with the whole sealed type in place of each case | `Some(_: Bit)` |
//! | `rows` | The arms and the skeletons as sets of values | |
//! | `verdict` | What the arms leave, and whether that is sure | `Some(On)` is missing |
//! | `question` | What only scalac knows, if `narrower` finds that the type may have fewer cases | Nothing |

pub mod columns;
pub mod counting;
mod narrower;
pub mod non_exhaustive;
pub mod question;
pub mod rows;
mod scalac_wording;
pub mod shape;
pub mod skeleton;
pub mod study;
pub mod unfollowed;
pub mod unparsed;
pub mod unproved;
pub mod unreachable_arm;
pub mod verdict;
