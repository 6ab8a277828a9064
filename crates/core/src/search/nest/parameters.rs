//! The constants of nesting, by the module that uses them.

pub mod bottom_left {
    /// How finely a piece is placed, as a share of its shorter side.
    pub const PRECISION: f64 = 3e-4;
    /// The random spots that are tried for all pieces together.
    pub const SAMPLE_BUDGET: usize = 400_000;
    /// The least and the most spots that are tried for one piece on one sheet.
    pub const SAMPLES: [usize; 2] = [300, 2000];
    /// Further spots, as shares of the random ones: those that repeat how another copy lies, and
    /// those flush with a piece.
    pub const PROPOSED_SHARES: [f64; 2] = [0.25, 0.5];
    /// How much more a spot's distance along the working axis counts than that across it.
    pub const ALONG_AXIS_WEIGHT: f64 = 10.0;
    /// Every other sample lies within this many of the piece's lengths of where the sheet's pieces
    /// end.
    pub const FRONTIER_LENGTHS: f64 = 2.5;
}

pub mod collider {
    /// The depth under which an overlap fades out, as a share of the diagonal.
    pub const SOFTNESS: f64 = 0.014;
    /// An overlap weighs each hull's area to this power, since large pieces are harder to move.
    pub const SIZE_EXPONENT: f64 = 0.33;
}

pub mod instance {
    /// Outlines are grown by this share of the largest part's length, to cover the rounding of the
    /// collision test.
    pub const SAFETY: f64 = 2e-6;
    /// About how many poses all parts that turn freely may have between them.
    pub const POSE_BUDGET: usize = 20_000;
    /// The share of its bays and holes that counts towards a piece's bulk.
    pub const BAY_SHARE: f64 = 0.5;
    /// The fewest and the most angles that are tried for a part that turns freely.
    pub const FEWEST_ANGLES: usize = 8;
    pub const MOST_ANGLES: usize = 360;
}

pub mod lattice {
    /// A row slides in steps of this share of the shape's shorter side, and the last step is halved
    /// this often.
    pub const SLIDING_STEP: f64 = 0.12;
    pub const HALVINGS: u32 = 12;
    /// No slide takes more steps than this, however slender the shape.
    pub const MOST_STEPS: f64 = 60.0;
}

pub mod lattice_search {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 10,
    };
    /// A climb starts from the best of this many recipes, and takes this many steps. It counts as
    /// one move.
    pub const STARTS: u32 = 10;
    pub const STEPS: u32 = 70;
    /// How often a climb goes on from the best recipe so far.
    pub const RETURN_CHANCE: f64 = 0.25;
    /// The numbers of pieces that a cell may have, each with its relative frequency.
    pub const MEMBERS: [(usize, u32); 3] = [(1, 2), (2, 7), (4, 1)];
    /// How often the rows run at a random angle, rather than along an edge.
    pub const OBLIQUE_CHANCE: f64 = 0.2;
    /// The shifts that are tried for each lattice, and for the best one among obstacles.
    pub const SHIFTS: usize = 8;
    pub const SHIFTS_AMONG_OBSTACLES: usize = 60;
    /// Pieces are counted only in a room of up to this many along each side. A larger room would
    /// rank the lattices the same.
    pub const MOST_IN_A_ROW: f64 = 150.0;
    /// How often a new recipe uses only principal poses.
    pub const PRINCIPAL_CHANCE: f64 = 0.6;
    /// How often a row's pose is the half turn of that in the row before.
    pub const HALF_TURN_CHANCE: f64 = 0.85;
    /// How often a step of a climb changes each number of the recipe.
    pub const CHANGE_CHANCE: f64 = 0.55;
    /// The range of the number whose square is the weight that a climb gives the density, against
    /// the count.
    pub const DENSITY_TRUST: std::ops::Range<f64> = 0.05..1.0;
    /// The most by which a climb's first step changes a number, and the share of that which is left
    /// at its last step.
    pub const FIRST_REACH: f64 = 0.25;
    pub const LAST_REACH_SHARE: f64 = 0.02;
    /// How often a new recipe has no slack between the pieces of a row, and the most slack
    /// otherwise.
    pub const TIGHT_ROW_CHANCE: f64 = 0.5;
    pub const MOST_SLACK: f64 = 1.2;
    /// How often a new recipe shifts a row by nothing or by exactly a half.
    pub const EVEN_SHIFT_CHANCE: f64 = 0.3;
    /// A step of 1 turns oblique rows by this many degrees.
    pub const DEGREES_A_STEP: f64 = 60.0;
}

