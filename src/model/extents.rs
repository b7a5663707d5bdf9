//! What each case of a declaration owns, as plain data.
