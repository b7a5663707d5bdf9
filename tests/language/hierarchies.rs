//! Nested cases, `@scoped`, bounds and annotations: in every setting, and against the same hierarchy as sealed traits.

mod beside_sealed_traits;
mod jars;
mod settings;
