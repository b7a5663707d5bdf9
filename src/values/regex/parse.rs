//! From the text of a regex to its tree, or to the reason why `Pattern.compile` refuses it.
//!
//! A piece such as the lookahead in `(?=a)[b` has no tree, but the parser reads on, and finds that the class is not closed.
//! It gives up where it cannot be sure how every JDK goes on.

mod classes;

use super::{Fault, LINE_ENDS, Parsed, Repetition, Tree};
use crate::values::{Class, Units};

/// Groups inside groups.
const DEEPEST: usize = 100;

pub(super) enum Failure {
    Refused(Fault),
    Unknown,
}

type Parse<T> = Result<T, Failure>;

pub(super) fn parse(source: &str) -> Parse<Parsed> {
    // Java replaces what `\Q` quotes before it parses anything.
    if source.contains("\\Q") {
        return Err(Failure::Unknown);
    }
    let mut parser = Parser { source, rest: source, ..Parser::default() };
    while let Some(flags) = ["(?i)", "(?s)", "(?is)", "(?si)"].into_iter().find(|flags| parser.skip(flags)) {
        parser.ignores_case |= flags.contains('i');
        parser.dot_takes_all |= flags.contains('s');
    }
    let tree = parser.alternatives(0)?;
    if !parser.rest.is_empty() {
        return refuse(parser.offset(), "this closes no group");
    }
    if parser.has_unknown_piece {
        return Err(Failure::Unknown);
    }
    let Parser { groups, has_end, repeats_group, .. } = parser;
    Ok(Parsed { tree, groups, has_end, repeats_group })
}

fn refuse<T>(offset: usize, reason: &'static str) -> Parse<T> {
    Err(Failure::Refused(Fault { offset, reason }))
}

#[derive(Default)]
struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    groups: u32,
    group_names: Vec<&'a str>,
    anchors: usize,
    ignores_case: bool,
    dot_takes_all: bool,
    has_end: bool,
    repeats_group: bool,
    has_unknown_piece: bool,
}

