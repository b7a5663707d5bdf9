//! Bounds on input and on work. They count steps, never time, so every machine gives the same answer.

use std::cell::Cell;

/// Brackets inside brackets.
pub const BRACKET_DEPTH: usize = 250;
/// Levels of a syntax tree, where each operator of a chain such as `a || b || c` is a level.
pub const TREE_DEPTH: usize = 1_000;
/// Cases in one declaration.
pub const CASES: usize = 5_000;
/// Blocks of cases inside one another, the declaration's own among them.
pub const CASE_DEPTH: usize = 32;
/// Bytes in the pattern and guard of one case, which must fit a JVM method.
pub const CASE_BYTES: usize = 16_000;
/// Names whose lookups wait for one another.
pub const LOOKUP_DEPTH: usize = 200;
/// Questions about types that wait for one another.
pub const TYPE_DEPTH: usize = 500;
/// Steps spent on one question about types.
pub const TYPE_STEPS: usize = 200_000;
/// Expressions and definitions whose types or values wait for one another, and the steps spent on them.
pub const INFERENCE_DEPTH: usize = 2 * TREE_DEPTH;
pub const INFERENCE_STEPS: usize = 1_000_000;
/// Steps spent on the values of one declaration or match, before its size is allowed for.
pub const VALUE_STEPS: usize = 1_000_000;
/// More steps for each test in its patterns and guards.
pub const VALUE_STEPS_PER_TEST: usize = 600;
/// The most steps that any size earns, which keeps memory near 200 MB.
pub const MOST_VALUE_STEPS: usize = 3_500_000;
/// Bits in all the values that one declaration or match looks at.
pub const VALUE_BITS: u32 = 50_000;
/// The largest divisor, other than a power of two, whose remainders are followed exactly.
pub const MODULUS: i64 = 4_096;
/// Steps spent on the automaton of one test on text, and on all the tests of one string.
pub const LANGUAGE_STEPS: usize = 1_000_000;
pub const TEXT_STEPS: usize = 16_000_000;
/// States of one automaton.
pub const AUTOMATON_STATES: usize = 100_000;
/// Classes into which tests may divide the strings.
pub const TEXT_CLASSES: usize = 1_024;

/// Bounds a recursion in depth and in steps. Each outermost call starts afresh.
pub struct Budget {
    deepest: usize,
    most_steps: usize,
    depth: Cell<usize>,
    steps: Cell<usize>,
    was_spent: Cell<bool>,
}

impl Budget {
    pub fn new(deepest: usize, most_steps: usize) -> Budget {
        Budget { deepest, most_steps, depth: Cell::new(0), steps: Cell::new(0), was_spent: Cell::new(false) }
    }

    pub fn step<T>(&self, go: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.get();
        self.steps.set(if depth == 0 { 0 } else { self.steps.get() + 1 });
        if depth >= self.deepest || self.steps.get() >= self.most_steps {
            // Every other branch of a recursion that has gone too deep would do so too.
            self.steps.set(self.most_steps);
            self.was_spent.set(true);
            return None;
        }
        self.depth.set(depth + 1);
        let result = go();
        self.depth.set(depth);
        Some(result)
    }

    /// Whether the current outermost call has no steps left.
    pub fn is_spent(&self) -> bool {
        self.steps.get() >= self.most_steps
    }

    /// Whether a step was refused since the last call.
    pub fn take_was_spent(&self) -> bool {
        self.was_spent.take()
    }
}
