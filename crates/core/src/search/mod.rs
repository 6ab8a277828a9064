//! The searches, and the choice among them.

mod assembly;
mod batches;
mod bound;
mod boxes;
mod budget;
mod clock;
mod dispatch;
mod fallback;
mod fill;
mod genetic;
mod knapsack;
mod materials;
mod nest;
mod objective;
mod options;
mod reporter;
mod reserve;
mod roll;
mod sheets;
mod shortfall;
mod task;

pub use assembly::Searched;
pub use budget::Budget;
pub use genetic::{Crossover, Genetic, Mutation};
pub use materials::{improve, pack, search_from};
pub use options::{Nest, Progress, Search, Solver};
pub use reporter::Watcher;
pub use reserve::{distinct_share, remnant_corners, waste_corners};
