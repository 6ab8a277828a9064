//! Edge-to-edge cuts: finding their order.

mod sequence;

pub use sequence::with_sequence;
