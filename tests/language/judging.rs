//! The division of work between the tool and scalac, tried on real compilers.

mod beside_an_enum;
mod everyday_shapes;
mod flagged;
mod invisible_edits;

use crate::support::jvm::{Scalac, printed};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// The file name and the line of each warning about files that must compile.
pub fn scalac_warnings(scalac: &Scalac, files: &[PathBuf]) -> (BTreeSet<(String, usize)>, String) {
    let output = scalac.command(&["-unchecked", "-deprecation", "-pagewidth", "300"], files).output().unwrap();
    let text = printed(&output);
    assert!(output.status.success(), "{text}");
    let places = text.lines().filter(|line| line.starts_with("-- ")).filter_map(|line| {
        let (path, position) = line.split_once(".scala:")?;
        Some((path.rsplit('/').next()?.to_owned(), position.split(':').next()?.parse().ok()?))
    });
    (places.collect(), text)
}
