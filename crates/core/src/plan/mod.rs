//! Verified plans.

mod bound;
mod layout;
mod verified;

pub use bound::LowerBound;
pub use layout::Layout;
pub use verified::Plan;
