//! Sets of values, with the JVM's meaning for numbers and text. It knows nothing of Scala's types or syntax.
//!
//! A value is described by *variables*: the bits of a number, which constructor was used, whether an unread guard
//! holds. What a variable holds is called its *key*. A set is written as a `Formula` over variables. A `Solver` turns
//! that into a `Set`, which is a decision diagram (Bryant, "Graph-Based Algorithms for Boolean Function Manipulation").
//! A diagram shows at once whether it is empty, and gives an example if it is not.
//!
//! Do `n % 2 == 0` and `n % 2 == 1` cover every Int? What they leave of 32 bits is the diagram for "the sign bit and
//! the lowest bit are set". That is not empty, and a walk through it gives -1.

pub mod arithmetic;
pub mod big;
mod bits;
pub mod characters;
mod class;
mod diagram;
mod extent;
mod formula;
pub mod number;
pub mod regex;
mod solver;
mod step;
pub mod text;
mod units;

pub use class::Class;
pub use diagram::Set;
pub use extent::{Extent, Part};
pub use formula::{Formula, Formulas, Var};
pub use solver::Solver;
pub use step::Step;
pub use units::Units;
