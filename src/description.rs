//! The description of a sealed type that its class file carries. `docs/libraries.md` specifies the format.
//!
//! `model::description` chooses the lines. This module cuts them into constants, and turns constants back into Scala.
//!
//! A description is an outline of the source, with one space of indentation for each level:
//!
//! ```text
//! sealed-gen 1 1/1                      the mark, the format, and which part of how many
//! package shop // Num
//!  sealed type Num = Int
//!   case n if n > 0 => type Pos
//!   case _ => type Rest
//! ```
//!
//! Read back, it becomes a stub: a Scala source with braces, which the later stages treat as they do any other file.

mod outline;
mod relays;

pub use outline::{CONTINUED, Outline, Stub};

use crate::syntax;
use std::fmt;

/// What each constant of a description starts with.
pub const MARK: &str = "sealed-gen ";
/// What the name of the object that holds a description ends with, where there is no helper object.
pub const HOLDER_SUFFIX: &str = "SealedDescription";
/// The newest format that can be read. All earlier ones can be too.
/// Follows the `U` of a type whose cases have `sealedOrdinal` and its like. To earlier releases it is a comment.
pub const ORDINALS_MARK: &str = "/* ordinals */";
const FORMAT: u32 = 2;

/// scalac recurses over the literals that it joins, and a constant holds 65,535 bytes.
const PART_LITERALS: usize = 100;
const LITERAL_BYTES: usize = 110;

/// The oldest format that can say all that a description must, so that older tools read as much as they can.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Flat = 1,
    /// Adds inner cases, bounds on cases, `invalid` cases and `@scoped`.
    Nested = 2,
}

#[derive(Debug, Default)]
pub struct Description {
    pub format: Format,
    pub lines: Vec<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Newer(u32),
    Damaged,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fault::Newer(format) => write!(
                f,
                "its sealed type is described in format {format}, and this sealed-gen reads up to {FORMAT}; \
                 update sealed-gen to have matches on it checked"
            ),
            Fault::Damaged => {
                f.write_str("the description of its sealed type is damaged, so matches on it are not checked")
            }
        }
    }
}

/// Whether the class file at this path may hold a description.
pub fn may_carry(entry: &str) -> bool {
    let class = entry.strip_suffix(".class").unwrap_or("").trim_end_matches(|char: char| char.is_ascii_digit());
    let object = class.strip_suffix('$').unwrap_or("").trim_end_matches(|char: char| char.is_ascii_digit());
    class.ends_with(HOLDER_SUFFIX) || object.ends_with("Sealed")
}

/// The constants that hold a description, each as the short literals that it is joined from.
pub fn constants(Description { format, lines }: &Description) -> Vec<Vec<String>> {
    let mut literals = Vec::new();
    for line in lines {
        let mut rest = line.as_str();
        while rest.len() > LITERAL_BYTES {
            let limit = rest.floor_char_boundary(LITERAL_BYTES);
            let (first, later) = rest.split_at(rest[..limit].rfind(' ').map_or(limit, |space| space + 1));
            literals.push(first.to_owned());
            rest = later;
        }
        literals.push(format!("{rest}\n"));
    }
    let (format, count) = (*format as u32, literals.len().div_ceil(PART_LITERALS));
    let part =
        |(number, literals): (usize, &[String])| [&[format!("{MARK}{format} {number}/{count}\n")], literals].concat();
    (1..).zip(literals.chunks(PART_LITERALS)).map(part).collect()
}

/// Reads the constants of one class file that start with `MARK`, in any order.
pub fn open(constants: &[String]) -> Result<Outline, Fault> {
    let mut parts = Vec::new();
    for constant in constants {
        let rest = constant.strip_prefix(MARK).unwrap_or("");
        let (format, rest) = rest.split_at(rest.find(|char: char| !char.is_ascii_digit()).unwrap_or(rest.len()));
        match format.parse() {
            // The class also holds the strings of the user's guards.
            _ if format.is_empty() => {}
            Ok(1..=FORMAT) => parts.push(read_part(rest).ok_or(Fault::Damaged)?),
            Ok(format) if format > FORMAT => return Err(Fault::Newer(format)),
            _ => return Err(Fault::Damaged),
        }
    }
    parts.sort_unstable();
    parts.dedup();
    let is_whole = (1..).zip(&parts).all(|(wanted, &(number, count, _))| (number, count) == (wanted, parts.len()));
    let text: String = parts.iter().map(|&(.., text)| text).collect();
    let is_cut_short = !parts.is_empty() && !text.ends_with('\n');
    if !is_whole || is_cut_short {
        return Err(Fault::Damaged);
    }
    Outline::read(&text).filter(|outline| outline.stubs().iter().all(is_scala)).ok_or(Fault::Damaged)
}

/// The number of a part, how many there are, and its text.
fn read_part(rest: &str) -> Option<(usize, usize, &str)> {
    let (heading, text) = rest.strip_prefix(' ')?.split_once('\n')?;
    let (number, count) = heading.split_once('/')?;
    Some((number.parse().ok()?, count.parse().ok()?, text))
}

fn is_scala(stub: &Stub) -> bool {
    let tree = syntax::parse(&stub.text, 0).lower(syntax::Interest::Around(&[]));
    tree.faults.is_empty() && tree.unreadable.is_empty()
}

/// One source for each file of a library that the outlines, in the order of the class path, show a part of. `jars`
/// has the aliases, exports and heirs of each jar.
pub fn stubs(outlines: impl IntoIterator<Item = Outline>, jars: &[&str]) -> Vec<Stub> {
    let mut merged = Outline::default();
    outlines.into_iter().for_each(|outline| merged.merge(outline));
    [merged.stubs(), relays::stubs(&merged, jars)].concat()
}
