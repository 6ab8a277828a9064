//! The shortest layout of boxes on a roll, or at one end of a sheet.

mod beam;
mod large_first;
mod reorder;

use super::boxes::{Bin, Piece, Problem, least_extent};
use super::clock::Clock;
use super::fill::{Envelope, Order, Queue, Skyline, Taste};

/// The most pieces that one local search reorders.
const MOST_REORDERED: usize = 1200;
/// The shares of the budget left for a first local search, and then for the beam.
const WARM_UP_SHARE: f64 = 0.1;
const BEAM_SHARE: f64 = 0.8;
/// The end is not narrowed to fewer pieces than a third of this.
const FEWEST_REORDERED: usize = 100;

/// Boxes that are to reach as little as possible along one axis of one bin, whose end is ignored.
#[derive(Clone, Copy)]
pub(super) struct Strip<'a> {
    problem: &'a Problem,
    bin: &'a Bin,
    stack: usize,
    /// The length at which to stop.
    bound: i64,
    report: &'a (dyn Fn(&[Piece]) + Sync),
}

impl<'a> Strip<'a> {
    /// Every kind must fit the bin. `report` hears of each better layout.
    pub fn new(problem: &'a Problem, bin: &'a Bin, stack: usize, report: &'a (dyn Fn(&[Piece]) + Sync)) -> Self {
        Self { problem, bin, stack, bound: least_extent(problem, bin, stack), report }
    }

    pub fn solve(&self, clock: &mut Clock) -> Vec<Piece> {
        let floor = self.floor();
        let mut best = self.greedy(&floor, Order::Area, self.stack == 1);
        (self.report)(&best);
        for (order, turned) in Order::ALL.into_iter().flat_map(|order| [(order, true), (order, false)]) {
            if !self.is_done(&best, clock) && clock.spent() < 0.15 {
                self.keep_shorter(&mut best, self.greedy(&floor, order, turned));
            }
        }
        if !self.is_done(&best, clock)
            && let Some(layout) = clock.with_share(0.7, |clock| large_first::solve(self, clock))
        {
            self.keep_shorter(&mut best, layout);
        } else if best.len() > MOST_REORDERED && !self.is_done(&best, clock) {
            best = clock.with_share(0.2, |clock| self.reorder_end(best, MOST_REORDERED, clock));
            if !self.is_done(&best, clock)
                && let Some(layout) = clock.with_share(0.8, |clock| self.in_stretches(clock))
            {
                self.keep_shorter(&mut best, layout);
            }
        } else if best.len() <= MOST_REORDERED {
            best = clock.with_share(WARM_UP_SHARE, |clock| self.reorder_end(best, MOST_REORDERED, clock));
            best = clock.with_share(BEAM_SHARE, |clock| beam::improve(self, &floor, best, clock));
        }
        // The fewer pieces a search has, the better it does, so the end is levelled off by ever fewer.
        let mut pieces = best.len().min(MOST_REORDERED);
        while pieces > FEWEST_REORDERED {
            best = clock.with_share(0.6, |clock| self.reorder_end(best, pieces, clock));
            pieces /= 3;
        }
        self.reorder_end(best, pieces, clock)
    }

    fn floor(&self) -> Envelope {
        Envelope::flat(self.stack, self.bin.size[1 - self.stack])
    }

    fn length(&self, pieces: &[Piece]) -> i64 {
        pieces.iter().map(|piece| piece.end(self.stack)).max().unwrap_or(0)
    }

    fn is_done(&self, best: &[Piece], clock: &Clock) -> bool {
        self.length(best) <= self.bound || clock.is_over()
    }

    fn keep_shorter(&self, best: &mut Vec<Piece>, layout: Vec<Piece>) {
        if self.length(&layout) < self.length(best) {
            *best = layout;
            (self.report)(best);
        }
    }

    /// The same strip with other pieces, of which nobody hears.
    fn part_of<'b>(&self, problem: &'b Problem, bound: i64) -> Strip<'b>
    where
        'a: 'b,
    {
        Strip { problem, bound, report: &|_| {}, ..*self }
    }

    /// The strip with the bound that holds for these pieces on a base.
    fn on_top_of(&self, base: &Envelope, pieces: &[Piece]) -> Self {
        let area = base.area() + self.problem.area_of(pieces);
        let by_area = (area / base.width as f64 * (1.0 - 1e-12)).ceil() as i64;
        Self { bound: self.bound.max(by_area).max(base.top()), ..*self }
    }

    fn greedy(&self, base: &Envelope, order: Order, turned: bool) -> Vec<Piece> {
        let lots = order.lots(&self.problem.kinds, turned);
        let mut queue = Queue::new(&self.problem.kinds, &lots);
        queue.open(self.bin.grain, Taste::BestFit { slack: 0, shuns_slivers: false });
        let mut pieces = Vec::with_capacity(self.problem.pieces() as usize);
        Skyline::default().fill(base, i64::MAX / 2, f64::INFINITY, &mut queue, &mut pieces);
        pieces
    }

    /// Searches among the pieces nearest the end, which is all of them in all but large jobs.
    fn reorder_end(&self, mut layout: Vec<Piece>, pieces: usize, clock: &mut Clock) -> Vec<Piece> {
        if self.is_done(&layout, clock) {
            return layout;
        }
        // Whatever lies beneath a piece ends lower, so it stays whenever that piece does.
        layout.sort_unstable_by_key(|piece| piece.end(self.stack));
        let end = layout.split_off(layout.len().saturating_sub(pieces));
        let mut base = self.floor();
        layout.iter().for_each(|piece| base.cover(piece));
        let report = |end: &[Piece]| (self.report)(&[&layout, end].concat());
        let end = reorder::improve(&Strip { report: &report, ..*self }, &base, end, clock);
        layout.extend(end);
        layout
    }

    /// Deals the pieces into like stretches, and searches each on top of the one before.
    fn in_stretches(&self, clock: &mut Clock) -> Option<Vec<Piece>> {
        let all = self.problem.kind_of_each_piece();
        let stretches = all.len().div_ceil(MOST_REORDERED);
        let (mut base, mut layout) = (self.floor(), Vec::with_capacity(all.len()));
        for stretch in 0..stretches {
            // Giving up early leaves time for other searches, and keeps the limit.
            if clock.spent() > (stretch + 8) as f64 / stretches as f64
                || clock.is_interrupted() && stretches - stretch > 4
            {
                return None;
            }
            let (problem, kinds) = self.problem.only(all.iter().copied().skip(stretch).step_by(stretches).collect());
            let strip = self.part_of(&problem, 0);
            let start = strip.greedy(&base, Order::LongSide, self.stack == 1);
            let share = 1.0 / (stretches - stretch) as f64;
            let mut pieces = clock.with_share(share, |clock| beam::improve(&strip, &base, start, clock));
            pieces.sort_unstable_by_key(|piece| piece.at[self.stack]);
            for piece in pieces {
                base.cover(&piece);
                layout.push(Piece { kind: kinds[piece.kind as usize], ..piece });
            }
        }
        Some(layout)
    }
}
