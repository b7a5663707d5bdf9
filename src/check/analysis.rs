//! What is known of a declaration's values once its cases have been solved.

use super::space::Solved;
use crate::syntax::Span;
use crate::values::Set;

pub struct Analysis<'c, 'p> {
    pub solved: Solved<'c, 'p>,
    pub accepts: Vec<Set>,
    pub owns: Vec<Set>,
    pub covered: Set,
    pub unread_guards: Vec<(usize, Span)>,
}
