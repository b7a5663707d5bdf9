//! Names for generated code that neither capture the user's nor are captured by them.
//!
//! A name that the user's code can see holds `Sealed` or `sealed`, and is no word of any source. A name inside the
//! helper object is no word of the declaration. A library name is short only where it is sure to mean the library's.

use crate::model::{Declaration, Form, numbered};
use crate::names::words;
use crate::options::Options;
use crate::source::Source;
use crate::syntax::lexer::{self, Token, is_word_char};
use crate::syntax::{Case, Name, Primitive, Span, quote};
use memchr::memmem;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The words of all sources that bear on generated code.
#[derive(Hash)]
pub struct Vocabulary<'s> {
    /// Those that a generated name could be.
    reserved: BTreeSet<&'s str>,
    /// The names before `.type`.
    singletons: BTreeSet<&'s str>,
}

impl<'s> Vocabulary<'s> {
    pub fn of(sources: &[Source<'s>]) -> Self {
        let reserved = sources.par_iter().flat_map_iter(|&Source { text, .. }| {
            let mut scanned = 0;
            memmem::find_iter(text.as_bytes(), "ealed").filter_map(move |at| {
                if at < scanned {
                    return None;
                }
                scanned = text.len() - text[at..].trim_start_matches(is_word_char).len();
                Some(&text[text[..at].trim_end_matches(is_word_char).len()..scanned]).filter(|word| *word != "sealed")
            })
        });
        let singletons = sources.par_iter().flat_map_iter(|&Source { text, .. }| {
            let found = memmem::find_iter(text.as_bytes(), ".type");
            found.filter(|at| !text[at + ".type".len()..].starts_with(is_word_char)).map(|at| last_name(&text[..at]))
        });
        Vocabulary { reserved: reserved.collect(), singletons: singletons.collect() }
    }

    pub(super) fn has_singleton_type(&self, name: &str) -> bool {
        self.singletons.contains(name)
    }
}

/// The name that `text` ends with, without backquotes.
fn last_name(text: &str) -> &str {
    match text.strip_suffix('`') {
        Some(quoted) => quoted.rsplit('`').next().unwrap_or(quoted),
        None => &text[text.trim_end_matches(lexer::is_operator_char).trim_end_matches(is_word_char).len()..],
    }
}

/// The standard names that templates use, as they must be written at one declaration.
macro_rules! library {
    ($($field:ident $full_name:literal)*) => {
        pub struct Library {
            $(pub $field: String,)*
        }

        impl Library {
            pub fn of(writer: &Writer) -> Library {
                Library { $($field: writer.library($full_name),)* }
            }
        }
    };
}

library! {
    any "scala.Any"  any_val "scala.AnyVal"  array "scala.Array"  boolean "scala.Boolean"  int "scala.Int"  long "scala.Long"
    string "java.lang.String"  option "scala.Option"  some "scala.Some"  none "scala.None"  range "scala.Range"
    either "scala.Either"  left "scala.Left"  right "scala.Right"  can_equal "scala.CanEqual"  is_subtype "scala.<:<"
    type_test "scala.reflect.TypeTest"  target_name "scala.annotation.targetName"  compiletime "scala.compiletime"
    run_time "scala.runtime.ScalaRunTime"  objects "java.util.Objects"  unit "scala.Unit"  transient "scala.transient"
    serializable "java.io.Serializable"  unused "scala.annotation.unused"
    illegal_argument "java.lang.IllegalArgumentException"  no_such_element "java.util.NoSuchElementException"
}

/// What the parts of one declaration's expansion share.
pub struct Writer<'w> {
    pub text: &'w str,
    pub model: &'w Declaration,
    pub options: &'w Options,
    /// What the expansion replaces.
    pub span: Span,
    /// As they were written.
    pub cases: &'w [Case],
    pub vocabulary: &'w Vocabulary<'w>,
    taken: RefCell<FxHashSet<String>>,
}

/// A name as the inside of a string literal.
pub fn label(name: &str) -> String {
    let quoted = quote(name);
    quoted[1..quoted.len() - 1].to_owned()
}

/// A colon would become part of a name that ends in a symbol.
pub fn before_colon(name: &Name) -> String {
    if name.text.ends_with(char::is_alphanumeric) { name.written() } else { format!("`{}`", name.text) }
}

