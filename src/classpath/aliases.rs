//! The other names that a library gives to things. Class files do not show them, so they are read from TASTy.
//!
//! ```scala
//! package shop                              package shop // Api
//! object Api extends Doors:                  object Api extends _root_.shop.Doors, _root_.unseen
//!   export Model.*                            export _root_.shop.Model.{*}
//!   type Handler = Door => Unit               type Handler = _root_.scala.Function1[_root_.shop.Door, _root_.scala.Unit]
//!   def open(door: Door): Unit = ...
//! ```
//!
//! On the right is the *outline* that is kept, in the form of a description. If it leads to a sealed type, it later becomes
//! a stub. Each class in it has the parent `unseen`, since most of its members are left out. Of every type alias, the
//! *head* is kept too, as `Handler=Function1`, which says whether a `{ case ... }` of that type is total.

use super::spelling::{Spelling, UNSEEN, is_package_object, quoted};
use super::tasty::{Node, Tasty, tag};
use serde::{Deserialize, Serialize};

const DEEPEST_NESTING: usize = 16;

#[derive(Debug, Default, Hash, Serialize, Deserialize)]
pub struct Aliases {
    /// `;Handler=Function1` for each type member. Nothing follows the `=` if it is abstract or has no plain head.
    heads: String,
    pub outlines: String,
}

impl Aliases {
    /// What cannot be read is left out.
    pub fn add(&mut self, bytes: &[u8]) {
        let Some(tasty) = &Tasty::open(bytes) else { return };
        for package in tasty.top_level() {
            Reader { tasty, aliases: self }.package(package, 0);
        }
    }

    /// The simple name at the head of each type member of this name.
    pub fn heads_of(&self, name: &str) -> Vec<&str> {
        let opening = format!(";{name}=");
        let found = memchr::memmem::find_iter(self.heads.as_bytes(), &opening);
        found.filter_map(|at| self.heads[at + opening.len()..].split(';').next()).collect()
    }
}

struct Reader<'r> {
    tasty: &'r Tasty<'r>,
    aliases: &'r mut Aliases,
}

/// Whether a type or a path names something beyond the standard library, where alone a sealed type can be.
fn is_of_interest(text: &str) -> bool {
    let mut paths = text.split("_root_.").skip(1);
    text.contains(".this.")
        || paths.any(|path| !["scala.", "java.", "unseen"].iter().any(|start| path.starts_with(start)))
}

