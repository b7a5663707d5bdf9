//! One algebra of value sets, with the JVM's meaning for numbers. It knows nothing of Scala's types or syntax.
//!
//! A value is described by variables: the bits of a number, which constructor was used, whether an unread guard
//! holds. A set is a `Formula` over them, and a `Solver` turns formulas into decision diagrams (Bryant, "Graph-Based
//! Algorithms for Boolean Function Manipulation"), on which emptiness is a glance. `n % 2 == 0 || n % 2 == 1` over 32
//! bits leaves a diagram for "sign bit and lowest bit set", and walking it gives -1.

pub mod arithmetic;
pub mod big;
mod bits;
pub mod characters;
mod diagram;
mod extent;
mod formula;
pub mod number;
pub mod regex;
mod solver;
mod step;

pub use diagram::Set;
pub use extent::{Extent, Part};
pub use formula::{Formula, Formulas, Var};
pub use solver::Solver;
pub use step::Step;
