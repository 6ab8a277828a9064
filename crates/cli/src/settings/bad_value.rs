use std::fmt;

/// A flag that cannot be used as it is given. It displays as for a terminal.
#[derive(Clone, Debug)]
pub struct BadValue {
    /// The long name; empty where a flag is missing or several are at fault.
    pub flag: String,
    pub cause: String,
}

impl BadValue {
    pub fn new(flag: &str, cause: impl fmt::Display) -> Self {
        Self {
            flag: flag.to_owned(),
            cause: cause.to_string(),
        }
    }
}

impl fmt::Display for BadValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.flag.is_empty() {
            write!(formatter, "--{}: ", self.flag)?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for BadValue {}