pub mod obstacles {
    /// What lies outside shaped stock is cut into tiles, this many along its longer side, so that a
    /// few circles describe each.
    pub const TILES: f64 = 8.0;
    /// The outline of shaped stock is followed to within this share of its longer side.
    pub const OUTLINE_TOLERANCE: f64 = 2e-5;
}

pub mod optimiser {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 100,
    };
    /// The share of the room that one attempt takes away: at first, at least while exploring, and
    /// at most while compressing.
    pub const FIRST_STEP: f64 = 0.01;
    pub const LEAST_STEP: f64 = 0.004;
    pub const COMPRESSING_STEP: f64 = 0.001;
    /// The share of the budget before compressing begins.
    pub const EXPLORING_SHARE: f64 = 0.8;
    /// The share of the budget for which workers keep to their own axes.
    pub const AXIS_TRIAL_SHARE: f64 = 0.3;
    /// The share of the budget for which pieces keep to their principal poses.
    pub const SQUARE_SHARE: f64 = 0.4;
    /// How finely a piece is placed, as a share of its shorter side.
    pub const PRECISION: f64 = 0.003;
    /// The largest share of the room that one attempt takes away.
    pub const MOST_STEP: f64 = 0.05;
    /// If the pieces come apart in fewer passes than this, the step was too small.
    pub const EASY_PASSES: u32 = 10;
    /// How many passes without gain count as one strike, and how many strikes end an attempt. These
    /// hold at the least step, at a larger step, and while compressing.
    pub const PATIENCE: [u32; 2] = [35, 3];
    pub const LARGE_STEP_PATIENCE: [u32; 2] = [25, 2];
    pub const COMPRESSING_PATIENCE: [u32; 2] = [15, 2];
    /// How often a failed try to add pieces goes on from a near miss, rather than with other
    /// pieces.
    pub const PERSISTENCE: f64 = 0.6;
    /// The overlap must fall to this share of its least so far to count as a gain.
    pub const GAIN: f32 = 0.98;
    /// The factor by which the step grows after an easy success.
    pub const STEP_GROWTH: f64 = 1.5;
    /// The share of the budget for the search. The rest is for this many passes that slide the
    /// pieces toward the origin.
    pub const SEARCHING_SHARE: f64 = 0.99;
    pub const SETTLING_PASSES: usize = 3;
    /// The compressing step shrinks with the budget that is left, down to this share, and is
    /// multiplied by a random number from this range.
    pub const LEAST_COMPRESSING_SHARE: f64 = 0.02;
    pub const COMPRESSING_NOISE: std::ops::Range<f64> = 0.3..1.0;
    /// How finely a piece that has lost its spot is placed at first, as a share of its shorter
    /// side.
    pub const DISPLACED_PRECISION: f64 = 0.01;
    /// How many of the failed attempts' arrangements are kept to go back to.
    pub const MOST_NEAR_MISSES: usize = 32;
}

pub mod outline {
    /// Arcs are followed to within this share of the part's shorter side.
    pub const CHORD_TOLERANCE: f64 = 3e-4;
    /// An outline with more corners than this is simplified whatever that costs.
    pub const MOST_CORNERS: usize = 240;
    /// A corner is dropped if that adds no more than this share of the part's area.
    pub const NEGLIGIBLE_AREA: f64 = 2e-4;
    /// With more copies than this on a sheet, a lattice adds up the room lost to simplifying until
    /// a whole row is lost. The negligible area is then reduced, to no less than `FINEST_SHARE` of
    /// itself.
    pub const MANY_COPIES: f64 = 200.0;
    pub const FINEST_SHARE: f64 = 0.02;
}

pub mod perturbation {
    /// How many exchanges are drawn to choose one, and the most pieces that one adds or removes.
    pub const EXCHANGES_DRAWN: usize = 40;
    pub const MOST_EXCHANGED: usize = 3;
    /// In judging an exchange, the weight of the added pieces' bays, and that of the area that must
    /// find a new place. The area gained weighs 1.
    pub const BAY_WEIGHT: f64 = 0.5;
    pub const UPHEAVAL_WEIGHT: f64 = 0.1;
    /// In the room that a step is a share of, the weight of the sheets that are not being
    /// shortened.
    pub const OTHER_SHEETS_WEIGHT: f64 = 0.5;
    /// How many pieces are drawn to find a large one.
    pub const LARGE_PIECE_DRAWS: usize = 4;
}

