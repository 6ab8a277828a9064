//! The constants of the sheet search, by the module that uses them.

pub mod easy_sawing {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(3),
        moves: 250,
    };
    /// The most moves, for each piece of a distinct layout.
    pub const MOVES_A_PIECE: usize = 1500;
    /// How often a move takes two layouts apart rather than one.
    pub const EXCHANGE_CHANCE: f64 = 0.6;
    /// The typical rise in effort that is accepted at first, in cuts. It falls to nothing by the
    /// end.
    pub const FIRST_TEMPERATURE: f64 = 0.5;
    /// The temperature reaches nothing once the progress times this is 1.
    pub const COOLING_RATE: f64 = 1.3;
}

pub mod goal {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(10),
        moves: 250,
    };
    /// For what share of the budget workers seek a lower cost. On stock of several sizes all
    /// workers do; on stock of one size every other worker does.
    pub const MIXED_SAVING_SHARE: f64 = 0.85;
    pub const SAVING_SHARE: f64 = 0.7;
    /// A saving counts as this share of the area of pieces that the same money buys room for.
    pub const COST_WEIGHT: f64 = 0.5;
    /// The moves without success, for each sheet, after which the target offcut is made smaller,
    /// and after which the search starts again from the best plan.
    pub const PATIENCE_A_SHEET: u64 = 1500;
    pub const LAST_PATIENCE_A_SHEET: u64 = 10000;
    /// The step towards the largest offcut is not halved below this share.
    pub const LEAST_STEP_SHARE: f64 = 0.005;
    /// The first target offcut lies this share of the way to the largest conceivable one.
    pub const FIRST_STEP_SHARE: f64 = 0.35;
    /// How often the offcut is sought along the other axis, once the steps have become small.
    pub const OTHER_AXIS_CHANCE: f64 = 0.3;
    /// A lone worker divides its budget into this many turns, which seek a lower cost and a larger
    /// offcut alternately.
    pub const LONE_WORKER_TURNS: f64 = 10.0;
    /// A step below this share counts as small.
    pub const SMALL_STEP_SHARE: f64 = 0.01;
    /// After a success the step grows by this factor, up to this share.
    pub const STEP_GROWTH: f64 = 1.2;
    pub const MOST_STEP_SHARE: f64 = 0.5;
}

pub mod polish {
    use std::time::Duration;

    use crate::search::clock::Round;

    pub const ROUND: Round = Round {
        time: Duration::from_millis(5),
        moves: 250,
    };
    /// The moves that a layout gets for each of its pieces.
    pub const MOVES_A_PIECE: usize = 200;
}

pub mod pool {
    /// Each time the pool ages, every kind loses this share of the weight that it has gained.
    pub const FADING: f64 = 0.002;
    /// Each time the pool ages, a kind that is in it gains this share of its area in weight.
    pub const GAIN: f64 = 0.012;
}

pub mod ruin_recreate {
    /// The most sheets that one move takes apart, and that it ends with.
    pub const MOST_RUINED: usize = 3;
    pub const MOST_DRAFTS: usize = 6;
    /// In a search for an offcut the sheets are nearly full, and more than two are seldom refilled
    /// as well.
    pub const MOST_RUINED_FOR_OFFCUT: usize = 2;
    /// How many kinds of the pool one move looks at.
    pub const MOST_POOLED: usize = 24;
    /// The pool ages once in this many moves for each sheet.
    pub const AGEING_MOVES_A_SHEET: u64 = 20;
    /// How often an emptied sheet is given back for one of a random size.
    pub const RESIZE_CHANCE: f64 = 0.6;
    /// Ageing goes through all kinds, so at least one move passes between two ageings for each this
    /// many kinds.
    pub const KINDS_AN_AGEING_MOVE: u64 = 8;
    /// How often the emptier of two random sheets is taken apart, rather than any one.
    pub const EMPTIER_SHEET_CHANCE: f64 = 0.5;
    /// How often a new sheet is of the cheaper of two random bins, rather than of any one.
    pub const CHEAPER_BIN_CHANCE: f64 = 0.5;
}

pub mod saw_effort {
    /// What a setting of the fence, and a turn of a panel, count for in cuts.
    pub const SETTING_EFFORT: f64 = 2.0;
    pub const TURN_EFFORT: f64 = 0.5;
    /// What a cut as long as the sheet counts for, on top of being a cut.
    pub const LENGTH_EFFORT: f64 = 0.01;
}

pub mod window {
    /// The most sheets searched together.
    pub const WINDOW: usize = 120;
    /// Up to this many sheets, even repeated layouts are all taken apart.
    pub const FEW_SHEETS: u32 = 40;
    /// How many windows a large plan gets.
    pub const WINDOWS: u32 = 12;
    /// About how many of a window's sheets are the emptiest of the plan. The others are drawn at
    /// random.
    pub const EMPTIEST_IN_A_WINDOW: usize = WINDOW / 4;
}
