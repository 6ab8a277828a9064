use std::num::NonZeroUsize;

use super::{Budget, Genetic};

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
    /// On a saw, the share of further material that may be spent on simpler cutting; 0 spends none.
    pub simplicity: f64,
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
            simplicity: 0.0,
            budget: Budget::time(Budget::DEFAULT_TIME),
            seed: 0,
            threads: None,
        }
    }
}

impl Search {
    /// The search for what the genetic solver leaves over, such as extra pieces: the usual solver,
    /// but by boxes if the genetic one was asked for.
    pub(super) fn without_genetic(&self) -> Self {
        let nest = match self.solver {
            Solver::Auto => self.nest,
            Solver::Genetic(_) => Nest::Box,
        };
        Self {
            solver: Solver::Auto,
            nest,
            ..self.clone()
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
