//! The description of a sealed type that its class file carries.
