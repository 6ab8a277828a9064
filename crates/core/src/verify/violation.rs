/// Why a proposed plan cannot be cut. Indexes count from 0; messages count layouts, pieces and cuts
/// from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// One layout is at fault.
    #[error("layout {}: {fault}", .layout + 1)]
    Layout {
        /// Its index.
        layout: usize,
        /// What is wrong with it.
        fault: Fault,
    },
    /// A part's placed and unplaced pieces do not add up to its quantity and the extras that it
    /// allows.
    #[error("part {part} is wanted {wanted} times, but placed or listed as unplaced {found} times")]
    Quantity {
        /// The part's index.
        part: usize,
        /// Its quantity; 0 for a part that the job does not have.
        wanted: u32,
        /// The pieces accounted for.
        found: u64,
    },
    /// More sheets are used than there are.
    #[error("stock {stock} is used {used} times, but there are only {available}")]
    StockExceeded {
        /// The stock's index.
        stock: usize,
        /// Sheets used.
        used: u64,
        /// Sheets in stock.
        available: u32,
    },
}

/// What is wrong with one layout. A number is the index of a piece or of a cut.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Its stock is not in the job.
    #[error("its stock is not in the job")]
    UnknownStock,
    /// It has no pieces, or a count of 0.
    #[error("it has no pieces, or is cut 0 times")]
    Empty,
    /// A piece's part is not in the job.
    #[error("the part of piece {} is not in the job", .0 + 1)]
    UnknownPart(usize),
    /// A piece's material is not that of its stock or of the other pieces.
    #[error("piece {} is of another material than its sheet", .0 + 1)]
    Material(usize),
    /// A piece lies at an angle that its rotation or grain forbids.
    #[error("piece {} lies at an angle that its rotation or grain forbids", .0 + 1)]
    Angle(usize),
    /// A piece reaches into the margin or off the sheet.
    #[error("piece {} reaches into the margin or off the sheet", .0 + 1)]
    Outside(usize),
    /// Two pieces overlap, or are closer than the kerf.
    #[error("pieces {} and {} overlap or are closer than the kerf", .0 + 1, .1 + 1)]
    TooClose(usize, usize),
    /// It has saw cuts, though the job is not for a saw.
    #[error("it has saw cuts, but the job is not for a saw")]
    UnexpectedCuts,
    /// A cut is not across a panel that exists by then.
    #[error("cut {} does not run across a panel that exists by then", .0 + 1)]
    NoSuchPanel(usize),
    /// A cut, or its kerf, runs through a piece.
    #[error("cut {} runs through piece {}", .0 + 1, .1 + 1)]
    CutThroughPiece(usize, usize),
    /// A cut needs more stages than the saw has.
    #[error("cut {} is beyond the stage limit", .0 + 1)]
    TooManyStages(usize),
    /// The cuts do not leave a piece free at its exact size.
    #[error("the cuts do not free piece {} at its exact size", .0 + 1)]
    NotFreed(usize),
    /// A piece is flipped over, which its part may not be.
    #[error("piece {} is mirrored, which its part may not be", .0 + 1)]
    Mirrored(usize),
    /// A piece overlaps a defect.
    #[error("piece {} lies on a defect", .0 + 1)]
    OnDefect(usize),
    /// A piece, or the beam around it, overlaps a keep-out.
    #[error("piece {} reaches into a keep-out", .0 + 1)]
    InKeepOut(usize),
    /// A matched piece is not in a whole run.
    #[error("piece {} does not lie in order beside the pieces whose grain it matches", .0 + 1)]
    Unmatched(usize),
}

impl Fault {
    /// The indexes of the pieces at fault.
    #[doc(hidden)]
    pub fn pieces(&self) -> Vec<usize> {
        match *self {
            Self::UnknownStock
            | Self::Empty
            | Self::UnexpectedCuts
            | Self::NoSuchPanel(_)
            | Self::TooManyStages(_) => Vec::new(),
            Self::TooClose(first, second) => vec![first, second],
            Self::UnknownPart(piece)
            | Self::Material(piece)
            | Self::Angle(piece)
            | Self::Outside(piece)
            | Self::CutThroughPiece(_, piece)
            | Self::NotFreed(piece)
            | Self::Mirrored(piece)
            | Self::OnDefect(piece)
            | Self::InKeepOut(piece)
            | Self::Unmatched(piece) => vec![piece],
        }
    }
}
