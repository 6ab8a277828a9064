//! Small problems for unit tests.

use std::cmp::Reverse;

use rand::{RngExt, SeedableRng};

use super::{Bin, Extent, Kind, Problem, Saw, Sheet, X, Y};
use crate::Budget;
use crate::search::clock::{Clock, Random};

/// A saw with no limit on its stages.
pub const FREE_SAW: Saw = Saw {
    stages: Saw::MOST_STAGES,
    stack: None,
};

/// Boxes that may turn, each with its count and largest first, on unlimited sheets that cost 1.
pub fn problem(boxes: &[(Extent, u32)], sheet: Extent) -> Problem {
    let kind = |&(size, count): &(Extent, u32)| Kind {
        size,
        count,
        rotations: [[true; 2]; 3],
        seam: None,
    };
    let bin = Bin {
        offer: 0,
        size: sheet,
        cost: 1.0,
        free_area: 0.0,
        count: u32::MAX,
        grain: 0,
        obstacles: [].into(),
        panels: None,
    };
    Problem {
        kinds: boxes.iter().map(kind).collect(),
        bins: vec![bin],
        is_roll: false,
        saw: None,
    }
}

/// The problem of some sheets that are each sawn at random into `pieces`, with no waste. So that
/// many sheets are the best plan.
pub fn sawn_apart(sheet: Extent, sheets: usize, pieces: usize, seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let mut sizes = vec![sheet; sheets];
    while sizes.len() < sheets * pieces {
        let mut first = sizes.remove(0);
        let mut second = first;
        let axis = usize::from(first[Y] > first[X]);
        second[axis] = random.random_range(first[axis] / 4..=first[axis] / 2);
        first[axis] -= second[axis];
        sizes.extend([first, second]);
        sizes.sort_by_key(|size| Reverse(size[X] * size[Y]));
    }
    let boxes: Vec<_> = sizes.into_iter().map(|size| (size, 1)).collect();
    problem(&boxes, sheet)
}

/// A sheet of the first bin with upright pieces, each given by its kind and its corner.
pub fn sheet_of(problem: &Problem, pieces: &[(u32, Extent)]) -> Sheet {
    let piece = |&(kind, at): &(u32, Extent)| problem.kinds[kind as usize].piece(kind, false, at);
    Sheet {
        pieces: pieces.iter().map(piece).collect(),
        ..Sheet::empty(0, X)
    }
}

/// Runs a search with a fixed seed and this many iterations.
pub fn with_clock<T>(iterations: u64, search: impl FnOnce(&mut Clock) -> T) -> T {
    let budget = Budget::iterations(iterations);
    search(&mut Clock::new(&budget, 1, Default::default()))
}
