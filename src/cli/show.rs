//! `sealed-gen show`: each sealed type as a table, or with `--matches` what the tool makes of each match.

use sealed_gen::internal::{MatchReport, describe_in, describe_matches};
use sealed_gen::{Options, Table};
use unicode_width::UnicodeWidthStr;

use super::Status;
use super::arguments::Show;
use super::console::{Console, printable};
use super::failure::Result;
use super::project::Project;
use super::report::{Places, report};

pub fn run(arguments: &Show, console: &Console) -> Result<Status> {
    let project = Project::load(&arguments.input, None, &Options::default(), console)?;
    project.save_cache(console);
    let (sources, places) = (project.sources(), Places::new(&project));
    let (entries, diagnostics, if_none): (Vec<String>, _, _) = if arguments.matches {
        let (matches, diagnostics) = describe_matches(&sources, &project.module);
        let entries = matches.iter().map(|matched| render_match(matched, &places)).collect();
        (entries, diagnostics, "no match in the sources has to do with a sealed type")
    } else {
        let description = describe_in(&sources, &project.module);
        let entries = description.tables.iter().map(|table| render(table, &places)).collect();
        (entries, description.diagnostics, "the sources declare no sealed type")
    };
    console.print(entries.join("\n").as_bytes())?;
    if entries.is_empty() && diagnostics.is_empty() {
        console.summary(if_none);
    }
    report(&diagnostics, &project, &arguments.input, &arguments.reporting, console)
}

fn render_match(matched: &MatchReport, places: &Places) -> String {
    let line_of = |offset| places.line_and_column(matched.file, offset).0;
    let mut lines = vec![format!("{}  ({}:{})", matched.kind, places.path(matched.file), line_of(matched.offset))];
    lines.extend(matched.columns.iter().map(|column| {
        format!("  column of `{}`: {}, {}; judged by {}", column.pattern, column.ty, column.sureness, column.judge)
    }));
    lines.push(format!("  verdict: {}", matched.verdict));
    let edits = matched.edits.iter();
    lines.extend(edits.map(|edit| format!("  {} on line {}: {}", edit.name, line_of(edit.offset), edit.code)));
    lines.iter().map(|line| printable(line) + "\n").collect()
}

fn render(table: &Table, places: &Places) -> String {
    let (line, _) = places.line_and_column(table.file, table.offset);
    let mut lines = vec![format!("{}  ({}:{line})", table.header, places.path(table.file))];
    let ordinal_width = table.cases.len().saturating_sub(1).to_string().len();
    let names: Vec<String> = table.cases.iter().map(|case| "  ".repeat(case.depth) + &case.name).collect();
    let name_width = names.iter().map(|name| name.width()).max().unwrap_or(0);
    for (ordinal, (case, name)) in table.cases.iter().zip(&names).enumerate() {
        let padding = " ".repeat(name_width - name.width());
        lines.push(format!("  {ordinal:>ordinal_width$}  {name}{padding}  {}", case.values));
    }
    lines.extend(table.refusals.iter().map(|refusal| format!("  {}: {}", refusal.written, refusal.values)));
    lines.extend(table.left_over.iter().map(|values| format!("  left over: {values}")));
    lines.extend(table.guards_not_understood.iter().map(|guard| format!("  guard not understood: {guard}")));
    lines.iter().map(|line| printable(line) + "\n").collect()
}
