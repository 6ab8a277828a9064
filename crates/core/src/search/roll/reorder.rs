//! Local search over the order in which the skyline is offered the pieces. It aims at a length
//! under the best so far, and minimises the area of the pieces that do not fit. That area changes
//! with small moves, whereas the length mostly does not.

use rand::RngExt;

use super::StripProblem;
use super::parameters::reorder::{
    AVOID_SLIVERS_CHANCE, FAR_STEP_SHARE, FAR_TARGET_PATIENCE, FIRST_STEP_SHARE, MOST_ORDER_NOISE,
    ORDERS_TRIED, PATIENCE_A_PAIR, ROUND, SWAP_TOO_CHANCE, TEMPERATURE, TURN_CHANCE,
};
use crate::search::boxes::{Piece, X, Y};
use crate::search::clock::{Clock, Random};
use crate::search::fill::{Envelope, Indexed, Order, Skyline};

/// A layout of the same pieces on the same base that is no longer.
pub(super) fn improve(
    strip: &StripProblem,
    base: &Envelope,
    mut best: Vec<Piece>,
    clock: &mut Clock,
) -> Vec<Piece> {
    let strip = &strip.on_top_of(base, &best);
    if strip.is_done(&best, clock) {
        return best;
    }
    let mut workers: Vec<_> = (0..clock.workers())
        .map(|_| OrderSearch::new(strip, base, &best, clock.random()))
        .collect();
    while !strip.is_done(&best, clock) {
        clock.run(&mut workers, ROUND, OrderSearch::make_move);
        for worker in &mut workers {
            if let Some(found) = worker.found.take() {
                strip.keep_shorter(&mut best, found);
            }
        }
        let length = strip.length(&best);
        for worker in workers.iter_mut() {
            worker.learn_of(length);
        }
    }
    best
}

struct OrderSearch<'a> {
    strip: &'a StripProblem<'a>,
    base: &'a Envelope,
    base_area: f64,
    area: f64,
    random: Random,
    supply: Indexed,
    skyline: Skyline,
    trial: Vec<Piece>,
    /// A layout of `best_length` that the other workers have not seen yet.
    found: Option<Vec<Piece>>,
    best_length: i64,
    target: i64,
    left_out: f64,
    least_left_out: f64,
    idle_moves: u64,
    /// The share of the way to the bound at which the next target lies.
    step_share: f64,
}

impl<'a> OrderSearch<'a> {
    fn new(strip: &'a StripProblem, base: &'a Envelope, start: &[Piece], random: Random) -> Self {
        let order: Vec<_> = start
            .iter()
            .map(|piece| (piece.kind, piece.turned))
            .collect();
        let mut worker = Self {
            strip,
            base,
            base_area: base.area(),
            area: strip.problem.area_of(start),
            random,
            supply: Indexed::new(&strip.problem.kinds, strip.bin, &order),
            skyline: Skyline::default(),
            trial: Vec::new(),
            found: None,
            best_length: strip.length(start),
            target: 0,
            left_out: 0.0,
            least_left_out: 0.0,
            idle_moves: 0,
            step_share: FIRST_STEP_SHARE,
        };
        worker.set_target();
        worker.restart();
        worker
    }

    fn learn_of(&mut self, length: i64) {
        self.best_length = self.best_length.min(length);
        if self.target >= self.best_length {
            self.set_target();
        }
    }

    fn set_target(&mut self) {
        let step = ((self.best_length - self.strip.bound) as f64 * self.step_share) as i64;
        self.target = (self.best_length - step.max(1)).max(self.strip.bound);
        self.left_out = f64::INFINITY;
        self.least_left_out = f64::INFINITY;
        self.idle_moves = 0;
    }

