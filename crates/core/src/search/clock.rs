use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rayon::prelude::*;

use super::Budget;

pub(super) type Random = rand::rngs::Xoshiro256PlusPlus;

/// Without a time limit the work is split this many ways, however many threads there are.
const REPEATABLE_WORKERS: usize = 4;

/// How long workers work on their own before they compare results.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub time: Duration,
    pub moves: u64,
}

/// What is left of a budget. Without a time limit, nothing that it answers depends on the machine.
pub(super) struct Clock<'a> {
    start: Instant,
    time: Option<Duration>,
    iterations: Option<u64>,
    used: u64,
    cancel: &'a AtomicBool,
    seeds: Random,
}

impl<'a> Clock<'a> {
    /// A clock that keeps `reserve` back for the work after the search, but never all of the time.
    pub fn new(budget: &'a Budget, seed: u64, reserve: Duration) -> Self {
        let time = budget
            .time
            .or(budget.iterations.is_none().then_some(Budget::DEFAULT_TIME));
        Self {
            start: Instant::now(),
            time: time.map(|time| time.saturating_sub(reserve).max(time / 5)),
            iterations: budget.iterations,
            used: 0,
            cancel: &budget.cancel,
            seeds: Random::seed_from_u64(seed),
        }
    }

    /// Runs `work` on a share of what is left; whatever it does not use stays on this clock.
    pub fn with_share<T>(&mut self, share: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut part = Self {
            start: Instant::now(),
            time: self
                .time_left()
                .map(|left| left.mul_f64(share.clamp(0.0, 1.0))),
            iterations: self
                .iterations_left()
                .map(|left| (left as f64 * share).ceil() as u64),
            used: 0,
            cancel: self.cancel,
            seeds: self.random(),
        };
        let result = work(&mut part);
        self.used += part.used;
        result
    }

    /// A clock for short work that must be done even if the budget is spent or cancelled. It has
    /// only the kinds of limit that this one has, so that a repeatable search stays repeatable.
    pub fn overtime(&mut self, time: Duration, iterations: u64) -> Self {
        static NEVER_CANCELLED: AtomicBool = AtomicBool::new(false);
        Self {
            start: Instant::now(),
            time: self.time.map(|_| time),
            iterations: self.iterations.map(|_| iterations),
            used: 0,
            cancel: &NEVER_CANCELLED,
            seeds: self.random(),
        }
    }

    /// Ends this clock no later than these limits.
    pub fn cap(&mut self, time: Duration, iterations: u64) {
        self.time = self.time.map(|own| own.min(time));
        self.iterations = self.iterations.map(|own| own.min(iterations));
    }

    /// A new stream of random numbers.
    pub fn random(&mut self) -> Random {
        Random::from_rng(&mut self.seeds)
    }

    /// How many searches to run side by side.
    pub fn workers(&self) -> usize {
        if self.time.is_some() {
            rayon::current_num_threads()
        } else {
            REPEATABLE_WORKERS
        }
    }

    /// The share of the budget that is spent, from 0 to 1.
    pub fn spent(&self) -> f64 {
        let share = |used: f64, whole: f64| if used < whole { used / whole } else { 1.0 };
        let time = self.time.map_or(0.0, |time| {
            share(self.start.elapsed().as_secs_f64(), time.as_secs_f64())
        });
        time.max(
            self.iterations
                .map_or(0.0, |iterations| share(self.used as f64, iterations as f64)),
        )
    }

    pub fn is_over(&self) -> bool {
        self.is_interrupted() || self.iterations_left() == Some(0)
    }

    /// Whether a long move should be abandoned.
    pub fn is_interrupted(&self) -> bool {
        self.cancel.load(Ordering::Relaxed) || self.time_left() == Some(Duration::ZERO)
    }

    pub fn count(&mut self, iterations: u64) {
        self.used += iterations;
    }

    /// Lets every worker make moves for one round, in parallel. A move returns false once its
    /// worker has nothing left to do.
    pub fn run<Worker: Send>(
        &mut self,
        workers: &mut [Worker],
        round: Round,
        make_move: impl Fn(&mut Worker) -> bool + Sync,
    ) {
        let fair_share = self
            .iterations_left()
            .map_or(u64::MAX, |left| left.div_ceil(workers.len() as u64));
        let end = self
            .time_left()
            .map(|left| Instant::now() + left.min(round.time));
        let quota = if end.is_some() {
            fair_share
        } else {
            fair_share.min(round.moves)
        };
        let work = |worker: &mut Worker| {
            let mut moves = 1;
            while make_move(worker)
                && moves < quota
                && end.is_none_or(|end| Instant::now() < end)
                && !self.cancel.load(Ordering::Relaxed)
            {
                moves += 1;
            }
            moves
        };
        self.used += workers.par_iter_mut().map(work).sum::<u64>();
    }

    fn time_left(&self) -> Option<Duration> {
        self.time
            .map(|time| time.saturating_sub(self.start.elapsed()))
    }

    fn iterations_left(&self) -> Option<u64> {
        self.iterations
            .map(|iterations| iterations.saturating_sub(self.used))
    }
}
