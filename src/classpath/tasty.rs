//! Reads TASTy, the form in which scalac stores the typed trees of a top-level class beside its class file.
//!
//! A file has a table of names and then the trees. Each tree starts with a tag, whose range says what follows:
//!
//! | Tags | After the tag |
//! |---|---|
//! | below 60 | Nothing |
//! | 60 to 89 | A number |
//! | 90 to 109 | One tree |
//! | 110 to 127 | A number and one tree |
//! | from 128 | A length, and that many bytes of numbers and trees |
//!
//! So any tree can be skipped without knowing its tag, and a later compiler's files can still be read. The numbers stand
//! for names, or for the addresses of other trees. Whatever does not fit gives `None`.

/// The tags that are read, as scalac's `TastyFormat` numbers them.
#[rustfmt::skip]
pub mod tag {
    pub const PRIVATE: u8 = 6; pub const PROTECTED: u8 = 8; pub const SEALED: u8 = 11; pub const CASE: u8 = 12;
    pub const IMPLICIT: u8 = 13; pub const OBJECT: u8 = 19; pub const TRAIT: u8 = 20; pub const ENUM: u8 = 21;
    pub const MUTABLE: u8 = 25; pub const COVARIANT: u8 = 28; pub const CONTRAVARIANT: u8 = 29; pub const OPAQUE: u8 = 35;
    pub const GIVEN: u8 = 37; pub const EXPORTED: u8 = 39;

    pub const SHARED_TERM: u8 = 60; pub const SHARED_TYPE: u8 = 61; pub const LOCAL_TYPE: u8 = 63;
    pub const PACKAGE_TERM: u8 = 64; pub const PACKAGE_TYPE: u8 = 65; pub const IMPORTED: u8 = 75; pub const RENAMED: u8 = 76;

    pub const THIS: u8 = 90; pub const QUALIFIED_THIS: u8 = 91; pub const NEW: u8 = 95; pub const SINGLETON: u8 = 101;
    pub const EXPLICIT: u8 = 103;

    pub const IDENT: u8 = 110; pub const TYPE_IDENT: u8 = 111; pub const SELECT: u8 = 112; pub const TYPE_SELECT: u8 = 113;
    pub const TERM_BY_ADDRESS: u8 = 114; pub const TERM_BY_NAME: u8 = 115; pub const TYPE_BY_ADDRESS: u8 = 116;
    pub const TYPE_BY_NAME: u8 = 117; pub const SELF: u8 = 118;

    pub const PACKAGE: u8 = 128; pub const VAL: u8 = 129; pub const DEF: u8 = 130; pub const TYPE: u8 = 131;
    pub const TYPE_PARAM: u8 = 133; pub const PARAM: u8 = 134; pub const APPLY: u8 = 136; pub const TYPE_APPLY: u8 = 137;
    pub const ANNOTATED: u8 = 153; pub const WRITTEN_ANNOTATED: u8 = 154; pub const TEMPLATE: u8 = 156;
    pub const APPLIED: u8 = 161; pub const WRITTEN_APPLIED: u8 = 162; pub const BOUNDS: u8 = 163;
    pub const WRITTEN_BOUNDS: u8 = 164; pub const LAMBDA: u8 = 171; pub const SELECT_IN: u8 = 176; pub const EXPORT: u8 = 177;
}

const MAGIC: [u8; 4] = [0x5c, 0xa1, 0xab, 0x1f];
/// A new major version may change the format in any way.
const MAJOR_VERSION: usize = 28;
const DEEPEST_PACKAGE: usize = 64;

pub struct Tasty<'b> {
    /// The kind and the contents of each name.
    names: Vec<(u8, &'b [u8])>,
    trees: &'b [u8],
}

#[derive(Clone, Copy)]
pub struct Node {
    pub tag: u8,
    /// The name or address that comes first in it, if one does.
    pub number: usize,
    /// The addresses between which its children lie.
    children: (usize, usize),
}