    /// Starts again from the best of some sorted orders.
    fn restart(&mut self) {
        let kinds = &self.strip.problem.kinds;
        let stack = self.strip.stack;
        let mut best: Option<(f64, Indexed)> = None;
        for _ in 0..ORDERS_TRIED {
            let order = Order::ALL[self.random.random_range(0..Order::ALL.len())];
            let upright_share = [0.0, 0.5, 1.0][self.random.random_range(0..3)];
            let noise = self.random.random_range(0.0..MOST_ORDER_NOISE);
            let mut keyed: Vec<_> = (0..self.supply.len())
                .map(|place| {
                    let index = self.supply.kind_at(place);
                    let kind = &kinds[index as usize];
                    let is_upright = kind.size[stack] > kind.size[X + Y - stack];
                    let key = order.key(kind) * (1.0 + noise * self.random.random::<f64>());
                    (
                        key,
                        (index, is_upright != self.random.random_bool(upright_share)),
                    )
                })
                .collect();
            keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
            let order: Vec<_> = keyed.into_iter().map(|(_, piece)| piece).collect();
            self.supply = Indexed::new(kinds, self.strip.bin, &order);
            self.supply.avoids_slivers = self.random.random_bool(AVOID_SLIVERS_CHANCE);
            if let Some(left_out) = self.fill(best.as_ref().map_or(f64::INFINITY, |best| best.0)) {
                best = Some((left_out, self.supply.clone()));
            }
        }
        if let Some((_, supply)) = best {
            self.supply = supply;
        }
        self.set_target();
    }

    /// The area that the present order leaves out, unless that is over `tolerated`.
    fn fill(&mut self, tolerated: f64) -> Option<f64> {
        let room = self.target as f64 * self.base.width as f64 - self.base_area;
        self.supply.restock();
        self.trial.clear();
        let spare = (room - self.area + tolerated) + room * 1e-12;
        let finished = self.skyline.fill(
            self.base,
            self.target,
            spare,
            &mut self.supply,
            &mut self.trial,
        );
        finished.then(|| (self.area - self.trial.iter().map(Piece::area).sum::<f64>()).max(0.0))
    }

    fn make_move(&mut self) -> bool {
        let pieces = self.supply.len();
        let first = self.random.random_range(0..pieces);
        let second = self.random.random_range(0..pieces);
        let may_turn = self.strip.problem.kinds[self.supply.kind_at(first) as usize].rotations
            [self.strip.bin.grain]
            == [true; 2];
        let flips = may_turn
            && (self.random.random_bool(TURN_CHANCE)
                || self.supply.kind_at(first) == self.supply.kind_at(second));
        let swaps = !flips || self.random.random_bool(SWAP_TOO_CHANCE);
        let swap = |supply: &mut Indexed| swaps.then(|| supply.swap(first, second));
        let flip = |supply: &mut Indexed| flips.then(|| supply.flip(first));
        swap(&mut self.supply);
        flip(&mut self.supply);

        let temperature = TEMPERATURE * self.area / pieces as f64;
        let tolerated = self.left_out - temperature * self.random.random::<f64>().max(1e-9).ln();
        match self.fill(tolerated) {
            Some(_) if self.trial.len() == pieces => {
                self.best_length = self.strip.length(&self.trial).max(self.base.top());
                self.found = Some(self.trial.clone());
                self.set_target();
                return self.best_length > self.strip.bound;
            }
            Some(left_out) => self.left_out = left_out,
            None => {
                flip(&mut self.supply);
                swap(&mut self.supply);
            }
        }

        self.idle_moves += 1;
        if self.left_out < self.least_left_out {
            self.least_left_out = self.left_out;
            self.idle_moves = 0;
        }
        let is_far = self.target < self.best_length - 1 && self.step_share > FAR_STEP_SHARE;
        if is_far && self.idle_moves > FAR_TARGET_PATIENCE {
            self.step_share /= 2.0;
            self.set_target();
        } else if self.idle_moves > PATIENCE_A_PAIR * (pieces * pieces) as u64 {
            self.restart();
        }
        true
    }
}
