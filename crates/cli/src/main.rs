//! The `cutmap` program: flags, progress, messages, the output folder and exit codes.

mod commands;
mod exit;
mod flags;
mod folder;
mod interrupt;
mod reserve;
mod settings;
mod show;

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;

use flags::{Command, CommandLine};

fn main() -> ExitCode {
    let start = Instant::now();
    interrupt::respect_nohup();
    let outcome = match CommandLine::try_parse() {
        Ok(command_line) => run(command_line.command, start),
        Err(error) => exit::answer_clap(&error),
    };
    outcome.unwrap_or_else(|error| exit::report(&error)).into()
}

fn run(command: Command, start: Instant) -> anyhow::Result<exit::Status> {
    match command {
        Command::Pack(flags) => commands::pack(*flags, start),
        Command::Inspect(flags) => commands::inspect(*flags),
        Command::Export(flags) => commands::export(*flags),
        Command::Completions { shell } => commands::completions(shell),
        Command::Man { markdown } => commands::manual(markdown),
    }
}
