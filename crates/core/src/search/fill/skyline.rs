use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Envelope, Gap, Queue, Supply};
use crate::search::boxes::{Obstacle, Piece};

/// The index of the segment that stands for both sides of the bin.
const SIDE: usize = 0;
/// The height that marks a segment which has been merged into its neighbour.
const MERGED: i64 = -1;

/// Best-fit filling: the lowest segment of the outline takes the piece that suits it best, or is
/// given up. A step costs O(log n), and allocates nothing once the buffers have grown.
#[derive(Default)]
pub(in crate::search) struct Skyline {
    segments: Vec<SkylineSegment>,
    /// Heights with their segments. An entry whose segment has since changed is skipped.
    lowest: BinaryHeap<Reverse<(i64, usize)>>,
    /// The obstacles above the segment that is being filled.
    ahead: Vec<Obstacle>,
}

#[derive(Clone, Copy)]
struct SkylineSegment {
    start: i64,
    end: i64,
    height: i64,
    /// The segments before and after it.
    neighbours: [usize; 2],
}

impl Skyline {
    /// Fills from `base` up to `limit`, adding to `pieces`. Gives up and returns false once more
    /// than `spare_area` is wasted.
    pub fn fill(
        &mut self,
        base: &Envelope,
        limit: i64,
        mut spare_area: f64,
        supply: &mut impl Supply,
        pieces: &mut Vec<Piece>,
    ) -> bool {
        self.start_from(base, limit);
        let stack = base.stack;
        let across = 1 - base.stack;
        while let Some(&Reverse((height, index))) = self.lowest.peek() {
            let segment = self.segments[index];
            if segment.height != height {
                self.lowest.pop();
                continue;
            }
            if height >= limit || supply.is_empty() {
                break;
            }
            let [before, after] = segment
                .neighbours
                .map(|neighbour| self.segments[neighbour].height - height);
            let width = segment.end - segment.start;
            let gap = Gap {
                stack,
                width,
                room: limit - height,
                walls: [before.max(after), before.min(after)],
            };
            let Some(mut piece) = supply.take(&gap) else {
                spare_area -= width as f64 * gap.walls[1] as f64;
                if spare_area < 0.0 {
                    return false;
                }
                self.lowest.pop();
                self.raise(index, height + gap.walls[1]);
                continue;
            };
            let side = usize::from(after > before);
            piece.at[stack] = height;
            piece.at[across] = [segment.start, segment.end - piece.size[across]][side];
            let covered = if piece.size[across] == width {
                self.lowest.pop();
                index
            } else {
                self.split(index, side, piece.size[across])
            };
            self.raise(covered, piece.end(stack));
            pieces.push(piece);
        }
        true
    }

    /// Fills as [`fill`](Self::fill) does, but around obstacles. An obstacle becomes a part of the
    /// outline once the outline reaches it. Until then, a piece that would overlap it slides along
    /// its segment.
    pub fn fill_around(
        &mut self,
        base: &Envelope,
        limit: i64,
        obstacles: &[Obstacle],
        queue: &mut Queue,
        pieces: &mut Vec<Piece>,
    ) {
        self.start_from(base, limit);
        let stack = base.stack;
        let across = 1 - base.stack;
        while let Some(&Reverse((height, index))) = self.lowest.peek() {
            let SkylineSegment {
                start,
                end,
                neighbours,
                ..
            } = self.segments[index];
            if self.segments[index].height != height {
                self.lowest.pop();
                continue;
            }
            if height >= limit || queue.is_empty() {
                break;
            }
            let is_ahead = |obstacle: &&Obstacle| {
                obstacle.end[stack] > height
                    && obstacle.end[across] > start
                    && obstacle.start[across] < end
            };
            self.ahead.clear();
            self.ahead.extend(obstacles.iter().filter(is_ahead));
            let is_reached = |obstacle: &&Obstacle| {
                obstacle.start[stack] <= height && obstacle.start[across] < obstacle.end[across]
            };
            if let Some(&reached) = self.ahead.iter().find(is_reached) {
                let covered = self.isolate(
                    index,
                    reached.start[across].max(start),
                    reached.end[across].min(end),
                );
                self.raise(covered, reached.end[stack].min(limit));
                continue;
            }
            let [before, after] =
                neighbours.map(|neighbour| self.segments[neighbour].height - height);
            let gap = Gap {
                stack,
                width: end - start,
                room: limit - height,
                walls: [before.max(after), before.min(after)],
            };
            let position = |piece: &Piece| {
                let mut at = [height; 2];
                let width = piece.size[across];
                at[across] = if after > before { end - width } else { start };
                while let Some(obstacle) = self
                    .ahead
                    .iter()
                    .find(|obstacle| obstacle.blocks(at, piece.size))
                {
                    at[across] = if after > before {
                        obstacle.start[across] - width
                    } else {
                        obstacle.end[across]
                    };
                }
                (start..=end - width).contains(&at[across]).then_some(at)
            };
            if let Some(piece) = queue.take_at(&gap, position) {
                let covered = self.isolate(index, piece.at[across], piece.end(across));
                self.raise(covered, piece.end(stack));
                pieces.push(piece);
            } else {
                let edges = self
                    .ahead
                    .iter()
                    .flat_map(|obstacle| [obstacle.start[stack], obstacle.end[stack]]);
                self.raise(
                    index,
                    edges
                        .filter(|&edge| edge > height)
                        .fold(height + gap.walls[1], i64::min),
                );
            }
        }
    }

