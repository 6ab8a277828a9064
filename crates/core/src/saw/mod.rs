//! Edge-to-edge cuts: finding their order, and replaying it.

mod cut;
mod replay;
mod sequence;

pub use cut::{Cut, Outcome, SawStep};
pub(crate) use replay::replay;
pub(crate) use sequence::sequence;
