//! Verified plans, and the proposals that they are made from.

mod bound;
mod layout;
mod pattern;
mod placement;
mod verified;

pub use bound::LowerBound;
pub use layout::Layout;
pub use pattern::{Pattern, Unplaced};
pub use placement::Placement;
pub use verified::Plan;
