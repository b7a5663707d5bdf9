//! The names that the tool keeps for itself in a folder that it writes to.

use std::ffi::OsStr;

pub const MANIFEST_NAME: &str = ".sealed-gen.json";
pub const STAGING_NAME: &str = ".sealed-gen.tmp";
pub const LOCK_NAME: &str = ".sealed-gen.lock";
pub const CACHE_NAME: &str = ".sealed-gen.cache";

pub fn is_reserved(name: &OsStr) -> bool {
    [MANIFEST_NAME, STAGING_NAME, LOCK_NAME, CACHE_NAME].iter().any(|reserved| name == *reserved)
}
