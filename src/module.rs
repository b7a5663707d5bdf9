//! What a build knows of a module besides its sources.

use crate::classpath::Classpath;
use crate::options::Options;
use std::io::{Read, Seek};

/// The compiler options and the class path that some sources are compiled with.
#[derive(Debug, Default)]
pub struct Module {
    pub(crate) options: Options,
    pub(crate) scalac_options: Vec<String>,
    pub(crate) classpath: Classpath,
}

impl Module {
    /// `scalac_options` has one word of scalac's command line each. Those that do not concern the tool are ignored.
    pub fn new(options: &Options, scalac_options: &[&str]) -> Module {
        let scalac_options: Vec<String> = scalac_options.iter().map(|&word| word.to_owned()).collect();
        Module { options: options.heeding(&scalac_options), scalac_options, classpath: Classpath::default() }
    }

    /// Puts a jar on the class path, or says why it cannot be read. `name` stands for it in messages.
    pub fn add_jar(&mut self, _name: &str, _jar: impl Read + Seek) -> Result<(), String> {
        Err("jars are not read yet".to_owned())
    }
}
