//! The library's entry points: each runs the stages in order.

use crate::check;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::emit::{self, Vocabulary};
use crate::model::Table;
use crate::module::Module;
use crate::names::Project;
use crate::options::Options;
use crate::relevance::{self, Watched, Watchlist};
use crate::source::Source;
use crate::syntax::{self, Interest, lexer};
use crate::types;
use crate::typing::Typer;
use rayon::prelude::*;
use std::sync::Arc;

/// Rounds of following aliases from file to file. The last looks at all of each file that has a watched word.
const MOST_ROUNDS: usize = 12;

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Generated {
    /// Sorted by file and place.
    pub diagnostics: Vec<Diagnostic>,
    /// The new text of each source that had to change, by its position. Empty after an error.
    pub rewritten: Vec<(usize, String)>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Description {
    pub diagnostics: Vec<Diagnostic>,
    pub tables: Vec<Table>,
}

/// Checks the sources, and expands those that need it.
pub fn generate(sources: &[Source], options: &Options) -> Generated {
    generate_in(sources, &Module::new(options, &[]))
}

/// The same as [`generate`], with what the module's class path and compiler options tell.
pub fn generate_in(sources: &[Source], module: &Module) -> Generated {
    let mut generated = Generated::default();
    for (file, report) in examine(sources, module, true).into_iter().enumerate() {
        generated.diagnostics.extend(report.diagnostics);
        generated.rewritten.extend(report.rewritten.map(|text| (file, text)));
    }
    if has_error(&generated.diagnostics) {
        generated.rewritten.clear();
    }
    generated
}

/// Checks the sources, and says which values each case owns.
pub fn describe(sources: &[Source]) -> Description {
    let mut description = Description::default();
    for report in examine(sources, &Module::default(), false) {
        description.diagnostics.extend(report.diagnostics);
        description.tables.extend(report.tables);
    }
    description
}

/// Answers each query about types with one line, or says why the query cannot be read.
pub fn answer(sources: &[Source], queries: &[&str]) -> Vec<Result<String, String>> {
    let module = Module::default();
    let project = Project::new(sources, &module, Project::candidates(sources));
    queries.par_iter().map(|query| types::answer(&project, query)).collect()
}

fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|diagnostic| diagnostic.code.severity() == Severity::Error)
}

#[derive(Default)]
struct Report {
    /// The uses of watched words that the file was examined for.
    uses: Vec<u32>,
    diagnostics: Vec<Diagnostic>,
    tables: Vec<Table>,
    rewritten: Option<String>,
}

struct Run<'r> {
    project: Project<'r>,
    /// With none, tables are wanted in place of code.
    options: Option<&'r Options>,
    vocabulary: Vocabulary<'r>,
}

fn examine(sources: &[Source], module: &Module, wants_code: bool) -> Vec<Report> {
    let options = wants_code.then_some(&module.options);
    let candidates = Project::candidates(sources);
    if candidates.is_empty() {
        return Vec::new();
    }
    let (project, vocabulary) = rayon::join(|| Project::new(sources, module, candidates), || Vocabulary::of(sources));
    let run = Run { project, options, vocabulary };
    let project = &run.project;

    let mut watchlist = Watchlist::default();
    watchlist.add(project.declaring_files.iter().flat_map(|&file| relevance::declared_words(project, file)));
    // What declaring files pass on, such as abstract cases, is known without a further parse.
    let finder = watchlist.finder();
    let passed_on = |&file: &usize| {
        relevance::carriers(&Typer::new(project), file, project.tree(file), &finder.uses(project.text(file)))
    };
    watchlist.add(project.declaring_files.par_iter().flat_map_iter(passed_on).collect::<Vec<_>>());

    let mut reports: Vec<Report> = sources.iter().map(|_| Report::default()).collect();
    for round in 1..=MOST_ROUNDS {
        let finder = watchlist.finder();
        let each = reports.par_iter_mut().with_max_len(1).enumerate();
        let carriers: Vec<Watched> = each
            .flat_map_iter(|(file, report)| {
                run.update(file, finder.uses(project.text(file)), round == MOST_ROUNDS, report)
            })
            .collect();
        if !watchlist.add(carriers) {
            break;
        }
    }
    reports
}

impl Run<'_> {
    /// Examines a file again if it has new uses, and gives the words that it passes on.
    fn update(&self, file: usize, mut uses: Vec<u32>, is_last_round: bool, report: &mut Report) -> Vec<Watched> {
        let (project, source) = (&self.project, &self.project.sources[file]);
        let declared = project.declaring_files.binary_search(&file).is_ok().then(|| project.tree(file));
        if let Some(tree) = declared {
            uses.extend(tree.declarations.iter().map(|title| title.start).chain([u32::MAX]));
            uses.sort_unstable();
        }
        if uses.is_empty() || uses == report.uses && !is_last_round {
            return Vec::new();
        }
        let interest = if is_last_round { Interest::Everything } else { Interest::Around(&uses) };
        let tree = match declared {
            Some(tree) => tree.clone(),
            None if source.is_context => project.tree(file).clone(),
            None => Arc::new(syntax::parse(source.text, file).lower(interest)),
        };
        project.offer(file, &tree);
        let typer = Typer::new(project);
        *report = if source.is_context { Report::default() } else { self.check(&typer, file, &tree, interest) };
        let carriers = relevance::carriers(&typer, file, &tree, &uses);
        report.uses = uses;
        carriers
    }

    fn check(&self, typer: &Typer, file: usize, tree: &syntax::Tree, interest: Interest) -> Report {
        let source = &self.project.sources[file];
        let mut findings = check::file(typer, file, tree, interest, self.options.is_none());
        let mut diagnostics = std::mem::take(&mut findings.diagnostics);
        // Whatever else was found may only follow from the wrong encoding.
        if let Some(undecoded) = undecoded_code(file, source).filter(|_| findings.concerns_us) {
            diagnostics = vec![undecoded];
        }
        diagnostics.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
        diagnostics.dedup_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
        let options = self.options.filter(|_| !has_error(&diagnostics));
        let rewritten =
            options.and_then(|options| emit::rewrite(source.text, typer, &findings, &self.vocabulary, options));
        Report { uses: Vec::new(), diagnostics, tables: findings.tables, rewritten }
    }
}

/// Bytes that could not be decoded do no harm in a comment.
fn undecoded_code(file: usize, source: &Source) -> Option<Diagnostic> {
    source.undecoded.first()?;
    let at = lexer::code(source.text).find_map(|token| {
        let next = source.undecoded.get(source.undecoded.partition_point(|&at| at < token.span.start as usize))?;
        token.span.contains(*next as u32).then_some(*next)
    })?;
    let diagnostic = Diagnostic::new(
        Code::Encoding,
        file,
        at..source.text.ceil_char_boundary(at + 1),
        "this byte cannot be decoded; name the file's encoding with `--encoding`",
    );
    Some(diagnostic.help("for example, `--encoding windows-1252`"))
}
