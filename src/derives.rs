//! The instances that `derives` asks for.
