//! Blocks: grids of one kind, and pairs of smaller blocks side by side that waste little (Wang,
//! 1983).

use std::collections::HashSet;

use rand::RngExt;

use super::parameters::blocks::{MOST_GRID_SIDES, TRIES_A_BLOCK};
use crate::search::boxes::{Bin, Extent, Piece, Problem, X, Y};
use crate::search::clock::Random;

pub(super) struct PieceBlock {
    pub size: Extent,
    /// The area of its pieces.
    pub area: f64,
    /// Each kind that it holds, ascending, and how many.
    pub uses: Vec<(u32, u32)>,
    contents: Contents,
}

enum Contents {
    Grid(Piece),
    Pair { axis: usize, halves: [usize; 2] },
}

pub(super) struct Blocks {
    pub all: Vec<PieceBlock>,
}

impl Blocks {
    /// Up to about `wanted` blocks, each of which wastes no more than the share `tolerance` of its
    /// area.
    pub fn new(
        problem: &Problem,
        bin: &Bin,
        wanted: usize,
        tolerance: f64,
        random: &mut Random,
    ) -> Self {
        let mut all = grids(problem, bin);
        let mut known = HashSet::new();
        let mut tries = 0;
        while all.len() < wanted && tries < TRIES_A_BLOCK * wanted && !all.is_empty() {
            // For each axis, the blocks sorted by their side across it. Two blocks with nearly the
            // same side make a pair that wastes little.
            let by_side = [X, Y].map(|axis| {
                let mut order: Vec<_> = all
                    .iter()
                    .enumerate()
                    .map(|(index, block)| (block.size[1 - axis], index))
                    .collect();
                order.sort_unstable();
                order
            });
            let generation = all.len();
            for _ in 0..generation * 2 {
                let axis = random.random_range(0..2);
                let place = random.random_range(0..generation);
                let (side, first) = by_side[axis][place];
                let slack = (side as f64 * tolerance * 2.0) as i64;
                let from = by_side[axis].partition_point(|other| other.0 < side - slack);
                let to = by_side[axis].partition_point(|other| other.0 <= side + slack);
                // Early blocks are the small ones, which fit more often.
                let second = [(); 2]
                    .map(|()| by_side[axis][random.random_range(from..to)].1)
                    .into_iter()
                    .min()
                    .unwrap_or(first);
                let block = pair(problem, bin, &all, axis, [first, second]).filter(|block| {
                    block.area >= (1.0 - tolerance) * block.size[X] as f64 * block.size[Y] as f64
                });
                all.extend(block.filter(|block| known.insert((block.size, block.uses.clone()))));
            }
            tries += generation * 2;
        }
        Self { all }
    }

    pub fn lay_out(&self, block: usize, mut at: Extent, pieces: &mut Vec<Piece>) {
        match self.all[block].contents {
            Contents::Grid(piece) => {
                let [columns, rows] =
                    [X, Y].map(|axis| self.all[block].size[axis] / piece.size[axis]);
                let corner = |index: i64| {
                    [
                        at[X] + index / rows * piece.size[X],
                        at[Y] + index % rows * piece.size[Y],
                    ]
                };
                pieces.extend((0..columns * rows).map(|index| Piece {
                    at: corner(index),
                    ..piece
                }));
            }
            Contents::Pair { axis, halves } => {
                self.lay_out(halves[0], at, pieces);
                at[axis] += self.all[halves[0]].size[axis];
                self.lay_out(halves[1], at, pieces);
            }
        }
    }
}

fn grids(problem: &Problem, bin: &Bin) -> Vec<PieceBlock> {
    let mut grids = Vec::new();
    for (kind, index) in problem.kinds.iter().zip(0..) {
        for (turned, size) in kind.rotations_in(bin) {
            let [columns, rows] = [X, Y].map(|axis| {
                let most = (bin.size[axis] / size[axis]).min(kind.count.into());
                (1..=most)
                    .rev()
                    .step_by((most / MOST_GRID_SIDES) as usize + 1)
                    .chain((most >= MOST_GRID_SIDES).then_some(1))
            });
            let sides = columns.flat_map(|columns| rows.clone().map(move |rows| (columns, rows)));
            grids.extend(
                sides
                    .filter(|(columns, rows)| columns * rows <= kind.count.into())
                    .map(|(columns, rows)| PieceBlock {
                        size: [size[X] * columns, size[Y] * rows],
                        area: kind.area() * (columns * rows) as f64,
                        uses: vec![(index, (columns * rows) as u32)],
                        contents: Contents::Grid(kind.piece(index, turned, [0; 2])),
                    }),
            );
        }
    }
    grids
}

/// Two blocks one after the other along an axis, if the bin and the pieces suffice.
fn pair(
    problem: &Problem,
    bin: &Bin,
    all: &[PieceBlock],
    axis: usize,
    halves: [usize; 2],
) -> Option<PieceBlock> {
    let [first, second] = halves.map(|half| &all[half]);
    let mut size = [first.size[1 - axis].max(second.size[1 - axis]); 2];
    size[axis] = first.size[axis] + second.size[axis];
    bin.holds(size).then_some(())?;
    let mut uses = [&first.uses[..], &second.uses].concat();
    uses.sort_unstable();
    uses.dedup_by(|later, kept| {
        kept.1 += if later.0 == kept.0 { later.1 } else { 0 };
        later.0 == kept.0
    });
    let suffices = uses
        .iter()
        .all(|&(kind, uses)| uses <= problem.kinds[kind as usize].count);
    suffices.then_some(PieceBlock {
        size,
        area: first.area + second.area,
        uses,
        contents: Contents::Pair { axis, halves },
    })
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::search::boxes::fixtures::problem;

    #[test]
    fn each_block_lays_out_as_the_pieces_that_it_claims() {
        let problem = problem(&[([20, 11], 5), ([19, 10], 3), ([7, 5], 30)], [90, 60]);
        let mut random = Random::seed_from_u64(1);
        let blocks = Blocks::new(&problem, &problem.bins[0], 600, 0.05, &mut random);
        assert!(blocks.all.iter().any(|block| block.uses.len() > 1));
        for (index, block) in blocks.all.iter().enumerate() {
            let mut pieces = Vec::new();
            blocks.lay_out(index, [0; 2], &mut pieces);
            let own_box = Bin {
                size: block.size,
                ..problem.bins[0].clone()
            };
            assert!(own_box.is_packed_by(&pieces));
            assert_eq!(problem.area_of(&pieces), block.area);
            assert!(block.area >= 0.95 * own_box.area());
            for &(kind, uses) in &block.uses {
                let found = pieces.iter().filter(|piece| piece.kind == kind).count();
                assert_eq!(found, uses as usize);
                assert!(uses <= problem.kinds[kind as usize].count);
            }
        }
    }
}