impl<'b> Tasty<'b> {
    pub fn open(bytes: &'b [u8]) -> Option<Tasty<'b>> {
        let mut rest = bytes.strip_prefix(&MAGIC)?;
        let [major, _minor, _experimental] = [number(&mut rest)?, number(&mut rest)?, number(&mut rest)?];
        if major != MAJOR_VERSION {
            return None;
        }
        let _compiler = sized(&mut rest)?;
        let _uuid = rest.split_off(..16)?;
        let (mut table, mut names) = (sized(&mut rest)?, Vec::new());
        while let Some(&kind) = table.split_off_first() {
            names.push((kind, sized(&mut table)?));
        }
        loop {
            let (title, section) = (number(&mut rest)?, sized(&mut rest)?);
            if names.get(title)?.1 == b"ASTs" {
                return Some(Tasty { names, trees: section });
            }
        }
    }

    /// A plain name, a package's full name, or the name of an object's class, which ends in `$`.
    pub fn name(&self, index: usize) -> Option<String> {
        self.name_within(index, DEEPEST_PACKAGE)
    }

    fn name_within(&self, index: usize, depth: usize) -> Option<String> {
        const PLAIN: u8 = 1;
        const QUALIFIED: u8 = 2;
        const OBJECT_CLASS: u8 = 23;
        let (kind, mut contents) = *self.names.get(index)?;
        if kind == PLAIN {
            return String::from_utf8(contents.to_vec()).ok();
        }
        let first = self.name_within(number(&mut contents)?, depth.checked_sub(1)?)?;
        match kind {
            QUALIFIED => Some(format!("{first}.{}", self.name_within(number(&mut contents)?, 0)?)),
            OBJECT_CLASS => Some(first + "$"),
            _ => None,
        }
    }

    pub fn top_level(&self) -> impl Iterator<Item = Node> {
        self.children(Node { tag: 0, number: 0, children: (0, self.trees.len()) })
    }

    pub fn children(&self, parent: Node) -> impl Iterator<Item = Node> {
        let (mut next, end) = parent.children;
        std::iter::from_fn(move || {
            let child = self.node_at(next).filter(|child| child.children.1 <= end)?;
            next = child.children.1;
            Some(child)
        })
    }

    pub fn first_child(&self, parent: Node) -> Option<Node> {
        self.children(parent).next()
    }

    pub fn has_modifier(&self, definition: Node, any_of: &[u8]) -> bool {
        self.children(definition).any(|child| any_of.contains(&child.tag))
    }

    pub fn node_at(&self, address: usize) -> Option<Node> {
        let mut rest = self.trees.get(address..)?;
        let tag = *rest.split_off_first()?;
        if tag >= 128 {
            number(&mut rest)?;
        }
        let has_number =
            matches!(tag, 60..=89 | 110..=127 | tag::VAL | tag::DEF | tag::TYPE | tag::TYPE_PARAM | tag::SELECT_IN);
        let number = if has_number { number(&mut rest)? } else { 0 };
        Some(Node { tag, number, children: (self.trees.len() - rest.len(), self.end_of(address)?) })
    }

    fn end_of(&self, address: usize) -> Option<usize> {
        let mut rest = self.trees.get(address..)?;
        loop {
            let tag = *rest.split_off_first()?;
            match tag {
                60..90 | 110..128 => _ = number(&mut rest)?,
                128.. => _ = sized(&mut rest)?,
                _ => {}
            }
            if !(90..128).contains(&tag) {
                return Some(self.trees.len() - rest.len());
            }
        }
    }
}

/// Seven bits a byte, the highest first. The last byte has its top bit set.
fn number(rest: &mut &[u8]) -> Option<usize> {
    let length = rest.iter().take(10).position(|&byte| byte >= 0x80)? + 1;
    Some(rest.split_off(..length)?.iter().fold(0, |number, &byte| number << 7 | usize::from(byte & 0x7f)))
}

fn sized<'b>(rest: &mut &'b [u8]) -> Option<&'b [u8]> {
    let length = number(rest)?;
    rest.split_off(..length)
}
