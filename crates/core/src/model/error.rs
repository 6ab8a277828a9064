use crate::Length;

pub(super) const MAX_PIECES: u64 = 1_000_000;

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
    /// A job is over [`Job::MAX_PIECES`](crate::Job::MAX_PIECES).
    #[error("the job has {0} pieces, and the limit is {MAX_PIECES}; split it into several jobs")]
    TooManyPieces(u64),
    /// Every part has a quantity of zero.
    #[error(
        "all pieces are extras, which only go on stock that is cut anyway; give one part a quantity"
    )]
    OnlyExtras,
    /// A defect, given by its index, has no area or is not wholly on its stock.
    #[error("defect {} is not wholly on the stock; measure from the lower left corner", .0 + 1)]
    Defect(usize),
    /// Shaped stock is to be sawn.
    #[error(
        "a saw cannot cut shaped stock, which has no edge for the fence; list its rectangles as stock instead"
    )]
    ShapedStockOnSaw,
    /// The beam is wider than the kerf.
    #[error(
        "the beam is wider than the kerf, so it would cut into the next piece; raise the kerf to at least the beam"
    )]
    BeamOverKerf,
    /// Matched parts cannot be cut as one run.
    #[error("the parts of the match \"{name}\" {cause}")]
    Match {
        /// The name of the match.
        name: String,
        /// What is wrong, and the cure.
        cause: &'static str,
    },
}

pub(super) fn check_size(what: &'static str, value: Length) -> Result<(), ModelError> {
    if value > Length::ZERO && value <= Length::MAX_SIZE {
        Ok(())
    } else {
        Err(ModelError::Size { what, value })
    }
}

pub(super) fn check_allowance(what: &'static str, value: Length) -> Result<(), ModelError> {
    if value >= Length::ZERO && value <= Length::MAX_SIZE {
        Ok(())
    } else {
        Err(ModelError::Allowance { what, value })
    }
}
