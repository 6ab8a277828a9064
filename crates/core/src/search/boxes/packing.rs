use std::collections::HashMap;

use super::{Extent, Problem, X, Y};

/// Sums of costs or areas that differ by less than this share are equal.
const ROUNDING: f64 = 1e-11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Piece {
    pub at: Extent,
    pub size: Extent,
    pub kind: u32,
    pub turned: bool,
}

impl Piece {
    pub fn end(&self, axis: usize) -> i64 {
        self.at[axis] + self.size[axis]
    }

    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }
}

/// One arrangement in a bin, cut `count` times. A packing is a list of them.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Sheet {
    pub bin: usize,
    pub count: u32,
    /// The axis along which it was filled; on a saw, along which the first stage's strips follow one another.
    pub stack: usize,
    pub pieces: Vec<Piece>,
}

impl Sheet {
    pub fn empty(bin: usize, stack: usize) -> Self {
        Self { bin, count: 1, stack, pieces: Vec::new() }
    }

    /// Becomes a copy of another sheet without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        (self.bin, self.count, self.stack) = (other.bin, other.count, other.stack);
        self.pieces.clone_from(&other.pieces);
    }

    pub fn rename_kinds(&mut self, rename: impl Fn(u32) -> u32) {
        self.pieces.iter_mut().for_each(|piece| piece.kind = rename(piece.kind));
    }

    pub fn area(&self) -> f64 {
        self.pieces.iter().map(Piece::area).sum()
    }

    /// How far its pieces reach along an axis.
    pub fn reach(&self, axis: usize) -> i64 {
        self.pieces.iter().map(|piece| piece.end(axis)).max().unwrap_or(0)
    }

    /// The axes at whose far end an offcut can come off in one piece.
    pub fn offcut_axes(&self, problem: &Problem) -> impl Iterator<Item = usize> + use<> {
        let only = match problem.saw {
            _ if problem.is_roll => Some(X),
            Some(saw) if saw.is_restricted() => Some(self.stack),
            _ => None,
        };
        [X, Y].into_iter().filter(move |&axis| only.is_none_or(|only| only == axis))
    }

    /// The area of its largest edge-to-edge offcut. On a roll it is the length used, negated.
    pub fn offcut(&self, problem: &Problem) -> f64 {
        if problem.is_roll {
            return -(self.reach(X) as f64);
        }
        let size = problem.bins[self.bin].size;
        let offcut = |axis: usize| (size[axis] - self.reach(axis)) as f64 * size[1 - axis] as f64;
        self.offcut_axes(problem).map(offcut).fold(0.0, f64::max)
    }

    /// Makes sheets that hold the same pieces one layout, the one with the largest offcut. Fullest first.
    pub fn merge(sheets: Vec<Self>, problem: &Problem) -> Vec<Self> {
        let mut merged: Vec<Self> = Vec::new();
        let mut known = HashMap::new();
        for sheet in sheets.into_iter().filter(|sheet| sheet.count > 0 && !sheet.pieces.is_empty()) {
            let mut kinds: Vec<_> = sheet.pieces.iter().map(|piece| piece.kind).collect();
            kinds.sort_unstable();
            let index = *known.entry((sheet.bin, kinds)).or_insert(merged.len());
            match merged.get_mut(index) {
                Some(twin) if sheet.offcut(problem) > twin.offcut(problem) => {
                    *twin = Self { count: twin.count + sheet.count, ..sheet };
                }
                Some(twin) => twin.count += sheet.count,
                None => merged.push(sheet),
            }
        }
        merged.sort_by_cached_key(|sheet| (problem.bins[sheet.bin].area() - sheet.area()) as u128);
        merged
    }
}

/// The objective, in its order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search) struct Score {
    pub placed_area: f64,
    pub pieces: u64,
    pub cost: f64,
    /// The largest [`Sheet::offcut`] of a sheet that is paid for.
    pub offcut: f64,
}

impl Score {
    pub fn of<'a>(sheets: impl IntoIterator<Item = &'a Sheet>, problem: &Problem) -> Self {
        let mut score = Self { placed_area: 0.0, pieces: 0, cost: 0.0, offcut: f64::MIN };
        for sheet in sheets.into_iter().filter(|sheet| !sheet.pieces.is_empty()) {
            let cost = problem.bins[sheet.bin].cost;
            score.placed_area += sheet.area() * f64::from(sheet.count);
            score.pieces += sheet.pieces.len() as u64 * u64::from(sheet.count);
            score.cost += cost * f64::from(sheet.count);
            if cost > 0.0 {
                score.offcut = score.offcut.max(sheet.offcut(problem));
            }
        }
        score
    }

    pub fn beats(&self, other: &Self) -> bool {
        if self.pieces != other.pieces || Self::differ(self.placed_area, other.placed_area) {
            let is_tie = !Self::differ(self.placed_area, other.placed_area);
            if is_tie { self.pieces > other.pieces } else { self.placed_area > other.placed_area }
        } else if Self::differ(self.cost, other.cost) {
            self.cost < other.cost
        } else {
            self.offcut > other.offcut
        }
    }

    pub fn differ(first: f64, second: f64) -> bool {
        (first - second).abs() > ROUNDING * first.abs().max(second.abs())
    }
}