/// The modifier that keeps a member of `owner`, or else of a package, out of Scaladoc and within reach of its neighbours.
pub fn hidden_in(owner: Option<&str>) -> String {
    owner.map_or("private ".to_owned(), |owner| format!("private[{owner}] "))
}

impl<'w> Writer<'w> {
    pub fn new(text: &'w str, model: &'w Declaration, vocabulary: &'w Vocabulary, options: &'w Options) -> Self {
        let sealed = model.def.sealed();
        let span = if let Form::Complete(at) = model.form { at } else { sealed.map_or(model.def.span, |it| it.span) };
        let code = lexer::code_in(text, span).filter(|token| !token.text.starts_with(['"', '\'']));
        let taken = code.flat_map(|token| words(token.text)).map(str::to_owned).chain(model.place.path.clone());
        let cases = sealed.map_or(&[][..], |sealed| &sealed.cases);
        Writer { text, model, options, span, cases, vocabulary, taken: RefCell::new(taken.collect()) }
    }

    pub fn name(&self) -> &'w str {
        &self.model.def.name.text
    }

    /// A name that the user's code can see.
    pub fn visible(&self, base: &str) -> String {
        numbered(base, |name| self.vocabulary.reserved.contains(name))
    }

    /// A name that another module must work out the same way, from this file alone.
    pub fn shared(&self, base: &str) -> String {
        numbered(base, |name| self.text.contains(name))
    }

    /// A name inside the helper object, or of a parameter.
    pub fn inner(&self, base: &str) -> String {
        let name = numbered(base, |name| self.taken.borrow().contains(name));
        self.taken.borrow_mut().insert(name.clone());
        name
    }

    /// A name of a library, given in full.
    pub fn library(&self, full_name: &str) -> String {
        let is_free = |name: &str| self.model.place.unshadowed.contains(&name);
        let short = full_name.strip_prefix("scala.").or(full_name.strip_prefix("java.lang."));
        match short {
            Some(short) if is_free(short) => short.to_owned(),
            _ if is_free(full_name.split('.').next().unwrap_or("")) => full_name.to_owned(),
            _ => format!("_root_.{full_name}"),
        }
    }

    pub fn primitive(&self, primitive: Primitive) -> String {
        self.library(&format!("scala.{}", primitive.name()))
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

    /// The token, with `Owner.this` written out where it is meant. Inside a generated object, `this` and `toString` would
    /// be that object's.
    pub fn anchored<'t>(&self, token: &Token<'t>, previous: &str) -> Cow<'t, str> {
        match (&self.model.place.owner, token.text) {
            _ if previous == "." => token.text.into(),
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
        let access = self.model.def.sealed().and_then(|sealed| sealed.access);
        access.map_or(String::new(), |access| lexer::one_line(self.text, access) + " ")
    }

    /// The access modifier for what is not for users. A signature may mention it, but inline code may not.
    pub fn hidden_access(&self) -> String {
        match &self.model.place {
            place if place.enclosure.is_top_level() => hidden_in(None),
            place if place.owner.is_some() => hidden_in(place.owner.as_deref()),
            _ => self.access(),
        }
    }

    /// The access modifier for a definition that the user may have no use for, with `@unused` where scalac would say so.
    pub fn quiet_access(&self) -> String {
        let (access, place) = (self.access(), &self.model.place);
        let is_in_anonymous_class = place.owner.is_none() && !place.enclosure.is_top_level();
        if access.starts_with("private") || is_in_anonymous_class {
            format!("@{} {access}", self.library("scala.annotation.unused"))
        } else {
            access
        }
    }

    /// The annotations and modifiers of the type itself.
    pub fn modifiers(&self) -> String {
        let Some(sealed) = self.model.def.sealed() else { return String::new() };
        let words =
            |spans: &[Span]| spans.iter().map(|&span| lexer::one_line(self.text, span) + " ").collect::<String>();
        [words(&sealed.annotations), self.access(), words(&sealed.other_modifiers)].concat()
    }

    /// `given name[A](using evidence: E): result`, in the syntax of the compiler that is written for.
    pub fn given(&self, name: &str, params: &str, using: &str, result: &str) -> String {
        // With no parameter of any kind it would be a lazy val, whose every read is volatile.
        let unused = format!("[{}]", numbered("X", |name| self.taken.borrow().contains(name)));
        let params = if params.is_empty() && using.is_empty() { &unused } else { params };
        let language = self.options.scala.into_iter().chain(self.options.source).min();
        let has_arrows = language.is_some_and(|version| version.minor >= 6);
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
