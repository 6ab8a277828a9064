//! From a job to a plan and its files: pack, and verify again what was saved or edited.

mod order;
mod outputs;
mod refusal;
mod reserve;
mod saved;
mod unit_hints;

pub use order::{Event, Order};
pub use outputs::Output;
pub use refusal::{Refusal, verified};
pub use saved::{Exported, Saved};
