//! Proposed layouts, as the searches make them and the verifier takes them.

mod cut;
mod matched;
mod placement;
mod proposal;

pub use cut::{Cut, Outcome, SawStep};
pub use placement::{Placement, isometry_of};
pub use proposal::{Pattern, Unplaced, left_out_by};