impl<'a> Parser<'a> {
    fn offset(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    fn next(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    fn skip(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).inspect(|rest| self.rest = rest).is_some()
    }

    fn skip_any(&mut self, starts: &[&str]) -> bool {
        starts.iter().any(|start| self.skip(start))
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|char| !is_wanted(char)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// Stands for a piece that Java accepts, and that has no tree.
    fn unknown_piece(&mut self) -> Tree {
        self.has_unknown_piece = true;
        Tree::Sequence(Vec::new())
    }

    /// Up to the `)` or the end. `depth` counts the groups around it.
    fn alternatives(&mut self, depth: usize) -> Parse<Tree> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                parts.push(self.repeated(depth)?);
            }
            alternatives.push(if parts.len() == 1 { parts.remove(0) } else { Tree::Sequence(parts) });
            if !self.skip("|") {
                return Ok(if alternatives.len() == 1 { alternatives.remove(0) } else { Tree::Either(alternatives) });
            }
        }
    }

    fn repeated(&mut self, depth: usize) -> Parse<Tree> {
        let anchors_before = self.anchors;
        let part = self.part(depth)?;
        let (least, most) = match ["*", "+", "?", "{"].into_iter().find(|operator| self.skip(operator)) {
            None => return Ok(part),
            Some("*") => (0, None),
            Some("+") => (1, None),
            Some("?") => (0, Some(1)),
            Some(_) => self.counts()?,
        };
        let is_lazy = self.skip("?");
        let is_possessive = !is_lazy && self.skip("+");
        // In a loop, Java stops at the first round that matches nothing, which an anchor makes matter.
        self.has_unknown_piece |= is_possessive || most == Some(0) || self.anchors > anchors_before;
        Ok(Tree::Repeat(Repetition { least, most, is_lazy }, Box::new(part)))
    }

    fn part(&mut self, depth: usize) -> Parse<Tree> {
        let start = self.offset();
        if let Some(anchor) = self.anchor() {
            self.anchors += 1;
            return Ok(anchor);
        }
        // Java lets `{2}` repeat nothing.
        if self.rest.starts_with('{') {
            return Ok(self.unknown_piece());
        }
        if self.rest.starts_with("\\b{") {
            return Err(Failure::Unknown);
        }
        let is_back_reference = matches!(self.rest.as_bytes(), [b'\\', b'1'..=b'9', ..]);
        if is_back_reference && self.skip("\\") || self.skip_any(&["\\b", "\\B", "\\G", "\\R"]) {
            return Ok(self.unknown_piece());
        }
        if self.skip_any(&["*", "+", "?"]) {
            refuse(start, "there is nothing before this to repeat")
        } else if self.skip("(") {
            self.group(start, depth + 1)
        } else if self.skip(".") {
            let ends = if self.dot_takes_all { &[][..] } else { &LINE_ENDS };
            Ok(Tree::OneOf(Class::of(Units::of_sorted(ends.iter().map(|&end| end as u16))).not()))
        } else if self.skip("[") {
            self.class(start).map(Tree::OneOf)
        } else {
            self.single().map(Tree::OneOf)
        }
    }

    fn anchor(&mut self) -> Option<Tree> {
        if self.skip_any(&["^", "\\A"]) {
            Some(Tree::Start)
        } else if self.skip_any(&["$", "\\Z"]) {
            self.has_end = true;
            Some(Tree::LastLineEnd)
        } else if self.skip("\\z") {
            Some(Tree::End)
        } else {
            None
        }
    }

    /// What follows the `(` at `start`.
    fn group(&mut self, start: usize, depth: usize) -> Parse<Tree> {
        if depth > DEEPEST {
            return Err(Failure::Unknown);
        }
        let mut number = None;
        if self.skip_any(&["?=", "?!", "?>", "?<=", "?<!"]) {
            self.has_unknown_piece = true;
        } else if self.skip("?<") {
            self.group_name()?;
            number = Some(self.groups + 1);
        } else if !self.skip("?") {
            number = Some(self.groups + 1);
        } else if !self.skip(":") {
            // Under the flag `x`, a `#` starts a comment.
            if self.take_while(|flag| "idmsuxUc-".contains(flag)).contains('x') {
                return Err(Failure::Unknown);
            }
            let flags = self.unknown_piece();
            if self.skip(")") {
                return Ok(flags);
            }
            if !self.skip(":") {
                return refuse(self.offset(), "Java has no such flag or kind of group");
            }
        }
        self.groups = number.unwrap_or(self.groups);
        let inner = self.alternatives(depth)?;
        if !self.skip(")") {
            return refuse(start, "this group is never closed");
        }
        self.repeats_group |= self.rest.starts_with(['*', '+', '?', '{']);
        Ok(match number {
            Some(number) => Tree::Group(number, Box::new(inner)),
            None => inner,
        })
    }

    fn group_name(&mut self) -> Parse<()> {
        let (start, name) = (self.offset(), self.take_while(|char| char.is_ascii_alphanumeric()));
        if !name.starts_with(char::is_alphabetic) {
            return refuse(start, "the name of a group must start with an ASCII letter");
        }
        if !self.skip(">") {
            return refuse(self.offset(), "the name of a group has only ASCII letters and digits, and ends with `>`");
        }
        if self.group_names.contains(&name) {
            return refuse(start, "an earlier group has this name");
        }
        self.group_names.push(name);
        Ok(())
    }

    /// What follows the `{` of `{2}`, `{2,}` or `{2,5}`.
    fn counts(&mut self) -> Parse<(u32, Option<u32>)> {
        let start = self.offset() - 1;
        let Some(least) = self.count()? else {
            return refuse(start, "a number must follow this `{`, unless it is escaped");
        };
        let most = if self.skip(",") { self.count()? } else { Some(least) };
        if !self.skip("}") {
            return refuse(start, "this count is never closed");
        }
        if most.is_some_and(|most| most < least) {
            return refuse(start, "the second number is less than the first");
        }
        Ok((least, most))
    }

    fn count(&mut self) -> Parse<Option<u32>> {
        match self.take_while(|char| char.is_ascii_digit()) {
            "" => Ok(None),
            // JDKs differ on a number that is too large for an `Int`.
            digits => digits.parse::<i32>().map(|count| Some(count as u32)).map_err(|_| Failure::Unknown),
        }
    }
}
