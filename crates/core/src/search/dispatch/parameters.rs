//! The constants of the choice among searches, by the module that uses them.

pub mod by_boxes {
    /// Up to this many pieces on a roll, the genetic algorithm gets a turn: its corner points reach layouts that no
    /// skyline does.
    pub const FEW_PIECES: u64 = 16;
    /// The share of the budget that the roll search then gets.
    pub const SMALL_ROLL_SHARE: f64 = 0.6;
    /// The share of the budget within which further greedy orders are tried.
    pub const GREEDY_SHARE: f64 = 0.1;
    /// From this many pieces a sheet on, the roll search closes up the last sheet better than refilling does.
    pub const CROWDED: usize = 25;
    /// The share of the budget for that, if there is one sheet; it falls with their number.
    pub const ROLL_SEARCH_SHARE: f64 = 0.6;
    /// The share of the budget that is kept for rearranging each layout.
    pub const POLISH_SHARE: f64 = 0.02;
    /// The same on a saw, where that makes the sawing easier; and where the user would give material for it.
    pub const SAWING_SHARE: f64 = 0.08;
    pub const SIMPLER_SAWING_SHARE: f64 = 0.35;
    /// A plan of up to this many sheets gets this many dives, and the linear programme this share of each.
    pub const FEW_SHEETS: u32 = 40;
    pub const DIVES: u32 = 3;
    pub const PROGRAMME_SHARE: f64 = 0.75;
}

pub mod full_sheets {
    /// The share of the budget for sheets of one size, and the most sizes that get one.
    pub const ONE_SIZE_SHARE: f64 = 0.3;
    pub const MOST_SIZES: usize = 3;
    /// The share of the budget for mixed sheets, and the most sheets and kinds for which that pays.
    pub const MIX_SHARE: f64 = 0.8;
    pub const MOST_SHEETS: u64 = 4;
    pub const MOST_KINDS: usize = 300;
    /// A kind gets a sheet of its own only if it fills this much of one.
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
    /// The same where there is only one part, all of whose pieces are then laid out again.
    pub const SINGLE_PART_SHARE: f64 = 0.2;
}

pub mod required {
    use std::time::Duration;

    /// The share of the budget for boxes, before nesting: at most, at least, and by how much it falls for each share of
    /// the boxes that is not material.
    pub const MOST_BOX_SHARE: f64 = 0.8;
    pub const LEAST_BOX_SHARE: f64 = 0.02;
    pub const BOX_SHARE_SLOPE: f64 = 5.0;
    /// Naming every piece costs as much as a fill, so a report is followed by this long a pause, or by this many times
    /// its own time.
    pub const REPORT_PAUSE: Duration = Duration::from_millis(20);
    pub const REPORT_PAUSE_FACTOR: u32 = 30;
}
