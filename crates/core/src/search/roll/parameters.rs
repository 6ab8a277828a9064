//! The constants of the roll searches, by the module that uses them.

pub mod beam {
    use std::time::Duration;

    use crate::search::clock::Round;

    /// The beam's width times its depth stays under this, which bounds its memory.
    pub const MOST_NODES: f64 = 2e6;
    pub const NODES_IN_A_MOVE: usize = 16;
    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 200,
    };
    /// The nodes of the first run, whose width is this over the depth.
    pub const FIRST_NODES: f64 = 2000.0;
    /// Beyond this many pieces, aiming at a flawless fit and pruning by unfillable area do not pay.
    pub const MOST_FLAWLESS: u32 = 300;
    /// Up to about this many pieces, most runs that aim at a flawless fit trust matching edges more
    /// than the area placed.
    pub const FEW_PIECES: f64 = 30.0;
    /// The penalty for each step of the outline, in mean piece areas: in a run that trusts matching
    /// edges, and in any other.
    pub const TRUSTED_STEP_COST: f64 = 4.0;
    pub const STEP_COST: f64 = 0.25;
    /// How much placed area a unit of wasted area cancels.
    pub const WASTE_COST: f64 = 20.0;
    /// Each run is this much wider than the last.
    pub const WIDENING: f64 = 1.8;
    /// More children are kept than the beam is wide, as many turn out to be dead ends or twins.
    pub const CHILDREN_A_NODE: f64 = 3.0;
    /// How often a run aims at a fit without any waste, where the pieces' area allows one.
    pub const FLAWLESS_CHANCE: f64 = 0.75;
    /// The largest bonus for placing a long piece, as a share of the square of its length.
    pub const MOST_LENGTH_BONUS: f64 = 0.2;
    /// How often a run puts each piece at the start of its valley: one that aims at a flawless fit,
    /// and any other.
    pub const FLAWLESS_LEFT_CHANCE: f64 = 0.7;
    pub const LEFT_CHANCE: f64 = 0.2;
    /// How often a run that does not aim at a flawless fit fills the lowest valley first, rather
    /// than the narrowest.
    pub const LOWEST_FIRST_CHANCE: f64 = 0.7;
    /// The first width is at most this. In bounding the later widths, the depth counts as at least
    /// `LEAST_COUNTED_DEPTH`.
    pub const MOST_FIRST_WIDTH: f64 = 64.0;
    pub const LEAST_COUNTED_DEPTH: f64 = 50.0;
    /// A run that does not aim at a flawless fit has its target up to this share of the way to the
    /// bound.
    pub const MOST_STEP_SHARE: f64 = 0.1;
    /// The highest chance that a run trusts matching edges.
    pub const MOST_TRUST_CHANCE: f64 = 0.7;
}

pub mod beam_node {
    /// With more pieces left than this, nearly every length can be made up exactly.
    pub const FEW_PIECES: u32 = 48;
}

pub mod large_first {
    /// The most pieces that count as large. A job must have more pieces than this in all.
    pub const MOST_LARGE_PIECES: u64 = 300;
    /// The least ratio in area between the smallest large piece and the largest small one.
    pub const LEAST_STEP: f64 = 4.0;
    /// Without such a step, the large pieces must have this share of the area, and no small one
    /// over that share.
    pub const LARGE_AREA_SHARE: f64 = 0.5;
    pub const MOST_SMALL_SHARE: f64 = 0.004;
    /// The share of the budget for the large pieces.
    pub const LARGE_SHARE: f64 = 0.8;
    /// The large pieces aim at a length that is this share under the lower bound.
    pub const END_ROOM: f64 = 0.01;
    /// The large pieces are at most a quarter of all pieces, and have at least a tenth of their
    /// area.
    pub const LARGE_PIECES_DIVISOR: u64 = 4;
    pub const LARGE_AREA_DIVISOR: f64 = 10.0;
}

pub mod reorder {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 200,
    };
    /// How many sorted orders a start is chosen from.
    pub const ORDERS_TRIED: usize = 6;
    /// The typical worsening that is accepted, in mean piece areas.
    pub const TEMPERATURE: f64 = 0.01;
    /// The moves without gain after which a far target is brought nearer.
    pub const FAR_TARGET_PATIENCE: u64 = 300;
    /// The moves without gain, for each pair of pieces, after which the search starts again.
    pub const PATIENCE_A_PAIR: u64 = 10;
    /// How often a move turns a piece, and how often such a move swaps it too.
    pub const TURN_CHANCE: f64 = 0.3;
    pub const SWAP_TOO_CHANCE: f64 = 0.3;
    /// The first target lies this share of the way to the bound, and a target counts as far while
    /// its share is over the second number.
    pub const FIRST_STEP_SHARE: f64 = 0.5;
    pub const FAR_STEP_SHARE: f64 = 0.02;
    /// The largest share by which a piece's sorting key is raised at random in a start.
    pub const MOST_ORDER_NOISE: f64 = 0.2;
    /// How often a start avoids leaving rests that are too small for any piece.
    pub const AVOID_SLIVERS_CHANCE: f64 = 0.5;
}

pub mod schedule {
    /// The most pieces that one local search reorders.
    pub const MOST_REORDERED: usize = 1200;
    /// The share of the remaining budget for a first local search, and then for the beam.
    pub const WARM_UP_SHARE: f64 = 0.1;
    pub const BEAM_SHARE: f64 = 0.75;
    /// The end of the layout is searched again, with a third of the pieces each time, while it has
    /// more than this many.
    pub const FEWEST_REORDERED: usize = 100;
    /// The shares of the budget for greedy fills, for large pieces first, and for each narrowing of
    /// the end.
    pub const GREEDY_SHARE: f64 = 0.15;
    pub const LARGE_FIRST_SHARE: f64 = 0.7;
    pub const END_SHARE: f64 = 0.6;
    /// In a large job, the shares for a first look at its end, and then for its stretches.
    pub const FIRST_END_SHARE: f64 = 0.2;
    pub const STRETCHES_SHARE: f64 = 0.8;
    /// Each further search of the end has the pieces of the last one over this.
    pub const END_NARROWING: usize = 3;
    /// The search in stretches gives up when it is this many stretches behind the clock, or when
    /// time is up and more than `STRETCHES_TO_FINISH` are left.
    pub const MOST_STRETCHES_BEHIND: usize = 8;
    pub const STRETCHES_TO_FINISH: usize = 4;
}
