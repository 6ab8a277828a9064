//! A beam search that puts one block after another into the lowest gap, and judges a layout by
//! completing it greedily.

use rand::RngExt;

use super::blocks::Blocks;
use super::parameters::block_beam::{
    FIRST_BLOCKS, FIRST_WIDTH, GROWTH, MOST_BLOCK_WASTE, MOST_BLOCKS, MOST_TABLED, ROUND,
    WASTE_COST,
};
use crate::search::boxes::{Bin, Extent, Piece, Problem, Sheet, X, Y};
use crate::search::clock::{Clock, Random};
use crate::search::fill::Envelope;

/// The fullest sheet of this bin that is found, from any of the problem's pieces.
pub(in crate::search) fn fullest_mix(problem: &Problem, bin: usize, clock: &mut Clock) -> Sheet {
    let shortfalls = [X, Y].map(|axis| shortfalls(problem, &problem.bins[bin], axis));
    let mut beams: Vec<_> = (0..clock.workers())
        .map(|_| BlockBeam::new(problem, bin, &shortfalls, clock.random()))
        .collect();
    while !clock.is_over() && beams.iter().all(|beam| !beam.is_unbeatable()) {
        clock.run(&mut beams, ROUND, BlockBeam::make_move);
    }
    let best = beams
        .into_iter()
        .max_by(|a, b| a.best_area.total_cmp(&b.best_area));
    best.map_or_else(|| Sheet::empty(bin, X), |beam| beam.best)
}

/// For each length along an axis, how much of it no row of pieces can cover.
fn shortfalls(problem: &Problem, bin: &Bin, axis: usize) -> Vec<i64> {
    let mut sides: Vec<_> = problem
        .kinds
        .iter()
        .flat_map(|kind| kind.rotations_in(bin))
        .map(|(_, size)| size[axis] as usize)
        .collect();
    sides.sort_unstable();
    sides.dedup();
    let mut shortfalls = vec![0; bin.size[axis].min(MOST_TABLED) as usize + 1];
    for length in 1..shortfalls.len() {
        let is_sum = sides
            .iter()
            .take_while(|&&side| side <= length)
            .any(|side| shortfalls[length - side] == 0);
        shortfalls[length] = if is_sum {
            0
        } else {
            shortfalls[length - 1] + 1
        };
    }
    shortfalls
}

#[derive(Clone)]
struct BlockLayout {
    outline: Envelope,
    left: Vec<u32>,
    placed: Vec<(usize, Extent)>,
    area: f64,
}

/// The lowest step of an outline.
struct Valley {
    at: Extent,
    size: Extent,
    /// How far the outline rises before and after it.
    walls: [i64; 2],
}

/// The size and the area of a block, kept together so that scanning all blocks is quick.
struct BlockSummary {
    size: Extent,
    area: f64,
    block: usize,
}

struct BlockBeam<'a> {
    problem: &'a Problem,
    bin: &'a Bin,
    shortfalls: &'a [Vec<i64>; 2],
    random: Random,
    blocks: Blocks,
    /// Largest first.
    entries: Vec<BlockSummary>,
    scale: f64,
    waste_cost: f64,
    /// The nodes at this depth that are still to be expanded.
    nodes: Vec<BlockLayout>,
    /// The children of the last expanded node that have not been completed greedily yet.
    unjudged: Vec<BlockLayout>,
    /// The nodes for the next depth, each with the area that its greedy completion placed.
    judged: Vec<(f64, BlockLayout)>,
    best: Sheet,
    best_area: f64,
}

impl<'a> BlockBeam<'a> {
    fn new(
        problem: &'a Problem,
        bin: usize,
        shortfalls: &'a [Vec<i64>; 2],
        random: Random,
    ) -> Self {
        Self {
            problem,
            bin: &problem.bins[bin],
            shortfalls,
            random,
            blocks: Blocks { all: Vec::new() },
            entries: Vec::new(),
            scale: 1.0 / GROWTH,
            waste_cost: 0.0,
            nodes: Vec::new(),
            unjudged: Vec::new(),
            judged: Vec::new(),
            best: Sheet::empty(bin, X),
            best_area: 0.0,
        }
    }

