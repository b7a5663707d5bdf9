//! `sealed-gen type`: one line of answer for each query.

use std::io::{self, Read};
use std::path::Path;

use sealed_gen::Options;
use sealed_gen::internal::answer_in;

use super::Status;
use super::arguments::Queries;
use super::console::{Console, printable};
use super::encoding::{Charset, Decoded};
use super::failure::{Attempt, Result};
use super::project::Project;

pub fn run(arguments: &Queries, console: &Console) -> Result<Status> {
    let project = Project::load(&arguments.input, None, &Options::default(), console)?;
    project.save_cache(console);
    let listed = arguments.queries.as_deref().map(|path| read(path, arguments.input.charset()?)).transpose()?;
    let queries: Vec<&str> = match &listed {
        Some(text) => text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect(),
        None => arguments.query.iter().map(String::as_str).collect(),
    };
    let answers = answer_in(&project.sources(), &project.module, &queries);
    let status = if answers.iter().any(|answer| answer.is_err()) { Status::Rejected } else { Status::Fine };
    let lines = answers.into_iter().map(|answer| answer.unwrap_or_else(|reason| format!("error: {reason}")));
    console.print(lines.map(|line| printable(&line) + "\n").collect::<String>().as_bytes())?;
    Ok(status)
}

fn read(path: &Path, charset: Charset) -> Result<String> {
    let mut bytes = Vec::new();
    if path == "-" {
        io::stdin().read_to_end(&mut bytes).or_cannot("read", Path::new("standard input"))?;
    } else {
        bytes = std::fs::read(path).or_cannot("read", path)?;
    }
    Ok(Decoded::new(bytes, charset).or_cannot("read", path)?.text)
}
