//! Standard output and standard error: colour, closed pipes, and text that a terminal must not obey.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};
use clap::ColorChoice;

use super::failure::{Failure, Result};

pub struct Console {
    pub colours_output: bool,
    pub colours_messages: bool,
    pub output_is_terminal: bool,
    is_quiet: bool,
    output_is_closed: AtomicBool,
}

impl Console {
    pub fn new(choice: ColorChoice, is_quiet: bool) -> Self {
        let colours = |detected| match choice {
            ColorChoice::Auto => detected != anstream::ColorChoice::Never,
            _ => choice == ColorChoice::Always,
        };
        Console {
            colours_output: colours(AutoStream::choice(&io::stdout())),
            colours_messages: colours(AutoStream::choice(&io::stderr())),
            output_is_terminal: io::stdout().is_terminal(),
            is_quiet,
            output_is_closed: AtomicBool::new(false),
        }
    }

    /// A closed pipe is no failure: the reader has seen enough, and the exit status still holds.
    pub fn print(&self, bytes: &[u8]) -> Result<()> {
        let mut output: Box<dyn Write> =
            if self.colours_output { Box::new(AutoStream::always(io::stdout())) } else { Box::new(io::stdout()) };
        match output.write_all(bytes).and_then(|()| output.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.output_is_closed.store(true, Ordering::Relaxed);
                Ok(())
            }
            result => result.map_err(|error| Failure::new(format!("cannot write to standard output: {error}"))),
        }
    }

    pub fn output_is_closed(&self) -> bool {
        self.output_is_closed.load(Ordering::Relaxed)
    }

    pub fn message(&self, text: &str) {
        // There is nowhere left to report a failure to write to standard error.
        let _ = AutoStream::always(io::stderr()).write_all(text.as_bytes());
    }

    pub fn summary(&self, line: &str) {
        if !self.is_quiet {
            self.message(&format!("{}\n", printable(line)));
        }
    }

    pub fn error(&self, line: &str) {
        self.labelled("error", AnsiColor::BrightRed, line);
    }

    pub fn note(&self, line: &str) {
        self.labelled("note", AnsiColor::BrightGreen, line);
    }

    pub fn failure(&self, failure: &Failure) {
        for problem in &failure.problems {
            self.error(problem);
        }
        if let Some(help) = failure.help {
            self.labelled("help", AnsiColor::BrightCyan, help);
        }
    }

    fn labelled(&self, label: &str, colour: AnsiColor, line: &str) {
        let style = if self.colours_messages { colour.on_default().bold() } else { Style::new() };
        self.message(&format!("{style}{label}{style:#}: {}\n", printable(line)));
    }
}

/// Whether a character could end a line, drive a terminal or reorder the text around it.
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text as one line that is safe to show.
pub fn printable(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) && character != '\t' {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
