//! The verifier. It knows the model and nothing of any search.

mod clearance;
mod known_pairs;
mod patterns;
mod region;
mod replay;
mod shape;
mod violation;

pub(crate) use patterns::{Checked, check, layouts_passing};
pub use violation::{Fault, Violation};
