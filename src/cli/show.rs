//! `sealed-gen show`: each sealed type as a table.

use sealed_gen::internal::describe_in;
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
    let description = describe_in(&project.sources(), &project.module);
    let places = Places::new(&project);
    let tables: Vec<_> = description.tables.iter().map(|table| render(table, &places)).collect();
    console.print(tables.join("\n").as_bytes())?;
    if tables.is_empty() && description.diagnostics.is_empty() {
        console.summary("the sources declare no sealed type");
    }
    report(&description.diagnostics, &project, &arguments.input, &arguments.reporting, console)
}

fn render(table: &Table, places: &Places) -> String {
    let (line, _) = places.line_and_column(table.file, table.offset);
    let mut lines = vec![format!("{}  ({}:{line})", table.header, places.path(table.file))];
    let ordinal_width = table.cases.len().saturating_sub(1).to_string().len();
    let name_width = table.cases.iter().map(|case| case.name.width()).max().unwrap_or(0);
    for (ordinal, case) in table.cases.iter().enumerate() {
        let padding = " ".repeat(name_width - case.name.width());
        lines.push(format!("  {ordinal:>ordinal_width$}  {}{padding}  {}", case.name, case.values));
    }
    lines.extend(table.left_over.iter().map(|values| format!("  left over: {values}")));
    lines.extend(table.guards_not_understood.iter().map(|guard| format!("  guard not understood: {guard}")));
    lines.iter().map(|line| printable(line) + "\n").collect()
}
