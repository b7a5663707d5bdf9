//! The stub of the standard library. Most runs need few of its `package` blocks, so each is parsed on first use.

use super::outline::{Header, Outline, Role, key};
use super::{Frame, Scope};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{self, Body, Span, Statement};
use compact_str::CompactString;
use std::sync::{Arc, LazyLock, OnceLock};

pub const TEXT: &str = concat!(include_str!("library.scala"), include_str!("computed.scala"));

static BLOCKS: LazyLock<Vec<Block>> = LazyLock::new(blocks);

#[derive(Default)]
struct Block {
    package: CompactString,
    span: Span,
    /// The names of its definitions, but not of their members.
    names: Vec<&'static str>,
    body: OnceLock<Arc<Body>>,
}

fn blocks() -> Vec<Block> {
    let (mut blocks, mut block, mut depth, mut previous) = (Vec::new(), Block::default(), 0, "");
    for token in lexer::code(TEXT) {
        match (token.kind, depth) {
            (Kind::Open, _) => depth += 1,
            (Kind::Close, 1) => {
                (block.span.end, depth) = (token.span.end, 0);
                blocks.push(std::mem::take(&mut block));
            }
            (Kind::Close, _) => depth -= 1,
            (_, 0) if token.text == "package" => block.span.start = token.span.start,
            (_, 0) => block.package.push_str(token.text),
            (_, 1) if matches!(previous, "class" | "trait" | "object" | "enum" | "type" | "val" | "def") => {
                block.names.extend(token.name());
            }
            _ => {}
        }
        previous = if previous == "." { "" } else { token.text };
    }
    blocks
}

impl Block {
    fn body(&self) -> &Arc<Body> {
        self.body.get_or_init(|| match &syntax::parse_part(TEXT, self.span).statements[..] {
            [Statement::Package(_, body)] => body.clone(),
            _ => unreachable!("a test parses each block"),
        })
    }
}

/// Parses the blocks that every check needs, for a thread that has nothing else to do yet.
pub fn prepare() {
    for block in
        BLOCKS.iter().filter(|block| block.names.iter().any(|name| matches!(*name, "Any" | "Object" | "Product")))
    {
        block.body();
    }
}

pub fn outline() -> Outline {
    let parts = || BLOCKS.iter().flat_map(|block| block.package.split('.'));
    let names = BLOCKS.iter().flat_map(|block| block.names.iter().copied()).chain(parts());
    let header = Header { inner_packages: parts().map(CompactString::from).collect(), ..Header::default() };
    Outline::of_top_level(header, names.map(|name| key(name, Role::TopLevel)).collect())
}

/// The blocks that define `name` in `package`. Where `name` is itself a package, its blocks are given with no contents,
/// since the caller only needs to see that it exists.
pub fn scopes(file: usize, package: &str, name: &str) -> Vec<Scope> {
    let root = std::cell::LazyCell::new(|| Scope::root(file, Frame::Package(CompactString::default(), Arc::default())));
    let each = BLOCKS.iter().filter_map(|block| {
        let body = match block.package.strip_prefix(package)? {
            "" if block.names.contains(&name) => block.body().clone(),
            inner if inner.trim_start_matches('.').starts_with(name) => Arc::default(),
            _ => return None,
        };
        Some(root.enter(Frame::Package(block.package.clone(), body)))
    });
    each.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Interest;

    #[test]
    fn the_blocks_hold_what_the_whole_text_does() {
        let listed = |body: &Body| body.defs().map(|def| (def.name.text.to_string(), def.span)).collect::<Vec<_>>();
        let whole = Scope::of_file(0, &syntax::parse(TEXT, 0).lower(Interest::Everything)).packages();
        assert_eq!(whole.len(), 1 + BLOCKS.len());
        for (block, scope) in BLOCKS.iter().zip(&whole[1..]) {
            let defined = listed(scope.body().unwrap());
            assert_eq!((&*block.package, &listed(block.body())), (scope.package(), &defined));
            assert_eq!(block.names, defined.iter().map(|(name, _)| name).collect::<Vec<_>>());
        }
    }
}
