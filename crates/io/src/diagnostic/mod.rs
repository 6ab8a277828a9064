//! Warnings and errors as data, so that the terminal and the page can each word them their own way.
//!
//! [`Display`](std::fmt::Display) words them for a terminal, where a remedy is a flag.

mod grouping;
mod place;
mod remedy;

use std::fmt;

#[doc(hidden)]
pub use grouping::{grouped, unfolded};
pub use place::{Place, Spot};
pub use remedy::{Remedy, Setting, shell_word};

/// One warning or error: what kind it is, where it stands, why, and what can be done.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What it is about.
    pub kind: Kind,
    /// Where it stands.
    pub place: Place,
    /// What was found or assumed. It names no flag.
    pub cause: String,
    /// What the user can do, the likeliest first.
    pub remedies: Vec<Remedy>,
    /// Further warnings that say the same of other places or parts, and are folded into this one.
    pub alike: Vec<Diagnostic>,
}

/// What a [`Diagnostic`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A file or folder as a whole: it is missing, damaged, given twice or of another format.
    File,
    /// The encoding of text.
    Encoding,
    /// A unit or scale that was assumed.
    Unit,
    /// The header of a list, or the choice of its columns or worksheet.
    Column,
    /// A cell that is unreadable or can be read in two ways.
    Cell,
    /// Rows that gave no part.
    SkippedRow,
    /// Entities, layers or outlines of a drawing that were left out or simplified.
    LeftOut,
    /// An outline with gaps or crossings.
    Outline,
    /// A loop that could be a part, a hole, a marking or a frame.
    Role,
    /// An input over one of the documented limits.
    Limit,
    /// Settings that contradict each other or have no effect.
    Setting,
    /// What the search could not do.
    Plan,
    /// What the written files cannot hold as the plan has it.
    Output,
}

impl Diagnostic {
    /// A diagnostic without a place or a remedy.
    #[doc(hidden)]
    pub fn new(kind: Kind, cause: impl Into<String>) -> Self {
        Self {
            kind,
            place: Place::default(),
            cause: cause.into(),
            remedies: Vec::new(),
            alike: Vec::new(),
        }
    }

    /// The cause, followed by a mention of the warnings that are folded into this one.
    #[doc(hidden)]
    pub fn cause_and_alike(&self) -> String {
        format!("{}{}", self.cause, grouping::mention_of_alike(self))
    }

    /// A diagnostic from a message of the form "cause; what to do". The message must name no flag.
    pub(crate) fn of_message(kind: Kind, message: &str) -> Self {
        match message.rsplit_once("; ") {
            Some((cause, advice)) => Self::new(kind, cause).advice(advice),
            None => Self::new(kind, message),
        }
    }

    /// The diagnostic, placed in the file of this name.
    #[doc(hidden)]
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.place.file = Some(file.into());
        self
    }

    /// The diagnostic, placed at this spot of its file.
    #[doc(hidden)]
    pub fn at(mut self, spot: Spot) -> Self {
        self.place.spot = Some(spot);
        self
    }

    /// Adds a setting as a remedy. `effect` is what it does, with the setting as the subject:
    /// "reads it".
    #[doc(hidden)]
    pub fn remedy(mut self, setting: Setting, effect: impl Into<String>) -> Self {
        self.remedies.push(Remedy::Set {
            setting,
            effect: effect.into(),
        });
        self
    }

    /// Adds something that only the user can do, as an order: "save the list as CSV".
    #[doc(hidden)]
    pub fn advice(mut self, advice: impl Into<String>) -> Self {
        self.remedies.push(Remedy::Advice(advice.into()));
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.place, self.cause_and_alike())?;
        self.remedies
            .iter()
            .try_for_each(|remedy| write!(formatter, "; {remedy}"))
    }
}
