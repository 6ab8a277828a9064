//! The constants of the genetic algorithm that are no settings, by the module that uses them.

pub mod chromosome {
    /// How often a step of a hill climb moves a piece only a short way, and the share of the order
    /// that counts as short.
    pub const NEAR_CHANCE: f64 = 0.7;
    pub const NEAR_SHARE: f64 = 0.15;
    /// How often a step only changes a turn flag.
    pub const TURN_CHANCE: f64 = 0.15;
    /// The share of the pieces that are free to turn in a new chromosome.
    pub const FREE_SHARE: f64 = 0.9;
    /// How often a piece that is moved also has its turn flag changed.
    pub const TURN_WITH_MOVE_CHANCE: f64 = 0.15;
    /// The range from which a new chromosome draws how far its order strays from largest first.
    pub const START_NOISE: std::ops::Range<f64> = 0.2..1.2;
    /// How often a step swaps two pieces, rather than moving one.
    pub const SWAP_CHANCE: f64 = 0.5;
}

pub mod decoder {
    /// A decoding is saved at this many genes, so that it can be resumed from there. Those genes
    /// are at least `LEAST_STRIDE` apart.
    pub const CHECKPOINTS: usize = 8;
    pub const LEAST_STRIDE: usize = 3;
}

pub mod evolution {
    /// The waste rate W has settled once it has not fallen for this share of the generations that
    /// end a run.
    pub const SETTLED: f64 = 0.5;
    /// One step of a hill climb is taken to lower the waste shape C by no more than this.
    pub const MOST_SHAPE_GAIN: f64 = 0.02;
}

pub mod open_sheet {
    /// The number of bands into which a crowded sheet sorts its pieces.
    pub const BANDS: usize = 64;
    /// From this many pieces on, scanning them all is slower than keeping bands.
    pub const CROWDED: usize = 100;
}

pub mod population {
    /// How many chromosomes may be drawn again, for each individual, to keep the first population
    /// diverse. Tiny jobs have too few orders to keep all apart.
    pub const REPLACEMENTS_AN_INDIVIDUAL: usize = 20;
    /// The mean Hamming distance is taken over each individual and this many others.
    pub const NEIGHBOURS_COMPARED: usize = 16;
    /// The most genes in all chromosomes that are drawn again, so that a huge population of long
    /// orders still starts at once.
    pub const MOST_REPLACED_GENES: usize = 1_000_000;
}
