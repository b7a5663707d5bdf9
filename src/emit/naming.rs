//! Names for generated code that neither capture the user's nor are captured by them.
//!
//! - A *visible* name stands where the user's code can see it, and holds `Sealed` or `sealed`.
//! - A *linked* name is a class or a type inside the helper object, such as `Test`. Clients' class files hold it.
//! - An *inner* name is any other inside the helper object. It gets a number if the declaration has that word.
//!
//! The first two must not change when a guard is reworded or a case is added. So if a case is called `Test`, the helper's
//! class keeps its name, and code in the helper writes the case with its path. See `is_hidden_in_helper`.
//!
//! A library name is short only where it is sure to mean the library's.

use super::Edit;
use super::anchoring::anchored;
use crate::model::{CaseKind, Declaration, Form, has_in_code, numbered, stem};
use crate::names::words;
use crate::options::Options;
use crate::source::Source;
use crate::syntax::lexer::{self, Token, is_word_char};
use crate::syntax::{Case, Def, Name, Primitive, Refusal, Span, quote};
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
    pub suspects: BTreeSet<&'s str>,
    /// The names before `.type`.
    singletons: BTreeSet<&'s str>,
}

impl<'s> Vocabulary<'s> {
    pub fn of(sources: &[Source<'s>]) -> Self {
        let suspects = sources.par_iter().flat_map_iter(|&Source { text, .. }| {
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
        Vocabulary { suspects: suspects.collect(), singletons: singletons.collect() }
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
    /// The sorted edits to the file, of which some may lie in the declaration.
    pub edits: &'w [Edit],
    /// The words of the declaration, and the names that have been given out.
    taken: RefCell<FxHashSet<String>>,
    /// The words that code in the helper object must be able to write as they are.
    unavoidable: FxHashSet<&'w str>,
    /// The linked names that the helper object may have, before any gets a number.
    linked: FxHashSet<String>,
    /// The linked names so far. Two cases may have one stem.
    given_out: RefCell<FxHashSet<String>>,
}

/// The linked names that each declaration has, and the endings of those that each of its types has.
const LINKED_NAMES: [&str; 9] =
    ["Case", "Cases", "InsideCompanion", "Members", "Syntax", "Test", "Underlying", "Unnamed", "Values"];
const LINKED_ENDINGS: [&str; 3] = ["Match", "Test", "Type"];

fn words_in(text: &str, span: Span) -> impl Iterator<Item = &str> {
    lexer::code_in(text, span).filter(|token| !token.text.starts_with(['"', '\''])).flat_map(|token| words(token.text))
}

/// The words of the declaration's path and types, and any others that generated code has no longer way to write.
fn unavoidable_words<'w>(text: &'w str, model: &'w Declaration) -> FxHashSet<&'w str> {
    let mut unavoidable: FxHashSet<&str> = model.place.path.iter().map(String::as_str).collect();
    let (Some(sealed), Form::Concrete(concrete)) = (model.def.sealed(), &model.form) else { return unavoidable };
    let mut spans = vec![Span { start: model.def.name.span.start, end: sealed.opening.unwrap_or(sealed.span.end) }];
    // The generators of `Arbitrary` repeat the names of values as they were written.
    let has_generators = !model.derived.draws.is_empty();
    for (written, case) in sealed.cases.iter().zip(&concrete.cases) {
        if let Some(def) = &written.def {
            let has_path = model.place.qualifier.is_some() && !has_generators || def.is_scoped_case();
            spans.push(Span {
                start: if has_path { def.name.span.end } else { def.name.span.start },
                end: written.span.end,
            });
        }
        if has_generators || matches!(&case.kind, CaseKind::Value(value) if value.full_path.is_none()) {
            spans.push(written.arm.pattern.span);
        }
    }
    unavoidable.extend(spans.into_iter().flat_map(|span| words_in(text, span)));
    unavoidable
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
    pub fn new(
        text: &'w str,
        model: &'w Declaration,
        vocabulary: &'w Vocabulary,
        options: &'w Options,
        edits: &'w [Edit],
    ) -> Self {
        let sealed = model.def.sealed();
        let span = if let Form::Complete(at) = model.form { at } else { sealed.map_or(model.def.span, |it| it.span) };
        let taken = words_in(text, span).map(str::to_owned).chain(model.place.path.clone()).collect();
        let cases = sealed.map_or(&[][..], |sealed| &sealed.cases);
        let types = cases.iter().filter_map(|case| case.def.as_ref()).filter(|def| def.defines_type());
        let stems = types.chain([&model.def]).map(|def| stem(&def.name.text));
        let of_types = stems.flat_map(|stem| LINKED_ENDINGS.map(|ending| format!("{stem}{ending}")));
        let linked = of_types.chain(LINKED_NAMES.map(str::to_owned)).collect();
        let unavoidable = unavoidable_words(text, model);
        Writer {
            text,
            model,
            options,
            span,
            cases,
            vocabulary,
            edits,
            taken: RefCell::new(taken),
            unavoidable,
            linked,
            given_out: RefCell::default(),
        }
    }

    pub fn name(&self) -> &'w str {
        &self.model.def.name.text
    }

    pub fn is_scoped(&self) -> bool {
        self.model.def.sealed().is_some_and(|sealed| sealed.scoped.is_some())
    }

    /// The visible name of a class or trait for the companion of `def`. Two scoped types may have cases of one name.
    pub fn companion_class(&self, def: &Def, role: &str) -> String {
        match def.is_scoped_case() {
            true => self.visible(&format!("{}Sealed{}{role}", stem(self.name()), stem(&def.name.text))),
            false => self.visible(&format!("{}Sealed{role}", stem(&def.name.text))),
        }
    }

    /// Its `invalid` cases.
    pub fn refusals(&self) -> &'w [Refusal] {
        self.model.def.sealed().map_or(&[], |sealed| &sealed.refusals)
    }

    /// A name that the user's code can see.
    pub fn visible(&self, base: &str) -> String {
        numbered(base, |name| self.model.place.taken.iter().any(|taken| taken == name))
    }

    /// A name that another module must work out the same way, from this file alone.
    pub fn shared(&self, base: &str) -> String {
        numbered(base, |name| has_in_code(self.text, name))
    }

    /// A class or a type inside the helper object, which clients may link to.
    pub fn linked(&self, base: &str) -> String {
        if self.unavoidable.contains(base) || !self.given_out.borrow_mut().insert(base.to_owned()) {
            return self.inner(base);
        }
        self.taken.borrow_mut().insert(base.to_owned());
        base.to_owned()
    }

    /// Whether the code at `span` has a word that means something else inside the helper object.
    pub fn is_hidden_in_helper(&self, span: Span) -> bool {
        words_in(self.text, span).any(|word| self.linked.contains(word) && !self.unavoidable.contains(word))
    }

    /// The name of a case, as code inside the helper object can write it.
    pub fn case_in_helper(&self, name: &Name) -> String {
        if self.is_scoped() && *name.text != *self.name() {
            return format!("{}.{}", self.model.def.name.written(), name.written());
        }
        match &self.model.place.qualifier {
            Some(qualifier) if self.is_hidden_in_helper(name.span) => format!("{qualifier}.{}", name.written()),
            _ => name.written(),
        }
    }

    /// Any other name inside the helper object, or that of a parameter.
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
        self.model.place.owner.as_ref().map_or(token.text.into(), |owner| anchored(owner, token, previous))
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

    /// The access modifier for a class in a hidden object that a harmless change may alter. MiMa would report that, since it
    /// does not see that the object around the class is private. `owner` is the class or object around the hidden one.
    pub fn unchecked_access(&self, owner: Option<&str>) -> String {
        owner.or(self.model.place.package.as_deref()).map_or(String::new(), |around| format!("private[{around}] "))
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
        [self.silence(), self.annotations(&sealed.annotations), self.access(), words(&sealed.other_modifiers)].concat()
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

    /// Annotations that hide all warnings, or those that have `words`. The first is a bad filter. scalac warns of that,
    /// which gives the second something to hide, so that it is never called unused.
    pub fn without_warnings(&self, words: &str) -> String {
        let nowarn = self.library("scala.annotation.nowarn");
        match words {
            "" => format!("@{nowarn}(\"cat=unused\") @{nowarn} "),
            _ => format!("@{nowarn}(\"{words}\") @{nowarn}(\"msg={words}\") "),
        }
    }
}
