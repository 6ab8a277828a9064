use crate::search::boxes::{Obstacle, Piece};

/// The upper outline of some pieces: steps from one side of the bin to the other.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Envelope {
    /// The axis along which heights run.
    pub stack: usize,
    pub width: i64,
    /// Where each step begins, and its height. Neighbours differ in height.
    pub steps: Vec<(i64, i64)>,
}

impl Envelope {
    pub fn flat(stack: usize, width: i64) -> Self {
        Self {
            stack,
            width,
            steps: vec![(0, 0)],
        }
    }

    /// Lets the pieces fall along `stack`, each to its first clear position, and becomes their
    /// outline.
    pub fn settle(
        &mut self,
        pieces: &mut [Piece],
        stack: usize,
        width: i64,
        obstacles: &[Obstacle],
    ) {
        self.stack = stack;
        self.width = width;
        self.steps.clear();
        self.steps.push((0, 0));
        pieces.sort_unstable_by_key(|piece| piece.at[stack]);
        for piece in pieces {
            piece.at[stack] = self
                .under(piece)
                .map(|(_, _, height)| height)
                .max()
                .unwrap_or(0);
            piece.at[stack] = Obstacle::slide_past(obstacles, piece.at, piece.size, stack);
            self.cover(piece);
        }
    }

    /// The start, end and height of each stretch beneath a piece.
    pub fn under(&self, piece: &Piece) -> impl Iterator<Item = (i64, i64, i64)> {
        let start = piece.at[1 - self.stack];
        let end = piece.end(1 - self.stack);
        let indexes = (self.step_at(start)..self.steps.len())
            .take_while(move |&index| self.steps[index].0 < end);
        indexes.map(move |index| {
            (
                self.steps[index].0.max(start),
                self.end_of(index).min(end),
                self.steps[index].1,
            )
        })
    }

    /// Adds a piece that lies on or above the outline.
    pub fn cover(&mut self, piece: &Piece) {
        let start = piece.at[1 - self.stack];
        let end = piece.end(1 - self.stack);
        let top = piece.end(self.stack);
        let first = self.step_at(start);
        let mut last = first;
        while self.end_of(last) < end {
            last += 1;
        }
        if self.end_of(last) > end {
            self.steps.insert(last + 1, (end, self.steps[last].1));
        }
        let joins_next = self.steps.get(last + 1).is_some_and(|next| next.1 == top);
        self.steps
            .drain(first + 1..last + 1 + usize::from(joins_next));
        if self.steps[first].0 < start {
            self.steps.insert(first + 1, (start, top));
        } else if first > 0 && self.steps[first - 1].1 == top {
            self.steps.remove(first);
        } else {
            self.steps[first].1 = top;
        }
    }

    pub fn end_of(&self, index: usize) -> i64 {
        self.steps.get(index + 1).map_or(self.width, |next| next.0)
    }

    pub fn top(&self) -> i64 {
        self.steps.iter().map(|step| step.1).max().unwrap_or(0)
    }

    /// The area beneath it.
    pub fn area(&self) -> f64 {
        let step_area = |(index, &(start, height)): (usize, &(i64, i64))| {
            (self.end_of(index) - start) as f64 * height as f64
        };
        self.steps.iter().enumerate().map(step_area).sum()
    }

    fn step_at(&self, position: i64) -> usize {
        self.steps.partition_point(|step| step.0 <= position) - 1
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::clock::Random;

    #[test]
    fn pieces_settle_as_on_a_row_of_heights() {
        let random = &mut Random::seed_from_u64(1);
        for _ in 0..200 {
            let mut piece = |index: i64| {
                let size = [(); 2].map(|()| random.random_range(1..7));
                Piece {
                    at: [10 * index, random.random_range(0..=20 - size[1])],
                    size,
                    kind: 0,
                    turned: false,
                }
            };
            let mut pieces: Vec<_> = (0..30).map(&mut piece).collect();
            let mut envelope = Envelope::default();
            let mut heights = [0; 20];
            envelope.settle(&mut pieces, 0, 20, &[]);
            for piece in pieces {
                let under = &mut heights[piece.at[1] as usize..piece.end(1) as usize];
                assert_eq!(Some(&piece.at[0]), under.iter().max());
                under.fill(piece.end(0));
            }
            let steps = (0..20)
                .filter(|&at| at == 0 || heights[at] != heights[at - 1])
                .map(|at| (at as i64, heights[at]));
            assert_eq!(envelope.steps, steps.collect::<Vec<_>>());
        }
    }
}
