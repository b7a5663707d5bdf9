//! The main job: check the sources, then write the output, compare it, or print it as a patch.

use std::path::Path;

use sealed_gen::Generated;
use sealed_gen::internal::{Memory, digest, prepare_library};

use super::Status;
use super::arguments::{Generate, MessageFormat};
use super::console::{Console, counted};
use super::diff::{self, Side};
use super::failure::{Attempt, Result};
use super::output::{self, Access, Folder, Output, Plan};
use super::project::Project;
use super::report::report;

/// Results are cached only if a run examined this many bytes of source. Below that, reading a cache saves no time.
const WORTH_KEEPING: usize = 64 << 10;

pub fn run(arguments: &Generate, console: &Console) -> Result<Status> {
    // Finding the files keeps only one thread busy.
    rayon::spawn(prepare_library);
    let project = Project::load(&arguments.input, arguments.out.as_deref(), &arguments.options(), console)?;
    // Several modules may be given one `--cache`.
    let name = format!("sources-{:016x}", digest(arguments.input.cache.as_ref().map(|_| &arguments.input.sources)));
    let mut memory = project.cache.get(&name, ()).map_or_else(Memory::default, |bytes| Memory::from_bytes(&bytes));
    let generated = memory.generate(&project.sources(), &project.module);
    let status = rayon::in_place_scope(|scope| {
        if memory.bytes_examined() >= WORTH_KEEPING {
            scope.spawn(|_| project.cache.put(&name, (), || memory.into_bytes()));
        }
        deliver(generated, &project, arguments, console)
    });
    // The output folder is not touched by a run that fails, or that is to write nothing.
    if arguments.input.cache.is_some() || matches!(status, Ok(Status::Fine)) && !arguments.diff && !arguments.check {
        project.save_cache(console);
    }
    status
}

fn deliver(generated: Generated, project: &Project, arguments: &Generate, console: &Console) -> Result<Status> {
    let status = report(&generated.diagnostics, project, &arguments.input, &arguments.reporting, console)?;
    if status != Status::Fine {
        return Ok(status);
    }
    match &arguments.out {
        Some(out) => {
            let outputs = output::assemble(project, generated.rewritten, arguments.rewritten_only)?;
            return if arguments.diff || arguments.check {
                compare(out, &outputs, arguments, console)
            } else {
                write(out, &outputs, project, arguments, console)
            };
        }
        None if arguments.diff => print_expansion(&output::assemble(project, generated.rewritten, true)?, console)?,
        None => {}
    }
    Ok(Status::Fine)
}

fn write(out: &Path, outputs: &[Output], project: &Project, arguments: &Generate, console: &Console) -> Result<Status> {
    let folder = Folder::open(out, Access::Write)?;
    let plan = Plan::new(&folder, outputs, arguments.force)?;
    plan.spare_sources(out, &project.folders)?;
    output::write(&folder, &plan)?;
    if arguments.reporting.message_format == MessageFormat::Human {
        let (written, removed) = (plan.writes.len(), plan.removals.len());
        let (files, unchanged) = (counted(written, "file"), outputs.len() - written);
        console.summary(&format!("{}: {files} written, {removed} removed, {unchanged} unchanged", out.display()));
    }
    Ok(Status::Fine)
}

fn compare(out: &Path, outputs: &[Output], arguments: &Generate, console: &Console) -> Result<Status> {
    let folder = Folder::open(out, Access::Read)?;
    let plan = Plan::new(&folder, outputs, arguments.force)?;
    if arguments.diff {
        print_changes(&folder, &plan, console)?;
    }
    if !arguments.check || plan.is_empty() {
        return Ok(Status::Fine);
    }
    for write in &plan.writes {
        let state = if write.replaces_file { "out of date" } else { "missing" };
        console.error(&format!("{} is {state}", out.join(&write.output.path).display()));
    }
    for path in &plan.removals {
        console.error(&format!("{} has no source any more", out.join(path).display()));
    }
    Ok(Status::Rejected)
}

fn print_expansion(outputs: &[Output], console: &Console) -> Result<()> {
    outputs.iter().try_for_each(|output| {
        let (old, new) = (output.original.read()?, output.content.read()?);
        let path = output::name_for(&output.source.relative);
        let sides = (Side { path: &output.source.relative, bytes: &old }, Side { path: &path, bytes: &new });
        diff::print(Some(sides.0), Some(sides.1), console)
    })
}

fn print_changes(folder: &Folder, plan: &Plan, console: &Console) -> Result<()> {
    let read = |path: &Path| {
        let path = folder.path.join(path);
        std::fs::read(&path).or_cannot("read", &path)
    };
    for path in &plan.removals {
        diff::print(Some(Side { path, bytes: &read(path)? }), None, console)?;
    }
    for write in &plan.writes {
        let path = &write.output.path;
        let old = if write.replaces_file { Some(read(path)?) } else { None };
        let new = write.output.content.read()?;
        diff::print(old.as_deref().map(|bytes| Side { path, bytes }), Some(Side { path, bytes: &new }), console)?;
    }
    Ok(())
}
