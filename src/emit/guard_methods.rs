//! The methods that hold the user's patterns and guards, and give a value's ordinal.
//!
//! Each block of cases is a method, so that an inner case does not see the variables of its parent. The methods keep the
//! cases in their written order, and so on their lines. A block therefore goes on in a new method after each inner block:
//!
//! ```text
//! case n if n < 300 => type Success:      def ordinalOf          = { case n if n < 300 => ordinalOfSuccess; case _ => ordinalOfPart }
//!   case 200 => val Ok                    def ordinalOfSuccess   = { case 200 => 1; case _ => 0 }
//! case n if n < 600 => type Failure       def ordinalOfPart      = { case n if n < 600 => 2; case _ => -1 }
//! ```
//!
//! An `invalid` case gives -1 at any depth. Its text is computed only if the caller passes a function, `why`, to give it to.

use super::Edit;
use super::common::Common;
use super::layout::{arm_mark, refusal_mark};
use super::naming::Writer;
use super::ordinals::{Arm, CHUNK_CASES};
use super::strategy::GuardsPlace;
use crate::model::{Concrete, Root, stem};
use crate::syntax::{Case, Constant, Entry, PatternKind, Sealed, Span};
use crate::typing::entries_of_null;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The bytes of the user's code in one method. A JVM method holds 64 KB.
const CHUNK_BYTES: usize = 6_000;

/// The first method is the way in.
pub struct Guards {
    pub methods: Vec<Method>,
    /// What the first method gives for `null`, if a `U` can be that.
    pub null_ordinal: Option<String>,
}

pub struct Method {
    /// The signatures of the methods that it is the first local method of. See `Cover`.
    pub openings: Vec<Line>,
    pub signature: Line,
    /// The value as it is matched.
    pub scrutinee: String,
    /// The parameter with the ordinal past which no guard need be run, if that can save any.
    pub last: Option<String>,
    pub arms: Vec<Arm>,
    /// The ordinal of a value that no case of the block takes: that of its parent, or -1.
    pub no_case: i64,
    /// The result if no arm matches, unless one matches all.
    pub otherwise: Option<String>,
    /// The results of the methods that it is the last local method of.
    pub closings: Vec<Line>,
}

pub struct Line {
    pub margin: String,
    pub code: String,
}

/// One method around all the runs that a `@nowarn` covers. With a copy of the annotation on each, scalac would call
/// some unused. It has the name of the first run, which it calls as `inner`.
struct Cover {
    runs: RangeInclusive<usize>,
    nowarns: Vec<Span>,
    inner: String,
}

/// The cases of one method. They follow one another in one block.
struct Run<'w> {
    name: String,
    parent: Option<usize>,
    entries: Vec<Entry<'w>>,
    nowarns: Vec<Span>,
    has_last: bool,
}

/// Turns `case ""` into a test of the length. A match has often just compared with `""`, and `equals` again would cost it
/// half as much once more. Among other literals it stays, since scalac makes a jump table of those.
pub fn quicker_empty_text(writer: &Writer, model: &Concrete) -> Option<Edit> {
    let is_constant = |case: &&Case| {
        case.arm.pattern.any(&mut |part| matches!(part.kind, PatternKind::Literal(_) | PatternKind::Stable(_)))
    };
    let [case] = writer.cases.iter().filter(is_constant).collect::<Vec<_>>()[..] else { return None };
    let is_empty_text =
        matches!(&case.arm.pattern.kind, PatternKind::Literal(Constant::String(text)) if text.is_empty());
    if !model.offers_ordinals || !is_empty_text || case.arm.guard.is_some() {
        return None;
    }
    Some(Edit { span: case.arm.pattern.span, text: "text if text.isEmpty".to_owned() })
}

pub fn guards(writer: &Writer, common: &Common) -> Guards {
    let runs = writer.model.def.sealed().map_or(Vec::new(), |sealed| runs(writer, common, sealed));
    let methods = Methods { writer, common, covers: covers(writer, &runs), runs };
    Guards {
        methods: (0..methods.runs.len()).map(|position| methods.method(position)).collect(),
        null_ordinal: if common.facts.may_be_null() { Some(ordinal_of_null(writer, common)) } else { None },
    }
}

fn ordinal_of_null(writer: &Writer, common: &Common) -> String {
    match writer.model.def.sealed().and_then(|sealed| entries_of_null(sealed).pop()) {
        Some(Entry::Case(ordinal, _)) => ordinal.to_string(),
        Some(Entry::Refusal(_, refusal)) => format!("({}({}))", refusing(common), writer.copy(refusal.text.span)),
        None => "-1".to_owned(),
    }
}

/// What takes the place of the word `invalid`.
fn refusing(common: &Common) -> String {
    format!("if {0}.isEmpty then -1 else {0}.get.apply", common.names.why.as_deref().unwrap_or_default())
}

