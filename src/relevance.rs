//! Which files, and which bodies in them, can have to do with a sealed type. It searches bytes.
//!
//! Code matters if it holds a watched word. The names of sealed types and their cases are watched from the start. So is
//! then whatever passes one on: an alias, a renaming import, an export, an extractor, a member of that type.

use crate::names::{Project, Scope, Symbol};
use crate::syntax::lexer::is_word_char;
use crate::syntax::{DefKind, Flags, Interest, Tree};
use crate::typing::Typer;
use aho_corasick::{AhoCorasick, MatchKind};
use compact_str::CompactString;
use rustc_hash::FxHashMap;

/// A word, and another that a file must also hold to be able to mean it, which is empty if any file can.
pub type Watched = (CompactString, CompactString);

/// Past this many gates for one word, testing them costs more than it saves.
const MOST_GATES: usize = 8;
/// Past this many words, looking up each word of a text is faster than building an automaton.
const MOST_SEARCHED: usize = 200;

#[derive(Default)]
pub struct Watchlist {
    gates: FxHashMap<CompactString, Vec<CompactString>>,
}

pub struct Finder<'w> {
    watchlist: &'w Watchlist,
    /// Finds the words that are not looked up one by one.
    searcher: AhoCorasick,
    looks_up_words: bool,
}

impl Watchlist {
    /// Says whether that changed anything.
    pub fn add(&mut self, words: impl IntoIterator<Item = Watched>) -> bool {
        let mut is_changed = false;
        for (word, gate) in words.into_iter().filter(|(word, _)| !word.is_empty() && word != "_") {
            let gates = self.gates.entry(word).or_default();
            if !gates.iter().any(|known| *known == gate || known.is_empty()) {
                gates.push(if gates.len() < MOST_GATES { gate } else { CompactString::default() });
                is_changed = true;
            }
        }
        is_changed
    }

    pub fn finder(&self) -> Finder<'_> {
        let looks_up_words = self.gates.len() > MOST_SEARCHED;
        let searched = self.gates.keys().filter(|word| !looks_up_words || !word.chars().all(is_word_char));
        let searcher =
            AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(searched.map(|word| word.as_bytes()));
        Finder {
            watchlist: self,
            searcher: searcher.expect("names are far smaller than an automaton may be"),
            looks_up_words,
        }
    }
}

fn is_whole_word(text: &str, start: usize, end: usize) -> bool {
    let word = &text[start..end];
    !(word.starts_with(is_word_char) && text[..start].ends_with(is_word_char)
        || word.ends_with(is_word_char) && text[end..].starts_with(is_word_char))
}

impl Finder<'_> {
    /// The offsets at which `text` uses a watched word.
    pub fn uses(&self, text: &str) -> Vec<u32> {
        let mut open: FxHashMap<&str, bool> = FxHashMap::default();
        let holds = |gate: &str| {
            gate.is_empty()
                || memchr::memmem::find_iter(text.as_bytes(), gate).any(|at| is_whole_word(text, at, at + gate.len()))
        };
        let searched = self
            .searcher
            .find_iter(text)
            .map(|found| found.range())
            .filter(|found| is_whole_word(text, found.start, found.end));
        let each_word = crate::names::words(if self.looks_up_words { text } else { "" }).map(|word| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            start..start + word.len()
        });
        let found = searched.chain(each_word).filter(|found| {
            let (before, after) = (&text[..found.start], &text[found.end..]);
            let is_definition = before.ends_with("def ") || before.ends_with("val ") && !after.starts_with('(');
            let mut gates = self.watchlist.gates.get(&text[found.clone()]).into_iter().flatten();
            !is_definition && gates.any(|gate| *open.entry(gate).or_insert_with(|| holds(gate)))
        });
        let mut uses: Vec<u32> = found.map(|found| found.start as u32).collect();
        uses.sort_unstable();
        uses
    }
}

/// A member of a package can be reached only by a file that names the package. Any other may be inherited.
fn watched(word: &str, scope: &Scope, is_inheritable: bool) -> Watched {
    let gate =
        if is_inheritable && !scope.is_top_level() { "" } else { scope.package().rsplit('.').next().unwrap_or("") };
    (word.into(), gate.into())
}

/// The names that a declaring file's sealed types introduce.
pub fn declared_words(project: &Project, file: usize) -> Vec<Watched> {
    let mut words = Vec::new();
    for member in project.scope(file).all_members() {
        let complete = member.def.type_def().and_then(|def| def.complete.as_deref());
        if member.def.sealed().is_some() || member.def.case().is_some() || complete.is_some() {
            words.push(watched(member.name(), &member.scope, true));
        }
        let parts = complete.into_iter().flat_map(|(_, parts)| crate::names::words(parts.span.of(project.text(file))));
        words.extend(parts.map(|part| (part.into(), CompactString::default())));
    }
    words
}

/// The names by which a file passes on a sealed type that it uses at `uses`.
pub fn carriers(typer: &Typer, file: usize, tree: &Tree, uses: &[u32]) -> Vec<Watched> {
    let interest = Interest::Around(uses);
    let (mut words, mut pending) = (Vec::new(), Scope::of_file(file, tree).packages());
    while let Some(scope) = pending.pop() {
        let Some(body) = scope.body() else { continue };
        for clause in body.statements.iter().filter_map(|statement| {
            if let crate::syntax::Statement::Import(clause) = statement { Some(clause) } else { None }
        }) {
            let passed = clause
                .selectors
                .iter()
                .filter(|(name, alias)| interest.covers(name.span) && (clause.is_export || name.text != alias.text));
            words.extend(passed.map(|(_, alias)| watched(&alias.text, &scope, clause.is_export)));
        }
        for member in body.defs().filter(|def| interest.covers(def.span)).map(|def| scope.symbol(def)) {
            words.extend(carrier(typer, &member, interest));
            if member.def.class().is_some() {
                let params = member.def.params.iter().flat_map(|params| member.symbols(&params.list));
                words.extend(params.filter_map(|param| carrier(typer, &param, interest)));
                pending.push(member.inside());
            }
        }
    }
    words
}

fn carrier(typer: &Typer, member: &Symbol, interest: Interest) -> Option<Watched> {
    let is_extractor = member.def.is_method() && member.name() == "unapply";
    let (source, is_inheritable) = match &member.def.kind {
        DefKind::Type(_) => (member.def.span, true),
        DefKind::Method(_) if is_extractor => (member.def.span, true),
        DefKind::Value(term) | DefKind::Method(term) if !member.def.is(Flags::GIVEN) => {
            let source =
                term.declared.as_ref().map(|declared| declared.span).or(term.value.as_ref().map(|value| value.span))?;
            (source, member.name().starts_with(char::is_uppercase))
        }
        _ => return None,
    };
    let (typed, named) = match member.scope.owner().filter(|_| is_extractor) {
        Some(owner) => (member.first_params().into_iter().next()?, owner),
        None => (member.clone(), member),
    };
    (interest.covers(source) && typer.involves_sealed(&typed))
        .then(|| watched(named.name(), &named.scope, is_inheritable))
}
