//! The input of a run.

/// One Scala file. Results name it by its position in the slice that was passed in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Source<'a> {
    /// The decoded text, with no byte-order mark.
    pub text: &'a str,
    /// Where the file lies, with `/` between the parts. Only the `src` filter of `-Wconf` looks at it.
    pub path: &'a str,
    /// What the comment at the top of the rewritten text calls it, such as `shop/Port.scala`. It may be empty.
    pub name: &'a str,
    /// Read for its declarations only: never reported on and never rewritten.
    pub is_context: bool,
    /// Offsets in `text` of the characters that stand in for bytes that could not be decoded.
    pub undecoded: &'a [usize],
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Source { text, path: "", name: "", is_context: false, undecoded: &[] }
    }
}