fn runs<'w>(writer: &Writer, common: &Common, sealed: &'w Sealed) -> Vec<Run<'w>> {
    // `null` is tested before the match, in a way that `strictEquality` accepts.
    let is_left_out = |entry: &Entry| {
        matches!(entry.arm().pattern.kind, PatternKind::Literal(Constant::Null))
            && entry.arm().guard.is_none()
            && !matches!(*entry, Entry::Case(ordinal, _) if !sealed.block(Some(ordinal)).is_empty())
            && sealed.block(entry.parent()).len() > 1
    };
    let (mut runs, mut bytes): (Vec<Run>, _) = (Vec::new(), 0);
    let mut first_names: FxHashMap<Option<usize>, String> = FxHashMap::default();
    for entry in sealed.entries().into_iter().filter(|entry| !is_left_out(entry)) {
        let (parent, nowarns) = (entry.parent(), writer.nowarns_over(entry));
        bytes += entry.span().size();
        if let Some(run) = runs.last_mut()
            && (run.parent, &run.nowarns) == (parent, &nowarns)
            && run.entries.len() < CHUNK_CASES
            && bytes <= CHUNK_BYTES
        {
            run.entries.push(entry);
            continue;
        }
        let start = &common.names.ordinal_of;
        let name = match (first_names.get(&parent), parent) {
            (Some(first), _) => writer.inner(&format!("{first}Part")),
            (None, Some(parent)) => writer.inner(&format!("{start}{}", stem(&common.model.cases[parent].name))),
            (None, None) => start.clone(),
        };
        first_names.entry(parent).or_insert(name.clone());
        let end = parent.map_or(sealed.cases.len(), |parent| sealed.cases[parent].inner.end);
        let first = sealed.cases.partition_point(|case| case.span.start < entry.span().start);
        let has_last = runs.is_empty() || common.model.cases[first..end].iter().any(|case| case.is_costly);
        runs.push(Run { name, parent, entries: vec![entry], nowarns, has_last });
        bytes = entry.span().size();
    }
    runs
}

/// From the outermost inwards. A `@nowarn` that covers one run needs none.
fn covers(writer: &Writer, runs: &[Run]) -> Vec<Cover> {
    let mut covers: Vec<Cover> = Vec::new();
    for (first, run) in runs.iter().enumerate() {
        let is_new = |nowarn: &&Span| first == 0 || !runs[first - 1].nowarns.contains(nowarn);
        for &nowarn in run.nowarns.iter().filter(is_new) {
            let last = first + runs[first + 1..].iter().take_while(|later| later.nowarns.contains(&nowarn)).count();
            match covers.last_mut() {
                Some(cover) if cover.runs == (first..=last) => cover.nowarns.push(nowarn),
                _ if last == first => {}
                _ => covers.push(Cover { runs: first..=last, nowarns: vec![nowarn], inner: writer.inner("covered") }),
            }
        }
    }
    covers
}

struct Methods<'w> {
    writer: &'w Writer<'w>,
    common: &'w Common<'w>,
    runs: Vec<Run<'w>>,
    covers: Vec<Cover>,
}