pub mod poles {
    /// How many points of the outline a circle is grown from.
    pub const SEEDS: f64 = 160.0;
}

pub mod proposals {
    /// Two sides lie along each other if the cosine between them is at least this.
    pub const LEAST_ALIGNMENT: f64 = 0.98;
    /// The gap left between two such sides, as a share of the piece's shorter side.
    pub const FLUSH_GAP: f64 = 0.004;
    /// How many pairs of sides are tried for one spot.
    pub const FLUSH_TRIES: u32 = 4;
    /// A spot is near another if their middles are within this share of its box.
    pub const MOST_DRIFT: f64 = 0.6;
    /// The area of the ideal piece to change places with, as a share of the moving piece's.
    pub const LIKE_SIZE: f64 = 0.75;
    /// How many pieces are drawn to find the one nearest to that.
    pub const SIZE_DRAWS: u32 = 4;
}

pub mod repeats {
    /// A job with fewer pieces than this, and also fewer sheets, is nested as a whole.
    pub const FEW_PIECES: u64 = 200;
    pub const FEW_SHEETS: f64 = 6.0;
    /// The share of a sheet that the pieces' bulk is assumed to fill, until a nest has shown the
    /// real share.
    pub const FIRST_EFFICIENCY: f64 = 0.88;
    /// A sheet is offered this much more than it is likely to hold, so that it has a choice.
    pub const SURPLUS: f64 = 1.06;
    /// The share of the budget for a few whole sets, and about how many pieces those may have.
    pub const SETS_SHARE: f64 = 0.05;
    pub const SETS_PIECES: f64 = 150.0;
    /// The share of the budget for the lattices of all shapes, and the most shapes that are tried.
    pub const LATTICES_SHARE: f64 = 0.1;
    pub const MOST_LATTICES: usize = 12;
    /// How much denser than a briefly nested mix a lattice must be, since the mix gains with time.
    pub const LATTICE_LEAD: f64 = 1.02;
    /// The least sheets that a job must fill to repeat, and that a shape must fill to get a
    /// lattice.
    pub const LEAST_SHEETS: f64 = 1.3;
    pub const LATTICE_SHEETS: f64 = 0.8;
    /// The share of the budget for filling the border around a lattice: where the job has one
    /// shape, and for all lattices of a job with several.
    pub const LONE_BORDER_SHARE: f64 = 0.75;
    pub const BORDERS_SHARE: f64 = 0.6;
    /// The largest share of the budget that one mixed sheet gets.
    pub const MOST_MIX_SHARE: f64 = 0.85;
    /// In sharing the budget, the weight of the sheets still to come against the present one.
    pub const LATER_WEIGHT: f64 = 0.55;
    /// Those sets are at most this share of the job, and this many numbers of sets are compared.
    pub const MOST_SETS_SHARE: f64 = 0.5;
    pub const SET_COUNTS_TRIED: usize = 100;
}

pub mod sampler {
    /// How often a sample takes any pose rather than a principal one, once pieces may turn finely.
    pub const ANY_POSE_CHANCE: f64 = 0.2;
    pub const MOST_STEPS: u32 = 400;
    /// Spots closer than this share of the shorter side count as one.
    pub const ALIKE: f64 = 0.1;
    /// The first and last step with which each sample is refined, as shares of the shorter side.
    pub const COARSE_STEPS: [f64; 2] = [0.25, 0.02];
    /// The first step for refining the spot where the piece already lay.
    pub const OWN_FIRST_STEP: f64 = 0.08;
    /// How many of the best samples are refined.
    pub const REFINED_SAMPLES: usize = 2;
    /// The share of a piece by which a sample may reach past a wall, and past the end of a stretch
    /// that repeats.
    pub const WALL_OVERHANG: f64 = 0.1;
    pub const SEAM_OVERHANG: f64 = 0.5;
    /// What the step of a descent is multiplied by when it gains, and when it does not.
    pub const STEP_GROWTH: f64 = 1.1;
    pub const STEP_SHRINKAGE: f64 = 0.5;
}

pub mod schedule {
    /// The most pieces that are nested together, unless one sheet holds more.
    pub const MOST_TOGETHER: u64 = 900;
    /// Parts repeat only where there are at least this many pieces of each, on average.
    pub const LEAST_COPIES: u64 = 3;
    /// So few sheets are nested together however many pieces they hold.
    pub const FEW_SHEETS: u32 = 3;
}

