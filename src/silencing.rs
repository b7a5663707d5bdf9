//! `@nowarn`, `-Wconf` and `-nowarn`, which treat the tool's warnings as scalac treats its own. Errors always stay.
//!
//! ```scala
//! @nowarn("id=E029") def f(b: Bit) = b match { case Off => 0; case Off => 1 }
//! ```
//!
//! This draws `non-exhaustive` and `unreachable-arm`. E029 is scalac's number for the first, so the annotation drops
//! it. The second goes on to `-Wconf`, where `id=E030:e` would make it an error.

mod filter;
#[cfg(test)]
mod tests;
mod unused;

use crate::diagnostic::{Diagnostic, Level, Severity};
use crate::options::{ScalaVersion, ScalacOptions};
use crate::syntax::{Annotation, Span, Tree, lexer};
use filter::Filters;

pub struct Silencer {
    /// Each setting of `-Wconf`, with no level if it silences. The last that matches wins.
    settings: Vec<(Filters, Option<Level>)>,
    drops_warnings: bool,
}

pub struct File<'a> {
    pub text: &'a str,
    pub tree: &'a Tree,
    /// Absolute, with `/` between its parts.
    pub path: &'a str,
    /// Whether a package of the sources has a member called `nowarn`, which may hide the standard annotation.
    pub has_namesake: bool,
}

#[derive(Default)]
pub struct Silenced {
    pub remaining: Vec<(Diagnostic, Level)>,
    /// Replacements that stop scalac from calling an annotation unused when it silenced only the tool.
    pub edits: Vec<(Span, String)>,
}

impl Silencer {
    /// As in scalac, one bad setting voids them all.
    pub fn new(flags: ScalacOptions, version: Option<ScalaVersion>) -> Silencer {
        let settings = flags.values("Wconf").flat_map(|value| value.split_terminator(',')).map(setting);
        let mut settings: Vec<_> = settings.collect::<Option<_>>().unwrap_or_default();
        // Up to 3.3.4, scalac takes the first setting that matches.
        if matches!(version, Some(ScalaVersion { minor: 3, patch: Some(..=4) })) {
            settings.reverse();
        }
        Silencer { settings, drops_warnings: flags.is_on("nowarn") || flags.is_on("no-warnings") }
    }

    pub fn notes(&self) -> Vec<String> {
        self.settings.iter().filter_map(|(filters, _)| filters.note("-Wconf")).collect()
    }

    pub fn apply(&self, diagnostics: Vec<Diagnostic>, file: &File) -> Silenced {
        let mut silenced = Silenced::default();
        let mut nowarns = if diagnostics.is_empty() { Vec::new() } else { nowarns(file) };
        for mut diagnostic in diagnostics {
            if diagnostic.code.severity() == Severity::Error {
                silenced.remaining.push((diagnostic, Level::Error));
                continue;
            }
            let around = nowarns.iter().filter(|it| it.annotation.target.contains(diagnostic.span.start as u32));
            if let Some(note) = around.filter_map(|nowarn| nowarn.filters.note("@nowarn")).next() {
                diagnostic.help = Some(diagnostic.help.map_or(note.clone(), |help| format!("{help}\n{note}")));
            }
            let applies = |nowarn: &&mut Nowarn| {
                nowarn.annotation.target.contains(diagnostic.span.start as u32)
                    && nowarn.filters.accept(&diagnostic, file.path)
            };
            let mut innermost = nowarns.iter_mut().find(applies);
            if let Some(nowarn) = innermost.as_mut().filter(|nowarn| !nowarn.is_used) {
                nowarn.is_used = true;
                silenced.edits.extend(unused::prevent(nowarn, &diagnostic, file));
            }
            if innermost.is_none_or(|nowarn| nowarn.is_verbose) {
                silenced.remaining.extend(self.level(&diagnostic, file.path).map(|level| (diagnostic, level)));
            }
        }
        silenced
    }

    fn level(&self, warning: &Diagnostic, path: &str) -> Option<Level> {
        let setting = self.settings.iter().rfind(|(filters, _)| filters.accept(warning, path));
        // A note can be silenced, but never made to fail a build.
        if warning.level == Level::Info {
            return setting.map_or(Some(Level::Info), |&(_, level)| level.and(Some(Level::Info)));
        }
        setting
            .map_or(Some(Level::Warning), |&(_, level)| level)
            .filter(|&level| level != Level::Warning || !self.drops_warnings)
    }
}

fn setting(text: &str) -> Option<(Filters, Option<Level>)> {
    let (filters, action) = text.split_once(':')?;
    let level = match action {
        "error" | "e" => Some(Level::Error),
        "warning" | "w" | "verbose" | "v" => Some(Level::Warning),
        "info" | "i" => Some(Level::Info),
        "silent" | "s" => None,
        _ => return None,
    };
    Some((Filters::parse(filters)?, level))
}

struct Nowarn<'t> {
    annotation: &'t Annotation,
    filters: Filters,
    /// It only asks scalac to say which filters would match.
    is_verbose: bool,
    is_used: bool,
}

/// The file's `@nowarn` annotations that can match, the innermost first.
fn nowarns<'t>(file: &File<'t>) -> Vec<Nowarn<'t>> {
    let has_own = || {
        let words: Vec<&str> = lexer::code(file.text).map(|token| token.text).collect();
        words.windows(2).any(|pair| matches!(pair, ["class" | "trait" | "type", "nowarn"]))
    };
    let is_plain_name_standard = std::cell::LazyCell::new(|| !file.has_namesake && !has_own());
    let standard =
        file.tree.annotations.iter().filter(|annotation| match annotation.class.trim_start_matches("_root_.") {
            "nowarn" => *is_plain_name_standard,
            class => matches!(class, "scala.annotation.nowarn" | "annotation.nowarn"),
        });
    let parsed = standard.filter_map(|annotation| {
        let text = annotation.text.as_deref()?;
        let is_verbose = matches!(text, "verbose" | "v");
        let filters = Filters::parse(if text.is_empty() || is_verbose { "any" } else { text })?;
        Some(Nowarn { annotation, filters, is_verbose, is_used: false })
    });
    let mut nowarns: Vec<Nowarn> = parsed.collect();
    nowarns.sort_by_key(|nowarn| nowarn.annotation.target.size());
    nowarns
}