    fn is_unbeatable(&self) -> bool {
        self.best_area >= self.bin.area().min(self.problem.area())
    }

    fn width(&self) -> usize {
        (FIRST_WIDTH * self.scale) as usize
    }

    fn restart(&mut self) {
        self.scale *= GROWTH;
        // A block that wastes a larger share than the best sheet is seldom a part of a better one.
        let tolerance = (1.0 - self.best_area / self.bin.area()).min(MOST_BLOCK_WASTE)
            * self.random.random::<f64>();
        let wanted = (FIRST_BLOCKS * self.scale * self.scale).min(MOST_BLOCKS);
        self.blocks = Blocks::new(
            self.problem,
            self.bin,
            wanted as usize,
            tolerance,
            &mut self.random,
        );
        let entries = self
            .blocks
            .all
            .iter()
            .enumerate()
            .map(|(block, own)| BlockSummary {
                size: own.size,
                area: own.area,
                block,
            });
        self.entries = entries.collect();
        self.entries.sort_by(|a, b| b.area.total_cmp(&a.area));
        self.waste_cost =
            WASTE_COST[0] * (WASTE_COST[1] / WASTE_COST[0]).powf(self.random.random());
        let stack = self.random.random_range(0..2);
        let outline = Envelope::flat(stack, self.bin.size[1 - stack]);
        self.nodes = vec![BlockLayout {
            outline,
            left: self.problem.counts(),
            placed: Vec::new(),
            area: 0.0,
        }];
    }

    fn make_move(&mut self) -> bool {
        if let Some(node) = self.unjudged.pop() {
            let area = self.complete(node.clone());
            // Layouts that come to the same area are nearly always the same one.
            if self.judged.iter().all(|other| other.0 != area) {
                self.judged.push((area, node));
            }
        } else if let Some(mut node) = self.nodes.pop() {
            let children = if node.placed.is_empty() {
                self.width().pow(2)
            } else {
                self.width()
            };
            if let Some((valley, blocks)) = self.best_blocks(&mut node, children) {
                self.unjudged = blocks
                    .into_iter()
                    .map(|(_, block)| self.with_block(node.clone(), &valley, block))
                    .collect();
            }
        } else if self.judged.is_empty() {
            self.restart();
        } else {
            self.judged.sort_by(|a, b| b.0.total_cmp(&a.0));
            self.judged.truncate(self.width());
            self.nodes = self.judged.drain(..).map(|(_, node)| node).collect();
        }
        !self.is_unbeatable()
    }

    /// Fills the rest of a node greedily, keeps the result if it is the best so far, and returns
    /// its area.
    fn complete(&mut self, mut node: BlockLayout) -> f64 {
        while let Some((valley, blocks)) = self.best_blocks(&mut node, 1) {
            node = self.with_block(node, &valley, blocks[0].1);
        }
        if node.area > self.best_area {
            self.best_area = node.area;
            self.best.stack = node.outline.stack;
            self.best.pieces.clear();
            for &(block, at) in &node.placed {
                self.blocks.lay_out(block, at, &mut self.best.pieces);
            }
            debug_assert!(self.is_consistent(&node));
        }
        node.area
    }

    /// Whether a node's area and the pieces that it has left are what its layout, which must be the
    /// best sheet, gives when counted from scratch.
    fn is_consistent(&self, node: &BlockLayout) -> bool {
        let mut counts = node.left.clone();
        for piece in &self.best.pieces {
            counts[piece.kind as usize] += 1;
        }
        counts == self.problem.counts()
            && (self.best.area() - node.area).abs() <= 1e-9 * node.area
            && self.bin.is_packed_by(&self.best.pieces)
    }

