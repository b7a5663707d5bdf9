//! The threads that the library runs on.

use std::num::NonZero;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::failure::{Failure, Result};

/// What the library needs at its limit on nesting. Only the pages that it touches take memory.
const STACK_BYTES: usize = 64 << 20;
/// glibc reserves this much heap for each new thread, and failing that spends a whole page on every allocation.
const ARENA_BYTES: usize = 64 << 20;
/// The address space that the threads must leave for everything else.
const HEAP_BYTES: usize = 128 << 20;

/// As many threads as the process's limits allow, down to the calling thread alone.
pub fn pool() -> Result<ThreadPool> {
    let halvings =
        std::iter::successors(Some(wanted_threads()), |&count| if count > 1 { Some(count / 2) } else { None });
    let spawned = halvings
        .filter(|count| has_address_space(count.saturating_mul(STACK_BYTES + ARENA_BYTES).saturating_add(HEAP_BYTES)))
        .find_map(|count| ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES).build().ok());
    spawned
        .map_or_else(|| ThreadPoolBuilder::new().num_threads(1).use_current_thread().build(), Ok)
        .map_err(|error| Failure::new(format!("cannot start a thread: {error}")))
}

fn wanted_threads() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

fn has_address_space(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_reserved = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    is_reserved
}