impl Reader<'_> {
    fn spelling(&self) -> Spelling<'_> {
        Spelling::new(self.tasty)
    }

    fn package(&mut self, package: Node, depth: usize) {
        if package.tag != tag::PACKAGE || depth > DEEPEST_NESTING {
            return;
        }
        let mut statements = self.tasty.children(package);
        let Some(path) = statements.next().and_then(|path| self.spelling().path(path)) else { return };
        let path = path.strip_prefix("_root_.").unwrap_or(&path);
        for statement in statements {
            self.package(statement, depth + 1);
            let lines = self.member(statement, 1).unwrap_or_default();
            let Some(name) = self.tasty.name(statement.number).filter(|_| !lines.is_empty()) else { continue };
            let label = name.split('$').next().unwrap_or("");
            self.aliases.outlines += &match name.strip_suffix('$').filter(|name| is_package_object(name)) {
                Some(_) => at_top_level(path, label, &lines),
                None => format!("package {path} // {label}\n{lines}"),
            };
        }
    }

    /// The lines for one statement, indented by `depth`.
    fn member(&mut self, statement: Node, depth: usize) -> Option<String> {
        if !matches!(statement.tag, tag::TYPE | tag::VAL | tag::EXPORT) {
            return None;
        }
        let (tasty, first) = (self.tasty, self.tasty.first_child(statement)?);
        // An export also leaves a forwarder for each member.
        if tasty.has_modifier(statement, &[tag::PRIVATE, tag::GIVEN, tag::IMPLICIT, tag::EXPORTED, tag::MUTABLE]) {
            return None;
        }
        let line = match statement.tag {
            tag::TYPE if first.tag == tag::TEMPLATE => return self.class(statement, first, depth),
            tag::TYPE => self.alias(statement, first)?,
            tag::VAL if tasty.has_modifier(statement, &[tag::OBJECT, tag::ENUM, tag::PROTECTED]) => return None,
            tag::VAL => self.value(statement, first)?,
            _ => self.export(statement, first)?,
        };
        is_of_interest(&line).then(|| format!("{}{line}\n", " ".repeat(depth)))
    }

    fn class(&mut self, class: Node, template: Node, depth: usize) -> Option<String> {
        if depth > DEEPEST_NESTING {
            return None;
        }
        let tasty = self.tasty;
        let members: String = tasty.children(template).filter_map(|member| self.member(member, depth + 1)).collect();
        // Patterns on these need their fields and their siblings, which the outline lacks.
        if tasty.has_modifier(class, &[tag::SEALED, tag::CASE, tag::ENUM]) {
            return None;
        }
        let header = tasty.children(template).take_while(|part| !matches!(part.tag, tag::SELF | tag::DEF));
        let parents = header.filter(|part| !matches!(part.tag, tag::TYPE_PARAM | tag::PARAM));
        let parents =
            parents.filter_map(|parent| self.spelling().parent(parent)).filter(|parent| is_of_interest(parent));
        let parents: String = parents.map(|parent| parent + ", ").collect();
        if members.is_empty() && parents.is_empty() {
            return None;
        }
        let name = tasty.name(class.number)?;
        let (keyword, name) = match name.strip_suffix('$') {
            Some(object) => ("object", object),
            None => (if tasty.has_modifier(class, &[tag::TRAIT]) { "trait" } else { "class" }, &*name),
        };
        let (indentation, name, params) = (" ".repeat(depth), quoted(name)?, self.type_params(template)?);
        Some(format!("{indentation}{keyword} {name}{params} extends {parents}{UNSEEN}\n{members}"))
    }

    fn type_params(&self, owner: Node) -> Option<String> {
        let written = |param: Node| {
            let has = |variance| self.tasty.has_modifier(param, &[variance]);
            let sign = if has(tag::COVARIANT) {
                "+"
            } else if has(tag::CONTRAVARIANT) {
                "-"
            } else {
                ""
            };
            Some(format!("{sign}{}", quoted(&self.tasty.name(param.number)?)?))
        };
        let params = self.tasty.children(owner).filter(|child| child.tag == tag::TYPE_PARAM);
        let params: Vec<String> = params.map(written).collect::<Option<_>>()?;
        Some(if params.is_empty() { String::new() } else { format!("[{}]", params.join(", ")) })
    }

    fn alias(&mut self, alias: Node, right: Node) -> Option<String> {
        let name = quoted(&self.tasty.name(alias.number)?)?;
        let (params, body) = match right.tag {
            tag::LAMBDA => (self.type_params(right), self.tasty.children(right).last()?),
            _ => (Some(String::new()), right),
        };
        let is_hidden =
            matches!(body.tag, tag::BOUNDS | tag::WRITTEN_BOUNDS) || self.tasty.has_modifier(alias, &[tag::OPAQUE]);
        let body = if is_hidden { None } else { self.spelling().ty(body) };
        // A head with no path is a type parameter.
        let head =
            body.as_deref().and_then(|body| body.split('[').next()?.rsplit_once('.')).map_or("", |(_, head)| head);
        self.aliases.heads += &format!(";{}={}", name.trim_matches('`'), head.trim_matches('`'));
        Some(format!("type {name}{} = {}", params?, body?))
    }

    /// It may stand for a companion, for a case, or for an instance of the trait that declares a sealed type.
    fn value(&self, value: Node, declared: Node) -> Option<String> {
        let (name, ty) = (quoted(&self.tasty.name(value.number)?)?, self.spelling().ty(declared)?);
        let right = self.tasty.children(value).nth(1).and_then(|right| self.spelling().path(right));
        Some(format!("val {name} : {ty} = {}", right.as_deref().unwrap_or(UNSEEN)))
    }

    fn export(&self, export: Node, prefix: Node) -> Option<String> {
        let mut selectors: Vec<String> = Vec::new();
        for selector in self.tasty.children(export).skip(1).filter(|it| matches!(it.tag, tag::IMPORTED | tag::RENAMED))
        {
            let name = self.tasty.name(selector.number)?;
            match (selector.tag, &*name) {
                (tag::IMPORTED, "") => selectors.push("given".to_owned()),
                (tag::IMPORTED, "_") => selectors.push("*".to_owned()),
                (tag::IMPORTED, _) => selectors.push(quoted(&name)?),
                (_, "_") => *selectors.last_mut()? += " as _",
                _ => *selectors.last_mut()? += &format!(" as {}", quoted(&name)?),
            }
        }
        Some(format!("export {}.{{{}}}", self.spelling().path(prefix)?, selectors.join(", ")))
    }
}

/// `lines` are those of an object that holds top-level definitions. Its members belong to the package, and so do those that
/// it inherits, which only a `package object` can say.
fn at_top_level(package: &str, label: &str, lines: &str) -> String {
    let (header, members) = lines.split_once('\n').unwrap_or_default();
    match header.split_once(" extends ") {
        Some((_, parents)) if parents != UNSEEN => {
            let (outer, name) = package.rsplit_once('.').unwrap_or(("_root_", package));
            format!("package {outer} // {name}\n package object {name} extends {parents}\n{members}")
        }
        _ => {
            let outdented: String = members.split_inclusive('\n').map(|line| &line[1..]).collect();
            format!("package {package} // {label}\n{outdented}")
        }
    }
}
