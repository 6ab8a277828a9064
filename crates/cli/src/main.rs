//! The `cutmap` program: two thin fronts on the pipeline, the terminal and the page.

mod command_line;
mod commands;
mod exit;
mod folder;
mod interrupt;
mod page;
mod show;

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;

use command_line::{Command, CommandLine};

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
        Command::Improve(flags) => commands::improve(*flags, start),
        Command::Serve(flags) => commands::serve(flags),
        Command::Inspect(flags) => commands::inspect(*flags),
        Command::Export(flags) => commands::export(*flags),
        Command::Completions { shell } => commands::completions(shell),
        Command::Man { markdown } => commands::manual(markdown),
    }
}
