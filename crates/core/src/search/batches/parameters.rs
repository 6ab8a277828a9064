//! The constants of column generation, by the module that uses them.

pub mod master {
    use std::time::Duration;

    use crate::search::clock::Round;

    /// The most kinds for which this search runs. Its work grows with the cube of their number.
    pub const MOST_KINDS: usize = 300;
    pub const ROUND: Round = Round {
        time: Duration::from_millis(2),
        moves: 300,
    };
    /// The cost of leaving a piece out is this many of the dearest sheets for each sheet's worth of
    /// its area.
    pub const PENALTY: f64 = 1000.0;
    /// The search's share of the budget in a batch (see `BATCH_SHEETS`), and in a smaller job.
    pub const BATCH_SHARE: f64 = 0.75;
    pub const SMALL_JOB_SHARE: f64 = 0.6;
    /// The share of this search's budget before any sheet is fixed.
    pub const FIRST_PROGRAMME_SHARE: f64 = 0.6;
    /// When fewer sheets than this are left to fix, they are better left to the sheet search.
    pub const LAST_SHEETS: f64 = 1.5;
    /// How many layouts, for each kind, are carried into the next programme.
    pub const LAYOUTS_A_KIND: usize = 12;
    /// The fewest sheets for which this search runs.
    pub const FEWEST_SHEETS: u32 = 4;
    /// A job is a batch if it takes this many sheets, and has this many pieces of each kind on
    /// average.
    pub const BATCH_SHEETS: u32 = 20;
    pub const BATCH_REPEATS: f64 = 5.0;
    /// Each later programme gets `SHEETS_AHEAD` sheets' share of the remaining budget, up to
    /// `MOST_LATER_SHARE`.
    pub const SHEETS_AHEAD: f64 = 1.2;
    pub const MOST_LATER_SHARE: f64 = 0.5;
}

pub mod pricing {
    /// The moves of one hill climb from one layout.
    pub const CLIMB_MOVES: u32 = 20;
    /// How often a climb starts from an empty sheet.
    pub const FRESH_CHANCE: f64 = 0.2;
    /// How often the pieces are lined up by their price for their area, and the power to which that
    /// ratio is raised against their size.
    pub const BY_DENSITY_CHANCE: f64 = 0.5;
    pub const DENSITY_EXPONENT: i32 = 6;
}
