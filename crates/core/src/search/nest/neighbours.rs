/// A position or a size in millimetres, indexed by axis.
pub(super) type Pair = [f64; 2];

/// The number of cells along X and along Y.
const CELLS: [usize; 2] = [256, 32];

/// Finds the pieces whose boxes may meet a box, by ANDing four bit sets: those that start before
/// its end and those that end after its start, along each axis.
#[derive(Clone)]
pub(super) struct Neighbours {
    words: usize,
    cells_a_millimetre: Pair,
    /// For each axis and cell, the pieces that start in that cell or before it.
    started: [Vec<u64>; 2],
    /// For each axis and cell, the pieces that end in that cell or after it.
    unended: [Vec<u64>; 2],
}

impl Neighbours {
    /// Boxes may lie beyond `extent`, at some cost in speed.
    pub fn new(pieces: usize, extent: Pair) -> Self {
        let words = pieces.div_ceil(64);
        let sets = || CELLS.map(|cells| vec![0; cells * words]);
        Self {
            words,
            cells_a_millimetre: [0, 1].map(|axis| CELLS[axis] as f64 / extent[axis]),
            started: sets(),
            unended: sets(),
        }
    }

    /// Adds a piece, or removes one that was added with the same box.
    pub fn toggle(&mut self, piece: usize, [low, high]: [Pair; 2]) {
        for (axis, cells) in CELLS.into_iter().enumerate() {
            let first = self.cell(axis, low);
            let last = self.cell(axis, high);
            let flip = |sets: &mut [u64], cell: usize| {
                sets[cell * self.words + piece / 64] ^= 1 << (piece % 64)
            };
            for cell in first..cells {
                flip(&mut self.started[axis], cell);
            }
            for cell in 0..=last {
                flip(&mut self.unended[axis], cell);
            }
        }
    }

    /// Visits the pieces near a box for as long as `visit` returns true.
    #[inline]
    pub fn while_near(&self, [low, high]: [Pair; 2], mut visit: impl FnMut(usize) -> bool) {
        let started = [0, 1]
            .map(|axis| &self.started[axis][self.cell(axis, high) * self.words..][..self.words]);
        let unended = [0, 1]
            .map(|axis| &self.unended[axis][self.cell(axis, low) * self.words..][..self.words]);
        for word in 0..self.words {
            let mut near =
                started[0][word] & started[1][word] & unended[0][word] & unended[1][word];
            while near != 0 {
                if !visit(64 * word + near.trailing_zeros() as usize) {
                    return;
                }
                near &= near - 1;
            }
        }
    }

    fn cell(&self, axis: usize, point: Pair) -> usize {
        ((point[axis] * self.cells_a_millimetre[axis]) as i32).clamp(0, CELLS[axis] as i32 - 1)
            as usize
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::clock::Random;

    #[test]
    fn after_many_moves_every_box_that_meets_another_is_found_and_few_others() {
        let mut random = Random::seed_from_u64(1);
        let mut any_box = || {
            let low: Pair = std::array::from_fn(|_| random.random_range(-20.0..320.0));
            [low, low.map(|start| start + random.random_range(1.0..40.0))]
        };
        let mut neighbours = Neighbours::new(100, [300.0, 300.0]);
        let mut boxes: Vec<_> = (0..100).map(|_| any_box()).collect();
        for (piece, &bounds) in boxes.iter().enumerate() {
            neighbours.toggle(piece, bounds);
        }
        for piece in (0..100).cycle().take(500) {
            neighbours.toggle(piece, boxes[piece]);
            boxes[piece] = any_box();
            neighbours.toggle(piece, boxes[piece]);
            let [low, high] = any_box();
            let mut found = Vec::new();
            neighbours.while_near([low, high], |piece| {
                found.push(piece);
                true
            });
            for (piece, [start, end]) in boxes.iter().enumerate() {
                let meets = (0..2).all(|axis| start[axis] <= high[axis] && low[axis] <= end[axis]);
                assert!(!meets || found.contains(&piece));
            }
            assert!(found.len() < 15);
        }
    }
}
