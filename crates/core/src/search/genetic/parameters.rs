//! The constants of the genetic algorithm that are no settings, by the module that uses them.

pub mod chromosome {
    /// How often a step of a hill climb stays near, and within what share of the order that is.
    pub const NEAR_CHANCE: f64 = 0.7;
    pub const NEAR_SHARE: f64 = 0.15;
    /// How often a step only changes a turn flag.
    pub const TURN_CHANCE: f64 = 0.15;
    /// How many pieces start free to turn, and how often one that is moved has its flag changed.
    pub const FREE_SHARE: f64 = 0.9;
    pub const TURN_WITH_MOVE_CHANCE: f64 = 0.15;
}

pub mod decoder {
    /// A decoding can be taken up again at this many genes, which are at least this far apart.
    pub const CHECKPOINTS: usize = 8;
    pub const LEAST_STRIDE: usize = 3;
}

pub mod evolution {
    /// W has settled once it has not fallen for this share of the stop rule's generations.
    pub const SETTLED: f64 = 0.5;
    /// One step of a hill climb is taken to lower the waste shape C by no more than this.
    pub const MOST_SHAPE_GAIN: f64 = 0.02;
}

pub mod open_sheet {
    pub const BANDS: usize = 64;
    /// From this many pieces on, scanning them all is slower than keeping bands.
    pub const CROWDED: usize = 100;
}

pub mod population {
    /// Tiny jobs have too few orders to keep all apart, so the search for them gives up.
    pub const REPLACEMENTS_AN_INDIVIDUAL: usize = 20;
    /// The mean Hamming distance is taken over each individual and this many others.
    pub const NEIGHBOURS_COMPARED: usize = 16;
}
