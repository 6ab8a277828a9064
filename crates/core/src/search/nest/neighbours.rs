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
