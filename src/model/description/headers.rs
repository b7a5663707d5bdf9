//! One definition as a line of Scala, without what the checker does not read.

use super::Copier;
use crate::description::ORDINALS_MARK;
use crate::syntax::{Class, Constant, Def, DefKind, Flags, Flavor, Params, Primitive, SHORT_VALUE, Term, TypeDef};
use std::sync::Arc;

/// Stands for a right-hand side that is left out. It names nothing.
pub const UNSEEN: &str = "_root_.unseen";

fn enclosed(open: &str, parts: Vec<String>, close: &str) -> String {
    if parts.is_empty() { String::new() } else { format!("{open}{}{close}", parts.join(", ")) }
}

fn modifiers(def: &Def, wanted: Flags) -> String {
    let words = [
        (Flags::PRIVATE, "private "),
        (Flags::OVERRIDE, "override "),
        (Flags::GIVEN, "implicit "),
        (Flags::FINAL, "final "),
        (Flags::SEALED, "sealed "),
        (Flags::ABSTRACT, "abstract "),
        (Flags::INLINE, "inline "),
        (Flags::OPAQUE, "opaque "),
        (Flags::CASE, "case "),
    ];
    words.into_iter().filter(|&(flag, _)| def.is(flag & wanted)).map(|(_, word)| word).collect()
}

