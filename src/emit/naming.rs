//! Names for generated code that neither capture the user's nor are captured by them.
//!
//! A name that the user's code can see holds `Sealed` or `sealed`, and is no word of any source. A name inside the
//! helper object is no word of the declaration. A library name is short only where it is sure to mean the library's.

use crate::names::{Scope, Symbol, words};
use crate::options::Options;
use crate::source::Source;
use crate::syntax::lexer::{self, Token, is_word_char};
use crate::syntax::{Name, Sealed, Span};
use crate::typing::Typer;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::cell::RefCell;

/// The words of all sources that a generated name could be.
#[derive(Hash)]
pub struct Vocabulary<'s>(std::collections::BTreeSet<&'s str>);

impl<'s> Vocabulary<'s> {
    pub fn of(sources: &[Source<'s>]) -> Self {
        let found = sources.par_iter().flat_map_iter(|&Source { text, .. }| {
            let mut scanned = 0;
            memchr::memmem::find_iter(text.as_bytes(), "ealed").filter_map(move |at| {
                (at >= scanned).then_some(())?;
                scanned = text.len() - text[at..].trim_start_matches(is_word_char).len();
                Some(&text[text[..at].trim_end_matches(is_word_char).len()..scanned]).filter(|word| *word != "sealed")
            })
        });
        Vocabulary(found.collect())
    }
}

/// What the parts of one declaration's expansion share.
pub struct Writer<'w, 'p> {
    pub typer: &'w Typer<'p>,
    pub symbol: &'w Symbol,
    pub sealed: &'w Sealed,
    pub text: &'w str,
    pub options: &'w Options,
    vocabulary: &'w Vocabulary<'w>,
    taken: RefCell<FxHashSet<String>>,
    library: RefCell<FxHashMap<&'static str, String>>,
}

/// A name as letters and digits, to build others from.
pub fn stem(name: &str) -> String {
    let spell = |char: char| if char.is_alphanumeric() { char.to_string() } else { format!("_{:x}", char as u32) };
    let is_plain = name.chars().all(|char| char.is_alphanumeric() || char == '_');
    let stem = if is_plain { name.to_owned() } else { name.chars().map(spell).collect() };
    if stem.starts_with(char::is_alphabetic) { stem } else { format!("X{stem}") }
}

fn numbered(base: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let candidates = (1..).map(|number| if number == 1 { base.to_owned() } else { format!("{base}{number}") });
    candidates.into_iter().find(|name| !is_taken(name)).unwrap_or_default()
}

impl<'w, 'p> Writer<'w, 'p> {
    pub fn new(
        typer: &'w Typer<'p>,
        symbol: &'w Symbol,
        vocabulary: &'w Vocabulary,
        options: &'w Options,
    ) -> Option<Self> {
        let (sealed, text) = (symbol.def.sealed()?, typer.text(&symbol.scope));
        let owners = symbol.scope.levels().filter_map(Scope::owner).map(|owner| owner.name().to_owned());
        let code = lexer::code_in(text, sealed.span).filter(|token| !token.text.starts_with(['"', '\'']));
        let taken = RefCell::new(code.flat_map(|token| words(token.text)).map(str::to_owned).chain(owners).collect());
        Some(Writer { typer, symbol, sealed, text, options, vocabulary, taken, library: RefCell::default() })
    }

    /// A name that the user's code can see.
    pub fn visible(&self, base: &str) -> String {
        numbered(base, |name| self.vocabulary.0.contains(name))
    }

    /// A name that another module must work out the same way, from the file of `symbol` alone.
    pub fn shared(&self, base: &str, symbol: &Symbol) -> String {
        numbered(base, |name| self.typer.text(&symbol.scope).contains(name))
    }

    /// A name inside the helper object, or of a parameter.
    pub fn inner(&self, base: &str) -> String {
        let name = numbered(base, |name| self.taken.borrow().contains(name));
        self.taken.borrow_mut().insert(name.clone());
        name
    }

