use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::Genetic;

/// How to search for a plan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Which algorithm.
    pub solver: Solver,
    /// How drawn parts meet. The genetic solver and saw jobs always pack by boxes.
    pub nest: Nest,
    /// Whether small pieces may lie in the through holes of large ones.
    pub nest_in_holes: bool,
    /// When to stop.
    pub budget: Budget,
    /// The seed of every random choice.
    pub seed: u64,
    /// How many threads to use; `None` is one for each core.
    pub threads: Option<NonZeroUsize>,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            solver: Solver::Auto,
            nest: Nest::Shape,
            nest_in_holes: true,
            budget: Budget::time(Budget::DEFAULT_TIME),
            seed: 0,
            threads: None,
        }
    }
}

/// A search algorithm.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Solver {
    /// The strongest search for the job.
    #[default]
    Auto,
    /// The genetic algorithm.
    Genetic(Genetic),
}

/// How drawn parts meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nest {
    /// They interlock by their true shapes.
    #[default]
    Shape,
    /// They pack by their boxes.
    Box,
}

/// When a search stops: at the first limit that it meets, or once its plan is provably best.
/// It always has a plan to give, so even a spent budget yields one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// The time for the search, the verifier and the waste together.
    pub time: Option<Duration>,
    /// Moves tried in all; for the genetic solver, generations. With no `time`,
    /// one seed gives one plan on any number of threads.
    pub iterations: Option<u64>,
    /// Set this to stop with the best plan so far.
    pub cancel: Arc<AtomicBool>,
}

impl Budget {
    /// The time that [`Search::default`] takes, and that a budget with neither limit gets.
    pub const DEFAULT_TIME: Duration = Duration::from_secs(5);

    /// A budget of time alone.
    pub fn time(time: Duration) -> Self {
        Self { time: Some(time), iterations: None, cancel: Arc::default() }
    }

    /// A budget of iterations alone.
    pub fn iterations(iterations: u64) -> Self {
        Self { time: None, iterations: Some(iterations), cancel: Arc::default() }
    }
}

/// The best plan so far. The first report comes as soon as there is a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the budget that is spent, from 0 to 1.
    pub spent: f64,
    /// The sheets that the plan uses.
    pub sheets: u64,
    /// The share of that stock which its pieces cover.
    pub utilisation: f64,
}
