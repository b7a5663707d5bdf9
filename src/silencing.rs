//! `@nowarn` and `-Wconf`.
