//! Hashes that stand for their input, in deciding whether work must be done again.

use std::hash::{Hash, Hasher};
use xxhash_rust::xxh3::Xxh3Default;

pub fn of(value: impl Hash) -> u64 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.finish()
}