impl Methods<'_> {
    fn method(&self, position: usize) -> Method {
        let (writer, common, run) = (self.writer, self.common, &self.runs[position]);
        let around: Vec<&Cover> = self.covers.iter().filter(|cover| cover.runs.contains(&position)).collect();
        let (mut openings, mut closings, mut name) = (Vec::new(), Vec::new(), &run.name);
        for (depth, cover) in around.iter().enumerate() {
            if *cover.runs.start() == position {
                openings.push(self.signature(run, name, &cover.nowarns, "", depth));
                name = &cover.inner;
            }
            if *cover.runs.end() == position {
                let code = self.call(&self.runs[*cover.runs.start()], &cover.inner, "");
                closings.insert(0, Line { margin: "  ".repeat(depth), code });
            }
        }
        let mut nowarns = run.nowarns.clone();
        nowarns.retain(|nowarn| around.iter().all(|cover| !cover.nowarns.contains(nowarn)));

        let (raw, input) = (&common.names.raw, self.input(run.parent));
        let matchable = match common.facts.root {
            Root::AnyVal | Root::Matchable => raw.clone(),
            Root::Any => format!("{raw}.asInstanceOf[({input}) & {}]", writer.library("scala.Matchable")),
        };
        let (quiet, scrutinee) = match common.model.has_exact_tests {
            true => (String::new(), format!("({matchable}: @{})", writer.library("scala.unchecked"))),
            false => (writer.without_warnings("Unreachable case"), matchable),
        };
        let arms = run.entries.iter().map(|entry| match *entry {
            Entry::Case(ordinal, _) => {
                // The run of an inner block comes right after its parent's.
                let has_block = self.runs.get(position + 1).is_some_and(|next| next.parent == Some(ordinal));
                let inner = if has_block { self.next(position, Some(ordinal)) } else { None };
                let text = arm_mark(ordinal) + &inner.unwrap_or(ordinal.to_string());
                Arm { ordinal, text, may_be_skipped: ordinal > 0 && common.model.cases[ordinal].is_costly }
            }
            Entry::Refusal(position, _) => {
                Arm { ordinal: 0, text: refusal_mark(position) + &refusing(common), may_be_skipped: false }
            }
        });
        let no_case = run.parent.map_or(-1, |parent| parent as i64);
        let has_catch_all = run.entries.iter().any(|entry| entry.arm().is_catch_all());
        Method {
            signature: self.signature(run, name, &nowarns, &quiet, around.len()),
            last: self.last(run),
            arms: arms.collect(),
            otherwise: if has_catch_all { None } else { self.next(position, run.parent).or(Some(no_case.to_string())) },
            openings,
            scrutinee,
            no_case,
            closings,
        }
    }

    /// A local method, which has a `depth`, sees the type parameters of the method around it.
    fn signature(&self, run: &Run, name: &str, nowarns: &[Span], quiet: &str, depth: usize) -> Line {
        let (Common { names, lib, params, plan, .. }, input) = (self.common, self.input(run.parent));
        let nowarns: String = nowarns.iter().map(|&nowarn| self.writer.nowarn(nowarn)).collect();
        let access = match plan.guards {
            _ if depth > 0 => String::new(),
            GuardsPlace::InHelper => String::new(),
            // At top level it is public in the class file. MiMa passes over a name with a `$`, which may then change.
            GuardsPlace::BesideHelper if self.writer.model.place.enclosure.is_top_level() => {
                format!("@{}(\"{name}$guards\") private ", lib.target_name)
            }
            GuardsPlace::BesideHelper => "private ".to_owned(),
        };
        let params = if depth == 0 { &params.invariant } else { "" };
        let last = self.last(run).map_or(String::new(), |last| format!(", {last}: {}", lib.int));
        let why_type = format!("{}[{} => {}]", lib.option, lib.string, lib.int);
        let why = self.why(run).map_or(String::new(), |why| format!(", {why}: {why_type}"));
        let code =
            format!("{nowarns}{quiet}{access}def {name}{params}({}: {input}{last}{why}): {}", names.raw, lib.int);
        Line { margin: "  ".repeat(depth), code }
    }

    /// The call of the first run after `position` that belongs to the block of `parent`, if there is one.
    fn next(&self, position: usize, parent: Option<usize>) -> Option<String> {
        let callee = (position + 1..self.runs.len()).find(|&later| self.runs[later].parent == parent)?;
        let is_local = self.covers.iter().any(|cover| *cover.runs.start() < callee && callee <= *cover.runs.end());
        let arguments = if is_local { "" } else { &self.common.params.applied };
        let (own, wanted) = (self.input(self.runs[position].parent), self.input(parent));
        let cast = if wanted == own { String::new() } else { format!(".asInstanceOf[{wanted}]") };
        let run = &self.runs[callee];
        Some(self.call(run, &format!("{}{arguments}", run.name), &cast))
    }

    fn call(&self, run: &Run, method: &str, cast: &str) -> String {
        let last = self.last(run).map_or(String::new(), |last| format!(", {last}"));
        let why = self.why(run).map_or(String::new(), |why| format!(", {why}"));
        format!("{method}({}{cast}{last}{why})", self.common.names.raw)
    }

    fn last(&self, run: &Run) -> Option<String> {
        self.common.names.last.clone().filter(|_| run.has_last)
    }

    /// The parameter for the text of a refusal, if the run may lead to one. scalac would warn of an unused one.
    fn why(&self, run: &Run) -> Option<&str> {
        let why = self.common.names.why.as_deref()?;
        let start = run.entries[0].span().start;
        let end = run.parent.map_or(u32::MAX, |parent| self.writer.cases[parent].extent.end);
        let mut later =
            self.runs.iter().flat_map(|run| &run.entries).filter(|entry| (start..end).contains(&entry.span().start));
        let is_needed = run.name == self.runs[0].name || later.any(|entry| matches!(entry, Entry::Refusal(..)));
        is_needed.then_some(why)
    }

    /// The type that the cases in the block of `parent` see: the nearest bound around them, or else `U`.
    fn input(&self, parent: Option<usize>) -> String {
        let cases = self.writer.cases;
        let mut outwards = std::iter::successors(parent, |&ordinal| cases[ordinal].parent);
        let bound = outwards.find_map(|ordinal| cases[ordinal].def.as_ref()?.case()?.bound.as_ref());
        bound.map_or(self.common.underlying.clone(), |bound| self.writer.copy(bound.span))
    }
}
