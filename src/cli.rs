//! Reads the command line, runs what it asks for, and chooses the exit status.

mod arguments;
mod cache;
mod classpath;
mod console;
mod diff;
mod discover;
mod encoding;
mod failure;
mod generate;
mod identity;
mod lsp;
mod output;
mod project;
mod query;
mod report;
mod reserved;
mod show;
mod system;
mod threads;
mod uri_paths;
mod watch;

use std::panic::{AssertUnwindSafe, catch_unwind};

use clap::{ColorChoice, CommandFactory, Parser};

use arguments::{Arguments, Command};
use console::Console;
use failure::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    /// The user's code has errors, or a check failed.
    Rejected = 1,
    /// The tool could not do its job.
    Failed = 2,
}

pub fn run() -> Status {
    let arguments = match arguments::words() {
        Ok(words) => Arguments::parse_from(words),
        Err(failure) => {
            Console::new(ColorChoice::Auto, false).failure(&failure);
            return Status::Failed;
        }
    };
    let console = Console::new(arguments.color, arguments.quiet);
    let result = catch_unwind(AssertUnwindSafe(|| dispatch(&arguments, &console)))
        .unwrap_or_else(|_| Err(failure::Failure::new("this is a bug in sealed-gen; please report it")));
    result.unwrap_or_else(|failure| {
        console.failure(&failure);
        Status::Failed
    })
}

fn dispatch(arguments: &Arguments, console: &Console) -> Result<Status> {
    match &arguments.command {
        None if arguments.generate.watch => watch::run(&arguments.generate, console, &threads::pool()?),
        None => threads::pool()?.install(|| generate::run(&arguments.generate, console)),
        Some(Command::Show(show)) => threads::pool()?.install(|| show::run(show, console)),
        Some(Command::Type(queries)) => threads::pool()?.install(|| query::run(queries, console)),
        Some(Command::Lsp { .. }) => lsp::run(),
        Some(Command::Explain { code }) => {
            let heading = format!("{}[{}]", report::level_name(code.severity().into()), code.name());
            console.print(format!("{heading}\n\n{}\n", code.explanation()).as_bytes())?;
            Ok(Status::Fine)
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "sealed-gen", &mut script);
            console.print(&script)?;
            Ok(Status::Fine)
        }
    }
}
