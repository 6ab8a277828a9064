//! The constants of the reduction to boxes and of its bounds, by the module that uses them.

pub mod bound {
    /// The most kinds for which the costlier bounds are worked out.
    pub const MOST_KINDS: usize = 400;
    /// The lengths that rows of pieces can have are listed up to this many grid steps, and for up
    /// to this many pieces.
    pub const LONGEST_SUM: i64 = 50_000;
    pub const MOST_SUMMED_PIECES: u64 = 64;
}

pub mod part_box {
    /// A box at another angle is only preferred if its area is under this share of the best so far.
    pub const SMALLER_BOX_SHARE: f64 = 0.999;
}

pub mod reduction {
    /// About how many kinds are tried in the panels around fixed pieces, to choose the direction of
    /// the first cut.
    pub const SAMPLED_KINDS: usize = 16;
}

pub mod staircase {
    /// A slanted or curved edge is followed in this many steps along the stock's length.
    pub const STEPS: usize = 160;
    /// Arcs are followed to within this many millimetres.
    pub const TOLERANCE: f64 = 0.02;
}
