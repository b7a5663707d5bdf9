//! The constants that carry a declaration's description into its class file.

use super::naming::Writer;

/// Lines for the helper object.
pub fn members(_: &Writer) -> Vec<String> {
    Vec::new()
}

/// The lines of one more definition, for the abstract form and for `@complete`, which have no helper object.
pub fn standalone(_: &Writer) -> Vec<String> {
    Vec::new()
}
