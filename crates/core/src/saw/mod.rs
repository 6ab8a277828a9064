//! Edge-to-edge cuts: finding their order.

mod fence_order;
mod sequence;

pub use sequence::with_sequence;