pub mod separator {
    /// How many random spots are tried around a piece's own, and how many anywhere.
    pub const NEAR_SAMPLES: usize = 15;
    pub const FAR_SAMPLES: usize = 12;
    /// How many spots are proposed flush with a neighbour, and flush with any piece.
    pub const NEAR_FLUSH_SAMPLES: usize = 18;
    pub const FAR_FLUSH_SAMPLES: usize = 15;
    /// How many spots are proposed in the place of a piece of like size.
    pub const EXCHANGE_SAMPLES: usize = 8;
    /// How many spots are proposed that repeat how another copy lies.
    pub const COPIED_SAMPLES: usize = 25;
    /// A pass moves the larger pieces first, with each area multiplied by a random factor from 1 up
    /// to this.
    pub const ORDER_NOISE: f64 = 2.7;
    /// What a weight is multiplied by in a pass: for the slightest overlap, for the worst, and for
    /// none.
    pub const WEIGHT_GROWTH: [f32; 2] = [1.1, 1.4];
    pub const WEIGHT_FADING: f32 = 0.95;
    /// The spots sampled for a piece that has none yet.
    pub const FIRST_SAMPLES: usize = 1000;
}

pub mod sides {
    /// A stretch is straight if it strays by less than this share of the root of the part's area.
    pub const STRAIGHTNESS: f64 = 0.03;
    pub const MOST_SIDES: usize = 10;
}

pub mod stretch {
    /// A job with fewer pieces than this, or whose stretch would repeat fewer times, is nested as a
    /// whole.
    pub const FEW_PIECES: u64 = 250;
    pub const LEAST_REPEATS: u32 = 4;
    /// A stretch has at least about this many pieces, and this many times the length of the
    /// longest.
    pub const STRETCH_PIECES: u64 = 45;
    pub const STRETCH_LENGTH: f64 = 1.2;
    /// The repeats of a stretch must hold this share of all pieces' bulk, or else the stretch is
    /// made longer.
    pub const LEAST_COVER: f64 = 0.7;
    /// The shares of the budget for a first look at the mix, for the lattices of all shapes, and
    /// for the stretch.
    pub const TRIAL_SHARE: f64 = 0.1;
    pub const LATTICES_SHARE: f64 = 0.12;
    pub const STRETCH_SHARE: f64 = 0.8;
    /// The most shapes for which lattices are tried, and the least length of a band, in pieces.
    pub const MOST_LATTICES: usize = 8;
    pub const BAND_LENGTH: f64 = 4.0;
    /// How much denser than a briefly nested mix a lattice must be, since the mix gains with time.
    pub const LATTICE_LEAD: f64 = 1.04;
    /// The share of the roll that the pieces' bulk is assumed to fill where no stretch could be
    /// tried.
    pub const ASSUMED_EFFICIENCY: f64 = 0.8;
    /// The share of the budget for the lattice of a job with one shape.
    pub const LONE_LATTICE_SHARE: f64 = 3.0 * LATTICES_SHARE;
    /// A band's lattice is sought in a room this many times as long as its pieces' bulk needs.
    pub const BAND_ROOM: f64 = 1.3;
    /// For `STRETCH_LENGTH`, no piece counts as longer than this many widths of the roll.
    pub const MOST_COUNTED_WIDTHS: f64 = 4.0;
}

pub mod together {
    /// A lattice is tried for an item with at least this many pieces on a sheet, and this share of
    /// the area.
    pub const LATTICE_PIECES: f64 = 12.0;
    pub const LATTICE_AREA_SHARE: f64 = 0.6;
    /// The lattice's share of the budget: the least, the most, and the share for each hundred
    /// pieces. The optimiser is slow on many pieces, so the lattice matters more there.
    pub const LATTICE_SHARES: [f64; 3] = [0.08, 0.5, 0.2];
    /// The search goes on from a given start, rather than a fresh one, if its offcut is larger by
    /// this share of the pieces' area.
    pub const CLEAR_LEAD: f64 = 0.05;
    /// The lattice is sought in a room this many times as long as its pieces' bulk needs.
    pub const LATTICE_ROOM: f64 = 1.15;
}

pub mod windows {
    /// About how many pieces are nested together.
    pub const WINDOW: usize = 400;
    /// How many pieces at the end of a finished length of roll are nested again with those that
    /// follow.
    pub const LOOSE_END: usize = 40;
}

pub mod workspace {
    /// How many exact collision tests of one spot can be put off.
    pub const MOST_DOUBTFUL: usize = 8;
}
