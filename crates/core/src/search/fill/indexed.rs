use super::{Gap, Supply};
use crate::search::boxes::{Bin, Extent, Kind, Piece, X, Y};

/// A supply for one bin that is refilled thousands of times in slightly different orders. Each
/// piece has two entries in the order, one for each rotation. Sets of entries are bit sets, so that
/// finding the best piece for a gap takes only a few AND operations.
#[derive(Clone)]
pub(in crate::search) struct Indexed {
    entries: Vec<IndexedPiece>,
    sides: [SideIndex; 2],
    /// The entries of the pieces not yet taken.
    left: Vec<u64>,
    /// The first word of `left` that is not empty.
    first_word: usize,
    /// For each axis, the first row of its [`SideIndex`] that has a piece left.
    least_row: [usize; 2],
    pub avoids_slivers: bool,
}

#[derive(Clone, Copy)]
struct IndexedPiece {
    piece: Piece,
    /// For each axis, the first row of its [`SideIndex`] that holds this entry. It is past the last
    /// row for a forbidden rotation.
    rows: [usize; 2],
}

/// A row for each length of side that occurs along one axis, ascending. A row is the bit set of the
/// entries that are at most that long. Row 0 is empty.
#[derive(Clone)]
struct SideIndex {
    sides: Vec<i64>,
    sets: Vec<u64>,
    words: usize,
    /// Where to start looking for a length's row: for each value of `length >> shift`, a row at or
    /// before it.
    shortcuts: Vec<u32>,
    shift: u32,
}

impl SideIndex {
    fn new(mut sides: Vec<i64>, words: usize) -> Self {
        sides.extend([0, i64::MAX]);
        sides.sort_unstable();
        sides.dedup();
        let longest = sides[sides.len() - 2];
        let shift = (longest / 4096 + 1).ilog2();
        let row = |bucket: i64| sides.partition_point(|&side| side <= bucket << shift) as u32 - 1;
        let shortcuts = (0..=longest >> shift).map(row).collect();
        Self {
            sets: vec![0; (sides.len() - 1) * words],
            sides,
            words,
            shortcuts,
            shift,
        }
    }

    /// The row of the entries that are at most this long.
    fn row(&self, length: i64) -> usize {
        let mut row = self.shortcuts
            [((length.max(0) >> self.shift) as usize).min(self.shortcuts.len() - 1)]
            as usize;
        while self.sides[row + 1] <= length {
            row += 1;
        }
        row
    }

    fn set(&self, row: usize) -> &[u64] {
        &self.sets[row * self.words..][..self.words]
    }

    /// The entries at most this long, and those shorter; the difference is those exactly this long.
    #[inline]
    fn around(&self, length: i64) -> (&[u64], &[u64]) {
        let row = self.row(length);
        (
            self.set(row),
            self.set(row - usize::from(self.sides[row] == length)),
        )
    }

    fn rows(&self) -> usize {
        self.sides.len() - 1
    }

    fn toggle(&mut self, rows: std::ops::Range<usize>, bit: usize) {
        for row in rows {
            self.sets[row * self.words + bit / 64] ^= 1 << (bit % 64);
        }
    }
}

