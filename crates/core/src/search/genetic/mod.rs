//! The improved genetic algorithm for non-guillotine packing of IFAC 2002. `docs/algorithms.md`
//! describes it step by step, and marks each place where that text left a choice.

mod chromosome;
mod crossover;
mod decoder;
mod evolution;
mod fitness;
mod open_sheet;
mod parameters;
mod population;
mod settings;

pub(super) use evolution::MOST_PIECES;
pub(super) use evolution::solve;
pub use settings::{Crossover, Genetic, Mutation};
