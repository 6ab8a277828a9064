//! The constants of the searches for one full sheet, by the module that uses them.

pub mod block_beam {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 50,
    };
    /// The blocks and the width of the first run, the most blocks of any, and by what each run grows over the last.
    pub const FIRST_BLOCKS: f64 = 600.0;
    pub const MOST_BLOCKS: f64 = 5000.0;
    pub const FIRST_WIDTH: f64 = 2.0;
    pub const GROWTH: f64 = 1.25;
    /// What a unit of waste costs, in area placed: at least and at most.
    pub const WASTE_COST: [f64; 2] = [1.5, 30.0];
    /// The sums of sides are tabled up to this length.
    pub const MOST_TABLED: i64 = 200_000;
}

pub mod blocks {
    /// How many pairs are tried for each block that is wanted.
    pub const TRIES_A_BLOCK: usize = 12;
    /// A grid of a kind with many pieces has no more than this many different lengths and widths.
    pub const MOST_GRID_SIDES: i64 = 12;
}

pub mod pallet {
    /// With more borders than this along an axis, a plain grid wastes too little to be worth the table.
    pub const MOST_BORDERS: usize = 500;
    /// This many combinations of borders count as one iteration.
    pub const STEPS_AN_ITERATION: u64 = 5000;
}
