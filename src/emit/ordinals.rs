//! Lists by ordinal, such as the names of the cases.

use super::common::Common;
use super::naming::{Writer, label};

/// A JVM method holds 64 KB, and scalac recurses over the arms of a match, so long lists are cut into chunks.
pub const CHUNK_CASES: usize = 100;

/// A method or object, and the next one that takes over where it ends.
pub struct Chunk<T> {
    pub name: String,
    pub items: Vec<T>,
    pub next: Option<String>,
    pub is_first: bool,
}

pub struct Arm {
    pub ordinal: usize,
    pub text: String,
    /// Its guard is not run if the caller asks only about earlier cases.
    pub may_be_skipped: bool,
}

pub fn labels(writer: &Writer, common: &Common) -> Vec<Chunk<Arm>> {
    let arms = common.model.cases.iter().enumerate();
    let arms = arms.map(|(ordinal, case)| Arm { ordinal, text: label(&case.name), may_be_skipped: false });
    chunks(writer, writer.inner("nameOf"), arms)
}

pub fn chunks<T>(writer: &Writer, first: String, items: impl Iterator<Item = T>) -> Vec<Chunk<T>> {
    let mut chunks: Vec<Chunk<T>> = Vec::new();
    for item in items {
        match chunks.last_mut() {
            Some(chunk) if chunk.items.len() < CHUNK_CASES => chunk.items.push(item),
            Some(full) => {
                let name = full.next.insert(writer.inner(&format!("{first}Part"))).clone();
                chunks.push(Chunk { name, items: vec![item], next: None, is_first: false });
            }
            None => chunks.push(Chunk { name: first.clone(), items: vec![item], next: None, is_first: true }),
        }
    }
    chunks
}
