use crate::search::boxes::{Bin, Piece, Problem, least_extent};
use crate::search::clock::Clock;
use crate::search::fill::{Envelope, FitRule, Order, Queue, Skyline};

/// Boxes that are to reach as little as possible along one axis of one bin, whose end is ignored.
#[derive(Clone, Copy)]
pub(in crate::search) struct StripProblem<'a> {
    pub(super) problem: &'a Problem,
    pub(super) bin: &'a Bin,
    pub(super) stack: usize,
    /// A lower bound of the length. A search stops when it reaches it.
    pub(super) bound: i64,
    pub(super) report: &'a (dyn Fn(&[Piece]) + Sync),
}

impl<'a> StripProblem<'a> {
    /// Every kind must fit the bin. `report` hears of each better layout.
    pub fn new(
        problem: &'a Problem,
        bin: &'a Bin,
        stack: usize,
        report: &'a (dyn Fn(&[Piece]) + Sync),
    ) -> Self {
        Self {
            problem,
            bin,
            stack,
            bound: least_extent(problem, bin, stack),
            report,
        }
    }

    pub(super) fn floor(&self) -> Envelope {
        Envelope::flat(self.stack, self.bin.size[1 - self.stack])
    }

    pub(super) fn length(&self, pieces: &[Piece]) -> i64 {
        pieces
            .iter()
            .map(|piece| piece.end(self.stack))
            .max()
            .unwrap_or(0)
    }

    pub(super) fn is_done(&self, best: &[Piece], clock: &Clock) -> bool {
        self.length(best) <= self.bound || clock.is_over()
    }

    pub(super) fn keep_shorter(&self, best: &mut Vec<Piece>, layout: Vec<Piece>) {
        if self.length(&layout) < self.length(best) {
            *best = layout;
            (self.report)(best);
        }
    }

    /// The same strip with other pieces and another bound. Its layouts are not reported.
    pub(super) fn part_of<'b>(&self, problem: &'b Problem, bound: i64) -> StripProblem<'b>
    where
        'a: 'b,
    {
        StripProblem {
            problem,
            bound,
            report: &|_| {},
            ..*self
        }
    }

    /// The strip with the bound that holds for these pieces on a base.
    pub(super) fn on_top_of(&self, base: &Envelope, pieces: &[Piece]) -> Self {
        let area = base.area() + self.problem.area_of(pieces);
        let by_area = (area / base.width as f64 * (1.0 - 1e-12)).ceil() as i64;
        Self {
            bound: self.bound.max(by_area).max(base.top()),
            ..*self
        }
    }

    pub(super) fn greedy(&self, base: &Envelope, order: Order, turned: bool) -> Vec<Piece> {
        let lots = order.lots(&self.problem.kinds, turned);
        let mut queue = Queue::new(&self.problem.kinds, &lots);
        queue.open(
            self.bin.grain,
            FitRule::BestFit {
                slack: 0,
                avoids_slivers: false,
            },
        );
        let mut pieces = Vec::with_capacity(self.problem.pieces() as usize);
        Skyline::default().fill(base, i64::MAX / 2, f64::INFINITY, &mut queue, &mut pieces);
        pieces
    }
}
