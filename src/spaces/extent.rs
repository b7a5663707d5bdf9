//! What a set holds of the root, as plain data.