impl Copier<'_, '_, '_> {
    pub(super) fn header(&mut self) -> String {
        let def = &*self.symbol.def;
        match &def.kind {
            DefKind::Class(class) => self.class(def, class),
            DefKind::Type(type_def) => self.type_def(def, type_def),
            DefKind::Value(term) | DefKind::Method(term) => self.term(def, term),
            DefKind::Binder | DefKind::Case(_) => format!("val {} = {UNSEEN}", def.name.written()),
        }
    }

    pub(super) fn inner(&mut self) -> Vec<String> {
        let symbol = self.symbol;
        if let Some(sealed) = symbol.def.sealed() {
            let line = |entry: crate::syntax::Entry| {
                let depth = entry.parent().map_or(0, |parent| 1 + sealed.ancestors(parent).count());
                let scope = symbol.signature().with_locals(&entry.arm().binders);
                let crate::syntax::Entry::Refusal(_, refusal) = entry else {
                    return " ".repeat(depth) + &self.copy_in(entry.span(), &scope);
                };
                // Only a constant text is of use to a client, and any other is the library's own code.
                let constant = self.slice.typer.constant(&refusal.text, &scope);
                let text = constant.map_or(UNSEEN.to_owned(), |constant| constant.to_string());
                format!("{}{} invalid({text})", " ".repeat(depth), self.copy_in(refusal.span.to(refusal.arrow), &scope))
            };
            return sealed.entries().into_iter().map(line).collect();
        }
        let Some(class) = symbol.def.class() else { return Vec::new() };
        let mut lines = Vec::from_iter(class.self_type.as_ref().map(|ty| format!("this: {} =>", self.copy(ty.span))));
        for export in class.body.exports() {
            let selectors = export.selectors.iter().map(|(original, alias)| match original.text == alias.text {
                true => original.written(),
                false => format!("{} as {}", original.written(), alias.written()),
            });
            let selectors: Vec<String> = selectors.chain(export.has_wildcard.then(|| "*".to_owned())).collect();
            if !selectors.is_empty() {
                lines.push(format!(
                    "export {}{}",
                    self.prefix(export, &symbol.inside()),
                    enclosed("{", selectors, "}")
                ));
            }
        }
        lines
    }

    fn class(&mut self, def: &Def, class: &Class) -> String {
        let keyword = match class.flavor {
            Flavor::Class => "class ",
            Flavor::Trait => "trait ",
            Flavor::Object => "object ",
            Flavor::Enum => "enum ",
        };
        // A sealed class whose children cannot all be listed is as good as an open one.
        let hidden = if self.slice.children(self.symbol).is_some() { Flags::empty() } else { Flags::SEALED };
        let start = match () {
            _ if def.is(Flags::ENUM_CASE) => "case ".to_owned(),
            _ if def.is(Flags::PACKAGE_OBJECT) => "package object ".to_owned(),
            _ => modifiers(def, !hidden) + keyword,
        };
        let parents = class.parents.iter().map(|parent| self.copy(parent.span)).collect();
        let (type_params, params) = (self.type_params(&def.type_params), self.params(&def.params));
        let mut line = [start, def.name.written(), type_params, params, enclosed(" extends ", parents, "")].concat();
        // Without a body it would not parse.
        if class.flavor == Flavor::Enum && self.slice.children(self.symbol).is_none_or(|cases| cases.is_empty()) {
            line += " {}";
        }
        line
    }

    fn type_def(&mut self, def: &Def, type_def: &TypeDef) -> String {
        let complete = type_def.complete.as_deref().filter(|_| self.slice.typer.is_complete(self.symbol));
        let complete = complete.map_or(String::new(), |(_, parts)| format!("@complete[{}] ", self.copy(parts.span)));
        let sealed = if def.sealed().is_some() { "sealed " } else { "" };
        let opaque = modifiers(def, Flags::OPAQUE);
        let alias = type_def.alias.as_ref().map_or(String::new(), |alias| format!(" = {}", self.copy(alias.span)));
        let scoped = if def.sealed().is_some_and(|sealed| sealed.scoped.is_some()) { "@scoped " } else { "" };
        let mark =
            if self.slice.typer.offers_ordinals(self.symbol) { format!(" {ORDINALS_MARK}") } else { String::new() };
        format!(
            "{complete}{scoped}{}{sealed}{opaque}type {}{alias}{mark}",
            modifiers(def, Flags::PRIVATE),
            self.bounded(def)
        )
    }

    /// The name of a type or a type parameter, with its own parameters and its bounds.
    fn bounded(&mut self, def: &Def) -> String {
        let mut text = def.name.written() + &self.type_params(&def.type_params);
        let bounds = def.type_def().into_iter().flat_map(|own| [(" >: ", &own.lower), (" <: ", &own.upper)]);
        for (sign, bound) in bounds {
            text.extend(bound.as_ref().map(|bound| format!("{sign}{}", self.copy(bound.span))));
        }
        text
    }

    fn type_params(&mut self, params: &[Arc<Def>]) -> String {
        let sign = |param: &Def| ["-", "", "+"][(param.variance() + 1) as usize];
        enclosed("[", params.iter().map(|param| format!("{}{}", sign(param), self.bounded(param))).collect(), "]")
    }

    fn params(&mut self, lists: &[Params]) -> String {
        let mut text = String::new();
        for params in lists.iter().filter(|params| !(params.is_contextual && params.list.is_empty())) {
            let is_implied = text.is_empty() && self.symbol.def.is(Flags::CASE);
            let each: Vec<String> = params.list.iter().map(|param| self.param(param, is_implied)).collect();
            text += &format!("({}{})", if params.is_contextual { "using " } else { "" }, each.join(", "));
        }
        text
    }

    /// The first parameters of a case class are fields with no keyword.
    fn param(&mut self, param: &Def, is_implied: bool) -> String {
        let keyword = match param.is(Flags::FIELD) {
            true if param.is(Flags::UNSTABLE) => modifiers(param, Flags::PRIVATE) + "var ",
            true if !is_implied || param.is(Flags::PRIVATE) => modifiers(param, Flags::PRIVATE) + "val ",
            _ => String::new(),
        };
        let (declared, default) =
            param.term().map_or((None, None), |term| (term.declared.as_ref(), term.value.as_ref()));
        let declared = declared.map_or(UNSEEN.to_owned(), |declared| self.copy(declared.span));
        let default = default.map_or(String::new(), |_| format!(" = {UNSEEN}"));
        format!("{keyword}{}: {declared}{default}", param.name.written())
    }

    fn term(&mut self, def: &Def, term: &Term) -> String {
        let (type_params, name) = (self.type_params(&def.type_params), def.name.written());
        let start = modifiers(def, Flags::all());
        let head = match &def.params[..] {
            [receiver, rest @ ..] if def.is(Flags::EXTENSION) => {
                let (receiver, rest) = (self.params(std::slice::from_ref(receiver)), self.params(rest));
                format!("extension {type_params}{receiver} {start}def {name}{rest}")
            }
            params if def.is_method() => format!("{start}def {name}{type_params}{}", self.params(params)),
            _ => format!("{start}{} {name}", if def.is(Flags::UNSTABLE) { "var" } else { "val" }),
        };
        // A colon would become part of an operator's name.
        let colon =
            if head.ends_with(|char: char| char.is_alphanumeric() || ")]`".contains(char)) { ": " } else { " : " };
        let declared = term.declared.as_ref().map_or(String::new(), |ty| format!("{colon}{}", self.copy(ty.span)));
        let value = term.value.as_deref().map_or(String::new(), |value| {
            let is_read = value.span.size() <= SHORT_VALUE && !(def.is_method() && term.declared.is_some());
            let copied = self.folded().or_else(|| is_read.then(|| self.copy(value.span)));
            format!(" = {}", copied.as_deref().unwrap_or(UNSEEN))
        });
        [head, declared, value].concat()
    }

    /// The value of a constant, if it is short enough to be read again.
    fn folded(&self) -> Option<String> {
        let text = match self.slice.typer.constant_of(&self.symbol.clone().into())? {
            Constant::Integer(narrow @ (Primitive::Byte | Primitive::Short), value) => {
                format!("({value}).to{}", narrow.name())
            }
            constant => constant.to_string(),
        };
        (text.len() <= SHORT_VALUE).then_some(text)
    }
}
