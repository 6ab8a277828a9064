//! The constants of the greedy fillers, by the module that uses them.

pub mod greedy {
    /// How many stock sizes are tried for each sheet.
    pub const MOST_BINS_TRIED: usize = 5;
    /// A roll that is too short for all strips is made longer by its length over this.
    pub const LENGTHENING_DIVISOR: i64 = 8;
}

pub mod guillotine {
    /// How often the smallest free panel is filled first, rather than the largest.
    pub const SMALLEST_FIRST_CHANCE: f64 = 0.7;
}

pub mod refiller {
    /// The most pieces that one move takes off a sheet. A random refill would seldom put more back
    /// as well as they lay.
    pub const MOST_REMOVED: usize = 40;
    /// A layout with more pieces than this is only closed up along its length.
    pub const MOST_SLID_SIDEWAYS: usize = 5000;
    /// A sheet is emptied altogether with a chance of this over its number of pieces.
    pub const WHOLE_RUIN_PIECES: f64 = 2.0;
    /// The largest share of a sheet's shorter side that still counts as an exact fit.
    pub const MOST_SLACK: f64 = 0.04;
    /// The highest chance, on a saw, of a strip that is thicker than its first piece.
    pub const MOST_THICKENING: f64 = 0.4;
    /// How often the pieces of one kind are lined up as two lots.
    pub const SPLIT_CHANCE: f64 = 0.7;
    /// How often a fill takes the first piece that fits, rather than the best.
    pub const FIRST_FIT_CHANCE: f64 = 0.3;
    /// The range from which each line-up draws its noise: the largest share by which a piece's
    /// sorting key is raised at random.
    pub const NOISE: std::ops::Range<f64> = 0.1..1.2;
    /// The highest chance with which a sheet of several pieces is emptied altogether.
    pub const MOST_WHOLE_RUIN_CHANCE: f64 = 0.7;
    /// How often the end of a sheet is cleared in a straight band; otherwise it is a notch whose
    /// sides are up to this steep.
    pub const BAND_CHANCE: f64 = 0.4;
    pub const STEEPEST_NOTCH: f64 = 3.0;
    /// The higher this is above 1, the more often a move takes only a few pieces off.
    pub const FEW_REMOVED_EXPONENT: f64 = 1.5;
    /// On a saw, the patch that is cleared reaches at most this many times a piece's side beyond
    /// that piece.
    pub const LONGEST_PATCH: i64 = 12;
    /// The first of two lots of one kind has fewer pieces than this.
    pub const FIRST_LOT_LIMIT: u32 = 8;
    /// How often a best fit avoids leaving rests that are too small for any piece.
    pub const AVOID_SLIVERS_CHANCE: f64 = 0.5;
    /// The most passes that slide a sheet's pieces toward the origin.
    pub const COMPACTING_PASSES: usize = 8;
}