impl Indexed {
    /// `order` gives each piece's kind, and whether its turned rotation is tried first.
    pub fn new(kinds: &[Kind], bin: &Bin, order: &[(u32, bool)]) -> Self {
        let words = (2 * order.len()).div_ceil(64);
        let sizes = || {
            order
                .iter()
                .flat_map(|&(kind, _)| kinds[kind as usize].rotations_in(bin))
        };
        let mut sides =
            [X, Y].map(|axis| SideIndex::new(sizes().map(|(_, size)| size[axis]).collect(), words));
        let mut entries = Vec::with_capacity(2 * order.len());
        for (kind, turned) in order
            .iter()
            .flat_map(|&(kind, first)| [(kind, first), (kind, !first)])
        {
            let size: Extent = kinds[kind as usize].size_if(turned);
            let is_allowed = kinds[kind as usize]
                .rotations_in(bin)
                .any(|entry| entry.0 == turned);
            let rows = [X, Y].map(|axis| {
                if is_allowed {
                    sides[axis].row(size[axis])
                } else {
                    sides[axis].rows()
                }
            });
            for (side, row) in sides.iter_mut().zip(rows) {
                side.toggle(row..side.rows(), entries.len());
            }
            entries.push(IndexedPiece {
                piece: Piece {
                    at: [0; 2],
                    size,
                    kind,
                    turned,
                },
                rows,
            });
        }
        Self {
            entries,
            sides,
            left: vec![0; words],
            first_word: words,
            least_row: [0; 2],
            avoids_slivers: false,
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len() / 2
    }

    /// Puts every piece back.
    pub fn restock(&mut self) {
        self.left
            .copy_from_slice(self.sides[X].set(self.sides[X].rows() - 1));
        self.first_word = 0;
        self.least_row = [0; 2];
    }

    pub fn kind_at(&self, place: usize) -> u32 {
        self.entries[2 * place].piece.kind
    }

    /// Exchanges two pieces' places in the order.
    pub fn swap(&mut self, first: usize, second: usize) {
        self.swap_entries(2 * first, 2 * second);
        self.swap_entries(2 * first + 1, 2 * second + 1);
    }

    /// Changes which of a piece's rotations is tried first.
    pub fn flip(&mut self, place: usize) {
        self.swap_entries(2 * place, 2 * place + 1);
    }

    fn swap_entries(&mut self, first: usize, second: usize) {
        for (axis, side) in self.sides.iter_mut().enumerate() {
            let one = self.entries[first].rows[axis];
            let other = self.entries[second].rows[axis];
            side.toggle(one.min(other)..one.max(other), first);
            side.toggle(one.min(other)..one.max(other), second);
        }
        self.entries.swap(first, second);
    }

    /// The shortest side along an axis among the pieces left, of which there must be one.
    fn least_side(&mut self, axis: usize) -> i64 {
        let side = &self.sides[axis];
        let row = &mut self.least_row[axis];
        while side
            .set(*row)
            .iter()
            .zip(&self.left)
            .rev()
            .all(|(set, left)| set & left == 0)
        {
            *row += 1;
        }
        side.sides[*row]
    }

    fn choose(&mut self, gap: &Gap) -> Option<usize> {
        let least = self
            .avoids_slivers
            .then(|| [self.least_side(1 - gap.stack), self.least_side(gap.stack)]);
        let widths = &self.sides[1 - gap.stack];
        let heights = &self.sides[gap.stack];
        let (width, narrower) = widths.around(gap.width);
        let (room, lower) = heights.around(gap.room);
        let (tall, under_tall) = heights.around(gap.walls[0]);
        let (low, under_low) = heights.around(gap.walls[1]);
        let [leaves_width, leaves_room] = match least {
            Some([across, up]) => [
                widths.set(widths.row(gap.width - across)),
                heights.set(heights.row(gap.room - up)),
            ],
            None => [width, room],
        };
        // The first entry of each rank, best rank first.
        let mut firsts = [usize::MAX; 5];
        for word in self.first_word..self.left.len() {
            let fitting = self.left[word] & width[word] & room[word];
            if fitting == 0 {
                continue;
            }
            let ends = !lower[word];
            let tidy = fitting & (leaves_room[word] | ends);
            let fills = tidy & !narrower[word];
            let meets_tall = tall[word] & !under_tall[word] | ends;
            let meets_either = meets_tall | low[word] & !under_low[word];
            let spares = tidy & leaves_width[word];
            for (first, set) in firsts.iter_mut().zip([
                fills & meets_either,
                fills,
                spares & meets_tall,
                spares,
                fitting,
            ]) {
                let bit = if set == 0 {
                    usize::MAX
                } else {
                    64 * word + set.trailing_zeros() as usize
                };
                *first = bit.min(*first);
            }
            if firsts[0] != usize::MAX {
                break;
            }
        }
        firsts.into_iter().find(|&bit| bit != usize::MAX)
    }
}

impl Supply for Indexed {
    fn take(&mut self, gap: &Gap) -> Option<Piece> {
        let bit = self.choose(gap)?;
        self.left[bit / 64] &= !(0b11 << (bit % 64 / 2 * 2));
        while self.left.get(self.first_word) == Some(&0) {
            self.first_word += 1;
        }
        Some(self.entries[bit].piece)
    }

    fn is_empty(&self) -> bool {
        self.first_word == self.left.len()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::boxes::fixtures::sawn_apart;
    use crate::search::clock::Random;

    #[test]
    fn after_swaps_and_flips_the_sets_are_those_of_a_new_supply() {
        let problem = sawn_apart([900, 300], 1, 50, 1);
        let new = |order: &[(u32, bool)]| Indexed::new(&problem.kinds, &problem.bins[0], order);
        let mut order: Vec<_> = (0..50).map(|kind| (kind, false)).collect();
        let mut supply = new(&order);
        let mut random = Random::seed_from_u64(1);
        for _ in 0..200 {
            let first = random.random_range(0..50);
            let second = random.random_range(0..50);
            supply.swap(first, second);
            order.swap(first, second);
            supply.flip(first);
            order[first].1 ^= true;
            let rebuilt = new(&order);
            for axis in [X, Y] {
                assert_eq!(supply.sides[axis].sets, rebuilt.sides[axis].sets);
            }
        }
    }
}
