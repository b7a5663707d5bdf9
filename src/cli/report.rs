//! Prints diagnostics in the chosen format, and says whether they fail the run.

mod fixes;
mod places;

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Renderer, Snippet};
use sealed_gen::{Code, Diagnostic, Level};
use serde::Serialize;

use super::Status;
use super::arguments::{Input, MessageFormat, Reporting};
use super::console::{Console, counted, is_unprintable, printable};
use super::failure::{Failure, Result};
use super::project::Project;
pub use places::Places;

pub fn report(
    diagnostics: &[Diagnostic],
    project: &Project,
    input: &Input,
    how: &Reporting,
    console: &Console,
) -> Result<Status> {
    let places = Places::new(project);
    let (notes, diagnostics): (Vec<_>, Vec<_>) =
        diagnostics.iter().cloned().partition(|diagnostic| diagnostic.code == Code::MisplacedCompanion);
    notes.iter().for_each(|diagnostic| console.note(&note(diagnostic, &places)));
    let is_json = how.message_format == MessageFormat::Json;
    let fixes = if is_json { fixes::of(&diagnostics, project, &places) } else { Vec::new() };
    for (position, diagnostic) in diagnostics.iter().enumerate() {
        match how.message_format {
            MessageFormat::Human => console.message(&human(diagnostic, &places, console.colours_messages)),
            MessageFormat::Short => console.message(&short(diagnostic, &places)),
            MessageFormat::Json => console.print(json(diagnostic, &fixes[position], &places)?.as_bytes())?,
        }
    }
    let count = |level| diagnostics.iter().filter(|diagnostic| diagnostic.level == level).count();
    let (errors, warnings) = (count(Level::Error), count(Level::Warning));
    let denial = if warnings > 0 { how.denial(input) } else { None };
    if let (MessageFormat::Human, Some(first)) = (how.message_format, diagnostics.first()) {
        let counts = format!("{}, {}", counted(errors, "error"), counted(warnings, "warning"));
        let denial = denial.map(|flag| format!(" (denied by {flag})")).unwrap_or_default();
        console.summary(&format!("{counts}{denial}; for more, try `sealed-gen explain {}`", first.code.name()));
    }
    Ok(if errors > 0 || denial.is_some() { Status::Rejected } else { Status::Fine })
}

fn note(diagnostic: &Diagnostic, places: &Places) -> String {
    let (line, column) = places.line_and_column(diagnostic.file, diagnostic.span.start);
    let (path, help) = (places.path(diagnostic.file), diagnostic.help.as_deref().unwrap_or_default());
    format!("{path}:{line}:{column}: {}; {help} [{}]", diagnostic.message, diagnostic.code.name())
}

pub fn level_name(level: Level) -> &'static str {
    match level {
        Level::Error => "error",
        Level::Warning => "warning",
        Level::Info => "info",
    }
}

fn human(diagnostic: &Diagnostic, places: &Places, has_colour: bool) -> String {
    let level = match diagnostic.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
        Level::Info => annotate_snippets::Level::INFO,
    };
    let primary = (diagnostic.file, AnnotationKind::Primary, &diagnostic.span, diagnostic.label.as_deref());
    let related = diagnostic.related.iter().map(|it| (it.file, AnnotationKind::Context, &it.span, Some(&*it.label)));
    let snippet = |(file, kind, span, label): (usize, AnnotationKind, &Range<usize>, Option<&str>)| {
        let excerpt = places.excerpt(file, span);
        Snippet::source(excerpt.text)
            .path(printable(&places.path(file)))
            .line_start(excerpt.first_line)
            .annotation(kind.span(excerpt.span).label(label.map(printable)))
    };
    let help = diagnostic.help.iter().map(|help| annotate_snippets::Level::HELP.message(printable_lines(help)));
    let group = level
        .primary_title(printable_lines(&diagnostic.message))
        .id(diagnostic.code.name())
        .elements(std::iter::once(primary).chain(related).map(snippet))
        .elements(help);
    let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group]) + "\n\n"
}

fn printable_lines(text: &str) -> String {
    text.lines().map(printable).collect::<Vec<_>>().join("\n")
}

fn short(diagnostic: &Diagnostic, places: &Places) -> String {
    let (line, column) = places.line_and_column(diagnostic.file, diagnostic.span.start);
    let (severity, code) = (level_name(diagnostic.level), diagnostic.code.name());
    let (path, message) = (places.path(diagnostic.file), labelled_message(diagnostic));
    printable(&format!("{path}:{line}:{column}: {severity}[{code}]: {message}")) + "\n"
}

fn labelled_message(diagnostic: &Diagnostic) -> String {
    match &diagnostic.label {
        Some(label) => format!("{}: {label}", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

pub fn whole_message(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    labelled_message(diagnostic) + &help
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    severity: &'a str,
    code: &'a str,
    file: &'a str,
    line: usize,
    column: usize,
    message: String,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    missing: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    fixes: &'a [serde_json::Value],
}

fn json(diagnostic: &Diagnostic, fixes: &[serde_json::Value], places: &Places) -> Result<String> {
    let (line, column) = places.line_and_column(diagnostic.file, diagnostic.span.start);
    let object = JsonDiagnostic {
        severity: level_name(diagnostic.level),
        code: diagnostic.code.name(),
        file: &places.path(diagnostic.file),
        line,
        column,
        message: whole_message(diagnostic),
        missing: &diagnostic.missing,
        fixes,
    };
    let text = serde_json::to_string(&object).map_err(|error| Failure::new(format!("cannot write JSON: {error}")))?;
    // JSON allows U+0085 and U+2028 as they are, but some readers end a line there.
    let escaped = |it: char| if is_unprintable(it) { format!("\\u{:04x}", u32::from(it)) } else { it.to_string() };
    Ok(text.chars().map(escaped).collect::<String>() + "\n")
}
