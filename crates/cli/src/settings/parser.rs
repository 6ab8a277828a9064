//! Reads flags that did not come from a command line. Clap reads their values too, so the two
//! cannot drift apart.

use clap::error::{ContextKind, ErrorKind};
use clap::{Args, Command, FromArgMatches};

use super::bad_value::BadValue;
use crate::Flag;

/// The fault is tied to the first flag with which parsing fails.
pub fn parse<T: Args + FromArgMatches>(flags: &[Flag]) -> Result<T, BadValue> {
    let mut command = T::augment_args(
        Command::new("cutmap")
            .no_binary_name(true)
            .disable_help_flag(true),
    );
    let mut first = |count: usize| {
        let matches =
            command.try_get_matches_from_mut(flags[..count].iter().map(Flag::argument))?;
        T::from_arg_matches(&matches)
    };
    first(flags.len()).map_err(|error| {
        let counts: Vec<_> = (1..=flags.len()).collect();
        let faulty = counts
            .partition_point(|&count| first(count).is_ok())
            .min(flags.len() - 1);
        BadValue::new(
            &flags[faulty].name,
            cause(&first(faulty + 1).err().unwrap_or(error)),
        )
    })
}

/// Clap's complaint, without its advice on the command line.
fn cause(error: &clap::Error) -> String {
    let is_repeated = error.get(ContextKind::InvalidArg) == error.get(ContextKind::PriorArg);
    if error.kind() == ErrorKind::ArgumentConflict && is_repeated {
        return "write one value, not a list".to_owned();
    }
    let text = error.to_string();
    let complaint = text
        .trim_start_matches("error: ")
        .split("\n\n")
        .next()
        .unwrap_or_default();
    complaint.split_whitespace().collect::<Vec<_>>().join(" ")
}