    /// Splits both ends off a segment, so that it runs from `start` to `end`.
    fn isolate(&mut self, index: usize, start: i64, end: i64) -> usize {
        let whole = self.segments[index];
        for (side, width) in [(0, start - whole.start), (1, whole.end - end)]
            .into_iter()
            .filter(|&(_, width)| width > 0)
        {
            let parted = self.split(index, side, width);
            self.lowest.push(Reverse((whole.height, parted)));
        }
        index
    }

    fn start_from(&mut self, base: &Envelope, limit: i64) {
        self.segments.clear();
        self.lowest.clear();
        self.segments.push(SkylineSegment {
            start: 0,
            end: 0,
            height: limit,
            neighbours: [SIDE; 2],
        });
        for (step, &(start, height)) in base.steps.iter().enumerate() {
            let next = if step + 1 == base.steps.len() {
                SIDE
            } else {
                step + 2
            };
            let height = height.min(limit);
            self.segments.push(SkylineSegment {
                start,
                end: base.end_of(step),
                height,
                neighbours: [step, next],
            });
            self.lowest.push(Reverse((height, step + 1)));
        }
    }

    /// Splits `width` off the start (side 0) or the end (side 1) of a segment, and returns the
    /// index of the new segment.
    fn split(&mut self, index: usize, side: usize, width: i64) -> usize {
        let new = self.segments.len();
        let old = &mut self.segments[index];
        let mut part = *old;
        if side == 0 {
            old.start += width;
            part.end = old.start;
        } else {
            old.end -= width;
            part.start = old.end;
        }
        old.neighbours[side] = new;
        part.neighbours[1 - side] = index;
        self.segments[part.neighbours[side]].neighbours[1 - side] = new;
        self.segments.push(part);
        new
    }

    /// Gives a segment a new height, and merges it with the neighbours of that height.
    fn raise(&mut self, index: usize, height: i64) {
        let mut segment = SkylineSegment {
            height,
            ..self.segments[index]
        };
        for side in 0..2 {
            let neighbour = segment.neighbours[side];
            let other = self.segments[neighbour];
            if neighbour != SIDE && other.height == height {
                segment.start = segment.start.min(other.start);
                segment.end = segment.end.max(other.end);
                segment.neighbours[side] = other.neighbours[side];
                self.segments[other.neighbours[side]].neighbours[1 - side] = index;
                self.segments[neighbour].height = MERGED;
            }
        }
        self.segments[index] = segment;
        self.lowest.push(Reverse((height, index)));
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::boxes::{Bin, Kind};
    use crate::search::clock::Random;
    use crate::search::fill::{FitRule, Indexed, Order};

    const SIZE: [i64; 2] = [40, 17];

    fn kinds(random: &mut Random) -> Vec<Kind> {
        let kind = |_| Kind {
            size: [(); 2].map(|()| random.random_range(1..9)),
            count: 1,
            rotations: [[true; 2]; 3],
            seam: None,
        };
        (0..40).map(kind).collect()
    }

    /// Paints the pieces cell by cell. Each must be within the bin, on free cells, and no lower
    /// than the one before.
    fn paint(pieces: &[Piece], obstacles: &[Obstacle]) {
        let mut is_taken = [[false; SIZE[1] as usize]; SIZE[0] as usize];
        for piece in pieces {
            assert!(
                obstacles
                    .iter()
                    .all(|obstacle| !obstacle.blocks(piece.at, piece.size))
            );
            for (x, y) in (piece.at[0]..piece.end(0))
                .flat_map(|x| (piece.at[1]..piece.end(1)).map(move |y| (x, y)))
            {
                assert!(!std::mem::replace(
                    &mut is_taken[x as usize][y as usize],
                    true
                ));
            }
        }
        assert!(pieces.len() > 10 && pieces.is_sorted_by_key(|piece| piece.at[0]));
    }

    #[test]
    fn fills_are_packings_and_both_supplies_choose_alike() {
        let random = &mut Random::seed_from_u64(1);
        let bin = Bin {
            free_area: 0.0,
            offer: 0,
            size: SIZE,
            cost: 1.0,
            count: 1,
            grain: 0,
            obstacles: [].into(),
            panels: None,
        };
        for _ in 0..200 {
            let kinds = kinds(random);
            let floor = Envelope::flat(0, SIZE[1]);
            let lots = Order::Area.lots(&kinds, false);
            let mut queue = Queue::new(&kinds, &lots);
            queue.open(
                0,
                FitRule::BestFit {
                    slack: 0,
                    avoids_slivers: false,
                },
            );
            let mut indexed = Indexed::new(
                &kinds,
                &bin,
                &lots.iter().map(|lot| (lot.kind, false)).collect::<Vec<_>>(),
            );
            indexed.restock();
            let [mut by_scan, mut by_bits, mut around] = [(); 3].map(|()| Vec::new());
            Skyline::default().fill(
                &floor,
                SIZE[0],
                f64::INFINITY,
                &mut queue.clone(),
                &mut by_scan,
            );
            Skyline::default().fill(&floor, SIZE[0], f64::INFINITY, &mut indexed, &mut by_bits);
            paint(&by_scan, &[]);
            assert_eq!(by_scan, by_bits);

            let obstacles = [(); 4].map(|()| {
                let start = SIZE.map(|side| random.random_range(0..side));
                Obstacle {
                    start,
                    end: start.map(|edge| edge + random.random_range(-1..5)),
                }
            });
            Skyline::default().fill_around(&floor, SIZE[0], &obstacles, &mut queue, &mut around);
            paint(&around, &obstacles);
        }
    }
}
