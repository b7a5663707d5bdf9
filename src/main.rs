//! The `sealed-gen` command. All I/O is here and under `cli`; the library has none.

mod cli;

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(cli::run() as u8)
}
