//! Which files, and which bodies in them, can have to do with a sealed type.
//!
//! ```scala
//! package net                                     // Port.scala
//! sealed type Port = Int { case 0 => val Auto; case _ => type Fixed }
//!
//! class Server(val port: net.Port)                // Server.scala
//!
//! def a(s: Server) = s.port match { case 0 => 1 } // Use.scala
//! def b = 2
//! ```
//!
//! `Port`, `Auto` and `Fixed` are *watched* from the start, in files that also have the word `net`, since no other file
//! can name them. A search of the bytes finds a *use* in Server.scala, which is therefore parsed. Its field *passes the
//! type on*, so `port` is watched too, and `Server` for the sake of its patterns. A second search finds those in
//! Use.scala, where `a` is checked and `b` is not. Nothing there passes the type on, so the rounds end.

mod occurrences;
mod passing;
mod watchlist;

pub use passing::{Passed, declared_words, passed_on};
pub use watchlist::{Search, Watched, Watchlist};

use crate::syntax::Interest;

/// What to read of one file.
#[derive(Clone, Default, PartialEq, Hash)]
pub struct Choice {
    /// The sorted offsets of its uses of watched words.
    pub uses: Vec<u32>,
    /// Some name in it may stand for a sealed type without being watched.
    pub is_whole: bool,
}

impl Choice {
    /// Says whether any is new.
    pub fn add_uses(&mut self, uses: impl IntoIterator<Item = u32>) -> bool {
        let before = self.uses.len();
        self.uses.extend(uses);
        self.uses.sort_unstable();
        self.uses.dedup();
        self.uses.len() > before
    }

    pub fn interest(&self) -> Interest<'_> {
        if self.is_whole { Interest::Everything } else { Interest::Around(&self.uses) }
    }
}
