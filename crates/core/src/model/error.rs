use crate::{Job, Length};

/// Why a part, a stock or a job cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A size is zero, negative or over a kilometre.
    #[error("the {what} is {} mm; it must be more than zero and at most 1 km", .value.mm())]
    Size {
        /// Which size.
        what: &'static str,
        /// Its value.
        value: Length,
    },
    /// A kerf or a margin is negative or over a kilometre.
    #[error("the {what} is {} mm; it must be zero or more, and at most 1 km", .value.mm())]
    Allowance {
        /// Which of the two.
        what: &'static str,
        /// Its value.
        value: Length,
    },
    /// A part's quantity is zero.
    #[error("the quantity is 0; it must be at least 1")]
    ZeroQuantity,
    /// A cost is negative, not finite or absurd.
    #[error("the cost is {0}; it must be a number from 0 to 1e15")]
    Cost(f64),
    /// A rotation step is out of range.
    #[error("the rotation step is {0}; it must be from 0.1 to 360 degrees")]
    RotationStep(f64),
    /// A stage limit is under two.
    #[error("the stage limit is {0}; it must be at least 2")]
    Stages(u32),
    /// Drawn geometry is unusable.
    #[error("the drawing has {0}")]
    Drawing(&'static str),
    /// A job has no parts.
    #[error("there are no parts")]
    NoParts,
    /// A job has no stock.
    #[error("there is no stock")]
    NoStock,
    /// A roll stands beside other stock.
    #[error("a roll cannot be mixed with other stock")]
    RollAmongOtherStock,
    /// A job is over [`Job::MAX_PIECES`].
    #[error("the job has {0} pieces, and the limit is {limit}; split it into several jobs", limit = Job::MAX_PIECES)]
    TooManyPieces(u64),
}

pub(super) fn check_size(what: &'static str, value: Length) -> Result<(), ModelError> {
    if value > Length::ZERO && value <= Length::MAX_SIZE { Ok(()) } else { Err(ModelError::Size { what, value }) }
}
