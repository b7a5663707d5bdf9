//! What a build knows of a module besides its sources.

use crate::classpath::{Classpath, Depth, Summary};
use crate::options::{Options, ScalacOptions};
use crate::silencing::Silencer;
use std::io::{Read, Seek};

/// The compiler options and the class path that some sources are compiled with.
#[derive(Debug, Default)]
pub struct Module {
    pub(crate) options: Options,
    pub(crate) scalac_options: Vec<String>,
    pub(crate) classpath: Classpath,
    pub(crate) reads_everything: bool,
}

impl Module {
    /// `scalac_options` has one word of scalac's command line each. Those that do not concern the tool are ignored.
    pub fn new(options: &Options, scalac_options: &[&str]) -> Module {
        let scalac_options: Vec<String> = scalac_options.iter().map(|&word| word.to_owned()).collect();
        Module { options: options.heeding(&scalac_options), scalac_options, ..Module::default() }
    }

    /// Puts a jar on the class path, or says what in it cannot be read. `name` stands for it in that message.
    pub fn add_jar(&mut self, name: &str, jar: impl Read + Seek) -> Result<(), String> {
        let notes = self.add_summary(name, Summary::of_jar(jar, Depth::Everything));
        if notes.is_empty() { Ok(()) } else { Err(notes.join("\n")) }
    }

    /// The name and text of each Scala file that stands for sealed types of the class path. The place that a diagnostic
    /// relates to may lie in one of these, which are numbered on from the last source.
    pub fn described(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.classpath.described().iter().map(|stub| (&*stub.name, &*stub.text))
    }

    /// A note on each regex in `-Wconf` that is meant for the tool's warnings too, and that it cannot run.
    #[doc(hidden)]
    pub fn unreadable_filters(&self) -> Vec<String> {
        Silencer::new(ScalacOptions(&self.scalac_options), self.options.scala).notes()
    }

    #[doc(hidden)]
    pub fn add_summary(&mut self, name: &str, summary: Summary) -> Vec<String> {
        self.classpath.add(name, summary)
    }

    /// Takes no short cut in choosing files and bodies, for a test to compare with.
    #[doc(hidden)]
    pub fn reading_everything(self) -> Module {
        Module { reads_everything: true, ..self }
    }

    pub(crate) fn digest(&self) -> u64 {
        crate::digest::of((self.options, &self.scalac_options, self.classpath.digest, self.reads_everything))
    }
}
