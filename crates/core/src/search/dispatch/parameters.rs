//! The constants that decide which search runs and for how long, grouped by the module that uses
//! them.

pub mod by_boxes {
    /// Up to this many pieces on a roll, the genetic algorithm runs after the roll search. It can
    /// place a piece at any corner, and so finds layouts that a skyline cannot.
    pub const FEW_PIECES: u64 = 16;
    /// The share of the budget that the roll search gets on such a small job.
    pub const SMALL_ROLL_SHARE: f64 = 0.6;
    /// The share of the budget within which further greedy orders are tried.
    pub const GREEDY_SHARE: f64 = 0.1;
    /// With more pieces than this on an average sheet, the roll search closes up the emptiest sheet
    /// better than the sheet search does.
    pub const CROWDED: usize = 25;
    /// The share of the budget for that closing up, if the plan has one sheet. It is divided by the
    /// number of sheets.
    pub const ROLL_SEARCH_SHARE: f64 = 0.6;
    /// The share of the budget that is kept for rearranging each layout.
    pub const POLISH_SHARE: f64 = 0.02;
    /// The share that is kept for rearranging on a saw, where it makes the sawing easier; and the
    /// share if the user would spend material on simpler sawing.
    pub const SAWING_SHARE: f64 = 0.08;
    pub const SIMPLER_SAWING_SHARE: f64 = 0.35;
    /// For a plan of up to `FEW_SHEETS`, the linear programme is solved and rounded `DIVES` times.
    /// It gets `PROGRAMME_SHARE` of each dive's budget, and the sheet search the rest.
    pub const FEW_SHEETS: u32 = 40;
    pub const DIVES: u32 = 3;
    pub const PROGRAMME_SHARE: f64 = 0.75;
}

pub mod full_sheets {
    /// The share of the budget for filling sheets with one size of piece, and the most sizes for
    /// which that is tried.
    pub const ONE_SIZE_SHARE: f64 = 0.3;
    pub const MOST_SIZES: usize = 3;
    /// The share of the budget for filling scarce sheets with a mix of sizes, and the most sheets
    /// and kinds of piece for which that pays.
    pub const MIX_SHARE: f64 = 0.8;
    pub const MOST_SHEETS: u64 = 4;
    pub const MOST_KINDS: usize = 300;
    /// A kind of piece gets a sheet of its own only if all its pieces together cover this share of
    /// one.
    pub const LEAST_FILL: f64 = 0.8;
}

pub mod left_over {
    use std::time::Duration;

    /// The budget, beyond the user's, for the pieces that go on unlimited stock at the end.
    pub const OVERTIME: Duration = Duration::from_millis(100);
    pub const OVERTIME_ITERATIONS: u64 = 400;
}

pub mod material {
    /// Where the stock may be too short for a plan that is being improved, the share of the budget
    /// for the first search, which is free to leave out any pieces.
    pub const FREE_CHOICE_SHARE: f64 = 0.5;
    /// If that search has pushed pieces out, the share of the rest for closing up the old pieces.
    pub const CLOSING_UP_SHARE: f64 = 0.6;
    /// The share of the budget for the required pieces, where there are extras too.
    pub const REQUIRED_SHARE: f64 = 0.6;
    /// The share for the required pieces where there is only one part. It is small, since all
    /// pieces are laid out afresh together with the extra ones.
    pub const SINGLE_PART_SHARE: f64 = 0.2;
}

pub mod required {
    use std::time::Duration;

    /// The share of the budget for packing by boxes, before nesting by true shapes. It starts at
    /// the most, falls by the slope times the share of the boxes' area that is not material, and
    /// stops at the least.
    pub const MOST_BOX_SHARE: f64 = 0.8;
    pub const LEAST_BOX_SHARE: f64 = 0.02;
    pub const BOX_SHARE_SLOPE: f64 = 5.0;
    /// Turning a search's sheets into patterns for a report costs as much as filling them did. So
    /// after a report none is made for this long, or for this many times as long as it took.
    pub const REPORT_PAUSE: Duration = Duration::from_millis(20);
    pub const REPORT_PAUSE_FACTOR: u32 = 30;
}
