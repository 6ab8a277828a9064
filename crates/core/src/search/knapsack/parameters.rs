//! The constants of the searches for one full sheet, by the module that uses them.

pub mod block_beam {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 50,
    };
    /// The number of blocks in the first run of the beam, and the most in any run.
    pub const FIRST_BLOCKS: f64 = 600.0;
    pub const MOST_BLOCKS: f64 = 5000.0;
    /// The beam's width in the first run, and the factor by which it grows from run to run.
    pub const FIRST_WIDTH: f64 = 2.0;
    pub const GROWTH: f64 = 1.25;
    /// The range from which each run draws how much placed area a unit of wasted area cancels.
    pub const WASTE_COST: [f64; 2] = [1.5, 30.0];
    /// Up to this length, a table says which lengths a row of pieces can cover.
    pub const MOST_TABLED: i64 = 200_000;
    /// The largest share of its area that a block may waste.
    pub const MOST_BLOCK_WASTE: f64 = 0.02;
}

pub mod blocks {
    /// How many pairs are tried for each block that is wanted.
    pub const TRIES_A_BLOCK: usize = 12;
    /// A grid of a kind with many pieces has no more than this many different lengths and widths.
    pub const MOST_GRID_SIDES: i64 = 12;
}

pub mod pallet {
    /// With more borders than this along an axis, a plain grid wastes too little to be worth the
    /// table.
    pub const MOST_BORDERS: usize = 500;
    /// This many combinations of borders count as one iteration.
    pub const STEPS_AN_ITERATION: u64 = 5000;
}
