use super::super::StripProblem;
use super::super::parameters::beam_node::FEW_PIECES;
use crate::search::boxes::Piece;
use crate::search::fill::Envelope;

/// One way in which a kind can lie.
pub(super) struct Candidate {
    pub piece: Piece,
    pub width: i64,
    pub height: i64,
}

/// The choices that stay the same throughout one run of the beam.
pub(super) struct RunSettings<'a> {
    /// Narrowest first.
    pub candidates: &'a [Candidate],
    /// The least side, the index and the area of each kind, sorted by that side: once across the
    /// strip, and once along it.
    pub by_least_side: [Vec<(i64, u32, f64)>; 2],
    pub target: i64,
    /// Whether a piece goes to the start of its valley, rather than against the taller wall.
    pub keeps_left: bool,
    /// Whether the lowest valley is filled next, rather than the narrowest.
    pub lowest_first: bool,
    /// How much a piece's length adds to its profit, since long pieces are the hardest to fit in
    /// late.
    pub length_bonus: f64,
}

impl RunSettings<'_> {
    pub fn profit(&self, candidate: &Candidate) -> f64 {
        let long_side = candidate.width.max(candidate.height) as f64;
        candidate.piece.area() + self.length_bonus * long_side * long_side
    }
}

/// A partial layout.
#[derive(Clone)]
pub(super) struct Node {
    pub outline: Envelope,
    /// How many pieces of each kind are left.
    pub left: Vec<u16>,
    pub pieces_left: u32,
    /// Equal for nodes that have used the same pieces.
    signature: u64,
    /// The profit of the pieces placed.
    pub profit: f64,
    pub waste: f64,
    /// The step of the outline that is filled next.
    pub valley: usize,
}

/// The lengths that rows of the pieces left can have, across the strip and along it.
pub(super) struct Sums {
    least: [i64; 2],
    /// Bit n is set if some row has the length n.
    exact: [u128; 2],
}

impl Sums {
    /// How much of a length must stay empty.
    pub fn shortfall(&self, direction: usize, length: i64) -> i64 {
        match length {
            _ if length < self.least[direction] => length,
            ..128 => i64::from((self.exact[direction] << (127 - length)).leading_zeros()),
            _ => 0,
        }
    }
}

fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(26) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Node {
    pub fn root(strip: &StripProblem, base: &Envelope) -> Self {
        let left = strip
            .problem
            .kinds
            .iter()
            .map(|kind| kind.count as u16)
            .collect();
        let pieces_left = strip.problem.pieces() as u32;
        Self {
            outline: base.clone(),
            left,
            pieces_left,
            signature: 0,
            profit: 0.0,
            waste: 0.0,
            valley: 0,
        }
    }

    pub fn has(&self, candidate: &Candidate) -> bool {
        self.left[candidate.piece.kind as usize] > 0
    }

    pub fn fingerprint(&self) -> u64 {
        self.outline
            .steps
            .iter()
            .fold(self.signature, |hash, step| {
                mix(mix(hash, step.0 as u64), step.1 as u64)
            })
    }

    /// The heights of a step's two walls above it.
    pub fn walls(&self, step: usize, target: i64) -> [i64; 2] {
        let steps = &self.outline.steps;
        [step.wrapping_sub(1), step + 1]
            .map(|next| steps.get(next).map_or(target, |next| next.1) - steps[step].1)
    }

    /// The heights of the valley's walls, starting with the one that the next piece is put against;
    /// and whether that is the wall at the far end.
    pub fn valley_walls(&self, run: &RunSettings) -> ([i64; 2], bool) {
        let [before, after] = self.walls(self.valley, run.target);
        if after > before && !run.keeps_left {
            ([after, before], true)
        } else {
            ([before, after], false)
        }
    }

    pub fn width(&self, step: usize) -> i64 {
        self.outline.end_of(step) - self.outline.steps[step].0
    }

    pub fn sums(&self, candidates: &[Candidate], lowest: i64) -> Sums {
        let left = || candidates.iter().filter(|candidate| self.has(candidate));
        let narrowest = left().next().map_or(0, |candidate| candidate.width);
        if self.pieces_left > FEW_PIECES {
            return Sums {
                least: [narrowest, lowest],
                exact: [u128::MAX; 2],
            };
        }
        let mut exact = [1u128; 2];
        for candidate in left() {
            for _ in 0..self.left[candidate.piece.kind as usize] {
                for (sums, side) in exact.iter_mut().zip([candidate.width, candidate.height]) {
                    *sums |= if side < 128 { *sums << side } else { 0 };
                }
            }
        }
        Sums {
            least: [
                narrowest,
                left().map(|candidate| candidate.height).min().unwrap_or(0),
            ],
            exact,
        }
    }

    /// The waste so far, plus the part of the room above each step that no row of the remaining
    /// pieces can fill.
    pub fn foreseen_waste(&self, sums: &Sums, target: i64) -> f64 {
        let above = |(index, step): (usize, &(i64, i64))| {
            sums.shortfall(1, target - step.1) as f64 * self.width(index) as f64
        };
        let steps = self.outline.steps.iter().enumerate();
        self.waste + steps.map(above).sum::<f64>()
    }

    /// Korf's wasted-space bound: the area that must stay empty because too few pieces are small
    /// enough for it. The free space is sliced into bars, once across the strip and once along it,
    /// and a bar takes only pieces that are no longer than it.
    pub fn wasted_space_bound(&self, run: &RunSettings, bars: &mut Vec<(i64, f64)>) -> f64 {
        let steps = &self.outline.steps;
        let mut most = 0.0f64;
        for (direction, kinds) in run.by_least_side.iter().enumerate() {
            let longest = kinds
                .iter()
                .rev()
                .find(|kind| self.left[kind.1 as usize] > 0)
                .map_or(0, |kind| kind.0);
            bars.clear();
            for (step, &(_, floor)) in steps.iter().enumerate() {
                let (length, breadth) = if direction == 0 {
                    self.layer_above(step, run.target)
                } else {
                    (run.target - floor, self.width(step))
                };
                if length < longest && breadth > 0 {
                    bars.push((length, length as f64 * breadth as f64));
                }
            }
            bars.sort_unstable_by_key(|bar| bar.0);
            let mut kinds = kinds.iter().peekable();
            let mut supply = 0.0;
            let mut unfillable = 0.0;
            for &(length, area) in bars.iter() {
                while let Some(&(_, kind, area)) = kinds.next_if(|kind| kind.0 <= length) {
                    supply += area * f64::from(self.left[kind as usize]);
                }
                unfillable += (area - supply).max(0.0);
                supply = (supply - area).max(0.0);
            }
            most = most.max(unfillable);
        }
        most
    }

    /// The width and depth of the layer that water would fill from a step's level up to the next
    /// level. Of steps that share a layer, only the first has any depth.
    fn layer_above(&self, step: usize, target: i64) -> (i64, i64) {
        let steps = &self.outline.steps;
        let floor = self.outline.steps[step].1;
        let before = steps[..step].iter().rposition(|other| other.1 >= floor);
        let after = steps[step..]
            .iter()
            .find(|other| other.1 > floor)
            .copied()
            .unwrap_or((self.outline.width, target));
        let (start, rim) =
            before.map_or((0, target), |before| (steps[before + 1].0, steps[before].1));
        (after.0 - start, rim.min(after.1) - floor)
    }

    /// Finds the next valley, giving up those that no piece fits. False if pieces are left but no
    /// room.
    pub fn find_valley(&mut self, run: &RunSettings) -> bool {
        while self.pieces_left > 0 {
            let is_valley =
                |&step: &usize| self.walls(step, run.target).iter().all(|&wall| wall > 0);
            let valleys = (0..self.outline.steps.len()).filter(is_valley);
            let Some(step) = valleys.min_by_key(|&step| {
                if run.lowest_first {
                    self.outline.steps[step].1
                } else {
                    self.width(step)
                }
            }) else {
                return false;
            };
            let width = self.width(step);
            let (start, floor) = self.outline.steps[step];
            let mut narrow_enough = run
                .candidates
                .iter()
                .take_while(|candidate| candidate.width <= width);
            if narrow_enough
                .any(|candidate| self.has(candidate) && candidate.height <= run.target - floor)
            {
                self.valley = step;
                break;
            }
            let [before, after] = self.walls(step, run.target);
            let mut filler = Piece {
                at: [start; 2],
                size: [width; 2],
                kind: 0,
                turned: false,
            };
            filler.at[self.outline.stack] = floor;
            filler.size[self.outline.stack] = before.min(after);
            self.waste += filler.area();
            self.outline.cover(&filler);
        }
        true
    }

    pub fn place(&mut self, candidate: &Candidate, run: &RunSettings) -> Piece {
        let (start, floor) = self.outline.steps[self.valley];
        let mut piece = candidate.piece;
        let (_, is_at_far_wall) = self.valley_walls(run);
        let across = if is_at_far_wall {
            self.outline.end_of(self.valley) - candidate.width
        } else {
            start
        };
        piece.at = [across; 2];
        piece.at[self.outline.stack] = floor;
        self.outline.cover(&piece);
        self.left[piece.kind as usize] -= 1;
        self.pieces_left -= 1;
        self.signature = self
            .signature
            .wrapping_add(mix(mix(1, piece.kind.into()), piece.kind.into()).rotate_left(31));
        self.profit += run.profit(candidate);
        piece
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::clock::Random;

    #[test]
    fn a_node_keeps_its_waste_and_its_sums_as_a_count_from_scratch_does() {
        let random = &mut Random::seed_from_u64(1);
        for _ in 0..100 {
            let candidate = |kind| {
                let [height, width] = [(); 2].map(|()| random.random_range(2..9));
                Candidate {
                    piece: Piece {
                        at: [0; 2],
                        size: [height, width],
                        kind,
                        turned: false,
                    },
                    width,
                    height,
                }
            };
            let mut candidates: Vec<_> = (0..8).map(candidate).collect();
            candidates.sort_by_key(|candidate| candidate.width);
            let run = RunSettings {
                candidates: &candidates,
                by_least_side: Default::default(),
                target: 100,
                keeps_left: random.random(),
                lowest_first: random.random(),
                length_bonus: 0.0,
            };
            let mut node = Node {
                outline: Envelope::flat(0, 13),
                left: vec![1; 8],
                pieces_left: 8,
                signature: 0,
                profit: 0.0,
                waste: 0.0,
                valley: 0,
            };
            while node.find_valley(&run) && node.pieces_left > 0 {
                assert_eq!(node.outline.area(), node.profit + node.waste);
                let left: Vec<_> = candidates
                    .iter()
                    .filter(|candidate| node.has(candidate))
                    .collect();
                let row = |set: u32| {
                    (0..left.len())
                        .filter(|index| set >> index & 1 == 1)
                        .map(|index| left[index].width)
                        .sum::<i64>()
                };
                for length in 0..14 {
                    let longest = (0..1 << left.len())
                        .map(row)
                        .filter(|&row| row <= length)
                        .max()
                        .unwrap();
                    assert_eq!(
                        node.sums(&candidates, 0).shortfall(0, length),
                        length - longest
                    );
                }
                let next = left
                    .into_iter()
                    .rfind(|candidate| candidate.width <= node.width(node.valley))
                    .unwrap();
                node.place(next, &run);
            }
            assert_eq!(node.pieces_left, 0);
        }
    }
}
