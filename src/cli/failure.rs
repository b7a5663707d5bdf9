//! Why the tool could not do its job. Faults in the user's code are diagnostics instead.

use std::fmt::Display;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    /// One line for each thing that went wrong.
    pub problems: Vec<String>,
    pub help: Option<&'static str>,
}

impl Failure {
    pub fn new(problem: impl Into<String>) -> Self {
        Failure { problems: vec![problem.into()], help: None }
    }

    pub fn help(self, help: &'static str) -> Self {
        Failure { help: Some(help), ..self }
    }
}

pub trait Attempt<T> {
    /// Words an error as "cannot ACTION PATH: cause".
    fn or_cannot(self, action: &str, path: &Path) -> Result<T>;
}

impl<T, E: Display> Attempt<T> for std::result::Result<T, E> {
    fn or_cannot(self, action: &str, path: &Path) -> Result<T> {
        self.map_err(|cause| Failure::new(format!("cannot {action} {}: {cause}", path.display())))
    }
}
