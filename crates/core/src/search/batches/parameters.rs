//! The constants of column generation, by the module that uses them.

pub mod master {
    use std::time::Duration;

    use crate::search::clock::Round;

    /// The programme's work grows with the cube of this.
    pub const MOST_KINDS: usize = 300;
    pub const ROUND: Round = Round {
        time: Duration::from_millis(2),
        moves: 300,
    };
    /// The cost of a piece that is left out, in the dearest sheets that its area would fill.
    pub const PENALTY: f64 = 1000.0;
    /// The share of the budget where pieces repeat on many sheets, and where there are at least a few sheets.
    pub const BATCH_SHARE: f64 = 0.75;
    pub const SMALL_JOB_SHARE: f64 = 0.6;
    /// The share of this search's budget before any sheet is fixed.
    pub const FIRST_PROGRAMME_SHARE: f64 = 0.6;
    /// So few sheets are better left to the sheet search.
    pub const LAST_SHEETS: f64 = 1.5;
    /// How many layouts are carried into the next programme.
    pub const LAYOUTS_A_KIND: usize = 12;
    /// The fewest sheets for this search to run; and the sheets, and the pieces of each kind, that make a batch.
    pub const FEWEST_SHEETS: u32 = 4;
    pub const BATCH_SHEETS: u32 = 20;
    pub const BATCH_REPEATS: f64 = 5.0;
}

pub mod pricing {
    /// The moves of one climb.
    pub const CLIMB_MOVES: u32 = 20;
    /// How often a climb starts from an empty sheet.
    pub const FRESH_CHANCE: f64 = 0.2;
}