    fn valley(&self, outline: &Envelope) -> Option<Valley> {
        let stack = outline.stack;
        let steps = &outline.steps;
        let (step, &(start, floor)) = steps.iter().enumerate().min_by_key(|(_, step)| step.1)?;
        let mut at = [start; 2];
        let mut size = [outline.end_of(step) - start; 2];
        at[stack] = floor;
        size[stack] = self.bin.size[stack] - floor;
        let walls = [step.wrapping_sub(1), step + 1]
            .map(|next| steps.get(next).map_or(size[stack], |next| next.1 - floor));
        (size[stack] > 0).then_some(Valley { at, size, walls })
    }

    /// The lowest valley that any block fits, and the `count` best blocks for it with their merits.
    /// Lower valleys that no block fits are filled with waste.
    fn best_blocks(
        &self,
        node: &mut BlockLayout,
        count: usize,
    ) -> Option<(Valley, Vec<(f64, usize)>)> {
        loop {
            let valley = self.valley(&node.outline)?;
            let mut best = Vec::<(f64, usize)>::new();
            let [length, width] = valley.size;
            let room = length as f64 * width as f64;
            let mut to_beat = f64::MIN;
            let is_usable = [X, Y]
                .into_iter()
                .all(|axis| self.shortfall(axis, valley.size[axis]) < valley.size[axis]);
            let first = if is_usable {
                self.entries.partition_point(|entry| entry.area > room)
            } else {
                self.entries.len()
            };
            for entry in self.entries[first..]
                .iter()
                .filter(|entry| entry.size[X] <= length && entry.size[Y] <= width)
            {
                if entry.area <= to_beat {
                    break;
                }
                let [along, across] = [X, Y].map(|axis| {
                    (entry.size[axis] + self.shortfall(axis, valley.size[axis] - entry.size[axis]))
                        as f64
                });
                let merit = entry.area - self.waste_cost * (along * across - entry.area);
                let is_left = |&(kind, uses): &(u32, u32)| uses <= node.left[kind as usize];
                if merit > to_beat && self.blocks.all[entry.block].uses.iter().all(is_left) {
                    best.insert(
                        best.partition_point(|other| other.0 >= merit),
                        (merit, entry.block),
                    );
                    best.truncate(count);
                    to_beat = best.get(count - 1).map_or(f64::MIN, |last| last.0);
                }
            }
            if !best.is_empty() {
                return Some((valley, best));
            }
            let mut size = valley.size;
            size[node.outline.stack] = valley.walls[0].min(valley.walls[1]);
            node.outline.cover(&Piece {
                at: valley.at,
                size,
                kind: 0,
                turned: false,
            });
        }
    }

    fn shortfall(&self, axis: usize, length: i64) -> i64 {
        self.shortfalls[axis]
            .get(length as usize)
            .copied()
            .unwrap_or(0)
    }

    /// The node with a block against the taller wall of its valley.
    fn with_block(&self, mut node: BlockLayout, valley: &Valley, index: usize) -> BlockLayout {
        let block = &self.blocks.all[index];
        let across = 1 - node.outline.stack;
        let mut at = valley.at;
        at[across] += if valley.walls[1] > valley.walls[0] {
            valley.size[across] - block.size[across]
        } else {
            0
        };
        node.outline.cover(&Piece {
            at,
            size: block.size,
            kind: 0,
            turned: false,
        });
        for &(kind, uses) in &block.uses {
            node.left[kind as usize] -= uses;
        }
        node.placed.push((index, at));
        node.area += block.area;
        node
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{problem, sawn_apart, with_clock};

    #[test]
    fn a_shortfall_is_what_the_longest_row_leaves() {
        let problem = problem(&[([5, 3], 9)], [9, 9]);
        let expected = [0, 1, 2, 0, 1, 0, 0, 1, 0, 0];
        assert_eq!(shortfalls(&problem, &problem.bins[0], X), expected);
    }

    #[test]
    fn a_full_sheet_is_found_among_the_pieces_of_several() {
        for seed in 0..5 {
            let problem = sawn_apart([90, 60], 3, 7, seed);
            let sheet = with_clock(5000, |clock| fullest_mix(&problem, 0, clock));
            assert_eq!(sheet.area(), 90.0 * 60.0, "seed {seed}");
            assert!(problem.allows(&[sheet]));
        }
    }
}
