//! What an editor asks about sources.
