//! How a run ends.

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

pub fn report(error: &anyhow::Error) -> Status {
    terminal::message(&format!("error: {error:#}"));
    if error.is::<cutmap::BadValue>() {
        Status::BadUsage
    } else {
        Status::Failed
    }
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
