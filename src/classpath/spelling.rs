//! The paths and types of a TASTy file as Scala source, such as `_root_.shop.Model.Door`.

use super::tasty::{Node, Tasty, tag};
use crate::syntax::lexer::is_word_char;
use std::cell::Cell;

/// Stands for a type that cannot be spelt. It names nothing.
pub const UNSEEN: &str = "_root_.unseen";

/// Trees share their parts, so a short one can stand for a huge type, and a damaged one for an endless type.
const MOST_STEPS: usize = 200;

/// Spells one path or type.
pub struct Spelling<'t> {
    tasty: &'t Tasty<'t>,
    steps: Cell<usize>,
}

/// Backquotes are right for any name, but a word reads better without them. Keywords are in lower case.
pub fn quoted(name: &str) -> Option<String> {
    if name.is_empty() || name.contains(['`', '\n', '\r', '\\', ';', '=']) {
        return None;
    }
    let is_plain = name.starts_with(char::is_alphabetic) && name.chars().all(is_word_char) && !name.ends_with('_');
    Some(if is_plain && !crate::syntax::lexer::is_keyword(name) { name.to_owned() } else { format!("`{name}`") })
}

/// The objects in which scalac keeps top-level definitions. Source code does not name them.
pub fn is_package_object(name: &str) -> bool {
    name == "package" || name.ends_with("$package")
}

impl<'t> Spelling<'t> {
    pub fn new(tasty: &'t Tasty<'t>) -> Self {
        Spelling { tasty, steps: Cell::new(0) }
    }

    /// The tree behind those that only refer to it or wrap it.
    fn plain(&self, mut node: Node) -> Option<Node> {
        loop {
            if self.steps.replace(self.steps.get() + 1) >= MOST_STEPS {
                return None;
            }
            node = match node.tag {
                tag::SHARED_TERM | tag::SHARED_TYPE => self.tasty.node_at(node.number)?,
                tag::IDENT | tag::TYPE_IDENT | tag::EXPLICIT | tag::ANNOTATED | tag::WRITTEN_ANNOTATED => {
                    self.tasty.first_child(node)?
                }
                _ => return Some(node),
            };
        }
    }

    /// The last name of a path.
    fn last_name(&self, path: Node) -> Option<String> {
        match path.tag {
            tag::SELECT | tag::TYPE_SELECT | tag::TERM_BY_NAME | tag::TYPE_BY_NAME => self.tasty.name(path.number),
            tag::TERM_BY_ADDRESS | tag::TYPE_BY_ADDRESS | tag::LOCAL_TYPE => {
                self.tasty.name(self.tasty.node_at(path.number)?.number)
            }
            _ => None,
        }
    }

    pub fn path(&self, node: Node) -> Option<String> {
        let node = self.plain(node)?;
        match node.tag {
            tag::PACKAGE_TERM | tag::PACKAGE_TYPE => {
                let name = self.tasty.name(node.number)?;
                let parts = name.split('.').filter(|part| !matches!(*part, "<empty>" | "<root>" | "_root_"));
                parts.map(quoted).try_fold("_root_".to_owned(), |path, part| Some(format!("{path}.{}", part?)))
            }
            tag::THIS | tag::QUALIFIED_THIS => {
                let class = self.plain(self.tasty.first_child(node)?)?;
                match self.last_name(class) {
                    Some(name) if !name.ends_with('$') => Some(format!("{}.this", quoted(&name)?)),
                    _ => self.path(class),
                }
            }
            tag::LOCAL_TYPE => quoted(&self.last_name(node)?),
            _ => {
                let (name, outer) = (self.last_name(node)?, self.path(self.tasty.first_child(node)?)?);
                let name = name.strip_suffix('$').unwrap_or(&name);
                match &*outer {
                    _ if is_package_object(name) => Some(outer),
                    // The library stub has no `Predef`, and its names need no path.
                    "_root_.scala.Predef" => quoted(name),
                    _ => Some(format!("{outer}.{}", quoted(name)?)),
                }
            }
        }
    }

    pub fn ty(&self, node: Node) -> Option<String> {
        let node = self.plain(node)?;
        let is_object = || self.last_name(node).is_some_and(|name| name.ends_with('$'));
        match node.tag {
            tag::SINGLETON => Some(self.path(self.tasty.first_child(node)?)? + ".type"),
            tag::TERM_BY_NAME | tag::TERM_BY_ADDRESS => Some(self.path(node)? + ".type"),
            tag::APPLIED | tag::WRITTEN_APPLIED => {
                let mut parts = self.tasty.children(node);
                let head = self.path(parts.next()?)?;
                let arguments: Vec<String> = parts.map(|part| self.ty(part).unwrap_or(UNSEEN.to_owned())).collect();
                Some(match head.strip_prefix("_root_.scala.") {
                    Some("`|`") => format!("({})", arguments.join(" | ")),
                    Some("`&`") => format!("({})", arguments.join(" & ")),
                    _ => format!("{head}[{}]", arguments.join(", ")),
                })
            }
            _ if is_object() => Some(self.path(node)? + ".type"),
            _ => self.path(node),
        }
    }

    /// The type of a class's parent, which may be written as a call of its constructor.
    pub fn parent(&self, node: Node) -> Option<String> {
        let node = self.plain(node)?;
        match node.tag {
            tag::APPLY | tag::TYPE_APPLY | tag::SELECT | tag::SELECT_IN | tag::NEW => {
                self.parent(self.tasty.first_child(node)?)
            }
            _ => self.ty(node),
        }
    }
}
