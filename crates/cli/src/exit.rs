//! How a run ends.

use std::fmt;
use std::process::ExitCode;

use crate::show::terminal;

/// An exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    Failed = 1,
    BadUsage = 2,
    Unplaced = 3,
    /// As shells report a Ctrl-C.
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// A fault in the command line that clap cannot see, such as a length that cannot be read.
#[derive(Debug)]
pub struct BadUsage(pub String);

impl fmt::Display for BadUsage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for BadUsage {}

pub fn report(error: &anyhow::Error) -> Status {
    terminal::message(&format!("error: {error:#}"));
    if error.is::<BadUsage>() { Status::BadUsage } else { Status::Failed }
}

/// Shows the help, the version or a usage error.
pub fn answer_clap(error: &clap::Error) -> anyhow::Result<Status> {
    if error.use_stderr() {
        // Clap would pass on the control characters of the argument that it quotes.
        terminal::message(error.to_string().trim_end());
        return Ok(Status::BadUsage);
    }
    terminal::allow_closed_pipe(error.print())?;
    Ok(Status::Done)
}
