//! The command line. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ColorChoice, Parser, Subcommand, ValueEnum};
use sealed_gen::internal::ScalacOptions;
use sealed_gen::{Code, Layout, Module, Options, ScalaVersion};

use super::encoding::{Charset, marked_text};
use super::failure::{Attempt, Failure, Result};

const EXAMPLES: &str = "\
Examples:
  sealed-gen src --out gen            Write gen, to compile in place of src
  sealed-gen src --out gen --watch    The same, again after each edit
  sealed-gen src --diff               See the generated code
  sealed-gen src --out gen --check    Fail if gen is out of date
  sealed-gen show src                 See which values each case owns
  sealed-gen show src --matches       See how each match is judged and edited
  sealed-gen type src --query 'Pos <: Int'
  sealed-gen explain non-exhaustive

@FILE stands for the arguments in FILE, one on each line.

Exit status: 0 fine, 1 the code has errors or a check failed, 2 the tool could not do its job.";

/// Checks Scala 3 sealed types and the matches on them, and expands them to plain Scala
#[derive(Debug, Parser)]
#[command(
    name = "sealed-gen",
    version,
    after_help = EXAMPLES,
    override_usage = "sealed-gen <SRC>... <--out <DIR>|--diff|--check> [OPTIONS]\n       sealed-gen <COMMAND>",
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    disable_help_subcommand = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub generate: Generate,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Print no summary; diagnostics are still printed
    #[arg(long, short, global = true)]
    pub quiet: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Run the language server on standard input and output
    Lsp {
        /// Some clients pass this. There is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print each sealed type as a table of its cases and their values
    Show(Show),
    /// Answer queries about types, with one line for each
    Type(Queries),
    /// Explain a diagnostic code, with examples
    Explain {
        #[arg(value_parser = code_parser())]
        code: Code,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("action").required(true).multiple(true).args(["out", "diff", "check"])))]
pub struct Generate {
    /// Make DIR a complete copy of the sources, to compile in their place
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Write nothing; print a patch from the sources to the generated code, or with --out from what DIR holds
    #[arg(long)]
    pub diff: bool,
    /// Write nothing; print diagnostics, and with --out fail if DIR is out of date
    #[arg(long)]
    pub check: bool,
    /// Run again whenever a source changes
    #[arg(long)]
    pub watch: bool,
    /// Put only the files that had to change in DIR; DIR/.sealed-gen.json lists what they replace
    #[arg(long)]
    pub rewritten_only: bool,
    /// Replace files in DIR that sealed-gen did not write, or that were edited since
    #[arg(long, requires = "out")]
    pub force: bool,
    /// The compiler to write for [default: 3.3 and later, without -source:future]
    #[arg(long, value_name = "VERSION")]
    scala: Option<ScalaVersion>,
    /// How to lay out generated code; `lines` keeps each of your lines on its line number
    #[arg(long, default_value = "readable")]
    layout: LayoutName,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub reporting: Reporting,
}

impl Generate {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.scala = self.scala;
        options.layout = match self.layout {
            LayoutName::Readable => Layout::Readable,
            LayoutName::Lines => Layout::Lines,
        };
        options
    }
}

#[derive(Debug, Args)]
pub struct Show {
    /// Print each match instead: its columns, their types, who judges them, and its edits
    #[arg(long)]
    pub matches: bool,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("asked").required(true).args(["query", "queries"])))]
pub struct Queries {
    /// `A <: B`, `A =:= B`, `A disjoint B`, or one type to reduce; may be repeated
    #[arg(long, allow_hyphen_values = true)]
    pub query: Vec<String>,
    /// Read one query from each line of FILE, or of standard input if FILE is -
    #[arg(long, value_name = "FILE")]
    pub queries: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Debug, Args)]
pub struct Input {
    /// Source files and folders
    #[arg(value_name = "SRC", required = true)]
    pub sources: Vec<PathBuf>,
    /// Read another module's sources, for their declarations only; may be repeated
    #[arg(long, value_name = "PATH")]
    pub context: Vec<PathBuf>,
    /// The module's jars and class folders, written as for scalac; may be repeated
    #[arg(long, value_name = "PATH")]
    pub classpath: Vec<OsString>,
    /// One word of the module's compiler options, such as -Werror; may be repeated
    #[arg(long = "scalac-option", value_name = "FLAG", allow_hyphen_values = true)]
    pub scalac_options: Vec<String>,
    /// The encoding of sources that have no byte-order mark [default: that of scalac's -encoding, or UTF-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    /// Where to keep what speeds up the next run [default: in the folder of --out]
    #[arg(long, value_name = "DIR")]
    pub cache: Option<PathBuf>,
}

impl Input {
    pub fn charset(&self) -> Result<Charset> {
        let name = ScalacOptions(&self.scalac_options).value("encoding").unwrap_or("UTF-8");
        let named = || name.parse().map_err(|fault| Failure::new(format!("cannot heed `-encoding {name}`: {fault}")));
        self.encoding.map_or_else(named, Ok)
    }

    pub fn module(&self, options: &Options) -> Module {
        Module::new(options, &self.scalac_options.iter().map(String::as_str).collect::<Vec<_>>())
    }
}

#[derive(Debug, Args)]
pub struct Reporting {
    /// How to print diagnostics; `json` goes to standard output, the others to standard error
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// Fail if there is a warning
    #[arg(long)]
    deny_warnings: bool,
}

impl Reporting {
    /// The flag that makes a warning fail the run, if there is one.
    pub fn denial(&self, input: &Input) -> Option<&'static str> {
        let is_on = |flag: &&str| ScalacOptions(&input.scalac_options).is_on(&flag[1..]);
        self.deny_warnings.then_some("--deny-warnings").or(["-Werror", "-Xfatal-warnings"].into_iter().find(is_on))
    }
}

/// The command line, with each `@FILE` replaced by the lines of that file.
pub fn words() -> Result<Vec<OsString>> {
    let mut words: Vec<OsString> = Vec::new();
    for word in std::env::args_os() {
        // A source may have such a name, and scalac has argument files of its own.
        let is_literal = || Path::new(&word).exists() || words.last().is_some_and(|last| last == "--scalac-option");
        let named = word.to_str().and_then(|word| word.strip_prefix('@')).map(Path::new);
        match named.filter(|file| file.exists() && !file.is_dir() && !is_literal()) {
            Some(file) => {
                let bytes = std::fs::read(file).or_cannot("read the arguments in", file)?;
                let text = marked_text(bytes).or_cannot("read the arguments in", file)?;
                words.extend(text.lines().filter(|line| !line.is_empty()).map(OsString::from));
            }
            None => words.push(word),
        }
    }
    Ok(words)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum LayoutName {
    Readable,
    Lines,
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name()))
        .try_map(|name| Code::ALL.iter().copied().find(|code| code.name() == name).ok_or("no such code"))
}