    /// A name of the standard library, given in full.
    pub fn library(&self, full_name: &'static str) -> String {
        crate::names::cached(&self.library, full_name, || {
            let scope = self.symbol.signature();
            let is_free =
                |name: &str| self.typer.types.names.is_unshadowed(&scope, &Name::at(name, self.sealed.span.start));
            let short = full_name
                .strip_prefix("scala.Predef.")
                .or(full_name.strip_prefix("scala."))
                .or(full_name.strip_prefix("java.lang."));
            match short.filter(|short| !short.contains('.')) {
                Some(short) if is_free(short) => short.to_owned(),
                _ if is_free(full_name.split('.').next().unwrap_or("")) => full_name.to_owned(),
                _ => format!("_root_.{full_name}"),
            }
        })
    }

    /// The user's code on one line, with the meaning that it had where it stood.
    pub fn copy(&self, span: Span) -> String {
        let line = lexer::one_line(self.text, span);
        let (mut copy, mut copied, mut previous) = (String::new(), 0, "");
        for token in lexer::code(&line) {
            copy.extend([&line[copied..token.span.start as usize], &self.anchored(&token, previous)]);
            (copied, previous) = (token.span.end as usize, token.text);
        }
        copy
    }

    /// Inside a generated object, `this` and what every object inherits would mean that object's.
    pub fn anchored<'t>(&self, token: &Token<'t>, previous: &str) -> Cow<'t, str> {
        let owner = self.symbol.scope.owner().filter(|owner| previous != "." && !owner.name().is_empty());
        match (owner.map(|owner| owner.def.name.written()), token.text) {
            (Some(owner), "this" | "super") => format!("{owner}.{}", token.text).into(),
            (Some(owner), "toString" | "hashCode" | "getClass")
                if !previous.ends_with(is_word_char) || previous == "if" =>
            {
                format!("{owner}.this.{}", token.text).into()
            }
            _ => token.text.into(),
        }
    }

    /// The access modifier, with a space after it.
    pub fn access(&self) -> String {
        self.sealed.access.map_or(String::new(), |access| lexer::one_line(self.text, access) + " ")
    }

    /// The access modifier for a definition that the user may have no use for.
    pub fn quiet_access(&self) -> String {
        let access = self.access();
        if access.starts_with("private") {
            format!("@{} {access}", self.library("scala.annotation.unused"))
        } else {
            access
        }
    }

    /// The annotations and modifiers of the type itself.
    pub fn modifiers(&self) -> String {
        let words =
            |spans: &[Span]| spans.iter().map(|&span| lexer::one_line(self.text, span) + " ").collect::<String>();
        [words(&self.sealed.annotations), self.access(), words(&self.sealed.other_modifiers)].concat()
    }

    /// `given name[A](using evidence: E): result`, in the syntax of the compiler that is written for.
    pub fn given(&self, name: &str, params: &str, using: &str, result: &str) -> String {
        // With no parameter of any kind it would be a lazy val, whose every read is volatile.
        let unused = format!("[{}]", numbered("X", |name| self.taken.borrow().contains(name)));
        let params = if params.is_empty() && using.is_empty() { &unused } else { params };
        let has_arrows = self.options.scala.is_some_and(|version| version.minor >= 6);
        let clause = |text: &str, before: &str, after: &str| {
            if text.is_empty() { String::new() } else { [before, text, after].concat() }
        };
        match has_arrows {
            true => format!("given {name}: {}{}{result}", clause(params, "", " => "), clause(using, "(", ") => ")),
            false => format!("given {name}{params}{}: {result}", clause(using, "(using ", ")")),
        }
    }

    /// Annotations that hide warnings of one kind, and the warning that there was none.
    pub fn without_warnings(&self, filter: &str) -> String {
        let nowarn = self.library("scala.annotation.nowarn");
        format!("@{nowarn}(\"cat=unused\") @{nowarn}{filter} ")
    }
}
